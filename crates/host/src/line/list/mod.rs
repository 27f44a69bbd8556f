//! The serial ports of this machine.

#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;

use std::io;
use std::path::PathBuf;

/// A serial port. The name and the USB ids are filled in on Linux and Windows, and `by_id` on Linux only.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PortInfo {
    /// What to open.
    pub path: PathBuf,
    /// A path that stays the same when the adapter is plugged in again.
    pub by_id: Option<PathBuf>,
    /// The USB maker and product.
    pub name: Option<String>,
    /// The USB vendor and product ids, as in `0403:6001`.
    pub usb_id: Option<String>,
}

/// Lists the serial ports, sorted by path. COM9 comes before COM10.
pub fn ports() -> io::Result<Vec<PortInfo>> {
    #[cfg(unix)]
    return unix::ports();
    #[cfg(windows)]
    windows::ports()
}
