# The sections and the tabs of the console. They must be short.

section_now = Now
section_people = People
section_rules = Rules
section_journal = Journal
section_tickets = Tickets
section_devices = Devices
section_sites = Sites
section_accounts = Accounts
tab_everybody = Everybody
tab_blocked_cards = Blocked cards
tab_import = Import
tab_groups = Groups
tab_schedules = Schedules
tab_holidays = Holidays
tab_doors = Doors
tab_why = Why?
tab_events = Events
tab_attendance = Attendance
tab_roll_call = Roll call
tab_users = Users
tab_tokens = Tokens
label_person_name = Name
# The name with which somebody signs in.
label_user_name = Name
your_account = Your account
