finish_section_finish = Mål
finish_section_runs = Løp
finish_section_runners = Løpere
finish_section_forest = I skogen
finish_section_results = Resultater
finish_section_event = Arrangement
finish_tab_everybody = Alle
finish_tab_import = Import
finish_tab_courses = Løyper
finish_tab_controls = Poster
finish_tab_recover_reads = Hent avlesninger
finish_tab_settings = Innstillinger

finish_search = Søk
finish_undo = Angre
finish_print_slip = Skriv ut strekktider
finish_remove_question = Fjerne { $name }?
finish_label_runner = Løper
finish_label_card = Brikke
finish_label_club = Klubb
finish_label_course = Løype
finish_label_running_time = Tid
finish_label_place = Plass
finish_automatic_course = Automatisk
finish_who_ran = Hvem løp?
finish_run_is_todays = Løpet er fra i dag
finish_runner_count = { $count ->
        [one] 1 løper
       *[other] { NUMBER($count) } løpere
    }
finish_split_finish = Mål
finish_split_missing = Mangler

finish_banner_read_missing = en avlesning kan mangle
finish_banner_see_why = Se hvorfor
finish_banner_overdue = { $count ->
        [one] 1 løper
       *[other] { NUMBER($count) } løpere
    } har vært lenge ute i skogen
finish_banner_see_who = Se hvem

finish_screen_sound = Lyd
finish_screen_sound_is_on = Lyden er på
finish_screen_turn_sound_on = Slå på lyden
finish_screen_print_every_slip = Skriv alltid ut strekktider
finish_screen_ready = Klar til start
finish_screen_blank_card = Ingen løp på brikken
finish_screen_waiting = Venter
finish_screen_put_card = Legg en brikke på leseren
finish_screen_used_before = Tidligere brukt av { $name }
finish_screen_name_for_card = Navn for brikke { $card }
finish_screen_club_for_card = Klubb for brikke { $card }
finish_screen_save_about = brikke { $card }
finish_screen_all_nameless = Alle { NUMBER($count) }
finish_screen_reads = Avlesninger
finish_screen_cards = Brikker
finish_screen_counted_runs = Løp i resultatene
finish_screen_in_forest = Igjen i skogen
finish_screen_all_back = Alle er inne
finish_screen_out_unknown = Ukjent
finish_screen_out_at_least = Minst { NUMBER($count) }
finish_screen_low_batteries = Enheter med svakt batteri
finish_screen_latest = Siste i mål
finish_screen_all_runs = Alle løp
finish_screen_named = Løpet er lagret på { $name }.
finish_screen_confirmed = Løpet er med i resultatene.

finish_outcome_ok = Godkjent
finish_outcome_no_time = Godkjent, men uten tid
finish_outcome_mispunch = Mangler { $codes }
finish_outcome_no_finish = Mangler målstempling
finish_outcome_not_finished = Mangler { $codes } og målstempling
finish_outcome_void = Annullert
finish_outcome_old = Et gammelt løp?

finish_remark_penalty = { $count ->
        [one] 1 poeng
       *[other] { NUMBER($count) } poeng
    } trukket for overtid
finish_remark_accepted = Godkjent på backuplappen: { $codes }
finish_remark_timed_by_hand = Tiden er tatt manuelt
finish_remark_low_battery = Svakt batteri i enhet { $codes }
finish_remark_repeat = Brikken er lest av før. Løpet teller bare én gang

finish_ordinal = { $form ->
       *[other] { $position }.
    }
finish_verdict_place = { $position } plass av { $count }
finish_verdict_points = { $count ->
        [one] 1 poeng
       *[other] { NUMBER($count) } poeng
    }
finish_verdict_old_but_counted = Løpet er med i resultatene, men løperen regnes ikke som tilbake fra skogen.
finish_verdict_old_and_left_out = Løpet er ikke med i resultatene. Hvis løperen er på vei til start, trenger du ikke å gjøre noe.
finish_verdict_splits = Strekktider

