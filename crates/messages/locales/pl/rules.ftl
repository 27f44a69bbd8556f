group_built_in = grupa „all” jest wbudowana
schedule_built_in = harmonogram „zawsze” (always) jest wbudowany
choose_another_name = wybierz inną nazwę
named_group = grupa „{ $name }”
named_door = przejście „{ $name }”
named_schedule = harmonogram „{ $name }”
named_holiday = święto { $name }
schedule_in_use = harmonogram „{ $name }” jest używany
    .hint = najpierw zmień go w tych miejscach: { $users }
no_rule_about_door = żadna reguła nie dotyczy przejścia „{ $name }”
anti_passback_needs_gateway = na przejściu „{ $name }” decyduje kontroler, a on nie wie, kto jest w obiekcie
    .hint = ustaw decide = "host" w pliku obiektu
anti_passback_needs_exit = aby działał anti-passback, przejście „{ $name }” musi mieć kierunek, a obiekt musi mieć wyjście z czytnikiem
    .hint = w pliku obiektu ustaw dla tego przejścia direction = "in", a dla innego direction = "out"
lane_takes_no_rule = przejście „{ $name }” jest przejazdem: przyjmuje tylko bilety i nie może być stale otwarte, bo po awarii programu nic by go nie zamknęło
    .hint = aby szlaban był stale otwarty, użyj jego własnego zegara
not_a_window = „{ $text }” nie jest przedziałem, takim jak „mon-fri 08:00-17:00”, „daily 22:00-06:00 also-holidays” lub „holidays 10:00-14:00”
no_such_holiday = nie ma święta { $date }
door_still_in_site_file = w pliku obiektu nadal jest przejście „{ $old }”
    .hint = najpierw zmień plik obiektu
not_a_holiday = „{ $text }” nie jest datą w postaci 2027-03-29 ani 12-25 (co roku)

no_windows = brak godzin
schedule_windows = { $windows }
no_doors = brak przejść
group_doors = { $doors }
also_in_lockdown = { $doors }; także podczas blokady obiektu
door_takes = przyjmuje { $takes ->
       *[either] kartę lub PIN
        [card] kartę
        [pin] PIN
        [both] kartę i PIN
        [tickets] bilety
    }
door_has_anti_passback = { $rule }, anti-passback
door_held_open = { $rule }, stale otwarte według harmonogramu „{ $schedule }”

kept_by_head_office = { $what } podlega biuru głównemu { $name }
    .hint = zmień to w biurze głównym
person_kept_by_head_office = { $person }: dane tej osoby podlegają biuru głównemu { $name }
    .hint = zmień je w biurze głównym; w tym obiekcie możesz zablokować osobę lub kartę, ustawić PIN i dodać własne grupy obiektu
place_person = osoba #{ $number }
kept_block = blokada karty { $card }
kept_group = grupa „{ $group }”
kept_schedule = harmonogram „{ $schedule }”
kept_holiday = święto { $date }
schedule_of_head_office = biuro główne { $name } może w każdej chwili usunąć harmonogram „{ $schedule }”
    .hint = utwórz harmonogram w tym obiekcie i użyj go we własnych regułach obiektu
