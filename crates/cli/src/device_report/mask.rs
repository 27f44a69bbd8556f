//! Splits a line's bytes into frames, and takes PINs, passwords and card numbers out of them.
//!
//! A masked frame is still valid, so it decodes and replays. Bytes that are not understood may hold
//! anything, so only their first few are kept.

use badgewire_proto::soyal::{Dialect, Key};
use badgewire_proto::{Decoder, Flow, Framing, Noise};
use std::collections::BTreeMap;

/// Which secrets to remove.
#[derive(Debug, Clone, Copy)]
pub struct Secrets {
    pub pins: bool,
    /// Card numbers, including barcodes and the numbers of e-cards.
    pub cards: bool,
}

impl Secrets {
    pub const ALL: Self = Self { pins: true, cards: true };

    pub fn any(self) -> bool {
        self.pins || self.cards
    }
}

/// A frame, or a run of bytes that are not a valid frame.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Piece {
    pub bytes: Vec<u8>,
    pub noise: Option<Noise>,
}

/// The dialect and the key of each Soyal controller, by its id.
pub type Controllers = BTreeMap<u8, (Dialect, Option<Key>)>;

pub trait Mask: Send {
    /// Masks one whole request. Returns the masked bytes, and the address that the request is sent to.
    fn request(&mut self, bytes: &[u8], controllers: &Controllers) -> (Vec<u8>, Option<u8>);
    fn receive(&mut self, bytes: &[u8], flow: Flow) -> Vec<Piece>;
}

/// Keeps the first `kept` bytes, and replaces the rest with `filler`.
pub fn blank(bytes: &[u8], kept: usize, filler: u8) -> Vec<u8> {
    bytes.iter().enumerate().map(|(at, &byte)| if at < kept { byte } else { filler }).collect()
}

/// Splits received bytes into masked pieces. `header_len` says how many bytes at the start of some noise are a frame
/// header. Those hold no secret, so they are kept.
pub fn pieces<F: Framing>(
    decoder: &mut Decoder<F>,
    (mut bytes, flow): (&[u8], Flow),
    secrets: Secrets,
    header_len: fn(&[u8]) -> usize,
    mut mask: impl FnMut(F::Frame, &[u8]) -> Vec<u8>,
) -> Vec<Piece> {
    let next = || {
        let piece = decoder.pull(&mut bytes, flow)?;
        Some(match piece.frame {
            Ok(frame) => Piece { bytes: mask(frame, piece.bytes), noise: None },
            Err(noise) if noise == Noise::Padding || !secrets.any() => {
                Piece { bytes: piece.bytes.into(), noise: Some(noise) }
            }
            Err(noise) => Piece { bytes: blank(piece.bytes, header_len(piece.bytes), 0), noise: Some(noise) },
        })
    };
    std::iter::from_fn(next).collect()
}

/// A family whose frames are understood without the request before them.
pub trait MaskFrames: Framing + Send {
    fn header_len(noise: &[u8]) -> usize;
    fn mask(frame: Self::Frame, wire: &[u8], secrets: Secrets) -> Vec<u8>;
    fn id(_request: &[u8]) -> Option<u8> {
        None
    }
}

pub fn stateless<F: MaskFrames + 'static>(secrets: Secrets) -> Box<dyn Mask> {
    Box::new(StatelessMask::<F> { secrets, decoder: Decoder::new() })
}

struct StatelessMask<F> {
    secrets: Secrets,
    decoder: Decoder<F>,
}

impl<F: MaskFrames> Mask for StatelessMask<F> {
    /// Neither a gateway nor a report sends a secret to these devices.
    fn request(&mut self, bytes: &[u8], _: &Controllers) -> (Vec<u8>, Option<u8>) {
        (bytes.into(), F::id(bytes))
    }

    fn receive(&mut self, bytes: &[u8], flow: Flow) -> Vec<Piece> {
        let secrets = self.secrets;
        pieces(&mut self.decoder, (bytes, flow), secrets, F::header_len, |frame, wire| {
            F::mask(frame, wire, secrets)
        })
    }
}
