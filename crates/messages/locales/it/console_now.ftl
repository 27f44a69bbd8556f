door_state_offline = Offline
door_state_connecting = In connessione
door_state_unlocked = Sbloccato
door_state_forced = Forzato
door_state_jammed = Inceppato
door_state_tampered = Manomesso
door_state_released = Apertura generale
door_state_left_open = Lasciato aperto
door_state_held_open = Accesso libero
door_state_open = Aperto
door_state_closed = Chiuso
door_state_ready = Pronto
door_lockdown_for_now = Blocco provvisorio
door_lockdown_done = Blocco attivo
door_lockdown_pending = Blocco in attesa
door_lockdown_missed = Blocco non attivo
door_lockdown_ending = Fine blocco in corso

tile_door = { $direction ->
        [in] Varco di entrata
        [out] Varco di uscita
       *[none] Varco
    }
tile_lane = { $direction ->
        [in] Corsia di entrata
        [out] Corsia di uscita
       *[none] Corsia
    }
tile_cannot_unlock = Non si può aprire dalla console.
tile_button_reset = Reset lettore
tile_button_lock = Blocca
tile_button_unlock = Apri
now_door_unlocked = Il varco { $door } è sbloccato per qualche istante.
now_door_locked = Il varco { $door } è bloccato.
now_reader_reset = Il reset del lettore della corsia { $lane } è stato eseguito e l’inceppamento è risolto.

now_site_count = { NUMBER($count) } { $count ->
        [one] impianto
       *[other] impianti
    }
now_door_count = { NUMBER($count) } { $count ->
        [one] varco
       *[other] varchi
    }
now_enrol_advice = Avvicina una tessera a un lettore, poi premi «Registra» in «Eventi in tempo reale». Puoi anche aggiungere le { $people } a mano o da un foglio di calcolo.
now_enrol_people_link = persone
now_all_well = Nulla da segnalare.
now_live_events = Eventi in tempo reale
now_open_journal = Apri lo storico
now_no_events = Gli eventi compaiono qui appena si verificano.
traffic_title = Transiti nelle ultime 24 ore
traffic_granted = consentiti
traffic_denied = negati
traffic_busiest = Letture nell’ora di punta: { NUMBER($count) }
traffic_hour = { $time }: consentiti { $granted }, negati { $denied }

lockdown_button = Blocca tutto
lockdown_question = Attivare il blocco generale?
lockdown_effect = Tutti i varchi negheranno l’accesso a chiunque, tranne ai gruppi che possono entrare durante un blocco generale. Una centralina può richiedere un po’ di tempo. Questa pagina mostra quando il blocco è attivo su ciascun varco. I pulsanti e i lettori di uscita continuano a funzionare.
lockdown_effect_in_release = È attiva l’apertura generale, quindi chiunque può ancora entrare. Il blocco generale inizia quando termini l’apertura generale.
release_button = Apri tutto
release_question = Aprire tutti i varchi?
release_effect = Tutti i varchi restano sbloccati per chiunque, anche dopo un riavvio, finché non termini l’apertura generale.

banner_not_locked = L’apertura generale non è attiva, ma non c’è conferma che questi varchi siano bloccati: { $doors }.
banner_release_pending = L’apertura generale è attiva, ma non ha raggiunto { $doors }.
banner_release = L’apertura generale è attiva. Tutti i varchi sono sbloccati.
banner_end_release = Termina l’apertura generale
banner_lockdown_ending = Il blocco generale sta terminando. L’accesso potrebbe essere ancora negato presso { $doors }.
banner_lockdown_in_release = Il blocco generale è impostato, ma chiunque può entrare finché non termini l’apertura generale.
banner_lockdown = Nell’impianto è attivo il blocco generale.
banner_lockdown_pending = Il blocco generale non ha ancora raggiunto tutti i varchi.
banner_lockdown_unlocked = Chiunque può entrare da { $doors }.
banner_lockdown_cards = Le tessere potrebbero ancora aprire { $doors }.
banner_end_lockdown = Termina il blocco generale
banner_database_damaged = Il database è danneggiato. Un amministratore deve ripristinare l’ultimo backup.
banner_storage_failing = Gli eventi non vengono salvati. Libera spazio sul disco del gateway.
banner_database_new = Il database sembra nuovo, quindi Badgewire non modifica le centraline e non ne rimuove nessun utente. Se il vecchio database è andato perso, ripristina l’ultimo backup in «Impostazioni».
banner_keep_database = Continua con questo database
banner_keep_database_question = Continuare con questo database?
banner_keep_database_effect = Chi non è in questo database viene rimosso dalle centraline e non può più entrare. Vale per tutte le centraline che Badgewire ha preso in carico.
banner_database_kept = Ora Badgewire usa questo database.
banner_clock_ahead = L’orologio del gateway è molto avanti rispetto all’ultimo evento, quindi i vecchi eventi non vengono eliminati. Controlla l’orologio.
banner_clock_behind = L’orologio del gateway è indietro rispetto all’ultimo evento, quindi nessuna fascia oraria apre i varchi. Regola l’orologio.
banner_trust_clock = L’orologio è esatto
banner_clock_trusted = Ora Badgewire considera esatto l’orologio.

