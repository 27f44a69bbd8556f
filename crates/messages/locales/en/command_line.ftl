## Files, options and confirmations

file_unwritable = cannot write { $path }: { $error }
    .hint = check that the folder exists and that the disk has room
device_not_restored = the device could not be put back in its earlier state
soyal_listen_needs_choice = listening to a Soyal controller changes how it works, so choose one of these options:
choice_take_events = --take-events  prints each log record and then deletes it from the controller, which still decides by itself
choice_take_over = --take-over    polls for cards; the door stays shut until 10 s after this command ends
no_console_link = the link to the console could not be made
at_every_controller = { $what } every controller
at_controller = { $what } controller { $node }
not_hex = "{ $text }" is not hex
odd_hex_digits = "{ $text }" has an odd number of hex digits
output_unwritable = cannot write the output: { $error }
not_confirmed = nothing was done: this { $what }
    .hint = add --yes to go ahead
option_of_other_protocol = { $option } is for { $protocols }, not for { $protocol }
default_key_given = a controller with the default key uses plain frames, and needs no key
    .hint = leave --key out
timeout_too_long = use 60s at most
gap_too_long = use 1s at most
port_not_given = say where the device is with --port PORT
    .hint = badgewire ports lists the serial ports
not_a_number_list = write a number, a list, or a range from low to high, as in 1 or 1,4,9 or 1-32
too_many_numbers = that is more than { $most } numbers
not_a_schedule_and_price = write a schedule and its price, as in night=1.00
not_millimetres = write millimetres, as in 86 or 85.6mm
not_an_address = write an IP address and a port, as in 127.0.0.1:8721
not_a_device_time = "{ $text }" is not a time; write now, or a time such as 2027-03-04T08:15:00
card_notations = write it as 0x022E4404, 00558:17412, 046,17412 or 0036586500
ports_unreadable = cannot list the serial ports: { $error }

## Reading, decoding and emulating

line_silent = nothing has arrived on { $port } yet
    .hint = check that the other program is running, and that this adapter is on the same wires
capture_unreadable = cannot read { $name }: { $error }
    .hint = give the path of a capture file
capture_not_hex = { $name }, { $error }
    .hint = write bytes as in 7E 04 01 18, or leave --hex out for a binary file
check_protocol = check the protocol
check_protocol_or_hex = check the protocol; if this is a hex dump, add --hex
no_valid_frame = no valid { $protocol } frame in { $name }
dump_offset_wrong = offset { $offset } does not follow from the bytes before it
link_not_made = cannot make the link { $path }: { $error }
    .hint = choose a path that is not in use, in a folder that exists and that you may write to
no_pseudo_terminals = cannot make { $path }: this system has no pseudo-terminals
    .hint = use --tcp 127.0.0.1:0
emulator_cannot_listen = cannot listen on { $address }: { $error }
    .hint = give a free address, such as 127.0.0.1:0
emulator_failed = the emulator on { $port } has stopped: { $error }
script_line_ignored = line { $line } was ignored: { $problem }
script_line_too_long = it is longer than { $most } bytes
not_a_rate = a rate is a number from 0 to 1, as in flip=0.05
script_number_wrong = "{ $text }" is not a valid { $what }
not_a_punch = "{ $text }" is not a punch; write the code and the time, as in 31@2:48
script_action_missing = say what happens at that device; type help for the choices
script_line_has_extra_words = it has too many words; type help for the forms
script_action_unknown = "{ $text }" is not known, or the words after it are wrong; type help for the choices
no_device_found = the scan found no device
no_known_device_found = the scan found no known device
nothing_to_report = nothing answers on { $port }, so there is nothing to report
    .hint = check the power and the cable; `badgewire scan` looks for every kind of device
report_port_not_given = say where the device is, as in badgewire report PORT
report_unusable = the file is not a usable report: { $problem }
    .hint = give a file that `badgewire report` wrote
report_too_new = it has version { $version }, and this badgewire reads version { $newest }
    .hint = use a newer badgewire
report_bytes_not_hex = the report has "{ $text }" in place of bytes in hex
report_protocol_unknown = the report has the unknown protocol "{ $protocol }"
report_frame_differs = { $hex } meant { $saved }, and now means { $found }
report_check_fails = the check "{ $check }" passed, and now fails: { $why }
report_differs = replaying the report gives different results from those that were saved

## Commands to a device. A message whose code starts with `confirm_` follows the word "This".

not_a_controller_id = write a number from 1 to 254, or all
backup_admits_blank_card = a blank card can open the door, because { $count } of the backup's users have the card 0 or FFFFFFFF
    .hint = write each of these users again with `users set ADDRESS --pin PIN`
