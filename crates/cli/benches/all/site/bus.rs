//! Measures how quickly a full line of Soyal controllers obeys, with the built program on a line at 9600 baud.
//!
//! The sites mostly wait for their lines, so they run side by side.

use super::{Site, timed};
use crate::wire::{Emulator, limit};
use crate::{Target, row};
use badgewire_gateway::service::{DoorView, LockdownStage, Revoked};
use badgewire_gateway::{Phase, Services};
use badgewire_proto::Card;
use badgewire_proto::soyal::{Dialect, HOST_MODE_TIME};
use serde_json::Value;
use std::collections::BTreeMap;
use std::sync::{Arc, Barrier};
use std::time::{Duration, Instant};

const POLL_INTERVAL: Duration = Duration::from_millis(50);

/// The bytes of a request and its reply, from the specifications.
struct Bytes {
    poll: usize,
    relay: usize,
    empty_log: usize,
    record: usize,
    /// One user in a block that is read, and one that is written and acknowledged.
    user: usize,
    write: usize,
}

fn bytes(dialect: Dialect) -> Bytes {
    match dialect {
        Dialect::Ar721e => {
            Bytes { poll: 6 + 14, relay: 8 + 14, empty_log: 6 + 7, record: 6 + 31, user: 9, write: 17 + 7 }
        }
        Dialect::H => {
            Bytes { poll: 6 + 12, relay: 7 + 11, empty_log: 6 + 12, record: 6 + 31, user: 8, write: 16 + 12 }
        }
        _ => {
            Bytes { poll: 6 + 12, relay: 8 + 15, empty_log: 6 + 17, record: 6 + 35, user: 24, write: 33 + 17 }
        }
    }
}

struct Measurement {
    work: String,
    result: f64,
    target: Option<f64>,
    wire_limit: f64,
}

fn print(all: Vec<Measurement>, unit: &str, target_of: fn(f64) -> Target) {
    for Measurement { work, result, target, wire_limit } in all {
        row(
            &work,
            result,
            wire_limit,
            unit,
            target.map_or(Target::None, |target| target_of(target / wire_limit)),
        );
    }
}

fn wait_until(is_so: impl Fn() -> bool) {
    let start = Instant::now();
    while !is_so() {
        assert!(start.elapsed().as_secs() < 900, "it never happened");
        std::thread::sleep(POLL_INTERVAL);
    }
}

struct Building {
    site: Site,
    services: Arc<Services>,
    emulator: Emulator,
    dialect: Dialect,
    /// The controllers from 1 to this one are measured.
    working: u8,
    /// The targets are for 16 controllers.
    has_targets: bool,
    /// Each door is a lift, at which the group has floors.
    has_lifts: bool,
    name: String,
    last_card: u32,
    measurements: Vec<Measurement>,
}

impl Building {
    /// The controllers are read and filled on a line without delay, which then slows down to 9600 baud.
    fn new(dialect: Dialect, controllers: u8, people: u32, has_lifts: bool) -> Self {
        let emulator =
            Emulator::watched(&format!("soyal --dialect {dialect} --id 1-{controllers} --unpaced"));
        let size = if dialect == Dialect::H { "users = 3072" } else { "" };
        let door = |id| {
            format!("[[door]]\nname = 'd{id}'\nline = 'bus'\nid = {id}\ndialect = '{dialect}'\n{size}\n")
        };
        let line = format!("[[line]]\nname = 'bus'\nport = '{}'\nprotocol = 'soyal'\n", emulator.port);
        let mut site = Site::new(&Vec::from_iter([line].into_iter().chain((1..=controllers).map(door))));
        site.run(&format!("groups set staff{}", Self::door_flags(controllers, has_lifts)));
        if people > 0 {
            site.enrol(people, "staff");
        }
        site.serve();
        site.wait_until_in_step(Duration::from_millis(500));
        let (services, name) = (
            site.services(),
            format!("{controllers} x {dialect}{}", if has_lifts { " with floors" } else { "" }),
        );
        let (working, has_targets, measurements) = (controllers, controllers == 16, Vec::new());
        let mut building = Self {
            site,
            services,
            emulator,
            dialect,
            working,
            has_targets,
            has_lifts,
            name,
            last_card: 10_000,
            measurements,
        };
        building.emulator.tell("baud 9600\n");
        building
    }

