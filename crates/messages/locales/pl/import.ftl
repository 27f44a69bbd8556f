hex_card_became_number = „{ $text }” nie jest numerem karty: arkusz kalkulacyjny zamienił go na liczbę i zgubił literę E z zapisu szesnastkowego; zacznij od nowa od oryginalnego eksportu i wczytaj kolumnę jako tekst
long_card_was_rounded = „{ $text }” nie jest numerem karty: arkusz kalkulacyjny zamienił go na liczbę z zerami po 15. cyfrze; zacznij od nowa od oryginalnego eksportu i wczytaj kolumnę jako tekst
key_became_number = „{ $text }” nie jest poprawną wartością pola „{ $what }”: arkusz kalkulacyjny zamienił ją na liczbę z wykładnikiem; zacznij od nowa od oryginalnego eksportu i wczytaj kolumnę jako tekst
card_cell_is_word = „{ $text }” nie jest numerem karty; jeśli osoba nie ma karty, zostaw komórkę pustą
card_notation_unclear = numer karty „{ $text }” może być szesnastkowy lub dziesiętny, bo w kolumnie są oba rodzaje; zapisz wszystkie numery jednakowo albo wskaż sposób zapisu
date_cell_unreadable = „{ $text }” nie jest datą; zapisz ją w postaci 2027-12-31
date_has_time = „{ $text }” zawiera godzinę, a liczą się tylko całe dni; usuń godzinę
date_order_unclear = w dacie „{ $text }” pierwszy może być dzień albo miesiąc; podaj kolejność, np. --dates dmy
    .console = w dacie „{ $text }” pierwszy może być dzień albo miesiąc; wybierz powyżej sposób zapisu dat
not_a_count = „{ $text }” w kolumnie { $column } nie jest liczbą całkowitą; wpisz same cyfry albo zostaw komórkę pustą, jeśli nie ma limitu
not_yes_or_no = „{ $text }” nie jest poprawną wartością w kolumnie { $column }; wpisz yes lub no
cell_is_formula_error = w kolumnie { $column } jest formuła, która daje { $text }; przelicz arkusz i zastąp formuły ich wartościami

people_file_empty = plik jest pusty
    .hint = zacznij go od wiersza z nazwami kolumn, np. id,name,card,groups
people_file_has_no_header = plik nie ma nagłówka z kolumną card, ticket ani pin
    .hint = zacznij go od wiersza z nazwami kolumn, np. id,name,card,groups
rows_disagree = dotyczy tej samej osoby co wiersz { $row }, ale ma inną wartość pola „{ $what }”; popraw lub usuń jeden z tych wierszy
clash_with_row = koliduje z wierszem { $row }: { $clash }
imported_without_group = osoby bez grupy, które nie otworzą żadnego przejścia: { $count }
imported_but_blocked = osoby zablokowane lub z zablokowaną kartą (import nigdy nie zdejmuje blokady): { $count }
card_in_two_columns = numery kart są rozdzielone na dwie kolumny
    .hint = połącz kod obiektu i numer karty w jednej kolumnie tekstowej, np. 00558:17412, albo zmień nazwę kolumny, jeśli oznacza coś innego
column_twice = dwie kolumny oznaczają to samo: { $name }
    .hint = usuń jedną z nich albo zmień jej nazwę
row_has_extra_cells = ma { $found } { $found ->
        [one] komórkę
        [few] komórki
       *[many] komórek
    }, a nagłówek ma { $wanted }; komórki zawierające separator ujmij w cudzysłów
sum_row_left_out = wiersz { $line } wygląda na podsumowanie, więc go pominięto
tickets_stored_as_numbers = niektóre bilety są zapisane jako liczby, więc tracą zera na początku; sformatuj kolumnę jako tekst
cards_read_as_hex = numery kart takie jak { $digits } są odczytywane jako szesnastkowe, bo inne numery w tej kolumnie zawierają litery
cards_have_24_bits = niektóre karty mają tylko 24 bity; zadziałają tylko na czytnikach, które wysyłają najwyżej 24 bity
file_cut_short = plik urywa się w środku tego wiersza; skopiuj plik ponownie albo dokończ wiersz
group_to_create = { $error }; możesz też utworzyć tę grupę opcją --create-groups
    .console = { $error }; możesz też zaznaczyć „Utwórz brakujące grupy”
imported_without_credential = z tych wierszy powstaną osoby bez karty, biletu i PIN-u: { $rows }
imported_new_groups = nowe grupy, które nie otwierają jeszcze żadnego przejścia: { $groups }
wrong_column_count = liczba kolumn to { $count } zamiast { $wanted }; wyeksportuj plik ponownie
expiry_marked_n = daty ważności oznaczone literą N obowiązują w Badgewire, choć 701Client mógł je pomijać
wrong_pr_master_column_count = liczba kolumn to { $count } zamiast 14 lub 15; komórki zawierające przecinek ujmij w cudzysłów
pins_encrypted = PR Master szyfruje PIN-y, więc dla { $pins } z tych osób trzeba ustawić PIN ponownie
