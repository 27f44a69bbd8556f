## Unlocks, locks and resets

gateway_only_observes = the gateway only observes, so it { $action ->
       *[unlock] opens no door
        [lock] locks no door
        [reset] resets no reader
        [command] sends no command
    }
door_offline = door { $door } is offline, so it was not { $action ->
       *[unlock] unlocked
        [lock] locked
        [reset] reset
        [command] given the command
    }
line_busy = the line of door { $door } is busy or disconnected, so it was not { $action ->
       *[unlock] unlocked
        [lock] locked
        [reset] reset
        [command] given the command
    }
    .hint = try again
order_too_late = the gateway received the command too late, so the door was not { $action ->
       *[unlock] unlocked
        [lock] locked
        [reset] reset
        [command] given the command
    }
order_not_taken = the gateway did not pick up the command, so the door was not { $action ->
       *[unlock] unlocked
        [lock] locked
        [reset] reset
        [command] given the command
    }
not_a_lane = door { $door } is not a lane, so it has no ticket reader to reset
cannot_lock_in_release = all doors are released, so { $door } was not locked
    .hint = end the release first
nothing_to_lock = door { $door } was not found unlocked, so there is nothing to lock
sub_reader_cannot_unlock = door { $door } is on a sub-reader, and Badgewire knows no command that opens such a door
    .hint = use a card or the exit button
device_not_heard_yet = its device has not answered yet
# $action is unlock, lock or reset, or command for any other order.
stopped_during_order = outcome unknown: the gateway stopped during the { $action }
order_unanswered = outcome unknown: the gateway received the command, but has not answered
head_office_has_no_doors = a head office has no doors, and this command is not sent to its sites
    .hint = give the command at each site
fire_input_still_on = the fire input at door { $door } is still on, so the release cannot be ended
    .hint = reset the fire alarm first

## The gateway, its disk and its clock

noun_site_database = a Badgewire database
gateway_not_running = the gateway is not running
health_database_damaged = the database is damaged; restore it from a backup
health_storage_failing = the database cannot be written; check that the disk has room
# The attribute console quotes banner_keep_database.
database_looks_new = the database looks new: it does not know the users in the controllers, so none of them is removed; choose what to do: stop the gateway and run `badgewire restore FILE`, or keep the users with `badgewire controllers import`, or remove them with `badgewire controllers adopt`
    .console = the database looks new: it does not know the users in the controllers, so none of them is removed; restore the latest backup under Settings, or press "Go on with this database" to remove them
# The attribute console quotes banner_trust_clock.
clock_behind = this computer's clock is behind the journal's last time, so no controller's clock is set and no schedule opens a door; set the clock, or if it is right, run `badgewire clock --trust`
    .console = this computer's clock is behind the journal's last time, so no controller's clock is set and no schedule opens a door; set the clock, or if it is right, press "The clock is right"
# The attribute console quotes banner_trust_clock.
clock_ahead = this computer's clock is far ahead of the journal's last time, so no old events are deleted; set the clock, or if it is right, run `badgewire clock --trust`
    .console = this computer's clock is far ahead of the journal's last time, so no old events are deleted; set the clock, or if it is right, press "The clock is right"
not_a_time = "{ $text }" is not a time such as 2027-03-04, 2027-03-04T08:15 or 08:15
clock_trusted = the clock is trusted as right, although it does not match the times in the journal
# $late and $dropped are numbers of events.
storage_restored = { $late } events waited in memory and are stored late; { $dropped } could not be stored
database_locked = another program keeps the database locked
# The gateway was started only to watch, and opens no door.
started_observing = observing only
# $error is English text from the system or from a library.
cannot_start = cannot start: { $error }
events_lost = the database could not be written, so { $lost } events are lost
    .hint = make room on the disk; if you started a release or a lockdown during that time, start it again
changes_not_taken_up = the gateway cannot apply changes: { $error }
new_epoch = the journal continues from a backup, in a new epoch
restore_site_database = stop the gateway, and run `badgewire restore FILE` with the latest backup; the damaged file is kept
# $error is usually English text from the system.
backup_unwritable = cannot write { $path }: { $error }
    .hint = check that the folder exists, that the disk has room, and that the system does not limit the size of files
path_not_utf8 = its path is not UTF-8
restore_incomplete = the restored database could not be completed
backup_unusable = { $path } is not a usable backup: { $why }
    .hint = try another one
try_another_backup = try another backup, or a newer badgewire
backup_is_empty = it is empty
backup_is_database = it is the database itself
# $how is row_unreadable, or English text from SQLite.
backup_is_damaged = it is damaged: { $how }
new_database_keeps_backup = the database looks new, so it does not replace the backup { $path }
    .hint = restore that backup, or give another name
new_database_confirmed = the database is accepted as the right one, although it looks new
restored_from = restored from { $path }

## What happens at doors and lanes

pins_locked_out = { $count } wrong PINs were typed; no PIN is accepted for { $seconds } s
pins_locked_out_at_controller = { $count } wrong PINs were typed; the controller is told to accept no PIN for { $seconds } s
# It replaces the details of a journal entry about a person who was erased.
entry_erased = erased
door_may_not_have_opened = the door may not have opened: { $error }
use_not_stored = the use could not be stored, so it was not spent
opening_too_late = the door could not be opened in time, so no use was spent
stopped_during_opening = the gateway stopped at this moment, so the door may not have opened
admitted_during_release = all doors are released, so no use was spent
wrong_pins_not_locked_out = { $count } wrong PINs were typed, and the keypad still accepts more
no_pin_after_card = no PIN was typed after the card
read_too_late = the card or PIN reached the gateway too late, and the person may have gone
relay_found_on = its relay was on when the gateway connected, and it stays on; a power cut may have interrupted a release; when it is safe, lock the door in the console or with `badgewire doors lock`
read_damaged = a card number or a PIN may have been damaged on the wire; the reader signalled the person to try again
lane_jammed = take the ticket out by hand; if the lane stays jammed, reset it
barrier_found_on = its barrier's output was on when the gateway connected, so the gateway switches it off
lane_not_jammed = lane { $name } is not jammed, so it was not reset
lane_still_jammed = lane { $name } is still jammed after the reset
    .hint = take the ticket out by hand, and reset it again
stopped_during_passage = the gateway stopped during this passage, so the barrier may not have opened
barrier_too_late = the ticket was accepted too long ago, so the barrier was not asked to open
barcode_unreadable = no barcode could be read
about_seconds = about { $count ->
        [one] 1 second
       *[other] { $count } seconds
    }
about_minutes = about { $count } minutes
about_hours = about { $count } hours
# Here and below, $time is one of the three messages whose codes start with about.
time_left = { $time } left
lockdown_needs_user_writes = a lockdown must write { $count ->
        [one] 1 user
       *[other] { $count } users
    } here, so it takes { $time } until it lasts without the gateway
lockdown_never_stored = keep the gateway running for the whole lockdown, because a controller's own settings let in more people than its tables do; it holds the lockdown at these doors: { $doors }
lockdown_needs_gateway = keep the gateway running, until the lockdown is stored in the controllers of these doors: { $doors }
lockdown_needs_gateway_for = keep the gateway running for { $time }, until the lockdown is stored in the controllers of these doors: { $doors }
