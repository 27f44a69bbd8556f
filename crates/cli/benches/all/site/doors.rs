//! Measures what a person at a door feels: the time from showing a card until the relay is on, at 9600 baud.

use super::{Site, millis};
use crate::wire::{Emulator, limit};
use crate::{Target, row};
use std::time::{Duration, Instant};

const CARDS: u32 = 128;

struct Line {
    name: &'static str,
    protocol: &'static str,
    devices: u8,
    /// Further keys of each door in the site file.
    keys: &'static str,
}

impl Line {
    /// The bytes of a poll with its empty reply, and those of a reply with a card and of the unlock command.
    fn bytes(&self) -> [usize; 2] {
        if self.protocol == "epso" { [10 + 9, 26 + 10] } else { [6 + 14, 18 + 6] }
    }

    /// Shows cards at the devices in turn, about one a second, and returns the sorted times.
    fn waits(&self) -> Vec<Duration> {
        let Self { protocol, devices, keys, .. } = *self;
        let mut emulator = Emulator::watched(&format!("{protocol} --id 1-{devices}"));
        let line = format!("[[line]]\nname = 'bus'\nport = '{}'\nprotocol = '{protocol}'\n", emulator.port);
        let door = |id| format!("[[door]]\nname = 'd{id}'\nline = 'bus'\nid = {id}\n{keys}\n");
        let mut site = Site::new(&Vec::from_iter([line].into_iter().chain((1..=devices).map(door))));
        site.enrol(CARDS, "all");
        emulator.tell("baud 921600\n");
        site.serve();
        site.wait_until_in_step(Duration::from_millis(500));
        emulator.tell("baud 9600\n");
        std::thread::sleep(Duration::from_secs(5));
        let mut waits = Vec::from_iter((1..=CARDS).map(|card| {
            std::thread::sleep(Duration::from_millis(fastrand::u64(200..1000)));
            emulator.forget_events();
            let start = Instant::now();
            emulator.tell(&format!("{} card {card}\n", card * 7 % u32::from(devices) + 1));
            emulator.next_event(if protocol == "epso" { "output 1" } else { "door relay 0" }, "on").0 - start
        }));
        waits.sort();
        waits
    }
}

pub fn run() {
    let epso = |name, devices, keys| Line { name, protocol: "epso", devices, keys };
    let soyal = |name, devices| Line { name, protocol: "soyal", devices, keys: "decide = 'host'" };
    let lines = [
        epso("1 EPSO reader", 1, ""),
        epso("8 EPSO readers", 8, ""),
        epso("32 EPSO readers", 32, ""),
        epso("32 with contacts", 32, "contact_input = 2"),
        epso("32 with exit buttons", 32, "exit_input = 1"),
        soyal("1 Soyal, host decides", 1),
        soyal("8 Soyal, host decides", 8),
        soyal("32 Soyal, host decides", 32),
    ];
    std::thread::scope(|scope| {
        for (line, thread) in lines.iter().zip(lines.each_ref().map(|line| scope.spawn(|| line.waits()))) {
            let (waits, [poll, unlock]) = (thread.join().unwrap(), line.bytes());
            // A card waits for half a cycle of polls at the median, and for a whole cycle at worst.
            let (cycle, unlock) = (limit(poll, 1) * line.devices.into(), limit(unlock, 1));
            for (which, wait, least) in
                [("median", waits[waits.len() / 2], cycle / 2), ("slowest", waits[waits.len() - 1], cycle)]
            {
                row(
                    &format!("card to relay, {}, {which}", line.name),
                    millis(wait),
                    millis(least + unlock),
                    "ms",
                    Target::None,
                );
            }
        }
    });
}
