## The cells of a people file

hex_card_became_number = "{ $text }" is not a card number: a spreadsheet has turned it into a number, which loses an E in hex; start again from the original export and load the column as Text
long_card_was_rounded = "{ $text }" is not a card number: a spreadsheet has turned it into a number with zeros after its 15th digit; start again from the original export and load the column as Text
# $what is one of the messages whose codes start with noun.
key_became_number = "{ $text }" is not a valid { $what }: a spreadsheet has turned it into a number with an exponent; start again from the original export and load the column as Text
card_cell_is_word = "{ $text }" is not a card number; leave the cell empty if the person has no card
card_notation_unclear = card "{ $text }" could be hex or decimal, because the column has both kinds; write all cards in the same way, or say which notation they use
date_cell_unreadable = "{ $text }" is not a date; write it as in 2027-12-31
date_has_time = "{ $text }" does not end with a local time such as 13:00; correct the time, or remove it
date_order_unclear = "{ $text }" could have the day or the month first; give the order, as in --dates dmy
    .console = "{ $text }" could have the day or the month first; choose how dates are written above
# $column is the English name of a column, such as uses or blocked.
not_a_count = "{ $text }" is not a whole number of { $column }; write digits only, or leave the cell empty for no limit
# $column is the English name of a column, such as uses or blocked. The words yes and no must be typed as they are.
not_yes_or_no = "{ $text }" is not a value for { $column }; write yes or no
# $column is the English name of a column, such as uses or blocked.
cell_is_formula_error = its { $column } is a formula that gives { $text }; recalculate the sheet, and replace the formulas with their values

## The header and the rows of a people file

people_file_empty = the file is empty
    .hint = start it with a row of column names, such as id,name,card,groups
people_file_has_no_header = the file has no header with a column id, card, ticket or pin
    .hint = start it with a row of column names, such as id,name,card,groups, or say what a column means, as in --column "Key=card"
    .hint_console = say below what the columns mean, or start the file with a row of column names
# $what is one of the messages whose codes start with noun.
rows_disagree = it is about the same person as row { $row }, but has another { $what }; correct or remove one of the rows
# $clash is a clause, such as same_card.
clash_with_row = it conflicts with row { $row }: { $clash }
imported_without_group = people who are in no group, and so cannot open any door: { $count }
imported_but_blocked = people who are blocked or have a blocked card (an import never ends a block): { $count }
card_in_two_columns = the card numbers are split over two columns
    .hint = join the site code and the card number in one Text column, as in 00558:17412, or rename the column if it means something else
# $name is the English name of a column.
column_twice = two columns both mean { $name }
    .hint = remove or rename one of them
row_has_extra_cells = it has { $found } cells, but the header has { $wanted }; quote any cell that contains the separator
sum_row_left_out = row { $line } looks like a total, so it is left out
tickets_stored_as_numbers = some tickets are stored as numbers, so they lose any leading zeros; format the column as Text
# $digits is a card number.
cards_read_as_hex = cards such as { $digits } are read as hex, because others in their column have letters
cards_have_24_bits = some cards have only 24 bits; they work only at readers that send no more than 24 bits
file_cut_short = the file ends in the middle of this row; copy the file again, or finish the row
# $error is no_such_group. The attribute console quotes import_make_groups.
group_to_create = { $error }, or create it with --create-groups
    .console = { $error }, or tick "Make the groups that do not exist yet"
imported_without_credential = these rows become people with no card, ticket or PIN: { $rows }
imported_new_groups = new groups, which do not open any door yet: { $groups }
wrong_column_count = it has { $count } columns, not { $wanted }; export the file again
expiry_marked_n = expiry dates marked N apply in Badgewire, although 701Client may have ignored them
wrong_pr_master_column_count = it has { $count } columns, not 14 or 15; quote cells that hold a comma
# $pins is a number of people.
pins_encrypted = PR Master encrypts PINs, so { $pins } of these people need their PIN set again
