door_cannot_have = il varco { $door } { $function ->
        [arming] non ha un allarme da inserire; lo hanno solo i primi due varchi di una centralina Soyal
        [alarm_output] non ha un’uscita di allarme; la hanno solo i primi due varchi di una centralina Soyal e i lettori EPSO
        [bell] non può avere un campanello; può averlo solo un lettore EPSO
        [display] non può mostrare testi; possono farlo solo le centraline Soyal delle varianti 721e e h
       *[duty_codes] non può comunicare causali; possono farlo solo le centraline Soyal delle varianti 721e e h
    }
door_output_not_set = il varco { $door } non ha { $function ->
        [bell] un campanello
       *[alarm_output] una sirena
    }
    .hint = indica il numero dell’uscita nelle impostazioni del varco, oppure come bell_output o siren_output nel file dell’impianto
no_door_can_be_armed = nessun varco dell’impianto ha un allarme da inserire; lo hanno solo i varchi Soyal
key_needs_output = non ha effetto senza il numero dell’uscita ({ $key })
output_used_already = l’uscita { $output } di questo lettore è già usata per altro; scegline un’altra
siren_needs_gateway = la sirena del varco { $door } suona solo mentre il gateway è in funzione
    .hint = avvia prima il gateway
change_not_in_status = esito sconosciuto: la centralina del varco { $door } ha accettato il comando, ma il suo stato non mostra la modifica
doors_did_not_confirm = questi varchi non hanno confermato il comando: { $doors }
    .hint = lo storico indica il motivo per ciascuno
mqtt_command_unknown = un comando MQTT deve essere uno di questi: arm, disarm, alarm_on, alarm_off, ring
duty_has_other_direction = la causale { $duty } vale solo per { $direction ->
        [in] un’entrata
       *[out] un’uscita
    }

arming_changed_at_controller = la modifica è stata segnalata dalla centralina, per esempio dal tastierino
armed_again_after_outage = l’allarme era inserito prima di un’interruzione, e al ritorno risultava disinserito
display_takes_no_text = la centralina non accetta testi per il display, quindi il gateway non ne invia altri; verifica che questo modello abbia un display
door_armed_outside = { $rule }, allarme inserito fuori dalla fascia oraria «{ $schedule }»
door_bell_schedule = { $rule }, campanello secondo la fascia oraria «{ $schedule }»
author_schedule = la fascia oraria
author_gateway = il gateway
author_keypad = il tastierino
event_armed = Allarme inserito
event_disarmed = Allarme disinserito
event_alarm_on = Sirena accesa
event_alarm_off = Sirena spenta
event_ring = Campanello
event_order_failed = { $order ->
        [arm] Inserimento
        [disarm] Disinserimento
        [alarm_on] Sirena sì
        [alarm_off] Sirena no
       *[ring] Campanello
    }: { $outcome ->
        [refused] errore
       *[unknown] incerto
    }

display_granted = Prego
display_refusal = { $reason ->
        [unknown_card] Tessera ignota
        [ambiguous_card] Tessera ignota
        [blocked] Tessera bloccata
        [not_yet_valid] Non ancora val.
        [expired] Scaduta
        [used_up] Usi esauriti
        [no_access] Non autorizzato
        [outside_schedule] Fuori orario
        [card_needed] Serve la tessera
        [pin_needed] Serve il PIN
        [wrong_pin] PIN errato
        [locked_out] PIN bloccato
        [anti_passback] Già dentro
        [not_inside] Manca entrata
        [lockdown] Blocco generale
        [full] Completo
        [unpaid] Non pagato
        [not_in_controller] Riprova tra poco
        [too_late] Riprova
       *[other] Accesso negato
    }

