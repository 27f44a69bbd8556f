# The pages of a race's finish.

## Sections and tabs. They must be short. Most are also the titles of their pages.

# A noun: the place where runners come in and their cards are read.
finish_section_finish = Finish
# A noun: the runs that were read from cards.
finish_section_runs = Runs
finish_section_runners = Runners
# The page that shows who is still out on a course.
finish_section_forest = Forest
finish_section_results = Results
# The competition, with its courses and settings.
finish_section_event = Event
finish_tab_everybody = Everybody
finish_tab_import = Import
finish_tab_courses = Courses
# The control points of the courses.
finish_tab_controls = Controls
# Gets the card readings that were made while Badgewire was not listening.
finish_tab_recover_reads = Recover reads
finish_tab_settings = Settings

## Words that several pages use. A card is an Emit card, and a run is one runner's trip round a course.

# A button.
finish_search = Search
# A button.
finish_undo = Undo
finish_print_slip = Print the slip
# The question after the button Remove. The name is that of a runner or a course.
finish_remove_question = Remove { $name }?
finish_label_runner = Runner
finish_label_card = Card
finish_label_club = Club
finish_label_course = Course
# The time that a run took, and not a time of day.
finish_label_running_time = Time
# A runner's position in the results. It must be short, because it is a column of the slip.
finish_label_place = Place
# A choice in place of a course: Badgewire picks the course that fits the punches.
finish_automatic_course = Automatic
# Asks for the name of the runner, when a card is not in the entries.
finish_who_ran = Who ran?
# A button and a checkbox, for a run that looked like one from an earlier event.
finish_run_is_todays = It is today's run
finish_runner_count = { $count ->
        [one] 1 runner
       *[other] { NUMBER($count) } runners
    }
# The finish line, as the last row or column of the split times. It must be short.
finish_split_finish = Finish
# Stands in place of the split time of a control that was not punched. It must be short.
finish_split_missing = Missing

## Banners above each page. Each gets a capital letter and a full stop.

# A read is one reading of a card by the reader.
finish_banner_read_missing = a read may be missing
finish_banner_see_why = See why
# Overdue runners have been in the forest for so long that somebody may have to look for them.
finish_banner_overdue = { $count ->
        [one] 1 runner is
       *[other] { NUMBER($count) } runners are
    } overdue
finish_banner_see_who = See who

## The screen beside the reader

# The label of the button until its script has started.
finish_screen_sound = Sound
finish_screen_sound_is_on = Sound is on
finish_screen_turn_sound_on = Turn the sound on
# A slip is the narrow printout with a runner's split times.
finish_screen_print_every_slip = Print every slip
# Shown in large type when a zeroed card has registered its runner as a starter.
finish_screen_ready = Ready to start
finish_screen_blank_card = No run on this card
finish_screen_waiting = Waiting
finish_screen_put_card = Put a card on the reader
# The name is that of a runner who had the same card earlier.
finish_screen_used_before = Used before by { $name }
finish_screen_name_for_card = Name for card { $card }
finish_screen_club_for_card = Club for card { $card }
# Only screen readers say this, straight after the button Save.
finish_screen_save_about = card { $card }
# A link to all the runs that have no name.
finish_screen_all_nameless = All { NUMBER($count) }
# A noun: how many times a card has been read.
finish_screen_reads = Reads
finish_screen_cards = Cards
finish_screen_counted_runs = Runs in the results
# The label of the number of runners who are still out.
finish_screen_in_forest = In the forest
# The values of "In the forest".
finish_screen_all_back = All back
finish_screen_out_unknown = Unknown
finish_screen_out_at_least = At least { NUMBER($count) }
# A unit is the device at a control, at which runners punch.
finish_screen_low_batteries = Units with a low battery
# The heading of the latest runs.
finish_screen_latest = Latest
finish_screen_all_runs = All runs
finish_screen_named = The run is saved for { $name }.
finish_screen_confirmed = The run is in the results.

## The outcome of a run, in large type on the screen and on the slip. The statuses of result lists are in race.ftl.

# The run is approved: it has every control.
finish_outcome_ok = OK
# The run has every control, but its time is not known.
finish_outcome_no_time = OK, but no time
# A mispunch (MP). The codes are those of one or more controls.
finish_outcome_mispunch = Missing { $codes }
# Did not finish (DNF): the run has every control, but no punch at the finish.
finish_outcome_no_finish = Missing the finish
# Did not finish (DNF), and one or more controls are missing too.
finish_outcome_not_finished = Missing { $codes } and the finish
# The organiser has left the run out of the results. This is not a disqualification.
finish_outcome_void = Void
# The card seems to hold a run from an earlier event.
finish_outcome_old = An old run?

## Remarks about a run. They have no full stop.

