//! Methods that check a change and apply it to a copy of the site. Afterwards,
//! [`Site::check_new_clashes`](crate::Site::check_new_clashes) checks that no two people clash.

mod many;
mod people;
mod rename;
mod rules;

pub use many::CommonChange;
pub(crate) use people::MAX_CARDS;
pub use people::PersonChange;
pub use rules::DoorChange;

use badgewire_messages::{Code, Error, Result, message};
use serde::{Deserialize, Deserializer};

/// Deserializes a field as `Some`, even if it is null, so that null differs from a field that is left out.
fn given<'a, D: Deserializer<'a>, T: Deserialize<'a>>(from: D) -> Result<Option<T>, D::Error> {
    T::deserialize(from).map(Some)
}

pub(crate) fn check_count(what: Code, count: usize, most: usize) -> Result<()> {
    if count <= most { Ok(()) } else { Err(Error::too_large(message!(too_many, most, what))) }
}
