//! Installs, starts, stops and removes the service, through the service manager of Windows.

use super::NAME;
use super::supervisor::STOP_TIME;
use crate::report::Report;
use badgewire_messages::{Error, Result, message};
use badgewire_storage::files;
use known_folders::{KnownFolder, get_known_folder_path};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use windows_service::Error::Winapi;
use windows_service::service::{
    Service, ServiceAccess, ServiceAction, ServiceActionType, ServiceErrorControl, ServiceFailureActions,
    ServiceFailureResetPeriod, ServiceInfo, ServiceStartType, ServiceState, ServiceType,
};
use windows_service::service_manager::{ServiceManager, ServiceManagerAccess};

const ERROR_SERVICE_DOES_NOT_EXIST: i32 = 1060;
const ERROR_SERVICE_MARKED_FOR_DELETE: i32 = 1072;
const WAIT_TIME: Duration = STOP_TIME.saturating_add(Duration::from_secs(10));

pub fn failed(error: windows_service::Error) -> Error {
    Error::unavailable(match error {
        Winapi(error) if error.raw_os_error() == Some(ERROR_SERVICE_MARKED_FOR_DELETE) => {
            message!(service_being_removed)
        }
        Winapi(error) => message!(service_manager_failed, error),
        error => message!(service_manager_failed, error),
    })
}

fn manager(access: ServiceManagerAccess) -> windows_service::Result<ServiceManager> {
    ServiceManager::local_computer(None::<&str>, ServiceManagerAccess::CONNECT | access)
}

pub fn lacks_rights() -> bool {
    matches!(manager(ServiceManagerAccess::CREATE_SERVICE), Err(Winapi(error)) if error.kind() == io::ErrorKind::PermissionDenied)
}

/// Opens the service, if it is installed.
fn find(access: ServiceAccess) -> Result<Option<Service>> {
    let manager = manager(ServiceManagerAccess::empty()).map_err(failed)?;
    match manager.open_service(NAME, ServiceAccess::QUERY_STATUS | access) {
        Err(Winapi(error)) if error.raw_os_error() == Some(ERROR_SERVICE_DOES_NOT_EXIST) => Ok(None),
        result => result.map(Some).map_err(failed),
    }
}

fn open(access: ServiceAccess) -> Result<Service> {
    find(access)?.ok_or_else(|| Error::not_found(message!(service_not_installed)))
}

/// Waits until the service is neither starting nor stopping, and returns whether it then runs.
fn is_running(service: &Service) -> Result<bool> {
    let start = Instant::now();
    while start.elapsed() < WAIT_TIME {
        match service.query_status().map_err(failed)?.current_state {
            ServiceState::StartPending | ServiceState::StopPending => {}
            state => return Ok(state != ServiceState::Stopped),
        }
        std::thread::sleep(Duration::from_millis(100));
    }
    Err(Error::unavailable(message!(service_stuck, seconds = WAIT_TIME.as_secs())))
}

pub fn start() -> Result<()> {
    let service = open(ServiceAccess::START)?;
    if !is_running(&service)? {
        service.start::<&str>(&[]).map_err(failed)?;
    }
    if is_running(&service)? { Ok(()) } else { Err(Error::unavailable(message!(service_did_not_start))) }
}

pub fn stop() -> Result<()> {
    let (service, start) = (open(ServiceAccess::STOP)?, Instant::now());
    if is_running(&service)? {
        service.stop().map_err(failed)?;
    }
    // The service needs a moment before it says that it is stopping.
    while is_running(&service)? {
        if start.elapsed() > WAIT_TIME {
            return Err(Error::unavailable(message!(service_stuck, seconds = WAIT_TIME.as_secs())));
        }
        std::thread::sleep(Duration::from_millis(100));
    }
    Ok(())
}

/// The folder of the service's copy of the program. Only administrators can write there.
fn program_folder() -> Result<PathBuf> {
    let programs = get_known_folder_path(KnownFolder::ProgramFiles);
    Ok(programs.ok_or(message!(windows_folder_unknown, name = "Program Files"))?.join("Badgewire"))
}

