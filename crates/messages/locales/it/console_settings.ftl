section_settings = Impostazioni
tab_lines = Linee e varchi
tab_takeover = Presa in carico
tab_backups = Backup
tab_connections = Connessioni
tab_general = Generali
settings_saved = Le impostazioni sono state salvate.
settings_more = Altre impostazioni
settings_cannot_undo = L’operazione non si può annullare.
settings_file_banner = Il file dell’impianto contiene una modifica che il gateway non può usare. I varchi continuano a funzionare con le impostazioni precedenti.
settings_see_why = Vedi il motivo

settings_add_line = Aggiungi una linea
settings_change_line = Modifica la linea
settings_no_lines = Ancora nessun dispositivo collegato
settings_no_lines_next = Collega i lettori o le centraline a questo computer e premi «Aggiungi una linea».
settings_kept_in = Queste impostazioni sono salvate nel file dell’impianto { $path }.
settings_line_saved = La linea { $name } è stata salvata.
settings_remove_line = Rimuovere la linea { $name }?
settings_remove_line_effect = Anche i suoi varchi vengono rimossi e tolti da tutti i gruppi. I loro eventi restano nello storico.
settings_line_removed = La linea { $name } è stata rimossa.
settings_door = Varco
settings_door_device = Dispositivo
settings_door_answers = Risponde
settings_door_silent = Non risponde
settings_door_connecting = In connessione
settings_door_address = Indirizzo { $address }
settings_door_address_and_channel = Indirizzo { $address }, canale { $channel }
settings_add_door = Aggiungi un varco
settings_change_door = Modifica
settings_new_door_is_closed = Se aggiungi un altro varco di una centralina già presa in carico, i suoi utenti perdono quel varco finché non lo assegni ai loro gruppi in «Regole».
settings_door_saved = Il varco { $name } è stato salvato.
settings_remove_door = Rimuovere il varco { $name }?
settings_remove_door_effect = Viene tolto da tutti i gruppi. I suoi eventi restano nello storico.
settings_controller_goes_on = Una centralina Soyal continua ad aprire il varco alle tessere che ha in memoria, e Badgewire non aggiorna più quel varco.
settings_door_removed = Il varco { $name } è stato rimosso.
settings_left_over = Ci sono regole per il varco { $name }, che non esiste più
settings_left_over_give = Assegnale a
settings_left_over_move = Sposta le regole
settings_left_over_delete = Elimina le regole
settings_left_over_question = Eliminare le regole del varco { $name }?
settings_left_over_done = Nessuna regola usa più il varco { $name }.

