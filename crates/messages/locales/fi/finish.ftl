finish_section_finish = Maali
finish_section_runs = Suoritukset
finish_section_runners = Suunnistajat
finish_section_forest = Metsässä
finish_section_results = Tulokset
finish_section_event = Tapahtuma
finish_tab_everybody = Kaikki
finish_tab_import = Tuonti
finish_tab_courses = Radat
finish_tab_controls = Rastit
finish_tab_recover_reads = Palauta luennat
finish_tab_settings = Asetukset

finish_search = Hae
finish_undo = Kumoa
finish_print_slip = Tulosta väliajat
finish_remove_question = Poistetaanko { $name }?
finish_label_runner = Suunnistaja
finish_label_card = Kortti
finish_label_club = Seura
finish_label_course = Rata
finish_label_running_time = Aika
finish_label_place = Sija
finish_automatic_course = Automaattinen
finish_who_ran = Kuka suunnisti?
finish_run_is_todays = Suoritus on tältä päivältä
finish_runner_count = { $count ->
        [one] 1 suunnistaja
       *[other] { NUMBER($count) } suunnistajaa
    }
finish_split_finish = Maali
finish_split_missing = Puuttuu

finish_banner_read_missing = jonkin kortin luenta voi puuttua
finish_banner_see_why = Katso syy
finish_banner_overdue = { $count ->
        [one] 1 suunnistaja
       *[other] { NUMBER($count) } suunnistajaa
    } on myöhässä metsästä
finish_banner_see_who = Katso nimet

finish_screen_sound = Ääni
finish_screen_sound_is_on = Ääni on päällä
finish_screen_turn_sound_on = Laita ääni päälle
finish_screen_print_every_slip = Tulosta väliajat aina
finish_screen_ready = Valmis lähtöön
finish_screen_blank_card = Kortilla ei ole suoritusta
finish_screen_waiting = Odotetaan
finish_screen_put_card = Aseta kortti lukijaan
finish_screen_used_before = Aiempi käyttäjä: { $name }
finish_screen_name_for_card = Nimi kortille { $card }
finish_screen_club_for_card = Seura kortille { $card }
finish_screen_save_about = kortti { $card }
finish_screen_all_nameless = Kaikki { NUMBER($count) }
finish_screen_reads = Luennat
finish_screen_cards = Kortit
finish_screen_counted_runs = Suorituksia tuloksissa
finish_screen_in_forest = Metsässä
finish_screen_all_back = Kaikki palanneet
finish_screen_out_unknown = Ei tiedossa
finish_screen_out_at_least = Ainakin { NUMBER($count) }
finish_screen_low_batteries = Leimasimet, joissa on heikko paristo
finish_screen_latest = Viimeisimmät
finish_screen_all_runs = Kaikki suoritukset
finish_screen_named = Suoritus on tallennettu suunnistajalle { $name }.
finish_screen_confirmed = Suoritus on tuloksissa.

finish_outcome_ok = OK
finish_outcome_no_time = OK, mutta ei aikaa
finish_outcome_mispunch = Puuttuu { $codes }
finish_outcome_no_finish = Maalileima puuttuu
finish_outcome_not_finished = Puuttuu { $codes } ja maalileima
finish_outcome_void = Mitätöity
finish_outcome_old = Vanha suoritus?

finish_remark_penalty = Yliajasta vähennetty { $count ->
        [one] 1 piste
       *[other] { NUMBER($count) } pistettä
    }
finish_remark_accepted = Hyväksytty tarkistusliuskan perusteella: { $codes }
finish_remark_timed_by_hand = Aika otettu käsin
finish_remark_low_battery = Heikko paristo leimasimessa { $codes }
finish_remark_repeat = Kortti on luettu jo aiemmin. Suoritus lasketaan vain kerran

finish_ordinal = { $form ->
       *[other] { $position }
    }
finish_verdict_place = Sija { $position }/{ $count }
finish_verdict_points = { $count ->
        [one] 1 piste
       *[other] { NUMBER($count) } pistettä
    }
finish_verdict_old_but_counted = Suoritus on tuloksissa, mutta suunnistajaa ei lasketa metsästä palanneeksi.
finish_verdict_old_and_left_out = Suoritus ei ole tuloksissa. Jos suunnistaja on vasta lähdössä, sinun ei tarvitse tehdä mitään.
finish_verdict_splits = Väliajat

