table_holiday_hours = kontroler nie może dopuścić w święta godzin, których nie dopuszcza w pozostałe dni
table_one_zone = dwa przejścia mają różne harmonogramy, a kontroler przechowuje tylko jeden harmonogram dla każdej karty
table_one_zone_with_sub_readers = przejścia mają różne harmonogramy, a kontroler z czytnikami podrzędnymi przechowuje tylko jeden harmonogram dla każdej karty
table_one_mode = PIN jest wymagany tylko na niektórych przejściach lub o niektórych porach, a kontroler przechowuje tylko jeden tryb identyfikacji dla każdej karty
table_one_set_of_dates = dwa przejścia mają różne daty, a kontroler przechowuje tylko jeden okres ważności dla każdej karty
table_pin_too_long = PIN jest dłuższy, niż pozwala klawiatura tego kontrolera
table_cannot_count = kontroler nie potrafi liczyć użyć ani godzin
table_no_anti_passback = anti-passback wymaga informacji, kto jest w obiekcie, a kontroler jej nie ma
table_card_shared = karta ma takie same 32 najmłodsze bity jak karta innej osoby
table_card_blank = 32 najmłodsze bity karty to same zera lub same jedynki, tak jak w pustej karcie
table_both_doors = reguły dają dostęp tylko do jednego przejścia kontrolera, a kontroler może go dać tylko do obu naraz
table_first_minute = kontroler nie może zapisać przedziału 00:00-00:01
table_one_holiday_list = dwa przejścia mają różne święta, a kontroler przechowuje tylko jedną listę świąt
table_holiday_night = gdy nocny przedział zaczyna się w święto, serwer z tygodniowym wyprzedzeniem usuwa jego godziny po północy
table_timed_holidays = kontroler nie ma wszystkich świąt, więc serwer usuwa godziny tych dni z tygodniowym wyprzedzeniem
table_timed_dates = kontroler nie może przechowywać tych dat, więc serwer zapisuje kartę w pierwszym dniu ważności i usuwa ją po ostatnim
table_far_holidays = kontroler przechowuje tylko 120 świąt, i to bez roku, więc serwer zapisuje każde święto dopiero wtedy, gdy się ono zbliża
table_other_doors_kept = reguły nie dają tu tym osobom dostępu, ale zachowują one te przejścia kontrolera, których nie ma w pliku obiektu
table_no_free_slot = w kontrolerze nie ma wolnej pozycji
table_no_free_zone = w kontrolerze nie ma wolnej strefy czasowej na ten harmonogram
table_zone_unwritable = nie można zapisać w kontrolerze strefy czasowej dla tego harmonogramu
table_maybe_small = kontroler może mieścić tylko 1024 użytkowników i 10 stref czasowych, a to miejsce się skończyło; jeśli to model na 3072 użytkowników, ustaw users = 3072 w pliku obiektu
table_unverified = w dialekcie h nie da się odczytać zapisanych stref czasowych ani świąt

lacks_reading_dates = nie da się odczytać dat ważności użytkowników, więc serwer zapisuje każdą kartę w pierwszym dniu ważności i usuwa ją po ostatnim
lacks_writing_dates = nie da się zapisać dat ważności użytkowników, więc serwer zapisuje każdą kartę w pierwszym dniu ważności, na pozycji, której własne daty na to pozwalają, i usuwa ją po ostatnim
lacks_reading_zones = nie da się odczytać stref czasowych, więc są zapisywane bez sprawdzenia
lacks_writing_zones = nie da się zapisać stref czasowych, więc osoby z ograniczonymi godzinami są pomijane, chyba że kontroler ma już strefę z dokładnie takimi godzinami; aby je wpuszczać, ustaw decide = "host"
lacks_reading_holidays = nie da się odczytać świąt, więc są zapisywane bez sprawdzenia
lacks_writing_holidays = nie da się zapisać świąt, więc serwer z tygodniowym wyprzedzeniem usuwa godziny każdego święta ze stref czasowych
lacks_floors = nie da się odczytać ani zapisać pięter windy, więc nowy użytkownik może dostać piętra poprzedniego użytkownika z tej samej pozycji; jeśli kontroler obsługuje windę, sprawdź w nim piętra
lacks_settings = nie da się odczytać ustawień kontrolera, więc serwer nie ostrzeże o ustawieniu, które omija reguły; sprawdź ustawienia na klawiaturze kontrolera
lacks_door_groups = kontroler pozwala każdemu użytkownikowi otwierać oba przejścia, więc osoba dostaje tylko te godziny, które reguły dopuszczają na wszystkich jego przejściach z pliku obiektu
lacks_keypad_lock = nie da się zablokować klawiatury, więc przyjmuje ona PIN-y także po zbyt wielu błędnych próbach; trafia to do dziennika, a przy decide = "host" serwer odrzuca te PIN-y

override_mode_6 = ustawiono tryb 6: przejście otwiera się jednym wspólnym hasłem, a kontroler pomija swoich użytkowników
override_free_cards = włączono door{ $channel }.free-cards: dowolna karta otwiera przejście „{ $door }”
override_skip_pin = włączono door{ $channel }.skip-pin: karta otwiera przejście „{ $door }” bez PIN-u
override_open_zones = włączono door{ $channel }.open-zones: strefy otwarcia kontrolera odryglowują przejście „{ $door }”
takeover_pins_differ = { $person } ma różne PIN-y w różnych kontrolerach i zachowuje pierwszy z nich
takeover_schedule_unreadable = nie da się odczytać z kontrolera harmonogramu „{ $schedule }”; wpisz jego godziny przed przejęciem kontrolera
takeover_anti_passback = { $controller }: własny anti-passback kontrolera zostaje dla tych użytkowników bez zmian, ale nie jest importowany
takeover_dates_unreadable = { $controller }: nie da się odczytać dat ważności użytkowników, więc nie są importowane; wpisz je przed przejęciem kontrolera
takeover_slot_repeated = { $controller }: pozycja { $slot } powtarza pozycję { $first }, więc ją pominięto
takeover_rows_unused = te wiersze pliku nie pasują do żadnego użytkownika w kontrolerach, więc je pominięto: { $rows }

