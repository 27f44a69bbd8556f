door_state_offline = Brak łączności
door_state_connecting = Łączenie
door_state_unlocked = Odryglowane
door_state_forced = Otwarte siłą
door_state_jammed = Zacięcie
door_state_tampered = Sabotaż
door_state_released = Otwarte awaryjnie
door_state_left_open = Niedomknięte
door_state_held_open = Stale otwarte
door_state_open = Otwarte
door_state_closed = Zamknięte
door_state_ready = Gotowe
door_lockdown_for_now = Blokada tymczasowa
door_lockdown_done = Zablokowane
door_lockdown_pending = Blokada oczekuje
door_lockdown_missed = Niezablokowane
door_lockdown_ending = Zdejmowanie blokady

tile_door = { $direction ->
        [in] Przejście, wejście
        [out] Przejście, wyjście
       *[none] Przejście
    }
tile_lane = { $direction ->
        [in] Przejazd, wjazd
        [out] Przejazd, wyjazd
       *[none] Przejazd
    }
tile_cannot_unlock = Nie można go otworzyć z konsoli.
tile_button_reset = Resetuj czytnik
tile_button_lock = Zarygluj
tile_button_unlock = Otwórz
now_door_unlocked = Przejście „{ $door }” jest na chwilę odryglowane.
now_door_locked = Przejście „{ $door }” jest zaryglowane.
now_reader_reset = Zresetowano czytnik przejazdu „{ $lane }” i usunięto zacięcie.

now_site_count = { NUMBER($count) } { $count ->
        [one] obiekt
        [few] obiekty
       *[many] obiektów
    }
now_door_count = { NUMBER($count) } { $count ->
        [one] przejście lub przejazd
        [few] przejścia i przejazdy
       *[many] przejść i przejazdów
    }
now_enrol_advice = Przyłóż kartę do czytnika, a potem naciśnij „Dodaj” na liście „Bieżące zdarzenia”. Możesz też dodać { $people } ręcznie lub z arkusza.
now_enrol_people_link = osoby
now_all_well = Nic nie wymaga uwagi.
now_live_events = Bieżące zdarzenia
now_open_journal = Otwórz dziennik
now_no_events = Zdarzenia pojawiają się tu na bieżąco.
traffic_title = Ostatnie 24 godziny
traffic_granted = z dostępem
traffic_denied = z odmową
traffic_busiest = W godzinie szczytu: { NUMBER($count) }
traffic_hour = { $time }: { $granted } z dostępem, { $denied } z odmową

lockdown_button = Zablokuj obiekt
lockdown_question = Zablokować obiekt?
lockdown_effect = Żadne przejście nie wpuści nikogo oprócz grup, które mogą wchodzić podczas blokady obiektu. Kontroler może potrzebować na to trochę czasu. Na tej stronie zobaczysz, które przejścia są już zablokowane. Przyciski wyjścia i czytniki wyjściowe będą nadal działać.
lockdown_effect_in_release = Trwa otwarcie awaryjne, więc nadal każdy może wejść. Blokada zacznie działać, gdy je zakończysz.
release_button = Otwórz awaryjnie
release_question = Odryglować wszystkie przejścia?
release_effect = Wszystkie przejścia pozostaną odryglowane dla każdego, także po ponownym uruchomieniu, dopóki nie zakończysz otwarcia awaryjnego.

banner_not_locked = Otwarcie awaryjne jest wyłączone, ale te przejścia nie potwierdziły zaryglowania: { $doors }.
banner_release_pending = Trwa otwarcie awaryjne, ale nie objęło jeszcze przejść: { $doors }.
banner_release = Trwa otwarcie awaryjne. Wszystkie przejścia są odryglowane.
banner_end_release = Zakończ otwarcie awaryjne
banner_lockdown_ending = Trwa zdejmowanie blokady obiektu. Te przejścia mogą jeszcze odmawiać dostępu: { $doors }.
banner_lockdown_in_release = Blokada obiektu jest włączona, ale każdy może wejść, dopóki nie zakończysz otwarcia awaryjnego.
banner_lockdown = Trwa blokada obiektu.
banner_lockdown_pending = Blokada obiektu nie objęła jeszcze wszystkich przejść.
banner_lockdown_unlocked = Każdy może wejść przez przejścia: { $doors }.
banner_lockdown_cards = Karty mogą nadal otwierać przejścia: { $doors }.
banner_end_lockdown = Zakończ blokadę
banner_database_damaged = Baza danych jest uszkodzona. Administrator musi przywrócić najnowszą kopię zapasową.
banner_storage_failing = Zdarzenia nie są zapisywane. Zwolnij miejsce na dysku serwera.
banner_database_new = Baza danych wygląda na nową, więc Badgewire niczego nie zmienia w kontrolerach i nikogo z nich nie usuwa. Jeśli stara baza przepadła, przywróć najnowszą kopię zapasową w Ustawieniach.
banner_keep_database = Używaj tej bazy
banner_keep_database_question = Używać dalej tej bazy danych?
banner_keep_database_effect = Wszyscy, których nie ma w tej bazie, zostaną usunięci z kontrolerów i nie będą mogli wejść. Dotyczy to każdego kontrolera przejętego przez Badgewire.
banner_database_kept = Badgewire używa teraz tej bazy danych.
banner_clock_ahead = Zegar serwera wskazuje czas dużo późniejszy niż ostatnie zdarzenie, więc stare zdarzenia nie są usuwane. Sprawdź zegar.
banner_clock_behind = Zegar serwera wskazuje czas wcześniejszy niż ostatnie zdarzenie, więc żaden harmonogram nie otwiera przejść. Ustaw zegar.
banner_trust_clock = Zegar chodzi dobrze
banner_clock_trusted = Badgewire uznaje teraz czas zegara za poprawny.

