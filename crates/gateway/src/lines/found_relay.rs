//! Notices a relay that is latched although the gateway does not know of it. A power cut in the moment after
//! a fire release leaves that behind. The relay is reported and left on, since the fire may be real.

use super::door_control::DoorControl;
use crate::live::LiveState;
use crate::model::Event;
use badgewire_messages::{Code, Message, code};
use std::cell::Cell;
use std::time::Duration;
use tokio::time::Instant;

/// A timed unlock may run a little longer than it should.
const SLACK: Duration = Duration::from_secs(1);
const FOUND: Code = code!(relay_found_on);

#[derive(Clone, Copy, Default, PartialEq)]
enum RelayState {
    #[default]
    Unread,
    OnSince(Instant),
    /// It has been seen off, or the gateway has switched it.
    Explained,
}

/// A door's relay since its device was last reached.
#[derive(Default)]
pub(super) struct FoundRelay(Cell<RelayState>);

impl FoundRelay {
    /// The device has come online.
    pub fn forget(&self) {
        self.0.take();
    }

    pub fn needs_reading(&self) -> bool {
        self.0.get() != RelayState::Explained
    }

    /// The device has let somebody through by itself. People who follow each other keep a relay on.
    pub fn note_passage(&self) {
        if self.0.get() != RelayState::Explained {
            self.forget();
        }
    }

    /// The gateway has switched the relay, so whatever latched it before is over.
    pub fn explain(&self, live: &LiveState, door: &str) {
        self.0.set(RelayState::Explained);
        live.update_door(door, |state| state.found_unlocked = false);
    }
}

impl DoorControl {
    /// It was found unlocked, and its relay was still on at the last reading.
    pub fn stands_unlocked(&self, live: &LiveState) -> bool {
        matches!(self.found_relay.0.get(), RelayState::OnSince(_)) && live.door(self.name()).found_unlocked
    }

    /// Takes a reading of the relay. No timed unlock keeps it on for longer than `unlock_time`.
    pub fn note_relay(&self, live: &LiveState, is_on: bool, unlock_time: Duration) {
        match self.found_relay.0.get() {
            RelayState::Explained => {}
            _ if !is_on => self.found_relay.explain(live, self.name()),
            RelayState::OnSince(since)
                if !self.was_unlocked_after(since) && !live.door(self.name()).latched =>
            {
                if since.elapsed() > unlock_time + SLACK
                    && live.update_door(self.name(), |state| state.found_unlocked = true)
                {
                    live.journal(
                        live.entry(Event::FoundUnlocked { door: self.name().into() })
                            .with_detail(Message::from(FOUND)),
                    );
                }
            }
            _ => self.found_relay.0.set(RelayState::OnSince(Instant::now())),
        }
    }
}
