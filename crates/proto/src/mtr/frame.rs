//! The MTR's two messages, and its commands.

use super::{Record, Status, Time};
use crate::decoder::Parse;
use crate::emit::{self, Ecard};
use crate::{Framing, Noise};

/// The length of a record.
pub const RECORD_BYTES: usize = 234;
/// The length of a status.
pub const STATUS_BYTES: usize = 59;
const RECORD: [u8; 6] = [0xFF, 0xFF, 0xFF, 0xFF, 230, b'M'];
const STATUS: [u8; 6] = [0xFF, 0xFF, 0xFF, 0xFF, 55, b'S'];

/// A command to an MTR.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Command {
    /// `/ST` asks for the status. If it arrives while a card is being read, it may damage that card's record.
    Status,
    /// `/SA` asks for every record. The MTR reads no card while it sends them.
    SpoolAll,
    /// `/SB` asks for every record from this package number on.
    SpoolFrom(u32),
    /// `/GB` asks for the record with this package number.
    Get(u32),
    /// `/NS` starts a new session.
    NewSession,
    /// `/SC` sets the clock. The MTR accepts years up to 2053.
    SetClock(Time),
    /// `/CL` erases all records, and starts the package numbers at 1 again.
    Clear,
}

impl Command {
    /// Its bytes on the wire.
    pub fn encode(self) -> Vec<u8> {
        match self {
            Self::Status => b"/ST".into(),
            Self::SpoolAll => b"/SA".into(),
            Self::SpoolFrom(package) => [&b"/SB"[..], &package.to_le_bytes()].concat(),
            Self::Get(package) => [&b"/GB"[..], &package.to_le_bytes()].concat(),
            Self::NewSession => b"/NS".into(),
            Self::SetClock(time) => [&b"/SC"[..], &time.0].concat(),
            Self::Clear => b"/CL".into(),
        }
    }
}

/// A frame of either direction.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Frame {
    /// A card that has just been read, or one from the MTR's memory.
    Record(Record),
    /// The MTR's state.
    Status(Status),
    /// A command from the host.
    Command(Command),
    /// A card from a 250 reader. Only [`AnyFrames`] finds these.
    Ecard(Ecard),
}

/// The [`Framing`] of the MTR.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Frames;

/// The [`Framing`] of a line that has an MTR or a 250 reader. It finds no commands.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct AnyFrames;

fn sum(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, &byte| sum.wrapping_add(byte))
}

fn array<const N: usize>(bytes: &[u8], at: usize) -> [u8; N] {
    std::array::from_fn(|i| bytes[at + i])
}

/// Parses a record or a status. Returns `None` if neither starts here.
fn message(bytes: &[u8]) -> Option<Parse<Frame>> {
    let starts = |header: &[u8; 6]| header.iter().zip(bytes).all(|(a, b)| a == b);
    let length = if starts(&RECORD) { RECORD_BYTES } else { starts(&STATUS).then_some(STATUS_BYTES)? };
    let Some(frame) = bytes.get(..length) else { return Some(Parse::Partial) };
    // A frame that was cut off and the frame after it have a valid checksum in one case of 256, so look for a
    // second header.
    if frame[1..].windows(6).any(|start| start == RECORD || start == STATUS) {
        return Some(Parse::Bad(Noise::CutShort));
    }
    // A damaged record can have the header of a status.
    if frame[length - 2..] != [sum(&frame[..length - 2]), 0] || length == STATUS_BYTES && frame[16] > 1 {
        return Some(Parse::Bad(Noise::Checksum));
    }
    let (mtr, time, number) = (u16::from_le_bytes(array(frame, 6)), Time(array(frame, 8)), |at| {
        u32::from_le_bytes(array(frame, at))
    });
    let frame = if length == STATUS_BYTES {
        let sessions = std::array::from_fn(|i| number(25 + 4 * i));
        Frame::Status(Status {
            mtr,
            time,
            battery_low: frame[16] == 1,
            newest: number(17),
            oldest: number(21),
            sessions,
        })
    } else {
        let (punches, text) = (emit::read_slots(&frame[26..176]), array(frame, 176));
        let card = Ecard { number: number(20) & 0xFF_FFFF, week: frame[23], year: frame[24], punches, text };
        Frame::Record(Record { mtr, time, package: number(16), card })
    };
    Some(Parse::Frame(frame, length))
}

/// Parses a command. Returns `None` if none starts here.
fn command(bytes: &[u8]) -> Option<Parse<Frame>> {
    let length = match bytes {
        [b'/']
        | [b'/', b'S' | b'G' | b'N' | b'C']
        | [b'/', b'S', b'T' | b'A', ..]
        | [b'/', b'N', b'S', ..]
        | [b'/', b'C', b'L', ..] => 3,
        [b'/', b'S' | b'G', b'B', ..] => 7,
        [b'/', b'S', b'C', ..] => 9,
        _ => return None,
    };
    let Some(bytes) = bytes.get(..length) else { return Some(Parse::Partial) };
    let command = match &bytes[1..3] {
        b"ST" => Command::Status,
        b"SA" => Command::SpoolAll,
        b"SB" => Command::SpoolFrom(u32::from_le_bytes(array(bytes, 3))),
        b"GB" => Command::Get(u32::from_le_bytes(array(bytes, 3))),
        b"NS" => Command::NewSession,
        b"SC" => Command::SetClock(Time(array(bytes, 3))),
        _ => Command::Clear,
    };
    Some(Parse::Frame(Frame::Command(command), length))
}

impl Framing for Frames {
    type Frame = Frame;

    fn parse(&self, bytes: &[u8]) -> Parse<Frame> {
        message(bytes)
            .or_else(|| command(bytes))
            .unwrap_or_else(|| Parse::stray(bytes, |b| b == 0xFF || b == b'/'))
    }
}

impl Framing for AnyFrames {
    type Frame = Frame;

    fn parse(&self, bytes: &[u8]) -> Parse<Frame> {
        message(bytes).unwrap_or_else(|| match emit::Frames.parse(bytes) {
            Parse::Frame(card, length) => Parse::Frame(Frame::Ecard(card), length),
            Parse::Partial => Parse::Partial,
            Parse::Bad(reason) | Parse::Damaged(reason) => Parse::Bad(reason),
            Parse::Stray(_) => Parse::stray(bytes, |b| b == 0xFF || b == emit::START),
        })
    }
}

fn encode_message(header: [u8; 6], mtr: u16, time: Time, body: &[u8]) -> Vec<u8> {
    let frame = [&header[..], &mtr.to_le_bytes(), &time.0, &[0, 0], body].concat();
    [&frame[..], &[sum(&frame), 0]].concat()
}

impl Record {
    /// Its bytes as the MTR sends them.
    pub fn encode(&self) -> Vec<u8> {
        let ([low, middle, high, _], mut slots) = (self.card.number.to_le_bytes(), [0; 3 * Ecard::SLOTS]);
        let head = [low, middle, high, self.card.week, self.card.year];
        emit::write_slots(&mut slots, &self.card.punches);
        let body =
            [&self.package.to_le_bytes()[..], &head, &[sum(&head).wrapping_neg()], &slots, &self.card.text];
        encode_message(RECORD, self.mtr, self.time, &body.concat())
    }
}

impl Status {
    /// Its bytes as the MTR sends them.
    pub fn encode(&self) -> Vec<u8> {
        let numbers = [self.newest, self.oldest].into_iter().chain(self.sessions).flat_map(u32::to_le_bytes);
        encode_message(
            STATUS,
            self.mtr,
            self.time,
            &Vec::from_iter([self.battery_low.into()].into_iter().chain(numbers)),
        )
    }
}
