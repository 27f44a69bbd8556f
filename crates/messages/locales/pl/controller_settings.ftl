own_relay_time = Czas otwarcia zamka (czas przekaźnika)
own_close_delay = Dozwolony czas otwarcia drzwi
own_auto_lock = Rygluj zaraz po zamknięciu drzwi
own_exit_button = Przycisk wyjścia działa
own_forced_alarm = Wyważenie drzwi włącza przekaźnik alarmu
own_closing_stops_alarm = Zamknięcie drzwi wyłącza alarm
own_bell = Klawisz # jest dzwonkiem
own_anti_passback = Własny anti-passback kontrolera
own_entry = Dla tego anti-passbacku to jest wejście
own_skip_pin = Nie pytaj o PIN po karcie
own_free_cards = Dowolna karta otwiera przejście
own_open_zones = Strefy otwarcia kontrolera odryglowują przejście
own_mode = Tryb
own_alarm_relay_time = Czas działania przekaźnika alarmu
own_alarm_delay = Opóźnienie alarmu

own_setting_is = { $label } = { $value }
own_setting_is_on = { $label } = tak
own_setting_is_off = { $label } = nie
own_setting_is_unset = { $label } = jak w kontrolerze
own_settings_other = inne ustawienia ({ $names })

own_setting_unknown = „{ $key }” nie jest ustawieniem kontrolera; użyj jednego z: { $keys }
own_setting_of_sub_reader = nie można ustawić { $key } dla przejścia czytnika podrzędnego; ustaw to w samym czytniku
own_setting_not_on_dialect = nie można ustawić { $key } w dialekcie { $dialect }; pomiń to i użyj klawiatury kontrolera
own_setting_not_a_time = { $key } przyjmuje czas w sekundach, np. 5 lub 2,5
    .console = wpisz czas w sekundach, np. 5 lub 2,5
own_setting_whole_seconds = w serii E { $key } przyjmuje pełne sekundy od 0 do 255
    .console = seria E przyjmuje tylko pełne sekundy od 0 do 255
own_setting_too_long = { $key } może wynosić najwyżej 655 sekund
    .console = ten czas może wynosić najwyżej 655 sekund
own_relay_time_too_short = czas przekaźnika musi wynosić co najmniej 0.1s; przy 0 karta zostawiłaby przejście odryglowane
own_mode_unknown = tryb musi mieć wartość 4, 6 lub 8
own_settings_of_doors_differ = to przejście i „{ $other }” nadają różne wartości ustawieniu całego kontrolera; ustaw je tylko przy jednym z nich
own_settings_need_controller = przejście „{ $name }” nie jest na kontrolerze Soyal, więc jego urządzenie nie przechowuje ustawień
own_settings_unavailable = tych ustawień nie można zmienić dla tego przejścia z powodu serii lub czytnika: { $names }

own_settings_edited = zmieniono ustawienia kontrolera przejścia „{ $name }”: { $settings }
own_settings_changed = zmieniono ustawienia bezpośrednio w kontrolerze: { $settings }
own_settings_written = kontroler otrzymał ustawienia obiektu: { $settings }
own_settings_restored = kontroler został wyczyszczony lub wymieniony i odzyskał swoje ustawienia: { $settings }
own_settings_not_kept = kontroler nie zachował tych ustawień, więc ustaw je na jego klawiaturze lub wybierz inne wartości: { $settings }

own_settings_unreadable = nie da się odczytać ustawień kontrolera, więc serwer ich nie zapisuje ani nie pamięta; ustaw je na klawiaturze i nie ustawiaj ich w obiekcie
own_settings_confirmed = przy ostatnim odczycie kontroler miał wszystkie swoje ustawienia
own_settings_working = ustawienia nie są jeszcze potwierdzone; serwer odczytuje lub zapisuje kontroler
own_settings_wait_for_gateway = ustawienia nie są jeszcze potwierdzone, bo serwer nie działa; uruchom `badgewire sync` lub `badgewire serve`
own_settings_wait_for_controller = ustawienia nie są jeszcze potwierdzone, bo kontroler nie odpowiada; otrzyma je po powrocie łączności
own_settings_only_observed = ustawienia nie są zapisywane, bo ten serwer tylko obserwuje
own_settings_not_adopted = ustawienia nie zostaną zapisane, dopóki Badgewire nie przejmie tego kontrolera
own_settings_handed_back = ustawienia nie są zapisywane, bo kontrolery zostały oddane

own_settings_title = Ustawienia kontrolera: { $door }
own_settings_intro = To, co tu ustawisz, zostaje, nawet gdy ktoś zmieni to na klawiaturze. Pozostałe ustawienia są zapamiętywane z kontrolera. Wymieniony kontroler otrzyma je wszystkie.
own_settings_of_door = To przejście
own_settings_of_controller = Wszystkie przejścia kontrolera { $controller }
own_settings_not_set = Jak w kontrolerze
own_setting_found = W kontrolerze: { $value }
own_setting_pending = Oczekuje: { $value }
own_settings_pending = Te ustawienia nie są jeszcze zapisane: { $settings }
own_settings_hidden = Hasło główne i hasło wspólne kontrolera też są zapamiętywane, ale nigdy nie są pokazywane.
own_settings_saved = Ustawienia zapisano. Ta strona pokaże, kiedy kontroler je otrzyma.
own_relay_time_hint = W sekundach, na przykład 5. Puste pole czasu zostawia wartość z kontrolera.
own_close_delay_hint = Dotyczy własnego alarmu kontrolera. Drzwi muszą mieć czujnik otwarcia.
own_exit_button_hint = Wybierz Nie tylko wtedy, gdy ludzie mają inne wyjście.
own_anti_passback_hint = Karta musi na przemian wchodzić i wychodzić. Włącz to dla wejścia i wyjścia tego kontrolera, inaczej każda karta zadziała tylko raz.
own_override_hint = Przy Tak kontroler wpuszcza więcej osób, niż pozwalają reguły.
own_mode_hint = 8: wpisuje się sam PIN. 4: przed PIN-em wpisuje się numer pozycji. 6: kontroler pomija osoby, a otwiera jedno wspólne hasło.
