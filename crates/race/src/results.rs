//! Ranked result lists, and the times and places on each leg.

use crate::forks::Rows;
use crate::{Course, Presence, Race, Run, Runner, card_label};
use badgewire_messages::text::same_name;
use badgewire_messages::{Code, Language, code, message};
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

/// The status of a run. The variants are in the order in which a result list shows them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, strum::IntoStaticStr)]
#[strum(serialize_all = "snake_case")]
pub enum Status {
    Ok,
    /// The runner has all controls, but the time is not known.
    NoTime,
    /// Only a team has this status. It has a leg that has not come in.
    Running,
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
            Self::Running => code!(status_running),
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

    /// The controls at both ends of each leg. The start and the finish are `None`.
    fn leg_ends(&self) -> impl Iterator<Item = Ends> {
        let codes = || self.verdict.splits.iter().map(|split| Some(split.code));
        [None].into_iter().chain(codes()).zip(codes().chain([None]))
    }
}

type Ends = (Option<u16>, Option<u16>);

/// The place of a time among sorted times.
pub(crate) fn place_of(times: &[u32], time: u32) -> usize {
    1 + times.partition_point(|&other| other < time)
}

#[derive(Debug, Clone, Copy)]
pub struct Row<'a> {
    pub runner: Option<&'a Runner>,
    pub run: Option<&'a Run>,
    pub course: Option<&'a Course>,
    /// The first fork of a runner who has no run, and could have had any of several.
    pub first_fork: Option<&'a Course>,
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

/// The results of one class on one course and its forks, or on one leg of a relay.
#[derive(Debug)]
pub struct List<'a> {
    /// It is `None` if the rows have several courses, or have no run and no known course.
    pub course: Option<&'a Course>,
    /// The courses that the rows have.
    pub courses: Vec<&'a Course>,
    pub leg: Option<u8>,
    /// It is empty in a list of runners who have no class.
    pub class: &'a str,
    pub rows: Vec<Row<'a>>,
}

impl<'a> List<'a> {
    fn ranked(rows: Rows<'a>) -> Self {
        let runner = rows.first().and_then(|row| row.1.runner);
        let mut courses = BTreeMap::new();
        courses.extend(rows.iter().filter_map(|(index, row)| Some((*index, row.course?))));
        let courses = Vec::from_iter(courses.into_values());
        let mut rows = Vec::from_iter(rows.into_iter().map(|row| row.1));
        rows.sort_by_cached_key(Row::rank_key);
        let mut place = 1;
        for tied in rows
            .chunk_by_mut(|a, b| a.rank_key() == b.rank_key())
            .take_while(|tied| tied[0].status == Status::Ok)
        {
            tied.iter_mut().for_each(|row| row.place = Some(place));
            place += tied.len();
        }
        let (class, leg) = runner.map_or(("", None), |runner| (&*runner.class, runner.leg));
        Self { course: courses.first().copied().filter(|_| courses.len() == 1), courses, leg, class, rows }
    }

    /// The name of the list's course, or of the family that all its courses belong to.
    pub fn course_name(&self) -> Option<&'a str> {
        let first = *self.courses.first()?;
        let is_family =
            !first.family.is_empty() && self.courses.iter().all(|course| course.family == first.family);
        if is_family { Some(&first.family) } else { self.course.map(|course| &*course.name) }
    }

    pub fn title(&self, language: Language) -> String {
        match (self.class, self.leg) {
            ("", Some(leg)) => return message!(list_of_leg, leg).translate(language),
            (class, Some(leg)) => return message!(list_of_class_and_leg, class, leg).translate(language),
            _ => {}
        }
        match (self.class, self.course_name()) {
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
        let mut all =
            Legs { legs: vec![Vec::new(); count], totals: vec![Vec::new(); count], shared: HashMap::new() };
        for (row, run) in self
            .rows
            .iter()
            .filter(|row| row.status != Status::Disqualified)
            .filter_map(|row| Some((row, row.run?)))
        {
            if self.course.is_none() && row.course.is_some_and(Course::has_order) {
                run.leg_ends()
                    .zip(run.leg_times())
                    .for_each(|(ends, time)| all.shared.entry(ends).or_default().extend(time));
            }
            all.legs.iter_mut().zip(run.leg_times()).for_each(|(times, time)| times.extend(time));
            all.totals
                .iter_mut()
                .zip(run.times())
                .for_each(|(times, time)| times.extend(row.place.and(time)));
        }
        all.legs
            .iter_mut()
            .chain(&mut all.totals)
            .chain(all.shared.values_mut())
            .for_each(|times| times.sort_unstable());
        all
    }
}

