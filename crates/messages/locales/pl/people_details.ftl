field_department = Dział
field_flat = Mieszkanie
field_phone = Telefon
field_email = E-mail
field_label = { $name }:
field_another = Dodaj inne pole
field_name = Pole
field_value = Wartość
field_needs_name = podaj, do którego pola należy ta wartość
not_a_field_value = „{ $text }” nie jest polem z wartością, takim jak department=Sprzedaż

photo_of = Zdjęcie: { $name }
photo_add = Dodaj zdjęcie
photo_replace = Zmień zdjęcie
photo_remove = Usuń zdjęcie
photo_remove_question = Usunąć zdjęcie osoby { $name }?
photo_remove_effect = Pozostałe dane tej osoby się nie zmienią.
photo_is_saved = Zdjęcie zostało zapisane.
photo_is_removed = Zdjęcie zostało usunięte.
photo_set = ustawiono zdjęcie
photo_removed = usunięto zdjęcie
no_photo = osoba #{ $number } nie ma zdjęcia
not_a_photo = ten plik nie jest kompletnym obrazem JPEG ani PNG
    .hint = zapisz zdjęcie jako JPEG i spróbuj ponownie
photo_too_large = zdjęcie może mieć najwyżej { $kilobytes } kB i { $pixels } pikseli na każdym boku
    .hint = zmniejsz je albo dodaj w konsoli z włączonym JavaScriptem, która sama je zmniejszy

setting_notation = Zapis numerów kart
setting_notation_hint = Wybierz zapis nadrukowany na kartach. Numer zawsze można wpisać w dowolnym zapisie.
notation_hex = Szesnastkowy: 0x022E4404
notation_decimal = Dziesiętny: 0036586500
notation_site_card = Kod obiektu i karta: 00558:17412
notation_facility_card = Wiegand 26: 046,17412

many_select = Zaznacz: { $name }
many_change_selected = Zmień zaznaczone osoby
many_change_all = Zmień wszystkie ({ NUMBER($count) })
many_title = Zmiana wielu osób
many_nobody = Nikogo nie zaznaczono
many_nobody_advice = Wróć do listy i zaznacz osoby, które chcesz zmienić.
many_no_change = Bez zmian
many_join = Dodaj do grupy
many_leave = Usuń z grupy
many_no_end = Usuń ostatni dzień
many_field_hint = Zostaw puste, aby usunąć to pole.
many_nothing_chosen = wybierz co najmniej jedną zmianę
many_group_added_and_removed = grupy { $group } nie można jednocześnie dodać i usunąć
many_end_set_and_removed = podaj ostatni dzień albo go usuń, ale nie jedno i drugie
many_will_join = Zostaną dodane do grupy { $group }.
many_will_leave = Zostaną usunięte z grupy { $group }.
many_will_end = Ich ostatnim dniem będzie { $day }.
many_will_not_end = Nie będą już miały ostatniego dnia.
many_will_be_blocked = Zostaną zablokowane.
many_will_be_unblocked = Zostaną odblokowane.
many_will_get_field = Pole { $name } otrzyma wartość „{ $value }”.
many_will_lose_field = Pole { $name } zostanie usunięte.
many_renewed = dla { NUMBER($count) } z tych osób ostatni dzień już minął, a ta zmiana przywróci im ważność
many_all_unchanged = Dla żadnej z tych osób nic się nie zmieni.
many_some_unchanged = Dla { NUMBER($count) } z zaznaczonych osób nic się nie zmieni.
many_button = Zmień { NUMBER($count) } { $count ->
        [one] osobę
        [few] osoby
       *[many] osób
    }
many_done = Zmieniono { NUMBER($count) } { $count ->
        [one] osobę
        [few] osoby
       *[many] osób
    }.

effects_title = Nic jeszcze nie zmieniono. Sprawdź, kto zyska lub straci dostęp.
effects_none = Nikt nie zyska ani nie straci dostępu.
effects_confirm = Potwierdź i zapisz
effect_change = Zmiana
effect_everybody = Wszyscy
effect_loses = { $part ->
       *[door] Utrata dostępu
        [hours] Utrata części godzin
        [credential] Sama karta lub sam PIN już nie otworzy
        [lockdown] Utrata dostępu podczas blokady
        [floors] Utrata pięter windy
        [held_open] Krócej stale otwarte
    }
effect_gains = { $part ->
       *[door] Nowy dostęp
        [hours] Dodatkowe godziny
        [credential] Sama karta lub sam PIN otworzy
        [lockdown] Nowy dostęp podczas blokady
        [floors] Nowe piętra windy
        [held_open] Dłużej stale otwarte
    }
