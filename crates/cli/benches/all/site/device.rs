//! An emulated device on loopback that times the gateway's answer, with no wire time in it.

use badgewire_proto::{epso::Id, soyal};
use badgewire_sim::{Action, Bus};
use std::io::{Read, Write};
use std::net::TcpListener;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

/// What happens at the device, and the bytes by which the frame that reports it is known.
type Visit = (Action, Vec<u8>);

pub struct Device {
    pub port: String,
    visits: Sender<Visit>,
    times: Receiver<Duration>,
    mark: fn(u32) -> Vec<u8>,
}

fn serve(
    listener: &TcpListener,
    mut bus: Bus,
    is_release: fn(&[u8]) -> bool,
    visits: &Receiver<Visit>,
    times: &Sender<Duration>,
) {
    let (mut now, mut buffer) = (Duration::ZERO, [0; 4096]);
    let (mut mark, mut reported): (Option<Vec<u8>>, Option<Instant>) = (None, None);
    for mut stream in listener.incoming().flatten() {
        stream.set_nodelay(true).unwrap();
        stream.set_read_timeout(Some(Duration::from_millis(20))).unwrap();
        loop {
            let read = stream.read(&mut buffer);
            let (arrived, mut reply) = (Instant::now(), Vec::new());
            match read {
                Ok(0) => break,
                Ok(count) => {
                    reported
                        .take_if(|_| is_release(&buffer[..count]))
                        .map(|reported| times.send(arrived - reported));
                    bus.write(now, &buffer[..count]);
                    now += Duration::from_micros(10);
                }
                // The motor is not waited for.
                Err(_) => now += Duration::from_millis(300),
            }
            reply.extend(bus.read(now));
            if let Ok((action, bytes)) = visits.try_recv() {
                bus.act(now, None, action).unwrap();
                mark = Some(bytes);
            }
            bus.take_events();
            let is_report = mark.take_if(|mark| reply.windows(mark.len()).any(|part| part == mark)).is_some();
            reported = reported.or(is_report.then(Instant::now));
            if stream.write_all(&reply).is_err() {
                break;
            }
        }
    }
}

impl Device {
    fn start(bus: Bus, is_release: fn(&[u8]) -> bool, mark: fn(u32) -> Vec<u8>) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let (port, (visits, inbox), (outbox, times)) =
            (format!("tcp://{}", listener.local_addr().unwrap()), channel(), channel());
        std::thread::spawn(move || serve(&listener, bus.unpaced(), is_release, &inbox, &outbox));
        Self { port, visits, times, mark }
    }

    pub fn epso() -> Self {
        let bus = Bus::new([badgewire_sim::epso::Reader::new(Id::new(1).unwrap())]);
        Self::start(bus, |frame| frame.get(4..6) == Some(b"C1"), |card| format!("R{card:016X}").into())
    }

    pub fn soyal() -> Self {
        let bus = Bus::new([badgewire_sim::soyal::Controller::new(
            soyal::Dialect::Ar721e,
            soyal::Node::new(1).unwrap(),
        )]);
        // A reply to a poll from node 1, with the event of a card.
        Self::start(bus, |frame| frame.get(3) == Some(&0x04), |_| vec![0x00, 0x09, 0x01, 0x02])
    }

    pub fn adel() -> Self {
        Self::start(
            Bus::new([badgewire_sim::adel::Reader::new()]),
            |frame| frame.get(1..3) == Some(b"06"),
            |_| Vec::new(),
        )
    }

    fn visit(&mut self, action: Action, mark: Vec<u8>) -> Duration {
        self.visits.send((action, mark)).unwrap();
        self.times.recv_timeout(Duration::from_secs(20)).expect("the door did not open")
    }

    /// From just before the last byte of the card to the first of the release.
    pub fn card(&mut self, card: u32) -> Duration {
        self.visit(Action::Card { card: card.into(), channel: 0 }, (self.mark)(card))
    }

    pub fn ticket(&mut self, barcode: &str) -> Duration {
        self.visit(Action::Ticket { barcode: barcode.into(), second: String::new() }, barcode.into())
    }
}
