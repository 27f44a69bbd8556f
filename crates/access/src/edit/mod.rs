//! Checked changes to a copy of the site. [`Site::check_against`](crate::Site::check_against) then
//! checks that no two people clash.

mod people;
mod rules;

pub(crate) use people::MAX_CARDS;
pub use people::PersonChange;
pub use rules::DoorChange;

use badgewire_messages::{Code, Error, Result, message};
use serde::{Deserialize, Deserializer};

/// Tells a null from a field that is left out.
fn given<'a, D: Deserializer<'a>, T: Deserialize<'a>>(from: D) -> Result<Option<T>, D::Error> {
    T::deserialize(from).map(Some)
}

fn check_room(what: Code, count: usize, most: usize) -> Result<()> {
    if count <= most { Ok(()) } else { Err(Error::too_large(message!(too_many, most, what))) }
}
