//! What the world does to a device, and what the device does in return.

use crate::Fault;
use badgewire_proto::{Card, emit::Ecard, soyal::User};
use std::time::Duration;

/// Something that happens at a device, or to the line. `Debug` shows keys in clear.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Action {
    /// Soyal, EPSO: a card is presented.
    Card {
        /// Its number.
        card: Card,
        /// 1 is the second door of a Soyal controller, or the external reader of an EPSO one.
        channel: u8,
    },
    /// Soyal, EPSO: keys are typed, and then `#`.
    Keys {
        /// Digits; on EPSO also `A` for `*`, and `C` and `D` for F1 and F2.
        keys: String,
        /// As for a card. EPSO does not tell its keypads apart.
        channel: u8,
    },
    /// EPSO (1 to 3), ADEL (1 to 4): an input changes.
    Input(u8, bool),
    /// Soyal: the door of this channel opens or closes.
    Door(u8, bool),
    /// Soyal: the exit button of this channel is pressed briefly.
    ExitButton(u8),
    /// Soyal: the case is opened or closed.
    Tamper(bool),
    /// Soyal: a user is entered at the keypad, at this address.
    Enrol(u16, User),
    /// ADEL: somebody comes with a ticket, and inserts it as soon as the reader lets them.
    Ticket {
        /// Empty if it cannot be read.
        barcode: String,
        /// The one in the second position; empty if there is none.
        second: String,
    },
    /// ADEL: the ticket inside, or else the next, jams; or somebody pulls it out.
    Jam(bool),
    /// Emit: a card is put on the reader, and rests there.
    Ecard(Ecard),
    /// Emit: the card is lifted, which breaks its frame off.
    Lift,
    /// The device loses or regains power.
    Power(bool),
    /// The adapter or serial server is gone for this long.
    Unplug(Duration),
    /// The line holds back the bytes of both directions for this long.
    Stall(Duration),
    /// The serial server reboots without closing the connection.
    HalfOpen,
    /// A fault gets a new rate.
    Fault(Fault, f64),
}

/// Something that a bystander would see or hear.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Event {
    /// When, since the bus started.
    pub at: Duration,
    /// The device's address, if it has one.
    pub id: Option<u8>,
    /// What changed, such as `output 1` or `motor`.
    pub part: String,
    /// How, such as `on` or `ejecting`.
    pub state: String,
}
