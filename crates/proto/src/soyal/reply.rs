//! What a controller answers.

use super::{Day, Dialect, Duty, Holiday, Node, Pin, Record, Status, Time, User, Validity, Zone};
use crate::Card;
use std::fmt;

/// A reply and who sent it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Answer {
    /// The sender. A bare NACK, a [`Failure`] and zones on the E series do not name it.
    pub node: Option<Node>,
    /// What it says.
    pub reply: Reply,
}

/// The content of a reply. `Debug` shows memory and unexplained data in clear.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reply {
    /// Code 04h: the command was carried out. After 25H it means that the log is empty.
    Ack(Option<Status>),
    /// Code 05h: the command was refused.
    Nack(Option<Status>),
    /// Codes 06h to 0Ch: the command failed for this reason.
    Failed(Failure),
    /// After 18H: nobody is waiting. The oldest record may be included, and stays in the log. An answer to
    /// 21H that includes a record is also decoded as this.
    Idle(Status, Option<Record>),
    /// After 18H: a card waits for a verdict.
    Card(Swipe),
    /// After 18H: typed keys wait for a verdict.
    Keys {
        /// What was typed, as a number.
        value: Pin,
        /// Whether the keypad is in mode 8, where people type a PIN of four keys. In mode 4 they type a user
        /// address of five keys.
        mode_8: bool,
    },
    /// After 18H on the E series: the PIN that 09H asked for.
    PinGiven {
        /// The user's address.
        user: u16,
        /// What was typed.
        pin: Pin,
    },
    /// After 21H: the state of the relays and inputs.
    Status(Status),
    /// After 24H: the time, and what the controller tells about itself.
    Clock(Time, Option<Identity>),
    /// After 25H: a record from the log.
    Record(Record),
    /// After 25H on the E series: the state of the log.
    LogPointers {
        /// How many records wait.
        count: u32,
        /// Where the next one will be written.
        head: u32,
        /// Where the oldest one is.
        tail: u32,
    },
    /// After 12H on `721e` and `h`: the bytes that were read.
    Memory(Vec<u8>),
    /// After 12H on `e`: the block that was asked for, and its bytes.
    Parameters(u8, Vec<u8>),
    /// After 87H: the users, and the dialect that has records of this size.
    Users(Vec<User>, Dialect),
    /// After 2AH on the E series: the time zones that were read.
    Zones(Vec<Zone>),
    /// After 2CH on the E series: the holidays that were read. An unused place is `None`.
    Holidays(Vec<Option<Holiday>>),
    /// After 88H on `721e`: the users' dates.
    Validity(Vec<Validity>),
    /// After 2BH on the E series: the users' first valid days.
    StartDays(Vec<Day>),
    /// 03h with data that has no known layout, or whose request is not known.
    Data(Vec<u8>),
    /// Any other code, with all its data.
    Raw(u8, Vec<u8>),
}

/// A card that waits for a verdict.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Swipe {
    /// The low 32 bits of the card number, which are the bits that the user table holds.
    pub card: Card,
    /// Bits 39 to 32 of an EM4100 card.
    pub top: u8,
    /// Which of the two doors of an AR-721E read it. The other series do not say.
    pub channel: u8,
    /// H and E series: bit 7 of Data 9 is set. On `h` this marks the Wiegand port, which is usually
    /// the exit reader. On `e` it does not tell the door.
    pub is_from_wiegand: bool,
    /// What the swipe counts as for time and attendance.
    pub duty: Duty,
    /// The number last typed before a card.
    pub typed: Pin,
}

/// What a controller tells about itself in its answer to 24H.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Identity {
    /// The firmware version. 63h is version 6.3.
    pub firmware: u8,
    /// The door number.
    pub door: u16,
    /// The firmware variant. 0 is the standard firmware.
    pub variant: u8,
    /// The reader type. The specification's shorter form of the reply does not have it.
    pub reader_type: Option<u8>,
}

/// The echo codes that report a failure.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// 06h: authentication failed.
    AuthenticationFailed = 0x06,
    /// 07h: no card is on the reader.
    NoTag,
    /// 08h: the host has not logged in.
    NotLoggedIn,
    /// 09h: the card's block has a wrong CRC.
    BlockCrc,
    /// 0Ah: there has been no authentication.
    NotAuthenticated,
    /// 0Bh: the authentication layer was rejected.
    LayerRejected,
    /// 0Ch, on the E series: the command needs a secure frame.
    SecurityLevel,
}

impl Failure {
    pub(super) fn from_code(code: u8) -> Option<Self> {
        use Failure::*;
        let all = [
            AuthenticationFailed,
            NoTag,
            NotLoggedIn,
            BlockCrc,
            NotAuthenticated,
            LayerRejected,
            SecurityLevel,
        ];
        all.into_iter().find(|&failure| failure as u8 == code)
    }
}

impl std::error::Error for Failure {}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::AuthenticationFailed => "authentication failed",
            Self::NoTag => "no card is on the reader",
            Self::NotLoggedIn => "not logged in",
            Self::BlockCrc => "the card's block has a wrong CRC",
            Self::NotAuthenticated => "not authenticated",
            Self::LayerRejected => "the authentication layer was rejected",
            Self::SecurityLevel => "wrong security level",
        })
    }
}
