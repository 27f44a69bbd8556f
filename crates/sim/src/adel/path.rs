//! The path of a ticket through the reader: the queue, the front opening and the motor.

use crate::Variant;
use crate::device::Effects;
use crate::variant::Variants;
use badgewire_proto::Invalid;
use badgewire_proto::adel::{Alarm, Destination, Medium, Operation, Reading, Reply, Status};
use std::collections::VecDeque;
use std::time::Duration;

// The specification says only "a few milliseconds to a few seconds".
const MOTOR_TIME: Duration = Duration::from_millis(250);
const SLOW_MOTOR_TIME: Duration = Duration::from_secs(4);
const REMOVAL_TIME: Duration = Duration::from_millis(500);
const MAX_QUEUE: usize = 10_000;

#[derive(Debug, Default)]
pub(super) struct Ticket {
    barcode: String,
    second: String,
}

impl Ticket {
    pub fn new(barcode: String, second: String) -> Result<Self, Invalid> {
        let ticket = Self { barcode, second };
        for medium in [Medium::Barcode, Medium::SecondBarcode] {
            Reply::Inserted(ticket.read(medium)).encode()?;
        }
        Ok(ticket)
    }

    fn read(&self, medium: Medium) -> Reading {
        let text = match medium {
            Medium::Barcode => &self.barcode,
            Medium::SecondBarcode => &self.second,
            _ => return Reading { medium, ..empty_reading(Alarm::None) },
        };
        if text.is_empty() {
            empty_reading(Alarm::None)
        } else {
            Reading { medium, alarm: Alarm::None, text: text.clone() }
        }
    }
}

fn empty_reading(alarm: Alarm) -> Reading {
    Reading { medium: Medium::Nothing, alarm, text: String::new() }
}

#[derive(Debug, Clone, Copy)]
enum Job {
    TakeIn(Medium),
    Read(Medium, Destination),
    Disable,
    Reset(fn(Alarm) -> Reply),
}

#[derive(Debug, Default)]
pub(super) struct Path {
    pub dispenser: Option<u32>,
    pub variants: Variants,
    /// The tickets of the people who wait for the shutter to open.
    waiting: VecDeque<Ticket>,
    /// The printed tickets in the dispenser. They are fed before its blank ones.
    stack: VecDeque<Ticket>,
    enabled: Option<Medium>,
    inside: Option<Ticket>,
    /// The ticket inside sticks out of the front, held by the roller.
    sticks_out: bool,
    /// When the returned ticket is taken from the front opening.
    returned_until: Option<Duration>,
    job: Option<(Job, Duration)>,
    /// Command 05 came while the motor was running.
    disable_next: bool,
    will_jam: bool,
    jammed: bool,
    /// The alarm with which the last command was refused.
    refusal: Option<Alarm>,
}

impl Path {
    pub fn status(&self) -> Status {
        let stale_alarm = self.refusal.filter(|_| self.variants.has(Variant::AlarmStays));
        let is_untaken = self.returned_until.is_some() && self.variants.has(Variant::InsideUntilTaken);
        Status {
            alarm: stale_alarm.filter(|_| self.alarm() == Alarm::None).unwrap_or(self.alarm()),
            operation: match self.job {
                None => Operation::Idle,
                Some((job, _)) if self.has_no_operation(job) => Operation::Idle,
                Some((Job::Reset(_), _)) => Operation::Resetting,
                Some((Job::TakeIn(_) | Job::Read(_, Destination::Stay), _)) => Operation::Reading,
                Some(_) => Operation::Issuing,
            },
            reading_enabled: self.enabled.is_some(),
            ticket_at_front: self.sticks_out || self.returned_until.is_some(),
            ticket_inside: self.inside.is_some() || is_untaken,
            dispenser_has_cards: self.dispenser.map(|cards| cards > 0),
        }
    }

    fn has_no_operation(&self, job: Job) -> bool {
        matches!(job, Job::Read(_, Destination::Swallow)) && self.variants.has(Variant::BusyWithoutOperation)
    }

    /// Remembers `alarm` as the reason for the last refusal, and returns it. A jam is not kept here, because
    /// it has its own flag and is cleared differently.
    fn record_refusal(&mut self, alarm: Alarm) -> Alarm {
        self.refusal = Some(alarm).filter(|&alarm| alarm != Alarm::Jammed);
        alarm
    }

    fn alarm(&self) -> Alarm {
        match (self.jammed, self.is_moving()) {
            (true, _) => Alarm::Jammed,
            (_, true) => Alarm::Busy,
            _ => Alarm::None,
        }
    }

    pub fn is_moving(&self) -> bool {
        self.job.is_some()
    }

    pub fn queue(&mut self, ticket: Ticket) -> Result<(), Invalid> {
        Invalid::check("number of waiting tickets", self.waiting.len() + 1, 1..=MAX_QUEUE)?;
        self.waiting.push_back(ticket);
        Ok(())
    }

    pub fn refill(&mut self, barcodes: Vec<String>) -> Result<(), Invalid> {
        Invalid::check("number of tickets in the stack", self.stack.len() + barcodes.len(), 0..=MAX_QUEUE)?;
        let tickets: Vec<_> = barcodes
            .into_iter()
            .map(|barcode| Ticket::new(barcode, String::new()))
            .collect::<Result<_, _>>()?;
        self.dispenser = Some(self.dispenser.unwrap_or(0).saturating_add(tickets.len() as u32));
        self.stack.extend(tickets);
        Ok(())
    }

    pub fn take_held(&mut self, out: &mut Effects) {
        if self.sticks_out && !self.jammed && !self.is_moving() {
            (self.inside, self.sticks_out) = (None, false);
            out.report("ticket", "taken");
        }
    }

