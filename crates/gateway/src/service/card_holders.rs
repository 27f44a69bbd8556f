//! Who held a card when.

use super::Journal;
use crate::model::Moment;
use badgewire_access::{DayOrTime, Person, low_32_bits};
use badgewire_messages::{Result, text};
use serde::Serialize;

/// A time during which one person held a card.
#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct CardHolder {
    /// It is null if the person was erased, or gave the card up longer ago than the journal is kept.
    pub person_number: Option<u32>,
    pub person_id: Option<String>,
    pub person: Option<String>,
    /// When the person was given the card. It is null if that is not known.
    pub from: Option<Moment>,
    /// When the card was taken from the person. It is null if they still have it.
    pub until: Option<Moment>,
    /// The start of the person's validity, if they still have the card.
    #[schema(value_type = Option<String>)]
    pub valid_from: Option<DayOrTime>,
    /// The end of the person's validity, if they still have the card.
    #[schema(value_type = Option<String>)]
    pub valid_until: Option<DayOrTime>,
}

impl Journal<'_> {
    /// Returns everybody who has held a card, with the present holder last.
    pub fn card_holders(&self, card: &str) -> Result<Vec<CardHolder>> {
        let (card, site, store) = (text::card(card)?, self.site.current()?, &self.site.store);
        let (key, moment) = (low_32_bits(card), |at| Moment::new(at, &site.zone));
        let holder = |person: &Person, until| {
            Ok(CardHolder {
                person_number: Some(person.number).filter(|&number| number != 0),
                person_id: person.id.clone(),
                person: Some(person.name.clone()).filter(|name| !name.is_empty()),
                from: store.card_given(person.number, key, until)?.map(moment),
                until: until.map(moment),
                valid_from: person.valid_from,
                valid_until: person.valid_until,
            })
        };
        let mut present = Vec::from_iter(site.people.with_card(card));
        present.sort_by_key(|person| person.valid_from.map(DayOrTime::start));
        let past = store.all_past_holders(key)?;
        let past = past.iter().map(|(person, until)| holder(person, Some(*until)));
        past.chain(present.into_iter().map(|person| holder(person, None))).collect()
    }
}
