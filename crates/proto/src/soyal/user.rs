//! User records.

use super::{Day, Dialect, card_at, halves, word};
use crate::{Card, Invalid};
use std::fmt;

/// A PIN or password. Controllers hold it as a number; `Debug` hides it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Pin(u32);

impl Pin {
    /// Wraps the number. 0 stands for none in a user record.
    pub fn new(number: u32) -> Self {
        Self(number)
    }

    /// The number, in clear.
    pub fn number(self) -> u32 {
        self.0
    }

    pub(super) fn word(self) -> [u8; 2] {
        (self.0 as u16).to_be_bytes()
    }

    pub(super) fn at(bytes: &[u8], at: usize) -> Self {
        Self(word(bytes, at).into())
    }
}

impl fmt::Debug for Pin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Pin(hidden)")
    }
}

/// What a user must give.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Mode {
    /// Nothing lets this user in.
    #[default]
    Invalid,
    /// The card.
    Card,
    /// The card, or the user address and PIN.
    CardOrPin,
    /// The card and then the PIN.
    CardAndPin,
}

impl Mode {
    /// All four, by their value on the wire.
    pub const ALL: [Self; 4] = [Self::Invalid, Self::Card, Self::CardOrPin, Self::CardAndPin];
}

/// One slot of the user table. The default is an empty slot.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct User {
    /// Zero for none.
    pub card: Card,
    /// Zero for none.
    pub pin: Pin,
    /// What the user must give.
    pub mode: Mode,
    /// The user's time zone. Zone 0 admits at all times on the E series, and probably on the others too.
    pub zone: u8,
    /// Anti-passback applies.
    pub anti_passback: bool,
    /// The doors that the user may open, with bit 0 for the first door. The H series has no such field.
    pub doors: u16,
    /// The other bits of the mode byte, in their original positions. For the E series see [`User::EXPIRES`]
    /// and [`User::NO_FINGER`].
    pub flags: u8,
    /// E series: the last valid day, if [`User::EXPIRES`] is set.
    pub until: Day,
    /// E series: 0 to 3, compared with a zone's level.
    pub level: u8,
    /// E series: the time zone of the other ports, if they have their own.
    pub wiegand_zone: Option<u8>,
}

impl User {
    /// E series: the flag that makes the controller check the user's dates.
    pub const EXPIRES: u8 = 0x04;
    /// E series: a biometric model accepts a card without a fingerprint only if these flags are set.
    pub const NO_FINGER: u8 = 0x18;

    /// A user whose card opens every door at all times.
    pub fn with_card(card: Card, dialect: Dialect) -> Self {
        let user = Self { card, mode: Mode::Card, ..Self::default() };
        match dialect {
            Dialect::Ar721e => Self { doors: 0b11, ..user },
            Dialect::H => user,
            Dialect::E => Self { doors: 0xFFFF, flags: Self::NO_FINGER, until: Day::LAST, ..user },
        }
    }

    /// Whether the slot is unused. A controller may leave a PIN or a date in such a slot.
    pub fn is_empty(&self) -> bool {
        self.card == Card::default() && self.mode == Mode::Invalid
    }

    /// Whether a blank or unwritten chip would pass as this user's card. Such chips send 0 or
    /// FFFFFFFFh, so a user with only a PIN needs some other number for a card.
    pub fn admits_blank_card(&self) -> bool {
        let is_blank = [0, u32::MAX].map(Card::from).contains(&self.card.low_bits(32));
        is_blank && matches!(self.mode, Mode::Card | Mode::CardOrPin)
    }

    /// Whether both records belong to the same person: they have the same card, or no card and the same PIN.
    pub fn has_same_holder(&self, other: &Self) -> bool {
        self.card == other.card && (self.card != Card::default() || self.pin == other.pin)
    }

    /// The record as 83H and 87H carry it.
    pub fn to_bytes(&self, dialect: Dialect) -> Result<Vec<u8>, Invalid> {
        let bits = dialect.card_bits();
        if self.card.low_bits(bits) != self.card {
            let (card, cut) = (self.card, self.card.low_bits(bits));
            return Err(Invalid::new(format!(
                "card {card} is out of range: dialect {dialect} holds {bits} bits, so use {cut}"
            )));
        }
        let (mode, passback) = (self.mode as u8, u8::from(self.anti_passback) << 7);
        if dialect == Dialect::E {
            let zone = |zone| Invalid::check("zone", zone, 0..=63);
            let card = if self.is_empty() { u64::MAX } else { self.card.value() as u64 };
            let own_zone = u8::from(self.wiegand_zone.is_some()) << 7;
            let level =
                Invalid::check("level", self.level, 0..=3)? << 6 | zone(self.wiegand_zone.unwrap_or(0))?;
            let fields: [&[u8]; 6] = [
                &card.to_be_bytes(),
                &self.pin.0.to_be_bytes(),
                &[mode << 6 | self.flags & 0x3F, zone(self.zone)? | own_zone],
                &self.doors.to_be_bytes(),
                &self.until.0,
                &[level, passback, 0, 0, 0],
            ];
            return Ok(fields.concat());
        }
        if self.pin.0 > 0xFFFF {
            return Err(Invalid::new(format!("the PIN is out of range: use 0001 to {}", dialect.max_pin())));
        }
        let (site, code) = halves(self.card);
        let mut bytes =
            [site, code, self.pin.word(), [mode | self.flags & 0x7C | passback, self.zone]].concat();
        if dialect == Dialect::Ar721e {
            bytes.push(Invalid::check("door mask", self.doors, 0..=0xFF)? as u8);
        }
        Ok(bytes)
    }

    /// Reads a user record of any dialect. The length of `bytes` shows which dialect it is.
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let number =
            |range: std::ops::Range<usize>| bytes[range].iter().fold(0, |n, &b| n << 8 | u64::from(b));
        Some(match Dialect::from_user_bytes(bytes.len())? {
            // An empty slot has FFh in place of its card. Its other bytes vary, and in erased memory they are
            // FFh too.
            Dialect::E if bytes[4..8] == [0xFF; 4] => Self::default(),
            Dialect::Ar721e | Dialect::H
                if bytes[..4] == [0xFF; 4] && (bytes[6] == 0xFF || bytes[6] & 3 == 0) =>
            {
                Self::default()
            }
            Dialect::E => Self {
                card: number(0..8).into(),
                pin: Pin(number(8..12) as u32),
                mode: Mode::ALL[usize::from(bytes[12] >> 6)],
                flags: bytes[12] & 0x3F,
                zone: bytes[13] & 0x3F,
                wiegand_zone: (bytes[13] & 0x80 != 0).then_some(bytes[19] & 0x3F),
                doors: word(bytes, 14),
                until: Day::at(bytes, 16),
                level: bytes[19] >> 6,
                anti_passback: bytes[20] & 0x80 != 0,
            },
            _ => Self {
                card: card_at(bytes, 0, 2),
                pin: Pin::at(bytes, 4),
                mode: Mode::ALL[usize::from(bytes[6] & 3)],
                flags: bytes[6] & 0x7C,
                anti_passback: bytes[6] & 0x80 != 0,
                zone: bytes[7],
                doors: bytes.get(8).map_or(0, |&group| group.into()),
                ..Self::default()
            },
        })
    }
}