alert_offline = Il varco { $door } è offline
alert_offline_advice = Controlla l’alimentazione e il cavo.
alert_fire = Il varco { $door } segnala un allarme antincendio
alert_fire_advice = Tutti i varchi restano sbloccati finché qualcuno non azzera l’allarme e termina l’apertura generale.
alert_found_unlocked = Il varco { $door } è stato trovato sbloccato
alert_found_unlocked_advice = Chiunque può aprire questo varco. Forse è mancata la corrente durante un’apertura generale per incendio. Quando puoi bloccare il varco senza pericolo, premi «Blocca».
alert_forced = Il varco { $door } è stato forzato
alert_forced_advice = Il varco si è aperto mentre era bloccato. Vai a controllarlo.
alert_tamper = Manomissione in corso al varco { $door }
alert_tamper_advice = L’involucro del dispositivo è aperto. Vai a controllarlo.
alert_jammed = Biglietto inceppato nella corsia { $door }
alert_jammed_advice = Estrai il biglietto dal lettore. Se l’inceppamento rimane, premi «Reset lettore».
alert_left_open = Il varco { $door } è stato lasciato aperto
alert_left_open_advice = Chiudi il varco.
alert_relay_latches = Il varco { $door } non si blocca da solo
alert_relay_latches_advice = Il tempo del relè di questo varco è 0. Il gateway blocca di nuovo il varco dopo ogni persona e nessuna fascia oraria può tenerlo in accesso libero. Chiedi all’installatore di impostare il tempo del relè sulla centralina.
alert_keypad_locked = Il tastierino del varco { $door } è bloccato
alert_keypad_locked_advice = Sono stati digitati troppi PIN errati. Il tastierino accetterà di nuovo i PIN alle { $time }.

alert_revocations = Alcune persone non hanno ancora perso l’accesso
alert_revocations_named = { $people } { $count ->
        [one] può
       *[other] possono
    } ancora entrare da { $doors } finché la centralina non viene aggiornata.
alert_revocations_counted = { NUMBER($count) } { $count ->
        [one] persona può
       *[other] persone possono
    } ancora entrare da { $doors } finché la centralina non viene aggiornata.
alert_revocations_pin = un PIN
alert_not_written = Le modifiche non raggiungono { $doors }
alert_users_not_in_database = La centralina contiene utenti che non sono nel database.
alert_users_not_ours = La centralina contiene utenti che non sono stati aggiunti da Badgewire.
alert_override = Un’impostazione prevale sulle regole presso { $doors }
alert_missing = La centralina di { $doors } non ha tutte le funzioni
alert_missing_advice = A questa centralina { $count ->
        [one] manca { NUMBER($count) } funzione
       *[other] mancano { NUMBER($count) } funzioni
    }. Badgewire può comunque aggiungere e rimuovere le tessere.
alert_less_access = La centralina di { $doors } non può memorizzare tutte le regole
alert_less_access_advice = Lì { NUMBER($count) } { $count ->
        [one] persona ha
       *[other] persone hanno
    } meno accessi di quelli previsti dalle regole.
alert_handed_back = Le centraline sono state restituite
alert_handed_back_advice = Le centraline contengono i dati che avevano prima di Badgewire. Le tue modifiche non le raggiungono.
link_see_settings = Vedi le impostazioni
alert_door_gone = Le regole usano un varco che non esiste più
alert_door_gone_advice = L’impianto non ha più { $doors }. In «Impostazioni» un amministratore può assegnarne le regole a un altro varco, oppure eliminarle.
alert_tables_failed = Badgewire non riesce a preparare le tabelle delle centraline

alert_connection_failing = { $connection } non riceve gli eventi
alert_connection_failing_advice = { $trouble } Gli eventi restano nello storico e verranno inviati più tardi.
alert_connection_warning = { $connection } funziona solo in parte
alert_sites_behind = L’ultima modifica non ha raggiunto tutti gli impianti
alert_site_alarm = Un varco è in allarme
alert_site_offline = Un impianto non è connesso e funziona in autonomia
alert_site_door_offline = Un varco è offline
alert_at_sites = Presso { $sites }.
