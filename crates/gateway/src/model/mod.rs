//! Plain data: journal entries, and the states of doors, controllers and connections.

mod alarm;
mod backups;
mod control;
pub(crate) mod delivery;
mod entry;
mod entry_json;
pub mod event;
mod line_state;
mod moment;
mod new_database;
pub(crate) mod own_settings;
pub mod payment;
mod state;
pub(crate) mod user_slots;
pub(crate) mod wiring;

pub use alarm::AlarmKind;
pub(crate) use alarm::Incident;
pub(crate) use backups::BackupHistory;
pub(crate) use control::MAX_ORDER_AGE;
pub use control::{DoorAction, DoorFunction, Mode, author};

pub use entry::{Entry, Source};
pub use event::{Event, Kind, OrderOutcome};
pub use line_state::{Cause, LineStatus};
pub(crate) use line_state::{Fault, HOURS_KEPT, HourTally, LineState};
pub use moment::Moment;
pub use new_database::LOOKS_NEW;
pub(crate) use new_database::NewDatabaseConfirmed;
pub use own_settings::{SETTING_KEYS, SettingKey};
pub use state::{ArmingStep, DoorState, Extent, Hold, Phase, Progress};
pub(crate) use state::{LanePassage, LogPosition, Mirror, PickedPort, State, StayStep};
