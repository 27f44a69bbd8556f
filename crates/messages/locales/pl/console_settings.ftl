section_settings = Ustawienia
tab_lines = Magistrale i przejścia
tab_takeover = Przejęcie
tab_backups = Kopie zapasowe
tab_connections = Połączenia
tab_general = Ogólne
settings_saved = Zapisano ustawienia.
settings_more = Więcej ustawień
settings_cannot_undo = Nie można tego cofnąć.
settings_file_banner = W pliku obiektu jest zmiana, której serwer nie może zastosować. Przejścia nadal działają według wcześniejszych ustawień.
settings_see_why = Zobacz przyczynę

settings_add_line = Dodaj magistralę
settings_change_line = Zmień magistralę
settings_no_lines = Nie podłączono jeszcze żadnego urządzenia
settings_no_lines_next = Podłącz czytniki lub kontrolery do tego komputera i naciśnij „Dodaj magistralę”.
settings_kept_in = Te ustawienia są zapisane w pliku obiektu { $path }.
settings_line_saved = Zapisano magistralę „{ $name }”.
settings_remove_line = Usunąć magistralę „{ $name }”?
settings_remove_line_effect = Jej przejścia też zostaną usunięte i znikną ze wszystkich grup. Ich zdarzenia zostaną w dzienniku.
settings_line_removed = Usunięto magistralę „{ $name }”.
settings_door = Przejście
settings_door_device = Urządzenie
settings_door_answers = Odpowiada
settings_door_silent = Nie odpowiada
settings_door_connecting = Łączenie
settings_door_address = Adres { $address }
settings_door_address_and_channel = Adres { $address }, kanał { $channel }
settings_add_door = Dodaj przejście
settings_change_door = Zmień
settings_new_door_is_closed = Jeśli dodasz kolejne przejście przejętego kontrolera, jego użytkownicy stracą do niego dostęp, dopóki nie dodasz go do ich grup na stronie „Reguły”.
settings_door_saved = Zapisano przejście „{ $name }”.
settings_remove_door = Usunąć przejście „{ $name }”?
settings_remove_door_effect = Zniknie ono ze wszystkich grup. Jego zdarzenia zostaną w dzienniku.
settings_controller_goes_on = Kontroler Soyal będzie nadal otwierał to przejście kartami, które ma w pamięci, a Badgewire przestanie je aktualizować.
settings_door_removed = Usunięto przejście „{ $name }”.
settings_left_over = Zostały reguły przejścia „{ $name }”, którego już nie ma
settings_left_over_give = Przenieś je na przejście
settings_left_over_move = Przenieś reguły
settings_left_over_delete = Usuń reguły
settings_left_over_question = Usunąć reguły przejścia „{ $name }”?
settings_left_over_done = Żadna reguła nie dotyczy już przejścia „{ $name }”.

