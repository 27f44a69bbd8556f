near_miss_reversed = con i byte in ordine inverso; forse questo lettore usa l’altro ordine dei byte
near_miss_inverted = con tutti i bit invertiti; forse i fili D0 e D1 sono scambiati
outside_schedules = { $schedules }
keypad_locked_out = qui sono stati digitati troppi PIN errati
ticket_unknown = questo biglietto non risulta emesso
door_needs_card = questo varco richiede una tessera
pin_unknown = nessuno ha questo PIN
pin_not_the_holders = il PIN non è quello del titolare di questa tessera
card_blocked_as_lost = la tessera è bloccata perché smarrita
card_blocked_as_replaced = la tessera è bloccata perché è stata sostituita
card_ambiguous = due persone hanno tessere che questo varco non distingue, perché gli ultimi { $bits } bit sono uguali
card_unknown = la tessera non è registrata
near_miss_cut = troncato a 24 bit; registra il numero completo
card_near_miss = la tessera non è registrata, ma lo è la tessera { $form }, che è lo stesso numero { $how }
ticket_not_inside = il biglietto non è stato usato in entrata, oppure è già stato usato in uscita
ticket_may_leave = il biglietto è stato usato in entrata, quindi vale per l’uscita
ticket_void = il biglietto è stato invalidato
person_blocked = la persona è bloccata
last_day_over = l’ultimo giorno di validità era il { $until }
first_day_to_come = il primo giorno di validità è il { $from }
uses_spent = gli utilizzi sono esauriti (il limite è { $uses })
no_exit_since_entry = il varco ha l’anti-passback e non risulta nessuna uscita dopo l’ultima entrata
hours_over = le ore di validità, contate dal primo utilizzo, sono terminate ({ $end })
exit_after_hours = chi è all’interno può uscire fuori orario, anche se { $why }
in_no_group = una persona senza gruppo non può aprire nessun varco
door_in_no_group = questo varco non è in nessuno di questi gruppi: { $groups }
site_in_lockdown = nell’impianto è attivo il blocco generale
schedules_suspended = l’orologio del gateway è indietro rispetto all’ultimo evento dello storico, quindi nessuna fascia oraria apre i varchi
granted_always = il gruppo { $group } apre questo varco a qualsiasi ora
granted_on_schedule = il gruppo { $group } apre questo varco nella fascia oraria { $schedule } ({ $window })
card_needed_now = qui serve una tessera
granted_with_card_and_pin = { $rule }, con tessera e PIN
pin_not_set = qui servono tessera e PIN, ma non è stato impostato nessun PIN
door_needs_pin = qui si accetta solo il PIN, non la tessera
group_closed = il gruppo { $group } apre questo varco solo nella fascia oraria { $schedule } ({ $hours })
closed_on_holiday = { $rule }, e il giorno { $day } è festivo

cannot_enter_expired = la validità è scaduta
cannot_enter_used_up = gli utilizzi sono esauriti
cannot_enter_not_yet_valid = la validità non è ancora iniziata
cannot_enter_no_group = non è stato assegnato nessun gruppo
cannot_enter_no_door = i gruppi non aprono nessun varco
cannot_enter_only_exits = i gruppi aprono solo varchi di uscita
cannot_enter_no_hours = le fasce orarie dei gruppi sono vuote
cannot_enter_outside_door_dates = le date di validità dei singoli varchi non comprendono oggi
cannot_enter_no_credential = non ha né tessera, né PIN, né biglietto
cannot_enter_no_card = non ha una tessera o un biglietto adatti ai varchi
cannot_enter_no_pin = i varchi richiedono un PIN, che non è impostato
cannot_enter_card_blocked = tutte le tessere sono bloccate
cannot_enter_not_in_controller = a questi varchi decidono le centraline, che non possono contare gli utilizzi o le ore

why_card = Tessera { $card }
why_ticket = Biglietto { $ticket }
why_pin = PIN
why_time = { $weekday } { $date } alle { $time }
why_granted = { $who }: transito consentito al varco { $door }, { $when }. Motivo: { $rule }.
why_needs_pin = { $who }: transito consentito dopo la richiesta del PIN al varco { $door }, { $when }. Motivo: { $rule }.
why_denied = { $who }: transito negato al varco { $door }, { $when }. Motivo: { $rule }.
why_remark = { $sentence } Nota: { $remark }.
rule_overruled = { $rule }, ma { $why }
table_causes = { $causes }
controller_still_opens = finché le sue tabelle non vengono scritte, la centralina apre ancora con { $credential ->
       *[card] questa tessera
        [pin] questo PIN
    }
controller_still_refuses = finché le sue tabelle non vengono scritte, la centralina rifiuta ancora { $credential ->
       *[card] questa tessera
        [pin] questo PIN
    }
remark_gateway_unlocks = la centralina potrebbe prima negare il transito, poi il gateway apre il varco
exit_needs_gateway = la centralina nega il transito; poi il gateway apre il varco, ma solo se è in funzione e se la tessera non richiede il PIN
table_cannot_hold = le tabelle della centralina non possono memorizzare questa regola
remark_released = è attiva l’apertura generale, quindi questo varco è comunque sbloccato
remark_found_unlocked = il varco è stato trovato sbloccato, quindi chiunque può passare
remark_offline = il varco è offline, quindi al momento non si apre per nessuno
remark_held_open = il varco è comunque in accesso libero per una fascia oraria