finish_slip_list_and_card = { $list }, brikke { $card }
finish_slip_place = Foreløpig { $position } plass av { $count }
finish_slip_control = Post
finish_slip_leg = Strekk
finish_slip_total = Tid
finish_slip_started = Startet kl. { $time }

finish_runs_search = Navn, klubb eller brikke
finish_runs_show = Vis
finish_runs_show_all = Alle
finish_runs_show_nameless = Uten navn
finish_runs_show_wrong = Ikke godkjent
finish_runs_show_left_out = Ikke med i resultatene
finish_runs_empty = Ingen løp her
finish_runs_empty_hint = Et løp vises her når brikken er lest av.
finish_runs_read_at = Avlest
finish_runs_outcome = Resultat

finish_run_as_read = Brikken slik den ble lest av
finish_run_first_read = Første avlesning
finish_run_times_read = Antall avlesninger
finish_run_mtr = MTR
finish_run_package = { $mtr }, pakke { $package }
finish_run_code = Kode
finish_run_time_on_card = Tid på brikken
finish_run_corrections = Rettinger
finish_run_edit_runner = Rediger løperen
finish_run_accept = Godkjenn uten stempling
finish_run_accept_hint = Kryss av for en post hvis backuplappen i brikken har nålemerket fra den posten.
finish_run_give_away = Flytt løpet til en annen løper
finish_run_name_hint = Skriv navnet på en påmeldt løper, eller et nytt navn. En rettet stavemåte endrer navnet på løperen.
finish_run_time_by_hand = Manuell tid
finish_run_time_hint = For eksempel 42:10.
finish_run_disqualified = Diskvalifisert
finish_run_void = Annullert: ikke ta med løpet i resultatene
finish_run_saved = Lagret. Resultatet er nå: { $outcome }

finish_presence_entered = Påmeldt
finish_presence_started = Startet
finish_presence_not_started = Ikke startet
finish_presence_back = Inne uten avlesning
finish_presence_in_forest = I skogen

finish_runners_add = Legg til løper
finish_runners_search = Navn, klubb, klasse eller brikke
finish_runners_empty = Ingen løpere her
finish_runners_empty_hint = Du kan importere påmeldingene. Ellers spør siden «Mål» hvem som løp, hver gang en brikke er ukjent.
finish_runners_class_and_course = Klasse og løype
finish_runners_start = Start
finish_runners_state = Status
finish_runners_card_hint = Flere løpere kan dele en brikke.
finish_runners_class = Klasse
finish_runners_class_hint = Hver klasse har sin egen resultatliste.
finish_runners_start_time = Starttid
finish_runners_start_hint = For eksempel 18:30. La feltet stå tomt ved startstempling eller fellesstart.
finish_runners_remove_consequence = Løperen telles ikke lenger med blant dem som er i skogen.
finish_runners_saved = { $name } er lagret.
finish_runners_saved_with_run = { $name } er lagret og har et løp.
finish_runners_removed = Løperen er fjernet.
finish_runners_file = Påmeldinger eller startliste
finish_runners_file_hint = Velg en IOF XML-fil, eller en CSV- eller .xlsx-fil med kolonnene navn, brikke, klubb, klasse, løype og starttid. Bare navnet må være med. Løpere som allerede er påmeldt, blir oppdatert.
finish_runners_import = Importer

