//! The Emit MTR. It stores each read and sends it unasked, and takes a few commands.
//!
//! Only `/ST`, `/SA` and `/SB` have captured answers. No command is acknowledged.

mod frame;
mod log;

pub use frame::{AnyFrames, Command, Frame, Frames, RECORD_BYTES, STATUS_BYTES};

use crate::emit::Ecard;
use crate::{Format, Invalid, Serial};
use jiff::civil::DateTime;
use std::fmt;

/// 9600 8N1.
pub const SERIAL: Serial = Serial::new(9600, Format::EightNoneOne);
/// An MTR4 holds this many records, and then drops the oldest.
pub const CAPACITY: usize = 2040;

/// Finds [`Frame`]s in bytes as they come off the wire.
pub type Decoder = crate::Decoder<Frames>;

/// Local time as the MTR keeps it. A clock that was never set can show anything.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Time([u8; 6]);

impl Time {
    /// Converts a time in the years 1990 to 2089, which is the range that the MTR's two digits cover.
    pub fn new(time: DateTime) -> Result<Self, Invalid> {
        let year = Invalid::check("year", time.year(), 1990..=2089)? % 100;
        Ok(Self(
            [year as i8, time.month(), time.day(), time.hour(), time.minute(), time.second()]
                .map(|part| part as u8),
        ))
    }

    fn year(self) -> i16 {
        i16::from(self.0[0]) + if (90..100).contains(&self.0[0]) { 1900 } else { 2000 }
    }

    /// The date and time, or `None` if the clock shows one that does not exist.
    pub fn datetime(self) -> Option<DateTime> {
        let [_, month, day, hour, minute, second] = self.0.map(|part| part as i8);
        DateTime::new(self.year(), month, day, hour, minute, second, 0).ok()
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [_, month, day, hour, minute, second] = self.0;
        write!(f, "{}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}", self.year())
    }
}

/// One stored read.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Record {
    /// The MTR's serial number.
    pub mtr: u16,
    /// When the card was read.
    pub time: Time,
    /// The number of this record. The numbers rise, but can jump by billions.
    pub package: u32,
    /// What was on the card.
    pub card: Ecard,
}

impl Record {
    /// A record of these parts.
    pub fn new(mtr: u16, time: Time, package: u32, card: Ecard) -> Self {
        Self { mtr, time, package, card }
    }
}

/// The answer to [`Command::Status`].
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Status {
    /// The MTR's serial number.
    pub mtr: u16,
    /// Its clock.
    pub time: Time,
    /// Its battery is low.
    pub battery_low: bool,
    /// The newest package number. If it is 0, the MTR is empty and the other package numbers mean nothing.
    pub newest: u32,
    /// The oldest package number. Numbers can jump, so the difference from the newest is not the number of
    /// records.
    pub oldest: u32,
    /// The first package of this session and of the seven before.
    pub sessions: [u32; 8],
}
