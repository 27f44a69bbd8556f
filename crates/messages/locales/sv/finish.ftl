finish_section_finish = Mål
finish_section_runs = Lopp
finish_section_runners = Löpare
finish_section_forest = I skogen
finish_section_results = Resultat
finish_section_event = Tävling
finish_tab_everybody = Alla
finish_tab_import = Import
finish_tab_courses = Banor
finish_tab_controls = Kontroller
finish_tab_recover_reads = Hämta avläsningar
finish_tab_settings = Inställningar

finish_search = Sök
finish_undo = Ångra
finish_print_slip = Skriv ut sträcktider
finish_remove_question = Ta bort { $name }?
finish_label_runner = Löpare
finish_label_card = Bricka
finish_label_club = Klubb
finish_label_course = Bana
finish_label_running_time = Tid
finish_label_place = Plac.
finish_automatic_course = Automatiskt
finish_who_ran = Vem sprang?
finish_run_is_todays = Loppet är från i dag
finish_runner_count = { $count ->
        [one] 1 löpare
       *[other] { NUMBER($count) } löpare
    }
finish_split_finish = Mål
finish_split_missing = Saknas

finish_banner_read_missing = en avläsning kan saknas
finish_banner_see_why = Se varför
finish_banner_overdue = { $count ->
        [one] 1 löpare
       *[other] { NUMBER($count) } löpare
    } har varit ute i skogen länge
finish_banner_see_who = Se vem

finish_screen_sound = Ljud
finish_screen_sound_is_on = Ljudet är på
finish_screen_turn_sound_on = Slå på ljudet
finish_screen_print_every_slip = Skriv alltid ut sträcktider
finish_screen_ready = Klar för start
finish_screen_blank_card = Inget lopp i brickan
finish_screen_waiting = Väntar
finish_screen_put_card = Lägg en bricka på läsaren
finish_screen_used_before = Tidigare använd av { $name }
finish_screen_name_for_card = Namn för bricka { $card }
finish_screen_club_for_card = Klubb för bricka { $card }
finish_screen_save_about = bricka { $card }
finish_screen_all_nameless = Alla { NUMBER($count) }
finish_screen_reads = Avläsningar
finish_screen_cards = Brickor
finish_screen_counted_runs = Lopp i resultaten
finish_screen_in_forest = Kvar i skogen
finish_screen_all_back = Alla är tillbaka
finish_screen_out_unknown = Okänt
finish_screen_out_at_least = Minst { NUMBER($count) }
finish_screen_low_batteries = Enheter med svagt batteri
finish_screen_latest = Senast i mål
finish_screen_all_runs = Alla lopp
finish_screen_named = Loppet är sparat för { $name }.
finish_screen_confirmed = Loppet är med i resultaten.

finish_outcome_ok = Godkänd
finish_outcome_no_time = Godkänd, men utan tid
finish_outcome_mispunch = Saknar { $codes }
finish_outcome_no_finish = Saknar målstämpling
finish_outcome_not_finished = Saknar { $codes } och målstämpling
finish_outcome_void = Annullerat
finish_outcome_old = Ett gammalt lopp?

finish_remark_penalty = { $count ->
        [one] 1 poäng
       *[other] { NUMBER($count) } poäng
    } i avdrag för sen målgång
finish_remark_accepted = Godkänt enligt backuplappen: { $codes }
finish_remark_timed_by_hand = Tiden är tagen manuellt
finish_remark_low_battery = Svagt batteri i enhet { $codes }
finish_remark_repeat = Brickan har lästs av tidigare. Loppet räknas bara en gång

finish_ordinal = { $form ->
        [one] { $position }:a
        [two] { $position }:a
       *[other] { $position }:e
    }
finish_verdict_place = { $position } av { $count }
finish_verdict_points = { $count ->
        [one] 1 poäng
       *[other] { NUMBER($count) } poäng
    }
