//! Holidays.

use badgewire_messages::text::{self, as_text, is_default};
use badgewire_messages::{Message, message};
use badgewire_proto::soyal;
use jiff::civil::Date;
use serde::{Deserialize, Serialize};
use std::fmt;
use std::str::FromStr;

/// The date of a holiday: `12-25` repeats every year, and `2027-03-29` happens once.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum HolidayDate {
    Yearly(soyal::Holiday),
    Once(Date),
}

impl HolidayDate {
    pub fn is_on(self, date: Date) -> bool {
        match self {
            Self::Yearly(day) => (day.month(), day.day()) == (date.month() as u8, date.day() as u8),
            Self::Once(day) => day == date,
        }
    }
}

impl FromStr for HolidayDate {
    type Err = Message;

    fn from_str(text: &str) -> Result<Self, Message> {
        let yearly = text.split_once('-').and_then(|(month, day)| text::digits(month).zip(text::digits(day)));
        match yearly {
            Some((month, day)) => soyal::Holiday::new(month, day).map(Self::Yearly).map_err(Message::from),
            None => text::date_in_any_year(text)
                .map(Self::Once)
                .map_err(|_| message!(not_a_holiday, text = text::shorten(text))),
        }
    }
}

impl fmt::Display for HolidayDate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Yearly(day) => day.fmt(f),
            Self::Once(day) => day.fmt(f),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
#[serde(deny_unknown_fields)]
pub struct Holiday {
    /// `MM-DD`, such as `12-25`, repeats every year. `YYYY-MM-DD`, such as `2027-03-29`, happens once.
    #[serde(with = "as_text")]
    #[schema(value_type = String)]
    pub date: HolidayDate,
    #[serde(default, skip_serializing_if = "is_default")]
    pub name: String,
    /// The names of the doors at which the holiday applies. If this is left out or empty, it applies at all doors.
    #[serde(default, skip_serializing_if = "is_default")]
    pub doors: Vec<String>,
}

impl Holiday {
    pub fn counts_at(&self, door: &str) -> bool {
        self.doors.is_empty() || self.doors.iter().any(|name| name == door)
    }
}