alert_offline = { $door }: brak łączności
alert_offline_advice = Sprawdź zasilanie i kabel.
alert_fire = { $door }: alarm pożarowy
alert_fire_advice = Wszystkie przejścia pozostaną odryglowane, dopóki ktoś nie skasuje alarmu i nie zakończy otwarcia awaryjnego.
alert_found_unlocked = { $door }: zastano odryglowany zamek
alert_found_unlocked_advice = Każdy może otworzyć te drzwi. Przyczyną mógł być zanik zasilania podczas otwarcia awaryjnego. Gdy można je już bezpiecznie zaryglować, naciśnij „Zarygluj”.
alert_forced = { $door }: otwarcie siłowe
alert_forced_advice = Drzwi otwarto, choć były zaryglowane. Sprawdź je na miejscu.
alert_tamper = { $door }: sabotaż
alert_tamper_advice = Obudowa urządzenia jest otwarta. Sprawdź je na miejscu.
alert_jammed = { $door }: zacięty bilet
alert_jammed_advice = Wyjmij bilet z czytnika. Jeśli zacięcie nie ustąpi, naciśnij „Resetuj czytnik”.
alert_left_open = { $door }: drzwi niedomknięte
alert_left_open_advice = Zamknij drzwi.
alert_relay_latches = { $door }: zamek nie rygluje się sam
alert_relay_latches_advice = Czas przekaźnika tego przejścia wynosi 0. Serwer rygluje je po każdej osobie, a żaden harmonogram nie utrzyma go stale otwartego. Poproś instalatora o ustawienie czasu przekaźnika w kontrolerze.
alert_keypad_locked = { $door }: klawiatura zablokowana
alert_keypad_locked_advice = Zbyt wiele razy wpisano błędny PIN. Klawiatura znów zacznie przyjmować PIN-y o { $time }.

alert_revocations = Niektóre osoby nie straciły jeszcze dostępu
alert_revocations_named = Do czasu aktualizacji kontrolera { $people } nadal { $count ->
        [one] ma
       *[other] mają
    } dostęp do przejść: { $doors }.
alert_revocations_counted = Do czasu aktualizacji kontrolera { NUMBER($count) } { $count ->
        [one] osoba nadal ma
        [few] osoby nadal mają
       *[many] osób nadal ma
    } dostęp do przejść: { $doors }.
alert_revocations_pin = osoba z samym PIN-em
alert_not_written = Zmiany nie docierają do przejść: { $doors }
alert_users_not_in_database = W kontrolerze są użytkownicy, których nie ma w bazie danych.
alert_users_not_ours = W kontrolerze są użytkownicy dodani poza Badgewire.
alert_override = Ustawienie kontrolera omija reguły na przejściach: { $doors }
alert_missing = { $doors }: kontroler nie obsługuje wszystkich funkcji
alert_missing_advice = W tym kontrolerze brakuje { NUMBER($count) } funkcji. Badgewire nadal może dodawać i usuwać karty.
alert_less_access = { $doors }: kontroler nie może zapisać wszystkich reguł
alert_less_access_advice = { NUMBER($count) } { $count ->
        [one] osoba ma
        [few] osoby mają
       *[many] osób ma
    } tam węższy dostęp, niż wynika z reguł.
alert_handed_back = Kontrolery oddano poprzedniemu programowi
alert_handed_back_advice = Kontrolery mają dane sprzed przejęcia przez Badgewire. Twoje zmiany do nich nie docierają.
link_see_settings = Zobacz ustawienia
alert_door_gone = Reguły dotyczą przejścia, którego już nie ma
alert_door_gone_advice = W obiekcie nie ma przejść: { $doors }. Administrator może w Ustawieniach przenieść te reguły na inne przejście albo je usunąć.
alert_tables_failed = Badgewire nie może przygotować tabel dla kontrolerów

alert_connection_failing = { $connection } nie odbiera zdarzeń
alert_connection_failing_advice = { $trouble } Zdarzenia są w dzienniku i zostaną wysłane później.
alert_connection_warning = { $connection } działa tylko częściowo
alert_sites_behind = Ostatnia zmiana nie dotarła do wszystkich obiektów
alert_site_alarm = Alarm na przejściu
alert_site_offline = Obiekt nie jest połączony i działa samodzielnie
alert_site_door_offline = Brak łączności z przejściem
alert_at_sites = Dotyczy: { $sites }.
