//! What a reader answers.

use super::values::{is_hex_digit, pack, unpack};
use super::{Command, Hold, Id, Leds, Output, Pin, Raw, Wanted};
use crate::Card;

/// What a person gave a reader.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Entry {
    /// A card.
    Card {
        /// Its number; the wire carries 64 bits.
        card: Card,
        /// It was read on the external reader, usually the other side of the door.
        external: bool,
    },
    /// A PIN.
    Pin(Pin),
}

/// A reader's answer, with the function code of its command.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reply {
    /// The answer to A1, A2 or A3: the card or PIN, if the reader had one.
    Entry(Wanted, Option<Entry>),
    /// The answer to B0, C0, D0 or D4: the output is off.
    Off(Output),
    /// The answer to B1, C1, D1 or D5: the output is on.
    On(Output, Hold),
    /// The answer to E0.
    PrimaryIo {
        /// Inputs 1 and 2.
        inputs: [bool; 2],
        /// The buzzer, and outputs 1 and 2.
        outputs: [bool; 3],
    },
    /// The answer to E1. The text `11` means version 1.1.
    Version(String),
    /// The answer to E3: the reader's new id.
    IdSet(Id),
    /// The answer to E8, which repeats the command's value.
    Leds(Option<Leds>),
    /// The answer to E9.
    SecondaryIo {
        /// Input 3.
        input: bool,
        /// Output 3.
        output: bool,
    },
    /// An answer with a code that the specification does not have.
    Raw(Raw),
}

impl Reply {
    /// The two characters of the function code.
    pub fn code(&self) -> [u8; 2] {
        match self {
            Self::Entry(wanted, _) => wanted.code(),
            Self::Off(output) => output.code(false),
            Self::On(output, _) => output.code(true),
            Self::PrimaryIo { .. } => *b"E0",
            Self::Version(_) => *b"E1",
            Self::IdSet(_) => *b"E3",
            Self::Leds(_) => *b"E8",
            Self::SecondaryIo { .. } => *b"E9",
            Self::Raw(raw) => raw.code(),
        }
    }

    /// The frame in which reader `id` sends it.
    pub fn encode(&self, id: Id) -> Vec<u8> {
        let data = match self {
            Self::Entry(_, None) | Self::Off(_) => Vec::new(),
            Self::Entry(_, Some(Entry::Pin(pin))) => pin.data().to_vec(),
            Self::Entry(_, Some(Entry::Card { card, external })) => {
                format!("{}{:016X}", if *external { 'T' } else { 'R' }, card.low_bits(64).value())
                    .into_bytes()
            }
            Self::On(_, hold) => hold.0.to_string().into_bytes(),
            // Bit 0 of the inputs is reserved.
            Self::PrimaryIo { inputs, outputs } => vec![b'0' + (pack(inputs) << 1), b'0' + pack(outputs)],
            Self::Version(version) => version.clone().into_bytes(),
            Self::IdSet(new) => new.digits().to_vec(),
            Self::Leds(leds) => Leds::value(*leds).to_string().into_bytes(),
            Self::SecondaryIo { input, output } => vec![b'0' + u8::from(*input), b'0' + u8::from(*output)],
            Self::Raw(raw) => raw.data().into(),
        };
        super::frame::encode(b's', id, self.code(), &data)
    }

    /// `None` if the code is unknown or the data does not fit it.
    pub(super) fn parse(code: [u8; 2], data: &[u8]) -> Option<Self> {
        if let Some(wanted) = Wanted::from_code(code) {
            let entry = match data {
                [] => None,
                [reader @ (b'R' | b'T'), digits @ ..] if wanted != Wanted::Pin => {
                    Some(Entry::Card { card: card(digits)?, external: *reader == b'T' })
                }
                _ if wanted != Wanted::Card => Some(Entry::Pin(Pin::from_data(data)?)),
                _ => return None,
            };
            return Some(Self::Entry(wanted, entry));
        }
        Some(match (&code, data) {
            (b"E0", &[inputs @ b'0'..=b'7', outputs @ b'0'..=b'7']) => {
                Self::PrimaryIo { inputs: unpack(inputs >> 1), outputs: unpack(outputs) }
            }
            (b"E9", &[input @ (b'0' | b'1'), output @ (b'0' | b'1')]) => {
                Self::SecondaryIo { input: input == b'1', output: output == b'1' }
            }
            (b"E1", [_, ..]) => Self::Version(String::from_utf8_lossy(data).into_owned()),
            // All other replies repeat the data of their command.
            _ => match Command::parse(code, data)? {
                Command::Off(output) => Self::Off(output),
                Command::On(output, hold) => Self::On(output, hold),
                Command::SetId(new) => Self::IdSet(new),
                Command::Leds(leds) => Self::Leds(leds),
                _ => return None,
            },
        })
    }
}

/// The text of [`Reply::Version`] as people write it: `11` is `1.1`.
pub fn version(version: &str) -> String {
    match *version.as_bytes() {
        [major @ b'0'..=b'9', minor @ b'0'..=b'9'] => format!("{}.{}", char::from(major), char::from(minor)),
        _ => version.to_owned(),
    }
}

fn card(digits: &[u8]) -> Option<Card> {
    if digits.len() != 16 || !digits.iter().all(|&b| is_hex_digit(b)) {
        return None;
    }
    u64::from_str_radix(str::from_utf8(digits).ok()?, 16).ok().map(Card::from)
}
