//! `badgewire scan`

use crate::args::{LineArgs, PORT_HELP};
use crate::family::{Protocol, SoyalArgs};

use crate::failure::Failure;
use crate::out::{self, Out, Style};
use crate::parse::{self, Numbers};
use crate::report::{Report, byte};
use badgewire_host::scan::{self, Device, Finding};
use badgewire_host::{Direction, Port};
use badgewire_proto::Flow;

#[derive(clap::Args)]
pub struct Args {
    #[arg(help = PORT_HELP)]
    pub port: Port,
    /// Look only for devices with this protocol
    #[arg(long, ignore_case = true)]
    pub protocol: Option<Protocol>,
    /// Try only these addresses: one (1), a list (1,4,9) or a range (1-32)
    #[arg(long, value_name = "IDS", value_parser = parse::numbers)]
    pub id: Option<Numbers>,
    #[command(flatten)]
    pub line: LineArgs,
}

fn start(kind: &'static str, protocol: scan::Protocol, id: Option<u8>) -> Report {
    Report::new(kind)
        .bare("protocol", Protocol::of_scanned(protocol).map(|protocol| protocol.name()))
        .field("id", id)
}

fn device(device: Device) -> Report {
    let model = Protocol::of_scanned(device.protocol).and_then(|protocol| protocol.model(&device));
    start("device", device.protocol, device.id)
        .bare("model", model)
        .field("dialect", device.dialect.map(|dialect| dialect.to_string()))
        .field("reader_type", device.reader_type.map(byte))
        .field("firmware", device.firmware)
        .json("secure", device.is_secure.then_some(true))
        .say(device.is_secure.then_some("takes secure frames only: needs --key"))
        .json("software_parity", device.needs_software_parity.then_some(true))
        .say(device.needs_software_parity.then_some("needs --software-parity"))
}

/// Explains the traffic of a scan for `-v`. The protocol is not known yet, so every decoder gets the bytes, and
/// noise is not shown.
fn tracer(style: Style) -> impl FnMut(Direction, &[u8]) + Send {
    let mut explainers = Vec::from_iter(
        Protocol::all()
            .map(|protocol| protocol.explainer(&SoyalArgs::default(), Style { json: false, ..style })),
    );
    move |direction, bytes| {
        for explainer in &mut explainers {
            let _ = explainer.feed(bytes, Flow::Quiet, &mut |piece| {
                // Single bytes of any other protocol can look like ADEL's one-byte frames, so those are skipped.
                if !piece.is_noise() && piece.bytes.len() > 1 {
                    piece.trace(direction);
                }
                Ok(())
            });
        }
    }
}

/// Prints each device as it is found, and returns all of them.
pub async fn run(args: Args, out: &mut Out) -> Result<Vec<Device>, Failure> {
    let ids = args.id.map(|ids| Protocol::check_ids(args.protocol, ids)).transpose()?;
    let protocol = args.protocol.map(|protocol| protocol.in_scan());
    let line = args.line.untraced_line(args.port);
    let line = if out.style.verbose { line.with_tap(tracer(out.style)) } else { line };
    let bar = out::progress_bar(out.style).with_message("scanning");

    let (sender, mut findings) = tokio::sync::mpsc::unbounded_channel();
    let scanning = async move {
        scan::scan(line, protocol, ids.as_deref(), &mut |finding| drop(sender.send(finding))).await
    };
    let printing = async {
        let mut devices = Vec::new();
        while let Some(finding) = findings.recv().await {
            let report = match finding {
                Finding::Device(found) => {
devices.push(found.clone());
device(found)
}
                Finding::SharedAddress(protocol, id) => start("shared_address", protocol, Some(id))
                    .say("two devices may share this address: connect them one at a time; if there is only one, check the speed"),
                Finding::Progress(done, total) => {
                    bar.set_length(total as u64);
                    bar.set_position(done as u64);
                    continue;
                }
                _ => continue,
            };
            bar.suspend(|| out.sentence(&report).and_then(|()| out.flush()))?;
        }
        Ok::<_, Failure>(devices)
    };
    let (scanned, devices) = tokio::try_join!(async { Ok(scanning.await) }, printing)?;
    Ok(scanned.map(|()| devices)?)
}
