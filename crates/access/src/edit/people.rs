//! Changes to people, and blocks on cards.

use super::{check_count, given};
use crate::people::low_32_bits;
use crate::{Block, DayOrTime, FloorsByDoor, People, Person, PersonNumber, Pin, Site, same_card};
use badgewire_messages::{Error, ErrorKind, Result, code, message, text};
use badgewire_proto::Card;
use serde::{Deserialize, Deserializer};
use std::collections::BTreeMap;

pub(crate) const MAX_CARDS: usize = 32;

/// Deserializes a PIN. Serde's own error for a value of the wrong type would quote the PIN, so it is replaced.
fn secret<'a, D: Deserializer<'a>>(from: D) -> Result<Option<Option<String>>, D::Error> {
    Option::deserialize(from).map(Some).map_err(|_| serde::de::Error::custom(message!(pin_not_a_string)))
}

/// The fields of a person to set. A field that is left out keeps its value. Null clears `id`, `ticket`, `pin`,
/// `valid_from`, `valid_until`, `uses` and `hours`.
#[derive(Clone, Default, Deserialize, utoipa::ToSchema)]
#[serde(default, deny_unknown_fields)]
pub struct PersonChange {
    #[serde(deserialize_with = "given")]
    pub id: Option<Option<String>>,
    pub name: Option<String>,
    /// The complete list of the person's card numbers, in any notation. It replaces the current list.
    pub cards: Option<Vec<String>>,
    #[serde(deserialize_with = "given")]
    pub ticket: Option<Option<String>>,
    /// A string of 4 to 8 digits. The API never returns it.
    #[serde(deserialize_with = "secret")]
    #[schema(write_only)]
    pub pin: Option<Option<String>>,
    pub groups: Option<Vec<String>>,
    /// All of the person's own lift floors, by door name. They replace the current ones.
    #[schema(value_type = Option<BTreeMap<String, crate::Floors>>)]
    pub floors: Option<FloorsByDoor>,
    /// This and `valid_until` take a day, or a local time such as `2027-03-01T13:00`.
    #[serde(deserialize_with = "given")]
    #[schema(value_type = Option<String>, example = "2027-03-01")]
    pub valid_from: Option<Option<DayOrTime>>,
    #[serde(deserialize_with = "given")]
    #[schema(value_type = Option<String>, example = "2027-03-01")]
    pub valid_until: Option<Option<DayOrTime>>,
    #[serde(deserialize_with = "given")]
    pub uses: Option<Option<u32>>,
    #[serde(deserialize_with = "given")]
    pub hours: Option<Option<u32>>,
    pub blocked: Option<bool>,
    /// The free fields to set, such as `department`. Null or an empty text removes a field, and the others stay.
    pub fields: BTreeMap<String, Option<String>>,
}

fn check_card(card: Card) -> Result<Card> {
    if low_32_bits(card) == 0 { Err(Error::invalid(message!(card_is_zero, card))) } else { Ok(card) }
}

/// Whether all of `cards` are longer and shorter forms of the same card number.
fn is_one_card(cards: &[Card]) -> bool {
    cards.iter().max().is_none_or(|&longest| cards.iter().all(|&card| same_card(card, longest)))
}

/// Refuses a short card number that matches several different cards, unless it is exactly one of them.
fn check_one_card(typed: Card, fitting: Vec<Card>) -> Result<()> {
    if fitting.contains(&typed) || is_one_card(&fitting) {
        return Ok(());
    }
    Err(Error::conflict(message!(card_fits_several, typed, count = fitting.len()))
        .with_hint(message!(use_one_of, choices = text::short_list(fitting.iter().map(Card::to_string)))))
}

fn check_ticket(ticket: String) -> Result<String> {
    if (1..=128).contains(&ticket.len())
        && ticket.bytes().all(|b| (b' '..=b'~').contains(&b))
        && ticket.trim() == ticket
    {
        Ok(ticket)
    } else {
        Err(message!(not_a_barcode, text = text::shorten(&ticket)).into())
    }
}

impl Site {
    pub fn person(&self, number: PersonNumber) -> Result<&Person> {
        let missing = || Error::not_found(message!(no_such_person, number));
        self.people.get(number).map(|person| &**person).ok_or_else(missing)
    }

    /// Changes the person with this number, or adds a person if `number` is `None`.
    pub fn change_person(
        &mut self,
        number: Option<PersonNumber>,
        change: PersonChange,
    ) -> Result<PersonNumber> {
        let person = number.map_or(Ok(Person::default()), |number| self.person(number).cloned())?;
        let person = self.apply_change(person, change)?;
        if person == Person::default() {
            return Err(Error::invalid(message!(person_is_empty)));
        }
        // The clash check catches a duplicate who has an id, a card or a ticket. It misses one who has only a name.
        if number.is_none() && person.is_keyless() {
            let is_duplicate = |other: &Person| Person { number: 0, ..other.clone() } == person;
            if let Some(duplicate) =
                self.people.iter().find(|other| other.name == person.name && is_duplicate(other))
            {
                return Err(Error::conflict(message!(person_enrolled_already, person = **duplicate)));
            }
        }
        self.put_person(person)
    }

    pub fn put_person(&mut self, person: Person) -> Result<PersonNumber> {
        self.prepare_for(&person, usize::from(person.number == 0))?;
        Ok(self.people_mut().put(person))
    }

