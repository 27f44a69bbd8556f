//! The output that drives the "full" sign of an area.

use crate::config::DoorConfig;
use crate::live::LiveState;
use crate::model::Mode;
use std::time::Duration;
use tokio::time::Instant;

/// A device forgets its outputs when its power is cut.
const RENEWAL: Duration = Duration::from_secs(10);

#[derive(Default)]
pub(super) struct FullSign {
    /// The state that the device has last confirmed, and when.
    shown: Option<(bool, Instant)>,
}

impl FullSign {
    /// The output to switch now, if any, and whether it has to be on.
    pub fn due(&self, live: &LiveState, door: &DoorConfig) -> Option<(u8, bool)> {
        let output = door.full_output.filter(|_| live.mode == Mode::Serve)?;
        let is_full = live.is_full_at(door.name());
        self.shown
            .is_none_or(|(shown, at)| shown != is_full || at.elapsed() >= RENEWAL)
            .then_some((output, is_full))
    }

    pub fn confirm(&mut self, is_on: bool) {
        self.shown = Some((is_on, Instant::now()));
    }
}
