## Ports

not_a_port = "{ $text }" is not a serial port of this computer, and not the address of a serial server
    .hint = plug in the adapter and choose it from the list, or type an address such as tcp://192.168.1.127:1621
port_not_chosen = choose a port, or type the address of a serial server
port_label = Port
port_hint = If your adapter is not in the list, plug it in and load this page again.
port_none = No serial port was found
port_address = Or the address of a serial server
port_address_hint = Fill this in only if the devices are reached over the network, for example tcp://192.168.1.127:1621.

## The start page

start_title = What do you want to do?
start_link_needed = this page opens only through the link that Badgewire shows when it starts, and that link works once
    .hint = close Badgewire, and start it again
start_site = Doors and barriers
start_site_words = Run a building or a car park with Soyal controllers, Roger readers or ADEL ticket readers.
start_new_site = Set up a site
start_open_site = Open my site
start_lost_password = I have lost my password
start_user_name = Your name for signing in
start_new_password = Choose a new password
start_service = Start it with Windows
start_service_words = The site then runs in the background, also when nobody is signed in. Windows asks for your permission.
start_service_failed = the Windows service was not installed: { $error }
start_service_silent = the Windows service is installed, but it does not answer yet
    .hint = close any other window of Badgewire, wait a minute, and then choose "Open my site"
start_race = An orienteering race
start_race_words = Read Emit cards at the finish, print split times and show results.
start_race_button = Time a race
start_demo = The demo
start_demo_words = Try Badgewire with made-up doors, people and runners. You need no devices.
start_demo_button = Open the demo
emulator_not_started = cannot start an emulator: { $error }
no_temporary_folder = cannot make a temporary folder: { $error }
    .hint = name one with --data DIR
start_stopping = Badgewire is stopping
start_back = Back

## Starting a race

start_event = Event
start_new_event = A new event
start_event_name = Name of a new event
start_courses = Course file
start_courses_hint = Export the courses as IOF XML from OCAD, Purple Pen or Condes. An earlier event needs no file, unless its courses have changed.
start_courses_missing = choose the file with the courses
start_finish_code = Code of the finish unit
start_finish_code_hint = With IOF XML and no code, the time stops at the card reader.
start_not_a_code = type a code from 1 to 250
start_public = Let phones on this network see the results
start_open_finish = Open the finish
# The name of an event that has been given none.
start_default_event = Race
