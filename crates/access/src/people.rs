//! All the people of a site, with indexes by card, PIN, ticket, id and group.

use crate::{Person, PersonNumber, PersonRef, Pin};
use badgewire_messages::Result;
use badgewire_proto::Card;
use jiff::civil::DateTime;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, OnceLock};

#[cfg(test)]
thread_local! {
    /// Lets a test measure work without a clock.
    pub(crate) static LOOKUPS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

/// The low 32 bits of a card number. Every reader reports at least these bits.
pub fn low_32_bits(card: Card) -> u32 {
    card.value() as u32
}

/// Whether a reader of `bits` bits that reports `seen` may have read the `enrolled` card.
pub(crate) fn is_read_as(enrolled: Card, seen: Card, bits: u32) -> bool {
    let bits = bits.min(8 * enrolled.width() as u32);
    enrolled.low_bits(bits) == seen.low_bits(bits)
}

/// Whether the two are one card, or one is a shorter form of the other.
pub fn same_card(first: Card, second: Card) -> bool {
    is_read_as(first, second, 8 * second.width() as u32)
}

/// Building a whole tree at once is much faster than inserting each item, and takes less memory.
fn add_all<T, Tree: Extend<T> + FromIterator<T>>(
    tree: &mut Tree,
    is_empty: bool,
    items: impl Iterator<Item = T>,
) {
    if is_empty { *tree = items.collect() } else { tree.extend(items) }
}

fn add_keys<'a, K: Ord, Keys: IntoIterator<Item = K>>(
    index: &mut BTreeSet<(K, PersonNumber)>,
    people: &'a [Arc<Person>],
    keys: impl Fn(&'a Person) -> Keys,
) {
    let entries = people.iter().flat_map(|person| keys(person).into_iter().map(|key| (key, person.number)));
    add_all(index, index.is_empty(), entries);
}

#[derive(Debug, Clone, Default)]
pub struct People {
    all: BTreeMap<PersonNumber, Arc<Person>>,
    pub(crate) by_card: BTreeSet<(u32, PersonNumber)>,
    pub(crate) by_pin: BTreeSet<(Pin, PersonNumber)>,
    pub(crate) by_ticket: BTreeSet<(Arc<str>, PersonNumber)>,
    pub(crate) by_id: BTreeSet<(Arc<str>, PersonNumber)>,
    by_timed_change: BTreeSet<(DateTime, PersonNumber)>,
    /// It is built when it is first needed after a change, and then serves the tables of all controllers.
    by_group: OnceLock<Arc<BTreeMap<String, Vec<PersonNumber>>>>,
    last_number: PersonNumber,
}

impl People {
    /// The most people that a site can hold. Each ticket counts as a person.
    pub const MAX_COUNT: usize = 1_000_000;

    pub fn len(&self) -> usize {
        self.all.len()
    }

    /// The highest number that was ever given out.
    pub fn last_number(&self) -> PersonNumber {
        self.last_number
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub fn get(&self, number: PersonNumber) -> Option<&Arc<Person>> {
        #[cfg(test)]
        LOOKUPS.set(LOOKUPS.get() + 1);
        self.all.get(&number)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Arc<Person>> {
        self.all.values()
    }

    pub fn after(&self, number: PersonNumber) -> impl Iterator<Item = &Arc<Person>> {
        self.all.range(number.saturating_add(1)..).map(|entry| entry.1)
    }

    /// Returns a function like [`People::get`] for numbers that never fall. It is much faster for many people.
    pub fn get_in_order<'a>(&'a self) -> impl FnMut(PersonNumber) -> Option<&'a Arc<Person>> {
        let mut rest = self.all.iter().peekable();
        move |number| {
            while rest.next_if(|entry| *entry.0 < number).is_some() {}
            rest.peek().filter(|entry| *entry.0 == number).map(|entry| entry.1)
        }
    }

    fn sorted_by_number(&self, mut numbers: Vec<PersonNumber>) -> impl Iterator<Item = &Arc<Person>> {
        numbers.sort();
        numbers.dedup();
        numbers.into_iter().filter_map(|number| self.get(number))
    }

    /// The people who have a ticket, in the order of their numbers.
    pub fn ticket_holders(&self) -> impl Iterator<Item = &Arc<Person>> {
        self.sorted_by_number(self.by_ticket.iter().map(|entry| entry.1).collect())
    }

    fn index_by_group(&self) -> Arc<BTreeMap<String, Vec<PersonNumber>>> {
        let mut index = BTreeMap::<&str, Vec<_>>::new();
        for (&number, person) in &self.all {
            person.groups.iter().for_each(|group| index.entry(group).or_default().push(number));
        }
        Arc::new(index.into_iter().map(|(group, numbers)| (group.into(), numbers)).collect())
    }

    /// The people who are in any of these groups, in the order of their numbers.
    pub(crate) fn in_groups<'a, 'b>(
        &'a self,
        groups: impl Iterator<Item = &'b str>,
    ) -> impl Iterator<Item = &'a Arc<Person>> {
        let index = self.by_group.get_or_init(|| self.index_by_group());
        self.sorted_by_number(groups.filter_map(|group| index.get(group)).flatten().copied().collect())
    }

    /// Adds or replaces a person. A person whose number is 0 gets the next free number.
    pub fn put(&mut self, mut person: Person) -> PersonNumber {
        if person.number == 0 {
            person.number = self.last_number + 1;
        } else if self.get(person.number).is_some_and(|old| **old == person) {
            return person.number;
        }
        let number = person.number;
        self.remove(number);
        self.insert(&[Arc::new(person)]);
        number
    }

    /// Sets the person who has each number, or removes them. If a number comes twice, the later change counts.
    pub fn apply(&mut self, mut changes: Vec<(PersonNumber, Option<Arc<Person>>)>) {
        changes.reverse();
        changes.sort_by_key(|change| change.0);
        changes.dedup_by_key(|change| change.0);
        changes.retain(|(number, new)| new.is_none() || new.as_ref() != self.get(*number));
        changes.iter().for_each(|change| self.remove(change.0));
        self.insert(&Vec::from_iter(changes.into_iter().filter_map(|change| change.1)));
    }

    /// Nobody may have the numbers of these people yet.
    fn insert(&mut self, people: &[Arc<Person>]) {
        add_keys(&mut self.by_card, people, |person| person.cards.iter().copied().map(low_32_bits));
        add_keys(&mut self.by_pin, people, |person| person.pin);
        add_keys(&mut self.by_ticket, people, |person| person.ticket.as_deref().map(Arc::from));
        add_keys(&mut self.by_id, people, |person| person.id.as_deref().map(Arc::from));
        add_keys(&mut self.by_timed_change, people, Person::timed_changes);
        let is_empty = self.all.is_empty();
        add_all(&mut self.all, is_empty, people.iter().map(|person| (person.number, person.clone())));
    }

    /// Removes a person. The number is never given out afterwards, even if nobody had it.
    pub fn remove(&mut self, number: PersonNumber) {
        self.last_number = self.last_number.max(number);
        self.by_group.take();
        let Some(person) = self.all.remove(&number) else { return };
        for &card in &person.cards {
            self.by_card.remove(&(low_32_bits(card), number));
        }
        person.pin.map(|pin| self.by_pin.remove(&(pin, number)));
        person.ticket.as_deref().map(|ticket| self.by_ticket.remove(&(ticket.into(), number)));
        person.id.as_deref().map(|id| self.by_id.remove(&(id.into(), number)));
        person.timed_changes().for_each(|time| _ = self.by_timed_change.remove(&(time, number)));
    }

    /// Since when controllers have needed the same tables as at `now`: since midnight, or since a validity last started
    /// or ended. Whatever was compiled stays right until this changes.
    pub fn same_tables_since(&self, now: DateTime) -> DateTime {
        let today = (now.start_of_day(), 0)..=(now, PersonNumber::MAX);
        self.by_timed_change.range(today).next_back().map_or(now.start_of_day(), |change| change.0)
    }

    fn with_key<'a, K: Ord + Clone>(
        &'a self,
        index: &'a BTreeSet<(K, PersonNumber)>,
        key: K,
    ) -> impl Iterator<Item = &'a Arc<Person>> {
        index.range((key.clone(), 0)..=(key, PersonNumber::MAX)).filter_map(|entry| self.get(entry.1))
    }

    /// The people who have a card with the same low 32 bits.
    pub(crate) fn with_low_bits_of(&self, card: Card) -> impl Iterator<Item = &Arc<Person>> {
        self.with_key(&self.by_card, low_32_bits(card))
    }

    /// The people who have a card that a reader of `bits` bits would report as `seen`.
    pub fn with_card_read_as(&self, seen: Card, bits: u32) -> impl Iterator<Item = &Arc<Person>> {
        self.with_low_bits_of(seen)
            .filter(move |person| person.cards.iter().any(|&card| is_read_as(card, seen, bits)))
    }

    /// The people who hold this card, in a longer or a shorter form.
    pub fn with_card(&self, card: Card) -> impl Iterator<Item = &Arc<Person>> {
        self.with_card_read_as(card, 8 * card.width() as u32)
    }

    pub fn with_pin(&self, pin: Pin) -> impl Iterator<Item = &Arc<Person>> {
        self.with_key(&self.by_pin, pin)
    }

    pub fn with_ticket(&self, ticket: &str) -> Option<&Arc<Person>> {
        self.with_key(&self.by_ticket, ticket.into()).next()
    }

    /// All who have this person's id or ticket.
    pub(crate) fn with_id_or_ticket_of<'a>(
        &'a self,
        person: &'a Person,
    ) -> impl Iterator<Item = &'a Arc<Person>> {
        let keys = [(&self.by_id, &person.id), (&self.by_ticket, &person.ticket)].into_iter();
        keys.filter_map(|(index, key)| Some(self.with_key(index, key.as_deref()?.into()))).flatten()
    }

    pub fn with_id(&self, id: &str) -> Option<&Arc<Person>> {
        self.with_key(&self.by_id, id.into()).next()
    }

    /// Everybody whom `who` can mean, in the order of their numbers.
    pub fn named(&self, who: &PersonRef) -> Vec<&Arc<Person>> {
        who.numbers_in(self).into_iter().filter_map(|number| self.get(number)).collect()
    }

    /// The one person whom `who` means.
    pub fn find(&self, who: impl Into<PersonRef>) -> Result<&Arc<Person>> {
        let who = who.into();
        who.only(&self.named(&who), self.last_number)
    }

    /// The people who were added, changed or removed since `before`, each as `[old, new]`.
    pub fn changes_from<'a>(&'a self, before: &'a Self) -> Vec<[Option<&'a Arc<Person>>; 2]> {
        let (mut now, mut earlier) = (self.get_in_order(), before.get_in_order());
        let gone = before.all.iter().filter(|old| now(*old.0).is_none()).map(|old| [Some(old.1), None]);
        let others = self.all.iter().map(|(&number, new)| [earlier(number), Some(new)]);
        gone.chain(others.filter(|[old, new]| old != new)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn member(number: PersonNumber, groups: &[&str]) -> Person {
        Person { number, groups: groups.iter().map(|&name| name.into()).collect(), ..Person::default() }
    }

    fn numbers<'a>(people: impl Iterator<Item = &'a Arc<Person>>) -> Vec<PersonNumber> {
        people.map(|person| person.number).collect()
    }

    #[test]
    fn the_members_of_groups_follow_each_change() {
        let (mut people, wanted) =
            (People::default(), |all: &People| numbers(all.in_groups(["b", "a"].into_iter())));
        for person in [member(1, &["a"]), member(2, &["a", "b"]), member(3, &["c"]), member(4, &["b"])] {
            people.put(person);
        }
        assert_eq!(wanted(&people), [1, 2, 4]);
        let before = people.clone();
        people.put(member(3, &["a"]));
        assert_eq!(wanted(&people), [1, 2, 3, 4]);
        people.put(member(1, &["c"]));
        assert_eq!(wanted(&people), [2, 3, 4]);
        assert_eq!(wanted(&before), [1, 2, 4]);
    }

    #[test]
    fn many_changes_at_once_give_the_same_people_and_indexes_as_one_at_a_time() {
        let (mut random, mut at_once, mut in_turn) =
            (fastrand::Rng::with_seed(1), People::default(), People::default());
        for _ in 0..20 {
            let changes = Vec::from_iter((0..30).map(|_| {
                let (number, key) = (random.u32(1..25), random.u32(1..4));
                let person = Person {
                    cards: vec![key.into(), (key + number).into()],
                    pin: Pin::new(key - 1),
                    id: Some(format!("E{}", key * number)),
                    ticket: (key == 2).then(|| number.to_string()),
                    valid_until: (key == 3).then(|| "2027-03-01T13:00".parse().unwrap()),
                    ..member(number, &["a"])
                };
                (number, (random.u8(..4) > 0).then(|| Arc::new(person)))
            }));
            for (number, person) in &changes {
                match person {
                    Some(person) => _ = in_turn.put(Person::clone(person)),
                    None => in_turn.remove(*number),
                }
            }
            at_once.apply(changes);
            assert_eq!(format!("{at_once:?}"), format!("{in_turn:?}"));
        }
    }

    #[test]
    fn a_lookup_in_order_finds_repeated_numbers_and_skips_missing_ones() {
        let mut people = People::default();
        [2, 3, 7].into_iter().for_each(|number| _ = people.put(member(number, &[])));
        assert_eq!(numbers([1, 2, 2, 5, 7, 8].into_iter().filter_map(people.get_in_order())), [2, 2, 7]);
    }

    #[test]
    fn ticket_holders_are_in_the_order_of_their_numbers() {
        let mut people = People::default();
        for ticket in [Some("9"), None, Some("1")] {
            people.put(Person { ticket: ticket.map(Into::into), ..Person::default() });
        }
        assert_eq!(numbers(people.ticket_holders()), [1, 3]);
    }
}
