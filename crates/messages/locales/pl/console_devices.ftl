devices_empty = Nie ma jeszcze urządzeń
devices_line = Magistrala „{ $name }”
devices_family = Urządzenia
devices_port = Port
devices_errors = Błędy z 5 minut
devices_error_rate = { $percent }% z { NUMBER($count) }
devices_poll_time = Czas odpytania
devices_milliseconds = { NUMBER($count) } ms
devices_no_answers = Brak odpowiedzi
devices_door_online = { $door }: połączono
devices_door_offline = { $door }: brak łączności
devices_door_connecting = { $door }: łączenie
devices_frames_link = Ostatnie ramki
devices_frames_link_where = na magistrali „{ $line }”
devices_report_link = Pobierz raport
devices_report_link_where = z magistrali „{ $line }”
devices_report_hint = Raport pokazuje komunikaty urządzeń na magistrali. Nie zawiera PIN-ów, haseł ani numerów kart. Wyślij go twórcom Badgewire, gdy urządzenie nie działa tak, jak powinno.

phase_offline = Brak łączności
phase_waiting = Czeka
phase_reading = Trwa odczyt
phase_writing = Trwa zapis
phase_up_to_date = Aktualny
phase_checking = Sprawdzanie
phase_observed = Tylko podgląd
phase_left_alone = Niezarządzany
phase_handed_back = Oddany
phase_failed = Błąd

controller_title = Kontroler { $name }: { $doors }
controller_series = Seria
controller_firmware = Firmware
controller_clock = Zegar
controller_clock_correct = Dokładny
controller_clock_fast = Spieszy się o { NUMBER($count) } s
controller_clock_slow = Spóźnia się o { NUMBER($count) } s
controller_free_slots = Wolne pozycje
controller_free_of = { NUMBER($free) } z { NUMBER($total) }
controller_writes = Zmiany do zapisania
controller_lockdown_time = Czas zapisu blokady obiektu
controller_not_known = Jeszcze nie wiadomo
controller_reading = Odczyt: { $percent }%
controller_writing = Zapis: { $percent }%
controller_progress = { $progress }, { $left }
controller_note_less = Niektóre osoby mają węższy dostęp, niż wynika z reguł
controller_note_depends = Dane w kontrolerze są poprawne tylko wtedy, gdy działa serwer
controller_note_unverified = Część danych zapisano, ale nie da się ich sprawdzić
controller_note_missing = W kontrolerze brakuje funkcji
controller_note_other_doors = Niektóre osoby zachowują dostęp do przejść spoza pliku obiektu
controller_note_more_people = { $people } i inni

frames_title = Ramki na magistrali „{ $line }”
frames_pause = Wstrzymaj
frames_empty = Nie ma jeszcze ramek
frames_empty_advice = Sprawdź, czy port daje się otworzyć.
frames_times = { NUMBER($count) } razy
frames_sent = Wysłano
frames_received = Odebrano
frames_no_reply = Nie odebrano odpowiedzi.
frames_hint = Powtarzające się ramki są pokazane raz, z czasem ostatniego powtórzenia. PIN-y zastąpiono zerami.

connection_heading = Połączenie
connection_broker = Broker { $name }
connection_webhook = Webhook { $name }
connection_waiting = Zdarzenia w kolejce
connection_working = Działa
connection_failing = Nie działa

sites_empty = Nie ma jeszcze obiektów
sites_empty_advice = Na serwerze każdego obiektu ustaw ten sam broker w `[mqtt]` i osobną nazwę `site`. Z ustawieniem `follow` obiekt pobiera też osoby i reguły z tego biura głównego.
sites_door_count = { NUMBER($count) } { $count ->
        [one] przejście
        [few] przejścia
       *[many] przejść
    }
sites_event_count = { NUMBER($count) } { $count ->
        [one] zdarzenie
        [few] zdarzenia
       *[many] zdarzeń
    }
sites_events_missing = Jeszcze nie odebrano: { NUMBER($count) }
sites_online = Połączony
sites_not_connected = Niepołączony
sites_unknown = Nieznany
sites_doors_offline = Brak łączności: { $doors }
sites_doors_alarm = Alarm: { $doors }
sites_rules = Osoby i reguły
sites_rules_applied = Reguły wprowadzone
sites_rules_partly_applied = Wprowadzone częściowo
sites_rules_not_yet_at = Jeszcze nie dotarły do przejść: { $doors }
sites_rules_behind = Reguły czekają
sites_rules_own = Ma własne reguły
sites_button_forget = Usuń z listy
sites_forget_question = Usunąć obiekt „{ $name }” z listy?
sites_forget_effect = Biuro główne przestanie pokazywać ten obiekt i czekać na niego, dopóki znów się nie połączy. Zdarzenia z obiektu zostaną w dzienniku.
sites_forgotten = Usunięto obiekt „{ $name }” z listy.
