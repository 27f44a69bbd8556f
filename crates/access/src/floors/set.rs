//! A set of floors.

use badgewire_messages::{Message, message};
use serde::{Deserialize, Serialize};
use std::fmt;

/// The numbers of some of a lift's floors, from 0 to 31, as its controller counts them.
#[derive(
    Debug,
    Clone,
    Copy,
    Default,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    Serialize,
    Deserialize,
    utoipa::ToSchema,
)]
#[serde(try_from = "Vec<u8>", into = "Vec<u8>")]
#[schema(value_type = Vec<u32>, example = json!([0, 3]))]
pub struct Floors(pub u32);

impl Floors {
    pub const COUNT: u8 = 32;
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(u32::MAX);

    pub(super) fn only(floor: u8) -> Self {
        Self(1_u32.checked_shl(floor.into()).unwrap_or(0))
    }

    pub(super) fn check(floor: u8) -> Result<u8, Message> {
        if floor < Self::COUNT { Ok(floor) } else { Err(message!(floor_out_of_range, floor)) }
    }

    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    pub fn contains(self, floor: u8) -> bool {
        !self.and(Self::only(floor)).is_empty()
    }

    #[must_use]
    pub fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[must_use]
    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[must_use]
    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub fn iter(self) -> impl Iterator<Item = u8> {
        (0..Self::COUNT).filter(move |&floor| self.contains(floor))
    }
}

impl FromIterator<Self> for Floors {
    fn from_iter<T: IntoIterator<Item = Self>>(all: T) -> Self {
        all.into_iter().fold(Self::NONE, Self::or)
    }
}

impl FromIterator<u8> for Floors {
    fn from_iter<T: IntoIterator<Item = u8>>(all: T) -> Self {
        all.into_iter().map(Self::only).collect()
    }
}

impl TryFrom<Vec<u8>> for Floors {
    type Error = Message;

    fn try_from(all: Vec<u8>) -> Result<Self, Message> {
        all.into_iter().map(Self::check).collect()
    }
}

impl From<Floors> for Vec<u8> {
    fn from(floors: Floors) -> Self {
        floors.iter().collect()
    }
}

/// The numbers, as in `0,3-5`.
impl fmt::Display for Floors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&super::FloorNames::default().numbers(*self))
    }
}