# Overtime on a score course.
finish_remark_penalty = { $count ->
        [one] 1 point
       *[other] { NUMBER($count) } points
    } lost for finishing late
# The backup label is the paper on an Emit card that gets a pin mark at each control.
finish_remark_accepted = Accepted from the backup label: { $codes }
finish_remark_timed_by_hand = Timed by hand
# The codes are those of one or more units.
finish_remark_low_battery = Low battery in unit { $codes }
finish_remark_repeat = This card was read before. The run counts once

## The figures of a run, on the screen and on the slip

# A position. The form is "one" for 1, 21, 31 and so on, "two" for 2, 22, "few" for 3, 23, and "other" for the rest.
finish_ordinal = { $form ->
        [one] { $position }st
        [two] { $position }nd
        [few] { $position }rd
       *[other] { $position }th
    }
# As in "3rd of 12". The position is made by finish_ordinal.
finish_verdict_place = { $position } of { $count }
# The score on a score course.
finish_verdict_points = { $count ->
        [one] 1 point
       *[other] { NUMBER($count) } points
    }
finish_verdict_old_but_counted = This run is in the results, but the runner is not counted as back from the forest.
finish_verdict_old_and_left_out = This run is not in the results. If the runner is about to start, you do not need to do anything.
# Split times. Only screen readers say this.
finish_verdict_splits = Splits

## The slip. It is 72 mm wide and has four columns, so their headings must be short.

# The list is the name of a class or a course.
finish_slip_list_and_card = { $list }, card { $card }
# As in "3rd of 12 so far". The position is made by finish_ordinal.
finish_slip_place = { $position } of { $count } so far
finish_slip_control = Control
# The time from the control before.
finish_slip_leg = Leg
# The time from the start.
finish_slip_total = Time
finish_slip_started = Started at { $time }

## The list of runs

finish_runs_search = Name, club or card
# The label of the choice between the next four.
finish_runs_show = Show
finish_runs_show_all = All
finish_runs_show_nameless = Without a name
# Runs that are not approved, such as mispunches.
finish_runs_show_wrong = Not OK
finish_runs_show_left_out = Left out of the results
finish_runs_empty = No runs here
finish_runs_empty_hint = A run appears here when its card is read.
# The time of day at which the card was read.
finish_runs_read_at = Read
# The column of outcomes, such as OK.
finish_runs_outcome = Result

## One run and its corrections

finish_run_as_read = The card as it was read
# The day and the time at which the card was first read.
finish_run_first_read = First read
# How many times the card was read.
finish_run_times_read = Times read
# The MTR is Emit's reader with a memory.
finish_run_mtr = MTR
# The serial number of the MTR, and the number that it gave to this read.
finish_run_package = { $mtr }, package { $package }
# The code of a control.
finish_run_code = Code
finish_run_time_on_card = Time on the card
finish_run_corrections = Corrections
finish_run_edit_runner = Edit the runner
finish_run_accept = Accept without a punch
finish_run_accept_hint = Tick a control if the card's backup label has the pin mark of that control.
finish_run_give_away = Give the run to somebody else
finish_run_name_hint = Type the name of an entered runner, or a new name. A corrected spelling renames the runner.
# A noun: a running time that was taken with a watch.
finish_run_time_by_hand = Time by hand
finish_run_time_hint = For example 42:10.
# A checkbox that disqualifies the runner (DSQ).
finish_run_disqualified = Disqualified
finish_run_void = Void: leave the run out of the results
# The outcome is a word such as OK.
finish_run_saved = Saved. The run is now: { $outcome }

## The state of a runner who has no run

# The runner is in the entries, and it is not known whether they have started.
finish_presence_entered = Entered
finish_presence_started = Started
# Did not start (DNS).
finish_presence_not_started = Did not start
# The runner was seen back, but no card was read. The results show this as did not finish (DNF).
finish_presence_back = Back without a run
# The runner has started and is not back.
finish_presence_in_forest = In the forest

## Runners

finish_runners_add = Add a runner
finish_runners_search = Name, club, class or card
finish_runners_empty = Nobody here
finish_runners_empty_hint = You can import the entries. If you do not, the Finish page asks who ran with each unknown card.
finish_runners_class_and_course = Class and course
# A noun: the column of start times.
finish_runners_start = Start
# Whether a runner is entered, has started or is back.
finish_runners_state = State
finish_runners_card_hint = Several runners may share a card.
# A class such as H21 or D17.
finish_runners_class = Class
finish_runners_class_hint = Each class has its own result list.
finish_runners_start_time = Start time
# At a punch start, each runner's time starts when their card is zeroed at the start unit.
finish_runners_start_hint = For example 18:30. Leave it empty for a punch start or a mass start.
finish_runners_remove_consequence = This runner will no longer be counted as in the forest.
finish_runners_saved = { $name } is saved.
finish_runners_saved_with_run = { $name } is saved, and has a run.
finish_runners_removed = The runner is removed.
finish_runners_file = Entries or a start list
# The columns may also have these names, and no others: navn, brikke, klubb, klasse, løype, starttid;
# nimi, kortti, seura, sarja, rata, lähtöaika; namn, bricka, klubb, klass, bana, starttid.
finish_runners_file_hint = Choose an IOF XML file, or a CSV or .xlsx file with the columns name, card, club, class, course and start. Only the name is needed. Runners who are already entered are updated.
# A button.
finish_runners_import = Import

