//! Async clients for [`soyal`], [`epso`], [`adel`] and Emit card readers, on Tokio.
//!
//! A [`Line`] is a serial port, a TCP connection or an RFC 2217 server. A [`Listener`] owns one
//! and reports each card; it polls, re-enables and reconnects by itself:
//!
//! ```no_run
//! use badgewire_host::{Line, Listener, proto::epso::Id};
//!
//! # async fn read() -> Result<(), badgewire_host::Error> {
//! let line = Line::new("/dev/ttyUSB0".parse()?);
//! let mut reader = Listener::epso(line, [Id::new(1)?]).await?;
//! while let Some(event) = reader.next().await {
//!     if let Some(card) = event.card() {
//!         println!("{card}");
//!     }
//! }
//! # Ok(()) }
//! ```
//!
//! For everything else each family has a `Client` with a typed call for every command. A client
//! repeats only what is safe to repeat. Whatever opens a door or moves a ticket is sent once,
//! and ends as done, [`ErrorKind::Refused`] or [`ErrorKind::Unknown`].

pub mod adel;
mod emit;
pub mod epso;
mod error;
mod line;
mod link;
mod listener;
mod monitor;
pub mod mtr;
mod outage;
mod poll_schedule;
pub mod scan;
pub mod soyal;

pub use badgewire_proto as proto;
pub use error::{Error, ErrorKind};
pub use line::{Direction, Line, Port, PortInfo, Symptom, ports};
pub use listener::{Event, Listener, StatusRequester, Stopper};
pub use monitor::Monitor;
