//! What a gateway costs: with 8,000 devices, and with nothing to do.

use super::{Site, door};
use crate::wire::Emulator;
use crate::{Target, row};
use badgewire_proto::epso::{self, Id};
use badgewire_proto::soyal::{Dialect, Node};
use badgewire_sim::{Action, Bus, soyal::Controller};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpListener;
use tokio::time::Instant;

const ON_A_LINE: u32 = 32;
const PEOPLE: u32 = 1000;

/// The seconds of processor time that a process has used, and its peak memory in MB.
pub fn usage(process: u32) -> (f64, f64) {
    let read = |path: std::path::PathBuf| std::fs::read_to_string(path).unwrap_or_default();
    let number = |text: &str| text.split_whitespace().next().map_or(0.0, |word| word.parse::<f64>().unwrap());
    let threads = std::fs::read_dir(format!("/proc/{process}/task")).unwrap().flatten();
    let nanoseconds: f64 = threads.map(|thread| number(&read(thread.path().join("schedstat")))).sum();
    let status = read(format!("/proc/{process}/status").into());
    (nanoseconds / 1e9, number(status.split("VmHWM:").nth(1).unwrap()) * 1024.0 / 1e6)
}

impl Site {
    pub fn process(&self) -> u32 {
        self.server.as_ref().unwrap().id()
    }

    /// The cores that the gateway keeps busy over this time, and its peak memory.
    fn cost(&self, time: Duration) -> (f64, f64) {
        let before = usage(self.process()).0;
        std::thread::sleep(time);
        let (after, memory) = usage(self.process());
        ((after - before) / time.as_secs_f64(), memory)
    }
}

/// Each reply comes when it would at 9600 baud. A card is presented on the line every `interval`.
async fn serve(listener: TcpListener, mut bus: Bus, interval: Duration, wire_time: Arc<AtomicU64>) {
    let (start, mut request) = (Instant::now(), [0; 2048]);
    let mut next_card = start + interval.mul_f64(fastrand::f64());
    while let Ok((mut stream, _)) = listener.accept().await {
        stream.set_nodelay(true).unwrap();
        while let Ok(count @ 1..) = stream.read(&mut request).await {
            let now = Instant::now();
            if now >= next_card {
                next_card += interval;
                let card = Action::Card { card: fastrand::u32(1..=PEOPLE + 50).into(), channel: 0 };
                bus.act(now - start, Some(fastrand::u8(1..=ON_A_LINE as u8)), card).unwrap();
                bus.take_events();
            }
            bus.write(now - start, &request[..count]);
            let reply = bus.read(now - start);
            let time = epso::SERIAL.time(count + reply.len()) + Bus::TURN_ROUND;
            wire_time.fetch_add(time.as_micros() as u64, Ordering::Relaxed);
            // A timer fires at the next whole millisecond.
            tokio::time::sleep_until(now + time - Duration::from_millis(1)).await;
            let _ = stream.write_all(&reply).await;
        }
    }
}

/// A gateway whose lines are in turn 32 EPSO readers and 32 AR-721E controllers.
pub struct Farm {
    pub site: Site,
    wire_time: Arc<AtomicU64>,
    _devices: tokio::sync::oneshot::Sender<()>,
}

impl Farm {
    pub fn start(lines: usize, card_interval: Duration, more: &str) -> Self {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
        let (wire_time, (devices, gone)) = (Arc::<AtomicU64>::default(), tokio::sync::oneshot::channel());
        let line = |line: usize| {
            let (listener, ids) =
                (runtime.block_on(TcpListener::bind("127.0.0.1:0")).unwrap(), 1..=ON_A_LINE);
            let (protocol, bus) = match line % 2 {
                0 => (
                    "epso",
                    Bus::new(ids.clone().map(|id| badgewire_sim::epso::Reader::new(Id::new(id).unwrap()))),
                ),
                _ => (
                    "soyal",
                    Bus::new(ids.clone().map(|id| Controller::new(Dialect::Ar721e, Node::new(id).unwrap()))),
                ),
            };
            let port = listener.local_addr().unwrap();
            runtime.spawn(serve(listener, bus.unpaced(), card_interval, wire_time.clone()));
            let doors =
                ids.map(|id| format!("[[door]]\nname = 'd{line}-{id}'\nline = 'l{line}'\nid = {id}\n"));
            format!("[[line]]\nname = 'l{line}'\nport = 'tcp://{port}'\nprotocol = '{protocol}'\n")
                + &String::from_iter(doors)
        };
        let mut site = Site::new(&Vec::from_iter((0..lines).map(line).chain([more.into()])));
        std::thread::spawn(move || runtime.block_on(gone));
        site.enrol(PEOPLE, "all");
        site.serve();
        Self { site, wire_time, _devices: devices }
    }
}

pub fn run() {
    const WATCHED: Duration = Duration::from_secs(30);
    let [few, many] = [25, 250].map(|lines| {
        let farm = Farm::start(lines, Duration::from_secs(5), "");
        std::thread::sleep(Duration::from_secs(20));
        farm.wire_time.store(0, Ordering::Relaxed);
        let (cost, seconds) = (farm.site.cost(WATCHED), farm.wire_time.load(Ordering::Relaxed) as f64 / 1e6);
        let online = farm.site.ask("GET /api/v1/doors", "").matches("\"online\":true").count();
        assert_eq!(online, lines * ON_A_LINE as usize);
        row(
            &format!("{lines} lines: wires that are busy"),
            seconds / WATCHED.as_secs_f64(),
            lines as f64,
            "lines",
            Target::None,
        );
        cost
    });
    row("250 lines, 8,000 devices: processor", many.0, 1.0, "cores", Target::AtMost(1.0));
    row("250 lines, 8,000 devices: peak memory", many.1, 150.0, "MB", Target::AtMost(1.0));
    row("processor at 250 lines, and at 25", many.0, few.0, "cores", Target::AtMost(10.0));
    row("memory at 250 lines, and at 25", many.1, few.1, "MB", Target::AtMost(10.0));
}

/// Five EPSO readers, two controllers with two doors each, and a lane, on paced pseudo-terminals.
pub fn idle() {
    let [epso, soyal, adel] =
        ["epso --id 1-5", "soyal --id 1,2", "adel"].map(|devices| Emulator::start(devices, ""));
    let more = |line: &str, rest: String| {
        format!("[[door]]\nname = '{line} {}'\nline = '{line}'\n{rest}\n", rest.replace('\n', " "))
    };
    let mut doors = vec![
        door("e", "epso", &epso.port, "id = 1"),
        door("s", "soyal", &soyal.port, "id = 1"),
        door("a", "adel", &adel.port, ""),
    ];
    doors.extend((2..=5).map(|id| more("e", format!("id = {id}"))));
    doors.extend(
        [(1, 1), (2, 0), (2, 1)].map(|(id, channel)| more("s", format!("id = {id}\nchannel = {channel}"))),
    );
    let mut site = Site::new(&doors);
    site.enrol(100, "all");
    site.serve();
    site.run("sync");
    let (cores, memory) = site.cost(Duration::from_secs(30));
    row("an idle site of 10 doors: processor", 100.0 * cores, 1.0, "% of one", Target::AtMost(1.0));
    row("an idle site of 10 doors: peak memory", memory, 20.0, "MB", Target::AtMost(1.0));
}
