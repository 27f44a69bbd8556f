//! Plain data: journal entries, and the states of doors, controllers and connections.

mod control;
pub(crate) mod delivery;
mod entry;
mod new_database;
mod state;
pub(crate) mod user_slots;

pub use control::{DoorAction, Mode};
pub(crate) use control::{ORDER_TIME, outcome};
pub(crate) use entry::Punch;
pub use entry::{Entry, Kind, Moment};
pub(crate) use new_database::Confirmed;
pub use new_database::LOOKS_NEW;
pub(crate) use state::{Address, LogMark, Mirror, Passage, State};
pub use state::{DoorState, Extent, Hold, Phase, Progress};
