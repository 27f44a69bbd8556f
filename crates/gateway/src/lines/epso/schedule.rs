//! Chooses the next read on an EPSO line: the one that has waited longest for its period.

use super::periods::{InputRead, Periods};
use crate::config::DoorConfig;
use std::time::Duration;
use tokio::time::Instant;

/// The polls for cards are behind if one is this much later than its period.
const TOLERANCE: Duration = Duration::from_millis(250);
/// A card is in danger of being forgotten only if its reader has not been polled for at least this long.
const DANGER: Duration = Duration::from_millis(1000);
/// While the polls for cards are behind, they go first. After this many in a row, an input may still be read.
const MAX_POLLS_IN_A_ROW: u32 = 8;
/// A reader at which people are waiting is polled at least this often, unless many readers are busy.
const BUSY_PERIOD: Duration = Duration::from_millis(250);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Read {
    Card,
    Inputs(InputRead),
}

struct Job {
    reader: usize,
    read: Read,
    period: Duration,
    last: Instant,
}

/// What the schedule has to know of a reader.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Need {
    Offline,
    Usual,
    /// A PIN is being typed, or there is a queue.
    Busy,
}

pub(super) struct Schedule {
    jobs: Vec<Job>,
    behind_after: Duration,
    polls_in_a_row: u32,
}

impl Schedule {
    pub fn new<'a>(
        doors: impl Iterator<Item = &'a DoorConfig>,
        periods: Periods,
        reads_inputs: bool,
    ) -> Self {
        let mut jobs = Vec::new();
        for (reader, door) in doors.enumerate() {
            let mut add = |read, period| jobs.push(Job { reader, read, period, last: Instant::now() });
            add(Read::Card, periods.cards);
            for read in InputRead::needed_by(door).filter(|_| reads_inputs) {
                let period = match read.has_button(door) {
                    true => periods.buttons,
                    false if door.inputs.fire.is_some_and(|input| read.covers(input)) => {
                        periods.other_inputs.min(periods.cards)
                    }
                    false => periods.other_inputs,
                };
                add(Read::Inputs(read), period);
            }
        }
        Self { jobs, behind_after: (periods.cards + TOLERANCE).max(DANGER), polls_in_a_row: 0 }
    }

    /// How many reads the readers that are online need.
    pub fn len(&self, need: impl Fn(usize) -> Need) -> usize {
        self.jobs.iter().filter(|job| need(job.reader) != Need::Offline).count()
    }

    /// The index of the poll for cards that is furthest behind, if any is.
    fn overdue_poll(&self, need: &impl Fn(usize) -> Need, now: Instant) -> Option<usize> {
        let is_overdue = |job: &Job| {
            job.read == Read::Card && now - job.last > self.behind_after && need(job.reader) != Need::Offline
        };
        Some(
            self.jobs
                .iter()
                .enumerate()
                .filter(|(_, job)| is_overdue(job))
                .min_by_key(|(_, job)| job.last)?
                .0,
        )
    }

    /// Whether the polls for cards are so late that everything which can wait should do so.
    pub fn is_behind(&self, need: impl Fn(usize) -> Need) -> bool {
        self.overdue_poll(&need, Instant::now()).is_some()
    }

    /// Returns the next read and the index of its reader.
    pub fn next(&mut self, need: impl Fn(usize) -> Need) -> Option<(usize, Read)> {
        let now = Instant::now();
        let lateness = |job: &Job| match need(job.reader) {
            Need::Offline => None,
            Need::Busy if job.read == Read::Card => {
                Some((now - job.last).div_duration_f32(job.period.min(BUSY_PERIOD)))
            }
            _ => Some((now - job.last).div_duration_f32(job.period)),
        };
        let latest = || {
            let all = self.jobs.iter().enumerate().filter_map(|(index, job)| Some((index, lateness(job)?)));
            Some(all.min_by(|a, b| b.1.total_cmp(&a.1))?.0)
        };
        let overdue = self.overdue_poll(&need, now).filter(|_| self.polls_in_a_row < MAX_POLLS_IN_A_ROW);
        let index = overdue.or_else(latest)?;
        self.polls_in_a_row = if overdue.is_some() { self.polls_in_a_row + 1 } else { 0 };
        let job = &mut self.jobs[index];
        job.last = now;
        Some((job.reader, job.read))
    }
}
