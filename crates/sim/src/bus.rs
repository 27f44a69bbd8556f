//! Devices that share a wire. The bus reads no clock: the caller passes the time in.

use crate::device::{Effects, Model, on_off};
use crate::wire::{Wire, collide};
use crate::{Action, Device, Event, Fault};
use badgewire_proto::{Invalid, epso};
use std::num::NonZeroU32;
use std::time::Duration;

const SECOND: Duration = Duration::from_secs(1);
const LATE_REPLY_DELAY: Duration = Duration::from_millis(600);
const STALL_TIME: Duration = Duration::from_secs(3);
/// A rebooted server resets the old connection when the host's keep-alive reaches it.
const HALF_OPEN_TIME: Duration = Duration::from_secs(3);
const PERIODIC_FAULTS: [Fault; 4] = [Fault::Power, Fault::Unplug, Fault::Stall, Fault::HalfOpen];

type Tap = Box<dyn FnMut(bool, &[u8]) + Send>;

struct AttachedDevice {
    model: Box<dyn Model>,
    powered: bool,
    power_returns: Option<Duration>,
    /// A device answers in order, so one late reply holds back its later ones.
    last_reply: Duration,
    /// The device misses any request that starts before this time.
    deaf_until: Duration,
    /// A second device has the same address, and answers at the same time.
    has_twin: bool,
    /// The chance that a reply of this device is lost.
    loss_rate: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Link {
    Up,
    UnpluggedUntil(Duration),
    DeafUntil(Duration),
}

/// Devices of one family on one line. Every `now` is the time since the bus started.
pub struct Bus {
    devices: Vec<AttachedDevice>,
    pub(crate) wire: Wire,
    link: Link,
    /// Frames that devices are about to send, soonest first.
    replies: Vec<(Duration, Vec<u8>)>,
    events: Vec<Event>,
    now: Duration,
    has_started: bool,
    next_injection: Duration,
    tap: Tap,
}

impl Bus {
    /// How long a device takes to start its reply. Only EPSO specifies this time, and the other families use
    /// the same value.
    pub const TURN_ROUND: Duration = epso::TURN_ROUND;

    /// A paced line with no faults, set up for the family of the first device.
    pub fn new(devices: impl IntoIterator<Item = impl Into<Device>>) -> Self {
        let (last_reply, deaf_until) = Default::default();
        let device = |Device(model)| AttachedDevice {
            model,
            powered: true,
            power_returns: None,
            last_reply,
            deaf_until,
            has_twin: false,
            loss_rate: 0.0,
        };
        let devices: Vec<AttachedDevice> = devices.into_iter().map(Into::into).map(device).collect();
        let wire = Wire::new(devices.first().map_or(epso::SERIAL, |device| device.model.serial()));
        let (replies, events) = Default::default();
        Self {
            devices,
            wire,
            link: Link::Up,
            replies,
            events,
            now: Duration::ZERO,
            has_started: false,
            next_injection: SECOND,
            tap: Box::new(|_, _| {}),
        }
    }

    /// Paces bytes at another speed.
    #[must_use]
    pub fn with_baud(mut self, baud: NonZeroU32) -> Self {
        self.wire.serial = self.wire.serial.with_baud(baud);
        self
    }

    /// Makes bytes and the pause before a reply take no time. The devices' own timers are unchanged.
    #[must_use]
    pub fn unpaced(mut self) -> Self {
        self.wire.paced = false;
        self
    }

    /// Gives `fault` a rate from 0 to 1.
    #[must_use]
    pub fn with_fault(mut self, fault: Fault, rate: f64) -> Self {
        self.wire.faults.rates[fault as usize] = rate;
        self
    }

    /// Sets the seed, which is 0 by default. The same seed and the same traffic give the same faults.
    #[must_use]
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.wire.faults.rng.seed(seed);
        self
    }

    /// Calls `tap` with `true` for the bytes that reach the devices, and with `false` for the frames that
    /// they send.
    #[must_use]
    pub fn with_tap(self, tap: impl FnMut(bool, &[u8]) + Send + 'static) -> Self {
        Self { tap: Box::new(tap), ..self }
    }

    /// The host starts to send `bytes`.
    pub fn write(&mut self, now: Duration, bytes: &[u8]) {
        self.advance(now);
        if self.link == Link::Up && !bytes.is_empty() {
            self.wire.send_to_devices(self.now, bytes);
        }
    }

    /// The bytes that have reached the host by `now`.
    pub fn read(&mut self, now: Duration) -> Vec<u8> {
        self.advance(now);
        let bytes = self.wire.take_for_host(self.now);
        if self.link == Link::Up { bytes } else { Vec::new() }
    }

