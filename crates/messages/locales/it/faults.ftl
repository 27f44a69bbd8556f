fault_missing_adapter = Manca l’adattatore della linea { $line } ({ $port })
fault_missing_adapter_advice = Controlla che l’adattatore sia collegato a questo computer. In un’altra presa può cambiare nome di porta. In tal caso scegli la nuova porta nelle impostazioni della linea.
fault_missing_server = L’adattatore di rete della linea { $line } non è raggiungibile ({ $port })
fault_missing_server_advice = Controlla l’alimentazione e il cavo di rete del server seriale o della centralina, il suo indirizzo e il numero di porta. Chiudi gli altri programmi che vi si collegano.
fault_port_busy = Un altro programma usa la porta della linea { $line } ({ $port })
fault_port_busy_advice = Chiudi quel programma. Spesso è il programma del produttore del dispositivo.
fault_port_unusable = La porta della linea { $line } non è utilizzabile ({ $port })
fault_port_unusable_advice = Controlla che sia una porta seriale e che l’utente che esegue Badgewire possa aprirla.
fault_server_unusable_advice = Controlla che le impostazioni del server seriale consentano la velocità e la parità di questa linea.
fault_silent_line = Nessuno risponde sulla linea { $line }
fault_silent_line_advice = La porta è aperta. Controlla l’alimentazione dei dispositivi e il cavo dall’adattatore al primo. Su una linea nuova controlla gli indirizzi e la velocità, e prova a scambiare i fili A e B.
fault_silent_reader_advice = La porta è aperta. Controlla l’alimentazione del lettore e il suo cavo. In un cavo nuovo i fili di trasmissione e ricezione devono essere incrociati.
fault_only_echo = Sulla linea { $line } torna solo un’eco
fault_only_echo_advice = L’adattatore funziona, perché sente le proprie richieste. Controlla il cavo dall’adattatore ai dispositivi e la loro alimentazione. Togli l’eventuale spina di prova e prova a scambiare i fili A e B.
fault_only_echo_reader_advice = L’adattatore funziona, perché sente le proprie richieste. Togli l’eventuale spina di prova e controlla che i fili di trasmissione e ricezione non si tocchino. Poi controlla l’alimentazione del lettore.
fault_garbled = Sulla linea { $line } arrivano dati illeggibili
fault_garbled_advice = Controlla la velocità e il tipo di dispositivo nelle impostazioni della linea. Prova a scambiare i fili A e B. Controlla che due dispositivi non abbiano lo stesso indirizzo.
fault_garbled_reader_advice = Controlla la velocità, la parità e il tipo di dispositivo nelle impostazioni della linea. Poi controlla il filo di massa del cavo.
fault_shared_address = { $count ->
        [one] Due dispositivi della linea { $line } sembrano avere lo stesso indirizzo { $addresses }
       *[other] Più dispositivi della linea { $line } sembrano avere gli stessi indirizzi { $addresses }
    }
fault_shared_address_advice = Le loro risposte si sovrappongono. Scollega l’ultimo dispositivo aggiunto o sostituito e dagli un indirizzo libero. Se l’indirizzo è di un solo dispositivo, controlla i suoi fili e la velocità della linea.
fault_silent_device = { $count ->
        [one] Il dispositivo con indirizzo { $addresses } della linea { $line } non risponde
       *[other] I dispositivi con indirizzi { $addresses } della linea { $line } non rispondono
    }
fault_silent_device_advice = L’adattatore funziona, perché altri dispositivi rispondono. Controlla l’alimentazione, i fili e l’indirizzo del dispositivo muto. Se ne tacciono più di seguito, cerca un’interruzione del cavo prima del primo.
fault_wrong_dialect = La centralina di { $doors } è di una serie diversa da quella impostata
fault_wrong_dialect_advice = Il cavo è a posto. Controlla il modello della centralina e scegli la sua serie nelle impostazioni del varco.
fault_noise = Ci sono disturbi sulla linea { $line }
fault_noise_at = Ci sono disturbi nelle risposte di { $doors }
fault_noise_advice = I varchi possono reagire lentamente. Tieni il cavo lontano da motori e cavi elettrici. Controlla lo schermo e il filo di massa, e che ogni estremità della linea abbia una resistenza da 120 Ω.
fault_noise_reader_advice = Il lettore può reagire lentamente. Tieni il cavo lontano da motori e cavi elettrici, e più corto di 15 m. Controlla lo schermo e il filo di massa.
fault_lost_replies = La linea { $line } perde risposte
fault_lost_replies_at = Le risposte di { $doors } vanno perse
fault_lost_replies_advice = Una tessera o un biglietto può richiedere un secondo tentativo. Cerca un filo allentato vicino all’adattatore e controlla l’alimentatore. Su una rete lenta aumenta il tempo di attesa nelle impostazioni della linea.
fault_poor_device_advice = Il resto della linea è a posto. Stringi i fili di questo dispositivo e controlla il suo alimentatore. Controlla che nessun altro dispositivo abbia il suo indirizzo.
fault_echo = L’adattatore della linea { $line } rimanda l’eco di ogni richiesta
fault_echo_advice = Molti adattatori lo fanno, e non è un problema. Per evitarlo, cerca sull’adattatore un interruttore dell’eco.
fault_offline_doors = { $count ->
        [one] Il varco { $doors } è offline. { $advice }
       *[other] I varchi { $doors } sono offline. { $advice }
    }
fault_since = Inizio: { $time }
fault_details = Dettagli tecnici
line_status_unknown = Stato ignoto
line_status_good = Funziona
line_status_degraded = Funziona in parte
line_status_down = Non funziona
line_day = Ultime 24 ore
line_day_unknown = Ancora nessuna misura
line_day_good = Nessun guasto
line_day_faults = Funzionante in parte: { NUMBER($degraded) } min. Non funzionante: { NUMBER($down) } min.
devices_door_jammed = { $door }: biglietto inceppato
devices_door_poor = { $door }: connessione instabile
door_state_poor = Instabile