    fn door_flags(count: u8, has_lifts: bool) -> String {
        String::from_iter((1..=count).map(|id| Self::door_flag(id, has_lifts)))
    }

    fn door_flag(id: u8, has_lifts: bool) -> String {
        format!(" --door d{id}") + &if has_lifts { format!(" --floors d{id}=0,3-5") } else { String::new() }
    }

    fn note(&mut self, work: &str, time: Duration, target: Option<f64>, wire_limit: Duration) {
        let (work, target) = (format!("{}: {work}", self.name), target.filter(|_| self.has_targets));
        self.measurements.push(Measurement {
            work,
            result: time.as_secs_f64(),
            target,
            wire_limit: wire_limit.as_secs_f64(),
        });
    }

    /// The time that this many bytes and replies take at each controller.
    fn at_each(&self, bytes: usize, replies: u32) -> Duration {
        limit(bytes, replies) * self.working.into()
    }

    fn all_doors(&self, is_so: impl Fn(&DoorView) -> bool) -> bool {
        self.services.doors().list().unwrap()[..self.working.into()].iter().all(is_so)
    }

    /// The time from the start of the command until each controller has shown `state` at `part`.
    fn time_at_devices(&self, command: &str, part: &str, state: &str) -> Duration {
        self.emulator.forget_events();
        let (start, mut child) = (Instant::now(), self.site.start_command(command));
        let mut waiting = Vec::from_iter(1..=self.working);
        let mut last = start;
        while !waiting.is_empty() {
            let (at, id) = self.emulator.next_event(part, state);
            waiting.retain(|&other| other != id);
            last = at;
        }
        // The command may still be waiting for the controllers that are not measured.
        std::thread::spawn(move || child.wait());
        last - start
    }

    fn time_until(&self, command: &str, is_done: impl Fn() -> bool) -> Duration {
        let (start, mut child) = (Instant::now(), self.site.start_command(command));
        wait_until(is_done);
        let time = start.elapsed();
        child.wait().unwrap();
        time
    }

    /// A slot is read, written and read back.
    fn one_user_limit(&self) -> Duration {
        let bytes = bytes(self.dialect);
        self.at_each(2 * (16 + bytes.user) + bytes.write, 3)
    }

    fn new_card(&mut self, when: &str) {
        self.last_card += 1;
        let card = Card::from(self.last_card);
        let is_everywhere = || {
            let tables = self.services.controllers().tables().unwrap();
            tables[..self.working.into()]
                .iter()
                .all(|table| table.slots.values().any(|slot| slot.user.card == card))
        };
        let time =
            self.time_until(&format!("people add Newcomer{card} --card {card} --group staff"), is_everywhere);
        // Four bytes of floors are written (20H) and read back (12H).
        let floors = if self.has_lifts { self.at_each(13 + 7 + 9 + 11, 2) } else { Duration::ZERO };
        self.note(&format!("new card, {when}"), time, Some(4.0), self.one_user_limit() + floors);
    }

    fn revocation(&mut self, when: &str) {
        let card = Card::from(self.last_card);
        let is_gone = || {
            let open = self.services.controllers().doors_still_open_to(&Revoked::cards([card])).unwrap();
            (1..=self.working).all(|id| !open.contains(&format!("d{id}")))
        };
        let time = self.time_until(&format!("people block {card}"), is_gone);
        self.note(&format!("revocation, {when}"), time, Some(3.0), self.one_user_limit());
    }