setting_usual = Domyślnie dla tego modelu
setting_yes = Tak
setting_no = Nie
setting_protocol = Rodzaj urządzenia
setting_baud = Prędkość w bodach
setting_baud_hint = Zostaw puste, aby użyć domyślnej prędkości.
setting_timeout = Czas oczekiwania na odpowiedź
setting_timeout_hint = Na przykład 500ms. Wypełnij tylko przy wolnej sieci.
setting_gap = Przerwa przed każdym poleceniem
setting_gap_hint = Na przykład 5ms. Wymagają jej tylko niektóre konwertery.
setting_software_parity = Konwerter nie obsługuje parzystości, więc ustawia ją Badgewire
setting_line = Magistrala
setting_id = Adres urządzenia
setting_id_hint = Każde urządzenie na magistrali ma własny numer.
setting_channel = Kanał
setting_channel_hint = Zostaw puste dla pierwszego przejścia kontrolera. Dla drugiego wpisz 1.
setting_dialect = Seria kontrolera
setting_dialect_721e = AR-721E
setting_dialect_h = Seria H, np. AR-721H
setting_dialect_e = Seria E, np. AR-837E
setting_direction = Kierunek
setting_direction_hint = RCP i lista obecnych uwzględniają tylko wejścia i wyjścia.
setting_direction_none = Przejście wewnętrzne
setting_direction_in = Wejście
setting_direction_out = Wyjście
setting_decide = Kto decyduje o dostępie
setting_decide_controller = Kontroler
setting_decide_host = Serwer
setting_pulse = Czas otwarcia zamka
setting_pulse_hint = Na przykład 3s. Dla serii H i E wpisz czas przekaźnika ustawiony w kontrolerze.
setting_output = Wyjście sterujące zamkiem lub szlabanem
setting_output_hint = Zostaw puste, aby użyć wyjścia 1.
setting_exit_input = Linia wejściowa przycisku wyjścia
setting_contact_input = Linia wejściowa czujnika otwarcia
setting_fire_input = Linia wejściowa alarmu pożarowego
setting_tamper_input = Linia wejściowa czujnika sabotażu
setting_inverted_inputs = Linie wejściowe aktywne w stanie wyłączonym
setting_inverted_hint = Na przykład 1, 3.
setting_left_open = Zgłoś niedomknięte drzwi po czasie
setting_left_open_hint = Na przykład 30s. Drzwi muszą mieć czujnik otwarcia.
setting_tamper_switch = AR-721E: podłączono czujnik sabotażu
setting_exit_reader = Seria H: drugi czytnik jest po drugiej stronie drzwi
setting_users = Seria H: liczba użytkowników, którą mieści kontroler
setting_users_hint = 1024 lub 3072. Zostaw puste, jeśli nie wiesz.
setting_key = Seria E: klucz szyfrujący
setting_key_hint = 16 lub 32 cyfry szesnastkowe. Zostaw puste, aby zachować zapisany klucz.
setting_mqtt_unlock = Pozwól otwierać to przejście przez MQTT i Home Assistant
setting_move_together = Przy zmianie magistrali lub adresu przenieś też pozostałe przejścia tego kontrolera

setting_zone = Strefa czasowa
setting_zone_hint = Według niej działają harmonogramy i zegary kontrolerów.
setting_zone_of_computer = Jak na tym komputerze
setting_keep_days = Ile dni przechowywać zdarzenia
setting_keep_days_hint = Starsze zdarzenia są usuwane. Zostaw puste, aby przechowywać je bezterminowo.
setting_delete_older = Tak, usuń wszystkie zdarzenia starsze niż { NUMBER($days) } { $days ->
        [one] dzień
       *[other] dni
    }
setting_confirm_deletion = usuniętych zdarzeń nie da się odzyskać; jeśli masz pewność, zaznacz to pole i zapisz ponownie
setting_attempts = Liczba błędnych PIN-ów do blokady klawiatury
setting_attempts_hint = Puste pole oznacza 5.
setting_lock_out = Czas blokady klawiatury
setting_lock_out_hint = Puste pole oznacza 5min.

connection_change = Zmień
connection_secret_hint = Zapisana wartość jest ukryta. Zostaw puste, aby ją zachować.
broker_title = Broker MQTT
broker_purpose = Broker przekazuje zdarzenia do systemu Home Assistant, biura głównego lub innych programów.
broker_add = Połącz z brokerem
broker_url = Adres brokera
broker_url_hint = Na przykład mqtt://192.168.1.20 albo, z szyfrowaniem, mqtts://broker.example.com.
broker_user = Nazwa użytkownika
broker_password = Hasło
broker_home_assistant = Pokaż przejścia w Home Assistant
broker_site = Nazwa tego obiektu w tematach MQTT
broker_site_hint = Puste pole oznacza main. Każdy obiekt na jednym brokerze musi mieć inną nazwę.
broker_prefix = Prefiks wykrywania Home Assistant
broker_prefix_hint = Puste pole oznacza homeassistant.
broker_follow = Biuro główne, któremu podlega obiekt
broker_follow_hint = Wpisz nazwę, którą biuro główne ma w tematach MQTT. Ten obiekt będzie stamtąd pobierał osoby i reguły.
broker_head_office = Ten serwer jest biurem głównym i nie ma własnych przejść
broker_remove = Usunąć broker?
broker_remove_effect = Przestanie dostawać zdarzenia i nie będzie już mógł otwierać przejść.
webhooks_title = Webhooki
webhooks_none = Brak webhooków
webhooks_purpose = Webhook wysyła każde zdarzenie pod adres internetowy innego programu.
webhook_add = Dodaj webhook
webhook_url = Adres internetowy
webhook_url_hint = Na przykład https://example.com/doors.
webhook_timeout_hint = Puste pole oznacza 15s.
webhook_events = Wysyłane zdarzenia
webhook_events_hint = Aby wysyłać wszystkie zdarzenia, niczego nie zaznaczaj.
webhook_all_events = Wszystkie zdarzenia
webhook_renew = Utwórz nowy tajny klucz. Stary przestanie działać.
webhook_secret_shown = Zapisano webhook. Podaj ten tajny klucz programowi, który odbiera zdarzenia, aby mógł je weryfikować. Klucza nie da się wyświetlić ponownie.
webhook_remove = Usunąć webhook „{ $name }”?
webhook_remove_effect = Zdarzenia nie będą już do niego wysyłane.

