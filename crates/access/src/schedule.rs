//! Schedules, which are made of weekly time windows in local time.

use crate::minutes::{DAY, Minutes};
use badgewire_messages::text::{self, MONDAY_FIRST, WEEKDAYS, as_texts};
use badgewire_messages::{Message, message};
use jiff::civil::{Date, DateTime};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::Range;
use std::str::FromStr;

const EVERY_DAY: u8 = 0x7F;

/// A time range on some days of the week, such as `mon-fri 08:00-17:00`, whose last minute is 16:59. A window that ends
/// at or before its start runs past midnight, and belongs to the day on which it starts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Window {
    /// One bit for each weekday. Bit 0 is Sunday.
    pub(crate) days: u8,
    from: u16,
    /// The minute at which the window ends. It is greater than [`DAY`] if the window runs past midnight.
    until: u16,
    on_ordinary_days: bool,
    on_holidays: bool,
}

impl Window {
    pub(crate) fn new(days: u8, minutes: Range<u16>, on_holidays: bool) -> Self {
        Self { days, from: minutes.start, until: minutes.end, on_ordinary_days: true, on_holidays }
    }

    /// The window in minutes from midnight of the day on which it starts. The end may be beyond 24 hours.
    pub fn span(&self) -> Range<u16> {
        self.from..self.until
    }

    /// Whether the window starts on such a day. Weekday 0 is Sunday.
    pub fn starts_on(&self, weekday: usize, is_holiday: bool) -> bool {
        self.days >> weekday & 1 == 1 && if is_holiday { self.on_holidays } else { self.on_ordinary_days }
    }

    fn contains(&self, time: DateTime, is_holiday: &impl Fn(Date) -> bool) -> bool {
        let minute = time.hour() as u16 * 60 + time.minute() as u16;
        let covers = |day: Date, minute| {
            (self.from..self.until).contains(&minute) && self.starts_on(weekday(day), is_holiday(day))
        };
        covers(time.date(), minute)
            || time.date().yesterday().is_ok_and(|day_before| covers(day_before, minute + DAY))
    }

    /// The window's minutes of the week, as `[before midnight, after midnight]`. It assumes that every day on which the
    /// window starts is a holiday, or with `is_holiday` false that none is.
    pub(crate) fn minutes(&self, is_holiday: bool) -> [Minutes; 2] {
        let days = || (0..7).filter(|&day| self.starts_on(day, is_holiday));
        [
            days().map(|day| Minutes::of_day(day, self.from..self.until)).collect(),
            days().map(|day| Minutes::of_day((day + 1) % 7, 0..self.until.saturating_sub(DAY))).collect(),
        ]
    }
}

/// The number of the weekday, where 0 is Sunday.
pub(crate) fn weekday(date: Date) -> usize {
    date.weekday().to_sunday_zero_offset() as usize
}

impl FromStr for Window {
    type Err = Message;

    fn from_str(text: &str) -> Result<Self, Message> {
        let wrong = || message!(not_a_window, text = text::shorten(text));
        let lower = text.to_lowercase().replace('\u{2013}', "-").replace(", ", ",");
        let (days, times, also_holidays) = match lower.split_whitespace().collect::<Vec<_>>()[..] {
            [days, times] => (days, times, false),
            [days, times, "also-holidays"] => (days, times, true),
            _ => return Err(wrong()),
        };
        let (from, until) = times.split_once('-').ok_or_else(wrong)?;
        let from = text::minutes(from).filter(|&from| from < DAY).ok_or_else(wrong)?;
        let until = text::minutes(until).filter(|&until| until <= DAY).ok_or_else(wrong)?;
        let minutes = from..if until <= from { until + DAY } else { until };
        match days {
            "holidays" => Ok(Self { on_ordinary_days: false, ..Self::new(EVERY_DAY, minutes, true) }),
            "none" => Err(wrong()),
            days => Ok(Self::new(text::weekdays(days)?, minutes, also_holidays)),
        }
    }
}

impl fmt::Display for Window {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let has = |day: &usize| self.days >> day & 1 == 1;
        let runs = MONDAY_FIRST.chunk_by(|a, b| has(a) == has(b)).filter(|run| has(&run[0]));
        let run = |run: &[usize]| match run {
            [first, .., last] => format!("{}-{}", WEEKDAYS[*first], WEEKDAYS[*last]),
            _ => WEEKDAYS[run[0]].into(),
        };
        let days = match (self.on_ordinary_days, self.days) {
            (false, _) => "holidays".into(),
            (true, EVERY_DAY) => "daily".into(),
            _ => runs.map(run).collect::<Vec<_>>().join(","),
        };
        let until = if self.until > DAY { self.until - DAY } else { self.until };
        let also = if self.on_ordinary_days && self.on_holidays { " also-holidays" } else { "" };
        write!(
            f,
            "{days} {:02}:{:02}-{:02}:{:02}{also}",
            self.from / 60,
            self.from % 60,
            until / 60,
            until % 60
        )
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
#[serde(deny_unknown_fields)]
pub struct Schedule {
    #[serde(default)]
    pub name: String,
    /// The time windows, such as `mon-fri 08:00-17:00`, `daily 22:00-06:00 also-holidays` or `holidays 10:00-14:00`.
    #[serde(with = "as_texts")]
    #[schema(value_type = Vec<String>)]
    pub windows: Vec<Window>,
}

impl Schedule {
    /// The name of the built-in schedule.
    pub const ALWAYS: &str = "always";

    pub(crate) fn always() -> Self {
        Self { name: Self::ALWAYS.into(), windows: vec![Window::new(EVERY_DAY, 0..DAY, true)] }
    }

    /// The window that contains this local time.
    pub fn window_at(&self, time: DateTime, is_holiday: impl Fn(Date) -> bool) -> Option<&Window> {
        self.windows.iter().find(|window| window.contains(time, &is_holiday))
    }

    /// The schedule's windows, as one line of text.
    pub fn summary(&self) -> Message {
        match text::short_list(self.windows.iter().map(Window::to_string)) {
            windows if windows.is_empty() => message!(no_windows),
            windows => message!(schedule_windows, windows),
        }
    }
}
