//! The ADEL BCR ticket reader.

mod client;
mod exchange;
mod watch;

pub use client::Client;
pub(crate) use watch::Watch;
