//! Searches for people by part of a name or of a field, or by a number that is printed on a card.

use crate::{Fields, People, Person, PersonNumber, PersonRef, low_32_bits};
use badgewire_messages::text;
use badgewire_proto::{Card, Notation};
use std::borrow::Cow;
use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

/// Part of a longer list.
#[derive(Debug, Clone)]
pub struct Part<T> {
    pub items: Vec<T>,
    pub total: usize,
}

/// Spells a text in ASCII, so that Łukasz becomes Lukasz.
pub fn to_ascii(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { deunicode::deunicode(text).into() }
}

/// Converts a name to lower-case ASCII, so that Łukasz sorts under L and is found as lukasz.
pub fn fold_name(name: &str) -> String {
    to_ascii(name).to_ascii_lowercase()
}

/// Many names, each as [`fold_name`] gives it. They share one buffer, because allocating each would take longer than
/// sorting them.
#[derive(Default)]
pub struct FoldedNames {
    text: String,
    ends: Vec<usize>,
}

impl FoldedNames {
    /// Adds a name, and returns it folded.
    pub fn push(&mut self, name: &str) -> &str {
        let start = self.text.len();
        self.text.push_str(&to_ascii(name));
        self.text[start..].make_ascii_lowercase();
        self.ends.push(self.text.len());
        &self.text[start..]
    }

    fn pop(&mut self) {
        self.ends.pop();
        self.text.truncate(self.ends.last().copied().unwrap_or(0));
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        let mut start = 0;
        self.ends.iter().map(move |&end| &self.text[std::mem::replace(&mut start, end)..end])
    }
}

/// Returns the items that would be in `range` if the whole list were sorted. This is much faster than sorting it.
pub fn sorted_part<K: Ord, T>(mut all: Vec<(K, T)>, range: Range<usize>) -> Part<T> {
    let (total, order) = (all.len(), |a: &(K, T), b: &(K, T)| a.0.cmp(&b.0));
    if range.end < total {
        all.select_nth_unstable_by(range.end, order);
        all.truncate(range.end);
    }
    if (1..all.len()).contains(&range.start) {
        all.select_nth_unstable_by(range.start, order);
    }
    all.drain(..range.start.min(all.len()));
    all.sort_unstable_by(order);
    Part { items: all.into_iter().map(|(_, item)| item).collect(), total }
}

/// Returns every card that `text` could mean. If `text` may give only the low 24 bits of a card, the second value has
/// those bits.
fn possible_cards(text: &str) -> (Vec<Card>, Option<Card>) {
    let is_card = text.contains(|c: char| c.is_ascii_digit()) || text.len() >= 8;
    let read = |notation| Card::from_notation(text, notation).ok().filter(|_| is_card);
    let others = [Notation::Decimal, Notation::Hex, Notation::ReversedDecimal, Notation::ReversedHex];
    let likely = read(Notation::of(text));
    let is_short = |card: &Card| card.value() >> 24 == 0 && (text.len() >= 7 || text.contains(','));
    (likely.into_iter().chain(others.into_iter().filter_map(read)).collect(), likely.filter(is_short))
}

/// One half of a card number in the notation `site:card`. A colon says which half it is.
#[derive(Debug, Clone, Copy)]
pub struct CardHalf {
    number: u16,
    may_be_site: bool,
    may_be_card: bool,
}

impl CardHalf {
    pub fn parse(typed: &str) -> Option<Self> {
        let (site, card) = (typed.strip_suffix(':'), typed.strip_prefix(':'));
        let number = text::digits(site.or(card).unwrap_or(typed))?;
        Some(Self { number, may_be_site: card.is_none(), may_be_card: site.is_none() })
            .filter(|_| typed.len() <= 6)
    }

    pub fn is_held_by(self, person: &Person) -> bool {
        person.cards.iter().map(|&card| low_32_bits(card)).any(|bits| {
            self.may_be_site && (bits >> 16) as u16 == self.number
                || self.may_be_card && bits as u16 == self.number
        })
    }
}