setting_usual = Predefinito per questo modello
setting_yes = Sì
setting_no = No
setting_protocol = Tipo di dispositivo
setting_baud = Velocità in baud
setting_baud_hint = Lascia vuoto per usare la velocità predefinita.
setting_timeout = Tempo di attesa della risposta
setting_timeout_hint = Ad esempio 500ms. Compilalo solo se la rete è lenta.
setting_gap = Pausa prima di ogni comando
setting_gap_hint = Ad esempio 5ms. Serve solo con alcuni adattatori.
setting_software_parity = L’adattatore non gestisce la parità, quindi se ne occupa Badgewire
setting_line = Linea
setting_id = Indirizzo del dispositivo
setting_id_hint = Ogni dispositivo di una linea ha un numero diverso.
setting_channel = Canale
setting_channel_hint = Lascia vuoto per il primo varco di una centralina. Scrivi 1 per il secondo.
setting_dialect = Serie della centralina
setting_dialect_721e = AR-721E
setting_dialect_h = Serie H, ad esempio AR-721H
setting_dialect_e = Serie E, ad esempio AR-837E
setting_direction = Direzione
setting_direction_hint = Per le presenze e l’appello contano solo le entrate e le uscite.
setting_direction_none = Varco interno
setting_direction_in = Entrata
setting_direction_out = Uscita
setting_decide = Chi decide se una tessera apre
setting_decide_controller = La centralina
setting_decide_host = Il gateway
setting_pulse = Tempo di apertura della serratura
setting_pulse_hint = Ad esempio 3s. Per le serie H ed E, scrivi il tempo del relè impostato nella centralina.
setting_output = Uscita che comanda la serratura o la sbarra
setting_output_hint = Lascia vuoto per usare l’uscita 1.
setting_exit_input = Ingresso del pulsante di uscita
setting_contact_input = Ingresso del contatto porta
setting_fire_input = Ingresso dell’allarme antincendio
setting_tamper_input = Ingresso del contatto antimanomissione
setting_inverted_inputs = Ingressi attivi quando sono spenti
setting_inverted_hint = Ad esempio 1, 3.
setting_left_open = Segnala il varco lasciato aperto dopo
setting_left_open_hint = Ad esempio 30s. Serve un contatto porta.
setting_tamper_switch = AR-721E: è collegato un contatto antimanomissione
setting_exit_reader = Serie H: il secondo lettore è sull’altro lato del varco
setting_users = Serie H: numero di utenti che la centralina può contenere
setting_users_hint = 1024 o 3072. Lascia vuoto se non lo sai.
setting_key = Serie E: chiave di cifratura
setting_key_hint = 16 o 32 cifre esadecimali. Lascia vuoto per mantenere la chiave salvata.
setting_mqtt_unlock = Consenti a MQTT e Home Assistant di aprire questo varco
setting_move_together = Se cambio la linea o l’indirizzo, sposta anche gli altri varchi di questa centralina

setting_zone = Fuso orario
setting_zone_hint = Vale per le fasce orarie e per gli orologi delle centraline.
setting_zone_of_computer = Lo stesso di questo computer
setting_keep_days = Giorni di conservazione degli eventi
setting_keep_days_hint = Gli eventi più vecchi vengono eliminati. Lascia vuoto per conservarli per sempre.
setting_delete_older = Sì, elimina tutti gli eventi più vecchi di { NUMBER($days) } { $days ->
        [one] giorno
       *[other] giorni
    }
setting_confirm_deletion = gli eventi eliminati non si possono recuperare; per confermare, spunta questa casella e salva di nuovo
setting_attempts = PIN errati prima del blocco del tastierino
setting_attempts_hint = Se lasci vuoto, vale 5.
setting_lock_out = Durata del blocco del tastierino
setting_lock_out_hint = Se lasci vuoto, vale 5min.

connection_change = Modifica
connection_secret_hint = Il valore salvato non viene mostrato. Lascia vuoto per mantenerlo.
broker_title = Broker MQTT
broker_purpose = Un broker inoltra gli eventi a Home Assistant, a una sede centrale o ad altri programmi.
broker_add = Collega un broker
broker_url = Indirizzo del broker
broker_url_hint = Ad esempio mqtt://192.168.1.20, oppure mqtts://broker.example.com con cifratura.
broker_user = Nome utente
broker_password = Password
broker_home_assistant = Mostra i varchi in Home Assistant
broker_site = Nome di questo impianto nei topic
broker_site_hint = Se lasci vuoto, vale main. Ogni impianto collegato a un broker deve avere un nome diverso.
broker_prefix = Prefisso di discovery di Home Assistant
broker_prefix_hint = Se lasci vuoto, vale homeassistant.
broker_follow = Sede centrale da seguire
broker_follow_hint = Scrivi il nome che la sede centrale ha nei topic. Questo impianto riceverà da lì le persone e le regole.
broker_head_office = Questo gateway è una sede centrale e non ha varchi propri
broker_remove = Rimuovere il broker?
broker_remove_effect = Non riceverà più eventi e non potrà più aprire i varchi.
webhooks_title = Webhook
webhooks_none = Nessun webhook
webhooks_purpose = Un webhook invia ogni evento all’indirizzo web di un altro programma.
webhook_add = Aggiungi un webhook
webhook_url = Indirizzo web
webhook_url_hint = Ad esempio https://example.com/doors.
webhook_timeout_hint = Se lasci vuoto, vale 15s.
webhook_events = Eventi da inviare
webhook_events_hint = Per inviare tutti gli eventi, non spuntare nulla.
webhook_all_events = Tutti gli eventi
webhook_renew = Crea una nuova chiave segreta. Quella vecchia smette di funzionare.
webhook_secret_shown = Il webhook è stato salvato. Inserisci questa chiave segreta nel programma che riceve gli eventi, così potrà verificarli. La chiave non potrà più essere mostrata.
webhook_remove = Rimuovere il webhook { $name }?
webhook_remove_effect = Non riceverà più eventi.

