# The console's first page, and the banners above every page. A release holds all doors open, as in a fire. In a
# lockdown nobody is let in. A lane is a door with a ticket reader and a barrier.

## The state of a door, on a badge

door_state_offline = Offline
door_state_connecting = Connecting
door_state_unlocked = Unlocked
door_state_forced = Forced open
# A ticket is stuck in the reader.
door_state_jammed = Jammed
# The case of the device is open.
door_state_tampered = Tampered
# A release holds the door open.
door_state_released = Released
door_state_left_open = Left open
# A schedule keeps the door unlocked.
door_state_held_open = Held open
door_state_open = Open
door_state_closed = Closed
# The door works, but has no contact that tells whether it is open.
door_state_ready = Ready
# The lockdown lasts only while the gateway runs.
door_lockdown_for_now = Locked down for now
door_lockdown_done = Locked down
door_lockdown_pending = Lockdown pending
door_lockdown_missed = Not locked down
door_lockdown_ending = Lockdown ending

## The tile of a door

tile_door = { $direction ->
        [in] Door, way in
        [out] Door, way out
       *[none] Door
    }
tile_lane = { $direction ->
        [in] Lane, way in
        [out] Lane, way out
       *[none] Lane
    }
tile_cannot_unlock = You cannot unlock it from the console.
tile_button_reset = Reset reader
tile_button_lock = Lock
tile_button_unlock = Unlock
now_door_unlocked = { $door } is unlocked for a moment.
now_door_locked = { $door } is locked.
now_reader_reset = The reader of { $lane } is reset, and the jam is cleared.

## The rest of the first page

now_site_count = { NUMBER($count) } { $count ->
        [one] site
       *[other] sites
    }
now_door_count = { NUMBER($count) } { $count ->
        [one] door or lane
       *[other] doors and lanes
    }
# $people is a link with the text of now_enrol_people_link. The sentence quotes feed_enrol and now_live_events.
now_enrol_advice = Present a card at a reader, and then press Enrol under Live events. You can also add { $people } by hand or from a spreadsheet.
now_enrol_people_link = people
now_all_well = Nothing needs attention.
now_live_events = Live events
now_open_journal = Open the journal
now_no_events = Events appear here as they happen.
traffic_title = The last 24 hours
# It stands beside the number of times that somebody was let through a door.
traffic_granted = let through
# It stands beside the number of times that somebody was refused.
traffic_denied = refused
# $count is the number of cards, PINs and tickets that were presented in that hour.
traffic_busiest = Busiest hour: { NUMBER($count) }
traffic_hour = { $time }: { $granted } let through, { $denied } refused

## Starting a lockdown or a release

lockdown_button = Lock down
lockdown_question = Lock the site down?
lockdown_effect = Every door will refuse everybody, except groups that may enter in a lockdown. A controller can need some time. This page shows when each door is locked down. Exit buttons and exit readers keep working.
lockdown_effect_in_release = The doors are released, so anybody can still walk in. The lockdown starts when you end the release.
release_button = Release all
release_question = Unlock every door?
release_effect = All doors stay unlocked for everybody until you end the release, even after a restart.

## Banners. $doors is a list of names.

banner_not_locked = No release is active, but these doors are not confirmed locked: { $doors }.
banner_release_pending = A release is active, but it has not reached { $doors }.
banner_release = A release is active. All doors are unlocked.
banner_end_release = End the release
banner_lockdown_ending = The lockdown is ending. People may still be refused at { $doors }.
banner_lockdown_in_release = A lockdown is set, but anybody can walk in until you end the release.
banner_lockdown = The site is in lockdown.
banner_lockdown_pending = The lockdown has not reached every door yet.
banner_lockdown_unlocked = Anybody can walk in at { $doors }.
banner_lockdown_cards = Cards may still open { $doors }.
banner_end_lockdown = End the lockdown
banner_database_damaged = The database is damaged. An administrator must restore the latest backup.
banner_storage_failing = Events are not being stored. Free some space on the gateway's disk.
banner_database_new = The database looks new, so Badgewire does not change the controllers or remove anybody from them. If the old database was lost, restore the latest backup under Settings.
banner_keep_database = Go on with this database
banner_keep_database_question = Go on with this database?
# "adopt = true" is a setting, and stays as it is.
banner_keep_database_effect = Everybody who is not in this database is removed from the controllers, and can no longer get in. This applies to each controller that Badgewire has taken over.
banner_database_kept = Badgewire now uses this database.
banner_clock_ahead = The gateway's clock is far ahead of the newest event, so old events are not deleted. Check the clock.
banner_clock_behind = The gateway's clock is behind the newest event, so no schedule opens a door. Set the clock.
banner_trust_clock = The clock is right
banner_clock_trusted = Badgewire now trusts the clock.

