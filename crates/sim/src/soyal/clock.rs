//! The controller's clock.

use badgewire_proto::soyal::Time;
use jiff::SignedDuration;
use jiff::civil::{DateTime, date};
use std::time::Duration;

/// A battery-backed clock. Like the real ones, it counts weekdays apart from the date.
#[derive(Debug)]
pub(super) struct Clock {
    set_to: DateTime,
    weekday: u8,
    set_at: Duration,
}

impl Clock {
    pub fn new(time: Time, now: Duration) -> Option<Self> {
        let weekday = Some(time.weekday()).filter(|weekday| (1..=7).contains(weekday))?;
        Some(Self { set_to: time.datetime()?, weekday, set_at: now })
    }

    pub fn datetime(&self, now: Duration) -> DateTime {
        self.set_to.saturating_add(SignedDuration::try_from(now - self.set_at).unwrap_or(SignedDuration::MAX))
    }

    /// 0 is Sunday.
    pub fn weekday(&self, now: Duration) -> usize {
        let days = self.datetime(now).date().duration_since(self.set_to.date()).as_hours() / 24;
        (usize::from(self.weekday) - 1 + days as usize) % 7
    }

    pub fn minute(&self, now: Duration) -> u16 {
        let time = self.datetime(now);
        time.hour() as u16 * 60 + time.minute() as u16
    }

    pub fn time(&self, now: Duration) -> Time {
        let time = self.datetime(now);
        // The year has two digits.
        let time = time.with().year(2000 + time.year() % 100).build().unwrap_or(time);
        Time::new(time).unwrap_or_default().with_weekday(self.weekday(now) as u8 + 1)
    }
}

impl Default for Clock {
    fn default() -> Self {
        Self { set_to: date(2000, 1, 1).into(), weekday: 7, set_at: Duration::ZERO }
    }
}
