//! Codecs for four families of serial card readers: [`soyal`], [`epso`], [`adel`], and [`emit`] with
//! its [`mtr`].
//!
//! This crate does no I/O and reads no clock. Each family has typed commands and replies that
//! encode to bytes, and a [`Decoder`] that turns bytes back into frames.
//!
//! ```
//! use badgewire_proto::{Card, epso};
//!
//! let pieces = epso::Decoder::decode_all(b"\x01s12A1\x02R0000000000123456\x03u");
//! let Ok(epso::Frame::Reply(id, epso::Reply::Entry(_, entry))) = &pieces[0] else { panic!() };
//! assert_eq!(id.get(), 12);
//! assert_eq!(entry, &Some(epso::Entry::Card { card: Card::from(0x123456_u32), external: false }));
//! ```

pub mod adel;
mod card;
mod decoder;
pub mod emit;
pub mod epso;
mod invalid;
pub mod mtr;
mod serial;
pub mod soyal;

pub use card::{Card, CardError, Notation};
pub use decoder::{Decoder, Flow, Framing, Noise, Piece};
pub use invalid::Invalid;
pub use serial::{Format, Serial};
