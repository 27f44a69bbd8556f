//! Clients against emulators, in memory and on Tokio's paused clock.

mod adel;
mod backup;
mod earlier_names;
mod emit;
mod epso;
mod errors;
mod readings;
mod scan;
mod soyal;

use badgewire_host::{Direction, ErrorKind, Event, Line, Listener};
use badgewire_sim::{Action, Bus, Connector, Emulator, Fault};
use std::sync::{Arc, Mutex};
use std::time::Duration;
use tokio::io::{AsyncReadExt, AsyncWriteExt};

/// Every write to a line.
#[derive(Clone, Default)]
struct Sent(Arc<Mutex<Vec<Vec<u8>>>>);

impl Sent {
    fn watch(&self, line: Line) -> Line {
        let sent = self.clone();
        line.with_tap(move |direction, bytes| {
            sent.0.lock().unwrap().extend((direction == Direction::Sent).then(|| bytes.to_vec()))
        })
    }

    fn take(&self) -> Vec<Vec<u8>> {
        std::mem::take(&mut self.0.lock().unwrap())
    }

    /// How many writes since the last call had `part` at offset `at`.
    fn count(&self, at: usize, part: &[u8]) -> usize {
        self.take().iter().filter(|bytes| bytes.get(at..).is_some_and(|rest| rest.starts_with(part))).count()
    }
}

struct Rig {
    emulator: Emulator,
    connector: Connector,
    sent: Sent,
}

impl Rig {
    fn new(bus: Bus) -> Self {
        let (emulator, connector) = Emulator::in_memory(bus);
        Self { emulator, connector, sent: Sent::default() }
    }

    /// A line to the emulator, with the time-out of a serial port.
    fn line(&self) -> Line {
        let connector = self.connector.clone();
        self.sent.watch(Line::over("test line", move || connector.connect()).with_timeout(ms(60)))
    }

    async fn act(&self, action: Action) {
        self.emulator.act(None, action).await.unwrap();
    }

    async fn fault(&self, fault: Fault, rate: f64) {
        self.act(Action::Fault(fault, rate)).await;
    }

    async fn card(&self, id: u8, card: u32) {
        self.emulator.act(Some(id), Action::Card { card: card.into(), channel: 0 }).await.unwrap();
    }

    fn seen(&mut self, part: &str) -> Vec<String> {
        self.emulator
            .take_events()
            .into_iter()
            .filter(|event| event.part == part)
            .map(|event| event.state)
            .collect()
    }
}

/// A device that answers each request with what `answer` makes of it.
fn answering(answer: impl FnMut(&[u8]) -> Vec<u8> + Send + 'static) -> (Line, Sent) {
    let answer = Arc::new(Mutex::new(answer));
    let line = Line::over("script", move || {
        let ((host, mut device), answer) = (tokio::io::duplex(4096), answer.clone());
        tokio::spawn(async move {
            let mut request = [0; 512];
            while let Ok(count @ 1..) = device.read(&mut request).await {
                let reply = answer.lock().unwrap()(&request[..count]);
                device.write_all(&reply).await.unwrap();
            }
        });
        Ok(host)
    });
    let sent = Sent::default();
    (sent.watch(line), sent)
}

/// A device that answers the nth write with the nth reply, and nothing after the last.
fn scripted(replies: &[&[u8]]) -> (Line, Sent) {
    let mut replies = Vec::from_iter(replies.iter().map(|reply| reply.to_vec())).into_iter();
    answering(move |_| replies.next().unwrap_or_default())
}

fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}

async fn wait(milliseconds: u64) {
    tokio::time::sleep(ms(milliseconds)).await;
}

/// A few seeds, or as many as the variable `SEEDS` asks for.
fn seeds(few: u64) -> std::ops::Range<u64> {
    0..std::env::var("SEEDS").map_or(few, |count| count.parse().unwrap())
}

fn faulty(bus: Bus, seed: u64, faults: &[(Fault, f64)]) -> Bus {
    faults.iter().fold(bus.with_seed(seed), |bus, &(fault, rate)| bus.with_fault(fault, rate))
}

/// These change how bytes arrive, but destroy none.
const HARMLESS: [(Fault, f64); 6] = [
    (Fault::Split, 0.3),
    (Fault::Merge, 0.3),
    (Fault::Echo, 1.0),
    (Fault::TurnRound, 0.5),
    (Fault::Noise, 0.2),
    (Fault::FalseStart, 0.2),
];
const DESTRUCTIVE: [(Fault, f64); 5] = [
    (Fault::Flip, 0.03),
    (Fault::Drop, 0.03),
    (Fault::LoseRequest, 0.03),
    (Fault::LoseReply, 0.03),
    (Fault::Late, 0.03),
];

/// All that `listener` reports while `scene` plays. It is closed afterwards.
async fn during(mut listener: Listener, scene: impl Future<Output = ()>) -> Vec<Event> {
    let (stopper, mut events) = (listener.stopper(), Vec::new());
    let collect = async {
        while let Some(event) = listener.next().await {
            events.push(event);
        }
    };
    tokio::join!(collect, async {
        scene.await;
        stopper.stop();
    });
    events.extend(listener.close().await.err().map(Event::Trouble));
    events
}

fn cards(events: &[Event]) -> Vec<u32> {
    events.iter().filter_map(Event::card).map(|card| card.value() as u32).collect()
}

fn troubles(events: &[Event]) -> Vec<ErrorKind> {
    events
        .iter()
        .filter_map(|event| if let Event::Trouble(error) = event { Some(error.kind()) } else { None })
        .collect()
}
