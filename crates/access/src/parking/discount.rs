//! Discounts, such as the one that a shop gives its customers.

use super::{Money, Stay, Tariff};
use crate::Site;
use badgewire_messages::{Message, message, text};
use jiff::{SignedDuration, Timestamp};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::time::Duration;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Discount {
    Amount(Money),
    /// The price of this much time at the start of the stay.
    Time(Duration),
    /// A share of what is due when the discount is given.
    Percent(u8),
}

/// A discount that every cashier may give, once for each stay.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
#[serde(deny_unknown_fields)]
pub struct ShopDiscount {
    pub shop: String,
    /// An amount such as `2.00`, the first part of the stay such as `1h`, or a share of what is due such as `50%`.
    #[serde(with = "text::as_text")]
    #[schema(value_type = String)]
    pub off: Discount,
}

impl std::str::FromStr for Discount {
    type Err = Message;

    fn from_str(typed: &str) -> Result<Self, Message> {
        let percent = typed.trim().strip_suffix('%').and_then(|number| text::digits(number.trim()));
        (percent.filter(|percent| (1..=100).contains(percent)).map(Self::Percent))
            .or_else(|| typed.parse().ok().filter(|&amount| amount > Money::ZERO).map(Self::Amount))
            .or_else(|| {
                text::duration(&typed.replace(' ', "")).ok().filter(|time| time.as_secs() > 0).map(Self::Time)
            })
            .ok_or_else(|| message!(not_a_discount, text = text::shorten(typed)))
    }
}

impl fmt::Display for Discount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Amount(amount) => amount.fmt(f),
            Self::Percent(percent) => write!(f, "{percent}%"),
            Self::Time(time) => match time.as_secs() {
                seconds if seconds.is_multiple_of(3600) => write!(f, "{}h", seconds / 3600),
                seconds if seconds.is_multiple_of(60) => write!(f, "{}m", seconds / 60),
                seconds => write!(f, "{seconds}s"),
            },
        }
    }
}

impl std::str::FromStr for ShopDiscount {
    type Err = Message;

    fn from_str(typed: &str) -> Result<Self, Message> {
        let (shop, off) = typed
            .rsplit_once('=')
            .ok_or_else(|| message!(not_a_shop_and_discount, text = text::shorten(typed)))?;
        Ok(Self { shop: shop.trim().into(), off: off.parse()? })
    }
}

impl Site {
    /// What a discount is worth for this stay at the time `at`. A share is rounded in the driver's favour.
    pub fn discount_value(&self, discount: Discount, tariff: &Tariff, stay: &Stay, at: Timestamp) -> Money {
        match discount {
            Discount::Amount(amount) => amount,
            Discount::Percent(percent) => Money::from_cents(
                (self.due(stay, at).times(percent.into()) + Money::from_cents(99)).cents() / 100,
            ),
            Discount::Time(time) => {
                let until = stay.entered.checked_add(SignedDuration::from_secs(time.as_secs() as i64));
                self.price(tariff, stay.entered, until.unwrap_or(at)).amount
            }
        }
    }
}
