gateway_only_observes = il gateway si limita a osservare, quindi non { $action ->
       *[unlock] apre i varchi
        [lock] blocca i varchi
        [reset] esegue il reset dei lettori
        [command] invia comandi
    }
door_offline = il varco { $door } è offline, quindi { $action ->
       *[unlock] non è stato aperto
        [lock] non è stato bloccato
        [reset] non è stato resettato
        [command] non ha ricevuto il comando
    }
line_busy = la linea del varco { $door } è occupata o scollegata, quindi il varco { $action ->
       *[unlock] non è stato aperto
        [lock] non è stato bloccato
        [reset] non è stato resettato
        [command] non ha ricevuto il comando
    }
    .hint = riprova
order_too_late = il gateway ha ricevuto il comando troppo tardi, quindi il varco { $action ->
       *[unlock] non è stato aperto
        [lock] non è stato bloccato
        [reset] non è stato resettato
        [command] non ha ricevuto il comando
    }
order_not_taken = il gateway non ha prelevato il comando, quindi il varco { $action ->
       *[unlock] non è stato aperto
        [lock] non è stato bloccato
        [reset] non è stato resettato
        [command] non ha ricevuto il comando
    }
not_a_lane = il varco { $door } non è una corsia, quindi non ha un lettore di biglietti su cui eseguire il reset
cannot_lock_in_release = è attiva l’apertura generale, quindi il varco { $door } non è stato bloccato
    .hint = termina prima l’apertura generale
nothing_to_lock = il varco { $door } non è stato trovato sbloccato, quindi non c’è nulla da bloccare
sub_reader_cannot_unlock = il varco { $door } è su un lettore secondario, e Badgewire non conosce comandi per aprire un varco di questo tipo
    .hint = usa una tessera o il pulsante di uscita
device_not_heard_yet = il suo dispositivo non ha ancora risposto
stopped_during_order = esito sconosciuto: il gateway si è arrestato durante { $action ->
       *[unlock] l’apertura
        [lock] il blocco
        [reset] il reset
        [command] il comando
    }
order_unanswered = esito sconosciuto: il gateway ha ricevuto il comando, ma non ha risposto
head_office_has_no_doors = una sede centrale non ha varchi, e questo comando non viene inviato ai suoi impianti
    .hint = dai il comando in ogni impianto
fire_input_still_on = l’ingresso antincendio del varco { $door } è ancora attivo, quindi non si può terminare l’apertura generale
    .hint = azzera prima l’allarme antincendio

noun_site_database = un database di Badgewire
gateway_not_running = il gateway non è in funzione
health_database_damaged = il database è danneggiato; ripristinalo da un backup
health_storage_failing = non è possibile scrivere nel database; controlla che ci sia spazio sul disco
database_looks_new = il database sembra nuovo: non conosce gli utenti delle centraline, quindi nessuno di loro viene rimosso; scegli che cosa fare: arresta il gateway ed esegui `badgewire restore FILE`, oppure mantieni gli utenti con `badgewire controllers import`, oppure rimuovili con `badgewire controllers adopt`
    .console = il database sembra nuovo: non conosce gli utenti delle centraline, quindi nessuno di loro viene rimosso; ripristina l’ultimo backup in «Impostazioni», oppure premi «Continua con questo database» per rimuoverli
clock_behind = l’orologio di questo computer è indietro rispetto all’ultimo evento dello storico, quindi gli orologi delle centraline non vengono regolati e nessuna fascia oraria apre i varchi; regola l’orologio oppure, se è esatto, esegui `badgewire clock --trust`
    .console = l’orologio di questo computer è indietro rispetto all’ultimo evento dello storico, quindi gli orologi delle centraline non vengono regolati e nessuna fascia oraria apre i varchi; regola l’orologio oppure, se è esatto, premi «L’orologio è esatto»
clock_ahead = l’orologio di questo computer è molto avanti rispetto all’ultimo evento dello storico, quindi i vecchi eventi non vengono eliminati; regola l’orologio oppure, se è esatto, esegui `badgewire clock --trust`
    .console = l’orologio di questo computer è molto avanti rispetto all’ultimo evento dello storico, quindi i vecchi eventi non vengono eliminati; regola l’orologio oppure, se è esatto, premi «L’orologio è esatto»
not_a_time = «{ $text }» non è una data o un orario come 2027-03-04, 2027-03-04T08:15 o 08:15
clock_trusted = l’orologio è considerato esatto, anche se non concorda con gli orari dello storico
storage_restored = eventi rimasti in memoria e salvati in ritardo: { $late }; eventi che non è stato possibile salvare: { $dropped }
database_locked = un altro programma tiene bloccato il database
started_observing = solo osservazione
cannot_start = avvio impossibile: { $error }
events_lost = non è stato possibile scrivere nel database, quindi { $lost } { $lost ->
        [one] evento è andato perso
       *[other] eventi sono andati persi
    }
    .hint = libera spazio sul disco; se nel frattempo hai attivato un’apertura generale o un blocco generale, ripeti il comando
