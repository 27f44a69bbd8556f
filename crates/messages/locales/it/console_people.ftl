status_block_pending = Blocco in attesa
status_blocked = Bloccato
status_void = Invalidato
status_expired = Scaduto
status_used_up = Esaurito
status_not_yet_valid = Non ancora valido
status_cannot_enter = Non può entrare
status_card_blocked = Tessera bloccata
status_valid = Valido
status_active = Attivo
status_not_confirmed = Manca la conferma da { $doors }.

people_add = Aggiungi una persona
people_export = Esporta
people_search = Cerca per nome, matricola o tessera
people_any_group = Tutti i gruppi
people_more_cards = e altre
people_choose_holder = Scegli a chi assegnare la tessera { $card }.
people_search_advice = Prova con una parte del nome o di un campo come il reparto, con la matricola, con il numero stampato sulla tessera o con una sua metà.
people_or_enrol = Oppure { $enrol }.
people_enrol_link = registra questa tessera
people_add_or_import = { $add } oppure { $import }.
people_import_link = importa un foglio di calcolo
people_add_only = { $add }.
people_ask_operator = Chiedi a un operatore di aggiungere le persone.

person_inside = Presente
person_inside_yes = Sì
person_inside_no = No
person_pin_set = Impostato
person_pin_none = Nessuno
person_other_dates = Ha date diverse presso
person_changes_pending = Le ultime modifiche non hanno ancora raggiunto { $doors }. Lì potrebbero valere ancora le vecchie tessere e le vecchie regole.
person_pin_still_opens = Il blocco di una tessera non blocca il PIN, che continua ad aprire i varchi dove basta il solo PIN.
person_managed_by_head_office = Questa persona è gestita dalla sede centrale { $name }. Qui puoi bloccare la persona o una sua tessera, impostare un PIN e aggiungere i gruppi di questo impianto.
person_latest_events = Ultimi eventi
person_all_events = Vedi tutti
person_no_events = Non ci sono ancora eventi.
person_button_block = Blocca
person_button_block_card = Blocca come smarrita
person_button_forgive = Segna l’uscita non timbrata
person_remove_question = Rimuovere { $name }?
person_remove_effect = Le sue tessere e il suo PIN smettono di funzionare. I dati che riguardano questa persona restano nello storico.
person_is_removed = Persona rimossa: { $name }.
person_button_erase = Cancella i dati
person_erase_question = Cancellare i dati di { $name }?
person_erase_effect = La persona viene rimossa. I suoi dati e le sue ore vengono cancellati da tutto lo storico. L’operazione non si può annullare.
person_is_erased = La persona è stata rimossa e i suoi dati sono stati cancellati da { NUMBER($count) } { $count ->
        [one] evento
       *[other] eventi
    } dello storico.
person_removal_pending = Può ancora entrare da { $doors } finché la centralina non viene aggiornata.

person_details = Dati
person_staff_number = Matricola
person_staff_number_hint = Facoltativa. Nelle importazioni serve a riconoscere la persona.
person_cards_hint = Scrivi un numero per riga, come è stampato sulla tessera: 0036586500, 00558:17412 o 0x022E4404.
person_save_to_give_card = Salva per assegnare a questa persona la tessera { $card }.
person_card_filled_in = La tessera { $card } è già inserita nel modulo. Puoi anche { $give }.
person_give_card_link = assegnarla a una persona già registrata
person_new_pin = Nuovo PIN
person_pin_hint = Facoltativo: da 4 a 8 cifre. Non verrà più mostrato.
person_pin_hint_keep = Lascia vuoto per mantenere il PIN attuale.
person_pin_hint_head_office = Questo PIN non viene inviato agli impianti. Imposta il PIN in ogni impianto.
person_pin_again = Digita di nuovo il PIN.
person_remove_pin = Rimuovi il PIN
person_group_all = all (tutti i varchi, sempre)
person_groups_hint = Il gruppo stabilisce quali varchi si aprono e quando. Una persona senza gruppo non può aprire nessun varco.
person_limits = Biglietto e limiti
person_barcode = Codice a barre per le corsie
person_uses = Numero totale di utilizzi
person_button_add = Aggiungi la persona
person_is_added = Persona aggiunta: { $name }.
person_is_saved = I dati di { $name } sono stati salvati.
person_added_cannot_enter = { $name } è ora in elenco, ma non può entrare: { $why }.
person_saved_cannot_enter = I dati sono stati salvati, ma { $name } non può entrare: { $why }.

