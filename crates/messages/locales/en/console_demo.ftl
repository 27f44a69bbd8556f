# The demo's panel, with which a visitor does things to emulated devices.

## The panel

demo_title = Try the doors
demo_close = Close the panel
demo_hint = These devices are emulated. The gateway is real, and sends them the same bytes as it sends to real devices.
demo_door = At the door
demo_spare_card = A card that nobody has
# A button: hold the card to the reader.
demo_present = Present
# A button: type the PIN at the keypad.
demo_type = Type
# The demo's server room has the English name "Server room".
demo_pin_hint = Ada's PIN is 1234. The server room wants her card first. There, 1235 raises a duress alarm.
demo_ticket = Ticket at the lane
demo_forged_ticket = A forged ticket
demo_insert = Insert
demo_force = Force the door
demo_undo_force = Close { $door }
demo_unplug = Pull its cable
demo_undo_unplug = Plug { $door } back in
demo_jam = Jam a ticket
demo_undo_jam = Pull the jammed ticket out
demo_race_link = Time an orienteering race

## What the devices do

demo_actions = At the devices
demo_actions_hint = This list shows what the relays and motors do.
# $what is one of the four messages below, or English text from an emulator.
demo_action = { $time } { $door }: { $what }
# A verb: the door locks.
demo_action_locks = locks
demo_action_unlocks = unlocks
demo_action_barrier_off = barrier output off
demo_action_beeps = { $count ->
        [one] 1 beep
       *[other] { $count } beeps
    }
demo_action_card = card { $card } is read
demo_action_keys = keys are pressed
demo_action_ticket_inside = the ticket is inside
demo_action_ticket_swallowed = the ticket is swallowed
demo_action_ticket_jammed = the ticket is jammed
demo_action_ticket_returned = the ticket is returned
demo_action_ticket_taken = the ticket is taken
demo_action_barrier_opens = the barrier opens

## Errors

demo_pin_wrong = type a PIN of 4 to 8 digits
demo_door_unlocked = { $door } is unlocked just now
    .hint = wait until it locks
