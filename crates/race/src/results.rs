//! Ranked result lists, and the times and places on each leg.

use crate::{Course, Presence, Race, Run, Runner, card_label};
use badgewire_messages::{Code, Language, code, message};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// The status of a run. The variants are in the order in which a result list shows them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, strum::IntoStaticStr)]
#[strum(serialize_all = "snake_case")]
pub enum Status {
    Ok,
    /// The runner has all controls, but the time is not known.
    NoTime,
    Mispunch,
    Disqualified,
    NotFinished,
    NotStarted,
}

impl Status {
    pub fn word(self) -> &'static str {
        self.into()
    }

    pub fn label(self) -> Code {
        match self {
            Self::Ok => code!(status_ok),
            Self::NoTime => code!(status_no_time),
            Self::Mispunch => code!(status_mispunch),
            Self::Disqualified => code!(status_disqualified),
            Self::NotFinished => code!(status_not_finished),
            Self::NotStarted => code!(status_not_started),
        }
    }
}

impl Run {
    pub fn status(&self) -> Status {
        match &self.verdict {
            _ if self.fix.is_disqualified => Status::Disqualified,
            verdict if verdict.missing_finish.is_some() => Status::NotFinished,
            verdict if !verdict.is_complete() => Status::Mispunch,
            verdict if verdict.seconds.is_none() => Status::NoTime,
            _ => Status::Ok,
        }
    }

    /// The time at each control, and last at the finish.
    fn times(&self) -> impl Iterator<Item = Option<u32>> {
        self.verdict.splits.iter().map(|split| split.seconds).chain([self.verdict.seconds])
    }

    /// The time of each leg, where both of its ends have one.
    fn leg_times(&self) -> impl Iterator<Item = Option<u32>> {
        [Some(0)].into_iter().chain(self.times()).zip(self.times()).map(|(from, to)| to?.checked_sub(from?))
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Row<'a> {
    pub runner: Option<&'a Runner>,
    pub run: Option<&'a Run>,
    pub status: Status,
    /// Runners who tie share a place, and the places after it are skipped, as in 1, 1, 3.
    pub place: Option<usize>,
}

impl Row<'_> {
    pub fn seconds(&self) -> Option<u32> {
        self.run?.verdict.seconds
    }

    pub fn points(&self) -> Option<u32> {
        self.run?.verdict.points
    }

    pub fn card(&self) -> Option<u32> {
        self.run.map(|run| run.read.card.number).or(self.runner.and_then(|runner| runner.card))
    }

    /// The runner's name, or else the card number.
    pub fn label(&self, language: Language) -> String {
        let name = self.runner.map(|runner| runner.name.clone()).filter(|name| !name.is_empty());
        name.unwrap_or_else(|| card_label(self.card().unwrap_or_default()).translate(language))
    }

    pub fn club(&self) -> &str {
        self.runner.map_or("", |runner| &runner.club)
    }

    fn rank_key(&self) -> (Status, Reverse<Option<u32>>, u32) {
        (self.status, Reverse(self.points()), self.seconds().unwrap_or(u32::MAX))
    }
}

/// The results of one class on one course.
#[derive(Debug)]
pub struct List<'a> {
    /// It is `None` in a list of runners who have no run and whose course is not known.
    pub course: Option<&'a Course>,
    /// It is empty in a list of runners who have no class.
    pub class: &'a str,
    pub rows: Vec<Row<'a>>,
}

impl<'a> List<'a> {
    fn ranked(course: Option<&'a Course>, class: &'a str, mut rows: Vec<Row<'a>>) -> Self {
        rows.sort_by_cached_key(Row::rank_key);
        let mut place = 1;
        for tied in rows
            .chunk_by_mut(|a, b| a.rank_key() == b.rank_key())
            .take_while(|tied| tied[0].status == Status::Ok)
        {
            tied.iter_mut().for_each(|row| row.place = Some(place));
            place += tied.len();
        }
        Self { course, class, rows }
    }

    pub fn title(&self, language: Language) -> String {
        match (self.class, self.course.map(|course| &*course.name)) {
            ("", None) => message!(list_without_course).translate(language),
            ("", Some(name)) | (name, None) => name.into(),
            (class, Some(course)) if class.to_lowercase() == course.to_lowercase() => class.into(),
            (class, Some(course)) => format!("{class} ({course})"),
        }
    }

