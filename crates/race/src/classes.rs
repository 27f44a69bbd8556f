//! The classes of an event: their courses, and merging two that are really one.

use crate::{Race, Runner, Setup};
use badgewire_messages::text::{same_name, short_list};
use badgewire_messages::{Error, Message, Result, message};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The class `from` has become part of the class `into`, also for later imports.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Merge {
    pub from: String,
    pub into: String,
    /// The runners who were moved. They move back if the merge is undone.
    runners: Vec<usize>,
}

#[derive(Debug, Default)]
pub struct Class<'a> {
    pub name: &'a str,
    pub runners: usize,
    /// The indexes of its courses in [`Race::courses`].
    pub courses: Vec<usize>,
    /// Some of its runners may be on any course, so its results may be split.
    pub lacks_course: bool,
    /// It has courses that are not of one family, so the organiser can choose whether they are forks.
    pub has_several_courses: bool,
    /// Another class whose name is nearly the same.
    pub lookalike: Option<&'a str>,
}

/// The letters and digits of a name, in lower case.
fn letters(name: &str) -> String {
    name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}

impl Setup {
    /// The name that a class has after all merges.
    pub(crate) fn merged_class<'a>(&'a self, class: &'a str) -> &'a str {
        self.merges
            .iter()
            .fold(class, |class, merge| if same_name(class, &merge.from) { &merge.into } else { class })
    }
}

impl Race {
    /// The classes of the runners and of the course file, by name.
    pub fn classes(&self) -> Vec<Class<'_>> {
        let (mut all, mut assigned) = (BTreeMap::<_, Class<'_>>::new(), BTreeMap::<_, Vec<_>>::new());
        for (_, runner) in self.runners().filter(|runner| !runner.1.class.is_empty()) {
            let class = all
                .entry(runner.class.to_lowercase())
                .or_insert(Class { name: &runner.class, ..Class::default() });
            class.runners += 1;
            // The legs of a relay are ranked together on any course.
            if runner.leg.is_none() {
                let courses = self.judging.course_or_family(self.judging.assigned(runner));
                class.lacks_course |= courses.is_none();
                assigned.entry(class.name).or_default().extend(courses.map(|courses| courses[0]));
            }
        }
        for name in self.setup().classes.iter().map(|pair| self.setup().merged_class(&pair.0)) {
            all.entry(name.to_lowercase()).or_insert(Class { name, ..Class::default() });
        }
        let mut all = Vec::from_iter(all.into_values());
        let mut first_with = BTreeMap::new();
        all.iter()
            .enumerate()
            .for_each(|(at, class)| _ = first_with.entry(letters(class.name)).or_insert(at));
        let has_choice = (0..self.courses().len()).any(|course| self.judging.first_fork(course) > 0);
        for at in 0..all.len() {
            let name = all[at].name;
            // `Men Elite (A)` is like `Men Elite`, and `H 21` is like `H21`. `Open (A)` is not like `Open (B)`.
            let keys = [name, name.split(['(', '[']).next().unwrap_or(name)].map(letters);
            let other = keys.iter().filter_map(|key| first_with.get(key)).find(|&&other| other != at);
            let other = other.map(|&other| &all[other]).filter(|other| other.runners + all[at].runners > 0);
            let lookalike = other.map(|other| other.name);
            let class = &mut all[at];
            (class.lookalike, class.courses) =
                (lookalike, self.judging.courses_of_class(name).unwrap_or_default());
            class.lacks_course &= class.courses.is_empty() && has_choice;
            let courses =
                assigned.get(name).map(|own| if class.courses.is_empty() { own } else { &class.courses });
            let mut families = courses.into_iter().flatten().map(|&course| self.judging.first_fork(course));
            class.has_several_courses =
                families.next().is_some_and(|first| families.any(|other| other != first));
        }
        all
    }

    pub fn class_warnings(&self) -> Vec<Message> {
        let all = self.classes();
        let classes = short_list(all.iter().filter(|class| class.lacks_course).map(|class| class.name));
        let alike = all.iter().filter_map(|class| {
            Some(message!(classes_look_alike, one = class.lookalike?, other = class.name))
        });
        (!classes.is_empty())
            .then(|| message!(classes_without_course, classes))
            .into_iter()
            .chain(alike)
            .collect()
    }

    fn move_runners(&mut self, runners: &[usize], from: &str, to: &str) -> Result<()> {
        for &number in runners {
            if let Some(runner) = self.runner(number).ok().filter(|runner| same_name(&runner.class, from)) {
                self.store_runner(Some(number), Runner { class: to.into(), ..runner.clone() })?;
            }
        }
        Ok(())
    }

    /// The name of a class as the event spells it.
    pub(crate) fn class_name(&self, name: &str) -> Result<String> {
        let class = self.classes().into_iter().find(|class| same_name(class.name, name));
        class.map(|class| class.name.into()).ok_or_else(|| Error::not_found(message!(no_such_class)))
    }

    /// Moves the runners of one class into another, which then has the courses of both.
    pub fn merge_classes(&mut self, from: &str, into: &str) -> Result<()> {
        if same_name(from, into) {
            return Err(Error::invalid(message!(merge_needs_two_classes)));
        }
        let (from, into) = (self.class_name(from)?, self.class_name(into)?);
        let runners = self.runners().filter(|runner| same_name(&runner.1.class, &from));
        let runners = Vec::from_iter(runners.map(|runner| runner.0));
        self.move_runners(&runners, &from, &into)?;
        self.set_up(|setup| {
            if let Some(course) = setup.chosen_courses.get(&from.to_lowercase()).cloned() {
                setup.chosen_courses.entry(into.to_lowercase()).or_insert(course);
            }
            if let Some(relay) = setup.relays.get(&from.to_lowercase()).cloned() {
                setup.relays.entry(into.to_lowercase()).or_insert(relay);
            }
            setup.merges.push(Merge { from, into, runners });
        })
    }

    pub fn undo_merge(&mut self, from: &str) -> Result<()> {
        let Some(at) = self.setup().merges.iter().rposition(|merge| merge.from == from) else {
            return Ok(());
        };
        let merge = self.setup().merges[at].clone();
        let now = self.setup().merged_class(from).to_owned();
        self.move_runners(&merge.runners, &now, from)?;
        self.set_up(|setup| _ = setup.merges.remove(at))
    }

    /// Gives a class a course. If `course` is empty, the course file decides again.
    pub fn choose_course(&mut self, class: &str, course: &str) -> Result<()> {
        let class = self.class_name(class)?.to_lowercase();
        if !course.is_empty() && self.judging.course_or_family(course).is_none() {
            return Err(Error::not_found(message!(no_such_course)));
        }
        self.set_up(|setup| match course {
            "" => _ = setup.chosen_courses.remove(&class),
            _ => _ = setup.chosen_courses.insert(class, course.into()),
        })
    }
}
