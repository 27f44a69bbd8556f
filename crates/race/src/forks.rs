//! Decides which courses of a class are forks of one another, and so share a result list.

use crate::{Race, Row};
use badgewire_messages::Result;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

/// The forks that a course file gives to one team or one runner.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Assignment {
    pub bib: String,
    pub name: String,
    pub class: String,
    /// The name of a course or of a family for each leg.
    pub courses: Vec<String>,
}

/// Rows, each with the index of its course.
pub(crate) type Rows<'a> = Vec<(usize, Row<'a>)>;

impl Race {
    /// Whether the courses that are given to the runners of this class are ranked together.
    pub fn joins_forks(&self, class: &str) -> bool {
        let choice = self.setup().forked_classes.get(&class.to_lowercase());
        !class.is_empty() && *choice.unwrap_or(&self.setup().joins_forks)
    }

    pub fn set_forked(&mut self, class: &str, is_forked: bool) -> Result<()> {
        let class = self.class_name(class)?.to_lowercase();
        self.set_up(|setup| _ = setup.forked_classes.insert(class, is_forked))
    }

    /// Whether all these courses share a result list in this class.
    pub(crate) fn are_forks(&self, courses: &[usize], class: &str) -> bool {
        let families = BTreeSet::from_iter(courses.iter().map(|&course| self.judging.first_fork(course)));
        families.len() == 1
            || self.joins_forks(class)
                && self.judging.courses_of_class(class).is_some_and(|all| all == courses)
    }

    /// Divides the rows of one class and one leg into result lists, by the index of each list's first course.
    pub(crate) fn divide<'a>(&self, rows: Rows<'a>) -> BTreeMap<usize, Rows<'a>> {
        let runner = rows.first().and_then(|row| row.1.runner);
        if runner.is_some_and(|runner| runner.leg.is_some()) {
            return [(0, rows)].into();
        }
        let (judging, mut forks) = (&self.judging, BTreeSet::new());
        if let Some(runner) = runner.filter(|runner| self.joins_forks(&runner.class)) {
            // A course that merely fits a runner's punches best is no fork, since it may be a shorter one.
            let assigned = || {
                let runners = rows.iter().filter_map(|row| row.1.runner);
                runners.filter_map(|runner| judging.named(judging.assigned(runner))).collect()
            };
            let courses: Vec<usize> = judging.courses_of_class(&runner.class).unwrap_or_else(assigned);
            let timed = courses.into_iter().filter(|&course| judging.courses[course].scoring.is_none());
            forks.extend(timed.map(|course| judging.first_fork(course)));
        }
        let mut lists = BTreeMap::<_, Vec<_>>::new();
        for row in rows {
            let first = judging.first_fork(row.0);
            let key = forks.first().filter(|_| forks.contains(&first)).unwrap_or(&first);
            lists.entry(*key).or_default().push(row);
        }
        lists
    }
}
