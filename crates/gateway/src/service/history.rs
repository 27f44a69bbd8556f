//! A past for the demo, decided by the real rules.

use super::Journal;
use crate::model::{Entry, Moment};
use crate::store::Write;
use badgewire_access::{Attempt, Outcome};
use badgewire_messages::Result;

impl Journal<'_> {
    /// Decides and journals `attempts` as if each had been made at its time. No gateway may be running.
    pub fn make_history<'a>(&self, attempts: impl IntoIterator<Item = Attempt<'a>>) -> Result<()> {
        let (site, mut standings, mut writes) =
            (self.site.current()?, self.services.people().standings()?, Vec::new());
        for Attempt { door, direction, shown, at, .. } in attempts {
            let standing = |person: &badgewire_access::Person| {
                standings.get(&person.number).cloned().unwrap_or_default().for_person(person)
            };
            let verdict = site.decide(&Attempt { direction, ..Attempt::new(door, shown, at) }, standing);
            let mut entry = Entry::of_verdict(Moment::new(at, &site.zone), door, direction, shown, &verdict);
            if let (Outcome::Granted, Some(person)) = (verdict.outcome, &verdict.person) {
                let mut standing = standing(person);
                standing.admit(person, &door.name, direction, at);
                entry.count = standing.uses_left(person).map(u64::from);
                standings.insert(person.number, standing);
            }
            writes.push(Write::from(entry));
        }
        writes.extend(standings.into_iter().map(|(number, standing)| Write::Standing(number, standing)));
        self.site.commit(&Vec::from_iter(&writes))
    }
}
