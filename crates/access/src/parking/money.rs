//! Exact amounts of money.

use badgewire_messages::{Message, message, text};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt;

/// An amount in the site's currency, as a decimal string such as `2.50`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, utoipa::ToSchema)]
#[schema(value_type = String, example = "2.50")]
pub struct Money(i64);

impl Money {
    pub const ZERO: Self = Self(0);

    pub fn from_cents(cents: i64) -> Self {
        Self(cents)
    }

    /// The amount in hundredths of the currency's unit.
    pub fn cents(self) -> i64 {
        self.0
    }

    pub(super) fn times(self, count: i64) -> Self {
        Self(self.0.saturating_mul(count))
    }
}

impl std::ops::Add for Money {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl std::ops::Sub for Money {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl std::iter::Sum for Money {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        all.fold(Self::ZERO, |sum, each| sum + each)
    }
}

impl std::str::FromStr for Money {
    type Err = Message;

    /// Takes a point or a comma. A third decimal is refused, because `1,000` may mean a thousand.
    fn from_str(typed: &str) -> Result<Self, Message> {
        let (whole, decimals) = typed.trim().split_once(['.', ',']).unwrap_or((typed.trim(), "0"));
        let cents = || {
            let scale = *[10, 1].get(decimals.len().checked_sub(1)?)?;
            let whole = text::digits::<i64>(whole).filter(|&whole| whole < 1_000_000_000)?;
            Some(whole * 100 + text::digits::<i64>(decimals)? * scale)
        };
        cents().map(Self).ok_or_else(|| message!(not_an_amount, text = text::shorten(typed)))
    }
}

impl fmt::Display for Money {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (sign, cents) = (if self.0 < 0 { "-" } else { "" }, self.0.unsigned_abs());
        write!(f, "{sign}{}.{:02}", cents / 100, cents % 100)
    }
}

impl Serialize for Money {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'a> Deserialize<'a> for Money {
    fn deserialize<D: Deserializer<'a>>(from: D) -> Result<Self, D::Error> {
        text::as_text::deserialize(from)
    }
}
