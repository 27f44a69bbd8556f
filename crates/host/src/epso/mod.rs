//! Roger EPSO readers.

mod client;
mod watch;

pub use client::{Client, Io};
pub(crate) use watch::Watch;