finish_verdict_old_but_counted = Loppet är med i resultaten, men löparen räknas inte som tillbaka från skogen.
finish_verdict_old_and_left_out = Loppet är inte med i resultaten. Om löparen är på väg till start behöver du inte göra något.
finish_verdict_splits = Sträcktider

finish_slip_list_and_card = { $list }, bricka { $card }
finish_slip_place = Just nu { $position } av { $count }
finish_slip_control = Kontroll
finish_slip_leg = Sträcka
finish_slip_total = Tid
finish_slip_started = Startade kl. { $time }

finish_runs_search = Namn, klubb eller bricka
finish_runs_show = Visa
finish_runs_show_all = Alla
finish_runs_show_nameless = Utan namn
finish_runs_show_wrong = Ej godkända
finish_runs_show_left_out = Inte med i resultaten
finish_runs_empty = Inga lopp här
finish_runs_empty_hint = Ett lopp visas här när brickan har lästs av.
finish_runs_read_at = Avläst
finish_runs_outcome = Resultat

finish_run_as_read = Brickan så som den lästes av
finish_run_first_read = Första avläsning
finish_run_times_read = Antal avläsningar
finish_run_mtr = MTR
finish_run_package = { $mtr }, paket { $package }
finish_run_code = Kod
finish_run_time_on_card = Tid i brickan
finish_run_corrections = Rättelser
finish_run_edit_runner = Redigera löparen
finish_run_accept = Godkänn utan stämpling
finish_run_accept_hint = Kryssa i en kontroll om brickans backuplapp har stiftmärket från den kontrollen.
finish_run_give_away = Flytta loppet till en annan löpare
finish_run_name_hint = Skriv namnet på en anmäld löpare, eller ett nytt namn. En rättad stavning byter namn på löparen.
finish_run_time_by_hand = Manuell tid
finish_run_time_hint = Till exempel 42:10.
finish_run_disqualified = Diskvalificerad
finish_run_void = Annullerat: ta inte med loppet i resultaten
finish_run_saved = Sparat. Resultatet är nu: { $outcome }

finish_presence_entered = Anmäld
finish_presence_started = Har startat
finish_presence_not_started = Ej start
finish_presence_back = Tillbaka utan avläsning
finish_presence_in_forest = Kvar i skogen

finish_runners_add = Lägg till löpare
finish_runners_search = Namn, klubb, klass eller bricka
finish_runners_empty = Inga löpare här
finish_runners_empty_hint = Du kan importera anmälningarna. Annars frågar sidan ”Mål” vem som sprang varje gång en bricka är okänd.
finish_runners_class_and_course = Klass och bana
finish_runners_start = Start
finish_runners_state = Status
finish_runners_card_hint = Flera löpare kan dela på en bricka.
finish_runners_class = Klass
finish_runners_class_hint = Varje klass har en egen resultatlista.
finish_runners_start_time = Starttid
finish_runners_start_hint = Till exempel 18:30. Lämna fältet tomt vid startstämpling eller gemensam start.
finish_runners_remove_consequence = Löparen räknas inte längre som kvar i skogen.
finish_runners_saved = { $name } har sparats.
finish_runners_saved_with_run = { $name } har sparats och har ett lopp.
finish_runners_removed = Löparen har tagits bort.
finish_runners_file = Anmälningar eller startlista
finish_runners_file_hint = Välj en IOF XML-fil, eller en CSV- eller .xlsx-fil med kolumnerna namn, bricka, klubb, klass, bana och starttid. Bara namnet måste vara med. Löpare som redan är anmälda uppdateras.
finish_runners_import = Importera

