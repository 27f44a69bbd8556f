# The console's pages about people. To enrol somebody is to add them to Badgewire. $doors is a list of names.

## The state of a person or a ticket, on a badge

# The person is blocked, but some doors do not know that yet.
status_block_pending = Block pending
status_blocked = Blocked
# An adjective: the ticket was cancelled.
status_void = Void
status_expired = Expired
status_used_up = Used up
status_not_yet_valid = Not valid yet
status_cannot_enter = Cannot enter
status_card_blocked = Card blocked
# Said of a ticket.
status_valid = Valid
# Said of a person.
status_active = Active
status_not_confirmed = Not confirmed at { $doors }.

## The list of people

people_add = Add a person
people_export = Export
people_search = Search by name, id or card
people_any_group = Any group
# It follows the first two cards of a person.
people_more_cards = and more
people_choose_holder = Choose who gets the card { $card }.
people_search_advice = Try part of a name or of a field such as the department, an id, a card's number as it is printed, or one half of that number.
# $enrol is a link with the text of people_enrol_link.
people_or_enrol = Or { $enrol }.
people_enrol_link = enrol this card
# $add is a link with the text of people_add, and $import is a link with the text of people_import_link.
people_add_or_import = { $add }, or { $import }.
people_import_link = import a spreadsheet
people_add_only = { $add }.
people_ask_operator = Ask an operator to add people.

## The page of a person

# Whether the person is in the building.
person_inside = Inside
person_inside_yes = Yes
person_inside_no = No
# The person has a PIN.
person_pin_set = Set
# The person has no PIN.
person_pin_none = None
# It is followed by a list of doors.
person_other_dates = Has other dates at
person_changes_pending = The latest changes have not reached { $doors } yet. The old cards and rules may still work there.
person_pin_still_opens = Blocking a card does not block the PIN. The PIN still opens doors that accept a PIN alone.
person_managed_by_head_office = Head office { $name } manages this person. Here you can block them or a card, set a PIN, and add this site's own groups.
person_latest_events = Latest events
# A link to all events of the person.
person_all_events = All of them
person_no_events = Nothing has happened yet.
person_button_block = Block
person_button_block_card = Block as lost
# A button that notes that this one person is no longer inside.
person_button_forgive = They left without a swipe
person_remove_question = Remove { $name }?
person_remove_effect = Their cards and PIN stop working. The journal keeps what it says about them.
person_is_removed = { $name } is removed.
# To erase also deletes the person's data from the journal, which to remove does not.
person_button_erase = Erase
person_erase_question = Erase { $name }?
person_erase_effect = The person is removed. Their details and their hours are erased from the whole journal. You cannot undo this.
person_is_erased = The person is removed, and erased from { NUMBER($count) } { $count ->
        [one] entry
       *[other] entries
    } of the journal.
# It follows person_is_removed or person_is_erased, and is about one person.
person_removal_pending = They can still get in at { $doors } until the controller is updated.

## The form of a person

person_details = Details
person_staff_number = Staff number
person_staff_number_hint = Optional. An import uses this number to find the person.
person_cards_hint = Type one number on each line, as it is printed on the card: 0036586500, 00558:17412 or 0x022E4404.
person_save_to_give_card = Save to give them the card { $card }.
# $give is a link with the text of person_give_card_link.
person_card_filled_in = The card { $card } is filled in. You can also { $give }.
person_give_card_link = give it to somebody who is enrolled
person_new_pin = New PIN
person_pin_hint = Optional: 4 to 8 digits. It is never shown again.
person_pin_hint_keep = Leave it empty to keep the current PIN.
person_pin_hint_head_office = This PIN is not sent to the sites. Set the PIN at each site.
person_pin_again = Type the PIN again.
person_remove_pin = Remove the PIN
# "all" is the name of the built-in group, and stays as it is.
person_group_all = all (every door, always)
person_groups_hint = A group says which doors open, and when. A person without a group cannot open any door.
person_limits = Ticket and limits
person_barcode = Barcode for the lanes
person_uses = Total number of uses
person_button_add = Add the person
person_is_added = { $name } is added.
person_is_saved = { $name } is saved.
# $why is one of the messages whose codes start with cannot_enter.
person_added_cannot_enter = { $name } is added, but cannot enter: { $why }.
person_saved_cannot_enter = { $name } is saved, but cannot enter: { $why }.

