//! Records of a controller's event log.

use super::{Dialect, Node, Pin, Time, card_at, halves, word};
use crate::Card;
use std::fmt;

// Offsets count from the frame's start byte, as the manuals do.
const CODE: usize = 3;
const NODE: usize = 4;
const TIME: usize = 5;
const PORT: usize = 12;
const USER: usize = 13;
const DUTY: usize = 15;
const ALARM: usize = 16;
const LEVEL: usize = 18;
const SITE: usize = 19;
const DOOR: usize = 21;
const CARD: usize = 23;
const PIN: usize = 27;
const END: usize = 29;
const END_ON_E: usize = 33;

/// One event from the log. It keeps its bytes, so an unknown code or a wrong clock loses nothing.
#[derive(Clone, PartialEq, Eq)]
pub struct Record(Vec<u8>);

impl Record {
    /// A wrong PIN.
    pub const WRONG_PIN: u8 = 1;
    /// A card that is not in the table.
    pub const UNKNOWN_CARD: u8 = 3;
    /// Outside the user's time zone.
    pub const OUTSIDE_ZONE: u8 = 4;
    /// Not this user's door.
    pub const WRONG_DOOR: u8 = 5;
    /// Outside the user's dates.
    pub const EXPIRED: u8 = 6;
    /// E series: a wrong PIN after a card.
    pub const WRONG_PIN_AFTER_CARD: u8 = 8;
    /// E series: somebody has pressed the duress button.
    pub const DURESS_BUTTON: u8 = 9;
    /// E series: let in by card and PIN.
    pub const GRANTED_BY_BOTH: u8 = 10;
    /// Let in.
    pub const GRANTED: u8 = 11;
    /// The door was armed.
    pub const ARMED: u8 = 14;
    /// The door was disarmed.
    pub const DISARMED: u8 = 15;
    /// The exit button was pressed.
    pub const EXIT_BUTTON: u8 = 16;
    /// An alarm, such as a forced door.
    pub const ALARM: u8 = 17;
    /// Somebody has typed the controller's duress code.
    pub const DURESS: u8 = 21;
    /// E series: switched on.
    pub const POWER_ON: u8 = 24;
    /// Let in by PIN.
    pub const GRANTED_BY_PIN: u8 = 28;
    /// Refused by anti-passback.
    pub const PASSBACK: u8 = 30;
    /// E series: one of the controller's readers has stopped answering it.
    pub const READER_OFFLINE: u8 = 31;

    /// The size of the shortest record, from the code to the last data byte.
    pub(super) const BYTES: usize = END - CODE;

    /// A record with no user or card.
    pub fn new(dialect: Dialect, node: Node, code: u8, time: Time, port: u8, door: u8) -> Self {
        let end = if dialect == Dialect::E { END_ON_E } else { END };
        Self(vec![0; end - CODE])
            .with(CODE, &[code, node.get()])
            .with(TIME, &time.0)
            .with(PORT, &[port])
            .with(DOOR, &[door])
    }

    /// Adds the card. In the record of an unknown card, the card's low half also takes the place of the
    /// user's address.
    #[must_use]
    pub fn with_card(self, card: Card) -> Self {
        let (site, code) = halves(card);
        let record = self.with(SITE, &site).with(CARD, &code);
        if record.code() == Self::UNKNOWN_CARD { record.with(USER, &code) } else { record }
    }

    /// Adds the user's address.
    #[must_use]
    pub fn with_user(self, address: u16) -> Self {
        self.with(USER, &address.to_be_bytes())
    }

    /// Adds the PIN that was typed.
    #[must_use]
    pub fn with_pin(self, pin: Pin) -> Self {
        if self.0.len() > Self::BYTES {
            self.with(END, &pin.number().to_be_bytes())
        } else {
            self.with(PIN, &pin.word())
        }
    }

    /// Adds the duty code. The E series has a sub-code in its place.
    #[must_use]
    pub fn with_duty(self, duty: super::Duty) -> Self {
        self.with(DUTY, &[(duty as u8) << 5])
    }

    /// Marks an alarm as a forced door.
    #[must_use]
    pub fn with_forced_door(self) -> Self {
        self.with(ALARM, &[0x80])
    }

    /// Marks it as coming from the Wiegand port.
    #[must_use]
    pub fn with_wiegand(self) -> Self {
        self.with(LEVEL, &[0x80])
    }

    fn with(mut self, offset: usize, bytes: &[u8]) -> Self {
        self.0[offset - CODE..][..bytes.len()].copy_from_slice(bytes);
        self
    }

    /// The event code.
    pub fn code(&self) -> u8 {
        self.0[0]
    }

    /// The event in words, if its code is known.
    pub fn meaning(&self) -> Option<&'static str> {
        Some(match self.code() {
            0 => "wrong site code",
            1 => "wrong PIN",
            2 => "keypad locked",
            3 => "unknown card",
            4 => "outside time zone",
            5 => "wrong door",
            6 | 68 => "expired",
            8 => "wrong PIN after card",
            9 => "duress button",
            10 => "granted by card and PIN",
            11 => "granted",
            14 => "armed",
            15 => "disarmed",
            16 => "exit button",
            17 if self.0[ALARM - CODE] & 0x80 != 0 => "door forced",
            17 => "alarm",
            20 => "power off",
            21 => "duress",
            24 => "power on",
            28 => "granted by PIN",
            30 => "anti-passback",
            31 => "reader offline",
            32 => "reader online",
            39 => "granted by finger",
            67 => "not yet valid",
            104 => "fire input",
            _ => return None,
        })
    }

    /// The controller that logged it.
    pub fn node(&self) -> Option<Node> {
        Node::from_byte(self.0[NODE - CODE])
    }

    /// When, by the controller's clock.
    pub fn time(&self) -> Time {
        Time::at(&self.0, TIME - CODE)
    }

    /// The reader that saw it. On the E series 11h is the main one, and 12h and 13h are Wiegand.
    /// Some controllers may give the reader's node id here instead.
    pub fn port(&self) -> u8 {
        self.0[PORT - CODE]
    }

    /// Whether it came from the Wiegand port. On the H series that is usually the exit reader.
    pub fn is_from_wiegand(&self) -> bool {
        self.0[LEVEL - CODE] & 0x80 != 0
    }

    /// What the passage counts as for time and attendance. The E series has a sub-code in its place, so this
    /// means nothing there.
    pub fn duty(&self) -> super::Duty {
        super::Duty::ALL[usize::from(self.0[DUTY - CODE] >> 5)]
    }

    /// The door number that the port is set to.
    pub fn door(&self) -> u8 {
        self.0[DOOR - CODE]
    }

    /// The card, if the event has one.
    pub fn card(&self) -> Option<Card> {
        Some(card_at(&self.0, SITE - CODE, CARD - CODE)).filter(|card| card.value() != 0)
    }

    /// The user's address, if the event has a known user.
    pub fn user(&self) -> Option<u16> {
        let address = word(&self.0, USER - CODE);
        (self.code() != Self::UNKNOWN_CARD && (address != 0 || self.card().is_some())).then_some(address)
    }

    /// The bytes from the code on, with those that can hold a PIN zeroed.
    pub fn bytes_without_pin(&self) -> Vec<u8> {
        let mut bytes = self.0.clone();
        bytes[PIN - CODE..].fill(0);
        bytes
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.0
    }

    pub(super) fn from_bytes(bytes: Vec<u8>) -> Option<Self> {
        (bytes.len() >= Self::BYTES).then_some(Self(bytes))
    }
}

impl fmt::Debug for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Record({:02X?})", self.bytes_without_pin())
    }
}
