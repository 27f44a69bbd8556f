# Areas, tariffs and stays.

## Errors

not_an_amount = "{ $text }" is not an amount of money
    .hint = write it as in 2.50, with at most two decimals and no currency sign
not_a_currency = "{ $text }" is not a currency: use its three letters, such as EUR, PLN or TWD
not_whole_seconds = "{ $text }" is not a whole number of seconds
not_minutes = "{ $text }" is not a number of minutes from 0 to 1440
no_such_area = there is no area "{ $name }"
no_such_tariff = there is no tariff "{ $name }"
tariff_in_use = area { $area } uses tariff { $name }
    .hint = give the area another tariff first
area_not_empty = area { $name } is not empty: its count is { $count }
    .hint = wait until all have left, or correct the count to 0
area_has_tickets = area { $name } still has tickets inside: { $count }
    .hint = wait until they have left, or end each stay at the cash desk or with `badgewire tickets free TICKET --gone --reason TEXT`
area_needs_door = an area needs at least one door
door_in_other_area = door { $name } belongs to area { $area } already
    .hint = take it out of that area first
area_door_needs_direction = door { $name } has no direction, so the area cannot tell who comes and who goes
    .hint = set its direction in the door's settings, or with direction = "in" or "out" in the site file
capacity_needs_gateway = the controller decides at door { $name }, and it does not know when the area is full
    .hint = let the gateway decide in the door's settings, or with decide = "host" in the site file
sign_on_lock_output = output { $output } opens this door, so it cannot also drive the "full" sign
dispenser_needs_entry = only an entry can issue tickets: set direction = "in"
quote_out_of_range = a stay must end after it starts, and within { $days } days
ticket_has_no_stay = no entry into an area is known for ticket "{ $ticket }"
    .hint = check the number, with its leading zeros
stay_was_voided = ticket { $ticket } was voided at the entry, at { $time }
stay_has_ended = the stay of ticket { $ticket } has ended, at { $time }
amount_has_changed = { $amount } is due now, and not { $shown }, so nothing was recorded
    .hint = ask the driver for the new amount
noun_period_seconds = the period in seconds
noun_free_seconds = the free time in seconds
noun_leave_seconds = the time to leave in seconds
noun_capacity = capacity
noun_count_inside = count
noun_rates = prices by schedule
noun_tariffs = tariffs
noun_areas = areas

## Why a door of an area refuses

area_is_full = area { $area } is full
ticket_unpaid = { $amount } has to be paid first
ticket_not_taken = nobody took the ticket, so it is void
issued_ticket_jammed = the ticket jammed before it was taken, so it is void
issued_too_late = the barrier could not be opened in time, so the ticket is void
stay_not_stored = the stay could not be stored, so no ticket was issued
stack_ticket_in_use = this ticket from the stack is void or belongs to somebody else, so it is swallowed
dispenser_in_no_area = the lane belongs to no area, so no stay can start; add it to one
dispenser_missing = the reader reports that it has no dispenser
dispenser_gave_nothing = no ticket came from the stack
reason_full = Full
reason_unpaid = Not paid
reason_not_taken = The ticket was not taken
reason_not_issued = No ticket could be issued

## The journal, and descriptions of areas and tariffs. $time is a length of time, such as 1h 30m.

event_dispenser_empty = Out of tickets
event_dispenser_refilled = Tickets refilled
alert_dispenser_empty = { $door } is running out of tickets
alert_dispenser_empty_advice = Put a new stack of tickets into the dispenser.
named_area = area { $name }
named_tariff = tariff { $name }
area_has_capacity = capacity { $count }
area_is_free_for = free for { $groups }
area_count_corrected = the count of area { $area } was corrected from { $before } to { $inside }
payment_recorded = payment { $number }: { $amount } for a stay in area { $area }
tariff_price_per = { $price } for each { $time }
tariff_rate = { $price } during { $schedule }
tariff_free_up_to = a stay of up to { $time } is free
tariff_first_free = charged after the first { $time }
tariff_cap_by_hours = at most { $cap } for 24 hours
tariff_cap_by_date = at most { $cap } for each calendar day
tariff_lost_fee = { $fee } for a lost ticket
tariff_time_to_leave = { $time } to leave

## Settings

setting_currency = Currency
setting_currency_hint = Its three letters, such as EUR. It is needed only for tariffs.
setting_ticket_input = Input of the ticket button
setting_ticket_input_hint = A button or a loop. With it, the lane issues tickets from its dispenser.
setting_presence_input = Input of the loop at the dispenser
setting_presence_input_hint = With it, the button gives a ticket only while a car is there, and only one for each car.
setting_ticket_timeout = Time to take the ticket
setting_ticket_timeout_hint = After this time, the ticket is pulled back and voided. The default is 30s.
setting_second_barcode = Also read the second barcode position
setting_full_output = Output of the "full" sign

## The pages

amount_in_currency = { $amount } { $currency }
length_in_minutes = { $minutes } min
length_in_hours = { $hours } h
length_in_hours_and_minutes = { $hours } h { $minutes } min
length_in_seconds = { $seconds } s
tab_areas = Areas
tab_tariffs = Tariffs
tab_calculator = Calculator
areas_add = Add an area
areas_empty = No areas yet
areas_empty_advice = An area, such as a car park, counts who is inside. It can have a capacity and a tariff.
area_inside = Inside
area_free = Free places
area_capacity = Capacity
area_capacity_hint = With this many inside, the entries refuse. Leave it empty for no limit.
area_doors = Entries and exits
area_doors_hint = Each needs a direction in its settings.
area_tariff = Tariff
area_no_tariff = No charge
area_free_for = Free for these groups
area_free_for_hint = Use this for season tickets. Cards are never charged.
area_show_inside = Who is inside
area_count_title = Correct the count
area_count_label = Number that is really inside
area_count_hint = Each ticket can still be paid, and can still leave.
area_count_saved = The count of { $name } is now { $count }.
area_nobody_listed = No ticket or card has come in
parking_saved = { $name } is saved.
parking_removed = { $name } is removed.
parking_remove_question = Remove { $name }?
parking_remove_effect = The payments that were recorded stay as they are.
stay_holder = Ticket or person
stay_entered = Entered
stay_paid = Paid
stay_due = Due now
stay_leave_by = May leave until { $time }
tariffs_add = Add a tariff
tariffs_empty = No tariffs yet
tariffs_empty_advice = A tariff says what a stay costs. Add one, and then choose it in an area.
tariff_price = Price of one period
tariff_period = Period in minutes
tariff_period_hint = Each period that has begun is charged.
tariff_free = Free minutes
tariff_free_hint = A stay of up to this length costs nothing.
tariff_deduct_free = Longer stays get the free minutes too
tariff_cap = Most for one day
tariff_calendar_days = A day ends at midnight, and not 24 hours after the entry
tariff_lost = Fee for a lost ticket
tariff_leave = Minutes to leave after paying
tariff_rates = Other prices by schedule
tariff_rates_hint = A period costs the price of the first schedule in which it begins. Save to get more rows.
tariff_rate_schedule = Schedule { $number }
tariff_rate_price = Price in schedule { $number }
tariff_rate_incomplete = choose a schedule and give its price, or leave both empty
tariff_value_needed = fill this in
calculator_until = Pays
calculator_button = Calculate
calculator_result = A stay of { $time } costs { $amount }
calculator_day = Day from
calculator_periods = Periods
calculator_amount = Amount
calculator_capped = Day's cap
