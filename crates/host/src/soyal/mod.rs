//! Soyal controllers.

mod backup;
mod client;
mod exchange;
mod outstanding;
mod restore;
mod rules;
mod tables;
mod watch;

pub use backup::{Backup, Progress};
pub use client::{Client, Info};
pub use restore::Change;
pub(crate) use watch::Watch;
