//! An operator's order at a door: whether it may be given, and how it went.

use super::{LiveState, Order};
use crate::model::{DoorAction, Entry, Kind, Mode, outcome};
use badgewire_messages::{Error, Result};

impl LiveState {
    /// Carries out one order, now or never, and journals how it went.
    pub async fn operate(&self, action: DoorAction, door: &str, by: &str) -> Result<()> {
        let (config, state) = (self.site.config.door(door)?, self.door(door));
        if action == DoorAction::Reset && !config.door.is_lane() {
            return Err(Error::conflict(format!(
                "door {door} is no lane, so it has no ticket reader to reset"
            )));
        }
        if action == DoorAction::Lock && self.site.loaded().released {
            return Err(Error::conflict(format!("all doors are released, so {door} was not locked"))
                .with_hint("end the release first"));
        }
        // A gateway that was started for this one command has had no time to watch the relay.
        if action == DoorAction::Lock && !state.found_unlocked && self.mode != Mode::Operate {
            return Err(Error::conflict(format!(
                "door {door} was not found unlocked, so there is nothing to lock"
            )));
        }
        let result = match self.orders.get(&config.line) {
            _ if !self.mode.operates() => Err(Error::conflict(format!(
                "the gateway only observes, so it {}",
                match action {
                    DoorAction::Unlock => "opens no door",
                    DoorAction::Lock => "locks no door",
                    DoorAction::Reset => "resets no reader",
                }
            ))),
            _ if !config.can_unlock() => Err(Error::conflict(format!(
                "door {door} is on a sub-reader, and no command is known that opens one"
            ))
            .with_hint("use a card or the exit button")),
            Some(line) if state.online == Some(true) => Order::give(line, action, door).await,
            _ => Err(Error::unavailable(format!(
                "door {door} is offline, so it was not {}",
                action.participle()
            ))
            .with_hint(state.trouble.unwrap_or("its device has not answered yet".into()))),
        };
        let kind = match action {
            DoorAction::Unlock => Kind::Unlock,
            DoorAction::Lock => Kind::Lock,
            DoorAction::Reset => Kind::Reset,
        };
        let entry = self
            .entry(kind)
            .at(door)
            .by(by)
            .saying(result.as_ref().err().map_or(String::new(), Error::in_full));
        self.journal(Entry { outcome: Some(outcome(&result).into()), ..entry });
        result
    }
}
