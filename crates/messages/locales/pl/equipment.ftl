door_cannot_have = przejście „{ $door }” { $function ->
        [arming] nie może być uzbrajane; mogą tylko dwa pierwsze przejścia kontrolera Soyal
        [alarm_output] nie ma wyjścia alarmowego; mają je tylko dwa pierwsze przejścia kontrolera Soyal i czytniki EPSO
        [bell] nie może mieć dzwonka; może go mieć tylko czytnik EPSO
        [display] nie może wyświetlać tekstów; potrafią to tylko kontrolery Soyal w wariantach 721e i h
       *[duty_codes] nie może zgłaszać trybów RCP; potrafią to tylko kontrolery Soyal w wariantach 721e i h
    }
door_output_not_set = przejście „{ $door }” nie ma { $function ->
        [bell] dzwonka
       *[alarm_output] syreny
    }
    .hint = podaj numer wyjścia w ustawieniach przejścia albo jako bell_output lub siren_output w pliku obiektu
no_door_can_be_armed = żadnego przejścia tego obiektu nie można uzbroić; można tylko przejścia Soyal
key_needs_output = to nie działa bez numeru wyjścia ({ $key })
output_used_already = wyjście { $output } tego czytnika służy już do czegoś innego; wybierz inne
siren_needs_gateway = syrena przejścia „{ $door }” działa tylko wtedy, gdy działa serwer
    .hint = najpierw uruchom serwer
change_not_in_status = wynik nieznany: kontroler przejścia „{ $door }” przyjął polecenie, ale jego stan nie pokazuje zmiany
doors_did_not_confirm = te przejścia nie potwierdziły polecenia: { $doors }
    .hint = przyczyny są w dzienniku
mqtt_command_unknown = polecenie MQTT musi być jednym z tych: arm, disarm, alarm_on, alarm_off, ring
duty_has_other_direction = tryb { $duty } dotyczy tylko { $direction ->
        [in] wejścia
       *[out] wyjścia
    }

arming_changed_at_controller = tę zmianę zgłosił kontroler, na przykład po użyciu klawiatury
armed_again_after_outage = przejście było uzbrojone przed przerwą, a wróciło rozbrojone
display_takes_no_text = kontroler nie przyjmuje tekstów na wyświetlacz, więc serwer ich już nie wysyła; sprawdź, czy ten model ma wyświetlacz
door_armed_outside = { $rule }, uzbrojone poza harmonogramem „{ $schedule }”
door_bell_schedule = { $rule }, dzwonek według harmonogramu „{ $schedule }”
author_schedule = harmonogram
author_gateway = serwer
author_keypad = klawiatura
event_armed = Uzbrojono
event_disarmed = Rozbrojono
event_alarm_on = Syrena włączona
event_alarm_off = Syrena wyłączona
event_ring = Dzwonek
event_order_failed = { $order ->
        [arm] Uzbrojenie
        [disarm] Rozbrojenie
        [alarm_on] Wł. syreny
        [alarm_off] Wył. syreny
       *[ring] Dzwonek
    }: { $outcome ->
        [refused] błąd
       *[unknown] niepewne
    }

display_granted = Witamy
display_refusal = { $reason ->
        [unknown_card] Nieznana karta
        [ambiguous_card] Nieznana karta
        [blocked] Karta zablok.
        [not_yet_valid] Jeszcze nieważna
        [expired] Ważność minęła
        [used_up] Limit wyczerpany
        [no_access] Brak dostępu
        [outside_schedule] Poza godzinami
        [card_needed] Użyj karty
        [pin_needed] Podaj PIN
        [wrong_pin] Błędny PIN
        [locked_out] Blokada PIN
        [anti_passback] Już w środku
        [not_inside] Brak wejścia
        [lockdown] Blokada obiektu
        [full] Brak miejsc
        [unpaid] Brak opłaty
        [not_in_controller] Spróbuj później
        [too_late] Spróbuj ponownie
       *[other] Odmowa
    }

