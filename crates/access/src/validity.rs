//! When a person's validity starts and ends.

use badgewire_messages::{Message, message, text};
use jiff::civil::{Date, DateTime, Time};
use jiff::tz::{AmbiguousOffset, TimeZone};
use jiff::{SignedDuration, Timestamp};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

/// A day such as `2027-03-01`, or a minute such as `2027-03-01T13:00`, in the site's time zone.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct DayOrTime {
    pub date: Date,
    /// Minutes since midnight.
    minutes: Option<u16>,
}

impl DayOrTime {
    pub fn time(self) -> Option<Time> {
        self.minutes.map(|minutes| jiff::civil::time((minutes / 60) as i8, (minutes % 60) as i8, 0, 0))
    }

    /// Whether it falls inside a day, so that no date can stand for it.
    pub(crate) fn is_within_day(self) -> bool {
        self.minutes.is_some_and(|minutes| minutes > 0)
    }

    /// The last day that is valid at least for a while, if this is the end of a validity.
    pub fn last_day(self) -> Date {
        if self.minutes == Some(0) { self.date.yesterday().unwrap_or(self.date) } else { self.date }
    }

    /// The first valid moment, if this is the start of a validity.
    pub fn start(self) -> DateTime {
        self.date.to_datetime(self.time().unwrap_or_default())
    }

    /// The first moment that is no longer valid, if this is the end of a validity. A last day is valid to its end.
    pub fn end(self) -> DateTime {
        match self.minutes {
            Some(_) => self.start(),
            None => self.date.tomorrow().map_or(DateTime::MAX, DateTime::from),
        }
    }
}

impl From<Date> for DayOrTime {
    fn from(date: Date) -> Self {
        Self { date, minutes: None }
    }
}

/// The seconds are dropped.
impl From<DateTime> for DayOrTime {
    fn from(time: DateTime) -> Self {
        Self { date: time.date(), minutes: Some(time.hour() as u16 * 60 + time.minute() as u16) }
    }
}

/// The year is not checked, because an earlier release may have stored any.
impl FromStr for DayOrTime {
    type Err = Message;

    fn from_str(typed: &str) -> Result<Self, Message> {
        let Some((day, time)) = typed.split_once(['T', ' ']) else {
            return text::date_in_any_year(typed).map(Self::from);
        };
        let time = if time.len() == 8 { time.strip_suffix(":00").unwrap_or(time) } else { time };
        let minutes = text::minutes(time).filter(|minutes| *minutes < 24 * 60);
        let parts = text::date_in_any_year(day).ok().zip(minutes);
        let (date, minutes) =
            parts.ok_or_else(|| message!(not_a_day_or_time, text = text::shorten(typed)))?;
        Ok(Self { date, minutes: Some(minutes) })
    }
}

impl TryFrom<String> for DayOrTime {
    type Error = Message;

    fn try_from(text: String) -> Result<Self, Message> {
        // Jiff writes a year before 1 with a sign, and the first release has stored such dates.
        text.parse().or_else(|error| {
            text.parse::<Date>().ok().filter(|date| date.year() < 1).map(Self::from).ok_or(error)
        })
    }
}

impl fmt::Display for DayOrTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.date)?;
        self.minutes.map_or(Ok(()), |minutes| write!(f, "T{:02}:{:02}", minutes / 60, minutes % 60))
    }
}

impl From<DayOrTime> for String {
    fn from(limit: DayOrTime) -> Self {
        limit.to_string()
    }
}

/// The local time with which validities are compared. It never goes back: while the clocks repeat an hour in autumn, it
/// stays at the end of that hour, so that nobody whose validity has ended becomes valid again.
pub fn validity_time(zone: &TimeZone, at: Timestamp) -> DateTime {
    let local = zone.to_datetime(at);
    let AmbiguousOffset::Fold { before, after } = zone.to_ambiguous_timestamp(local).offset() else {
        return local;
    };
    let change = at.checked_add(SignedDuration::from_nanos(1)).ok().and_then(|at| zone.preceding(at).next());
    match change.filter(|_| zone.to_offset(at) == after) {
        Some(change) => before.to_datetime(change.timestamp()).saturating_sub(SignedDuration::from_secs(1)),
        None => local,
    }
}

#[test]
fn the_time_of_validities_does_not_go_back_in_autumn() {
    let zone = TimeZone::posix("CET-1CEST,M3.5.0,M10.5.0/3").unwrap();
    let at =
        |utc: &str| validity_time(&zone, format!("2026-10-25T{utc}Z").parse().unwrap()).time().to_string();
    assert_eq!(
        ["00:30", "01:00", "01:10", "02:00"].map(at),
        ["02:30:00", "02:59:59", "02:59:59", "03:00:00"]
    );
}

#[test]
fn a_day_is_valid_to_its_end_and_a_time_up_to_that_minute() {
    let end = |text: &str| text.parse::<DayOrTime>().map(|limit| limit.end().to_string()).ok();
    assert_eq!(end("2027-03-01").unwrap(), "2027-03-02T00:00:00");
    for text in ["2027-03-01T13:05", "2027-03-01 13:05", "2027-03-01T13:05:00"] {
        assert_eq!(end(text).unwrap(), "2027-03-01T13:05:00");
    }
    for text in [
        "2027-03-01T13:05Z",
        "2027-03-01T13:05+02:00",
        "2027-03-01T24:00",
        "2027-03-01T13:05:30",
        "2027-03-01T",
    ] {
        assert_eq!(end(text), None, "{text}");
    }
}
