//! What changes by the second in a running gateway: doors, who is inside, progress and metrics.

mod admission;
mod background;
mod by_name;
mod hub;
mod metrics;
mod operate;
mod order;
mod state;
pub(crate) mod writer;
mod wrong_pins;

pub(crate) use admission::{Admitted, Decision, ReservedUse};
pub(crate) use hub::Hub;
pub use metrics::LineHealth;
pub(crate) use order::{NEVER_LATER, Order, device_error, words};
pub(crate) use state::LiveState;