confirm_restore_controller = erases the users that are not in the backup ({ $count }) from
dates_or_floors_unreadable = the dates or lift floors could not be read: { $error }
slot_empty = slot { $address } is empty
    .hint = write the user first, with `users set`
user_not_kept = controller { $node } acknowledged user { $address }, but reads back something else
    .hint = `users get { $address }` shows what it holds
card_marks_empty_slot = that card number means that a slot is empty; to empty a slot, use `users delete`
mode_needs_pin = mode card-and-pin needs --pin
mode_needs_card = this mode needs --card
dialect_has_one_door = dialect h has one door, so leave --doors out
dialect_has_no_level = only dialect e gives users a level
last_day_before_first = the last day is before the first
dialect_holds_no_dates = dialect { $dialect } cannot store dates
confirm_erase_user = erases user { $address } of
confirm_erase_all_users = erases all users of
confirm_reset_anti_passback = resets the anti-passback state of
raw_command_empty = give at least one byte, in hex
confirm_poll_with_data = sends a poll with data, which can open the door of
confirm_reset_controller = resets
confirm_erase_users = erases users of
confirm_delete_records = deletes records of
confirm_change_address = can change the address of
confirm_change_address_or_type = can change the address or type of
confirm_erase_table = can erase a whole table of
confirm_delete_all_records = deletes all records of
confirm_delete_oldest_record = deletes the oldest record of
confirm_set_key = locks every program without this key out of
confirm_restart_controller = restarts
confirm_factory_reset = erases all users, records and settings of
relay_latches_unlock_is_timed = the relay time is 0, so the relay would stay on; this command locks the door after 3 s
    .hint = set a relay time at the controller; `hold-open` keeps a door unlocked
bytes_not_kept = controller { $node } acknowledged the bytes, but reads back others
weekday_given_twice = { $name } is given twice; a zone has one time window for each day, so link to another zone for a second window
write_not_kept = controller { $node } acknowledged it, but reads back something else
confirm_erase_zone = erases zone { $index } of
confirm_erase_holidays = erases all holidays of
confirm_raw_reset = resets the reader or its settings
ticket_unreadable = the ticket could not be read
    .hint = turn it over, or check the reading position
confirm_default_settings = replaces all settings with the defaults
confirm_restart_reader = restarts the reader, ejects its ticket and drops settings that are not stored
leds_contradict = off and automatic cannot be combined with other LEDs
not_an_mtr_log = { $path } is not an MTR log, so it was not changed
    .hint = give --save another name
damaged_records = damaged records that were left out: { $count }
    .hint = read those cards again
no_such_package = the MTR has no package { $package }
    .hint = `mtr status` shows the oldest and the newest package; some numbers between them can be missing
confirm_erase_mtr = erases every read that the MTR holds

## Commands for a site

lockdown_not_written = at { $doors } this takes effect only after the controllers are updated
    .hint = `badgewire sync` updates them, or says why it cannot; `badgewire doors list` shows the state of each door
lockdown_door_unlocked = at { $doors } the lock may be held open
    .hint = `badgewire doors release --clear` locks such doors
lockdown_second_reader = at { $doors } the Wiegand reader still lets people in, because it has the same users as the exit
    .hint = set `decide = "host"` for the door, or `exit_reader = false` if it has no such reader
release_unconfirmed = the release is stored, but these doors are not confirmed open: { $doors }
release_end_unconfirmed = the release is cleared, but these doors may still be open: { $doors }
controller_offline = controller { $controller } is offline: { $why }
controller_failed = controller { $controller } failed: { $why }
controller_left_alone_because = controller { $controller } is not managed, because { $why }
controller_not_adopted = controller { $controller } has { $count } users that Badgewire did not put there; run `badgewire controllers import`, then set adopt = true in the site file
controller_only_observed = controller { $controller } is only observed; stop `serve --observe` first
confirm_exact_restore = replaces { $path }, and undoes every later change, including each block, erasure, spent use and revoked token
confirm_restore = replaces { $path }, and undoes every later change except blocks, erasures, spent uses, and revoked tokens and accounts
photo_unreadable = cannot read the photo { $path }: { $error }
confirm_change_people = changes { NUMBER($count) } { $count ->
        [one] person
       *[other] people
    }
people_lose = { NUMBER($count) } { $count ->
        [one] person loses
       *[other] people lose
    } { $part ->
       *[door] all access to
        [hours] some hours at
        [floors] floors at
        [credential] the use of a card or a PIN alone at
        [lockdown] access during a lockdown to
    } { $doors }: { $people }
