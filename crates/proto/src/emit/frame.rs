//! The 217-byte frame of the 250 reader.

use super::{Ecard, Punch};
use crate::decoder::Parse;
use crate::{Framing, Noise};

/// The length of every frame.
pub const FRAME_BYTES: usize = 217;
/// Every byte is XORed with this on the wire; the specification prints it as "OD".
const MASK: u8 = 0xDF;
pub(crate) const START: u8 = 0xFF ^ MASK;
const HEADER: usize = 10;
const TEXT: usize = HEADER + 3 * Ecard::SLOTS;

/// The [`Framing`] of the 250 reader.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Frames;

fn sum(wire: &[u8]) -> u8 {
    wire.iter().fold(0, |sum, b| sum.wrapping_add(b ^ MASK))
}

/// Whether a header that is right in every detail starts inside `wire`.
///
/// Lifting a card cuts its frame off, and the next frame follows at once. In one case of 256 the two parts
/// together have a valid checksum, so the checksum alone would accept punches that never happened.
fn holds_another_start(wire: &[u8]) -> bool {
    let pairs = wire[1..].iter().zip(&wire[2..]);
    let has_pair = pairs.fold(false, |found, (&a, &b)| found | ((a == START) & (b == START)));
    has_pair
        && wire[1..].windows(HEADER).any(|header| {
            header[..2] == [START; 2]
                && (header[5], header[8]) == (MASK, MASK)
                && (1..=53).contains(&(header[6] ^ MASK))
                && sum(&header[2..]) == 0
        })
}

/// Reads the slots up to the last one that is not all zero.
pub(crate) fn read_slots(bytes: &[u8]) -> Vec<Punch> {
    let used = bytes.iter().rposition(|&b| b != 0).map_or(0, |last| last / 3 + 1);
    let slots = bytes.chunks_exact(3).take(used);
    slots.map(|slot| Punch { code: slot[0], seconds: u16::from_le_bytes([slot[1], slot[2]]) }).collect()
}

pub(crate) fn write_slots(bytes: &mut [u8], punches: &[Punch]) {
    for (slot, punch) in bytes.chunks_exact_mut(3).zip(punches) {
        slot[0] = punch.code;
        slot[1..].copy_from_slice(&punch.seconds.to_le_bytes());
    }
}

impl Framing for Frames {
    type Frame = Ecard;

    // The decoder calls this for every byte of noise.
    #[inline]
    fn parse(&self, bytes: &[u8]) -> Parse<Ecard> {
        if bytes.iter().take(2).any(|&b| b != START) {
            return Parse::stray(bytes, |b| b == START);
        }
        let Some(header) = bytes.get(2..HEADER) else { return Parse::Partial };
        // If the card number ends in FFh, a second frame seems to start one byte later. That false header
        // sums to zero if the first code is FFh too. It can be recognised because the week is then in the
        // unused byte.
        let starts_late = header[7] == START && header[3] != MASK;
        if sum(header) != 0 || starts_late {
            return Parse::Bad(Noise::Checksum);
        }
        bytes.first_chunk().map_or(Parse::Partial, parse_whole)
    }
}

/// Checks and reads a frame whose header is good.
fn parse_whole(wire: &[u8; FRAME_BYTES]) -> Parse<Ecard> {
    if holds_another_start(wire) {
        return Parse::Bad(Noise::CutShort);
    }
    if sum(wire) != 0 {
        return Parse::Bad(Noise::Checksum);
    }
    let frame = wire.map(|b| b ^ MASK);
    let card = Ecard {
        number: u32::from_le_bytes([frame[2], frame[3], frame[4], 0]),
        week: frame[6],
        year: frame[7],
        punches: read_slots(&frame[HEADER..TEXT]),
        text: std::array::from_fn(|i| frame[TEXT + i]),
    };
    Parse::Frame(card, FRAME_BYTES)
}

impl Ecard {
    /// The frame as the 250 reader sends it.
    pub fn encode(&self) -> [u8; FRAME_BYTES] {
        let mut frame = [0; FRAME_BYTES];
        let [low, middle, high, _] = self.number.to_le_bytes();
        frame[..8].copy_from_slice(&[0xFF, 0xFF, low, middle, high, 0, self.week, self.year]);
        write_slots(&mut frame[HEADER..TEXT], &self.punches);
        frame[TEXT..FRAME_BYTES - 1].copy_from_slice(&self.text);
        let mut wire = frame.map(|b| b ^ MASK);
        wire[HEADER - 1] = sum(&wire[2..HEADER]).wrapping_neg() ^ MASK;
        wire[FRAME_BYTES - 1] = sum(&wire).wrapping_neg() ^ MASK;
        wire
    }
}
