//! Measures the real gateway program, with 100,000 people and a journal of 10 million records.

pub mod bus;
pub mod console;
mod device;
pub mod doors;
pub mod mqtt;
pub mod paced;
#[cfg(target_os = "linux")]
pub mod scale;
#[cfg(target_os = "linux")]
pub mod soak;

use crate::disk::bare_flush;
use crate::{PROGRAM, Target, row};
use badgewire_gateway::{Config, Phase, Services};
use device::Device;
use serde_json::Value;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

const PEOPLE: u32 = 100_000;
/// This many people also have access to the door where a controller decides.
const PEOPLE_IN_EVERY_CONTROLLER: u32 = 50;

pub struct Site {
    folder: tempfile::TempDir,
    server: Option<Child>,
    address: String,
    token: String,
}

impl Drop for Site {
    fn drop(&mut self) {
        self.kill();
    }
}

fn door(name: &str, protocol: &str, port: &str, rest: &str) -> String {
    format!(
        "[[line]]\nname = '{name}'\nport = '{port}'\nprotocol = '{protocol}'\n[[door]]\nname = '{name}'\nline = '{name}'\n{rest}\n"
    )
}

impl Site {
    fn new(doors: &[String]) -> Self {
        let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
        let file = format!("time_zone = 'UTC'\n[http]\nlisten = '127.0.0.1:0'\n{}", doors.concat());
        std::fs::write(folder.path().join("site.toml"), file).unwrap();
        Self { folder, server: None, address: String::new(), token: String::new() }
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(PROGRAM);
        command.args(arguments.split(' ')).current_dir(self.folder.path()).stderr(Stdio::null());
        command
    }

    fn run(&self, arguments: &str) -> String {
        let output = self.command(arguments).output().unwrap();
        assert!(output.status.success(), "{arguments}");
        String::from_utf8(output.stdout).unwrap()
    }

    fn start_command(&self, arguments: &str) -> Child {
        self.command(arguments).stdout(Stdio::null()).spawn().unwrap()
    }

    fn serve(&mut self) {
        self.token = self.run("token create bench --role admin").trim().into();
        self.start();
    }

    fn kill(&mut self) {
        self.server.take().iter_mut().for_each(|server| drop((server.kill(), server.wait())));
    }

    fn start(&mut self) {
        let mut server = self.command("serve").stdout(Stdio::piped()).spawn().unwrap();
        let line = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        (self.address, self.server) = (line.split_once("://").unwrap().1.into(), Some(server));
    }

    fn ask(&self, request: &str, body: &str) -> String {
        self.send(request, &format!("Authorization: Bearer {}", self.token), body)
    }

    fn send(&self, request: &str, header: &str, body: &str) -> String {
        let (mut stream, mut answer) = (TcpStream::connect(&self.address).unwrap(), String::new());
        let head = format!("{request} HTTP/1.0\r\n{header}\r\nContent-Length: {}", body.len());
        stream.write_all(format!("{head}\r\n\r\n{body}").as_bytes()).unwrap();
        stream.read_to_string(&mut answer).unwrap();
        assert!(answer.starts_with("HTTP/1.0 200"), "{request}: {answer}");
        answer
    }

    fn get(&self, path: &str) -> Value {
        serde_json::from_str(self.ask(&format!("GET /api/v1/{path}"), "").split_once("\r\n\r\n").unwrap().1)
            .unwrap()
    }

    fn wait_for(&self, path: &str, is_so: impl Fn(&Value) -> bool) -> Value {
        let start = Instant::now();
        loop {
            match self.get(path) {
                found if is_so(&found) => return found,
                found => assert!(start.elapsed().as_secs() < 180, "{found}"),
            }
            std::thread::sleep(Duration::from_millis(50));
        }
    }

    fn services(&self) -> Arc<Services> {
        Services::open(Config::load(&self.folder.path().join("site.toml")).unwrap()).unwrap()
    }

    /// Waits until all controllers are up to date. Unlike `sync`, this does not make the gateway read them again.
    fn wait_until_in_step(&self, poll_interval: Duration) {
        let services = self.services();
        while !services
            .controllers()
            .progress()
            .unwrap()
            .iter()
            .all(|each| each.2 && each.1.phase == Phase::InStep)
        {
            std::thread::sleep(poll_interval);
        }
    }

    /// Imports `count` people, with card numbers from 1 upwards.
    fn enrol(&self, count: u32, group: &str) {
        let rows =
            String::from_iter((1..=count).map(|card| format!("Sample Person {card},{card},{group}\n")));
        std::fs::write(self.folder.path().join("people.csv"), format!("name,card,groups\n{rows}")).unwrap();
        self.run("people import people.csv");
    }

