//! `badgewire sniff`

use crate::args::{LineArgs, PORT_HELP};
use crate::explain::Explained;
use crate::failure::Failure;
use crate::family::{Protocol, SoyalArgs};
use crate::out::{self, Out};
use crate::signal;
use badgewire_host::{Monitor, Port};
use badgewire_messages::message;
use badgewire_proto::Flow;
use std::fs::{File, OpenOptions};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

const QUIET_GAP: Duration = Duration::from_millis(50);
const SILENCE_WARNING_DELAY: Duration = Duration::from_secs(3);

#[derive(clap::Args)]
pub struct Args {
    /// The kind of device
    #[arg(ignore_case = true)]
    protocol: Protocol,
    #[arg(help = PORT_HELP)]
    port: Port,
    /// Also add the bytes to this file, which `badgewire decode` can read. PINs in the file are replaced by zeros,
    /// unless you add --show-pins
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    #[command(flatten)]
    soyal: SoyalArgs,
    #[command(flatten)]
    line: LineArgs,
}

/// Opens the capture file for appending, so that an earlier capture is never overwritten.
fn open_capture(path: &Path) -> Result<File, Failure> {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    #[cfg(windows)]
    badgewire_storage::files::open_private(path).map_err(|error| Failure::unwritable(path, &error))?;
    let file =
        options.create(true).append(true).open(path).map_err(|error| Failure::unwritable(path, &error))?;
    if file.metadata().is_ok_and(|metadata| metadata.len() > 0) {
        out::note(format!("adding to the capture already in {}", path.display()));
    }
    Ok(file)
}

pub async fn run(args: Args, out: &mut Out) -> Result<(), Failure> {
    let mut stop = Box::pin(signal::stop_requested());
    let line = args.line.line(args.port.clone(), args.protocol, &args.soyal, out.style)?;
    let mut monitor = Monitor::open(line, args.protocol.serial()).await?;
    let mut capture =
        args.save.as_deref().map(|path| open_capture(path).map(|file| (file, path))).transpose()?;
    out::note(format!("watching {} on {}; Ctrl-C stops", args.protocol.name(), args.port));

    let mut explainer = args.protocol.explainer(&args.soyal, out.style);
    explainer.expect_fragment();
    let mut show = |piece: Explained| {
        if let Some((file, path)) = &mut capture {
            file.write_all(&piece.bytes).map_err(|error| Failure::unwritable(path, &error))?;
        }
        let now = jiff::ZonedDateTime::now();
        let report =
            piece.into_report().json("received", now.strftime("%Y-%m-%dT%H:%M:%S%.3f%:z").to_string());
        out.entry(|| now.strftime("%H:%M:%S%.3f").to_string(), &report).and_then(|()| out.flush())
    };
    let mut silent_since = Some(Instant::now());
    loop {
        let read = tokio::select! {
            read = monitor.read(QUIET_GAP) => read,
            () = &mut stop => return explainer.feed(&[], Flow::End, &mut show),
        };
        match read {
            Ok(bytes) if bytes.is_empty() => explainer.feed(&[], Flow::Quiet, &mut show)?,
            Ok(bytes) => {
                silent_since = None;
                explainer.feed(&bytes, Flow::More, &mut show)?;
            }
            Err(error) => {
                out::warn(error);
                explainer.expect_fragment();
            }
        }
        if silent_since.take_if(|since| since.elapsed() > SILENCE_WARNING_DELAY).is_some() {
            out::warn(message!(line_silent, port = args.port));
        }
    }
}
