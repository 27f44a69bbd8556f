## Runners and their cards

# Stands in place of the name of a runner who is known only by their Emit card.
runner_known_by_card = Card { $card }
no_such_runner = there is no runner { $number }
no_such_run = there is no run { $number }
name_is_card_number = "{ $name }" is a card's number, and not a name
    .hint = type the runner's name in this field
runner_name_missing = type the runner's name
runners_share_name = more than one runner is called { $name }
card_without_number = every card that has lost its number reads as card { $card }, so this number does not identify a runner
    .hint = type the starter's name
give_card_of_namesake = give the card that this runner was entered with, or mark the runner in the list
runner_has_started = { $name } has started already
    .hint = if this is another runner with the same name, give the card too
give_club_of_namesake = give the club too, or enter this card on the runner's own page
too_many_runners = an event can have at most { $most } runners
# The name may be "Card 204622".
runner_has_run = { $name } already has a run
    .hint = give the run to somebody else first
# A mark is the organiser's note that a runner has started, did not start, or is back.
no_such_mark = there is no mark { $number }
mark_outdated = this cannot be undone, because the runner's state has changed since
    .hint = set it on the runner's own page
not_an_ecard = "{ $text }" is not a card number such as 204622
runner_is_empty = a runner needs a name or a card
not_a_running_time = "{ $text }" is not a time such as 42:10 or 1:05:30
not_a_time_of_day = "{ $text }" is not a time of day such as 18:30 or 18:30:15

## Result lists. Use the word or the abbreviation that the result lists of your country have.

# The title of the list of runners whose course is not known.
list_without_course = No course
# The run is approved: it has every control and a time.
status_ok = OK
# The run has every control, but its time is not known.
status_no_time = No time
# MP: a control is missing, or was taken in the wrong order.
status_mispunch = Mispunch
# DSQ: the organiser has disqualified the runner.
status_disqualified = Disqualified
# DNF: the runner gave up, or has no punch at the finish.
status_not_finished = Did not finish
# DNS: the runner was entered, but did not start.
status_not_started = Did not start

## What to look at in a run, and why a read may be missing. A read is one reading of a card by the reader.

reader_unchecked = the reader is not connected, or has not been checked yet
reads_unstored = reads are waiting to be stored; make room on the disk
# The MTR is Emit's reader with a memory, and $mtr is its serial number.
mtr_unchecked = MTR { $mtr } has not confirmed that all its reads are here; keep it connected and switched on
mtr_reads_unfetched = MTR { $mtr } has { $count ->
        [one] 1 read
       *[other] { $count } reads
    } that this computer has not received; keep it connected and switched on
mtr_reads_lost = MTR { $mtr } made { $count ->
        [one] 1 read
       *[other] { $count } reads
    } that could not be fetched (damaged, dated another day, or not sent); check the event's day, and fetch again
mtr_has_earlier_reads = MTR { $mtr } holds reads from earlier on the event's day; fetch them if they belong to this event
mtr_erased = the memory of MTR { $mtr } was erased, and it may have held reads that this computer never received
# A card is zeroed at the start unit, which clears it and starts its clock.
flag_not_zeroed = the card was not zeroed
flag_earlier_run = this may be an earlier event's run
flag_start_unknown = the start time does not fit the time of the read
flag_card_full = the card is full
flag_no_number = the card has lost its number
flag_late_start = the card was zeroed long after the start time

## Courses and events

not_a_control_code = course { $course }: "{ $text }" is not a control's code
    .hint = give each control the number on its unit
course_needs_name = a course needs a name
limit_without_penalty = course { $course }: a time limit needs a penalty, and a penalty needs a time limit
    .hint = give both, or neither
# Both $controls and $codes are numbers.
course_too_long = course { $course } has more than { $controls } controls, or a control with more than { $codes } codes
course_has_odd_codes = course { $course } has the codes { $codes }, which no Emit unit has; use the codes that are written on the units
course_exceeds_card = course { $course } needs more punches than a card holds
save_courses_as_text = save it as UTF-8 text, or export it as IOF XML
# In this message and those that follow, "it" is a file, whose name may come first.
wrong_course_count = it has { $count } courses; use 1 to { $most }
    .hint = write one course on each line, as in Short: 153 146 149 175
no_finish_unit = the file names no finish unit, so the time stops when the card is put on the reader; if there is a finish unit, give --finish CODE
course_name_twice = two courses are called { $name }
    .hint = rename one
