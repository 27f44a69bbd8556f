## Corrections of hours. A swipe is one entry or exit. $direction is in or out. $from is the old time, and $date is the
## new one. $reason is what the operator typed.

event_correction = Hours corrected
swipe_added = { $direction ->
        [in] entry
       *[out] exit
    } added at { $date }: { $reason }
swipe_moved = { $direction ->
        [in] entry
       *[out] exit
    } moved from { $from } to { $date }: { $reason }
swipe_removed = { $direction ->
        [in] entry
       *[out] exit
    } at { $from } no longer counts: { $reason }
no_such_swipe = this person has no { $direction ->
        [in] entry
       *[out] exit
    } that counts at { $date }
    .hint = it may have been corrected already; look at their hours again
swipe_too_near = this person already has an { $direction ->
        [in] entry
       *[out] exit
    } at { $date }, and two within five minutes count as one
    .hint = correct the time of that swipe instead
swipes_in_one_minute = the entry and the exit would both be at { $date }
    .hint = give the time at which the person really came or left
swipe_in_future = { $date } is in the future, so nobody can have swiped then
swipe_needs_time = "{ $text }" is not a date with a time, such as 2027-03-04T17:00
correction_needs_time = a correction needs the right time, the time of the original swipe, or both
correction_needs_reason = a correction needs a reason
noun_correction_reason = reason
correction_title = Correct a swipe
correction_add_title = Add a swipe
correction_swipe = Swipe
correction_entry = Entry
correction_exit = Exit
correction_time = Right time
correction_reason = Reason
correction_reason_hint = The journal keeps the original, your name and this reason.
correction_button_remove = Do not count this swipe
correction_is_saved = The hours are corrected.
correction_changes_nothing = That swipe counts already, so nothing was changed.

## One person's month

timesheet_details = Details of the person
timesheet_add_entry = Add the entry
timesheet_add_exit = Add the exit
timesheet_next_day = next day
timesheet_corrected = Corrected
timesheet_long = Long shift
timesheet_corrections = Corrections
timesheet_hint = Press a time to correct it.

## Totals of hours

attendance_by = Totals by
attendance_by_person = Person
attendance_by_person_and_day = Person and day
attendance_day = Day
attendance_department = Department
attendance_no_department = No department
attendance_people = People
attendance_sum = Hours in total: { $hours }
attendance_long_count = Long shifts: { NUMBER($count) }
attendance_correction_count = Corrections: { NUMBER($count) }
attendance_many_people = These totals cover { NUMBER($count) } people, so adding them up may take a while.
attendance_button_add_up = Add up the hours
attendance_rules = A shift counts only if it has an entry and an exit, and belongs to the day on which it starts. A shift of more than { $hours } h counts too, but is flagged. Press a name to see the shifts.
setting_long_shift = Hours above which a shift is flagged
setting_long_shift_hint = A long shift often means a forgotten swipe. The default is 12.
setting_doubtful_after = Hours until the roll call doubts that somebody is inside
setting_doubtful_after_hint = They count from the last swipe. The default is 16. Raise it if people live at the site.

## The roll call. A warden ticks off each person who has reached the assembly point.

roll_call_missing_count = Not ticked off: { NUMBER($count) }
roll_call_ticked_count = Ticked off: { NUMBER($count) }
roll_call_doubtful_count = Doubtful: { NUMBER($count) }
roll_call_doubtful = Doubtful
roll_call_doubtful_hint = No exit was recorded, but these people have passed no door for a long time. They have probably left.
roll_call_removed = Removed after coming in
roll_call_spent_tickets = Tickets that are used up or over are not listed. Those that came in lately and have not left: { NUMBER($count) }.
roll_call_only_unticked = Not ticked off
roll_call_filtered = The filter hides some people. Shown: { NUMBER($count) }.
roll_call_needs_operator = To tick people off, sign in as an operator.
roll_call_button_left = Not inside
person_is_outside = { $name } counts as having left, and may come in again.
roll_call_button_end = End the roll call
roll_call_end_question = End the roll call?
roll_call_end_consequence = The ticks of all wardens are removed. The journal keeps how many people were ticked off.
roll_call_is_ended = The roll call has ended.
roll_call_ended = roll call ended: { NUMBER($ticked) } ticked off, { NUMBER($missing) } not ticked off, { NUMBER($doubtful) } doubtful

## Who held a card when

filter_by_card = to trace a card that belongs to nobody, type it under Card
holders_title = Who held this card
holders_none = Nobody is known to have held this card
holder_not_known = Not known
holder_still = Now
holder_valid = Valid: { $first } – { $last }
