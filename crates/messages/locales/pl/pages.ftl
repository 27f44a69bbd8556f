with_full_stop = { $text }.
date = { $day } { $month ->
       *[1] sty
        [2] lut
        [3] mar
        [4] kwi
        [5] maj
        [6] cze
        [7] lip
        [8] sie
        [9] wrz
        [10] paź
        [11] lis
        [12] gru
    } { $year }
date_and_time = { $date }, { $time }
weekday_short = { $day ->
       *[1] pn
        [2] wt
        [3] śr
        [4] czw
        [5] pt
        [6] sob
        [7] ndz
    }

page_not_found = Nie znaleziono
page_failed = Nie udało się
page_go_to_first = Przejdź do strony głównej
page_tabs = W tym dziale
page_skip = Przejdź do treści
page_sections = Działy
page_banners = Co wymaga uwagi
page_language = Język
demo_stopping = demo kończy pracę
page_and_more = I jeszcze { NUMBER($count) }.
pager_label = Strony
pager_range = { NUMBER($first) }–{ NUMBER($last) } z { NUMBER($total) }
pager_previous = Poprzednia
pager_next = Następna

button_cancel = Anuluj
button_save = Zapisz
button_remove = Usuń
button_copy = Kopiuj
label_name = Nazwa
label_actions = Działania

script_no_answer = { $server ->
       *[gateway] Serwer
        [finish] Komputer na mecie
        [start] Badgewire
    } nie odpowiedział, więc ta czynność mogła nie zostać wykonana. Wpisane dane nadal tu są.
script_unreachable = Brak połączenia z { $server ->
       *[gateway] serwerem
        [finish] komputerem na mecie
        [start] Badgewire
    }, więc ta strona może być nieaktualna. Odświeży się, gdy połączenie wróci.
script_file_changed = Plik zmienił się po wybraniu. Wybierz go ponownie.
script_request_failed = Żądanie nie powiodło się (kod HTTP { $status }).
script_copied = Skopiowano.
script_selected = Tekst jest zaznaczony. Naciśnij Ctrl+C, aby go skopiować.
script_signed_out = Wylogowano Cię, więc ta strona nie jest już odświeżana.
script_sign_in = Zaloguj się