not_a_control = "{ $text }" is not a control such as 31, 31/131, 31=20 or (31)
course_needs_finish = the last code of a course must be the finish
# The options are typed in English.
not_a_course_option = "{ $text }" is not an option; use free, score, limit 45min, penalty 2, fork Long or start 18:30
course_line_unreadable = write a name, a colon and the codes, as in Short: 153 146 149 175
bad_course_lines = these lines are not courses; if a line is a remark, start it with #
xml_course_has_no_name = a course has no name
export_courses_of_one_race = export the courses of one race as IOF XML
# $root and CourseData are names of XML elements.
xml_is_not_courses = it contains { $root }, and not CourseData
xml_has_several_races = it contains { $count } races
event_needs_name = the event needs a name
event_course_count = an event must have 1 to { $most } courses
overdue_out_of_range = the time after which a runner is overdue must be 1 to 1440 minutes
too_many_replacements = a control can have at most { $most } other codes

## Files of runners and of reads

# Says where in a file a fault is. An entry is one runner in a list of entries.
place_entry = entry { $nth }
runners_entered = runners added: { $added }; changed: { $changed }
race_file_too_large = the file is larger than { $mebibytes } MiB
    .hint = check that it is the right one
# $root, EntryList and StartList are names of XML elements.
xml_is_not_entries = it contains { $root }, and not an EntryList or a StartList
    .hint = export the entries as IOF XML
teams_left_out = teams are left out, because those in an entry list of IOF XML 2.0.3 cannot be read; export version 3.0 or a start list
# The comment on finish_runners_file_hint lists the names that the columns may have.
no_name_column = it has no column of names
    .hint = start it with a row such as name, card, club, class, course, start
row_is_no_runner = row { $line } is not a runner, and is left out
columns_left_out = these columns are left out: { $columns }
no_runners = it has no runners
file_has_too_many_runners = it has more than { $most } runners
unknown_courses = there is no course { $courses }, so its runners get the course that best fits their punches
# $why is always in English.
log_line_left_out = line { $number } is left out: { $why }
no_whole_read = it contains no complete read
    .hint = give a capture from `sniff --save`, or an MTR log
# $why is one of the next five messages, or English text from the XML parser.
xml_unusable = the XML cannot be used: { $why }
    .hint = export it again, as IOF XML 3.0
xml_defines_entities = it defines entities
xml_has_too_many_attributes = it has more than { $most } namespaces, or an element with more than { $most } attributes
xml_has_too_many_nodes = it has more than { $most } elements and texts
xml_has_unknown_entity = it uses an entity that XML does not have
xml_ends_too_soon = it ends too soon

## The finish and its reader

# Each value is a number of reads.
reads_recovered = new runs: { $new }; here already: { $known }; of other days: { $other_days }
courses_not_taken_up = the courses were not changed: { $why }
# $error is usually in English, and $recovered is the message reads_recovered.
fetch_broken_off = { $error }; { $recovered }
# $recovered is the message reads_recovered, and $damaged is a number of reads.
memory_fetched = the MTR's memory is fetched; { $recovered }; damaged: { $damaged }
# $error is always in English.
reader_unplugged = the reader is unplugged: { $error }
# $error is always in English.
card_not_read = a card could not be read, so try it again: { $error }
too_many_runs = that would be more than { $most } runs
    .hint = import the reads of only one day
no_race_in_folder = there is no race in { $folder }
    .hint = use --data with the folder that `race run` printed
# $error comes from the operating system, and is not translated.
race_folder_unusable = cannot use the folder { $folder }: { $error }
    .hint = name another with --data
fetching_memory = the MTR cannot read cards while it sends its memory; reads so far: { $count }
# $error is always in English.
nothing_fetched = nothing was fetched (an Emit 250 has no memory): { $error }
# $why is a whole message, such as one about a full disk.
reads_wait_for_disk = reads that are not stored yet, and will be lost if this program ends: { $count }; { $why }
# This is $what in not_our_database and database_unrecognised.
noun_race_database = the database of a Badgewire race
# This is $fix in if_right_file.
restart_race = rename its folder and start the event again; an MTR can send its reads again
# $recovered is the message reads_recovered, and $damaged is a number of reads.
recovered_with_damaged = { $recovered }; damaged: { $damaged }

## The command line, which is always in English
