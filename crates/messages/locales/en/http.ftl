## The HTTP server and the API

bad_parameter = { $error }
send_token = send Authorization: Bearer TOKEN, with a token from `badgewire token create`
certificate_unusable = cannot use the certificate in { $path }: { $error }
    .hint = give [http] a certificate and its key, in PEM files that this user may read
private_key_unusable = cannot use the key in { $path }: { $error }
    .hint = give [http] a certificate and its key, in PEM files that this user may read
limit_out_of_range = limit is out of range: use 1 to { $most }
too_many_slow_uploads = too many slow uploads are in progress, so nothing was done
    .hint = try again in a minute
body_too_large = the body is larger than { $mebibytes } MiB
body_too_slow = the body stopped coming, or came too slowly
    .hint = send at least { $least } bytes a second
body_unreadable = the body cannot be read: { $error }
body_not_an_object = the body must be a JSON object
body_invalid = the body is not as expected: { $error }
# $role and $own_role are cashier, viewer, operator or admin.
token_role_too_low = this needs the role { $role }, and token { $token } has the role { $own_role }
token_missing = no token was given
token_unknown = the token is not known
change_http_listen = stop the program that is using the address, or set another address with listen in [http]
cannot_listen = cannot listen on { $listen }: { $error }
    .hint = give --listen another address
request_failed = the request failed inside the gateway; please report it
no_such_route = there is no such route
    .hint = /api/openapi.json lists them
method_not_allowed = this route does not take that method
bad_last_event_id = Last-Event-ID must be the id of an event, or its seq
stream_has_no_limit = a stream cannot have a limit, and cannot start with the newest events
too_many_streams = { $most } streams are open, and no more are allowed
    .hint = close one, or poll events
gateway_stopping = outcome unknown: the gateway is stopping

## Forms of the console

# It goes before the reason, as in "Not done: there is already a group staff".
not_done = not done
group_exists = there is already a group { $name }
schedule_exists = there is already a schedule { $name }
person_is_blocked = { $name } is blocked.
person_block_pending = The block on { $name } is pending at { $doors }.
person_is_unblocked = { $name } is no longer blocked.
person_unblock_pending = The block on { $name } is removed, but the change has not reached { $doors } yet.
# Here and below, $holder is a person's name.
card_is_blocked = The card { $card }, which { $holder } has, is blocked.
card_block_pending = The block on the card { $card }, which { $holder } has, is pending at { $doors }.
card_is_unblocked = The card { $card } is no longer blocked.
card_unblock_pending = The block on the card { $card } is removed, but the change has not reached { $doors } yet.
no_such_page = there is no such page
not_a_whole_number = "{ $text }" is not a whole number
edited_meanwhile = somebody else changed this while you were editing it
    .hint = reload the page to see their change, or save again to replace it
file_missing = choose a file
# $error is English text from the system or from a library.
upload_unreadable = the upload cannot be read: { $error }
signed_out = you are signed out, so nothing was done
    .hint = sign in again in another tab, and what you typed here is kept
# $role and $own_role are cashier, viewer, operator or admin.
role_too_low = this needs the role { $role }, and yours is { $own_role }
    .hint = ask an administrator
wrong_demo_link = this is not the link of the demo that is running
    .hint = open the link that the demo printed when it started
several_people_fit = more than one person matches
    .hint = try { $people }
too_many_sign_ins = There have been too many tries. Wait a minute, and try again.
passwords_differ = The two passwords differ. Type the same one twice.
try_part_of_name = try part of a name, or a card's number
holiday_exists = this day is a holiday already
    .hint = remove the existing holiday first
window_has_no_day = tick at least one day, or remove these hours
window_needs_time = give a time, such as 08:30
unknown_site_mode = the mode must be release or lockdown
ticket_day_is_past = This day is in the past, so the tickets would never work.
tickets_need_group = Tick a group that opens a lane. Otherwise the tickets will not work.
pin_set_and_removed = Type a new PIN or remove the PIN. You cannot do both.
reader_offline = the reader at { $door } is offline
    .hint = choose another reader
card_not_held = nobody has the card { $card }, but { $person } matches this number
    .hint = type the card to block as it is written here; this person has { $cards }
unknown_action = the form does not say what to do

## Forms of the finish

organiser_only = only the organiser can do this
    .hint = use the computer at the finish, or open the helpers' link, which is under Event, Settings on that computer
run_has_runner = this run is saved for { $name } already
    .hint = to give it to somebody else, open it under Runs
runner_entered_already = a runner with this name, club and card is entered already
    .hint = save again to enter a second one
starter_missing = type a name or a card
unknown_runner_state = a runner can be marked only as entered, started, not_started or back
runner_marked_meanwhile = meanwhile, { $runner } has been marked as "{ $state }"
    .hint = look at the list again
doubts_changed = the reasons why a read may be missing have changed
    .hint = read them again
not_a_unit_code = "{ $text }" is not a unit's code, from 1 to 249
unit_code_missing = type the unit's code
not_seconds = "{ $text }" is not a number of seconds
points_without_score = Only a score course has points, a time limit or a penalty. Choose Score, or remove these values.
course_exists = there is already a course with this name
    .hint = choose another name