    /// Times an import of all people with ten free fields each, into a site that has nobody.
    fn import_with_fields(&self) -> Duration {
        let names = String::from_iter((1..=10).map(|field| format!(",field:note {field}")));
        let line = |n: u32| {
            let values = String::from_iter((1..=10).map(|field| format!(",Value {field} of {n}")));
            format!("E{n},Sample Person {n},{n}{values}\n")
        };
        let text =
            String::from_iter([format!("id,name,card{names}\n")].into_iter().chain((1..=PEOPLE).map(line)));
        std::fs::write(self.folder.path().join("people.csv"), text).unwrap();
        timed(|| self.run("people import people.csv"))
    }

    /// Times an import of all people. Each round gives everybody a new name, so that every person is written again.
    fn import(&self, round: u32) -> Duration {
        let line = |n: u32| {
            format!(
                "E{n},Sample Person {n}-{round},{n},{}\n",
                if n <= PEOPLE_IN_EVERY_CONTROLLER { "all" } else { "staff" }
            )
        };
        let text: String =
            ["id,name,card,groups\n".into()].into_iter().chain((1..=PEOPLE).map(line)).collect();
        std::fs::write(self.folder.path().join("people.csv"), text).unwrap();
        timed(|| self.run("people import people.csv"))
    }
}

pub fn timed<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

fn length(span: std::ops::Range<Instant>) -> Duration {
    span.end - span.start
}

pub fn millis(time: Duration) -> f64 {
    time.as_secs_f64() * 1e3
}

pub fn p99(mut times: Vec<Duration>) -> f64 {
    times.sort();
    millis(times[times.len() * 99 / 100])
}

/// Fills the journal with a record every 3 s through 2025, at 20 doors. Every 5,000th record arrived 30 days late.
fn fill_journal(data: &Path) {
    let fill = "PRAGMA synchronous = OFF; PRAGMA cache_size = -1000000;
        WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 10000000),
        e AS (SELECT 1735689600 + 3 * i - iif(i % 5000 = 0, 2592000, 0) AS t, 'door' || (i * 7 % 20) AS door, 1 + i * 7919 % 100000 AS person,
              CASE WHEN i % 99991 = 0 THEN 'forced' WHEN i % 23 = 0 THEN 'denied' ELSE 'granted' END AS kind FROM n)
        INSERT INTO journal SELECT NULL, 1, t * 1000, t * 1000, kind, door, person,
            json_object('time', strftime('%FT%T+00:00', t, 'unixepoch'), 'kind', kind, 'door', door, 'card', printf('0x%08X', person),
                        'person', 'Sample Person ' || person, 'direction', 'in', 'person_number', person, 'person_id', 'E' || person), NULL FROM e;
        INSERT OR IGNORE INTO journal_hours SELECT time / 3600000, seq / 256 FROM journal;
        PRAGMA wal_checkpoint(TRUNCATE)";
    rusqlite::Connection::open(data).unwrap().execute_batch(fill).unwrap();
}

fn pages(site: &Site) {
    let filters = [
        "after=5000000",
        "newest=true&door=door3",
        "kind=forced",
        "door=door3&kind=denied&from=2025-09-01",
        "door=door3&kind=forced&from=2025-01-01",
        "person=%2354321",
        "person=Sample%20Person%2054321-0&from=2025-06-01&until=2025-09-30",
        "from=2025-07-04T10:20&until=2025-07-04T10:50",
        "newest=true&until=2025-03-01&kind=denied",
        "from=2030-01-01",
    ];
    // The first read may come from the disk, where each entry can cost one database page.
    for (size, reading) in [(100, "first"), (1000, "first"), (1000, "second")] {
        let time = |filter| timed(|| site.ask(&format!("GET /api/v1/events?limit={size}&{filter}"), ""));
        let work = format!("slowest page of {size} from 10 million, {reading} reading");
        row(&work, millis(filters.map(time).into_iter().max().unwrap()), 50.0, "ms", Target::AtMost(1.0));
    }
}

/// Presents cards while `load` runs, and at least 1,000 of them. Returns the 99th percentile of the answer time, in
/// ms.
fn during(device: &mut Device, load: impl FnOnce() + Send) -> f64 {
    let (is_done, mut times) = (AtomicBool::new(false), Vec::new());
    std::thread::scope(|scope| {
        scope.spawn(|| {
            load();
            is_done.store(true, Ordering::SeqCst);
        });
        while times.len() < 1000 || !is_done.load(Ordering::SeqCst) {
            // The same card twice in a row would count as one that is held to the reader.
            let card = 2 * fastrand::u32(..PEOPLE / 2) + 1 + times.len() as u32 % 2;
            times.push(length(device.card(card)));
        }
    });
    p99(times)
}

/// Blocks a card's holder after a random pause, and times the command until the block has been read back.
fn time_block(site: &Site, card: u32) -> Duration {
    std::thread::sleep(Duration::from_millis(fastrand::u64(500..2500)));
    timed(|| assert!(site.run(&format!("people block 0x{card:08X} --json")).contains("\"pending\":[]")))
}

