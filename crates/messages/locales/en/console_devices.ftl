# The console's pages about devices, connections and sites. A line is one serial port with the devices on it.

## Lines

devices_empty = No devices yet
devices_line = Line { $name }
# It stands above the maker's name.
devices_family = Devices
devices_port = Port
devices_errors = Errors in 5 minutes
# $count is the number of requests that were sent.
devices_error_rate = { $percent }% of { NUMBER($count) }
# How long it takes to ask every device on the line once.
devices_poll_time = Poll time
devices_milliseconds = { NUMBER($count) } ms
devices_no_answers = No answers
devices_door_online = { $door }: online
devices_door_offline = { $door }: offline
devices_door_connecting = { $door }: connecting
devices_frames_link = Last frames
# Screen readers say this after the link Last frames.
devices_frames_link_where = on { $line }
devices_report_link = Download a report
# Screen readers say this after the link Download a report.
devices_report_link_where = of { $line }
devices_report_hint = A report shows the messages from the devices on a line. It contains no PIN, password or card number. Send it to the makers of Badgewire when a device does not work as it should.

## The state of a controller, on a badge

phase_offline = Offline
phase_waiting = Waiting
phase_reading = Being read
phase_writing = Being written
phase_up_to_date = Up to date
phase_checking = Being checked
phase_observed = Only observed
phase_left_alone = Not managed
# It is given back to the program that managed it before.
phase_handed_back = Handed back
phase_failed = Failed

## A controller

# $doors is a list of names.
controller_title = Controller { $name }: { $doors }
# Soyal's product series.
controller_series = Series
controller_firmware = Firmware
controller_clock = Clock
# Said of the clock.
controller_clock_correct = Correct
# The clock is ahead by $count seconds.
controller_clock_fast = { NUMBER($count) } s fast
controller_clock_slow = { NUMBER($count) } s slow
# A slot holds one user.
controller_free_slots = Free slots
controller_free_of = { NUMBER($free) } of { NUMBER($total) }
controller_writes = Changes to write
controller_lockdown_time = Time to store a lockdown
controller_not_known = Not known yet
controller_reading = Reading: { $percent }%
controller_writing = Writing: { $percent }%
# $progress is one of the two messages above, and $left is time_left.
controller_progress = { $progress }, { $left }
controller_note_less = Some people get less access than the rules allow
controller_note_depends = The controller stays correct only while the gateway runs
controller_note_unverified = Some data was written, but cannot be checked
controller_note_missing = A function is missing in the controller
controller_note_other_doors = Some people keep doors that are not in the site file
controller_note_more_people = { $people } and more

## Frames, which are the messages on the wire

frames_title = Frames on { $line }
# A button.
frames_pause = Pause
frames_empty = No frames yet
frames_empty_advice = Check that the port can be opened.
# $count is at least 2.
frames_times = { NUMBER($count) } times
frames_sent = Sent
frames_received = Received
frames_no_reply = No reply was received.
frames_hint = Frames that repeat are shown once, with the time of the last repeat. PINs are replaced by zeros.

## Connections to an MQTT broker and to webhooks

connection_heading = Connection
connection_broker = Broker { $name }
connection_webhook = Webhook { $name }
connection_waiting = Events waiting
connection_working = Working
connection_failing = Failing

## The sites of a head office. $doors is a list of names.

sites_empty = No sites yet
sites_empty_advice = Give each site's gateway the same broker in `[mqtt]`, and a `site` name of its own. With `follow`, the site also gets its people and rules from this head office.
sites_door_count = { NUMBER($count) } { $count ->
        [one] door
       *[other] doors
    }
sites_event_count = { NUMBER($count) } { $count ->
        [one] event
       *[other] events
    }
# $count is a number of events.
sites_events_missing = { NUMBER($count) } not received yet
sites_online = Online
sites_not_connected = Not connected
sites_unknown = Unknown
sites_doors_offline = Offline: { $doors }
sites_doors_alarm = Alarm: { $doors }
sites_rules = People and rules
sites_rules_applied = Rules applied
sites_rules_partly_applied = Rules partly applied
sites_rules_not_yet_at = Not yet at { $doors }
sites_rules_behind = Rules not applied yet
sites_rules_own = Keeps its own rules
sites_button_forget = Forget
sites_forget_question = Forget the site { $name }?
sites_forget_effect = Head office stops listing the site and waiting for it, until it is online again. The site's events stay in the journal.
sites_forgotten = The site { $name } is forgotten.
