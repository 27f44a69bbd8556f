# The pages of the console on which an administrator sets a site up and changes it. A line is one cable, or one
# serial port, with the devices on it. The gateway is the running Badgewire program.

section_settings = Settings
tab_lines = Lines and doors
# Moving Soyal controllers from the vendor's program to Badgewire.
tab_takeover = Takeover
tab_backups = Backups
tab_connections = Connections
tab_general = General
settings_saved = The settings are saved.
settings_more = More settings
settings_cannot_undo = You cannot undo this.
settings_file_banner = The site file has a change that the gateway cannot use. The doors keep working with the earlier settings.
settings_see_why = See why

## Lines and doors

settings_add_line = Add a line
settings_change_line = Change the line
settings_no_lines = No device is connected yet
settings_no_lines_next = Connect your readers or controllers to this computer, and press "Add a line".
settings_kept_in = These settings are kept in the site file { $path }.
settings_line_saved = The line { $name } is saved.
settings_remove_line = Remove the line { $name }?
settings_remove_line_effect = Its doors are removed too, and taken out of all groups. Their events stay in the journal.
settings_line_removed = The line { $name } is removed.
settings_door = Door
settings_door_device = Device
settings_door_answers = Answers
settings_door_silent = Does not answer
settings_door_connecting = Connecting
settings_door_address = Address { $address }
settings_door_address_and_channel = Address { $address }, channel { $channel }
settings_add_door = Add a door
settings_change_door = Change
settings_new_door_is_closed = If you add another door of a controller that you have taken over, its users lose that door until you give it to their groups under Rules.
settings_door_saved = The door { $name } is saved.
settings_remove_door = Remove the door { $name }?
settings_remove_door_effect = It is taken out of all groups. Its events stay in the journal.
settings_controller_goes_on = A Soyal controller goes on opening the door for the cards that it has, and Badgewire no longer updates that door.
settings_door_removed = The door { $name } is removed.
settings_left_over = There are rules for the door { $name }, which no longer exists
# A list of doors follows.
settings_left_over_give = Give them to
settings_left_over_move = Move the rules
settings_left_over_delete = Delete the rules
settings_left_over_question = Delete the rules for { $name }?
settings_left_over_done = No rule names { $name } any more.

## The fields of a line or a door. Values such as 500ms, 3s and 5min must be typed exactly like that in every language.

setting_usual = As usual for this model
setting_yes = Yes
setting_no = No
setting_protocol = Kind of device
setting_baud = Speed in baud
setting_baud_hint = Leave it empty for the usual speed.
setting_timeout = Time to wait for an answer
setting_timeout_hint = For example 500ms. Fill it in only for a slow network.
setting_gap = Pause before each command
setting_gap_hint = For example 5ms. Only some adapters need it.
setting_software_parity = The adapter cannot set parity, so Badgewire does it
setting_line = Line
setting_id = Address of the device
setting_id_hint = Each device on a line has its own number.
setting_channel = Channel
setting_channel_hint = Leave it empty for the first door of a controller. Type 1 for its second door.
setting_dialect = Series of the controller
setting_dialect_721e = AR-721E
setting_dialect_h = H series, such as AR-721H
setting_dialect_e = E series, such as AR-837E
setting_direction = Direction
setting_direction_hint = Attendance and the roll call count only entrances and exits.
setting_direction_none = A door inside the site
setting_direction_in = An entrance
setting_direction_out = An exit
setting_decide = Who decides on a card
setting_decide_controller = The controller
setting_decide_host = The gateway
setting_pulse = Time that the lock stays open
setting_pulse_hint = For example 3s. On the H and E series, type the relay time that is set in the controller.
setting_output = Output of the lock or the barrier
setting_output_hint = Leave it empty for output 1.
setting_exit_input = Input of the exit button
setting_contact_input = Input of the door contact
setting_fire_input = Input of the fire alarm
setting_tamper_input = Input of the tamper switch
setting_inverted_inputs = Inputs that are active when they are off
setting_inverted_hint = For example 1, 3.
setting_left_open = Report the door as left open after
setting_left_open_hint = For example 30s. The door needs a contact.
setting_tamper_switch = AR-721E: a tamper switch is wired
setting_exit_reader = H series: the second reader is on the other side of the door
setting_users = H series: number of users that the controller holds
setting_users_hint = 1024 or 3072. Leave it empty if you do not know.
setting_key = E series: encryption key
setting_key_hint = 16 or 32 hex digits. Leave it empty to keep the saved key.
setting_mqtt_unlock = Let MQTT and Home Assistant unlock this door
setting_move_together = If I change the line or the address, move the other doors of this controller too

