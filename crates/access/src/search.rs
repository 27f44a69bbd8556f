//! Searches for people by part of a name, or by a number that is printed on a card.

use crate::{People, Person, PersonNumber, PersonRef};
use badgewire_proto::{Card, Notation};

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

/// Part of a longer list.
#[derive(Debug, Clone)]
pub struct Part<T> {
    pub items: Vec<T>,
    pub total: usize,
}

/// Converts a name to lower-case ASCII, so that Łukasz sorts under L and is found as lukasz.
pub fn fold_name(name: &str) -> String {
    let mut folded = if name.is_ascii() { name.to_owned() } else { deunicode::deunicode(name) };
    folded.make_ascii_lowercase();
    folded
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

pub struct Search {
    words: Vec<String>,
    /// The people whose number, id, ticket or card is the search text.
    exact_matches: BTreeSet<PersonNumber>,
    low_24: Option<Card>,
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
        Self { words, exact_matches: exact_matches.map(|person| person.number).collect(), low_24 }
    }

    /// Returns the person's sort key, or `None` if they do not match the search.
    fn key(&self, person: &Person) -> Option<(bool, String, PersonNumber)> {
        let name = fold_name(&person.name);
        let is_in_name = |word: &String| match word.is_ascii() {
            true => name.contains(word),
            false => !person.name.is_ascii() && person.name.to_lowercase().contains(word),
        };
        let fits = self.words.iter().all(is_in_name)
            || self.exact_matches.contains(&person.number)
            || self.low_24.is_some_and(|low| person.cards.iter().any(|card| card.low_bits(24) == low));
        fits.then_some((name.is_empty(), name, person.number))
    }

    pub fn matches(&self, person: &Person) -> bool {
        self.key(person).is_some()
    }

    /// Returns one `range` of those among `people` who match, sorted by name.
    pub fn sorted<'a>(&self, people: &[&'a Arc<Person>], range: Range<usize>) -> Part<&'a Arc<Person>> {
        let mut found = Vec::with_capacity(people.len());
        found.extend(people.iter().filter_map(|&person| Some((self.key(person)?, person))));
        sorted_part(found, range)
    }
}