finish_slip_list_and_card = { $list }, kortti { $card }
finish_slip_place = Sija tällä hetkellä { $position }/{ $count }
finish_slip_control = Rasti
finish_slip_leg = Väli
finish_slip_total = Aika
finish_slip_started = Lähtöaika { $time }

finish_runs_search = Nimi, seura tai kortti
finish_runs_show = Näytä
finish_runs_show_all = Kaikki
finish_runs_show_nameless = Nimettömät
finish_runs_show_wrong = Ei OK
finish_runs_show_left_out = Tuloksista pois jätetyt
finish_runs_empty = Ei suorituksia
finish_runs_empty_hint = Suoritus tulee näkyviin, kun kortti luetaan.
finish_runs_read_at = Luettu
finish_runs_outcome = Tulos

finish_run_as_read = Kortilta luetut tiedot
finish_run_first_read = Luettu ensi kerran
finish_run_times_read = Lukukertoja
finish_run_mtr = MTR
finish_run_package = { $mtr }, paketti { $package }
finish_run_code = Koodi
finish_run_time_on_card = Aika kortilla
finish_run_corrections = Korjaukset
finish_run_edit_runner = Muokkaa suunnistajaa
finish_run_accept = Hyväksy ilman leimaa
finish_run_accept_hint = Valitse rasti, jos kortin tarkistusliuskassa on sen rastin piikin jälki.
finish_run_give_away = Siirrä suoritus toiselle
finish_run_name_hint = Kirjoita ilmoittautuneen suunnistajan nimi tai uusi nimi. Korjattu kirjoitusasu muuttaa suunnistajan nimen.
finish_run_time_by_hand = Käsiaika
finish_run_time_hint = Esimerkiksi 42:10.
finish_run_disqualified = Suljettu kilpailusta
finish_run_void = Mitätöity: jätä suoritus pois tuloksista
finish_run_saved = Tallennettu. Suorituksen tila on nyt: { $outcome }

finish_presence_entered = Ilmoittautunut
finish_presence_started = Lähtenyt
finish_presence_not_started = Ei lähtenyt
finish_presence_back = Palannut ilman suoritusta
finish_presence_in_forest = Metsässä

finish_runners_add = Lisää suunnistaja
finish_runners_search = Nimi, seura, sarja tai kortti
finish_runners_empty = Ei suunnistajia
finish_runners_empty_hint = Voit tuoda ilmoittautumiset tiedostosta. Muuten Maali-sivu kysyy nimen aina, kun kortti on tuntematon.
finish_runners_class_and_course = Sarja ja rata
finish_runners_start = Lähtö
finish_runners_state = Tila
finish_runners_card_hint = Usealla suunnistajalla voi olla sama kortti.
finish_runners_class = Sarja
finish_runners_class_hint = Jokaisella sarjalla on oma tuloslistansa.
finish_runners_start_time = Lähtöaika
finish_runners_start_hint = Esimerkiksi 18:30. Jätä tyhjäksi, jos käytössä on leimauslähtö tai yhteislähtö.
finish_runners_remove_consequence = Suunnistajaa ei enää lasketa metsässä olevaksi.
finish_runners_saved = { $name } on tallennettu.
finish_runners_saved_with_run = { $name } on tallennettu, ja hänellä on suoritus.
finish_runners_removed = Suunnistaja on poistettu.
finish_runners_file = Ilmoittautumiset tai lähtölista
finish_runners_file_hint = Valitse IOF XML -tiedosto tai CSV- tai .xlsx-tiedosto, jossa on sarakkeet nimi, kortti, seura, sarja, rata ja lähtöaika. Vain nimi on pakollinen. Jo ilmoittautuneiden tiedot päivitetään.
finish_runners_import = Tuo

finish_forest_starter_name = Lähtijän nimi
finish_forest_register = Kirjaa lähtijä
finish_forest_register_hint = Kirjoita nimi tai kortin numero. Voit kirjata lähtijän myös asettamalla hänen nollatun korttinsa lukijaan.
finish_forest_registered = { $name } on lähtenyt.
finish_forest_all_back = Metsässä: kaikki palanneet
finish_forest_out = Metsässä: { NUMBER($count) }
finish_forest_out_unknown = Metsässä: ei tiedossa
finish_forest_out_at_least = Metsässä: ainakin { NUMBER($count) }
finish_forest_started_at = Lähtöaika
finish_forest_out_for = Ollut metsässä
finish_forest_not_started_yet = Ei vielä lähtenyt
finish_forest_minutes = { $minutes } min
finish_forest_minutes_overdue = { $minutes } min, myöhässä
finish_forest_mark_back = Palannut
finish_forest_mark_started = Lähtenyt
finish_forest_mark_not_started = Ei lähtenyt
finish_forest_no_starters = Yhtään lähtijää ei ole kirjattu, joten Badgewire ei tiedä, keitä on metsässä.
finish_forest_unregistered = { $count ->
        [one] 1 suorituksen tekijää
       *[other] { NUMBER($count) } suorituksen tekijää
    } ei ollut kirjattu lähteneeksi. Metsässä voi yhä olla muitakin, joita ei ole kirjattu.
