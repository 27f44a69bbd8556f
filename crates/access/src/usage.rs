//! What passages have made of a person: where they are, and what they have spent.

use crate::{Direction, Person};
use badgewire_messages::text::is_default;
use jiff::{SignedDuration, Timestamp};
use serde::{Deserialize, Serialize};

/// This is also how it is stored, so fields can be added but not changed.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Usage {
    /// The ticket that `spent` and `first_used` are about.
    #[serde(skip_serializing_if = "is_default")]
    pub ticket: Option<String>,
    pub spent: u32,
    #[serde(skip_serializing_if = "is_default")]
    pub first_used: Option<Timestamp>,
    /// More than one only where a counted ticket has let several cars in.
    pub inside: u32,
    /// An exit has been read at some time.
    pub has_left: bool,
    /// The last passage in a known direction.
    #[serde(skip_serializing_if = "is_default")]
    pub crossed: Option<Timestamp>,
    /// The last passage of any kind, and its door.
    pub seen: Option<Timestamp>,
    pub door: String,
}

impl Usage {
    /// A new ticket starts unused.
    #[must_use]
    pub fn for_person(self, person: &Person) -> Self {
        if self.ticket == person.ticket {
            self
        } else {
            Self { ticket: person.ticket.clone(), spent: 0, first_used: None, ..self }
        }
    }

    pub fn uses_left(&self, person: &Person) -> Option<u32> {
        person.uses.map(|uses| uses.saturating_sub(self.spent))
    }

    /// When the hours from first use are over.
    pub fn runs_out(&self, person: &Person) -> Option<Timestamp> {
        self.first_used?.checked_add(SignedDuration::from_hours(person.hours?.into())).ok()
    }

    /// An entry was read and no exit since, or their last door does not tell the direction.
    pub(crate) fn may_be_inside(&self) -> bool {
        self.inside > 0 || self.seen > self.crossed
    }

    pub(crate) fn must_leave_first(&self, person: &Person) -> bool {
        self.inside > 0 && self.crossed > person.forgiven
    }

    /// Drops what a clock that was ahead has left behind, which would outrank every true passage.
    pub fn forget_future(&mut self, now: Timestamp) {
        let is_future = |time: &mut Timestamp| time.duration_since(now) > SignedDuration::from_mins(1);
        self.seen.take_if(is_future);
        self.crossed.take_if(is_future);
        if self.first_used.take_if(is_future).is_some() {
            self.first_used = Some(now);
        }
    }

    /// Takes a passage into account. One that is older than what is known moves nobody.
    pub fn pass(&mut self, person: &Person, door: &str, direction: Option<Direction>, at: Timestamp) {
        if self.seen <= Some(at) {
            (self.seen, self.door) = (Some(at), door.into());
        }
        if let Some(direction) = direction.filter(|_| self.crossed <= Some(at)) {
            let counts_cars = person.ticket.is_some() && person.uses.is_some();
            self.inside = match (direction, counts_cars) {
                (Direction::In, true) => self.inside + 1,
                (Direction::Out, true) => self.inside.saturating_sub(1),
                (direction, false) => (direction == Direction::In).into(),
            };
            self.crossed = Some(at);
            self.has_left |= direction == Direction::Out;
        }
    }

    /// Takes a passage that the gateway allows now, and spends a use unless it leads out.
    pub fn admit(&mut self, person: &Person, door: &str, direction: Option<Direction>, now: Timestamp) {
        // This is the newest passage even if the clock has been put back.
        self.pass(person, door, direction, self.seen.map_or(now, |seen| seen.max(now)));
        if person.is_counted() && direction != Some(Direction::Out) {
            self.spent += 1;
            self.first_used.get_or_insert(now);
        }
    }
}
