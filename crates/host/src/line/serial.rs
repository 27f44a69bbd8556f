//! Opens serial ports, and explains why one does not open.

#[cfg(windows)]
use super::com::ComPort as SerialPort;
use crate::{Error, ErrorKind};
use badgewire_proto::{Format, Serial};
#[cfg(windows)]
use serial2::{Settings, StopBits};
#[cfg(unix)]
use serial2_tokio::{SerialPort, Settings, StopBits};
use std::fs::File;
use std::io;
use std::path::Path;

/// Opens the port with eight data bits and no parity, whatever the format. 7E1 has the same bits on the wire,
/// and checking parity in software makes parity errors visible on every platform.
pub(super) fn open(path: &Path, serial: Serial) -> Result<(SerialPort, Option<File>), Error> {
    let configure = |mut settings: Settings| {
        settings.set_raw();
        // An earlier program may have left the receiver off, or the port waiting for a modem's carrier.
        #[cfg(unix)]
        {
            use rustix::termios::ControlModes;
            settings.as_termios_mut().c_cflag |= (ControlModes::CLOCAL | ControlModes::CREAD).bits();
        }
        settings.set_baud_rate(serial.baud())?;
        settings.set_stop_bits(if serial.format() == Format::EightNoneTwo {
            StopBits::Two
        } else {
            StopBits::One
        });
        Ok(settings)
    };
    let opened = lock(path).and_then(|lock| Ok((SerialPort::open(path, configure)?, lock)));
    let (port, lock) = opened.map_err(|error| explain(path, &error).with_source(error))?;
    // Some readers draw their power from DTR and RTS. A port that lacks these signals is still usable.
    #[cfg(unix)]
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
    // A port driver of Windows may report a port in use as a sharing violation.
    let is_sharing_violation = cfg!(windows) && error.raw_os_error() == Some(32);
    match if is_sharing_violation { io::ErrorKind::ResourceBusy } else { error.kind() } {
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
            Error::new(ErrorKind::Denied, format!("no permission to open {port}"))
                .with_hint(how_to_get_access(path))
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

fn how_to_get_access(path: &Path) -> String {
    #[cfg(unix)]
    if let (Ok(port), Ok(groups)) = (path.metadata(), std::fs::read_to_string("/etc/group")) {
        use std::os::unix::fs::MetadataExt;
        if let Some(group) = group_to_join(port.gid(), port.mode(), &groups) {
            return format!("join the group {group} (sudo usermod -aG {group} $USER), then log in again");
        }
    }
    format!(
        "run this as the owner of {}, or let the group dialout read and write it and join that group",
        path.display()
    )
}

/// The name of the port's group, if that group may read and write the port and is not root's.
#[cfg(unix)]
fn group_to_join(id: u32, mode: u32, groups: &str) -> Option<&str> {
    let line = groups.lines().find(|line| line.split(':').nth(2) == Some(&id.to_string()))?;
    line.split(':').next().filter(|_| id != 0 && mode & 0o060 == 0o060)
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn no_permission_names_the_group_to_join() {
        let groups = "root:x:0:\nuucp:x:14:someone\n";
        let found = [(14, 0o660), (14, 0o600), (0, 0o660)].map(|(id, mode)| group_to_join(id, mode, groups));
        assert_eq!(found, [Some("uucp"), None, None]);
        let error = explain(Path::new("/dev/null"), &io::ErrorKind::PermissionDenied.into());
        assert_eq!(error.kind(), ErrorKind::Denied);
        assert!(error.hint().unwrap().contains("group dialout"));
    }
}
