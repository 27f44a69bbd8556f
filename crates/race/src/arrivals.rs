//! Whose card it is.

use crate::card::NAMELESS;
use crate::{Presence, Race, Read, Run, Runner};
use badgewire_access::text::same_name;
use badgewire_access::{Error, Result};
use badgewire_proto::emit::Punch;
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
        let turn = |(number, runner): (usize, &Runner)| {
            let is_out = runner.has_started();
            let is_due = (is_out || runner.presence == Presence::Entered) && !self.has_run(number);
            is_due.then_some((!is_out, runner.start.is_none(), runner.start, number))
        };
        self.runners_with(card).filter(|_| card != NAMELESS).filter_map(turn).min().map(|turn| turn.3)
    }

    /// A new run goes to the card's next runner, unless it could as well be an earlier one's.
    fn find_runner(&mut self, number: usize) -> Result<()> {
        let run = self.run(number)?;
        let is_rival = |other: &Run| {
            let first_read = other.read.card.punches.iter().rposition(|punch| punch.code < Punch::READER);
            let goes_on =
                run.read.card.punches.starts_with(&other.read.card.punches[..=first_read.unwrap_or(0)]);
            other.number != number
                && !other.looks_old()
                && (goes_on || other.read.at > run.read.at && run.read.at.is_some())
        };
        let runner = self
            .next_with(run.read.card.number)
            .filter(|_| !self.runs_on(run.read.card.number).any(is_rival));
        let outdated =
            runner.filter(|_| !run.looks_old()).into_iter().flat_map(|runner| self.runs_of(runner));
        for old in Vec::from_iter(outdated.filter(|old| old.counts()).map(|old| old.number)) {
            self.fix(old, |fix| fix.is_void = true)?;
        }
        self.fix(number, |fix| fix.runner = runner)
    }

    /// None for a record of an MTR that is here already, which is not stored again.
    pub fn arrive(&mut self, read: Read) -> Result<Option<Arrival>> {
        if read.stamp.is_some_and(|stamp| self.stamps.contains(&stamp)) {
            return Ok(None);
        }
        let (card, at) = (read.card.number, read.at);
        Ok(Some(match self.store(read)? {
            Some((run, true)) => self.find_runner(run).map(|()| Arrival::Run(run))?,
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
        if !self.runner(number)?.has_started() {
            self.set_presence(number, Presence::Started(at))?;
        }
        Ok(number)
    }

    /// Those of this name, in this club if both are known. First come those who have no run, and of
    /// them the one with the card.
    fn namesakes(&self, name: &str, club: &str, card: Option<u32>) -> Vec<(usize, &Runner)> {
        let name = Vec::from_iter(name.split_whitespace()).join(" ");
        let is_in_club =
            |runner: &Runner| club.is_empty() || runner.club.is_empty() || same_name(&runner.club, club);
        let mut all = Vec::from_iter(
            self.runners().filter(|(_, runner)| same_name(&runner.name, &name) && is_in_club(runner)),
        );
        all.sort_by_key(|&(number, runner)| {
            (self.has_run(number), runner.card != card, !runner.has_started())
        });
        all
    }

    /// Registers a starter by name, and enters them if need be. A namesake who is out stays so.
    pub fn start_named(&mut self, name: &str, card: Option<u32>, at: DateTime) -> Result<usize> {
        let nameless = card
            .and_then(|card| self.next_with(card))
            .filter(|&other| self.runner(other).is_ok_and(|other| other.name.is_empty()));
        let mut awaited = self.namesakes(name, "", card);
        awaited.retain(|&(number, _)| !self.has_run(number));
        let known =
            awaited.iter().find(|(_, runner)| !runner.has_started() || card.is_some() && runner.card == card);
        if known.is_none() && card.is_none() && !awaited.is_empty() {
            return Err(Error::conflict(format!("{name} has started already"))
                .with_hint("for a namesake, give the card too"));
        }
        let number = known.map(|known| known.0).or(nameless);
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
        // A run from before they started is that of whoever had the card before.
        let may_be_theirs = |run: &Run| {
            let is_later = |at: DateTime| {
                matches!(runner.presence, Presence::Started(started) if started >= at)
                    || runner.start.is_some_and(|start| start > at.time())
            };
            run.counts() && !run.read.at.is_some_and(is_later)
        };
        let is_them = |&(other, starter): &(usize, &Runner)| {
            starter.name.is_empty() && Some(other) != number && self.runs_of(other).all(may_be_theirs)
        };
        let nameless =
            card.filter(|_| !runner.name.is_empty()).and_then(|card| self.runners_with(card).find(is_them));
        let open = card
            .and_then(|card| self.runs_on(card).find(|run| run.fix.runner.is_none() && may_be_theirs(run)));
        let (open, nameless) =
            (open.map(|run| run.number), nameless.map(|(other, starter)| (other, starter.presence)));
        runner.presence = nameless.map_or(runner.presence, |nameless| nameless.1);
        let number = self.put_runner(number, runner)?;
        match nameless {
            Some((other, _)) => self.merge(other, number)?,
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
        let number = match self.namesakes(name, club, card).first().map(|runner| runner.0) {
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
