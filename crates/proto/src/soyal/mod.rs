//! Soyal door controllers: the AR-721E, and the H and E series.
//!
//! There are two layers. A [`Frame`] is a node, a code and data. What those mean depends on the [`Dialect`].
//! The meaning of a reply also depends on its request, which the reply does not name. [`Command::decode`] and
//! [`Answer::decode`] find the meaning, and a [`Conversation`] pairs requests with replies for a program that
//! only listens.

mod command;
mod command_codec;
mod conversation;
mod dialect;
mod frame;
pub mod memory;
mod parameters;
mod record;
mod reply;
mod reply_codec;
mod secrets;
mod secure;
mod status;
mod tables;
mod time;
mod typed_keys;
mod user;

pub use command::{Accept, Command, Duty, Operation, Screen};
#[expect(deprecated, reason = "other programs still use the earlier name")]
pub use conversation::Heard;
pub use conversation::{Conversation, DecodedFrame, Message};
pub use dialect::{Dialect, model_name, version};
pub use frame::{Frame, Frames, Node};
pub use record::Record;
pub use reply::{Answer, Failure, Identity, Reply, Swipe};
pub use secure::Key;
pub use status::{Flag, Status};
pub use tables::{Holiday, Validity, Window, Zone};
pub use time::{Day, Time};
pub use user::{Mode, Pin, User};

use crate::{Format, Serial};
use std::time::Duration;

/// 9600 8N1.
pub const SERIAL: Serial = Serial::new(9600, Format::EightNoneOne);
/// How long a controller leaves the decision to the host after a poll (18H).
pub const HOST_MODE_TIME: Duration = Duration::from_secs(10);
/// How long a controller waits for the host's verdict on a card.
pub const VERDICT_TIME: Duration = Duration::from_millis(2500);

/// Finds [`Frame`]s of both directions, whether they are short or large, plain or secure.
pub type Decoder = crate::Decoder<Frames>;

/// The big-endian number at `at`. The caller has checked the length.
fn word(bytes: &[u8], at: usize) -> u16 {
    u16::from_be_bytes([bytes[at], bytes[at + 1]])
}

/// A card from its site code at `site` and its card code at `code`.
fn card_at(bytes: &[u8], site: usize, code: usize) -> crate::Card {
    (u32::from(word(bytes, site)) << 16 | u32::from(word(bytes, code))).into()
}

/// The site code and the card code.
fn halves(card: crate::Card) -> ([u8; 2], [u8; 2]) {
    let [.., a, b, c, d] = card.value().to_be_bytes();
    ([a, b], [c, d])
}

/// Reads `bytes` as `count` entries of `size` bytes each.
fn entries<T>(bytes: &[u8], count: usize, size: usize, read: impl Fn(&[u8]) -> T) -> Option<Vec<T>> {
    (count > 0 && bytes.len() == count * size).then(|| bytes.chunks_exact(size).map(read).collect())
}
