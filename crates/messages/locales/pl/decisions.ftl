near_miss_reversed = z odwróconą kolejnością bajtów; ten czytnik może wysyłać bajty w innej kolejności
near_miss_inverted = z zanegowanymi wszystkimi bitami; przewody D0 i D1 mogą być zamienione
outside_schedules = { $schedules }
keypad_locked_out = zbyt wiele razy wpisano tu błędny PIN
ticket_unknown = nie wystawiono takiego biletu
door_needs_card = to przejście wymaga karty
pin_unknown = nikt nie ma takiego PIN-u
pin_not_the_holders = PIN nie należy do posiadacza tej karty
card_blocked_as_lost = karta jest zablokowana jako zgubiona
card_blocked_as_replaced = karta jest zablokowana, bo została wymieniona
card_ambiguous = dwie osoby mają karty, których to przejście nie rozróżnia, bo ich najmłodsze bity ({ $bits }) są takie same
card_unknown = karty nie ma w systemie
near_miss_cut = skrócony do 24 bitów; wpisz cały numer
card_near_miss = karty nie ma w systemie, ale jest karta { $form }, czyli ten sam numer { $how }
ticket_not_inside = biletu nie użyto przy wjeździe albo użyto go już przy wyjeździe
ticket_may_leave = biletu użyto przy wjeździe, więc można z nim wyjechać
ticket_void = bilet jest unieważniony
person_blocked = osoba jest zablokowana
last_day_over = ostatnim dniem ważności był { $until }
first_day_to_come = pierwszy dzień ważności to { $from }
uses_spent = wyczerpano limit użyć ({ $uses })
no_exit_since_entry = przejście ma anti-passback, a od ostatniego wejścia nie zarejestrowano wyjścia
hours_over = godziny ważności, liczone od pierwszego użycia, minęły (koniec: { $end })
exit_after_hours = osoba, która jest w obiekcie, może wyjść po godzinach, chociaż { $why }
in_no_group = osoba bez grupy nie otworzy żadnego przejścia
door_in_no_group = tego przejścia nie ma w żadnej z grup: { $groups }
site_in_lockdown = trwa blokada obiektu
schedules_suspended = zegar serwera wskazuje czas wcześniejszy niż ostatni wpis w dzienniku, więc żaden harmonogram nie otwiera przejść
granted_always = grupa „{ $group }” otwiera to przejście o każdej porze
granted_on_schedule = grupa „{ $group }” otwiera to przejście według harmonogramu „{ $schedule }” ({ $window })
card_needed_now = tutaj wymagana jest karta
granted_with_card_and_pin = { $rule }, kartą i PIN-em
pin_not_set = tutaj wymagane są karta i PIN, a PIN-u nie ustawiono
door_needs_pin = tutaj działa tylko PIN, a nie karta
group_closed = grupa „{ $group }” otwiera to przejście tylko według harmonogramu „{ $schedule }” ({ $hours })
closed_on_holiday = { $rule }, a { $day } to święto

cannot_enter_expired = minął ostatni dzień lub ostatnia godzina ważności
cannot_enter_used_up = wyczerpano limit użyć
cannot_enter_not_yet_valid = nie nadszedł jeszcze pierwszy dzień ważności
cannot_enter_no_group = nie przypisano żadnej grupy
cannot_enter_no_door = przypisane grupy nie otwierają żadnego przejścia
cannot_enter_only_exits = przypisane grupy otwierają tylko wyjścia
cannot_enter_no_hours = harmonogramy przypisanych grup nie mają żadnych godzin
cannot_enter_outside_door_dates = daty ważności na poszczególnych przejściach nie obejmują dzisiejszego dnia
cannot_enter_no_credential = nie przypisano karty, PIN-u ani biletu
cannot_enter_no_card = żadna karta ani żaden bilet nie pasuje do tych przejść
cannot_enter_no_pin = przejścia wymagają PIN-u, a nie został on ustawiony
cannot_enter_card_blocked = wszystkie karty są zablokowane
cannot_enter_not_in_controller = na tych przejściach decydują kontrolery, a one nie potrafią liczyć użyć ani godzin

why_card = Karta { $card }
why_ticket = Bilet { $ticket }
why_pin = Ten PIN
why_time = { $weekday } { $date }, godz. { $time }
why_granted = { $who } otwiera przejście „{ $door }” ({ $when }): { $rule }.
why_needs_pin = { $who } otwiera przejście „{ $door }” po podaniu PIN-u ({ $when }): { $rule }.
why_denied = { $who } nie otwiera przejścia „{ $door }” ({ $when }): { $rule }.
why_remark = { $sentence } Uwaga: { $remark }.
rule_overruled = { $rule }, ale { $why }
table_causes = { $causes }
controller_still_opens = do czasu zapisania tabel kontroler nadal przyjmuje { $credential ->
       *[card] tę kartę
        [pin] ten PIN
    }
controller_still_refuses = do czasu zapisania tabel kontroler nadal odrzuca { $credential ->
       *[card] tę kartę
        [pin] ten PIN
    }
remark_gateway_unlocks = kontroler może najpierw odmówić, a wtedy przejście otworzy serwer
exit_needs_gateway = kontroler odmawia; przejście otwiera wtedy serwer, ale tylko jeśli działa, a karta nie wymaga PIN-u
table_cannot_hold = tej reguły nie da się zapisać w tabelach kontrolera
remark_released = trwa otwarcie awaryjne, więc to przejście i tak jest odryglowane
remark_found_unlocked = przejście zastano odryglowane, więc każdy może przejść
remark_offline = nie ma łączności z przejściem, więc teraz nikomu się ono nie otworzy
remark_held_open = przejście i tak jest stale otwarte według harmonogramu
