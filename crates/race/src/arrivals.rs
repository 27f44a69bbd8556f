//! Matches cards that are read, and names that are typed, to runners.

use crate::card::{LOST_CARD_NUMBER, is_blank};
use crate::runner::is_respelling;
use crate::{Change, Presence, Race, Read, Run, Runner, Stamp, card_label, one_line};
use badgewire_messages::text::{digits, same_name};
use badgewire_messages::{Error, Language, Message, Result, code, message};
use badgewire_proto::emit::Punch;
use jiff::civil::DateTime;
use std::cmp::Ordering;

/// The result of reading a card.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Arrival {
    Run(usize),
    /// This run had been read before.
    Repeat(usize),
    /// The card is blank, and it registered this runner as a starter.
    Starter(usize),
    /// The card with this number is blank, and it registered nobody as a starter.
    Blank(u32),
}

/// Whether the text is a card number, by itself or as the pages show it in any language.
fn is_card_number(text: &str) -> bool {
    let bare = |text: &str| text.to_lowercase().replace(' ', "");
    let is_label = |card| {
        Language::FINISH.iter().any(|&language| bare(&card_label(card).translate(language)) == bare(text))
    };
    digits::<u64>(bare(text).trim_start_matches("card")).is_some()
        || digits(&text.replace(|c: char| !c.is_ascii_digit(), "")).is_some_and(is_label)
}

/// Checks a typed name. A card number is refused, because it would enter a runner who does not exist.
pub(crate) fn typed_name(text: &str) -> Result<String> {
    let name = one_line(code!(noun_name), text, 100)?;
    if name.is_empty() {
        Err(Error::invalid(message!(runner_name_missing)))
    } else if is_card_number(&name) {
        Err(Error::invalid(message!(name_is_card_number, name)))
    } else {
        Ok(name)
    }
}

fn ambiguous(name: &str, hint: Message) -> Error {
    Error::conflict(message!(runners_share_name, name)).with_hint(hint)
}

impl Race {
    /// Gives a new run to the card's next runner, unless it may belong to an earlier user of the card.
    fn find_runner(&mut self, number: usize, is_recovered: bool) -> Result<()> {
        let run = self.run(number)?;
        let suggests_earlier_user = |other: &Run| {
            let first_read = other.read.card.punches.iter().rposition(|punch| punch.code < Punch::READER);
            let goes_on =
                run.read.card.punches.starts_with(&other.read.card.punches[..=first_read.unwrap_or(0)]);
            other.number != number
                && !other.looks_old()
                && (goes_on || other.read.at > run.read.at && run.read.at.is_some())
        };
        let card = run.read.card.number;
        // If the card has been zeroed since this run, the runner who is out with it now did not make the run.
        let mut blanks = self.blanks.range((card, None)..=(card, Some(DateTime::MAX)));
        let is_out_again = is_recovered
            && blanks.any(|(&(_, at), &stamp)| run.read.order(at, stamp) == Some(Ordering::Less));
        if is_out_again || self.runs_of_card(card).any(suggests_earlier_user) {
            return Ok(());
        }
        let is_fresh = !run.looks_old();
        let is_first = is_fresh && self.runs_of_card(card).filter(|run| !run.looks_old()).count() == 1;
        let runner = self.owner_of(run).or_else(|| is_first.then(|| self.enter_owner(card))?);
        let outdated = runner.filter(|_| is_fresh).into_iter().flat_map(|runner| self.runs_of(runner));
        for old in Vec::from_iter(outdated.filter(|old| old.counts()).map(|old| old.number)) {
            self.fix(old, |fix| fix.is_void = true)?;
        }
        self.fix(number, |fix| fix.runner = runner)?;
        self.take_class(number)
    }

    /// Whether this record of an MTR is stored. The card is compared too, in case two MTRs have one serial number.
    fn has_record(&self, stamp: Stamp, read: &Read) -> bool {
        let card = read.card.number;
        self.stamps.contains(&stamp)
            && (self.runs_of_card(card).next().is_some()
                || self.blanks.range((card, None)..=(card, Some(DateTime::MAX))).next().is_some())
    }

    /// Stores the read of a card that is on the reader now. Returns `None` if it is an MTR record that
    /// is already stored.
    pub fn arrive(&mut self, read: Read) -> Result<Option<Arrival>> {
        self.arrive_at(0, read)
    }

    /// As [`Race::arrive`], for the reader with this index.
    pub fn arrive_at(&mut self, index: usize, read: Read) -> Result<Option<Arrival>> {
        match read.stamp {
            Some(stamp) if self.has_record(stamp, &read) => return Ok(None),
            Some(stamp) => self.edit_reader(|reader| reader.note_live_read(index, stamp))?,
            None => {}
        }
        self.add_read(read, false)
    }