## Who is in the forest. A starter is a runner who starts, and not the official at the start.

finish_forest_starter_name = Starter's name
finish_forest_register = Register the starter
finish_forest_register_hint = Type a name or a card number. You can also register a starter by putting their zeroed card on the reader.
finish_forest_registered = { $name } has started.
finish_forest_all_back = In the forest: all back
finish_forest_out = In the forest: { NUMBER($count) }
finish_forest_out_unknown = In the forest: unknown
finish_forest_out_at_least = In the forest: at least { NUMBER($count) }
# The column of the times at which the runners started.
finish_forest_started_at = Started
# The column that says for how long each runner has been out.
finish_forest_out_for = Out for
# The runner's start time is still to come.
finish_forest_not_started_yet = Not started yet
finish_forest_minutes = { $minutes } min
# The runner has been out for so long that somebody may have to look for them. This is no status in the results.
finish_forest_minutes_overdue = { $minutes } min, overdue
# A button that marks a runner as back.
finish_forest_mark_back = Is back
# A button that marks a runner as started.
finish_forest_mark_started = Started
# A button that marks a runner as did not start (DNS).
finish_forest_mark_not_started = Did not start
finish_forest_no_starters = No starter has been registered, so Badgewire cannot tell who is in the forest.
finish_forest_unregistered = { $count ->
        [one] 1 run was
       *[other] { NUMBER($count) } runs were
    } made by somebody who was not registered as a starter. Other unregistered runners may still be in the forest.
finish_forest_unsure_count = It is not known whether { $count ->
        [one] 1 entered runner
       *[other] { NUMBER($count) } entered runners
    } started.
finish_forest_unsure = Entered, but not known to have started
finish_forest_all_started = They all started
finish_forest_all_started_question = Did they all start?
finish_forest_none_started = None of them started
finish_forest_none_started_question = Did none of them start?
finish_forest_all_consequence = This applies to every runner on this list.
finish_forest_marks = Marked by hand
finish_forest_marked_as = Marked as
# The time of day at which the mark was made.
finish_forest_marked_at = Time
# It starts with a name, or with a number of runners as in "3 runners". "Marked by hand" is finish_forest_marks.
finish_forest_marked = { $who }: { $state ->
       *[entered] entered
        [started] started
        [not_started] did not start
        [back] back without a run
    }. You can undo this under Marked by hand.
finish_forest_mark_undone = The mark is undone.
finish_forest_read_missing = A read may be missing, so somebody who is not listed may be in the forest.
finish_forest_fetch = Fetch the day's reads
# "Them" is the reads that may be missing.
finish_forest_dismiss = Go on without them
finish_forest_dismiss_question = Go on without these reads?
finish_forest_dismiss_consequence = Go on only if you are sure that no missing read belongs to a starter. Badgewire can then show that all runners are back, and that the results are complete.
finish_forest_dismissed = You chose to go on without reads that may be missing.
# Only screen readers say this, straight after the button Undo.
finish_forest_undo_about = going on without them

## Results

finish_results_search = Find a runner or a club
finish_results_empty = No results here yet
finish_results_empty_hint = Results appear when the cards are read.
# A button that downloads the results as an HTML file.
finish_results_web_page = Web page
# The length of a course, as in 4.2 km. Write the decimal mark of your language between the two parts.
finish_results_length = { $kilometres }.{ $tenths } km
finish_results_control_count = { $count ->
        [one] 1 control
       *[other] { NUMBER($count) } controls
    }
# A link to the split times of a list.
finish_results_splits = Splits
# The same link, when the list has more runners than are shown.
finish_results_all_and_splits = All { NUMBER($count) }, and splits
# Only screen readers say this, straight after one of those two links. The list is the name of a class or a course.
finish_results_splits_about = of { $list }
# The column of scores on a score course.
finish_results_points = Points
# The column of times behind the winner.
finish_results_behind = Behind
# The list is the name of a class or a course.
finish_results_splits_of = Splits of { $list }
finish_results_leg_and_total = Leg time and total time
finish_results_graph = Time behind the leader at each control
finish_results_graph_description = A graph of the split times in the table
# The finish line, among the numbers of the controls in the graph. There is room for one letter.
finish_results_graph_finish = F

## The file of results

