## The site file

key_has_wrong_value = { $key } cannot be "{ $text }": { $problem }
not_a_topic_level = { $key } "{ $text }" must have 1 to 60 characters: letters from A to Z, digits, _ and -
not_a_protocol = "{ $text }" is not a protocol; use one of: { $choices }
software_parity_unused = software_parity is for { $protocols } lines only; remove it
key_of_other_protocol = a door on a line with protocol { $protocol } has no { $key }; remove it
device_cannot_decide = only a Soyal controller can decide by itself; remove decide from this door
not_a_way_to_decide = "{ $text }" is not a way to decide; use controller or host
line_takes_no_doors = an emit or mtr line cannot have doors; remove this door
door_names_no_line = there is no [[line]] named "{ $name }"
left_open_needs_contact = left_open_after needs a contact_input
door_needs_address = this door needs the address of its device, as in id = 1
lanes_share_line = door "{ $other }" is on the same line, but an ADEL line can have only one lane
readers_share_address = door "{ $other }" has the same id; give each reader its own id
doors_share_channel = door "{ $other }" has the same id and channel; give each door of a controller its own channel, as in channel = 1
doors_of_controller_differ = door "{ $other }" is on the same controller, so both need the same dialect, key and decide
sub_reader_cannot_ask_gateway = the gateway cannot decide at a sub-reader, because the controller does not say at which door a card was read; remove decide from this door
key_of_other_dialect = only dialect { $dialect } has { $key }; remove it
line_too_slow_for_cards = line { $name } takes { $millis } ms to read everything once, so a card waits up to { $card_millis } ms, and a reader forgets a card after 2 s; { $advice }
line_too_slow_for_buttons = the exit buttons of { $buttons } are checked only every { $millis } ms, so a short press can be missed, and a card on line { $name } waits up to { $card_millis } ms; { $advice }
split_line = split the line { $name } into { $lines } lines, each with its own adapter and at most { $readers ->
        [one] 1 reader
       *[other] { $readers } readers
    }{ $buttons ->
        [0] { "" }
        [one] { " " }and 1 exit button
       *[other] { " " }and { $buttons } exit buttons
    }
sub_readers_stay_shut = Badgewire knows no command that opens the door of a sub-reader, so an unlock, a release or a schedule does not open { $doors }
door_of_card_uncertain = controller { $controller } does not say for certain at which of its doors a card is shown, so the gateway may use the rules of the wrong door; remove decide from its doors
change_needs_restart = { $key } in the site file cannot be changed while the gateway runs
    .hint = stop the gateway, and start it again
site_file_replaced = the site file was changed
key_out_of_range = { $key } { $number } is out of range: use { $least } to { $most }
duration_out_of_range = { $key } is out of range: use { $least } to { $most }
name_needed = a { $what } needs a name of 1 to 60 characters, on one line
name_used_twice = another { $what } is also called "{ $text }"; rename one
target_is_own_file = { $path } is one of the site's own files
    .hint = give another name
mqtt_url_scheme = the url must start with mqtt:// or mqtts://
password_not_quoted = put the password in quotes
head_office_has_lines = a head office has no lines of its own; run a second gateway for them
head_office_follows = a head office cannot follow another head office; remove follow
site_follows_itself = a site cannot follow itself; give each gateway a site name of its own
ca_without_tls = ca needs a url that starts with mqtts://
mqtt_url_unreadable = the url in [mqtt] cannot be read; write it as in mqtt://192.0.2.7:1883
webhook_secret_wrong = the secret must be whsec_ followed by 24 to 64 bytes in base64; `openssl rand -base64 32` prints such bytes
webhook_url_has_password = the url cannot hold a password; the receiver can check the signature to see who is calling
webhook_url_unreadable = write the url as in https://example.com/doors, with no spaces
webhook_kinds_empty = kinds is empty, so nothing would be sent; remove kinds to send all events
webhooks_share_host = another webhook goes to the same host; give each a name
lines_share_port = line "{ $other }" has the same port; put all its doors on one line
not_a_time_zone = "{ $text }" is not a time zone such as Europe/Warsaw
not_a_listen_address = "{ $text }" is not an address and a port such as 127.0.0.1:8721
path_empty = the path is empty
key_without_certificate = key is set, so certificate must be set too
mqtt_unlock_without_mqtt = mqtt_unlock needs an [mqtt] table
site_file_unusable = the site file { $name } cannot be used
site_file_unreadable = cannot read the site file { $path }: { $error }
    .hint = give its path with --config, or write one with `badgewire init`
site_file_too_large = { $path } is larger than { $mebibytes } MiB
save_as_utf8 = save it as UTF-8
input_used_twice = this door uses input { $input } for two things; give each of them its own input
inverted_input_unused = input { $input } is inverted, but not used
line_has_no_door = line { $name } has no door, so it is not used
http_in_clear = tokens are sent to { $listen } without encryption; give [http] a certificate
mqtt_in_clear = names and cards are sent to the broker { $host } without encryption; use mqtts://
webhook_in_clear = names and cards are sent to the webhook { $name } without encryption; use https://
key_needs_dialect_e = only dialect e has a key; remove it
key_is_default = a controller with the default key uses plain frames, and needs no key; remove the key
key_unreadable = write the key as 8 or 16 bytes in hex
wrong_h_size = an h controller holds 1024 or 3072 users; use one of these
users_needs_dialect_h = only dialect h comes in two sizes; remove users from this door
