//! The HTTP API and the console of a gateway, and the pages of a race's finish.
//!
//! This crate is the inside of the `badgewire` program. It makes no promise to other programs; the
//! routes of the API do.

mod api;
mod auth;
mod console;
mod exports;
mod finish;
mod kit;
mod metrics;
mod problem;
mod request;
mod server;
mod wires;

pub use console::stage::{Deed, Mischief, Scene, Stage};
pub use console::welcome_link;
pub use finish::{Desk, Prank, results_file};
pub use server::Server;
pub use wires::{Frame, Wires};
