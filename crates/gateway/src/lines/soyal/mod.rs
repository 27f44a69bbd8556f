//! A bus of Soyal controllers. Each job is a task that borrows the wire for one exchange at a time.
//!
//! A large site has thousands of these tasks, so each boxes the work that it seldom does.

mod bus;
mod clock;
mod doors;
mod driver;
mod keypad;
mod late_exit;
mod records;
mod relays;
mod source;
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
    let (mode, bus) = (live.mode, Rc::new(Bus::new(live.clone(), line)));
    let controllers = ControllerConfig::of(&live.doors).into_iter();
    let units: Rc<[Rc<BusController>]> =
        controllers.map(|config| Rc::new(BusController::new(bus.clone(), config))).collect();
    // The other tasks look up users in the tables, so these are loaded first.
    let mut loaded = Vec::new();
    for unit in units.iter() {
        loaded.push(mode != Mode::Operate && tables::load(unit).await);
    }
    let mut tasks = JoinSet::new();
    tasks.spawn_local(bus::probe(bus.clone(), units.clone()).in_current_span());
    tasks.spawn_local(doors::obey(bus.clone(), units.clone(), orders).in_current_span());
    if mode == Mode::Serve {
        tasks.spawn_local(verdicts::run(bus, units.clone()).in_current_span());
    }
    for (unit, has_tables) in units.iter().zip(loaded) {
        let span = || unit.span.clone();
        tasks.spawn_local(doors::run(unit.clone()).instrument(span()));
        tasks.spawn_local(relays::run(unit.clone()).instrument(span()));
        if mode.is_server() {
            tasks.spawn_local(records::run(unit.clone()).instrument(span()));
        }
        if mode == Mode::Serve {
            tasks.spawn_local(clock::run(unit.clone()).instrument(span()));
        }
        if has_tables {
            tasks.spawn_local(tables::run(unit.clone()).instrument(span()));
        }
    }
    tasks.join_all().await;
}
