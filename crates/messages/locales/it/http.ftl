bad_parameter = parametro non valido ({ $error })
send_token = invia Authorization: Bearer TOKEN, con un token creato da `badgewire token create`
certificate_unusable = impossibile usare il certificato in { $path }: { $error }
    .hint = indica in [http] un certificato e la sua chiave, in file PEM che questo utente possa leggere
private_key_unusable = impossibile usare la chiave in { $path }: { $error }
    .hint = indica in [http] un certificato e la sua chiave, in file PEM che questo utente possa leggere
limit_out_of_range = il parametro limit non è valido: usa un valore da 1 a { $most }
too_many_slow_uploads = sono in corso troppi caricamenti lenti, quindi non è stato fatto nulla
    .hint = riprova tra un minuto
body_too_large = il contenuto della richiesta supera { $mebibytes } MiB
body_too_slow = il contenuto della richiesta si è interrotto o è arrivato troppo lentamente
    .hint = invia almeno { $least } byte al secondo
body_unreadable = il contenuto della richiesta non si può leggere: { $error }
body_not_an_object = il contenuto della richiesta deve essere un oggetto JSON
body_invalid = il contenuto della richiesta non è quello previsto: { $error }
token_role_too_low = serve il ruolo di { $role ->
        [viewer] osservatore
        [cashier] cassiere
        [operator] operatore
        [admin] amministratore
       *[other] { $role }
    }, mentre il token { $token } ha il ruolo di { $own_role ->
        [viewer] osservatore
        [cashier] cassiere
        [operator] operatore
        [admin] amministratore
       *[other] { $own_role }
    }
token_missing = non è stato indicato nessun token
token_unknown = il token è sconosciuto
change_http_listen = chiudi il programma che sta usando l’indirizzo, oppure imposta un altro indirizzo con listen in [http]
cannot_listen = impossibile mettersi in ascolto su { $listen }: { $error }
    .hint = indica un altro indirizzo con --listen
request_failed = la richiesta non è riuscita per un errore interno del gateway; segnalalo agli autori
no_such_route = questo percorso non esiste
    .hint = l’elenco è in /api/openapi.json
method_not_allowed = questo percorso non accetta quel metodo
bad_last_event_id = Last-Event-ID deve essere il valore id o seq di un evento
stream_has_no_limit = un flusso non può avere un limite e non può iniziare dagli eventi più recenti
too_many_streams = sono aperti { $most } flussi e non ne sono ammessi altri
    .hint = chiudine uno, oppure richiedi gli eventi a intervalli
gateway_stopping = esito sconosciuto: il gateway si sta arrestando

not_done = operazione non eseguita
group_exists = il gruppo { $name } esiste già
schedule_exists = la fascia oraria { $name } esiste già
person_is_blocked = Il blocco di { $name } è attivo.
person_block_pending = Il blocco di { $name } è in attesa presso { $doors }.
person_is_unblocked = Il blocco di { $name } è stato tolto.
person_unblock_pending = Il blocco di { $name } è stato tolto, ma la modifica non ha ancora raggiunto { $doors }.
card_is_blocked = La tessera { $card } di { $holder } è bloccata.
card_block_pending = Il blocco della tessera { $card } di { $holder } è in attesa presso { $doors }.
card_is_unblocked = La tessera { $card } non è più bloccata.
card_unblock_pending = Il blocco della tessera { $card } è stato tolto, ma la modifica non ha ancora raggiunto { $doors }.
no_such_page = questa pagina non esiste
not_a_whole_number = «{ $text }» non è un numero intero
edited_meanwhile = qualcun altro ha cambiato questi dati mentre li stavi modificando
    .hint = ricarica la pagina per vedere la sua modifica, oppure salva di nuovo per sostituirla
file_missing = scegli un file
upload_unreadable = il file caricato non si può leggere: { $error }
signed_out = la sessione è chiusa, quindi non è stato fatto nulla
    .hint = accedi di nuovo in un’altra scheda, così non perdi quello che hai scritto qui
role_too_low = serve il ruolo di { $role ->
        [viewer] osservatore
        [cashier] cassiere
        [operator] operatore
        [admin] amministratore
       *[other] { $role }
    }, mentre tu hai quello di { $own_role ->
        [viewer] osservatore
        [cashier] cassiere
        [operator] operatore
        [admin] amministratore
       *[other] { $own_role }
    }
    .hint = rivolgiti a un amministratore
wrong_demo_link = questo non è il link della demo in esecuzione
    .hint = apri il link che la demo ha mostrato all’avvio
several_people_fit = la ricerca corrisponde a più persone
    .hint = prova con { $people }
too_many_sign_ins = Troppi tentativi. Attendi un minuto e riprova.
passwords_differ = Le due password sono diverse. Scrivi due volte la stessa.
try_part_of_name = prova con una parte del nome o con il numero di una tessera
holiday_exists = questo giorno è già una festività
    .hint = rimuovi prima la festività esistente
window_has_no_day = spunta almeno un giorno, oppure rimuovi l’intervallo
window_needs_time = indica un orario, ad esempio 08:30
unknown_site_mode = la modalità deve essere release o lockdown
ticket_day_is_past = Questo giorno è già passato, quindi i biglietti non funzionerebbero mai.
tickets_need_group = Spunta un gruppo che apre una corsia, altrimenti i biglietti non funzioneranno.
pin_set_and_removed = Digita un nuovo PIN oppure rimuovi il PIN. Non puoi fare entrambe le cose.
reader_offline = il lettore del varco { $door } è offline
    .hint = scegli un altro lettore
card_not_held = nessuno ha la tessera { $card }, ma questo numero corrisponde a { $person }
    .hint = scrivi la tessera da bloccare come compare qui; questa persona ha { $cards }
unknown_action = il modulo non indica che cosa fare

organiser_only = solo l’organizzatore può farlo
    .hint = usa il computer all’arrivo, oppure apri il link per gli aiutanti, che su quel computer si trova in «Event», «Settings»
run_has_runner = questa prova è già salvata per { $name }
    .hint = per assegnarla a un’altra persona, aprila in «Runs»
runner_entered_already = un concorrente con questo nome, questa società e questa e-card è già iscritto
    .hint = salva di nuovo per iscriverne un secondo
starter_missing = scrivi un nome o una e-card
unknown_runner_state = un concorrente può essere segnato solo come entered, started, not_started o back
runner_marked_meanwhile = nel frattempo lo stato di { $runner } è diventato «{ $state }»
    .hint = ricontrolla l’elenco
doubts_changed = i motivi per cui potrebbe mancare una lettura sono cambiati
    .hint = rileggili
not_a_unit_code = «{ $text }» non è il codice di una stazione, da 1 a 249
unit_code_missing = scrivi il codice della stazione
not_seconds = «{ $text }» non è un numero di secondi
points_without_score = Solo un percorso score ha punti, tempo massimo o penalità. Scegli «Score», oppure togli questi valori.
course_exists = esiste già un percorso con questo nome
    .hint = scegli un altro nome
