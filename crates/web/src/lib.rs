//! The HTTP API and the console of a gateway, and the pages of a race's finish.
//!
//! This crate is the inside of the `badgewire` program. It makes no promise to other programs; the
//! routes of the API do.

mod api;
mod auth;
mod console;
mod exports;
mod finish;
mod metrics;
mod problem;
mod request;
mod server;
mod ui;
mod wires;

pub use console::demo::{Mischief, Scene, Stage, VisitorAction};
pub use console::welcome_link;
pub use finish::{FinishPages, Prank, results_file};
pub use server::Server;
pub use wires::{Frame, Wires};
