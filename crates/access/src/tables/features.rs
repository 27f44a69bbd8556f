//! The functions that a controller may lack, and how Badgewire makes up for each.

use super::{Note, NoteKind, Table};
use crate::Dates;
use badgewire_proto::soyal::Dialect;

badgewire_messages::words! {
    /// A function that its dialect has, but that a controller refuses or ignores. More may be added.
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
    pub fn explanation(self) -> &'static str {
        match self {
            Self::ReadingDates => {
                "its users' dates cannot be read, so the gateway writes each card on its first day and \
                 removes it after its last"
            }
            Self::WritingDates => {
                "its users' dates cannot be written, so the gateway writes each card on its first day, in a \
                 slot whose own dates allow it, and removes it after its last"
            }
            Self::ReadingZones => "its time zones cannot be read, so they are written without being checked",
            Self::WritingZones => {
                "its time zones cannot be written, so people with limited hours are left out unless it has a \
                 zone with just those hours; set decide = \"host\" to let them in"
            }
            Self::ReadingHolidays => "its holidays cannot be read, so they are written without being checked",
            Self::WritingHolidays => {
                "its holidays cannot be written, so the gateway takes their hours out of the time zones a \
                 week ahead"
            }
            Self::Floors => {
                "its lift floors cannot be read or written, so a new user may get the floors of the slot's \
                 last holder; check them at the controller if it runs a lift"
            }
            Self::Settings => {
                "its settings cannot be read, so nobody is warned of one that overrides the rules; check them \
                 at its keypad"
            }
            Self::DoorGroups => {
                "it gives every user both of its doors, so a person gets only the hours that the rules give \
                 at every door that the site file lists for it"
            }
            Self::KeypadLock => {
                "its keypad cannot be locked, so it goes on taking PINs after too many wrong ones; they are \
                 journalled, and with decide = \"host\" the gateway refuses them"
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

    /// If not, `zones` has only those that we have written.
    pub fn can_read_zones(&self) -> bool {
        self.dialect != Dialect::H && !self.lacks(Feature::ReadingZones)
    }

    pub fn can_read_holidays(&self) -> bool {
        self.dialect != Dialect::H && !self.lacks(Feature::ReadingHolidays)
    }

    /// Notes what the controller has shown, and tells whether that is news.
    pub fn set_missing(&mut self, feature: Feature, is_missing: bool) -> bool {
        let is_news = if is_missing { self.missing.insert(feature) } else { self.missing.remove(&feature) };
        self.has_dates = self.dialect != Dialect::H
            && !self.lacks(Feature::ReadingDates)
            && !self.lacks(Feature::WritingDates);
        match feature {
            _ if !is_news => {}
            Feature::ReadingDates | Feature::WritingDates => self.sort_dates(),
            _ if !is_missing => {}
            Feature::ReadingZones if self.capacity == 0 => self.zones = Default::default(),
            Feature::ReadingZones | Feature::ReadingHolidays => self.forget_unreadable(),
            Feature::Settings => self.settings.clear(),
            _ => {}
        }
        is_news
    }

    /// Moves the users' dates to where they belong, after dates have become usable or unusable.
    fn sort_dates(&mut self) {
        let (is_721e, can_write) = (self.dialect == Dialect::Ar721e, !self.lacks(Feature::WritingDates));
        for (slot, seat) in &mut self.seats {
            if self.has_dates {
                seat.dates = self.fixed_dates.get(slot).copied().unwrap_or(seat.dates);
                continue;
            }
            if is_721e && !can_write && seat.dates != Dates::default() {
                self.fixed_dates.insert(*slot, seat.dates);
            }
            // On `e` the last day is part of the user's record, so it stays known.
            seat.dates = Dates { from: None, until: seat.dates.until.filter(|_| !is_721e) };
            seat.has_doubtful_dates = is_721e && can_write;
        }
        if can_write {
            self.fixed_dates.clear();
        }
    }

    /// Has the zones and holidays that cannot be read back written again.
    pub fn forget_unreadable(&mut self) {
        if !self.can_read_zones() {
            std::sync::Arc::make_mut(&mut self.zones)
                .values_mut()
                .for_each(|zone| *zone = Default::default());
        }
        if !self.can_read_holidays() {
            self.holidays = None;
        }
    }
}
