//! Dates and times as controllers hold them. They are local, have no time zone, and may not exist in the
//! calendar.

use crate::Invalid;
use jiff::civil::{Date, DateTime};
use std::fmt;

/// A date: year from 2000, month, day.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Day(pub(super) [u8; 3]);

impl Day {
    /// 2000-01-01, the first valid day of a user who has no such limit.
    pub const FIRST: Self = Self([0, 1, 1]);
    /// 2099-12-31, the last valid day of a user who has no such limit.
    pub const LAST: Self = Self([99, 12, 31]);

    /// A date in the years 2000 to 2255.
    pub fn new(date: Date) -> Result<Self, Invalid> {
        let year = Invalid::check("year", date.year(), 2000..=2255)? - 2000;
        Ok(Self([year as u8, date.month() as u8, date.day() as u8]))
    }

    /// The date, or `None` if the bytes are not a valid date, as in an unused slot.
    pub fn date(self) -> Option<Date> {
        let [year, month, day] = self.0;
        Date::new(2000 + i16::from(year), month.try_into().ok()?, day.try_into().ok()?).ok()
    }

    /// This day, or `other` if this one is not a valid date.
    #[must_use]
    pub fn or(self, other: Self) -> Self {
        if self.date().is_some() { self } else { other }
    }

    pub(super) fn at(bytes: &[u8], at: usize) -> Self {
        Self([bytes[at], bytes[at + 1], bytes[at + 2]])
    }
}

impl fmt::Display for Day {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [year, month, day] = self.0;
        write!(f, "{}-{month:02}-{day:02}", 2000 + u16::from(year))
    }
}

/// A reading of a controller's clock. It prints as `2026-03-04T08:15:00`, even if that time does not exist.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Time(pub(super) [u8; 7]);

impl Time {
    /// A time in the years 2000 to 2099.
    pub fn new(time: DateTime) -> Result<Self, Invalid> {
        Invalid::check("year", time.year(), 2000..=2099)?;
        let Day([year, month, day]) = Day::new(time.date())?;
        let weekday = time.weekday().to_sunday_one_offset() as u8;
        Ok(Self([time.second() as u8, time.minute() as u8, time.hour() as u8, weekday, day, month, year]))
    }

    /// The time, unless the clock shows one that does not exist.
    pub fn datetime(self) -> Option<DateTime> {
        let [second, minute, hour] = [0, 1, 2].map(|at| i8::try_from(self.0[at]).unwrap_or(-1));
        Some(self.day().date()?.to_datetime(jiff::civil::Time::new(hour, minute, second, 0).ok()?))
    }

    /// The weekday, which the clock counts apart from the date. 1 is Sunday.
    pub fn weekday(self) -> u8 {
        self.0[3]
    }

    /// The same with another weekday.
    #[must_use]
    pub fn with_weekday(mut self, weekday: u8) -> Self {
        self.0[3] = weekday;
        self
    }

    fn day(self) -> Day {
        Day([self.0[6], self.0[5], self.0[4]])
    }

    pub(super) fn at(bytes: &[u8], at: usize) -> Self {
        Self(std::array::from_fn(|i| bytes[at + i]))
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [second, minute, hour, ..] = self.0;
        write!(f, "{}T{hour:02}:{minute:02}:{second:02}", self.day())
    }
}
