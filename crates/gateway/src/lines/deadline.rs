//! Works out the deadline for opening a door for a card that a poll has returned.

use crate::live::OPENING_DEADLINE;
use std::cell::Cell;
use std::time::Duration;
use tokio::time::Instant;

/// The time that is set aside for sending the command that opens the door.
const SENDING_TIME: Duration = Duration::from_millis(100);
/// The time from sending a poll to the deadline, for a card of unknown age. A device keeps a card for about 2
/// s. So the age is unknown when the gateway starts, and on a line so busy that the device is polled less
/// often than that. The door then opens only if that can be done at once.
const DEADLINE_IF_CARD_AGE_UNKNOWN: Duration = Duration::from_millis(400);

/// The deadline for a card that was shown at `time` or later.
pub(super) fn after(time: Instant) -> Instant {
    time + OPENING_DEADLINE - SENDING_TIME
}

/// When a device was polled.
#[derive(Default)]
pub(super) struct PollTimes {
    /// When the first of the polls that are still unanswered was sent.
    first_unanswered: Cell<Option<Instant>>,
    /// When the last answered poll was sent. Any card that arrives now was shown after that.
    last_answered: Cell<Option<Instant>>,
    /// The device has missed its turn to be polled since `last_answered`.
    has_missed_turn: Cell<bool>,
}

impl PollTimes {
    pub fn note_sent(&self) {
        self.first_unanswered.set(self.first_unanswered.get().or_else(|| Some(Instant::now())));
    }

    /// Records that the device has missed its turn, so its next card may have waited for too long.
    pub fn note_missed_turn(&self) {
        self.has_missed_turn.set(true);
    }

    /// Records that an EPSO reader has come online. If it was polled before, it has missed its turn. When the
    /// gateway starts it has not, since somebody may have just shown their card.
    pub fn note_online(&self) {
        self.note_answered();
        self.has_missed_turn.set(self.last_answered.get().is_some());
    }

    /// Records that the device has answered every poll that was sent to it.
    pub fn note_answered(&self) {
        self.last_answered.set(self.first_unanswered.take().or(self.last_answered.get()));
        self.has_missed_turn.set(false);
    }

    pub fn deadline(&self) -> Instant {
        let by_last_answer = self.last_answered.get().map(after);
        let by_current_poll = self
            .first_unanswered
            .get()
            .filter(|_| !self.has_missed_turn.get())
            .map(|at| at + DEADLINE_IF_CARD_AGE_UNKNOWN);
        by_last_answer.max(by_current_poll).unwrap_or_else(Instant::now)
    }
}
