# The journal and the reports in the console.

## What happened, on the badge of a journal entry. These must be short.

event_granted = Let through
event_let_in = Let in
event_let_out = Let out
event_denied = Refused
event_online = Online
event_offline = Offline
# A noun: an operator's command to unlock a door, whatever came of it.
event_unlock = Unlock
event_unlocked = Unlocked
event_not_unlocked = Not unlocked
event_maybe_unlocked = Maybe unlocked
event_locked = Locked
event_not_locked = Not locked
event_maybe_locked = Maybe locked
event_found_unlocked = Found unlocked
event_exit_button = Exit button
event_forced = Forced open
event_left_open = Left open
event_closed = Closed
# The case of a device was opened.
event_tamper = Tampered
event_keypad_locked = Keypad locked
# A schedule has begun to keep the door unlocked.
event_hold_started = Held open
event_hold_ended = Hold ended
# A release holds all doors open, as in a fire.
event_released = Release set
event_release_cleared = Release lifted
event_lockdown = Lockdown set
event_lockdown_cleared = Lockdown lifted
# A ticket is stuck in the reader.
event_jammed = Jammed
event_jam_cleared = Jam cleared
# A ticket reader was reset.
event_reset = Reset
event_not_reset = Not reset
event_maybe_reset = Maybe reset
# A noun: a record from a controller's own log that fits no other kind.
event_record = Record
event_log_overflow = Log overflow
event_controller = Controller
# An Emit card for orienteering was read.
event_ecard = E-card
# A noun: somebody changed people, rules or accounts.
event_change = Change
event_storage_failed = Storage failed
event_storage_restored = Storage works
event_clock_wrong = Clock wrong
# A backup was restored.
event_restored = Restored
# The connection to the broker or to a webhook was lost.
event_disconnected = Disconnected
event_reconnected = Reconnected
# The gateway started.
event_started = Started
event_stopped = Stopped
event_trouble = Trouble

## Why somebody was refused

reason_unknown_card = Unknown card
reason_unknown_ticket = Unknown ticket
reason_ambiguous_card = The card matches more than one person
reason_unreadable = The card or ticket could not be read
reason_blocked = Blocked
reason_not_yet_valid = Not valid yet
reason_expired = Expired
reason_used_up = Used up
reason_no_access = Not allowed at this door
reason_outside_schedule = Outside the allowed hours
reason_card_needed = No card was shown
reason_pin_needed = No PIN was given
reason_wrong_pin = Wrong PIN
reason_locked_out = The keypad is locked
reason_anti_passback = No exit was read since the last entry
reason_not_inside = The ticket was not used to come in
reason_lockdown = Lockdown
reason_clock_wrong = The gateway's clock is wrong
reason_not_in_controller = The door's controller does not have this card or PIN
reason_not_stored = The gateway could not store the event
reason_too_late = The gateway answered too late

## A row of the journal

# $weekday is weekday_short, and $date is day_and_month.
feed_date = { $weekday } { $date }
feed_ticket = Ticket { $ticket }
feed_card = Card { $card }
feed_ecard = E-card { $ecard }
feed_reason_and_detail = { $reason }: { $detail }
feed_uses_left = { NUMBER($count) } { $count ->
        [one] use left
       *[other] uses left
    }
# A button that gives an unknown card to a new person.
feed_enrol = Enrol
# Screen readers say this after the button Enrol.
feed_enrol_what = card { $card }
# $author is one of the messages below, or a user's name, or MQTT.
feed_by = By { $author }

## Who made a change

author_in_console = { $name } in the console
author_on_command_line = { $name } on the command line
author_unknown_on_command_line = somebody on the command line
author_token = token { $name }
author_head_office = head office { $name }
# The input of a device to which the fire alarm is wired.
author_fire_input = fire input
author_one_time_link = a one-time link
author_demo = the demo

## Parts of the sentence of a journal entry

# The MQTT broker.
entry_broker = the broker
entry_webhook = webhook { $name }
# A group opens $door during $schedule, which may be schedule_always.
entry_grant = { $door }={ $schedule }
# $takes is takes_card, takes_pin or takes_both.
entry_grant_with = { $grant } ({ $takes })
# These ten are events in the log of a Soyal controller. Duress means that somebody is forced to open the door.
record_duress_button = duress button
record_duress = duress
# The controller's alarm was switched on.
record_armed = armed
record_disarmed = disarmed
record_alarm = alarm
record_power_off = power off
record_power_on = power on
record_reader_offline = reader offline
record_reader_online = reader online
record_fire_input = fire input

## The filters of the journal

journal_person = Person
journal_all_sites = All sites
journal_kind = What happened
journal_any_kind = Anything
# The first day of the period.
journal_from = From
journal_until = Until
# A button.
journal_filter = Filter
# A link that removes the filters.
journal_clear = Clear
journal_no_match = No events match these filters. Clear a filter, or choose a longer period.
journal_empty = Nothing has happened yet. Present a card at a reader.
# A link to the newest events.
journal_newest = Newest
journal_older = Older

## Attendance. A shift lasts from an entry to an exit, and a swipe is one use of a card at a door.

attendance_month = Month
attendance_search = Name or card
# The staff number.
attendance_id = Id
attendance_hours = Hours
attendance_shifts = Shifts
# The person has no shifts.
attendance_no_shifts = None
attendance_shift_count = { NUMBER($count) } { $count ->
        [one] shift
       *[other] shifts
    }
# No swipe was recorded on the way in.
attendance_no_entry = No entry
# No swipe was recorded on the way out.
attendance_no_exit = No exit
attendance_swipes_missing = { NUMBER($count) } { $count ->
        [one] swipe missing
       *[other] swipes missing
    }
attendance_not_found_advice = Try part of the name, or another month.
attendance_empty = No hours in this month
attendance_empty_advice = Hours are counted from a swipe at an entry to a swipe at an exit. An administrator can set the direction of those doors under Settings.

## The roll call, which lists who is in the building

# $time is a date and a time, and $count is a number of people.
roll_call_title = Roll call of { $time }: { NUMBER($count) } on the list
roll_call_inside = Inside
roll_call_seen_today = Seen today
roll_call_no_exits = This site does not record exits, so the list shows everybody who was seen today.
roll_call_doors_offline = The list may be wrong, because these doors are offline: { $doors }.
roll_call_partial = This page shows only part of the list. Print every page.
roll_call_empty = Nobody is known to be inside
roll_call_empty_advice = People appear here when they come in.
