## Where a controller's tables give less than the rules

table_holiday_hours = a controller cannot give hours on holidays that it does not give on other days
table_one_zone = the two doors have different schedules, and the controller holds one for a card
table_one_zone_with_sub_readers = its doors have different schedules, and with sub-readers the controller holds one for a card
table_one_mode = the PIN is needed at some doors or times only, and the controller holds one mode for a card
table_one_set_of_dates = two doors have different dates, and the controller holds one set for a card
table_pin_too_long = the PIN is longer than this controller's keypad takes
table_cannot_count = a controller cannot count uses or hours
table_no_anti_passback = a controller does not know who is inside the site, which anti-passback needs
table_card_shared = the card has the same low 32 bits as somebody else's
table_card_blank = the card's low 32 bits are all zeros or all ones, which is what a blank card sends
table_both_doors = the rules give only one of its doors, and the controller can only give both
table_first_minute = a controller cannot hold the window 00:00-00:01
table_one_holiday_list = two doors have different holidays, and the controller holds one list
table_holiday_night = the hours after midnight of a night that starts on a holiday are taken out a week ahead
table_timed_holidays = the controller does not have all holidays, so their hours are taken out a week ahead
table_timed_dates = the controller cannot hold the dates, so the card is written and removed on time
table_far_holidays = the controller holds 120 holidays without a year, so they are written as they come near
table_other_doors_kept = they have no door here by the rules, but keep doors of this controller that the site file does not list
table_no_free_slot = the controller has no free slot
table_no_free_zone = the controller has no free time zone for the schedule
table_zone_unwritable = the controller cannot be given a time zone for the schedule
table_maybe_small = the controller may hold only 1,024 users and 10 time zones, and no more fit; if it is the model with 3,072 users, set users = 3072 in the site file
table_unverified = time zones and holidays cannot be read back from dialect h

## Functions that a controller lacks

lacks_reading_dates = its users' dates cannot be read, so the gateway writes each card on its first day and removes it after its last
lacks_writing_dates = its users' dates cannot be written, so the gateway writes each card on its first day, in a slot whose own dates allow it, and removes it after its last
lacks_reading_zones = its time zones cannot be read, so they are written without being checked
lacks_writing_zones = its time zones cannot be written, so people with limited hours are left out unless it has a zone with just those hours; set decide = "host" to let them in
lacks_reading_holidays = its holidays cannot be read, so they are written without being checked
lacks_writing_holidays = its holidays cannot be written, so the gateway takes their hours out of the time zones a week ahead
lacks_floors = its lift floors cannot be read or written, so a new user may get the floors of the slot's last holder; check them at the controller if it runs a lift
lacks_settings = its settings cannot be read, so nobody is warned of one that overrides the rules; check them at its keypad
lacks_door_groups = it gives every user both of its doors, so a person gets only the hours that the rules give at every door that the site file lists for it
lacks_keypad_lock = its keypad cannot be locked, so it goes on taking PINs after too many wrong ones; they are journalled, and with decide = "host" the gateway refuses them

## A controller's own settings, and importing its users

override_mode_6 = mode 6 is set: one shared password opens, and the users do not count
override_free_cards = door{ $channel }.free-cards is on: any card opens { $door }
override_skip_pin = door{ $channel }.skip-pin is on: a card opens without its PIN { $door }
override_open_zones = door{ $channel }.open-zones is on: the controller's open zones unlock { $door }
takeover_pins_differ = { $person } has different PINs in different controllers, and keeps the first
takeover_schedule_unreadable = schedule "{ $schedule }" cannot be read from its controller; give it its windows before adopting
takeover_anti_passback = { $controller }: its own anti-passback stays as it is for these users, but is not imported
takeover_dates_unreadable = { $controller }: its users' dates cannot be read, so they are not imported; enter them before adopting
takeover_slot_repeated = { $controller }: slot { $slot } repeats slot { $first }, and is left out
takeover_rows_unused = these rows of the file are in no controller, and were left out: { $rows }

## What the gateway finds at a controller

controller_record = { $text }
record_not_stored = a record could not be stored
controller_clock_set = its clock showed { $shown }, and was set
exit_unlocked_by_gateway = { $rule }; the controller refused, so the gateway unlocked the door
card_not_in_controller = the rules allow it, but the controller does not have the card; see `badgewire sync --dry-run`
record_time_invalid = the controller's clock showed { $time }, which is no time
log_may_have_overflowed = { $count } records were waiting, which may fill its log; older ones may have been overwritten
record_not_deleted = it will not delete its oldest record: { $error }
records_not_collected = records are not being collected: { $why }
relay_latches = its relay time is 0, so its relay stays on until the gateway switches it off, and no schedule holds it open; set a relay time at the controller
relay_stayed_on = its relay stayed on, so the gateway switched it off; its relay time cannot be read, and if that is 0, set another at the controller
large_model_found = it has users beyond slot 1023, so it is taken for the model with 3,072; if it is not, set users = 1024 in the site file
tables_wait_for_disk = it waits until the database can be written
tables_not_up_to_date = its tables are not up to date: { $why }
controller_wiped = its users are gone: it was wiped or swapped
controller_backup_unwritable = nothing is written until its backup can be saved as { $path }: { $error }
controller_backed_up = its { $count } users were saved in { $path }
controller_handed_back = it is handed back, and will be left alone
controller_left_alone = it has users that Badgewire did not put there, so its tables are left alone until the site file says adopt = true
writes_not_kept = it did not keep { $lost } of the writes; this model may lack what they need
card_at_unlisted_channel = card { $card } was refused at channel { $channel }, which the site file does not list
controller_not_read = controller { $controller } has not been read yet, so nothing was imported
    .hint = wait until it is online and read, or take it out of the site file
backup_of_other_dialect = { $path } is of dialect { $dialect }, and the controller is not

## The backup file of a controller, and a controller's values

soyal_time_too_long = { $what } of { $seconds } s is out of range: use 0 s to 655.35 s
place_user = user { $slot }
soyal_pin_out_of_range = the PIN is out of range: use 0001 to { $most }
not_a_user_mode = "{ $text }" is not a mode: use card, card-or-pin, card-and-pin or invalid
not_a_month_and_day = "{ $text }" is not a month and a day such as 12-25; holidays have no year
not_a_zone_window = "{ $text }" is not a time window such as 08:00-17:30
zone_window_reversed = { $window } ends before it starts; for a night, end at 23:59 and link to a zone that starts at 00:00
zone_window_out_of_range = { $window } is out of range: use 00:00 to 23:59
not_a_setting = "{ $text }" is not the name of a setting; `settings list` shows them
setting_needs_time = write a time such as 08:30
setting_needs_number = write a number
controller_backup_unreadable = cannot read { $name }: { $error }
    .hint = give a file that `soyal backup` wrote
controller_backup_unusable = { $name } is no usable backup: { $problem }
    .hint = nothing was written; correct the file, or use one that `soyal backup` wrote
backup_too_large = it is larger than { $mebibytes } MiB
backup_has_other_format = its format is not { $format }
file_too_new = { $name } has version { $version }, and this badgewire reads version { $newest }
    .hint = use a newer badgewire
dialect_cannot_restore = dialect { $dialect } cannot restore { $part }
zone_listed_twice = zone { $zone } is listed twice
pin_not_a_number = the PIN is not a number
dialect_lacks_dates = dialect { $dialect } cannot hold these dates or floors
user_does_not_fit = it is empty, or has a field that dialect { $dialect } cannot hold
user_listed_twice = it is listed twice
