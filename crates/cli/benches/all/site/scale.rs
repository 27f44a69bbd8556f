//! Measures the processor time and memory of a gateway, with 8,000 devices and when it is idle.

use super::{Site, door};
use crate::wire::Emulator;
use crate::{Target, row};
use badgewire_proto::epso::{self, Id};
use badgewire_proto::soyal::{Dialect, Node};
use badgewire_sim::{Action, Bus, soyal::Controller};
use serde_json::{from_value, json};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Duration;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpListener;
use tokio::time::Instant;

const ON_A_LINE: u32 = 32;
/// The number of people who have access to the doors of each line.
pub const IN_A_GROUP: u32 = 20;

#[derive(Default)]
struct Wires {
    /// Until this is set, Soyal lines answer without delay. Otherwise reading their controllers would take an hour.
    is_paced: AtomicBool,
    busy_microseconds: AtomicU64,
}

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

    /// Returns the average number of cores that the gateway uses during `time`, and its peak memory in MB.
    fn cost(&self, time: Duration) -> (f64, f64) {
        let before = usage(self.process()).0;
        std::thread::sleep(time);
        let (after, memory) = usage(self.process());
        ((after - before) / time.as_secs_f64(), memory)
    }
}

/// Emulates one line. Each reply is delayed as at 9600 baud, and a card is presented every `interval`.
async fn serve(listener: TcpListener, mut bus: Bus, line: u32, interval: Duration, wires: Arc<Wires>) {
    let (start, mut request) = (Instant::now(), [0; 2048]);
    let mut next_card = start + interval.mul_f64(fastrand::f64());
    while let Ok((mut stream, _)) = listener.accept().await {
        stream.set_nodelay(true).unwrap();
        while let Ok(count @ 1..) = stream.read(&mut request).await {
            let now = Instant::now();
            if now >= next_card {
                next_card += interval;
                // One card in five belongs to a person of the next line, and is refused.
                let card = Action::Card {
                    card: (line * IN_A_GROUP + fastrand::u32(1..=IN_A_GROUP + 5)).into(),
                    channel: 0,
                };
                bus.act(now - start, Some(fastrand::u8(1..=ON_A_LINE as u8)), card).unwrap();
                bus.take_events();
            }
            bus.write(now - start, &request[..count]);
            let reply = bus.read(now - start);
            let time = epso::SERIAL.time(count + reply.len()) + Bus::TURN_ROUND;
            wires.busy_microseconds.fetch_add(time.as_micros() as u64, Ordering::Relaxed);
            // A timer fires at the next whole millisecond, so the delay is shortened by 1 ms.
            let is_paced = line.is_multiple_of(2) || wires.is_paced.load(Ordering::Relaxed);
            tokio::time::sleep_until(
                now + if is_paced { time - Duration::from_millis(1) } else { Duration::ZERO },
            )
            .await;
            let _ = stream.write_all(&reply).await;
        }
    }
}

fn fill(site: &mut badgewire_access::Site, line: u32) -> badgewire_messages::Result<()> {
    let doors = Vec::from_iter(
        (1..=ON_A_LINE).map(|id| json!({"door": format!("d{line}-{id}"), "schedule": "always"})),
    );
    site.put_group(from_value(json!({"name": format!("g{line}"), "doors": doors})).unwrap())?;
    (1..=IN_A_GROUP).map(|nth| line * IN_A_GROUP + nth).try_for_each(|card| {
        let person = json!({"name": format!("Sample Person {card}"), "cards": [card.to_string()], "groups": [format!("g{line}")]});
        site.change_person(None, from_value(person).unwrap()).map(drop)
    })
}

/// A gateway with many lines, which alternate between 32 EPSO readers and 32 AR-721E controllers.
pub struct LargeSite {
    pub site: Site,
    wires: Arc<Wires>,
    _devices: tokio::sync::oneshot::Sender<()>,
}

impl LargeSite {
    pub fn start(lines: u32, card_interval: Duration) -> Self {
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
        let (wires, (devices, gone)) = (Arc::<Wires>::default(), tokio::sync::oneshot::channel());
        let line = |line: u32| {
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
            runtime.spawn(serve(listener, bus.unpaced(), line, card_interval, wires.clone()));
            let doors =
                ids.map(|id| format!("[[door]]\nname = 'd{line}-{id}'\nline = 'l{line}'\nid = {id}\n"));
            format!("[[line]]\nname = 'l{line}'\nport = 'tcp://{port}'\nprotocol = '{protocol}'\n")
                + &String::from_iter(doors)
        };
        let mut site = Site::new(&Vec::from_iter((0..lines).map(line)));
        std::thread::spawn(move || runtime.block_on(gone));
        site.services().site.edit("bench", |site| (0..lines).try_for_each(|line| fill(site, line))).unwrap();
        site.serve();
        site.wait_until_in_step(Duration::from_secs(2));
        wires.is_paced.store(true, Ordering::Relaxed);
        Self { site, wires, _devices: devices }
    }
}

pub fn run() {
    const WATCHED: Duration = Duration::from_secs(30);
    let [few, many] = [25, 250].map(|lines| {
        let large_site = LargeSite::start(lines, Duration::from_secs(5));
        std::thread::sleep(Duration::from_secs(5));
        large_site.wires.busy_microseconds.store(0, Ordering::Relaxed);
        let (cost, seconds) = (
            large_site.site.cost(WATCHED),
            large_site.wires.busy_microseconds.load(Ordering::Relaxed) as f64 / 1e6,
        );
        let online = large_site.site.ask("GET /api/v1/doors", "").matches("\"online\":true").count();
        assert_eq!(online, (lines * ON_A_LINE) as usize);
        row(
            &format!("{lines} lines: wires that are busy"),
            seconds / WATCHED.as_secs_f64(),
            lines.into(),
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

/// Measures an idle gateway on both kinds of line. A pseudo-terminal wakes the gateway for each byte, and a serial
/// server wakes it for each reply.
pub fn idle() {
    idle_on("pseudo-terminals", "");
    idle_on("TCP", " --tcp 127.0.0.1:0");
}

/// Measures an idle site with five EPSO readers, two controllers with two doors each, and a lane.
fn idle_on(lines: &str, place: &str) {
    let [epso, soyal, adel] = ["epso --id 1-5", "soyal --id 1,2", "adel"]
        .map(|devices| Emulator::start(&format!("{devices}{place}"), ""));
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
    row(
        &format!("an idle site of 10 doors on {lines}: processor"),
        100.0 * cores,
        1.0,
        "% of one",
        Target::AtMost(1.0),
    );
    row("the same: peak memory", memory, 20.0, "MB", Target::AtMost(1.0));
}
