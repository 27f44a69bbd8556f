//! Enters the runners of a file, and updates those who are entered already.

use crate::runner::{agree, is_respelling};
use crate::{Entries, Field, Race, Runner};
use badgewire_messages::text::{same_name, short_list};
use badgewire_messages::{Message, Result, message};
use std::collections::{BTreeSet, HashMap, VecDeque};

/// How many runners with the same name, id or card are compared with one row of a file.
const MAX_COMPARED: usize = 100;

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Entered {
    pub added: usize,
    pub changed: usize,
    pub warnings: Vec<Message>,
}

impl Entered {
    pub fn summary(&self) -> Message {
        message!(runners_entered, added = self.added, changed = self.changed)
    }
}

/// The value of a field, and the one that it had before it was changed by hand.
fn values(runner: &Runner, field: Field) -> impl Iterator<Item = String> {
    [field.of(runner)].into_iter().chain(runner.corrected.get(&field).cloned())
}

fn shares(old: &Runner, new: &Runner, field: Field) -> bool {
    let new = field.of(new);
    !new.is_empty() && values(old, field).any(|old| same_name(&old, &new))
}

fn fits(old: &Runner, new: &Runner, field: Field) -> bool {
    values(old, field).any(|old| agree(&old, &field.of(new)))
}

/// One way to recognise a runner in a file: the keys under which to look, and a test of the runner and the row.
type Rule = (fn(&Runner) -> Vec<String>, fn(&Runner, &Runner) -> bool);

fn names(runner: &Runner) -> Vec<String> {
    values(runner, Field::Name).map(|name| name.to_lowercase()).collect()
}

/// The strongest rule is first. Each is tried for the whole file before the next, so the order of the rows is of no
/// importance.
const RULES: [Rule; 8] = [
    (names, |old, new| {
        shares(old, new, Field::Leg) && shares(old, new, Field::Team) && fits(old, new, Field::Class)
    }),
    (
        |runner| vec![runner.id.clone()],
        |old, new| {
            shares(old, new, Field::Name)
                || shares(old, new, Field::Card)
                || is_respelling(&old.name, &new.name)
        },
    ),
    (names, |old, new| {
        shares(old, new, Field::Card) && fits(old, new, Field::Club) && fits(old, new, Field::Class)
    }),
    (names, |old, new| shares(old, new, Field::Card)),
    (names, |old, new| {
        agree(&old.id, &new.id) && fits(old, new, Field::Club) && fits(old, new, Field::Class)
    }),
    // Somebody with the same name, but with another class and another card, is another runner.
    (names, |old, new| agree(&old.id, &new.id) && fits(old, new, Field::Club) && fits(old, new, Field::Card)),
    (|runner| values(runner, Field::Card).collect(), |old, new| old.name.is_empty() && new.name.is_empty()),
    (
        |runner| values(runner, Field::Card).collect(),
        |old, new| {
            agree(&old.id, &new.id) && fits(old, new, Field::Club) && is_respelling(&old.name, &new.name)
        },
    ),
];

/// Applies a row of a file to a runner. A field that was changed by hand stays, and the difference is reported.
fn updated(old: &Runner, new: Runner, warnings: &mut Vec<Message>) -> Runner {
    let mut runner = Runner { is_from_card: false, ..old.clone() };
    for field in Field::ALL {
        let (here, file) = (field.of(old), field.of(&new));
        if file.is_empty() {
            continue;
        } else if here == file {
            runner.corrected.remove(&field);
        } else if let Some(replaced) = runner.corrected.get_mut(&field) {
            let here = if here.is_empty() { "\u{2013}" } else { &here };
            warnings.push(message!(correction_kept, name = old.name, field = field.label(), here, file));
            *replaced = file;
        } else {
            // These two changes could also mean that the row is about somebody else.
            if [Field::Name, Field::Card].contains(&field) && !agree(&here, &file) {
                warnings.push(message!(changed_by_file, name = old.name, field = field.label(), here, file));
            }
            runner.start_before_draw.take_if(|_| field == Field::Start);
            field.copy(&new, &mut runner);
        }
    }
    for (new, old) in [(new.family, &mut runner.family), (new.id, &mut runner.id), (new.bib, &mut runner.bib)]
    {
        if !new.is_empty() {
            *old = new;
        }
    }
    runner
}

