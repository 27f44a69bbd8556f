//! The Emit MTR.

use crate::device::{Effects, Model, unsupported};
use crate::variant::Variants;
use crate::{Action, Device, Variant, emit};
use badgewire_proto::emit::Ecard;
use badgewire_proto::mtr::{self, Command, Decoder, Frame, Record, Status, Time};
use badgewire_proto::{Flow, Invalid, Serial};
use std::collections::VecDeque;
use std::time::Duration;

const SERIAL_NUMBER: u16 = 1234;

/// An emulated MTR. It stores each card and sends it once. Its clock and its memory survive a power cut.
#[derive(Debug, Default)]
pub struct Recorder {
    decoder: Decoder,
    /// What the clock was set to, and when.
    clock: (Time, Duration),
    records: VecDeque<Record>,
    sessions: [u32; 8],
    /// The records that a spool has not sent yet. No card is read until all are sent.
    spool: VecDeque<Record>,
    queue: VecDeque<Ecard>,
    next_frame: Duration,
    variants: Variants,
}

impl Recorder {
    /// An empty one, with its clock at `time`.
    pub fn new(time: Time) -> Self {
        Self { clock: (time, Duration::ZERO), sessions: [1, 0, 0, 0, 0, 0, 0, 0], ..Self::default() }
    }

    fn time(&self, now: Duration) -> Time {
        let running = self.clock.0.datetime().and_then(|time| time.checked_add(now - self.clock.1).ok());
        running.and_then(|time| Time::new(time).ok()).unwrap_or(self.clock.0)
    }

    fn newest(&self) -> u32 {
        self.records.back().map_or(0, |record| record.package)
    }

    /// The bytes of a stored record when it is sent again from memory.
    fn replay(&self, record: &Record) -> Vec<u8> {
        let mut bytes = record.encode();
        if self.variants.has(Variant::BlankReplay) {
            // Blank the week, the year, their check byte and the text. Then correct the checksum.
            bytes[23..26].fill(0);
            bytes[176..232].fill(b' ');
            bytes[232] = bytes[..232].iter().fold(0, |sum, &byte| byte.wrapping_add(sum));
        }
        bytes
    }

    fn execute(&mut self, command: Command, out: &mut Effects) {
        match command {
            Command::Status => {
                let mut status = Status::default();
                (status.mtr, status.time, status.sessions) =
                    (SERIAL_NUMBER, self.time(out.now), self.sessions);
                (status.newest, status.oldest) =
                    (self.newest(), self.records.front().map_or(1, |record| record.package));
                out.frames.push(status.encode());
            }
            Command::SpoolAll => self.spool = self.records.clone(),
            Command::SpoolFrom(first) => {
                self.spool = self.records.iter().filter(|record| record.package >= first).cloned().collect()
            }
            Command::Get(package) => {
                let record = self.records.iter().find(|record| record.package == package);
                out.frames.extend(record.map(|record| self.replay(record)));
            }
            Command::NewSession => {
                self.sessions.rotate_right(1);
                self.sessions[0] = self.newest() + 1;
                out.report("session", format!("starts at package {}", self.sessions[0]));
            }
            Command::SetClock(time) if time.datetime().is_some_and(|time| time.year() <= 2053) => {
                self.clock = (time, out.now);
                out.report("clock", time);
            }
            Command::Clear => {
                *self = Self {
                    clock: self.clock,
                    variants: self.variants,
                    queue: std::mem::take(&mut self.queue),
                    ..Self::new(self.clock.0)
                };
                out.report("memory", "erased");
            }
            _ => {}
        }
        self.next_frame = self.next_frame.max(out.now);
    }
}

impl From<Recorder> for Device {
    fn from(recorder: Recorder) -> Self {
        Self(Box::new(recorder))
    }
}

impl Model for Recorder {
    fn serial(&self) -> Serial {
        mtr::SERIAL
    }

    fn possible_variants(&self) -> Vec<Variant> {
        vec![Variant::BlankReplay]
    }

    fn add_variant(&mut self, variant: Variant) {
        self.variants.add(variant);
    }

    fn receive(&mut self, mut bytes: &[u8], out: &mut Effects) {
        let pieces = Vec::from_iter(std::iter::from_fn(|| {
            self.decoder.pull(&mut bytes, Flow::More).map(|piece| piece.frame)
        }));
        for piece in pieces {
            if let Ok(Frame::Command(command)) = piece {
                self.execute(command, out);
            }
        }
    }

    fn act(&mut self, action: Action, _out: &mut Effects) -> Result<(), Invalid> {
        match action {
            Action::Ecard(card) => emit::join_queue(&mut self.queue, card),
            Action::Lift => Ok(()),
            _ => Err(unsupported("an MTR", "ecard")),
        }
    }

    fn deadline(&self) -> Option<Duration> {
        (!self.spool.is_empty() || !self.queue.is_empty()).then_some(self.next_frame)
    }

    fn tick(&mut self, out: &mut Effects) {
        if let Some(record) = self.spool.pop_front() {
            out.frames.push(self.replay(&record));
        } else if let Some(card) = self.queue.pop_front() {
            let record =
                Record::new(SERIAL_NUMBER, self.time(out.now), self.newest() + 1, emit::as_read(card));
            out.report("e-card", format!("{} stored as package {}", record.card.number, record.package));
            out.frames.push(record.encode());
            self.records.push_back(record);
            self.records.drain(..self.records.len().saturating_sub(mtr::CAPACITY));
        }
        self.next_frame = out.now + out.serial.time(mtr::RECORD_BYTES);
    }

    fn power_off(&mut self, out: &mut Effects) {
        (self.decoder, self.spool, out.cuts_off_frame) = (Decoder::new(), VecDeque::new(), true);
    }
}
