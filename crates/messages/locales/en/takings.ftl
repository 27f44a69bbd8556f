# Paying, what goes wrong at a cash desk, and the takings.

## Errors

not_a_discount = "{ $text }" is not a discount
    .hint = write an amount such as 2.00, a time such as 1h or 30m, or a share such as 50%
not_a_shop_and_discount = "{ $text }" is not a shop and its discount: write it as in Bakery=1h
shop_listed_twice = shop { $shop } is listed twice
no_such_shop = the tariff has no discount of a shop "{ $name }"
discount_needs_shop_or_size = give either a shop, or the size of the discount with a reason
discount_is_worth_nothing = this discount would take nothing off now
    .hint = give it when the driver pays
ticket_is_not_charged = this ticket pays nothing for its stay
takings_reason_needed = give a reason
no_such_payment = there is no payment { $number }
record_took_no_money = record { $number } brought in no money, so it cannot be refunded or corrected
payment_was_corrected = payment { $number } has been replaced by record { $other }
    .hint = use that record instead
takings_reason_in_use = record { $number } has this reason already, so nothing was recorded
    .hint = to add another record, give another reason
payment_was_refunded = payment { $number } has a refund, so it cannot be corrected any more
refund_out_of_range = a refund must be more than nothing, and { $left } of this payment is left to refund
payment_is_so_already = the payment has this amount and this means already
spare_ticket_in_use = ticket { $ticket } is in use
    .hint = take another spare ticket
lost_ticket_needs_area = name the lost ticket or its area
lost_ticket_needs_spare = the stay is not known, so a spare ticket is needed
no_fee_for_lost_ticket = area { $area } has no fee for a lost ticket
    .hint = find the stay by its time of entry, or set a fee in the tariff
no_such_cashier = no single cashier is called "{ $name }"
no_such_shift = there is no closed shift { $number }
shift_is_empty = nothing has been recorded since the last closing, so there is no shift to close
takings_end_before_start = the last day is before the first
occupancy_too_long = how full an area was can be shown for at most { $days } days
desk_has_direction = a desk reader lets nobody in or out: remove its direction
waive_off_only_for_discount = leave this empty, or choose a discount
noun_shop = shop
noun_shops = shops
noun_spare_ticket = spare ticket
noun_takings_reason = reason

## The kinds of records, and the journal. $what is a kind of record.

record_payment = Payment
record_lost_ticket = Lost ticket
record_discount = Discount
record_free_exit = Free exit
record_refund = Refund
record_reversal = Reversal
record_correction = Correction
takings_recorded = { $what } { $number }: { $amount } for a stay in area { $area }
stay_ended_by_hand = a stay in area { $area } was ended by hand
shift_was_closed = shift { $number } was closed

## Roles and settings

role_cashier = Cashier
role_cashier_hint = A cashier can only take payments in a car park.
own_role_cashier = You are a cashier, so you can take payments and close your shift.
setting_desk = This reader is on a cashier's desk, and only reads tickets
tariff_discount = { $off } off from { $shop }
tariff_discounts = Discounts of shops
tariff_discounts_hint = Write one on each line, such as Bakery = 1h, Cinema = 50% or Hotel = 5.00. Every cashier may give these.

## The cashier's page

tab_cashier = Cash desk
cashier_ticket = Scan or type the ticket
cashier_hint = The stay and the amount appear when a ticket is read.
cashier_desk = Desk reader
cashier_no_desk = None
cashier_desk_down = The desk reader is jammed or does not answer. Type the ticket's number.
cashier_desk_unread = The barcode could not be read. Type the ticket's number.
cashier_length = Length of stay
cashier_due = To pay: { $amount }
cashier_nothing_due = Nothing to pay
cashier_shop_discount = Discount: { $shop }
cashier_paid = The payment of { $amount } is recorded.
cashier_paid_already = This ticket owes nothing, so no new payment was recorded.
pay_cash = Paid in cash
pay_card = Paid by card
pay_other = Paid another way
means_cash = Cash
means_card = Bank card
means_other = Other
discount_given = The ticket has the discount.
waive_title = Other discount or free exit
waive_gone = The car has left already
waive_off = Size of the discount
waive_off_hint = Only for a discount: an amount such as 2.00, a time such as 1h, or a share such as 50%.
waive_may_leave = The ticket may leave without paying.
waive_stay_ended = The stay has ended, and its place is free.

## A lost ticket

lost_intro = Ask when the driver came in. Choose a stay only if you are sure, because its ticket will open no exit any more.
lost_entered_from = Entered at or after
lost_unknown = Entry not known: { $area }
lost_choose = Choose
lost_none = No ticket inside came in that late
lost_more = There may be more. Search from a later time.
lost_spare = Spare ticket
lost_spare_hint = Scan or type an unused ticket. The driver leaves with it.
lost_spare_optional = Scan or type an unused ticket, with which the driver leaves. Without one, somebody has to open the barrier.
lost_hand_over = The payment is recorded. Give the driver the spare ticket.
lost_open_barrier = The payment is recorded, and the stay has ended. Open the barrier for the driver.
write_off_question = Is this ticket lost?
write_off_effect = It will no longer count as inside, and nothing is charged. A ticket without an owner is also voided.
write_off_done = The ticket no longer counts as inside.

## Receipts, refunds and corrections

receipt_title = { $what } no. { $number }
receipt_print = Print the receipt
receipt_ticket = Ticket
receipt_time = Time
receipt_waived = Waived
receipt_leave_by = Leave by
receipt_corrected_by = Corrected by
change_title = Refund or correct
change_hint = A payment is never edited. This adds a new record.
change_refund = Refund this amount
change_due_again = Refund it, and the ticket owes it again
change_correct = Correct the amount or the means
change_means = Means, for a correction
change_recorded = It is recorded.

## Shifts and takings

tab_shifts = Shifts
tab_takings = Takings
shift_heading = Shift
shift_open = Open shift
shift_report = Closing report no. { $number }
shift_begins = A shift begins with a cashier's first payment.
shift_opened = First record
shift_closed = Closed
shift_counted = Cash counted
shift_counted_hint = Leave out the change that was in the till at the start. You can leave this empty.
shift_earlier_cash = Cash corrected for earlier shifts
shift_difference = Difference
shift_close = Close the shift
shift_is_closed = The shift is closed.
takings_all = All
takings_area = Area
takings_by = Add up by
takings_cashier = Cashier
takings_means = Means of payment
takings_shop = Shop
takings_type = Type
takings_reason = Reason
takings_payments = Payments
takings_total = Total
takings_refunded = Refunded
takings_discounts = Discounts
takings_free_exits = Free exits
takings_none = Nothing was recorded
takings_records = Records
takings_csv_totals = Totals as CSV
takings_csv_records = Records as CSV
graph_title = How full { $area } was
graph_highest = Most inside at once: { $count } ({ $time })

## The demo

demo_take_ticket = Take a ticket and drive in
demo_pay = Pay { $ticket }
demo_drive_out = Drive out
demo_action_ticket_issued = a ticket is held out
