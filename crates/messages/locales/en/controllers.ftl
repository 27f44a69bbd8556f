## Where a controller's tables give less than the rules

table_holiday_hours = a controller cannot allow hours on holidays that it does not allow on other days
table_one_zone = the two doors have different schedules, but the controller stores only one schedule for each card
table_one_zone_with_sub_readers = the doors have different schedules, but a controller with sub-readers stores only one schedule for each card
# A mode says whether a card, a PIN or both are needed.
table_one_mode = the PIN is needed only at some doors or times, but the controller stores only one mode for each card
table_one_set_of_dates = two doors have different dates, but the controller stores only one set of dates for each card
table_pin_too_long = the PIN is longer than this controller's keypad allows
table_cannot_count = a controller cannot count uses or hours
table_no_anti_passback = anti-passback needs to know who is inside the site, and a controller does not know that
table_card_shared = the card has the same low 32 bits as somebody else's
table_card_blank = the card's low 32 bits are all zeros or all ones, which is what a blank card sends
table_both_doors = the rules allow only one of the controller's doors, but the controller can only allow both together
table_first_minute = a controller cannot store the time window 00:00-00:01
table_one_holiday_list = two doors have different holidays, but the controller stores only one list of holidays
table_holiday_night = when a night starts on a holiday, the gateway removes its hours after midnight a week ahead
table_timed_holidays = the controller does not have all holidays, so the gateway removes the hours of those days a week ahead
table_timed_dates = the controller cannot store the dates, so the gateway writes the card on its first day and removes it after its last day
table_far_holidays = the controller stores only 120 holidays, without their year, so the gateway writes each holiday when it comes near
table_other_doors_kept = the rules give these people no door here, but they keep the doors of this controller that the site file does not list
table_no_free_slot = the controller has no free slot
# Here and below, a time zone is Soyal's word for a weekly set of hours. It is not a zone of the world.
table_no_free_zone = the controller has no free time zone for the schedule
table_zone_unwritable = a time zone for the schedule cannot be written to the controller
table_maybe_small = the controller may have room for only 1,024 users and 10 time zones, and no more fit; if it is the model with 3,072 users, set users = 3072 in the site file
table_unverified = time zones and holidays cannot be read back from dialect h

## Functions that a controller lacks

# Here and below, "it" is the controller.
lacks_reading_dates = its users' dates cannot be read, so the gateway writes each card on its first day and removes it after its last
lacks_writing_dates = its users' dates cannot be written, so the gateway writes each card on its first day, in a slot whose own dates allow it, and removes it after its last
lacks_reading_zones = its time zones cannot be read, so they are written without being checked
lacks_writing_zones = its time zones cannot be written, so people with limited hours are left out, unless it already has a zone with exactly their hours; set decide = "host" to let them in
lacks_reading_holidays = its holidays cannot be read, so they are written without being checked
lacks_writing_holidays = its holidays cannot be written, so the gateway removes the hours of each holiday from the time zones a week ahead
lacks_floors = its lift floors cannot be read or written, so a new user may get the floors of the last user in the same slot; if the controller runs a lift, check the floors there
lacks_settings = its settings cannot be read, so the gateway cannot warn you of a setting that overrides the rules; check the settings at its keypad
lacks_door_groups = it lets every user open both of its doors, so a person gets only the hours that the rules allow at all of its doors in the site file
lacks_keypad_lock = its keypad cannot be locked, so it still accepts PINs after too many wrong ones; the journal reports this, and with decide = "host" the gateway refuses the PINs

## A controller's own settings, and importing its users