/// Times cards during one backup, and blocks during a second one.
fn during_backups(site: &Site, device: &mut Device) {
    let time = during(device, || drop(site.run("backup copy.db")));
    row("EPSO card to release, p99, during a backup", time, 5.0, "ms", Target::AtMost(1.0));
    let (mut backup, mut slowest) = (site.start_command("backup copy.db"), Duration::ZERO);
    while backup.try_wait().unwrap().is_none() {
        slowest = slowest.max(time_block(site, 1));
        site.run("people unblock 0x00000001");
    }
    assert!(backup.wait().unwrap().success());
    row("people block during a backup, slowest", millis(slowest), 1000.0, "ms", Target::AtMost(1.0));
    std::fs::remove_file(site.folder.path().join("copy.db")).unwrap();
}

pub fn run() {
    let (mut epso, mut soyal, mut lane) = (Device::epso(), Device::soyal(), Device::adel());
    let paced = crate::wire::Emulator::start("soyal", "");
    let mut site = Site::new(&[
        door("epso", "epso", &epso.port, "id = 1"),
        door("host", "soyal", &soyal.port, "id = 1\ndecide = 'host'"),
        door("lane", "adel", &lane.port, ""),
        door("paced", "soyal", &paced.port, "id = 1"),
        // The first automatic backup would fall on different rows in each run, so a backup has rows of its own.
        "[backup]\nevery_hours = 0\n".into(),
    ]);
    site.run("schedules set week daily 00:00-24:00");
    site.run("groups set staff --door epso=week --door host=week");
    row("import 100,000 new people", site.import(0).as_secs_f64(), 5.0, "s", Target::AtMost(1.0));
    let with_fields = Site::new(&[]).import_with_fields().as_secs_f64();
    row("import 100,000 new people with ten fields", with_fields, 5.0, "s", Target::AtMost(1.0));
    let tickets = site.run("tickets issue 300");
    fill_journal(&site.folder.path().join("badgewire.db"));
    site.serve();
    site.run("sync");
    pages(&site);

    row(
        "people block until it is read back, slowest of 20",
        millis((1..=20).map(|card| time_block(&site, card)).max().unwrap()),
        1000.0,
        "ms",
        Target::AtMost(1.0),
    );
    (1..=20).for_each(|card| drop(site.run(&format!("people unblock 0x{card:08X}"))));

    let (mut round, mut imports) = (0, Vec::new());
    for (name, device) in [("EPSO", &mut epso), ("Soyal", &mut soyal)] {
        let mut report = |load: &str, work: &mut (dyn FnMut() + Send)| {
            row(
                &format!("{name} card to release, p99, {load}"),
                during(device, work),
                5.0,
                "ms",
                Target::AtMost(1.0),
            );
        };
        report("idle", &mut || {});
        report("during imports", &mut || {
            let start = Instant::now();
            while start.elapsed() < Duration::from_secs(15) {
                round += 1;
                imports.push(site.import(round));
            }
        });
    }
    row(
        "change all 100,000 people while serving, slowest",
        imports.into_iter().max().unwrap().as_secs_f64(),
        5.0,
        "s",
        Target::AtMost(1.0),
    );
    let spent = p99(tickets.lines().map(|ticket| length(lane.ticket(ticket))).collect());
    row(
        "counted ticket to motor, p99, beside a bare flush",
        spent,
        bare_flush(site.folder.path()),
        "ms",
        Target::None,
    );
    during_backups(&site, &mut epso);
    under_load(&site, [("EPSO", &mut epso), ("Soyal", &mut soyal)]);
    let start_up = |_| {
        site.kill();
        timed(|| (site.start(), epso.card(PEOPLE)))
    };
    row(
        "start to first decision, slowest of 5",
        millis((0..5).map(start_up).max().unwrap()),
        1000.0,
        "ms",
        Target::AtMost(1.0),
    );
}

/// Times cards while the gateway exports the journal and fills the controller on the slow line, which takes minutes.
fn under_load(site: &Site, devices: [(&str, &mut Device); 2]) {
    site.run("groups set staff --door epso=week --door host=week --door paced=week");
    let export = || {
        let start = Instant::now();
        while start.elapsed() < Duration::from_secs(15) {
            assert!(site.ask("GET /api/v1/events/export?before=1000001", "").lines().count() > 1_000_000);
        }
    };
    let echo = during(&mut Device::epso().with_echo(), export);
    for (name, device) in devices {
        let time = during(device, export);
        row(
            &format!("{name} card to release, p99, syncing and exporting"),
            time,
            5.0,
            "ms",
            Target::AtMost(1.0),
        );
        row("the same, beside a bare echo under that load", time, echo, "ms", Target::None);
    }
    assert!(site.get("controllers").to_string().contains("\"writing\""), "the sync was over too soon");
}
