event_granted = Consentito
event_let_in = Entrata
event_let_out = Uscita
event_denied = Negato
event_online = Online
event_offline = Offline
event_unlock = Comando di apertura
event_unlocked = Sbloccato
event_not_unlocked = Non sbloccato
event_maybe_unlocked = Forse sbloccato
event_locked = Bloccato
event_not_locked = Non bloccato
event_maybe_locked = Forse bloccato
event_found_unlocked = Trovato sbloccato
event_exit_button = Pulsante di uscita
event_forced = Forzato
event_left_open = Lasciato aperto
event_closed = Chiuso
event_tamper = Manomissione
event_keypad_locked = Tastierino bloccato
event_hold_started = Accesso libero
event_hold_ended = Fine accesso libero
event_released = Apertura generale
event_release_cleared = Fine apertura generale
event_lockdown = Blocco generale
event_lockdown_cleared = Fine blocco generale
event_jammed = Inceppamento
event_jam_cleared = Fine inceppamento
event_reset = Reset eseguito
event_not_reset = Reset non eseguito
event_maybe_reset = Reset incerto
event_record = Registrazione
event_log_overflow = Memoria eventi piena
event_controller = Centralina
event_ecard = E-card
event_change = Modifica
event_storage_failed = Errore di salvataggio
event_storage_restored = Salvataggio ripreso
event_clock_wrong = Orologio errato
event_restored = Ripristino
event_disconnected = Disconnesso
event_reconnected = Riconnesso
event_started = Avvio
event_stopped = Arresto
event_trouble = Anomalia

reason_unknown_card = Tessera sconosciuta
reason_unknown_ticket = Biglietto sconosciuto
reason_ambiguous_card = La tessera corrisponde a più persone
reason_unreadable = Tessera o biglietto illeggibile
reason_blocked = Accesso bloccato
reason_not_yet_valid = Validità non ancora iniziata
reason_expired = Validità scaduta
reason_used_up = Utilizzi esauriti
reason_no_access = Varco non abilitato
reason_outside_schedule = Fuori fascia oraria
reason_card_needed = Tessera non presentata
reason_pin_needed = PIN non digitato
reason_wrong_pin = PIN errato
reason_locked_out = Il tastierino è bloccato
reason_anti_passback = Nessuna uscita dopo l’ultima entrata
reason_not_inside = Il biglietto non è stato usato in entrata
reason_lockdown = Blocco generale
reason_clock_wrong = L’orologio del gateway è errato
reason_not_in_controller = La centralina del varco non ha questa tessera o questo PIN
reason_not_stored = Il gateway non ha potuto salvare l’evento
reason_too_late = Il gateway ha risposto troppo tardi

feed_date = { $weekday } { $date }
feed_ticket = Biglietto { $ticket }
feed_card = Tessera { $card }
feed_ecard = E-card { $ecard }
feed_reason_and_detail = { $reason }: { $detail }
feed_uses_left = { NUMBER($count) } { $count ->
        [one] utilizzo residuo
       *[other] utilizzi residui
    }
feed_enrol = Registra
feed_enrol_what = la tessera { $card }
feed_by = Autore: { $author }

author_in_console = { $name } dalla console
author_on_command_line = { $name } dalla riga di comando
author_unknown_on_command_line = qualcuno dalla riga di comando
author_token = token { $name }
author_head_office = sede centrale { $name }
author_fire_input = ingresso antincendio
author_one_time_link = un link monouso
author_demo = la demo

entry_broker = broker
entry_webhook = webhook { $name }
entry_grant = { $door }={ $schedule }
entry_grant_with = { $grant } ({ $takes })
record_duress_button = pulsante anticoercizione
record_duress = coercizione
record_armed = allarme inserito
record_disarmed = allarme disinserito
record_alarm = allarme
record_power_off = spegnimento
record_power_on = accensione
record_reader_offline = lettore offline
record_reader_online = lettore online
record_fire_input = ingresso antincendio

journal_person = Persona
journal_all_sites = Tutti gli impianti
journal_kind = Tipo di evento
journal_any_kind = Tutti
journal_from = Dal
journal_until = Al
journal_filter = Filtra
journal_clear = Togli i filtri
journal_no_match = Nessun evento corrisponde a questi filtri. Togli un filtro o scegli un periodo più lungo.
journal_empty = Non ci sono ancora eventi. Avvicina una tessera a un lettore.
journal_newest = Più recenti
journal_older = Precedenti

attendance_month = Mese
attendance_search = Nome o tessera
attendance_id = Matricola
attendance_hours = Ore
attendance_shifts = Turni
attendance_no_shifts = Nessuno
attendance_shift_count = { NUMBER($count) } { $count ->
        [one] turno
       *[other] turni
    }
attendance_no_entry = Manca l’entrata
attendance_no_exit = Manca l’uscita
attendance_swipes_missing = { NUMBER($count) } { $count ->
        [one] timbratura mancante
       *[other] timbrature mancanti
    }
attendance_not_found_advice = Prova con una parte del nome o con un altro mese.
attendance_empty = Nessuna presenza in questo mese
attendance_empty_advice = Le ore si contano dalla timbratura in entrata a quella in uscita. Un amministratore può indicare la direzione di quei varchi in «Impostazioni».

roll_call_title = Appello del { $time }: { NUMBER($count) } in elenco
roll_call_inside = Presente
roll_call_seen_today = Visto oggi
roll_call_no_exits = Questo impianto non registra le uscite, quindi l’elenco mostra tutte le persone transitate oggi.
roll_call_doors_offline = L’elenco potrebbe essere errato, perché questi varchi sono offline: { $doors }.
roll_call_partial = Questa pagina mostra solo una parte dell’elenco. Stampa tutte le pagine.
roll_call_empty = Nessuno risulta presente
roll_call_empty_advice = Le persone compaiono qui quando entrano.
