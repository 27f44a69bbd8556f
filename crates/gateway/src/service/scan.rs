//! Searches a port for devices in the background, and adds what it finds to the site file.

use super::Settings;
use crate::lines::{DRIVERS, Driver};
use crate::signal::Stop;
use crate::site_file::{Part, typed_port};
use badgewire_host::scan::{self, Device, Finding};
use badgewire_host::{Line, Port};
use badgewire_messages::{Error, Result, message};
use badgewire_storage::locked;
use std::num::NonZeroU32;
use std::sync::{Arc, Mutex};
use std::thread::JoinHandle;

/// How far a scan has got.
#[derive(Debug, Clone)]
pub struct Scan {
    pub port: Port,
    baud: Option<NonZeroU32>,
    pub percent: u8,
    /// They all have the protocol of the first that was found.
    pub devices: Vec<Device>,
    /// Devices with another protocol have answered too.
    pub is_mixed: bool,
    /// The addresses at which several devices seem to answer.
    pub shared_addresses: Vec<u8>,
    /// It is `None` while the scan runs.
    pub result: Option<Result<()>>,
}

impl Scan {
    fn driver(&self) -> Option<&'static dyn Driver> {
        let protocol = self.devices.first()?.protocol;
        DRIVERS.into_iter().find(|driver| driver.scanned_as() == protocol)
    }

    /// The word for the devices that were found.
    pub fn device_name(&self) -> &'static str {
        self.driver().map_or("", Driver::device_name)
    }

    fn note(&mut self, finding: Finding) {
        match finding {
            Finding::Progress(done, total) => self.percent = (100 * done / total.max(1)).min(100) as u8,
            Finding::Device(device) if self.devices.iter().all(|first| first.protocol == device.protocol) => {
                self.devices.push(device);
                self.devices.sort_by_key(|device| device.id);
            }
            Finding::Device(_) => self.is_mixed = true,
            Finding::SharedAddress(_, address) => self.shared_addresses.push(address),
            _ => {}
        }
    }
}

/// A scan on its own thread. Dropping this ends the scan and closes its port.
pub(super) struct Scanner {
    scan: Arc<Mutex<Scan>>,
    stop: Arc<Stop>,
    thread: Option<JoinHandle<()>>,
}

impl Scanner {
    fn start(port: Port, baud: Option<NonZeroU32>) -> std::io::Result<Self> {
        let line = baud.into_iter().fold(Line::new(port.clone()), Line::with_baud);
        let (devices, shared_addresses) = Default::default();
        let scan = Scan { port, baud, percent: 0, devices, is_mixed: false, shared_addresses, result: None };
        let (scan, stop) = (Arc::new(Mutex::new(scan)), Arc::<Stop>::default());
        let (runtime, shared) = (
            tokio::runtime::Builder::new_current_thread().enable_all().build()?,
            (scan.clone(), stop.clone()),
        );
        let thread = std::thread::Builder::new().name("scan".into()).spawn(move || {
            let (scan, stop) = shared;
            let mut note = |finding| locked(&scan).note(finding);
            let result = runtime.block_on(async {
                tokio::select! {
                    result = scan::scan(line, None, None, &mut note) => result.map_err(Error::from),
                    () = stop.requested() => Ok(()),
                }
            });
            runtime.shutdown_background();
            locked(&scan).result = Some(result);
        })?;
        Ok(Self { scan, stop, thread: Some(thread) })
    }
}

impl Drop for Scanner {
    fn drop(&mut self) {
        self.stop.request();
        let _ = self.thread.take().map(JoinHandle::join);
    }
}

/// The serial ports of this computer. Each has the text to store, which stays the same when the adapter is plugged in
/// again if the system allows, and a text to show.
pub fn ports() -> Vec<(String, String)> {
    let describe = |port: badgewire_host::PortInfo| {
        let path = port.path.display().to_string();
        let shown = port.name.map_or(path.clone(), |name| format!("{path} ({name})"));
        (port.by_id.map_or(path, |link| link.display().to_string()), shown)
    };
    // If they cannot be listed, a port can still be typed.
    badgewire_host::ports().unwrap_or_default().into_iter().map(describe).collect()
}

fn is_same_port(one: &Port, other: &Port) -> bool {
    match (one, other) {
        (Port::Serial(one), Port::Serial(other)) if cfg!(unix) => {
            one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
        }
        _ => one.to_string().eq_ignore_ascii_case(&other.to_string()),
    }
}

impl Settings<'_> {
    /// Starts a scan, unless the same one is running. It ends any other.
    pub fn start_scan(&self, port: &str, baud: Option<NonZeroU32>) -> Result<()> {
        let (port, mut scanner) = (typed_port(port)?, locked(&self.services.scanner));
        if let Some(line) = self.site.config().lines.iter().find(|line| is_same_port(&line.port, &port)) {
            return Err(Error::conflict(message!(port_has_line, line = line.name)));
        }
        let scan = scanner.as_ref().map(|scanner| locked(&scanner.scan).clone());
        if !scan.is_some_and(|scan| scan.result.is_none() && scan.port == port && scan.baud == baud) {
            *scanner = None;
            *scanner = Some(
                Scanner::start(port, baud)
                    .map_err(|error| Error::unavailable(message!(cannot_start, error)))?,
            );
        }
        Ok(())
    }

    /// The last scan, until its devices have been added.
    pub fn scan(&self) -> Option<Scan> {
        locked(&self.services.scanner).as_ref().map(|scanner| locked(&scanner.scan).clone())
    }

    pub fn forget_scan(&self) {
        *locked(&self.services.scanner) = None;
    }

    /// Ends the scan of `port`, and adds a line with a door for each device that it has found. The functions give the
    /// nth name for a line and for a door, and the first free names are used. Returns the name of the line.
    pub fn add_scanned(
        &self,
        by: &str,
        port: &str,
        line_name: impl Fn(usize) -> String,
        door_name: impl Fn(usize) -> String,
    ) -> Result<String> {
        let scan = self.scan().filter(|scan| scan.port.to_string() == port);
        let (driver, scan) = scan
            .as_ref()
            .and_then(Scan::driver)
            .zip(scan)
            .ok_or_else(|| Error::conflict(message!(nothing_scanned)))?;
        self.forget_scan();
        let config = self.site.config();
        let name = (1..).map(line_name).find(|name| config.line(name).is_err()).unwrap_or_default();
        let text = |value: Option<&dyn ToString>| value.map(ToString::to_string).unwrap_or_default();
        let parity = scan.devices.iter().any(|device| device.needs_software_parity);
        let line = [
            ("port", port.to_owned()),
            ("protocol", driver.protocol().into()),
            ("baud", text(scan.baud.as_ref().map(|baud| baud as _))),
            ("software_parity", if parity { "true" } else { "" }.into()),
        ];
        self.edit(by, message!(line_added, name), |file| {
            file.add(Part::Line(&name), &line)?;
            let mut numbers = 1..;
            for device in scan.devices.iter().filter(|_| driver.family().is_some()) {
                // Every name is refused if the database cannot be read, so the search has an end.
                let mut names = numbers.by_ref().take(100_000).map(&door_name);
                let door = names.find(|door| self.check_door_name(file, door).is_ok()).unwrap_or_default();
                let keys = [
                    ("line", name.clone()),
                    ("id", text(device.id.as_ref().map(|id| id as _))),
                    ("dialect", text(device.dialect.as_ref().map(|dialect| dialect as _))),
                ];
                file.add(Part::Door(&door), &keys)?;
            }
            Ok(())
        })?;
        Ok(name)
    }
}
