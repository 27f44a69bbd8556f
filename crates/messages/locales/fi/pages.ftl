with_full_stop = { $text }.
date = { $day }.{ $month }.{ $year }
date_and_time = { $date } klo { $time }
weekday_short = { $day ->
       *[1] ma
        [2] ti
        [3] ke
        [4] to
        [5] pe
        [6] la
        [7] su
    }

page_not_found = Ei löytynyt
page_failed = Toiminto ei onnistunut
page_go_to_first = Siirry etusivulle
page_tabs = Tässä osiossa
page_skip = Siirry sisältöön
page_sections = Osiot
page_banners = Huomioitavaa
page_language = Kieli
demo_stopping = demoa suljetaan
page_and_more = Ja { $count ->
        [one] 1 muu
       *[other] { NUMBER($count) } muuta
    }.
pager_label = Sivut
pager_range = { NUMBER($first) }–{ NUMBER($last) } / { NUMBER($total) }
pager_previous = Edellinen
pager_next = Seuraava

button_cancel = Peruuta
button_save = Tallenna
button_remove = Poista
button_copy = Kopioi
label_name = Nimi
label_actions = Toiminnot

script_no_answer = { $server ->
       *[gateway] Yhdyskäytävä
        [finish] Maalin tietokone
        [start] Badgewire
    } ei vastannut, joten toiminto on voinut jäädä tekemättä. Kirjoittamasi tiedot ovat yhä tässä.
script_unreachable = { $server ->
       *[gateway] Yhdyskäytävään
        [finish] Maalin tietokoneeseen
        [start] Badgewireen
    } ei saada yhteyttä, joten sivun tiedot voivat olla vanhoja. Sivu päivittyy, kun yhteys palaa.
script_file_changed = Tiedosto on muuttunut sen jälkeen, kun valitsit sen. Valitse se uudelleen.
script_request_failed = Pyyntö epäonnistui (HTTP-tilakoodi { $status }).
script_copied = Kopioitu.
script_selected = Teksti on valittu. Kopioi se painamalla Ctrl+C.
script_signed_out = Olet kirjautunut ulos, joten sivu ei enää päivity.
script_sign_in = Kirjaudu sisään
