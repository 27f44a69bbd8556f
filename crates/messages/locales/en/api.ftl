## Filters, conditions and repeated requests

no_such_filter = this page has no filter "{ $name }"
    .hint = remove it from the address
filter_given_twice = the address has the filter "{ $name }" more than once
    .hint = give it only once
unknown_parameter = this route has no parameter "{ $name }"
route_takes_no_parameters = send the request without a query
epoch_needs_after = epoch has no effect without after
    .hint = give the seq of your last event as after
route_takes_no_condition = this route cannot check If-Match or If-None-Match, so nothing was done
    .hint = send the request without that header
precondition_failed = the record is not as If-Match or If-None-Match expects, so nothing was done
    .hint = read it again, and send its new ETag with the quotes
bad_idempotency_key = send one Idempotency-Key of 1 to { $most } characters
idempotency_key_reused = this Idempotency-Key was used for another request, so nothing was done
    .hint = use a new key for each request
request_interrupted = the first request with this Idempotency-Key was interrupted, and may have been carried out
    .hint = check that, and use a new key if it was not
response_not_kept = this request was already answered with the status { $status }, but that response is not kept
    .hint = read the current state; the request was not carried out again
nobody_has_id = nobody has the id "{ $id }"
id_is_empty = the id in the path is empty
id_differs_from_path = the id in the body differs from the id in the path
    .hint = leave it out; to change an id, use PATCH people/NUMBER
import_without_new_groups = leave out create_groups, and ask an administrator to create the groups

## MQTT 3.1.1

# "It" is the broker.
broker_returns_no_echo = it does not send back a test message on { $topic }; let this user write and read the site's topics in its access rules
