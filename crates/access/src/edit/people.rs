//! Changes to people, and blocks on cards.

use super::{check_room, given};
use crate::people::low;
use crate::{Block, Number, People, Person, Pin, Site, same_card};
use badgewire_messages::{Error, ErrorKind, Result, code, message, text};
use badgewire_proto::Card;
use jiff::civil::Date;
use serde::{Deserialize, Deserializer};

pub(crate) const MAX_CARDS: usize = 32;

/// A time of day is refused, and not dropped.
fn day<'a, D: Deserializer<'a>>(from: D) -> Result<Option<Option<Date>>, D::Error> {
    Option::<String>::deserialize(from)?
        .map(|day| text::date(&day))
        .transpose()
        .map(Some)
        .map_err(serde::de::Error::custom)
}

/// Any type is let in, because the error for a wrong one would quote the PIN.
fn secret<'a, D: Deserializer<'a>>(from: D) -> Result<Option<Option<String>>, D::Error> {
    Option::deserialize(from).map(Some).map_err(|_| serde::de::Error::custom(message!(pin_not_a_string)))
}

/// A field that is left out stays as it is, and null clears one.
#[derive(Clone, Default, Deserialize, utoipa::ToSchema)]
#[serde(default, deny_unknown_fields)]
pub struct PersonChange {
    #[serde(deserialize_with = "given")]
    pub id: Option<Option<String>>,
    pub name: Option<String>,
    /// All their cards, in any notation.
    pub cards: Option<Vec<String>>,
    #[serde(deserialize_with = "given")]
    pub ticket: Option<Option<String>>,
    /// 4 to 8 digits. It is never given back.
    #[serde(deserialize_with = "secret")]
    #[schema(write_only)]
    pub pin: Option<Option<String>>,
    pub groups: Option<Vec<String>>,
    #[serde(deserialize_with = "day")]
    pub valid_from: Option<Option<Date>>,
    #[serde(deserialize_with = "day")]
    pub valid_until: Option<Option<Date>>,
    #[serde(deserialize_with = "given")]
    pub uses: Option<Option<u32>>,
    #[serde(deserialize_with = "given")]
    pub hours: Option<Option<u32>>,
    pub blocked: Option<bool>,
}

fn check_card(card: Card) -> Result<Card> {
    if low(card) == 0 { Err(Error::invalid(message!(card_is_zero, card))) } else { Ok(card) }
}

/// Whether all are longer and shorter forms of one card.
fn is_one_card(cards: &[Card]) -> bool {
    cards.iter().max().is_none_or(|&longest| cards.iter().all(|&card| same_card(card, longest)))
}

/// Refuses a short number that fits different cards, and is not exactly one of them.
fn check_one_card(typed: Card, fitting: Vec<Card>) -> Result<()> {
    if fitting.contains(&typed) || is_one_card(&fitting) {
        return Ok(());
    }
    Err(Error::conflict(message!(card_fits_several, typed, count = fitting.len()))
        .with_hint(message!(use_one_of, choices = text::some_of(fitting.iter().map(Card::to_string)))))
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
    pub fn person(&self, number: Number) -> Result<&Person> {
        let missing = || Error::not_found(message!(no_such_person, number));
        self.people.get(number).map(|person| &**person).ok_or_else(missing)
    }

    /// Changes a person, or with no number adds one.
    pub fn change_person(&mut self, number: Option<Number>, change: PersonChange) -> Result<Number> {
        let person = number.map_or(Ok(Person::default()), |number| self.person(number).cloned())?;
        let person = self.changed(person, change)?;
        if person == Person::default() {
            return Err(Error::invalid(message!(person_is_empty)));
        }
        // Somebody with an id, a card or a ticket would clash with their copy, but a name alone does not.
        if number.is_none() && person.is_keyless() {
            let is_twin = |other: &Person| Person { number: 0, ..other.clone() } == person;
            if let Some(twin) = self.people.iter().find(|other| other.name == person.name && is_twin(other)) {
                return Err(Error::conflict(message!(person_enrolled_already, person = twin.label())));
            }
        }
        self.put_person(person)
    }

    pub fn put_person(&mut self, person: Person) -> Result<Number> {
        check_room(
            code!(noun_people),
            self.people.len() + usize::from(person.number == 0),
            People::MAX_COUNT,
        )?;
        Ok(self.people_mut().put(person))
    }

    /// `person` with `change`, checked but not put in.
    pub fn changed(&self, mut person: Person, change: PersonChange) -> Result<Person> {
        let dates = (person.valid_from, person.valid_until);
        // What stays as it is is not checked again, since earlier releases accepted more.
        if let Some(id) = change.id.filter(|id| *id != person.id) {
            let id = text::visible_line(code!(noun_id), id.unwrap_or_default().trim(), 100)?;
            person.id = Some(id).filter(|id| !id.is_empty());
        }
        if let Some(name) = change.name.filter(|name| *name != person.name) {
            person.name = text::visible_line(code!(noun_name), &name, 200)?;
        }
        if let Some(cards) = change.cards {
            check_room(code!(noun_cards_of_person), cards.len(), MAX_CARDS)?;
            let earlier = std::mem::take(&mut person.cards);
            for card in cards {
                let card = check_card(text::card(&card)?)?;
                // The longest form that is known tells most cards apart.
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
        person.valid_from = change.valid_from.unwrap_or(person.valid_from);
        person.valid_until = change.valid_until.unwrap_or(person.valid_until);
        person.uses = change.uses.unwrap_or(person.uses);
        person.hours = change.hours.unwrap_or(person.hours);
        person.blocked = change.blocked.unwrap_or(person.blocked);
        person.uses.map(|uses| text::in_range(code!(noun_uses), uses, 0..=1_000_000)).transpose()?;
        person.hours.map(|hours| text::in_range(code!(noun_hours), hours, 1..=100_000)).transpose()?;
        if dates != (person.valid_from, person.valid_until) {
            person.door_dates.clear();
            for date in [person.valid_from, person.valid_until].into_iter().flatten() {
                text::check_year(date)?;
            }
            if let Some((from, until)) =
                person.valid_from.zip(person.valid_until).filter(|(from, until)| from > until)
            {
                return Err(Error::invalid(message!(dates_in_wrong_order, until, from)));
            }
        }
        Ok(person)
    }

    /// Blocks a card, unless its number is only the end that the cards of several people have in common.
    pub fn block_card(&mut self, block: Block) -> Result<Block> {
        let holders: Vec<_> = self.people.with_card(block.card).collect();
        let cards = holders.iter().flat_map(|person| &person.cards).copied();
        if holders.len() > 1 {
            check_one_card(block.card, cards.filter(|&own| same_card(own, block.card)).collect())?;
        }
        self.put_block(block)
    }

    /// Blocks the card in the form in which it is enrolled, if it is.
    pub fn put_block(&mut self, Block { card, reason }: Block) -> Result<Block> {
        let enrolled = self.people.with_card(check_card(card)?).flat_map(|person| &person.cards);
        let card = enrolled.copied().filter(|&known| same_card(known, card)).fold(card, Card::min);
        let rules = self.rules_mut();
        // From now on the block is the site's own too.
        rules.followed.added_blocks.retain(|&added| added != card);
        let (block, blocks) = (Block { card, reason }, &mut rules.blocks);
        match blocks.binary_search_by_key(&(low(card), card), |block| (low(block.card), block.card)) {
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
