//! The schedules that arm a door and ring its bell.

use crate::{DoorRule, Site, Window};
use jiff::{SignedDuration, Timestamp};

impl DoorRule {
    /// The names of all schedules that the rule uses.
    pub(crate) fn schedules(&self) -> impl Iterator<Item = &String> {
        [&self.held_open, &self.armed_outside, &self.bell_schedule].into_iter().flatten()
    }

    pub(crate) fn schedules_mut(&mut self) -> impl Iterator<Item = &mut String> {
        [&mut self.held_open, &mut self.armed_outside, &mut self.bell_schedule].into_iter().flatten()
    }
}

impl Site {
    fn window_at_door(&self, door: &str, schedule: &str, at: Timestamp) -> Option<&Window> {
        let is_holiday = |date| self.rules.holiday(door, date).is_some();
        self.rules.schedule(schedule)?.window_at(self.zone.to_datetime(at), is_holiday)
    }

    /// Whether its schedule has the door armed at this time. Returns `None` if no schedule arms the door.
    pub fn is_armed_by_schedule(&self, door: &str, at: Timestamp) -> Option<bool> {
        Some(self.window_at_door(door, self.rules.door(door).armed_outside.as_ref()?, at).is_none())
    }

    /// Whether a window of the schedule of the door's bell starts or ends with this minute.
    pub fn is_bell_time(&self, door: &str, at: Timestamp) -> bool {
        self.rules.door(door).bell_schedule.as_ref().is_some_and(|schedule| {
            self.window_at_door(door, schedule, at)
                != self.window_at_door(door, schedule, at - SignedDuration::from_mins(1))
        })
    }
}
