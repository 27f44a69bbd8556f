gateway_only_observes = serwer działa tylko w trybie podglądu, więc nie { $action ->
       *[unlock] otwiera przejść
        [lock] rygluje przejść
        [reset] resetuje czytników
        [command] wysyła poleceń
    }
door_offline = nie ma łączności z przejściem „{ $door }”, więc nie zostało { $action ->
       *[unlock] otwarte
        [lock] zaryglowane
        [reset] zresetowane
        [command] przełączone
    }
line_busy = magistrala jest zajęta lub odłączona, więc przejście „{ $door }” nie zostało { $action ->
       *[unlock] otwarte
        [lock] zaryglowane
        [reset] zresetowane
        [command] przełączone
    }
    .hint = spróbuj ponownie
order_too_late = serwer dostał polecenie za późno, więc przejście nie zostało { $action ->
       *[unlock] otwarte
        [lock] zaryglowane
        [reset] zresetowane
        [command] przełączone
    }
order_not_taken = serwer nie odebrał polecenia, więc przejście nie zostało { $action ->
       *[unlock] otwarte
        [lock] zaryglowane
        [reset] zresetowane
        [command] przełączone
    }
not_a_lane = przejście „{ $door }” nie jest przejazdem, więc nie ma czytnika biletów do zresetowania
cannot_lock_in_release = trwa otwarcie awaryjne, więc nie zaryglowano przejścia „{ $door }”
    .hint = najpierw zakończ otwarcie awaryjne
nothing_to_lock = przejścia „{ $door }” nie zastano odryglowanego, więc nie ma czego ryglować
sub_reader_cannot_unlock = przejście „{ $door }” jest na czytniku podrzędnym, a Badgewire nie zna polecenia, które otwiera takie przejście
    .hint = użyj karty lub przycisku wyjścia
device_not_heard_yet = urządzenie jeszcze nie odpowiedziało
stopped_during_order = wynik nieznany: serwer zatrzymał się podczas { $action ->
       *[unlock] otwierania
        [lock] ryglowania
        [reset] resetowania
        [command] wykonywania polecenia
    }
order_unanswered = wynik nieznany: serwer dostał polecenie, ale nie odpowiedział
head_office_has_no_doors = biuro główne nie ma przejść, a to polecenie nie jest wysyłane do jego obiektów
    .hint = wydaj polecenie w każdym obiekcie
fire_input_still_on = wejście pożarowe na przejściu „{ $door }” jest nadal aktywne, więc nie można zakończyć otwarcia awaryjnego
    .hint = najpierw skasuj alarm pożarowy

noun_site_database = baza danych Badgewire
gateway_not_running = serwer nie jest uruchomiony
health_database_damaged = baza danych jest uszkodzona; przywróć ją z kopii zapasowej
health_storage_failing = nie można zapisywać w bazie danych; sprawdź, czy na dysku jest miejsce
database_looks_new = baza danych wygląda na nową: nie zna użytkowników z kontrolerów, więc żaden z nich nie jest usuwany; wybierz, co zrobić: zatrzymaj serwer i uruchom `badgewire restore FILE`, zachowaj użytkowników poleceniem `badgewire controllers import` albo usuń ich poleceniem `badgewire controllers adopt`
    .console = baza danych wygląda na nową: nie zna użytkowników z kontrolerów, więc żaden z nich nie jest usuwany; przywróć najnowszą kopię zapasową w Ustawieniach albo naciśnij „Używaj tej bazy”, aby ich usunąć
clock_behind = zegar tego komputera wskazuje czas wcześniejszy niż ostatni wpis w dzienniku, więc zegary kontrolerów nie są ustawiane i żaden harmonogram nie otwiera przejść; ustaw zegar, a jeśli chodzi dobrze, uruchom `badgewire clock --trust`
    .console = zegar tego komputera wskazuje czas wcześniejszy niż ostatni wpis w dzienniku, więc zegary kontrolerów nie są ustawiane i żaden harmonogram nie otwiera przejść; ustaw zegar, a jeśli czas jest poprawny, naciśnij „Zegar chodzi dobrze”
clock_ahead = zegar tego komputera wskazuje czas dużo późniejszy niż ostatni wpis w dzienniku, więc stare zdarzenia nie są usuwane; ustaw zegar, a jeśli chodzi dobrze, uruchom `badgewire clock --trust`
    .console = zegar tego komputera wskazuje czas dużo późniejszy niż ostatni wpis w dzienniku, więc stare zdarzenia nie są usuwane; ustaw zegar, a jeśli czas jest poprawny, naciśnij „Zegar chodzi dobrze”
not_a_time = „{ $text }” nie jest czasem w postaci 2027-03-04, 2027-03-04T08:15 ani 08:15
clock_trusted = czas zegara uznano za poprawny, choć nie zgadza się z czasami w dzienniku
storage_restored = zdarzenia, które czekały w pamięci i zostały zapisane z opóźnieniem: { $late }; niezapisane: { $dropped }
database_locked = inny program blokuje bazę danych
started_observing = tylko podgląd
cannot_start = nie można uruchomić: { $error }
events_lost = nie można było zapisywać w bazie danych, więc utracono { $lost } { $lost ->
        [one] zdarzenie
        [few] zdarzenia
       *[many] zdarzeń
    }
    .hint = zwolnij miejsce na dysku; jeśli w tym czasie włączono otwarcie awaryjne lub blokadę obiektu, włącz je ponownie