    fn release(&mut self, when: &str) {
        let time = self.time_at_devices("doors release --all", "door relay 0", "on");
        self.note(&format!("release, {when}"), time, Some(1.5), self.at_each(bytes(self.dialect).relay, 1));
        std::thread::sleep(Duration::from_secs(1));
        self.site.start_command("doors release --clear").wait().unwrap();
    }

    fn lockdown(&mut self, when: &str) {
        let (start, time) = (Instant::now(), self.time_at_devices("doors lockdown", "mode", "networking"));
        self.note(&format!("lockdown, {when}"), time, Some(2.0), self.at_each(bytes(self.dialect).poll, 1));
        wait_until(|| self.all_doors(|door| door.lockdown_stage == Some(LockdownStage::Controller)));
        // One zone is written to each controller.
        self.note(&format!("lockdown stored, {when}"), start.elapsed(), None, self.at_each(38 + 7, 1));
        let start = Instant::now();
        self.time_at_devices("doors lockdown --clear", "mode", "stand-alone");
        wait_until(|| self.all_doors(|door| door.lockdown.is_none()));
        self.note(&format!("end of lockdown, {when}"), start.elapsed(), Some(15.0), HOST_MODE_TIME);
    }

    /// The first door has a card every second, and the others have two a second between them.
    fn passages(&mut self, when: &str) {
        const COUNT: u32 = 180;
        let mut seq = self.site.get("status")["seq"].as_u64().unwrap();
        let (start, mut shown, mut delays) = (Instant::now(), BTreeMap::new(), [Vec::new(), Vec::new()]);
        let mut count = 0;
        while count < COUNT || !shown.is_empty() {
            if count < COUNT && start.elapsed() >= Duration::from_secs(count.into()) / 3 {
                count += 1;
                let id = if count % 3 == 0 { 1 } else { fastrand::u8(2..=self.working) };
                shown.insert(Card::from(count).to_string(), (id, Instant::now()));
                self.emulator.tell(&format!("{id} card {count}\n"));
            }
            for entry in self.site.get(&format!("events?after={seq}"))["events"].as_array().unwrap() {
                seq = entry["seq"].as_u64().unwrap();
                if let Some((id, at)) = entry["card"].as_str().and_then(|card| shown.remove(card)) {
                    assert_eq!(entry["kind"], "granted");
                    delays[usize::from(id == 1)].push(at.elapsed());
                }
            }
            assert!(start.elapsed().as_secs() < 600, "a record never arrived");
            std::thread::sleep(POLL_INTERVAL / 2);
        }
        let [others, busy] = delays;
        // At worst, a record is made just after its controller was asked.
        let bytes = bytes(self.dialect);
        let wire_limit = self.at_each(bytes.empty_log, 1) + limit(bytes.record, 1);
        self.note(
            &format!("passage, p99, {when}"),
            Duration::from_secs_f64(super::p99(others) / 1e3),
            Some(1.5),
            wire_limit,
        );
        self.note(
            &format!("busy door, slowest, {when}"),
            busy.into_iter().max().unwrap(),
            Some(3.0),
            wire_limit,
        );
    }

    /// Kills the gateway, and returns when the next one has had its first answer from each controller.
    fn restart(&mut self) {
        self.site.kill();
        self.site.start();
        let has_answered = |door: &Value| door["online"] == true;
        self.site.wait_for("doors", |list| list["doors"].as_array().unwrap().iter().all(has_answered));
    }

    fn users_in(&self, index: usize) -> usize {
        self.services.controllers().tables().unwrap()[index].slots.len()
    }