impl Race {
    /// For each row, the number of the runner that it is about, if that runner is entered already.
    fn recognise(&self, rows: &[Runner]) -> Vec<Option<usize>> {
        let (mut numbers, mut taken) = (vec![None; rows.len()], BTreeSet::new());
        for (keys, is_match) in RULES {
            let mut known = HashMap::<_, VecDeque<_>>::new();
            for (number, runner) in self.runners().filter(|runner| !taken.contains(&runner.0)) {
                for key in keys(runner).into_iter().filter(|key| !key.is_empty()) {
                    known.entry(key).or_default().push_back((number, runner));
                }
            }
            for (row, number) in rows.iter().zip(&mut numbers).filter(|row| row.1.is_none()) {
                let Some(candidates) = keys(row).first().and_then(|key| known.get_mut(key)) else { continue };
                let mut compared = candidates.iter().take(MAX_COMPARED);
                let found = compared.position(|(number, old)| !taken.contains(number) && is_match(old, row));
                *number = found.and_then(|at| candidates.remove(at)).map(|found| found.0);
                taken.extend(*number);
            }
        }
        numbers
    }

    /// Enters the runners of a file. A runner who is already entered is updated instead.
    pub fn enter_all(&mut self, Entries { mut runners, lent, mut warnings, .. }: Entries) -> Result<Entered> {
        warnings.extend(self.lend(&Vec::from_iter(lent))?);
        let mut users = HashMap::<_, usize>::new();
        for runner in &mut runners {
            runner.class = self.setup().merged_class(&runner.class).into();
            *users.entry(runner.card).or_default() += 1;
        }
        let (mut entered, mut courses) = (Entered { warnings, ..Entered::default() }, BTreeSet::new());
        let (mut in_file, mut keeps_draw) = (BTreeSet::new(), false);
        let has_legs = runners.iter().any(|runner| runner.leg.is_some());
        for (number, mut new) in self.recognise(&runners).into_iter().zip(runners) {
            courses.extend(
                (!new.course.is_empty() && self.judging.course_or_family(&new.course).is_none())
                    .then(|| new.course.clone()),
            );
            let old = number.and_then(|number| self.runner(number).ok());
            let is_shared = users[&new.card] > 1;
            let runner = match number.zip(old) {
                Some((number, old)) => {
                    if old.start != new.start && old.start_before_draw == Some(Field::Start.of(&new)) {
                        keeps_draw |= new.start.take().is_some();
                    }
                    let is_reserve = has_legs && new.leg.is_none() && self.may_lose_leg(number);
                    let mut runner = updated(
                        &if is_reserve { old.off_leg() } else { old.clone() },
                        new,
                        &mut entered.warnings,
                    );
                    // A fork that the course file gives by name stays when the name changes.
                    if old.leg.is_none()
                        && old.class == runner.class
                        && self.judging.assigned(&runner).is_empty()
                    {
                        runner.course = self.judging.assigned(old).into();
                    }
                    runner
                }
                None => new,
            };
            entered.added += usize::from(old.is_none());
            entered.changed += usize::from(old.is_some_and(|old| {
                old.id != runner.id || Field::ALL.iter().any(|field| field.of(old) != field.of(&runner))
            }));
            let has_new_card = old.is_none_or(|old| old.card != runner.card);
            let number = self.store_runner(number, runner)?;
            in_file.insert(number);
            if has_new_card && !is_shared {
                self.claim_card(number)?;
            }
        }
        entered
            .warnings
            .extend((!courses.is_empty()).then(|| message!(unknown_courses, courses = short_list(courses))));
        entered.warnings.extend(keeps_draw.then(|| message!(drawn_starts_kept)));
        entered.warnings.extend(self.give_up_legs(&in_file)?);
        entered.warnings.extend(self.class_warnings());
        entered.warnings.extend(self.team_warnings());
        Ok(entered)
    }
}
