bad_parameter = { $error }
send_token = wyślij Authorization: Bearer TOKEN z tokenem z polecenia `badgewire token create`
certificate_unusable = nie można użyć certyfikatu z pliku { $path }: { $error }
    .hint = podaj w [http] certyfikat i jego klucz w plikach PEM, które ten użytkownik może odczytać
private_key_unusable = nie można użyć klucza z pliku { $path }: { $error }
    .hint = podaj w [http] certyfikat i jego klucz w plikach PEM, które ten użytkownik może odczytać
limit_out_of_range = parametr limit jest poza zakresem: podaj od 1 do { $most }
too_many_slow_uploads = trwa zbyt wiele powolnych transferów, więc niczego nie wykonano
    .hint = spróbuj ponownie za minutę
body_too_large = treść żądania ma więcej niż { $mebibytes } MiB
body_too_slow = treść żądania przestała napływać albo napływała zbyt wolno
    .hint = wysyłaj co najmniej { $least } B/s
body_unreadable = nie można odczytać treści żądania: { $error }
body_not_an_object = treść żądania musi być obiektem JSON
body_invalid = treść żądania jest inna, niż oczekiwano: { $error }
token_role_too_low = to wymaga roli { $role ->
       *[viewer] obserwatora
        [cashier] kasjera
        [operator] operatora
        [admin] administratora
    }, a token „{ $token }” ma rolę { $own_role ->
       *[viewer] obserwatora
        [cashier] kasjera
        [operator] operatora
        [admin] administratora
    }
token_missing = nie podano tokenu
token_unknown = token jest nieznany
change_http_listen = zatrzymaj program, który używa tego adresu, albo ustaw inny adres kluczem listen w [http]
cannot_listen = nie można nasłuchiwać pod adresem { $listen }: { $error }
    .hint = podaj inny adres w --listen
request_failed = żądanie zakończyło się wewnętrznym błędem serwera; prosimy o zgłoszenie
no_such_route = nie ma takiej ścieżki
    .hint = ich lista jest w /api/openapi.json
method_not_allowed = ta ścieżka nie obsługuje tej metody
bad_last_event_id = Last-Event-ID musi być wartością id lub seq zdarzenia
stream_has_no_limit = strumień nie może mieć limitu ani zaczynać się od najnowszych zdarzeń
too_many_streams = osiągnięto limit otwartych strumieni ({ $most })
    .hint = zamknij któryś z nich albo odpytuj o zdarzenia
gateway_stopping = wynik nieznany: serwer kończy pracę

not_done = nie wykonano
group_exists = grupa „{ $name }” już istnieje
schedule_exists = harmonogram „{ $name }” już istnieje
person_is_blocked = Zablokowano: { $name }.
person_block_pending = { $name }: blokada nie dotarła jeszcze do przejść: { $doors }.
person_is_unblocked = Odblokowano: { $name }.
person_unblock_pending = Odblokowano: { $name }. Zmiana nie dotarła jeszcze do przejść: { $doors }.
card_is_blocked = Zablokowano kartę { $card }, którą ma { $holder }.
card_block_pending = Blokada karty { $card }, którą ma { $holder }, nie dotarła jeszcze do przejść: { $doors }.
card_is_unblocked = Odblokowano kartę { $card }.
card_unblock_pending = Odblokowano kartę { $card }, ale zmiana nie dotarła jeszcze do przejść: { $doors }.
no_such_page = nie ma takiej strony
not_a_whole_number = „{ $text }” nie jest liczbą całkowitą
edited_meanwhile = ktoś inny zmienił te dane w trakcie Twojej edycji
    .hint = odśwież stronę, aby zobaczyć tę zmianę, albo zapisz ponownie, aby ją zastąpić
file_missing = wybierz plik
upload_unreadable = nie można odczytać przesłanego pliku: { $error }
signed_out = wylogowano Cię, więc niczego nie wykonano
    .hint = zaloguj się ponownie w innej karcie przeglądarki, a wpisane tu dane nie przepadną
role_too_low = to wymaga roli { $role ->
       *[viewer] obserwatora
        [cashier] kasjera
        [operator] operatora
        [admin] administratora
    }, a Ty masz rolę { $own_role ->
       *[viewer] obserwatora
        [cashier] kasjera
        [operator] operatora
        [admin] administratora
    }
    .hint = zwróć się do administratora
wrong_demo_link = to nie jest link do uruchomionego demo
    .hint = otwórz link, który demo wyświetliło przy starcie
several_people_fit = pasuje więcej niż jedna osoba
    .hint = spróbuj wpisać: { $people }
too_many_sign_ins = Zbyt wiele prób. Odczekaj minutę i spróbuj ponownie.
passwords_differ = Hasła się różnią. Wpisz dwa razy to samo hasło.
try_part_of_name = wpisz część nazwiska albo numer karty
holiday_exists = ten dzień jest już świętem
    .hint = najpierw usuń istniejące święto
window_has_no_day = zaznacz co najmniej jeden dzień albo usuń te godziny
window_needs_time = podaj godzinę, np. 08:30
unknown_site_mode = tryb musi mieć wartość release lub lockdown
ticket_day_is_past = Ten dzień już minął, więc bilety nigdy by nie zadziałały.
tickets_need_group = Zaznacz grupę, która otwiera przejazd. Inaczej bilety nie będą działać.
pin_set_and_removed = Wpisz nowy PIN albo usuń PIN. Nie można zrobić obu rzeczy naraz.
reader_offline = nie ma łączności z czytnikiem na przejściu „{ $door }”
    .hint = wybierz inny czytnik
card_not_held = nikt nie ma karty { $card }, ale do tego numeru pasuje { $person }
    .hint = wpisz numer blokowanej karty dokładnie tak jak tutaj; karty tej osoby: { $cards }
unknown_action = formularz nie określa, co zrobić

organiser_only = może to zrobić tylko organizator
    .hint = użyj komputera na mecie albo otwórz link dla pomocników, który jest na tym komputerze w części Event, Settings
run_has_runner = ten bieg ma już przypisanego zawodnika: { $name }
    .hint = aby przypisać go komuś innemu, otwórz go w części Runs
runner_entered_already = zawodnik o tym nazwisku, z tego klubu i z tą kartą jest już zgłoszony
    .hint = zapisz ponownie, aby zgłosić drugiego
starter_missing = wpisz nazwisko lub numer karty
unknown_runner_state = zawodnika można oznaczyć tylko jako entered, started, not_started lub back
runner_marked_meanwhile = { $runner } ma już inne oznaczenie: „{ $state }”
    .hint = przejrzyj listę ponownie
doubts_changed = zmieniły się powody, dla których może brakować odczytu
    .hint = przeczytaj je ponownie
not_a_unit_code = „{ $text }” nie jest kodem stacji od 1 do 249
unit_code_missing = wpisz kod stacji
not_seconds = „{ $text }” nie jest liczbą sekund
points_without_score = Punkty, limit czasu i kary są tylko na trasie typu scorelauf. Wybierz Score albo usuń te wartości.
course_exists = trasa o tej nazwie już istnieje
    .hint = wybierz inną nazwę
