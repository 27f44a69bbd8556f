# Matching the columns of a people file, and its joiners and leavers. $names and $ids are lists.

not_a_column_match = "{ $text }" is not a column and its meaning, as in "Contract end=valid_until"
not_a_column_meaning = "{ $text }" is not a meaning that a column can have
no_such_column = the file has no column "{ $name }"
column_could_be_end = the column "{ $name }" has dates, which could be the last valid days
    .hint = if they are, add --column "{ $name }=valid_until"; if not, add --column "{ $name }=skip"
    .hint_console = say below whether it is the last day, or is to be left out
name_fits_several = the name { $name } fits several people or rows; add a column with ids or cards
matched_by_name = these people are recognised only by their names, and get other cards: { $names }
namesakes_added = these new people have the name of somebody who is enrolled already: { $names }
absent_needs_ids = the file has no column of ids, so it cannot show who is missing
    .hint = add a column with staff numbers, or keep the people who are missing
too_many_absent = this would end { NUMBER($count) } of the { NUMBER($total) } imported people, which is more than a fifth
    .hint = check that the file is complete, and then add --yes
absent_but_added_by_hand = these people are missing from the file too, but keep their access, because no import has listed them yet: { $names }
imported_but_ended = these people are in the file, but their last day has passed, so they get no access: { $names }
imported_leavers_return = these people had left, and get access again: { $names }
imported_unknown_ids = nobody has these ids, so their rows are left out: { $ids }
changed_import_state = listed in a people file
previewed_absence = { $person } is missing from the file, and loses access now
previewed_loss_of_cards = { $line }; no longer has { $cards }
import_absent = People of earlier imports who are missing from this file
import_absent_keep = Keep their access
import_absent_end = They have left: end their access now
import_joiners = Joiners: { NUMBER($count) }
import_leavers = Leavers: { NUMBER($count) }
import_other_changes = Other changes: { NUMBER($count) }
import_absent_kept = Missing from the file, and keeping their access: { NUMBER($count) }
import_confirm_absent = Yes, end the access of the people who are missing ({ NUMBER($count) }), although that is more than a fifth
import_tick_to_confirm = check that the file is complete, and then tick this box
import_done_leavers = Leavers: { NUMBER($count) }.
import_match_title = What the columns mean
import_match_hint = Badgewire remembers your choices for the next file. Keep no salary or other private data as a field.
import_match_unknown = Not known
import_match_skip = Leave it out
import_match_own_field = Keep it as a field
import_match_first_name = First name
import_match_surname = Surname
import_match_blocked = Blocked (yes or no)
import_match_active = Active (yes or no)
person_button_left = Has left
person_left_question = End the access of { $name } now?
person_left_effect = They stay in the list with their history, and an import can give their card to somebody else.
person_has_left = The validity of { $name } has ended.
