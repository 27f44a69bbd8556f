terms_uses = { NUMBER($count) } { $count ->
        [one] utilizzo
       *[other] utilizzi
    }
terms_hours = { NUMBER($count) } { $count ->
        [one] ora
       *[other] ore
    } dal primo utilizzo
terms_from = dal { $date }
terms_until = fino al { $date }
terms_none = Nessun limite

tickets_issue = Emetti biglietti
tickets_search = Leggi o digita un codice a barre
tickets_any_batch = Tutti i lotti
tickets_count = { NUMBER($count) } { $count ->
        [one] biglietto
       *[other] biglietti
    }
tickets_print_batch = Stampa questo lotto
tickets_not_found = Nessun biglietto trovato
tickets_not_found_advice = Controlla il numero sotto il codice a barre, oppure scegli «Tutti i lotti».
tickets_empty = Ancora nessun biglietto
tickets_empty_advice = { $issue } e stampalo con i codici a barre.
tickets_issue_link = Emetti un lotto
tickets_ask_operator = Chiedi a un operatore di emettere un lotto e di stamparlo con i codici a barre.

ticket_title = Biglietto { $ticket }
ticket_barcode = Codice a barre
ticket_batch = Lotto
ticket_valid_for = Validità
ticket_last_used = Ultimo utilizzo
ticket_button_void = Invalida
ticket_button_restore = Riattiva
ticket_is_void = Il biglietto { $ticket } è stato invalidato.
ticket_is_restored = Il biglietto { $ticket } è stato riattivato.

batch_count = Quantità
batch_name = Nome del lotto
batch_name_hint = Facoltativo. Viene stampato su ogni biglietto.
batch_uses = Utilizzi per biglietto
batch_no_limit_hint = Lascia vuoto per non porre limiti.
batch_groups_hint = I gruppi stabiliscono quali corsie si aprono con i biglietti e quando.
batch_button = Emetti e stampa
batch_is_issued = { NUMBER($count) } { $count ->
        [one] biglietto emesso
       *[other] biglietti emessi
    }.

print_tickets_title = Stampa i biglietti
print_tickets_hint = Prima di stamparne molti, prova un biglietto nel lettore.
print_tickets_no_barcode = Questo biglietto non si può stampare come codice a barre.
print_tickets_empty = Niente da stampare
print_tickets_empty_advice = I biglietti invalidati non vengono stampati. { $choose }.
print_tickets_choose_link = Scegli un lotto
