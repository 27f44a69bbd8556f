//! The timing of a relay: who runs each leg, and when that leg starts.

use crate::arrivals::typed_name;
use crate::time::nearest;
use crate::{Field, Flag, Presence, Race, Run, Runner, Status};
use badgewire_messages::text::same_name;
use badgewire_messages::{Error, Message, Result, message};
use jiff::SignedDuration;
use jiff::civil::{DateTime, Time};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

pub const MAX_LEGS: u8 = 50;

/// A team's class and name, in lower case.
pub(crate) type TeamKey = (String, String);

/// What the organiser has set for one class of a relay.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Relay {
    /// If this is `None`, the class has as many legs as its longest team.
    pub legs: Option<u8>,
    pub mass_start: Option<Time>,
    /// For each leg, the time at which its runners start if their team has not come in.
    pub restarts: BTreeMap<u8, Time>,
}

/// How a team stands after one of its legs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Standing {
    pub status: Status,
    /// The sum of the legs so far, if all of them have a time.
    pub seconds: Option<u32>,
    /// This leg started at the restart.
    pub is_restart: bool,
}

impl Standing {
    pub(crate) const START: Self = Self { status: Status::Ok, seconds: Some(0), is_restart: false };

    /// The standing after the next leg. The first leg that fails decides a team's status.
    pub(crate) fn after(self, leg: u8, runner: Option<&Runner>, run: Option<&Run>) -> Self {
        let own = match (run, runner.map(|runner| runner.presence)) {
            (Some(run), _) => run.status(),
            (_, None | Some(Presence::NotStarted)) if leg == 1 => Status::NotStarted,
            (_, Some(Presence::NotStarted | Presence::Back)) => Status::NotFinished,
            // The team has come to a leg for which it has nobody.
            (_, None) if self.status != Status::Running => Status::NotFinished,
            _ => Status::Running,
        };
        let status = match self.status {
            Status::NotStarted if run.is_some() => Status::NotFinished,
            failed if failed > Status::Running => failed,
            status => status.max(own),
        };
        let seconds = self.seconds.zip(run.and_then(|run| run.verdict.seconds));
        Self { status, seconds: seconds.map(|(sum, own)| sum.saturating_add(own)), is_restart: false }
    }
}

impl Runner {
    pub(crate) fn team_key(&self) -> Option<TeamKey> {
        self.leg.map(|_| (self.class.to_lowercase(), self.team.to_lowercase()))
    }

    /// The runner as a reserve, without what belongs to their leg.
    pub(crate) fn off_leg(&self) -> Self {
        Self { team: String::new(), leg: None, course: String::new(), start: None, ..self.clone() }
    }
}

impl Race {
    pub(crate) fn move_to_team(&mut self, number: usize, from: Option<TeamKey>, to: Option<TeamKey>) {
        if from == to {
            return;
        }
        let teams = Arc::make_mut(&mut self.teams);
        if let Some(from) = from
            && teams.get_mut(&from).is_some_and(|team| team.remove(&number) && team.is_empty())
        {
            teams.remove(&from);
        }
        to.into_iter().for_each(|to| _ = teams.entry(to).or_default().insert(number));
    }

