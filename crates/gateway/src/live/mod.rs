//! What changes by the second in a running gateway: doors, who is inside, progress and metrics.

mod admission;
mod background;
mod by_name;
mod interface;
mod metrics;
mod operate;
mod order;
mod state;
pub(crate) mod writer;
mod wrong_pins;

pub(crate) use admission::{Admitted, Decision, ReservedUse};
pub(crate) use interface::GatewayAccess;
pub use metrics::LineHealth;
pub(crate) use order::{OPENING_DEADLINE, Order, device_error, words};
pub(crate) use state::LiveState;
