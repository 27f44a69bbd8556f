key_has_wrong_value = { $key } non può essere «{ $text }»: { $problem }
not_a_topic_level = { $key } «{ $text }» deve avere da 1 a 60 caratteri: lettere dalla A alla Z, cifre, _ e -
not_a_protocol = «{ $text }» non è un protocollo; usa uno di questi: { $choices }
software_parity_unused = software_parity vale solo per le linee { $protocols }; toglilo
key_of_other_protocol = un varco su una linea con protocollo { $protocol } non ha { $key }; toglilo
device_cannot_decide = solo una centralina Soyal può decidere da sola; togli decide da questo varco
not_a_way_to_decide = «{ $text }» non indica chi decide; usa controller o host
line_takes_no_doors = una linea emit o mtr non può avere varchi; rimuovi questo varco
door_names_no_line = non c’è nessuna [[line]] di nome «{ $name }»
left_open_needs_contact = left_open_after richiede contact_input
door_needs_address = questo varco richiede l’indirizzo del suo dispositivo, ad esempio id = 1
lanes_share_line = il varco «{ $other }» è sulla stessa linea, ma una linea ADEL può avere una sola corsia
readers_share_address = il varco «{ $other }» ha lo stesso id; dai a ogni lettore un id diverso
doors_share_channel = il varco «{ $other }» ha gli stessi valori di id e channel; dai a ogni varco della centralina un canale diverso, ad esempio channel = 1
doors_of_controller_differ = il varco «{ $other }» è sulla stessa centralina, quindi entrambi devono avere gli stessi valori di dialect, key e decide
sub_reader_cannot_ask_gateway = il gateway non può decidere su un lettore secondario, perché la centralina non indica a quale varco è stata letta la tessera; togli decide da questo varco
key_of_other_dialect = solo la variante «{ $dialect }» ha { $key }; toglilo
line_too_slow_for_cards = la linea { $name } impiega { $millis } ms per un ciclo completo di lettura, quindi una tessera attende fino a { $card_millis } ms, e un lettore dimentica la tessera dopo 2 s; { $advice }
line_too_slow_for_buttons = i pulsanti di uscita di { $buttons } vengono controllati solo ogni { $millis } ms, quindi una pressione breve può andare persa, e una tessera sulla linea { $name } attende fino a { $card_millis } ms; { $advice }
split_line = dividi la linea { $name } in { $lines } linee, ognuna con il proprio adattatore e al massimo { $readers } { $readers ->
        [one] lettore
       *[other] lettori
    }{ $buttons ->
        [0] { "" }
        [one] { " " }e 1 pulsante di uscita
       *[other] { " " }e { $buttons } pulsanti di uscita
    }
sub_readers_stay_shut = Badgewire non conosce comandi per aprire il varco di un lettore secondario, quindi un comando di apertura, un’apertura generale o una fascia oraria non aprono { $doors }
door_of_card_uncertain = la centralina { $controller } non indica con certezza a quale dei suoi varchi viene presentata una tessera, quindi il gateway potrebbe usare le regole del varco sbagliato; togli decide dai suoi varchi
change_needs_restart = { $key } nel file dell’impianto non si può modificare mentre il gateway è in funzione
    .hint = arresta il gateway e riavvialo
site_file_replaced = il file dell’impianto è stato modificato
key_out_of_range = { $key } { $number } è fuori dai limiti: usa un valore da { $least } a { $most }
duration_out_of_range = { $key } è fuori dai limiti: usa un valore da { $least } a { $most }
name_needed = { $what ->
        [line] una linea
        [door] un varco
       *[other] un { $what }
    } deve avere un nome da 1 a 60 caratteri, su una sola riga
name_used_twice = anche { $what ->
        [line] un’altra linea
        [door] un altro varco
       *[other] un altro { $what }
    } si chiama «{ $text }»; cambia uno dei due nomi
target_is_own_file = { $path } è uno dei file usati dall’impianto
    .hint = indica un altro nome
mqtt_url_scheme = l’url deve iniziare con mqtt:// o mqtts://
password_not_quoted = metti la password tra virgolette
head_office_has_lines = una sede centrale non ha linee proprie; per le linee avvia un secondo gateway
head_office_follows = una sede centrale non può seguirne un’altra; togli follow
site_follows_itself = un impianto non può seguire se stesso; dai a ogni gateway un nome site diverso
ca_without_tls = ca richiede un url che inizi con mqtts://
mqtt_url_unreadable = l’url in [mqtt] non si può leggere; scrivilo nella forma mqtt://192.0.2.7:1883
webhook_secret_wrong = secret deve essere whsec_ seguito da 24–64 byte in base64; puoi generarli con `openssl rand -base64 32`
webhook_url_has_password = l’url non può contenere una password; per sapere chi sta chiamando, il destinatario può verificare la firma
webhook_url_unreadable = scrivi l’url nella forma https://example.com/doors, senza spazi
webhook_kinds_empty = kinds è vuoto, quindi non verrebbe inviato nulla; togli kinds per inviare tutti gli eventi
webhooks_share_host = un altro webhook è diretto allo stesso host; dai un nome a ciascuno
lines_share_port = la linea «{ $other }» ha la stessa porta; metti tutti i varchi di quella porta su una sola linea
not_a_time_zone = «{ $text }» non è un fuso orario come Europe/Rome
not_a_listen_address = «{ $text }» non è un indirizzo con porta come 127.0.0.1:8721
path_empty = il percorso è vuoto
key_without_certificate = key è impostato, quindi va impostato anche certificate
mqtt_unlock_without_mqtt = mqtt_unlock richiede una tabella [mqtt]
site_file_unusable = il file dell’impianto { $name } non si può usare
site_file_unreadable = impossibile leggere il file dell’impianto { $path }: { $error }
    .hint = indica il suo percorso con --config, oppure creane uno con `badgewire init`
site_file_too_large = { $path } supera { $mebibytes } MiB
save_as_utf8 = salvalo come UTF-8
input_used_twice = questo varco usa l’ingresso { $input } per due funzioni; assegna a ciascuna un ingresso diverso
inverted_input_unused = l’ingresso { $input } è invertito, ma non è usato
line_has_no_door = la linea { $name } non ha varchi, quindi non viene usata
http_in_clear = i token vengono inviati a { $listen } senza cifratura; indica un certificato in [http]
mqtt_in_clear = i nomi e le tessere vengono inviati al broker { $host } senza cifratura; usa mqtts://
webhook_in_clear = i nomi e le tessere vengono inviati al webhook { $name } senza cifratura; usa https://
key_needs_dialect_e = solo la variante «e» ha una chiave; togli key
key_is_default = una centralina con la chiave predefinita comunica in chiaro e non richiede una chiave; togli key
key_unreadable = scrivi la chiave come 8 o 16 byte in esadecimale
wrong_h_size = una centralina «h» contiene 1024 o 3072 utenti; usa uno di questi valori
users_needs_dialect_h = solo la variante «h» esiste in due capienze; togli users da questo varco
