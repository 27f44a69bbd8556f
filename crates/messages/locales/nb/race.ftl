runner_known_by_card = Brikke { $card }
no_such_runner = løper { $number } finnes ikke
no_such_run = løp { $number } finnes ikke
name_is_card_number = «{ $name }» er et brikkenummer, ikke et navn
    .hint = skriv navnet på løperen i dette feltet
runner_name_missing = skriv navnet på løperen
runners_share_name = flere løpere heter { $name }
card_without_number = alle brikker som har mistet nummeret sitt, leses som brikke { $card }, så nummeret sier ikke hvem løperen er
    .hint = skriv navnet på den som starter
give_card_of_namesake = oppgi brikken som løperen er påmeldt med, eller marker løperen i listen
runner_has_started = { $name } har allerede startet
    .hint = oppgi også brikken hvis dette er en annen løper med samme navn
give_club_of_namesake = oppgi også klubben, eller legg inn brikken på løperens egen side
too_many_runners = et arrangement kan ha høyst { $most } løpere
runner_has_run = { $name } har allerede et løp
    .hint = flytt løpet til en annen løper først
no_such_mark = markering { $number } finnes ikke
mark_outdated = dette kan ikke angres, fordi løperens status er endret i ettertid
    .hint = endre statusen på løperens egen side
not_an_ecard = «{ $text }» er ikke et brikkenummer, slik som 204622
runner_is_empty = en løper må ha navn eller brikke
not_a_running_time = «{ $text }» er ikke en tid på formen 42:10 eller 1:05:30
not_a_time_of_day = «{ $text }» er ikke et klokkeslett på formen 18:30 eller 18:30:15

list_without_course = Uten løype
status_ok = Godkjent
status_no_time = Uten tid
status_mispunch = Disk
status_disqualified = Diskvalifisert
status_not_finished = Brutt
status_not_started = Ikke startet

reader_unchecked = leseren er ikke tilkoblet, eller er ikke sjekket ennå
reads_unstored = noen avlesninger venter på å bli lagret; frigjør plass på harddisken
mtr_unchecked = MTR { $mtr } har ikke bekreftet at alle avlesningene er overført; la den stå tilkoblet og påslått
mtr_reads_unfetched = MTR { $mtr } har { $count ->
        [one] 1 avlesning
       *[other] { $count } avlesninger
    } som denne PC-en ikke har mottatt; la MTR-en stå tilkoblet og påslått
mtr_reads_lost = MTR { $mtr } har gjort { $count ->
        [one] 1 avlesning
       *[other] { $count } avlesninger
    } som ikke kunne hentes (skadet, datert en annen dag eller ikke sendt); sjekk datoen for arrangementet, og hent på nytt
mtr_has_earlier_reads = MTR { $mtr } har avlesninger fra tidligere på løpsdagen; hent dem hvis de hører til dette arrangementet
mtr_erased = minnet i MTR { $mtr } er slettet, og det kan ha inneholdt avlesninger som denne PC-en aldri mottok
flag_not_zeroed = brikken ble ikke nullet
flag_earlier_run = dette kan være et løp fra et tidligere arrangement
flag_start_unknown = starttiden passer ikke med tidspunktet for avlesningen
flag_card_full = brikken er full
flag_no_number = brikken har mistet nummeret sitt
flag_late_start = brikken ble nullet lenge etter starttiden

not_a_control_code = løype { $course }: «{ $text }» er ikke en postkode
    .hint = gi hver post nummeret som står på postenheten
course_needs_name = en løype må ha et navn
limit_without_penalty = løype { $course }: tidsgrense og poengtrekk hører sammen
    .hint = oppgi begge eller ingen av dem
course_too_long = løype { $course } har mer enn { $controls } poster, eller en post med mer enn { $codes } koder
course_has_odd_codes = løype { $course } har koder som ingen Emit-enhet har: { $codes }; bruk kodene som står på enhetene
course_exceeds_card = løype { $course } krever flere stemplinger enn det er plass til på en brikke
save_courses_as_text = lagre filen som UTF-8-tekst, eller eksporter den som IOF XML
wrong_course_count = filen har { $count } løyper; den må ha fra 1 til { $most }
    .hint = skriv én løype per linje, for eksempel Kort: 153 146 149 175
