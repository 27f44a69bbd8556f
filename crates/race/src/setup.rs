//! The event as its organiser has set it up.

use crate::course::{MAX_CODES, MAX_COURSES};
use crate::owners::only;
use crate::series::Series;
use crate::{Assignment, Course, CourseFile, Field, Merge, Outage, Relay, Runner};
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
    #[serde(rename = "outage", with = "crate::outages::one_or_many")]
    pub outages: Vec<Outage>,
}

/// The folder in which the result files are kept up to date.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct LiveFolder {
    pub path: String,
    /// The tag of the HTML file's language.
    pub language: String,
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
    #[serde(default, skip_serializing_if = "is_default")]
    pub assignments: Vec<Assignment>,
    /// Whether the courses of one class count as forks. They do not in an event from before version 3.
    #[serde(default, skip_serializing_if = "is_default")]
    pub joins_forks: bool,
    /// The organiser's exceptions to `joins_forks`. This and the next two maps are by class in lower case.
    #[serde(default, skip_serializing_if = "is_default")]
    pub forked_classes: BTreeMap<String, bool>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub relays: BTreeMap<String, Relay>,
    /// The start times that the draw has left free.
    #[serde(default, skip_serializing_if = "is_default")]
    pub vacancies: BTreeMap<String, Vec<Time>>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub live_folder: Option<LiveFolder>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub series: Option<Series>,
}

