//! The actions that can be applied to an emulated device, and the events that the device reports.

use crate::Fault;
use badgewire_proto::soyal::memory::Setting;
use badgewire_proto::{Card, emit::Ecard, soyal::Duty, soyal::User};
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
        /// The reader, numbered as in [`Action::Card`]. EPSO does not tell its keypads apart.
        channel: u8,
    },
    /// EPSO, ADEL: the input with this number goes on or off. EPSO has inputs 1 to 3, and ADEL 1 to 4.
    Input(u8, bool),
    /// Soyal: the door of this channel opens or closes.
    Door(u8, bool),
    /// Soyal: the exit button of this channel is pressed briefly.
    ExitButton(u8),
    /// Soyal: the case is opened or closed.
    Tamper(bool),
    /// Soyal: the duress code is set at the keypad, and 0 switches it off. Typed in place of a PIN, it opens the door
    /// and logs a record of duress.
    DuressCode(badgewire_proto::soyal::Pin),
    /// Soyal `721e` and `h`: a duty key is pressed. It counts for the cards of the next 10 s. If zone 0 leaves the duty
    /// to the keys, it counts until another is pressed.
    Duty(Duty),
    /// Soyal: the door of this channel is armed or disarmed at the keypad.
    Arm(u8, bool),
    /// Soyal: a user is entered at the keypad, at this address.
    Enrol(u16, User),
    /// Soyal: a setting is given this value at the keypad.
    Setting(Setting, u32),
    /// ADEL: somebody comes with a ticket, and inserts it as soon as the reader lets them.
    Ticket {
        /// The barcode. Leave it empty for a ticket that cannot be read.
        barcode: String,
        /// The barcode in the second position. Leave it empty if there is none.
        second: String,
    },
    /// ADEL: with `true`, the ticket inside jams, or the next ticket if none is inside. With `false`,
    /// somebody pulls the jammed ticket out.
    Jam(bool),
    /// ADEL: tickets with these barcodes are put into the dispenser, which is fitted if there was none.
    Stack(Vec<String>),
    /// ADEL: the driver takes the ticket that the roller holds at the front, if there is one.
    TakeTicket,
    /// Emit: a card is put on the reader, and rests there.
    Ecard(Ecard),
    /// Emit: the card is lifted, which cuts off the frame that is being sent.
    Lift,
    /// The device loses or regains power.
    Power(bool),
    /// The adapter or serial server is gone for this long.
    Unplug(Duration),
    /// The line holds back the bytes of both directions for this long.
    Stall(Duration),
    /// The serial server reboots without closing the connection.
    HalfOpen,
    /// The line and its devices change to this speed, even if the line was not paced before.
    Baud(std::num::NonZeroU32),
    /// A fault gets a new rate.
    Fault(Fault, f64),
    /// A second device with the same address is connected, or taken away. The replies of the two collide.
    Twin(bool),
    /// The replies of this device alone are lost at this rate from 0 to 1, as through a loose terminal.
    LoseReplies(f64),
}

/// Something that a person next to the device would see or hear.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Event {
    /// When it happened, as the time since the bus started.
    pub at: Duration,
    /// The device's address, if it has one.
    pub id: Option<u8>,
    /// What changed, such as `output 1` or `motor`.
    pub part: String,
    /// The new state, such as `on` or `ejecting`.
    pub state: String,
}
