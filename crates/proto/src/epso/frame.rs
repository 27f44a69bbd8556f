//! EPSO frames. A frame is SOH, a type, an id, a code, STX, the data, ETX and a checksum.

use super::{Command, Entry, Id, Reply};
use crate::decoder::Parse;
use crate::{Framing, Invalid, Noise};

const SOH: u8 = 0x01;
const STX: u8 = 0x02;
const ETX: u8 = 0x03;
const HEADER: usize = 7;
/// The longest data in the specification is a card's 17 characters.
const MAX_DATA: usize = 32;

/// A frame of either direction, with the id of its reader.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Frame {
    /// From the host.
    Command(Id, Command),
    /// From the reader.
    Reply(Id, Reply),
}

impl Frame {
    /// Its bytes on the wire.
    pub fn encode(&self) -> Vec<u8> {
        match self {
            Self::Command(id, command) => command.encode(*id),
            Self::Reply(id, reply) => reply.encode(*id),
        }
    }

    /// The same frame with every key of its PIN replaced by `0`, if it holds a PIN.
    pub fn without_pin(&self) -> Option<Self> {
        let Self::Reply(id, Reply::Entry(wanted, Some(Entry::Pin(pin)))) = self else { return None };
        let zeros = super::Pin::new(&"0".repeat(pin.keys().len())).ok()?;
        Some(Self::Reply(*id, Reply::Entry(*wanted, Some(Entry::Pin(zeros)))))
    }
}

/// A function code and its data, with no meaning attached.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Raw(String);

impl Raw {
    /// `text` is the code, a capital and a digit, and then up to 32 printable characters of data.
    pub fn new(text: &str) -> Result<Self, Invalid> {
        match text.as_bytes() {
            [b'A'..=b'Z', b'0'..=b'9', data @ ..]
                if data.len() <= MAX_DATA && data.iter().all(|&b| is_text(b)) =>
            {
                Ok(Self(text.to_owned()))
            }
            _ => {
                Err(Invalid::new("an EPSO command is a code such as E1, then up to 32 printable characters"))
            }
        }
    }

    /// The function code.
    pub fn code(&self) -> [u8; 2] {
        [self.0.as_bytes()[0], self.0.as_bytes()[1]]
    }

    /// What follows the code.
    pub fn data(&self) -> &str {
        &self.0[2..]
    }
}

fn is_text(byte: u8) -> bool {
    matches!(byte, b' '..=b'~')
}

fn checksum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, b| sum ^ b) | 0x20
}

pub(super) fn encode(sender: u8, id: Id, code: [u8; 2], data: &[u8]) -> Vec<u8> {
    let mut bytes = [&[SOH, sender][..], &id.digits(), &code, &[STX], data, &[ETX]].concat();
    bytes.push(checksum(&bytes));
    bytes
}

/// The [`Framing`] of EPSO.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Frames;

impl Framing for Frames {
    type Frame = Frame;

    fn parse(&self, bytes: &[u8]) -> Parse<Frame> {
        let (sender, id, code, rest) = match *bytes {
            [
                SOH,
                sender @ (b'S' | b's'),
                tens,
                ones,
                letter @ b'A'..=b'Z',
                digit @ b'0'..=b'9',
                STX,
                ref rest @ ..,
            ] => {
                let Some(id) = Id::from_digits(&[tens, ones]) else { return Parse::Bad(Noise::Content) };
                (sender, id, [letter, digit], rest)
            }
            [SOH, ..] if bytes.len() < HEADER => return Parse::Partial,
            [SOH, ..] => return Parse::Bad(Noise::Content),
            _ => return Parse::stray(bytes, |b| b == SOH),
        };
        let (data, tail) = rest.split_at(rest.iter().take(MAX_DATA).take_while(|&&b| is_text(b)).count());
        let length = HEADER + data.len() + 2;
        match *tail {
            [] | [ETX] => return Parse::Partial,
            [ETX, sum, ..] if sum == checksum(&bytes[..length - 1]) => {}
            [ETX, ..] => return Parse::Bad(Noise::Checksum),
            [SOH, ..] => return Parse::Bad(Noise::CutShort),
            _ if data.len() == MAX_DATA => return Parse::Bad(Noise::Length),
            _ => return Parse::Bad(Noise::Content),
        }
        let raw = || Raw(code.iter().chain(data).map(|&b| char::from(b)).collect());
        // The checksum misses damage to bit 5, so a known reply must have exactly its alphabet.
        let is_known = || Command::parse(code, b"01").is_some();
        let frame = match sender {
            b'S' => match Command::parse(code, data) {
                Some(command) => Frame::Command(id, command),
                // This may be a reply with a PIN, in which damage has turned the "s" into "S".
                None if code[0] == b'A' && is_known() => return Parse::Bad(Noise::Content),
                None if is_known() && !data.iter().all(u8::is_ascii_digit) => {
                    return Parse::Bad(Noise::Content);
                }
                None => Frame::Command(id, Command::Raw(raw())),
            },
            _ => match Reply::parse(code, data) {
                Some(reply) => Frame::Reply(id, reply),
                None if is_known() => return Parse::Bad(Noise::Content),
                None => Frame::Reply(id, Reply::Raw(raw())),
            },
        };
        Parse::Frame(frame, length)
    }
}