backup_none_yet = Non è stato ancora fatto nessun backup.
backup_age_minutes = { $count ->
        [0] L’ultimo backup riuscito è di pochi istanti fa.
        [one] L’ultimo backup riuscito è di 1 minuto fa.
       *[other] L’ultimo backup riuscito è di { $count } minuti fa.
    }
backup_age_hours = L’ultimo backup riuscito è di { $count } { $count ->
        [one] ora
       *[other] ore
    } fa.
backup_age_days = L’ultimo backup riuscito è di { NUMBER($count) } { $count ->
        [one] giorno
       *[other] giorni
    } fa.
backup_banner = I backup automatici non vengono eseguiti.
backup_switched_off = I backup automatici sono disattivati.
backup_now = Esegui backup
backup_done = Il backup è stato salvato e verificato.
backup_files = Backup nella cartella
backup_no_files = La cartella non contiene backup
backup_no_files_next = Premi «Esegui backup» per crearne uno.
backup_time = Data e ora
backup_size = Dimensione
backup_kilobytes = { NUMBER($count) } kB
backup_automatic = Backup automatici
backup_folder = Cartella
backup_folder_hint = Una cartella sul computer del gateway, meglio se su un altro disco o su una chiavetta USB. I backup contengono i PIN, quindi tienila al sicuro. Lascia vuoto per usare la cartella accanto al database.
backup_hours = Ore tra un backup e l’altro
backup_hours_hint = Se lasci vuoto, vale 24. Scrivi 0 per disattivare i backup automatici.
backup_keep = Numero di backup da conservare
backup_keep_hint = Se lasci vuoto, vale 7. I backup che fai tu non vengono mai eliminati.
backup_upload = Backup di un altro computer
backup_upload_file = File di backup
backup_upload_hint = Al massimo { $mebibytes } MB. Se il file è più grande, copialo nella cartella dei backup.
backup_upload_button = Aggiungi all’elenco
backup_uploaded = Il backup è stato verificato e aggiunto all’elenco. Non è stato ripristinato.
restore_title = Ripristina un backup
restore_button = Ripristina
restore_effect = Le persone, le regole e lo storico tornano com’erano in questo backup. Le tessere bloccate nel frattempo restano bloccate. Il database attuale viene conservato con un altro nome.
restore_pause = Il gateway si ferma per qualche istante, e intanto i varchi in cui decide il gateway non si aprono. Poi tutti devono accedere di nuovo. La tua password non cambia.
restore_exact = Annulla anche i blocchi e le cancellazioni di dati successivi
restore_exact_hint = Spunta solo se sono stati fatti per errore. Le tessere smarrite torneranno a funzionare.
restore_working = Il ripristino del backup è in corso. Accedi di nuovo quando questa pagina te lo chiede.
restore_done = Il backup è stato ripristinato.
restore_failed = il backup non è stato ripristinato e non è stato modificato nulla
restore_later_changes_lost = Badgewire non sa che cosa è cambiato dopo questo backup. Blocca di nuovo le tessere smarrite da allora.
restore_people_returned = Queste persone erano state rimosse dopo il backup e ora possono entrare di nuovo: { $names }.
restore_still_blocked = Il blocco resta attivo per: { $names }.
restore_still_erased = I dati di { NUMBER($count) } { $count ->
        [one] persona
       *[other] persone
    } restano cancellati.
