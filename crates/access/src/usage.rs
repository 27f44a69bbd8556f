//! Where each person is and how many uses they have spent, as worked out from their passages.

use crate::{Direction, Person};
use badgewire_messages::text::is_default;
use jiff::{SignedDuration, Timestamp};
use serde::{Deserialize, Serialize};

/// One person's usage. This is also the stored format, so fields can be added but not changed.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Usage {
    /// The ticket that `spent` and `first_used` are about.
    #[serde(skip_serializing_if = "is_default")]
    pub ticket: Option<String>,
    pub spent: u32,
    #[serde(skip_serializing_if = "is_default")]
    pub first_used: Option<Timestamp>,
    /// 1 if the person is inside, and 0 if not. It is higher only if a counted ticket has let several cars in.
    pub inside: u32,
    /// An exit has been read at some time.
    pub has_left: bool,
    /// The time of the last passage whose direction is known.
    #[serde(skip_serializing_if = "is_default")]
    pub crossed: Option<Timestamp>,
    /// The time of the last passage that had a duty code.
    #[serde(skip_serializing_if = "is_default")]
    pub clocked: Option<Timestamp>,
    /// The time of the last passage of any kind. `door` is where that was.
    pub seen: Option<Timestamp>,
    pub door: String,
}

impl Usage {
    /// Resets the uses if the person's ticket has changed, because a new ticket starts unused.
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

    /// The time at which the person's `hours` end. They are counted from the first use.
    pub fn runs_out(&self, person: &Person) -> Option<Timestamp> {
        self.first_used?.checked_add(SignedDuration::from_hours(person.hours?.into())).ok()
    }

    /// Whether the person has entered and not left, or last passed a door whose direction is not known.
    pub(crate) fn may_be_inside(&self) -> bool {
        self.inside > 0 || self.seen > self.crossed
    }

    /// Whether the person's last passage was an exit that leaves nobody of theirs inside.
    pub fn went_out(&self) -> bool {
        self.inside == 0 && self.crossed == self.seen
    }

    /// Whether the person has entered, and has neither left nor been forgiven since.
    pub fn is_inside(&self, person: &Person) -> bool {
        self.inside > 0 && self.crossed > person.forgiven
    }

    /// Discards times that are in the future. They come from a clock that was ahead, and would make every real passage
    /// look older than the last one.
    pub fn forget_future(&mut self, now: Timestamp) {
        let is_future = |time: &mut Timestamp| time.duration_since(now) > SignedDuration::from_mins(1);
        self.seen.take_if(is_future);
        self.crossed.take_if(is_future);
        self.clocked.take_if(is_future);
        if self.first_used.take_if(is_future).is_some() {
            self.first_used = Some(now);
        }
    }

    /// Records a passage. One that is older than the last known passage does not change where the person is.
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

    /// Records that a passage had a duty code, if it had one.
    pub fn clock(&mut self, duty: Option<crate::Duty>, at: Timestamp) {
        self.clocked = self.clocked.max(duty.map(|_| at));
    }

    /// Whether the person has a swipe that may count in their hours, at `time` or later.
    pub fn has_swiped_since(&self, time: Timestamp) -> bool {
        self.crossed.max(self.clocked) >= Some(time)
    }

    /// Records a passage that the gateway grants now. A counted person spends one use, unless they are leaving.
    pub fn admit(&mut self, person: &Person, door: &str, direction: Option<Direction>, now: Timestamp) {
        // This is the newest passage even if the clock has been put back.
        self.pass(person, door, direction, self.seen.map_or(now, |seen| seen.max(now)));
        if person.is_counted() && direction != Some(Direction::Out) {
            self.spent += 1;
            self.first_used.get_or_insert(now);
        }
    }
}
