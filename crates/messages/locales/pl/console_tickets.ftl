terms_uses = { NUMBER($count) } { $count ->
        [one] użycie
        [few] użycia
       *[many] użyć
    }
terms_hours = { NUMBER($count) } { $count ->
        [one] godzina
        [few] godziny
       *[many] godzin
    } od pierwszego użycia
terms_from = od { $date }
terms_until = do { $date }
terms_none = Bez ograniczeń

tickets_issue = Wystaw bilety
tickets_search = Zeskanuj lub wpisz kod kreskowy
tickets_any_batch = Dowolna partia
tickets_count = { NUMBER($count) } { $count ->
        [one] bilet
        [few] bilety
       *[many] biletów
    }
tickets_print_batch = Drukuj tę partię
tickets_not_found = Nie znaleziono biletu
tickets_not_found_advice = Sprawdź numer pod kodem kreskowym albo wybierz „Dowolna partia”.
tickets_empty = Nie ma jeszcze biletów
tickets_empty_advice = { $issue } i wydrukuj ją z kodami kreskowymi.
tickets_issue_link = Wystaw partię biletów
tickets_ask_operator = Poproś operatora o wystawienie partii biletów i wydrukowanie jej z kodami kreskowymi.

ticket_title = Bilet { $ticket }
ticket_barcode = Kod kreskowy
ticket_batch = Partia
ticket_valid_for = Ważność
ticket_last_used = Ostatnie użycie
ticket_button_void = Unieważnij
ticket_button_restore = Przywróć ważność
ticket_is_void = Unieważniono bilet { $ticket }.
ticket_is_restored = Cofnięto unieważnienie biletu { $ticket }.

batch_count = Liczba biletów
batch_name = Nazwa partii
batch_name_hint = Pole nieobowiązkowe. Nazwa jest drukowana na każdym bilecie.
batch_uses = Liczba użyć każdego biletu
batch_no_limit_hint = Zostaw puste, jeśli nie ma limitu.
batch_groups_hint = Grupy określają, które przejazdy można otworzyć tymi biletami i kiedy.
batch_button = Wystaw i drukuj
batch_is_issued = Wystawiono { NUMBER($count) } { $count ->
        [one] bilet
        [few] bilety
       *[many] biletów
    }.

print_tickets_title = Drukowanie biletów
print_tickets_hint = Zanim wydrukujesz więcej biletów, sprawdź jeden w swoim czytniku.
print_tickets_no_barcode = Tego biletu nie da się wydrukować jako kodu kreskowego.
print_tickets_empty = Nie ma nic do wydrukowania
print_tickets_empty_advice = Unieważnione bilety nie są drukowane. { $choose }.
print_tickets_choose_link = Wybierz partię