restore_still_revoked = Questi token e account restano rimossi o mantengono il ruolo inferiore: { $names }.
restore_replaced = Il database precedente è conservato come { $path }.

takeover_none = Questo impianto non ha centraline Soyal
takeover_none_next = Solo le centraline Soyal hanno utenti propri che si possono prendere in carico.
takeover_controller = Centralina
takeover_state = Stato
takeover_users = Utenti
takeover_reading = In lettura: { $percent }%
takeover_writing = In scrittura: { $percent }%
takeover_failed = Errore
takeover_left_alone = Ha utenti di un altro programma
takeover_observed = Solo osservata
takeover_managed = Gestita da Badgewire
takeover_handed_back = Restituita
takeover_waiting = In attesa
takeover_read_again = Rileggi le centraline
takeover_import_step = 1. Copia gli utenti
takeover_import_words = Badgewire copia dalle centraline le tessere, i varchi, le zone orarie e le festività. Nelle centraline non viene scritto nulla e i varchi continuano a funzionare.
takeover_import = Copia gli utenti
takeover_names = File con i nomi
takeover_names_hint = Le centraline non contengono i nomi. In 701Client esporta gli utenti come testo, poi scegli il file UserCard.txt. Puoi anche continuare senza file.
takeover_preview = Anteprima
takeover_found = Non è stato ancora modificato nulla. Utenti nelle centraline: { NUMBER($users) }. Persone in Badgewire: { NUMBER($people) }.
takeover_changed = Qualcosa è cambiato dopo l’ultima anteprima. Controlla quella nuova.
takeover_import_confirm = Copia questi utenti
takeover_imported = { NUMBER($count) } { $count ->
        [one] persona copiata
       *[other] persone copiate
    }.
takeover_adopt_step = 2. Affida le centraline a Badgewire
takeover_adopt_words = Fino ad allora, nessuna modifica fatta in Badgewire raggiunge queste centraline. Prima vedrai chi otterrebbe o perderebbe l’accesso a un varco.
takeover_dry_run = Vedi che cosa cambierebbe
takeover_adopt_effect = Badgewire salva prima il contenuto di ogni centralina, così potrai tornare indietro. Da quel momento tiene le centraline allineate alle proprie persone e regole, e rimuove tutti gli altri utenti.
takeover_adopt = Prendi in carico
takeover_no_effect = Nessuno otterrebbe o perderebbe l’accesso a un varco.
takeover_effect = Accessi che verrebbero tolti: { NUMBER($losses) }. Accessi che verrebbero aggiunti: { NUMBER($gains) }.
takeover_card = La tessera { $card }
takeover_pin = Il PIN dell’utente { $slot }
takeover_gains = { $who } otterrebbe l’accesso al varco { $door }.
takeover_gains_part = { $who } otterrebbe altri orari, date o modi per aprire il varco { $door }.
takeover_loses = { $who } perderebbe l’accesso al varco { $door }.
takeover_loses_part = { $who } perderebbe alcuni orari, date o modi per aprire il varco { $door }.
takeover_hand_back_title = Torna al vecchio programma
takeover_hand_back_words = Badgewire può rimettere nelle centraline i dati che contenevano prima della presa in carico.
takeover_hand_back_dry_run = Vedi che cosa cambierebbe tornando indietro
takeover_hand_back_effect = Ogni centralina riceve di nuovo gli utenti che aveva prima, tranne quelli che hai bloccato o rimosso. Poi Badgewire non aggiorna più le centraline, quindi bloccare qui una tessera non avrà effetto.
takeover_hand_back = Restituisci le centraline
takeover_take_back_title = Badgewire non gestisce le centraline
takeover_take_back_words = Chiudi Badgewire solo quando tutte le centraline qui sopra indicano «Restituita». Fino ad allora è ancora in corso la scrittura degli utenti precedenti.
takeover_take_back = Ricomincia la presa in carico