finish_forest_starter_name = Den startandes namn
finish_forest_register = Registrera start
finish_forest_register_hint = Skriv ett namn eller ett bricknummer. Du kan också registrera en startande genom att lägga den nollställda brickan på läsaren.
finish_forest_registered = { $name } har startat.
finish_forest_all_back = Kvar i skogen: ingen, alla är tillbaka
finish_forest_out = Kvar i skogen: { NUMBER($count) }
finish_forest_out_unknown = Kvar i skogen: okänt
finish_forest_out_at_least = Kvar i skogen: minst { NUMBER($count) }
finish_forest_started_at = Startade
finish_forest_out_for = Tid ute
finish_forest_not_started_yet = Har inte startat än
finish_forest_minutes = { $minutes } min
finish_forest_minutes_overdue = { $minutes } min, ute länge
finish_forest_mark_back = Är tillbaka
finish_forest_mark_started = Har startat
finish_forest_mark_not_started = Ej start
finish_forest_no_starters = Ingen startande har registrerats, så Badgewire vet inte vilka som är kvar i skogen.
finish_forest_unregistered = { $count ->
        [one] 1 lopp har genomförts av någon som inte var registrerad
       *[other] { NUMBER($count) } lopp har genomförts av löpare som inte var registrerade
    } som startande. Fler oregistrerade löpare kan vara kvar i skogen.
finish_forest_unsure_count = Det är okänt om { $count ->
        [one] 1 anmäld löpare
       *[other] { NUMBER($count) } anmälda löpare
    } har startat.
finish_forest_unsure = Anmälda, men okänt om de har startat
finish_forest_all_started = Alla har startat
finish_forest_all_started_question = Har alla startat?
finish_forest_none_started = Ingen har startat
finish_forest_none_started_question = Har ingen av dem startat?
finish_forest_all_consequence = Det gäller alla löpare i den här listan.
finish_forest_marks = Manuella markeringar
finish_forest_marked_as = Markerad som
finish_forest_marked_at = Kl.
finish_forest_marked = { $who }: { $state ->
       *[entered] status ändrad till anmäld
        [started] har startat
        [not_started] ej start
        [back] tillbaka utan avläsning
    }. Du kan ångra det under ”Manuella markeringar”.
finish_forest_mark_undone = Markeringen har ångrats.
finish_forest_read_missing = En avläsning kan saknas, så någon som inte står i listan kan vara kvar i skogen.
finish_forest_fetch = Hämta dagens avläsningar
finish_forest_dismiss = Fortsätt utan dem
finish_forest_dismiss_question = Fortsätta utan de här avläsningarna?
finish_forest_dismiss_consequence = Fortsätt bara om du är säker på att ingen av de saknade avläsningarna hör till någon som har startat. Då kan Badgewire visa att alla löpare är tillbaka och att resultaten är fullständiga.
finish_forest_dismissed = Du valde att fortsätta utan avläsningar som kan saknas.
finish_forest_undo_about = valet att fortsätta utan dem

finish_results_search = Sök löpare eller klubb
finish_results_empty = Inga resultat här än
finish_results_empty_hint = Resultaten visas allteftersom brickorna läses av.
finish_results_web_page = Webbsida
finish_results_length = { $kilometres },{ $tenths } km
finish_results_control_count = { $count ->
        [one] 1 kontroll
       *[other] { NUMBER($count) } kontroller
    }
finish_results_splits = Sträcktider
finish_results_all_and_splits = Alla { NUMBER($count) }, med sträcktider
finish_results_splits_about = för { $list }
finish_results_points = Poäng
finish_results_behind = Efter
finish_results_splits_of = Sträcktider för { $list }
finish_results_leg_and_total = Sträcktid och totaltid
finish_results_graph = Tid efter ledaren vid varje kontroll
finish_results_graph_description = Ett diagram över sträcktiderna i tabellen
finish_results_graph_finish = M

finish_file_title = { $event }: resultat
finish_file_date = Resultat { $date }
finish_file_lists = Resultatlistor
finish_file_empty = Ingen har gått i mål än.

