## The rule behind a decision

# The three messages whose codes start with near_miss are the $how of card_near_miss.
near_miss_reversed = with its bytes reversed; this reader may use the other byte order
near_miss_inverted = with every bit inverted; wires D0 and D1 may be swapped
# $schedules is a list of group_closed.
outside_schedules = { $schedules }
keypad_locked_out = too many wrong PINs were typed here
ticket_unknown = no such ticket has been issued
door_needs_card = this door needs a card
pin_unknown = nobody has this PIN
pin_not_the_holders = the PIN does not belong to the holder of this card
card_blocked_as_lost = the card is blocked as lost
card_blocked_as_replaced = the card is blocked, because it was replaced
card_ambiguous = two people have cards that this door cannot tell apart, because their low { $bits } bits are the same
card_unknown = the card is not enrolled
near_miss_cut = cut to 24 bits; enrol the whole number
# $form is a card number, and $how is one of the messages whose codes start with near_miss.
card_near_miss = the card is not enrolled, but { $form } is enrolled, which is the same number { $how }
ticket_not_inside = the ticket has not been used to come in, or has already been used to leave
ticket_may_leave = the ticket was used to come in, so it may be used to leave
ticket_void = the ticket is void
person_blocked = the person is blocked
validity_over = the validity ended at { $until }
validity_to_come = the validity starts at { $from }
# Here and below, a date is written as in 2027-12-31.
last_day_over = the last valid day was { $until }
first_day_to_come = the first valid day is { $from }
# $uses is a number.
uses_spent = no use is left (the limit is { $uses })
no_exit_since_entry = the door has anti-passback, and no exit was read since the last entry
hours_over = the valid hours, counted from the first use, ended at { $end }
# $why is a clause that says why the person would otherwise be refused.
exit_after_hours = a person who is inside is let out after hours, although { $why }
in_no_group = a person who is in no group cannot open any door
door_in_no_group = this door is in none of the groups { $groups }
site_in_lockdown = the site is in lockdown
schedules_suspended = the gateway's clock is earlier than the last time in its journal, so no schedule opens a door
granted_always = group { $group } opens this door at all times
# $window is days and hours, as in week_hours.
granted_on_schedule = group { $group } opens this door on schedule { $schedule } ({ $window })
card_needed_now = a card is needed here
# $rule is granted_always or granted_on_schedule.
granted_with_card_and_pin = { $rule }, with card and PIN
pin_not_set = card and PIN are needed here, and no PIN has been set
door_needs_pin = only a PIN is accepted here, and not a card
# $hours is a list of days and hours, or no_windows.
group_closed = group { $group } opens this door only on schedule { $schedule } ({ $hours })
# $rule is outside_schedules, and $day is a date.
closed_on_holiday = { $rule }, and { $day } is a holiday

## Why no door lets a person in

cannot_enter_expired = the last valid day or hour is over
cannot_enter_used_up = no use is left
cannot_enter_not_yet_valid = the first valid day has not come
cannot_enter_no_group = no group has been given
cannot_enter_no_door = the groups open no door
cannot_enter_only_exits = the groups open only doors that lead out
cannot_enter_no_hours = the schedules of the groups have no hours
cannot_enter_outside_door_dates = the valid dates for each door do not include today
cannot_enter_no_credential = no card, PIN or ticket has been given
cannot_enter_no_card = no card or ticket fits the doors
cannot_enter_no_pin = the doors need a PIN, and none is set
cannot_enter_card_blocked = every card is blocked
cannot_enter_not_in_controller = controllers decide at these doors, and they cannot count uses or hours

## The answer to "why"

why_card = Card { $card }
why_ticket = Ticket { $ticket }
why_pin = The PIN
# $weekday is weekday_short, and $date is written as in 2027-12-31.
why_time = { $weekday } { $date } at { $time }
# Here and below, $who is a name or one of the first three messages, $when is why_time, and $rule is a clause.
why_granted = { $who } is let through at { $door } on { $when }: { $rule }.
why_needs_pin = { $who } is asked for the PIN, and then let through at { $door } on { $when }: { $rule }.
why_denied = { $who } is refused at { $door } on { $when }: { $rule }.
# $sentence ends with a full stop, and $remark is a clause.
why_remark = { $sentence } Note: { $remark }.
# $rule and $why are clauses.
rule_overruled = { $rule }, but { $why }
# $causes is a list of clauses.
table_causes = { $causes }
controller_still_opens = until its tables are written, the controller still opens for this { $credential ->
       *[card] card
        [pin] PIN
    }
controller_still_refuses = until its tables are written, the controller still refuses this { $credential ->
       *[card] card
        [pin] PIN
    }
remark_gateway_unlocks = the controller may refuse first, and the gateway then unlocks the door
exit_needs_gateway = the controller refuses; the gateway then unlocks the door, but only if it is running and the card needs no PIN
table_cannot_hold = the controller's tables cannot store this rule
remark_released = all doors are released, so this door is unlocked anyway
remark_found_unlocked = the door was found unlocked, so anybody can pass
remark_offline = it is offline, so it opens for nobody at the moment
remark_held_open = the door is held open on a schedule anyway
