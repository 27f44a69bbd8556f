//! One of head office's people, beside the site's own.

use crate::{BlockedBy, Number, Person, PersonChange, Site, same_card};
use badgewire_messages::{Result, text};
use badgewire_proto::Card;
use std::sync::Arc;

fn shares_a_card(first: &Person, second: &Person) -> bool {
    first.cards.iter().any(|&card| second.cards.iter().any(|&other| same_card(card, other)))
}

/// After a restore at head office a number can be somebody else's, who must not inherit a PIN.
pub fn is_same_person(known: &Person, fresh: &Person) -> bool {
    known.id.is_some() && known.id == fresh.id
        || !known.name.is_empty() && known.name == fresh.name
        || known.ticket.is_some() && known.ticket == fresh.ticket
        || shares_a_card(known, fresh)
        || known.cards.is_empty() && known.pin.is_none() && known.name == fresh.name
}

impl Site {
    /// The site's own record of somebody whom head office now names, so that their PIN, groups and
    /// hours carry on. A card alone does not say so: it may have been given to somebody else.
    fn adopt(&self, fresh: &Person) -> Person {
        let by_card = fresh.cards.iter().flat_map(|&card| self.people.with_card(card));
        let by_ticket = fresh.ticket.as_deref().and_then(|ticket| self.people.with_ticket(ticket));
        let is_namesake = |own: &&Arc<Person>| {
            (own.name.is_empty() || text::same_name(&own.name, &fresh.name))
                && (own.id.is_none() || fresh.id.is_none())
        };
        let by_id = fresh.id.as_deref().and_then(|id| self.people.with_id(id));
        let found = by_id.into_iter().chain(by_card.chain(by_ticket).filter(is_namesake));
        { found }
            .find(|own| own.head_office_number.is_none())
            .map(|own| Person::clone(own))
            .unwrap_or_default()
    }

    /// Head office says whose a card, a ticket or an id is. Tells whether somebody who loses one was blocked.
    fn take_from_others(&mut self, number: Number, fresh: &Person) -> bool {
        let rivals = fresh.cards.iter().flat_map(|&card| self.people.with_card(card));
        let rivals = rivals
            .chain(self.people.namesakes(fresh))
            .filter(|own| own.number != number && own.head_office_number.is_none());
        let mut was_blocked = false;
        for mut rival in rivals.map(|own| Person::clone(own)).collect::<Vec<_>>() {
            let before = rival.clone();
            rival.cards.retain(|&card| !fresh.cards.iter().any(|&taken| same_card(card, taken)));
            rival.ticket.take_if(|ticket| fresh.ticket.as_ref() == Some(ticket));
            rival.id.take_if(|id| fresh.id.as_ref() == Some(id));
            was_blocked |= rival.blocked && rival != before;
            self.people_mut().put(rival);
        }
        was_blocked
    }

    pub(super) fn follow_person(
        &mut self,
        prefix: &str,
        known: Option<Person>,
        fresh: &Person,
    ) -> Result<()> {
        let known = known.unwrap_or_else(|| self.adopt(fresh));
        let is_blocked_here = self.take_from_others(known.number, fresh)
            || known.blocked && known.blocked_by != Some(BlockedBy::HeadOffice);
        let own_groups = known.groups.iter().filter(|group| !group.starts_with(prefix)).cloned();
        let change = PersonChange {
            id: Some(fresh.id.clone()),
            name: Some(fresh.name.clone()),
            cards: Some(fresh.cards.iter().map(Card::to_string).collect()),
            ticket: Some(fresh.ticket.clone()),
            pin: None,
            groups: Some(
                own_groups.chain(fresh.groups.iter().map(|group| format!("{prefix}{group}"))).collect(),
            ),
            valid_from: Some(fresh.valid_from),
            valid_until: Some(fresh.valid_until),
            uses: Some(fresh.uses),
            hours: Some(fresh.hours),
            blocked: Some(fresh.blocked || is_blocked_here),
        };
        let base = Person {
            // Head office may keep a blank name or id from an earlier release, which counts as unchanged.
            id: fresh.id.clone().filter(|id| text::is_blank(id)),
            name: if text::is_blank(&fresh.name) { fresh.name.clone() } else { String::new() },
            cards: Vec::new(),
            batch: fresh.batch.clone(),
            head_office_number: Some(fresh.number),
            blocked_by: fresh.blocked.then_some(if is_blocked_here {
                BlockedBy::Both
            } else {
                BlockedBy::HeadOffice
            }),
            ..known
        };
        self.put_person(self.changed(base, change)?).map(drop)
    }
}
