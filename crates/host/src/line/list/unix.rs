//! The serial ports of Unix, with what Linux knows about them.

use super::PortInfo;
use serial2_tokio::SerialPort;
use std::path::{Path, PathBuf};
use std::{fs, io};

pub fn ports() -> io::Result<Vec<PortInfo>> {
    let mut paths = match SerialPort::available_ports() {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Vec::new(),
        other => other?,
    };
    paths.sort();
    Ok(paths.into_iter().filter_map(|path| describe(path, Path::new("/"))).collect())
}

/// Describes a port from sysfs. Returns `None` for the ports that Linux creates with no chip behind them.
fn describe(path: PathBuf, root: &Path) -> Option<PortInfo> {
    let class = root.join("sys/class/tty").join(path.file_name()?);
    let read =
        |folder: &Path, file| fs::read_to_string(folder.join(file)).ok().map(|text| text.trim().to_owned());
    if read(&class, "type").is_some_and(|kind| kind == "0") {
        return None;
    }
    let device = class.join("device").canonicalize().unwrap_or_default();
    let usb = device
        .ancestors()
        .take_while(|folder| folder.has_root())
        .find(|folder| folder.join("idVendor").exists());
    let words = usb.map(|usb| {
        ["manufacturer", "product"].into_iter().filter_map(|file| read(usb, file)).collect::<Vec<_>>()
    });
    Some(PortInfo {
        by_id: by_id(&path, root),
        name: words.filter(|words| !words.is_empty()).map(|words| words.join(" ")),
        usb_id: usb.and_then(|usb| Some(format!("{}:{}", read(usb, "idVendor")?, read(usb, "idProduct")?))),
        path,
    })
}

fn by_id(path: &Path, root: &Path) -> Option<PathBuf> {
    let mut links = fs::read_dir(root.join("dev/serial/by-id")).ok()?.flatten().map(|entry| entry.path());
    links.find(|link| fs::read_link(link).is_ok_and(|target| target.file_name() == path.file_name()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::os::unix::fs::symlink;

    #[test]
    fn usb_names_come_from_sysfs_and_ports_without_a_chip_are_left_out() {
        let root = tempfile::tempdir().unwrap();
        let (root, usb) = (root.path(), root.path().join("sys/devices/usb1/1-2"));
        for folder in [
            "sys/devices/usb1/1-2/1-2:1.0/ttyUSB0",
            "sys/class/tty/ttyUSB0",
            "sys/class/tty/ttyS1",
            "dev/serial/by-id",
        ] {
            fs::create_dir_all(root.join(folder)).unwrap();
        }
        for (file, text) in [
            ("idVendor", "0403\n"),
            ("idProduct", "6001\n"),
            ("manufacturer", "FTDI\n"),
            ("product", "FT232R\n"),
        ] {
            fs::write(usb.join(file), text).unwrap();
        }
        fs::write(root.join("sys/class/tty/ttyS1/type"), "0\n").unwrap();
        symlink(usb.join("1-2:1.0/ttyUSB0"), root.join("sys/class/tty/ttyUSB0/device")).unwrap();
        symlink("../../ttyUSB0", root.join("dev/serial/by-id/usb-FTDI")).unwrap();

        let port = describe("/dev/ttyUSB0".into(), root).unwrap();
        assert_eq!(port.name.as_deref(), Some("FTDI FT232R"));
        assert_eq!(port.usb_id.as_deref(), Some("0403:6001"));
        assert_eq!(port.by_id, Some(root.join("dev/serial/by-id/usb-FTDI")));
        assert_eq!(describe("/dev/ttyS1".into(), root), None);
    }
}