## General settings

setting_zone = Time zone
setting_zone_hint = Schedules and the clocks of the controllers follow it.
setting_zone_of_computer = The same as this computer
setting_keep_days = Days to keep events
setting_keep_days_hint = Older events are deleted. Leave it empty to keep them for ever.
setting_delete_older = { $days ->
        [one] Yes, delete all events that are older than 1 day
       *[other] Yes, delete all events that are older than { NUMBER($days) } days
    }
setting_confirm_deletion = deleted events cannot be brought back; tick this box if you are sure, and save again
setting_attempts = Wrong PINs before a keypad is locked
setting_attempts_hint = Leave it empty for 5.
setting_lock_out = Time that the keypad stays locked
setting_lock_out_hint = Leave it empty for 5min.

## MQTT and webhooks

connection_change = Change
connection_secret_hint = The saved value is not shown. Leave this empty to keep it.
broker_title = MQTT broker
broker_purpose = A broker passes events on to Home Assistant, to a head office or to other programs.
broker_add = Connect to a broker
broker_url = Address of the broker
broker_url_hint = For example mqtt://192.168.1.20, or mqtts://broker.example.com with encryption.
broker_user = User name
broker_password = Password
broker_home_assistant = Show the doors in Home Assistant
broker_site = Name of this site in topics
broker_site_hint = Leave it empty for main. Each site on a broker needs its own name.
broker_prefix = Discovery prefix of Home Assistant
broker_prefix_hint = Leave it empty for homeassistant.
broker_follow = Head office to follow
broker_follow_hint = Type the head office's name in topics. This site then gets people and rules from there.
broker_head_office = This gateway is a head office, and has no doors of its own
broker_remove = Remove the broker?
broker_remove_effect = No more events are sent to it, and it can no longer unlock a door.
webhooks_title = Webhooks
webhooks_none = No webhooks
webhooks_purpose = A webhook sends each event to the web address of another program.
webhook_add = Add a webhook
webhook_url = Web address
webhook_url_hint = For example https://example.com/doors.
webhook_timeout_hint = Leave it empty for 15s.
webhook_events = Events to send
webhook_events_hint = Tick nothing to send all events.
webhook_all_events = All events
webhook_renew = Make a new secret. The old one stops working.
webhook_secret_shown = The webhook is saved. Give this secret to the program that receives the events, so that it can check them. The secret cannot be shown again.
webhook_remove = Remove the webhook { $name }?
webhook_remove_effect = No more events are sent to it.

## Backups

backup_none_yet = No backup has been made yet.
backup_age_minutes = { $count ->
        [0] The last good backup was made just now.
        [one] The last good backup is 1 minute old.
       *[other] The last good backup is { $count } minutes old.
    }
backup_age_hours = { $count ->
        [one] The last good backup is 1 hour old.
       *[other] The last good backup is { $count } hours old.
    }
backup_age_days = { $count ->
        [one] The last good backup is 1 day old.
       *[other] The last good backup is { NUMBER($count) } days old.
    }
