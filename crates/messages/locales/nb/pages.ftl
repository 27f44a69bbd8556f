with_full_stop = { $text }.
date = { $day }. { $month ->
       *[1] jan.
        [2] feb.
        [3] mars
        [4] april
        [5] mai
        [6] juni
        [7] juli
        [8] aug.
        [9] sep.
        [10] okt.
        [11] nov.
        [12] des.
    } { $year }
date_and_time = { $date } kl. { $time }
weekday_short = { $day ->
       *[1] man.
        [2] tir.
        [3] ons.
        [4] tor.
        [5] fre.
        [6] lør.
        [7] søn.
    }

page_not_found = Fant ikke siden
page_failed = Noe gikk galt
page_go_to_first = Gå til forsiden
page_tabs = I denne delen
page_skip = Hopp til innholdet
page_sections = Hovedmeny
page_banners = Viktige varsler
page_language = Språk
demo_stopping = demoen avsluttes
page_and_more = Og { NUMBER($count) } til.
pager_label = Sider
pager_range = { NUMBER($first) }–{ NUMBER($last) } av { NUMBER($total) }
pager_previous = Forrige
pager_next = Neste

button_cancel = Avbryt
button_save = Lagre
button_remove = Fjern
button_copy = Kopier
label_name = Navn
label_actions = Handlinger

script_no_answer = { $server ->
       *[gateway] Gatewayen
        [finish] PC-en i mål
        [start] Badgewire
    } svarte ikke, så dette er kanskje ikke utført. Det du skrev, står her fortsatt.
script_unreachable = Får ikke kontakt med { $server ->
       *[gateway] gatewayen
        [finish] PC-en i mål
        [start] Badgewire
    }, så siden kan være utdatert. Den oppdateres når forbindelsen er tilbake.
script_file_changed = Filen ble endret etter at du valgte den. Velg den på nytt.
script_request_failed = Forespørselen mislyktes med HTTP-status { $status }.
script_copied = Kopiert.
script_selected = Teksten er merket. Trykk Ctrl+C for å kopiere den.
script_signed_out = Du er logget ut, så siden oppdateres ikke lenger.
script_sign_in = Logg inn
