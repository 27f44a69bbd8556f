//! What changes by the second in a running gateway: doors, who is inside, progress and metrics.

mod admission;
mod alarms;
mod background;
mod by_name;
mod diagnosis;
mod duress;
mod interface;
mod line_check;
mod log;
mod metrics;
mod operate;
mod order;
mod state;
mod stays;
pub(crate) mod writer;
mod wrong_pins;

pub(crate) use admission::{Admitted, Decision, ReservedUse};
pub(crate) use interface::GatewayAccess;
pub(crate) use line_check::CHECK_INTERVAL;
pub use metrics::LineHealth;
pub(crate) use metrics::LineMetrics;
pub(crate) use order::{OPENING_DEADLINE, Order};
pub(crate) use state::LiveState;
