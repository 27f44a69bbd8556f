//! Which settings the H and E series have, and where the E series keeps them.
//!
//! The places in parameter block 0 are those that the open-source client `soyal_client` uses, and they fit the block
//! that its author has captured. An offset counts from the reader type, which is the first byte of the block.

use super::Dialect;
use super::memory::{Kind, SETTINGS, Setting};

/// The settings of the H series. They are assumed to be where the AR-721E has them.
const ON_H: [&str; 18] = [
    "mode",
    "mode6-password",
    "master-password",
    "arming-password",
    "alarm.relay-time",
    "alarm.delay",
    "door0.relay-time",
    "door0.close-delay",
    "door0.anti-passback",
    "door0.entry",
    "door0.master-reader",
    "door0.exit-button",
    "door0.open-zones",
    "door0.auto-lock",
    "door0.no-attendance",
    "door0.forced-alarm",
    "door0.bell",
    "door0.closing-stops-alarm",
];

impl Setting {
    /// The duress code of the E series. The AR-721E names none, so its address is one that is unused there.
    pub const DURESS_CODE: Self = Self { name: "duress-code", address: 0x3E, kind: Kind::Password(2) };

    /// The settings whose places are known in this dialect.
    pub fn all_on(dialect: Dialect) -> impl Iterator<Item = Self> {
        SETTINGS
            .iter()
            .copied()
            .chain([Self::DURESS_CODE])
            .filter(move |setting| setting.is_known_on(dialect))
    }

    /// Its place in parameter block 0, and how many of the setting's units are one unit there.
    fn in_parameters(self) -> Option<(Self, u32)> {
        let (door, name) = match self.name.split_once('.') {
            Some(("door0", name)) => (0, name),
            Some(("door1", name)) => (1, name),
            _ => (0, self.name),
        };
        let (address, kind, unit) = match name {
            "number" => (1 + door, Kind::Number, 1),
            "master-password" => (3, self.kind, 1),
            "mode6-password" => (15, self.kind, 1),
            "duress-code" => (17, self.kind, 1),
            "relay-time" => (25 + 2 * door, Kind::Duration, 1),
            "alarm.relay-time" => (29, Kind::Duration, 1),
            "anti-passback" => (31 + door, Kind::Switch(7), 1),
            "entry" => (31 + door, Kind::Switch(6), 1),
            "forced-alarm" => (31 + door, Kind::Switch(5), 1),
            "exit-button" => (31 + door, Kind::Switch(4), 1),
            "skip-pin" => (31 + door, Kind::Switch(3), 1),
            "open-zones" => (31 + door, Kind::Switch(2), 1),
            "auto-lock" => (31 + door, Kind::Switch(1), 1),
            "no-attendance" => (31 + door, Kind::Switch(0), 1),
            "open-without-card" => (33 + door, Kind::Switch(7), 1),
            "closing-stops-alarm" => (33 + door, Kind::Switch(6), 1),
            "free-cards" => (33 + door, Kind::Switch(5), 1),
            "close-delay" => (35 + door, Kind::Number, 100),
            "mode" => (38, Kind::Mode, 1),
            "alarm.delay" => (41, Kind::Number, 100),
            _ => return None,
        };
        Some((Self { address, kind, ..self }, unit))
    }

    /// Whether it is known where a controller of this dialect keeps the setting.
    pub fn is_known_on(self, dialect: Dialect) -> bool {
        match dialect {
            Dialect::Ar721e => self != Self::DURESS_CODE,
            Dialect::H => ON_H.contains(&self.name),
            Dialect::E => self.in_parameters().is_some(),
        }
    }

    /// Its value in parameter block 0 of the E series, in the unit of the AR-721E. It is `None` if the block does not
    /// have the setting.
    pub fn get_from_parameters(self, block: &[u8]) -> Option<u32> {
        let (place, unit) = self.in_parameters().filter(|(place, _)| place.range().end <= block.len())?;
        Some(place.get(block) * unit)
    }

    /// Puts `value` into parameter block 0 of the E series. That keeps two of the times in one byte of whole seconds.
    pub fn set_in_parameters(self, block: &mut [u8], value: u32) {
        if let Some((place, unit)) = self.in_parameters() {
            place.set(block, value / unit);
        }
    }
}
