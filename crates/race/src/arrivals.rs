//! Whose card it is.

use crate::card::{NAMELESS, is_blank};
use crate::{Change, Presence, Race, Read, Run, Runner, one_line};
use badgewire_messages::text::{digits, same_name};
use badgewire_messages::{Error, Message, Result, code, message};
use badgewire_proto::emit::Punch;
use jiff::civil::DateTime;
use std::cmp::Ordering;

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

/// A name as it was typed. A card's number in its place would enter a runner who does not exist.
fn typed_name(text: &str) -> Result<String> {
    let name = one_line(code!(noun_name), text, 100)?;
    let bare = name.to_lowercase().trim_start_matches("card").replace(' ', "");
    match digits::<u64>(&bare) {
        _ if name.is_empty() => Err(Error::invalid(message!(runner_name_missing))),
        Some(_) => Err(Error::invalid(message!(name_is_card_number, name))),
        None => Ok(name),
    }
}

fn ambiguous(name: &str, hint: Message) -> Error {
    Error::conflict(message!(runners_share_name, name)).with_hint(hint)
}

impl Race {
    /// Of those who have the card and no run yet, the one whose turn it is.
    fn next_with(&self, card: u32) -> Option<usize> {
        let turn = |(number, runner): (usize, &Runner)| {
            let is_out = runner.has_started();
            let is_due = (is_out || runner.presence == Presence::Entered) && !self.has_finished(number);
            is_due.then_some((!is_out, runner.start.is_none(), runner.start, number))
        };
        self.runners_with(card).filter(|_| card != NAMELESS).filter_map(turn).min().map(|turn| turn.3)
    }

    /// A new run goes to the card's next runner, unless it could as well be an earlier one's.
    fn find_runner(&mut self, number: usize, is_recovered: bool) -> Result<()> {
        let run = self.run(number)?;
        let is_rival = |other: &Run| {
            let first_read = other.read.card.punches.iter().rposition(|punch| punch.code < Punch::READER);
            let goes_on =
                run.read.card.punches.starts_with(&other.read.card.punches[..=first_read.unwrap_or(0)]);
            other.number != number
                && !other.looks_old()
                && (goes_on || other.read.at > run.read.at && run.read.at.is_some())
        };
        let card = run.read.card.number;
        // If the card has been zeroed since this run, whoever is out with it now did not make the run.
        let mut blanks = self.blanks.range((card, None)..=(card, Some(DateTime::MAX)));
        let is_out_again = is_recovered
            && blanks.any(|(&(_, at), &stamp)| run.read.order(at, stamp) == Some(Ordering::Less));
        let runner = self.next_with(card).filter(|_| !is_out_again && !self.runs_on(card).any(is_rival));
        let outdated =
            runner.filter(|_| !run.looks_old()).into_iter().flat_map(|runner| self.runs_of(runner));
        for old in Vec::from_iter(outdated.filter(|old| old.counts()).map(|old| old.number)) {
            self.fix(old, |fix| fix.is_void = true)?;
        }
        self.fix(number, |fix| fix.runner = runner)
    }

    /// Takes a card that is on the reader. None for a record of an MTR that is here already, which is
    /// not stored again.
    pub fn arrive(&mut self, read: Read) -> Result<Option<Arrival>> {
        match read.stamp {
            Some(stamp) if self.stamps.contains(&stamp) => return Ok(None),
            Some(stamp) => self.edit_reader(|reader| reader.note_live_read(stamp))?,
            None => {}
        }
        self.take(read, false)
    }

    /// Takes a read that was made earlier, from a file or from an MTR's memory. None if it is here
    /// already, or shows nothing new.
    pub fn recover(&mut self, read: Read) -> Result<Option<Arrival>> {
        let (card, is_blank) = (read.card.number, is_blank(&read.card));
        let is_here = match read.stamp {
            Some(stamp) => self.stamps.contains(&stamp),
            None if is_blank => self.blanks.contains_key(&(card, read.at)),
            None => self.runs_on(card).any(|run| run.read.card.is_same_run(&read.card)),
        };
        if is_here {
            return Ok(None);
        }
        let Some(at) = read.at.filter(|_| is_blank && card != NAMELESS) else { return self.take(read, true) };
        // The start of somebody who has come back since must not send them, or anybody else, out again.
        let later =
            self.runs_on(card).filter(|run| read.order(run.read.at, run.read.stamp) == Some(Ordering::Less));
        let run = later.min_by_key(|run| run.read.at).map(|run| (run.number, run.fix.runner));
        let is_marked_back = |(runner, _)| self.marked_back_at(runner).is_some_and(|back| back >= at);
        if run.is_none() && (self.next_with(card).is_some() || !self.runners_with(card).any(is_marked_back)) {
            return self.take(read, true);
        }
        self.store(read)?;
        match run {
            Some((_, Some(runner))) if self.runner(runner)?.presence == Presence::Entered => {
                self.set_presence(runner, Presence::Started(at))?;
            }
            Some((run, None)) => {
                let starter =
                    Runner { card: Some(card), presence: Presence::Started(at), ..Runner::default() };
                // The read stays, though the event is full.
                if let Ok(starter) = self.put_runner(None, starter) {
                    self.fix(run, |fix| fix.runner = Some(starter))?;
                }
            }
            _ => {}
        }
        Ok(None)
    }