    fn measure(&mut self, people: u32) {
        let jobs = [Self::new_card, Self::revocation, Self::release, Self::lockdown, Self::passages];
        for (when, restarts) in [("at rest", false), ("after a restart", true)] {
            for job in jobs {
                self.site.wait_until_in_step(POLL_INTERVAL);
                std::thread::sleep(Duration::from_millis(fastrand::u64(1000..2000)));
                if restarts {
                    self.restart();
                }
                job(self, when);
            }
        }
        // The last controller dies, and the one before it is emptied and then filled again.
        let (all, filled) = (self.working, usize::from(self.working) - 2);
        self.emulator.tell("baud 921600\n");
        self.site.run(&format!(
            "groups set staff{}{}",
            Self::door_flags(all - 2, self.has_lifts),
            Self::door_flag(all, self.has_lifts)
        ));
        wait_until(|| self.users_in(filled) == 0);
        self.emulator.tell(&format!("baud 9600\n{all} power off\n"));
        self.working -= 2;
        std::thread::sleep(Duration::from_secs(5));
        self.site.run(&format!("groups set staff{}", Self::door_flags(all, self.has_lifts)));
        std::thread::sleep(Duration::from_secs(2));
        for job in [Self::new_card, Self::revocation, Self::release, Self::passages, Self::lockdown] {
            assert!(self.users_in(filled) < people as usize, "the controller was filled too soon");
            job(self, "filling");
        }
    }
}

/// Fills one empty controller that is alone on its line.
fn fill(dialect: Dialect, has_lifts: bool) -> Vec<Measurement> {
    const USERS: u32 = 1000;
    let (building, bytes) = (Building::new(dialect, 1, 0, has_lifts), bytes(dialect));
    // While a lift's controller waits for its first users, its free slots are checked for floors.
    let floors_read = || building.services.controllers().tables().unwrap()[0].floors.len();
    wait_until(|| !has_lifts || floors_read() == usize::from(dialect.users()));
    building.site.enrol(USERS, "staff");
    let written = timed(|| wait_until(|| building.users_in(0) == USERS as usize));
    let finished = written
        + timed(|| {
            wait_until(|| building.services.controllers().progress().unwrap()[0].1.phase == Phase::InStep)
        });
    // An `e` controller takes many users in one write.
    let each =
        if dialect == Dialect::E { limit(2 + 2 * bytes.user, 0) } else { limit(bytes.write + bytes.user, 1) };
    let measurement = |work, time: Duration, target| Measurement {
        work: format!("{}: {work}", building.name),
        result: f64::from(USERS) / time.as_secs_f64(),
        target,
        wire_limit: 1.0 / each.as_secs_f64(),
    };
    let with_dates =
        (dialect == Dialect::Ar721e).then(|| measurement("fill, with dates and floors", finished, None));
    [measurement("fill, until all users are read back", written, Some(24.0))]
        .into_iter()
        .chain(with_dates)
        .collect()
}

pub fn run() {
    let sites = [
        (Dialect::Ar721e, 16, 1000, false),
        (Dialect::Ar721e, 16, 1000, true),
        (Dialect::H, 16, 1000, false),
        (Dialect::E, 16, 1000, false),
        (Dialect::Ar721e, 32, 3000, false),
    ];
    let are_all_filled = &Barrier::new(sites.len());
    std::thread::scope(|scope| {
        let threads = sites.map(|(dialect, controllers, people, has_lifts)| {
            scope.spawn(move || {
                let mut building = Building::new(dialect, controllers, people, has_lifts);
                are_all_filled.wait();
                building.measure(people);
                building.measurements
            })
        });
        threads.into_iter().for_each(|thread| print(thread.join().unwrap(), "s", Target::AtMost));
    });
}

pub fn fills() {
    std::thread::scope(|scope| {
        let sites = Dialect::ALL.iter().map(|&dialect| (dialect, false)).chain([(Dialect::Ar721e, true)]);
        let threads =
            Vec::from_iter(sites.map(|(dialect, has_lifts)| scope.spawn(move || fill(dialect, has_lifts))));
        threads.into_iter().for_each(|thread| print(thread.join().unwrap(), "a second", Target::AtLeast));
    });
}
