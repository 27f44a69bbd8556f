//! Who is still out.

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
    /// The longest out first.
    pub out: Vec<Out<'a>>,
    /// Entered, and nobody has said whether they started.
    pub unsure: Vec<(usize, &'a Runner)>,
    pub starters: usize,
    /// Runs by somebody who was not registered as a starter. Where there is one, there may be more.
    pub unregistered: usize,
    /// Why a read may be missing, which could be that of a starter.
    pub doubts: Vec<Doubt>,
}

impl Forest<'_> {
    /// Whether the reads and marks that are here account for everybody who may have started.
    pub fn has_all_starters(&self) -> bool {
        self.starters > 0 && self.unsure.is_empty() && self.unregistered == 0
    }

    /// Whether nobody can be out but those listed.
    pub fn is_known(&self) -> bool {
        self.has_all_starters() && self.doubts.is_empty()
    }

    pub fn is_all_back(&self) -> bool {
        self.is_known() && self.out.is_empty()
    }
}

impl Race {
    pub fn forest(&self, now: DateTime) -> Forest<'_> {
        let is_starter = |runner: &Runner| matches!(runner.presence, Presence::Started(_) | Presence::Back);
        let unregistered =
            self.runs().filter(|run| run.counts() && !self.runner_of(run).is_some_and(is_starter));
        let mut forest =
            Forest { unregistered: unregistered.count(), doubts: self.doubts(), ..Forest::default() };
        for (number, runner) in self.runners() {
            forest.starters += usize::from(is_starter(runner));
            match runner.presence {
                Presence::NotStarted | Presence::Back => {}
                _ if self.has_finished(number) => {}
                Presence::Entered => forest.unsure.push((number, runner)),
                Presence::Started(registered) => {
                    let mass_start = || match self.plan.choice(&runner.course, &runner.class)[..] {
                        [course] => self.courses()[course].mass_start,
                        _ => None,
                    };
                    let since = runner
                        .start
                        .or_else(mass_start)
                        .map_or(registered, |start| registered.date().to_datetime(start));
                    let minutes = now.duration_since(since).as_mins();
                    let is_overdue = minutes >= self.setup().overdue_minutes.into();
                    forest.out.push(Out { number, runner, since, minutes, is_overdue });
                }
            }
        }
        forest.out.sort_by_key(|out| out.since);
        forest
    }
}
