//! Roger EPSO 1.1: ASCII frames on an RS-485 bus, where a reader speaks only when asked.

mod command;
mod frame;
mod reply;
mod values;

pub use command::Command;
pub use frame::{Frame, Frames, Raw};
pub use reply::{Entry, Reply, version};
pub use values::{Hold, Id, Leds, Output, Pin, Wanted};

use crate::{Format, Serial};
use std::time::Duration;

/// 9600 8N1.
pub const SERIAL: Serial = Serial::new(9600, Format::EightNoneOne);
/// How long a reader keeps a card or PIN that nobody has fetched.
pub const BUFFER_TIME: Duration = Duration::from_secs(2);
/// The least time between a command and its reply.
pub const TURN_ROUND: Duration = Duration::from_millis(2);

/// Finds [`Frame`]s of both directions.
pub type Decoder = crate::Decoder<Frames>;
