//! Until when a door may still be opened for the card that a poll has brought.

use super::NEVER_LATER;
use std::cell::Cell;
use std::time::Duration;
use tokio::time::Instant;

/// The command that opens the door needs this much of the time.
const SENDING_TIME: Duration = Duration::from_millis(100);
/// A device keeps a card for about 2 s. If it was not asked for that long, the card's age is unknown, and the
/// door opens only if that can be done at once.
const AT_ONCE: Duration = Duration::from_millis(400);

/// The deadline for a card that was shown at `time` or later.
pub(super) fn after(time: Instant) -> Instant {
    time + NEVER_LATER - SENDING_TIME
}

/// When a device was polled.
#[derive(Default)]
pub(super) struct Polls {
    /// The first of the polls that are still unanswered.
    asked: Cell<Option<Instant>>,
    /// The last poll that was answered. Any card that comes now was shown after it.
    answered: Cell<Option<Instant>>,
}

impl Polls {
    pub fn note_sent(&self) {
        self.asked.set(self.asked.get().or_else(|| Some(Instant::now())));
    }

    /// The device has answered all that was sent to it.
    pub fn note_answered(&self) {
        self.answered.set(self.asked.take().or(self.answered.get()));
    }

    pub fn deadline(&self) -> Instant {
        let by_last_answer = self.answered.get().map(after);
        by_last_answer.max(self.asked.get().map(|at| at + AT_ONCE)).unwrap_or_else(Instant::now)
    }
}