override_mode_6 = mode 6 is set: one shared password opens the door, and the controller ignores its users
# Here and below, the text before "is on" is the name of a setting, and stays as it is.
override_free_cards = door{ $channel }.free-cards is on: any card opens { $door }
override_skip_pin = door{ $channel }.skip-pin is on: a card opens { $door } without its PIN
override_open_zones = door{ $channel }.open-zones is on: the controller's open zones unlock { $door }
takeover_pins_differ = { $person } has different PINs in different controllers, and keeps the first PIN
takeover_schedule_unreadable = schedule "{ $schedule }" cannot be read from its controller; enter its hours before adopting the controller
takeover_anti_passback = { $controller }: its own anti-passback stays as it is for these users, but is not imported
takeover_dates_unreadable = { $controller }: its users' dates cannot be read, so they are not imported; enter the dates before adopting the controller
takeover_slot_repeated = { $controller }: slot { $slot } repeats slot { $first }, and is left out
takeover_rows_unused = these rows of the file match no user in any controller, and were left out: { $rows }

## What the gateway finds at a controller

# The console puts one of the messages whose codes start with record in place of $text.
controller_record = { $text }
record_not_stored = a record could not be stored
controller_clock_set = its clock showed { $shown }, and was set
# $rule is exit_after_hours.
exit_unlocked_by_gateway = { $rule }; the controller refused, so the gateway unlocked the door
card_not_in_controller = the rules allow it, but the controller does not have the card; see `badgewire sync --dry-run`
    .console = the rules allow it, but the controller does not have the card; see the page Devices
record_time_invalid = the controller's clock showed { $time }, which is not a valid time
log_may_have_overflowed = { $count } records were waiting, so the controller's log may have been full; older records may have been overwritten
# $error is English text from the system or from a library.
record_not_deleted = the controller does not delete its oldest record: { $error }
records_not_collected = records are not being collected: { $why }
relay_latches = its relay time is 0, so its relay stays on until the gateway switches it off, and no schedule holds it open; set a relay time at the controller
relay_stayed_on = its relay stayed on, so the gateway switched it off; its relay time cannot be read, so check at the controller that it is not 0
large_model_found = it has users above slot 1023, so the gateway treats it as the model with 3,072 users; if that is wrong, set users = 1024 in the site file
tables_wait_for_disk = the gateway is waiting until the database can be written
tables_not_up_to_date = its tables are not up to date: { $why }
controller_wiped = its users are gone: it was wiped or replaced
# $error is English text from the system or from a library.
controller_backup_unwritable = nothing is written to the controller until its backup can be saved as { $path }: { $error }
controller_backed_up = its { $count } users were saved in { $path }
controller_handed_back = it is handed back, and the gateway no longer manages it
controller_left_alone = it has users that Badgewire did not put there, so the gateway does not change its tables until the site file says adopt = true
writes_not_kept = it did not keep { $lost } of the changes that were written; this model may not support them
card_at_unlisted_channel = card { $card } was refused at channel { $channel }, which the site file does not list
controller_not_read = controller { $controller } has not been read yet, so nothing was imported
    .hint = wait until it is online and has been read, or remove it from the site file
backup_of_other_dialect = { $path } is for dialect { $dialect }, but the controller has another dialect

## The backup file of a controller, and a controller's values

# $what is the English name of an option.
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
# $error is English text from the system or from a library.
controller_backup_unreadable = cannot read { $name }: { $error }
    .hint = give a file that `soyal backup` wrote
controller_backup_unusable = { $name } is not a usable backup: { $problem }
    .hint = nothing was written; correct the file, or use one that `soyal backup` wrote
backup_too_large = it is larger than { $mebibytes } MiB
backup_has_other_format = its format is not { $format }
file_too_new = { $name } has version { $version }, and this badgewire reads version { $newest }
    .hint = use a newer badgewire
# $part is the English name of a part of the file.
dialect_cannot_restore = dialect { $dialect } cannot restore { $part }
zone_listed_twice = zone { $zone } is listed twice
pin_not_a_number = the PIN is not a number
dialect_lacks_dates = dialect { $dialect } cannot hold these dates or floors
user_does_not_fit = it is empty, or has a field that dialect { $dialect } cannot hold
user_listed_twice = it is listed twice
