runner_known_by_card = Bricka { $card }
no_such_runner = löpare { $number } finns inte
no_such_run = lopp { $number } finns inte
name_is_card_number = ”{ $name }” är ett bricknummer, inte ett namn
    .hint = skriv löparens namn i det här fältet
runner_name_missing = skriv löparens namn
runners_share_name = flera löpare heter { $name }
card_without_number = alla brickor som har tappat sitt nummer läses som bricka { $card }, så numret säger inte vem löparen är
    .hint = skriv namnet på den som startar
give_card_of_namesake = ange brickan som löparen är anmäld med, eller markera löparen i listan
runner_has_started = { $name } har redan startat
    .hint = ange även brickan om det här är en annan löpare med samma namn
give_club_of_namesake = ange även klubben, eller lägg in brickan på löparens egen sida
too_many_runners = en tävling kan ha högst { $most } löpare
runner_has_run = { $name } har redan ett lopp
    .hint = flytta loppet till en annan löpare först
no_such_mark = markering { $number } finns inte
mark_outdated = det går inte att ångra, eftersom löparens status har ändrats sedan dess
    .hint = ändra statusen på löparens egen sida
not_an_ecard = ”{ $text }” är inte ett bricknummer, som 204622
runner_is_empty = en löpare måste ha ett namn eller en bricka
not_a_running_time = ”{ $text }” är inte en tid i formatet 42:10 eller 1:05:30
not_a_time_of_day = ”{ $text }” är inte ett klockslag i formatet 18:30 eller 18:30:15

list_without_course = Utan bana
status_ok = Godkänd
status_no_time = Utan tid
status_mispunch = Felstämplad
status_disqualified = Diskvalificerad
status_not_finished = Utgått
status_not_started = Ej start

reader_unchecked = läsaren är inte ansluten, eller har inte kontrollerats än
reads_unstored = avläsningar väntar på att sparas; frigör utrymme på hårddisken
mtr_unchecked = MTR { $mtr } har inte bekräftat att alla avläsningar är överförda; låt den vara ansluten och påslagen
mtr_reads_unfetched = MTR { $mtr } har { $count ->
        [one] 1 avläsning
       *[other] { $count } avläsningar
    } som den här datorn inte har tagit emot; låt MTR:en vara ansluten och påslagen
mtr_reads_lost = MTR { $mtr } har gjort { $count ->
        [one] 1 avläsning som inte kunde hämtas (skadad, daterad en annan dag eller inte skickad)
       *[other] { $count } avläsningar som inte kunde hämtas (skadade, daterade en annan dag eller inte skickade)
    }; kontrollera tävlingens datum och hämta igen
mtr_has_earlier_reads = MTR { $mtr } har avläsningar från tidigare under tävlingsdagen; hämta dem om de hör till den här tävlingen
mtr_erased = minnet i MTR { $mtr } har raderats, och det kan ha innehållit avläsningar som den här datorn aldrig tog emot
flag_not_zeroed = brickan nollställdes inte
flag_earlier_run = det här kan vara ett lopp från en tidigare tävling
flag_start_unknown = starttiden stämmer inte med tidpunkten för avläsningen
flag_card_full = brickan är full
flag_no_number = brickan har tappat sitt nummer
flag_late_start = brickan nollställdes långt efter starttiden

not_a_control_code = bana { $course }: ”{ $text }” är inte en kodsiffra
    .hint = ge varje kontroll det nummer som står på dess enhet
course_needs_name = en bana måste ha ett namn
limit_without_penalty = bana { $course }: tidsgräns och poängavdrag hör ihop
    .hint = ange båda eller inget av dem
course_too_long = bana { $course } har fler än { $controls } kontroller, eller en kontroll med fler än { $codes } koder
course_has_odd_codes = bana { $course } har koder som ingen Emit-enhet har: { $codes }; använd koderna som står på enheterna
course_exceeds_card = bana { $course } kräver fler stämplingar än vad som ryms i en bricka
save_courses_as_text = spara filen som UTF-8-text, eller exportera den som IOF XML
wrong_course_count = filen har { $count } banor; den måste ha från 1 till { $most }
    .hint = skriv en bana per rad, till exempel Kort: 153 146 149 175
