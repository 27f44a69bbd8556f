# The console's pages about tickets with barcodes. A batch is the tickets that were issued together.

## The limits of a ticket. They are joined into a list, which is also printed on the ticket.

terms_uses = { NUMBER($count) } { $count ->
        [one] use
       *[other] uses
    }
terms_hours = { NUMBER($count) } { $count ->
        [one] hour from first use
       *[other] hours from first use
    }
terms_from = from { $date }
terms_until = until { $date }
terms_none = No limit

## The list of tickets

tickets_issue = Issue tickets
tickets_search = Scan or type a barcode
tickets_any_batch = Any batch
tickets_count = { NUMBER($count) } { $count ->
        [one] ticket
       *[other] tickets
    }
tickets_print_batch = Print this batch
tickets_not_found = No ticket was found
tickets_not_found_advice = Check the number under the barcode, or choose any batch.
tickets_empty = No tickets yet
# $issue is a link with the text of tickets_issue_link.
tickets_empty_advice = { $issue }, and print it with its barcodes.
tickets_issue_link = Issue a batch
tickets_ask_operator = Ask an operator to issue a batch, and print it with its barcodes.

## One ticket

ticket_title = Ticket { $ticket }
ticket_barcode = Barcode
ticket_batch = Batch
# The heading above the limits of a ticket.
ticket_valid_for = Valid for
ticket_last_used = Last used
# A verb: cancel the ticket.
ticket_button_void = Void
ticket_button_restore = Make it valid again
ticket_is_void = The ticket { $ticket } is void.
ticket_is_restored = The ticket { $ticket } is no longer void.

## Issuing a batch

batch_count = How many
batch_name = Name of the batch
batch_name_hint = Optional. It is printed on each ticket.
batch_uses = Uses of each ticket
batch_no_limit_hint = Leave it empty for no limit.
batch_groups_hint = The groups say which lanes the tickets open, and when.
batch_button = Issue and print
batch_is_issued = { NUMBER($count) } { $count ->
        [one] ticket is
       *[other] tickets are
    } issued.

## Printing tickets

print_tickets_title = Print tickets
print_tickets_hint = Try one ticket in your reader before you print many.
print_tickets_no_barcode = This ticket cannot be printed as a barcode.
print_tickets_empty = Nothing to print
# $choose is a link with the text of print_tickets_choose_link.
print_tickets_empty_advice = Void tickets are not printed. { $choose }.
print_tickets_choose_link = Choose a batch
