## Accounts and tokens

first_admin_created = account { $name } created, as the first administrator
password_length = a password must have { $least } to { $most } characters
    .hint = a few unrelated words make a good password
# $error is English text from the system or from a library.
cannot_hash = cannot hash the password: { $error }
account_exists = there is already an account { $name }
    .hint = choose another name
link_expired = this link has been used, or has expired
    .hint = ask an administrator for a new one, or run `badgewire accounts reset NAME`
# $role is cashier, viewer, operator or admin.
account_created = account { $name } created, with role { $role }
last_admin = { $name } is the only administrator who can sign in
    .hint = first make somebody else an administrator, and wait until they have chosen a password
password_reset = the password of account { $name } was reset
link_changed = the link of { $name } has changed since this page was shown
    .hint = reload the page, and then make a new link
# $role is cashier, viewer, operator or admin.
role_changed = account { $name } has the role { $role }
account_removed = account { $name } removed
password_changed = account { $name } has a new password
# $role is cashier, viewer, operator or admin.
token_created = token { $name } created, with role { $role }
token_exists = there is already a token { $name }
    .hint = revoke it, or choose another name
token_revoked = token { $name } revoked
not_your_password = this is not your password
wrong_name_or_password = the name or the password is wrong