no_finish_unit = filen oppgir ingen målenhet, så tiden stopper når brikken legges på leseren; bruk --finish CODE hvis dere har en målenhet
course_name_twice = to løyper heter { $name }
    .hint = gi den ene et nytt navn
not_a_control = «{ $text }» er ikke en post på formen 31, 31/131, 31=20 eller (31)
course_needs_finish = den siste koden i en løype må være målkoden
not_a_course_option = «{ $text }» er ikke et gyldig valg; bruk free, score, limit 45min, penalty 2, fork Long eller start 18:30
course_line_unreadable = skriv et navn, et kolon og kodene, for eksempel Kort: 153 146 149 175
bad_course_lines = disse linjene er ikke løyper; sett # først på linjer som er kommentarer
xml_course_has_no_name = en løype mangler navn
export_courses_of_one_race = eksporter løypene for ett enkelt løp som IOF XML
xml_is_not_courses = filen inneholder { $root }, ikke CourseData
xml_has_several_races = filen inneholder { $count } løp
event_needs_name = arrangementet må ha et navn
event_course_count = et arrangement må ha fra 1 til { $most } løyper
overdue_out_of_range = tiden før det varsles om at en løper er lenge ute, må være fra 1 til 1440 minutter
too_many_replacements = en post kan ha høyst { $most } ekstra koder

place_entry = påmelding { $nth }
runners_entered = løpere lagt til: { $added }; endret: { $changed }
race_file_too_large = filen er større enn { $mebibytes } MiB
    .hint = sjekk at det er riktig fil
xml_is_not_entries = filen inneholder { $root }, ikke EntryList eller StartList
    .hint = eksporter påmeldingene som IOF XML
teams_left_out = lag er utelatt, fordi lag i en påmeldingsliste i IOF XML 2.0.3 ikke kan leses; eksporter versjon 3.0 eller en startliste
no_name_column = filen har ingen kolonne med navn
    .hint = begynn filen med en rad som navn, brikke, klubb, klasse, løype, starttid
row_is_no_runner = rad { $line } er ikke en løper, og er utelatt
columns_left_out = disse kolonnene er utelatt: { $columns }
no_runners = filen har ingen løpere
file_has_too_many_runners = filen har mer enn { $most } løpere
unknown_courses = ingen løype heter { $courses }, så løperne det gjelder, får løypen som passer best med stemplingene
log_line_left_out = linje { $number } er utelatt: { $why }
no_whole_read = filen inneholder ingen fullstendig avlesning
    .hint = bruk et opptak fra `sniff --save`, eller en MTR-logg
xml_unusable = XML-filen kan ikke brukes: { $why }
    .hint = eksporter den på nytt, som IOF XML 3.0
xml_defines_entities = den definerer entiteter
xml_has_too_many_attributes = den har mer enn { $most } navnerom, eller et element med mer enn { $most } attributter
xml_has_too_many_nodes = den har mer enn { $most } elementer og tekster
xml_has_unknown_entity = den bruker en entitet som ikke finnes i XML
xml_ends_too_soon = den slutter for tidlig

reads_recovered = nye løp: { $new }; fantes fra før: { $known }; fra andre dager: { $other_days }
courses_not_taken_up = løypene ble ikke endret: { $why }
fetch_broken_off = { $error }; { $recovered }
memory_fetched = MTR-minnet er hentet; { $recovered }; med feil: { $damaged }
reader_unplugged = leseren er koblet fra: { $error }
card_not_read = en brikke kunne ikke leses av, så prøv den en gang til: { $error }
too_many_runs = det ville blitt mer enn { $most } løp
    .hint = importer avlesningene fra bare én dag
no_race_in_folder = det er ikke noe arrangement i { $folder }
    .hint = bruk --data med mappen som `race run` viste
race_folder_unusable = kan ikke bruke mappen { $folder }: { $error }
    .hint = oppgi en annen mappe med --data
fetching_memory = MTR-en kan ikke lese av brikker mens den sender minnet; avlesninger så langt: { $count }
nothing_fetched = ingenting ble hentet (en Emit 250 har ikke minne): { $error }
reads_wait_for_disk = avlesninger som ikke er lagret ennå, og som går tapt hvis programmet avsluttes: { $count }; { $why }
noun_race_database = databasen til et Badgewire-arrangement
restart_race = gi mappen et nytt navn og start arrangementet på nytt; en MTR kan sende avlesningene en gang til
recovered_with_damaged = { $recovered }; med feil: { $damaged }
