hex_card_became_number = «{ $text }» non è un numero di tessera: il foglio di calcolo lo ha trasformato in un numero, perdendo una E esadecimale; riparti dall’esportazione originale e carica la colonna come Testo
long_card_was_rounded = «{ $text }» non è un numero di tessera: il foglio di calcolo lo ha trasformato in un numero con soli zeri dopo la quindicesima cifra; riparti dall’esportazione originale e carica la colonna come Testo
key_became_number = «{ $text }» non si può usare come { $what }: il foglio di calcolo lo ha trasformato in un numero con esponente; riparti dall’esportazione originale e carica la colonna come Testo
card_cell_is_word = «{ $text }» non è un numero di tessera; se la persona non ha una tessera, lascia vuota la cella
card_notation_unclear = la tessera «{ $text }» potrebbe essere esadecimale o decimale, perché la colonna contiene entrambi i tipi; scrivi tutte le tessere allo stesso modo, oppure indica quale notazione usano
date_cell_unreadable = «{ $text }» non è una data; scrivila nella forma 2027-12-31
date_has_time = «{ $text }» contiene un orario, ma contano solo i giorni interi; togli l’orario
date_order_unclear = in «{ $text }» potrebbe venire prima il giorno o il mese; indica l’ordine, ad esempio --dates dmy
    .console = in «{ $text }» potrebbe venire prima il giorno o il mese; scegli qui sopra come sono scritte le date
not_a_count = «{ $text }» nella colonna { $column } non è un numero intero; scrivi solo cifre, oppure lascia vuota la cella per non porre limiti
not_yes_or_no = «{ $text }» non è un valore ammesso nella colonna { $column }; scrivi yes oppure no
cell_is_formula_error = la colonna { $column } contiene una formula che dà { $text }; ricalcola il foglio e sostituisci le formule con i loro valori

people_file_empty = il file è vuoto
    .hint = metti nella prima riga i nomi delle colonne, ad esempio id,name,card,groups
people_file_has_no_header = il file non ha un’intestazione con una colonna card, ticket o pin
    .hint = metti nella prima riga i nomi delle colonne, ad esempio id,name,card,groups
rows_disagree = riguarda la stessa persona della riga { $row }, ma il campo «{ $what }» è diverso; correggi o togli una delle due righe
clash_with_row = è in conflitto con la riga { $row }: { $clash }
imported_without_group = persone senza gruppo, che quindi non possono aprire nessun varco: { $count }
imported_but_blocked = persone bloccate o con una tessera bloccata (l’importazione non toglie mai un blocco): { $count }
card_in_two_columns = i numeri di tessera sono divisi in due colonne
    .hint = unisci il codice impianto e il numero della tessera in un’unica colonna di tipo Testo, ad esempio 00558:17412, oppure rinomina la colonna se ha un altro significato
column_twice = due colonne indicano entrambe { $name }
    .hint = togline o rinominane una
row_has_extra_cells = ha { $found } celle, mentre l’intestazione ne ha { $wanted }; metti tra virgolette le celle che contengono il separatore
sum_row_left_out = la riga { $line } sembra un totale, quindi viene esclusa
tickets_stored_as_numbers = alcuni biglietti sono salvati come numeri, quindi perdono gli zeri iniziali; imposta la colonna come Testo
cards_read_as_hex = le tessere come { $digits } vengono lette come esadecimali, perché altre nella stessa colonna contengono lettere
cards_have_24_bits = alcune tessere hanno solo 24 bit; funzionano solo con i lettori che non inviano più di 24 bit
file_cut_short = il file finisce a metà di questa riga; copia di nuovo il file, oppure completa la riga
group_to_create = { $error }, oppure crea il gruppo con --create-groups
    .console = { $error }, oppure spunta «Crea i gruppi che non esistono ancora»
imported_without_credential = queste righe diventano persone senza tessera, biglietto o PIN: { $rows }
imported_new_groups = nuovi gruppi, che per ora non aprono nessun varco: { $groups }
wrong_column_count = ha { $count } { $count ->
        [one] colonna
       *[other] colonne
    } invece di { $wanted }; esporta di nuovo il file
expiry_marked_n = in Badgewire valgono anche le scadenze contrassegnate con N, che 701Client forse ignorava
wrong_pr_master_column_count = ha { $count } { $count ->
        [one] colonna
       *[other] colonne
    } invece di 14 o 15; metti tra virgolette le celle che contengono una virgola
pins_encrypted = PR Master cifra i PIN, quindi bisogna impostare di nuovo il PIN per { $pins } di queste persone
