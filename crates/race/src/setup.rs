//! The event as its organiser has set it up.

use crate::course::{MAX_CODES, MAX_COURSES};
use crate::{Course, CourseFile, Merge, Outage};
use badgewire_messages::text::{is_default, one_line, same_name};
use badgewire_messages::{Error, Result, code, message};
use jiff::civil::{Date, Time};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// The most card readers that can feed one event.
pub const MAX_READERS: usize = 16;

/// What has happened to a control unit during the event. It applies to every course that uses the unit.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Unit {
    pub is_void: bool,
    /// The codes of units that were put out in its place.
    pub replacements: Vec<u16>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub outage: Option<Outage>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Setup {
    pub name: String,
    pub date: Date,
    pub overdue_minutes: u32,
    pub courses: Vec<Course>,
    /// The courses as they were last read from the course file. They tell the file's changes from the
    /// organiser's edits.
    #[serde(rename = "filed")]
    courses_in_file: Vec<Course>,
    pub classes: Vec<(String, String)>,
    pub units: BTreeMap<u16, Unit>,
    /// The SHA-256 of the runners' file that was entered last. An unchanged file is not entered again, so that a
    /// restart does not undo corrections.
    pub runners_digest: String,
    /// The time of day from which a file's relative start times count.
    #[serde(default, skip_serializing_if = "is_default")]
    pub zero_time: Option<Time>,
    /// The course that the organiser has chosen for a class, by the name of the class in lower case. It overrides
    /// `classes`, which comes from the course file.
    #[serde(default, skip_serializing_if = "is_default")]
    pub chosen_courses: BTreeMap<String, String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub merges: Vec<Merge>,
    /// The ports of the readers that were added on the pages.
    #[serde(default, skip_serializing_if = "is_default")]
    pub readers: Vec<String>,
}

impl Setup {
    pub fn new(name: String, date: Date) -> Self {
        Self { name, date, overdue_minutes: 120, ..Self::default() }
    }

    pub fn course(&self, name: &str) -> Option<&Course> {
        self.courses.iter().find(|course| same_name(&course.name, name))
    }

    /// Gives a course from IOF XML what that format cannot say. A new course gets the finish that all others share.
    fn completed(&self, mut course: Course) -> Course {
        let old = self.course(&course.name);
        let shared = self
            .courses
            .first()
            .filter(|first| self.courses.iter().all(|other| other.finish == first.finish));
        if let Some(known) = old.or(shared).filter(|_| course.finish.is_empty()) {
            course.finish.clone_from(&known.finish);
        }
        if let Some(old) = old {
            course.mass_start = old.mass_start;
            course.scoring = old.scoring.or(course.scoring);
        }
        course
    }

    /// Applies the changes in the course file. The organiser's edits stay on each course that is unchanged in the file.
    pub fn take_file(&mut self, file: CourseFile) {
        let is_in =
            |all: &[Course], course: &Course| all.iter().any(|other| same_name(&other.name, &course.name));
        let current = |course: &Course| {
            let is_unchanged = |old: &Course| {
                // The finish code may have been given when the file was last read, and left out now.
                old == course
                    || file.is_iof
                        && course.finish.is_empty()
                        && Course { finish: Vec::new(), ..old.clone() } == *course
            };
            if self.courses_in_file.iter().filter(|old| old.name == course.name).any(is_unchanged) {
                self.course(&course.name).cloned()
            } else if file.is_iof {
                Some(self.completed(course.clone()))
            } else {
                Some(course.clone())
            }
        };
        let added = self
            .courses
            .iter()
            .filter(|course| !is_in(&self.courses_in_file, course) && !is_in(&file.courses, course));
        self.courses = file.courses.iter().filter_map(current).chain(added.cloned()).collect();
        if self.courses.is_empty() {
            self.courses.clone_from(&file.courses);
        }
        (self.courses_in_file, self.classes) = (file.courses, file.classes);
    }

    /// Adds a course, or replaces the course that has the same name.
    pub fn put_course(&mut self, mut course: Course) -> Result<()> {
        course.check()?;
        match self.courses.iter_mut().find(|other| same_name(&other.name, &course.name)) {
            Some(old) => *old = course,
            None => self.courses.push(course),
        }
        Ok(())
    }

    pub(crate) fn check(&mut self) -> Result<()> {
        self.name = one_line(code!(noun_event_name), &self.name, 100)?;
        self.units.retain(|_, unit| *unit != Unit::default());
        let problems = [
            (self.name.is_empty(), message!(event_needs_name)),
            (
                !(1..=MAX_COURSES).contains(&self.courses.len()),
                message!(event_course_count, most = MAX_COURSES),
            ),
            (!(1..=1440).contains(&self.overdue_minutes), message!(overdue_out_of_range)),
            (
                self.units.values().any(|unit| unit.replacements.len() > MAX_CODES),
                message!(too_many_replacements, most = MAX_CODES),
            ),
        ];
        problems
            .into_iter()
            .find(|problem| problem.0)
            .map_or(Ok(()), |problem| Err(Error::invalid(problem.1)))
    }
}

/// A setup in the form that judging needs.
#[derive(Debug, Default)]
pub(crate) struct JudgingSetup {
    /// The courses with void and replaced units applied.
    pub courses: Vec<Course>,
    by_name: HashMap<String, usize>,
    by_class: HashMap<String, Vec<usize>>,
}

impl JudgingSetup {
    pub fn of(setup: &Setup) -> Self {
        let mut judging = Self { courses: setup.courses.clone(), ..Self::default() };
        let units = |codes: &[u16]| Vec::from_iter(codes.iter().filter_map(|code| setup.units.get(code)));
        for (index, course) in judging.courses.iter_mut().enumerate() {
            for control in &mut course.controls {
                for unit in units(&control.codes) {
                    control.is_void |= unit.is_void;
                    control.outage = control.outage.or(unit.outage);
                    control.codes.extend(&unit.replacements);
                }
            }
            for unit in units(&course.finish) {
                course.finish.extend(&unit.replacements);
                // If the finish unit is void, the time stops at the reader.
                course.finish.retain(|_| !unit.is_void);
            }
            judging.by_name.insert(course.name.to_lowercase(), index);
        }
        for (class, course) in &setup.classes {
            let index = judging.named(course);
            index
                .into_iter()
                .for_each(|index| judging.by_class.entry(class.to_lowercase()).or_default().push(index));
        }
        for merge in &setup.merges {
            let both =
                [&merge.into, &merge.from].into_iter().filter_map(|class| judging.courses_of_class(class));
            let both = Vec::from_iter(BTreeSet::from_iter(both.flatten()));
            judging.by_class.extend((!both.is_empty()).then(|| (merge.into.to_lowercase(), both)));
        }
        for (class, course) in &setup.chosen_courses {
            judging.by_class.extend(judging.named(course).map(|index| (class.clone(), vec![index])));
        }
        judging
    }

    /// The indexes of the courses of a class, unless it has none.
    pub fn courses_of_class(&self, class: &str) -> Option<Vec<usize>> {
        self.by_class.get(&class.to_lowercase()).cloned().or_else(|| Some(vec![self.named(class)?]))
    }

    pub fn named(&self, course: &str) -> Option<usize> {
        if course.is_empty() { None } else { self.by_name.get(&course.to_lowercase()).copied() }
    }

    /// The indexes of the courses that a runner with this course and class may have run.
    pub fn possible_courses(&self, course: &str, class: &str) -> Vec<usize> {
        self.named(course)
            .map(|index| vec![index])
            .or_else(|| self.courses_of_class(class))
            .unwrap_or_else(|| (0..self.courses.len()).collect())
    }
}
