//! `badgewire report` saves the answers of a real device in one file, which its owner can send us.

mod checks;
mod file;
mod mask;
mod recorder;
mod replay;
mod variants;

pub use recorder::Recorder;

use crate::args::{LineArgs, PORT_HELP, Protocol, SoyalArgs, tracer};
use crate::failure::Failure;
use crate::out::{self, Out};
use crate::parse::{self, Numbers};
use crate::report::{Report, Value};
use crate::scan;
use badgewire_host::{Line, Port, epso};
use badgewire_proto::epso::Id;
use badgewire_proto::soyal::Node;
use badgewire_storage::files::{draft, save};
use checks::Checks;
use file::File;
use mask::Secrets;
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
    let given = args
        .protocol
        .or((args.soyal.dialect.is_some() || args.soyal.key.is_some()).then_some(Protocol::Soyal));
    let buses = [Protocol::Soyal, Protocol::Epso];
    if let Some(protocol) = given.filter(|protocol| args.id.is_some() || !buses.contains(protocol)) {
        protocol.check_option("--id", args.id.is_some(), &buses)?;
        let check = |id| {
            if protocol == Protocol::Soyal { Node::new(id).map(|_| id) } else { Id::new(id).map(|_| id) }
        };
        return Ok((protocol, args.id.take().map(|ids| ids.checked(check)).transpose()?.unwrap_or_default()));
    }
    let scan =
        scan::Args { port: port.clone(), protocol: given, id: args.id.take(), line: args.line.clone() };
    let found = scan::run(scan, out).await.inspect_err(|_| {
        out::note("to record a device that a scan does not find, name it with --protocol and --id");
    })?;
    let first = found.first().ok_or_else(|| Failure::new("the scan found no device"))?;
    let protocol =
        scan::protocol(first.protocol).ok_or_else(|| Failure::new("the scan found no known device"))?;
    args.line.software_parity |= first.needs_software_parity;
    let (same, others): (Vec<_>, Vec<_>) = found.iter().partition(|device| device.protocol == first.protocol);
    if !others.is_empty() {
        out::note(&format!(
            "a report has one protocol, here {}; run it again with --protocol for the other",
            protocol.name()
        ));
    }
    Ok((protocol, same.iter().filter_map(|device| device.id).map(u32::from).collect()))
}

async fn check_soyal(
    line: Line,
    ids: &[u32],
    args: &SoyalArgs,
    recorder: &Recorder,
    checks: &mut Checks,
) -> Result<(), Failure> {
    let mut client = args.client(line)?;
    for &id in ids {
        let node = Node::new(id)?;
        client.speak(args.dialect(), args.key.clone());
        recorder.set_controller(node.get(), args.dialect(), args.key.clone());
        if let Some(found) = checks.identify(&mut client, node).await? {
            let dialect = found.unwrap_or(args.dialect());
            client.speak(dialect, args.key.clone());
            recorder.set_controller(node.get(), dialect, args.key.clone());
            checks.soyal(&mut client, node).await?;
        }
    }
    Ok(())
}

async fn check_all(
    line: Line,
    protocol: Protocol,
    ids: &[u32],
    args: &SoyalArgs,
    recorder: &Recorder,
    checks: &mut Checks,
) -> Result<(), Failure> {
    match protocol {
        Protocol::Soyal => check_soyal(line, ids, args, recorder, checks).await?,
        Protocol::Epso => {
            let mut client = epso::Client::new(line);
            for &id in ids {
                checks.epso(&mut client, Id::new(id)?).await?;
            }
        }
        Protocol::Adel => checks.adel(line).await?,
        Protocol::Mtr => checks.mtr(line).await?,
        Protocol::Emit => {
            out::note(&format!("waiting up to {} s for a card on the reader", checks::CARD_TIME.as_secs()));
            checks.emit(line).await?
        }
    }
    Ok(())
}

fn unwritable(path: &Path, error: &std::io::Error) -> Failure {
    Failure::new(format!("cannot write {}: {error}", path.display())).with_hint(
        "check that the folder exists and that the disk has room, or name another file with --output",
    )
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
    draft(&place).map_err(|error| unwritable(&place, &error))?;
    let (protocol, ids) = find_devices(&mut args, &port, out).await?;
    let recorder = Recorder::new(protocol, Secrets { pins: !out.style.show_pins, cards: !args.show_cards });
    let (tap, mut trace) =
        (recorder.clone(), out.style.verbose.then(|| tracer(protocol, &args.soyal, out.style)));
    let line =
        args.line.line(port.clone(), protocol, &args.soyal, out.style)?.with_tap(move |direction, bytes| {
            trace.iter_mut().for_each(|trace| trace(direction, bytes));
            tap.record(direction, bytes);
        });
    let mut checks = Checks { port: port.to_string(), ..Checks::default() };
    let checked = check_all(line, protocol, &ids, &args.soyal, &recorder, &mut checks).await;
    recorder.finish();
    let mut file = File::new(&recorder.recording(), checks.done, checks.variants);
    if file
        .traffic
        .iter()
        .all(|exchange| exchange.received.iter().all(|received| received.hex == exchange.sent))
    {
        return checked.and(Err(Failure::new(format!(
            "nothing answers on {port}, so there is nothing to report"
        ))
        .with_hint("check the power and the cable; `badgewire scan` looks for every kind of device")));
    }
    replay::mark_unrepeatable(&mut file, protocol).await?;
    let time = jiff::ZonedDateTime::now().strftime("%Y%m%d-%H%M%S");
    let path =
        args.output.unwrap_or_else(|| format!("badgewire-report-{}-{time}.json", protocol.name()).into());
    save(&path, &file.text()).map_err(|error| unwritable(&path, &error))?;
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
        (None, None) => return Err(Failure::usage("say where the device is, as in badgewire report PORT")),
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
