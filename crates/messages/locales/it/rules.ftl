group_built_in = il gruppo «all» è predefinito
schedule_built_in = la fascia oraria «sempre» (always) è predefinita
choose_another_name = scegli un altro nome
named_group = gruppo { $name }
named_door = varco { $name }
named_schedule = fascia oraria { $name }
named_holiday = festività { $name }
schedule_in_use = la fascia oraria { $name } è in uso
    .hint = modifica prima: { $users }
no_rule_about_door = non ci sono regole per il varco «{ $name }»
anti_passback_needs_gateway = al varco { $name } decide la centralina, che non sa chi è presente nell’impianto
    .hint = imposta decide = "host" nel file dell’impianto
anti_passback_needs_exit = per l’anti-passback il varco { $name } deve avere una direzione e l’impianto deve avere un’uscita con lettore
    .hint = nel file dell’impianto imposta direction = "in" per questo varco e direction = "out" per un altro
lane_takes_no_rule = il varco { $name } è una corsia: accetta solo biglietti e non può restare in accesso libero, perché dopo un arresto improvviso nulla lo richiuderebbe
    .hint = per tenerlo aperto usa il timer della sbarra
not_a_window = «{ $text }» non è un intervallo come "mon-fri 08:00-17:00", "daily 22:00-06:00 also-holidays" o "holidays 10:00-14:00"
no_such_holiday = la festività { $date } non esiste
door_still_in_site_file = il file dell’impianto contiene ancora il varco { $old }
    .hint = modifica prima il file dell’impianto
not_a_holiday = «{ $text }» non è una data come 2027-03-29, oppure 12-25 per tutti gli anni

no_windows = nessun intervallo
schedule_windows = { $windows }
no_doors = nessun varco
group_doors = { $doors }
also_in_lockdown = { $doors }; anche nel blocco generale
door_takes = accetta { $takes ->
        [either] tessera o PIN
        [card] tessera
        [pin] PIN
        [both] tessera e PIN
        [tickets] biglietti
       *[other] { $takes }
    }
door_has_anti_passback = { $rule }, anti-passback
door_held_open = { $rule }, accesso libero nella fascia oraria «{ $schedule }»

kept_by_head_office = { $what } è di competenza della sede centrale { $name }
    .hint = fai la modifica nella sede centrale
person_kept_by_head_office = i dati di { $person } sono gestiti dalla sede centrale { $name }
    .hint = modificali nella sede centrale; in questo impianto puoi bloccare la persona o una tessera, impostare un PIN e aggiungere i gruppi dell’impianto
place_person = persona #{ $number }
kept_block = il blocco della tessera { $card }
kept_group = il gruppo { $group }
kept_schedule = la fascia oraria { $schedule }
kept_holiday = la festività { $date }
schedule_of_head_office = la sede centrale { $name } può rimuovere la fascia oraria { $schedule } in qualsiasi momento
    .hint = crea una fascia oraria in questo impianto e usa quella nelle regole dell’impianto
