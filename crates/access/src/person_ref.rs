//! How a request says which person it is about.

use crate::{People, Person, PersonNumber};
use badgewire_messages::text::{self, same_name};
use badgewire_messages::{Error, Result, message};
use badgewire_proto::Card;
use std::collections::BTreeSet;
use std::fmt;

/// One thing that a person is known by.
#[derive(Debug, Clone, PartialEq, Eq)]
enum Key {
    Number(PersonNumber),
    Id(String),
    Name(String),
    Ticket(String),
    Card(Card),
}

impl Key {
    /// Parses a reference that states its kind, such as `#7` or `id:A1`.
    fn parse_prefixed(typed: &str) -> Option<Self> {
        if let Some(number) = typed.strip_prefix('#') {
            return text::digits(number).map(Self::Number);
        }
        match typed.split_once(':')? {
            ("id", id) => Some(Self::Id(id.into())),
            ("name", name) => Some(Self::Name(name.into())),
            ("ticket", ticket) => Some(Self::Ticket(ticket.into())),
            ("card", card) => text::card(card).ok().map(Self::Card),
            _ => None,
        }
    }

    fn matches(&self, person: &Person) -> bool {
        match self {
            Self::Number(number) => person.number == *number,
            Self::Id(id) => person.id.as_ref() == Some(id),
            Self::Name(name) => !name.is_empty() && same_name(&person.name, name),
            Self::Ticket(ticket) => person.ticket.as_ref() == Some(ticket),
            Self::Card(card) => person.holds(*card),
        }
    }
}

/// Refers to a person. A reference that is made from a [`PersonNumber`] matches only that record. One that is made
/// from typed text matches by id, name, ticket or card, and is refused if it matches two people.
#[derive(Debug, Clone)]
pub struct PersonRef {
    text: String,
    keys: Vec<Key>,
}

impl From<PersonNumber> for PersonRef {
    fn from(number: PersonNumber) -> Self {
        Self { text: format!("number:{number}"), keys: vec![Key::Number(number)] }
    }
}

impl<T: AsRef<str> + ?Sized> From<&T> for PersonRef {
    fn from(typed: &T) -> Self {
        let typed = typed.as_ref();
        if let Some(number) = typed.strip_prefix("number:").and_then(text::digits::<PersonNumber>) {
            return number.into();
        }
        let mut keys = vec![Key::Id(typed.into()), Key::Name(typed.into()), Key::Ticket(typed.into())];
        keys.extend(Key::parse_prefixed(typed).or_else(|| text::card(typed).ok().map(Key::Card)));
        Self { text: typed.into(), keys }
    }
}

/// Prints text that parses back to the same reference.
impl fmt::Display for PersonRef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl PersonRef {
    /// The person's number, if the reference can be read as one.
    pub fn number(&self) -> Option<PersonNumber> {
        self.keys.iter().find_map(|key| if let Key::Number(number) = key { Some(*number) } else { None })
    }

    /// The person's number, if the reference can be read only as that.
    pub fn exact_number(&self) -> Option<PersonNumber> {
        self.number().filter(|_| self.keys.len() == 1)
    }

    /// The card, if the reference can be read as one.
    pub fn card(&self) -> Option<Card> {
        self.keys.iter().find_map(|key| if let Key::Card(card) = key { Some(*card) } else { None })
    }

    /// The numbers of everybody whom it can mean. Only a name needs a search through all people.
    pub(crate) fn numbers_in(&self, people: &People) -> BTreeSet<PersonNumber> {
        let mut numbers = BTreeSet::new();
        for key in &self.keys {
            let found: Vec<_> = match key {
                Key::Number(number) => Vec::from_iter(people.get(*number)),
                Key::Id(id) => Vec::from_iter(people.with_id(id)),
                Key::Ticket(ticket) => Vec::from_iter(people.with_ticket(ticket)),
                Key::Card(card) => {
                    people.with_low_bits_of(*card).filter(|person| key.matches(person)).collect()
                }
                Key::Name(_) => people.iter().filter(|person| key.matches(person)).collect(),
            };
            numbers.extend(found.into_iter().map(|person| person.number));
        }
        numbers
    }

    pub fn matches(&self, person: &Person) -> bool {
        self.keys.iter().any(|key| key.matches(person))
    }

    pub(crate) fn matches_only_card(&self, person: &Person) -> bool {
        self.keys.iter().all(|key| matches!(key, Key::Card(_)) == key.matches(person))
    }

    /// Returns the single person in `found`, which lists everybody who matches, or else an error.
    ///
    /// Numbers up to `last_number` have been given out. A reference to such a number is refused after its person is
    /// removed, so that it never matches somebody else.
    pub fn only<'a, P: std::borrow::Borrow<Person>>(
        &self,
        found: &[&'a P],
        last_number: PersonNumber,
    ) -> Result<&'a P> {
        let people = || found.iter().map(|&person| -> &Person { person.borrow() });
        let gone = self.number().filter(|number| {
            (1..=last_number).contains(number) && people().all(|person| person.number != *number)
        });
        let typed = text::shorten(&self.text);
        let message = match (found, gone, self.exact_number().or(gone)) {
            ([person], None, _) => return Ok(person),
            ([], _, Some(number)) => {
                return Err(Error::not_found(message!(no_such_person, number)));
            }
            ([], ..) => {
                return Err(Error::not_found(message!(nobody_known_as, typed)));
            }
            (_, Some(_), _) => {
                message!(number_of_removed_person, typed)
            }
            _ => message!(fits_several_people, typed, count = found.len()),
        };
        let choices = people().map(|person| format!("{} ({})", Self::from(person.number), person.label()));
        Err(Error::conflict(message).with_hint(message!(use_one_of, choices = text::short_list(choices))))
    }
}
