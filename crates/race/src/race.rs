//! An event's state, and the changes that make it up.

use crate::card::is_blank;
use crate::relay::TeamKey;
use crate::setup::JudgingSetup;
use crate::{
    Course, Flag, Mark, Read, ReaderState, Register, RunOverrides, Runner, Setup, Stamp, Standing, Verdict,
    Visit, best_fit,
};
use badgewire_messages::text::is_default;
use badgewire_messages::{Error, Message, Result, code, message};
use jiff::civil::{DateTime, Time};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// The most runners that an event can have. A card that is read is stored even beyond this limit.
pub const MAX_RUNNERS: usize = 20_000;

/// The organiser's corrections to a run. The read itself never changes.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fix {
    pub runner: Option<usize>,
    /// The name of a course. It overrides the runner's course.
    pub course: String,
    pub is_void: bool,
    pub is_disqualified: bool,
    /// The organiser has confirmed that the run is today's, although it looks like an earlier event's.
    pub is_confirmed: bool,
    /// Controls that count without a punch at every visit. Events before version 3 have only these.
    pub accepted: Vec<u16>,
    /// Visits that count without a punch, because the control has left its mark on the card's backup label.
    #[serde(default, skip_serializing_if = "is_default")]
    pub accepted_visits: Vec<Visit>,
    /// A running time that was taken by hand.
    pub seconds: Option<u32>,
}

/// One stored change to a race. Runners, runs and marks are numbered from 0, in the order in which they are added.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Change {
    Setup(Setup),
    Runner(usize, Runner),
    /// A read with the number of its run, or with `None` if the card is blank. Only the first read of a run is judged.
    Read(Option<usize>, Read),
    Fix(usize, Fix),
    /// `Mark` and `Reader` need version 2 of the database.
    Mark(usize, Mark),
    Reader(ReaderState),
}

#[derive(Debug, Clone)]
pub struct Run {
    pub number: usize,
    pub read: Arc<Read>,
    pub times_read: u32,
    pub fix: Arc<Fix>,
    /// The index of the run's course in [`Race::courses`].
    pub course: usize,
    pub verdict: Verdict,
    /// How the runner's team stands after this run. It is kept here, so that a verdict need not add up other teams.
    pub standing: Option<Standing>,
}

impl Run {
    /// Whether the run looks like an earlier event's, and the organiser has not confirmed it.
    pub fn looks_old(&self) -> bool {
        !self.fix.is_confirmed && self.verdict.flags.contains(&Flag::EarlierRun)
    }

    /// Whether the run looks old and is kept out of the results. A run that has all the controls of a course is not
    /// doubtful, unless that is a score course.
    pub fn is_doubtful(&self) -> bool {
        self.looks_old() && !(self.verdict.is_complete() && self.verdict.points.is_none())
    }

    /// Whether it is in the results.
    pub fn counts(&self) -> bool {
        !self.fix.is_void && !self.is_doubtful()
    }
}

/// The state of an event. A clone is cheap, so a change is made on a clone, then stored, and only then shown.
#[derive(Debug, Clone, Default)]
pub struct Race {
    setup: Arc<Setup>,
    pub(crate) judging: Arc<JudgingSetup>,
    pub(crate) runners: Vec<Arc<Runner>>,
    pub(crate) runs: Vec<Arc<Run>>,
    reads: usize,
    pub(crate) stamps: BTreeSet<Stamp>,
    /// The reads of zeroed cards, by card and time.
    pub(crate) blanks: BTreeMap<(u32, Option<DateTime>), Option<Stamp>>,
    pub(crate) marks: Vec<Arc<Mark>>,
    pub(crate) reader: ReaderState,
    /// Some reads could not be written to the disk yet. Unlike the rest of the race, this flag is not stored.
    pub has_unstored_reads: bool,
    /// The club's register. It has its own file, and is empty if the event has none.
    pub register: Register,
    card_runs: Index,
    card_runners: Index,
    /// Those of `card_runners` who have no name.
    card_nameless: Index,
    runner_runs: Index,
    member_runners: BTreeSet<(u64, usize)>,
    /// The numbers of the runners of each relay team.
    pub(crate) teams: Arc<BTreeMap<TeamKey, BTreeSet<usize>>>,
    pub(crate) unsaved: Vec<Change>,
}

