//! Merges one of head office's people with the site's own people.

use crate::{BlockedBy, Person, PersonChange, PersonNumber, Site};
use badgewire_messages::{Result, text};
use badgewire_proto::Card;
use std::sync::Arc;

fn shares_a_card(first: &Person, second: &Person) -> bool {
    first.cards.iter().any(|&card| second.holds(card))
}

/// Whether two records with the same number are about the same person. After a restore at head office, a number may
/// belong to somebody else, who must not inherit the PIN.
pub fn is_same_person(known: &Person, incoming: &Person) -> bool {
    known.id.is_some() && known.id == incoming.id
        || !known.name.is_empty() && known.name == incoming.name
        || known.ticket.is_some() && known.ticket == incoming.ticket
        || shares_a_card(known, incoming)
        || known.cards.is_empty() && known.pin.is_none() && known.name == incoming.name
}

impl Site {
    /// Finds the site's own record of a person who is new from head office, so that they keep their PIN, groups and
    /// hours. A matching card is not enough if the name differs, because the card may have been given to somebody else.
    fn find_own_record(&self, incoming: &Person) -> Person {
        let by_card = incoming.cards.iter().flat_map(|&card| self.people.with_card(card));
        let by_ticket = incoming.ticket.as_deref().and_then(|ticket| self.people.with_ticket(ticket));
        let is_namesake = |own: &&Arc<Person>| {
            (own.name.is_empty() || text::same_name(&own.name, &incoming.name))
                && (own.id.is_none() || incoming.id.is_none())
        };
        let by_id = incoming.id.as_deref().and_then(|id| self.people.with_id(id));
        let found = by_id.into_iter().chain(by_card.chain(by_ticket).filter(is_namesake));
        { found }
            .find(|own| own.head_office_number.is_none())
            .map(|own| Person::clone(own))
            .unwrap_or_default()
    }

    /// Takes the cards, the ticket and the id of `incoming` away from the site's own people, since head
    /// office decides who has them. Returns whether anybody who lost one was blocked.
    fn take_from_others(&mut self, number: PersonNumber, incoming: &Person) -> bool {
        let other_holders = incoming.cards.iter().flat_map(|&card| self.people.with_card(card));
        let other_holders = other_holders
            .chain(self.people.with_id_or_ticket_of(incoming))
            .filter(|own| own.number != number && own.head_office_number.is_none());
        let mut was_blocked = false;
        for mut other_holder in other_holders.map(|own| Person::clone(own)).collect::<Vec<_>>() {
            let before = other_holder.clone();
            other_holder.cards.retain(|&card| !incoming.holds(card));
            other_holder.ticket.take_if(|ticket| incoming.ticket.as_ref() == Some(ticket));
            other_holder.id.take_if(|id| incoming.id.as_ref() == Some(id));
            was_blocked |= other_holder.blocked && other_holder != before;
            self.people_mut().put(other_holder);
        }
        was_blocked
    }

    pub(super) fn follow_person(
        &mut self,
        prefix: &str,
        known: Option<Person>,
        incoming: &Person,
    ) -> Result<()> {
        let known = known.unwrap_or_else(|| self.find_own_record(incoming));
        let is_blocked_here = self.take_from_others(known.number, incoming)
            || known.blocked && known.blocked_by != Some(BlockedBy::HeadOffice);
        let own_groups = known.groups.iter().filter(|group| !group.starts_with(prefix)).cloned();
        let change = PersonChange {
            id: Some(incoming.id.clone()),
            name: Some(incoming.name.clone()),
            cards: Some(incoming.cards.iter().map(Card::to_string).collect()),
            ticket: Some(incoming.ticket.clone()),
            pin: None,
            floors: None,
            groups: Some(
                own_groups.chain(incoming.groups.iter().map(|group| format!("{prefix}{group}"))).collect(),
            ),
            valid_from: Some(incoming.valid_from),
            valid_until: Some(incoming.valid_until),
            uses: Some(incoming.uses),
            hours: Some(incoming.hours),
            blocked: Some(incoming.blocked || is_blocked_here),
            fields: known.fields.changes_to(&incoming.fields),
        };
        let base = Person {
            // An earlier release at head office may have stored a blank name or id. Copying it here makes it count as
            // unchanged, so that it is not refused.
            id: incoming.id.clone().filter(|id| text::is_blank(id)),
            name: if text::is_blank(&incoming.name) { incoming.name.clone() } else { String::new() },
            cards: Vec::new(),
            batch: incoming.batch.clone(),
            head_office_floors: incoming.floors.clone(),
            head_office_number: Some(incoming.number),
            blocked_by: incoming.blocked.then_some(if is_blocked_here {
                BlockedBy::Both
            } else {
                BlockedBy::HeadOffice
            }),
            ..known
        };
        self.put_person(self.apply_change(base, change)?).map(drop)
    }
}