    /// Checks that the site has room for `added` more people, and makes the lifts that the floors of `person` need.
    pub(crate) fn prepare_for(&mut self, person: &Person, added: usize) -> Result<()> {
        check_count(code!(noun_people), self.people.len() + added, People::MAX_COUNT)?;
        self.make_lifts_for(person);
        Ok(())
    }

    /// Checks `change` and returns `person` with it applied. The site itself is not changed.
    pub fn apply_change(&self, mut person: Person, change: PersonChange) -> Result<Person> {
        let dates = (person.valid_from, person.valid_until);
        // An unchanged value is not checked again, because an earlier release with looser checks may have stored it.
        if let Some(id) = change.id.filter(|id| *id != person.id) {
            let id = text::visible_line(code!(noun_id), id.unwrap_or_default().trim(), 100)?;
            person.id = Some(id).filter(|id| !id.is_empty());
        }
        if let Some(name) = change.name.filter(|name| *name != person.name) {
            person.name = text::visible_line(code!(noun_name), &name, 200)?;
        }
        if let Some(cards) = change.cards {
            check_count(code!(noun_cards_of_person), cards.len(), MAX_CARDS)?;
            let earlier = std::mem::take(&mut person.cards);
            for card in cards {
                let card = check_card(text::card(&card)?)?;
                // Keep the longest known form of the number, because it is the least likely to match another card.
                let card =
                    earlier.iter().copied().filter(|&known| same_card(known, card)).fold(card, Card::max);
                match person.cards.iter_mut().find(|known| same_card(**known, card)) {
                    Some(known) => *known = card.max(*known),
                    None => person.cards.push(card),
                }
            }
        }
        if let Some(ticket) = change.ticket {
            person.ticket = ticket.map(check_ticket).transpose()?;
        }
        if let Some(pin) = change.pin {
            person.pin = pin.as_deref().map(Pin::parse).transpose()?;
        }
        if let Some(groups) = change.groups {
            let as_input = |error: Error| error.with_kind(ErrorKind::Invalid).in_field("groups");
            person.groups =
                groups.iter().map(|name| self.group_name(name).map_err(as_input)).collect::<Result<_>>()?;
            person.groups.sort();
            person.groups.dedup();
        }
        if let Some(floors) = change.floors {
            person.floors = self.checked_floors(&person, floors)?;
        }
        person.valid_from = change.valid_from.unwrap_or(person.valid_from);
        person.valid_until = change.valid_until.unwrap_or(person.valid_until);
        person.uses = change.uses.unwrap_or(person.uses);
        person.hours = change.hours.unwrap_or(person.hours);
        person.blocked = change.blocked.unwrap_or(person.blocked);
        if !change.fields.is_empty() {
            person.fields = person.fields.with(change.fields).map_err(|error| error.in_field("fields"))?;
        }
        person.uses.map(|uses| text::in_range(code!(noun_uses), uses, 0..=1_000_000)).transpose()?;
        person.hours.map(|hours| text::in_range(code!(noun_hours), hours, 1..=100_000)).transpose()?;
        if dates != (person.valid_from, person.valid_until) {
            person.door_dates.clear();
            person.absent = None;
            for date in [person.valid_from, person.valid_until].into_iter().flatten() {
                text::check_year(date.date)?;
            }
            if let Some((from, until)) =
                person.valid_from.zip(person.valid_until).filter(|(from, until)| from.start() >= until.end())
            {
                return Err(Error::invalid(message!(dates_in_wrong_order, until, from)));
            }
        }
        Ok(person)
    }

    /// Blocks a card. Refuses a short number that matches different cards of several people.
    pub fn block_card(&mut self, block: Block) -> Result<Block> {
        let holders: Vec<_> = self.people.with_card(block.card).collect();
        let cards = holders.iter().flat_map(|person| &person.cards).copied();
        if holders.len() > 1 {
            check_one_card(block.card, cards.filter(|&own| same_card(own, block.card)).collect())?;
        }
        self.put_block(block)
    }

    /// Blocks a card. If it is enrolled under a shorter form of its number, that form is blocked.
    pub fn put_block(&mut self, Block { card, reason }: Block) -> Result<Block> {
        let enrolled = self.people.with_card(check_card(card)?).flat_map(|person| &person.cards);
        let card = enrolled.copied().filter(|&known| same_card(known, card)).fold(card, Card::min);
        let rules = self.rules_mut();
        // If head office added this block, it is now also the site's own, and stays when head office lifts its block.
        rules.followed.added_blocks.retain(|&added| added != card);
        let (block, blocks) = (Block { card, reason }, &mut rules.blocks);
        match blocks
            .binary_search_by_key(&(low_32_bits(card), card), |block| (low_32_bits(block.card), block.card))
        {
            Ok(at) => blocks[at] = block,
            Err(at) => blocks.insert(at, block),
        }
        Ok(block)
    }

    pub fn unblock_card(&mut self, card: Card) -> Result<()> {
        self.rules.block_on(card).ok_or_else(|| Error::not_found(message!(card_not_blocked, card)))?;
        let blocked = self.rules.blocks.iter().map(|block| block.card);
        let mut lifted: Vec<_> = blocked.filter(|&blocked| same_card(blocked, card)).collect();
        check_one_card(card, lifted.clone())?;
        if !is_one_card(&lifted) {
            lifted = vec![card];
        }
        self.rules_mut().blocks.retain(|block| !lifted.contains(&block.card));
        Ok(())
    }
}