backup_banner = Automatic backups are not being made.
backup_switched_off = Automatic backups are switched off.
backup_now = Back up now
backup_done = The backup is saved and checked.
backup_files = Backups in the folder
backup_no_files = The folder has no backups
backup_no_files_next = Press "Back up now" to make one.
backup_time = Time
backup_size = Size
backup_kilobytes = { NUMBER($count) } kB
backup_automatic = Automatic backups
backup_folder = Folder
backup_folder_hint = A folder on the gateway's computer, best on another disk or a USB stick. Backups contain PINs, so keep it safe. Leave it empty for the folder beside the database.
backup_hours = Hours between backups
backup_hours_hint = Leave it empty for 24. Type 0 to switch automatic backups off.
backup_keep = Number of backups to keep
backup_keep_hint = Leave it empty for 7. Backups that you make yourself are never deleted.
backup_upload = A backup from another computer
backup_upload_file = Backup file
backup_upload_hint = It may have up to { $mebibytes } MB. Copy a larger file into the backup folder.
backup_upload_button = Add it to the list
backup_uploaded = The backup is checked, and is in the list. It has not been restored.
restore_title = Restore a backup
restore_button = Restore
restore_effect = People, rules and the journal go back to how they were in this backup. Cards that were blocked since then stay blocked. The present database is kept under another name.
restore_pause = The gateway stops for a moment, and doors at which it decides do not open in that time. Then everybody has to sign in again. Your own password stays as it is.
restore_exact = Also undo later blocks and erasures
restore_exact_hint = Tick this only if they were made by mistake. Lost cards then work again.
restore_working = The backup is being restored. Sign in again when this page asks you to.
restore_done = The backup is restored.
restore_failed = the backup was not restored, and nothing was changed
restore_later_changes_lost = Badgewire does not know what was changed after this backup. Block again any card that was lost since then.
restore_people_returned = These people were removed after the backup, and can get in again: { $names }.
restore_still_blocked = These stay blocked: { $names }.
restore_still_erased = { $count ->
        [one] 1 person stays erased.
       *[other] { NUMBER($count) } people stay erased.
    }
restore_still_revoked = These tokens and accounts stay removed, or keep their lower role: { $names }.
restore_replaced = The earlier database is kept as { $path }.

## Taking controllers over. A user is a record in a controller, and a person is a record in Badgewire.

takeover_none = This site has no Soyal controller
takeover_none_next = Only Soyal controllers keep users of their own that can be taken over.
takeover_controller = Controller
takeover_state = State
takeover_users = Users
takeover_reading = Being read: { $percent }%
takeover_writing = Being written: { $percent }%
takeover_failed = Failed
takeover_left_alone = Has users from another program
takeover_observed = Only observed
takeover_managed = Managed by Badgewire
takeover_handed_back = Handed back
takeover_waiting = Waiting
takeover_read_again = Read the controllers again
takeover_import_step = 1. Copy the users
takeover_import_words = Badgewire copies the cards, doors, time zones and holidays from the controllers. Nothing is written to them, and the doors keep working.
takeover_import = Copy the users
takeover_names = File with the names
takeover_names_hint = A controller knows no names. In 701Client, export the users as text, and choose the file UserCard.txt. You can also go on without a file.
takeover_preview = Preview
takeover_found = Nothing is changed yet. Users in the controllers: { NUMBER($users) }. People in Badgewire: { NUMBER($people) }.
takeover_changed = Something has changed since you last looked. Check this new preview.
takeover_import_confirm = Copy these users
takeover_imported = { $count ->
        [one] 1 person is copied.
       *[other] { NUMBER($count) } people are copied.
    }
