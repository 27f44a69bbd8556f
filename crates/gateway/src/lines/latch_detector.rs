//! Detects a relay that is latched on without the gateway knowing of it. This happens if the power is cut
//! just after a fire release. The relay is reported and left on, since the fire may be real.

use super::door_control::DoorControl;
use crate::live::LiveState;
use crate::model::Event;
use badgewire_messages::{Code, Message, code};
use std::cell::Cell;
use std::time::Duration;
use tokio::time::Instant;

/// A timed unlock may run a little longer than it should.
const UNLOCK_TOLERANCE: Duration = Duration::from_secs(1);
const RELAY_FOUND_ON: Code = code!(relay_found_on);

#[derive(Clone, Copy, Default, PartialEq)]
enum RelayState {
    #[default]
    Unread,
    OnSince(Instant),
    /// The relay has been read as off, or the gateway has switched it.
    Explained,
}

/// What is known of a door's relay since its device last came online.
#[derive(Default)]
pub(super) struct LatchDetector(Cell<RelayState>);

impl LatchDetector {
    /// Starts again, because the device has come online or gone offline.
    pub fn reset(&self) {
        self.0.take();
    }

    pub fn needs_reading(&self) -> bool {
        self.0.get() != RelayState::Explained
    }

    /// Starts the timing again when the device has let somebody through by itself. A queue of people can keep
    /// a relay on although it is not latched.
    pub fn note_passage(&self) {
        if self.0.get() != RelayState::Explained {
            self.reset();
        }
    }

    /// Records that the relay is off or that the gateway has switched it, so any earlier latch has ended.
    pub fn mark_explained(&self, live: &LiveState, door: &str) {
        self.0.set(RelayState::Explained);
        live.update_door(door, |state| state.found_unlocked = false);
    }
}

impl DoorControl {
    /// Whether the door was found unlocked, and its relay was still on at the last reading.
    pub fn is_still_found_unlocked(&self, live: &LiveState) -> bool {
        matches!(self.latch_detector.0.get(), RelayState::OnSince(_)) && live.door(self.name()).found_unlocked
    }

    /// Records a reading of the relay. `unlock_time` is the longest time for which a timed unlock keeps it on.
    pub fn note_relay(&self, live: &LiveState, is_on: bool, unlock_time: Duration) {
        match self.latch_detector.0.get() {
            RelayState::Explained => {}
            _ if !is_on => self.latch_detector.mark_explained(live, self.name()),
            RelayState::OnSince(since)
                if !self.was_unlocked_after(since) && !live.door(self.name()).latched =>
            {
                if since.elapsed() > unlock_time + UNLOCK_TOLERANCE
                    && live.update_door(self.name(), |state| state.found_unlocked = true)
                {
                    live.journal(
                        live.entry(Event::FoundUnlocked { door: self.name().into() })
                            .with_detail(Message::from(RELAY_FOUND_ON)),
                    );
                }
            }
            _ => self.latch_detector.0.set(RelayState::OnSince(Instant::now())),
        }
    }
}
