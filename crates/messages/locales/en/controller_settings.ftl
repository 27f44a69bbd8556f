## The names of a Soyal controller's own settings

own_relay_time = Time that the lock stays open (relay time)
own_close_delay = Time that the door may stay open
own_auto_lock = Lock as soon as the door closes
own_exit_button = The exit button works
own_forced_alarm = A forced door sets off the alarm relay
own_closing_stops_alarm = Closing the door stops the alarm
own_bell = The key # is a door bell
own_anti_passback = The controller's own anti-passback
own_entry = For that anti-passback, this is the way in
own_skip_pin = Do not ask for the PIN after a card
own_free_cards = Any card opens the door
own_open_zones = The controller's own open zones unlock the door
own_mode = Mode
own_alarm_relay_time = Time that the alarm relay stays on
own_alarm_delay = Delay before an alarm

## One setting in a list. $label is one of the names above.

own_setting_is = { $label } = { $value }
own_setting_is_on = { $label } = yes
own_setting_is_off = { $label } = no
own_setting_is_unset = { $label } = as in the controller
own_settings_other = other settings ({ $names })

## Wrong settings. $key is a key of the site file.

own_setting_unknown = "{ $key }" is not a setting of a controller; use one of { $keys }
own_setting_of_sub_reader = { $key } cannot be set for the door of a sub-reader; set it at the sub-reader itself
own_setting_not_on_dialect = { $key } cannot be set with dialect { $dialect }; leave it out, and use the controller's keypad
own_setting_not_a_time = { $key } takes a time in seconds, such as 5 or 2.5
    .console = type a time in seconds, such as 5 or 2.5
own_setting_whole_seconds = on the E series, { $key } takes whole seconds from 0 to 255
    .console = the E series takes only whole seconds from 0 to 255
own_setting_too_long = { $key } can be at most 655 seconds
    .console = this time can be at most 655 seconds
own_relay_time_too_short = the relay time must be at least 0.1s; with 0, a card would leave the door unlocked
own_mode_unknown = the mode must be 4, 6 or 8
own_settings_of_doors_differ = this door and "{ $other }" give different values to a setting of their whole controller; set it at only one of them
own_settings_need_controller = "{ $name }" is not on a Soyal controller, so its device keeps no settings
own_settings_unavailable = these settings cannot be set for this door, because of its series or its reader: { $names }

## In the journal. $settings is a list of settings with their values.

own_settings_edited = changed the controller settings of "{ $name }": { $settings }
own_settings_changed = settings were changed at the controller: { $settings }
own_settings_written = it has got the settings of the site: { $settings }
own_settings_restored = it was wiped or replaced, and has got its settings back: { $settings }
own_settings_not_kept = the controller did not keep these settings, so set them at its keypad or choose other values: { $settings }

## Whether a controller has its settings

own_settings_unreadable = the controller's settings cannot be read, so the gateway neither writes nor remembers them; set them at its keypad, and set none for the site
own_settings_confirmed = the controller had all its settings when it was last read
own_settings_working = the settings are not confirmed yet; the gateway is reading or writing the controller
own_settings_wait_for_gateway = the settings are not confirmed yet, because no gateway is running; run `badgewire sync` or `badgewire serve`
own_settings_wait_for_controller = the settings are not confirmed yet, because the controller does not answer; it gets them when it is back
own_settings_only_observed = the settings are not written, because this gateway only observes
own_settings_not_adopted = the settings are not written until Badgewire has taken charge of this controller
own_settings_handed_back = the settings are not written, because the controllers have been handed back

## The page of a door's settings

own_settings_title = Controller settings of { $door }
own_settings_intro = What you set here stays, even if somebody changes it at the keypad. The other settings are remembered from the controller. A replacement gets all of them.
own_settings_of_door = This door
own_settings_of_controller = All doors of controller { $controller }
own_settings_not_set = As in the controller
own_setting_found = In the controller: { $value }
own_setting_pending = Pending: { $value }
own_settings_pending = These settings are not written yet: { $settings }
own_settings_hidden = The controller's master password and its shared password are remembered too, and are never shown.
own_settings_saved = The settings are saved. This page shows when the controller has them.
own_relay_time_hint = In seconds, for example 5. Leave a time empty to keep what the controller has.
own_close_delay_hint = This is for the controller's own alarm. The door needs a contact.
own_exit_button_hint = Choose No only if people have another way out.
own_anti_passback_hint = A card must go in and out in turn. Switch it on for both a way in and a way out of this controller, or each card works only once.
own_override_hint = With Yes, the controller lets in more people than your rules do.
own_mode_hint = 8: a PIN is typed alone. 4: the slot number comes before the PIN. 6: the controller ignores your people, and one shared password opens.
