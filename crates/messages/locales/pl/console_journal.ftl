event_granted = Przyznano dostęp
event_let_in = Wejście
event_let_out = Wyjście
event_denied = Odmowa
event_online = Połączono
event_offline = Brak łączności
event_unlock = Zdalne otwarcie
event_unlocked = Odryglowano
event_not_unlocked = Nie odryglowano
event_maybe_unlocked = Może odryglowano
event_locked = Zaryglowano
event_not_locked = Nie zaryglowano
event_maybe_locked = Może zaryglowano
event_found_unlocked = Zastano odryglowane
event_exit_button = Przycisk wyjścia
event_forced = Otwarcie siłowe
event_left_open = Niedomknięte
event_closed = Zamknięto
event_tamper = Sabotaż
event_keypad_locked = Blokada klawiatury
event_hold_started = Stałe otwarcie
event_hold_ended = Koniec otwarcia
event_released = Otwarcie awaryjne
event_release_cleared = Koniec otw. awaryjnego
event_lockdown = Blokada obiektu
event_lockdown_cleared = Koniec blokady
event_jammed = Zacięcie
event_jam_cleared = Koniec zacięcia
event_reset = Zresetowano
event_not_reset = Nie zresetowano
event_maybe_reset = Może zresetowano
event_record = Rekord
event_log_overflow = Bufor pełny
event_controller = Kontroler
event_ecard = Karta Emit
event_change = Zmiana
event_storage_failed = Błąd zapisu
event_storage_restored = Zapis działa
event_clock_wrong = Błąd zegara
event_restored = Przywrócono kopię
event_disconnected = Rozłączono
event_reconnected = Znów połączono
event_started = Uruchomiono
event_stopped = Zatrzymano
event_trouble = Problem

reason_unknown_card = Nieznana karta
reason_unknown_ticket = Nieznany bilet
reason_ambiguous_card = Karta pasuje do kilku osób
reason_unreadable = Nie udało się odczytać karty lub biletu
reason_blocked = Dostęp zablokowany
reason_not_yet_valid = Przed okresem ważności
reason_expired = Ważność minęła
reason_used_up = Limit użyć wyczerpany
reason_no_access = Brak uprawnień do tego przejścia
reason_outside_schedule = Poza dozwolonymi godzinami
reason_card_needed = Nie przyłożono karty
reason_pin_needed = Nie podano PIN-u
reason_wrong_pin = Błędny PIN
reason_locked_out = Klawiatura jest zablokowana
reason_anti_passback = Od ostatniego wejścia nie zarejestrowano wyjścia
reason_not_inside = Biletu nie użyto przy wjeździe
reason_lockdown = Blokada obiektu
reason_clock_wrong = Zegar serwera jest źle ustawiony
reason_not_in_controller = Kontroler przejścia nie ma tej karty lub tego PIN-u
reason_not_stored = Serwer nie mógł zapisać zdarzenia
reason_too_late = Serwer odpowiedział za późno

feed_date = { $weekday } { $date }
feed_ticket = Bilet { $ticket }
feed_card = Karta { $card }
feed_ecard = Karta Emit { $ecard }
feed_reason_and_detail = { $reason }: { $detail }
feed_uses_left = { $count ->
        [one] zostało { NUMBER($count) } użycie
        [few] zostały { NUMBER($count) } użycia
       *[many] zostało { NUMBER($count) } użyć
    }
feed_enrol = Dodaj
feed_enrol_what = kartę { $card }
feed_by = Źródło: { $author }

author_in_console = { $name } w konsoli
author_on_command_line = { $name } w wierszu poleceń
author_unknown_on_command_line = ktoś w wierszu poleceń
author_token = token { $name }
author_head_office = biuro główne { $name }
author_fire_input = wejście pożarowe
author_one_time_link = link jednorazowy
author_demo = demo

entry_broker = broker
entry_webhook = webhook { $name }
entry_grant = { $door }={ $schedule }
entry_grant_with = { $grant } ({ $takes })
record_duress_button = przycisk napadowy
record_duress = wejście pod przymusem
record_armed = uzbrojenie
record_disarmed = rozbrojenie
record_alarm = alarm
record_power_off = wyłączenie zasilania
record_power_on = włączenie zasilania
record_reader_offline = utrata łączności z czytnikiem
record_reader_online = powrót łączności z czytnikiem
record_fire_input = wejście pożarowe

journal_person = Osoba
journal_all_sites = Wszystkie obiekty
journal_kind = Rodzaj zdarzenia
journal_any_kind = Dowolny
journal_from = Od
journal_until = Do
journal_filter = Filtruj
journal_clear = Wyczyść
journal_no_match = Żadne zdarzenie nie pasuje do filtrów. Wyczyść któryś filtr albo wybierz dłuższy okres.
journal_empty = Nie ma jeszcze zdarzeń. Przyłóż kartę do czytnika.
journal_newest = Najnowsze
journal_older = Starsze

attendance_month = Miesiąc
attendance_search = Nazwisko lub karta
attendance_id = ID
attendance_hours = Godziny
attendance_shifts = Zmiany
attendance_no_shifts = Brak
attendance_shift_count = { NUMBER($count) } { $count ->
        [one] zmiana
        [few] zmiany
       *[many] zmian
    }
attendance_no_entry = Brak wejścia
attendance_no_exit = Brak wyjścia
attendance_swipes_missing = Brak { NUMBER($count) } { $count ->
        [one] odbicia
       *[other] odbić
    }
attendance_not_found_advice = Wpisz część nazwiska albo wybierz inny miesiąc.
attendance_empty = Brak godzin w tym miesiącu
attendance_empty_advice = Godziny liczy się od odbicia karty na wejściu do odbicia na wyjściu. Administrator może określić kierunek tych przejść w Ustawieniach.

roll_call_title = Lista obecnych z { $time }: { NUMBER($count) } { $count ->
        [one] osoba
        [few] osoby
       *[many] osób
    }
roll_call_inside = W obiekcie
roll_call_seen_today = Odbicie dzisiaj
roll_call_no_exits = Ten obiekt nie rejestruje wyjść, więc na liście są wszyscy, którzy się dziś pojawili.
roll_call_doors_offline = Lista może być błędna, bo nie ma łączności z przejściami: { $doors }.
roll_call_partial = Na tej stronie jest tylko część listy. Wydrukuj wszystkie strony.
roll_call_empty = Według systemu nikogo nie ma w obiekcie
roll_call_empty_advice = Osoby pojawią się tutaj, gdy wejdą.
