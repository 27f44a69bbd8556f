//! Decides whose run a card holds when several runners use that card. In doubt, it decides nothing, and the finish asks.

use crate::card::{LOST_CARD_NUMBER, LatestRun};
use crate::time::nearest;
use crate::{Presence, Race, Run, Runner};
use badgewire_messages::Result;
use jiff::SignedDuration;
use jiff::civil::DateTime;

/// A card is zeroed within this time of its runner's start.
const START_WINDOW: SignedDuration = SignedDuration::from_mins(15);
const MAX_CANDIDATES: usize = 4;

/// When the runner started or will start. `near` chooses the day.
fn start_of(runner: &Runner, near: DateTime) -> Option<DateTime> {
    match runner.presence {
        Presence::Started(at) if runner.start.is_none() => Some(at),
        _ => runner.start.map(|start| nearest(start, near)),
    }
}

pub(crate) fn only<T>(mut all: impl Iterator<Item = T>) -> Option<T> {
    all.next().filter(|_| all.next().is_none())
}

fn is_one_team(runners: &[(usize, &Runner)]) -> bool {
    let team = runners.first().and_then(|first| first.1.team_key());
    team.is_some() && runners.iter().all(|runner| runner.1.team_key() == team)
}

impl Race {
    /// Which of these team mates zeroed their shared card at this time. It is the one with the earliest leg, unless that
    /// leg had started long before. It is then a later leg whose start is known and fits.
    fn next_leg<'a>(
        &self,
        mates: &[(usize, &'a Runner)],
        zeroed: Option<DateTime>,
    ) -> Option<(usize, &'a Runner)> {
        let mut mates = mates.to_vec();
        mates.sort_by_key(|mate| mate.1.leg);
        let Some(zeroed) = zeroed.filter(|_| mates.len() > 1) else { return mates.first().copied() };
        let fits = |runner: &Runner| {
            self.leg_start(runner, zeroed).map(|start| zeroed.duration_since(start) <= START_WINDOW)
        };
        let at = mates.iter().position(|mate| fits(mate.1) != Some(false))?;
        (at == 0 || fits(mates[at].1).is_some()).then_some(mates[at])
    }

    /// The runners who have this card and may still come in with it.
    pub(crate) fn waiting_with_card(&self, card: u32) -> impl Iterator<Item = (usize, &Runner)> {
        self.runners_with_card(card).filter(move |&(number, runner)| {
            card != LOST_CARD_NUMBER
                && (runner.has_started() || runner.presence == Presence::Entered)
                && !self.has_finished(number)
        })
    }

    /// Whether the card is known to have more than one user.
    fn is_shared(&self, card: u32) -> bool {
        self.register.is_lent(card) || self.runners_with_card(card).nth(1).is_some()
    }

    /// The runner who starts with this card at `at`. A runner who is out with it already comes first.
    pub(crate) fn starter_with_card(&self, card: u32, at: DateTime) -> Option<usize> {
        let waiting = || self.waiting_with_card(card);
        let is_due = |runner: &Runner| {
            start_of(runner, at).is_some_and(|start| start.duration_since(at).abs() <= START_WINDOW)
        };
        let starter = waiting().filter(|runner| runner.1.has_started()).last().or_else(|| only(waiting()));
        let starter = starter.or_else(|| {
            let mates = Some(Vec::from_iter(waiting())).filter(|all| is_one_team(all))?;
            self.next_leg(&mates, Some(at))
        });
        starter.or_else(|| only(waiting().filter(|runner| is_due(runner.1)))).map(|starter| starter.0)
    }

    /// The runner who has made this new run, if that is certain.
    pub(crate) fn owner_of(&self, run: &Run) -> Option<usize> {
        let card = run.read.card.number;
        if !self.is_shared(card) {
            return self.waiting_with_card(card).next().map(|runner| runner.0);
        } else if run.looks_old() {
            return None;
        }
        let start = |runner: &Runner| start_of(runner, run.read.at?);
        // Nobody finishes before their start.
        let mut waiting =
            Vec::from_iter(self.waiting_with_card(card).filter(|runner| start(runner.1) <= run.read.at));
        let zeroed = run.read.at.and_then(|at| LatestRun::of(&run.read.card).time_of(0, at));
        if is_one_team(&waiting) {
            return self.next_leg(&waiting, zeroed).map(|runner| runner.0);
        } else if waiting.iter().any(|runner| runner.1.has_started()) {
            waiting.retain(|runner| runner.1.has_started());
        }
        let fits = |runner: &Runner| {
            start(runner)
                .zip(zeroed)
                .is_some_and(|(start, zeroed)| start.duration_since(zeroed).abs() <= START_WINDOW)
        };
        only(waiting.iter())
            .or_else(|| only(waiting.iter().filter(|runner| fits(runner.1))))
            .map(|runner| runner.0)
    }

    /// The name and the club of those who are likely to have made a run that has no name.
    pub fn candidates(&self, run: &Run) -> Vec<(&str, &str)> {
        let card = run.read.card.number;
        let waiting = self.waiting_with_card(card).map(|(_, runner)| (&*runner.name, &*runner.club));
        let owners = self.register.with_card(card).map(|(_, member)| (&*member.name, &*member.club));
        let mut all = Vec::new();
        for candidate in
            waiting.chain(owners).filter(|candidate| !candidate.0.is_empty()).take(MAX_CANDIDATES)
        {
            all.extend((!all.contains(&candidate)).then_some(candidate));
        }
        all
    }

    /// The runs without a name on a runner's card that could be theirs. A run that was read before the runner started
    /// belongs to an earlier user of the card.
    pub fn unnamed_runs(&self, number: usize) -> Result<Vec<&Run>> {
        let runner = self.runner(number)?;
        let card = runner.card.filter(|&card| card != LOST_CARD_NUMBER && !self.has_finished(number));
        let is_later = |at: DateTime| {
            matches!(runner.presence, Presence::Started(started) if started >= at)
                || runner.start.is_some_and(|start| nearest(start, at) > at)
        };
        let runs = card.into_iter().flat_map(|card| self.runs_of_card(card));
        let runs = runs.filter(|run| run.fix.runner != Some(number) && self.name_of(run).is_none());
        Ok(runs.filter(|run| run.counts() && !run.read.at.is_some_and(is_later)).collect())
    }

    /// If somebody without a name is out with a runner's card, and nobody else waits for that card, they are that runner.
    pub fn claim_start(&mut self, number: usize) -> Result<()> {
        let runner = self.runner(number)?;
        // A runner who is marked as back cannot be the nameless starter who is still out with the card.
        let is_possible =
            !runner.name.is_empty() && runner.presence != Presence::Back && !self.has_finished(number);
        let Some(card) = runner.card.filter(|&card| is_possible && card != LOST_CARD_NUMBER) else {
            return Ok(());
        };
        // A runner who starts much later gets the card after the one who is out with it.
        let is_earlier_user = |other: &Runner| match other.presence {
            Presence::Started(at) => {
                runner.start.is_some_and(|start| nearest(start, at).duration_since(at) > START_WINDOW)
            }
            _ => false,
        };
        let nameless = self
            .nameless_runners_with_card(card)
            .find(|other| self.runs_of(other.0).next().is_none() && !is_earlier_user(other.1));
        match nameless.filter(|_| self.waiting_with_card(card).nth(2).is_none()) {
            Some((other, starter)) => {
                self.set_presence(number, starter.presence)?;
                self.remove_runner(other)
            }
            None => Ok(()),
        }
    }

    /// Gives a runner the start or the run that their card has without a name, unless it could be somebody else's.
    pub(crate) fn claim_card(&mut self, number: usize) -> Result<()> {
        let run = only(self.unnamed_runs(number)?.into_iter()).filter(|run| {
            let card = run.read.card.number;
            let mut others = self.runners_with_card(card).filter(|other| other.0 != number);
            !self.register.is_lent(card) && others.all(|other| Some(other.0) == run.fix.runner)
        });
        match run.map(|run| run.number) {
            Some(run) => self.assign(run, number),
            None => self.claim_start(number),
        }
    }
}
