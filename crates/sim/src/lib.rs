//! Emulators of card readers that hold a device's state and keep its timing.
//!
//! Devices ([`soyal::Controller`], [`epso::Reader`], [`adel::Reader`], [`emit::Reader`],
//! [`mtr::Recorder`]) go on a [`Bus`], which paces their bytes and adds [`Fault`]s from a seed.
//! Where a vendor's text is open to several readings, a [`Variant`] switches a device to another.
//! A bus does no I/O and reads no clock: time is passed in, as the time since its start. An
//! [`Emulator`] runs one in a task, on TCP, on a pseudo-terminal or in memory.
//!
//! ```
//! use badgewire_proto::epso::Id;
//! use badgewire_sim::{Action, Bus, epso};
//! use std::time::Duration;
//!
//! let mut bus = Bus::new([epso::Reader::new(Id::new(12)?)]);
//! bus.act(Duration::ZERO, None, Action::Card { card: 0x123456_u32.into(), channel: 0 })?;
//! bus.write(Duration::ZERO, b"\x01S12A1\x0242\x03&");
//! assert_eq!(bus.read(Duration::from_millis(50)), b"\x01s12A1\x02R0000000000123456\x03u");
//! # Ok::<(), badgewire_proto::Invalid>(())
//! ```

mod action;
pub mod adel;
mod bus;
mod device;
pub mod emit;
mod emulator;
mod endpoint;
pub mod epso;
mod fault;
pub mod mtr;
mod named_enum;
#[cfg(unix)]
mod pty;
pub mod soyal;
mod variant;
mod wire;

pub use action::{Action, Event};
pub use bus::Bus;
pub use device::Device;
#[expect(deprecated, reason = "other programs still use the earlier name")]
pub use emulator::Plug;
pub use emulator::{Connector, Emulator};
pub use fault::Fault;
pub use variant::Variant;