read_card_where = Oppure presenta la tessera al varco
read_card_start = Leggi una tessera
read_card_stop = Interrompi
read_card_prompt = Presenta ora la tessera al varco { $door }.
read_card_done = La tessera { $card } è stata letta. Salva per registrarla.
read_card_none = Non è stata presentata nessuna tessera.
read_card_unreachable = Il gateway non è raggiungibile. Riprova.
read_card_taken = Questa tessera appartiene a { $name }.
read_card_blocked = Questa tessera è bloccata come { $reason ->
        [lost] smarrita
        [replaced] sostituita
       *[other] { $reason }
    }.

block_reason_lost = Smarrita
block_reason_replaced = Sostituita
block_button_unblock = Sblocca
block_why = Motivo
block_holder = Titolare
block_pending = In attesa: potrebbe ancora aprire { $doors }
block_list_empty = Nessuna tessera bloccata
block_list_empty_advice = Per bloccare una tessera smarrita, apri la pagina del titolare oppure scrivi qui il numero della tessera.
block_form_title = Blocca una tessera
block_card_number = Numero della tessera
block_card_hint = La tessera resta bloccata anche se la assegni a un’altra persona.
block_button_card = Blocca la tessera
block_spare_card_done = La tessera { $card }, non assegnata, è bloccata.
block_spare_card_pending = Il blocco della tessera { $card }, non assegnata, è in attesa presso { $doors }.
block_person_at_all_sites = Il blocco di { $name } è attivo in tutti gli impianti che seguono questa sede centrale.
block_card_at_all_sites = Questa tessera è bloccata in tutti gli impianti che seguono questa sede centrale.
block_not_at_sites = Il blocco non ha ancora raggiunto { $doors }.
block_person_at_all_doors = Il blocco di { $name } è attivo su tutti i varchi.
block_card_at_all_doors = Questa tessera è bloccata su tutti i varchi.
block_person_still_opens = { $name } può ancora aprire { $doors }
block_card_still_opens = Questa tessera può ancora aprire { $doors }
block_still_opens_advice = La centralina non ha ancora ricevuto il blocco. Questo avviso cambierà quando sarà aggiornata.

import_file = Foglio di calcolo
import_file_hint = Scegli un file CSV o Excel con colonne come Matricola, Nome, Tessera, Gruppi e Ultimo giorno. Va bene anche un’esportazione di 701Client o PR Master. Prima di ogni modifica vedi un’anteprima.
import_group = Inserisci tutti anche nel gruppo
import_no_group = Nessun altro gruppo
import_make_groups = Crea i gruppi che non esistono ancora
import_automatic = In automatico
import_encoding = Codifica
import_encoding_utf8 = UTF-8
import_encoding_western = Europa occidentale
import_encoding_central = Europa centrale
import_encoding_cyrillic = Cirillico
import_encoding_baltic = Baltico
import_encoding_traditional_chinese = Cinese tradizionale
import_encoding_simplified_chinese = Cinese semplificato
import_encoding_japanese = Giapponese
import_encoding_korean = Coreano
import_notation = Numeri di tessera
import_notation_decimal = Decimali
import_notation_hex = Esadecimali
import_notation_reversed_decimal = Decimali, byte invertiti
import_notation_reversed_hex = Esadecimali, byte invertiti
import_dates = Date
import_day_first = Prima il giorno
import_month_first = Prima il mese
import_button_preview = Anteprima
import_preview_label = Anteprima
import_preview_title = Anteprima: non è stato ancora modificato nulla
import_preview_changed = Qualcosa è cambiato dopo l’ultima anteprima. Controlla quella nuova.
import_format = Formato
import_format_excel = Cartella di lavoro Excel
import_rows = Righe
import_new_people = Nuove persone
import_changed = Modificate
import_unchanged = Invariate
import_columns = Colonne
import_column_ignored = { $column } (ignorata)
import_new_groups = L’importazione crea questi gruppi, che non aprono nulla finché non vi aggiungi dei varchi: { $groups }.
import_choose_again = Scegli di nuovo lo stesso file qui sopra, poi importalo.
import_button = Importa { NUMBER($count) } { $count ->
        [one] riga
       *[other] righe
    }
import_problems = Errori trovati
import_done = Importazione completata: { NUMBER($added) } { $added ->
        [one] persona nuova
       *[other] persone nuove
    } e { NUMBER($changed) } { $changed ->
        [one] modificata
       *[other] modificate
    }.
