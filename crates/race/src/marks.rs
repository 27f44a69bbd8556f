//! Marks: the organiser's manual changes to who is out, which can be undone.

use crate::{Change, Presence, Race, Runner};
use badgewire_messages::{Error, Result, message};
use jiff::civil::DateTime;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Marked {
    pub number: usize,
    pub before: Runner,
    pub after: Runner,
}

/// One action of the organiser's, with the runners that it changed.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Mark {
    pub at: DateTime,
    /// The list is empty after the mark is undone.
    pub runners: Vec<Marked>,
}

impl Race {
    /// Runs `work`, and records its changes to runners as a mark that can be undone.
    pub fn mark<T>(&mut self, at: DateTime, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let (old, first) = (self.runners.clone(), self.unsaved.len());
        let value = work(self)?;
        let changed = self.unsaved.iter().skip(first).filter_map(|change| match change {
            Change::Runner(number, _) => Some(*number),
            _ => None,
        });
        let runners = Vec::from_iter(BTreeSet::from_iter(changed).into_iter().map(|number| Marked {
            number,
            before: old.get(number).map(|runner| (**runner).clone()).unwrap_or_default(),
            after: (*self.runners[number]).clone(),
        }));
        if !runners.is_empty() {
            self.make_change(Change::Mark(self.marks.len(), Mark { at, runners }))?;
        }
        Ok(value)
    }

    /// Whether the runner is still in the state that the mark gave them, and has not finished.
    fn still_applies(&self, Marked { number, after, .. }: &Marked) -> bool {
        let is_same = |now: &Runner| now.presence == after.presence && now.exists() == after.exists();
        self.runners.get(*number).is_some_and(|now| is_same(now)) && !self.has_finished(*number)
    }

    /// The marks that can be undone, newest first, each with its number, its time and its runners.
    pub fn marks(&self) -> impl Iterator<Item = (usize, DateTime, Vec<&Marked>)> {
        self.marks.iter().enumerate().rev().filter_map(|(number, mark)| {
            let runners =
                mark.runners.iter().filter(|marked| marked.after.exists() && self.still_applies(marked));
            Some((number, mark.at, Vec::from_iter(runners))).filter(|mark| !mark.2.is_empty())
        })
    }

    /// The time at which the organiser marked a runner as back, if the runner still has that state.
    pub(crate) fn marked_back_at(&self, runner: usize) -> Option<DateTime> {
        self.runner(runner).ok().filter(|runner| runner.presence == Presence::Back)?;
        let has_runner =
            |mark: &Mark| mark.runners.binary_search_by_key(&runner, |marked| marked.number).is_ok();
        self.marks.iter().rfind(|mark| has_runner(mark)).map(|mark| mark.at)
    }

    /// Undoes a mark. Later changes to its runners are kept.
    pub fn undo(&mut self, number: usize) -> Result<()> {
        let unknown = || Error::not_found(message!(no_such_mark, number));
        let mark = self.marks.get(number).ok_or_else(unknown)?.clone();
        if mark.runners.is_empty() {
            return Ok(());
        }
        let held = Vec::from_iter(mark.runners.iter().filter(|marked| self.still_applies(marked)));
        if !held.iter().any(|marked| marked.after.exists()) {
            return Err(Error::conflict(message!(mark_outdated)));
        }
        for Marked { number, before, after } in held {
            let now = &*self.runners[*number];
            // The link to the register is made after the mark, and is no change of the organiser's.
            let Runner { member, taught_card, has_namesake, .. } = *after;
            let is_same = Runner { member, taught_card, has_namesake, ..now.clone() } == *after;
            let is_untouched = is_same && (before.exists() || self.runs_of(*number).next().is_none());
            let runner = if is_untouched {
                before.clone()
            } else {
                Runner { presence: before.presence, ..now.clone() }
            };
            self.make_change(Change::Runner(*number, runner))?;
        }
        self.make_change(Change::Mark(number, Mark { at: mark.at, runners: Vec::new() }))
    }
}
