# What several pages of the console share.

## Labels of fields and columns

label_card = Card
label_cards = Cards
label_pin = PIN
label_door = Door
label_group = Group
label_groups = Groups
label_site = Site
# The state of a person or a ticket, such as Active or Expired.
label_status = Status
# The state of a connection or a site, such as Working or Online.
label_state = State
label_last_seen = Last seen
# The first day on which a card or a ticket is valid.
label_first_day = First day
label_last_day = Last day
label_hours_from_first_use = Hours from first use
label_uses_left = Uses left
# It is followed by a date and a time.
label_expires = Expires
hint_first_day = Leave it empty to start now.
hint_last_day = Leave it empty if there is no last day.
choice_all_doors = All doors
# When a person or a ticket was last at a door.
never_seen = Never

## Buttons and links

button_edit = Edit
button_search = Search
button_show = Show
button_print = Print
button_download_csv = Download CSV
link_see_devices = See the devices
link_see_sites = See the sites

## What opens a door

takes_either = Card or PIN
takes_card = Card
takes_pin = PIN
takes_both = Card and PIN

## Counts, numbers and dates

count_of_people = { NUMBER($count) } { $count ->
        [one] person
       *[other] people
    }
# A number with decimals, such as 7.50. Only the mark between the two parts is to be changed.
number_with_decimals = { $whole }.{ $fraction }
# A date without its year. $month is a number.
day_and_month = { $day } { $month ->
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
    }
# $time is a date and a time.
since_time = Since { $time }

## Names in a list of doors

# At a head office, a whole site that a change has not reached.
listed_site = site { $name }
# At a head office, all doors of the site $name.
listed_doors_of_site = all at { $name }
# A door of a controller that has no name, because the site file does not list it.
listed_channel = channel { $number }

## A site without doors, and the safety notice

no_doors_yet = No doors yet
connect_a_reader = An administrator can add doors under Settings.
nobody_enrolled = Nobody is enrolled yet
nobody_found = Nobody was found
safety_notice = Wire emergency exits and fire release so that they work without Badgewire. A barrier's own safety loop must control when the barrier closes.
