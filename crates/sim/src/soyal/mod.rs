//! Soyal controllers of all three dialects.

mod clock;
mod commands;
mod credentials;
mod decision;
mod doors;
mod log;
mod port;
mod store;
mod variants;

use crate::device::{Effects, Model, unsupported};
use crate::variant::Variants;
use crate::{Action, Device, Variant};
use badgewire_proto::soyal::{self, Answer, Dialect, Duty, Frame, Key, Node, Operation, Record, Reply, Time};
use badgewire_proto::{Invalid, Serial};
use clock::Clock;
use std::time::Duration;

const DUTY_KEY_TIME: Duration = Duration::from_secs(10);

/// A controller that decides from its own users, zones and holidays, until a poll (18H) hands
/// the decision to the host for 10 s. It starts empty, in mode 8, with relay times of 7 s.
#[derive(Debug)]
pub struct Controller {
    dialect: Dialect,
    node: Node,
    port: port::Port,
    store: store::Store,
    log: log::Log,
    doors: doors::Doors,
    credentials: credentials::Credentials,
    clock: Clock,
    duty: Duty,
    /// Until this time, a duty key overrides the hours of zone 0.
    duty_key_until: Duration,
    variants: Variants,
    /// While it is busy, the controller receives nothing. This holds the end of that time, and any reply to
    /// send then.
    busy: Option<(Duration, Option<Frame>)>,
}

impl Controller {
    /// An empty controller whose clock starts at 2000-01-01.
    pub fn new(dialect: Dialect, node: Node) -> Self {
        Self {
            dialect,
            node,
            port: port::Port::new(dialect),
            store: store::Store::new(dialect, node, dialect.users()),
            log: log::Log::new(dialect),
            doors: doors::Doors::default(),
            credentials: credentials::Credentials::default(),
            clock: Clock::default(),
            duty: Duty::On,
            duty_key_until: Duration::ZERO,
            variants: Variants::default(),
            busy: None,
        }
    }

    /// Starts the clock at `time`. A time that does not exist is ignored.
    #[must_use]
    pub fn with_clock(self, time: Time) -> Self {
        Self { clock: Clock::new(time, Duration::ZERO).unwrap_or(self.clock), ..self }
    }

    /// Makes it a smaller model that refuses higher user addresses, such as an H model with 1024 users.
    #[must_use]
    pub fn with_capacity(self, users: u16) -> Self {
        Self { store: store::Store::new(self.dialect, self.node, users.min(self.dialect.users())), ..self }
    }

    /// E series: gives it a key, as if one had been set earlier. It then starts with secure frames.
    #[must_use]
    pub fn with_key(mut self, key: Key) -> Self {
        self.port.set_key(key);
        self.port.restart();
        self
    }

    fn door_count(&self) -> u8 {
        if self.variants.has(Variant::SubReaders) { self.dialect.doors() } else { self.dialect.channels() }
    }

    fn channel(&self, channel: u8) -> Result<usize, Invalid> {
        Invalid::check("channel", channel, 0..=self.door_count() - 1).map(usize::from)
    }

    /// Checks the number of a reader. On `h`, reader 1 is the Wiegand exit reader of the only door.
    fn reader(&self, reader: u8) -> Result<usize, Invalid> {
        Invalid::check("channel", reader, 0..=self.door_count().max(2) - 1).map(usize::from)
    }

    /// The door that `reader` opens.
    fn door_of(&self, reader: usize) -> usize {
        if self.dialect == Dialect::H { 0 } else { reader }
    }

    /// A new log record of the event `code` at `reader`, with the current time.
    fn record(&self, code: u8, reader: usize, now: Duration) -> Record {
        let channel = self.door_of(reader);
        let port = match channel {
            0..2 if self.variants.has(Variant::PortIsNode) => self.node.get(),
            0..2 if self.dialect == Dialect::E => 0x11 + channel as u8,
            _ => 1 + channel as u8,
        };
        let door = self.store.door_setting(channel, "number") as u8;
        let record = Record::new(self.dialect, self.node, code, self.clock.time(now), port, door);
        let record = if reader == channel { record } else { record.with_wiegand() };
        if self.dialect == Dialect::E { record } else { record.with_duty(self.duty(now)) }
    }

