//! Locks a keypad after too many wrong PINs.

use super::LiveState;
use crate::model::Event;
use badgewire_messages::message;
use badgewire_storage::locked;
use jiff::Timestamp;
use std::collections::HashMap;
use std::sync::Mutex;

/// When wrong PINs were last typed, by door.
#[derive(Default)]
pub(super) struct WrongPins(Mutex<HashMap<String, Vec<Timestamp>>>);

impl LiveState {
    /// Counts a wrong PIN. A correct PIN does not reset the count, because somebody who is guessing could wait for
    /// another person to enter one.
    pub fn note_wrong_pin(&self, door: &str, can_lock: bool) {
        let (now, config) = (self.site.trusted_time().0, &self.site.config());
        let mut all = locked(&self.wrong_pins.0);
        let times = all.entry(door.into()).or_default();
        times.retain(|&time| now.duration_since(time).unsigned_abs() < config.lock_out);
        times.push(now);
        if times.len() >= config.pin_attempts as usize {
            times.clear();
            if !can_lock {
                let detail = message!(wrong_pins_not_locked_out, count = config.pin_attempts);
                return self.journal(self.trouble_at(door, detail));
            }
            self.update_door(door, |state| state.locked_out_until = now.checked_add(config.lock_out).ok());
            let host_decides = config.door(door).is_ok_and(|config| config.door.host_decides);
            let (count, seconds) = (config.pin_attempts, config.lock_out.as_secs());
            let detail = match host_decides {
                true => message!(pins_locked_out, count, seconds),
                false => message!(pins_locked_out_at_controller, count, seconds),
            };
            self.journal(self.entry(Event::LockedOut { door: door.into() }).with_detail(detail));
        }
    }
}
