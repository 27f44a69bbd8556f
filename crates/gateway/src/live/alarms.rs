//! The doors that have an alarm for which a siren sounds.

use super::LiveState;
use crate::model::{AlarmKind, Entry};
use crate::signal::Signal;
use badgewire_messages::Result;
use std::collections::BTreeSet;

#[derive(Default)]
pub(crate) struct Alarms {
    /// The names of those doors.
    pub sounding: Signal<BTreeSet<String>>,
}

impl Alarms {
    /// Whether the door has been forced, left open or tampered with, and nobody has acknowledged that.
    pub fn is_sounding(&self, door: &str) -> bool {
        self.sounding.get().contains(door)
    }
}

impl LiveState {
    /// Brings [`Alarms`] up to date with the database, and with what waits for room on the disk. It blocks.
    pub fn refresh_alarms(&self) -> Result<()> {
        let kinds = &AlarmKind::AUDIBLE_AT_DOOR;
        let is_audible = |entry: &&Entry| AlarmKind::of(entry).is_some_and(|kind| kinds.contains(&kind));
        let mut doors = BTreeSet::from_iter(
            self.writer
                .unstored_incidents
                .get()
                .iter()
                .filter(is_audible)
                .map(|entry| entry.alarm_place().to_owned()),
        );
        doors.extend(self.site.store.alarms(kinds)?.into_iter().map(|alarm| alarm.place));
        if *self.alarms.sounding.get() != doors {
            self.alarms.sounding.set(doors);
        }
        Ok(())
    }
}
