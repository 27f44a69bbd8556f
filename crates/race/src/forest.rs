//! Works out which runners are still out in the forest.

use crate::time::nearest;
use crate::{Doubt, Presence, Race, Runner};
use jiff::civil::DateTime;

#[derive(Debug)]
pub struct Out<'a> {
    pub number: usize,
    pub runner: &'a Runner,
    pub since: DateTime,
    pub minutes: i64,
    pub is_overdue: bool,
}

#[derive(Debug, Default)]
pub struct Forest<'a> {
    /// The runners who are out. The one who has been out longest is first.
    pub out: Vec<Out<'a>>,
    /// The runners who are entered, but of whom it is not known whether they started.
    pub unsure: Vec<(usize, &'a Runner)>,
    pub starters: usize,
    /// How many runs are by somebody who was not registered as a starter. If there are any, more such
    /// runners may be out.
    pub unregistered: usize,
    /// The reasons why a read may be missing. A missing read could be that of a starter.
    pub doubts: Vec<Doubt>,
}

impl Forest<'_> {
    /// Whether the stored reads and marks account for everybody who may have started.
    pub fn has_all_starters(&self) -> bool {
        self.starters > 0 && self.unsure.is_empty() && self.unregistered == 0
    }

    /// Whether it is certain that only the runners in `out` are out.
    pub fn is_known(&self) -> bool {
        self.has_all_starters() && self.doubts.is_empty()
    }

    pub fn is_all_back(&self) -> bool {
        self.is_known() && self.out.is_empty()
    }
}

impl Race {
    /// The runners who have started and are not back. The one who has been out longest is first.
    pub fn runners_out(&self, now: DateTime) -> Vec<Out<'_>> {
        let mut out = Vec::new();
        for (number, runner) in self.runners() {
            if let Presence::Started(registered) = runner.presence
                && !self.has_finished(number)
            {
                let since = self.planned_start(runner).map_or(registered, |start| nearest(start, registered));
                let minutes = now.duration_since(since).as_mins();
                let is_overdue = minutes >= self.setup().overdue_minutes.into();
                out.push(Out { number, runner, since, minutes, is_overdue });
            }
        }
        out.sort_by_key(|out| out.since);
        out
    }

    pub fn forest(&self, now: DateTime) -> Forest<'_> {
        let is_starter = |runner: &Runner| matches!(runner.presence, Presence::Started(_) | Presence::Back);
        let unregistered =
            self.runs().filter(|run| run.counts() && !self.runner_of(run).is_some_and(is_starter));
        let is_unsure = |&(number, runner): &(usize, &Runner)| {
            runner.presence == Presence::Entered && !self.has_finished(number)
        };
        Forest {
            out: self.runners_out(now),
            unsure: self.runners().filter(is_unsure).collect(),
            starters: self.runners().filter(|runner| is_starter(runner.1)).count(),
            unregistered: unregistered.count(),
            doubts: self.doubts(),
        }
    }
}
