event_correction = Korekta godzin
swipe_added = dodano { $direction ->
        [in] wejście
       *[out] wyjście
    } { $date }: { $reason }
swipe_moved = przeniesiono { $direction ->
        [in] wejście
       *[out] wyjście
    } z { $from } na { $date }: { $reason }
swipe_removed = { $direction ->
        [in] wejście
       *[out] wyjście
    } z { $from } już się nie liczy: { $reason }
no_such_swipe = ta osoba nie ma liczonego { $direction ->
        [in] wejścia
       *[out] wyjścia
    } o { $date }
    .hint = mogło już zostać skorygowane; sprawdź ponownie jej godziny
swipe_too_near = ta osoba ma już { $direction ->
        [in] wejście
       *[out] wyjście
    } o { $date }, a dwa w ciągu pięciu minut liczą się jako jedno
    .hint = skoryguj czas tamtego odbicia
swipes_in_one_minute = wejście i wyjście wypadłyby jednocześnie: { $date }
    .hint = podaj czas, w którym osoba naprawdę przyszła lub wyszła
swipe_in_future = { $date } jest w przyszłości, więc nikt nie mógł się wtedy odbić
swipe_needs_time = „{ $text }” nie jest datą z godziną, taką jak 2027-03-04T17:00
correction_needs_time = korekta wymaga właściwego czasu, czasu pierwotnego odbicia albo obu
correction_needs_reason = korekta wymaga podania powodu
noun_correction_reason = powód
correction_title = Skoryguj odbicie
correction_add_title = Dodaj odbicie
correction_swipe = Odbicie
correction_entry = Wejście
correction_exit = Wyjście
correction_time = Właściwy czas
correction_reason = Powód
correction_reason_hint = Dziennik zachowa oryginał, twoją nazwę i ten powód.
correction_button_remove = Nie licz tego odbicia
correction_is_saved = Godziny zostały skorygowane.
correction_changes_nothing = To odbicie już się liczy, więc nic nie zmieniono.

timesheet_details = Dane osoby
timesheet_add_entry = Dodaj wejście
timesheet_add_exit = Dodaj wyjście
timesheet_next_day = nast. dnia
timesheet_corrected = Korekta
timesheet_long = Długa zmiana
timesheet_corrections = Korekty
timesheet_hint = Naciśnij godzinę, aby ją skorygować.

attendance_by = Sumy według
attendance_by_person = Osoba
attendance_by_person_and_day = Osoba i dzień
attendance_day = Dzień
attendance_department = Dział
attendance_no_department = Bez działu
attendance_people = Osoby
attendance_sum = Łącznie godzin: { $hours }
attendance_long_count = Długie zmiany: { NUMBER($count) }
attendance_correction_count = Korekty: { NUMBER($count) }
attendance_many_people = Liczba osób w tych sumach to { NUMBER($count) }, więc liczenie może chwilę potrwać.
attendance_button_add_up = Zsumuj godziny
attendance_rules = Zmiana liczy się tylko wtedy, gdy ma wejście i wyjście, i należy do dnia, w którym się zaczyna. Zmiana dłuższa niż { $hours } godz. też się liczy, ale jest oznaczona. Naciśnij nazwisko, aby zobaczyć zmiany.
setting_long_shift = Liczba godzin, powyżej której zmiana jest oznaczana
setting_long_shift_hint = Długa zmiana często oznacza zapomniane odbicie. Domyślnie 12.
setting_doubtful_after = Po ilu godzinach obecność na liście staje się wątpliwa
setting_doubtful_after_hint = Liczone od ostatniego odbicia. Domyślnie 16. Zwiększ, jeśli w obiekcie ktoś mieszka.

roll_call_missing_count = Nieodhaczeni: { NUMBER($count) }
roll_call_ticked_count = Odhaczeni: { NUMBER($count) }
roll_call_doubtful_count = Wątpliwi: { NUMBER($count) }
roll_call_doubtful = Wątpliwi
roll_call_doubtful_hint = Nie zapisano wyjścia, ale te osoby od dawna nie użyły żadnego przejścia. Prawdopodobnie wyszły.
roll_call_removed = Usunięto po wejściu
roll_call_spent_tickets = Zużytych i wygasłych biletów nie ma na liście. Te, które niedawno weszły i nie wyszły: { NUMBER($count) }.
roll_call_only_unticked = Nieodhaczeni
roll_call_filtered = Filtr ukrywa część osób. Pokazano: { NUMBER($count) }.
roll_call_needs_operator = Aby odhaczać osoby, zaloguj się jako operator.
roll_call_button_left = Poza obiektem
person_is_outside = { $name } liczy się jako osoba poza obiektem i może wejść ponownie.
roll_call_button_end = Zakończ sprawdzanie
roll_call_end_question = Zakończyć sprawdzanie obecności?
roll_call_end_consequence = Znaczniki wszystkich sprawdzających zostaną usunięte. Dziennik zachowa liczbę odhaczonych osób.
roll_call_is_ended = Sprawdzanie obecności zakończone.
roll_call_ended = zakończono sprawdzanie obecności: odhaczeni { NUMBER($ticked) }, nieodhaczeni { NUMBER($missing) }, wątpliwi { NUMBER($doubtful) }

filter_by_card = aby prześledzić kartę, która do nikogo nie należy, wpisz ją w polu Karta
holders_title = Kto miał tę kartę
holders_none = Nie wiadomo o nikim, kto miałby tę kartę
holder_not_known = Nie wiadomo
holder_still = Teraz
holder_valid = Ważność: { $first } – { $last }