setup_steps = Passaggi
setup_step_port = Trova i dispositivi
setup_step_doors = Dai un nome ai varchi
setup_step_people = Aggiungi le persone
setup_step_card = Prova una tessera
setup_start = Configura i varchi
setup_connect = Collega i lettori o le centraline a questo computer e accendili. Chiudi gli altri programmi che li usano. La ricerca non modifica nulla nei dispositivi.
setup_search = Cerca
setup_by_hand = Aggiungi una linea senza cercare
setup_searching = Ricerca: { $percent }%
setup_found = { $count } { $count ->
        [one] dispositivo trovato
       *[other] dispositivi trovati
    }.
setup_device_at = { $device }, indirizzo { $address }
setup_needs_key = Questa centralina usa la cifratura. In seguito inserisci la sua chiave nelle impostazioni del varco.
setup_shared_address = Due dispositivi potrebbero avere l’indirizzo { $address }. Collegali uno alla volta e assegna a ciascuno un indirizzo diverso.
setup_mixed = Rispondono anche dispositivi di un altro tipo. Richiedono una linea a parte e vengono esclusi.
setup_need_not_wait = Se i tuoi dispositivi ci sono tutti, non serve attendere la fine.
setup_use_devices = Usa questi dispositivi
setup_other_port = Cerca di nuovo
setup_line_name = Linea { $number }
setup_door_name = Varco { $number }
setup_no_doors = Non ci sono varchi a cui dare un nome
setup_doors_words = Premi «Prova» per ogni varco. Il relè scatta e il varco si sblocca per qualche istante, così capisci qual è.
setup_door_name_label = Nome del varco
setup_test_door = Prova
setup_second_door = Questa centralina ha un secondo varco
setup_save_names = Salva e continua
setup_names_saved = I nomi sono stati salvati.
setup_reading = Badgewire sta cercando utenti nelle centraline
setup_reading_words = Può volerci qualche minuto. Se una centralina contiene utenti, puoi mantenerli.
setup_has_users = Una centralina contiene già degli utenti
setup_has_users_words = Badgewire non modifica quella centralina finché non la prendi in carico. Copia prima i suoi utenti, così nessuno resta chiuso fuori.
setup_people_words = Importa le persone da un foglio di calcolo con le colonne «Nome» e «Tessera». Vengono inserite nel gruppo «all», che apre tutti i varchi a qualsiasi ora. Puoi scegliere un altro gruppo e impostare le regole in seguito.
setup_people_count = Ora l’impianto ha { NUMBER($count) } { $count ->
        [one] persona
       *[other] persone
    }.
setup_import = Importa un foglio di calcolo
setup_skip_import = Continua senza importare
setup_present_card = Avvicina ora una tessera a un lettore. Il risultato compare qui.
setup_controllers_behind = Queste centraline non hanno ancora ricevuto tutte le persone:
setup_unknown_card = Il lettore funziona. Ha letto la tessera { $card }, che non è ancora assegnata.
setup_holder = Di chi è la tessera?
setup_holder_hint = Questa persona potrà aprire tutti i varchi.
setup_enrol = Aggiungi questa persona
setup_try_again = La tessera appartiene a { $name }. Avvicinala di nuovo al lettore.
setup_refused = La tessera è stata rifiutata al varco { $door }.
setup_works = Funziona: il varco { $door } si è aperto per { $who }.
setup_next_steps = Ora puoi creare gruppi e fasce orarie in «Regole» e scegliere una cartella per i backup in «Impostazioni».
setup_keep_running = Badgewire funziona finché la sua finestra nera resta aperta. Per farlo partire insieme a Windows, chiudi quella finestra, riavvia Badgewire e scegli «Avvia con Windows».
setup_finish = Fine
