//! The EEPROM of the AR-721E (section 3.5): its tables, and its settings by name.

use crate::Invalid;
use std::ops::Range;

/// The table of cards, with four bytes for each user.
pub const CARDS: u16 = 0x0100;
/// The table of PINs, with two bytes for each user.
pub const PINS: u16 = 0x3100;
/// The table of modes, with two bytes for each user: the mode, then the zone.
pub const MODES: u16 = 0x4900;
/// One bit for each user, starting with bit 0. It is set if anti-passback applies to the user.
pub const PASSBACK_ENABLED: u16 = 0x6100;
/// One bit for each user. It is set if the user may pass once in either direction.
pub const PASSBACK_FREE: u16 = 0x6280;
/// One bit for each user. It is set if the last door that the user passed was an entry.
pub const PASSBACK_INSIDE: u16 = 0x6400;
/// The table of time zones, with 32 bytes for each zone.
pub const ZONES: u16 = 0x6600;
/// Month and day of each holiday.
pub const HOLIDAYS: u16 = 0x6E00;
/// The table of lift stops, with four bytes for each user. Bit 0 of the first byte is floor 0.
pub const LIFT_STOPS: u16 = 0x6F00;
/// The node id on the H series, where the AR-721E has a door number.
pub const NODE_ON_H: u16 = 0x08;
/// The reader type, which must not be changed.
pub const READER_TYPE: u16 = 0x09;

/// The event log. Its layout is not documented, and its records can hold typed PINs.
const LOG: Range<u16> = 0x9F00..0xFA00;

/// How a setting is stored. Numbers are big-endian.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// This bit of one byte; 1 is on.
    Switch(u8),
    /// One byte.
    Number,
    /// One byte: 4, 6 or 8.
    Mode,
    /// Two bytes, in hundredths of a second.
    Duration,
    /// Two bytes, in minutes from midnight.
    TimeOfDay,
    /// One byte; bit 1 is Sunday and bit 7 is Saturday.
    Weekdays,
    /// A number in this many bytes.
    Password(u8),
}

/// A named place in the first 256 bytes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Setting {
    /// Its name, such as `door0.relay-time`.
    pub name: &'static str,
    /// Its first byte.
    pub address: u16,
    /// How it is stored.
    pub kind: Kind,
}

impl Setting {
    /// Finds one of [`SETTINGS`].
    pub fn named(name: &str) -> Option<Self> {
        SETTINGS.iter().copied().find(|setting| setting.name == name)
    }

    /// The addresses of its bytes.
    pub fn range(self) -> Range<usize> {
        let size = match self.kind {
            Kind::Switch(_) | Kind::Number | Kind::Mode | Kind::Weekdays => 1,
            Kind::Duration | Kind::TimeOfDay => 2,
            Kind::Password(size) => size.into(),
        };
        usize::from(self.address)..usize::from(self.address) + size
    }

    /// Returns `value` if the setting can hold it. The error leaves the value out, because it may be a
    /// password.
    pub fn check(self, value: u32) -> Result<u32, Invalid> {
        let (fits, allowed) = match self.kind {
            Kind::Switch(_) => (value <= 1, "on or off"),
            Kind::Number | Kind::Weekdays => (value <= 0xFF, "0 to 255"),
            Kind::Mode => (matches!(value, 4 | 6 | 8), "4, 6 or 8"),
            Kind::Duration => (value <= 0xFFFF, "0 s to 655.35 s"),
            Kind::TimeOfDay => (value < 24 * 60, "00:00 to 23:59"),
            Kind::Password(2) => (value <= 9999, "up to 4 digits"),
            Kind::Password(_) => (value <= 999_999, "up to 6 digits"),
        };
        fits.then_some(value)
            .ok_or_else(|| Invalid::new(format!("{} is out of range: use {allowed}", self.name)))
    }

    /// Its value in an image of memory from address 0; bytes beyond the image count as zero.
    pub fn get(self, image: &[u8]) -> u32 {
        let value = self.range().fold(0, |value, at| value << 8 | image.get(at).map_or(0, |&b| u32::from(b)));
        match self.kind {
            Kind::Switch(bit) => value >> bit & 1,
            Kind::Weekdays => value & 0xFE,
            _ => value,
        }
    }

