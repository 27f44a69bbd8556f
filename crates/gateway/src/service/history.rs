//! Makes up past journal entries for the demo, using the real rules.

use super::Journal;
use crate::model::{Entry, Moment};
use crate::store::Write;
use badgewire_access::{Attempt, Outcome};
use badgewire_messages::Result;

impl Journal<'_> {
    /// Decides and journals `attempts` as if each had been made at its time. No gateway may be running.
    pub fn make_history<'a>(&self, attempts: impl IntoIterator<Item = Attempt<'a>>) -> Result<()> {
        let (site, mut usages, mut writes) =
            (self.site.current()?, self.services.people().usages()?, Vec::new());
        for Attempt { door, direction, credential, at, .. } in attempts {
            let usage = |person: &badgewire_access::Person| {
                usages.get(&person.number).cloned().unwrap_or_default().for_person(person)
            };
            let verdict = site.decide(&Attempt { direction, ..Attempt::new(door, credential, at) }, usage);
            let mut entry =
                Entry::of_verdict(Moment::new(at, &site.zone), door, direction, credential, &verdict);
            if let (Outcome::Granted, Some(person)) = (verdict.outcome, &verdict.person) {
                let mut usage = usage(person);
                usage.admit(person, &door.name, direction, at);
                entry = entry.with_uses_left(usage.uses_left(person));
                usages.insert(person.number, usage);
            }
            writes.push(Write::from(entry));
        }
        writes.extend(usages.into_iter().map(|(number, usage)| Write::Usage(number, usage)));
        self.site.commit(&Vec::from_iter(&writes))
    }
}