finish_courses_add = Lägg till bana
finish_courses_no_finish_unit = Tiden stoppas vid läsaren. Om det finns en målenhet anger du dess kod under { $link }.
finish_courses_controls = Kontroller
finish_courses_start = Start
finish_courses_runs = Lopp
finish_courses_in_order = Fast ordning
finish_courses_free_order = Alla, i valfri ordning
finish_courses_score = Poängorientering: valfria kontroller
finish_courses_mass_start_at = Gemensam start kl. { $time }
finish_courses_own_start = Startstämpling eller startlista
finish_courses_file_hint = Om tävlingen startades från kommandoraden ändras banorna också när du sparar banfilen.
finish_courses_codes = Kodsiffror, med målkoden sist
finish_courses_codes_hint = 31/131 godkänner båda koderna. (31) är en struken kontroll. 31=20 ger 20 poäng. *31 *32 får stämplas i valfri ordning. Om målkoden är 250 stoppas tiden vid läsaren.
finish_courses_kind = Typ av bana
finish_courses_mass_start = Gemensam start
finish_courses_mass_start_hint = Till exempel 18:30.
finish_courses_limit = Tidsgräns
finish_courses_limit_hint = I minuter. Bara poängorientering har tidsgräns.
finish_courses_penalty = Poängavdrag
finish_courses_penalty_hint = Poäng som dras av för varje minut över tidsgränsen.
finish_courses_remove_consequence = Varje lopp på den här banan flyttas till den bana som stämmer bäst.
finish_courses_removed = Banan har tagits bort.

finish_controls_finish_code = Målenhetens kod
finish_controls_finish_code_hint = Koden används för de banor som nu slutar vid läsaren.
finish_controls_set_finish = Spara målkoden
finish_controls_control = Kontroll
finish_controls_replacement = Ersättningsenhetens kod
finish_controls_accept_both = Godkänn båda koderna
finish_controls_missed_by = Saknas hos
finish_controls_state = Status
finish_controls_low_battery = Svagt batteri
finish_controls_is_void = Struken
finish_controls_make_void = Stryk
finish_controls_also_accepts = Godkänner även { $codes }
finish_controls_void_hint = Löparna behöver inte stämpla vid en struken kontroll. Om målet är struket stoppas tiden vid läsaren.

finish_reads_from_memory = Från MTR-minnet
finish_reads_memory_hint = Badgewire hämtar missade avläsningar automatiskt. Den här knappen hämtar alla avläsningar från tävlingsdagen, även om klockan i MTR:en går fel. Inget lopp räknas två gånger.
finish_reads_fetch = Hämta MTR-minnet
finish_reads_fetch_question = Hämta alla avläsningar från MTR:en?
finish_reads_fetch_consequence = MTR:en kan inte läsa av brickor under hämtningen. Ett fullt minne tar över 8 minuter.
finish_reads_fetching = Badgewire begär avläsningarna från MTR:en.
finish_reads_from_file = Från en fil
finish_reads_file = En MTR-logg eller en inspelning
finish_reads_day = Bara avläsningar från den här dagen
finish_reads_day_hint = Lämna fältet tomt för att ta med alla dagar.
finish_reads_clock_lag = Så mycket gick MTR-klockan efter
finish_reads_clock_lag_hint = I sekunder. Använd minustecken om klockan gick före.
finish_reads_import = Importera avläsningarna

finish_settings_day = Datum
finish_settings_overdue = Varna om någon är kvar i skogen efter
finish_settings_overdue_hint = I minuter efter löparens start.
finish_settings_saved = Sparat. Resultaten är uppdaterade.
finish_settings_phones = Mobiler
finish_settings_unreachable = Ingen annan enhet kan nå den här datorn. För att visa liveresultat ansluter du datorn till samma wifi eller surfzon som mobilerna och startar om Badgewire. Kryssa i ”Låt mobiler i det här nätverket se resultaten”, eller lägg till `--listen 0.0.0.0:8722` på kommandoraden.
finish_settings_public_link = Liveresultat för alla
finish_settings_helpers_link = För funktionärer: med den här länken kan de ändra allt

finish_demo_title = Prova tidtagningen
finish_demo_close = Stäng panelen
finish_demo_hint = Löparna är påhittade och MTR:en är emulerad. Allt annat fungerar som i `race run`.
finish_demo_good = En löpare går i mål
finish_demo_mispunch = En löpare missar en kontroll
finish_demo_stranger = En okänd bricka
finish_demo_cable = Koppla ur läsaren i 10 s