backup_none_yet = Nie wykonano jeszcze żadnej kopii zapasowej.
backup_age_minutes = Ostatnią poprawną kopię wykonano { $count ->
        [0] przed chwilą
        [one] minutę temu
        [few] { $count } minuty temu
       *[many] { $count } minut temu
    }.
backup_age_hours = Ostatnią poprawną kopię wykonano { $count } { $count ->
        [one] godzinę
        [few] godziny
       *[many] godzin
    } temu.
backup_age_days = Ostatnią poprawną kopię wykonano { NUMBER($count) } { $count ->
        [one] dzień
       *[other] dni
    } temu.
backup_banner = Automatyczne kopie zapasowe nie są wykonywane.
backup_switched_off = Automatyczne kopie zapasowe są wyłączone.
backup_now = Utwórz kopię teraz
backup_done = Kopia została zapisana i sprawdzona.
backup_files = Kopie w folderze
backup_no_files = W folderze nie ma kopii
backup_no_files_next = Aby ją wykonać, naciśnij „Utwórz kopię teraz”.
backup_time = Czas
backup_size = Rozmiar
backup_kilobytes = { NUMBER($count) } kB
backup_automatic = Kopie automatyczne
backup_folder = Folder
backup_folder_hint = Folder na komputerze serwera, najlepiej na innym dysku lub w pamięci USB. Kopie zawierają PIN-y, więc dobrze go chroń. Zostaw puste, aby użyć folderu obok bazy danych.
backup_hours = Co ile godzin tworzyć kopię
backup_hours_hint = Puste pole oznacza 24. Wpisz 0, aby wyłączyć kopie automatyczne.
backup_keep = Ile kopii przechowywać
backup_keep_hint = Puste pole oznacza 7. Kopie wykonane ręcznie nigdy nie są usuwane.
backup_upload = Kopia z innego komputera
backup_upload_file = Plik kopii
backup_upload_hint = Może mieć do { $mebibytes } MB. Większy plik skopiuj do folderu kopii zapasowych.
backup_upload_button = Dodaj do listy
backup_uploaded = Kopia została sprawdzona i jest na liście. Nie została przywrócona.
restore_title = Przywracanie kopii zapasowej
restore_button = Przywróć
restore_effect = Osoby, reguły i dziennik wrócą do stanu z tej kopii. Karty zablokowane później pozostaną zablokowane. Obecna baza danych zostanie zachowana pod inną nazwą.
restore_pause = Serwer na chwilę się zatrzyma i przejścia, na których to on decyduje, nie będą się wtedy otwierać. Potem wszyscy muszą zalogować się ponownie. Twoje hasło się nie zmieni.
restore_exact = Cofnij też późniejsze blokady i wymazania danych
restore_exact_hint = Zaznacz tylko wtedy, gdy zrobiono je przez pomyłkę. Zgubione karty znów zaczną działać.
restore_working = Trwa przywracanie kopii. Zaloguj się ponownie, gdy strona o to poprosi.
restore_done = Przywrócono kopię zapasową.
restore_failed = nie przywrócono kopii i niczego nie zmieniono
restore_later_changes_lost = Badgewire nie wie, co zmieniono po wykonaniu tej kopii. Zablokuj ponownie wszystkie karty zgubione od tego czasu.
restore_people_returned = Te osoby usunięto po wykonaniu kopii, a teraz znów mogą wejść: { $names }.
restore_still_blocked = Nadal zablokowane: { $names }.
restore_still_erased = Dane { NUMBER($count) } { $count ->
        [one] osoby
       *[other] osób
    } pozostają wymazane.