    pub fn set_jam(&mut self, jam: bool, out: &mut Effects) {
        self.will_jam = jam;
        if !jam && self.jammed {
            self.jammed = self.variants.has(Variant::JamUntilReset);
            (self.inside, self.sticks_out) = (None, false);
            out.report("ticket", "pulled out by hand");
        }
    }

    pub fn enable(&mut self, medium: Medium, out: &mut Effects) -> Status {
        let alarm = match self.alarm() {
            Alarm::None if self.inside.is_some() => Alarm::TicketInside,
            Alarm::None if self.enabled.is_some() => Alarm::AlreadyEnabled,
            alarm => alarm,
        };
        if self.record_refusal(alarm) == Alarm::None {
            self.enabled = Some(medium);
            out.report("automatic reading", "on");
        }
        Status { alarm, ..self.status() }
    }

    pub fn disable(&mut self, out: &mut Effects) -> Option<Reply> {
        if self.is_moving() {
            self.disable_next = true;
            return None;
        }
        self.refusal = None;
        if self.enabled.take().is_some() {
            out.report("automatic reading", "off");
        }
        if self.inside.is_none() || self.jammed {
            return Some(Reply::Disabled(self.status()));
        }
        self.start(Job::Disable, "ejecting", out);
        None
    }

    pub fn read(&mut self, medium: Medium, destination: Destination, out: &mut Effects) -> Option<Reply> {
        let feeds = destination == Destination::Feed;
        let alarm = match self.alarm() {
            Alarm::None if feeds && self.inside.is_some() => Alarm::TicketInside,
            Alarm::None if feeds && self.dispenser == Some(0) => Alarm::NoTicket,
            Alarm::None if !feeds && self.inside.is_none() => Alarm::NoTicket,
            alarm => alarm,
        };
        if self.record_refusal(alarm) != Alarm::None {
            return Some(Reply::Read(empty_reading(alarm)));
        }
        let motor = match destination {
            Destination::Stay => "reading",
            Destination::Swallow => "swallowing",
            Destination::Feed => "feeding",
            _ => "ejecting",
        };
        if feeds {
            self.dispenser = self.dispenser.map(|cards| cards - 1);
            self.inside = Some(self.stack.pop_front().unwrap_or_default());
        }
        self.start(Job::Read(medium, destination), motor, out);
        None
    }

    pub fn stop(&mut self) {
        (self.job, self.enabled, self.disable_next) = (None, None, false);
    }

    pub fn reset(&mut self, answer: fn(Alarm) -> Reply, out: &mut Effects) {
        self.stop();
        self.jammed &= self.inside.is_some();
        self.start(Job::Reset(answer), "resetting", out);
    }

    fn start(&mut self, job: Job, motor: &str, out: &mut Effects) {
        let time = if self.has_no_operation(job) { SLOW_MOTOR_TIME } else { MOTOR_TIME };
        (self.job, self.refusal) = (Some((job, out.now + time)), None);
        out.report("motor", motor);
    }

    fn takes_next(&self) -> Option<Medium> {
        let is_free = !self.is_moving() && self.inside.is_none() && self.returned_until.is_none();
        self.enabled.filter(|_| is_free && !self.jammed && !self.waiting.is_empty())
    }

    pub fn deadline(&self) -> Option<Duration> {
        let at_once = self.takes_next().map(|_| Duration::ZERO);
        [at_once, self.job.map(|job| job.1), self.returned_until].into_iter().flatten().min()
    }

    pub fn tick(&mut self, out: &mut Effects) -> Vec<Reply> {
        let mut replies = Vec::new();
        if self.returned_until.take_if(|until| *until <= out.now).is_some() {
            out.report("ticket", "taken");
        }
        if let Some((job, _)) = self.job.take_if(|job| job.1 <= out.now) {
            replies.push(self.finish(job, out));
            if std::mem::take(&mut self.disable_next) {
                replies.extend(self.disable(out));
            }
        }
        if let Some(medium) = self.takes_next() {
            self.inside = self.waiting.pop_front();
            self.start(Job::TakeIn(medium), "taking a ticket in", out);
        }
        replies
    }

    fn finish(&mut self, job: Job, out: &mut Effects) -> Reply {
        if self.inside.is_some() && std::mem::take(&mut self.will_jam) {
            self.jammed = true;
            out.report("ticket", "jammed");
        }
        let (medium, destination) = match job {
            Job::TakeIn(medium) => (medium, Destination::Stay),
            Job::Read(medium, destination) => (medium, destination),
            Job::Disable | Job::Reset(_) => (Medium::Nothing, Destination::Eject),
        };
        let mut reading = empty_reading(self.alarm());
        if let Some(ticket) = self.inside.as_ref().filter(|_| !self.jammed) {
            reading = ticket.read(medium);
            self.sticks_out = destination == Destination::PartlyEject;
            if matches!(destination, Destination::Eject | Destination::Swallow) {
                self.inside = None;
            }
            if destination == Destination::Eject {
                self.returned_until = Some(out.now + REMOVAL_TIME);
            }
            let place = match destination {
                Destination::Eject => "returned",
                Destination::PartlyEject => "held at the front",
                Destination::Swallow => "swallowed",
                _ => "inside",
            };
            out.report("ticket", place);
        }
        match job {
            Job::TakeIn(_) => {
                self.enabled = None;
                out.report("automatic reading", "off");
                Reply::Inserted(reading)
            }
            Job::Read(..) => Reply::Read(reading),
            Job::Disable => Reply::Disabled(self.status()),
            Job::Reset(answer) => answer(self.alarm()),
        }
    }
}