arming_title = Allarmi e sirene
arming_hint = Ogni stato è quello comunicato dal dispositivo. Un amministratore imposta le fasce orarie in Regole, Varchi, e gli accessori in Impostazioni.
function_arming = Inserimento allarme
function_alarm_relay = Relè di allarme
function_siren = Sirena
function_bell = Campanello
function_display = Display
function_duty_codes = Causali
arming_not_known = Sconosciuto
arming_armed = Allarme inserito
arming_disarmed = Disinserito
arming_arm = Inserisci
arming_disarm = Disinserisci
arming_arm_all = Inserisci tutti
arming_disarm_all = Disinserisci tutti
arming_on = In funzione
arming_off = A riposo
arming_switch_on = Accendi
arming_switch_off = Spegni
arming_sounding = Sirena accesa
arming_silence = Silenzia
arming_ring = Suona
arming_in_use = Configurazione attiva
arming_display_works = Accetta i testi
arming_display_fails = Non accetta testi
arming_display_untried = Nessun testo inviato
arming_rule_armed = Allarme inserito fuori dalla fascia oraria «{ $schedule }»
arming_rule_bell = Il campanello suona secondo la fascia oraria «{ $schedule }»
arming_not_set_up = Da configurare: { $names }
arming_not_possible = Non possibile con questo dispositivo: { $names }
arming_done = { $order ->
        [arm] Allarme inserito al varco { $door }.
        [disarm] Allarme disinserito al varco { $door }.
        [alarm_on] L’uscita di allarme del varco { $door } è accesa.
        [alarm_off] L’uscita di allarme del varco { $door } è spenta.
       *[ring] Il campanello del varco { $door } ha suonato.
    }
arming_all_confirmed = Tutti i varchi hanno confermato.

door_form_no_schedule = Nessuna fascia oraria
door_form_armed_outside = Allarme inserito fuori da questi orari
door_form_armed_outside_hint = Scegli l’orario di lavoro. L’allarme si inserisce quando finisce e nei giorni festivi, e si disinserisce quando inizia.
door_form_bell = Campanello a orario
door_form_bell_hint = Il campanello suona all’inizio e alla fine di ogni intervallo, come per turni o lezioni.
setting_siren_output = Uscita della sirena
setting_spare_output_hint = Da 1 a 3, diversa da quella della serratura. Lascia vuoto se non c’è.
setting_siren_for = La sirena suona per
setting_siren_for_door = Gli allarmi di questo varco
setting_siren_for_site = Gli allarmi di qualsiasi varco
setting_siren_time = Durata massima della sirena
setting_siren_time_hint = Per esempio 3min. Se è vuoto, la sirena suona finché qualcuno conferma l’allarme.
setting_bell_output = Uscita del campanello
setting_bell_key = Tasti che suonano il campanello
setting_bell_key_hash = Solo #
setting_bell_key_f1 = F1, poi #
setting_bell_key_f2 = F2, poi #
setting_bell_key_none = Nessuno
setting_bell_time = Durata del campanello
setting_bell_time_hint = Lascia vuoto per usare 2s.
setting_display = Mostra nomi e rifiuti sul display
setting_display_none = No
setting_display_hint = Solo per un modello con display, come l’AR-727H. Mostra 16 lettere senza accenti.
setting_duty_codes = Qui si timbra con i tasti delle causali
setting_mqtt_commands = Consenti a MQTT e Home Assistant di inserire e disinserire l’allarme di questo varco e di comandare sirena e campanello

duty_name = { $duty ->
        [on] Inizio lavoro
        [off] Fine lavoro
        [overtime_on] Inizio straordinario
        [overtime_off] Fine straordinario
        [lunch_out] Inizio pausa
        [lunch_in] Fine pausa
        [leave] Uscita temporanea
       *[return] Rientro
    }
attendance_overtime = di cui straordinario: { $hours }
timesheet_duty_sums = Di cui { $overtime } h di straordinario. Le pause sono durate { $lunch } h e non contano.
correction_duty = Causale
correction_duty_none = Nessuna
correction_duty_kept = Invariata

demo_action_display = il display mostra «{ $text }»
demo_action_bell = il campanello suona
