//! What a gateway may do with the devices, and what an operator can ask of a door.

use crate::model::DoorState;
use crate::model::event::{Event, OrderOutcome, OrderResult};
use badgewire_messages::{ErrorKind, Result};
use jiff::SignedDuration;

/// An order that is older than this is not carried out.
pub(crate) const MAX_ORDER_AGE: SignedDuration = SignedDuration::from_secs(2);

/// What a gateway does with the devices. The last two modes are for running a single command while no server is
/// running.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Serve,
    /// Reads from the devices, and changes nothing on them.
    Observe,
    /// Reads the controllers' tables, and writes them once `Running::start_writing` is called. This can take minutes,
    /// so the gateway also carries out a release or an unlock in the meantime.
    Sync,
    /// Unlocks and releases doors.
    Operate,
}

impl Mode {
    pub(crate) fn is_server(self) -> bool {
        matches!(self, Self::Serve | Self::Observe)
    }

    pub(crate) fn operates(self) -> bool {
        self != Self::Observe
    }
}

badgewire_messages::words! {
    /// An action that an operator can request at a door.
    DoorAction {
        Unlock = "unlock",
        /// Switches off a relay that was found on.
        Lock = "lock",
        /// Resets the reader of a jammed lane.
        Reset = "reset",
        Arm = "arm",
        Disarm = "disarm",
        /// Switches on the alarm relay of a Soyal controller, or the siren of an EPSO reader.
        AlarmOn = "alarm_on",
        AlarmOff = "alarm_off",
        /// Rings the bell once.
        Ring = "ring",
    }
}

badgewire_messages::words! {
    /// Something that only some doors have.
    DoorFunction {
        Arming = "arming",
        /// The alarm relay of a Soyal controller, or a siren on an output of an EPSO reader.
        AlarmOutput = "alarm_output",
        Bell = "bell",
        Display = "display",
        DutyCodes = "duty_codes",
    }
}

/// The authors of the orders that no operator gives. They are stored in the journal.
pub mod author {
    pub const SCHEDULE: &str = "the schedule";
    pub const GATEWAY: &str = "the gateway";
    pub const KEYPAD: &str = "the keypad";
}

impl DoorAction {
    /// Returns the journal event for an order of this kind.
    pub(crate) fn event(self, door: &str, by: &str, outcome: OrderOutcome) -> Event {
        let order = OrderResult { door: door.into(), by: by.into(), outcome };
        match self {
            Self::Unlock => Event::Unlock(order),
            Self::Lock => Event::Lock(order),
            Self::Reset => Event::Reset(order),
            Self::Arm => Event::Arm(order),
            Self::Disarm => Event::Disarm(order),
            Self::AlarmOn => Event::AlarmOn(order),
            Self::AlarmOff => Event::AlarmOff(order),
            Self::Ring => Event::Ring(order),
        }
    }

    /// The function that a door needs for this action, if not every door can do it.
    pub fn function(self) -> Option<DoorFunction> {
        match self {
            Self::Unlock | Self::Lock | Self::Reset => None,
            Self::Arm | Self::Disarm => Some(DoorFunction::Arming),
            Self::AlarmOn | Self::AlarmOff => Some(DoorFunction::AlarmOutput),
            Self::Ring => Some(DoorFunction::Bell),
        }
    }

    /// Whether the device has confirmed the state to which this action leads.
    pub(crate) fn is_in_force(self, state: &DoorState) -> bool {
        match self {
            Self::Arm | Self::Disarm => state.armed == Some(self == Self::Arm),
            Self::AlarmOn | Self::AlarmOff => state.alarm_output == Some(self == Self::AlarmOn),
            Self::Unlock | Self::Lock | Self::Reset | Self::Ring => false,
        }
    }

    /// The word that selects the sentence for an order that was not carried out.
    pub(crate) fn in_sentence(self) -> &'static str {
        self.function().map_or(self.word(), |_| "command")
    }
}

impl OrderOutcome {
    pub(crate) fn of(result: &Result<()>) -> Self {
        match result {
            Ok(()) => Self::Done,
            Err(error) if error.kind == ErrorKind::Unknown => Self::Unknown,
            Err(_) => Self::Refused,
        }
    }
}
