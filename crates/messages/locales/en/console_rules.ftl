# The console's pages about groups, schedules, holidays and doors.

## Groups

groups_add = Add a group
groups_advice = A group says which doors its members can open, and when. Add a group for each kind of person, such as staff or cleaners.
# The heading above the doors that a group opens.
groups_opens = Opens
groups_every_door = Every door, always
groups_no_door = Opens nothing
groups_more_doors = and { $count } more
groups_in_lockdown = Also in a lockdown
groups_built_in = Built in
# The heading above the schedule during which a door opens.
group_when = Opens
group_when_label = When { $door } opens
# The group never opens this door.
group_never = Never
# The heading above the choice of a card, a PIN or both.
group_with = With
group_with_label = What to show at { $door }
group_with_anything = Whatever the door accepts
group_in_lockdown = Members can also open these doors in a lockdown
group_remove_question = Remove the group { $name }?
group_remove_effect = Its members are not removed, but they lose the access that this group gave them.
group_is_saved = The group { $name } is saved.
group_is_removed = The group { $name } is removed.

## Schedules

# The name of the built-in schedule, which has all hours.
schedule_always = always
schedules_add = Add a schedule
schedules_empty = No schedules yet
schedules_empty_advice = A schedule is a set of hours in the week, such as office hours. Add a schedule, and then choose it for a door in a group.
schedule_days = Days
# It is listed after the days of the week.
schedule_holidays = Holidays
# The time of day at which the hours begin.
schedule_from = From
schedule_until = Until
schedule_add_hours = Add hours
schedule_remove_hours = Remove these hours
schedule_drag_hint = Drag along a day to add hours to it.
# It quotes schedule_until, schedule_from and schedule_holidays.
schedule_hours_hint = If Until is not later than From, the hours end on the next day. So 00:00 to 00:00 is the whole day. On a holiday, only hours with Holidays ticked apply. If you also tick weekdays, the holiday must be on one of those days. If you tick only Holidays, the hours apply on every holiday.
schedule_remove_question = Remove the schedule { $name }?
schedule_remove_effect = You can remove a schedule only if no group or door uses it.
schedule_is_saved = The schedule { $name } is saved.
schedule_is_removed = The schedule { $name } is removed.

## The hours of a schedule in words, such as "Mon–Fri 08:00–17:00"

# The schedule has no hours.
week_never = Never
week_daily = Daily
# $first and $last are short names of weekdays.
week_days = { $first }–{ $last }
# $days is a list of weekdays, or week_daily, or schedule_holidays.
week_hours = { $days } { $from }–{ $until }
week_hours_and_holidays = { $days } { $from }–{ $until }, also on holidays

## Holidays

holidays_empty = No holidays yet
holidays_empty_advice = On a holiday, a schedule opens no door, unless it has hours for holidays. Add the days on which the site is closed.
holiday_day = Day
# The heading above a list of doors.
holiday_applies_to = Applies to
# $date is day_and_month.
holiday_every_year = { $date }, every year
holiday_form_title = Add a holiday
holiday_yearly = On this day every year
holiday_name_hint = Optional.
# It is followed by a choice of doors.
holiday_only_at = Only at
holiday_only_at_hint = If you tick no door, the holiday applies to all doors.
holiday_button_add = Add the holiday
holiday_is_added = The holiday is added: { $date }.
holiday_is_removed = The holiday is removed: { $date }.

## The rules of a door

# The heading above a card, a PIN or a ticket.
door_rules_opens_with = Opens with
door_rules_ticket = Ticket
door_rules_gateway_decides = Decided by the gateway
door_rules_controller_decides = Decided by its controller
door_rules_held_open = Held open during the schedule { $schedule }
door_rules_anti_passback = Anti-passback
door_form_takes = The door opens with
door_form_held_open = Held open for everybody
door_form_held_open_hint = The door stays unlocked during this schedule, except in a lockdown.
# The door is never held open.
door_form_never = Never
door_form_anti_passback = Anti-passback: a person who came in must go out before they can come in again
door_rules_saved = The rules of { $door } are saved.

## Whether somebody would get in, and why

# "They" is one person.
why_question = Would they get in?
why_who = Who
why_who_hint = Type a name, part of a name, a card or a ticket.
why_who_is = This is { $name }.
why_where = Where
why_when = When
why_when_hint = Leave it empty to use the current time.
why_button = Find out
why_yes = Yes
why_yes_with_pin = Yes, with their PIN
why_yes_with_pin_alone = Yes, with their PIN alone
why_no = No
# $reason is one of the messages whose codes start with reason.
why_no_because = No. { $reason }
why_no_ticket = { $name } has no ticket.
why_no_card = { $name } has no card or PIN that this door accepts.
why_open_person = Open the page of { $name }
why_which_person = { NUMBER($count) } { $count ->
        [one] person matches
       *[other] people match
    }. Which one?
