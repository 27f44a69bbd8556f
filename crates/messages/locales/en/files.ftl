## Reading a table

bad_rows = nothing was imported, because { $count ->
        [one] 1 row is
       *[other] { $count } rows are
    } wrong
# $row is place_row or place_workbook_row.
row_too_wide = { $row } has more than { $columns } columns or { $mebibytes } MiB
    .hint = check that this is the right file, and that it has one row for each person
place_workbook_row = a row of the workbook
table_too_large = the file has more than { $mebibytes } MiB
    .hint = import it in parts
table_too_large_unpacked = the file has more than { $mebibytes } MiB unpacked
    .hint = import it in parts
table_has_too_many_rows = the file has more than { $most } rows
    .hint = import it in parts
table_has_too_many_cells = the file has more than { $most } cells
    .hint = import it in parts
more_errors_follow = only the first { $most } errors are listed; correct them, and try again
stray_quote = a stray quote mark joins this row with the rows after it; remove the quote mark
unclosed_quote = a quote is opened and never closed; add the closing quote mark
unknown_encoding = "{ $text }" is not an encoding such as utf-8, big5 or windows-1250
wrong_encoding = line { $line } of the file is not valid { $encoding }
    .hint = save the file as UTF-8, or name its encoding, as in --encoding windows-1250
    .hint_console = save the file as UTF-8 or as .xlsx, or choose its encoding if this page asks for one
old_workbook = this is an old .xls workbook, or one with a password
    .hint = save it as .xlsx or CSV
binary_usr_file = this looks like 701Client's binary .usr file
    .hint = export the users as text in 701Client, and import the file UserCard.txt
not_a_table = this is not a text file or an .xlsx workbook
    .hint = save the list as CSV or .xlsx
encoding_guessed = the encoding { $encoding } is a guess; if names look wrong, give the right encoding
# $error is English text from the system or from a library.
workbook_unreadable = the file cannot be read as a workbook: { $error }
    .hint = save it again as .xlsx or CSV
one_sheet_read = the workbook has { $count } sheets, and only "{ $name }" was read

## Databases and other files

edit_in_progress = nothing was changed, because another change to people and rules has not ended after { $seconds } s
# $holder is English text that names a user and a process.
edit_in_progress_by = nothing was changed, because another change to people and rules (by { $holder }) has not ended after { $seconds } s
wait_for_other_edit = the other change may be a large import, or an import that was paused; let it finish or stop it, and try again
# $what names a kind of database, as noun_site_database does.
not_our_database = { $path } is not { $what }; it was left as it is
database_too_new = { $path } has version { $version }, from a later release; this badgewire reads up to version { $newest }, and has not changed the file
    .hint = use the newer badgewire, or restore a backup that this one made
# $what names a kind of database, as noun_site_database does.
database_unrecognised = { $path } is damaged, or is not { $what }; it was left as it is
# $fix is advice, such as restore_site_database.
if_right_file = if it is the right file, { $fix }
# $error is English text from the system or from a library.
database_unusable = cannot use the database { $path }: { $error }
    .hint = check that its folder exists, that this user may write there, that the disk has room, and that the system does not limit the size of files
# $how is row_unreadable, or English text from SQLite.
database_damaged = the database { $path } is damaged: { $how }
database_busy = the database { $path } is still being written by another program
    .hint = nothing was changed; the disk may be slow, so try again; if an import is paused, stop it first
row_unreadable = a row of the table { $table } cannot be read
# $error is English text from the system or from a library.
file_unreadable = cannot read { $path }: { $error }
    .hint = check the path
# $error is English text from the system or from a library.
no_random_numbers = this computer cannot make random numbers: { $error }
already_serving = another badgewire is already serving { $path }, or is using its devices for a command
    .hint = stop it first