    pub(crate) fn members(&self, team: &TeamKey) -> impl Iterator<Item = (usize, &Runner)> + use<'_> {
        self.teams.get(team).into_iter().flatten().map(|&number| (number, &*self.runners[number]))
    }

    /// The runner of a leg. If it has several, it is the one who has run, or else the one who was entered last.
    pub(crate) fn runner_on(&self, team: &TeamKey, leg: u8) -> Option<(usize, &Runner)> {
        self.members(team)
            .filter(|runner| runner.1.leg == Some(leg))
            .max_by_key(|runner| self.has_run(runner.0))
    }

    pub(crate) fn counting_run(&self, runner: usize) -> Option<&Run> {
        self.runs_of(runner).filter(|run| run.counts()).last()
    }

    /// The mass start of a runner's course, if all the courses that they may run have the same.
    fn course_start(&self, runner: &Runner) -> Option<Time> {
        let mut starts =
            self.judging.courses_of(runner).into_iter().map(|course| self.courses()[course].mass_start);
        starts.next()?.filter(|&first| starts.all(|other| other == Some(first)))
    }

    /// When the first leg of a team starts. It is `None` if each leg is timed by itself.
    pub(crate) fn team_start(&self, team: &TeamKey) -> Option<Time> {
        let of_class = self.setup().relays.get(&team.0).and_then(|relay| relay.mass_start);
        let Some((number, first)) = self.runner_on(team, 1) else { return of_class };
        let by_hand = first.start.filter(|_| first.corrected.contains_key(&Field::Start));
        by_hand.or(of_class).or(first.start).or_else(|| match self.counting_run(number) {
            Some(run) => self.courses()[run.course].mass_start,
            None => self.course_start(first),
        })
    }

    /// When a runner starts, if that is known before anybody runs.
    pub(crate) fn planned_start(&self, runner: &Runner) -> Option<Time> {
        match runner.team_key().and_then(|team| self.team_start(&team)) {
            Some(start) if runner.leg == Some(1) => Some(start),
            // Some files repeat the mass start for every leg.
            Some(start) => runner.start.filter(|&own| own != start),
            None => runner.start.or_else(|| self.course_start(runner)),
        }
    }

    /// Judges the runs of one team in the order of its legs, since each leg starts when the one before it ends.
    pub(crate) fn judge_team(&mut self, team: &TeamKey) {
        let runs = self.members(team).flat_map(|(number, runner)| {
            self.runs_of(number).map(move |run| (run.number, runner.leg, runner.start))
        });
        let runs = Vec::from_iter(runs);
        let Some(last) = runs.iter().filter_map(|run| run.1).max() else { return };
        // The first leg is judged once beforehand, because its course may give the mass start.
        for &(run, _, start) in runs.iter().filter(|run| run.1 == Some(1)) {
            self.judge(run, start, false);
        }
        let (mass_start, mut standing) = (self.team_start(team), Standing::START);
        let (mut changeover, first_in_file) =
            (mass_start, self.runner_on(team, 1).and_then(|first| first.1.start));
        let since_start =
            |time: Time| mass_start.map(|start| time.duration_since(start).as_secs().rem_euclid(86_400));
        for leg in 1..=last {
            let restart =
                self.setup().relays.get(&team.0).and_then(|relay| relay.restarts.get(&leg).copied());
            let restart = restart.filter(|&restart| {
                mass_start.is_some() && changeover.is_none_or(|time| since_start(time) > since_start(restart))
            });
            let mut starts = BTreeMap::new();
            for &(run, _, own) in runs.iter().filter(|run| run.1 == Some(leg)) {
                let own = own
                    .filter(|_| mass_start.is_none() || leg > 1 && own != mass_start && own != first_in_file);
                let (mut start, is_later) = (own.or(restart).or(changeover), leg > 1 && mass_start.is_some());
                self.judge(run, start, is_later);
                // This runner was out before the restart, so the leg before has merely not been read yet.
                if own.or(changeover).is_none() && self.runs[run].verdict.flags.contains(&Flag::StartUnknown)
                {
                    start = None;
                    self.judge(run, start, is_later);
                }
                starts.insert(run, start);
            }
            let runner = self.runner_on(team, leg);
            let run = runner.and_then(|runner| self.counting_run(runner.0));
            standing = standing.after(leg, runner.map(|runner| runner.1), run);
            let start = run.and_then(|run| *starts.get(&run.number)?);
            standing.is_restart = start.is_some() && start == restart;
            changeover = run.filter(|_| mass_start.is_some()).and_then(|run| {
                let start = start.or(run.verdict.started.map(|started| started.time()))?;
                Some(start.wrapping_add(SignedDuration::from_secs(run.verdict.seconds?.into())))
            });
            if let Some(run) = run.map(|run| run.number) {
                Arc::make_mut(&mut self.runs[run]).standing = Some(standing);
            }
        }
    }

    pub fn set_relay(&mut self, class: &str, relay: Relay) -> Result<()> {
        let class = class.to_lowercase();
        if !self.teams.keys().any(|team| team.0 == class) {
            return Err(Error::not_found(message!(no_such_class)));
        }
        self.set_up(|setup| _ = setup.relays.insert(class, relay))
    }

    /// When a leg starts at the latest, if that is known. `near` chooses the day.
    pub(crate) fn leg_start(&self, runner: &Runner, near: DateTime) -> Option<DateTime> {
        if let Some(start) = self.planned_start(runner) {
            return Some(nearest(start, near));
        }
        let (team, leg) = (runner.team_key()?, runner.leg?);
        self.team_start(&team)?;
        let restart = self.setup().relays.get(&team.0).and_then(|relay| relay.restarts.get(&leg));
        let changeover = || {
            let verdict = &self.counting_run(self.runner_on(&team, leg.checked_sub(1)?)?.0)?.verdict;
            verdict.started?.checked_add(SignedDuration::from_secs(verdict.seconds?.into())).ok()
        };
        changeover().into_iter().chain(restart.map(|&restart| nearest(restart, near))).min()
    }

    /// Moves a runner to another leg of their team, and that leg's runner to theirs. Forks and starts stay with the legs.
    /// Cards and runs go with the runners, unless the runner uses the card of their new leg.
    fn swap_legs(
        &mut self,
        number: usize,
        other: Option<usize>,
        leg: u8,
        card: Option<u32>,
    ) -> Result<usize> {
        let own = self.runner(number)?.clone();
        let mut moved =
            Runner { team: own.team.clone(), leg: Some(leg), card: card.or(own.card), ..own.off_leg() };
        if let Some(other) = other {
            let old = self.runner(other)?.clone();
            (moved.course, moved.start) = (old.course.clone(), old.start);
            let mut mate = Runner { leg: own.leg, course: own.course, start: own.start, ..old };
            if mate.card.is_some() && mate.card == moved.card {
                mate.card = own.card;
                std::mem::swap(&mut mate.presence, &mut moved.presence);
                let runs = |from, to| self.runs_of(from).map(move |run| (run.number, to));
                for (run, to) in Vec::from_iter(runs(number, other).chain(runs(other, number))) {
                    self.fix(run, |fix| fix.runner = Some(to))?;
                }
            }
            self.put_runner(Some(other), mate)?;
        }
        self.enter(Some(number), moved)
    }

    /// Gives a leg to the runner with this name, and returns their number. They take over the leg's fork, its start
    /// and its run. Without `card`, they use their own card, or else that of the leg. Team mates swap legs.
    pub fn replace_runner(
        &mut self,
        class: &str,
        team: &str,
        leg: u8,
        name: &str,
        card: Option<u32>,
    ) -> Result<usize> {
        let (name, key) = (typed_name(name)?, (class.to_lowercase(), team.to_lowercase()));
        let mate =
            self.members(&key).next().ok_or_else(|| Error::not_found(message!(no_such_team)))?.1.clone();
        let old = self.runner_on(&key, leg).map(|(number, runner)| (number, runner.clone()));
        let before = old.as_ref().map(|old| old.1.clone()).unwrap_or_default();
        let (typed_card, mut card) = (card, card.or(before.card));
        let is_same = same_name(&before.name, &name);
        let in_team = self
            .members(&key)
            .find(|mate| !is_same && mate.1.leg != Some(leg) && same_name(&mate.1.name, &name));
        if let Some(number) = in_team.map(|mate| mate.0) {
            return self.swap_legs(number, old.map(|old| old.0), leg, typed_card);
        }
        // That the old runner stays at home, or has given up, says nothing about the new one.
        let started = Some(before.presence).filter(|_| before.has_started());
        if let Some(old) = old.as_ref().filter(|_| before.name.is_empty() || is_same) {
            let presence = if is_same { before.presence } else { started.unwrap_or_default() };
            return self.enter(Some(old.0), Runner { name, card, presence, ..before });
        }
        let is_reserve = |number: usize, runner: &Runner| {
            same_name(&runner.name, &name)
                && crate::runner::agree(&runner.club, &mate.club)
                && runner.leg.is_none()
                && (runner.class.is_empty() || same_name(&runner.class, class))
                && self.runs_of(number).all(|run| typed_card.is_none_or(|card| run.read.card.number == card))
        };
        let reserve = self.runners().find(|&(number, runner)| is_reserve(number, runner));
        let mut new = reserve
            .map_or_else(|| self.new_runner(&name, &mate.club, typed_card), |reserve| reserve.1.clone());
        let reserve = reserve.map(|reserve| reserve.0);
        // A leg that is under way or over has been run with the leg's card.
        let is_begun = started.is_some() || old.as_ref().is_some_and(|old| self.has_finished(old.0));
        if typed_card.is_none() && !is_begun {
            card = new.card.or_else(|| self.free_card_of(&new)).or(card);
        }
        // A reserve whose run was named at the finish has shown which card they used.
        card = reserve.and_then(|number| self.counting_run(number)).map(|run| run.read.card.number).or(card);
        new.corrected.extend(reserve.is_none().then(|| (Field::Leg, String::new())));
        let presence = started.or(new.has_started().then_some(new.presence)).unwrap_or_default();
        let Runner { course, start, .. } = before.clone();
        let Runner { class, team, bib, .. } = mate;
        let new = Runner { class, team, bib, leg: Some(leg), card, course, start, presence, ..new };
        let mut runs = Vec::new();
        if let Some((number, old)) = old {
            runs.extend(self.runs_of(number).map(|run| run.number));
            let card = old.card.filter(|&own| Some(own) != card);
            let presence = Presence::NotStarted;
            self.put_runner(Some(number), Runner { team: String::new(), leg: None, card, presence, ..old })?;
        }
        let number = self.put_runner(reserve, new)?;
        runs.into_iter().try_for_each(|run| self.fix(run, |fix| fix.runner = Some(number)))?;
        self.claim_card(number).map(|()| number)
    }

    /// Whether a file may take this runner off their leg. Whoever has run, or was given the leg by hand, stays.
    pub(crate) fn may_lose_leg(&self, number: usize) -> bool {
        let runner = &self.runners[number];
        runner.leg.is_some()
            && !runner.corrected.contains_key(&Field::Leg)
            && self.runs_of(number).next().is_none()
    }

    /// Takes off their legs those whom a new file of entries has replaced.
    pub(crate) fn give_up_legs(&mut self, in_file: &BTreeSet<usize>) -> Result<Vec<Message>> {
        let legs =
            in_file.iter().map(|&number| &self.runners[number]).map(|runner| (runner.team_key(), runner.leg));
        let legs = BTreeSet::from_iter(legs);
        let replaced = self.runners().filter(|&(number, runner)| {
            self.may_lose_leg(number)
                && !in_file.contains(&number)
                && legs.contains(&(runner.team_key(), runner.leg))
        });
        let replaced = Vec::from_iter(replaced.map(|(number, runner)| (number, runner.clone())));
        let remove = |(number, Runner { name, team, leg, .. })| {
            self.remove_runner(number)
                .map(|()| message!(leg_given_away, name, team, leg = leg.unwrap_or_default()))
        };
        replaced.into_iter().map(remove).collect()
    }
}
