//! What differs between the three series, apart from the layouts of frames.

use crate::Invalid;
use std::fmt;
use std::str::FromStr;

/// A series of controllers. The same code can be harmless in one and destructive in another.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// The AR-721E, as specified.
    #[default]
    Ar721e,
    /// The AR-721H, 725H and 727H.
    H,
    /// The Ethernet series: AR-725Ev2, 821EF, 829E, 716E, and also the AR-721Ev2.
    E,
}

struct Properties {
    name: &'static str,
    users: u16,
    user_bytes: usize,
    channels: u8,
    doors: u8,
    short_data: usize,
    max_pin: u32,
    card_bits: u32,
    memory_block: usize,
}

const AR_721E: Properties = Properties {
    name: "721e",
    users: 3072,
    user_bytes: 9,
    channels: 2,
    doors: 2,
    short_data: 208,
    max_pin: 9999,
    card_bits: 32,
    memory_block: 8,
};
const H: Properties = Properties {
    name: "h",
    users: 3072,
    user_bytes: 8,
    channels: 1,
    doors: 1,
    short_data: 208,
    max_pin: 9999,
    card_bits: 32,
    memory_block: 32,
};
// Ten users and the node byte are 241 bytes. That is one more than the manual's limit, but real devices send
// such frames.
const E: Properties = Properties {
    name: "e",
    users: 16384,
    user_bytes: 24,
    channels: 2,
    doors: 16,
    short_data: 241,
    max_pin: 99_999_999,
    card_bits: 64,
    memory_block: 0,
};

impl Dialect {
    /// All of them.
    pub const ALL: &[Self] = &[Self::Ar721e, Self::H, Self::E];
    /// How many users the smaller H models hold.
    pub const SMALL_H_USERS: u16 = 1024;
    /// How many time zones the smaller H models hold, zone 0 included.
    pub const SMALL_H_ZONES: u8 = 11;

    fn properties(self) -> &'static Properties {
        match self {
            Self::Ar721e => &AR_721E,
            Self::H => &H,
            Self::E => &E,
        }
    }

    /// How many users it holds. Some H models have only the first 1024.
    pub fn users(self) -> u16 {
        self.properties().users
    }

    /// The size of one user record.
    pub fn user_bytes(self) -> usize {
        self.properties().user_bytes
    }

    /// How many door relays it has.
    pub fn channels(self) -> u8 {
        self.properties().channels
    }

    /// How many doors it can serve. On the E series this includes the doors of sub-readers.
    pub fn doors(self) -> u8 {
        self.properties().doors
    }

    /// Whether 21H has a port number for this door. No number is known for a sub-reader.
    pub fn can_switch(self, channel: u8) -> bool {
        channel < self.channels() || self == Self::E && channel == 2
    }

    /// The most data bytes in a short frame.
    pub fn short_data(self) -> usize {
        self.properties().short_data
    }

    /// The largest PIN that its keypad takes.
    pub fn max_pin(self) -> u32 {
        self.properties().max_pin
    }

    /// How many bits of a card a user record holds.
    pub fn card_bits(self) -> u32 {
        self.properties().card_bits
    }

    /// The most bytes in one 12H or 20H; 0 where memory has no addresses. H firmware before V3
    /// takes only 8.
    pub fn memory_block(self) -> usize {
        self.properties().memory_block
    }

    /// The dialect that a reader type proves, if any. No known type tells `721e` and `h` apart.
    pub fn from_reader_type(reader_type: u8) -> Option<Self> {
        (reader_type >= 0xC0).then_some(Self::E)
    }

    /// The dialect whose user records have this size.
    pub fn from_user_bytes(bytes: usize) -> Option<Self> {
        Self::ALL.iter().copied().find(|dialect| dialect.user_bytes() == bytes)
    }
}

/// The model that a reader type stands for, where the vendor's manual names it.
pub fn model_name(reader_type: u8) -> Option<&'static str> {
    const E_SERIES: [&str; 6] = ["AR-881E", "AR-725Ev2", "AR-829Ev5", "AR-821EFv5", "AR-727Ev5", "AR-721Ev2"];
    E_SERIES.get(usize::from(reader_type.checked_sub(0xC0)?)).copied()
}

/// A firmware byte as a version: 63h is `6.3`.
pub fn version(firmware: u8) -> String {
    format!("{}.{}", firmware >> 4, firmware & 0x0F)
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.properties().name)
    }
}

impl FromStr for Dialect {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let found = Self::ALL.iter().find(|dialect| dialect.properties().name.eq_ignore_ascii_case(text));
        found.copied().ok_or_else(|| Invalid::new("the dialects are 721e, h and e"))
    }
}