/// Maps each key to a set of numbers.
#[derive(Debug, Clone, Default)]
struct Index(BTreeSet<(usize, usize)>);

impl Index {
    fn get(&self, key: usize) -> impl DoubleEndedIterator<Item = usize> {
        self.0.range((key, 0)..=(key, usize::MAX)).map(|pair| pair.1)
    }

    fn move_number(&mut self, number: usize, from: Option<usize>, to: Option<usize>) {
        from.into_iter().for_each(|key| _ = self.0.remove(&(key, number)));
        self.0.extend(to.map(|key| (key, number)));
    }
}

fn no_runner(number: usize) -> Error {
    Error::not_found(message!(no_such_runner, number))
}

fn no_run(number: usize) -> Error {
    Error::not_found(message!(no_such_run, number))
}

impl Race {
    /// Rebuilds a race from its stored changes.
    pub fn replay(changes: impl IntoIterator<Item = Change>) -> Result<Self> {
        let mut race = Self::default();
        changes.into_iter().try_for_each(|change| race.apply(change))?;
        race.judge_all();
        Ok(race)
    }

    fn apply(&mut self, change: Change) -> Result<()> {
        match change {
            Change::Setup(setup) => {
                (self.judging, self.setup) = (JudgingSetup::of(&setup).into(), setup.into())
            }
            Change::Runner(number, runner) => {
                self.runners.extend((number == self.runners.len()).then(Arc::default));
                let old = self.runners.get_mut(number).ok_or_else(|| no_runner(number))?;
                let key = |runner: &Runner| runner.card.map(|card| card as usize);
                self.card_runners.move_number(number, key(old), key(&runner));
                let key = |runner: &Runner| key(runner).filter(|_| runner.name.is_empty());
                self.card_nameless.move_number(number, key(old), key(&runner));
                old.member.into_iter().for_each(|member| _ = self.member_runners.remove(&(member, number)));
                self.member_runners.extend(runner.member.map(|member| (member, number)));
                let (from, to) = (old.team_key(), runner.team_key());
                *old = runner.into();
                self.move_to_team(number, from, to);
            }
            Change::Read(run, read) => {
                self.reads += 1;
                self.stamps.extend(read.stamp);
                read.stamp.into_iter().for_each(|stamp| self.reader.note_stored(stamp));
                let Some(number) = run else {
                    self.blanks.insert((read.card.number, read.at), read.stamp);
                    return Ok(());
                };
                if number == self.runs.len() && !self.judging.courses.is_empty() {
                    self.card_runs.move_number(number, None, Some(read.card.number as usize));
                    let (read, fix, verdict) = (read.into(), Arc::default(), Verdict::default());
                    self.runs.push(
                        Run { number, read, times_read: 0, fix, course: 0, verdict, standing: None }.into(),
                    );
                }
                Arc::make_mut(self.runs.get_mut(number).ok_or_else(|| no_run(number))?).times_read += 1;
            }
            Change::Fix(number, fix) => {
                if let Some(runner) = fix.runner.filter(|&runner| runner >= self.runners.len()) {
                    return Err(no_runner(runner));
                }
                let run = Arc::make_mut(self.runs.get_mut(number).ok_or_else(|| no_run(number))?);
                self.runner_runs.move_number(number, run.fix.runner, fix.runner);
                run.fix = fix.into();
            }
            Change::Mark(number, mark) if number == self.marks.len() => self.marks.push(mark.into()),
            Change::Mark(number, mark) => {
                *self
                    .marks
                    .get_mut(number)
                    .ok_or_else(|| Error::not_found(message!(no_such_mark, number)))? = mark.into()
            }
            Change::Reader(reader) => self.reader = reader,
        }
        Ok(())
    }

    /// Judges one run by itself. `start` is the time from which it counts, unless that is the course's mass start.
    pub(crate) fn judge(&mut self, number: usize, start: Option<Time>, is_after_changeover: bool) {
        let (run, nobody) = (&self.runs[number], Runner::default());
        let (fix, runner) = (&run.fix, self.runner_of(run).unwrap_or(&nobody));
        let course = if self.judging.named(&fix.course).is_some() {
            &fix.course
        } else {
            self.judging.assigned(runner)
        };
        let candidates = self
            .judging
            .possible_courses(course, &runner.class)
            .into_iter()
            .map(|index| (index, &self.judging.courses[index]));
        let overrides = RunOverrides {
            start,
            is_after_changeover,
            accepted: &fix.accepted,
            accepted_visits: &fix.accepted_visits,
            seconds: fix.seconds,
        };
        let (course, verdict) = best_fit(candidates, &run.read, overrides).unwrap_or_default();
        let (read, fix, times_read) = (run.read.clone(), fix.clone(), run.times_read);
        self.runs[number] = Run { number, read, times_read, fix, course, verdict, standing: None }.into();
    }

