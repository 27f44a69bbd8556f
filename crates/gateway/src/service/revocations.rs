//! Finds the doors that may still open for a card or a PIN that has been revoked.

use super::Controllers;
use badgewire_access::tables::Holder;
use badgewire_access::{Person, PersonNumber, low_32_bits};
use badgewire_messages::Result;
use badgewire_proto::Card;

/// The cards and PINs that must no longer open any door.
pub struct Revoked {
    holders: Vec<Holder>,
    /// They are revoked only for this person, and the next holder of a card may use it.
    person: Option<PersonNumber>,
}

impl Revoked {
    pub fn cards(cards: impl IntoIterator<Item = Card>) -> Self {
        Self {
            holders: cards.into_iter().map(|card| Holder::Card(low_32_bits(card))).collect(),
            person: None,
        }
    }

    /// Covers all the person's cards, and their PIN.
    pub fn person(person: &Person) -> Self {
        let mut all = Self { person: Some(person.number), ..Self::cards(person.cards.iter().copied()) };
        all.holders.extend(person.pin.map(|pin| Holder::Pin(pin.in_clear())));
        all
    }
}

impl Controllers<'_> {
    /// Returns, for each item of `all`, the doors whose controllers may still accept it. At a head office, it returns
    /// the sites and doors at which the latest change is not in force yet.
    pub fn pending_revocations(&self, all: &[Revoked]) -> Result<Vec<Vec<String>>> {
        let mut pending = vec![Vec::new(); all.len()];
        let mut asked =
            Vec::from_iter(all.iter().zip(&mut pending).filter(|(revoked, _)| !revoked.holders.is_empty()));
        if asked.is_empty() {
            return Ok(pending);
        }
        let (today, sites) = (
            self.site.config().zone.to_datetime(self.site.now()).date(),
            self.services.sites().sites_behind()?,
        );
        asked.iter_mut().for_each(|(_, doors)| doors.clone_from(&sites));
        let (site, now) = (self.site.loaded(), self.site.local_time());
        for config in self.site.config().controllers() {
            let mirror = self.mirror(&config.controller)?;
            for (channel, door) in config.controller.channels() {
                let admitted = mirror.may_admit(channel, today);
                let is_open = |holder| admitted.as_ref().is_none_or(|admitted| admitted.contains(holder));
                let is_passed_on = |holder: &Holder, from: Option<PersonNumber>| matches!((*holder, from), (Holder::Card(card), Some(from)) if site.is_passed_on(card.into(), from, door, now));
                let open = asked.iter_mut().filter(|(revoked, _)| {
                    revoked
                        .holders
                        .iter()
                        .any(|holder| is_open(holder) && !is_passed_on(holder, revoked.person))
                });
                open.for_each(|(_, doors)| doors.push(door.name.clone()));
            }
        }
        Ok(pending)
    }

    pub fn doors_still_open_to(&self, revoked: &Revoked) -> Result<Vec<String>> {
        Ok(self.pending_revocations(std::slice::from_ref(revoked))?.concat())
    }
}