changes_not_taken_up = serwer nie może zastosować zmian: { $error }
new_epoch = dziennik jest kontynuowany z kopii zapasowej, w nowej epoce
restore_site_database = zatrzymaj serwer i uruchom `badgewire restore FILE` z najnowszą kopią zapasową; uszkodzony plik zostanie zachowany
backup_unwritable = nie można zapisać pliku { $path }: { $error }
    .hint = sprawdź, czy folder istnieje, czy na dysku jest miejsce i czy system nie ogranicza rozmiaru plików
path_not_utf8 = ścieżka nie jest w kodowaniu UTF-8
restore_incomplete = nie udało się dokończyć przywracania bazy danych
backup_unusable = nie można użyć kopii { $path }: { $why }
    .hint = spróbuj użyć innej
try_another_backup = spróbuj użyć innej kopii albo nowszej wersji Badgewire
backup_is_empty = plik jest pusty
backup_is_database = to bieżąca baza danych
backup_is_damaged = plik jest uszkodzony: { $how }
new_database_keeps_backup = baza danych wygląda na nową, więc nie zastąpi kopii { $path }
    .hint = przywróć tę kopię albo podaj inną nazwę
new_database_confirmed = bazę danych uznano za właściwą, choć wygląda na nową
restored_from = przywrócono z pliku { $path }

pins_locked_out = wpisano { $count } { $count ->
        [one] błędny PIN
        [few] błędne PIN-y
       *[many] błędnych PIN-ów
    }; przez { $seconds } s żaden PIN nie będzie przyjmowany
pins_locked_out_at_controller = wpisano { $count } { $count ->
        [one] błędny PIN
        [few] błędne PIN-y
       *[many] błędnych PIN-ów
    }; kontroler dostał polecenie, aby przez { $seconds } s nie przyjmować PIN-ów
entry_erased = dane wymazane
door_may_not_have_opened = przejście mogło się nie otworzyć: { $error }
use_not_stored = nie udało się zapisać użycia, więc go nie odliczono
opening_too_late = nie udało się otworzyć przejścia na czas, więc nie odliczono użycia
stopped_during_opening = serwer zatrzymał się w tym momencie, więc przejście mogło się nie otworzyć
admitted_during_release = trwa otwarcie awaryjne, więc nie odliczono użycia
wrong_pins_not_locked_out = wpisano { $count } { $count ->
        [one] błędny PIN
        [few] błędne PIN-y
       *[many] błędnych PIN-ów
    }, a klawiatura nadal przyjmuje kolejne
no_pin_after_card = po przyłożeniu karty nie wpisano PIN-u
read_too_late = odczyt karty lub PIN-u dotarł do serwera za późno i osoba mogła już odejść
relay_found_on = przekaźnik był włączony, gdy serwer się połączył, i taki pozostaje; zanik zasilania mógł przerwać otwarcie awaryjne; gdy będzie to bezpieczne, zarygluj przejście w konsoli lub poleceniem `badgewire doors lock`
read_damaged = numer karty lub PIN mógł zostać przekłamany w transmisji; czytnik dał sygnał, aby spróbować ponownie
lane_jammed = wyjmij bilet ręcznie; jeśli zacięcie nie ustąpi, zresetuj czytnik
barrier_found_on = wyjście szlabanu było włączone, gdy serwer się połączył, więc serwer je wyłącza
lane_not_jammed = na przejeździe „{ $name }” nie ma zacięcia, więc go nie zresetowano
lane_still_jammed = zacięcie na przejeździe „{ $name }” nie ustąpiło po resecie
    .hint = wyjmij bilet ręcznie i ponownie zresetuj czytnik
stopped_during_passage = serwer zatrzymał się podczas obsługi tego biletu, więc szlaban mógł się nie otworzyć
barrier_too_late = bilet przyjęto zbyt dawno, więc nie wysłano polecenia otwarcia szlabanu
barcode_unreadable = nie udało się odczytać kodu kreskowego
about_seconds = około { $count } { $count ->
        [one] sekundy
       *[other] sekund
    }
about_minutes = około { $count } { $count ->
        [one] minuty
       *[other] minut
    }
about_hours = około { $count } { $count ->
        [one] godziny
       *[other] godzin
    }
time_left = jeszcze { $time }
lockdown_needs_user_writes = blokada obiektu wymaga tu zapisania { $count } { $count ->
        [one] użytkownika
       *[other] użytkowników
    }, więc potrzeba { $time }, aby działała także bez serwera
lockdown_never_stored = nie wyłączaj serwera przez całą blokadę obiektu, bo ustawienia jednego z kontrolerów wpuszczają więcej osób niż jego tabele; serwer utrzymuje blokadę na tych przejściach: { $doors }
lockdown_needs_gateway = nie wyłączaj serwera, dopóki blokada obiektu nie zapisze się w kontrolerach tych przejść: { $doors }
lockdown_needs_gateway_for = nie wyłączaj serwera przez { $time }, dopóki blokada obiektu nie zapisze się w kontrolerach tych przejść: { $doors }
