## Floors as people type them

noun_floor_name = the name of a floor
floor_out_of_range = there is no floor { $floor }, because a controller counts its floors from 0 to 31
no_such_floor = there is no floor "{ $text }"
floors_hint_numbers = use numbers from 0 to 31, such as 0,3-5
floors_hint_names = use a number from 0 to 31, or one of { $names }
floor_named_twice = floor { $floor } has two names
floor_name_twice = two floors are called "{ $name }"
# "all" and "none" are typed as they are.
not_a_floor_name = "{ $text }" cannot be the name of a floor
    .hint = choose a name other than all and none, without a comma, a semicolon, a bar, = or a leading #
door_takes_no_floors = door { $door } cannot be a lift
    .hint = floors need a Soyal controller of dialect 721e, or one of dialect h with decide = "host"
no_door_takes_floors = none of these doors can be a lift
    .hint = floors need a Soyal controller of dialect 721e, or one of dialect h with decide = "host"
remote_door_is_no_lift = door { $door } is no lift
    .hint = make it a lift at its own site first
door_is_no_lift = door { $door } is no lift, so it has no floors
floors_need_door = the floors could be for any of { $doors }
    .hint = put the door first, as in DOOR=0,3-5
floors_need_schedule = choose when the group may use this lift, or remove its floors
imported_floors_without_lift = the column of floors is left out, because no door is a lift

## Rules in one line

group_with_floors = { $doors }, floors { $floors } at { $door }
door_is_lift = { $rule }, a lift
door_is_lift_with_names = { $rule }, a lift with floors { $names }
changed_floors = floors { $to }

## Why somebody gets a floor or not

door_and_floor = { $door } (floor { $floor })
floor_of_group = group { $group } gives floor { $floor }
floor_is_own = floor { $floor } is one of the person's own floors
floor_not_given = neither the person nor any of their groups has floor { $floor }
floor_not_in_lockdown = floor { $floor } comes from { $groups }, which does not count during a lockdown
floor_not_now = floor { $floor } comes from { $groups }, which does not apply at this time or with this card or PIN
floors_not_written = the controller keeps other floors until its tables are written
remark_floors = the lift allows { $floors }
remark_no_floors = the lift allows no floor

## Notes on a controller's tables

table_floor_hours = some floors are given for only a part of the hours or ways in which the lift opens, and a controller stores one set of floors for each card, so those floors are left out; set decide = "host" to give them
table_one_set_of_floors = the two doors are lifts with different floors, but the controller stores one set of floors for each card, so only the common floors are written; if one door is no lift, say so in its rules
table_no_floors = no command is known that gives this controller lift floors, so it keeps the floors that it has
table_floors_need_gateway = the controller cannot store all of these people's floors, so the rules for them apply only while the gateway runs
takeover_two_lifts = both doors of a controller now count as lifts ({ $doors }), and people get only the floors that they have at both; if one is no lift, say so in its rules
takeover_floors_unreadable = the lift floors of controller { $controller } cannot be read, so they are not imported

## The console

label_floors = Lift floors
floors_listed = Floors: { $floors }
floors_at_door = { $door }: { $floors }
floors_without_door = { $door }: none, because no group opens this lift
floors_typed_hint = Numbers from 0 to 31, such as 0, 3-5
floors_own_label = Own floors at { $door }
floors_own_hint = These add to the floors of the groups. One of the groups must open this lift.
door_form_lift = This door is a lift, where groups and people have floors
door_form_floor_names = Names of the floors
door_form_floor_names_hint = Optional. Start at the controller's floor 0, as in: Garage, Lobby, 1F, 2F. A number skips floors: 9=Roof.
door_form_no_lift = Lift floors need a controller of dialect 721e, or one of dialect h at which the gateway decides.
door_rules_lift = Lift
why_floor = Floor
why_floor_hint = Only for a lift
why_no_floor = No, not to this floor
takeover_gains_floors = { $who } gains floors { $floors } at { $door }
takeover_loses_floors = { $who } loses floors { $floors } at { $door }
demo_action_floors = allows the floors { $floors }