changes_not_taken_up = il gateway non riesce ad applicare le modifiche: { $error }
new_epoch = lo storico riprende da un backup, in una nuova epoca
restore_site_database = arresta il gateway ed esegui `badgewire restore FILE` con l’ultimo backup; il file danneggiato viene conservato
backup_unwritable = impossibile scrivere { $path }: { $error }
    .hint = controlla che la cartella esista, che ci sia spazio sul disco e che il sistema non limiti la dimensione dei file
path_not_utf8 = il suo percorso non è in UTF-8
restore_incomplete = non è stato possibile completare il database ripristinato
backup_unusable = { $path } non è un backup utilizzabile: { $why }
    .hint = provane un altro
try_another_backup = prova un altro backup o un badgewire più recente
backup_is_empty = è vuoto
backup_is_database = è il database stesso
backup_is_damaged = è danneggiato: { $how }
new_database_keeps_backup = il database sembra nuovo, quindi non sostituisce il backup { $path }
    .hint = ripristina quel backup, oppure indica un altro nome
new_database_confirmed = il database è accettato come quello giusto, anche se sembra nuovo
restored_from = ripristino da { $path }

pins_locked_out = PIN errati digitati: { $count }; nessun PIN viene accettato per { $seconds } s
pins_locked_out_at_controller = PIN errati digitati: { $count }; la centralina riceve l’ordine di non accettare PIN per { $seconds } s
entry_erased = dati cancellati
door_may_not_have_opened = il varco potrebbe non essersi aperto: { $error }
use_not_stored = non è stato possibile salvare l’utilizzo, quindi non è stato scalato
opening_too_late = non è stato possibile aprire il varco in tempo, quindi non è stato scalato nessun utilizzo
stopped_during_opening = il gateway si è arrestato in questo momento, quindi il varco potrebbe non essersi aperto
admitted_during_release = è attiva l’apertura generale, quindi non è stato scalato nessun utilizzo
wrong_pins_not_locked_out = PIN errati digitati: { $count }; il tastierino ne accetta ancora
no_pin_after_card = dopo la tessera non è stato digitato nessun PIN
read_too_late = il gateway ha ricevuto la tessera o il PIN troppo tardi, e la persona potrebbe essersi allontanata
relay_found_on = il relè era attivo quando il gateway si è connesso, e resta attivo; forse una mancanza di corrente ha interrotto un’apertura generale; quando non c’è pericolo, blocca il varco dalla console o con `badgewire doors lock`
read_damaged = un numero di tessera o un PIN potrebbe essersi alterato lungo il cavo; il lettore ha segnalato alla persona di riprovare
lane_jammed = estrai il biglietto a mano; se l’inceppamento rimane, esegui il reset del lettore
barrier_found_on = il comando della sbarra era attivo quando il gateway si è connesso, quindi il gateway lo disattiva
lane_not_jammed = la corsia { $name } non è inceppata, quindi il reset non è stato eseguito
lane_still_jammed = la corsia { $name } è ancora inceppata dopo il reset
    .hint = estrai il biglietto a mano e ripeti il reset
stopped_during_passage = il gateway si è arrestato durante questo transito, quindi la sbarra potrebbe non essersi alzata
barrier_too_late = il biglietto è stato accettato troppo tempo fa, quindi la sbarra non ha ricevuto il comando di apertura
barcode_unreadable = non è stato possibile leggere nessun codice a barre
about_seconds = circa { $count } { $count ->
        [one] secondo
       *[other] secondi
    }
about_minutes = circa { $count } { $count ->
        [one] minuto
       *[other] minuti
    }
about_hours = circa { $count } { $count ->
        [one] ora
       *[other] ore
    }
time_left = ancora { $time }
lockdown_needs_user_writes = qui un blocco generale deve scrivere { $count } { $count ->
        [one] utente
       *[other] utenti
    }, quindi impiega { $time } prima di poter restare attivo senza il gateway
lockdown_never_stored = lascia il gateway in funzione per tutto il blocco generale, perché le impostazioni di una centralina fanno entrare più persone delle sue tabelle; il gateway mantiene il blocco a questi varchi: { $doors }
lockdown_needs_gateway = lascia il gateway in funzione finché il blocco generale non è memorizzato nelle centraline di questi varchi: { $doors }
lockdown_needs_gateway_for = lascia il gateway in funzione per { $time }, finché il blocco generale non è memorizzato nelle centraline di questi varchi: { $doors }
