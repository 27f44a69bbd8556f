## Starting from Explorer on Windows

windows_folder_unknown = Windows does not say where its folder { $name } is
data_folder_unusable = cannot use the folder { $folder }: { $error }
    .hint = sign in to Windows as the user who first started Badgewire, or choose another folder with `badgewire setup --config FILE`
press_enter_to_close = Press Enter to close this window.

## The Windows service

service_needs_windows = this command is only for Windows
    .hint = on Linux, systemd runs the gateway; install the Debian package, and run `sudo badgewire-setup` or `sudo systemctl enable --now badgewire`
service_not_installed = the service is not installed
    .hint = run `badgewire service install`
service_manager_failed = the service manager of Windows reports an error: { $error }
service_being_removed = Windows has not finished removing the earlier service
    .hint = close the Services window and the Task Manager, and try again
service_stuck = the service has not finished starting or stopping after { $seconds } s
    .hint = read badgewire.log, which is beside the site file
service_did_not_start = the service stopped as soon as it was started
    .hint = read badgewire.log, which is beside the site file
not_run_as_service = only the service manager of Windows can run this command
    .hint = use `badgewire service start`, or run the gateway in this window with `badgewire serve`
program_not_copied = cannot copy the program to { $path }: { $error }
    .hint = check that the disk has room, and that a virus scanner has not blocked the file
program_not_removed = { $path } is in use, so it was not deleted
    .hint = delete it when it has ended
elevation_refused = nothing was changed, because Windows did not give the rights of an administrator
    .hint = try again, and answer Yes when Windows asks; you may need an administrator's password
elevation_failed = cannot ask Windows for the rights of an administrator: { $error }
    .hint = right-click the program or the terminal, and choose "Run as administrator"
elevated_command_failed = the command failed when it ran with the rights of an administrator ({ $status })
    .hint = check that the site file is on a disk of this computer; to see the error, run the command in a terminal that you opened with "Run as administrator"

## The log of the Windows service

service_started = the service has started, with badgewire { $version }
service_stopped = the service has stopped
service_gateway_ended = the gateway has ended ({ $status })
service_gateway_not_started = cannot start the gateway: { $error }
