//! Splits a line's bytes into frames, and takes PINs, passwords and card numbers out of them.
//!
//! A masked frame is still valid, so it decodes and replays. Bytes that are not understood may hold
//! anything, so only their first few are kept.

use crate::args::Protocol;
use badgewire_proto::soyal::{self, Conversation, Dialect, Key};
use badgewire_proto::{Decoder, Flow, Framing, Noise, adel, emit, epso, mtr};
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

    fn any(self) -> bool {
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

pub fn for_protocol(protocol: Protocol, secrets: Secrets) -> Box<dyn Mask> {
    match protocol {
        Protocol::Soyal => {
            Box::new(Soyal { secrets, decoder: Decoder::new(), conversations: Vec::new(), last_addressed: 0 })
        }
        Protocol::Epso => Box::new(StatelessMask::<epso::Frames> { secrets, decoder: Decoder::new() }),
        Protocol::Adel => Box::new(StatelessMask::<adel::Frames> { secrets, decoder: Decoder::new() }),
        Protocol::Emit | Protocol::Mtr => {
            Box::new(StatelessMask::<mtr::AnyFrames> { secrets, decoder: Decoder::new() })
        }
    }
}

/// Keeps the first `kept` bytes, and replaces the rest with `filler`.
fn blank(bytes: &[u8], kept: usize, filler: u8) -> Vec<u8> {
    bytes.iter().enumerate().map(|(at, &byte)| if at < kept { byte } else { filler }).collect()
}

/// Splits received bytes into masked pieces. `header_len` says how many bytes at the start of some noise are a frame
/// header. Those hold no secret, so they are kept.
fn pieces<F: Framing>(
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

struct Soyal {
    secrets: Secrets,
    decoder: soyal::Decoder,
    /// One conversation for each dialect, because the dialects have their PINs at different places in a frame.
    conversations: Vec<(Dialect, Conversation)>,
    /// The index of the conversation that got the last request.
    last_addressed: usize,
}

impl Soyal {
    fn header_len(noise: &[u8]) -> usize {
        if matches!(noise, [0x7E, _, 0x00, ..]) { 4 } else { 0 }
    }

    /// Masks one frame. A secure frame is encoded again as a plain one, so that the report can be read without the
    /// key.
    fn mask_frame(conversation: Option<&mut Conversation>, frame: soyal::Frame, secrets: Secrets) -> Vec<u8> {
        let masked = match conversation {
            Some(conversation) => conversation.hear(&frame).without_pins,
            None => Self::conversation(Dialect::default(), secrets).hear(&frame).without_pins,
        };
        let frame = masked.filter(|_| secrets.any()).unwrap_or(frame);
        let plain = soyal::Frame::new(frame.to(), frame.code(), frame.data().into());
        plain.map_or(Vec::new(), |plain| if frame.is_large() { plain.large() } else { plain }.encode())
    }

    fn conversation(dialect: Dialect, secrets: Secrets) -> Conversation {
        let conversation = Conversation::new(dialect);
        if secrets.cards { conversation.hiding_cards(!secrets.pins) } else { conversation }
    }
}

impl Mask for Soyal {
    fn request(&mut self, bytes: &[u8], controllers: &Controllers) -> (Vec<u8>, Option<u8>) {
        // A wrong key can decode to a valid frame by chance. So a secure frame is accepted only if it is addressed
        // to the controller that owns the key.
        let keys = controllers.iter().filter_map(|(&id, controller)| Some((Some(id), controller.1.clone()?)));
        let decode = |(owner, key): (Option<u8>, Key)| {
            self.decoder = Decoder::new();
            self.decoder.set_key(key);
            let frame = self.decoder.pull(&mut &bytes[..], Flow::End)?.frame.ok()?;
            let is_right =
                frame.counter().is_none() || owner.is_some() && owner == frame.to().map(soyal::Node::get);
            is_right.then_some(frame)
        };
        let Some(frame) = keys.chain([(None, Key::default())]).find_map(decode) else {
            return (blank(bytes, 0, 0), None);
        };
        let id = frame.to().map(soyal::Node::get);
        let dialect =
            id.and_then(|id| controllers.get(&id)).map_or(Dialect::default(), |controller| controller.0);
        self.last_addressed =
            self.conversations.iter().position(|known| known.0 == dialect).unwrap_or_else(|| {
                self.conversations.push((dialect, Self::conversation(dialect, self.secrets)));
                self.conversations.len() - 1
            });
        (Self::mask_frame(Some(&mut self.conversations[self.last_addressed].1), frame, self.secrets), id)
    }

    fn receive(&mut self, bytes: &[u8], flow: Flow) -> Vec<Piece> {
        let (secrets, mut last_addressed) = (self.secrets, self.conversations.get_mut(self.last_addressed));
        pieces(&mut self.decoder, (bytes, flow), secrets, Self::header_len, |frame, _| {
            Self::mask_frame(
                last_addressed.as_mut().map(|last_addressed| &mut last_addressed.1),
                frame,
                secrets,
            )
        })
    }
}

/// A family whose frames are understood without the request before them.
trait Family: Framing + Send {
    fn header_len(noise: &[u8]) -> usize;
    fn mask(frame: Self::Frame, wire: &[u8], secrets: Secrets) -> Vec<u8>;
    fn id(_request: &[u8]) -> Option<u8> {
        None
    }
}

struct StatelessMask<F> {
    secrets: Secrets,
    decoder: Decoder<F>,
}

impl<F: Family> Mask for StatelessMask<F> {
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

impl Family for epso::Frames {
    fn header_len(noise: &[u8]) -> usize {
        if noise.starts_with(b"\x01s") { 7 } else { 0 }
    }

    fn mask(frame: epso::Frame, wire: &[u8], secrets: Secrets) -> Vec<u8> {
        use epso::{Entry, Frame, Raw, Reply};
        let masked = match frame {
            Frame::Reply(id, Reply::Entry(wanted, Some(Entry::Card { external, .. }))) if secrets.cards => {
                Some(
                    Reply::Entry(wanted, Some(Entry::Card { card: Default::default(), external })).encode(id),
                )
            }
            Frame::Reply(id, Reply::Raw(raw)) if secrets.any() => {
                let text =
                    format!("{}{}", String::from_utf8_lossy(&raw.code()), "0".repeat(raw.data().len()));
                Some(Raw::new(&text).map_or(Vec::new(), |raw| Reply::Raw(raw).encode(id)))
            }
            frame => frame.without_pin().filter(|_| secrets.pins).map(|frame| frame.encode()),
        };
        masked.unwrap_or_else(|| wire.into())
    }

    fn id(request: &[u8]) -> Option<u8> {
        str::from_utf8(request.get(2..4)?).ok()?.parse().ok()
    }
}

impl Family for adel::Frames {
    fn header_len(noise: &[u8]) -> usize {
        if noise.starts_with(b"\x02") { 5 } else { 0 }
    }

    fn mask(frame: adel::Frame, wire: &[u8], secrets: Secrets) -> Vec<u8> {
        use adel::{Frame, Reply};
        // STX and the four digits of the code are always kept. A reading also keeps its medium and alarm, and a
        // contactless reply keeps its result.
        let kept = match frame {
            Frame::Reply(Reply::Inserted(_) | Reply::Read(_)) if secrets.cards => 7,
            Frame::Reply(Reply::Contactless(_)) if secrets.any() => 6,
            Frame::Raw(_) if secrets.any() => 5,
            _ => return wire.into(),
        };
        let (text, end) = wire.split_at(wire.len().saturating_sub(1));
        [&blank(text, kept, b'0'), end].concat()
    }
}

impl Family for mtr::AnyFrames {
    fn header_len(_: &[u8]) -> usize {
        0
    }

    fn mask(frame: mtr::Frame, wire: &[u8], secrets: Secrets) -> Vec<u8> {
        // Some clubs write the owner's name into a card's text.
        let anonymous = |mut card: emit::Ecard| {
            card.number = 0;
            card.text.fill(b' ');
            card
        };
        match frame {
            mtr::Frame::Ecard(card) if secrets.cards => anonymous(card).encode().into(),
            mtr::Frame::Record(stored) if secrets.cards => {
                mtr::Record::new(stored.mtr, stored.time, stored.package, anonymous(stored.card)).encode()
            }
            _ => wire.into(),
        }
    }
}
