//! Finds pairs of people whom a door could not tell apart, because they share an id, a ticket, a card or a PIN.

use crate::people::{is_read_as, same_card};
use crate::rules::CredentialKind;
use crate::{Door, Person, PersonNumber, Site};
use badgewire_messages::{Error, Message, Result, message};
use badgewire_proto::Card;
use std::collections::BTreeSet;

/// What two people have in common.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Shared {
    Id,
    Ticket,
    /// Each of them has a card, and a reader cannot tell these two cards apart.
    Cards(Card, Card),
    Pin,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Clash {
    pub people: [PersonNumber; 2],
    shared: Shared,
    /// Says what the two people share, and how to correct that.
    pub message: Message,
}

impl From<Clash> for Error {
    fn from(clash: Clash) -> Self {
        let field = match clash.shared {
            Shared::Id => "id",
            Shared::Ticket => "ticket",
            Shared::Cards(..) => "cards",
            Shared::Pin => "pin",
        };
        Self::conflict(clash.message).in_field(field)
    }
}

/// Tells what two people share.
type Compare<'a> = dyn Fn(&Person, &Person) -> Option<(Shared, Message)> + 'a;

/// The pairs of people who share a key. If many people share one key, each is paired with at most five earlier ones, so
/// that the list does not grow quadratically.
fn pairs<K: PartialEq>(index: &BTreeSet<(K, PersonNumber)>) -> Vec<[PersonNumber; 2]> {
    let entries: Vec<_> = index.iter().collect();
    let mut pairs = Vec::new();
    for sharers in entries.chunk_by(|a, b| a.0 == b.0) {
        for (at, later) in sharers.iter().enumerate().skip(1) {
            let earlier = sharers[..at].iter().take(4).chain(sharers[..at].iter().skip(4).next_back());
            pairs.extend(earlier.map(|earlier| [earlier.1, later.1]));
        }
    }
    pairs
}

/// The labels of two people in a message. If their names are equal, their ids are added to tell them apart.
fn labels(first: &Person, second: &Person) -> [Message; 2] {
    let is_namesake = first.label() == second.label();
    [first, second].map(|person| match person.id.as_ref().filter(|_| is_namesake) {
        Some(id) => message!(person_with_id, name = person, id),
        None => person.label_message(),
    })
}

impl Site {
    pub fn clashes(&self) -> Vec<Clash> {
        let people = &self.people;
        let mut clashes = Vec::new();
        let mut check = |pairs: Vec<[PersonNumber; 2]>, compare: &Compare<'_>| {
            for numbers in pairs {
                if let [Some(first), Some(second)] = numbers.map(|number| people.get(number))
                    && let Some((shared, message)) = compare(first, second)
                {
                    clashes.push(Clash { people: numbers, shared, message });
                }
            }
        };
        check(pairs(&people.by_id), &|a, b| {
            let [first, second] = labels(a, b);
            Some((Shared::Id, message!(same_id, first, second, id = a.id.as_ref()?)))
        });
        check(pairs(&people.by_ticket), &|a, b| {
            let [first, second] = labels(a, b);
            Some((Shared::Ticket, message!(same_ticket, first, second, ticket = a.ticket.as_ref()?)))
        });
        // A card can have many holders in turn, and two that overlap need not be among the pairs that `pairs` picks.
        let mut holders = pairs(&people.by_card);
        let picked = BTreeSet::from_iter(holders.iter().copied());
        holders.extend(people.overlapping_holders().into_iter().filter(|pair| !picked.contains(pair)));
        check(holders, &|first, second| self.shared_card(first, second));
        check(pairs(&people.by_pin), &|first, second| {
            let door = self.pin_door(first).or_else(|| self.pin_door(second))?;
            let [first, second] = labels(first, second);
            Some((Shared::Pin, message!(same_pin, first, second, door = door.name)))
        });
        clashes
    }

    fn shared_card(&self, first: &Person, second: &Person) -> Option<(Shared, Message)> {
        let narrowest =
            self.doors.iter().filter_map(|door| Some((door.card_bits()?, door))).min_by_key(|entry| entry.0);
        let bits = narrowest.map_or(64, |entry| entry.0);
        let mut card_pairs = first.cards.iter().flat_map(|&a| second.cards.iter().map(move |&b| (a, b)));
        let is_alike = |a, b| is_read_as(a, b, bits) || is_read_as(b, a, bits);
        let (a, b) =
            card_pairs.find(|&(a, b)| is_alike(a, b) && (first.overlaps(second) || !same_card(a, b)))?;
        let [first, second] = labels(first, second);
        let message = match narrowest {
            _ if a == b => message!(same_card, first, second, card = a),
            Some((_, door)) => message!(cards_alike_at_door, first, second, a, b, door = door.name),
            None => message!(cards_alike, first, second, a, b),
        };
        Some((Shared::Cards(a, b), message))
    }

    /// A door that this person's PIN opens without a card.
    fn pin_door(&self, person: &Person) -> Option<&Door> {
        self.doors.iter().find(|door| {
            door.card_bits().is_some()
                && self.rules.door(&door.name).takes.allows(CredentialKind::Pin)
                && self
                    .effective_grants(&person.groups, &door.name)
                    .iter()
                    .any(|grant| grant.takes.allows(CredentialKind::Pin))
        })
    }

    /// The clashes that `before` did not have.
    pub(crate) fn new_clashes(&self, before: &Self) -> Vec<Clash> {
        let mut clashes = self.clashes();
        if !clashes.is_empty() {
            let existed_before = |clash: &Clash| {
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
            clashes.retain(|clash| !existed_before(clash));
        }
        clashes
    }

    /// Refuses an edit that adds a clash. `before` is the site as it was before the edit.
    pub fn check_new_clashes(&self, before: &Self) -> Result<()> {
        self.new_clashes(before).into_iter().next().map_or(Ok(()), |clash| Err(clash.into()))
    }
}