finish_file_title = { $event }: results
finish_file_date = Results of { $date }
# The links to the result lists. Only screen readers say this.
finish_file_lists = Lists
finish_file_empty = Nobody has finished yet.

## Courses

finish_courses_add = Add a course
# The link is the name of the tab Controls.
finish_courses_no_finish_unit = Time stops at the reader. If there is a finish unit, give its code under { $link }.
# The column that says in which order the controls must be taken.
finish_courses_controls = Controls
# A noun: the column that says how the runners start.
finish_courses_start = Start
# The column that says how many runs each course has.
finish_courses_runs = Runs
finish_courses_in_order = In order
# Every control must be taken, in free order.
finish_courses_free_order = All, in any order
# Score orienteering. The message points_without_score names this choice by its first word.
finish_courses_score = Score: any controls, for points
finish_courses_mass_start_at = Mass start at { $time }
# The runners have a punch start, or times from a start list.
finish_courses_own_start = Punch or start list
finish_courses_file_hint = If the race was started on the command line, the courses also change when you save the course file.
finish_courses_codes = Control codes, with the finish code last
finish_courses_codes_hint = 31/131 accepts either code. (31) is a void control. 31=20 gives 20 points. *31 *32 can be punched in any order. If the finish code is 250, the time stops at the reader.
finish_courses_kind = Kind of course
finish_courses_mass_start = Mass start
finish_courses_mass_start_hint = For example 18:30.
# The time after which a runner on a score course is in overtime.
finish_courses_limit = Time limit
finish_courses_limit_hint = In minutes. Only a score course has a limit.
# The points that overtime costs.
finish_courses_penalty = Penalty
finish_courses_penalty_hint = Points lost for each minute over the limit.
finish_courses_remove_consequence = Each run on this course moves to the course that matches it best.
finish_courses_removed = The course is removed.

## Controls. A unit is the device at a control, at which runners punch.

finish_controls_finish_code = The finish unit's code
finish_controls_finish_code_hint = The code is used for the courses that now end at the reader.
finish_controls_set_finish = Set the finish
finish_controls_control = Control
finish_controls_replacement = Code of the replacement unit
finish_controls_accept_both = Accept both codes
# The column that says how many runners have no punch at each control.
finish_controls_missed_by = Missed by
# The column that says whether a control is void or has a low battery.
finish_controls_state = State
finish_controls_low_battery = Low battery
# An adjective: the control is taken out of the courses.
finish_controls_is_void = Void
# A verb: the button that takes a control out of the courses.
finish_controls_make_void = Void
finish_controls_also_accepts = Also accepts { $codes }
finish_controls_void_hint = Runners do not need to punch a void control. If the finish is void, the time stops at the reader.

## Recovering reads. The MTR is Emit's reader with a memory.

finish_reads_from_memory = From the MTR's memory
finish_reads_memory_hint = Badgewire fetches missed reads automatically. This button fetches all the reads of the event's day, even if the MTR's clock is wrong. No run is counted twice.
finish_reads_fetch = Fetch the MTR's memory
finish_reads_fetch_question = Fetch all reads from the MTR?
finish_reads_fetch_consequence = The MTR cannot read cards during the fetch. A full memory takes over 8 minutes.
finish_reads_fetching = Badgewire is asking the MTR for its reads.
finish_reads_from_file = From a file
# A capture is a recording of the bytes that a reader sent.
finish_reads_file = An MTR log, or a capture
finish_reads_day = Only the reads of this day
finish_reads_day_hint = Leave it empty for all days.
# The label of a field for a number of seconds.
finish_reads_clock_lag = The MTR's clock was slow by
finish_reads_clock_lag_hint = In seconds. Use a minus sign if the clock was fast.
finish_reads_import = Import the reads

## The event's settings

# The date of the event.
finish_settings_day = Day
# The label of the time after which a runner who is still out gets a warning. It does not affect the results.
finish_settings_overdue = Overdue after
finish_settings_overdue_hint = In minutes after the runner's start.
# Also shown after a change to a course or a control.
finish_settings_saved = Saved. The results are up to date.
finish_settings_phones = Phones
finish_settings_unreachable = No other device can reach this computer. For live results, connect the computer to the same Wi-Fi or hotspot as the phones, and start Badgewire again. Tick "Let phones on this network see the results", or on the command line add `--listen 0.0.0.0:8722`.
finish_settings_public_link = Live results, for anybody
finish_settings_helpers_link = For helpers: this link lets them change everything

## The demo's panel

finish_demo_title = Try the finish
finish_demo_close = Close the panel
finish_demo_hint = The runners are not real, and the MTR is emulated. Everything else works as in `race run`.
finish_demo_good = A runner comes in
finish_demo_mispunch = A runner misses a control
finish_demo_stranger = An unknown card
finish_demo_cable = Unplug the reader for 10 s
