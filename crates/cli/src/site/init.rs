//! `badgewire init`

use super::CommandResult;
use crate::args::{LineArgs, PORT_HELP};
use crate::failure::Failure;
use crate::family::Protocol;
use crate::out::{self, Out};
use crate::parse::{self, Numbers};
use crate::report::Report;
use badgewire_gateway::config::{DEFAULT_PORT, SAFETY};
use badgewire_gateway::{Config, SiteFile};
use badgewire_host::Port;
use badgewire_host::scan::Device;
use badgewire_messages::message;
use badgewire_storage::files;
use std::net::Ipv4Addr;
use std::path::Path;

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_name = "PORT", help = format!("{PORT_HELP}. Without a port, the file only has an example of a door"))]
    ports: Vec<Port>,
    /// Look only for devices with this protocol
    #[arg(long, ignore_case = true)]
    protocol: Option<Protocol>,
    /// Try only these addresses: one (1), a list (1,4,9) or a range (1-32)
    #[arg(long, value_name = "IDS", value_parser = parse::numbers)]
    id: Option<Numbers>,
    /// Do not ask for confirmation before replacing an existing site file
    #[arg(short, long)]
    yes: bool,
    #[command(flatten)]
    line: LineArgs,
}

const EXAMPLE: &str = "
# [[line]]
# name = \"ground\"
# port = \"/dev/ttyUSB0\"
# protocol = \"soyal\"        # or epso, adel, emit or mtr
#
# [[door]]
# name = \"front\"
# line = \"ground\"
# id = 1
";

/// Quotes text for TOML. A JSON string is also a valid TOML string.
fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

fn doors(protocol: Protocol, device: &Device, line: &str) -> String {
    let name = device.id.map_or(format!("{line}-lane"), |id| format!("{line}-{id}"));
    let id = device.id.map_or(String::new(), |id| format!("id = {id}\n"));
    protocol.door_entries(device, &|suffix| {
        format!("[[door]]\nname = \"{name}{suffix}\"\nline = \"{line}\"\n{id}")
    })
}

/// Returns the site file's text for the line on `port`, with a door for each device. All `devices` have the same
/// protocol.
fn line(name: &str, port: &Port, protocol: Protocol, devices: &[&Device], args: &LineArgs) -> String {
    // A relative path in the site file would be resolved from the file's folder, so the path is made absolute.
    let port = match port {
        Port::Serial(path) if cfg!(unix) => {
            std::path::absolute(path).unwrap_or(path.clone()).display().to_string()
        }
        port => port.to_string(),
    };

    let mut text = format!(
        "\n[[line]]\nname = \"{name}\"\nport = {}\nprotocol = \"{}\"\n",
        quoted(&port),
        protocol.name()
    );
    text.extend(args.baud.map(|baud| format!("baud = {baud}\n")));
    text.extend(args.gap.map(|time| format!("gap = \"{}ms\"\n", time.as_millis())));
    text.extend(args.timeout.map(|time| format!("timeout = \"{}ms\"\n", time.as_millis().clamp(1, 2000))));
    text.extend(
        (protocol.takes("--software-parity") && (args.software_parity || devices[0].needs_software_parity))
            .then_some("software_parity = true\n"),
    );
    text + &devices.iter().map(|device| doors(protocol, device, name)).collect::<String>()
}

pub(super) async fn run(args: Args, path: &Path, out: &mut Out) -> CommandResult {
    let unwritable = |error| Failure::unwritable(path, &error);
    out::confirm(args.yes || !path.exists(), message!(confirm_replace_site_file, path = path.display()))?;
    files::draft(path).map_err(unwritable)?;
    let mut text = SiteFile::empty_text((Ipv4Addr::LOCALHOST, DEFAULT_PORT).into());
    for (nth, port) in (1..).zip(&args.ports).filter(|(nth, port)| !args.ports[..nth - 1].contains(port)) {
        out::note(format!("scanning {port}"));
        let scan = crate::scan::Args {
            port: port.clone(),
            protocol: args.protocol,
            id: args.id.clone(),
            line: args.line.clone(),
        };
        let mut found = crate::scan::run(scan, out).await?;
        found.sort_by_key(|device| device.id);
        let nothing = || Failure::new(message!(no_device_identified, port));
        let first = found.first().ok_or_else(nothing)?.protocol;
        let protocol = Protocol::of_scanned(first).ok_or_else(nothing)?;
        let (devices, others): (Vec<_>, Vec<_>) = found.iter().partition(|device| device.protocol == first);
        if !others.is_empty() {
            out::warn(message!(several_protocols_on_line, port));
        }
        text += &line(&format!("line{nth}"), port, protocol, &devices, &args.line);
    }
    text.extend(args.ports.is_empty().then_some(EXAMPLE));
    let config = Config::parse(&text, path)?;
    files::save(path, &text).map_err(unwritable)?;
    out::note(SAFETY.join(" "));
    let report = Report::new("site_file")
        .say(format!("wrote {}", path.display()))
        .json("file", path.display().to_string());
    out.sentence(&report.field("lines", config.lines.len()).field("doors", config.doors.len()))
}