    /// Judges a run, unless it is a leg of a relay. Those are judged with their team.
    fn judge_individual(&mut self, number: usize) {
        let runner = self.runner_of(&self.runs[number]);
        if runner.is_none_or(|runner| runner.leg.is_none()) {
            self.judge(number, runner.and_then(|runner| runner.start), false);
        }
    }

    fn judge_all(&mut self) {
        (0..self.runs.len()).for_each(|run| self.judge_individual(run));
        self.teams.clone().keys().for_each(|team| self.judge_team(team));
    }

    /// The team of the runner or the run that a change is about.
    fn team_in(&self, change: &Change) -> Option<TeamKey> {
        match *change {
            Change::Runner(number, _) => self.runners.get(number)?.team_key(),
            Change::Read(Some(run), _) | Change::Fix(run, _) => {
                self.runner_of(self.runs.get(run)?)?.team_key()
            }
            _ => None,
        }
    }

    /// Applies a change, records it for the store, and judges the affected runs again.
    pub(crate) fn make_change(&mut self, change: Change) -> Result<()> {
        let old_team = self.team_in(&change);
        self.apply(change.clone())?;
        let teams = BTreeSet::from_iter(old_team.into_iter().chain(self.team_in(&change)));
        let runs = match change {
            Change::Setup(_) => {
                self.judge_all();
                Vec::new()
            }
            Change::Runner(runner, _) => self.runner_runs.get(runner).collect(),
            Change::Read(run, _) => Vec::from_iter(run),
            Change::Fix(run, _) => vec![run],
            Change::Mark(..) | Change::Reader(_) => Vec::new(),
        };
        runs.into_iter().for_each(|run| self.judge_individual(run));
        teams.iter().for_each(|team| self.judge_team(team));
        self.unsaved.push(change);
        Ok(())
    }