restore_still_revoked = Te tokeny i konta pozostają usunięte lub zachowują niższą rolę: { $names }.
restore_replaced = Poprzednią bazę danych zachowano jako { $path }.

takeover_none = W tym obiekcie nie ma kontrolerów Soyal
takeover_none_next = Tylko kontrolery Soyal przechowują własnych użytkowników, których można przejąć.
takeover_controller = Kontroler
takeover_state = Stan
takeover_users = Użytkownicy
takeover_reading = Odczyt: { $percent }%
takeover_writing = Zapis: { $percent }%
takeover_failed = Błąd
takeover_left_alone = Ma użytkowników z innego programu
takeover_observed = Tylko podgląd
takeover_managed = Zarządzany przez Badgewire
takeover_handed_back = Oddany
takeover_waiting = Czeka
takeover_read_again = Odczytaj kontrolery ponownie
takeover_import_step = 1. Skopiuj użytkowników
takeover_import_words = Badgewire skopiuje z kontrolerów karty, przejścia, harmonogramy (strefy czasowe) i święta. Niczego w nich nie zapisze, a przejścia będą działać bez przerwy.
takeover_import = Kopiuj użytkowników
takeover_names = Plik z nazwiskami
takeover_names_hint = Kontroler nie zna nazwisk. W programie 701Client wyeksportuj użytkowników jako tekst i wybierz tu plik UserCard.txt. Możesz też przejść dalej bez pliku.
takeover_preview = Podgląd
takeover_found = Niczego jeszcze nie zmieniono. Użytkownicy w kontrolerach: { NUMBER($users) }. Osoby w Badgewire: { NUMBER($people) }.
takeover_changed = Od ostatniego podglądu coś się zmieniło. Sprawdź nowy podgląd.
takeover_import_confirm = Kopiuj tych użytkowników
takeover_imported = Skopiowano { NUMBER($count) } { $count ->
        [one] osobę
        [few] osoby
       *[many] osób
    }.
takeover_adopt_step = 2. Przekaż zarządzanie programowi Badgewire
takeover_adopt_words = Do tego czasu żadna zmiana wprowadzona w Badgewire nie dotrze do tych kontrolerów. Najpierw zobaczysz, kto zyska, a kto straci dostęp.
takeover_dry_run = Zobacz, co się zmieni
takeover_adopt_effect = Badgewire najpierw zapisze zawartość każdego kontrolera, aby można było do niej wrócić. Od tej chwili będzie utrzymywać w kontrolerach własne osoby i reguły, a wszystkich innych użytkowników usunie.
takeover_adopt = Przejmij kontrolery
takeover_no_effect = Nikt nie zyska ani nie straci dostępu.
takeover_effect = Uprawnienia do odebrania: { NUMBER($losses) }. Uprawnienia do nadania: { NUMBER($gains) }.
takeover_card = Karta { $card }
takeover_pin = PIN użytkownika { $slot }
takeover_gains = { $who } zyska dostęp do przejścia „{ $door }”.
takeover_gains_part = { $who } zyska dodatkowe godziny, daty lub sposoby otwierania przejścia „{ $door }”.
takeover_loses = { $who } straci dostęp do przejścia „{ $door }”.
takeover_loses_part = { $who } straci część godzin, dat lub sposobów otwierania przejścia „{ $door }”.
takeover_hand_back_title = Powrót do starego programu
takeover_hand_back_words = Badgewire może przywrócić kontrolerom zawartość sprzed przejęcia.
takeover_hand_back_dry_run = Zobacz, co zmieni powrót
takeover_hand_back_effect = Każdy kontroler odzyska dawnych użytkowników, oprócz tych, których zablokowano lub usunięto. Potem Badgewire przestanie aktualizować kontrolery, więc zablokowanie tutaj karty nic nie da.
takeover_hand_back = Oddaj kontrolery
takeover_take_back_title = Badgewire nie zarządza kontrolerami
takeover_take_back_words = Zamknij Badgewire dopiero wtedy, gdy każdy kontroler powyżej będzie miał stan „Oddany”. Do tego czasu trwa zapisywanie jego dawnych użytkowników.
takeover_take_back = Zacznij przejęcie od nowa

