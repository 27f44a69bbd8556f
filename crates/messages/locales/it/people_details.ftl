field_department = Reparto
field_flat = Appartamento
field_phone = Telefono
field_email = E-mail
field_label = { $name }:
field_another = Aggiungi un altro campo
field_name = Campo
field_value = Valore
field_needs_name = indica a quale campo appartiene questo valore
not_a_field_value = "{ $text }" non è un campo con il suo valore, come department=Vendite

photo_of = Foto di { $name }
photo_add = Aggiungi una foto
photo_replace = Sostituisci la foto
photo_remove = Elimina la foto
photo_remove_question = Eliminare la foto di { $name }?
photo_remove_effect = Gli altri dati della persona non cambiano.
photo_is_saved = La foto è stata salvata.
photo_is_removed = La foto è stata eliminata.
photo_set = foto impostata
photo_removed = foto eliminata
no_photo = la persona #{ $number } non ha una foto
not_a_photo = questo file non è un’immagine JPEG o PNG completa
    .hint = salva la foto come JPEG e riprova
photo_too_large = una foto può avere al massimo { $kilobytes } kB e { $pixels } pixel per lato
    .hint = riducila, oppure aggiungila dalla console con JavaScript attivo, che la riduce da sé

setting_notation = Formato dei numeri di tessera
setting_notation_hint = Scegli il formato stampato sulle tessere. Puoi sempre digitare un numero in qualsiasi formato.
notation_hex = Esadecimale: 0x022E4404
notation_decimal = Decimale: 0036586500
notation_site_card = Codice impianto e tessera: 00558:17412
notation_facility_card = Wiegand 26: 046,17412

many_select = Seleziona { $name }
many_change_selected = Modifica le persone selezionate
many_change_all = Modifica tutte ({ NUMBER($count) })
many_title = Modifica più persone
many_nobody = Nessuna persona selezionata
many_nobody_advice = Torna all’elenco e spunta le persone da modificare.
many_no_change = Nessuna modifica
many_join = Aggiungi al gruppo
many_leave = Togli dal gruppo
many_no_end = Togli l’ultimo giorno
many_field_hint = Lascia vuoto per togliere il campo.
many_nothing_chosen = scegli almeno una cosa da modificare
many_group_added_and_removed = il gruppo { $group } non può essere sia aggiunto sia tolto
many_end_set_and_removed = indica un ultimo giorno oppure toglilo, non entrambe le cose
many_will_join = Entrano nel gruppo { $group }.
many_will_leave = Escono dal gruppo { $group }.
many_will_end = Il loro ultimo giorno diventa: { $day }.
many_will_not_end = Non hanno più un ultimo giorno.
many_will_be_blocked = Vengono bloccate.
many_will_be_unblocked = Vengono sbloccate.
many_will_get_field = Il campo { $name } diventa "{ $value }".
many_will_lose_field = Il campo { $name } viene tolto.
many_renewed = per { NUMBER($count) } di queste persone l’ultimo giorno è già passato, e questa modifica le rende di nuovo valide
many_all_unchanged = Per nessuna di queste persone cambia qualcosa.
many_some_unchanged = Per { NUMBER($count) } delle persone selezionate non cambia nulla.
many_button = Modifica { NUMBER($count) } { $count ->
        [one] persona
       *[other] persone
    }
many_done = { NUMBER($count) } { $count ->
        [one] persona modificata
       *[other] persone modificate
    }.

effects_title = Non è ancora cambiato nulla. Controlla chi ottiene o perde l’accesso.
effects_none = Nessuno ottiene o perde l’accesso.
effects_confirm = Conferma e salva
effect_change = Modifica
effect_everybody = Tutti
effect_loses = { $part ->
       *[door] Accesso perso
        [hours] Alcune ore perse
        [credential] La sola tessera o il solo PIN non apre più
        [lockdown] Accesso perso nel blocco generale
        [floors] Piani ascensore persi
        [held_open] Resta aperto per meno ore
    }
effect_gains = { $part ->
       *[door] Accesso ottenuto
        [hours] Ore in più
        [credential] La sola tessera o il solo PIN ora apre
        [lockdown] Accesso ottenuto nel blocco generale
        [floors] Piani ascensore ottenuti
        [held_open] Resta aperto per più ore
    }
