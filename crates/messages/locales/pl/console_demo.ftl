demo_title = Wypróbuj przejścia
demo_close = Zamknij panel
demo_hint = Te urządzenia są emulowane. Serwer jest prawdziwy i wysyła im te same bajty co prawdziwym urządzeniom.
demo_door = Na przejściu
demo_spare_card = Niczyja karta
demo_present = Przyłóż
demo_type = Wpisz
demo_pin_hint = PIN Ady to 1234. W serwerowni („Server room”) trzeba najpierw przyłożyć jej kartę. Wpisanie tam 1235 wywołuje alarm przymusu.
demo_ticket = Bilet na przejeździe
demo_forged_ticket = Podrobiony bilet
demo_insert = Włóż
demo_force = Otwórz siłą
demo_undo_force = Zamknij: { $door }
demo_unplug = Odłącz kabel
demo_undo_unplug = Podłącz ponownie: { $door }
demo_jam = Zakleszcz bilet
demo_undo_jam = Wyjmij zacięty bilet
demo_race_link = Zmierz czas w biegu na orientację

demo_actions = W urządzeniach
demo_actions_hint = Ta lista pokazuje, co robią przekaźniki i silniki.
demo_action = { $time } { $door }: { $what }
demo_action_locks = zamek się rygluje
demo_action_unlocks = zamek się otwiera
demo_action_barrier_off = wyjście szlabanu wyłączone
demo_action_beeps = { $count ->
        [one] 1 sygnał
        [few] { $count } sygnały
       *[many] { $count } sygnałów
    }
demo_action_card = odczytano kartę { $card }
demo_action_keys = naciśnięto klawisze
demo_action_ticket_inside = bilet jest w czytniku
demo_action_ticket_swallowed = bilet zatrzymany
demo_action_ticket_jammed = bilet się zaciął
demo_action_ticket_returned = bilet zwrócony
demo_action_ticket_taken = bilet odebrany
demo_action_barrier_opens = szlaban się otwiera

demo_pin_wrong = wpisz PIN mający od 4 do 8 cyfr
demo_door_unlocked = przejście „{ $door }” jest teraz odryglowane
    .hint = poczekaj, aż się zarygluje