    /// Stores a read that was made earlier, from a file or from an MTR's memory. Returns `None` if it is already
    /// stored, or if it is the start of a runner who has come back since.
    pub fn recover(&mut self, read: Read) -> Result<Option<Arrival>> {
        let (card, is_blank) = (read.card.number, is_blank(&read.card));
        let is_here = match read.stamp {
            Some(stamp) => self.has_record(stamp, &read),
            None if is_blank => self.blanks.contains_key(&(card, read.at)),
            None => self.runs_of_card(card).any(|run| run.read.card.is_same_run(&read.card)),
        };
        if is_here {
            return Ok(None);
        }
        let Some(at) = read.at.filter(|_| is_blank && card != LOST_CARD_NUMBER) else {
            return self.add_read(read, true);
        };
        // This blank card records a start. If that runner has come back since, nobody must be marked as out again.
        let later = self
            .runs_of_card(card)
            .filter(|run| read.order(run.read.at, run.read.stamp) == Some(Ordering::Less));
        let run = later.min_by_key(|run| run.read.at).map(|run| (run.number, run.fix.runner));
        let is_marked_back = |(runner, _)| self.marked_back_at(runner).is_some_and(|back| back >= at);
        if run.is_none()
            && (self.waiting_with_card(card).next().is_some()
                || !self.runners_with_card(card).any(is_marked_back))
        {
            return self.add_read(read, true);
        }
        self.store(read)?;
        match run {
            Some((_, Some(runner))) if self.runner(runner)?.presence == Presence::Entered => {
                self.set_presence(runner, Presence::Started(at))?;
            }
            Some((run, None)) => {
                let starter =
                    Runner { card: Some(card), presence: Presence::Started(at), ..Runner::default() };
                // If the event has no room for another runner, the read is still stored.
                if let Ok(starter) = self.put_runner(None, starter) {
                    self.fix(run, |fix| fix.runner = Some(starter))?;
                }
            }
            _ => {}
        }
        Ok(None)
    }

    fn add_read(&mut self, read: Read, is_recovered: bool) -> Result<Option<Arrival>> {
        let (card, at) = (read.card.number, read.at);
        Ok(Some(match self.store(read)? {
            Some((run, true)) => self.find_runner(run, is_recovered).map(|()| Arrival::Run(run))?,
            Some((run, false)) => Arrival::Repeat(run),
            // If the event has no room for another runner, the read is still stored.
            None => at
                .filter(|_| card != LOST_CARD_NUMBER && card > 0)
                .and_then(|at| self.start_card(card, at).ok())
                .map_or(Arrival::Blank(card), Arrival::Starter),
        }))
    }

    /// Registers the next runner with this card as a starter. If it is not clear who that is, it adds a runner
    /// without a name.
    pub fn start_card(&mut self, card: u32, at: DateTime) -> Result<usize> {
        if card == LOST_CARD_NUMBER {
            return Err(Error::invalid(message!(card_without_number, card = LOST_CARD_NUMBER)));
        }
        let number = match self.starter_with_card(card, at).or_else(|| self.enter_owner(card)) {
            Some(number) => number,
            None => self.put_runner(None, Runner { card: Some(card), ..Runner::default() })?,
        };
        if !self.runner(number)?.has_started() {
            self.set_presence(number, Presence::Started(at))?;
        }
        Ok(number)
    }

    /// The runners with this name, and in this club if both clubs are known. Those who have not finished come first,
    /// and among them the one who has the card.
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

    /// Registers a starter by name, and enters them if needed. Another runner of that name who is out stays out.
    pub fn start_named(&mut self, name: &str, card: Option<u32>, at: DateTime) -> Result<usize> {
        let name = &*typed_name(name)?;
        let nameless = card
            .and_then(|card| self.waiting_with_card(card).find(|other| other.1.name.is_empty()))
            .map(|other| other.0);
        let mut unfinished = self.namesakes(name, "", card);
        unfinished.retain(|&(number, _)| !self.has_finished(number));
        let has_card = |runner: &Runner| card.is_some() && runner.card == card;
        let mut fitting = unfinished.iter().filter(|(_, runner)| !runner.has_started() || has_card(runner));
        let known = fitting.next();
        if known.is_some_and(|known| !has_card(known.1)) && fitting.next().is_some() {
            return Err(ambiguous(name, message!(give_card_of_namesake)));
        }
        if known.is_none() && card.is_none() && !unfinished.is_empty() {
            return Err(Error::conflict(message!(runner_has_started, name)));
        }
        let number = known.map(|known| known.0).or(nameless);
        let mut runner = number.map_or(Ok(Runner::default()), |number| self.runner(number).cloned())?;
        if runner.name.is_empty() {
            runner = Runner {
                presence: runner.presence,
                start: runner.start,
                class: runner.class,
                course: runner.course,
                ..self.new_runner(name, &runner.club, card)
            };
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
            old => self.make_change(Change::Runner(number, Runner { presence, ..old.clone() })),
        }
    }

    /// As [`Race::put_runner`]. If the runner's card has a run or a start without a name that cannot be anybody else's,
    /// the runner gets it.
    pub fn enter(&mut self, number: Option<usize>, runner: Runner) -> Result<usize> {
        let number = self.put_runner(number, runner)?;
        self.claim_card(number).map(|()| number)
    }

