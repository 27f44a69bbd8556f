# The English messages. The name of each is its code, which programs match on, so a released name never changes.
# The attribute `hint` of an error says how to put the fault right. The attributes `console` and
# `hint_console` are used in the console, where a sentence would otherwise name a flag of the command line.

## How messages are put together

text = { $text }
# $place says where a fault is, such as a file, a row or a connection.
at_place = { $place }: { $sentence }
with_hint = { $sentence }; { $hint }
two_hints = { $first }; { $second }
place_within = { $outer }: { $inner }
place_row = row { $row }
place_line = line { $line }
# $first is a list of names, and $more is the number of names that are left out.
and_more = { $first } and { $more } more
# $choices is a list of names, or of words that must be typed as they are.
use_one_of = use one of: { $choices }
# $error is English text from the system or from a library.
internal_error = { $error }

## Errors of the library, which come with an English sentence
## $text is always English. A translation should say what the comment says, and then give $text in brackets.

# A value is out of range.
invalid_value = { $text }
# The port does not exist, or nothing answers at its network address.
port_missing = { $text }
# Another program is using the port.
port_busy = { $text }
# This user may not open the port.
port_denied = { $text }
# The port exists, but cannot be used as a serial port.
port_unusable = { $text }
# The port went away while it was in use.
port_lost = { $text }
# The device does not answer. Its power and its cable should be checked.
device_silent = { $text }
# Something came from the device, but it was not a valid answer.
reply_damaged = { $text }
# The device refused the command.
device_refused = { $text }
# A command was sent and no answer came, so the device may have acted.
outcome_unknown = { $text }
# A Soyal controller has another dialect than the site file says.
wrong_dialect = { $text }
# A ticket is stuck in the reader.
ticket_jammed = { $text }
# A card or a ticket was presented, but could not be read.
reading_missed = { $text }
# Any other fault of a device.
device_error = { $text }

## Values that people type

# Here and below, $what is one of the messages whose codes start with noun.
out_of_range = { $what } { $value } is out of range: use { $least } to { $most }
# $why is English text from the library.
not_a_card = "{ $text }" is not a card number: { $why }
card_parity_wrong = "{ $text }" is not a card number: its Wiegand parity is wrong; check the bits, and that wires D0 and D1 are not swapped
year_too_early = { $date } is before the year 1900; write the year in full, as in 2027
# The units ms and s must be typed as they are.
not_a_duration = write a number and a unit, as in 500ms or 3s
duration_too_long = that is more than 24h
# The words on and off must be typed as they are.
not_on_or_off = write on or off
card_without_digit = "{ $text }" is not a card number: it has no digit; if it is hex, put 0x in front
not_a_date = "{ $text }" is not a date such as 2027-12-31
# The examples must be typed as they are.
not_weekdays = "{ $text }" is not a list of days such as mon-fri, sat,sun or daily
text_too_long = the { $what } "{ $text }" is longer than { $most } characters
text_has_control_character = the { $what } "{ $text }" has a control character
text_is_blank = the { $what } has nothing but blanks or invisible characters
    .hint = type some letters or digits
name_has_separator = "{ $text }" cannot be a { $what }
    .hint = type some text without a comma (,), a semicolon (;) or a vertical bar (|)

## What a message calls a value

noun_name = name
# A person's staff number.
noun_id = id
noun_ticket = ticket
noun_pin = PIN
# The tickets that were issued together.
noun_batch = batch
noun_batch_name = name of the batch
noun_group_name = group name
noun_schedule_name = schedule name
noun_token_name = token name
noun_user_name = user name
noun_first_day = first day
noun_last_day = last day
noun_uses = number of uses
noun_hours = number of hours
noun_ticket_count = number of tickets
noun_club = club
noun_class = class
noun_course = course
noun_course_name = course name
noun_event_name = event's name

## Names that do not exist

no_such_door = there is no door "{ $name }"
no_such_group = there is no group "{ $name }"
no_such_schedule = there is no schedule "{ $name }"
no_such_account = there is no account "{ $name }"
no_such_token = there is no token "{ $name }"
no_such_site = there is no site "{ $name }"
no_such_line = there is no line "{ $name }"
no_such_ticket = there is no ticket "{ $name }"
    .hint = give its exact text, leading zeros included