finish_forest_starter_name = Navn på startende
finish_forest_register = Registrer som startet
finish_forest_register_hint = Skriv et navn eller et brikkenummer. Du kan også registrere en startende ved å legge den nullede brikken på leseren.
finish_forest_registered = { $name } har startet.
finish_forest_all_back = Igjen i skogen: ingen, alle er inne
finish_forest_out = Igjen i skogen: { NUMBER($count) }
finish_forest_out_unknown = Igjen i skogen: ukjent
finish_forest_out_at_least = Igjen i skogen: minst { NUMBER($count) }
finish_forest_started_at = Startet
finish_forest_out_for = Tid ute
finish_forest_not_started_yet = Ikke startet ennå
finish_forest_minutes = { $minutes } min
finish_forest_minutes_overdue = { $minutes } min, lenge ute
finish_forest_mark_back = Er inne
finish_forest_mark_started = Startet
finish_forest_mark_not_started = Ikke startet
finish_forest_no_starters = Ingen er registrert som startet, så Badgewire vet ikke hvem som er i skogen.
finish_forest_unregistered = { $count ->
        [one] 1 løp
       *[other] { NUMBER($count) } løp
    } er gjennomført av noen som ikke var registrert som startet. Det kan fortsatt være andre uregistrerte løpere i skogen.
finish_forest_unsure_count = Det er ukjent om { $count ->
        [one] 1 påmeldt løper
       *[other] { NUMBER($count) } påmeldte løpere
    } har startet.
finish_forest_unsure = Påmeldt, men ukjent om de har startet
finish_forest_all_started = Alle har startet
finish_forest_all_started_question = Har alle startet?
finish_forest_none_started = Ingen har startet
finish_forest_none_started_question = Har ingen av dem startet?
finish_forest_all_consequence = Dette gjelder alle løperne på denne listen.
finish_forest_marks = Markert manuelt
finish_forest_marked_as = Markert som
finish_forest_marked_at = Kl.
finish_forest_marked = { $who }: { $state ->
       *[entered] påmeldt
        [started] startet
        [not_started] ikke startet
        [back] inne uten avlesning
    }. Du kan angre dette under «Markert manuelt».
finish_forest_mark_undone = Markeringen er angret.
finish_forest_read_missing = En avlesning kan mangle, så det kan være noen i skogen som ikke står på listen.
finish_forest_fetch = Hent dagens avlesninger
finish_forest_dismiss = Fortsett uten dem
finish_forest_dismiss_question = Fortsette uten disse avlesningene?
finish_forest_dismiss_consequence = Fortsett bare hvis du er sikker på at ingen av de manglende avlesningene tilhører noen som har startet. Da kan Badgewire vise at alle løperne er inne, og at resultatene er fullstendige.
finish_forest_dismissed = Du valgte å fortsette uten avlesninger som kan mangle.
finish_forest_undo_about = valget om å fortsette uten dem

finish_results_search = Finn en løper eller en klubb
finish_results_empty = Ingen resultater her ennå
finish_results_empty_hint = Resultatene vises etter hvert som brikkene leses av.
finish_results_web_page = Nettside
finish_results_length = { $kilometres },{ $tenths } km
finish_results_control_count = { $count ->
        [one] 1 post
       *[other] { NUMBER($count) } poster
    }
finish_results_splits = Strekktider
finish_results_all_and_splits = Alle { NUMBER($count) }, med strekktider
finish_results_splits_about = for { $list }
finish_results_points = Poeng
finish_results_behind = Etter
finish_results_splits_of = Strekktider for { $list }
finish_results_leg_and_total = Strekktid og totaltid
finish_results_graph = Tid bak lederen ved hver post
finish_results_graph_description = En graf over strekktidene i tabellen
finish_results_graph_finish = M

finish_file_title = { $event }: resultater
finish_file_date = Resultater { $date }
finish_file_lists = Resultatlister
finish_file_empty = Ingen har kommet i mål ennå.

