//! `badgewire report` saves the answers of a real device in one file, which its owner can send us.

mod checks;
mod file;
pub mod mask;
mod recorder;
mod replay;

pub use checks::Checks;
pub use file::Check;
pub use mask::{Mask, Secrets};
pub use recorder::{Exchange, Recorder, Recording, SeenVariants};

use crate::args::{LineArgs, PORT_HELP};
use crate::explain::tracer;
use crate::failure::Failure;
use crate::family::{Protocol, SoyalArgs};
use crate::out::{self, Out};
use crate::parse::{self, Numbers};
use crate::report::{Report, Value};
use crate::scan;
use badgewire_host::Port;
use badgewire_messages::message;
use badgewire_storage::files::{draft, save};
use file::File;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Args {
    #[arg(help = PORT_HELP, required_unless_present = "replay")]
    port: Option<Port>,
    /// The protocol of the device [default: found by a scan]
    #[arg(long, ignore_case = true)]
    protocol: Option<Protocol>,
    /// The addresses of the devices: one (1), a list (1,4,9) or a range (1-32) [default: found by a scan]
    #[arg(long, value_name = "IDS", value_parser = parse::numbers)]
    id: Option<Numbers>,
    /// The file to write [default: badgewire-report-PROTOCOL-TIME.json]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Keep card numbers and barcodes in the file. Without this option they are replaced by zeros
    #[arg(long)]
    show_cards: bool,
    /// Check that this version of Badgewire still understands a saved report. No device is needed
    #[arg(long, value_name = "FILE", conflicts_with_all = ["port", "protocol", "id", "output", "show_cards"])]
    replay: Option<PathBuf>,
    #[command(flatten)]
    soyal: SoyalArgs,
    #[command(flatten)]
    line: LineArgs,
}

/// Returns the report for a line of a running gateway. It has recorded traffic, but no checks.
pub fn text(recorder: &Recorder) -> String {
    File::new(&recorder.recording(), Vec::new(), Default::default()).text()
}

/// Returns the protocol and the addresses to check. A scan finds them if the arguments do not give them.
async fn find_devices(args: &mut Args, port: &Port, out: &mut Out) -> Result<(Protocol, Vec<u32>), Failure> {
    let of_options = Protocol::all().find(|protocol| args.soyal.is_given() && protocol.takes("--dialect"));
    let given = args.protocol.or(of_options);
    if let Some(protocol) = given.filter(|protocol| args.id.is_some() || !protocol.takes("--id")) {
        protocol.check_option("--id", args.id.is_some())?;
        let ids = args.id.take().map(|ids| Protocol::check_ids(given, ids)).transpose()?;
        return Ok((protocol, ids.into_iter().flatten().map(u32::from).collect()));
    }
    let scan =
        scan::Args { port: port.clone(), protocol: given, id: args.id.take(), line: args.line.clone() };
    let found = scan::run(scan, out).await.inspect_err(|_| {
        out::note("to record a device that a scan does not find, name it with --protocol and --id");
    })?;
    let first = found.first().ok_or_else(|| Failure::new(message!(no_device_found)))?;
    let protocol =
        Protocol::of_scanned(first.protocol).ok_or_else(|| Failure::new(message!(no_known_device_found)))?;
    args.line.software_parity |= first.needs_software_parity;
    let (same, others): (Vec<_>, Vec<_>) = found.iter().partition(|device| device.protocol == first.protocol);
    if !others.is_empty() {
        out::note(format!(
            "a report has one protocol, here {}; run it again with --protocol for the other",
            protocol.name()
        ));
    }
    Ok((protocol, same.iter().filter_map(|device| device.id).map(u32::from).collect()))
}

fn summary(file: &File, path: &Path) -> Report {
    let mut variants: Vec<_> = file.variants.iter().map(|variant| &*variant.name).collect();
    variants.sort_unstable();
    variants.dedup();
    Report::new("report")
        .field("file", path.display().to_string())
        .field("protocol", &*file.protocol)
        .field("exchanges", file.exchanges)
        .field("checks", file.checks.len())
        .field("failed_checks", file.checks.iter().filter(|check| check.error.is_some()).count())
        .field("variants", Value::from_iter(variants))
        .field("not_understood", file.not_understood.len())
        .field("masked", Value::from_iter(file.masked.iter().map(String::as_str)))
}

async fn record(mut args: Args, port: Port, out: &mut Out) -> Result<(), Failure> {
    let place = args.output.clone().unwrap_or_else(|| "badgewire-report.json".into());
    draft(&place).map_err(|error| Failure::unwritable(&place, &error))?;
    let (protocol, ids) = find_devices(&mut args, &port, out).await?;
    let recorder = Recorder::new(protocol, Secrets { pins: !out.style.show_pins, cards: !args.show_cards });
    let (tap, mut trace) = (recorder.clone(), tracer(protocol, &args.soyal.for_whole_line(), out.style));
    let line =
        args.line.line(port.clone(), protocol, &args.soyal, out.style)?.with_tap(move |direction, bytes| {
            trace.iter_mut().for_each(|trace| trace(direction, bytes));
            tap.record(direction, bytes);
        });
    let mut checks = Checks { port: port.to_string(), recorder: Some(recorder.clone()), ..Checks::default() };
    let checked = protocol.check(line, &ids, &args.soyal, &mut checks).await;
    recorder.finish();
    let mut file = File::new(&recorder.recording(), checks.done, checks.variants);
    if file
        .traffic
        .iter()
        .all(|exchange| exchange.received.iter().all(|received| received.hex == exchange.sent))
    {
        return checked.and(Err(Failure::new(message!(nothing_to_report, port))));
    }
    replay::mark_unrepeatable(&mut file, protocol).await?;
    let time = jiff::ZonedDateTime::now().strftime("%Y%m%d-%H%M%S");
    let path =
        args.output.unwrap_or_else(|| format!("badgewire-report-{}-{time}.json", protocol.name()).into());
    save(&path, &file.text()).map_err(|error| Failure::unwritable(&path, &error))?;
    out.sheet(&summary(&file, &path))?;
    out.flush()?;
    if !out.style.json {
        out::note(
            "please send us this file with the name of the model; it is text, so you can read it first",
        );
    }
    checked
}

pub async fn run(mut args: Args, out: &mut Out) -> Result<(), Failure> {
    let path = match (args.replay.take(), args.port.take()) {
        (Some(path), _) => path,
        (None, Some(port)) => return record(args, port, out).await,
        (None, None) => return Err(Failure::usage(message!(report_port_not_given))),
    };
    let file = File::read(&path)?;
    let replayed = replay::run(&file).await?;
    let words =
        format!("{} frames and {} checks replay as they were saved", replayed.frames, replayed.checks);
    out.sentence(
        &Report::new("replay")
            .say(words)
            .json("frames", replayed.frames)
            .json("checks", replayed.checks)
            .field("not_understood", file.not_understood.len()),
    )
}
