table_holiday_hours = una centralina non può consentire nei festivi orari che non consente negli altri giorni
table_one_zone = i due varchi hanno fasce orarie diverse, ma la centralina ne memorizza una sola per tessera
table_one_zone_with_sub_readers = i varchi hanno fasce orarie diverse, ma una centralina con lettori secondari ne memorizza una sola per tessera
table_one_mode = il PIN serve solo in alcuni varchi o in alcuni orari, ma la centralina memorizza una sola modalità per tessera
table_one_set_of_dates = due varchi hanno date diverse, ma la centralina memorizza un solo periodo di validità per tessera
table_pin_too_long = il PIN è troppo lungo per il tastierino di questa centralina
table_cannot_count = una centralina non può contare gli utilizzi o le ore
table_no_anti_passback = per l’anti-passback bisogna sapere chi è presente nell’impianto, e una centralina non lo sa
table_card_shared = la tessera ha gli ultimi 32 bit uguali a quelli della tessera di un’altra persona
table_card_blank = gli ultimi 32 bit della tessera sono tutti 0 o tutti 1, come quelli di una tessera vergine
table_both_doors = le regole consentono uno solo dei varchi della centralina, che però può abilitarli solo entrambi
table_first_minute = una centralina non può memorizzare l’intervallo 00:00-00:01
table_one_holiday_list = due varchi hanno festività diverse, ma la centralina memorizza un solo elenco di festività
table_holiday_night = quando una notte inizia in un giorno festivo, il gateway ne toglie le ore dopo la mezzanotte con una settimana di anticipo
table_timed_holidays = la centralina non ha tutte le festività, quindi il gateway toglie gli orari di quei giorni con una settimana di anticipo
table_timed_dates = la centralina non può memorizzare le date, quindi il gateway scrive la tessera il primo giorno di validità e la rimuove dopo l’ultimo
table_far_holidays = la centralina memorizza solo 120 festività, senza l’anno, quindi il gateway scrive ogni festività quando si avvicina
table_other_doors_kept = le regole non danno a queste persone nessun varco qui, ma restano abilitate ai varchi di questa centralina che non sono nel file dell’impianto
table_no_free_slot = la centralina non ha posizioni libere
table_no_free_zone = la centralina non ha una zona oraria libera per questa fascia
table_zone_unwritable = non è possibile scrivere nella centralina una zona oraria per questa fascia
table_maybe_small = la centralina potrebbe avere spazio solo per 1.024 utenti e 10 zone orarie, e lo spazio è finito; se è il modello da 3.072 utenti, imposta users = 3072 nel file dell’impianto
table_unverified = con la variante «h» non si possono rileggere le zone orarie e le festività

lacks_reading_dates = le date dei suoi utenti non si possono leggere, quindi il gateway scrive ogni tessera il primo giorno di validità e la rimuove dopo l’ultimo
lacks_writing_dates = le date dei suoi utenti non si possono scrivere, quindi il gateway scrive ogni tessera il primo giorno di validità, in una posizione le cui date lo consentono, e la rimuove dopo l’ultimo
lacks_reading_zones = le sue zone orarie non si possono leggere, quindi vengono scritte senza verifica
lacks_writing_zones = le sue zone orarie non si possono scrivere, quindi le persone con orari limitati vengono escluse, a meno che non ci sia già una zona proprio con i loro orari; per farle entrare, imposta decide = "host"
lacks_reading_holidays = le sue festività non si possono leggere, quindi vengono scritte senza verifica
lacks_writing_holidays = le sue festività non si possono scrivere, quindi il gateway toglie dalle zone orarie gli orari di ogni festività con una settimana di anticipo
lacks_floors = i piani dell’ascensore non si possono leggere né scrivere, quindi un nuovo utente potrebbe ricevere i piani dell’utente che occupava la stessa posizione; se la centralina comanda un ascensore, controlla i piani sulla centralina
lacks_settings = le sue impostazioni non si possono leggere, quindi il gateway non può avvisarti se una di esse prevale sulle regole; controllale dal tastierino della centralina
lacks_door_groups = la centralina permette a ogni utente di aprire entrambi i varchi, quindi una persona ha solo gli orari che le regole consentono in tutti i varchi della centralina presenti nel file dell’impianto
lacks_keypad_lock = il suo tastierino non si può bloccare, quindi accetta i PIN anche dopo troppi errori; lo storico lo segnala, e con decide = "host" il gateway rifiuta i PIN

override_mode_6 = è impostata la modalità 6: il varco si apre con un’unica password comune e la centralina ignora i suoi utenti
override_free_cards = l’impostazione door{ $channel }.free-cards è attiva: qualsiasi tessera apre { $door }
override_skip_pin = l’impostazione door{ $channel }.skip-pin è attiva: una tessera apre { $door } senza il suo PIN
override_open_zones = l’impostazione door{ $channel }.open-zones è attiva: le zone di apertura della centralina sbloccano { $door }
takeover_pins_differ = { $person } ha PIN diversi nelle varie centraline e mantiene il primo
takeover_schedule_unreadable = la fascia oraria «{ $schedule }» non si può leggere dalla centralina; inserisci i suoi orari prima della presa in carico
takeover_anti_passback = { $controller }: l’anti-passback della centralina resta invariato per questi utenti, ma non viene importato
takeover_dates_unreadable = { $controller }: le date degli utenti non si possono leggere, quindi non vengono importate; inseriscile prima della presa in carico
takeover_slot_repeated = { $controller }: la posizione { $slot } è un doppione della posizione { $first } e viene esclusa
takeover_rows_unused = queste righe del file non corrispondono a nessun utente delle centraline e sono state escluse: { $rows }

