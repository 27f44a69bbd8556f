## Changes to the site file, as the journal describes them

line_added = line { $name } was added
line_changed = the settings of line { $name } were changed
line_removed = line { $name } was removed, with its doors
door_added = door { $name } was added
door_changed = the settings of door { $name } were changed
door_removed = door { $name } was removed
doors_named = the names and directions of doors were set
door_took_place = door { $name } is now where door { $other } was, and keeps its own rules
door_renamed = door { $old } is now called { $new }
controller_renamed = controller { $old } is now called { $new }
group_renamed = group { $old } is now called { $new }
schedule_renamed = schedule { $old } is now called { $new }
# The names are those of Soyal controllers.
adoption_allowed = Badgewire may now remove unknown users from { $names }
adoption_ended = Badgewire may no longer remove unknown users from { $names }
general_settings_changed = the general settings were changed
backup_settings_changed = the settings of backups were changed
broker_changed = the settings of the MQTT broker were changed
broker_removed = the MQTT broker was removed
webhook_saved = the settings of webhook { $name } were saved
webhook_removed = webhook { $name } was removed

## Why a change is refused

name_missing = type a name
name_in_use = the name "{ $name }" is in use
    .hint = choose another name
name_has_old_rules = there are still rules for an earlier door "{ $name }"
    .hint = choose another name, or first delete those rules under Settings
key_only_in_file = { $key } can be changed only in the site file itself
not_input_numbers = "{ $text }" is not a list of inputs such as 1, 3
no_such_webhook = there is no webhook "{ $name }"
door_still_released = door { $door } is unlocked by a release, and nothing would lock it again
    .hint = end the release first
port_has_line = line { $line } already uses this port
    .hint = to connect another device to that line, add a door to it under Settings
nothing_scanned = the search has found no device, or its devices have been added already
site_file_unwritable = cannot save the site file { $path }: { $error }
    .hint = check that the disk is not full, and that the gateway may write in that folder
site_file_empty = the site file { $path } is empty
site_file_not_taken_up = the gateway keeps its earlier settings: { $why }
lines_not_restarted = the change is saved, but the gateway has not started to use it yet
    .hint = look in the journal for the cause

## Backups

backup_made = a backup was saved in { $path }
backup_failed = the automatic backup failed: { $why }
backup_folder_missing = the backup folder { $folder } does not exist
    .hint = plug in its drive, or choose another folder
no_such_backup = the backup folder has no file "{ $name }"
upload_is_no_backup = this file is not a backup that this version of Badgewire can read, or it is damaged
database_still_in_use = a long job is still using the database
    .hint = try again in a few minutes