    pub fn row_of(&self, run: &Run) -> Option<&Row<'a>> {
        self.rows.iter().find(|row| row.run.is_some_and(|own| own.number == run.number))
    }

    /// How many rows have a place.
    pub fn placed(&self) -> usize {
        self.rows.partition_point(|row| row.place.is_some())
    }

    /// Seconds behind the winner. It is `None` for a row without a place, and on a score course.
    pub fn behind(&self, row: &Row<'_>) -> Option<u32> {
        row.place.filter(|_| row.points().is_none())?;
        row.seconds()?.checked_sub(self.rows.first()?.seconds()?)
    }

    pub fn legs(&self) -> Legs {
        let count =
            self.course.filter(|course| course.has_order()).map_or(0, |course| course.controls.len() + 1);
        let mut all = Legs { legs: vec![Vec::new(); count], totals: vec![Vec::new(); count] };
        for (row, run) in self
            .rows
            .iter()
            .filter(|row| row.status != Status::Disqualified)
            .filter_map(|row| Some((row, row.run?)))
        {
            all.legs.iter_mut().zip(run.leg_times()).for_each(|(times, time)| times.extend(time));
            all.totals
                .iter_mut()
                .zip(run.times())
                .for_each(|(times, time)| times.extend(row.place.and(time)));
        }
        all.legs.iter_mut().chain(&mut all.totals).for_each(|times| times.sort_unstable());
        all
    }
}

/// The times of a list on each leg, best first. It is empty unless the course has a fixed order.
#[derive(Debug, Default)]
pub struct Legs {
    legs: Vec<Vec<u32>>,
    /// The times from the start to the end of each leg, of the runners who have a place.
    totals: Vec<Vec<u32>>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Leg {
    /// The code of the control at which the leg ends, or `None` for the finish.
    pub code: Option<u16>,
    pub is_missing: bool,
    pub seconds: Option<u32>,
    pub place: Option<usize>,
    /// Seconds from the start to the end of this leg.
    pub total: Option<u32>,
    pub total_place: Option<usize>,
    /// Seconds behind the runner who was leading at the end of this leg.
    pub behind: Option<u32>,
}

impl Legs {
    pub fn of(&self, run: &Run) -> Vec<Leg> {
        let (status, splits) = (run.status(), &run.verdict.splits);
        let place = |times: &[Vec<u32>], at: usize, time: Option<u32>| {
            let time = time.filter(|_| run.counts() && status != Status::Disqualified)?;
            Some(1 + times.get(at)?.partition_point(|&other| other < time))
        };
        let leg = |(at, (seconds, total)): (usize, (Option<u32>, Option<u32>))| {
            let ranked = total.filter(|_| status == Status::Ok);
            Leg {
                code: splits.get(at).map(|split| split.code),
                is_missing: splits
                    .get(at)
                    .map_or(run.verdict.missing_finish.is_some(), |split| split.is_missing),
                seconds,
                place: place(&self.legs, at, seconds),
                total,
                total_place: place(&self.totals, at, ranked),
                behind: ranked.and_then(|total| total.checked_sub(*self.totals.get(at)?.first()?)),
            }
        };
        run.leg_times().zip(run.times()).enumerate().map(leg).collect()
    }
}

/// Class names are compared without regard to case.
fn class_key(runner: Option<&Runner>) -> String {
    runner.map(|runner| runner.class.to_lowercase()).unwrap_or_default()
}

impl Race {
    fn row<'a>(&'a self, run: &'a Run) -> Row<'a> {
        Row { runner: self.runner_of(run), run: Some(run), status: run.status(), place: None }
    }

    /// The result lists, in the order of the courses.
    pub fn results(&self) -> Vec<List<'_>> {
        let mut lists = BTreeMap::<_, Vec<_>>::new();
        for row in self.runs().filter(|run| run.counts()).map(|run| (run.course, self.row(run))) {
            lists.entry((row.0, class_key(row.1.runner))).or_default().push(row.1);
        }
        for (number, runner) in self.runners() {
            let status = match runner.presence {
                Presence::NotStarted if !self.has_run(number) => Status::NotStarted,
                Presence::Back if !self.has_run(number) => Status::NotFinished,
                _ => continue,
            };
            let course = match self.judging.possible_courses(&runner.course, &runner.class)[..] {
                [course] => course,
                _ => usize::MAX,
            };
            let row = Row { runner: Some(runner), run: None, status, place: None };
            lists.entry((course, class_key(Some(runner)))).or_default().push(row);
        }
        lists
            .into_iter()
            .map(|((course, _), rows)| {
                List::ranked(
                    self.courses().get(course),
                    rows[0].runner.map_or("", |runner| &runner.class),
                    rows,
                )
            })
            .collect()
    }

    /// The runs that this one is ranked among.
    pub fn list_of<'a>(&'a self, run: &'a Run) -> List<'a> {
        let (runner, class) = (self.runner_of(run), class_key(self.runner_of(run)));
        let rivals = self
            .runs()
            .filter(|other| other.course == run.course && other.counts())
            .map(|other| self.row(other));
        let rows = rivals.filter(|row| class_key(row.runner) == class).collect();
        List::ranked(self.courses().get(run.course), runner.map_or("", |runner| &runner.class), rows)
    }
}
