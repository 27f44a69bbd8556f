## The cells of a people file

hex_card_became_number = "{ $text }" is no card number: a spreadsheet has turned it into a number, which loses an E in hex; start again from the original export and load the column as Text
long_card_was_rounded = "{ $text }" is no card number: a spreadsheet has turned it into a number with zeros after its 15th digit; start again from the original export and load the column as Text
key_became_number = "{ $text }" is no { $what }: a spreadsheet has turned it into a number with an exponent; start again from the original export and load the column as Text
card_cell_is_word = "{ $text }" is no card number; leave the cell empty for none
card_notation_unclear = card "{ $text }" could be hex or decimal, since the column has both; correct the odd ones, or name the notation
date_cell_unreadable = "{ $text }" is not a date; write it as in 2027-12-31
date_has_time = "{ $text }" has a time of day, and only whole days count; remove the time
date_order_unclear = "{ $text }" could have the day or the month first; name the order, as in --dates dmy
    .console = "{ $text }" could have the day or the month first; choose how dates are written above
not_a_count = "{ $text }" is not a whole number of { $column }; write digits only, or nothing for no limit
not_yes_or_no = "{ $text }" is not a value for { $column }; write yes or no
cell_is_formula_error = its { $column } is a formula that gives { $text }; calculate the sheet, and paste the values

## The header and the rows of a people file

people_file_empty = the file is empty
    .hint = start it with a row of names, such as id,name,card,groups
people_file_has_no_header = the file has no header with a column card, ticket or pin
    .hint = start it with a row of names, such as id,name,card,groups
rows_disagree = it is about the same person as row { $row }, but has another { $what }; correct or remove one
clash_with_row = with row { $row }, { $clash }
imported_without_group = people in no group, and so opening nothing: { $count }
imported_but_blocked = people blocked or with a blocked card, which no import changes: { $count }
card_in_two_columns = the card numbers are split over two columns
    .hint = join site and card in one column of Text, as in 00558:17412, or rename the column if it means something else
column_twice = two columns stand for { $name }
    .hint = remove or rename one
row_has_extra_cells = it has { $found } cells, and the header { $wanted }; quote any cell that holds the separator
sum_row_left_out = row { $line } is taken for a sum, and left out
tickets_stored_as_numbers = some tickets are stored as numbers, which have no leading zeros; format the column as Text
cards_read_as_hex = cards such as { $digits } are read as hex, because others in their column have letters
cards_have_24_bits = some cards have only 24 bits; they open only where the reader reports no more than those
file_cut_short = the file ends in the middle of it; copy the file again, or finish the row
group_to_create = { $error }, or have it made with --create-groups
    .console = { $error }, or tick "Make the groups that do not exist yet"
imported_without_credential = these rows become people with no card, ticket or PIN: { $rows }
imported_new_groups = new groups, which open nothing yet: { $groups }
wrong_column_count = it has { $count } columns, not { $wanted }; export the file again
expiry_marked_n = expiry dates marked N are enforced here, though 701Client may not have enforced them
wrong_pr_master_column_count = it has { $count } columns, not 14 or 15; quote cells that hold a comma
pins_encrypted = PR Master encrypts PINs, so { $pins } of these people need theirs set again
