//! What a host sends.

use super::values::decimal;
use super::{Hold, Id, Leds, Output, Raw, Wanted};
use std::num::NonZeroU8;

/// A command to one reader.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Command {
    /// A1, A2 or A3 fetches a card or PIN, which the reader then forgets. The reader ignores the number.
    Poll(Wanted, u8),
    /// B0, C0, D0 or D4 switches an output off.
    Off(Output),
    /// B1, C1, D1 or D5 switches an output on.
    On(Output, Hold),
    /// E0 asks for inputs 1 and 2, the buzzer, and outputs 1 and 2.
    PrimaryIo,
    /// E1 asks for the firmware version.
    Version,
    /// E3 gives the reader a new id. The reply comes from the new id.
    SetId(Id),
    /// E8 sets the LEDs. `None` gives control of them back to the reader.
    Leds(Option<Leds>),
    /// E9 asks for input 3 and output 3.
    SecondaryIo,
    /// Any other command in a valid frame.
    Raw(Raw),
}

impl Command {
    /// The two characters of the function code.
    pub fn code(&self) -> [u8; 2] {
        match self {
            Self::Poll(wanted, _) => wanted.code(),
            Self::Off(output) => output.code(false),
            Self::On(output, _) => output.code(true),
            Self::PrimaryIo => *b"E0",
            Self::Version => *b"E1",
            Self::SetId(_) => *b"E3",
            Self::Leds(_) => *b"E8",
            Self::SecondaryIo => *b"E9",
            Self::Raw(raw) => raw.code(),
        }
    }

    /// The frame that sends it to reader `id`.
    pub fn encode(&self, id: Id) -> Vec<u8> {
        let data = match self {
            Self::Poll(_, number) => number.to_string().into_bytes(),
            Self::On(_, hold) => hold.0.to_string().into_bytes(),
            Self::SetId(new) => new.digits().to_vec(),
            Self::Leds(leds) => Leds::value(*leds).to_string().into_bytes(),
            Self::Raw(raw) => raw.data().into(),
            Self::Off(_) | Self::PrimaryIo | Self::Version | Self::SecondaryIo => Vec::new(),
        };
        super::frame::encode(b'S', id, self.code(), &data)
    }

    /// `None` if the code is unknown or the data does not fit it.
    pub(super) fn parse(code: [u8; 2], data: &[u8]) -> Option<Self> {
        if let Some(wanted) = Wanted::from_code(code) {
            return Some(Self::Poll(wanted, decimal(data)?));
        }
        if let Some(output) = Output::from_code(code, true) {
            return Some(Self::On(output, Hold(NonZeroU8::new(decimal(data)?)?)));
        }
        // A reader ignores data on the commands that take none.
        Some(match &code {
            b"E0" => Self::PrimaryIo,
            b"E1" => Self::Version,
            b"E3" => Self::SetId(Id::from_digits(data)?),
            b"E8" => Self::Leds(Leds::from_value(decimal(data)?)),
            b"E9" => Self::SecondaryIo,
            _ => Self::Off(Output::from_code(code, false)?),
        })
    }
}
