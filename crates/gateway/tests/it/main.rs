//! A gateway against emulators, in memory and on Tokio's paused clock, with a real database.

mod agreement;
mod alarms;
mod arming;
mod backups;
mod card_trace;
mod console;
mod displays;
mod doors;
mod duty_codes;
mod faults;
mod floors;
mod full_bus;
mod full_epso_bus;
mod holders;
mod hours;
mod journal;
mod lanes;
mod late_exits;
mod lockdowns;
mod lost_data;
mod minutes;
mod missing;
mod own_settings;
mod parking;
mod parking_changes;
mod parking_day;
mod readings;
mod records;
mod reload;
mod renames;
mod restarts;
mod restores;
mod roll_call;
mod simulation;
mod site_file;
mod slow_disk;
mod sounders;
mod store;
mod tables;
mod takeover;
mod takings;
mod true_answers;
mod variants;
mod visitors;

use badgewire_gateway::access::{self, Reason, Site};
use badgewire_gateway::service::{Restored, Revoked};
use badgewire_gateway::{Config, Entry, Filter, Gateway, Kind, Mode, Phase, Services};
use badgewire_host::soyal::Client;
use badgewire_host::{Direction, Line};
use badgewire_proto::soyal::{Dialect, Node, Time, User};
use badgewire_sim::{Action, Bus, Connector, Device, Emulator, Fault, Variant, soyal::Controller};
use jiff::{SignedDuration, Timestamp};
use serde_json::{Value, json};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::atomic::{AtomicI64, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;
use tokio::time::Instant;

/// A Wednesday, 09:00 in Warsaw.
const START: &str = "2026-03-04T08:00:00Z";

struct Wire {
    emulator: tokio::sync::Mutex<Emulator>,
    plug: Arc<Mutex<Connector>>,
    sent: Arc<Mutex<Vec<Vec<u8>>>>,
}

/// A site whose lines are each named after their protocol, with anything after an underscore.
struct Rig {
    folder: tempfile::TempDir,
    wires: BTreeMap<&'static str, Wire>,
    services: RefCell<Arc<Services>>,
    started: Instant,
    /// When each gateway was started.
    starts: RefCell<Vec<Duration>>,
    /// Seconds by which the host's clock has been stepped.
    step: Arc<AtomicI64>,
    /// No flush ends before this.
    disk_stalled_until: Arc<Mutex<Instant>>,
}

fn clock(started: Instant, step: Arc<AtomicI64>) -> impl Fn() -> Timestamp + Clone + Send + Sync {
    move || {
        START.parse::<Timestamp>().unwrap()
            + started.elapsed()
            + SignedDuration::from_secs(step.load(Ordering::SeqCst))
    }
}

fn config(folder: &std::path::Path, lines: &[&str], rest: &str) -> Config {
    let line = |name: &&str| {
        format!("{{name = '{name}', port = '{name}', protocol = '{}'}}", name.split('_').next().unwrap())
    };
    let lines = lines.iter().map(line).collect::<Vec<_>>().join(",");
    Config::parse(
        &format!("time_zone = 'Europe/Warsaw'\nline = [{lines}]\n{rest}"),
        &folder.join("site.toml"),
    )
    .unwrap()
}

fn open(
    folder: &std::path::Path,
    lines: &[&str],
    rest: &str,
    started: Instant,
    step: Arc<AtomicI64>,
) -> Arc<Services> {
    Services::open_with_clock(config(folder, lines, rest), clock(started, step)).unwrap()
}

impl Rig {
    fn new<const N: usize>(buses: [(&'static str, Bus); N], rest: &str) -> Self {
        let wire = |(name, bus)| {
            let (emulator, plug) = Emulator::in_memory(bus);
            (name, Wire { emulator: emulator.into(), plug: Arc::new(plug.into()), sent: Arc::default() })
        };
        let (folder, started, step) =
            (tempfile::tempdir().unwrap(), Instant::now(), Arc::<AtomicI64>::default());
        let services =
            open(folder.path(), &buses.each_ref().map(|bus| bus.0), rest, started, step.clone()).into();
        Self {
            folder,
            wires: buses.into_iter().map(wire).collect(),
            services,
            started,
            starts: RefCell::default(),
            step,
            disk_stalled_until: Arc::new(started.into()),
        }
    }

    /// As after an edit of the site file.
    fn reopen(&self, rest: &str) {
        self.services.replace(open(
            self.folder.path(),
            &Vec::from_iter(self.wires.keys().copied()),
            rest,
            self.started,
            self.step.clone(),
        ));
    }

    fn services(&self) -> Arc<Services> {
        self.services.borrow().clone()
    }

    fn line(&self, name: &str) -> Line {
        self.lines()(name)
    }

    /// Gives a function that connects to a line by its name.
    fn lines(&self) -> impl Fn(&str) -> Line + Send + use<> {
        let ends = self.wires.iter().map(|(&name, wire)| (name, (wire.plug.clone(), wire.sent.clone())));
        let (ends, started) = (BTreeMap::from_iter(ends), self.started);
        move |name| {
            let (plug, sent) = ends[name].clone();
            let is_traced = std::env::var("TRACE").is_ok_and(|line| line == name);
            let tap = move |direction, bytes: &[u8]| {
                if is_traced {
                    println!("{:9.3} {direction:?} {bytes:02X?}", started.elapsed().as_secs_f64());
                }
                sent.lock().unwrap().extend((direction == Direction::Sent).then(|| bytes.to_vec()))
            };
            let line = Line::over(name, move || plug.lock().unwrap().connect())
                .with_timeout(Duration::from_millis(60))
                .with_tap(tap);
            if name.ends_with("_parity") { line.with_software_parity() } else { line }
        }
    }

    fn gateway(&self, mode: Mode) -> Gateway {
        self.starts.borrow_mut().push(self.started.elapsed());
        let (until, line) = (self.disk_stalled_until.clone(), self.lines());
        Gateway::new(&self.services(), mode, move |config, _| line(&config.name))
            .unwrap()
            .with_flush_time(move || until.lock().unwrap().saturating_duration_since(Instant::now()))
    }

    fn stall_disk(&self, milliseconds: u64) {
        *self.disk_stalled_until.lock().unwrap() = Instant::now() + Duration::from_millis(milliseconds);
    }

    fn backup(&self) -> std::path::PathBuf {
        let path = self.folder.path().join("copy");
        self.services().backups().create(&path).unwrap();
        path
    }

    /// Restores a backup, and opens the site again with the site file `rest`.
    fn restore(&self, backup: &std::path::Path, rest: &str, is_exact: bool) -> Restored {
        let (config, clock) = (self.services().site.config().clone(), clock(self.started, self.step.clone()));
        self.close();
        let restored =
            badgewire_gateway::service::Backups::restore_with_clock(&config, "test", backup, is_exact, clock)
                .unwrap();
        self.reopen(rest);
        restored
    }

    /// Lets go of the database until it is reopened.
    fn close(&self) {
        let other = Config::parse("data = 'other.db'", &self.folder.path().join("site.toml")).unwrap();
        self.services.replace(Services::open(other).unwrap());
    }

    /// Serves while `scene` plays, which starts once the devices have had time to answer.
    async fn serve(&self, scene: impl Future<Output = ()>) {
        let scene = async {
            wait(500).await;
            scene.await;
        };
        self.gateway(Mode::Serve).run_until(scene).await;
    }

    /// Serves, and is gone in the middle of whatever it is doing.
    async fn crash_after(&self, milliseconds: u64) {
        tokio::select! { biased; () = wait(milliseconds) => {}, () = self.gateway(Mode::Serve).run_until(std::future::pending()) => {} }
    }

    /// Puts other devices on a line.
    async fn swap(&self, line: &str, bus: Bus) {
        let (emulator, plug) = Emulator::in_memory(bus);
        *self.wires[line].emulator.lock().await = emulator;
        *self.wires[line].plug.lock().unwrap() = plug;
    }

    async fn act(&self, line: &str, id: impl Into<Option<u8>>, action: Action) {
        self.wires[line].emulator.lock().await.act(id.into(), action).await.unwrap();
    }

    /// What `part` has done since the last look at this line.
    async fn seen(&self, line: &str, part: &str) -> Vec<String> {
        let events = self.wires[line].emulator.lock().await.take_events();
        events.into_iter().filter(|event| event.part.starts_with(part)).map(|event| event.state).collect()
    }

    /// Whether the relay of the device comes on after `actions`.
    async fn opens(&self, line: &str, id: u8, actions: impl IntoIterator<Item = Action>) -> bool {
        self.seen(line, "").await;
        for action in actions {
            self.act(line, id, action).await;
            wait(800).await;
        }
        self.seen(line, if line.starts_with("soyal") { "door relay" } else { "output 1" })
            .await
            .iter()
            .any(|state| state.starts_with("on"))
    }

    /// The codes of the Soyal commands that were sent since the last look.
    fn commands(&self) -> Vec<u8> {
        let sent = std::mem::take(&mut *self.wires["soyal"].sent.lock().unwrap());
        sent.iter().filter_map(|frame| frame.get(if frame[0] == 0xFF { 7 } else { 3 }).copied()).collect()
    }

    /// The data of each short Soyal frame with this code that was sent since the last look.
    fn sent(&self, code: u8) -> Vec<Vec<u8>> {
        let sent = std::mem::take(&mut *self.wires["soyal"].sent.lock().unwrap());
        let frames = sent.iter().filter(|frame| frame[0] == 0x7E && frame[3] == code);
        frames.map(|frame| frame[4..frame.len() - 2].to_vec()).collect()
    }

    /// Gives a group called `name` the door `front` during `window`.
    fn add_group(&self, name: &str, window: &str) {
        self.edit(|site| site.put_schedule(from(json!({"name": name, "windows": [window]}))));
        self.edit(|site| {
            site.put_group(from(json!({"name": name, "doors": [{"door": "front", "schedule": name}]})))
        });
    }

    /// How many entries of this kind have `words` in their detail.
    fn count(&self, kind: Kind, words: &str) -> usize {
        self.entries(kind)
            .iter()
            .filter(|entry| entry.detail.as_ref().is_some_and(|detail| detail.english().contains(words)))
            .count()
    }

    /// For when no gateway runs.
    fn client(&self, dialect: Dialect) -> Client {
        Client::new(self.line("soyal"), dialect)
    }

    fn edit<T>(&self, change: impl FnOnce(&mut Site) -> badgewire_messages::Result<T>) -> T {
        self.services().site.edit("test", change).unwrap()
    }

    fn add(&self, person: Value) {
        self.edit(|site| site.change_person(None, from(person)));
    }

    /// Gives the cards from 1 to `count` to people of the group `all`.
    fn enrol(&self, count: u32) {
        let rows: String = (1..=count).map(|card| format!("{card},all\n")).collect();
        self.services()
            .people()
            .import("test", format!("card,groups\n{rows}").as_bytes(), &Default::default())
            .unwrap();
    }

    async fn set_baud(&self, line: &str, baud: u32) {
        self.act(line, None, Action::Baud(baud.try_into().unwrap())).await;
    }

    fn change(&self, who: &str, change: Value) {
        self.services().people().change_person("test", Some(who.into()), |_| Ok(from(change))).unwrap();
    }

    fn find(&self, filter: Value) -> Vec<Entry> {
        self.services().journal().pages(&from::<Filter>(filter)).unwrap().next(usize::MAX).unwrap()
    }

    fn entries(&self, kind: Kind) -> Vec<Entry> {
        self.find(json!({"kind": kind}))
    }

    fn reasons(&self) -> Vec<Reason> {
        self.entries(Kind::Denied).iter().filter_map(|entry| entry.reason()).collect()
    }

    /// Waits until each controller has done what it can, and tells where that left them.
    async fn settled(&self) -> Vec<Phase> {
        for _ in 0..10_000 {
            wait(100).await;
            let all = self.services().controllers().progress().unwrap();
            if all.iter().all(|(.., is_settled)| *is_settled) {
                return all.into_iter().map(|(_, progress, _)| progress.phase).collect();
            }
        }
        panic!("the controllers never settled: {:?}", self.services().controllers().progress());
    }

    /// Nothing that a gateway writes is stored while it is.
    fn set_disk_full(&self, is_full: bool) {
        let database = rusqlite::Connection::open(&self.services().site.config().data).unwrap();
        for table in ["journal", "states"] {
            let fail = format!(
                "CREATE TRIGGER full_{table} BEFORE INSERT ON {table} BEGIN SELECT RAISE(ABORT, 'disk full'); END"
            );
            database
                .execute_batch(&if is_full { fail } else { format!("DROP TRIGGER full_{table}") })
                .unwrap();
        }
    }

    /// Steps the host's clock to this time, with an offset or else in Warsaw.
    fn set_time(&self, text: &str) {
        let services = self.services();
        let time = text
            .parse()
            .unwrap_or_else(|_| services.site.config().zone.to_timestamp(text.parse().unwrap()).unwrap());
        self.step.fetch_add(time.duration_since(services.site.now()).as_secs() + 1, Ordering::SeqCst);
    }
}

fn from<T: serde::de::DeserializeOwned>(value: Value) -> T {
    serde_json::from_value(value).unwrap()
}

async fn wait(milliseconds: u64) {
    tokio::time::sleep(Duration::from_millis(milliseconds)).await;
}

/// Returns how many seconds it takes until `is_so`.
async fn seconds_until(is_so: impl Fn() -> bool) -> f64 {
    let start = Instant::now();
    while !is_so() {
        assert!(start.elapsed().as_secs() < 3600, "it never happened");
        wait(50).await;
    }
    start.elapsed().as_secs_f64()
}

fn node(id: u32) -> Node {
    Node::new(id).unwrap()
}

fn controller(dialect: Dialect, id: u32) -> Controller {
    Controller::new(dialect, node(id)).with_clock(Time::new("2026-03-04T09:00".parse().unwrap()).unwrap())
}

/// One controller, on a wire that is fast enough to read it in a moment.
fn soyal(dialect: Dialect) -> (&'static str, Bus) {
    ("soyal", Bus::new([controller(dialect, 1)]).with_baud(921_600.try_into().unwrap()))
}

fn varied(device: impl Into<Device>, variants: &[Variant]) -> Device {
    variants.iter().fold(device.into(), |device, &variant| device.with_variant(variant).unwrap())
}

/// As [`soyal`], with variants.
fn varied_soyal(dialect: Dialect, variants: &[Variant]) -> (&'static str, Bus) {
    ("soyal", Bus::new([varied(controller(dialect, 1), variants)]).with_baud(921_600.try_into().unwrap()))
}

/// The site file of one door called `front`, with more of its keys.
fn front(dialect: Dialect, keys: &str) -> String {
    format!("[[door]]\nname = 'front'\nline = 'soyal'\nid = 1\ndialect = '{dialect}'\n{keys}\n")
}

fn epso(ids: &[u32]) -> (&'static str, Bus) {
    (
        "epso",
        Bus::new(
            ids.iter()
                .map(|&id| badgewire_sim::epso::Reader::new(badgewire_proto::epso::Id::new(id).unwrap())),
        ),
    )
}

fn card(number: u64) -> Action {
    Action::Card { card: number.into(), channel: 0 }
}

fn keys(keys: &str) -> Action {
    Action::Keys { keys: keys.into(), channel: 0 }
}

/// A few seeds, or as many as the variable `SEEDS` asks for.
fn seeds(few: u64) -> std::ops::Range<u64> {
    0..std::env::var("SEEDS").map_or(few, |count| count.parse().unwrap())
}
