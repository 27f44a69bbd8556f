//! Until when a door may still be opened for the card that a poll has brought.

use crate::live::OPENING_DEADLINE;
use std::cell::Cell;
use std::time::Duration;
use tokio::time::Instant;

/// The command that opens the door needs this much of the time.
const SENDING_TIME: Duration = Duration::from_millis(100);
/// A device keeps a card for about 2 s. At the start, and on a line so full that it is asked less often, the card's
/// age is unknown, and the door opens only if that can be done at once.
const UNKNOWN_AGE_LIMIT: Duration = Duration::from_millis(400);

/// The deadline for a card that was shown at `time` or later.
pub(super) fn after(time: Instant) -> Instant {
    time + OPENING_DEADLINE - SENDING_TIME
}

/// When a device was polled.
#[derive(Default)]
pub(super) struct Polls {
    /// The first of the polls that are still unanswered.
    asked: Cell<Option<Instant>>,
    /// The last poll that was answered. Any card that comes now was shown after it.
    answered: Cell<Option<Instant>>,
    /// The device has not been asked in its turn since that one.
    has_gap: Cell<bool>,
}

impl Polls {
    pub fn note_sent(&self) {
        self.asked.set(self.asked.get().or_else(|| Some(Instant::now())));
    }

    /// The device has missed its turn, so its next card may have waited for too long.
    pub fn note_gap(&self) {
        self.has_gap.set(true);
    }

    /// An EPSO reader has been reached. At the gateway's start, somebody may have just shown their card.
    pub fn note_reached(&self) {
        self.note_answered();
        self.has_gap.set(self.answered.get().is_some());
    }

    /// The device has answered all that was sent to it.
    pub fn note_answered(&self) {
        self.answered.set(self.asked.take().or(self.answered.get()));
        self.has_gap.set(false);
    }

    pub fn deadline(&self) -> Instant {
        let by_last_answer = self.answered.get().map(after);
        let at_once = self.asked.get().filter(|_| !self.has_gap.get()).map(|at| at + UNKNOWN_AGE_LIMIT);
        by_last_answer.max(at_once).unwrap_or_else(Instant::now)
    }
}
