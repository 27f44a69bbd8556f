//! Frames: short or large, plain or secure.

use super::{Key, secure, word};
use crate::decoder::Parse;
use crate::{Framing, Invalid, Noise};
use std::fmt;

const SHORT: u8 = 0x7E;
const SHORT_SECURE: u8 = 0x7F;
const LARGE: [u8; 4] = [0xFF, 0x00, 0x5A, 0xA5];
const LARGE_SECURE: [u8; 4] = [0xFF, 0x00, 0x55, 0xAA];
/// LEN counts the destination, the code and two check bytes besides the data.
const OVERHEAD: usize = 4;
const MAX_SHORT_DATA: usize = 255 - OVERHEAD;
const MAX_DATA: usize = 1400;

/// A controller's address.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Node(u8);

impl Node {
    /// The broadcast address. Every controller carries the command out, and none answers.
    pub const BROADCAST: Self = Self(0xFF);

    /// Checks that `node` is 1 to 254. Address 0 belongs to the host.
    pub fn new(node: u32) -> Result<Self, Invalid> {
        Invalid::check("Soyal node", node, 1..=254).map(|node| Self(node as u8))
    }

    /// The number.
    pub fn get(self) -> u8 {
        self.0
    }

    pub(super) fn from_byte(byte: u8) -> Option<Self> {
        (byte != 0).then_some(Self(byte))
    }
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A frame of either direction. `Debug` leaves the data out, as it can hold PINs.
#[derive(Clone, PartialEq, Eq)]
pub struct Frame {
    to: u8,
    code: u8,
    pub(super) data: Vec<u8>,
    large: bool,
    counter: Option<u32>,
}

impl Frame {
    /// A plain frame to a controller, or to the host if `to` is `None`. It is short if it can be.
    pub fn new(to: Option<Node>, code: u8, data: Vec<u8>) -> Result<Self, Invalid> {
        let large = Invalid::check("number of data bytes", data.len(), 0..=MAX_DATA)? > MAX_SHORT_DATA;
        Ok(Self { to: to.map_or(0, Node::get), code, data, large, counter: None })
    }

    /// Makes it a large frame. Only the E series understands those.
    #[must_use]
    pub fn large(self) -> Self {
        Self { large: true, ..self }
    }

    /// Makes it a secure frame with this counter. Only the E series understands those.
    #[must_use]
    pub fn secure(self, counter: u32) -> Self {
        Self { counter: Some(counter), ..self }
    }

    /// The controller that it is for; `None` in a reply.
    pub fn to(&self) -> Option<Node> {
        Node::from_byte(self.to)
    }

    /// The command, reply or event code.
    pub fn code(&self) -> u8 {
        self.code
    }

    /// The bytes between the code and the check bytes.
    pub fn data(&self) -> &[u8] {
        &self.data
    }

    /// Whether it has the four-byte start and the two-byte length.
    pub fn is_large(&self) -> bool {
        self.large
    }

    /// The counter of a secure frame.
    pub fn counter(&self) -> Option<u32> {
        self.counter
    }

    /// Its bytes on the wire. A secure frame is encrypted with the default key.
    pub fn encode(&self) -> Vec<u8> {
        self.encode_with(&Key::default())
    }

    /// Its bytes on the wire. A secure frame is encrypted with `key`.
    pub fn encode_with(&self, key: &Key) -> Vec<u8> {
        let length = ((self.data.len() + OVERHEAD) as u16).to_be_bytes();
        let mut bytes = match (self.large, self.counter.is_some()) {
            (false, false) => vec![SHORT, length[1]],
            (false, true) => vec![SHORT_SECURE, length[1]],
            (true, false) => [&LARGE[..], &length].concat(),
            (true, true) => [&LARGE_SECURE[..], &length].concat(),
        };
        let body = [&[self.to, self.code], &self.data[..]].concat();
        match self.counter {
            Some(counter) => bytes.extend(secure::seal(key, counter, &body)),
            None => bytes.extend(body.iter().chain(&check_bytes(&body))),
        }
        bytes
    }
}

impl fmt::Debug for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Frame({:02X}H to {}, {} data bytes)", self.code, self.to, self.data.len())
    }
}

fn check_bytes(body: &[u8]) -> [u8; 2] {
    let (xor, sum) = body.iter().fold((0xFF, 0_u8), |(xor, sum), &b| (xor ^ b, sum.wrapping_add(b)));
    [xor, sum.wrapping_add(xor)]
}

/// The [`Framing`] of Soyal.
#[derive(Debug, Default)]
pub struct Frames {
    key: Key,
}

impl super::Decoder {
    /// Sets the key for the secure frames that follow.
    pub fn set_key(&mut self, key: Key) {
        self.framing.key = key;
    }
}

impl Framing for Frames {
    type Frame = Frame;

    fn parse(&self, bytes: &[u8]) -> Parse<Frame> {
        let starts_like = |start: [u8; 4]| start.iter().zip(bytes).all(|(a, b)| a == b);
        let (header, length, is_secure) = match *bytes {
            [start @ (SHORT | SHORT_SECURE), length, ..] => (2, usize::from(length), start == SHORT_SECURE),
            [SHORT | SHORT_SECURE] => return Parse::Partial,
            _ if !starts_like(LARGE) && !starts_like(LARGE_SECURE) => {
                return Parse::stray(bytes, |b| matches!(b, SHORT | SHORT_SECURE | 0xFF));
            }
            _ if bytes.len() < 6 => return Parse::Partial,
            // The top four bits of the length are an area code.
            _ => (6, usize::from(word(bytes, 4) & 0x0FFF), starts_like(LARGE_SECURE)),
        };
        if !(OVERHEAD..=MAX_DATA + OVERHEAD).contains(&length) {
            return Parse::Bad(Noise::Length);
        }
        let size = if is_secure { secure::sealed_size(length - 2) } else { length };
        let Some(rest) = bytes.get(header..header + size) else { return Parse::Partial };
        let frame = |body: &[u8], counter| {
            let frame =
                Frame { to: body[0], code: body[1], data: body[2..].to_vec(), large: header > 2, counter };
            Parse::Frame(frame, header + size)
        };
        if is_secure {
            return match secure::open(&self.key, rest, length - 2) {
                Ok((counter, body)) => frame(&body, Some(counter)),
                Err(reason) => Parse::Bad(reason),
            };
        }
        let (body, check) = rest.split_at(length - 2);
        if check == check_bytes(body) { frame(body, None) } else { Parse::Bad(Noise::Checksum) }
    }
}