    /// Puts the low bits of `value` into an image of memory, leaving all other bits as they are.
    pub fn set(self, image: &mut [u8], value: u32) {
        match (self.kind, image.get_mut(self.range())) {
            (Kind::Switch(bit), Some([byte])) => *byte = *byte & !(1 << bit) | (value as u8 & 1) << bit,
            (_, Some(bytes)) => bytes.copy_from_slice(&value.to_be_bytes()[4 - bytes.len()..]),
            (_, None) => {}
        }
    }
}

const fn at(name: &'static str, address: u16, kind: Kind) -> Setting {
    Setting { name, address, kind }
}

/// Every setting that the specification names.
pub const SETTINGS: &[Setting] = {
    use Kind::{Duration, Mode, Number, Password, Switch, TimeOfDay, Weekdays};
    &[
        at("mode", 0x0B, Mode),
        at("mode6-password", 0x0C, Password(2)),
        at("master-password", 0x0E, Password(4)),
        at("arming-password", 0x1E, Password(2)),
        at("alarm.relay-time", 0x14, Duration),
        at("alarm.delay", 0x1A, Duration),
        at("open-zone1.start", 0x26, TimeOfDay),
        at("open-zone1.end", 0x28, TimeOfDay),
        at("open-zone1.days", 0x2E, Weekdays),
        at("open-zone2.start", 0x2A, TimeOfDay),
        at("open-zone2.end", 0x2C, TimeOfDay),
        at("open-zone2.days", 0x2F, Weekdays),
        at("door0.number", 0x08, Number),
        at("door0.relay-time", 0x12, Duration),
        at("door0.close-delay", 0x1C, Duration),
        at("door0.anti-passback", 0x06, Switch(7)),
        at("door0.entry", 0x06, Switch(6)),
        at("door0.master-reader", 0x06, Switch(5)),
        at("door0.exit-button", 0x06, Switch(4)),
        at("door0.open-zones", 0x06, Switch(2)),
        at("door0.auto-lock", 0x06, Switch(1)),
        at("door0.no-attendance", 0x06, Switch(0)),
        at("door0.forced-alarm", 0x07, Switch(7)),
        at("door0.skip-pin", 0x07, Switch(6)),
        at("door0.bell", 0x16, Switch(7)),
        at("door0.closing-stops-alarm", 0x16, Switch(6)),
        at("door0.free-cards", 0x16, Switch(5)),
        at("door0.open-without-card", 0x16, Switch(0)),
        at("door0.option3", 0x0A, Number),
        at("door0.option4", 0x17, Number),
        at("door1.number", 0x36, Number),
        at("door1.relay-time", 0x3C, Duration),
        at("door1.close-delay", 0x18, Duration),
        at("door1.anti-passback", 0x37, Switch(7)),
        at("door1.entry", 0x37, Switch(6)),
        at("door1.master-reader", 0x37, Switch(5)),
        at("door1.exit-button", 0x37, Switch(4)),
        at("door1.open-zones", 0x37, Switch(2)),
        at("door1.auto-lock", 0x37, Switch(1)),
        at("door1.no-attendance", 0x37, Switch(0)),
        at("door1.forced-alarm", 0x38, Switch(7)),
        at("door1.skip-pin", 0x38, Switch(6)),
        at("door1.bell", 0x39, Switch(7)),
        at("door1.closing-stops-alarm", 0x39, Switch(6)),
        at("door1.free-cards", 0x39, Switch(5)),
        at("door1.open-without-card", 0x39, Switch(0)),
        at("door1.option3", 0x3A, Number),
        at("door1.option4", 0x3B, Number),
    ]
};

/// Whether the byte at `address` can be part of a PIN or a password.
pub fn is_secret(address: u16) -> bool {
    let is_password = |setting: &Setting| {
        matches!(setting.kind, Kind::Password(_)) && setting.range().contains(&address.into())
    };
    (PINS..MODES).contains(&address) || LOG.contains(&address) || SETTINGS.iter().any(is_password)
}

/// Whether the byte at `address` can be part of a card number.
pub(super) fn holds_cards(address: u16) -> bool {
    (CARDS..PINS).contains(&address) || LOG.contains(&address)
}
