//! Opens serial ports, and explains why one does not open.

use crate::{Error, ErrorKind};
use badgewire_proto::{Format, Serial};
use serial2_tokio::{SerialPort, Settings, StopBits};
use std::fs::File;
use std::io;
use std::path::Path;

/// Always eight data bits and no parity. 7E1 is the same bits on the wire, and with the parity
/// checked in software an error reaches the driver on every platform.
pub(super) fn open(path: &Path, serial: Serial) -> Result<(SerialPort, Option<File>), Error> {
    let configure = |mut settings: Settings| {
        settings.set_raw();
        settings.set_baud_rate(serial.baud())?;
        settings.set_stop_bits(if serial.format() == Format::EightNoneTwo {
            StopBits::Two
        } else {
            StopBits::One
        });
        Ok(settings)
    };
    let opened = lock(path).and_then(|lock| Ok((SerialPort::open(path, configure)?, lock)));
    let (port, lock) = opened.map_err(|error| explain(path, &error))?;
    // Some readers draw their power from these. A port that lacks them is still usable.
    let _ = (port.set_dtr(true), port.set_rts(true));
    Ok((port, lock))
}

pub(super) fn is_pseudo_terminal(path: &Path) -> bool {
    let is_pty = |path: &str| {
        path.starts_with("/dev/pts/") || cfg!(target_os = "macos") && path.starts_with("/dev/ttys")
    };
    path.canonicalize().is_ok_and(|path| is_pty(&path.to_string_lossy()))
}

/// Takes the advisory lock that other serial programs use, before any setting is touched.
#[cfg(unix)]
fn lock(path: &Path) -> io::Result<Option<File>> {
    use rustix::fs::{Mode, OFlags};
    if is_named_by_lock_file(path) {
        return Err(io::ErrorKind::ResourceBusy.into());
    }
    let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::NONBLOCK | OFlags::CLOEXEC;
    let file = File::from(rustix::fs::open(path, flags, Mode::empty())?);
    file.try_lock()?;
    Ok(Some(file))
}

/// Windows gives a port to one program at a time.
#[cfg(not(unix))]
fn lock(_path: &Path) -> io::Result<Option<File>> {
    Ok(None)
}

/// Older programs, such as minicom, lock a port with a file that holds their process id.
#[cfg(unix)]
fn is_named_by_lock_file(path: &Path) -> bool {
    let holder = || {
        let name = path.canonicalize().ok()?.file_name()?.to_str()?.to_owned();
        std::fs::read_to_string(format!("/var/lock/LCK..{name}")).ok()?.trim().parse::<u32>().ok()
    };
    holder().is_some_and(|id| Path::new(&format!("/proc/{id}")).exists())
}

fn explain(path: &Path, error: &io::Error) -> Error {
    let port = path.display();
    match error.kind() {
        io::ErrorKind::NotFound => {
            let present: Vec<_> =
                super::ports().into_iter().flatten().map(|port| port.path.display().to_string()).collect();
            let present = if present.is_empty() {
                "this machine has no serial port now".into()
            } else {
                format!("the ports now are {}", present.join(", "))
            };
            Error::new(ErrorKind::Missing, format!("port {port} does not exist"))
                .with_hint(format!("check the name, and that the adapter is plugged in; {present}"))
        }
        io::ErrorKind::PermissionDenied if cfg!(unix) => {
            let group = group_of(path).unwrap_or_else(|| "dialout".into());
            Error::new(ErrorKind::Denied, format!("no permission to open {port}")).with_hint(format!(
                "join the group {group} (sudo usermod -aG {group} $USER), then log in again"
            ))
        }
        // Windows reports a port in use as access denied.
        io::ErrorKind::WouldBlock | io::ErrorKind::ResourceBusy | io::ErrorKind::PermissionDenied => {
            Error::new(ErrorKind::Busy, format!("port {port} is busy: another program has it open"))
                .with_hint(
                    "close the other program, such as a terminal, the vendor's software or another badgewire",
                )
        }
        _ => Error::new(ErrorKind::Unusable, format!("cannot use {port} as a serial port: {error}"))
            .with_hint("check that it is a serial port and not a file, and that it can do this speed"),
    }
}

#[cfg(unix)]
fn group_of(path: &Path) -> Option<String> {
    let id = std::os::unix::fs::MetadataExt::gid(&path.metadata().ok()?).to_string();
    let groups = std::fs::read_to_string("/etc/group").ok()?;
    let line = groups.lines().find(|line| line.split(':').nth(2) == Some(&id))?;
    line.split(':').next().map(str::to_owned)
}

#[cfg(not(unix))]
fn group_of(_path: &Path) -> Option<String> {
    None
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn no_permission_names_the_group_that_owns_the_port() {
        let error = explain(Path::new("/dev/null"), &io::ErrorKind::PermissionDenied.into());
        assert_eq!(error.kind(), ErrorKind::Denied);
        assert!(error.hint().unwrap().contains("usermod -aG root"), "{error:?}");
    }
}
