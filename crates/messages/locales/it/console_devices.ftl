devices_empty = Ancora nessun dispositivo
devices_line = Linea { $name }
devices_family = Dispositivi
devices_port = Porta
devices_errors = Errori in 5 minuti
devices_error_rate = { $percent }% su { NUMBER($count) }
devices_poll_time = Tempo di ciclo
devices_milliseconds = { NUMBER($count) } ms
devices_no_answers = Nessuna risposta
devices_door_online = { $door }: online
devices_door_offline = { $door }: offline
devices_door_connecting = { $door }: in connessione
devices_frames_link = Ultimi pacchetti
devices_frames_link_where = sulla linea { $line }
devices_report_link = Scarica un rapporto
devices_report_link_where = della linea { $line }
devices_report_hint = Il rapporto mostra i messaggi dei dispositivi di una linea. Non contiene PIN, password o numeri di tessera. Invialo agli autori di Badgewire se un dispositivo non funziona come dovrebbe.

phase_offline = Offline
phase_waiting = In attesa
phase_reading = In lettura
phase_writing = In scrittura
phase_up_to_date = Aggiornata
phase_checking = In verifica
phase_observed = Solo osservata
phase_left_alone = Non gestita
phase_handed_back = Restituita
phase_failed = Errore

controller_title = Centralina { $name }: { $doors }
controller_series = Serie
controller_firmware = Firmware
controller_clock = Orologio
controller_clock_correct = Esatto
controller_clock_fast = Avanti di { NUMBER($count) } s
controller_clock_slow = Indietro di { NUMBER($count) } s
controller_free_slots = Posizioni libere
controller_free_of = { NUMBER($free) } su { NUMBER($total) }
controller_writes = Modifiche da scrivere
controller_lockdown_time = Tempo per memorizzare un blocco generale
controller_not_known = Non ancora noto
controller_reading = Lettura: { $percent }%
controller_writing = Scrittura: { $percent }%
controller_progress = { $progress }, { $left }
controller_note_less = Alcune persone hanno meno accessi di quelli previsti dalle regole
controller_note_depends = La centralina resta aggiornata solo finché il gateway è in funzione
controller_note_unverified = Alcuni dati sono stati scritti, ma non si possono verificare
controller_note_missing = Alla centralina manca una funzione
controller_note_other_doors = Alcune persone mantengono varchi che non sono nel file dell’impianto
controller_note_more_people = { $people } e altri

frames_title = Pacchetti sulla linea { $line }
frames_pause = Pausa
frames_empty = Ancora nessun pacchetto
frames_empty_advice = Controlla che la porta si possa aprire.
frames_times = { NUMBER($count) } volte
frames_sent = Inviato
frames_received = Ricevuto
frames_no_reply = Nessuna risposta ricevuta.
frames_hint = I pacchetti ripetuti compaiono una sola volta, con l’ora dell’ultima ripetizione. I PIN sono sostituiti da zeri.

connection_heading = Connessione
connection_broker = Broker { $name }
connection_webhook = Webhook { $name }
connection_waiting = Eventi in attesa
connection_working = Funziona
connection_failing = Non funziona

sites_empty = Ancora nessun impianto
sites_empty_advice = Nel gateway di ogni impianto indica lo stesso broker in `[mqtt]` e un nome `site` diverso. Con `follow`, l’impianto riceve anche le persone e le regole da questa sede centrale.
sites_door_count = { NUMBER($count) } { $count ->
        [one] varco
       *[other] varchi
    }
sites_event_count = { NUMBER($count) } { $count ->
        [one] evento
       *[other] eventi
    }
sites_events_missing = { NUMBER($count) } ancora da ricevere
sites_online = Online
sites_not_connected = Non connesso
sites_unknown = Sconosciuto
sites_doors_offline = Offline: { $doors }
sites_doors_alarm = Allarme: { $doors }
sites_rules = Persone e regole
sites_rules_applied = Regole applicate
sites_rules_partly_applied = Regole applicate in parte
sites_rules_not_yet_at = Non ancora presso { $doors }
sites_rules_behind = Regole da applicare
sites_rules_own = Ha regole proprie
sites_button_forget = Dimentica
sites_forget_question = Dimenticare l’impianto { $name }?
sites_forget_effect = La sede centrale smette di elencare l’impianto e di attenderlo, finché non torna online. I suoi eventi restano nello storico.
sites_forgotten = L’impianto { $name } è stato dimenticato.
