# This folder is model-translated. The English files have the comments that explain each message.
#
# site = obiekt; site file = plik obiektu; head office = biuro główne (centrala is a device to these users)
# gateway = serwer (bramka is a turnstile); serial server = serwer portów szeregowych; console = konsola
# line = magistrala; controller = kontroler; reader = czytnik; sub-reader = czytnik podrzędny; slot = pozycja
# door = przejście (drzwi for the leaf itself); lane = przejazd; barrier = szlaban; door contact = czujnik otwarcia
# unlock = otwórz; unlocked = odryglowane; lock = zarygluj; held open = stale otwarte; offline = brak łączności
# release = otwarcie awaryjne; lockdown = blokada obiektu; block = zablokuj; unblock = odblokuj
# person = osoba; user = użytkownik; enrol = dodaj; remove = usuń; erase = wymaż; id = identyfikator
# rules = reguły; group = grupa; schedule = harmonogram; window = przedział; holiday = święto
# journal = dziennik; event = zdarzenie; record = rekord; attendance = RCP; swipe = odbicie; roll call = lista obecnych
# ticket = bilet; batch = partia; use = użycie; void = unieważniony
# backup = kopia zapasowa; restore = przywróć; take charge = przejmij; hand back = oddaj
# viewer = obserwator; operator = operator; admin = administrator

text = { $text }
at_place = { $place }: { $sentence }
with_hint = { $sentence }; { $hint }
two_hints = { $first }; { $second }
place_within = { $outer }: { $inner }
place_row = wiersz { $row }
place_line = wiersz { $line }
and_more = { $first } i jeszcze { $more }
use_one_of = wybierz spośród: { $choices }
internal_error = { $error }

invalid_value = wartość jest poza zakresem ({ $text })
port_missing = port nie istnieje albo nic nie odpowiada pod jego adresem sieciowym ({ $text })
port_busy = port jest zajęty przez inny program ({ $text })
port_denied = ten użytkownik nie ma uprawnień do otwarcia portu ({ $text })
port_unusable = port istnieje, ale nie działa jako port szeregowy ({ $text })
port_lost = port zniknął w trakcie pracy ({ $text })
device_silent = urządzenie nie odpowiada; sprawdź jego zasilanie i kabel ({ $text })
reply_damaged = urządzenie przysłało nieprawidłową odpowiedź ({ $text })
device_refused = urządzenie odrzuciło polecenie ({ $text })
outcome_unknown = polecenie wysłano, ale odpowiedź nie nadeszła, więc urządzenie mogło je wykonać ({ $text })
wrong_dialect = kontroler Soyal używa innego dialektu niż podany w pliku obiektu ({ $text })
ticket_jammed = bilet zaciął się w czytniku ({ $text })
reading_missed = nie udało się odczytać karty lub biletu ({ $text })
device_error = wystąpił błąd urządzenia ({ $text })

out_of_range = { $what }: wartość { $value } jest poza zakresem; podaj od { $least } do { $most }
not_a_card = „{ $text }” nie jest numerem karty: { $why }
card_parity_wrong = „{ $text }” nie jest numerem karty: nie zgadza się parzystość Wiegand; sprawdź bity oraz to, czy przewody D0 i D1 nie są zamienione
year_too_early = data { $date } jest sprzed roku 1900; wpisz pełny rok, np. 2027
not_a_duration = wpisz liczbę i jednostkę, np. 500ms lub 3s
duration_too_long = to więcej niż 24h
not_on_or_off = wpisz on lub off
card_without_digit = „{ $text }” nie jest numerem karty: nie ma żadnej cyfry; jeśli to zapis szesnastkowy, dopisz na początku 0x
not_a_date = „{ $text }” nie jest datą w postaci 2027-12-31
not_weekdays = „{ $text }” nie jest listą dni, taką jak mon-fri, sat,sun lub daily
text_too_long = { $what }: tekst „{ $text }” jest za długi (limit znaków: { $most })
text_has_control_character = { $what }: tekst „{ $text }” zawiera znak sterujący
text_is_blank = { $what } zawiera tylko spacje lub niewidoczne znaki
    .hint = wpisz litery lub cyfry
name_has_separator = { $what }: nie można użyć tekstu „{ $text }”
    .hint = wpisz tekst bez przecinka (,), średnika (;) i pionowej kreski (|)

noun_name = nazwa
noun_id = identyfikator
noun_ticket = bilet
noun_pin = PIN
noun_batch = partia
noun_batch_name = nazwa partii
noun_group_name = nazwa grupy
noun_schedule_name = nazwa harmonogramu
noun_token_name = nazwa tokenu
noun_user_name = nazwa użytkownika
noun_first_day = pierwszy dzień
noun_last_day = ostatni dzień
noun_uses = liczba użyć
noun_hours = liczba godzin
noun_ticket_count = liczba biletów
noun_club = klub
noun_class = kategoria
noun_course = trasa
noun_course_name = nazwa trasy
noun_event_name = nazwa zawodów

no_such_door = nie ma przejścia „{ $name }”
no_such_group = nie ma grupy „{ $name }”
no_such_schedule = nie ma harmonogramu „{ $name }”
no_such_account = nie ma konta „{ $name }”
no_such_token = nie ma tokenu „{ $name }”
no_such_site = nie ma obiektu „{ $name }”
no_such_line = nie ma magistrali „{ $name }”
no_such_ticket = nie ma biletu „{ $name }”
    .hint = podaj jego dokładny kod, razem z zerami na początku