finish_forest_unsure_count = Ei tiedetä, onko { $count ->
        [one] 1 ilmoittautunut
       *[other] { NUMBER($count) } ilmoittautunutta
    } lähtenyt.
finish_forest_unsure = Ilmoittautuneet, joiden lähdöstä ei ole tietoa
finish_forest_all_started = Kaikki lähtivät
finish_forest_all_started_question = Lähtivätkö he kaikki?
finish_forest_none_started = Kukaan ei lähtenyt
finish_forest_none_started_question = Jäivätkö he kaikki lähtemättä?
finish_forest_all_consequence = Tämä koskee jokaista tämän listan suunnistajaa.
finish_forest_marks = Käsin merkityt
finish_forest_marked_as = Merkintä
finish_forest_marked_at = Klo
finish_forest_marked = { $who }: { $state ->
       *[entered] ilmoittautunut
        [started] lähtenyt
        [not_started] ei lähtenyt
        [back] palannut ilman suoritusta
    }. Voit kumota tämän kohdassa ”Käsin merkityt”.
finish_forest_mark_undone = Merkintä on kumottu.
finish_forest_read_missing = Jonkin kortin luenta voi puuttua, joten metsässä voi olla joku, joka ei näy listassa.
finish_forest_fetch = Nouda päivän luennat
finish_forest_dismiss = Jatka ilman niitä
finish_forest_dismiss_question = Jatketaanko, vaikka jonkin kortin luenta voi puuttua?
finish_forest_dismiss_consequence = Jatka vain, jos olet varma, ettei mikään puuttuva luenta kuulu lähtijälle. Sen jälkeen Badgewire voi näyttää, että kaikki ovat palanneet ja että tulokset ovat valmiit.
finish_forest_dismissed = Päätit jatkaa, vaikka jonkin kortin luenta voi puuttua.
finish_forest_undo_about = päätös jatkaa ilman niitä

finish_results_search = Hae suunnistajaa tai seuraa
finish_results_empty = Ei vielä tuloksia
finish_results_empty_hint = Tulokset tulevat näkyviin, kun kortteja luetaan.
finish_results_web_page = Verkkosivu
finish_results_length = { $kilometres },{ $tenths } km
finish_results_control_count = { $count ->
        [one] 1 rasti
       *[other] { NUMBER($count) } rastia
    }
finish_results_splits = Väliajat
finish_results_all_and_splits = Kaikki { NUMBER($count) } ja väliajat
finish_results_splits_about = ({ $list })
finish_results_points = Pisteet
finish_results_behind = Ero
finish_results_splits_of = Väliajat: { $list }
finish_results_leg_and_total = Rastivälin aika ja kokonaisaika
finish_results_graph = Ero kärkeen kullakin rastilla
finish_results_graph_description = Kaavio taulukon väliajoista
finish_results_graph_finish = M

finish_file_title = { $event }: tulokset
finish_file_date = Tulokset { $date }
finish_file_lists = Tuloslistat
finish_file_empty = Kukaan ei ole vielä tullut maaliin.

