//! The site file, the store, and the workers that run the lines.
//!
//! This crate is the inside of the `badgewire` program. It makes no promise to other programs.
//!
//! An [`Office`] does what the command line and the API ask, on a site's [`Config`] and database.
//! A [`Gateway`] runs the devices beside it:
//!
//! ```text
//! device -> line worker -> hub -> keeper -> database -> readers of the journal, outlets
//! office -> database -> watcher -> snapshot -> decision, or tables -> device
//! ```

#![allow(missing_docs, reason = "an inner crate documents what its names do not say")]

mod admission;
pub mod config;
pub mod controller_file;
mod entry;
mod gateway;
mod hub;
mod keeper;
mod lines;
mod meter;
pub mod office;
mod outlets;
mod signal;
mod state;
mod store;
mod watcher;

pub use badgewire_access as access;
pub use config::Config;
pub use entry::{Entry, Kind, Moment};
pub use gateway::{Gateway, Mode, Running, Wiring};
pub use lines::DoorAction;
pub use lines::soyal::seats::stand_in_card;
pub use meter::LineHealth;
pub use office::Office;
pub use outlets::check as check_outlets;
pub use state::{DoorState, Extent, Hold, Phase, Progress};
pub use store::{Account, Filter, Role, Token};
