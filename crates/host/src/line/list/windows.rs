//! The COM ports of Windows, with the names that the Device Manager shows for USB adapters.

use super::PortInfo;
use serialport::{SerialPortInfo, SerialPortType};
use std::io;

pub fn ports() -> io::Result<Vec<PortInfo>> {
    let mut ports = serialport::available_ports()?;
    ports.retain(|port| !port.port_name.is_empty());
    ports.sort_by_key(|port| (port.port_name.len(), port.port_name.clone()));
    Ok(ports.into_iter().map(describe).collect())
}

fn describe(port: SerialPortInfo) -> PortInfo {
    let mut info = PortInfo { path: port.port_name.clone().into(), ..PortInfo::default() };
    if let SerialPortType::UsbPort(usb) = port.port_type {
        // Windows ends the product's name with that of the port, as in "USB Serial Port (COM3)".
        let ending = format!(" ({})", port.port_name);
        let product = usb.product.as_deref().map(|product| product.trim_end_matches(&ending));
        let maker = usb.manufacturer.as_deref().filter(|maker| !product.unwrap_or("").starts_with(maker));
        let words: Vec<_> = maker.into_iter().chain(product).collect();
        info.name = (!words.is_empty()).then(|| words.join(" "));
        info.usb_id = Some(format!("{:04x}:{:04x}", usb.vid, usb.pid));
    }
    info
}
