# This folder is model-translated. The English files in ../en have the comments that explain each message.
#
# Glossary:
# card = brikke (Emit), kort (doors); reader = leser; read = avlesning; to zero = nulle; backup label = backuplapp
# event = arrangement; run = løp; runner = løper; entered = påmeldt; starter = startende; mark = markering
# course = løype; control = post; unit = enhet; punch = stempling; finish = mål; score course = poengløp
# splits = strekktider; leg = strekk; slip = strekktidslapp; mass start = fellesstart; punch start = startstempling
# OK = godkjent; mispunch = disk; disqualified = diskvalifisert; did not finish = brutt; did not start = ikke startet
# void = annullert (run), strøket (control); in the forest = i skogen; overdue = lenge ute
# capture = opptak; site = anlegg; serial server = serieportserver; token = token

text = { $text }
at_place = { $place }: { $sentence }
with_hint = { $sentence }; { $hint }
two_hints = { $first }; { $second }
place_within = { $outer }: { $inner }
place_row = rad { $row }
place_line = linje { $line }
and_more = { $first } og { $more } til
use_one_of = bruk en av disse: { $choices }
internal_error = { $error }

invalid_value = en verdi er utenfor det tillatte området ({ $text })
port_missing = porten finnes ikke, eller ingen svarer på nettverksadressen ({ $text })
port_busy = et annet program bruker porten ({ $text })
port_denied = denne brukeren har ikke lov til å åpne porten ({ $text })
port_unusable = porten finnes, men kan ikke brukes som serieport ({ $text })
port_lost = porten forsvant mens den var i bruk ({ $text })
device_silent = enheten svarer ikke; sjekk strømmen og kabelen ({ $text })
reply_damaged = enheten sendte noe, men det var ikke et gyldig svar ({ $text })
device_refused = enheten avviste kommandoen ({ $text })
outcome_unknown = kommandoen ble sendt, men det kom ikke noe svar, så enheten kan ha utført den ({ $text })
wrong_dialect = Soyal-sentralen bruker en annen dialekt enn den som står i anleggsfilen ({ $text })
ticket_jammed = en billett sitter fast i leseren ({ $text })
reading_missed = leseren fikk ikke lest brikken, kortet eller billetten ({ $text })
device_error = det oppstod en feil i enheten ({ $text })

out_of_range = { $what } kan ikke være { $value }: bruk en verdi fra { $least } til { $most }
not_a_card = «{ $text }» er ikke et kortnummer: { $why }
card_parity_wrong = «{ $text }» er ikke et kortnummer: Wiegand-pariteten er feil; sjekk bitene, og at ledningene D0 og D1 ikke er byttet om
year_too_early = { $date } er før år 1900; skriv hele årstallet, for eksempel 2027
not_a_duration = skriv et tall og en tidsenhet, for eksempel 500ms eller 3s
duration_too_long = det er mer enn 24h
not_on_or_off = skriv on eller off
card_without_digit = «{ $text }» er ikke et kortnummer: det har ingen sifre; sett 0x foran hvis det er heksadesimalt
not_a_date = «{ $text }» er ikke en dato på formen 2027-12-31
not_weekdays = «{ $text }» er ikke en liste over dager, slik som mon-fri, sat,sun eller daily
text_too_long = { $what } kan ha høyst { $most } tegn, og «{ $text }» har flere
text_has_control_character = { $what } kan ikke inneholde kontrolltegn, slik «{ $text }» gjør
text_is_blank = { $what } kan ikke bestå av bare mellomrom eller usynlige tegn
    .hint = skriv noen bokstaver eller sifre
name_has_separator = «{ $text }» kan ikke brukes som { $what }
    .hint = skriv en tekst uten komma (,), semikolon (;) eller loddrett strek (|)

noun_name = navn
noun_id = ID
noun_ticket = billett
noun_pin = PIN-kode
noun_batch = billettserie
noun_batch_name = navn på billettserie
noun_group_name = gruppenavn
noun_schedule_name = navn på tidsplan
noun_token_name = tokennavn
noun_user_name = brukernavn
noun_first_day = første dag
noun_last_day = siste dag
noun_uses = antall passeringer
noun_hours = antall timer
noun_ticket_count = antall billetter
noun_club = klubb
noun_class = klasse
noun_course = løype
noun_course_name = løypenavn
noun_event_name = arrangementsnavn

no_such_door = døren «{ $name }» finnes ikke
no_such_group = gruppen «{ $name }» finnes ikke
no_such_schedule = tidsplanen «{ $name }» finnes ikke
no_such_account = kontoen «{ $name }» finnes ikke
no_such_token = tokenet «{ $name }» finnes ikke
no_such_site = anlegget «{ $name }» finnes ikke
no_such_line = linjen «{ $name }» finnes ikke
no_such_ticket = billetten «{ $name }» finnes ikke
    .hint = skriv teksten nøyaktig, også eventuelle nuller foran