## Reading a card into that form

# It is followed by a choice of doors.
read_card_where = Or present the card at
read_card_start = Read a card
# A button.
read_card_stop = Stop
read_card_prompt = Present the card at { $door } now.
read_card_done = Card { $card } was read. Save to enrol it.
read_card_none = No card was presented.
read_card_unreachable = The gateway cannot be reached. Try again.
read_card_taken = That card belongs to { $name }.
# $reason is lost or replaced.
read_card_blocked = That card is blocked as { $reason }.

## Blocked cards and people

block_reason_lost = Lost
block_reason_replaced = Replaced
block_button_unblock = Unblock
# The reason for a block.
block_why = Why
block_holder = Holder
block_pending = Pending: it may still open { $doors }
block_list_empty = No card is blocked
block_list_empty_advice = To block a lost card, open the page of its holder, or type the card's number here.
block_form_title = Block a card
block_card_number = Card number
block_card_hint = The card stays blocked, even if you give it to somebody else.
block_button_card = Block the card
block_spare_card_done = The card { $card }, which nobody has, is blocked.
block_spare_card_pending = The block on the card { $card }, which nobody has, is pending at { $doors }.
block_person_at_all_sites = { $name } is blocked at every site that follows this head office.
block_card_at_all_sites = This card is blocked at every site that follows this head office.
block_not_at_sites = The block has not reached { $doors } yet.
block_person_at_all_doors = { $name } is blocked at every door.
block_card_at_all_doors = This card is blocked at every door.
block_person_still_opens = { $name } can still open { $doors }
block_card_still_opens = This card can still open { $doors }
block_still_opens_advice = The controller there does not have the block yet. This notice changes when the controller is updated.

## Importing people

import_file = Spreadsheet
# The import knows only English names of columns, so name, card, groups, id, pin and valid until stay as they are.
import_file_hint = Choose a CSV or Excel file with columns such as Staff number, Name, Card, Groups and Last day. An export from 701Client or PR Master also works. You see a preview before anything changes.
# It is followed by a choice of groups.
import_group = Also put everybody in
import_no_group = No other group
import_make_groups = Make the groups that do not exist yet
# Badgewire finds the encoding, the notation or the order of dates by itself.
import_automatic = Automatic
import_encoding = Encoding
import_encoding_utf8 = UTF-8
import_encoding_western = Western European
import_encoding_central = Central European
import_encoding_cyrillic = Cyrillic
import_encoding_baltic = Baltic
import_encoding_traditional_chinese = Traditional Chinese
import_encoding_simplified_chinese = Simplified Chinese
import_encoding_japanese = Japanese
import_encoding_korean = Korean
import_notation = Card numbers
import_notation_decimal = Decimal
import_notation_hex = Hex
import_notation_reversed_decimal = Decimal, bytes reversed
import_notation_reversed_hex = Hex, bytes reversed
import_dates = Dates
import_day_first = Day first
import_month_first = Month first
import_button_preview = Preview
# A noun, for screen readers.
import_preview_label = Preview
import_preview_title = Preview: nothing is changed yet
import_preview_changed = Something has changed since the last preview. Check this new preview.
import_format = Format
import_format_excel = Excel workbook
import_rows = Rows
import_new_people = New people
# It stands above a number of people.
import_changed = Changed
import_unchanged = Unchanged
import_columns = Columns
import_column_ignored = { $column } (ignored)
import_new_groups = The import makes these groups. They open no door until you add doors to them: { $groups }.
import_choose_again = Choose the same file again above, and then import it.
import_button = Import { NUMBER($count) } { $count ->
        [one] row
       *[other] rows
    }
import_problems = What is wrong
import_done = Imported: { NUMBER($added) } { $added ->
        [one] person is
       *[other] people are
    } new, and { NUMBER($changed) } changed.
