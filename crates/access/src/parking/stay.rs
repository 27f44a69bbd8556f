//! One car's or one person's time in an area, and what is owed for it.

use super::{Money, Tariff};
use crate::{PersonNumber, Site};
use jiff::Timestamp;

/// The key of a stay. It comes from the clock, so that a door can start a stay without asking the database.
pub type StayId = i64;

badgewire_messages::words! {
    /// How a stay has ended.
    StayEnd {
        /// The holder has passed an exit.
        Left = "left",
        /// Nobody came in, because the ticket was not taken or the door stayed shut.
        Voided = "voided",
        /// An operator has ended it.
        Ended = "ended",
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Stay {
    pub id: StayId,
    pub area: String,
    pub ticket: Option<String>,
    /// It is `None` for a ticket from a dispenser that is not among the site's own tickets.
    pub person: Option<PersonNumber>,
    /// What the stay adds to the area's count. It is 1, except in a correction of the count, which has no holder.
    pub places: i64,
    pub entered: Timestamp,
    pub ended: Option<(Timestamp, StayEnd)>,
    /// The sum of its payments.
    pub paid: Money,
    /// The stay is settled up to this time.
    pub paid_until: Option<Timestamp>,
    /// Until this time, nothing more is owed.
    pub leave_by: Option<Timestamp>,
    /// What is taken off the next payment. It is negative if a refunded amount is due again.
    pub credit: Money,
}

impl Stay {
    pub fn new(area: &str, ticket: Option<&str>, person: Option<PersonNumber>, entered: Timestamp) -> Self {
        let (id, ticket) = (entered.as_microsecond(), ticket.map(str::to_owned));
        Self { id, area: area.into(), ticket, person, places: 1, entered, ..Self::default() }
    }

    pub fn correction(area: &str, places: i64, at: Timestamp) -> Self {
        Self { places, ..Self::new(area, None, None, at) }
    }
}

impl Site {
    /// The tariff by which a stay is charged. A card has none, and nor has a ticket of a group that is free.
    pub fn tariff_of(&self, stay: &Stay) -> Option<&Tariff> {
        let area = self.rules.areas.get(&stay.area).filter(|_| stay.ticket.is_some())?;
        let holder = stay.person.and_then(|number| self.people.get(number));
        let is_free =
            holder.is_some_and(|holder| holder.groups.iter().any(|group| area.free_for.contains(group)));
        self.rules.tariffs.get(area.tariff.as_ref().filter(|_| !is_free)?)
    }

    /// What has to be paid if the ticket is lost. The stay then costs at least the tariff's fee.
    pub fn due_if_lost(&self, stay: &Stay, at: Timestamp) -> Money {
        let fee = self.tariff_of(stay).and_then(|tariff| tariff.lost_fee);
        self.due(stay, at).max(fee.unwrap_or_default() - stay.paid)
    }

    /// What has to be paid before the holder may leave at the time `at`.
    ///
    /// The time that is paid for is valued by today's tariff too, so a new price applies only to the time after it.
    pub fn due(&self, stay: &Stay, at: Timestamp) -> Money {
        let is_owing = stay.ended.is_none() && stay.leave_by.is_none_or(|end| end < at);
        let Some(tariff) = self.tariff_of(stay).filter(|_| is_owing) else { return Money::ZERO };
        let price = |until| self.price(tariff, stay.entered, until).amount;
        (price(at) - stay.paid_until.map(price).unwrap_or_default() - stay.credit).max(Money::ZERO)
    }
}
