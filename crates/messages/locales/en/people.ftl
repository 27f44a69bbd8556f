## Changing people

person_with_id = { $name } (id { $id })
# These three stand for somebody who has no name, wherever a name can be in a sentence.
person_known_by_id = id { $id }
person_known_by_card = the holder of { $card }
person_known_by_ticket = ticket { $ticket }
# Here and below, $first and $second are two people.
same_id = { $first } and { $second } have the same id { $id }; give each of them a different id
same_ticket = { $first } and { $second } have the same ticket { $ticket }; give each of them a different ticket
same_pin = { $first } and { $second } have the same PIN, and a PIN alone opens door { $door }; change one of the PINs, or make the door need a card, or a card and a PIN
same_card = { $first } and { $second } have the same card { $card }; remove it from one of them, or give both the same id if they are one person
# $a and $b are card numbers.
cards_alike_at_door = { $first } and { $second } have cards { $a } and { $b }, which door { $door } reads as the same card; remove the card from one of them, or give both the same id if they are one person
# $a and $b are card numbers.
cards_alike = { $first } and { $second } have cards { $a } and { $b }, which a reader cannot tell apart; remove the card from one of them, or give both the same id if they are one person
# $what is one of the seven messages below.
too_many = that is more than { $most } { $what }
noun_people = people and tickets
noun_cards_of_person = cards for one person
noun_doors_in_group = doors in a group
noun_groups = groups
# A window is a span of hours on some days.
noun_windows = windows in a schedule
noun_schedules = schedules
noun_holidays = holidays
pin_not_a_string = write the PIN as a string of digits
card_is_zero = { $card } cannot be a card number, because it means that a slot is empty
card_fits_several = { $typed } matches { $count } different cards
not_a_barcode = "{ $text }" is not a barcode's text: use 1 to 128 printable ASCII characters, with no space at either end
no_such_person = there is no person #{ $number }
person_is_empty = a person needs at least a name, an id, a card, a ticket or a PIN
person_enrolled_already = { $person } is enrolled already, with the same details
    .hint = if this is somebody else, give them an id or a card
not_a_day_or_time = "{ $text }" is not a local time such as 2027-03-01T13:00
dates_in_wrong_order = the last valid day, { $until }, is before the first, { $from }
card_not_blocked = card { $card } is not blocked
not_a_pin = a PIN has 4 to 8 digits, which cannot all be 0; leave it out if the person has no PIN
nobody_known_as = nobody is known as "{ $typed }"
    .hint = give the whole name, an id, a card, a ticket or #NUMBER
number_of_removed_person = "{ $typed }" is the number of somebody who was removed, and also matches somebody else
fits_several_people = "{ $typed }" matches { $count } people

## What has changed about a person, for the journal

# It is the $to of the messages below when a value was removed.
nothing = none
# Here and below, $to is the new value.
changed_id = id { $to }
changed_name = name set
changed_cards = cards { $to }
changed_ticket = ticket { $to }
changed_pin = PIN set
removed_pin = PIN removed
changed_groups = groups { $to }
changed_first_day = valid from { $to }
changed_last_day = valid until { $to }
changed_uses = uses { $to }
changed_hours = hours { $to }
changed_fields = fields { $names }
noun_field = field
noun_field_name = name of a field
noun_fields_of_person = fields for one person
changed_batch = batch { $to }
now_blocked = blocked
now_unblocked = unblocked
changed_door_dates = dates by door
# The person's places in the controllers have changed.
changed_slots = slots
reset_anti_passback = anti-passback reset
now_kept_by_head_office = kept by head office
# It follows now_blocked.
now_blocked_by_head_office = by head office
now_unblocked_by_head_office = no block from head office

## Changes in the journal, tickets and reports

# This and the next three messages are said of a person or a ticket.
person_removed = removed
person_added = added
# $fields is a list of the changes above.
person_added_with = added: { $fields }
# $fields is a list of the changes above.
person_changed = changed: { $fields }
# Here and below, $rule is named_group, named_schedule, named_holiday or named_door.
rule_removed = { $rule } removed
# $to is the new rule in one line.
rule_set = { $rule } set: { $to }
at_all_doors = at all doors
at_doors = at { $doors }
controllers_handed_back = the controllers are handed back
controllers_taken_back = the controllers are taken back
person_erased = person #{ $number } erased
# $reason is lost or replaced.
card_now_blocked = card blocked as { $reason }
card_now_unblocked = card unblocked
many_people_changed = { $added } people added, { $changed } changed and { $removed } removed
# $change is person_added, person_added_with or person_changed.
previewed_change = { $person } { $change }
tickets_already_expired = the last valid day, { $until }, is in the past, so the tickets would never work
    .hint = give { $today } or a later day
not_a_month = "{ $text }" is not a month such as 2027-03
