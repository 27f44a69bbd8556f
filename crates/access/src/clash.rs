//! Two people whom a door could not tell apart.

use crate::people::is_read_as;
use crate::rules::Way;
use crate::{Door, Number, Person, Site};
use badgewire_messages::{Error, Result};
use badgewire_proto::Card;
use std::collections::BTreeSet;

/// What two people have in common.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Shared {
    Id,
    Ticket,
    /// One card of each, which a reader takes for the same.
    Cards(Card, Card),
    Pin,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Clash {
    pub people: [Number; 2],
    shared: Shared,
    /// What they share, and the fix.
    pub words: String,
}

impl From<Clash> for Error {
    fn from(clash: Clash) -> Self {
        let field = match clash.shared {
            Shared::Id => "id",
            Shared::Ticket => "ticket",
            Shared::Cards(..) => "cards",
            Shared::Pin => "pin",
        };
        Self { field: Some(field), ..Self::conflict(clash.words) }
    }
}

/// Tells what two people share, and says so in words.
type Compare<'a> = dyn Fn(&Person, &Person) -> Option<(Shared, String)> + 'a;

/// Numbers that share a key. A crowd is paired with its first few, so the list stays short.
fn pairs<K: PartialEq>(index: &BTreeSet<(K, Number)>) -> Vec<[Number; 2]> {
    let entries: Vec<_> = index.iter().collect();
    let mut pairs = Vec::new();
    for crowd in entries.chunk_by(|a, b| a.0 == b.0) {
        for (at, later) in crowd.iter().enumerate().skip(1) {
            let earlier = crowd[..at].iter().take(4).chain(crowd[..at].iter().skip(4).next_back());
            pairs.extend(earlier.map(|earlier| [earlier.1, later.1]));
        }
    }
    pairs
}

impl Site {
    pub fn clashes(&self) -> Vec<Clash> {
        let people = &self.people;
        let mut clashes = Vec::new();
        let mut check = |pairs: Vec<[Number; 2]>, compare: &Compare<'_>| {
            for numbers in pairs {
                if let [Some(first), Some(second)] = numbers.map(|number| people.get(number))
                    && let Some((shared, what)) = compare(first, second)
                {
                    let is_namesake = first.label() == second.label();
                    let label = |person: &Person| match person.id.as_ref().filter(|_| is_namesake) {
                        Some(id) => format!("{} (id {id})", person.label()),
                        None => person.label(),
                    };
                    let words = format!("{} and {} {what}", label(first), label(second));
                    clashes.push(Clash { people: numbers, shared, words });
                }
            }
        };
        check(pairs(&people.by_id), &|first, _| {
            Some((Shared::Id, format!("have the same id {}; give each their own", first.id.as_ref()?)))
        });
        check(pairs(&people.by_ticket), &|first, _| {
            Some((
                Shared::Ticket,
                format!("have the same ticket {}; give each their own", first.ticket.as_ref()?),
            ))
        });
        check(pairs(&people.by_card), &|first, second| self.shared_card(first, second));
        check(pairs(&people.by_pin), &|first, second| {
            let door = self.pin_door(first).or_else(|| self.pin_door(second))?;
            let what = format!(
                "have the same PIN, and a PIN alone opens door {}; change one, or have the door take a card or both",
                door.name
            );
            Some((Shared::Pin, what))
        });
        clashes
    }

    fn shared_card(&self, first: &Person, second: &Person) -> Option<(Shared, String)> {
        let narrowest =
            self.doors.iter().filter_map(|door| Some((door.card_bits()?, door))).min_by_key(|entry| entry.0);
        let bits = narrowest.map_or(64, |entry| entry.0);
        let mut both = first.cards.iter().flat_map(|&a| second.cards.iter().map(move |&b| (a, b)));
        let (a, b) = both.find(|&(a, b)| is_read_as(a, b, bits) || is_read_as(b, a, bits))?;
        let fix = "take it from one of them, or give both the same id if they are one person";
        let what = match narrowest {
            _ if a == b => format!("have the same card {a}; {fix}"),
            Some((_, door)) => {
                format!("have cards {a} and {b}, which door {} reads as the same card; {fix}", door.name)
            }
            None => format!("have cards {a} and {b}, which a reader takes for the same card; {fix}"),
        };
        Some((Shared::Cards(a, b), what))
    }

    /// A door that this person's PIN opens without a card.
    fn pin_door(&self, person: &Person) -> Option<&Door> {
        self.doors.iter().find(|door| {
            door.card_bits().is_some()
                && self.rules.door(&door.name).takes.allows(Way::Pin)
                && self
                    .openings(&person.groups, &door.name)
                    .iter()
                    .any(|opening| opening.takes.allows(Way::Pin))
        })
    }

    /// Those that `before` did not have.
    pub(crate) fn new_clashes(&self, before: &Self) -> Vec<Clash> {
        let mut clashes = self.clashes();
        if !clashes.is_empty() {
            let old = |clash: &Clash| {
                let [Some(first), Some(second)] = clash.people.map(|number| before.people.get(number)) else {
                    return false;
                };
                if clash.shared == Shared::Pin {
                    first.pin.is_some()
                        && first.pin == second.pin
                        && before.pin_door(first).or(before.pin_door(second)).is_some()
                } else {
                    before.shared_card(first, second).is_some_and(|(shared, _)| shared == clash.shared)
                }
            };
            clashes.retain(|clash| !old(clash));
        }
        clashes
    }

    /// Refuses an edit of `before` that makes two people alike.
    pub fn check_against(&self, before: &Self) -> Result<()> {
        self.new_clashes(before).into_iter().next().map_or(Ok(()), |clash| Err(clash.into()))
    }
}