controller_record = { $text }
record_not_stored = nie udało się zapisać rekordu
controller_clock_set = zegar kontrolera wskazywał { $shown } i został ustawiony
exit_unlocked_by_gateway = { $rule }; kontroler odmówił, więc przejście otworzył serwer
card_not_in_controller = reguły na to pozwalają, ale kontroler nie ma tej karty; zobacz `badgewire sync --dry-run`
    .console = reguły na to pozwalają, ale kontroler nie ma tej karty; zobacz stronę „Urządzenia”
record_time_invalid = zegar kontrolera wskazywał nieprawidłowy czas: { $time }
log_may_have_overflowed = w kontrolerze { $count ->
        [one] czekał { $count } rekord
        [few] czekały { $count } rekordy
       *[many] czekało { $count } rekordów
    }, więc jego bufor mógł być pełny; starsze rekordy mogły zostać nadpisane
record_not_deleted = kontroler nie usuwa najstarszego rekordu: { $error }
records_not_collected = rekordy nie są pobierane: { $why }
relay_latches = czas przekaźnika wynosi 0, więc przekaźnik jest włączony, dopóki nie wyłączy go serwer, a żaden harmonogram nie utrzyma przejścia stale otwartego; ustaw czas przekaźnika w kontrolerze
relay_stayed_on = przekaźnik pozostał włączony, więc wyłączył go serwer; nie da się odczytać czasu przekaźnika, więc sprawdź w kontrolerze, czy nie wynosi 0
large_model_found = kontroler ma użytkowników powyżej pozycji 1023, więc serwer traktuje go jak model na 3072 użytkowników; jeśli to pomyłka, ustaw users = 1024 w pliku obiektu
tables_wait_for_disk = serwer czeka, aż będzie można zapisywać w bazie danych
tables_not_up_to_date = tabele kontrolera nie są aktualne: { $why }
controller_wiped = z kontrolera zniknęli użytkownicy: został wyczyszczony albo wymieniony
controller_backup_unwritable = nic nie zostanie zapisane w kontrolerze, dopóki nie uda się zapisać jego kopii jako { $path }: { $error }
controller_backed_up = zapisano { $count } { $count ->
        [one] użytkownika
       *[other] użytkowników
    } kontrolera w pliku { $path }
controller_handed_back = kontroler został oddany i serwer już nim nie zarządza
controller_left_alone = w kontrolerze są użytkownicy dodani poza Badgewire, więc serwer nie zmienia jego tabel, dopóki w pliku obiektu nie ma adopt = true
writes_not_kept = kontroler nie zachował { $lost } z zapisanych zmian; ten model może ich nie obsługiwać
card_at_unlisted_channel = karta { $card } została odrzucona na kanale { $channel }, którego nie ma w pliku obiektu
controller_not_read = kontroler { $controller } nie został jeszcze odczytany, więc niczego nie zaimportowano
    .hint = poczekaj, aż się połączy i zostanie odczytany, albo usuń go z pliku obiektu
backup_of_other_dialect = plik { $path } jest dla dialektu { $dialect }, a kontroler używa innego

soyal_time_too_long = wartość { $seconds } s dla { $what } jest poza zakresem: podaj od 0 s do 655.35 s
place_user = użytkownik { $slot }
soyal_pin_out_of_range = PIN jest poza zakresem: podaj od 0001 do { $most }
not_a_user_mode = „{ $text }” nie jest trybem: użyj card, card-or-pin, card-and-pin lub invalid
not_a_month_and_day = „{ $text }” nie jest miesiącem i dniem w postaci 12-25; święta nie mają roku
not_a_zone_window = „{ $text }” nie jest przedziałem w postaci 08:00-17:30
zone_window_reversed = przedział { $window } kończy się, zanim się zacznie; aby objąć noc, zakończ go o 23:59 i połącz ze strefą, która zaczyna się o 00:00
zone_window_out_of_range = przedział { $window } jest poza zakresem: podaj od 00:00 do 23:59
not_a_setting = „{ $text }” nie jest nazwą ustawienia; ich listę pokazuje `settings list`
setting_needs_time = wpisz godzinę, np. 08:30
setting_needs_number = wpisz liczbę
controller_backup_unreadable = nie można odczytać pliku { $name }: { $error }
    .hint = podaj plik zapisany przez `soyal backup`
controller_backup_unusable = nie można użyć kopii { $name }: { $problem }
    .hint = niczego nie zapisano; popraw plik albo użyj pliku zapisanego przez `soyal backup`
backup_too_large = plik ma więcej niż { $mebibytes } MiB
backup_has_other_format = plik nie ma formatu { $format }
file_too_new = plik { $name } ma wersję { $version }, a to wydanie Badgewire odczytuje wersję { $newest }
    .hint = użyj nowszej wersji Badgewire
dialect_cannot_restore = dialekt { $dialect } nie pozwala przywrócić części { $part }
zone_listed_twice = strefa { $zone } występuje dwa razy
pin_not_a_number = PIN nie jest liczbą
dialect_lacks_dates = dialekt { $dialect } nie pozwala zapisać tych dat lub pięter
user_does_not_fit = wpis jest pusty albo ma pole, którego dialekt { $dialect } nie pozwala zapisać
user_listed_twice = wpis występuje dwa razy
