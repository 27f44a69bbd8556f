//! `badgewire ports`

use crate::failure::Failure;
use crate::out::Out;
use crate::report::Report;
use badgewire_messages::message;

pub fn run(out: &mut Out) -> Result<(), Failure> {
    let ports = badgewire_host::ports().map_err(|error| Failure::new(message!(ports_unreadable, error)))?;
    let report = |port: badgewire_host::PortInfo| {
        Report::new("port")
            .field("port", port.path.display().to_string())
            .field("name", port.name)
            .field("usb_id", port.usb_id)
            .field("by_id", port.by_id.map(|path| path.display().to_string()))
    };
    let empty = "no serial ports: plug the adapter in, and check that its driver is installed";
    out.table(&ports.into_iter().map(report).collect::<Vec<_>>(), empty)
}
