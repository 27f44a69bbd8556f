//! The HTTP API and the console of a gateway, the pages of a race's finish, and the start page.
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
mod start;
mod threads;
mod traffic;
mod ui;

pub use console::demo::{Demo, DemoFault, DemoState, VisitorAction};
pub use console::{ConsoleParts, RestoreRequest, Restorer, routes as console_routes, welcome_link};
pub use finish::{DemoEvent, FinishPages, LiveFiles, results_file, routes as finish_routes, series_file};
pub use server::Server;
pub use start::{Choice, RaceChoice, StartPages};
pub use traffic::{Frame, LineTraffic};