controller_record = { $text }
record_not_stored = non è stato possibile salvare una registrazione
controller_clock_set = il suo orologio segnava { $shown } ed è stato regolato
exit_unlocked_by_gateway = { $rule }; la centralina ha negato il transito, quindi il varco è stato aperto dal gateway
card_not_in_controller = le regole lo consentono, ma la centralina non ha la tessera; vedi `badgewire sync --dry-run`
    .console = le regole lo consentono, ma la centralina non ha la tessera; vedi la pagina «Dispositivi»
record_time_invalid = l’orologio della centralina segnava { $time }, che non è un’ora valida
log_may_have_overflowed = c’erano { $count } registrazioni in attesa, quindi la memoria eventi della centralina forse era piena; le registrazioni più vecchie potrebbero essere state sovrascritte
record_not_deleted = la centralina non elimina la registrazione più vecchia: { $error }
records_not_collected = le registrazioni non vengono scaricate: { $why }
relay_latches = il tempo del relè è 0, quindi il relè resta attivo finché il gateway non lo disattiva e nessuna fascia oraria tiene il varco in accesso libero; imposta il tempo del relè sulla centralina
relay_stayed_on = il relè è rimasto attivo, quindi il gateway lo ha disattivato; il tempo del relè non si può leggere: controlla sulla centralina che non sia 0
large_model_found = la centralina ha utenti oltre la posizione 1023, quindi il gateway la considera il modello da 3.072 utenti; se non è così, imposta users = 1024 nel file dell’impianto
tables_wait_for_disk = il gateway attende di poter scrivere nel database
tables_not_up_to_date = le sue tabelle non sono aggiornate: { $why }
controller_wiped = i suoi utenti non ci sono più: la centralina è stata azzerata o sostituita
controller_backup_unwritable = nella centralina non viene scritto nulla finché non si può salvare il suo backup come { $path }: { $error }
controller_backed_up = { $count ->
        [one] il suo unico utente è stato salvato
       *[other] i suoi { $count } utenti sono stati salvati
    } in { $path }
controller_handed_back = la centralina è stata restituita e il gateway non la gestisce più
controller_left_alone = la centralina contiene utenti non inseriti da Badgewire, quindi il gateway non ne modifica le tabelle finché il file dell’impianto non indica adopt = true
writes_not_kept = la centralina non ha mantenuto { $lost } delle modifiche scritte; forse questo modello non le supporta
card_at_unlisted_channel = la tessera { $card } è stata rifiutata sul canale { $channel }, che non è nel file dell’impianto
controller_not_read = la centralina { $controller } non è stata ancora letta, quindi non è stato importato nulla
    .hint = attendi che sia online e che venga letta, oppure rimuovila dal file dell’impianto
backup_of_other_dialect = { $path } è per la variante «{ $dialect }», ma la centralina ne usa un’altra

soyal_time_too_long = { $what }: il valore { $seconds } s è fuori dai limiti; usa un valore da 0 s a 655.35 s
place_user = utente { $slot }
soyal_pin_out_of_range = il PIN è fuori dai limiti: usa un valore da 0001 a { $most }
not_a_user_mode = «{ $text }» non è una modalità: usa card, card-or-pin, card-and-pin o invalid
not_a_month_and_day = «{ $text }» non indica un mese e un giorno come 12-25; le festività non hanno l’anno
not_a_zone_window = «{ $text }» non è un intervallo come 08:00-17:30
zone_window_reversed = l’intervallo { $window } finisce prima di iniziare; per la notte, fallo finire alle 23:59 e collegalo a una zona che inizia alle 00:00
zone_window_out_of_range = l’intervallo { $window } è fuori dai limiti: usa orari da 00:00 a 23:59
not_a_setting = «{ $text }» non è il nome di un’impostazione; `settings list` le elenca
setting_needs_time = scrivi un orario, ad esempio 08:30
setting_needs_number = scrivi un numero
controller_backup_unreadable = impossibile leggere { $name }: { $error }
    .hint = indica un file creato da `soyal backup`
controller_backup_unusable = { $name } non è un backup utilizzabile: { $problem }
    .hint = non è stato scritto nulla; correggi il file, oppure usane uno creato da `soyal backup`
backup_too_large = supera { $mebibytes } MiB
backup_has_other_format = il suo formato non è { $format }
file_too_new = { $name } ha la versione { $version }, mentre questo badgewire legge la versione { $newest }
    .hint = usa un badgewire più recente
dialect_cannot_restore = la variante «{ $dialect }» non può ripristinare { $part }
zone_listed_twice = la zona { $zone } compare due volte
pin_not_a_number = il PIN non è un numero
dialect_lacks_dates = la variante «{ $dialect }» non può memorizzare queste date o questi piani
user_does_not_fit = è vuoto, oppure ha un campo che la variante «{ $dialect }» non può memorizzare
user_listed_twice = compare due volte
