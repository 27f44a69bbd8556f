//! One car's or one person's time in an area, and what is owed for it.

use super::{Money, Tariff};
use crate::{PersonNumber, Site};
use jiff::{SignedDuration, Timestamp};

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
    /// The end of the period or the capped day that was bought last. Only periods that begin after it are charged.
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

    /// Whether a correction may have taken this stay off the count. `corrections` are the ids and places of those of
    /// its area, oldest first. A correction does not say whom it means, so it goes to the first who turn out to have left.
    pub fn is_uncounted(&self, corrections: &[(StayId, i64)]) -> bool {
        let later = corrections.iter().filter(|(id, _)| *id > self.id);
        later.fold(0, |taken, (_, places)| (taken + places).min(0)) < 0
            && corrections.iter().map(|(_, places)| places).sum::<i64>() < 0
    }
}

impl Site {
    /// The tariff by which a stay is charged. A card has none, and nor has a ticket of a group that is free.
    pub fn tariff_of(&self, stay: &Stay) -> Option<&Tariff> {
        let area = self.rules.areas.get(&stay.area).filter(|_| stay.ticket.is_some())?;
        self.rules.tariffs.get(area.tariff.as_ref().filter(|_| !self.is_free(stay))?)
    }

    /// Whether the holder is in a group that the area is free for.
    pub fn is_free(&self, stay: &Stay) -> bool {
        let holder = stay.person.and_then(|number| self.people.get(number));
        (self.rules.areas.get(&stay.area).zip(holder))
            .is_some_and(|(area, holder)| holder.groups.iter().any(|group| area.free_for.contains(group)))
    }

    /// The end of a time to leave that starts at `at`.
    pub fn leave_by(&self, stay: &Stay, at: Timestamp) -> Option<Timestamp> {
        at.checked_add(SignedDuration::from_secs(self.tariff_of(stay)?.leave_seconds.into())).ok()
    }

    /// The price of the periods that have begun since the time that is paid for.
    fn unpaid_price(&self, tariff: &Tariff, stay: &Stay, at: Timestamp) -> Money {
        let paid =
            stay.paid_until.map(|until| self.price_of_periods(tariff, stay.entered, until.min(at)).amount);
        (self.price(tariff, stay.entered, at).amount - paid.unwrap_or_default()).max(Money::ZERO)
    }

    /// Notes that nothing is owed at the time `at`, and starts the time to leave. What `amount` exceeds the price by
    /// counts against later periods.
    pub fn settle(&self, stay: &mut Stay, amount: Money, at: Timestamp) {
        let Some(tariff) = self.tariff_of(stay) else { return };
        stay.credit = (stay.credit + amount - self.unpaid_price(tariff, stay, at)).max(Money::ZERO);
        if stay.paid_until < Some(at) {
            stay.paid_until = self.end_of_bought_time(tariff, stay.entered, at).or(stay.paid_until);
        }
        stay.leave_by = self.leave_by(stay, at);
    }

    /// What has to be paid if the ticket is lost. The stay then costs at least the tariff's fee.
    pub fn due_if_lost(&self, stay: &Stay, at: Timestamp) -> Money {
        let fee = self.tariff_of(stay).and_then(|tariff| tariff.lost_fee);
        self.due(stay, at).max(fee.unwrap_or_default() - stay.paid)
    }

    /// What has to be paid before the holder may leave at the time `at`.
    pub fn due(&self, stay: &Stay, at: Timestamp) -> Money {
        let is_owing = stay.ended.is_none() && stay.leave_by.is_none_or(|end| end < at);
        let Some(tariff) = self.tariff_of(stay).filter(|_| is_owing) else { return Money::ZERO };
        (self.unpaid_price(tariff, stay, at) - stay.credit).max(Money::ZERO)
    }
}
