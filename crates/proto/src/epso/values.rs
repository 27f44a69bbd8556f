//! The values that EPSO commands and replies carry.

use crate::Invalid;
use std::fmt;
use std::num::NonZeroU8;
use std::time::Duration;

/// A reader's address, 0 to 99.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(u8);

impl Id {
    /// Checks the range.
    pub fn new(id: u32) -> Result<Self, Invalid> {
        Invalid::check("EPSO id", id, 0..=99).map(|id| Self(id as u8))
    }

    /// The number.
    pub fn get(self) -> u8 {
        self.0
    }

    pub(super) fn digits(self) -> [u8; 2] {
        [b'0' + self.0 / 10, b'0' + self.0 % 10]
    }

    pub(super) fn from_digits(digits: &[u8]) -> Option<Self> {
        let &[tens @ b'0'..=b'9', ones @ b'0'..=b'9'] = digits else { return None };
        Some(Self((tens - b'0') * 10 + (ones - b'0')))
    }
}

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Which buffer a poll empties.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    /// Only a card (command A1).
    Card,
    /// Only a PIN (command A2).
    Pin,
    /// A card or a PIN (command A3).
    Either,
}

impl Wanted {
    pub(super) fn code(self) -> [u8; 2] {
        [b'A', b'1' + self as u8]
    }

    pub(super) fn from_code(code: [u8; 2]) -> Option<Self> {
        [Self::Card, Self::Pin, Self::Either].into_iter().find(|wanted| wanted.code() == code)
    }
}

/// Something that a reader can switch.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Output {
    /// The buzzer (commands B0 and B1).
    Buzzer,
    /// Output 1 (commands C0 and C1).
    One,
    /// Output 2 (commands D0 and D1).
    Two,
    /// Output 3 (commands D4 and D5).
    Three,
}

impl Output {
    /// All four, in the order of their discriminants.
    pub const ALL: [Self; 4] = [Self::Buzzer, Self::One, Self::Two, Self::Three];

    pub(super) fn code(self, on: bool) -> [u8; 2] {
        let [letter, digit] = *[b"B0", b"C0", b"D0", b"D4"][self as usize];
        [letter, digit + u8::from(on)]
    }

    pub(super) fn from_code(code: [u8; 2], on: bool) -> Option<Self> {
        Self::ALL.into_iter().find(|output| output.code(on) == code)
    }
}

impl fmt::Display for Output {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["buzzer", "output 1", "output 2", "output 3"][*self as usize])
    }
}

/// How long an output stays on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Hold(pub(super) NonZeroU8);

impl Hold {
    /// On until it is switched off.
    pub const LATCHED: Self = Self(NonZeroU8::MAX);
    const UNIT: Duration = Duration::from_millis(125);

    /// A pulse of `time`, rounded to the nearest eighth of a second, and at least one eighth. More than
    /// 31.75 s is refused, because the next value on the wire means that the output stays on.
    pub fn pulse(time: Duration) -> Result<Self, Invalid> {
        if time > Self::UNIT * 254 {
            let seconds = time.as_secs_f64();
            return Err(Invalid::new(format!(
                "a pulse of {seconds} s is out of range: use 0.125 s to 31.75 s"
            )));
        }
        let units = time.div_duration_f64(Self::UNIT).round() as u8;
        Ok(Self(NonZeroU8::new(units).unwrap_or(NonZeroU8::MIN)))
    }

    /// The length of the pulse, or `None` if it latches.
    pub fn time(self) -> Option<Duration> {
        (self != Self::LATCHED).then(|| Self::UNIT * self.0.get().into())
    }
}

/// The four LEDs, when the host drives them.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Leds {
    /// Orange.
    pub system: bool,
    /// Green.
    pub open: bool,
    /// Red.
    pub armed: bool,
    /// Green.
    pub disarmed: bool,
}

impl Leds {
    /// Any value from 16 up hands the LEDs back to the reader.
    pub(super) fn value(leds: Option<Self>) -> u8 {
        leds.map_or(16, |leds| pack(&[leds.system, leds.open, leds.armed, leds.disarmed]))
    }

    pub(super) fn from_value(value: u8) -> Option<Self> {
        let [system, open, armed, disarmed] = unpack(value);
        (value < 16).then_some(Self { system, open, armed, disarmed })
    }
}

impl fmt::Display for Leds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let leds = [
            (self.system, "system"),
            (self.open, "open"),
            (self.armed, "armed"),
            (self.disarmed, "disarmed"),
        ];
        let lit: Vec<_> = leds.into_iter().filter_map(|(on, name)| on.then_some(name)).collect();
        if lit.is_empty() { f.write_str("off") } else { f.write_str(&lit.join(",")) }
    }
}

pub(super) fn pack(bits: &[bool]) -> u8 {
    bits.iter().rev().fold(0, |value, &bit| value << 1 | u8::from(bit))
}

pub(super) fn unpack<const N: usize>(value: u8) -> [bool; N] {
    std::array::from_fn(|bit| value >> bit & 1 == 1)
}

/// The keys pressed before `#`. `Debug` shows only how many.
#[derive(Clone, PartialEq, Eq)]
pub struct Pin(String);

impl Pin {
    /// What a reader sends for `#` alone.
    const EMPTY: &[u8] = b"FFFFFF";

    /// Up to six keys as the wire spells them: digits, `A` for `*`, `C` and `D` for F1 and F2.
    pub fn new(keys: &str) -> Result<Self, Invalid> {
        let fits = keys.len() <= 6 && keys.bytes().all(is_hex_digit);
        let message = "a PIN has up to 6 keys: digits, A for *, C for F1 and D for F2";
        fits.then(|| Self(keys.to_owned())).ok_or_else(|| Invalid::new(message))
    }

    /// The keys, in clear. Empty for `#` alone.
    pub fn keys(&self) -> &str {
        &self.0
    }

    pub(super) fn data(&self) -> &[u8] {
        if self.0.is_empty() { Self::EMPTY } else { self.0.as_bytes() }
    }

    pub(super) fn from_data(data: &[u8]) -> Option<Self> {
        Self::new(if data == Self::EMPTY { "" } else { str::from_utf8(data).ok()? }).ok()
    }
}

impl fmt::Debug for Pin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Pin({} keys)", self.0.len())
    }
}

/// Accepts upper case only, because the checksum cannot detect damage to the bit that tells the cases apart.
pub(super) fn is_hex_digit(byte: u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'A'..=b'F')
}

/// Parses a decimal number from 0 to 255.
pub(super) fn decimal(data: &[u8]) -> Option<u8> {
    let digit = |value: u8, b: &u8| value.checked_mul(10)?.checked_add(b.is_ascii_digit().then(|| b - b'0')?);
    if (1..=3).contains(&data.len()) { data.iter().try_fold(0, digit) } else { None }
}
