//! An emulated device on loopback that times the gateway's answer. The times include no delay of a serial line.

use badgewire_proto::epso::{Command, Hold, Id, Output, Wanted};
use badgewire_proto::soyal;
use badgewire_sim::{Action, Bus};
use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::ops::Range;
use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};
use std::time::{Duration, Instant};

/// An action at the device, and the bytes that identify the frame in which the device reports it.
type Visit = (Action, Vec<u8>);

pub struct Device {
    pub port: String,
    visits: Sender<Visit>,
    times: Receiver<Range<Instant>>,
    mark: fn(u32) -> Vec<u8>,
}

fn serve(
    listener: &TcpListener,
    mut bus: Bus,
    is_release: fn(&[u8]) -> bool,
    visits: &Receiver<Visit>,
    times: &Sender<Range<Instant>>,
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
                Err(error) if error.kind() == std::io::ErrorKind::ConnectionReset => break,
                Ok(count) => {
                    reported
                        .take_if(|_| is_release(&buffer[..count]))
                        .map(|reported| times.send(reported..arrived));
                    bus.write(now, &buffer[..count]);
                    now += Duration::from_micros(10);
                }
                // While the line is idle, the device's clock jumps ahead, so that the benchmark does not wait for
                // the ticket motor.
                Err(_) => now += Duration::from_millis(300),
            }
            reply.extend(bus.read(now));
            match visits.try_recv() {
                Ok((action, bytes)) => mark = bus.act(now, None, action).map(|()| Some(bytes)).unwrap(),
                Err(TryRecvError::Disconnected) => return,
                Err(TryRecvError::Empty) => {}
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

    /// Starts a thread that stands in for the gateway, as a baseline. It polls the EPSO reader and unlocks for any
    /// card.
    pub fn with_echo(self) -> Self {
        let mut line = TcpStream::connect(self.port.trim_start_matches("tcp://")).unwrap();
        line.set_nodelay(true).unwrap();
        let pulse = Command::On(Output::ALL[1], Hold::pulse(Duration::from_secs(1)).unwrap());
        let [poll, pulse] =
            [Command::Poll(Wanted::Either, 0), pulse].map(|command| command.encode(Id::new(1).unwrap()));
        std::thread::spawn(move || {
            let mut ask = |frame: &[u8]| {
                let mut reply = [0; 64];
                line.write_all(frame).and_then(|()| line.read(&mut reply)).ok().filter(|&count| count > 0)
            };
            while let Some(count) = ask(&poll) {
                (count > 20).then(|| ask(&pulse));
                std::thread::sleep(Duration::from_millis(10));
            }
        });
        self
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

    fn visit(&mut self, action: Action, mark: Vec<u8>) -> Range<Instant> {
        self.visits.send((action, mark)).unwrap();
        self.times.recv_timeout(Duration::from_secs(20)).expect("the door did not open")
    }

    /// Presents a card. Returns the time from just before the device reports the card until the unlock command
    /// arrives.
    pub fn card(&mut self, card: u32) -> Range<Instant> {
        self.visit(Action::Card { card: card.into(), channel: 0 }, (self.mark)(card))
    }

    pub fn ticket(&mut self, barcode: &str) -> Range<Instant> {
        self.visit(Action::Ticket { barcode: barcode.into(), second: String::new() }, barcode.into())
    }
}
