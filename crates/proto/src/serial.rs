//! Speed and character format of a serial line.

use std::fmt;
use std::num::NonZeroU32;
use std::time::Duration;

/// Data bits, parity and stop bits.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// 8N1.
    EightNoneOne,
    /// 8N2.
    EightNoneTwo,
    /// 7E1.
    SevenEvenOne,
}

/// How a family's line is set up. Each family's module has one as `SERIAL`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Serial {
    baud: u32,
    format: Format,
}

impl Serial {
    pub(crate) const fn new(baud: u32, format: Format) -> Self {
        Self { baud, format }
    }

    /// The same format at another speed.
    #[must_use]
    pub fn with_baud(self, baud: NonZeroU32) -> Self {
        Self { baud: baud.get(), ..self }
    }

    /// Bits per second.
    pub fn baud(self) -> u32 {
        self.baud
    }

    /// The character format.
    pub fn format(self) -> Format {
        self.format
    }

    /// How long `bytes` bytes take on the wire, start and stop bits included.
    pub fn time(self, bytes: usize) -> Duration {
        let bits = if self.format == Format::EightNoneTwo { 11 } else { 10 };
        Duration::from_nanos((bytes as u64).saturating_mul(bits * 1_000_000_000) / u64::from(self.baud))
    }
}

impl fmt::Display for Serial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let format = match self.format {
            Format::EightNoneOne => "8N1",
            Format::EightNoneTwo => "8N2",
            Format::SevenEvenOne => "7E1",
        };
        write!(f, "{} {format}", self.baud)
    }
}
