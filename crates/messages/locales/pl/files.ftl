bad_rows = niczego nie zaimportowano, bo { $count } { $count ->
        [one] wiersz zawiera
        [few] wiersze zawierają
       *[many] wierszy zawiera
    } błędy
row_too_wide = { $row } przekracza limit kolumn ({ $columns }) lub rozmiaru ({ $mebibytes } MiB)
    .hint = sprawdź, czy to właściwy plik i czy każda osoba ma w nim osobny wiersz
place_workbook_row = wiersz skoroszytu
table_too_large = plik ma więcej niż { $mebibytes } MiB
    .hint = zaimportuj go w częściach
table_too_large_unpacked = plik po rozpakowaniu ma więcej niż { $mebibytes } MiB
    .hint = zaimportuj go w częściach
table_has_too_many_rows = plik ma za dużo wierszy (limit: { $most })
    .hint = zaimportuj go w częściach
table_has_too_many_cells = plik ma za dużo komórek (limit: { $most })
    .hint = zaimportuj go w częściach
more_errors_follow = pokazano tylko pierwsze błędy ({ $most }); popraw je i spróbuj ponownie
stray_quote = zbędny cudzysłów łączy ten wiersz z następnymi; usuń go
unclosed_quote = cudzysłów został otwarty, ale nie zamknięty; dodaj cudzysłów zamykający
unknown_encoding = „{ $text }” nie jest nazwą kodowania, taką jak utf-8, big5 lub windows-1250
wrong_encoding = wiersz { $line } pliku nie jest poprawnym tekstem w kodowaniu { $encoding }
    .hint = zapisz plik jako UTF-8 albo podaj jego kodowanie, np. --encoding windows-1250
    .hint_console = zapisz plik jako UTF-8 lub .xlsx albo wybierz jego kodowanie, jeśli ta strona o nie pyta
old_workbook = to stary skoroszyt .xls albo skoroszyt chroniony hasłem
    .hint = zapisz go jako .xlsx lub CSV
binary_usr_file = to wygląda na binarny plik .usr programu 701Client
    .hint = w programie 701Client wyeksportuj użytkowników jako tekst i zaimportuj plik UserCard.txt
not_a_table = to nie jest plik tekstowy ani skoroszyt .xlsx
    .hint = zapisz listę jako CSV lub .xlsx
encoding_guessed = kodowanie { $encoding } zostało odgadnięte; jeśli nazwiska wyglądają źle, podaj właściwe
workbook_unreadable = nie można odczytać pliku jako skoroszytu: { $error }
    .hint = zapisz go ponownie jako .xlsx lub CSV
one_sheet_read = skoroszyt ma { $count } { $count ->
        [one] arkusz
        [few] arkusze
       *[many] arkuszy
    }, a odczytano tylko arkusz „{ $name }”

edit_in_progress = niczego nie zmieniono, bo inna zmiana osób i reguł nie zakończyła się w ciągu { $seconds } s
edit_in_progress_by = niczego nie zmieniono, bo inna zmiana osób i reguł (wykonuje ją { $holder }) nie zakończyła się w ciągu { $seconds } s
wait_for_other_edit = może to być duży albo wstrzymany import; poczekaj na jego koniec lub go przerwij i spróbuj ponownie
not_our_database = plik { $path } to nie { $what }; pozostawiono go bez zmian
database_too_new = plik { $path } ma wersję { $version }, z nowszego wydania; to wydanie Badgewire odczytuje wersje do { $newest } i nie zmieniło pliku
    .hint = użyj nowszej wersji Badgewire albo przywróć kopię wykonaną przez tę wersję
database_unrecognised = plik { $path } jest uszkodzony albo nie jest to { $what }; pozostawiono go bez zmian
if_right_file = jeśli to właściwy plik, { $fix }
database_unusable = nie można użyć bazy danych { $path }: { $error }
    .hint = sprawdź, czy jej folder istnieje, czy ten użytkownik może w nim zapisywać, czy na dysku jest miejsce i czy system nie ogranicza rozmiaru plików
database_damaged = baza danych { $path } jest uszkodzona: { $how }
database_busy = inny program wciąż zapisuje w bazie danych { $path }
    .hint = niczego nie zmieniono; dysk może być wolny, więc spróbuj ponownie; jeśli jakiś import jest wstrzymany, najpierw go przerwij
row_unreadable = nie można odczytać wiersza tabeli { $table }
file_unreadable = nie można odczytać pliku { $path }: { $error }
    .hint = sprawdź ścieżkę
no_random_numbers = ten komputer nie może wygenerować liczb losowych: { $error }
already_serving = inny uruchomiony Badgewire już obsługuje { $path } albo wykonuje polecenie na tych urządzeniach
    .hint = najpierw go zatrzymaj
