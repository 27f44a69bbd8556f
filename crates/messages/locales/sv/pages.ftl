with_full_stop = { $text }.
date = { $day } { $month ->
       *[1] jan.
        [2] feb.
        [3] mars
        [4] april
        [5] maj
        [6] juni
        [7] juli
        [8] aug.
        [9] sep.
        [10] okt.
        [11] nov.
        [12] dec.
    } { $year }
date_and_time = { $date } kl. { $time }
weekday_short = { $day ->
       *[1] mån
        [2] tis
        [3] ons
        [4] tors
        [5] fre
        [6] lör
        [7] sön
    }

page_not_found = Sidan hittades inte
page_failed = Något gick fel
page_go_to_first = Gå till förstasidan
page_tabs = I den här delen
page_skip = Hoppa till innehållet
page_sections = Huvudmeny
page_banners = Viktiga meddelanden
page_language = Språk
demo_stopping = demonstrationen avslutas
page_and_more = Och { NUMBER($count) } till.
pager_label = Sidor
pager_range = { NUMBER($first) }–{ NUMBER($last) } av { NUMBER($total) }
pager_previous = Föregående
pager_next = Nästa

button_cancel = Avbryt
button_save = Spara
button_remove = Ta bort
button_copy = Kopiera
label_name = Namn
label_actions = Åtgärder

script_no_answer = { $server ->
       *[gateway] Gatewayen
        [finish] Måldatorn
        [start] Badgewire
    } svarade inte, så åtgärden kanske inte utfördes. Det du skrev finns kvar.
script_unreachable = { $server ->
       *[gateway] Gatewayen
        [finish] Måldatorn
        [start] Badgewire
    } går inte att nå, så sidan kan vara inaktuell. Den uppdateras när anslutningen är tillbaka.
script_file_changed = Filen ändrades efter att du valde den. Välj den igen.
script_request_failed = Anropet misslyckades med HTTP-status { $status }.
script_copied = Kopierat.
script_selected = Texten är markerad. Tryck på Ctrl+C för att kopiera den.
script_signed_out = Du är utloggad, så sidan uppdateras inte längre.
script_sign_in = Logga in
