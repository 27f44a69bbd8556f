# Signing in to the console, and its pages about accounts and tokens.

## Signing in

sign_in_title = Sign in
sign_in_button = Sign in
sign_in_password = Password
sign_in_demo = This is the demo. Open the link that `badgewire demo` printed.
sign_in_no_admin = There is no administrator yet. Start Badgewire again on its own computer, and open the link that it shows. The command `badgewire accounts add NAME --role admin` also gives a link.
sign_in_lost_password = Lost your password? Ask an administrator. Or start Badgewire again on its own computer, and choose "I have lost my password". The command `badgewire accounts reset NAME` does the same.
sign_out_button = Sign out
sign_out_done = You are signed out.

## Choosing a password

welcome_title = Welcome
welcome_user = Choose a password. Your name for signing in is { $name }.
welcome_first_admin = Make the administrator's account for this site. You can add colleagues afterwards.
welcome_your_name = Your name
welcome_button_save = Save and sign in
welcome_button_admin = Make the administrator
welcome_password_saved = Your password is saved.
password_hint = At least { $count } characters. A few unrelated words make a good password.
password_repeat = Repeat the password

## The user's own account

own_role_viewer = You are a viewer, so you can read but cannot change anything.
own_role_operator = You are an operator, so you can manage people, tickets and doors.
own_role_admin = You are an administrator, so you can do everything.
theme_title = Appearance
theme_of_device = Same as this device
theme_light = Light
theme_dark = Dark
own_password_title = Change your password
own_password_current = Current password
own_password_new = New password
own_password_button = Change the password
own_password_changed = Your password is changed, and you are signed out everywhere else.

## Roles

role_label = Role
role_viewer = Viewer
role_operator = Operator
role_admin = Admin
role_hint = A viewer can only read. An operator can also manage people, tickets and doors. An admin can also set rules, import files, and make accounts and tokens.

## Users of the console

# It marks the user's own account.
users_you = You
users_no_password = No password yet
users_role_of = Role of { $name }
# A button that saves the chosen role.
users_set_role = Set
# Screen readers say this after the button Set.
users_set_role_what = the role of { $name }
# $role is cashier, viewer, operator or admin.
users_role_is_set = { $name } has the role { $role }.
users_new_link = New link
users_new_link_question = Make a new link for { $name }?
users_new_link_effect = Their password stops working. They open the link to choose a new password.
users_send_link = Send this link to { $name }. They open it to choose a password. The link works once, and is valid for { $days } days.
users_remove_question = Remove the account { $name }?
users_remove_effect = Its user is signed out immediately.
users_removed = The account { $name } is removed.
users_form_title = Add a user
users_button_add = Add and make their link

## Tokens of the API

tokens_empty = No tokens
tokens_empty_advice = A token lets another program, such as payroll, use the API. Make one below.
# The heading above the day on which a token was made.
tokens_made = Made
tokens_button_revoke = Revoke
tokens_revoke_question = Revoke the token { $name }?
tokens_revoke_effect = Programs that use this token lose access immediately.
tokens_revoked = The token { $name } is revoked.
tokens_form_title = Make a token
tokens_button_make = Make the token
tokens_copy_now = Copy the token { $name } now. It cannot be shown again.
