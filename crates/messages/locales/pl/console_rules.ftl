groups_add = Dodaj grupę
groups_advice = Grupa określa, które przejścia mogą otwierać jej członkowie i kiedy. Dodaj osobne grupy, np. dla pracowników i dla ekipy sprzątającej.
groups_opens = Otwiera
groups_every_door = Wszystkie przejścia, zawsze
groups_no_door = Niczego nie otwiera
groups_more_doors = i jeszcze { $count }
groups_in_lockdown = Także przy blokadzie
groups_built_in = Wbudowana
group_when = Kiedy
group_when_label = Kiedy otwiera się przejście „{ $door }”
group_never = Nigdy
group_with = Identyfikacja
group_with_label = Sposób identyfikacji na przejściu „{ $door }”
group_with_anything = Jak ustawiono dla przejścia
group_in_lockdown = Członkowie mogą otwierać te przejścia także podczas blokady obiektu
group_remove_question = Usunąć grupę „{ $name }”?
group_remove_effect = Jej członkowie nie zostaną usunięci, ale stracą dostęp, który dawała im ta grupa.
group_is_saved = Zapisano grupę „{ $name }”.
group_is_removed = Usunięto grupę „{ $name }”.

schedule_always = zawsze
schedules_add = Dodaj harmonogram
schedules_empty = Nie ma jeszcze harmonogramów
schedules_empty_advice = Harmonogram to wybrane godziny w tygodniu, np. godziny pracy biura. Dodaj harmonogram, a potem wybierz go dla przejścia w grupie.
schedule_days = Dni
schedule_holidays = Święta
schedule_from = Od
schedule_until = Do
schedule_add_hours = Dodaj godziny
schedule_remove_hours = Usuń te godziny
schedule_drag_hint = Przeciągnij po pasku dnia, aby dodać godziny.
schedule_hours_hint = Jeśli godzina „Do” nie jest późniejsza niż „Od”, przedział kończy się następnego dnia. Od 00:00 do 00:00 to więc cała doba. W święto obowiązują tylko godziny z zaznaczonym polem „Święta”. Jeśli zaznaczysz też dni tygodnia, święto musi wypadać w jeden z nich. Jeśli zaznaczysz tylko „Święta”, godziny obowiązują w każde święto.
schedule_remove_question = Usunąć harmonogram „{ $name }”?
schedule_remove_effect = Harmonogram można usunąć tylko wtedy, gdy nie używa go żadna grupa ani żadne przejście.
schedule_is_saved = Zapisano harmonogram „{ $name }”.
schedule_is_removed = Usunięto harmonogram „{ $name }”.

week_never = Nigdy
week_daily = Codziennie
week_days = { $first }–{ $last }
week_hours = { $days } { $from }–{ $until }
week_hours_and_holidays = { $days } { $from }–{ $until }, także w święta

holidays_empty = Nie ma jeszcze świąt
holidays_empty_advice = W święto harmonogram nie otwiera przejść, chyba że ma godziny na święta. Dodaj dni, w które obiekt jest zamknięty.
holiday_day = Dzień
holiday_applies_to = Dotyczy
holiday_every_year = { $date }, co roku
holiday_form_title = Nowe święto
holiday_yearly = Co roku w tym dniu
holiday_name_hint = Pole nieobowiązkowe.
holiday_only_at = Tylko na przejściach
holiday_only_at_hint = Jeśli nie zaznaczysz żadnego przejścia, święto będzie dotyczyć wszystkich.
holiday_button_add = Dodaj święto
holiday_is_added = Dodano święto: { $date }.
holiday_is_removed = Usunięto święto: { $date }.

door_rules_opens_with = Identyfikacja
door_rules_ticket = Bilet
door_rules_gateway_decides = Decyduje serwer
door_rules_controller_decides = Decyduje kontroler
door_rules_held_open = Stale otwarte według harmonogramu „{ $schedule }”
door_rules_anti_passback = Anti-passback
door_form_takes = Sposób identyfikacji
door_form_held_open = Stale otwarte dla wszystkich
door_form_held_open_hint = W godzinach tego harmonogramu przejście jest odryglowane, chyba że trwa blokada obiektu.
door_form_never = Nigdy
door_form_anti_passback = Anti-passback: kto wszedł, musi wyjść, zanim wejdzie ponownie
door_rules_saved = Zapisano reguły przejścia „{ $door }”.

why_question = Czy ta osoba wejdzie?
why_who = Kto
why_who_hint = Wpisz nazwisko, jego część, numer karty lub biletu.
why_who_is = To { $name }.
why_where = Gdzie
why_when = Kiedy
why_when_hint = Zostaw puste, aby sprawdzić bieżącą chwilę.
why_button = Sprawdź
why_yes = Tak
why_yes_with_pin = Tak, po podaniu PIN-u
why_yes_with_pin_alone = Tak, wystarczy sam PIN
why_no = Nie
why_no_because = Nie. { $reason }
why_no_ticket = { $name } nie ma biletu.
why_no_card = { $name } nie ma karty ani PIN-u, które działają na tym przejściu.
why_open_person = Otwórz stronę osoby: { $name }
why_which_person = { $count ->
        [one] Pasuje { NUMBER($count) } osoba
        [few] Pasują { NUMBER($count) } osoby
       *[many] Pasuje { NUMBER($count) } osób
    }. O którą chodzi?
