event_correction = Ore corrette
swipe_added = { $direction ->
        [in] entrata
       *[out] uscita
    } aggiunta al { $date }: { $reason }
swipe_moved = { $direction ->
        [in] entrata
       *[out] uscita
    } spostata dal { $from } al { $date }: { $reason }
swipe_removed = { $direction ->
        [in] l’entrata
       *[out] l’uscita
    } del { $from } non conta più: { $reason }
no_such_swipe = questa persona non ha { $direction ->
        [in] un’entrata
       *[out] un’uscita
    } valida il { $date }
    .hint = forse è già stata corretta; controlla di nuovo le sue ore
swipe_too_near = questa persona ha già { $direction ->
        [in] un’entrata
       *[out] un’uscita
    } il { $date }, e due entro cinque minuti contano come una
    .hint = correggi invece l’ora di quella timbratura
swipes_in_one_minute = l’entrata e l’uscita sarebbero entrambe il { $date }
    .hint = indica l’ora in cui la persona è davvero entrata o uscita
swipe_in_future = { $date } è nel futuro, quindi nessuno può aver timbrato a quell’ora
swipe_needs_time = «{ $text }» non è una data con un’ora, come 2027-03-04T17:00
correction_needs_time = una correzione richiede l’ora giusta, l’ora della timbratura originale o entrambe
correction_needs_reason = una correzione richiede un motivo
noun_correction_reason = motivo
correction_title = Correggi una timbratura
correction_add_title = Aggiungi una timbratura
correction_swipe = Timbratura
correction_entry = Entrata
correction_exit = Uscita
correction_time = Ora giusta
correction_reason = Motivo
correction_reason_hint = Lo storico conserva l’originale, il tuo nome e questo motivo.
correction_button_remove = Non contare questa timbratura
correction_is_saved = Le ore sono state corrette.
correction_changes_nothing = Questa timbratura conta già, quindi non è cambiato nulla.

timesheet_details = Dati della persona
timesheet_add_entry = Aggiungi l’entrata
timesheet_add_exit = Aggiungi l’uscita
timesheet_next_day = giorno dopo
timesheet_corrected = Corretta
timesheet_long = Turno lungo
timesheet_corrections = Correzioni
timesheet_hint = Premi un orario per correggerlo.

attendance_by = Totali per
attendance_by_person = Persona
attendance_by_person_and_day = Persona e giorno
attendance_day = Giorno
attendance_department = Reparto
attendance_no_department = Nessun reparto
attendance_people = Persone
attendance_sum = Ore totali: { $hours }
attendance_long_count = Turni lunghi: { NUMBER($count) }
attendance_correction_count = Correzioni: { NUMBER($count) }
attendance_many_people = Questi totali riguardano { NUMBER($count) } persone, quindi il calcolo può richiedere un po’ di tempo.
attendance_button_add_up = Somma le ore
attendance_rules = Un turno conta solo se ha entrata e uscita, e appartiene al giorno in cui inizia. Un turno di oltre { $hours } h conta comunque, ma viene segnalato. Premi un nome per vedere i turni.
setting_long_shift = Ore oltre le quali un turno viene segnalato
setting_long_shift_hint = Un turno lungo indica spesso una timbratura dimenticata. Il valore predefinito è 12.
setting_doubtful_after = Ore dopo le quali l’appello mette in dubbio una presenza
setting_doubtful_after_hint = Si contano dall’ultima timbratura. Il valore predefinito è 16. Aumentalo se qualcuno abita nell’edificio.

roll_call_missing_count = Da spuntare: { NUMBER($count) }
roll_call_ticked_count = Spuntati: { NUMBER($count) }
roll_call_doubtful_count = In dubbio: { NUMBER($count) }
roll_call_doubtful = In dubbio
roll_call_doubtful_hint = Non risulta un’uscita, ma queste persone non passano da un varco da molto tempo. Probabilmente sono uscite.
roll_call_removed = Rimosso dopo l’entrata
roll_call_spent_tickets = I biglietti esauriti o scaduti non sono in elenco. Quelli entrati di recente e non usciti: { NUMBER($count) }.
roll_call_only_unticked = Da spuntare
roll_call_filtered = Il filtro nasconde alcune persone. Mostrate: { NUMBER($count) }.
roll_call_needs_operator = Per spuntare le persone, accedi come operatore.
roll_call_button_left = È fuori
person_is_outside = { $name } risulta fuori e può entrare di nuovo.
roll_call_button_end = Termina l’appello
roll_call_end_question = Terminare l’appello?
roll_call_end_consequence = Le spunte di tutti gli addetti vengono rimosse. Lo storico conserva il numero delle persone spuntate.
roll_call_is_ended = L’appello è terminato.
roll_call_ended = appello terminato: spuntati { NUMBER($ticked) }, non spuntati { NUMBER($missing) }, in dubbio { NUMBER($doubtful) }

filter_by_card = per rintracciare una tessera che non è di nessuno, scrivila nel campo «Tessera»
holders_title = Chi ha avuto questa tessera
holders_none = Non risulta che qualcuno abbia avuto questa tessera
holder_not_known = Non noto
holder_still = Adesso
holder_valid = Validità: { $first } – { $last }
