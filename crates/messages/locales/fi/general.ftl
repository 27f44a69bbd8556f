# This folder is model-translated, and the English files have the comments that explain each message.
#
# Glossary
# event = tapahtuma; race = kilpailu; organiser = järjestäjä; helper = toimitsija
# runner = suunnistaja; starter = lähtijä; entered = ilmoittautunut; club = seura; class = sarja
# course = rata; score course = pisterata; control = rasti; finish = maali; unit = leimasin; punch = leima
# card = kortti; to zero = nollata; backup label = tarkistusliuska; reader = lukija
# read = luenta; to fetch = noutaa; to import = tuoda; to export = viedä; capture = tallenne
# run = suoritus; splits = väliajat; leg = rastiväli; slip = väliaikatuloste; place = sija
# mispunch (MP) = hylätty; disqualified (DSQ) = suljettu; void = mitätöity
# did not finish (DNF) = keskeyttänyt; did not start (DNS) = ei lähtenyt
# in the forest = metsässä; back = palannut; overdue = myöhässä; mark = merkintä
# mass start = yhteislähtö; punch start = leimauslähtö; start list = lähtölista
# site = kohde; gateway = yhdyskäytävä; serial server = sarjaporttipalvelin; line = linja; lane = kaista
# to block = estää; token = API-avain; account = käyttäjätili; administrator = ylläpitäjä

text = { $text }
at_place = { $place }: { $sentence }
with_hint = { $sentence }; { $hint }
two_hints = { $first }; { $second }
place_within = { $outer }: { $inner }
place_row = rivi { $row }
place_line = rivi { $line }
and_more = { $first } ja { $more ->
        [one] 1 muu
       *[other] { $more } muuta
    }
use_one_of = käytä jotakin näistä: { $choices }
internal_error = { $error }

invalid_value = arvo ei ole sallitulla alueella ({ $text })
port_missing = porttia ei ole, tai sen verkko-osoitteesta ei saada vastausta ({ $text })
port_busy = portti on toisen ohjelman käytössä ({ $text })
port_denied = tällä käyttäjällä ei ole oikeutta avata porttia ({ $text })
port_unusable = portti on olemassa, mutta sitä ei voi käyttää sarjaporttina ({ $text })
port_lost = yhteys porttiin katkesi kesken käytön ({ $text })
device_silent = laite ei vastaa; tarkista sen virta ja kaapeli ({ $text })
reply_damaged = laitteelta tuli tietoa, mutta se ei ollut kelvollinen vastaus ({ $text })
device_refused = laite ei hyväksynyt komentoa ({ $text })
outcome_unknown = komento lähetettiin, mutta vastausta ei tullut, joten laite on silti voinut toteuttaa sen ({ $text })
wrong_dialect = Soyal-ohjain käyttää eri protokollamuotoa kuin kohteen asetustiedostoon on merkitty ({ $text })
ticket_jammed = lippu on juuttunut lukijaan ({ $text })
reading_missed = lukijalle näytettyä korttia tai lippua ei voitu lukea ({ $text })
device_error = laitteessa on häiriö ({ $text })

out_of_range = { $what } { $value } ei kelpaa: anna arvo väliltä { $least }–{ $most }
not_a_card = ”{ $text }” ei ole kortin numero: { $why }
card_parity_wrong = ”{ $text }” ei ole kortin numero: sen Wiegand-pariteetti on väärä; tarkista bitit ja se, etteivät johtimet D0 ja D1 ole ristissä
year_too_early = { $date } on ennen vuotta 1900; kirjoita vuosiluku kokonaan, esimerkiksi 2027
not_a_duration = kirjoita luku ja yksikkö, esimerkiksi 500ms tai 3s
duration_too_long = aika on pidempi kuin 24h
not_on_or_off = kirjoita on (päällä) tai off (pois)
card_without_digit = ”{ $text }” ei ole kortin numero: siinä ei ole yhtään numeroa; jos se on heksaluku, lisää alkuun 0x
not_a_date = ”{ $text }” ei ole päivämäärä muodossa 2027-12-31
not_weekdays = ”{ $text }” ei ole luettelo viikonpäivistä (esimerkiksi mon-fri, sat,sun tai daily)
text_too_long = { $what } ”{ $text }” on pidempi kuin { $most } merkkiä
text_has_control_character = { $what } ”{ $text }” sisältää ohjausmerkin
text_is_blank = { $what } sisältää vain välilyöntejä tai näkymättömiä merkkejä
    .hint = kirjoita kirjaimia tai numeroita
name_has_separator = { $what } ei voi olla ”{ $text }”
    .hint = kirjoita teksti, jossa ei ole pilkkua (,), puolipistettä (;) eikä pystyviivaa (|)

noun_name = nimi
noun_id = tunniste
noun_ticket = lippu
noun_pin = PIN-koodi
noun_batch = erä
noun_batch_name = erän nimi
noun_group_name = ryhmän nimi
noun_schedule_name = aikataulun nimi
noun_token_name = API-avaimen nimi
noun_user_name = käyttäjänimi
noun_first_day = ensimmäinen päivä
noun_last_day = viimeinen päivä
noun_uses = käyttökertojen määrä
noun_hours = tuntien määrä
noun_ticket_count = lippujen määrä
noun_club = seura
noun_class = sarja
noun_course = rata
noun_course_name = radan nimi
noun_event_name = tapahtuman nimi

no_such_door = ovea ”{ $name }” ei ole
no_such_group = ryhmää ”{ $name }” ei ole
no_such_schedule = aikataulua ”{ $name }” ei ole
no_such_account = käyttäjätiliä ”{ $name }” ei ole
no_such_token = API-avainta ”{ $name }” ei ole
no_such_site = kohdetta ”{ $name }” ei ole
no_such_line = linjaa ”{ $name }” ei ole
no_such_ticket = lippua ”{ $name }” ei ole
    .hint = kirjoita lipun teksti tarkasti, myös etunollat
