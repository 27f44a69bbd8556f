//! Card numbers and their notations.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

/// The longest number that a card has: a ten-byte Mifare UID.
const MAX_BITS: u32 = 80;

/// A card number of up to 80 bits. It prints as `0x` and whole bytes, at least four.
///
/// ```
/// use badgewire_proto::{Card, Notation};
///
/// let card: Card = "00558:17412".parse()?;
/// assert_eq!(card.to_string(), "0x022E4404");
/// assert_eq!(card.to_notation(Notation::FacilityCard), "046,17412");
/// # Ok::<(), badgewire_proto::CardError>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Card(u128);

/// A way to write a card number. Those with a width keep only the low bits.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// `0x022E4404`; the prefix is optional when reading.
    Hex,
    /// The whole number in decimal: `0036586500`.
    Decimal,
    /// 32 bits in ten digits, as printed on EM4100 cards.
    Decimal32,
    /// 24 bits in eight digits: `03032068`.
    Decimal24,
    /// Soyal's two halves of 32 bits: `00558:17412`.
    SiteCard,
    /// 8 and 16 bits: `046,17412`.
    FacilityCard,
    /// Hex with the bytes in the other order: `0x04442E02`.
    ReversedHex,
    /// Decimal with the bytes in the other order: `0071577090`.
    ReversedDecimal,
    /// 24 bits between two parity bits.
    Wiegand26,
    /// 32 bits between two parity bits.
    Wiegand34,
}

/// Why a text is not a card number.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CardError {
    /// It fits no notation, or not the one asked for.
    #[error("it is not written like {0}")]
    Shape(&'static str),
    /// It, or a part of it, is too large for its notation.
    #[error("{0}")]
    TooLarge(&'static str),
    /// A Wiegand parity bit is wrong.
    #[error("its Wiegand parity is wrong; check the bits, and that wires D0 and D1 are not swapped")]
    Parity,
    /// A spreadsheet has changed it beyond repair.
    #[error(
        "a spreadsheet has turned it into {0}; start again from the original export and load the column as Text"
    )]
    Spreadsheet(&'static str),
}

impl Card {
    /// The number.
    pub fn value(self) -> u128 {
        self.0
    }

    /// How many bytes it prints with.
    pub fn width(self) -> usize {
        (128 - self.0.leading_zeros() as usize).div_ceil(8).max(4)
    }

    /// Keeps only the low `bits` bits, as a shorter card format does.
    #[must_use]
    pub fn low_bits(self, bits: u32) -> Self {
        Self(self.0 & ((1 << bits.min(MAX_BITS)) - 1))
    }

    /// What a reader with the other byte order reports.
    #[must_use]
    pub fn reversed(self) -> Self {
        self.reversed_in(self.width())
    }

    fn reversed_in(self, bytes: usize) -> Self {
        Self(self.0.swap_bytes() >> (128 - 8 * bytes))
    }

    /// The low `bits` bits as they arrive when Wiegand's two wires are swapped.
    #[must_use]
    pub fn inverted(self, bits: u32) -> Self {
        Self(!self.0).low_bits(bits)
    }

    /// Writes it in `notation`.
    pub fn to_notation(self, notation: Notation) -> String {
        let low = |bits| self.low_bits(bits).0;
        match notation {
            Notation::Hex => self.to_string(),
            Notation::Decimal => format!("{:010}", self.0),
            Notation::Decimal32 => format!("{:010}", low(32)),
            Notation::Decimal24 => format!("{:08}", low(24)),
            Notation::SiteCard => format!("{:05}:{:05}", low(32) >> 16, low(16)),
            Notation::FacilityCard => format!("{:03},{:05}", low(24) >> 16, low(16)),
            Notation::ReversedHex => format!("0x{:01$X}", self.reversed().0, 2 * self.width()),
            Notation::ReversedDecimal => self.reversed().to_notation(Notation::Decimal),
            Notation::Wiegand26 => wiegand(self, 12),
            Notation::Wiegand34 => wiegand(self, 16),
        }
    }

    /// Reads `text` as `notation`.
    pub fn from_notation(text: &str, notation: Notation) -> Result<Self, CardError> {
        let text = text.trim();
        if let Some(damage) = spreadsheet_damage(text) {
            return Err(CardError::Spreadsheet(damage));
        }
        let decimal = |bits, limit| number(text, 10, bits, limit, "0036586500");
        let hex = |digits: &str| number(digits, 16, MAX_BITS, TOO_LONG, "0x022E4404");
        match notation {
            Notation::Hex => hex(&hex_digits(text)),
            Notation::Decimal => decimal(MAX_BITS, TOO_LONG),
            Notation::Decimal32 => decimal(32, "32 bits end at 4294967295"),
            Notation::Decimal24 => decimal(24, "24 bits end at 16777215"),
            Notation::SiteCard => pair(text, ':', 16, "each half of site:card ends at 65535", "00558:17412"),
            Notation::FacilityCard => pair(text, ',', 8, "facility,card ends at 255,65535", "046,17412"),
            Notation::ReversedHex => {
                let digits = hex_digits(text);
                let card = hex(&digits)?;
                Ok(card.reversed_in(digits.len().div_ceil(2).clamp(3, 10)))
            }
            Notation::ReversedDecimal => decimal(MAX_BITS, TOO_LONG).map(Self::reversed),
            Notation::Wiegand26 => from_wiegand(text, 12),
            Notation::Wiegand34 => from_wiegand(text, 16),
        }
    }
}

