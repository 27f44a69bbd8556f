person_with_id = { $name } (matricola { $id })
person_known_by_id = matricola { $id }
person_known_by_card = titolare di { $card }
person_known_by_ticket = biglietto { $ticket }
same_id = { $first } e { $second } hanno la stessa matricola { $id }; assegna due matricole diverse
same_ticket = { $first } e { $second } hanno lo stesso biglietto { $ticket }; assegna due biglietti diversi
same_pin = { $first } e { $second } hanno lo stesso PIN, e il varco { $door } si apre con il solo PIN; cambia uno dei PIN, oppure fai in modo che il varco richieda la tessera, o tessera e PIN
same_card = { $first } e { $second } hanno la stessa tessera { $card }; toglila a una delle due persone oppure, se sono la stessa persona, assegna loro la stessa matricola
cards_alike_at_door = { $first } e { $second } hanno le tessere { $a } e { $b }, che il varco { $door } legge come una sola; togli la tessera a una delle due persone oppure, se sono la stessa persona, assegna loro la stessa matricola
cards_alike = { $first } e { $second } hanno le tessere { $a } e { $b }, che un lettore non distingue; togli la tessera a una delle due persone oppure, se sono la stessa persona, assegna loro la stessa matricola
too_many = è stato superato il limite di { $most } { $what }
noun_people = persone e biglietti
noun_cards_of_person = tessere per persona
noun_doors_in_group = varchi per gruppo
noun_groups = gruppi
noun_windows = intervalli per fascia oraria
noun_schedules = fasce orarie
noun_holidays = festività
pin_not_a_string = scrivi il PIN come stringa di cifre
card_is_zero = { $card } non può essere un numero di tessera, perché indica una posizione vuota
card_fits_several = { $typed } corrisponde a { $count } tessere diverse
not_a_barcode = «{ $text }» non è il testo di un codice a barre: usa da 1 a 128 caratteri ASCII stampabili, senza spazi all’inizio o alla fine
no_such_person = la persona #{ $number } non esiste
person_is_empty = una persona deve avere almeno un nome, una matricola, una tessera, un biglietto o un PIN
person_enrolled_already = { $person } è già in elenco, con gli stessi dati
    .hint = se si tratta di un’altra persona, assegnale una matricola o una tessera
dates_in_wrong_order = l’ultimo giorno di validità ({ $until }) viene prima del primo ({ $from })
card_not_blocked = la tessera { $card } non è bloccata
not_a_pin = un PIN ha da 4 a 8 cifre, che non possono essere tutte 0; omettilo se la persona non ha un PIN
nobody_known_as = nessuno corrisponde a «{ $typed }»
    .hint = indica il nome completo, una matricola, una tessera, un biglietto o #NUMERO
number_of_removed_person = «{ $typed }» è il numero di una persona rimossa e corrisponde anche a un’altra persona
fits_several_people = «{ $typed }» corrisponde a { $count } persone

nothing = nessun valore
changed_id = matricola = { $to }
changed_name = nome impostato
changed_cards = tessere = { $to }
changed_ticket = biglietto = { $to }
changed_pin = PIN impostato
removed_pin = PIN rimosso
changed_groups = gruppi = { $to }
changed_first_day = primo giorno = { $to }
changed_last_day = ultimo giorno = { $to }
changed_uses = utilizzi = { $to }
changed_hours = ore = { $to }
changed_batch = lotto = { $to }
now_blocked = blocco attivato
now_unblocked = blocco tolto
changed_door_dates = date per varco
changed_slots = posizioni
reset_anti_passback = anti-passback azzerato
now_kept_by_head_office = gestione della sede centrale
now_blocked_by_head_office = dalla sede centrale
now_unblocked_by_head_office = nessun blocco dalla sede centrale

person_removed = rimozione
person_added = inserimento
person_added_with = inserimento: { $fields }
person_changed = modifica: { $fields }
rule_removed = rimozione: { $rule }
rule_set = { $rule }, nuova impostazione: { $to }
at_all_doors = per tutti i varchi
at_doors = per { $doors }
controllers_handed_back = le centraline sono state restituite
controllers_taken_back = le centraline sono state riprese in carico
person_erased = dati della persona #{ $number } cancellati
card_now_blocked = tessera bloccata come { $reason ->
        [lost] smarrita
        [replaced] sostituita
       *[other] { $reason }
    }
card_now_unblocked = tessera sbloccata
many_people_changed = persone aggiunte: { $added }, modificate: { $changed }, rimosse: { $removed }
previewed_change = { $person } – { $change }
tickets_already_expired = l’ultimo giorno di validità ({ $until }) è già passato, quindi i biglietti non funzionerebbero mai
    .hint = indica { $today } o un giorno successivo
not_a_month = «{ $text }» non è un mese come 2027-03
