//! A bus of EPSO readers: polls each, decides, and works its relay, LEDs and buzzer.

mod driver;

use super::deadline::Polls;
use super::door_control::{DoorControl, Switch};
use super::presence::Presence;
use super::{LineContext, MIN_CYCLE_TIME, device_span};
use crate::config::DoorConfig;
use crate::live::{LiveState, Order};
use crate::model::{DoorAction, Mode};
use badgewire_access::{Credential, Direction, Outcome, Pin, Reason};
use badgewire_host::epso::Client;
use badgewire_host::{Error, ErrorKind, Line};
use badgewire_messages::message;
use badgewire_proto::epso::{Entry, Hold, Id, Leds, Output, Wanted};
pub(super) use driver::Epso;
use std::time::Duration;
use tokio::sync::mpsc;
use tokio::time::Instant;
use tracing::{Instrument, Span};

/// A hold on a schedule is a pulse of this length, renewed at a third of it.
const HOLD_PULSE: Duration = Duration::from_secs(12);
const RELAY_INTERVAL: Duration = Duration::from_secs(1);
/// The bus waits this long for a use to reach the disk, and then goes on meanwhile.
const USUAL_FLUSH: Duration = Duration::from_millis(10);
const GREEN: Leds = Leds { system: false, open: true, armed: false, disarmed: false };
const ORANGE: Leds = Leds { system: true, open: false, ..GREEN };
const RED: Leds = Leds { armed: true, open: false, ..GREEN };

struct Reader {
    id: Id,
    span: Span,
    doorway: DoorControl,
    presence: Presence,
    /// When its LEDs are to be handed back to it.
    leds_until: Option<Instant>,
    polls: Polls,
    /// When its relay is next read, for as long as that is needed.
    next_relay_read: Instant,
}

struct Worker<'a> {
    live: &'a LiveState,
    client: Client,
    readers: Vec<Reader>,
}

