//! One worker for each line. Nothing else writes to it.

mod adel;
mod deadline;
mod doorway;
mod emit;
mod epso;
mod found_relay;
mod held_card;
mod order;
mod presence;
pub(crate) mod soyal;

pub use order::DoorAction;
pub(crate) use order::Order;

use crate::config::LineConfig;
use crate::hub::Hub;
use badgewire_access::Family;
use badgewire_host::{self as host, Line};
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::mpsc;

/// A door that cannot be unlocked within this time stays shut.
const NEVER_LATER: Duration = Duration::from_secs(2);
/// Keeps an idle cycle from spinning on a line that is faster than a serial wire.
const SHORTEST_CYCLE: Duration = Duration::from_millis(10);

/// An error and its hint in one line.
pub(crate) fn words(error: &host::Error) -> String {
    error.hint().map_or_else(|| error.to_string(), |hint| format!("{error}; {hint}"))
}

pub(crate) async fn run(hub: Arc<Hub>, config: LineConfig, line: Line, orders: mpsc::Receiver<Order>) {
    let doors: Vec<_> = hub.office.config.doors_on(&config.name).cloned().collect();
    match (config.family, doors.first()) {
        (Some(Family::Soyal), Some(_)) => soyal::run(hub, &config.name, line, orders).await,

        (Some(Family::Epso), Some(_)) => epso::run(&hub, doors, line, orders).await,
        (Some(Family::Adel), Some(lane)) => adel::run(&hub, lane.clone(), line, orders).await,
        (None, _) if hub.mode.is_server() => emit::run(&hub, &config, line).await,
        _ => {}
    }
}
