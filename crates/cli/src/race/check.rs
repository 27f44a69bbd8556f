//! `badgewire race check`

use super::{CourseArgs, reads, report, status_word};
use crate::failure::Failure;
use crate::out::{self, Out};
use badgewire_messages::message;
use badgewire_messages::text::short_list;
use badgewire_race::{Flag, Read, RunOverrides, best_fit};
use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    courses: CourseArgs,
    /// An MTR log file, or recorded serial traffic from an Emit 250 or an MTR
    file: PathBuf,
}

pub fn run(args: &Args, out: &mut Out) -> Result<(), Failure> {
    let (courses, reads) = (args.courses.read()?.courses, reads(&args.file)?);
    let (count, mut seen, mut batteries) =
        (reads.records.len(), HashMap::<_, Vec<Read>>::new(), BTreeSet::new());
    for read in reads.records.into_iter().map(Read::from) {
        let Some((course, verdict)) = best_fit(courses.iter().enumerate(), &read, RunOverrides::default())
        else {
            continue;
        };
        let earlier = seen.entry(read.card.number).or_default();
        let is_repeat = earlier.iter().any(|other| other.card.is_same_run(&read.card));
        batteries.extend(
            verdict.low_batteries.iter().copied().filter(|_| !verdict.flags.contains(&Flag::EarlierRun)),
        );
        out.sentence(&report(&read, &courses[course].name, status_word(&verdict), &verdict, is_repeat))?;
        earlier.extend((!is_repeat).then_some(read));
    }
    out.flush()?;
    if !batteries.is_empty() {
        out::warn(message!(low_batteries, units = short_list(batteries.iter().map(u16::to_string))));
    }
    out::note(format!("reads: {count}; cards: {}; damaged: {}", seen.len(), reads.damaged));
    Ok(())
}
