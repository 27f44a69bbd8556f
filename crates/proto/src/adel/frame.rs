//! ADEL frames. A frame is text between STX and ETX, or a single ACK or NAK byte. Parity can be added and
//! checked in software.

use super::values::text;
use super::{Command, Reply};
use crate::decoder::Parse;
use crate::{Framing, Invalid, Noise};

const STX: u8 = 0x02;
const ETX: u8 = 0x03;
const ACK: u8 = 0x06;
const NAK: u8 = 0x15;
/// The most characters between STX and ETX. The specification sets no limit.
pub const MAX_TEXT: usize = 512;

/// A frame of either direction.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Frame {
    /// The reader has taken a command.
    Ack,
    /// From the reader: the command was damaged or invalid. From the host: repeat the last answer.
    Nak,
    /// A command from the host. A contactless command whose text starts with `57` and a digit is decoded as a
    /// reply, because the bytes are the same.
    Command(Command),
    /// From the reader.
    Reply(Reply),
    /// Text that starts with two digits but is no message of the specification.
    Raw(String),
}

impl Frame {
    /// Its seven-bit bytes.
    pub fn encode(&self) -> Result<Vec<u8>, Invalid> {
        match self {
            Self::Ack => Ok(vec![ACK]),
            Self::Nak => Ok(vec![NAK]),
            Self::Command(command) => command.encode(),
            Self::Reply(reply) => reply.encode(),
            Self::Raw(message) => encode(message.as_bytes()),
        }
    }
}

pub(super) fn encode(message: &[u8]) -> Result<Vec<u8>, Invalid> {
    Invalid::check("message length", message.len(), 2..=MAX_TEXT)?;
    if !message.iter().all(|&b| is_text(b)) || !message[..2].iter().all(u8::is_ascii_digit) {
        return Err(Invalid::new(
            "an ADEL message is two digits and then ASCII text, without STX (02h) or ETX (03h)",
        ));
    }
    Ok([&[STX], message, &[ETX]].concat())
}

fn is_text(byte: u8) -> bool {
    byte.is_ascii() && byte != STX && byte != ETX
}

/// Puts even parity in the top bit. Sent as 8N1, the result is the same bits as 7E1.
pub fn add_parity(byte: u8) -> u8 {
    let byte = byte & 0x7F;
    byte | (byte.count_ones() as u8 & 1) << 7
}

/// Takes the parity bit off a byte received as 8N1. The top bit of the result marks an error.
pub fn check_parity(byte: u8) -> u8 {
    byte & 0x7F | (byte.count_ones() as u8 & 1) << 7
}

/// The [`Framing`] of ADEL.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Frames;

impl Framing for Frames {
    type Frame = Frame;
    // A barcode may hold the bytes of ACK and NAK.
    const LOOK_AHEAD: bool = false;

    #[inline]
    fn parse(&self, bytes: &[u8]) -> Parse<Frame> {
        let rest = match bytes {
            [ACK, ..] => return Parse::Frame(Frame::Ack, 1),
            [NAK, ..] => return Parse::Frame(Frame::Nak, 1),
            [STX, rest @ ..] => rest,
            // A byte with a parity error may have been an STX. FFh is left out, because a line that changes
            // direction can produce it.
            [0x80..=0xFE, ..] => return Parse::Damaged(Noise::Parity),
            _ => return Parse::stray(bytes, |b| matches!(b, STX | ACK | NAK | 0x80..=0xFE)),
        };
        let length = match rest.iter().take(2).position(|b| !b.is_ascii_digit()) {
            Some(at) => at,
            None => rest.iter().take(MAX_TEXT).take_while(|&&b| is_text(b)).count(),
        };
        match rest.get(length) {
            None => Parse::Partial,
            Some(&ETX) if length >= 2 => {
                let message = &rest[..length];
                let typed = Reply::parse(message)
                    .map(Frame::Reply)
                    .or_else(|| Command::parse(message).map(Frame::Command));
                Parse::Frame(typed.unwrap_or_else(|| Frame::Raw(text(message))), length + 2)
            }
            Some(&STX) => Parse::Bad(Noise::CutShort),
            Some(0x80..) => Parse::Bad(Noise::Parity),
            Some(_) if length == MAX_TEXT => Parse::Bad(Noise::Length),
            Some(_) => Parse::Bad(Noise::Content),
        }
    }
}