/// Puts a copy of this program at `target`. The bytes are copied, so that the copy has the permissions of its folder.
fn copy_program(target: &Path) -> io::Result<()> {
    let program = fs::read(std::env::current_exe()?)?;
    if fs::read(target).is_ok_and(|installed| installed == program) {
        return Ok(());
    }
    let (new, old) = (target.with_extension("new"), target.with_extension("old"));
    target.parent().map_or(Ok(()), fs::create_dir_all)?;
    let mut file = File::create(&new)?;
    file.write_all(&program).and_then(|()| file.sync_all())?;
    drop(file);
    // A program that is running cannot be replaced or deleted, but it can be renamed.
    if target.exists() {
        files::rename(target, &old)?;
    }
    files::rename(&new, target).inspect_err(|_| drop(fs::rename(&old, target)))?;
    let _ = fs::remove_file(old);
    Ok(())
}

fn register(program: PathBuf, site_file: &Path) -> windows_service::Result<()> {
    let info = ServiceInfo {
        name: NAME.into(),
        display_name: "Badgewire gateway".into(),
        service_type: ServiceType::OWN_PROCESS,
        start_type: ServiceStartType::AutoStart,
        error_control: ServiceErrorControl::Normal,
        executable_path: program,
        launch_arguments: vec!["service".into(), "run".into(), "--config".into(), site_file.into()],
        dependencies: Vec::new(),
        account_name: None,
        account_password: None,
    };
    // Only somebody who may start the service may have Windows restart it.
    let access = ServiceAccess::CHANGE_CONFIG | ServiceAccess::START;
    let manager = manager(ServiceManagerAccess::CREATE_SERVICE)?;
    let service = match manager.open_service(NAME, access) {
        Ok(service) => service.change_config(&info).map(|()| service)?,
        Err(_) => manager.create_service(&info, access)?,
    };
    service.set_description("Runs the doors of a site, and serves its web console.")?;
    // The service restarts the gateway, and Windows restarts the service. It repeats the last action for ever.
    let restart = ServiceAction { action_type: ServiceActionType::Restart, delay: Duration::from_secs(2) };
    service.update_failure_actions(ServiceFailureActions {
        reset_period: ServiceFailureResetPeriod::After(Duration::from_secs(24 * 3600)),
        reboot_msg: None,
        command: None,
        actions: Some(vec![restart; 3]),
    })
}

/// Installs and starts the service. One that is installed already is stopped, and gets this program and site file.
pub fn install(site_file: &Path) -> Result<()> {
    let program = program_folder()?.join("badgewire.exe");
    // The doors keep working if the copy fails, because the old service is stopped only after it.
    copy_program(&program)
        .map_err(|error| Error::unavailable(message!(program_not_copied, path = program.display(), error)))?;
    register(program.clone(), site_file).map_err(failed)?;
    stop()?;
    let _ = fs::remove_file(program.with_extension("old"));
    start()
}

pub fn uninstall() -> Result<()> {
    if let Some(service) = find(ServiceAccess::DELETE)? {
        stop()?;
        service.delete().map_err(failed)?;
    }
    // The service's process ends a moment after it has said that it has stopped.
    let (folder, start) = (program_folder()?, Instant::now());
    let program = folder.join("badgewire.exe");
    while fs::remove_file(&program).is_err() && program.exists() && start.elapsed().as_secs() < 3 {
        std::thread::sleep(Duration::from_millis(100));
    }
    let _ = (fs::remove_file(program.with_extension("old")), fs::remove_dir(folder));
    if program.exists() {
        crate::out::warn(message!(program_not_removed, path = program.display()));
    }
    Ok(())
}

pub fn status() -> Result<Report> {
    let report = Report::new("service");
    let Some(service) = find(ServiceAccess::QUERY_CONFIG)? else {
        return Ok(report.field("state", "not installed"));
    };
    let state = match service.query_status().map_err(failed)?.current_state {
        ServiceState::Stopped => "stopped",
        ServiceState::StartPending => "starting",
        ServiceState::StopPending => "stopping",
        _ => "running",
    };
    let command = service.query_config().map_err(failed)?.executable_path;
    Ok(report.field("state", state).field("command", command.display().to_string()))
}
