//! The one-character fields of ADEL messages, and the settings.

use crate::Invalid;
use std::fmt;
use std::ops::RangeInclusive;

/// Defines an enum whose variants each have a character on the wire and a description.
macro_rules! coded {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $code:literal, $words:literal;)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = $words] $variant,)*
        }

        impl $name {
            pub(super) fn code(self) -> u8 {
                match self { $(Self::$variant => $code,)* }
            }

            pub(super) fn from_code(code: u8) -> Option<Self> {
                match code { $($code => Some(Self::$variant),)* _ => None }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self { $(Self::$variant => $words,)* })
            }
        }
    };
}

coded! {
    /// What went wrong, if anything.
    Alarm {
        None = b'0', "none";
        Busy = b'1', "another command is running";
        NoTicket = b'2', "no ticket is inside";
        TicketInside = b'3', "a ticket is already inside";
        AlreadyEnabled = b'4', "reading is already enabled";
        Jammed = b'7', "a ticket is jammed";
    }
}

coded! {
    /// What the reader is doing.
    Operation {
        Idle = b'0', "idle";
        Resetting = b'1', "resetting";
        Reading = b'2', "reading";
        Issuing = b'3', "moving a ticket";
    }
}

coded! {
    /// What to read, or what was read. The second barcode needs firmware configuration 05.
    Medium {
        Nothing = b'0', "nothing";
        Barcode = b'C', "barcode";
        SecondBarcode = b'c', "second barcode";
        Contactless = b'M', "contactless";
    }
}

coded! {
    /// Where the ticket goes after command 06. Feeding needs a card dispenser.
    Destination {
        Stay = b'0', "keep inside";
        Eject = b'E', "eject";
        PartlyEject = b'e', "eject, held by the roller";
        Swallow = b'B', "swallow";
        Feed = b'F', "feed from the dispenser";
    }
}

coded! {
    /// Why the contactless controller gave no answer.
    ContactlessError {
        Pending = b'1', "the contactless controller has not carried the command out yet";
        NoTicket = b'2', "no ticket is inside";
        Absent = b'3', "the contactless controller is silent or not installed";
        Damaged = b'4', "the contactless controller sent damaged data";
        TooLong = b'5', "the command is too long";
    }
}

impl std::error::Error for ContactlessError {}

/// A distance that can be set, in tenths of a millimetre. It survives a reset only if it has been stored.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// Where to read, measured from the ticket's lower edge (commands 10 and 11).
    ReadingPosition,
    /// The length of a ticket (commands 13 and 14).
    TicketLength,
    /// The distance from the sensor under the motor to the laser beam (commands 15 and 16).
    LaserPosition,
    /// The height of the barcode (commands 17 and 18).
    BarcodeHeight,
    /// Where to read the second barcode (commands 19 and 20). It needs firmware configuration 05.
    SecondPosition,
}

impl Setting {
    /// All of them, in the order of their discriminants.
    pub const ALL: &[Self] = &[
        Self::ReadingPosition,
        Self::TicketLength,
        Self::LaserPosition,
        Self::BarcodeHeight,
        Self::SecondPosition,
    ];

    /// The values that a reader accepts. If it is sent another value, it answers with its current one.
    pub fn range(self) -> RangeInclusive<u32> {
        match self {
            Self::ReadingPosition | Self::SecondPosition => 0..=999,
            Self::TicketLength => 845..=999,
            Self::LaserPosition => 0..=2000,
            Self::BarcodeHeight => 40..=999,
        }
    }

    /// Returns `tenths` if a reader accepts that value, and an error otherwise.
    pub fn check(self, tenths: u32) -> Result<u32, Invalid> {
        let [value, low, high] =
            [tenths, *self.range().start(), *self.range().end()].map(|n| f64::from(n) / 10.0);
        let message = || format!("a {self} of {value} mm is out of range: use {low} mm to {high} mm");
        self.range().contains(&tenths).then_some(tenths).ok_or_else(|| Invalid::new(message()))
    }

    /// The number of the command that sets it. The command with the next number stores it.
    pub(super) fn code(self) -> u8 {
        [10, 13, 15, 17, 19][self as usize]
    }

    pub(super) fn from_code(code: u8) -> Option<Self> {
        Self::ALL.iter().copied().find(|setting| setting.code() == code)
    }

    pub(super) fn digits(self) -> usize {
        if self == Self::LaserPosition { 5 } else { 3 }
    }

    pub(super) fn parse(self, data: &[u8]) -> Option<u32> {
        (data.len() == self.digits()).then(|| decimal(data))?
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            ["reading position", "ticket length", "laser position", "barcode height", "second position"]
                [*self as usize],
        )
    }
}

/// Parses decimal digits. The caller passes at most nine, so the result cannot overflow.
pub(super) fn decimal(digits: &[u8]) -> Option<u32> {
    digits.iter().try_fold(0, |value, b| b.is_ascii_digit().then(|| value * 10 + u32::from(b - b'0')))
}

pub(super) fn flag(code: u8) -> Option<bool> {
    matches!(code, b'0' | b'1').then_some(code == b'1')
}

pub(super) fn flags(codes: &[u8]) -> Option<[bool; 4]> {
    let &[a, b, c, d] = codes else { return None };
    Some([flag(a)?, flag(b)?, flag(c)?, flag(d)?])
}

pub(super) fn flag_code(flag: bool) -> u8 {
    b'0' + u8::from(flag)
}

pub(super) fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}
