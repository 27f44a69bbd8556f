## MQTT and webhooks

# The console puts entry_broker or entry_webhook in place of $name.
connection_restored = { $name }
# $error is English text from the system. A translation should first say that the connection failed.
connection_failed = { $error }
# $error is English text from the system or from a library.
certificate_refused = { $error }; check the name in the certificate, and set ca to the certificate that signed it
# Here and below, "it" is the broker or the webhook.
broker_refuses_discovery = it refuses Home Assistant's discovery; allow that, or set home_assistant = false in [mqtt]
command_retained = the gateway never obeys a retained command; clear it on the broker
command_too_late = the command arrived too late
command_unknown = the command must be PRESS
broker_refuses_login = it refused the user name or the password; check them in [mqtt]
# $reason is the broker's code, in English.
broker_refuses_connection = it refused the connection ({ $reason }); the broker must support MQTT 5 or 3.1.1
site_name_in_use = another gateway has connected under the same name; give each gateway its own site name in [mqtt]
broker_silent = it does not answer
# $reason is the broker's code, in English.
broker_refuses_topic = it refuses messages on { $topic } ({ $reason }); check its access rules
broker_refuses_subscription = it refuses the subscription to { $filter }; check its access rules
certificates_unusable = cannot use the certificates in { $path }: { $why }
    .hint = set ca to a PEM file that this user may read
no_certificate_in_file = the file has no certificate
# $timeout is a time such as 10s.
webhook_silent = it did not answer within { $timeout }
webhook_gone = it answered 410 Gone, so nothing is sent to it until the gateway starts again
# $status is an HTTP status, in English.
webhook_moved = it answered { $status }; put the new url in the site file
# $status is an HTTP status, in English.
webhook_refuses = it answered { $status }

## A head office and its sites

gathered_not_stored = events from the sites cannot be stored, so head office will ask for them again later: { $error }
shared_rules_unusable = head office's people and rules cannot be applied: { $error }
# $error is English text from the system or from a library.
shared_rules_unreadable = { $error }
    .hint = run the same release of Badgewire at this site and at head office
entry_unreadable = this release of Badgewire cannot read the event; see the site's own journal
# Here and below, "they" are the people and rules of head office.
shared_rules_too_new = they have format { $format }, which this release cannot read
    .hint = use a newer badgewire here
shared_rules_of_other_database = they come from another database than before
    .hint = start head office on its own database, or run badgewire sites claim there
shared_rules_too_old = they are older than those that this site already has
    .hint = start head office; if its database was replaced with an old copy, use badgewire restore instead
sites_claimed = sites claimed: { $names }
site_still_online = site { $name } is online
    .hint = stop its gateway first
site_forgotten = site { $name } forgotten
