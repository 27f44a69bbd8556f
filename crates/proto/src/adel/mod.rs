//! The ADEL BCR ticket reader, protocol 1.10: one reader on an RS-232 line, which acknowledges a
//! command at once, answers when it has carried it out, and also speaks unasked.
//!
//! Frames have no checksum, so only parity can reveal damage. The decoder expects seven-bit bytes, in which a
//! set top bit marks a parity error. [`check_parity`] makes such bytes.

mod command;
mod frame;
mod reply;
mod values;

pub use command::Command;
pub use frame::{Frame, Frames, MAX_TEXT, add_parity, check_parity};
pub use reply::{Io, Reading, Reply, Status};
pub use values::{Alarm, ContactlessError, Destination, Medium, Operation, Setting};

use crate::{Format, Serial};
use std::time::Duration;

/// 19200 7E1.
pub const SERIAL: Serial = Serial::new(19200, Format::SevenEvenOne);
/// The longest time between a command and its ACK or NAK.
pub const ACK_TIME: Duration = Duration::from_millis(300);
/// The longest time between an ACK and the answer.
pub const ANSWER_TIME: Duration = Duration::from_secs(20);

/// Finds [`Frame`]s of both directions.
pub type Decoder = crate::Decoder<Frames>;
