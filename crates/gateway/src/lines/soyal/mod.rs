//! The worker of a bus of Soyal controllers. Each job is a task that borrows the wire for one exchange at a time.
//!
//! A large site has thousands of these tasks. To keep them small, each task boxes the futures that it seldom runs.

mod arming;
mod bus;
mod card_polls;
mod clock;
mod display;
mod doors;
mod driver;
mod forcing;
mod keypad;
mod late_exit;
mod own_settings;
mod pacing;
mod probe;
mod records;
mod relays;
mod scheduler;
mod source;
mod status;
mod table_read;
mod tables;
mod verdicts;

pub(super) use driver::Soyal;

use super::LineContext;
use crate::config::ControllerConfig;
use crate::live::Order;
use crate::model::Mode;
use badgewire_host::Line;
use bus::{Bus, BusController};
use std::rc::Rc;
use tokio::sync::mpsc;
use tokio::task::JoinSet;
use tracing::Instrument;

async fn run(live: Rc<LineContext>, line: Line, orders: mpsc::Receiver<Order>) {
    let configs = ControllerConfig::of(&live.doors).into_iter();
    let (mode, bus) = (live.mode, Rc::new(Bus::new(live.clone(), line, configs.len())));
    let controllers: Rc<[Rc<BusController>]> =
        configs.map(|config| Rc::new(BusController::new(bus.clone(), config))).collect();
    // The other tasks look up users in the tables, so the tables are loaded first.
    let mut loaded = Vec::new();
    for controller in controllers.iter() {
        loaded.push(mode != Mode::Operate && tables::load(controller).await);
    }
    let mut tasks = JoinSet::new();
    tasks.spawn_local(probe::run(bus.clone(), controllers.clone()).in_current_span());
    tasks.spawn_local(doors::execute_orders(bus.clone(), controllers.clone(), orders).in_current_span());
    if mode == Mode::Serve {
        tasks.spawn_local(display::run(bus.clone(), controllers.clone()).in_current_span());
        tasks.spawn_local(card_polls::run(bus, controllers.clone()).in_current_span());
    }
    for (controller, has_tables) in controllers.iter().zip(loaded) {
        let span = || controller.span.clone();
        tasks.spawn_local(doors::run(controller.clone()).instrument(span()));
        tasks.spawn_local(relays::run(controller.clone()).instrument(span()));
        tasks.spawn_local(status::run(controller.clone()).instrument(span()));
        if mode.is_server() {
            tasks.spawn_local(records::run(controller.clone()).instrument(span()));
        }

        if has_tables {
            tasks.spawn_local(tables::run(controller.clone()).instrument(span()));
        }
    }
    tasks.join_all().await;
}
