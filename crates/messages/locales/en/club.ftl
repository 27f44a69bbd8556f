# What a club needs for a whole season: its register, its classes and its readers.

## Files of runners and of courses

noun_runner_card = card
noun_start_time = start time
# $field is a noun such as "card". $here is the value in the event, and $file is the one in the file.
correction_kept = { $name }, { $field }: { $here } was set by hand and is kept; the file has { $file }
changed_by_file = { $name }, { $field }: the file has changed { $here } to { $file }; if these are two runners, add the other one by hand
runners_without_ecard = these runners get no card, because the file gives them only an emiTag or a card of another system: { $names }
cards_are_not_ecards = these numbers are too long for an Emit card, and may be those of emiTags: { $cards }
# The zero time is the time of day from which an event's start times are counted.
zero_time_needed = its start times, such as { $text }, count from a zero time
    .hint = give the event's zero time; on the command line, use --zero-time 10:00
start_is_unclear = "{ $text }" is not a time of day; if it is minutes and seconds after a zero time, give that time (--zero-time)
start_too_late = "{ $text }" is not a start within 12 hours of the zero time; a spreadsheet may have turned its minutes into hours
starts_are_relative = the start times were counted from the zero time, { $zero }
lent_is_unclear = these values in the column of lent cards mean neither yes nor no, so those cards do not count as lent: { $values }
cards_taken_from_members = { $names }: the club now lends the card out, so the register no longer has it as the runner's own
member_renamed = { $old } is renamed { $name } in the register; if these are two runners, correct it there
cards_have_two_owners = these cards now have more than one runner in the register, so the finish will ask who ran: { $cards }
starts_may_be_relative = start times such as { $text } were read as times of day; if they count from a zero time, give that time and write them as +0:12:00
drawn_starts_kept = the drawn start times are kept, because the file has those from before the draw
unit_codes_unclear = these controls have a unit whose code is not a number, so check their codes: { $controls }
course_has_no_controls = course { $course } has no controls, so any run is OK on it
finish_zero_time = Zero time
finish_zero_time_hint = For example 10:00. It is needed only to import a file whose start times count from it, as in the OE format.

## A runner's page, and the question of who ran

card_has_unnamed_run = this card has a run without a name
    .hint = say below whether it is this runner's, and save again
finish_runners_which_run = Has this runner run with the card already?
finish_runners_no_run = No, that was somebody else
# $time is a running time, and $read is a time of day.
finish_runners_this_run = Yes: { $course } in { $time }, read at { $read }
# $field is a noun such as "Card".
finish_runners_corrected = { $field }: changed by hand from { $value }. An import keeps the change.
# A button that gives a run to this runner.
finish_screen_it_was = It was { $who }
# One of several visits to a control. $position is its number on the course.
finish_run_visit = { $code }, visit { $nth } (control { $position })

## Classes

finish_tab_classes = Classes
classes_without_course = these classes have no course, so their results may be split: { $classes }; choose their courses under Event, Classes
classes_look_alike = "{ $one }" and "{ $other }" may be one class; you can merge them under Event, Classes
no_such_class = the event has no such class, or it is merged already
no_such_course = the event has no such course
merge_needs_two_classes = choose two different classes
finish_runners_check_classes = A class has no course, or two classes have nearly the same name.
finish_classes_empty = No classes
finish_classes_empty_hint = Classes come from the entries and from the course file.
finish_classes_looks_like = This may be the same class as { $class }.
finish_classes_merge = Merge them
finish_classes_merge_classes = Merge the classes
finish_classes_from = Runners of the class
finish_classes_into = Move to the class
finish_classes_set_course = Set the course
finish_classes_as_in_file = As in the course file

## A control whose unit has stopped working

finish_banner_control_failed = control { $codes } may have stopped working
# The count is 3 or more.
finish_controls_suspect = Control { $code } has given no punch since { $time }, and { $count } runners lack it.
finish_controls_accept_from = Accept it from { $time }
finish_controls_failed = Control that failed
finish_controls_from = From the time
finish_controls_until = Until, if it was repaired
finish_controls_accept_for_all = Accept for everybody
finish_controls_outage_hint = Give times such as 18:30. A runner who may have passed the control in that time needs no punch there.
finish_controls_accepted_from = Accepted from { $from }
finish_controls_accepted_between = Accepted from { $from } to { $until }
outage_ends_too_soon = the end must be later than the start
finish_remark_excused = Accepted because the unit had failed: { $codes }

## Several card readers

finish_tab_readers = Readers
place_reader = reader { $number }
finish_reader_name = Reader { $number }
finish_screen_all_readers = All readers
finish_screen_no_such_reader = No such reader
finish_screen_choose_reader = Choose a reader above
finish_readers_screen = Screen
finish_readers_trouble = Has a problem
finish_readers_hint = Open each reader's screen in its own window, or on a helper's computer. It shows and prints only the cards of that reader.
finish_readers_add = Add the reader
finish_readers_remove_consequence = Cards that are put on it no longer reach this event. Its reads so far are kept.
reader_in_use = the event has a reader on { $port } already
too_many_readers = an event can have at most { $most } readers

## The register: the runners and cards that a club keeps from one event to the next

finish_tab_register = Register
finish_register_hint = All your events share this register. A runner whose card is here gets their name at the finish, without an entry.
finish_register_empty_hint = Every runner who gets a name at an event is added. You can also import a file.
finish_register_add = Add to the register
finish_register_import = Import a file
finish_register_file = Runners for the register
finish_register_file_hint = Choose an IOF competitor list, or a CSV or .xlsx file with the columns name, card, club and class. Known runners are updated, and nobody is removed.
# Somebody else in the register has the same card.
finish_register_shared = Shared
finish_register_cards_hint = Put a comma between cards. If two runners have the same card, the finish asks who ran.
finish_register_remove_consequence = Later events will not know this runner's cards. Results stay as they are.
finish_register_saved = The register is saved.
member_exists = the register has a runner with this name, club and card already
register_is_full = a register can have at most { $most } runners
event_has_no_register = this event has no register, because its file could not be opened
# In these two messages, $why is a whole message, such as one about a full disk.
register_not_used = runners are not remembered at this event: { $why }
register_not_saved = the register is not up to date: { $why }
# This is $what in not_our_database and database_unrecognised.
noun_register_database = a Badgewire register of runners
# This is $fix in if_right_file.
restart_register = rename it, and import the runners again

## The cards that the club lends out

finish_tab_lent = Lent cards
finish_lent_cards = Cards that the club lends out
finish_lent_none = None yet.
finish_lent_numbers = Card numbers
finish_lent_numbers_hint = For example 204622, 501200-501219.
finish_lent_add = Add the cards
finish_lent_remove = Remove the cards
finish_lent_hint = A lent card is never tied to a runner in the register. It is out when a runner is entered with it, and back when their run is read.
finish_lent_not_back = Not back: { $count } of { $all }
finish_lent_borrower = Lent to
# A button that marks a card as returned.
finish_lent_is_back = Is back
finish_verdict_lent = Card { $card } belongs to the club. Take it back.
lent_card_has_no_owner = the club lends out card { $card }, so it cannot be tied to a runner
not_a_card_range = "{ $text }" is not a card number such as 204622, or a range such as 501200-501219
too_many_cards = that would be more than { $most } cards
