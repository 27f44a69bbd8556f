//! Whose card it is.

use crate::card::NAMELESS;
use crate::{Presence, Race, Read, Run, Runner};
use badgewire_access::text::same_name;
use badgewire_access::{Error, Result};
use badgewire_proto::mtr::CAPACITY;
use jiff::civil::DateTime;

/// What a card on the reader came to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Arrival {
    Run(usize),
    /// This run had been read before.
    Repeat(usize),
    /// A blank card, which registered this runner as a starter.
    Starter(usize),
    /// A blank card that tells of nobody.
    Blank(u32),
}

impl Race {
    /// Of those who have the card and no run yet, the one whose turn it is.
    fn next_with(&self, card: u32) -> Option<usize> {
        let waiting = self.runners_with(card).filter(|runner| card != NAMELESS && !self.has_run(runner.0));
        let turn = |&(number, runner): &(usize, &Runner)| {
            let presence = match runner.presence {
                Presence::Started(_) => 0,
                Presence::Entered => 1,
                Presence::Back => 2,
                Presence::NotStarted => 3,
            };
            (presence, runner.start.is_none(), runner.start, number)
        };
        waiting.min_by_key(turn).map(|runner| runner.0)
    }

    /// None for a record of an MTR that is here already, which is not stored again.
    pub fn arrive(&mut self, read: Read) -> Result<Option<Arrival>> {
        if read.stamp.is_some_and(|stamp| self.stamps.contains(&stamp)) {
            return Ok(None);
        }
        let (card, at) = (read.card.number, read.at);
        Ok(Some(match self.store(read)? {
            Some((run, true)) => {
                let runner = self.next_with(card);
                self.fix(run, |fix| fix.runner = runner)?;
                Arrival::Run(run)
            }
            Some((run, false)) => Arrival::Repeat(run),
            // The read stays, though the event is full.
            None => at
                .filter(|_| card != NAMELESS && card > 0)
                .and_then(|at| self.start_card(card, at).ok())
                .map_or(Arrival::Blank(card), Arrival::Starter),
        }))
    }

    /// Registers whoever has this card as a starter, or else somebody without a name.
    pub fn start_card(&mut self, card: u32, at: DateTime) -> Result<usize> {
        let number = match self.next_with(card) {
            Some(number) => number,
            None => self.put_runner(None, Runner { card: Some(card), ..Runner::default() })?,
        };
        if !matches!(self.runner(number)?.presence, Presence::Started(_)) {
            self.set_presence(number, Presence::Started(at))?;
        }
        Ok(number)
    }

    /// The runner of this name who has no run yet. Of namesakes, the one with the card or in the club.
    fn awaited(&self, name: &str, club: &str, card: Option<u32>) -> Option<usize> {
        let name = Vec::from_iter(name.split_whitespace()).join(" ");
        let fits = |runner: &Runner| {
            same_name(&runner.name, &name)
                && (club.is_empty() || runner.club.is_empty() || same_name(&runner.club, club))
        };
        let namesakes = self
            .runners()
            .filter(|(number, runner)| !name.is_empty() && fits(runner) && !self.has_run(*number));
        namesakes
            .min_by_key(|(_, runner)| (runner.card != card, !matches!(runner.presence, Presence::Started(_))))
            .map(|runner| runner.0)
    }

    /// Registers a starter by name, and enters them if need be.
    pub fn start_named(&mut self, name: &str, card: Option<u32>, at: DateTime) -> Result<usize> {
        let nameless = card
            .and_then(|card| self.next_with(card))
            .filter(|&other| self.runner(other).is_ok_and(|other| other.name.is_empty()));
        let number = self.awaited(name, "", card).or(nameless);
        let mut runner = number.map_or(Ok(Runner::default()), |number| self.runner(number).cloned())?;
        if runner.name.is_empty() {
            runner.name = name.into();
        }
        let number = self.put_runner(
            number,
            Runner { card: card.or(runner.card), presence: Presence::Started(at), ..runner },
        )?;
        nameless
            .filter(|&other| other != number)
            .map_or(Ok(()), |other| self.merge(other, number))
            .map(|()| number)
    }

    pub fn set_presence(&mut self, number: usize, presence: Presence) -> Result<()> {
        self.put_runner(Some(number), Runner { presence, ..self.runner(number)?.clone() }).map(drop)
    }

