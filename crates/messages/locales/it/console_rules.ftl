groups_add = Aggiungi un gruppo
groups_advice = Il gruppo stabilisce quali varchi possono aprire i suoi membri e quando. Aggiungi un gruppo per ogni categoria di persone, ad esempio dipendenti o addetti alle pulizie.
groups_opens = Apre
groups_every_door = Tutti i varchi, sempre
groups_no_door = Nessun varco
groups_more_doors = e { $count ->
        [one] un altro
       *[other] altri { $count }
    }
groups_in_lockdown = Anche nel blocco generale
groups_built_in = Predefinito
group_when = Quando
group_when_label = Quando si apre il varco { $door }
group_never = Mai
group_with = Con
group_with_label = Che cosa presentare al varco { $door }
group_with_anything = Ciò che il varco accetta
group_in_lockdown = I membri possono aprire questi varchi anche durante un blocco generale
group_remove_question = Rimuovere il gruppo { $name }?
group_remove_effect = I suoi membri non vengono rimossi, ma perdono gli accessi che avevano grazie a questo gruppo.
group_is_saved = Il gruppo { $name } è stato salvato.
group_is_removed = Il gruppo { $name } è stato rimosso.

schedule_always = sempre
schedules_add = Aggiungi una fascia oraria
schedules_empty = Ancora nessuna fascia oraria
schedules_empty_advice = Una fascia oraria è un insieme di ore della settimana, ad esempio l’orario d’ufficio. Aggiungine una, poi sceglila per un varco all’interno di un gruppo.
schedule_days = Giorni
schedule_holidays = Festivi
schedule_from = Dalle
schedule_until = Alle
schedule_add_hours = Aggiungi intervallo
schedule_remove_hours = Rimuovi l’intervallo
schedule_drag_hint = Trascina lungo un giorno per aggiungervi un intervallo.
schedule_hours_hint = Se l’ora in «Alle» non è successiva a quella in «Dalle», l’intervallo finisce il giorno dopo. Quindi dalle 00:00 alle 00:00 è l’intera giornata. Nelle festività valgono solo gli intervalli con la spunta su «Festivi». Se spunti anche dei giorni della settimana, la festività deve cadere in uno di quei giorni. Se spunti solo «Festivi», l’intervallo vale in tutte le festività.
schedule_remove_question = Rimuovere la fascia oraria { $name }?
schedule_remove_effect = Puoi rimuovere una fascia oraria solo se non è usata da nessun gruppo o varco.
schedule_is_saved = La fascia oraria { $name } è stata salvata.
schedule_is_removed = La fascia oraria { $name } è stata rimossa.

week_never = Mai
week_daily = Ogni giorno
week_days = { $first }–{ $last }
week_hours = { $days } { $from }–{ $until }
week_hours_and_holidays = { $days } { $from }–{ $until }, anche nei festivi

holidays_empty = Ancora nessuna festività
holidays_empty_advice = Nelle festività una fascia oraria non apre nessun varco, a meno che non abbia intervalli per i festivi. Aggiungi i giorni di chiusura dell’impianto.
holiday_day = Giorno
holiday_applies_to = Vale per
holiday_every_year = { $date }, ogni anno
holiday_form_title = Aggiungi una festività
holiday_yearly = Ogni anno in questo giorno
holiday_name_hint = Facoltativo.
holiday_only_at = Solo per i varchi
holiday_only_at_hint = Se non spunti nessun varco, la festività vale per tutti.
holiday_button_add = Aggiungi la festività
holiday_is_added = Festività aggiunta: { $date }.
holiday_is_removed = Festività rimossa: { $date }.

door_rules_opens_with = Si apre con
door_rules_ticket = Biglietto
door_rules_gateway_decides = Decide il gateway
door_rules_controller_decides = Decide la centralina
door_rules_held_open = Accesso libero nella fascia oraria «{ $schedule }»
door_rules_anti_passback = Anti-passback
door_form_takes = Il varco si apre con
door_form_held_open = Accesso libero per tutti
door_form_held_open_hint = In questa fascia oraria il varco resta sbloccato, tranne durante un blocco generale.
door_form_never = Mai
door_form_anti_passback = Anti-passback: chi è entrato deve uscire prima di poter rientrare
door_rules_saved = Le regole del varco { $door } sono state salvate.

why_question = Potrebbe entrare?
why_who = Chi
why_who_hint = Scrivi un nome, una parte del nome, una tessera o un biglietto.
why_who_is = Si tratta di { $name }.
why_where = Dove
why_when = Quando
why_when_hint = Lascia vuoto per usare l’ora attuale.
why_button = Verifica
why_yes = Sì
why_yes_with_pin = Sì, con il suo PIN
why_yes_with_pin_alone = Sì, con il solo PIN
why_no = No
why_no_because = No. { $reason }
why_no_ticket = { $name } non ha un biglietto.
why_no_card = { $name } non ha una tessera o un PIN che questo varco accetti.
why_open_person = Apri la pagina di { $name }
why_which_person = { NUMBER($count) } { $count ->
        [one] persona corrisponde
       *[other] persone corrispondono
    } alla ricerca. Quale intendi?