finish_courses_add = Lisää rata
finish_courses_no_finish_unit = Aika pysähtyy lukijalla. Jos maalissa on leimasin, anna sen koodi kohdassa { $link }.
finish_courses_controls = Rastit
finish_courses_start = Lähtö
finish_courses_runs = Suoritukset
finish_courses_in_order = Järjestyksessä
finish_courses_free_order = Kaikki, vapaa järjestys
finish_courses_score = Pisterata: vapaavalintaiset rastit
finish_courses_mass_start_at = Yhteislähtö klo { $time }
finish_courses_own_start = Leimauslähtö tai lähtölista
finish_courses_file_hint = Jos tapahtuma käynnistettiin komentoriviltä, radat päivittyvät myös, kun tallennat ratatiedoston.
finish_courses_codes = Rastikoodit, viimeisenä maalin koodi
finish_courses_codes_hint = 31/131 hyväksyy kumman tahansa koodin. (31) on mitätöity rasti. 31=20 antaa 20 pistettä. *31 *32 voi leimata vapaassa järjestyksessä. Jos maalin koodi on 250, aika pysähtyy lukijalla.
finish_courses_kind = Radan tyyppi
finish_courses_mass_start = Yhteislähtö
finish_courses_mass_start_hint = Esimerkiksi 18:30.
finish_courses_limit = Aikaraja
finish_courses_limit_hint = Minuutteina. Vain pisteradalla on aikaraja.
finish_courses_penalty = Sakko
finish_courses_penalty_hint = Pisteet, jotka vähennetään jokaisesta aikarajan ylittävästä minuutista.
finish_courses_remove_consequence = Jokainen tämän radan suoritus siirtyy radalle, johon se sopii parhaiten.
finish_courses_removed = Rata on poistettu.

finish_controls_finish_code = Maalileimasimen koodi
finish_controls_finish_code_hint = Koodia käytetään radoilla, jotka nyt päättyvät lukijalle.
finish_controls_set_finish = Aseta maali
finish_controls_control = Rasti
finish_controls_replacement = Varaleimasimen koodi
finish_controls_accept_both = Hyväksy molemmat koodit
finish_controls_missed_by = Puuttuvia leimoja
finish_controls_state = Tila
finish_controls_low_battery = Heikko paristo
finish_controls_is_void = Mitätöity
finish_controls_make_void = Mitätöi
finish_controls_also_accepts = Myös { $codes } kelpaa
finish_controls_void_hint = Mitätöidyllä rastilla ei tarvitse leimata. Jos maali on mitätöity, aika pysähtyy lukijalla.

finish_reads_from_memory = MTR:n muistista
finish_reads_memory_hint = Badgewire noutaa puuttuvat luennat automaattisesti. Tämä painike noutaa kaikki tapahtumapäivän luennat, vaikka MTR:n kello olisi väärässä ajassa. Mitään suoritusta ei lasketa kahdesti.
finish_reads_fetch = Nouda MTR:n muisti
finish_reads_fetch_question = Noudetaanko kaikki luennat MTR:stä?
finish_reads_fetch_consequence = MTR ei voi lukea kortteja noudon aikana. Täyden muistin nouto kestää yli 8 minuuttia.
finish_reads_fetching = Badgewire pyytää luennat MTR:ltä.
finish_reads_from_file = Tiedostosta
finish_reads_file = MTR-loki tai lukijan tallenne
finish_reads_day = Vain valitun päivän luennat
finish_reads_day_hint = Jätä tyhjäksi, jos haluat kaikki päivät.
finish_reads_clock_lag = MTR:n kello oli jäljessä
finish_reads_clock_lag_hint = Sekunteina. Käytä miinusmerkkiä, jos kello oli edellä.
finish_reads_import = Tuo luennat

finish_settings_day = Päivä
finish_settings_overdue = Myöhästymisraja
finish_settings_overdue_hint = Minuutteina suunnistajan lähdöstä.
finish_settings_saved = Tallennettu. Tulokset ovat ajan tasalla.
finish_settings_phones = Puhelimet
finish_settings_unreachable = Muut laitteet eivät saa yhteyttä tähän tietokoneeseen. Jos haluat online-tulokset, liitä tietokone samaan Wi-Fi-verkkoon tai jaettuun yhteyteen kuin puhelimet ja käynnistä Badgewire uudelleen. Valitse ”Näytä tulokset tämän verkon puhelimille” tai lisää komentoriville `--listen 0.0.0.0:8722`.
finish_settings_public_link = Online-tulokset kaikille
finish_settings_helpers_link = Toimitsijoille: tällä linkillä voi muuttaa kaikkea

finish_demo_title = Kokeile maalia
finish_demo_close = Sulje paneeli
finish_demo_hint = Suunnistajat ovat keksittyjä, ja MTR on emuloitu. Kaikki muu toimii kuten komennossa `race run`.
finish_demo_good = Suunnistaja tulee maaliin
finish_demo_mispunch = Suunnistajalta puuttuu leima
finish_demo_stranger = Tuntematon kortti
finish_demo_cable = Irrota lukija 10 sekunniksi
