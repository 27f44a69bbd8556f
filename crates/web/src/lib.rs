//! The HTTP API of a gateway.
//!
//! This crate is the inside of the `badgewire` program. It makes no promise to other programs; the
//! routes do.

mod api;
mod auth;
mod metrics;
mod problem;
mod request;
mod server;

pub use server::Server;