setup_steps = Kroki
setup_step_port = Znajdź urządzenia
setup_step_doors = Nazwij przejścia
setup_step_people = Dodaj osoby
setup_step_card = Sprawdź kartę
setup_start = Skonfiguruj przejścia
setup_connect = Podłącz czytniki lub kontrolery do tego komputera i włącz je. Zamknij inne programy, które z nich korzystają. Wyszukiwanie niczego nie zmienia w urządzeniach.
setup_search = Szukaj
setup_by_hand = Dodaj magistralę bez wyszukiwania
setup_searching = Wyszukiwanie: { $percent }%
setup_found = Znaleziono { $count } { $count ->
        [one] urządzenie
        [few] urządzenia
       *[many] urządzeń
    }.
setup_device_at = { $device }, adres { $address }
setup_needs_key = Ten kontroler używa szyfrowania. Wpisz później jego klucz w ustawieniach przejścia.
setup_shared_address = Możliwe, że dwa urządzenia mają adres { $address }. Podłącz je pojedynczo i nadaj każdemu inny adres.
setup_mixed = Odpowiadają też urządzenia innego rodzaju. Wymagają osobnej magistrali, więc je pominięto.
setup_need_not_wait = Jeśli to już wszystkie Twoje urządzenia, nie musisz czekać do końca.
setup_use_devices = Użyj tych urządzeń
setup_other_port = Szukaj ponownie
setup_line_name = Magistrala { $number }
setup_door_name = Drzwi { $number }
setup_no_doors = Nie ma przejść do nazwania
setup_doors_words = Przy każdym przejściu naciśnij „Testuj”. Przekaźnik kliknie, a zamek na chwilę się otworzy. Dzięki temu poznasz, które to przejście.
setup_door_name_label = Nazwa przejścia
setup_test_door = Testuj
setup_second_door = Ten kontroler ma drugie przejście
setup_save_names = Zapisz i przejdź dalej
setup_names_saved = Zapisano nazwy.
setup_reading = Badgewire szuka użytkowników w kontrolerach
setup_reading_words = Może to potrwać kilka minut. Jeśli w kontrolerze są użytkownicy, możesz ich zachować.
setup_has_users = W kontrolerze są już użytkownicy
setup_has_users_words = Badgewire niczego nie zmieni w tym kontrolerze, dopóki go nie przejmiesz. Najpierw skopiuj jego użytkowników, aby nikt nie stracił dostępu.
setup_people_words = Zaimportuj osoby z arkusza z kolumnami „Imię i nazwisko” oraz „Karta”. Trafią do grupy „all”, która otwiera wszystkie przejścia o każdej porze. Możesz wybrać inną grupę, a reguły ustalić później.
setup_people_count = Na liście obiektu { $count ->
        [one] jest teraz { NUMBER($count) } osoba
        [few] są teraz { NUMBER($count) } osoby
       *[many] jest teraz { NUMBER($count) } osób
    }.
setup_import = Importuj arkusz
setup_skip_import = Dalej bez arkusza
setup_present_card = Przyłóż teraz kartę do czytnika. Wynik pojawi się tutaj.
setup_controllers_behind = Te kontrolery nie mają jeszcze wszystkich osób:
setup_unknown_card = Czytnik działa. Odczytał kartę { $card }, która do nikogo jeszcze nie należy.
setup_holder = Czyja to karta?
setup_holder_hint = Ta osoba będzie mogła otwierać wszystkie przejścia.
setup_enrol = Dodaj tę osobę
setup_try_again = Tę kartę ma teraz { $name }. Przyłóż ją ponownie do czytnika.
setup_refused = Karta została odrzucona na przejściu „{ $door }”.
setup_works = Działa: { $who } otwiera przejście „{ $door }”.
setup_next_steps = Teraz możesz utworzyć grupy i harmonogramy w Regułach oraz wybrać folder kopii zapasowych w Ustawieniach.
setup_keep_running = Badgewire działa, dopóki otwarte jest jego czarne okno. Aby program uruchamiał się razem z systemem, zamknij to okno, uruchom Badgewire ponownie i wybierz „Uruchamiaj z Windows”.
setup_finish = Zakończ
