//! One worker for each line. Nothing else writes to it.

mod adel;
mod deadline;
mod doorway;
mod emit;
mod epso;
mod found_relay;
mod held_card;
mod presence;
pub(crate) mod soyal;

use crate::config::LineConfig;
use crate::live::{LiveState, Order};
use badgewire_access::Family;
use badgewire_host::Line;
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::mpsc;

/// Keeps an idle cycle from spinning on a line that is faster than a serial wire.
const MIN_CYCLE_TIME: Duration = Duration::from_millis(10);

pub(crate) async fn run(live: Arc<LiveState>, config: LineConfig, line: Line, orders: mpsc::Receiver<Order>) {
    let doors: Vec<_> = live.site.config.doors_on(&config.name).cloned().collect();
    match (config.family, doors.first()) {
        (Some(Family::Soyal), Some(_)) => soyal::run(live, &config.name, line, orders).await,

        (Some(Family::Epso), Some(_)) => epso::run(&live, doors, line, orders).await,
        (Some(Family::Adel), Some(lane)) => adel::run(&live, lane.clone(), line, orders).await,
        (None, _) if live.mode.is_server() => emit::run(&live, &config, line).await,
        _ => {}
    }
}
