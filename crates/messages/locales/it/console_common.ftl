label_card = Tessera
label_cards = Tessere
label_pin = PIN
label_door = Varco
label_group = Gruppo
label_groups = Gruppi
label_site = Impianto
label_status = Stato
label_state = Stato
label_last_seen = Ultimo transito
label_first_day = Primo giorno
label_last_day = Ultimo giorno
label_hours_from_first_use = Ore dal primo utilizzo
label_uses_left = Utilizzi residui
label_expires = Scadenza
hint_first_day = Lascia vuoto per iniziare subito.
hint_last_day = Lascia vuoto se non c’è scadenza.
choice_all_doors = Tutti i varchi
never_seen = Mai

button_edit = Modifica
button_search = Cerca
button_show = Mostra
button_print = Stampa
button_download_csv = Scarica CSV
link_see_devices = Vedi i dispositivi
link_see_sites = Vedi gli impianti

takes_either = Tessera o PIN
takes_card = Tessera
takes_pin = PIN
takes_both = Tessera e PIN

count_of_people = { NUMBER($count) } { $count ->
        [one] persona
       *[other] persone
    }
number_with_decimals = { $whole },{ $fraction }
day_and_month = { $day } { $month ->
       *[1] gen
        [2] feb
        [3] mar
        [4] apr
        [5] mag
        [6] giu
        [7] lug
        [8] ago
        [9] set
        [10] ott
        [11] nov
        [12] dic
    }
since_time = Dal { $time }

listed_site = impianto { $name }
listed_doors_of_site = tutti i varchi di { $name }
listed_channel = canale { $number }

no_doors_yet = Ancora nessun varco
connect_a_reader = Un amministratore può aggiungere i varchi in «Impostazioni».
nobody_enrolled = Ancora nessuna persona registrata
nobody_found = Nessuna persona trovata
safety_notice = Collega le uscite di emergenza e lo sblocco antincendio in modo che funzionino senza Badgewire. La chiusura di una sbarra deve essere comandata dalla sua spira di sicurezza.
