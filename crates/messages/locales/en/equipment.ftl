# Arming, sirens, bells, displays and duty codes.

## What a door cannot do

door_cannot_have = door { $door } { $function ->
        [arming] cannot be armed; only the first two doors of a Soyal controller can
        [alarm_output] has no alarm output; only the first two doors of a Soyal controller and EPSO readers have one
        [bell] cannot have a bell; only an EPSO reader can
        [display] cannot show texts; only Soyal controllers of the dialects 721e and h can
       *[duty_codes] cannot report duty codes; only Soyal controllers of the dialects 721e and h can
    }
door_output_not_set = door { $door } has no { $function ->
        [bell] bell
       *[alarm_output] siren
    }
    .hint = give the number of its output in the settings of the door, or as bell_output or siren_output in the site file
no_door_can_be_armed = no door of this site can be armed; only Soyal doors can
key_needs_output = this has no effect without the number of the output ({ $key })
output_used_already = output { $output } of this reader is already used for something else; choose another
siren_needs_gateway = the siren of door { $door } sounds only while the gateway runs
    .hint = start the gateway first
change_not_in_status = outcome unknown: the controller of door { $door } took the command, but its status does not show the change
doors_did_not_confirm = these doors did not confirm the command: { $doors }
    .hint = the journal gives the reason for each
mqtt_command_unknown = a command over MQTT must be one of these: arm, disarm, alarm_on, alarm_off, ring
duty_has_other_direction = the duty code { $duty } is only for { $direction ->
        [in] an entry
       *[out] an exit
    }

## The journal

arming_changed_at_controller = the controller has reported this change, for example from its keypad
armed_again_after_outage = the door was armed before an outage, and came back disarmed
display_takes_no_text = the controller takes no text for a display, so the gateway sends no more; check that this model has a display
door_armed_outside = { $rule }, armed outside { $schedule }
door_bell_schedule = { $rule }, bell on { $schedule }
author_schedule = the schedule
author_gateway = the gateway
author_keypad = the keypad
event_armed = Armed
event_disarmed = Disarmed
event_alarm_on = Siren on
event_alarm_off = Siren off
event_ring = Bell
event_order_failed = { $order ->
        [arm] Arming
        [disarm] Disarming
        [alarm_on] Siren on
        [alarm_off] Siren off
       *[ring] Bell
    } { $outcome ->
        [refused] failed
       *[unknown] unsure
    }

## A controller's display. Each text has at most 16 letters, and accents are dropped. It cannot show Chinese.

display_granted = Welcome
display_refusal = { $reason ->
        [unknown_card] Unknown card
        [ambiguous_card] Unknown card
        [blocked] Card blocked
        [not_yet_valid] Not valid yet
        [expired] Expired
        [used_up] No uses left
        [no_access] No access here
        [outside_schedule] Outside hours
        [card_needed] Card needed
        [pin_needed] PIN needed
        [wrong_pin] Wrong PIN
        [locked_out] Keypad locked
        [anti_passback] Already inside
        [not_inside] No entry seen
        [lockdown] Lockdown
        [full] Full
        [unpaid] Not paid
        [not_in_controller] Try again soon
        [too_late] Try again
       *[other] Refused
    }

## The page for arming

arming_title = Arming and sirens
arming_hint = Each state is what the device has reported. An administrator sets the schedules under Rules, Doors, and the equipment under Settings.
function_arming = Arming
function_alarm_relay = Alarm relay
function_siren = Siren
function_bell = Bell
function_display = Display
function_duty_codes = Duty codes
arming_not_known = Not known
arming_armed = Armed
arming_disarmed = Disarmed
arming_arm = Arm
arming_disarm = Disarm
arming_arm_all = Arm all
arming_disarm_all = Disarm all
arming_on = On
arming_off = Off
arming_switch_on = Switch on
arming_switch_off = Switch off
arming_sounding = Siren on
arming_silence = Silence
arming_ring = Ring
arming_in_use = Set up
arming_display_works = Takes texts
arming_display_fails = Takes no text
arming_display_untried = No text sent yet
arming_rule_armed = Armed outside the schedule { $schedule }
arming_rule_bell = The bell rings on the schedule { $schedule }
arming_not_set_up = Not set up: { $names }
arming_not_possible = Not possible with this device: { $names }
arming_done = { $order ->
        [arm] { $door } is armed.
        [disarm] { $door } is disarmed.
        [alarm_on] The alarm output of { $door } is on.
        [alarm_off] The alarm output of { $door } is off.
       *[ring] The bell of { $door } has rung.
    }
arming_all_confirmed = Every door has confirmed it.

## The rules and the settings of a door

door_form_no_schedule = No schedule
door_form_armed_outside = Armed outside these hours
door_form_armed_outside_hint = Choose the working hours. The door is armed when they end and on holidays, and is disarmed when they start.
door_form_bell = Ring the bell on a schedule
door_form_bell_hint = The bell rings at the start and at the end of each window, as for shifts or lessons.
setting_siren_output = Output of a siren
setting_spare_output_hint = 1 to 3, and not the output of the lock. Leave it empty if there is none.
setting_siren_for = The siren sounds for
setting_siren_for_door = Alarms at this door
setting_siren_for_site = Alarms at any door
setting_siren_time = Longest time for the siren
setting_siren_time_hint = Such as 3min. If it is empty, the siren sounds until somebody acknowledges the alarm.
setting_bell_output = Output of a bell
setting_bell_key = Keys that ring the bell
setting_bell_key_hash = Only #
setting_bell_key_f1 = F1, then #
setting_bell_key_f2 = F2, then #
setting_bell_key_none = None
setting_bell_time = How long the bell rings
setting_bell_time_hint = Leave it empty for 2s.
setting_display = Show names and refusals on the display
setting_display_none = No
setting_display_hint = Only for a model with a display, such as the AR-727H. It shows 16 Latin letters without accents.
setting_duty_codes = People clock in and out here with the duty keys
setting_mqtt_commands = Let MQTT and Home Assistant arm and disarm this door, and switch its siren and its bell

## Duty codes in the hours

duty_name = { $duty ->
        [on] On duty
        [off] Off duty
        [overtime_on] Overtime starts
        [overtime_off] Overtime ends
        [lunch_out] Lunch starts
        [lunch_in] Lunch ends
        [leave] Goes out
       *[return] Comes back
    }
attendance_overtime = with { $hours } overtime
timesheet_duty_sums = This includes { $overtime } h of overtime. Lunch breaks took { $lunch } h, and do not count.
correction_duty = Duty code
correction_duty_none = None
correction_duty_kept = As it is

## The demo

demo_action_display = the display shows “{ $text }”
demo_action_bell = the bell rings
