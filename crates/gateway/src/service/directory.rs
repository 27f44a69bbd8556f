//! Finding people as somebody at a desk would: by part of a name, or by whatever is printed on a card.

use super::{People, PersonView};
use badgewire_access::{Number, Person, PersonRef, Site};
use badgewire_messages::Result;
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

/// In lower case and Latin letters, so that Łukasz sorts under L, and is found as lukasz.
pub(super) fn folded(name: &str) -> String {
    let mut folded = if name.is_ascii() { name.to_owned() } else { deunicode::deunicode(name) };
    folded.make_ascii_lowercase();
    folded
}

/// What would be in `range` if all were sorted, which takes far longer.
pub(super) fn sorted_part<K: Ord, T>(mut all: Vec<(K, T)>, range: Range<usize>) -> Part<T> {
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

/// Every card that `text` could stand for, and the low 24 bits of one where that is all it tells.
fn readings(text: &str) -> (Vec<Card>, Option<Card>) {
    let is_card = text.contains(|c: char| c.is_ascii_digit()) || text.len() >= 8;
    let read = |notation| Card::from_notation(text, notation).ok().filter(|_| is_card);
    let others = [Notation::Decimal, Notation::Hex, Notation::ReversedDecimal, Notation::ReversedHex];
    let likely = read(Notation::of(text));
    let is_short = |card: &Card| card.value() >> 24 == 0 && (text.len() >= 7 || text.contains(','));
    (likely.into_iter().chain(others.into_iter().filter_map(read)).collect(), likely.filter(is_short))
}

pub(super) struct Search {
    words: Vec<String>,
    /// Those who have it as their number, id, ticket or card.
    known: BTreeSet<Number>,
    low_24: Option<Card>,
}

impl Search {
    pub fn new(site: &Site, search: &str) -> Self {
        let (people, search) = (&site.people, search.trim());
        let (cards, low_24) = readings(search);
        let by_number = PersonRef::from(search).number().and_then(|number| people.get(number));
        let known = [by_number, people.with_id(search), people.with_ticket(search)].into_iter().flatten();
        let known = known.chain(cards.into_iter().flat_map(|card| people.with_card(card)));
        let mut words: Vec<_> = search.split_whitespace().map(str::to_lowercase).collect();
        words.sort();
        words.dedup();
        Self { words, known: known.map(|person| person.number).collect(), low_24 }
    }

    /// What the person sorts by, if they fit.
    pub fn key(&self, person: &Person) -> Option<(bool, String, Number)> {
        let name = folded(&person.name);
        let is_in_name = |word: &String| match word.is_ascii() {
            true => name.contains(word),
            false => !person.name.is_ascii() && person.name.to_lowercase().contains(word),
        };
        let fits = self.words.iter().all(is_in_name)
            || self.known.contains(&person.number)
            || self.low_24.is_some_and(|low| person.cards.iter().any(|card| card.low_bits(24) == low));
        fits.then_some((name.is_empty(), name, person.number))
    }
}

impl People<'_> {
    /// Those who fit `search` and `is_wanted`, by name.
    pub fn directory(
        &self,
        search: &str,
        is_wanted: impl Fn(&Person) -> bool,
        range: Range<usize>,
    ) -> Result<Part<PersonView>> {
        let site = self.site.current()?;
        let search = Search::new(&site, search);
        let wanted = site.people.iter().filter(|person| is_wanted(person));
        let found: Vec<(_, &Arc<Person>)> =
            wanted.filter_map(|person| Some((search.key(person)?, person))).collect();
        let Part { items, total } = sorted_part(found, range);
        Ok(Part { items: self.views(&site, items)?, total })
    }
}
