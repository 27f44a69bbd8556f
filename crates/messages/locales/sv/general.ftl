# This folder is model-translated. The English files in ../en have the comments that explain each message.
#
# Glossary:
# card = bricka (Emit), kort (doors); reader = läsare; read = avläsning; to zero = nollställa; backup label = backuplapp
# event = tävling; run = lopp; runner = löpare; entered = anmäld; starter = startande; mark = markering
# course = bana; control = kontroll; unit = enhet; punch = stämpling; finish = mål; score course = poängorientering
# splits = sträcktider; leg = sträcka; slip = sträcktidslapp; mass start = gemensam start; punch start = startstämpling
# OK = godkänd; mispunch = felstämplad; disqualified = diskvalificerad; did not finish = utgått; did not start = ej start
# void = annullerat (run), struken (control); in the forest = kvar i skogen; overdue = ute länge
# capture = inspelning; site = anläggning; serial server = serieportsserver; token = token

text = { $text }
at_place = { $place }: { $sentence }
with_hint = { $sentence }; { $hint }
two_hints = { $first }; { $second }
place_within = { $outer }: { $inner }
place_row = rad { $row }
place_line = rad { $line }
and_more = { $first } och { $more } till
use_one_of = använd något av följande: { $choices }
internal_error = { $error }

invalid_value = ett värde ligger utanför det tillåtna intervallet ({ $text })
port_missing = porten finns inte, eller så svarar inget på nätverksadressen ({ $text })
port_busy = ett annat program använder porten ({ $text })
port_denied = den här användaren får inte öppna porten ({ $text })
port_unusable = porten finns, men kan inte användas som serieport ({ $text })
port_lost = porten försvann medan den användes ({ $text })
device_silent = enheten svarar inte; kontrollera strömmen och kabeln ({ $text })
reply_damaged = enheten skickade något, men det var inget giltigt svar ({ $text })
device_refused = enheten avvisade kommandot ({ $text })
outcome_unknown = kommandot skickades men inget svar kom, så enheten kan ha utfört det ({ $text })
wrong_dialect = Soyal-centralen använder en annan dialekt än den som står i anläggningsfilen ({ $text })
ticket_jammed = en biljett har fastnat i läsaren ({ $text })
reading_missed = läsaren kunde inte läsa brickan, kortet eller biljetten ({ $text })
device_error = det uppstod ett fel i enheten ({ $text })

out_of_range = { $what } kan inte vara { $value }: använd ett värde från { $least } till { $most }
not_a_card = ”{ $text }” är inte ett kortnummer: { $why }
card_parity_wrong = ”{ $text }” är inte ett kortnummer: Wiegand-pariteten är fel; kontrollera bitarna, och att ledarna D0 och D1 inte är omkastade
year_too_early = { $date } är före år 1900; skriv hela årtalet, till exempel 2027
not_a_duration = skriv ett tal och en tidsenhet, till exempel 500ms eller 3s
duration_too_long = det är mer än 24h
not_on_or_off = skriv on eller off
card_without_digit = ”{ $text }” är inte ett kortnummer: det saknar siffror; sätt 0x framför om det är hexadecimalt
not_a_date = ”{ $text }” är inte ett datum i formatet 2027-12-31
not_weekdays = ”{ $text }” är inte en lista med dagar, som mon-fri, sat,sun eller daily
text_too_long = { $what } får ha högst { $most } tecken, och ”{ $text }” har fler
text_has_control_character = { $what } får inte innehålla styrtecken, vilket ”{ $text }” gör
text_is_blank = { $what } får inte bestå av bara mellanslag eller osynliga tecken
    .hint = skriv några bokstäver eller siffror
name_has_separator = ”{ $text }” kan inte användas som { $what }
    .hint = skriv en text utan kommatecken (,), semikolon (;) eller lodstreck (|)

noun_name = namn
noun_id = id
noun_ticket = biljett
noun_pin = PIN-kod
noun_batch = biljettserie
noun_batch_name = namn på biljettserie
noun_group_name = gruppnamn
noun_schedule_name = schemanamn
noun_token_name = tokennamn
noun_user_name = användarnamn
noun_first_day = första dag
noun_last_day = sista dag
noun_uses = antal passager
noun_hours = antal timmar
noun_ticket_count = antal biljetter
noun_club = klubb
noun_class = klass
noun_course = bana
noun_course_name = bannamn
noun_event_name = tävlingsnamn

no_such_door = dörren ”{ $name }” finns inte
no_such_group = gruppen ”{ $name }” finns inte
no_such_schedule = schemat ”{ $name }” finns inte
no_such_account = kontot ”{ $name }” finns inte
no_such_token = det finns ingen token som heter ”{ $name }”
no_such_site = anläggningen ”{ $name }” finns inte
no_such_line = linjen ”{ $name }” finns inte
no_such_ticket = biljetten ”{ $name }” finns inte
    .hint = skriv texten exakt, även inledande nollor
