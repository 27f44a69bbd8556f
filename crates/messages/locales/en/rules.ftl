## Changing groups, schedules, holidays and doors

# "all" is the name of the group, and stays as it is.
group_built_in = the group all is built in
# "always" is the name of the schedule, as in schedule_always.
schedule_built_in = the schedule always is built in
choose_another_name = choose another name
named_group = group { $name }
named_door = door { $name }
named_schedule = schedule { $name }
# $name is a date, such as 12-25 or 2027-03-29.
named_holiday = holiday { $name }
# $users is a list of named_group and named_door.
schedule_in_use = schedule { $name } is in use
    .hint = first change { $users }
no_rule_about_door = there is no rule about a door "{ $name }"
anti_passback_needs_gateway = the controller decides at door { $name }, and it does not know who is inside the site
    .hint = set decide = "host" in the site file
anti_passback_needs_exit = for anti-passback, door { $name } needs a direction, and the site needs an exit with a reader
    .hint = in the site file, give this door direction = "in", and give another door direction = "out"
lane_takes_no_rule = door { $name } is a lane: it accepts only tickets, and it cannot be held open, because nothing would close it after a crash
    .hint = use the barrier's own timer to hold it open
# The examples must be typed as they are.
not_a_window = "{ $text }" is not a window such as "mon-fri 08:00-17:00", "daily 22:00-06:00 also-holidays" or "holidays 10:00-14:00"
no_such_holiday = there is no holiday { $date }
door_still_in_site_file = the site file still has door { $old }
    .hint = change the site file first
not_a_holiday = "{ $text }" is not a date such as 2027-03-29, or 12-25 for every year

## A rule in one line

# The schedule has no hours.
no_windows = no windows
# $windows is a list of days and hours.
schedule_windows = { $windows }
no_doors = no doors
# $doors is a list of doors, each with its schedule.
group_doors = { $doors }
also_in_lockdown = { $doors }; also in a lockdown
# $takes is either (a card or a PIN), card, pin, both (a card and a PIN) or tickets.
door_takes = takes { $takes }
# Here and below, $rule is the line so far.
door_has_anti_passback = { $rule }, anti-passback
door_held_open = { $rule }, held open on { $schedule }

## What a site may not change, because head office keeps it

# $what is one of the four messages from kept_block to kept_holiday.
kept_by_head_office = { $what } is kept by head office { $name }
    .hint = change it at head office
person_kept_by_head_office = the record of { $person } is kept by head office { $name }
    .hint = change it at head office; at this site you can block the person or a card, set a PIN, and add the site's own groups
place_person = person #{ $number }
kept_block = the block on card { $card }
kept_group = the group { $group }
kept_schedule = the schedule { $schedule }
kept_holiday = the holiday { $date }
schedule_of_head_office = head office { $name } can remove the schedule { $schedule } at any time
    .hint = create a schedule at this site, and use that in the site's own rules
