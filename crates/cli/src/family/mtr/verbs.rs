//! `badgewire mtr`

use crate::args::DeviceArgs;
use crate::failure::Failure;
use crate::family::mtr::explain::{self, start};
use crate::family::{Protocol, SoyalArgs};
use crate::out::{self, Out};
use crate::{parse, race};
use badgewire_host::mtr::Client;
use badgewire_messages::{Message, message};
use badgewire_proto::mtr::{Record, Time};
use badgewire_race::MAX_READ_BYTES;
use badgewire_storage::files;
use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    device: DeviceArgs,
    #[command(subcommand)]
    verb: Verb,
}

#[derive(clap::Subcommand)]
enum Verb {
    /// Show the serial number, the clock, the battery and what is stored
    Status,
    /// Show or set the clock
    Clock {
        /// Set the clock to this time: `now`, or a time such as 2027-03-04T08:15:00
        #[arg(long, value_name = "TIME", value_parser = time)]
        set: Option<Time>,
    },
    /// Print the card reads that the MTR has stored. A full memory takes over 8 minutes
    #[command(after_help = "Example:\n  badgewire mtr --port /dev/ttyUSB0 spool --session --save race.log")]
    Spool {
        /// Start at this package number. The MTR gives each read a package number
        #[arg(long, value_name = "PACKAGE")]
        from: Option<u32>,
        /// Include only the reads of the current session
        #[arg(long, conflicts_with = "from")]
        session: bool,
        /// Add the reads to this log file instead of printing them. The file has the format of tTime and eTiming
        #[arg(long, value_name = "FILE")]
        save: Option<PathBuf>,
    },
    /// Print one stored read
    Get {
        /// The package number of the read. The command `status` shows the oldest and the newest number
        package: u32,
    },
    /// Start a new session. `spool --session` then leaves out all earlier reads
    NewSession,
    /// Erase all stored reads
    Clear,
    /// Print the reads that are in a file. No MTR is needed
    Log {
        /// An MTR log file, or a file of recorded serial traffic
        file: PathBuf,
        /// Add the reads to this log file instead of printing them
        #[arg(long, value_name = "FILE")]
        save: Option<PathBuf>,
    },
}

fn time(text: &str) -> Result<Time, Message> {
    Ok(Time::new(parse::time(text)?)?)
}

/// Where records are written: to a log file, without buffering, or else to standard output.
struct Sink<'a>(Option<(File, &'a Path)>);

impl<'a> Sink<'a> {
    fn open(path: Option<&'a Path>) -> Result<Self, Failure> {
        let open = |path: &'a Path| {
            // An existing file must be an MTR log. New records are appended, so its contents are kept.
            let earlier = if path.is_file() {
                files::parse(path, MAX_READ_BYTES, |bytes| Ok(bytes.to_vec()))?
            } else {
                Vec::new()
            };
            let is_read = |line: &str| line.trim().is_empty() || Record::from_log_line(line).is_ok();
            if !String::from_utf8_lossy(&earlier).trim_start_matches('\u{FEFF}').lines().all(is_read) {
                return Err(Failure::new(message!(not_an_mtr_log, path = path.display())));
            }
            let ending = if earlier.last().is_some_and(|&last| last != b'\n') { "\r\n" } else { "" };
            let file = File::options()
                .create(true)
                .append(true)
                .open(path)
                .and_then(|mut file| file.write_all(ending.as_bytes()).map(|()| file));
            Ok((file.map_err(|error| Failure::unwritable(path, &error))?, path))
        };
        path.map(open).transpose().map(Self)
    }

    fn put(&mut self, record: &Record, out: &mut Out) -> Result<(), Failure> {
        let Some((file, path)) = &mut self.0 else {
            return out.entry(String::new, &explain::record(record, out.style)).and_then(|()| out.flush());
        };
        let line = record.to_log_line(time("now").unwrap_or(record.time)) + "\r\n";
        file.write_all(line.as_bytes()).map_err(|error| Failure::unwritable(path, &error))
    }

    fn finish(self, records: usize, damaged: usize, out: &mut Out) -> Result<(), Failure> {
        if damaged > 0 {
            out::warn(message!(damaged_records, count = damaged));
        }
        let Some((file, path)) = self.0 else {
            out::note(format!("reads: {records}"));
            return Ok(());
        };
        file.sync_all().map_err(|error| Failure::unwritable(path, &error))?;
        let path = path.display().to_string();
        out.sentence(
            &start("saved")
                .say(format!("added to {path}"))
                .json("file", path)
                .field("reads", records)
                .json("damaged", damaged),
        )
    }
}

async fn spool(
    client: &mut Client,
    from: Option<u32>,
    mut sink: Sink<'_>,
    out: &mut Out,
) -> Result<(), Failure> {
    let (bar, mut written) = (out::progress_bar(out.style).with_message("spooling"), Ok(()));
    let spooled = client.spool(from, |record, so_far| {
        bar.set_length(so_far.at_most as u64);
        bar.set_position((so_far.records + so_far.damaged) as u64);
        if written.is_ok() {
            written = bar.suspend(|| sink.put(&record, out));
        }
    });
    let spooled = spooled.await;
    bar.finish_and_clear();
    written?;
    spooled.map_err(Failure::from).and_then(|spooled| sink.finish(spooled.records, spooled.damaged, out))
}

pub async fn run(Args { device, verb }: Args, out: &mut Out) -> Result<(), Failure> {
    if let Verb::Log { file, save } = &verb {
        let (reads, mut sink) = (race::reads(file)?, Sink::open(save.as_deref())?);
        reads.records.iter().try_for_each(|record| sink.put(record, out))?;
        return sink.finish(reads.records.len(), reads.damaged, out);
    }
    let mut client = Client::new(device.line(Protocol::Mtr, &SoyalArgs::default(), out.style)?);
    match verb {
        Verb::Status => out.sheet(&explain::status(start("status"), &client.status().await?)),
        Verb::Clock { set } => {
            let status =
                if let Some(time) = set { client.set_clock(time).await? } else { client.status().await? };
            out.sentence(&start("clock").bare("time", status.time.to_string()))
        }
        Verb::Spool { from, session, save } => {
            let from = if session { Some(client.status().await?.sessions[0]) } else { from };
            spool(&mut client, from, Sink::open(save.as_deref())?, out).await
        }
        Verb::Get { package } => {
            let missing = || Failure::new(message!(no_such_package, package));
            Sink(None).put(&client.record(package).await?.ok_or_else(missing)?, out)
        }
        Verb::NewSession => {
            let first = client.new_session().await?.sessions[0];
            out.sentence(&start("session").say("a session starts").field("package", first))
        }
        Verb::Clear => {
            out::confirm(device.yes, message!(confirm_erase_mtr))?;
            client.clear().await?;
            out.sentence(&start("cleared").say("the MTR is empty"))
        }
        Verb::Log { .. } => Ok(()),
    }
}
