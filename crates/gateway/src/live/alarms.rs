//! The doors that have an alarm for which a siren sounds.

use super::LiveState;
use crate::model::{AlarmKind, Entry};
use badgewire_messages::Result;
use std::collections::BTreeMap;

impl LiveState {
    /// Brings `audible_alarms` up to date with the database, and with what waits for room on the disk. It blocks.
    pub fn refresh_alarms(&self) -> Result<()> {
        let kinds = &AlarmKind::AUDIBLE_AT_DOOR;
        let is_audible = |entry: &&Entry| AlarmKind::of(entry).is_some_and(|kind| kinds.contains(&kind));
        let (unstored, mut doors) = (self.writer.unstored_incidents.get().clone(), BTreeMap::new());
        let unstored = unstored.iter().filter(is_audible).map(|entry| (entry.alarm_place().to_owned(), 1));
        let stored = self.site.store.alarms(kinds)?.into_iter().map(|alarm| (alarm.place, alarm.count));
        unstored.chain(stored).for_each(|(door, count)| *doors.entry(door).or_default() += count);
        if *self.audible_alarms.get() != doors {
            self.audible_alarms.set(doors);
        }
        Ok(())
    }
}