    fn frame(&self, reply: Reply) -> Option<Frame> {
        let is_anonymous = matches!(reply, Reply::Zones(_) | Reply::Failed(_) | Reply::Nack(None));
        let answer = Answer { node: (!is_anonymous).then_some(self.node), reply };
        self.apply_variants_to_reply(&answer.reply, answer.encode(self.dialect).ok()?)
    }
}

impl From<Controller> for Device {
    fn from(controller: Controller) -> Self {
        Self(Box::new(controller))
    }
}

impl Model for Controller {
    fn serial(&self) -> Serial {
        soyal::SERIAL
    }

    fn id(&self) -> Option<u8> {
        Some(self.node.get())
    }

    fn possible_variants(&self) -> Vec<Variant> {
        variants::of(self.dialect)
    }

    fn add_variant(&mut self, variant: Variant) {
        self.variants.add(variant);
        self.install(variant);
    }

    fn deaf_bytes(&self) -> usize {
        if self.variants.has(Variant::SlowListener) { 4 } else { 0 }
    }

    fn receive(&mut self, mut bytes: &[u8], out: &mut Effects) {
        while self.busy.is_none()
            && let Some(frame) = self.port.next_frame(&mut bytes)
        {
            if frame.to() == Some(self.node) || frame.to() == Some(Node::BROADCAST) {
                self.handle(&frame, out);
            }
        }
    }

    fn act(&mut self, action: Action, out: &mut Effects) -> Result<(), Invalid> {
        match action {
            Action::Card { card, channel } => self.present(card, self.reader(channel)?, out),
            Action::Keys { keys, channel } => self.type_keys(&keys, self.reader(channel)?, out)?,
            Action::Door(channel, open) => self.move_door(self.channel(channel)?, open, out),
            Action::ExitButton(channel) => self.press_exit(self.channel(channel)?, out),
            Action::Tamper(open) => self.doors.tamper = open,
            Action::DuressCode(code) => self.store.duress_code = code.number(),
            Action::Setting(setting, value) => {
                setting.set(&mut self.store.eeprom, setting.check(value)?);
                out.report(format!("setting {}", setting.name), "changed");
                self.follow_open_zones(out);
            }
            Action::Duty(duty) if self.dialect != Dialect::E => {
                (self.duty, self.duty_key_until) = (duty, out.now + DUTY_KEY_TIME)
            }
            Action::Arm(channel, arm) => self.operate(
                if arm { Operation::Arm } else { Operation::Disarm },
                self.channel(channel)?,
                out,
            ),
            Action::Enrol(address, user) => {
                Invalid::check("user address", address, 0..=self.store.capacity.saturating_sub(1))?;
                self.store.set_user(address, &user)?;
                out.report(format!("user {address}"), "enrolled");
            }
            _ => {
                return Err(unsupported(
                    "a Soyal controller",
                    "card, pin, door, exit, setting, tamper, arm, user and, except on e, duty",
                ));
            }
        }
        Ok(())
    }

    fn deadline(&self) -> Option<Duration> {
        [self.busy.as_ref().map(|busy| busy.0), self.doors.deadline(), self.credentials.deadline()]
            .into_iter()
            .flatten()
            .min()
    }

    fn tick(&mut self, out: &mut Effects) {
        if let Some((_, Some(reply))) = self.busy.take_if(|busy| busy.0 <= out.now) {
            out.frames.push(self.port.encode(&reply));
        }
        self.credentials.tick(out);
        self.tick_doors(out);
    }

    fn power_off(&mut self, out: &mut Effects) {
        self.doors.switch_off(out);
        self.port.restart();
        (self.credentials, self.busy) = Default::default();
    }

    fn power_on(&mut self, out: &mut Effects) {
        if self.dialect == Dialect::E {
            self.log.push(self.record(Record::POWER_ON, 0, out.now));
        }
        self.follow_open_zones(out);
    }
}
