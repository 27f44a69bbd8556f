//! Checks an operator's order at a door, carries it out, and journals the outcome.

use super::{LiveState, Order};
use crate::model::{DoorAction, Mode, OrderOutcome};
use badgewire_messages::{Error, Result, message};
use badgewire_storage::locked;

impl LiveState {
    /// Carries out one order, and journals the outcome. The order fails if it cannot be carried out promptly.
    pub async fn operate(&self, action: DoorAction, door: &str, by: &str) -> Result<()> {
        let site_file = self.site.config();
        let (config, state) = (site_file.door(door)?, self.door(door));
        if action == DoorAction::Reset && !config.door.is_lane() {
            return Err(Error::conflict(message!(not_a_lane, door)));
        }
        if action == DoorAction::Lock && self.site.loaded().released {
            return Err(Error::conflict(message!(cannot_lock_in_release, door)));
        }
        // A gateway that was started for this one command has had no time to watch the relay.
        if action == DoorAction::Lock && !state.found_unlocked && self.mode != Mode::Operate {
            return Err(Error::conflict(message!(nothing_to_lock, door)));
        }
        let line = locked(&self.orders).get(&config.line).cloned();
        let result = match &line {
            _ if !self.mode.operates() => Err(Error::conflict(message!(gateway_only_observes, action))),
            _ if !config.can_unlock() => Err(Error::conflict(message!(sub_reader_cannot_unlock, door))),
            Some(line) if state.online == Some(true) => Order::give(line, action, door).await,
            _ => Err(Error::unavailable(message!(door_offline, door, action))
                .with_hint(state.trouble.unwrap_or_else(|| message!(device_not_heard_yet)))),
        };
        let entry = self.entry(action.event(door, by, OrderOutcome::of(&result)));
        self.journal(entry.with_detail(result.as_ref().err().map(Error::in_full)));
        result
    }
}
