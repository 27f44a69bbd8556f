//! Converts between hours of the week and chains of a controller's time zones.

use super::{Table, UserSlot};
use crate::Window;
use crate::minutes::Minutes;
use badgewire_proto::soyal::{self, Dialect, Mode, Zone};
use std::collections::BTreeMap;
use std::ops::Range;

/// The hours on ordinary days and on holidays. A zone that applies on holidays also applies on other days, so `holiday`
/// is a subset of `ordinary`.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Hours {
    pub ordinary: Minutes,
    pub holiday: Minutes,
}

impl Hours {
    pub fn always() -> Self {
        Self { ordinary: Minutes::all(), holiday: Minutes::all() }
    }

    pub fn is_empty(&self) -> bool {
        self.ordinary.is_empty()
    }

    pub fn and(&self, other: &Self) -> Self {
        Self { ordinary: self.ordinary.and(&other.ordinary), holiday: self.holiday.and(&other.holiday) }
    }

    /// The ranges of one weekday that also apply on holidays, or with `on_holidays` false, those that do not.
    fn runs(&self, weekday: usize, on_holidays: bool) -> Vec<Range<u16>> {
        let on_holiday = self.holiday.ranges_on(weekday);
        let mut runs = if on_holidays { on_holiday.clone() } else { self.ordinary.ranges_on(weekday) };
        runs.retain(|run| on_holidays || !on_holiday.contains(run));
        runs
    }

    /// The zones that give these hours, not yet linked into a chain. A window of only the minute 00:00 is lost, because
    /// a controller reads it as no window.
    pub fn zones(&self) -> Vec<Zone> {
        let mut all = Vec::new();
        for on_holidays in [true, false] {
            let days: [_; 7] = std::array::from_fn(|weekday| self.runs(weekday, on_holidays));
            for nth in 0..days.iter().map(Vec::len).max().unwrap_or(0) {
                let window = |run: &Range<u16>| soyal::Window { start: run.start, end: run.end - 1 };
                let days = days.each_ref().map(|runs| runs.get(nth).map(window).unwrap_or_default());
                all.push(Zone { on_holidays, days, ..Zone::default() });
            }
        }
        all
    }

    fn add(&mut self, zone: &Zone) {
        let windows = zone.days.iter().enumerate().filter(|(_, window)| **window != soyal::Window::default());
        let minutes = windows
            .map(|(day, window)| Minutes::of_day(day, window.start..window.end.saturating_add(1)))
            .collect();
        self.ordinary = self.ordinary.or(&minutes);
        if zone.on_holidays {
            self.holiday = self.holiday.or(&minutes);
        }
    }

    /// The part of these hours that zones can express.
    pub fn held_by_zones(&self) -> Self {
        let mut held = Self::default();
        self.zones().iter().for_each(|zone| held.add(zone));
        held
    }

    /// The same hours as the windows of a schedule.
    pub fn windows(&self) -> Vec<Window> {
        let mut days: BTreeMap<(u16, u16, bool), u8> = BTreeMap::new();
        for (weekday, on_holidays) in (0..7).flat_map(|weekday| [(weekday, true), (weekday, false)]) {
            for run in self.runs(weekday, on_holidays) {
                *days.entry((run.start, run.end, on_holidays)).or_default() |= 1 << weekday;
            }
        }
        days.into_iter()
            .map(|((start, end, on_holidays), days)| Window::new(days, start..end, on_holidays))
            .collect()
    }
}

impl UserSlot {
    /// The first zone that applies at this channel, if the user may pass there at all.
    pub(super) fn zone_at(&self, channel: usize, dialect: Dialect) -> Option<u8> {
        let has_door = if dialect == Dialect::H { channel == 0 } else { self.user.doors >> channel & 1 == 1 };
        let zone = self.user.wiegand_zone.filter(|_| channel > 0).unwrap_or(self.user.zone);
        (has_door && self.user.mode != Mode::Invalid).then_some(zone)
    }
}

impl Table {
    /// The zones that the controller tries, starting with `head`. The links can form a loop, so it stops at a repeat.
    pub(super) fn chain(&self, head: u8) -> Vec<u8> {
        let (mut chain, mut index) = (Vec::new(), head);
        while (1..Zone::NO_LINK).contains(&index) && !chain.contains(&index) {
            chain.push(index);
            index = self.zones.get(&index).map_or(Zone::NO_LINK, |zone| zone.link);
        }
        chain
    }

    /// Every zone that this user's access depends on.
    pub fn zones_of(&self, user_slot: &UserSlot) -> Vec<u8> {
        let mut heads: Vec<_> = (0..self.dialect.doors().into())
            .filter_map(|channel| user_slot.zone_at(channel, self.dialect))
            .collect();
        heads.dedup();
        heads.into_iter().flat_map(|head| self.chain(head)).collect()
    }

    /// The hours that the chain from `head` gives to a user of this level. Returns `None` if a zone could not be read.
    pub(super) fn hours(&self, head: u8, level: u8) -> Option<Hours> {
        let mut hours = if head == 0 { Hours::always() } else { Hours::default() };
        for index in self.chain(head) {
            let zone = self.zones.get(&index)?;
            if zone.link == 0 && self.dialect == Dialect::E {
                return Some(Hours::always());
            } else if level >= zone.level {
                hours.add(zone);
            }
        }
        Some(hours)
    }
}

/// Caches [`Table::hours`] for each zone and level.
pub(super) struct HoursCache<'a> {
    table: &'a Table,
    known: BTreeMap<(u8, u8), Option<std::rc::Rc<Hours>>>,
}

impl<'a> HoursCache<'a> {
    pub fn new(table: &'a Table) -> Self {
        Self { table, known: BTreeMap::new() }
    }

    /// The user's hours at a channel. They are empty if the user does not have that door, and `None` if
    /// the zone could not be read.
    pub fn at(&mut self, user_slot: &UserSlot, channel: usize) -> Option<std::rc::Rc<Hours>> {
        let key =
            (user_slot.zone_at(channel, self.table.dialect).unwrap_or(Zone::NO_LINK), user_slot.user.level);
        self.known.entry(key).or_insert_with(|| self.table.hours(key.0, key.1).map(Into::into)).clone()
    }
}
