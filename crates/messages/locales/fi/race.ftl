runner_known_by_card = Kortti { $card }
no_such_runner = suunnistajaa { $number } ei ole
no_such_run = suoritusta { $number } ei ole
name_is_card_number = ”{ $name }” on kortin numero eikä nimi
    .hint = kirjoita tähän kenttään suunnistajan nimi
runner_name_missing = kirjoita suunnistajan nimi
runners_share_name = nimellä { $name } on useampi kuin yksi suunnistaja
card_without_number = jokainen numeronsa kadottanut kortti näkyy numerolla { $card }, joten suunnistajaa ei voi tunnistaa tästä numerosta
    .hint = kirjoita lähtijän nimi
give_card_of_namesake = anna sen kortin numero, jolla suunnistaja on ilmoittautunut, tai merkitse hänet listasta
runner_has_started = { $name } on jo lähtenyt
    .hint = jos kyseessä on toinen samanniminen suunnistaja, anna myös kortin numero
give_club_of_namesake = anna myös seura tai lisää tämä kortti suunnistajan omalla sivulla
too_many_runners = tapahtumassa voi olla enintään { $most } suunnistajaa
runner_has_run = suunnistajalla ”{ $name }” on jo suoritus
    .hint = siirrä suoritus ensin toiselle
no_such_mark = merkintää { $number } ei ole
mark_outdated = tätä ei voi kumota, koska suunnistajan tila on sen jälkeen muuttunut
    .hint = muuta tila suunnistajan omalla sivulla
not_an_ecard = ”{ $text }” ei ole kortin numero (esimerkiksi 204622)
runner_is_empty = suunnistajalla on oltava nimi tai kortti
not_a_running_time = ”{ $text }” ei ole aika muodossa 42:10 tai 1:05:30
not_a_time_of_day = ”{ $text }” ei ole kellonaika muodossa 18:30 tai 18:30:15

list_without_course = Ei rataa
status_ok = OK
status_no_time = Ei aikaa
status_mispunch = Hylätty
status_disqualified = Suljettu
status_not_finished = Keskeyttänyt
status_not_started = Ei lähtenyt

reader_unchecked = lukijaa ei ole kytketty tai sitä ei ole vielä tarkistettu
reads_unstored = luettuja kortteja odottaa tallennusta; vapauta levytilaa
mtr_unchecked = MTR { $mtr } ei ole vahvistanut, että kaikki sen luennat on saatu; pidä se kytkettynä ja päällä
mtr_reads_unfetched = MTR { $mtr } sisältää { $count ->
        [one] 1 luennan, jota
       *[other] { $count } luentaa, joita
    } tämä tietokone ei ole saanut; pidä se kytkettynä ja päällä
mtr_reads_lost = MTR { $mtr } teki { $count ->
        [one] 1 luennan, jota
       *[other] { $count } luentaa, joita
    } ei voitu noutaa (vioittunut, päivätty toiselle päivälle tai jäänyt lähettämättä); tarkista tapahtuman päivä ja nouda uudelleen
mtr_has_earlier_reads = MTR { $mtr } sisältää tapahtumapäivänä aiemmin luettuja kortteja; nouda luennat, jos ne kuuluvat tähän tapahtumaan
mtr_erased = MTR-laitteen { $mtr } muisti on tyhjennetty, ja siinä on voinut olla luettuja kortteja, joita tämä tietokone ei saanut
flag_not_zeroed = korttia ei nollattu
flag_earlier_run = suoritus voi olla aiemmasta tapahtumasta
flag_start_unknown = lähtöaika ei sovi yhteen kortin lukuajan kanssa
flag_card_full = kortti on täynnä
flag_no_number = kortti on kadottanut numeronsa
flag_late_start = kortti nollattiin kauan lähtöajan jälkeen

not_a_control_code = rata { $course }: ”{ $text }” ei ole rastin koodi
    .hint = anna jokaiselle rastille sen leimasimessa oleva numero
course_needs_name = radalla on oltava nimi
limit_without_penalty = rata { $course }: aikaraja vaatii sakon ja sakko aikarajan
    .hint = anna molemmat tai jätä molemmat pois
course_too_long = radalla { $course } on yli { $controls } rastia tai rasti, jolla on yli { $codes } koodia
course_has_odd_codes = radalla { $course } on koodeja, joita ei ole millään Emit-leimasimella: { $codes }; käytä leimasimiin merkittyjä koodeja
course_exceeds_card = rata { $course } vaatii enemmän leimoja kuin kortille mahtuu
save_courses_as_text = tallenna tiedosto UTF-8-tekstinä tai vie radat IOF XML -muodossa
wrong_course_count = tiedostossa on { $count } rataa; sallittu määrä on 1–{ $most }
    .hint = kirjoita jokainen rata omalle rivilleen, esimerkiksi Lyhyt: 153 146 149 175
