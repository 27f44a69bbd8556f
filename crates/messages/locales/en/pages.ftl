# What the pages of the console, the finish and the start page share.

## Sentences and dates

with_full_stop = { $text }.
date = { $day } { $month ->
       *[1] Jan
        [2] Feb
        [3] Mar
        [4] Apr
        [5] May
        [6] Jun
        [7] Jul
        [8] Aug
        [9] Sep
        [10] Oct
        [11] Nov
        [12] Dec
    } { $year }
date_and_time = { $date }, { $time }
weekday_short = { $day ->
       *[1] Mon
        [2] Tue
        [3] Wed
        [4] Thu
        [5] Fri
        [6] Sat
        [7] Sun
    }

## Around each page

page_not_found = Not found
page_failed = That did not work
page_go_to_first = Go to the first page
page_tabs = In this section
page_skip = Skip to the page
page_sections = Sections
page_banners = What needs attention
page_language = Language
demo_stopping = the demo is stopping
page_and_more = And { NUMBER($count) } more.
pager_label = Pages
pager_range = { NUMBER($first) }–{ NUMBER($last) } of { NUMBER($total) }
pager_previous = Previous
pager_next = Next

## Buttons and labels

button_cancel = Cancel
button_save = Save
button_remove = Remove
button_copy = Copy
label_name = Name
label_actions = Actions

## What the scripts say. The server is the gateway of a site, or the computer at the finish of a race.

script_no_answer = { $server ->
       *[gateway] The gateway
        [finish] The computer at the finish
        [start] Badgewire
    } did not answer, so this may not have been done. What you typed is still here.
script_unreachable = { $server ->
       *[gateway] The gateway
        [finish] The computer at the finish
        [start] Badgewire
    } cannot be reached, so this page may be out of date. It updates when the connection is back.
script_file_changed = The file was changed after you chose it. Choose it again.
script_request_failed = The request failed with the HTTP status { $status }.
script_copied = Copied.
script_selected = The text is selected. Press Ctrl+C to copy it.
script_signed_out = You are signed out, so this page is no longer updated.
script_sign_in = Sign in