no_finish_unit = filen anger ingen målenhet, så tiden stoppas när brickan läggs på läsaren; ange --finish CODE om det finns en målenhet
course_name_twice = två banor heter { $name }
    .hint = byt namn på den ena
not_a_control = ”{ $text }” är inte en kontroll i formatet 31, 31/131, 31=20 eller (31)
course_needs_finish = den sista koden på en bana måste vara målkoden
not_a_course_option = ”{ $text }” är inget giltigt alternativ; använd free, score, limit 45min, penalty 2, fork Long eller start 18:30
course_line_unreadable = skriv ett namn, ett kolon och koderna, till exempel Kort: 153 146 149 175
bad_course_lines = de här raderna är inte banor; sätt # först på rader som är kommentarer
xml_course_has_no_name = en bana saknar namn
export_courses_of_one_race = exportera banorna för en enda tävling som IOF XML
xml_is_not_courses = filen innehåller { $root }, inte CourseData
xml_has_several_races = filen innehåller { $count } tävlingar
event_needs_name = tävlingen måste ha ett namn
event_course_count = en tävling måste ha från 1 till { $most } banor
overdue_out_of_range = tiden före varningen om att en löpare har varit ute länge måste vara från 1 till 1440 minuter
too_many_replacements = en kontroll kan ha högst { $most } extra koder

place_entry = anmälan { $nth }
runners_entered = tillagda löpare: { $added }; ändrade: { $changed }
race_file_too_large = filen är större än { $mebibytes } MiB
    .hint = kontrollera att det är rätt fil
xml_is_not_entries = filen innehåller { $root }, inte EntryList eller StartList
    .hint = exportera anmälningarna som IOF XML
teams_left_out = lag tas inte med, eftersom lag i en anmälningslista i IOF XML 2.0.3 inte kan läsas; exportera version 3.0 eller en startlista
no_name_column = filen har ingen kolumn med namn
    .hint = börja filen med en rad som namn, bricka, klubb, klass, bana, starttid
row_is_no_runner = rad { $line } är inte en löpare och tas inte med
columns_left_out = de här kolumnerna tas inte med: { $columns }
no_runners = filen har inga löpare
file_has_too_many_runners = filen har fler än { $most } löpare
unknown_courses = ingen bana heter { $courses }, så de berörda löparna får den bana som stämmer bäst med stämplingarna
log_line_left_out = rad { $number } tas inte med: { $why }
no_whole_read = filen innehåller ingen fullständig avläsning
    .hint = använd en inspelning från `sniff --save`, eller en MTR-logg
xml_unusable = XML-filen kan inte användas: { $why }
    .hint = exportera den igen, som IOF XML 3.0
xml_defines_entities = den definierar entiteter
xml_has_too_many_attributes = den har fler än { $most } namnrymder, eller ett element med fler än { $most } attribut
xml_has_too_many_nodes = den har fler än { $most } element och texter
xml_has_unknown_entity = den använder en entitet som inte finns i XML
xml_ends_too_soon = den tar slut för tidigt

reads_recovered = nya lopp: { $new }; fanns redan: { $known }; från andra dagar: { $other_days }
courses_not_taken_up = banorna ändrades inte: { $why }
fetch_broken_off = { $error }; { $recovered }
memory_fetched = MTR-minnet är hämtat; { $recovered }; felaktiga: { $damaged }
reader_unplugged = läsaren är urkopplad: { $error }
card_not_read = en bricka kunde inte läsas av, så försök med den igen: { $error }
too_many_runs = det skulle bli fler än { $most } lopp
    .hint = importera avläsningarna från bara en dag
no_race_in_folder = det finns ingen tävling i { $folder }
    .hint = använd --data med mappen som `race run` visade
race_folder_unusable = det går inte att använda mappen { $folder }: { $error }
    .hint = ange en annan mapp med --data
fetching_memory = MTR:en kan inte läsa av brickor medan den skickar sitt minne; avläsningar hittills: { $count }
nothing_fetched = ingenting hämtades (en Emit 250 har inget minne): { $error }
reads_wait_for_disk = avläsningar som inte är sparade än och som går förlorade om programmet avslutas: { $count }; { $why }
noun_race_database = databasen för en Badgewire-tävling
restart_race = byt namn på mappen och starta tävlingen på nytt; en MTR kan skicka sina avläsningar igen
recovered_with_damaged = { $recovered }; felaktiga: { $damaged }
