key_has_wrong_value = klucz { $key } nie może mieć wartości „{ $text }”: { $problem }
not_a_topic_level = wartość „{ $text }” klucza { $key } musi mieć od 1 do 60 znaków: liter od A do Z, cyfr, _ i -
not_a_protocol = „{ $text }” nie jest protokołem; wybierz spośród: { $choices }
software_parity_unused = klucz software_parity dotyczy tylko magistral { $protocols }; usuń go
key_of_other_protocol = przejście na magistrali z protokołem { $protocol } nie ma klucza { $key }; usuń go
device_cannot_decide = samodzielnie może decydować tylko kontroler Soyal; usuń decide z tego przejścia
not_a_way_to_decide = „{ $text }” nie jest sposobem decydowania; użyj controller lub host
line_takes_no_doors = magistrala emit lub mtr nie może mieć przejść; usuń to przejście
door_names_no_line = nie ma sekcji [[line]] o nazwie „{ $name }”
left_open_needs_contact = klucz left_open_after wymaga klucza contact_input
door_needs_address = to przejście wymaga adresu urządzenia, np. id = 1
lanes_share_line = przejście „{ $other }” jest na tej samej magistrali, a magistrala ADEL może mieć tylko jeden przejazd
readers_share_address = przejście „{ $other }” ma to samo id; nadaj każdemu czytnikowi własne id
doors_share_channel = przejście „{ $other }” ma te same id i channel; nadaj każdemu przejściu kontrolera własny kanał, np. channel = 1
doors_of_controller_differ = przejście „{ $other }” jest na tym samym kontrolerze, więc oba muszą mieć te same dialect, key i decide
sub_reader_cannot_ask_gateway = serwer nie może decydować na czytniku podrzędnym, bo kontroler nie podaje, na którym przejściu odczytano kartę; usuń decide z tego przejścia
key_of_other_dialect = klucz { $key } występuje tylko w dialekcie { $dialect }; usuń go
line_too_slow_for_cards = odpytanie całej magistrali „{ $name }” trwa { $millis } ms, więc karta czeka do { $card_millis } ms, a czytnik zapomina ją po 2 s; { $advice }
line_too_slow_for_buttons = przyciski wyjścia ({ $buttons }) są sprawdzane tylko co { $millis } ms, więc krótkie naciśnięcie może zostać przeoczone, a karta na magistrali „{ $name }” czeka do { $card_millis } ms; { $advice }
split_line = podziel magistralę „{ $name }” na { $lines } { $lines ->
        [one] magistralę
        [few] magistrale
       *[many] magistral
    }, każdą z własnym konwerterem i najwyżej { $readers } { $readers ->
        [one] czytnikiem
       *[other] czytnikami
    }{ $buttons ->
        [0] { "" }
        [one] { " " }oraz 1 przyciskiem wyjścia
       *[other] { " " }oraz { $buttons } przyciskami wyjścia
    }
sub_readers_stay_shut = Badgewire nie zna polecenia, które otwiera przejście czytnika podrzędnego, więc zdalne otwarcie, otwarcie awaryjne ani harmonogram nie otworzą przejść: { $doors }
door_of_card_uncertain = kontroler { $controller } nie podaje jednoznacznie, na którym przejściu przyłożono kartę, więc serwer może użyć reguł niewłaściwego przejścia; usuń decide z jego przejść
change_needs_restart = nie można zmienić { $key } w pliku obiektu, gdy serwer działa
    .hint = zatrzymaj serwer i uruchom go ponownie
site_file_replaced = zmieniono plik obiektu
key_out_of_range = wartość { $number } klucza { $key } jest poza zakresem: podaj od { $least } do { $most }
duration_out_of_range = wartość klucza { $key } jest poza zakresem: podaj od { $least } do { $most }
name_needed = sekcja { $what } wymaga nazwy mającej od 1 do 60 znaków, w jednym wierszu
name_used_twice = inna sekcja { $what } też nazywa się „{ $text }”; zmień jedną z nazw
target_is_own_file = { $path } to jeden z własnych plików obiektu
    .hint = podaj inną nazwę
mqtt_url_scheme = adres url musi zaczynać się od mqtt:// lub mqtts://
password_not_quoted = ujmij hasło w cudzysłów
head_office_has_lines = biuro główne nie ma własnych magistral; uruchom dla nich drugi serwer
head_office_follows = biuro główne nie może podlegać innemu biuru głównemu; usuń follow
site_follows_itself = obiekt nie może podlegać samemu sobie; nadaj każdemu serwerowi własną nazwę site
ca_without_tls = klucz ca wymaga adresu url zaczynającego się od mqtts://
mqtt_url_unreadable = nie można odczytać adresu url w [mqtt]; zapisz go w postaci mqtt://192.0.2.7:1883
webhook_secret_wrong = wartość secret musi składać się z whsec_ i od 24 do 64 bajtów w base64; takie bajty wypisuje `openssl rand -base64 32`
webhook_url_has_password = adres url nie może zawierać hasła; odbiorca może rozpoznać nadawcę po podpisie
webhook_url_unreadable = zapisz adres url w postaci https://example.com/doors, bez spacji
webhook_kinds_empty = lista kinds jest pusta, więc nic nie byłoby wysyłane; usuń kinds, aby wysyłać wszystkie zdarzenia
webhooks_share_host = inny webhook prowadzi do tego samego hosta; nadaj każdemu nazwę
lines_share_port = magistrala „{ $other }” ma ten sam port; umieść wszystkie przejścia tego portu na jednej magistrali
not_a_time_zone = „{ $text }” nie jest strefą czasową, taką jak Europe/Warsaw
not_a_listen_address = „{ $text }” nie jest adresem z portem w postaci 127.0.0.1:8721
path_empty = ścieżka jest pusta
key_without_certificate = ustawiono key, więc trzeba też ustawić certificate
mqtt_unlock_without_mqtt = klucz mqtt_unlock wymaga sekcji [mqtt]
site_file_unusable = nie można użyć pliku obiektu { $name }
site_file_unreadable = nie można odczytać pliku obiektu { $path }: { $error }
    .hint = podaj jego ścieżkę w --config albo utwórz go poleceniem `badgewire init`
site_file_too_large = plik { $path } ma więcej niż { $mebibytes } MiB
save_as_utf8 = zapisz go jako UTF-8
input_used_twice = to przejście używa linii wejściowej { $input } do dwóch rzeczy; przydziel każdej z nich osobną linię
inverted_input_unused = linia wejściowa { $input } jest odwrócona, ale nieużywana
line_has_no_door = magistrala „{ $name }” nie ma przejść, więc nie jest używana
http_in_clear = tokeny są wysyłane pod adres { $listen } bez szyfrowania; podaj certyfikat w [http]
mqtt_in_clear = nazwiska i numery kart są wysyłane do brokera { $host } bez szyfrowania; użyj mqtts://
webhook_in_clear = nazwiska i numery kart są wysyłane do webhooka „{ $name }” bez szyfrowania; użyj https://
key_needs_dialect_e = klucz szyfrujący występuje tylko w dialekcie e; usuń key
key_is_default = kontroler z domyślnym kluczem szyfrującym używa jawnych ramek i nie potrzebuje klucza; usuń key
key_unreadable = zapisz klucz szyfrujący szesnastkowo, jako 8 lub 16 bajtów
wrong_h_size = kontroler h mieści 1024 lub 3072 użytkowników; podaj jedną z tych liczb
users_needs_dialect_h = tylko dialekt h występuje w dwóch pojemnościach; usuń users z tego przejścia
