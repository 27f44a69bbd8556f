//! The functions that a controller may lack, and how Badgewire makes up for each.

use super::{Note, NoteKind, Table};
use crate::Dates;
use badgewire_messages::{Code, code};
use badgewire_proto::soyal::Dialect;

badgewire_messages::words! {
    /// A function that a controller refuses or ignores, although its dialect has it. More values may be added.
    Feature {
        ReadingDates = "reading_dates",
        WritingDates = "writing_dates",
        ReadingZones = "reading_zones",
        WritingZones = "writing_zones",
        ReadingHolidays = "reading_holidays",
        WritingHolidays = "writing_holidays",
        Floors = "floors",
        Settings = "settings",
        DoorGroups = "door_groups",
        KeypadLock = "keypad_lock",
    }
}

impl Feature {
    /// What is missing, and what is done about it.
    pub fn explanation(self) -> Code {
        match self {
            Self::ReadingDates => {
                code!(lacks_reading_dates)
            }
            Self::WritingDates => {
                code!(lacks_writing_dates)
            }
            Self::ReadingZones => code!(lacks_reading_zones),
            Self::WritingZones => {
                code!(lacks_writing_zones)
            }
            Self::ReadingHolidays => code!(lacks_reading_holidays),
            Self::WritingHolidays => {
                code!(lacks_writing_holidays)
            }
            Self::Floors => {
                code!(lacks_floors)
            }
            Self::Settings => {
                code!(lacks_settings)
            }
            Self::DoorGroups => {
                code!(lacks_door_groups)
            }
            Self::KeypadLock => {
                code!(lacks_keypad_lock)
            }
        }
    }

    pub fn note(self) -> Note {
        Note { kind: NoteKind::Missing, why: self.explanation(), people: Vec::new() }
    }
}

impl Table {
    pub fn lacks(&self, feature: Feature) -> bool {
        self.missing.contains(&feature)
    }

    /// Whether the controller's zones can be read. If not, `zones` holds only those that we have written.
    pub fn can_read_zones(&self) -> bool {
        self.dialect != Dialect::H && !self.lacks(Feature::ReadingZones)
    }

    pub fn can_read_holidays(&self) -> bool {
        self.dialect != Dialect::H && !self.lacks(Feature::ReadingHolidays)
    }

    /// Records whether the controller lacks a feature, and returns whether that is a change.
    pub fn set_missing(&mut self, feature: Feature, is_missing: bool) -> bool {
        let has_changed =
            if is_missing { self.missing.insert(feature) } else { self.missing.remove(&feature) };
        self.has_dates = self.dialect != Dialect::H
            && !self.lacks(Feature::ReadingDates)
            && !self.lacks(Feature::WritingDates);
        match feature {
            _ if !has_changed => {}
            Feature::ReadingDates | Feature::WritingDates => self.move_dates(),
            _ if !is_missing => {}
            Feature::ReadingZones if self.capacity == 0 => self.zones = Default::default(),
            Feature::ReadingZones | Feature::ReadingHolidays => self.forget_unreadable(),
            Feature::Settings => self.settings.clear(),
            Feature::Floors => self.floors.clear(),
            _ => {}
        }
        has_changed
    }

    /// Moves the users' dates between the slots and `fixed_dates`, after dates have become usable or unusable.
    fn move_dates(&mut self) {
        let (is_721e, can_write) = (self.dialect == Dialect::Ar721e, !self.lacks(Feature::WritingDates));
        for (slot, user_slot) in self.slots.iter_mut() {
            if self.has_dates {
                user_slot.dates = self.fixed_dates.get(slot).copied().unwrap_or(user_slot.dates);
                continue;
            }
            if is_721e && !can_write && user_slot.dates != Dates::default() {
                self.fixed_dates.insert(*slot, user_slot.dates);
            }
            // On `e` the last day is part of the user's record, so it stays known.
            user_slot.dates = Dates { from: None, until: user_slot.dates.until.filter(|_| !is_721e) };
            user_slot.has_doubtful_dates = is_721e && can_write;
        }
        if can_write {
            self.fixed_dates.clear();
        }
    }

    /// Forgets the zones and holidays that cannot be read back, so that they are written again.
    pub fn forget_unreadable(&mut self) {
        if !self.can_read_zones() {
            self.zones.values_mut().for_each(|zone| *zone = Default::default());
        }
        if !self.can_read_holidays() {
            self.holidays = None;
        }
    }
}
