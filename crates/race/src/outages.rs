//! Control units that stop working during the race.

use crate::{Race, Run, Unit};
use jiff::SignedDuration;
use jiff::civil::DateTime;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A unit is suspected when this many runners lack its punch since it last gave one.
const MISSES: usize = 3;
/// A run that lacks more controls than this says nothing about a unit, because the runner has cut the course short.
const MAX_MISSING: usize = 2;

/// The time during which a unit did not work. Whoever may have passed it then needs no punch.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Outage {
    pub from: DateTime,
    pub until: Option<DateTime>,
}

/// A unit's outages are stored as a list, unless there is only one.
pub(crate) mod one_or_many {
    use super::Outage;
    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    pub fn serialize<S: Serializer>(outages: &[Outage], to: S) -> Result<S::Ok, S::Error> {
        match outages {
            [one] => one.serialize(to),
            all => all.serialize(to),
        }
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<Outage>, D::Error> {
        #[derive(Deserialize)]
        #[serde(untagged)]
        enum Stored {
            Many(Vec<Outage>),
            One(Outage),
        }
        Ok(match Stored::deserialize(from)? {
            Stored::Many(all) => all,
            Stored::One(one) => vec![one],
        })
    }
}

impl Unit {
    /// Adds an outage. One that begins at the same time is replaced, which is how an outage gets its end.
    pub fn add_outage(&mut self, outage: Outage) {
        self.outages.retain(|other| other.from != outage.from);
        self.outages.push(outage);
        self.outages.sort_by_key(|outage| outage.from);
    }
}

/// A unit that seems to have stopped working.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Suspect {
    pub code: u16,
    /// The time of its last punch. If it gave none, it is the start of the first runner who lacks it.
    pub since: DateTime,
    pub misses: usize,
}

/// Times are in seconds since the start of the event's day.
#[derive(Default)]
struct Passages {
    last_punch: Option<i64>,
    /// For each runner without a punch: their start, and the time of their next punch.
    misses: Vec<(i64, i64)>,
}

impl Race {
    fn note_passages(&self, run: &Run, units: &mut BTreeMap<u16, Passages>) -> Option<()> {
        let (course, verdict) = (&self.courses()[run.course], &run.verdict);
        let start = verdict.started?.duration_since(self.setup().date.into()).as_secs();
        let is_telling = verdict.missing().count() <= MAX_MISSING;
        let mut next = verdict.seconds;
        for split in verdict.splits.iter().rev() {
            let (control, unit) = (&course.controls[split.index], units.entry(split.code).or_default());
            if let Some(seconds) = split.seconds {
                unit.last_punch = unit.last_punch.max(Some(start + i64::from(seconds)));
                next = Some(seconds);
            } else if is_telling
                && !control.is_void
                && !split.is_excused
                && control.outages.iter().all(|outage| outage.until.is_some())
            {
                unit.misses.extend(next.map(|next| (start, start + i64::from(next))));
            }
        }
        Some(())
    }

    /// The units that seem to have stopped working, to judge by the newest `runs` runs.
    pub fn suspects(&self, runs: usize) -> Vec<Suspect> {
        let mut units = BTreeMap::new();
        for run in self.runs().rev().take(runs).filter(|run| run.counts()) {
            self.note_passages(run, &mut units);
        }
        let suspect = |(code, unit): (u16, Passages)| {
            let misses = unit.misses.iter().filter(|miss| Some(miss.1) > unit.last_punch).count();
            let since = unit.last_punch.or(unit.misses.iter().map(|miss| miss.0).min())?;
            let since = DateTime::from(self.setup().date).saturating_add(SignedDuration::from_secs(since));
            (misses >= MISSES).then_some(Suspect { code, since, misses })
        };
        units.into_iter().filter_map(suspect).collect()
    }
}
