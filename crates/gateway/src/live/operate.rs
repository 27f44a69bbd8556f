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
        action.function().map_or(Ok(()), |function| config.require(function))?;
        // A siren sounds only for as long as a gateway keeps renewing its pulse.
        if action == DoorAction::AlarmOn && config.equipment.siren.is_some() && !self.mode.is_server() {
            return Err(Error::unavailable(message!(siren_needs_gateway, door)));
        }
        let line = locked(&self.orders).get(&config.line).cloned();
        let result = match &line {
            _ if !self.mode.operates() => {
                Err(Error::conflict(message!(gateway_only_observes, action = action.in_sentence())))
            }
            _ if !config.can_unlock() => Err(Error::conflict(message!(sub_reader_cannot_unlock, door))),
            Some(line) if state.online == Some(true) => Order::give(line, action, door).await,
            _ => Err(Error::unavailable(message!(door_offline, door, action = action.in_sentence()))
                .with_hint(state.trouble.clone().unwrap_or_else(|| message!(device_not_heard_yet)))),
        };
        if result.is_ok() && action.is_in_force(&state) {
            return result;
        }
        let entry = self.entry(action.event(door, by, OrderOutcome::of(&result)));
        self.journal(entry.with_detail(result.as_ref().err().map(Error::in_full)));
        result
    }
}
