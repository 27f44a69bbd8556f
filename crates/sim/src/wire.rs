//! The wire between the host and the devices: when each byte arrives, and in what state.

use crate::Fault;
use crate::fault::FaultInjector;
use badgewire_proto::{Format, Serial};
use std::collections::VecDeque;
use std::time::Duration;

const USB_GAP: Duration = Duration::from_millis(16);
/// Replies are dropped rather than queued further ahead than this.
const MAX_BACKLOG: Duration = Duration::from_secs(10);

#[derive(Debug)]
pub(crate) struct Wire {
    pub serial: Serial,
    pub paced: bool,
    /// Replies arrive in one piece, as from a device with a network port of its own.
    pub whole_frames: bool,
    pub faults: FaultInjector,
    /// Nothing arrives at either end before this.
    pub stalled_until: Duration,
    to_devices: VecDeque<(Duration, Vec<u8>)>,
    to_host: VecDeque<(Duration, u8)>,
    host_done: Duration,
    devices_done: Duration,
}

impl Wire {
    pub fn new(serial: Serial) -> Self {
        Self {
            serial,
            paced: true,
            whole_frames: false,
            faults: FaultInjector::new(),
            stalled_until: Duration::ZERO,
            to_devices: VecDeque::new(),
            to_host: VecDeque::new(),
            host_done: Duration::ZERO,
            devices_done: Duration::ZERO,
        }
    }

    pub fn time(&self, bytes: usize) -> Duration {
        if self.paced { self.serial.time(bytes) } else { Duration::ZERO }
    }

    pub fn send_to_devices(&mut self, now: Duration, bytes: &[u8]) {
        let start = now.max(self.host_done).max(self.stalled_until);
        self.host_done = start + self.time(bytes.len());
        if self.faults.occurs(Fault::Echo) {
            self.deliver(start, bytes);
        }
        let mut bytes = bytes.to_vec();
        self.faults.damage(&mut bytes);
        if !self.faults.occurs(Fault::LoseRequest) {
            self.to_devices.push_back((self.host_done, bytes));
        }
    }

    pub fn send_to_host(&mut self, now: Duration, mut frame: Vec<u8>) {
        let backlog = self.to_host.back().is_some_and(|&(at, _)| at > now + MAX_BACKLOG);
        if frame.is_empty() || backlog || self.faults.occurs(Fault::LoseReply) {
            return;
        }
        let false_start = self.false_start(&frame);
        if self.faults.occurs(Fault::Twin) {
            frame = collide(&frame, &frame);
        }
        if self.faults.occurs(Fault::WrongSpeed) {
            frame.fill_with(|| self.faults.rng.u8(..));
        }
        self.faults.damage(&mut frame);
        let turn_round =
            self.faults.occurs(Fault::TurnRound).then(|| if self.faults.rng.bool() { 0xFF } else { 0x00 });
        let mut bytes = Vec::from_iter(turn_round);
        if self.faults.occurs(Fault::Noise) {
            bytes.extend((0..=self.faults.position(8)).map(|_| self.faults.rng.u8(..)));
        }
        if self.faults.occurs(Fault::FalseStart) {
            bytes.extend(false_start);
        }
        bytes.extend(frame.into_iter().chain(turn_round));

        let start = now.max(self.devices_done);
        self.devices_done = start + self.time(bytes.len());
        if self.faults.occurs(Fault::Split) {
            let mut rest = &bytes[..];
            while !rest.is_empty() {
                let size = 1 + self.faults.position(bytes.len().div_ceil(6));
                let (piece, left) = rest.split_at(size.min(rest.len()));
                let after_gap = self.to_host.back().map_or(start, |&(at, _)| at + USB_GAP);
                self.deliver_at(after_gap.max(start + self.time(bytes.len() - left.len())), piece);
                rest = left;
            }
        } else if self.faults.occurs(Fault::Merge) {
            self.deliver_at(self.devices_done + USB_GAP, &bytes);
        } else if self.whole_frames {
            self.deliver_at(self.devices_done, &bytes);
        } else {
            self.deliver(start, &bytes);
        }
    }

    /// Bytes that look like the start of a frame of this family. A careless decoder would wait for the rest
    /// for ever.
    fn false_start(&self, frame: &[u8]) -> Vec<u8> {
        match (self.serial.format(), frame[0]) {
            (Format::EightNoneOne, 0x7E | 0x7F | 0xFF) => vec![0x7E, 0xF0],
            (Format::EightNoneTwo, _) => frame.iter().copied().take(12).collect(),
            (_, first @ (0x06 | 0x15 | 0x95)) => vec![if first == 0x95 { 0x82 } else { 0x02 }],
            _ => frame.iter().copied().take(7.min(frame.len() - 1)).collect(),
        }
    }

    fn deliver(&mut self, start: Duration, bytes: &[u8]) {
        for (n, byte) in bytes.iter().enumerate() {
            self.deliver_at(start + self.time(n + 1), &[*byte]);
        }
    }

    /// Queues `bytes` to arrive at `at`, but never before the bytes that are already queued.
    fn deliver_at(&mut self, at: Duration, bytes: &[u8]) {
        let at = self.to_host.back().map_or(at, |&(last, _)| at.max(last));
        self.to_host.extend(bytes.iter().map(|&byte| (at, byte)));
    }

    pub fn next_for_devices(&self) -> Option<Duration> {
        self.to_devices.front().map(|&(at, _)| at.max(self.stalled_until))
    }

    pub fn take_for_devices(&mut self) -> Vec<u8> {
        self.to_devices.pop_front().map(|(_, bytes)| bytes).unwrap_or_default()
    }

    pub fn next_for_host(&self) -> Option<Duration> {
        self.to_host.front().map(|&(at, _)| at.max(self.stalled_until))
    }

    pub fn take_for_host(&mut self, now: Duration) -> Vec<u8> {
        let due =
            if now < self.stalled_until { 0 } else { self.to_host.partition_point(|&(at, _)| at <= now) };
        self.to_host.drain(..due).map(|(_, byte)| byte).collect()
    }

    /// How long until the host's bytes have all gone out.
    pub fn backlog(&self, now: Duration) -> Duration {
        self.host_done.saturating_sub(now.max(self.stalled_until))
    }

    pub fn cut_off_frame(&mut self, now: Duration) {
        self.to_host.retain(|&(at, _)| at <= now);
        self.devices_done = now;
    }

    /// Forgets what was held for a connection that has ended.
    pub fn clear(&mut self, now: Duration) {
        if now < self.stalled_until {
            self.to_devices.clear();
            (self.host_done, self.stalled_until) = (now, now);
        }
        self.to_host.clear();
    }
}

/// The bytes on the wire when two devices send at once, and the second is three bits behind. A bit is low if
/// either device sends it low.
pub(crate) fn collide(first: &[u8], second: &[u8]) -> Vec<u8> {
    let byte = |bytes: &[u8], at: usize| bytes.get(at).copied().unwrap_or(0xFF);
    let shifted = |at: usize| byte(second, at) << 3 | byte(second, at.wrapping_sub(1)) >> 5;
    (0..first.len().max(second.len())).map(|at| byte(first, at) & shifted(at)).collect()
}