people_gain = { NUMBER($count) } { $count ->
        [one] person gains
       *[other] people gain
    } { $part ->
       *[door] access to
        [hours] more hours at
        [floors] floors at
        [credential] the use of a card or a PIN alone at
        [lockdown] access during a lockdown to
    } { $doors }: { $people }
doors_held_open_differently = everybody { $change ->
        [gains] gains
       *[loses] loses
    } hours in which no card is needed at { $doors }
person_lacks_card = this person has no card "{ $card }"
person_lacks_group = this person is not in the group "{ $group }"
no_database_to_back_up = there is no database { $path } to back up
    .hint = check `data` in the site file
rules_name_missing_door = the rules name a door { $door }, which is not in the site file; run `badgewire doors rename` or `doors forget`
anti_passback_at_controller = door { $door } lets nobody in, because it has anti-passback, which needs decide = "host"
data_folder_missing = the folder { $folder } for the data does not exist
    .hint = create the folder, or correct `data` in the site file
replaced_database_lost = the database that was replaced is lost or damaged, so changes made since the backup may be undone
    .hint = repeat each block and erasure made since the backup, and check the release and the lockdown; if users were added to a controller since the backup, it needs adopt = true
removed_people_returned = these people were removed since the backup, and are enrolled again: { $people }
    .hint = remove those who must not get in
revocation_pending = the revocation is not confirmed at { $doors }
revocation_reaches_sites = each site gets the change as soon as it connects to the broker; see `badgewire sites list`
run_sync = `badgewire sync` writes the change to the controllers, or says why it cannot
fits_card_and_person = "{ $typed }" matches both the card { $card } and { $label }
    .hint = use card:{ $card } for the card, or { $exact } for the person
reason_needs_card = a reason can be given only when you block a card
    .hint = give one of their cards: { $cards }
controllers_not_up_to_date = not every controller is up to date
controllers_not_read = not every controller could be read
sync_after_hand_back = the controllers are handed back, so no change or revocation reaches them
    .hint = make the change in the program that manages them now, or run `badgewire controllers take-back`
confirm_adopt = removes every user who is not in the database from the controllers that have adopt = true
confirm_hand_back = removes from each controller every user who is not in its first backup
gateway_stopped_early = the gateway stopped before it had finished with the controllers
    .hint = run this again
relay_latches_at_door = the relay time of { $name } is 0, so the door stays unlocked until Badgewire locks it
    .hint = set a relay time at the controller
open_sub_readers_by_hand = go and open these doors by hand; Badgewire knows no command that opens the door of a sub-reader
check_doors_by_hand = go and check these doors; `serve`, without --observe, switches each door as soon as its device answers
columns_not_imported = these columns are not imported: { $columns }
export_is_csv = an export is always a CSV file
    .hint = give a name that ends in .csv
confirm_replace_site_file = replaces { $path }
no_device_identified = no device could be identified on { $port }, so no file was written
several_protocols_on_line = { $port } has devices of several protocols, but a line can have only one protocol; the other devices are left out
confirm_erase_person = permanently erases { $person } from the list and the journal
worker_failed = a part of the gateway has failed
    .hint = start the gateway again, and please report this

## The demo, and commands for a race

demo_folder_unusable = cannot use the folder { $folder }: { $error }
not_a_demo_folder = { $path } is not the demo's, so it was not changed
    .hint = give --data another folder
change_listen_option = give --listen another address
demo_without_tls = the demo does not use TLS, so anybody who can watch the network can read its link
low_batteries = units that report a low battery: { $units }
no_race_here = there is no race in this folder
    .hint = use --data with the folder that `race run` printed
read_may_be_missing = a read may be missing: { $doubt }
log_filter_wrong = RUST_LOG is ignored, because it cannot be read: { $error }
    .hint = write it like this: RUST_LOG=badgewire=debug
no_register_here = there is no register { $path }
    .hint = use --register with its file, or make one with `race register import`
card_is_not_lent = the club does not lend out card { $card }
no_races_here = there is no race-* folder in this folder
    .hint = name the folders of the races
language_needs_html = --language applies only to the results as a web page
    .hint = add --format html, or leave out --language
setup_only_on_loopback = the set-up pages cannot listen on { $listen }, because they are only for this computer
    .hint = give an address such as 127.0.0.1:8721; from another computer, forward that port with ssh
browser_not_opened = cannot open a browser: { $error }
absent_people_kept = people of earlier imports who are missing from this file keep their access ({ $count }): { $names }; to end it, add --absent end
absent_needs_yes = this ends more than a fifth of the imported people ({ $count }), so the import will need --yes
