label_card = Karta
label_cards = Karty
label_pin = PIN
label_door = Przejście
label_group = Grupa
label_groups = Grupy
label_site = Obiekt
label_status = Status
label_state = Stan
label_last_seen = Ostatnio
label_first_day = Pierwszy dzień
label_last_day = Ostatni dzień
label_hours_from_first_use = Godziny od pierwszego użycia
label_uses_left = Pozostałe użycia
label_expires = Wygasa
hint_first_day = Zostaw puste, aby zacząć od razu.
hint_last_day = Zostaw puste, jeśli ważność jest bezterminowa.
choice_all_doors = Wszystkie przejścia
never_seen = Nigdy

button_edit = Edytuj
button_search = Szukaj
button_show = Pokaż
button_print = Drukuj
button_download_csv = Pobierz CSV
link_see_devices = Zobacz urządzenia
link_see_sites = Zobacz obiekty

takes_either = Karta lub PIN
takes_card = Karta
takes_pin = PIN
takes_both = Karta i PIN

count_of_people = { NUMBER($count) } { $count ->
        [one] osoba
        [few] osoby
       *[many] osób
    }
number_with_decimals = { $whole },{ $fraction }
day_and_month = { $day } { $month ->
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
    }
since_time = Od { $time }

listed_site = obiekt { $name }
listed_doors_of_site = wszystkie w obiekcie { $name }
listed_channel = kanał { $number }

no_doors_yet = Nie ma jeszcze przejść
connect_a_reader = Administrator może dodać przejścia w Ustawieniach.
nobody_enrolled = Nikogo jeszcze nie dodano
nobody_found = Nikogo nie znaleziono
safety_notice = Wyjścia ewakuacyjne i otwieranie pożarowe podłącz tak, aby działały bez Badgewire. O zamknięciu szlabanu musi decydować jego własna pętla bezpieczeństwa.
