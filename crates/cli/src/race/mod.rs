//! `badgewire race`

use crate::failure::Failure;
use crate::out::{self, Out};
use crate::report::{Report, Value};
use badgewire_proto::mtr::Record;
use badgewire_race::{Course, Flag, Reads, Run, clock};
use std::collections::HashMap;
use std::io::Read;
use std::path::{Path, PathBuf};

pub use badgewire_race::MOST_READ_BYTES;

#[derive(clap::Subcommand)]
pub enum Verb {
    /// Judge the reads in a capture or an MTR log
    Check {
        /// IOF XML, or text with lines such as `Short: 153 146 149 175`
        courses: PathBuf,
        /// A capture from a 250 or an MTR, or an MTR log
        file: PathBuf,
        /// The code of the finish unit [default: a text line's last code; with XML, the reader]
        #[arg(long, value_name = "CODE", value_parser = clap::value_parser!(u8).range(1..=250))]
        finish: Option<u8>,
    },
}

/// Gives up to one byte more than `most`, so that whoever parses it can refuse it.
pub fn read_file(path: &Path, most: usize) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let read = std::fs::File::open(path).and_then(|file| file.take(most as u64 + 1).read_to_end(&mut bytes));
    read.map(|_| bytes).map_err(|error| {
        Failure::new(format!("cannot read {}: {error}", path.display())).with_hint("check the path")
    })
}

fn in_file(path: &Path) -> impl Fn(badgewire_access::Error) -> Failure {
    move |error| {
        badgewire_access::Error { message: format!("{}: {}", path.display(), error.message), ..error }.into()
    }
}

pub fn reads(path: &Path) -> Result<Reads, Failure> {
    let reads = Reads::parse(&read_file(path, MOST_READ_BYTES)?).map_err(in_file(path))?;
    reads.warnings.iter().for_each(|warning| out::complain("warning", warning, None));
    Ok(reads)
}

fn report(record: &Record, course: &Course, run: &Run, is_repeat: bool) -> Report {
    let list = |numbers: &[u16]| (!numbers.is_empty()).then(|| numbers.iter().copied().collect::<Value>());
    let report = Report::new("run")
        .bare("ecard", record.card.number)
        .bare("course", course.name.clone())
        .bare("status", if run.is_complete() { "ok" } else { "mispunch" })
        .json("seconds", run.seconds)
        .say(run.seconds.map(clock))
        .field("points", run.points)
        .field("missing", list(&run.missing))
        .json(
            "splits",
            run.splits
                .iter()
                .map(|split| {
                    Value::Object(vec![("code", split.code.into()), ("seconds", split.seconds.into())])
                })
                .collect::<Value>(),
        )
        .json(
            "flags",
            (!run.flags.is_empty()).then(|| run.flags.iter().map(|flag| flag.word()).collect::<Value>()),
        )
        .json("low_battery", list(&run.low_batteries))
        .json("repeat", is_repeat.then_some(true))
        .json("package", (record.package > 0).then_some(record.package))
        .json("time", record.time.datetime().map(|time| time.to_string()));
    let remarks = run.flags.iter().map(|flag| Flag::words(*flag)).chain(is_repeat.then_some("read before"));
    remarks.fold(report, Report::say)
}

pub fn run(Verb::Check { courses, file, finish }: Verb, out: &mut Out) -> Result<(), Failure> {
    let bytes = read_file(&courses, badgewire_race::MOST_COURSE_BYTES)?;
    let (all, warnings) = badgewire_race::read_courses(&bytes, finish).map_err(in_file(&courses))?;
    warnings.iter().for_each(|warning| out::complain("warning", warning, None));
    let (reads, mut seen, mut batteries) = (reads(&file)?, HashMap::<_, Vec<&Record>>::new(), Vec::new());
    for record in &reads.records {
        let Some((course, run)) = badgewire_race::best_fit(&all, &record.card, record.time.datetime()) else {
            continue;
        };
        let earlier = seen.entry(record.card.number).or_default();
        let is_repeat = earlier.iter().any(|other| other.card.is_same_run(&record.card));
        earlier.extend((!is_repeat).then_some(record));
        batteries.extend(run.low_batteries.iter().filter(|_| !run.flags.contains(&Flag::EarlierRun)));
        out.sentence(&report(record, course, &run, is_repeat))?;
    }
    out.flush()?;
    batteries.sort_unstable();
    batteries.dedup();
    if !batteries.is_empty() {
        let units = badgewire_access::text::some_of(batteries.iter().map(u16::to_string));
        out::complain("warning", &format!("units that report a low battery: {units}"), None);
    }
    out::note(&format!("reads: {}; cards: {}; damaged: {}", reads.records.len(), seen.len(), reads.damaged));
    Ok(())
}
