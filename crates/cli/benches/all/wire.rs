//! Measures the clients against an emulator in another process, on a pseudo-terminal that runs at the baud rate.

use crate::{PROGRAM, Target, row};
use badgewire_host::{Direction, Line, Listener, soyal::Client};
use badgewire_proto::epso::{self, Id};
use badgewire_proto::soyal::{Dialect, Node, User};
use badgewire_sim::Bus;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

pub struct Emulator {
    child: Child,
    pub port: String,
    /// What the devices did, each with the time at which it was printed.
    events: Receiver<(Instant, String)>,
    _folder: tempfile::TempDir,
}

impl Emulator {
    /// Starts the emulator, and returns when it has carried out the last line of `script`.
    pub fn start(arguments: &str, script: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let link = folder.path().join("line").display().to_string();
        let mut command = Command::new(PROGRAM);
        command.arg("emulate").args(arguments.split(' '));
        command.args(if arguments.contains("--tcp") { vec![] } else { vec!["--pty", &link] });
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        write!(child.stdin.as_mut().unwrap(), "{script}\nstall 0s\n").unwrap();
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
        let port = lines.next().unwrap().replace("listening on ", "");
        assert!(lines.any(|line| line.contains("stalled")));
        let ((sender, events), is_watched) = (channel(), arguments.contains("--json"));
        std::thread::spawn(move || {
            lines.filter(|_| is_watched).try_for_each(|line| sender.send((Instant::now(), line)))
        });
        Self { child, port, events, _folder: folder }
    }

    /// Starts an emulator whose events are kept for [`Emulator::next_event`].
    pub fn watched(arguments: &str) -> Self {
        Self::start(&format!("{arguments} --json"), "")
    }

    pub fn forget_events(&self) {
        self.events.try_iter().for_each(drop);
    }

    /// Waits until `part` of a device gets a state that starts with `state`. Returns the time and the device's id.
    pub fn next_event(&self, part: &str, state: &str) -> (Instant, u8) {
        loop {
            let (at, line) =
                self.events.recv_timeout(Duration::from_secs(60)).expect("the devices did nothing");
            let event: serde_json::Value = serde_json::from_str(&line).unwrap();
            if event["part"] == part && event["state"].as_str().unwrap().starts_with(state) {
                return (at, event["id"].as_u64().unwrap() as u8);
            }
        }
    }

    pub fn tell(&mut self, lines: &str) {
        self.child.stdin.as_mut().unwrap().write_all(lines.as_bytes()).unwrap();
    }

    fn line(&self) -> Line {
        Line::new(self.port.parse().unwrap())
    }
}

impl Drop for Emulator {
    fn drop(&mut self) {
        let _ = (self.child.kill(), self.child.wait());
    }
}

/// The shortest possible time for a job: the time to send its bytes, plus the device's delay before each of its
/// replies.
pub fn limit(bytes: usize, turns: u32) -> Duration {
    epso::SERIAL.time(bytes) + Bus::TURN_ROUND * turns
}

fn rate(work: &str, count: usize, seconds: f64, bytes: usize, turns: u32) {
    row(
        work,
        count as f64 / seconds,
        1.0 / limit(bytes, turns).as_secs_f64(),
        "a second",
        Target::AtLeast(0.95),
    );
}

async fn poll() {
    const POLLS: usize = 320;
    let (emulator, (sent, times)) = (Emulator::start("epso --id 1-32", ""), channel());
    let line = emulator.line().with_tap(move |direction, _| {
        if direction == Direction::Sent {
            let _ = sent.send(Instant::now());
        }
    });
    let mut listener = Listener::epso(line, (1..=32).map(|id| Id::new(id).unwrap())).await.unwrap();
    let stopper = listener.stopper();
    let watching = std::thread::spawn(move || {
        let times: Vec<Instant> = times.iter().skip(32).take(POLLS + 1).collect();
        stopper.stop();
        (times[POLLS] - times[0]).as_secs_f64()
    });
    while listener.next().await.is_some() {}
    rate("poll 32 EPSO readers", POLLS, watching.join().unwrap(), 10 + 9, 1);
}

async fn soyal(dialect: Dialect, ack: usize) {
    const COUNT: usize = 150;
    let cards: String = (0..=COUNT).map(|card| format!("card {}\n", card + 1)).collect();
    let (emulator, node) =
        (Emulator::start(&format!("soyal --dialect {dialect}"), &cards), Node::new(1).unwrap());
    let mut client = Client::new(emulator.line(), dialect);
    client.check_dialect(node).await.unwrap();

    let users: Vec<_> = (0..COUNT as u16)
        .map(|address| (address, User::with_card(u32::from(address + 1).into(), dialect)))
        .collect();
    let start = Instant::now();
    client.write_users(node, &users).await.unwrap();
    rate(
        &format!("write users, {dialect}"),
        COUNT,
        start.elapsed().as_secs_f64(),
        8 + dialect.user_bytes() + ack,
        1,
    );

    let (mut listener, mut times) = (Listener::soyal_events(client, [node]).await.unwrap(), Vec::new());
    while times.len() <= COUNT {
        times.extend(listener.next().await.unwrap().card().map(|_| Instant::now()));
    }
    rate(
        &format!("collect records, {dialect}"),
        COUNT,
        (times[COUNT] - times[0]).as_secs_f64(),
        6 + 31 + 6 + ack,
        2,
    );
}

pub fn run() {
    tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap().block_on(async {
        poll().await;
        soyal(Dialect::Ar721e, 7).await;
        soyal(Dialect::H, 12).await;
    });
}

pub fn scans() {
    for (what, devices, script) in [
        ("Emit", "emit", "ecard 1"),
        ("ADEL", "adel", ""),
        ("EPSO 8", "epso --id 8", ""),
        ("Soyal 8", "soyal --id 8", ""),
    ] {
        let (emulator, start) = (Emulator::start(devices, script), Instant::now());
        let mut scan =
            Command::new(PROGRAM).args(["scan", &emulator.port]).stdout(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(scan.stdout.take().unwrap()).lines();
        assert!(lines.next().unwrap().unwrap().starts_with(&devices[..4]));
        row(&format!("scan: find {what}"), start.elapsed().as_secs_f64(), 5.0, "s", Target::AtMost(1.0));
        if what.starts_with("Soyal") {
            assert!(scan.wait().unwrap().success());
            row(
                "scan: all addresses of all protocols",
                start.elapsed().as_secs_f64(),
                40.0,
                "s",
                Target::AtMost(1.0),
            );
        }
        let _ = (scan.kill(), scan.wait());
    }
}
