//! The Emit 250 reader. It takes no commands, and repeats the frame of the e-card that rests on it.

mod ecard;
mod frame;

pub use ecard::{Ecard, Punch};
pub use frame::{FRAME_BYTES, Frames};
pub(crate) use frame::{START, read_slots, write_slots};

use crate::{Format, Serial};

/// 9600 8N2.
pub const SERIAL: Serial = Serial::new(9600, Format::EightNoneTwo);

/// Finds [`Ecard`]s in bytes as they come off the wire.
pub type Decoder = crate::Decoder<Frames>;
