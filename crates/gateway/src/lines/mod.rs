//! One worker for each line. Each family has a module here, and [`DRIVERS`] lists them.

mod adel;
mod deadline;
mod door_control;
mod driver;
mod emit;
mod epso;
mod full_sign;
mod held_card;
mod latch_detector;
mod presence;
mod soyal;

pub(crate) use driver::{Driver, LineContext};
use std::time::Duration;

pub(crate) const DRIVERS: [&dyn Driver; 5] =
    [&soyal::Soyal, &epso::Epso, &adel::Adel, &emit::EMIT_250, &emit::MTR];

/// Keeps an idle cycle from spinning on a line that is faster than a serial wire.
const MIN_CYCLE_TIME: Duration = Duration::from_millis(10);

pub(crate) fn driver(protocol: &str) -> Option<&'static dyn Driver> {
    DRIVERS.into_iter().find(|driver| driver.protocol() == protocol)
}

/// The tracing span for all work with one device. It is created inside the span of the device's line.
fn device_span(address: u8) -> tracing::Span {
    tracing::error_span!("device", id = address)
}
