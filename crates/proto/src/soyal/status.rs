//! The state of relays and inputs, in each dialect's bits.

use super::Dialect;
use Flag::{Alarm, AlarmRelay, Armed, DoorOpen, DoorRelay, ExitButton, Forced, KeypadLocked, Tamper};

/// One thing that a status can tell. The number is the door: 0 or 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flag {
    /// The door relay is on.
    DoorRelay(u8),
    /// The door stands open.
    DoorOpen(u8),
    /// The exit button is pressed.
    ExitButton(u8),
    /// The port is armed.
    Armed(u8),
    /// The door was forced.
    Forced(u8),
    /// The case is open.
    Tamper(u8),
    /// The alarm relay is on.
    AlarmRelay,
    /// An alarm is active.
    Alarm,
    /// The keypad is locked.
    KeypadLocked,
}

/// For each flag: its byte, its bit, and the value that the bit has when the flag is set.
pub(super) type Layout = &'static [(Flag, usize, u8, u8)];

#[rustfmt::skip]
const AR_721E: Layout = &[
    (DoorRelay(0), 0, 6, 1), (DoorOpen(0), 0, 1, 1), (ExitButton(0), 1, 4, 1),
    (Armed(0), 0, 4, 1), (Forced(0), 1, 7, 1), (Tamper(0), 1, 3, 1),
    (DoorRelay(1), 0, 7, 1), (DoorOpen(1), 0, 0, 1), (ExitButton(1), 1, 5, 1),
    (Armed(1), 0, 2, 1), (Forced(1), 1, 6, 1), (Tamper(1), 1, 2, 1),
    (AlarmRelay, 0, 5, 1), (Alarm, 0, 3, 1),
];
#[rustfmt::skip]
const H: Layout = &[
    (DoorRelay(0), 0, 6, 1), (DoorOpen(0), 0, 0, 1), (ExitButton(0), 0, 1, 1), (Armed(0), 0, 4, 1),
    (Forced(0), 1, 7, 1), (AlarmRelay, 0, 5, 1), (Alarm, 0, 3, 1), (KeypadLocked, 0, 7, 1),
];
#[rustfmt::skip]
const E_POLL: Layout = &[
    (DoorRelay(0), 0, 6, 1), (DoorOpen(0), 0, 0, 1), (ExitButton(0), 0, 1, 0), (Armed(0), 0, 4, 1),
    (Forced(0), 1, 7, 1), (AlarmRelay, 0, 5, 1), (Alarm, 0, 3, 1), (KeypadLocked, 0, 7, 1),
];
/// The three bytes are the inputs, the relays and the armed bits. Captures of idle controllers have all relay
/// bits set, so a relay is on when its bit is 0.
#[rustfmt::skip]
const E_PORTS: Layout = &[
    (DoorRelay(0), 1, 0, 0), (DoorOpen(0), 0, 1, 1), (ExitButton(0), 0, 0, 0), (Armed(0), 2, 0, 1),
    (DoorRelay(1), 1, 4, 0), (DoorOpen(1), 0, 3, 1), (ExitButton(1), 0, 2, 0), (Armed(1), 2, 1, 1),
    (AlarmRelay, 1, 7, 0),
];

/// An ACK of the E series has the inputs and the relays. No source says where it has the armed bits.
#[rustfmt::skip]
pub(super) const E_ACK: Layout = &[
    (DoorRelay(0), 1, 0, 0), (DoorOpen(0), 0, 1, 1), (ExitButton(0), 0, 0, 0),
    (DoorRelay(1), 1, 4, 0), (DoorOpen(1), 0, 3, 1), (ExitButton(1), 0, 2, 0),
    (AlarmRelay, 1, 7, 0),
];

/// The state of a controller's relays and inputs. Which flags it has depends on the dialect, and
/// on the E series also on the command that it answers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Status {
    pub(super) layout: Layout,
    pub(super) bits: [u8; 3],
    /// The first option byte of the main port.
    pub options: u8,
    /// The firmware version. 63h is version 6.3.
    pub firmware: Option<u8>,
    /// The reader type, which only an ACK or a NACK includes.
    pub reader_type: Option<u8>,
}

impl Status {
    /// The status in which exactly the flags that `is_set` picks are set.
    pub fn new(dialect: Dialect, answers_poll: bool, is_set: impl Fn(Flag) -> bool) -> Self {
        let mut status = Self::from_bits(dialect, answers_poll, [0; 3], 0);
        for &(flag, byte, bit, yes) in status.layout {
            status.bits[byte] |= u8::from(u8::from(is_set(flag)) == yes) << bit;
        }
        status
    }

    pub(super) fn from_bits(dialect: Dialect, answers_poll: bool, bits: [u8; 3], options: u8) -> Self {
        let layout = match dialect {
            Dialect::Ar721e => AR_721E,
            Dialect::H => H,
            Dialect::E if answers_poll => E_POLL,
            Dialect::E => E_PORTS,
        };
        Self { layout, bits, options, firmware: None, reader_type: None }
    }

    /// Whether it has the layout that only the AR-721E sends, under event 20h.
    pub fn is_of_ar721e(&self) -> bool {
        self.layout == AR_721E
    }

    /// Every flag that it has, with its value.
    pub fn flags(&self) -> impl Iterator<Item = (Flag, bool)> {
        self.layout.iter().map(|&(flag, byte, bit, yes)| (flag, self.bits[byte] >> bit & 1 == yes))
    }

    /// The value of `flag`, or `None` if this status does not have it.
    pub fn get(&self, flag: Flag) -> Option<bool> {
        self.flags().find_map(|(known, value)| (known == flag).then_some(value))
    }

    /// Its two main bytes: status 0 and 1, or inputs and relays.
    pub fn bytes(&self) -> [u8; 2] {
        [self.bits[0], self.bits[1]]
    }
}
