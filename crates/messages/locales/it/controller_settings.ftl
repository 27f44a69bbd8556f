own_relay_time = Tempo di apertura della serratura (tempo del relè)
own_close_delay = Tempo in cui il varco può restare aperto
own_auto_lock = Blocca appena il varco si chiude
own_exit_button = Il pulsante di uscita funziona
own_forced_alarm = Un varco forzato attiva il relè di allarme
own_closing_stops_alarm = La chiusura del varco ferma l'allarme
own_bell = Il tasto # fa da campanello
own_anti_passback = Anti-passback proprio della centralina
own_entry = Per questo anti-passback è l'entrata
own_skip_pin = Non chiedere il PIN dopo la tessera
own_free_cards = Qualsiasi tessera apre il varco
own_open_zones = Le zone di apertura della centralina sbloccano il varco
own_mode = Modalità
own_alarm_relay_time = Durata del relè di allarme
own_alarm_delay = Ritardo dell'allarme

own_setting_is = { $label } = { $value }
own_setting_is_on = { $label } = sì
own_setting_is_off = { $label } = no
own_setting_is_unset = { $label } = come nella centralina
own_settings_other = altre impostazioni ({ $names })

own_setting_unknown = «{ $key }» non è un'impostazione della centralina; usa una tra { $keys }
own_setting_of_sub_reader = { $key } non si può impostare per il varco di un lettore secondario; impostalo sul lettore stesso
own_setting_not_on_dialect = { $key } non si può impostare con la variante { $dialect }; toglilo e usa il tastierino della centralina
own_setting_not_a_time = { $key } accetta un tempo in secondi, come 5 o 2,5
    .console = scrivi un tempo in secondi, come 5 o 2,5
own_setting_whole_seconds = nella serie E, { $key } accetta secondi interi da 0 a 255
    .console = la serie E accetta solo secondi interi da 0 a 255
own_setting_too_long = { $key } può essere al massimo di 655 secondi
    .console = questo tempo può essere al massimo di 655 secondi
own_relay_time_too_short = il tempo del relè deve essere almeno 0.1s; con 0, una tessera lascerebbe il varco sbloccato
own_mode_unknown = la modalità deve essere 4, 6 o 8
own_settings_of_doors_differ = questo varco e «{ $other }» danno valori diversi a un'impostazione dell'intera centralina; impostala in uno solo dei due
own_settings_need_controller = «{ $name }» non è su una centralina Soyal, quindi il suo dispositivo non conserva impostazioni
own_settings_unavailable = queste impostazioni non sono disponibili per questo varco, a causa della serie o del lettore: { $names }

own_settings_edited = modificate le impostazioni della centralina di «{ $name }»: { $settings }
own_settings_changed = sono state cambiate impostazioni sulla centralina: { $settings }
own_settings_written = ha ricevuto le impostazioni dell'impianto: { $settings }
own_settings_restored = è stata azzerata o sostituita e ha riavuto le sue impostazioni: { $settings }
own_settings_not_kept = la centralina non ha conservato queste impostazioni, quindi impostale dal tastierino o scegli altri valori: { $settings }

own_settings_unreadable = le impostazioni della centralina non si possono leggere, quindi il gateway non le scrive e non le ricorda; impostale dal tastierino e non nell'impianto
own_settings_confirmed = all'ultima lettura la centralina aveva tutte le sue impostazioni
own_settings_working = le impostazioni non sono ancora confermate; il gateway sta leggendo o scrivendo la centralina
own_settings_wait_for_gateway = le impostazioni non sono ancora confermate, perché il gateway non è in funzione; esegui `badgewire sync` o `badgewire serve`
own_settings_wait_for_controller = le impostazioni non sono ancora confermate, perché la centralina non risponde; le riceverà quando tornerà in linea
own_settings_only_observed = le impostazioni non vengono scritte, perché questo gateway si limita a osservare
own_settings_not_adopted = le impostazioni non vengono scritte finché Badgewire non prende in carico questa centralina
own_settings_handed_back = le impostazioni non vengono scritte, perché le centraline sono state restituite

own_settings_title = Impostazioni della centralina: { $door }
own_settings_intro = Ciò che imposti qui resta, anche se qualcuno lo cambia dal tastierino. Le altre impostazioni vengono ricordate dalla centralina. Una centralina sostitutiva le riceve tutte.
own_settings_of_door = Questo varco
own_settings_of_controller = Tutti i varchi della centralina { $controller }
own_settings_not_set = Come nella centralina
own_setting_found = Nella centralina: { $value }
own_setting_pending = In attesa: { $value }
own_settings_pending = Queste impostazioni non sono ancora scritte: { $settings }
own_settings_hidden = Anche la password principale e quella comune della centralina vengono ricordate, ma non sono mai mostrate.
own_settings_saved = Le impostazioni sono salvate. Questa pagina mostra quando la centralina le ha ricevute.
own_relay_time_hint = In secondi, per esempio 5. Lascia vuoto un tempo per tenere quello della centralina.
own_close_delay_hint = Vale per l'allarme proprio della centralina. Il varco deve avere un contatto.
own_exit_button_hint = Scegli No solo se le persone hanno un'altra via di uscita.
own_anti_passback_hint = Una tessera deve entrare e uscire a turno. Attivalo sia per l'entrata sia per l'uscita di questa centralina, altrimenti ogni tessera funziona una sola volta.
own_override_hint = Con Sì, la centralina fa entrare più persone di quanto consentono le regole.
own_mode_hint = 8: si digita solo il PIN. 4: prima del PIN si digita il numero di posizione. 6: la centralina ignora le persone e apre con una password comune.