arming_title = Uzbrajanie i syreny
arming_hint = Każdy stan pochodzi z urządzenia. Administrator ustawia harmonogramy w Reguły, Przejścia, a wyposażenie w Ustawieniach.
function_arming = Uzbrajanie
function_alarm_relay = Przekaźnik alarmowy
function_siren = Syrena
function_bell = Dzwonek
function_display = Wyświetlacz
function_duty_codes = Tryby RCP
arming_not_known = Nie wiadomo
arming_armed = Uzbrojone
arming_disarmed = Rozbrojone
arming_arm = Uzbrój
arming_disarm = Rozbrój
arming_arm_all = Uzbrój wszystkie
arming_disarm_all = Rozbrój wszystkie
arming_on = Wł.
arming_off = Wył.
arming_switch_on = Włącz
arming_switch_off = Wyłącz
arming_sounding = Syrena włączona
arming_silence = Wycisz
arming_ring = Zadzwoń
arming_in_use = Ustawiono
arming_display_works = Przyjmuje teksty
arming_display_fails = Nie przyjmuje tekstów
arming_display_untried = Jeszcze nic nie wysłano
arming_rule_armed = Uzbrojone poza harmonogramem „{ $schedule }”
arming_rule_bell = Dzwonek według harmonogramu „{ $schedule }”
arming_not_set_up = Nie ustawiono: { $names }
arming_not_possible = To urządzenie nie obsługuje: { $names }
arming_done = { $order ->
        [arm] Uzbrojono przejście „{ $door }”.
        [disarm] Rozbrojono przejście „{ $door }”.
        [alarm_on] Włączono wyjście alarmowe przejścia „{ $door }”.
        [alarm_off] Wyłączono wyjście alarmowe przejścia „{ $door }”.
       *[ring] Dzwonek przejścia „{ $door }” zadzwonił.
    }
arming_all_confirmed = Wszystkie przejścia to potwierdziły.

door_form_no_schedule = Bez harmonogramu
door_form_armed_outside = Uzbrojone poza tymi godzinami
door_form_armed_outside_hint = Wybierz godziny pracy. Przejście uzbraja się po ich końcu i w święta, a rozbraja na ich początku.
door_form_bell = Dzwonek według harmonogramu
door_form_bell_hint = Dzwonek dzwoni na początku i na końcu każdego przedziału, jak przy zmianach lub lekcjach.
setting_siren_output = Wyjście syreny
setting_spare_output_hint = Od 1 do 3, inne niż wyjście zamka. Zostaw puste, jeśli nie ma.
setting_siren_for = Syrena sygnalizuje
setting_siren_for_door = Alarmy tego przejścia
setting_siren_for_site = Alarmy wszystkich przejść
setting_siren_time = Najdłuższy czas syreny
setting_siren_time_hint = Na przykład 3min. Jeśli puste, syrena działa do potwierdzenia alarmu.
setting_bell_output = Wyjście dzwonka
setting_bell_key = Klawisze dzwonka
setting_bell_key_hash = Sam #
setting_bell_key_f1 = F1, potem #
setting_bell_key_f2 = F2, potem #
setting_bell_key_none = Żadne
setting_bell_time = Czas dzwonka
setting_bell_time_hint = Zostaw puste, aby użyć 2s.
setting_display = Pokazuj nazwiska i odmowy na wyświetlaczu
setting_display_none = Nie
setting_display_hint = Tylko dla modelu z wyświetlaczem, np. AR-727H. Pokazuje 16 liter bez polskich znaków.
setting_duty_codes = Tutaj rejestruje się czas pracy klawiszami trybów RCP
setting_mqtt_commands = Pozwól uzbrajać i rozbrajać to przejście oraz sterować syreną i dzwonkiem przez MQTT i Home Assistant

duty_name = { $duty ->
        [on] Początek pracy
        [off] Koniec pracy
        [overtime_on] Początek nadgodzin
        [overtime_off] Koniec nadgodzin
        [lunch_out] Początek przerwy
        [lunch_in] Koniec przerwy
        [leave] Wyjście w czasie pracy
       *[return] Powrót
    }
attendance_overtime = w tym nadgodziny: { $hours }
timesheet_duty_sums = W tym nadgodziny: { $overtime } godz. Przerwy trwały { $lunch } godz. i nie są wliczone.
correction_duty = Tryb RCP
correction_duty_none = Brak
correction_duty_kept = Bez zmian

demo_action_display = wyświetlacz pokazuje „{ $text }”
demo_action_bell = dzwoni dzwonek