    /// When to call [`Bus::read`] next, or `None` if nothing is scheduled.
    pub fn deadline(&self) -> Option<Duration> {
        self.next_step().into_iter().chain(self.wire.next_for_host()).min()
    }

    /// What the devices have done since the last call.
    pub fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.events)
    }

    /// Makes `action` happen at the device with this `id`, or else at the first.
    pub fn act(&mut self, now: Duration, id: Option<u8>, action: Action) -> Result<(), Invalid> {
        self.advance(now);
        match action {
            Action::Unplug(time) => self.set_link(Link::UnpluggedUntil(self.now.saturating_add(time))),
            Action::HalfOpen => self.set_link(Link::DeafUntil(self.now + HALF_OPEN_TIME)),
            Action::Stall(time) => self.stall(time),
            Action::Baud(baud) => {
                (self.wire.serial, self.wire.paced) = (self.wire.serial.with_baud(baud), true)
            }
            Action::Fault(fault, rate) => {
                self.wire.faults.rates[fault as usize] = Invalid::check("rate", rate, 0.0..=1.0)?
            }
            action => {
                let at = self.devices.iter().position(|device| id.is_none() || device.model.id() == id);
                let at = at.ok_or_else(|| Invalid::new("no device on this line has that id"))?;
                match action {
                    Action::Power(on) => self.power(at, on),
                    Action::Twin(on) => self.devices[at].has_twin = on,
                    Action::LoseReplies(rate) => {
                        self.devices[at].loss_rate = Invalid::check("rate", rate, 0.0..=1.0)?
                    }
                    _ if !self.devices[at].powered => return Err(Invalid::new("the device has no power")),
                    action => return self.run(at, |model, out| model.act(action, out)),
                }
            }
        }
        Ok(())
    }

    pub(crate) fn is_plugged(&self) -> bool {
        !matches!(self.link, Link::UnpluggedUntil(_))
    }

    /// Drops the bytes that were queued for a connection that has been reset or replaced.
    pub(crate) fn forget_connection(&mut self, now: Duration) {
        self.advance(now);
        self.wire.clear(self.now);
        if let Link::DeafUntil(_) = self.link {
            self.set_link(Link::Up);
        }
    }

    fn set_link(&mut self, link: Link) {
        self.link = link;
        self.report_line(match link {
            Link::Up => "up",
            Link::UnpluggedUntil(_) => "unplugged",
            Link::DeafUntil(_) => "half-open",
        });
    }

    fn stall(&mut self, time: Duration) {
        self.wire.stalled_until = self.now + time.min(SECOND * 86_400);
        self.report_line("stalled");
    }

    fn report_line(&mut self, state: &str) {
        self.events.push(Event { at: self.now, id: None, part: "line".into(), state: state.into() });
    }

    fn power(&mut self, at: usize, on: bool) {
        self.devices[at].power_returns = None;
        if std::mem::replace(&mut self.devices[at].powered, on) != on {
            self.run(at, |model, out| {
                out.report("power", on_off(on));
                if on { model.power_on(out) } else { model.power_off(out) }
            });
        }
    }

    fn next_step(&self) -> Option<Duration> {
        let devices = self
            .devices
            .iter()
            .filter_map(|device| if device.powered { device.model.deadline() } else { device.power_returns });
        let link = match self.link {
            Link::Up => None,
            Link::UnpluggedUntil(at) | Link::DeafUntil(at) => Some(at),
        };
        let injection = PERIODIC_FAULTS
            .iter()
            .any(|&fault| self.wire.faults.is_enabled(fault))
            .then_some(self.next_injection);
        let others =
            [self.wire.next_for_devices(), self.replies.first().map(|reply| reply.0), link, injection];
        devices.chain(others.into_iter().flatten()).min()
    }

    /// Runs every step that is due by `now`, each at the time for which it was scheduled.
    fn advance(&mut self, now: Duration) {
        if !std::mem::replace(&mut self.has_started, true) {
            for at in 0..self.devices.len() {
                if self.wire.faults.occurs(Fault::Dead) {
                    self.power(at, false);
                }
            }
        }
        while let Some(at) = self.next_step().filter(|&at| at <= now) {
            self.now = self.now.max(at);
            self.step();
        }
        self.now = self.now.max(now);
    }

    fn step(&mut self) {
        let now = self.now;
        let is_due = |at: Option<Duration>| at.is_some_and(|at| at <= now);
        match self.link {
            Link::UnpluggedUntil(at) if at <= now => self.set_link(Link::Up),
            Link::DeafUntil(at) if at <= now => self.set_link(Link::UnpluggedUntil(now + SECOND / 10)),
            _ => {}
        }
        if self.next_injection <= now {
            self.next_injection = now + SECOND;
            self.inject_periodic_faults();
        }
        for at in 0..self.devices.len() {
            if is_due(self.devices[at].power_returns) {
                self.power(at, true);
            } else if self.devices[at].powered && is_due(self.devices[at].model.deadline()) {
                self.run(at, |model, out| model.tick(out));
            }
        }
        if is_due(self.wire.next_for_devices()) {
            self.deliver_request();
        }
        while is_due(self.replies.first().map(|reply| reply.0)) {
            let (_, frame) = self.replies.remove(0);
            (self.tap)(false, &frame);
            self.wire.send_to_host(now, frame);
        }
    }

    fn inject_periodic_faults(&mut self) {
        for at in 0..self.devices.len() {
            if self.devices[at].powered && self.wire.faults.occurs(Fault::Power) {
                self.power(at, false);
                self.devices[at].power_returns = Some(self.now + SECOND);
            }
        }
        if self.link != Link::Up || self.now <= self.wire.stalled_until {
            return;
        }
        if self.wire.faults.occurs(Fault::Unplug) {
            self.set_link(Link::UnpluggedUntil(self.now + SECOND));
        } else if self.wire.faults.occurs(Fault::HalfOpen) {
            self.set_link(Link::DeafUntil(self.now + HALF_OPEN_TIME));
        } else if self.wire.faults.occurs(Fault::Stall) {
            self.stall(STALL_TIME);
        }
    }

    fn deliver_request(&mut self) {
        let bytes = self.wire.take_for_devices();
        (self.tap)(true, &bytes);
        let mut answers: Vec<(usize, Vec<Vec<u8>>)> = Vec::new();
        let request_start = self.now.saturating_sub(self.wire.time(bytes.len()));
        for at in 0..self.devices.len() {
            if !self.devices[at].powered || request_start < self.devices[at].deaf_until {
                continue;
            }
            let frames = self.run(at, |model, out| {
                model.receive(&bytes, out);
                std::mem::take(&mut out.frames)
            });
            if frames.is_empty() {
                continue;
            }
            match answers
                .iter_mut()
                .find(|(other, _)| self.devices[*other].model.id() == self.devices[at].model.id())
            {
                Some((_, twin)) => *twin = vec![collide(&twin.concat(), &frames.concat())],
                None => answers.push((at, frames)),
            }
        }
        let start = self.now + if self.wire.paced { Self::TURN_ROUND } else { Duration::ZERO };
        for (at, frames) in answers {
            self.queue(at, start, frames);
        }
    }

    fn run<T>(&mut self, at: usize, call: impl FnOnce(&mut dyn Model, &mut Effects) -> T) -> T {
        let model = self.devices[at].model.as_mut();
        let (frames, events) = Default::default();
        let mut out = Effects {
            now: self.now,
            serial: self.wire.serial,
            id: model.id(),
            frames,
            events,
            cuts_off_frame: false,
        };
        let result = call(model, &mut out);
        if out.cuts_off_frame {
            self.replies.clear();
            self.wire.cut_off_frame(self.now);
        }
        self.events.append(&mut out.events);
        self.queue(at, self.now, out.frames);
        result
    }

    fn queue(&mut self, at: usize, start: Duration, frames: Vec<Vec<u8>>) {
        let AttachedDevice { has_twin, loss_rate, .. } = self.devices[at];
        for frame in frames {
            if loss_rate > 0.0 && self.wire.faults.rng.f64() < loss_rate {
                continue;
            }
            let frame = if has_twin { collide(&frame, &frame) } else { frame };
            let delay = if self.wire.faults.occurs(Fault::Late) { LATE_REPLY_DELAY } else { Duration::ZERO };
            let start = self.devices[at].last_reply.max(start + delay);
            self.devices[at].last_reply = start;
            if let deaf_bytes @ 1.. = self.devices[at].model.deaf_bytes() {
                self.devices[at].deaf_until =
                    start + self.wire.time(frame.len()) + self.wire.serial.time(deaf_bytes);
            }
            self.replies.insert(self.replies.partition_point(|reply| reply.0 <= start), (start, frame));
        }
    }
}

impl std::fmt::Debug for Bus {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Bus")
            .field("devices", &self.devices.len())
            .field("now", &self.now)
            .finish_non_exhaustive()
    }
}