## Alerts about a door. Each has a title, and advice under it.

alert_offline = { $door } is offline
alert_offline_advice = Check its power and its cable.
alert_fire = { $door } reports a fire alarm
alert_fire_advice = All doors stay unlocked until somebody resets the alarm and ends the release.
alert_found_unlocked = { $door } was found unlocked
# It quotes tile_button_lock.
alert_found_unlocked_advice = Anybody can open this door. The cause may be a power cut during a fire release. When it is safe to lock the door, press Lock.
alert_forced = { $door } was forced open
alert_forced_advice = The door opened while it was locked. Go and check the door.
alert_tamper = { $door } is being tampered with
alert_tamper_advice = The case of the device is open. Go and check the device.
alert_jammed = { $door } is jammed
# It quotes tile_button_reset.
alert_jammed_advice = Pull the ticket out of the reader. If the lane stays jammed, press Reset reader.
alert_left_open = { $door } was left open
alert_left_open_advice = Close the door.
alert_relay_latches = { $door } does not lock by itself
alert_relay_latches_advice = The door's relay time is 0. The gateway locks the door again after each person, and no schedule can hold the door open. Ask the installer to set a relay time at the controller.
alert_keypad_locked = { $door } has a locked keypad
# $time is a time of day.
alert_keypad_locked_advice = Too many wrong PINs were typed. The keypad accepts PINs again at { $time }.

## Alerts about controllers and rules. $doors is a list of names.

alert_revocations = Some people have not lost their access yet
# $people is a list of up to five names or cards, and $count is their number.
alert_revocations_named = { $count ->
       *[other] { $people } can still get in at { $doors } until the controller is updated.
    }
alert_revocations_counted = { NUMBER($count) } { $count ->
        [one] person
       *[other] people
    } can still get in at { $doors } until the controller is updated.
# It stands in that list for somebody who has no name and no card.
alert_revocations_pin = a PIN
alert_not_written = Changes do not reach { $doors }
alert_users_not_in_database = The controller has users who are not in the database.
alert_users_not_ours = The controller has users that Badgewire did not add.
alert_override = A setting overrides the rules at { $doors }
alert_missing = The controller of { $doors } cannot do everything
alert_missing_advice = { NUMBER($count) } { $count ->
        [one] function is
       *[other] functions are
    } missing in this controller. Badgewire can still add and remove cards.
alert_less_access = The controller of { $doors } cannot store every rule
alert_less_access_advice = { NUMBER($count) } { $count ->
        [one] person gets
       *[other] people get
    } less access there than the rules allow.
# They are given back to the program that managed them before.
alert_handed_back = The controllers are handed back
alert_handed_back_advice = The controllers have the data that they had before Badgewire. Your changes do not reach them.
link_see_settings = See the settings
alert_door_gone = The rules use a door that no longer exists
alert_door_gone_advice = The site has no { $doors }. An administrator can give its rules to another door under Settings, or delete them.
alert_tables_failed = Badgewire cannot prepare the controllers' tables

## Alerts about connections and sites. $connection is connection_broker or connection_webhook.

alert_connection_failing = { $connection } is not receiving events
# $trouble is a whole sentence.
alert_connection_failing_advice = { $trouble } Events stay in the journal, and are sent later.
alert_connection_warning = { $connection } works only partly
alert_sites_behind = The last change has not reached every site
alert_site_alarm = A door has an alarm
alert_site_offline = A site is not connected, and works on its own
alert_site_door_offline = A door is offline
# It follows each of the four titles above. $sites is a list of names.
alert_at_sites = At { $sites }.