impl Worker<'_> {
    fn note<T>(&mut self, at: usize, result: Result<T, Error>) -> Result<T, Error> {
        self.readers[at].presence.note(self.live, &result);
        result
    }

    async fn switch_on(&mut self, at: usize, output: Output, time: Option<Duration>) -> Result<(), Error> {
        let hold = time.map_or(Ok(Hold::LATCHED), Hold::pulse)?;
        let result = self.client.switch_on(self.readers[at].id, output, hold).await;
        self.note(at, result)
    }

    fn lock(&self, at: usize) -> Output {
        Output::ALL[usize::from(self.readers[at].doorway.config.output)]
    }

    async fn pulse(&mut self, at: usize) -> Result<(), Error> {
        let doorway = &self.readers[at].doorway;
        if !doorway.starts_pulse(self.live) {
            return Ok(());
        }
        self.switch_on(at, self.lock(at), Some(doorway.config.pulse)).await
    }

    async fn set_leds(&mut self, at: usize, leds: Option<(Leds, Duration)>) {
        let result = self.client.set_leds(self.readers[at].id, leds.map(|leds| leds.0)).await;
        if self.note(at, result).is_ok() || leds.is_some() {
            self.readers[at].leds_until = leds.map(|leds| Instant::now() + leds.1);
        }
    }

    /// The relay comes first, since that is what the person waits for.
    async fn show(&mut self, at: usize, outcome: Outcome) {
        let (leds, seconds, beep) = match outcome {
            Outcome::Granted => (GREEN, self.readers[at].doorway.config.pulse.as_secs().max(1), 125),
            Outcome::NeedsPin => (ORANGE, 10, 250),
            Outcome::Denied(_) => (RED, 2, 750),
        };
        if outcome == Outcome::Granted {
            let result = self.pulse(at).await;
            self.readers[at].doorway.report_pulse(self.live, &result);
        }
        self.set_leds(at, Some((leds, Duration::from_secs(seconds)))).await;
        let _ = self.switch_on(at, Output::Buzzer, Some(Duration::from_millis(beep))).await;
    }

    async fn judge(&mut self, at: usize, entry: Entry) {
        let Reader { doorway, polls, .. } = &self.readers[at];
        let (direction, deadline) = (doorway.config.door.direction, polls.deadline());
        let (credential, direction) = match entry {
            Entry::Card { card, external } => (
                Credential::Card(card),
                if external { direction.map(Direction::opposite) } else { direction },
            ),
            // `#` alone is how people clear the keypad.
            Entry::Pin(keys) if keys.keys().is_empty() => return,
            Entry::Pin(keys) => (Credential::Pin(Pin::parse(keys.keys()).ok()), direction),
        };
        let outcome = match credential {
            Credential::Card(card) if doorway.held_card.is_repeat(card, direction) => return,
            _ if Instant::now() >= deadline => return doorway.refuse_late(self.live, credential),
            Credential::Card(card) => doorway.card(self.live, card, direction, deadline),
            Credential::Pin(pin) => doorway.pin(self.live, pin, direction, deadline),
            _ => return,
        };
        match outcome {
            Some(outcome) => self.show(at, outcome).await,
            None => self.readers[at].doorway.wait_for_disk(USUAL_FLUSH).await,
        }
    }

    /// Answers those who have waited for the disk, at any reader.
    async fn show_outcomes(&mut self) {
        for at in 0..self.readers.len() {
            while let Some(outcome) = self.readers[at].doorway.take_outcome(self.live) {
                let span = self.readers[at].span.clone();
                self.show(at, outcome).instrument(span).await;
            }
        }
    }

    async fn judge_late(&mut self) {
        for (id, entry) in self.client.take_late() {
            if let Some(at) = self
                .readers
                .iter()
                .position(|reader| reader.id == id)
                .filter(|_| self.live.mode == Mode::Serve)
            {
                self.judge(at, entry).await;
            }
        }
    }

    async fn poll(&mut self, at: usize) {
        self.readers[at].polls.note_sent();
        let result = self.client.poll(self.readers[at].id, Wanted::Either).await;
        let is_lost = result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Damaged)
            && self.client.may_have_lost_entry();
        let result =
            self.note(at, result).inspect_err(|_| self.readers[at].doorway.held_card.note_failed_poll());
        // What came late came first.
        self.judge_late().await;
        if let Ok(entry) = result {
            match entry {
                Some(entry) => self.judge(at, entry).await,
                None => self.readers[at].doorway.held_card.note_empty_poll(),
            }
            self.readers[at].polls.note_answered();
        } else if is_lost {
            let why = message!(read_damaged);
            self.live.journal(self.live.trouble_at(self.readers[at].doorway.name(), why));
            self.show(at, Outcome::Denied(Reason::Unreadable)).await;
        }
    }

    /// Only the inputs that are in use, since each read costs a poll.
    async fn read_inputs(&mut self, at: usize) {
        let (id, mut read) = (self.readers[at].id, [None; 3]);
        let used: Vec<u8> = self.readers[at].doorway.config.inputs.used().collect();
        if used.iter().any(|&input| input < 3) {
            let result = self.client.primary_io(id).await;
            if let Ok(([first, second], _)) = self.note(at, result) {
                (read[0], read[1]) = (Some(first), Some(second));
            }
        }
        if used.contains(&3) {
            let result = self.client.secondary_io(id).await;
            read[2] = self.note(at, result).ok().map(|(input, _)| input);
        }
        if self.readers[at].doorway.inputs(self.live, &read) && self.pulse(at).await.is_err() {
            self.readers[at].doorway.forget_pulse();
        }
    }

    async fn hold(&mut self, at: usize) {
        if let Some(switch) = self.readers[at].doorway.due_switch(self.live, HOLD_PULSE / 3) {
            // One that fails is still due at the next visit.
            let _ = self.switch(at, switch).await;
        }
    }

    async fn switch(&mut self, at: usize, switch: Switch) -> Result<(), Error> {
        let result = match switch {
            Switch::Latch => self.switch_on(at, self.lock(at), None).await,
            Switch::Renew => self.switch_on(at, self.lock(at), Some(HOLD_PULSE)).await,
            Switch::Off => self.client.switch_off(self.readers[at].id, self.lock(at)).await,
        };
        result.inspect(|()| self.readers[at].doorway.note_switch(self.live, switch))
    }

    /// E1, unlike a poll, takes no card from the reader.
    async fn greet(&mut self, at: usize) {
        let result = self.client.version(self.readers[at].id).await;
        let was_online = self.readers[at].presence.is_online();
        if self.note(at, result).is_ok() && !was_online {
            self.judge_late().await;
            // An earlier run may have left the LEDs taken.
            self.readers[at].leds_until = (self.live.mode == Mode::Serve).then(Instant::now);
            self.readers[at].polls.note_reached();
            self.readers[at].doorway.found_relay.forget();
        }
    }

    async fn read_relay(&mut self, at: usize) {
        let reader = &mut self.readers[at];
        if !reader.doorway.found_relay.needs_reading() || Instant::now() < reader.next_relay_read {
            return;
        }
        reader.next_relay_read = Instant::now() + RELAY_INTERVAL;
        let result = self.client.is_on(self.readers[at].id, self.lock(at)).await;
        if let Ok(is_on) = self.note(at, result) {
            let doorway = &self.readers[at].doorway;
            let is_held_at_times = self.live.site.loaded().rules.door(doorway.name()).held_open.is_some();
            let hold_pulse = if is_held_at_times { HOLD_PULSE } else { Duration::ZERO };
            doorway.note_relay(self.live, is_on, doorway.config.pulse.max(hold_pulse));
        }
    }

    async fn visit(&mut self, at: usize) {
        self.hold(at).await;
        self.readers[at].presence.note_poll(self.live);
        match self.live.mode {
            Mode::Serve => self.poll(at).await,
            _ => self.greet(at).await,
        }
        self.show_outcomes().await;
        if self.live.mode.is_server() {
            self.read_inputs(at).await;
        }
        self.read_relay(at).await;
        self.readers[at].doorway.expire_pin(self.live);
        if self.readers[at].leds_until.is_some_and(|until| until <= Instant::now()) {
            self.set_leds(at, None).await;
        }
    }

    async fn obey(&mut self, order: Order) {
        if let Some(at) = self
            .readers
            .iter()
            .position(|reader| reader.doorway.name() == order.door && reader.presence.is_online())
            && order.claim()
        {
            let span = self.readers[at].span.clone();
            let result = match order.action {
                DoorAction::Lock => self.switch(at, Switch::Off).instrument(span).await,
                _ => self.pulse(at).instrument(span).await,
            };
            order.answer(result);
        }
    }

    /// Silent readers cost the others one time-out a cycle.
    async fn probe(&mut self) {
        loop {
            let absent = self.readers.iter().enumerate().filter(|(_, reader)| !reader.presence.is_online());
            let Some((_, at)) = absent
                .map(|(at, reader)| (reader.presence.probe_at, at))
                .min()
                .filter(|due| due.0 <= Instant::now())
            else {
                return;
            };
            let span = self.readers[at].span.clone();
            self.greet(at).instrument(span).await;
            if !self.readers[at].presence.is_online() {
                return;
            }
        }
    }
}