/// The times of a list on each leg, best first. It is empty unless the course has a fixed order.
#[derive(Debug, Default)]
pub struct Legs {
    legs: Vec<Vec<u32>>,
    /// The times from the start to the end of each leg, of the runners who have a place.
    totals: Vec<Vec<u32>>,
    /// A list with forks has only these: the times of all who ran between the same two controls.
    shared: HashMap<Ends, Vec<u32>>,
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
        let place = |times: Option<&Vec<u32>>, time: Option<u32>| {
            let time = time.filter(|_| run.counts() && status != Status::Disqualified)?;
            Some(place_of(times?, time))
        };
        let leg = |(at, ((seconds, total), ends)): (usize, ((_, Option<u32>), Ends))| {
            let ranked = total.filter(|_| status == Status::Ok);
            Leg {
                code: splits.get(at).map(|split| split.code),
                is_missing: splits
                    .get(at)
                    .map_or(run.verdict.missing_finish.is_some(), |split| split.is_missing),
                seconds,
                place: place(self.legs.get(at).or_else(|| self.shared.get(&ends)), seconds),
                total,
                total_place: place(self.totals.get(at), ranked),
                behind: ranked.and_then(|total| total.checked_sub(*self.totals.get(at)?.first()?)),
            }
        };
        run.leg_times().zip(run.times()).zip(run.leg_ends()).enumerate().map(leg).collect()
    }
}

/// Class names are compared without regard to case.
fn class_and_leg(runner: Option<&Runner>) -> (String, Option<u8>) {
    runner.map(|runner| (runner.class.to_lowercase(), runner.leg)).unwrap_or_default()
}

impl Race {
    fn row<'a>(&'a self, run: &'a Run) -> (usize, Row<'a>) {
        let (runner, course) = (self.runner_of(run), self.courses().get(run.course));
        (
            run.course,
            Row { runner, run: Some(run), course, first_fork: None, status: run.status(), place: None },
        )
    }

    /// The result lists, in the order of the courses. The legs of relays come last.
    pub fn results(&self) -> Vec<List<'_>> {
        let mut classes = BTreeMap::<_, Vec<_>>::new();
        for row in self.runs().filter(|run| run.counts()).map(|run| self.row(run)) {
            classes.entry(class_and_leg(row.1.runner)).or_default().push(row);
        }
        for (number, runner) in self.runners() {
            let status = match runner.presence {
                Presence::NotStarted if !self.has_run(number) && !runner.is_replaced() => Status::NotStarted,
                Presence::Back if !self.has_run(number) => Status::NotFinished,
                _ => continue,
            };
            let (index, course) = match self.judging.courses_of(runner)[..] {
                [index] => (index, self.courses().get(index)),
                ref forks if self.are_forks(forks, &runner.class) => (forks[0], None),
                _ => (usize::MAX, None),
            };
            let first_fork = self.courses().get(index).filter(|_| course.is_none());
            let row = Row { runner: Some(runner), run: None, course, first_fork, status, place: None };
            classes.entry(class_and_leg(Some(runner))).or_default().push((index, row));
        }
        let mut lists = BTreeMap::new();
        for ((class, leg), rows) in classes {
            for (course, rows) in self.divide(rows) {
                lists.insert((leg.is_some(), course, class.clone(), leg), List::ranked(rows));
            }
        }
        lists.into_values().collect()
    }

    /// The runs that this one is ranked among.
    pub fn list_of<'a>(&'a self, run: &'a Run) -> List<'a> {
        let key = |run| self.runner_of(run).map_or(("", None), |runner| (&*runner.class, runner.leg));
        let (class, leg) = key(run);
        // Comparing the courses is much faster than comparing the classes, and rules out most runs.
        let (mixes_courses, fork) =
            (leg.is_some() || self.joins_forks(class), self.judging.first_fork(run.course));
        let nearby =
            self.runs().filter(|other| mixes_courses || self.judging.first_fork(other.course) == fork);
        let rivals = nearby.filter(|other| {
            let (other_class, other_leg) = key(other);
            other_leg == leg
                && same_name(other_class, class)
                && (other.counts() || other.number == run.number)
        });
        let is_own = |row: &(usize, Row<'_>)| row.1.run.is_some_and(|other| other.number == run.number);
        let mut lists = self.divide(rivals.map(|other| self.row(other)).collect()).into_values();
        let mut rows = lists.find(|rows| rows.iter().any(is_own)).unwrap_or_default();
        if run.counts() {
            return List::ranked(rows);
        }
        // A run that does not count still gives the list its title.
        rows.iter_mut().filter(|row| is_own(row)).for_each(|row| row.1.status = Status::Disqualified);
        let mut list = List::ranked(rows);
        list.rows.retain(|row| row.run.is_some_and(Run::counts));
        list
    }
}
