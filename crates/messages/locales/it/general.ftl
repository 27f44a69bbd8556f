# This folder is model-translated. The English files have the comments that explain each message.
#
# Glossary. The reader is addressed as "tu", and buttons are quoted in «».
# site = impianto; head office = sede centrale; site file = file dell'impianto
# door = varco; lane = corsia; barrier = sbarra; passage = transito; line = linea; port = porta
# way in, way out = entrata, uscita; input of a device = ingresso
# controller = centralina; reader = lettore; keypad = tastierino; slot = posizione; dialect = variante
# card = tessera; ticket = biglietto; batch = lotto; use = utilizzo; swipe = timbratura; staff number = matricola
# schedule = fascia oraria; window = intervallo; holiday = festività; Soyal's time zone = zona oraria
# journal = storico; a controller's log = memoria eventi; record = registrazione; roll call = appello
# release = apertura generale; lockdown = blocco generale
# unlock (a command) = aprire; unlocked = sbloccato; lock, block = bloccare; pending = in attesa
# enrol = registrare; remove = rimuovere; erase = cancellare i dati; delete = eliminare; void = invalidare
# take over, adopt = prendere in carico; hand back = restituire
# viewer, operator, admin = osservatore, operatore, amministratore

text = { $text }
at_place = { $place }: { $sentence }
with_hint = { $sentence }; { $hint }
two_hints = { $first }; { $second }
place_within = { $outer }: { $inner }
place_row = riga { $row }
place_line = riga { $line }
and_more = { $first } e { $more } in più
use_one_of = usa uno di questi valori: { $choices }
internal_error = errore interno ({ $error })

invalid_value = un valore è fuori dai limiti ({ $text })
port_missing = la porta non esiste, oppure al suo indirizzo di rete non risponde nulla ({ $text })
port_busy = un altro programma sta usando la porta ({ $text })
port_denied = questo utente non ha il permesso di aprire la porta ({ $text })
port_unusable = la porta esiste, ma non si può usare come porta seriale ({ $text })
port_lost = la porta si è scollegata mentre era in uso ({ $text })
device_silent = il dispositivo non risponde; controlla l’alimentazione e il cavo ({ $text })
reply_damaged = dal dispositivo è arrivata una risposta non valida ({ $text })
device_refused = il dispositivo ha rifiutato il comando ({ $text })
outcome_unknown = il comando inviato non ha avuto risposta, ma il dispositivo potrebbe averlo eseguito ({ $text })
wrong_dialect = la centralina Soyal usa una variante del protocollo diversa da quella indicata nel file dell’impianto ({ $text })
ticket_jammed = un biglietto è inceppato nel lettore ({ $text })
reading_missed = non è stato possibile leggere la tessera o il biglietto presentato ({ $text })
device_error = errore del dispositivo ({ $text })

out_of_range = { $what }: il valore { $value } è fuori dai limiti; usa un valore da { $least } a { $most }
not_a_card = «{ $text }» non è un numero di tessera ({ $why })
card_parity_wrong = «{ $text }» non è un numero di tessera: la parità Wiegand è errata; controlla i bit e verifica che i fili D0 e D1 non siano invertiti
year_too_early = la data { $date } è precedente al 1900; scrivi l’anno per intero, ad esempio 2027
not_a_duration = scrivi un numero e un’unità, ad esempio 500ms o 3s
duration_too_long = la durata supera 24h
not_on_or_off = scrivi on oppure off
card_without_digit = «{ $text }» non è un numero di tessera: non contiene cifre; se è esadecimale, scrivi 0x davanti
not_a_date = «{ $text }» non è una data come 2027-12-31
not_weekdays = «{ $text }» non è un elenco di giorni come mon-fri, sat,sun o daily
text_too_long = { $what }: «{ $text }» ha più di { $most } caratteri
text_has_control_character = { $what }: «{ $text }» contiene un carattere di controllo
text_is_blank = il campo «{ $what }» contiene solo spazi o caratteri invisibili
    .hint = scrivi qualche lettera o cifra
name_has_separator = «{ $text }» non si può usare come { $what }
    .hint = scrivi un testo senza virgola (,), punto e virgola (;) o barra verticale (|)

noun_name = nome
noun_id = matricola
noun_ticket = biglietto
noun_pin = PIN
noun_batch = lotto
noun_batch_name = nome del lotto
noun_group_name = nome del gruppo
noun_schedule_name = nome della fascia oraria
noun_token_name = nome del token
noun_user_name = nome utente
noun_first_day = primo giorno
noun_last_day = ultimo giorno
noun_uses = numero di utilizzi
noun_hours = numero di ore
noun_ticket_count = numero di biglietti
noun_club = società
noun_class = categoria
noun_course = percorso
noun_course_name = nome del percorso
noun_event_name = nome della gara

no_such_door = il varco «{ $name }» non esiste
no_such_group = il gruppo «{ $name }» non esiste
no_such_schedule = la fascia oraria «{ $name }» non esiste
no_such_account = l’account «{ $name }» non esiste
no_such_token = il token «{ $name }» non esiste
no_such_site = l’impianto «{ $name }» non esiste
no_such_line = la linea «{ $name }» non esiste
no_such_ticket = il biglietto «{ $name }» non esiste
    .hint = scrivi il codice esatto, compresi gli zeri iniziali