no_finish_unit = tiedostossa ei ole maalileimasinta, joten aika pysähtyy, kun kortti asetetaan lukijaan; jos maalissa on leimasin, anna --finish CODE
course_name_twice = kahden radan nimi on { $name }
    .hint = nimeä toinen uudelleen
not_a_control = ”{ $text }” ei ole rasti muodossa 31, 31/131, 31=20 tai (31)
course_needs_finish = radan viimeisen koodin on oltava maali
not_a_course_option = ”{ $text }” ei ole radan asetus; käytä jotakin näistä: free, score, limit 45min, penalty 2, fork Long tai start 18:30
course_line_unreadable = kirjoita nimi, kaksoispiste ja koodit, esimerkiksi Lyhyt: 153 146 149 175
bad_course_lines = nämä rivit eivät ole ratoja; jos rivi on kommentti, aloita se merkillä #
xml_course_has_no_name = yhdeltä radalta puuttuu nimi
export_courses_of_one_race = vie vain yhden kilpailun radat IOF XML -muodossa
xml_is_not_courses = tiedoston sisältö on { $root } eikä CourseData
xml_has_several_races = tiedostossa on { $count } kilpailua
event_needs_name = tapahtumalla on oltava nimi
event_course_count = tapahtumassa on oltava 1–{ $most } rataa
overdue_out_of_range = myöhästymisrajan on oltava 1–1440 minuuttia
too_many_replacements = rastilla voi olla enintään { $most } muuta koodia

place_entry = ilmoittautuminen { $nth }
runners_entered = suunnistajia lisätty: { $added }; muutettu: { $changed }
race_file_too_large = tiedoston koko on yli { $mebibytes } MiB
    .hint = tarkista, että tiedosto on oikea
xml_is_not_entries = tiedoston sisältö on { $root } eikä EntryList tai StartList
    .hint = vie ilmoittautumiset IOF XML -muodossa
teams_left_out = joukkueet jätetään pois, koska niitä ei voi lukea IOF XML 2.0.3 -ilmoittautumislistasta; vie versio 3.0 tai lähtölista
no_name_column = tiedostossa ei ole nimisaraketta
    .hint = lisää alkuun otsikkorivi, esimerkiksi nimi, kortti, seura, sarja, rata, lähtöaika
row_is_no_runner = rivillä { $line } ei ole suunnistajaa, joten se jätetään pois
columns_left_out = nämä sarakkeet jätetään pois: { $columns }
no_runners = tiedostossa ei ole suunnistajia
file_has_too_many_runners = tiedostossa on yli { $most } suunnistajaa
unknown_courses = näitä ratoja ei ole: { $courses }; niiden suunnistajille valitaan rata, joka sopii parhaiten heidän leimoihinsa
log_line_left_out = rivi { $number } jätetään pois: { $why }
no_whole_read = tiedostossa ei ole yhtään kokonaista luentaa
    .hint = anna komennolla `sniff --save` tehty tallenne tai MTR-loki
xml_unusable = XML-tiedostoa ei voi käyttää: { $why }
    .hint = vie se uudelleen IOF XML 3.0 -muodossa
xml_defines_entities = se määrittelee entiteettejä
xml_has_too_many_attributes = siinä on yli { $most } nimiavaruutta tai elementti, jolla on yli { $most } attribuuttia
xml_has_too_many_nodes = siinä on yli { $most } elementtiä ja tekstiä
xml_has_unknown_entity = se käyttää entiteettiä, jota XML ei tunne
xml_ends_too_soon = se loppuu kesken

reads_recovered = uusia suorituksia: { $new }; jo tallessa: { $known }; muilta päiviltä: { $other_days }
courses_not_taken_up = ratoja ei muutettu: { $why }
fetch_broken_off = { $error }; { $recovered }
memory_fetched = MTR:n muisti on noudettu; { $recovered }; vioittuneita: { $damaged }
reader_unplugged = lukija on irti: { $error }
card_not_read = korttia ei voitu lukea, joten yritä uudelleen: { $error }
too_many_runs = suorituksia tulisi yli { $most }
    .hint = tuo vain yhden päivän luennat
no_race_in_folder = kansiossa { $folder } ei ole kilpailua
    .hint = anna valitsimella --data kansio, jonka `race run` ilmoitti
race_folder_unusable = kansiota { $folder } ei voi käyttää: { $error }
    .hint = anna toinen kansio valitsimella --data
fetching_memory = MTR ei voi lukea kortteja, kun se lähettää muistinsa sisältöä; noudettu tähän mennessä: { $count }
nothing_fetched = mitään ei noudettu (Emit 250 -lukijassa ei ole muistia): { $error }
reads_wait_for_disk = tallentamattomat luennat, jotka katoavat, jos ohjelma suljetaan: { $count }; { $why }
noun_race_database = Badgewire-kilpailun tietokanta
restart_race = nimeä sen kansio uudelleen ja aloita tapahtuma alusta; MTR voi lähettää luentansa uudelleen
recovered_with_damaged = { $recovered }; vioittuneita: { $damaged }
