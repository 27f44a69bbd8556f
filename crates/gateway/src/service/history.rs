//! Makes up past journal entries and stays for the demo, using the real rules.

use super::Journal;
use crate::model::payment::{Means, Payment};
use crate::model::{Entry, Moment};
use crate::store::Write;
use badgewire_access::parking::{Money, Stay};
use badgewire_access::{Attempt, Outcome};
use badgewire_messages::Result;

impl super::Stays<'_> {
    /// Stores stays as if they had happened, each with its cashier. One that has ended was paid just before.
    pub fn make_history<'a>(&self, stays: impl IntoIterator<Item = (Stay, &'a str, Means)>) -> Result<()> {
        self.at_till("", |till| {
            for (stay, cashier, means) in stays {
                let (ended, open) = (stay.ended, Stay { ended: None, ..stay });
                let paid = ended.map_or(Money::ZERO, |(at, _)| till.site.due(&open, at));
                let stay = till.ledger.add(Stay { ended, paid, ..open })?;
                if let Some((at, _)) = ended.filter(|_| paid > Money::ZERO) {
                    let (time, cashier) = (Moment::new(at, &till.site.zone), cashier.into());
                    till.ledger.append(Payment {
                        time,
                        amount: paid,
                        means,
                        cashier,
                        ..till.blank(&stay)
                    })?;
                }
            }
            Ok(())
        })
    }
}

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