impl Setup {
    pub fn new(name: String, date: Date) -> Self {
        Self { name, date, overdue_minutes: 120, joins_forks: true, ..Self::default() }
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
    pub fn take_file(&mut self, mut file: CourseFile) {
        if file.is_iof && !self.joins_forks && !self.courses.is_empty() {
            // An event from before version 3 read no families and no assignments, and must keep its results and its edits.
            file.courses.iter_mut().for_each(|course| course.family.clear());
            file.assignments.clear();
        }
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
        (self.courses_in_file, self.classes, self.assignments) =
            (file.courses, file.classes, file.assignments);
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
        self.relays.retain(|_, relay| *relay != Relay::default());
        self.vacancies.retain(|_, times| !times.is_empty());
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
    by_family: HashMap<String, Vec<usize>>,
    /// The courses of each leg, by class and by the name of a team or a runner.
    by_entry: HashMap<(String, String), Vec<String>>,
    /// The same by start number, each with its class. Several classes may use one number.
    by_bib: HashMap<String, Vec<(String, Vec<String>)>>,
    /// The classes that the assignments name.
    assigned_classes: BTreeSet<String>,
}

impl JudgingSetup {
    pub fn of(setup: &Setup) -> Self {
        let mut judging = Self { courses: setup.courses.clone(), ..Self::default() };
        let units = |codes: &[u16]| Vec::from_iter(codes.iter().filter_map(|code| setup.units.get(code)));
        for (index, course) in judging.courses.iter_mut().enumerate() {
            for control in &mut course.controls {
                for unit in units(&control.codes) {
                    control.is_void |= unit.is_void;
                    control.outages.extend(&unit.outages);
                    control.codes.extend(&unit.replacements);
                }
            }
            for unit in units(&course.finish) {
                course.finish.extend(&unit.replacements);
                // If the finish unit is void, the time stops at the reader.
                course.finish.retain(|_| !unit.is_void);
            }
            judging.by_name.insert(course.name.to_lowercase(), index);
            if !course.family.is_empty() {
                judging.by_family.entry(course.family.to_lowercase()).or_default().push(index);
            }
        }
        for Assignment { bib, name, class, courses } in &setup.assignments {
            let class = setup.merged_class(class).to_lowercase();
            if !bib.is_empty() {
                judging.by_bib.entry(bib.clone()).or_default().push((class.clone(), courses.clone()));
            }
            judging.assigned_classes.extend((!class.is_empty()).then(|| class.clone()));
            let entry = (class, name.to_lowercase());
            judging.by_entry.extend((!name.is_empty()).then(|| (entry, courses.clone())));
        }
        for (class, course) in &setup.classes {
            if let Some(indexes) = judging.course_or_family(course) {
                judging.by_class.entry(class.to_lowercase()).or_default().extend(indexes);
            }
        }
        for merge in &setup.merges {
            let both =
                [&merge.into, &merge.from].into_iter().filter_map(|class| judging.courses_of_class(class));
            let both = Vec::from_iter(BTreeSet::from_iter(both.flatten()));
            judging.by_class.extend((!both.is_empty()).then(|| (merge.into.to_lowercase(), both)));
        }
        for (class, course) in &setup.chosen_courses {
            judging.by_class.extend(judging.course_or_family(course).map(|indexes| (class.clone(), indexes)));
        }
        judging
    }

    /// The indexes of the courses of a class, unless it has none.
    pub fn courses_of_class(&self, class: &str) -> Option<Vec<usize>> {
        self.by_class.get(&class.to_lowercase()).cloned().or_else(|| self.course_or_family(class))
    }

    /// The index of the course with this name, or else the indexes of the forks in the family with this name.
    pub fn course_or_family(&self, name: &str) -> Option<Vec<usize>> {
        self.named(name)
            .map(|index| vec![index])
            .or_else(|| self.by_family.get(&name.to_lowercase()).cloned())
    }

    /// The index of the first course in this course's family.
    pub fn first_fork(&self, course: usize) -> usize {
        let family =
            self.courses.get(course).and_then(|course| self.by_family.get(&course.family.to_lowercase()));
        family.map_or(course, |forks| forks[0])
    }

    /// The name of the course that the runner was entered for, or that the course file gives them.
    pub fn assigned<'a>(&'a self, runner: &'a Runner) -> &'a str {
        if self.by_bib.is_empty() && self.by_entry.is_empty() || self.named(&runner.course).is_some() {
            return &runner.course;
        }
        let name = if runner.leg.is_some() { &runner.team } else { &runner.name };
        let class = runner.class.to_lowercase();
        // The course file may have the name as it was before it was corrected.
        let old_name = runner.corrected.get(&Field::Name).filter(|_| runner.leg.is_none());
        let by_name = |class: &str| {
            let mut names = [name].into_iter().chain(old_name);
            names.find_map(|name| self.by_entry.get(&(class.to_owned(), name.to_lowercase())))
        };
        let with_bib = self.by_bib.get(&runner.bib).map_or(&[][..], Vec::as_slice);
        // Another class's number counts only if the course file does not know the runner's class by that name.
        let is_known = || self.assigned_classes.contains(&class) || self.by_class.contains_key(&class);
        let by_bib_alone = || match with_bib {
            [(other, courses)] if other.is_empty() || !is_known() => Some(courses),
            _ => None,
        };
        let courses = only(with_bib.iter().filter(|own| own.0 == class)).map(|own| &own.1);
        let courses = courses.or_else(|| by_name(&class)).or_else(by_bib_alone).or_else(|| by_name(""));
        let leg = usize::from(runner.leg.unwrap_or(1).saturating_sub(1));
        courses.and_then(|courses| courses.get(leg)).unwrap_or(&runner.course)
    }

    /// The indexes of the courses that this runner may run.
    pub fn courses_of(&self, runner: &Runner) -> Vec<usize> {
        self.possible_courses(self.assigned(runner), &runner.class)
    }

    pub fn named(&self, course: &str) -> Option<usize> {
        if course.is_empty() { None } else { self.by_name.get(&course.to_lowercase()).copied() }
    }

    /// The indexes of the courses that a runner with this course and class may have run.
    pub fn possible_courses(&self, course: &str, class: &str) -> Vec<usize> {
        self.course_or_family(course)
            .or_else(|| self.courses_of_class(class))
            .unwrap_or_else(|| (0..self.courses.len()).collect())
    }
}
