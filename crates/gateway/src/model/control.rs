//! What a gateway may do with the devices, and what an operator can ask of a door.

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
    }
}

impl DoorAction {
    /// Returns the journal event for an order of this kind.
    pub(crate) fn event(self, door: &str, by: &str, outcome: OrderOutcome) -> Event {
        let order = OrderResult { door: door.into(), by: by.into(), outcome };
        match self {
            Self::Unlock => Event::Unlock(order),
            Self::Lock => Event::Lock(order),
            Self::Reset => Event::Reset(order),
        }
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