    fn merge(&mut self, nameless: usize, into: usize) -> Result<()> {
        for run in Vec::from_iter(self.runs_of(nameless).map(|run| run.number)) {
            self.fix(run, |fix| fix.runner = Some(into))?;
        }
        self.remove_runner(nameless)
    }

    /// Gives a run to a runner. If its earlier runner was known only through this run's card, the two are merged.
    pub fn assign(&mut self, run: usize, number: usize) -> Result<()> {
        let before = self.run(run)?.fix.runner.filter(|&before| before != number);
        let stand_in = before.and_then(|before| {
            let runner = self.runner(before).ok()?;
            let is_stand_in =
                runner.name.is_empty() || runner.is_from_card && self.runs_of(before).count() == 1;
            is_stand_in.then_some((before, runner.presence))
        });
        match stand_in {
            Some((before, presence)) => {
                if presence != Presence::Entered {
                    self.set_presence(number, presence)?;
                }
                self.merge(before, number)
            }
            None => self.fix(run, |fix| fix.runner = Some(number)),
        }
    }

    /// Gives a run to a name that no runner has. If that only corrects the name of its runner, they are renamed.
    fn name_anew(&mut self, run: usize, name: String, club: &str, card: Option<u32>) -> Result<usize> {
        let new = Runner { is_from_card: true, ..self.new_runner(&name, club, card) };
        let before =
            self.run(run)?.fix.runner.and_then(|number| Some((number, self.runner(number).ok()?.clone())));
        let Some((number, old)) = before.filter(|before| !before.1.name.is_empty()) else {
            return self.put_runner(None, new);
        };
        let was_typed = old.is_from_card
            && old
                .member
                .and_then(|member| self.register.member(member))
                .is_none_or(|member| member.is_provisional);
        if self.register.named(&name).next().is_none()
            && (is_respelling(&old.name, &name) || was_typed && self.runs_of(number).count() == 1)
        {
            let club = if club.is_empty() { old.club.clone() } else { club.into() };
            return self.put_runner(Some(number), Runner { name, club, ..old });
        }
        if let Some(leg) = old.leg {
            return self.replace_runner(&old.class, &old.team, leg, &name, card);
        }
        // The card was with somebody else, so its next run must not go to the runner who was entered with it.
        if old.card == card && self.runs_of(number).count() == 1 {
            self.put_runner(Some(number), Runner { card: None, ..old })?;
        }
        self.put_runner(None, new)
    }

    /// Gives a run to the runner with this name, and enters them if needed.
    pub fn name(&mut self, run: usize, name: &str, club: &str) -> Result<usize> {
        let (name, named) = (typed_name(name)?, self.run(run)?);
        let card = Some(named.read.card.number).filter(|&card| card != LOST_CARD_NUMBER);
        let mut namesakes = self.namesakes(&name, club, card);
        if self.name_of(named).is_none() {
            // Somebody of this name who has come in with another card is another runner.
            namesakes.retain(|&(number, _)| {
                !self.has_run(number) || self.runs_of(number).any(|run| Some(run.read.card.number) == card)
            });
        }
        let own = namesakes
            .iter()
            .find(|runner| Some(runner.0) == named.fix.runner)
            .filter(|_| namesakes.len() == 1);
        let number = match (own, &namesakes[..]) {
            (Some(&(number, runner)), _) => {
                self.put_runner(Some(number), Runner { name, ..runner.clone() })?
            }
            (_, &[first, second, ..])
                if !self.has_finished(first.0) && self.rank(first, card) == self.rank(second, card) =>
            {
                return Err(ambiguous(&name, message!(give_club_of_namesake)));
            }
            (_, &[first, ..]) => match self.runner_of(named).and_then(|old| Some((old.clone(), old.leg?))) {
                // A reserve who is given the run of a leg takes that leg too.
                Some((old, leg)) if first.1.leg.is_none() => {
                    self.replace_runner(&old.class, &old.team, leg, &name, card)?
                }
                _ => first.0,
            },
            (_, []) => self.name_anew(run, name, club, card)?,
        };
        self.assign(run, number)?;
        self.take_class(run).map(|()| number)
    }

    /// The name of the run's runner, if there is one.
    pub fn name_of(&self, run: &Run) -> Option<&str> {
        self.runner_of(run).map(|runner| &*runner.name).filter(|name| !name.is_empty())
    }

    /// The runner's name, or else the card number.
    pub fn label_of(&self, run: &Run, language: Language) -> String {
        self.name_of(run).map_or_else(|| card_label(run.read.card.number).translate(language), str::to_owned)
    }

    /// The units that have reported a low battery in the runs that count.
    pub fn low_batteries(&self) -> Vec<u16> {
        let units = self.runs().filter(|run| run.counts()).flat_map(|run| &run.verdict.low_batteries);
        units.copied().collect::<std::collections::BTreeSet<_>>().into_iter().collect()
    }
}
