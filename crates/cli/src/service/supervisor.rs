//! The process that Windows starts as the service. It runs `badgewire serve`, logs all that it prints, and starts it
//! again whenever it ends.

use super::{NAME, log_file};
use crate::failure::Failure;
use crate::signal::STOP_AT_END_OF_INPUT;
use badgewire_messages::{Message, message};
use std::io::{self, BufRead, BufReader};
use std::os::windows::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::OnceLock;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};
use windows_service::service::{
    ServiceControl, ServiceControlAccept, ServiceExitCode, ServiceState, ServiceStatus, ServiceType,
};
use windows_service::service_control_handler::{self, ServiceControlHandlerResult};
use windows_service::service_dispatcher;

/// A gateway that has not stopped after this long is killed.
pub const STOP_TIME: Duration = Duration::from_secs(20);
/// The pause before each new start grows by this much, up to the longest pause.
const PAUSE_STEP: Duration = Duration::from_secs(1);
const LONGEST_PAUSE: Duration = Duration::from_secs(5);
/// The gateway gets no console, and so no console events.
const DETACHED_PROCESS: u32 = 0x8;

/// Windows calls [`service_main`] without the arguments of the program.
static SITE_FILE: OnceLock<PathBuf> = OnceLock::new();

enum Event {
    StopRequested,
    GatewayEnded,
}

pub fn run(site_file: PathBuf) -> Result<(), Failure> {
    SITE_FILE.get_or_init(|| site_file);
    service_dispatcher::start(NAME, service_main).map_err(|_| Failure::usage(message!(not_run_as_service)))
}

extern "system" fn service_main(_count: u32, _arguments: *mut *mut u16) {
    let Some(site_file) = SITE_FILE.get() else { return };
    let (sender, events) = mpsc::channel();
    let supervisor = Supervisor { site_file, log: log_file::path(site_file), sender, events };
    if let Err(error) = supervisor.serve_windows() {
        supervisor.note(&super::manage::failed(error).message);
        // Windows starts a service again if its process ends without saying that it has stopped.
        std::process::exit(1);
    }
}

struct Supervisor<'a> {
    site_file: &'a Path,
    log: PathBuf,
    sender: Sender<Event>,
    events: Receiver<Event>,
}

impl Supervisor<'_> {
    fn note(&self, message: &Message) {
        // The doors must work even if the log cannot be written.
        let _ = log_file::append(&self.log, format!("{:.6} {message}", jiff::Timestamp::now()).as_bytes());
    }

    fn serve_windows(&self) -> windows_service::Result<()> {
        let sender = self.sender.clone();
        let handle = service_control_handler::register(NAME, move |control| match control {
            ServiceControl::Stop | ServiceControl::Shutdown => {
                let _ = sender.send(Event::StopRequested);
                ServiceControlHandlerResult::NoError
            }
            ServiceControl::Interrogate => ServiceControlHandlerResult::NoError,
            _ => ServiceControlHandlerResult::NotImplemented,
        })?;
        let report = |state| {
            handle.set_service_status(ServiceStatus {
                service_type: ServiceType::OWN_PROCESS,
                current_state: state,
                controls_accepted: match state {
                    ServiceState::Running => ServiceControlAccept::STOP | ServiceControlAccept::SHUTDOWN,
                    _ => ServiceControlAccept::empty(),
                },
                exit_code: ServiceExitCode::NO_ERROR,
                checkpoint: 0,
                wait_hint: if state == ServiceState::StopPending { STOP_TIME } else { Duration::ZERO },
                process_id: None,
            })
        };
        report(ServiceState::Running)?;
        self.note(&message!(service_started, version = env!("CARGO_PKG_VERSION")));
        self.keep_gateway_running(&|| drop(report(ServiceState::StopPending)));
        self.note(&message!(service_stopped));
        report(ServiceState::Stopped)
    }

    /// Returns when Windows has asked for a stop, and the gateway has ended.
    fn keep_gateway_running(&self, on_stop: &dyn Fn()) {
        let mut pause = Duration::ZERO;
        loop {
            let (start, mut is_stopping) = (Instant::now(), false);
            let result = self.run_gateway(|| {
                is_stopping = true;
                on_stop();
            });
            self.note(&match result {
                Ok(status) => message!(service_gateway_ended, status),
                Err(error) => message!(service_gateway_not_started, error),
            });
            let has_run = start.elapsed() > Duration::from_secs(60);
            pause = if has_run { PAUSE_STEP } else { LONGEST_PAUSE.min(pause + PAUSE_STEP) };
            if is_stopping || matches!(self.events.recv_timeout(pause), Ok(Event::StopRequested)) {
                return;
            }
        }
    }

    /// Runs the gateway until it ends by itself, or Windows asks for a stop.
    fn run_gateway(&self, on_stop: impl FnOnce()) -> io::Result<ExitStatus> {
        let (output, writer) = io::pipe()?;
        let mut gateway = Command::new(std::env::current_exe()?)
            .args(["serve", "--config"])
            .arg(self.site_file)
            .current_dir(self.site_file.parent().unwrap_or(self.site_file))
            .env(STOP_AT_END_OF_INPUT, "1")
            .creation_flags(DETACHED_PROCESS)
            .stdin(Stdio::piped())
            .stdout(writer.try_clone()?)
            .stderr(writer)
            .spawn()?;
        let (log, sender) = (self.log.clone(), self.sender.clone());
        std::thread::Builder::new().spawn(move || {
            for line in BufReader::new(output).split(b'\n').map_while(Result::ok) {
                let _ = log_file::append(&log, &line);
            }
            let _ = sender.send(Event::GatewayEnded);
        })?;
        if matches!(self.events.recv(), Ok(Event::StopRequested)) {
            on_stop();
            drop(gateway.stdin.take());
            loop {
                match self.events.recv_timeout(STOP_TIME) {
                    Ok(Event::StopRequested) => {}
                    Ok(Event::GatewayEnded) => break,
                    Err(RecvTimeoutError::Timeout | RecvTimeoutError::Disconnected) => {
                        gateway.kill()?;
                        break;
                    }
                }
            }
        }
        gateway.wait()
    }
}