async fn run(live: &LineContext, line: Line, mut orders: mpsc::Receiver<Order>) {
    let reader = |config: DoorConfig| {
        let id = Id::new(config.address?.into()).ok()?;
        let presence = Presence::new(&config.line, vec![config.name().into()]);
        let (doorway, polls) = (DoorControl::new(config), Polls::default());
        Some(Reader {
            id,
            span: device_span(id.get()),
            doorway,
            presence,
            leds_until: None,
            polls,
            next_relay_read: Instant::now(),
        })
    };
    let mut worker = Worker {
        live,
        client: Client::new(line),
        readers: live.doors.iter().cloned().filter_map(reader).collect(),
    };
    while !live.stop.is_requested() {
        let next_cycle =
            Instant::now() + if live.mode == Mode::Serve { MIN_CYCLE_TIME } else { 20 * MIN_CYCLE_TIME };
        worker.probe().await;
        worker.show_outcomes().await;
        for at in 0..worker.readers.len() {
            while let Ok(order) = orders.try_recv() {
                worker.obey(order).await;
            }
            if worker.readers[at].presence.is_online() && !live.stop.is_requested() {
                let span = worker.readers[at].span.clone();
                worker.visit(at).instrument(span).await;
            }
        }
        if let Ok(Some(order)) = tokio::time::timeout_at(next_cycle, orders.recv()).await {
            worker.obey(order).await;
        }
    }
    for at in 0..worker.readers.len() {
        if worker.readers[at].leds_until.is_some() && worker.readers[at].presence.is_online() {
            worker.set_leds(at, None).await;
        }
    }
}
