//! Measures the whole gateway on a line that runs at the real baud rate. The gateway also uses that line to check
//! tables and watch doors.

use super::{Site, door, timed};
use crate::disk::bare_flush;
use crate::wire::{Emulator, limit};
use crate::{Target, row};
use std::time::Duration;

const COUNT: u32 = 400;

pub fn run() {
    let mut controller = Emulator::start("soyal", "");
    let mut site = Site::new(&[door("front", "soyal", &controller.port, "id = 1")]);
    site.serve();
    site.run("sync");
    let newest = |site: &Site| site.get("status")["seq"].as_u64().unwrap();
    let (wanted, cards) = (
        newest(&site) + u64::from(COUNT),
        String::from_iter((1..=COUNT).map(|card| format!("card {card}\n"))),
    );
    controller.tell(&cards);
    let first =
        site.wait_for("status", |status| status["seq"].as_u64() > Some(wanted - u64::from(COUNT)))["seq"]
            .as_u64();
    let time = timed(|| site.wait_for("status", |status| status["seq"].as_u64() >= Some(wanted)));
    let each = limit(6 + 31 + 6 + 7, 2) + Duration::from_secs_f64(bare_flush(site.folder.path()) / 1e3);
    let rate = (wanted - first.unwrap()) as f64 / time.as_secs_f64();
    row(
        "gateway: collect and commit records, 721e",
        rate,
        1.0 / each.as_secs_f64(),
        "a second",
        Target::AtLeast(0.95),
    );
}