    fn take(&mut self, read: Read, is_recovered: bool) -> Result<Option<Arrival>> {
        let (card, at) = (read.card.number, read.at);
        Ok(Some(match self.store(read)? {
            Some((run, true)) => self.find_runner(run, is_recovered).map(|()| Arrival::Run(run))?,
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
        if card == NAMELESS {
            return Err(Error::invalid(message!(card_without_number, card = NAMELESS)));
        }
        let number = match self.next_with(card) {
            Some(number) => number,
            None => self.put_runner(None, Runner { card: Some(card), ..Runner::default() })?,
        };
        if !self.runner(number)?.has_started() {
            self.set_presence(number, Presence::Started(at))?;
        }
        Ok(number)
    }

    /// Those of this name, in this club if both are known. First come those who have not finished, and
    /// of them the one with the card.
    fn namesakes(&self, name: &str, club: &str, card: Option<u32>) -> Vec<(usize, &Runner)> {
        let is_in_club =
            |runner: &Runner| club.is_empty() || runner.club.is_empty() || same_name(&runner.club, club);
        let mut all = Vec::from_iter(
            self.runners().filter(|(_, runner)| same_name(&runner.name, name) && is_in_club(runner)),
        );
        all.sort_by_key(|&runner| self.rank(runner, card));
        all
    }

    fn rank(&self, (number, runner): (usize, &Runner), card: Option<u32>) -> (bool, bool, bool) {
        (self.has_finished(number), card.is_none() || runner.card != card, !runner.has_started())
    }

    /// Registers a starter by name, and enters them if need be. A namesake who is out stays so.
    pub fn start_named(&mut self, name: &str, card: Option<u32>, at: DateTime) -> Result<usize> {
        let name = &*typed_name(name)?;
        let nameless = card
            .and_then(|card| self.next_with(card))
            .filter(|&other| self.runner(other).is_ok_and(|other| other.name.is_empty()));
        let mut awaited = self.namesakes(name, "", card);
        awaited.retain(|&(number, _)| !self.has_finished(number));
        let has_card = |runner: &Runner| card.is_some() && runner.card == card;
        let mut fitting = awaited.iter().filter(|(_, runner)| !runner.has_started() || has_card(runner));
        let known = fitting.next();
        if known.is_some_and(|known| !has_card(known.1)) && fitting.next().is_some() {
            return Err(ambiguous(name, message!(give_card_of_namesake)));
        }
        if known.is_none() && card.is_none() && !awaited.is_empty() {
            return Err(Error::conflict(message!(runner_has_started, name)));
        }
        let number = known.map(|known| known.0).or(nameless);
        let mut runner = number.map_or(Ok(Runner::default()), |number| self.runner(number).cloned())?;
        if runner.name.is_empty() {
            runner.name = name.into();
        }
        if !runner.has_started() {
            runner.presence = Presence::Started(at);
        }
        let number = self.put_runner(number, Runner { card: card.or(runner.card), ..runner })?;
        nameless
            .filter(|&other| other != number)
            .map_or(Ok(()), |other| self.merge(other, number))
            .map(|()| number)
    }

    pub fn set_presence(&mut self, number: usize, presence: Presence) -> Result<()> {
        match self.runner(number)? {
            old if old.presence == presence => Ok(()),
            old => self.make(Change::Runner(number, Runner { presence, ..old.clone() })),
        }
    }

    /// As [`Race::put_runner`], and the runner gets the run or the start that their card has without a name.
    pub fn enter(&mut self, number: Option<usize>, mut runner: Runner) -> Result<usize> {
        let card = runner
            .card
            .filter(|&card| card != NAMELESS && !number.is_some_and(|number| self.has_finished(number)));
        // A run from before they started is that of whoever had the card before.
        let may_be_theirs = |run: &Run| {
            let is_later = |at: DateTime| {
                matches!(runner.presence, Presence::Started(started) if started >= at)
                    || runner.start.is_some_and(|start| start > at.time())
            };
            run.counts() && !run.read.at.is_some_and(is_later)
        };
        let is_them =
            |&(other, _): &(usize, &Runner)| Some(other) != number && self.runs_of(other).all(may_be_theirs);
        // Somebody who is back is not the starter who is out with their card.
        let nameless = card
            .filter(|_| !runner.name.is_empty() && runner.presence != Presence::Back)
            .and_then(|card| self.nameless_with(card).find(is_them));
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
        let name = typed_name(name)?;
        let number = match self.namesakes(&name, club, card)[..] {
            [first, second, ..]
                if !self.has_finished(first.0) && self.rank(first, card) == self.rank(second, card) =>
            {
                return Err(ambiguous(&name, message!(give_club_of_namesake)));
            }
            [first, ..] => first.0,
            [] => self.put_runner(None, Runner { name, club: club.into(), card, ..Runner::default() })?,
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
}