finish_courses_add = Legg til løype
finish_courses_no_finish_unit = Tiden stopper ved leseren. Hvis dere har en målenhet, oppgir du koden under { $link }.
finish_courses_controls = Poster
finish_courses_start = Start
finish_courses_runs = Løp
finish_courses_in_order = Fast rekkefølge
finish_courses_free_order = Alle, i fri rekkefølge
finish_courses_score = Poengløp: valgfrie poster gir poeng
finish_courses_mass_start_at = Fellesstart kl. { $time }
finish_courses_own_start = Startstempling eller startliste
finish_courses_file_hint = Hvis løpet ble startet fra kommandolinjen, endres løypene også når du lagrer løypefilen.
finish_courses_codes = Postkoder, med målkoden til slutt
finish_courses_codes_hint = 31/131 godtar begge kodene. (31) er en strøket post. 31=20 gir 20 poeng. *31 *32 kan stemples i fri rekkefølge. Hvis målkoden er 250, stopper tiden ved leseren.
finish_courses_kind = Løypetype
finish_courses_mass_start = Fellesstart
finish_courses_mass_start_hint = For eksempel 18:30.
finish_courses_limit = Tidsgrense
finish_courses_limit_hint = I minutter. Bare poengløp har tidsgrense.
finish_courses_penalty = Poengtrekk
finish_courses_penalty_hint = Poeng som trekkes for hvert minutt over tidsgrensen.
finish_courses_remove_consequence = Hvert løp i denne løypen flyttes til den løypen som passer best.
finish_courses_removed = Løypen er fjernet.

finish_controls_finish_code = Koden til målenheten
finish_controls_finish_code_hint = Koden brukes for løypene som nå slutter ved leseren.
finish_controls_set_finish = Lagre målkoden
finish_controls_control = Post
finish_controls_replacement = Koden til reserveenheten
finish_controls_accept_both = Godta begge kodene
finish_controls_missed_by = Mangler hos
finish_controls_state = Status
finish_controls_low_battery = Svakt batteri
finish_controls_is_void = Strøket
finish_controls_make_void = Stryk
finish_controls_also_accepts = Godtar også { $codes }
finish_controls_void_hint = Løperne trenger ikke å stemple på en strøket post. Hvis målposten er strøket, stopper tiden ved leseren.

finish_reads_from_memory = Fra MTR-minnet
finish_reads_memory_hint = Badgewire henter manglende avlesninger automatisk. Denne knappen henter alle avlesningene fra løpsdagen, selv om klokken i MTR-en går feil. Ingen løp telles to ganger.
finish_reads_fetch = Hent MTR-minnet
finish_reads_fetch_question = Hente alle avlesningene fra MTR-en?
finish_reads_fetch_consequence = MTR-en kan ikke lese av brikker mens hentingen pågår. Et fullt minne tar over 8 minutter.
finish_reads_fetching = Badgewire ber MTR-en om avlesningene.
finish_reads_from_file = Fra en fil
finish_reads_file = En MTR-logg eller et opptak
finish_reads_day = Bare avlesninger fra denne dagen
finish_reads_day_hint = La feltet stå tomt for å ta med alle dager.
finish_reads_clock_lag = Så mye gikk MTR-klokken for sakte
finish_reads_clock_lag_hint = I sekunder. Bruk minustegn hvis klokken gikk for fort.
finish_reads_import = Importer avlesningene

finish_settings_day = Dato
finish_settings_overdue = Varsle om løpere i skogen etter
finish_settings_overdue_hint = I minutter etter at løperen startet.
finish_settings_saved = Lagret. Resultatene er oppdatert.
finish_settings_phones = Mobiler
finish_settings_unreachable = Ingen andre enheter kan nå denne PC-en. For å vise liveresultater kobler du PC-en til samme wifi eller hotspot som mobilene, og starter Badgewire på nytt. Kryss av for «La mobiler på dette nettverket se resultatene», eller legg til `--listen 0.0.0.0:8722` på kommandolinjen.
finish_settings_public_link = Liveresultater for alle
finish_settings_helpers_link = For funksjonærer: med denne lenken kan de endre alt

finish_demo_title = Prøv tidtakingen
finish_demo_close = Lukk panelet
finish_demo_hint = Løperne er oppdiktet, og MTR-en er emulert. Alt annet virker som i `race run`.
finish_demo_good = En løper kommer i mål
finish_demo_mispunch = En løper hopper over en post
finish_demo_stranger = En ukjent brikke
finish_demo_cable = Koble fra leseren i 10 s