    /// As [`Race::put_runner`], and the runner gets the run or the start that their card has without a name.
    pub fn enter(&mut self, number: Option<usize>, mut runner: Runner) -> Result<usize> {
        let card = runner
            .card
            .filter(|&card| card != NAMELESS && !number.is_some_and(|number| self.has_run(number)));
        let nameless = card.filter(|_| !runner.name.is_empty()).and_then(|card| {
            self.runners_with(card).find(|other| other.1.name.is_empty() && Some(other.0) != number)
        });
        let nameless = nameless.map(|(other, starter)| {
            runner.presence = starter.presence;
            other
        });
        let number = self.put_runner(number, runner)?;
        let is_open = |run: &&Run| run.counts() && run.fix.runner.is_none();
        let open = card.and_then(|card| self.runs_on(card).find(is_open)).map(|run| run.number);
        match nameless {
            Some(other) => self.merge(other, number)?,
            None => open.map_or(Ok(()), |run| self.fix(run, |fix| fix.runner = Some(number)))?,
        }
        Ok(number)
    }

    fn merge(&mut self, nameless: usize, into: usize) -> Result<()> {
        for run in Vec::from_iter(self.runs_of(nameless).map(|run| run.number)) {
            self.fix(run, |fix| fix.runner = Some(into))?;
        }
        self.remove_runner(nameless)
    }

    /// Gives a run to a runner. If it was a nameless starter's, that was this runner.
    fn assign(&mut self, run: usize, number: usize) -> Result<()> {
        let before = self.run(run)?.fix.runner.filter(|&before| before != number);
        let nameless = before.and_then(|before| {
            Some((before, self.runner(before).ok().filter(|runner| runner.name.is_empty())?.presence))
        });
        if let Some((before, presence)) = nameless {
            self.set_presence(number, presence)?;
            return self.merge(before, number);
        }
        self.fix(run, |fix| fix.runner = Some(number))
    }

    /// Gives a run to whoever has this name, and enters them if need be.
    pub fn name(&mut self, run: usize, name: &str, club: &str) -> Result<usize> {
        let card = Some(self.run(run)?.read.card.number).filter(|&card| card != NAMELESS);
        let again = || {
            self.runners_with(card?)
                .find(|runner| same_name(&runner.1.name, name.trim()))
                .map(|runner| runner.0)
        };
        let number = match self.awaited(name, club, card).or_else(again) {
            _ if name.trim().is_empty() => return Err(Error::invalid("type the runner's name")),
            Some(number) => number,
            None => self.put_runner(
                None,
                Runner { name: name.into(), club: club.into(), card, ..Runner::default() },
            )?,
        };
        self.assign(run, number).map(|()| number)
    }

    /// The name of its runner, unless it has none.
    pub fn name_of(&self, run: &Run) -> Option<&str> {
        self.runner_of(run).map(|runner| &*runner.name).filter(|name| !name.is_empty())
    }

    /// The name, or else the card.
    pub fn label_of(&self, run: &Run) -> String {
        self.name_of(run).map_or_else(|| format!("Card {}", run.read.card.number), str::to_owned)
    }

    /// The units that have warned of their battery today.
    pub fn low_batteries(&self) -> Vec<u16> {
        let units = self.runs().filter(|run| run.counts()).flat_map(|run| &run.verdict.low_batteries);
        units.copied().collect::<std::collections::BTreeSet<_>>().into_iter().collect()
    }

    /// Each first package that is lacking, and how many. A jump of more than an MTR holds is no gap.
    fn gaps(&self) -> impl Iterator<Item = (u32, u32)> {
        let pairs = self
            .stamps
            .iter()
            .zip(self.stamps.iter().skip(1))
            .filter(|(a, b)| a.mtr == b.mtr && a.package < b.package);
        pairs
            .map(|(a, b)| (a.package + 1, b.package - a.package - 1))
            .filter(|gap| (1..CAPACITY as u32).contains(&gap.1))
    }

    /// How many reads an MTR has made between those that are here.
    pub fn lacking_packages(&self) -> u32 {
        self.gaps().map(|gap| gap.1).sum()
    }

    /// The first that is not here. None if no MTR has been used.
    pub fn next_package(&self) -> Option<u32> {
        self.gaps().map(|gap| gap.0).min().or_else(|| Some(self.stamps.last()?.package.saturating_add(1)))
    }
}
