## Alarms

tab_alarms = Alarms
# Somebody has signalled that they are being forced to open a door.
event_duress = Duress
# An operator has acknowledged an alarm. The label has to be short.
event_acknowledged = Alarm seen
alarm_of_controller = Controller's alarm
# $kind is a label such as "Forced open", and $name is that of a door.
alarm_title = { $kind }: { $name }
alarm_with_note = { $title }. Note: { $note }
alarm_and_more = { $more ->
        [0] { $first }
        [one] { $first }, and one more alarm
       *[other] { $first }, and { NUMBER($more) } more alarms
    }
# $count is at least 2.
alarm_repeats = { NUMBER($count) } times, last at { $time }
alarm_active = Still going on
alarm_over = Over
alarm_note = Note
noun_alarm_note = note
alarm_acknowledge = Acknowledge
alarms_acknowledge_all = Acknowledge all
alarm_not_stored = Free some space on the disk. Then you can acknowledge this alarm.
alarms_waiting = { $count ->
        [one] 1 alarm to acknowledge
       *[other] { NUMBER($count) } alarms to acknowledge
    }
alarms_acknowledged = { $count ->
        [0] No alarm was waiting.
        [one] The alarm is acknowledged.
       *[other] { NUMBER($count) } alarms are acknowledged.
    }
alarms_see_all = See the alarms
alarms_none = No alarm is waiting
alarms_purpose = An alarm, such as a forced door, stays here until an operator acknowledges it.
alarms_history = Acknowledged alarms
alarms_no_history = No alarm has been acknowledged yet.
alarm_sound_is_on = Alarm sound is on
alarm_turn_sound_on = Turn the alarm sound on
alarm_happened_again = this alarm has just happened again
    .hint = look at it again, and then acknowledge it
no_such_alarm = alarm { $number } is not waiting to be acknowledged
    .hint = somebody may have acknowledged it already
setting_report_forced = Report the door as forced if it opens while locked
setting_report_forced_hint = Choose no if people leave with a handle, and not with a button or a card.
setting_duress = Allow duress PINs
setting_duress_hint = Somebody who is forced to open a door types their PIN with the last digit one higher: 1235 for 1234, and 1230 for 1239. The door opens as usual, and the console shows an alarm.
duress_not_at_controllers = duress PINs do not work at { $doors }, because the controller decides there; let the gateway decide, or set a duress code at the controller's keypad
duress_pins_taken = people whose duress PIN is another person's real PIN: { NUMBER($count) }; they can signal duress only after showing a card, so give out PINs that differ by at least 2

## E-mail

email_title = E-mail
connection_email = Mail server { $name }
email_purpose = The gateway can tell people by e-mail about alarms, a failed backup and a full disk.
email_add = Set up e-mail
email_goes_to = Messages go to { $recipients }.
email_test_button = Send a test message
email_to = Send to
email_to_hint = One or more e-mail addresses, with commas between them.
email_from = Sender's address
email_from_hint = Usually the address of the account below.
email_server = Mail server (SMTP)
email_server_hint = For example smtp.example.com, or with a port smtp.example.com:465.
email_security = Encryption
email_security_usual = As usual for the port
email_security_starttls = STARTTLS (port 587)
email_security_tls = SSL/TLS (port 465)
email_security_none = None (port 25)
email_language = Language of the messages
email_alarms = Alarms to send
email_alarms_hint = A failed backup and a full disk are always sent.
email_saved = The settings are saved. Send a test message to check them.
email_remove = Stop sending e-mail?
email_remove_effect = The settings and the password are deleted. Alarms still appear in the console.
email_changed = the settings for e-mail were changed
email_removed = the settings for e-mail were removed
email_field_needed = fill in this field
email_password_again = type the password for this server; a saved password is not used after the server or the encryption has changed
email_login_incomplete = the mail server needs both a user name and a password, or neither
not_an_email_address = "{ $text }" is not an e-mail address; write it as in guard@example.com
not_a_mail_server = write the mail server as in smtp.example.com or smtp.example.com:587
email_recipient_count = give from 1 to { $most } addresses to send to
email_in_clear = e-mail and its password go to { $host } without encryption; set security = "starttls" in [email]
email_not_set_up = e-mail is not set up
    .hint = set it up in the console under Settings, or add [email] to the site file
# In the next four, $text and $why are English text from the server or from a library.
email_login_refused = { $server } refuses the login ({ $text }); check the user name and the password, which for some providers has to be an app password
email_refused = { $server } refuses the message ({ $text }); check the addresses of the sender and the recipients
email_server_unreachable = no message can be sent through { $server } ({ $why }); check the server's name, its port and the encryption
email_recipient_refused = the message was sent, but the server has refused one of its recipients ({ $text }); check their addresses
email_test_sent = the mail server has accepted a test message for { $recipients }; check that it arrives

## The messages that are sent

email_subject = { $more ->
        [0] Badgewire: { $first }
       *[other] Badgewire: { $first }, and { NUMBER($more) } more
    }
email_disk_full = The disk is full or cannot be written
email_backup_failed = The backup has failed
email_footer = Open the Badgewire console to see more, and to acknowledge alarms.
email_test_subject = Badgewire: test message
email_test_text = This is a test. Alarms will reach you in the same way.