    /// The changes that were made since this was last called.
    pub fn take_changes(&mut self) -> Vec<Change> {
        std::mem::take(&mut self.unsaved)
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    pub fn reader(&self) -> &ReaderState {
        &self.reader
    }

    /// The courses as they are judged, with void and replaced units applied.
    pub fn courses(&self) -> &[Course] {
        &self.judging.courses
    }

    /// How many reads are stored, including repeats and blank cards.
    pub fn reads(&self) -> usize {
        self.reads
    }

    /// How many different cards have a run.
    pub fn cards(&self) -> usize {
        self.card_runs.0.iter().map(|pair| pair.0).collect::<BTreeSet<_>>().len()
    }

    pub fn runs(&self) -> impl DoubleEndedIterator<Item = &Run> + ExactSizeIterator {
        self.runs.iter().map(|run| &**run)
    }

    pub fn run(&self, number: usize) -> Result<&Run> {
        self.runs.get(number).map(|run| &**run).ok_or_else(|| no_run(number))
    }

    pub fn runners(&self) -> impl Iterator<Item = (usize, &Runner)> {
        self.runners.iter().map(|runner| &**runner).enumerate().filter(|runner| runner.1.exists())
    }

    pub fn runner(&self, number: usize) -> Result<&Runner> {
        self.runners
            .get(number)
            .map(|runner| &**runner)
            .filter(|runner| runner.exists())
            .ok_or_else(|| no_runner(number))
    }

    pub fn runner_of(&self, run: &Run) -> Option<&Runner> {
        run.fix.runner.map(|runner| &*self.runners[runner])
    }

    pub fn runs_of(&self, runner: usize) -> impl Iterator<Item = &Run> {
        self.runner_runs.get(runner).map(|run| &*self.runs[run])
    }

    /// Whether a run shows that the runner is back. A void run does, but a run that looks old does not.
    pub fn has_finished(&self, runner: usize) -> bool {
        self.runs_of(runner).any(|run| !run.looks_old())
    }

    /// Whether they have finished with a run that is in the results.
    pub fn has_run(&self, runner: usize) -> bool {
        self.runs_of(runner).any(|run| run.counts() && !run.looks_old())
    }

    pub fn runs_of_card(&self, card: u32) -> impl DoubleEndedIterator<Item = &Run> {
        self.card_runs.get(card as usize).map(|run| &*self.runs[run])
    }

    pub fn runners_with_card(&self, card: u32) -> impl DoubleEndedIterator<Item = (usize, &Runner)> {
        self.card_runners.get(card as usize).map(|runner| (runner, &*self.runners[runner]))
    }

    /// The runners who are this member of the register.
    pub fn runners_of_member(&self, member: u64) -> impl Iterator<Item = (usize, &Runner)> {
        let numbers = self.member_runners.range((member, 0)..=(member, usize::MAX));
        numbers.map(|&(_, runner)| (runner, &*self.runners[runner]))
    }

    pub(crate) fn nameless_runners_with_card(&self, card: u32) -> impl Iterator<Item = (usize, &Runner)> {
        self.card_nameless.get(card as usize).map(|runner| (runner, &*self.runners[runner]))
    }

    /// Changes the setup, and judges all runs again.
    pub fn set_up(&mut self, edit: impl FnOnce(&mut Setup)) -> Result<()> {
        self.try_set_up(|setup| {
            edit(setup);
            Ok(())
        })
    }

    pub fn try_set_up(&mut self, edit: impl FnOnce(&mut Setup) -> Result<()>) -> Result<()> {
        let mut setup = (*self.setup).clone();
        edit(&mut setup)?;
        // Only a changed name is checked, so that an event that an earlier release stored with an
        // invisible name still opens.
        if setup.name != self.setup.name {
            setup.name = crate::one_line(code!(noun_event_name), &setup.name, 100)?;
        }
        setup.check()?;
        if setup == *self.setup { Ok(()) } else { self.make_change(Change::Setup(setup)) }
    }

    pub fn fix(&mut self, run: usize, edit: impl FnOnce(&mut Fix)) -> Result<()> {
        let old = self.run(run)?.fix.clone();
        let mut fix = (*old).clone();
        edit(&mut fix);
        fix.runner.map(|runner| self.runner(runner)).transpose()?;
        if fix == *old { Ok(()) } else { self.make_change(Change::Fix(run, fix)) }
    }

    /// Changes the runner with this number, or adds a runner if it is `None`. Returns the runner's number. The
    /// change counts as made by hand, so a later import keeps it.
    pub fn put_runner(&mut self, number: Option<usize>, mut runner: Runner) -> Result<usize> {
        runner.check()?;
        let old = number.map(|number| self.runner(number)).transpose()?;
        old.filter(|old| !old.name.is_empty()).into_iter().for_each(|old| runner.note_corrections(old));
        self.store_runner(number, runner)
    }

    /// As [`Race::put_runner`], for a change that a later import may replace.
    pub(crate) fn store_runner(&mut self, number: Option<usize>, mut runner: Runner) -> Result<usize> {
        runner.check()?;
        let old = number.map(|number| self.runner(number)).transpose()?;
        if old.is_none() && self.runners.len() >= MAX_RUNNERS {
            return Err(Error::too_large(message!(too_many_runners, most = MAX_RUNNERS)));
        }
        let number = number.unwrap_or(self.runners.len());
        if old != Some(&runner) {
            self.make_change(Change::Runner(number, runner))?;
        }
        Ok(number)
    }

    pub fn remove_runner(&mut self, number: usize) -> Result<()> {
        let runner = self.runner(number)?;
        if self.runs_of(number).next().is_some() {
            let name = runner.nameless_label().unwrap_or_else(|| Message::verbatim(&runner.name));
            return Err(Error::conflict(message!(runner_has_run, name)));
        }
        self.make_change(Change::Runner(number, Runner::default()))
    }

    /// Stores a read unchanged. Returns the number of its run and whether that run is new, or `None` for a blank card.
    pub(crate) fn store(&mut self, read: Read) -> Result<Option<(usize, bool)>> {
        let earlier = self.runs_of_card(read.card.number).find(|run| run.read.card.is_same_run(&read.card));
        let run = earlier.map_or((self.runs.len(), true), |run| (run.number, false));
        let run = Some(run).filter(|_| !is_blank(&read.card));
        self.make_change(Change::Read(run.map(|run| run.0), read)).map(|()| run)
    }
}