takeover_adopt_step = 2. Let Badgewire take charge
takeover_adopt_words = Until then, no change that you make in Badgewire reaches these controllers. You first see who would gain or lose a door.
takeover_dry_run = See what would change
takeover_adopt_effect = Badgewire first saves what is in each controller, so that you can go back. From then on it keeps the controllers the same as its own people and rules, and removes every other user.
takeover_adopt = Take charge
takeover_no_effect = Nobody would gain or lose a door.
takeover_effect = Access that would be lost: { NUMBER($losses) }. Access that would be gained: { NUMBER($gains) }.
takeover_card = Card { $card }
takeover_pin = The PIN of user { $slot }
takeover_gains = { $who } would gain { $door }.
takeover_gains_part = { $who } would gain some hours, dates or ways to open { $door }.
takeover_loses = { $who } would lose { $door }.
takeover_loses_part = { $who } would lose some hours, dates or ways to open { $door }.
takeover_hand_back_title = Go back to the old program
takeover_hand_back_words = Badgewire can put back what the controllers held before it took charge.
takeover_hand_back_dry_run = See what going back would change
takeover_hand_back_effect = Each controller gets back its earlier users, apart from those whom you have blocked or removed. After that Badgewire no longer updates the controllers, so blocking a card here has no effect.
takeover_hand_back = Hand the controllers back
takeover_take_back_title = Badgewire does not manage the controllers
takeover_take_back_words = Close Badgewire only when every controller above says "Handed back". Until then, its earlier users are still being written.
takeover_take_back = Start the takeover again

## The steps of setting up

setup_steps = Steps
setup_step_port = Find the devices
setup_step_doors = Name the doors
setup_step_people = Add people
setup_step_card = Try a card
setup_start = Set up your doors
setup_connect = Connect the readers or controllers to this computer, and switch them on. Close any other program that uses them. The search changes nothing in them.
setup_search = Search
setup_by_hand = Add a line without searching
setup_searching = Searching: { $percent }%
setup_found = { $count ->
        [one] 1 device was found.
       *[other] { $count } devices were found.
    }
# The device is a product name, such as Soyal.
setup_device_at = { $device }, address { $address }
setup_needs_key = This controller uses encryption. Type its key in the settings of its door afterwards.
setup_shared_address = Two devices may have the address { $address }. Connect them one at a time, and give each its own address.
setup_mixed = Devices of another kind answer too. They need a line of their own, and are left out.
setup_need_not_wait = If these are all your devices, you need not wait for the end.
setup_use_devices = Use these devices
setup_other_port = Search again
# The first names of a new line and a new door. They must not contain a slash.
setup_line_name = Line { $number }
setup_door_name = Door { $number }
setup_no_doors = There is no door to name
setup_doors_words = Press "Test" at each door. Its relay clicks, and it is unlocked for a moment. Then you know which door it is.
setup_door_name_label = Name of the door
setup_test_door = Test
setup_second_door = This controller has a second door
setup_save_names = Save and go on
setup_names_saved = The names are saved.
setup_reading = Badgewire is looking for users in the controllers
setup_reading_words = This can take a few minutes. If a controller has users, you can keep them.
setup_has_users = A controller already has users
setup_has_users_words = Badgewire leaves that controller as it is until you have taken it over. Copy its users first, so that nobody is locked out.
# "all" is the name of the built-in group, and is not translated.
setup_people_words = Import your people from a spreadsheet with the columns Name and Card. They are put in the group "all", which opens every door at all times. You can choose another group, and set rules later.
setup_people_count = { $count ->
        [one] The site has 1 person now.
       *[other] The site has { NUMBER($count) } people now.
    }
setup_import = Import a spreadsheet
setup_skip_import = Go on without a spreadsheet
setup_present_card = Hold a card to a reader now. The result appears here.
setup_controllers_behind = These controllers do not have all your people yet:
setup_unknown_card = The reader works. It read the card { $card }, which nobody has yet.
setup_holder = Whose card is it?
setup_holder_hint = This person can then open every door.
setup_enrol = Add this person
setup_try_again = The card belongs to { $name }. Hold it to the reader again.
setup_refused = The card was refused at { $door }.
setup_works = It works: { $door } opened for { $who }.
setup_next_steps = Next, you can make groups and schedules under Rules, and choose a folder for backups under Settings.
setup_keep_running = Badgewire runs for as long as its black window is open. To make it start with Windows, close that window, start Badgewire again, and choose "Start it with Windows".
setup_finish = Finish
