//! Time zones, holidays and validity dates.

use super::{Day, word};
use crate::Invalid;
use std::fmt;

/// Part of a day, in minutes from midnight. Both ends are included.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Window {
    /// The first minute.
    pub start: u16,
    /// The last minute.
    pub end: u16,
}

impl fmt::Display for Window {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}-{:02}:{:02}", self.start / 60, self.start % 60, self.end / 60, self.end % 60)
    }
}

/// A time zone: one window a day. Zone 0 holds the duty shifts instead.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Zone {
    /// The zone to try next; [`Zone::NO_LINK`] or more ends the chain. On the E series a link
    /// of 0 passes at all times.
    pub link: u8,
    /// Whether the zone also applies on holidays.
    pub on_holidays: bool,
    /// A user with a lower level is refused.
    pub level: u8,
    /// The window of each day, starting with Sunday.
    pub days: [Window; 7],
}

impl Zone {
    /// How many a controller has, zone 0 included. Small H models have 11.
    pub const COUNT: u8 = 64;
    /// The link that ends a chain.
    pub const NO_LINK: u8 = 0x40;
    /// The number of bytes that carry meaning. In memory, and in writes on the E series, two reserved bytes
    /// follow them.
    pub const BYTES: usize = 30;

    /// Its bytes in a frame or in memory.
    pub fn to_bytes(self) -> [u8; Self::BYTES] {
        let mut bytes = [self.link & 0x7F | u8::from(self.on_holidays) << 7; Self::BYTES];
        bytes[1] = self.level;
        for (slot, day) in bytes[2..].chunks_exact_mut(4).zip(self.days) {
            slot[..2].copy_from_slice(&day.start.to_be_bytes());
            slot[2..].copy_from_slice(&day.end.to_be_bytes());
        }
        bytes
    }

    /// Reads the start of `bytes`; missing bytes count as zero.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        let bytes: [u8; Self::BYTES] = std::array::from_fn(|at| bytes.get(at).copied().unwrap_or(0));
        Self {
            link: bytes[0] & 0x7F,
            on_holidays: bytes[0] & 0x80 != 0,
            level: bytes[1],
            days: std::array::from_fn(|day| Window {
                start: word(&bytes, 2 + 4 * day),
                end: word(&bytes, 4 + 4 * day),
            }),
        }
    }
}

impl Default for Zone {
    /// A zone with no windows and no link.
    fn default() -> Self {
        Self { link: Self::NO_LINK, on_holidays: false, level: 0, days: Default::default() }
    }
}

/// A day that is a holiday every year. It prints as `12-25`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Holiday {
    month: u8,
    day: u8,
}

impl Holiday {
    /// How many a controller holds.
    pub const COUNT: u8 = 120;

    /// A day that exists in a leap year.
    pub fn new(month: u8, day: u8) -> Result<Self, Invalid> {
        let days = match Invalid::check("month", month, 1..=12)? {
            2 => 29,
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        Ok(Self { month, day: Invalid::check("day", day, 1..=days)? })
    }

    /// 1 to 12.
    pub fn month(self) -> u8 {
        self.month
    }

    /// 1 to 31.
    pub fn day(self) -> u8 {
        self.day
    }

    pub(super) fn from_pair(pair: &[u8]) -> Option<Self> {
        Self::new(pair[0], pair[1]).ok()
    }

    pub(super) fn pairs(days: &[Option<Self>], dialect: super::Dialect) -> Vec<u8> {
        let unused = if dialect == super::Dialect::E { [0xFF; 2] } else { [0; 2] };
        days.iter().flat_map(|day| day.map_or(unused, |day| [day.month, day.day])).collect()
    }
}

impl fmt::Display for Holiday {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}-{:02}", self.month, self.day)
    }
}

/// A user's first and last valid day on the AR-721E. No source says how a controller treats bytes that are
/// not a valid date; see [`Validity::with_real_dates`].
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Validity {
    /// The first day.
    pub from: Day,
    /// The last day.
    pub until: Day,
}

impl Validity {
    /// Real dates that set no limit.
    pub const UNLIMITED: Self = Self { from: Day::FIRST, until: Day::LAST };
    pub(super) const BYTES: usize = 8;

    /// Replaces each day that is not a valid date with the matching day of [`Validity::UNLIMITED`].
    #[must_use]
    pub fn with_real_dates(self) -> Self {
        Self { from: self.from.or(Day::FIRST), until: self.until.or(Day::LAST) }
    }

    pub(super) fn join(dates: &[Self]) -> Vec<u8> {
        dates.iter().flat_map(|dates| [&dates.from.0[..], &dates.until.0, &[0xFF; 2]].concat()).collect()
    }

    pub(super) fn from_bytes(bytes: &[u8]) -> Self {
        Self { from: Day::at(bytes, 0), until: Day::at(bytes, 3) }
    }
}