/// A person's fields in lower case, and with `is_ascii` also folded as in [`fold_name`]. Most of the text is ASCII,
/// which is copied in runs, because a search reads the fields of everybody.
fn fold_fields(fields: &Fields, is_ascii: bool) -> String {
    let mut rest = fields.lines();
    let mut folded = String::with_capacity(rest.len());
    while !rest.is_ascii() {
        let (plain, other) = rest.split_at(rest.bytes().take_while(u8::is_ascii).count());
        let mut letters = other.chars();
        folded.push_str(plain);
        match letters.next() {
            Some(letter) if is_ascii => folded.extend(deunicode::deunicode_char(letter)),
            letter => folded.extend(letter.into_iter().flat_map(char::to_lowercase)),
        }
        rest = letters.as_str();
    }
    folded.push_str(rest);
    folded.make_ascii_lowercase();
    folded
}

fn is_in_fields(word: &str, fields: &Fields) -> bool {
    if fields.lines().is_empty() || !word.is_ascii() && fields.lines().is_ascii() {
        return false;
    }
    let folded = fold_fields(fields, word.is_ascii());
    folded.contains(word) && folded.split('\n').skip(1).step_by(2).any(|value| value.contains(word))
}

pub struct Search {
    words: Vec<String>,
    /// The people whose number, id, ticket or card is the search text.
    exact_matches: BTreeSet<PersonNumber>,
    low_24: Option<Card>,
    half: Option<CardHalf>,
    reads_fields: bool,
}

impl Search {
    pub fn new(people: &People, search: &str) -> Self {
        let search = search.trim();
        let (cards, low_24) = possible_cards(search);
        let by_number = PersonRef::from(search).number().and_then(|number| people.get(number));
        let exact_matches =
            [by_number, people.with_id(search), people.with_ticket(search)].into_iter().flatten();
        let exact_matches = exact_matches.chain(cards.into_iter().flat_map(|card| people.with_card(card)));
        let mut words: Vec<_> = search.split_whitespace().map(str::to_lowercase).collect();
        words.sort();
        words.dedup();
        let exact_matches = exact_matches.map(|person| person.number).collect();
        Self { words, exact_matches, low_24, half: None, reads_fields: false }
    }

    /// A search that also finds the values of fields, half of a card number, and a card of which only 24 bits are
    /// enrolled. It is for lists that a user chooses from, because its only match may not be the person who was meant.
    pub fn wide(people: &People, search: &str) -> Self {
        let mut wide =
            Self { half: CardHalf::parse(search.trim()), reads_fields: true, ..Self::new(people, search) };
        let holders = text::card(search).into_iter().flat_map(|card| people.with_card(card.low_bits(24)));
        wide.exact_matches.extend(holders.map(|person| person.number));
        wide
    }

    /// `name` is the person's folded name.
    fn matches_with_name(&self, person: &Person, name: &str) -> bool {
        let is_in_name = |word: &String| match word.is_ascii() {
            true => name.contains(word),
            false => !person.name.is_ascii() && person.name.to_lowercase().contains(word),
        };
        let is_found = |word| is_in_name(word) || self.reads_fields && is_in_fields(word, &person.fields);
        self.words.iter().all(is_found)
            || self.exact_matches.contains(&person.number)
            || self.half.is_some_and(|half| half.is_held_by(person))
            || self.low_24.is_some_and(|low| person.cards.iter().any(|card| card.low_bits(24) == low))
    }

    pub fn matches(&self, person: &Person) -> bool {
        self.matches_with_name(person, &fold_name(&person.name))
    }

    /// Returns one `range` of those among `people` who match, sorted by name. Exact matches come first, and people of
    /// the same name keep their order.
    pub fn sorted<'a>(&self, people: &[&'a Arc<Person>], range: Range<usize>) -> Part<&'a Arc<Person>> {
        let (mut names, mut found) = (FoldedNames::default(), Vec::new());
        for &person in people {
            if self.matches_with_name(person, names.push(&person.name)) {
                found.push((self.exact_matches.contains(&person.number), person));
            } else {
                names.pop();
            }
        }
        let keys =
            found.into_iter().zip(names.iter()).enumerate().map(|(position, ((is_exact, person), name))| {
                ((!is_exact, name.is_empty(), name, position as u32), person)
            });
        sorted_part(keys.collect(), range)
    }
}