impl Notation {
    /// The notation that `text` looks like. Bare digits could be hex too, and count as decimal.
    pub fn of(text: &str) -> Self {
        let text = text.trim();
        let bits = text
            .chars()
            .filter(|c| !c.is_whitespace())
            .try_fold(0, |n, c| matches!(c, '0' | '1').then_some(n + 1));
        match bits {
            Some(26) => Self::Wiegand26,
            Some(34) => Self::Wiegand34,
            _ if text.matches(':').count() == 1 => Self::SiteCard,
            _ if text.contains(',') => Self::FacilityCard,
            _ if text.bytes().all(|b| b.is_ascii_digit()) => Self::Decimal,
            _ => Self::Hex,
        }
    }
}

const TOO_LONG: &str = "a card number has at most 10 bytes";

fn number(
    digits: &str,
    radix: u32,
    bits: u32,
    limit: &'static str,
    example: &'static str,
) -> Result<Card, CardError> {
    if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
        return Err(CardError::Shape(example));
    }
    let value = u128::from_str_radix(digits, radix).ok().filter(|value| value >> bits == 0);
    value.map(Card).ok_or(CardError::TooLarge(limit))
}

fn pair(
    text: &str,
    mark: char,
    high_bits: u32,
    limit: &'static str,
    example: &'static str,
) -> Result<Card, CardError> {
    let (high, low) = text.split_once(mark).ok_or(CardError::Shape(example))?;
    let part = |digits: &str, bits| number(digits.trim(), 10, bits, limit, example);
    Ok(Card(part(high, high_bits)?.0 << 16 | part(low, 16)?.0))
}

/// Removes the `0x` prefix, and any spaces, colons or hyphens between whole bytes.
fn hex_digits(text: &str) -> Cow<'_, str> {
    let text = text.strip_prefix("0x").or(text.strip_prefix("0X")).unwrap_or(text);
    let bytes = text.split([' ', ':', '-']);
    if bytes.clone().all(|byte| byte.len() == 2) { bytes.collect() } else { text.into() }
}

fn spreadsheet_damage(text: &str) -> Option<&'static str> {
    if !text.contains(['+', ':', '.']) {
        return None;
    }
    let upper = text.to_ascii_uppercase();
    let only = |text: &str, marks: &str| {
        text.starts_with(|c: char| c.is_ascii_digit())
            && text.chars().all(|c| c.is_ascii_digit() || marks.contains(c))
    };
    let clock = upper.strip_suffix("AM").or(upper.strip_suffix("PM")).unwrap_or(&upper).trim_end();
    if upper.contains("E+") && only(&upper, ".,E+") {
        Some("a number with an exponent")
    } else if only(clock, ":") && clock.matches(':').count() == 2 {
        Some("a time of day")
    } else if only(text, ".") && text.contains('.') {
        Some("a decimal fraction")
    } else {
        None
    }
}

fn wiegand(card: Card, half: u32) -> String {
    let (high, low) = (card.low_bits(2 * half).0 >> half, card.low_bits(half).0);
    let width = half as usize;
    format!("{} {high:0width$b} {low:0width$b} {}", high.count_ones() % 2, 1 - low.count_ones() % 2)
}

fn from_wiegand(text: &str, half: u32) -> Result<Card, CardError> {
    const SHAPE: &str = "26 or 34 binary digits";
    let bits: String = text.split_whitespace().collect();
    if bits.len() != 2 * half as usize + 2 {
        return Err(CardError::Shape(SHAPE));
    }
    let card = Card(number(&bits, 2, MAX_BITS, TOO_LONG, SHAPE)?.0 >> 1).low_bits(2 * half);
    if wiegand(card, half).replace(' ', "") == bits { Ok(card) } else { Err(CardError::Parity) }
}

impl FromStr for Card {
    type Err = CardError;

    /// Reads the notation that [`Notation::of`] finds.
    fn from_str(text: &str) -> Result<Self, CardError> {
        Self::from_notation(text, Notation::of(text))
    }
}

impl From<u32> for Card {
    fn from(value: u32) -> Self {
        Self(value.into())
    }
}

impl From<u64> for Card {
    fn from(value: u64) -> Self {
        Self(value.into())
    }
}

impl fmt::Display for Card {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "0x{:01$X}", self.0, 2 * self.width())
    }
}

impl fmt::Debug for Card {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
