//! A bus of Soyal controllers. Each job is a task that borrows the wire for one exchange at a time.
//!
//! A large site has thousands of these tasks, so each boxes the work that it seldom does.

mod bus;
mod clock;
mod doors;
mod keypad;
mod late_exit;
mod records;
mod relays;
mod source;
mod table_read;
mod tables;
mod verdicts;

use crate::live::{LiveState, Order};
use crate::model::Mode;
use badgewire_host::Line;
use bus::{Bus, BusController};
use std::rc::Rc;
use std::sync::Arc;
use tokio::sync::mpsc;
use tokio::task::JoinSet;

pub(super) async fn run(live: Arc<LiveState>, name: &str, line: Line, orders: mpsc::Receiver<Order>) {
    let (mode, bus) = (live.mode, Rc::new(Bus::new(live.clone(), line)));
    let controllers = live.site.config.controllers().into_iter().filter(|config| config.line == name);
    let units: Rc<[Rc<BusController>]> =
        controllers.map(|config| Rc::new(BusController::new(bus.clone(), config))).collect();
    // The other tasks look up users in the tables, so these are loaded first.
    let mut loaded = Vec::new();
    for unit in units.iter() {
        loaded.push(mode != Mode::Operate && tables::load(unit).await);
    }
    let mut tasks = JoinSet::new();
    tasks.spawn_local(bus::probe(bus.clone(), units.clone()));
    tasks.spawn_local(doors::obey(bus.clone(), units.clone(), orders));
    if mode == Mode::Serve {
        tasks.spawn_local(verdicts::run(bus, units.clone()));
    }
    for (unit, has_tables) in units.iter().zip(loaded) {
        tasks.spawn_local(doors::run(unit.clone()));
        tasks.spawn_local(relays::run(unit.clone()));
        if mode.is_server() {
            tasks.spawn_local(records::run(unit.clone()));
        }
        if mode == Mode::Serve {
            tasks.spawn_local(clock::run(unit.clone()));
        }
        if has_tables {
            tasks.spawn_local(tables::run(unit.clone()));
        }
    }
    tasks.join_all().await;
}
