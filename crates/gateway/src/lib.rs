//! The gateway of a site: its site file, its database, and the workers that run its lines.
//!
//! This crate is internal to the `badgewire` program, and its API is not stable.
//!
//! [`Services`] handle requests from the command line and the API, using a site's [`Config`] and database. A
//! [`Gateway`] runs the devices. `ARCHITECTURE.md` lists the modules in order.

#![allow(missing_docs, reason = "an inner crate documents what its names do not say")]

pub mod config;
pub mod controller_file;
mod integrations;
mod lines;
mod live;
mod model;
mod replication;
mod run;
pub mod service;
mod signal;
mod site;
mod site_file;
mod store;

pub use badgewire_access as access;
pub use config::Config;
pub use integrations::check as check_integrations;
pub use integrations::email::send_test as send_test_email;
pub use live::LineHealth;
pub use model::user_slots::stand_in_card;
pub use model::{
    AlarmKind, Cause, DoorAction, DoorFunction, DoorState, Entry, Event, Extent, Hold, Kind, LOOKS_NEW,
    LineStatus, Mode, Moment, OrderOutcome, Phase, Progress, SETTING_KEYS, SettingKey, author, event,
    payment,
};
pub use run::{Gateway, Running};
pub use service::Services;
pub use site::{Edited, OpenSite, WrongClock};
pub use site_file::{Part, SiteFile, typed_port};
pub use store::{Account, Filter, Kinds, Role, Token};
