# Forks and relays, the start list, live results and series.

## Forks and relays

noun_team = team
noun_leg = leg
team_needs_leg = a runner in a relay needs both a team and a leg
not_a_leg = "{ $text }" is not a leg from 1 to { $most }
no_such_team = the event has no such team
leg_given_away = { $name } is removed, because the file gives leg { $leg } of { $team } to somebody else
teams_lack_runners = these teams have a leg without a runner: { $teams }
teams_share_legs = these teams have two runners on one leg, and only one of them counts: { $teams }
# The status of a team that has a leg left to run.
status_running = Not in yet
list_of_teams = Teams
list_of_leg = Leg { $leg }
list_of_class_and_leg = { $class }, leg { $leg }
finish_label_team = Team
finish_label_leg = Leg
finish_teams_empty = No teams here
finish_teams_empty_hint = Import entries with teams, or give a runner a team and a leg.
finish_teams_times = Mass start and restarts
finish_teams_leg_count = Number of legs
finish_teams_leg_count_hint = Leave it empty to follow the longest team.
finish_teams_mass_start_hint = For example 18:00. With a mass start, each later leg starts when the one before it finishes.
finish_teams_restart_of = Restart of leg { $leg }
finish_teams_restart_hint = At a restart, the runners whose team has not come in start together. A team's time is always the sum of its legs.
restart_needs_mass_start = a restart needs a mass start
finish_teams_restart = Restart
finish_teams_new_runner = New runner
finish_teams_card_hint = Leave it empty to use their own card, or else the card of the leg.
finish_teams_replace = Replace the runner
finish_teams_replaced = { $name } runs leg { $leg }.
finish_teams_after_leg = After leg { $leg }
finish_teams_all = All { NUMBER($count) }, and legs
finish_teams_legs_hint = Each leg shows its runner and their time, and then the team's time and place.
finish_courses_family = Fork of
finish_courses_family_hint = Courses with the same name here are ranked together.
finish_classes_join_forks = Rank its courses together
finish_classes_split_forks = Rank each course by itself

## The start list

noun_start_interval = the interval in seconds
noun_vacancies = the number of vacant places
nobody_to_draw = there are no runners to draw; enter them first
start_list_too_long = the start list would last 12 hours or more; choose a shorter interval
draw_after_start = { $name } has started, so their class cannot be drawn
draw_replaces_starts = { $name } has a start time already; choose to replace the start times (--replace), or draw other classes
club_mates_together = one club has too many of the runners to keep them all apart in these classes: { $classes }
starts_drawn = start times drawn: { $count }
use_pages_while_running = while the finish is running, do this on its pages
finish_tab_starts = Start list
finish_starts_empty = Nobody has a start time
finish_starts_empty_hint = Draw the start times, or import a start list.
finish_starts_all_classes = All classes
finish_starts_first = First start
finish_starts_interval = Interval in seconds
finish_starts_vacancies = Vacant places in each class
finish_starts_replace = Replace the start times that runners already have
finish_starts_hint = Club mates are kept apart. Classes that share a course start one after another.
finish_starts_draw = Draw the start times
finish_starts_vacant = Vacant
finish_starts_by_class = By class
finish_starts_by_time = By time
finish_print = Print

## Live files and the large screen

live_files_not_written = the result files in { $folder } are not up to date: { $error }
finish_live_folder = Folder for live result files
finish_live_folder_hint = The files results.xml and results.html are kept up to date there, for an upload program. Leave it empty to write none.
finish_large_screen = Large screen
finish_large_screen_pause = Stop scrolling

## Series

not_series_points = "{ $text }" is not a list of points from the highest to the lowest, such as 25 20 16
series_too_long = a series can have at most { $most } events
noun_best_events = the number of events that count
finish_series = Series
finish_series_events = Other events in the series
finish_series_no_events = No other event was found beside the folder of this one.
finish_series_points = Points for each place
finish_series_points_hint = Later places get the last number.
finish_series_by_time = Give the winner the first number, and the others less in proportion to their time
finish_series_unplaced = Points for a run without a place
finish_series_best = Events that count
finish_series_best_hint = Each runner's best events count. Leave it empty to count all.
finish_series_dropped = Points in brackets do not count.
