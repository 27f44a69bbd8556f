//! The controller's own decision, written from the specification.

use super::Controller;
use crate::Variant;
use badgewire_proto::soyal::{Day, Dialect, Duty, Holiday, Record, User, Window, Zone};
use std::time::Duration;

impl Controller {
    /// The event code for refusing this known user at `channel` now, if there is a reason.
    pub(super) fn refusal(&self, address: u16, user: &User, channel: usize, now: Duration) -> Option<u8> {
        let zone = user.wiegand_zone.filter(|_| channel > 0).unwrap_or(user.zone);
        let is_entry = self.store.door_setting(channel, "entry") == 1;
        if self.dialect != Dialect::H && user.doors >> channel & 1 == 0 {
            Some(Record::WRONG_DOOR)
        } else if !self.is_valid_today(address, user, now) {
            Some(Record::EXPIRED)
        } else if !self.zone_admits(zone, user.level, now) {
            Some(Record::OUTSIDE_ZONE)
        } else if self.tracks_passback(user, channel) && self.store.is_inside(address) == Some(is_entry) {
            Some(Record::PASSBACK)
        } else {
            None
        }
    }

    pub(super) fn tracks_passback(&self, user: &User, channel: usize) -> bool {
        user.anti_passback && self.store.door_setting(channel, "anti-passback") == 1
    }

    fn is_valid_today(&self, address: u16, user: &User, now: Duration) -> bool {
        let (from, until) = match self.store.validity.get(&address) {
            Some(dates) => (dates.from, dates.until),
            None if self.dialect == Dialect::E && user.flags & User::EXPIRES != 0 => {
                (self.store.start_days.get(&address).copied().unwrap_or_default(), user.until)
            }
            None if self.dialect == Dialect::Ar721e => (Day::default(), Day::default()),
            None => return true,
        };
        let is_strict = self.variants.has(Variant::StrictDates)
            && !self.variants.has(Variant::NoDates)
            && !self.variants.has(Variant::FixedDates);
        let today = self.clock.datetime(now).date();
        from.date().map_or(!is_strict, |from| from <= today)
            && until.date().map_or(!is_strict, |until| today <= until)
    }

    fn zone_admits(&self, first: u8, level: u8, now: Duration) -> bool {
        let today = self.clock.datetime(now);
        let is_today = |day: Holiday| (day.month(), day.day()) == (today.month() as u8, today.day() as u8);
        let is_holiday = (0..Holiday::COUNT).filter_map(|index| self.store.holiday(index)).any(is_today);
        let mut index = first;
        // The links between zones can form a loop, so the number of steps is limited.
        for step in 0..Zone::COUNT {
            match index {
                0 if step == 0 && self.variants.has(Variant::ZoneZeroIsTable) => {}
                0 => return first == 0 || self.dialect == Dialect::E,
                Zone::NO_LINK.. => return false,
                _ => {}
            }
            let zone = self.store.zone(index);
            let window = zone.days[self.clock.weekday(now)];
            if self.is_within(window, now) && level >= zone.level && (zone.on_holidays || !is_holiday) {
                return true;
            }
            index = zone.link;
        }
        false
    }

    pub(super) fn is_within(&self, window: Window, now: Duration) -> bool {
        window != Window::default() && (window.start..=window.end).contains(&self.clock.minute(now))
    }

    /// Section 2.24.1: zone 0 switches the duty by the time of day.
    pub(super) fn duty(&self, now: Duration) -> Duty {
        let Window { start, end } = self.store.zone(0).days[self.clock.weekday(now)];
        match (start, end, self.clock.minute(now)) {
            _ if now < self.duty_key_until => self.duty,
            (0, 0, _) => Duty::On,
            (1439, 1439, _) => Duty::Off,
            (1, 1, _) => self.duty,
            (_, _, minute) if minute < start => Duty::On,
            (_, _, minute) if minute < end || end == 1439 => Duty::Off,
            _ => Duty::OvertimeOff,
        }
    }
}
