//! The worker of a bus of EPSO readers. It polls each reader, decides, and drives the relay, LEDs and buzzer.

mod driver;
mod periods;
mod schedule;
mod sounders;

use super::deadline::PollTimes;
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
use periods::{InputRead, Load};
use schedule::{Need, Read, Schedule};
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::mpsc;
use tokio::time::Instant;
use tracing::{Instrument, Span};

/// A scheduled hold is a pulse of this length, which is sent again after a third of that time.
const HOLD_PULSE: Duration = Duration::from_secs(12);
const RELAY_READ_INTERVAL: Duration = Duration::from_secs(1);
/// The worker waits this long for a use to be written to disk, and then serves the other readers while it waits.
const DISK_WAIT: Duration = Duration::from_millis(10);
/// The LEDs and the buzzer no longer show an outcome that has had to wait for this long.
const MAX_SIGNAL_DELAY: Duration = Duration::from_secs(2);
/// A reader has a queue if it has had two people in this time.
const QUEUE_TIME: Duration = Duration::from_secs(10);
const GREEN: Leds = Leds { system: false, open: true, armed: false, disarmed: false };
const ORANGE: Leds = Leds { system: true, open: false, ..GREEN };
const RED: Leds = Leds { armed: true, open: false, ..GREEN };

struct Reader {
    id: Id,
    span: Span,
    door_control: DoorControl,
    presence: Presence,
    full_sign: super::full_sign::FullSign,
    /// When control of the LEDs is to be given back to the reader.
    leds_until: Option<Instant>,
    poll_times: PollTimes,
    /// When the relay is next read, for as long as the latch detector needs readings.
    next_relay_read: Instant,
    /// An outcome that the LEDs and the buzzer have still to show, and its time.
    unshown: Option<(Outcome, Instant)>,
    /// When the last person came, and until when the reader counts as having a queue.
    last_person: Option<Instant>,
    queue_until: Option<Instant>,
    sounders: sounders::Sounders,
}

impl Reader {
    fn need(&self) -> Need {
        let has_queue = self.queue_until.is_some_and(|until| Instant::now() < until);
        match self.presence.is_online() {
            true if has_queue || self.door_control.card_awaiting_pin().is_some() => Need::Busy,
            true => Need::Usual,
            false => Need::Offline,
        }
    }
}

struct Worker<'a> {
    live: &'a LiveState,
    client: Client,
    readers: Vec<Reader>,
    schedule: Schedule,
}

impl Worker<'_> {
    fn note_result<T>(&mut self, index: usize, result: Result<T, Error>) -> Result<T, Error> {
        self.readers[index].presence.note_result(self.live, &result);
        result
    }

    async fn switch_on(&mut self, index: usize, output: Output, time: Option<Duration>) -> Result<(), Error> {
        let hold = time.map_or(Ok(Hold::LATCHED), Hold::pulse)?;
        let result = self.client.switch_on(self.readers[index].id, output, hold).await;
        self.note_result(index, result)
    }

    fn lock_output(&self, index: usize) -> Output {
        Output::ALL[usize::from(self.readers[index].door_control.config.output)]
    }

    async fn pulse(&mut self, index: usize) -> Result<(), Error> {
        let door_control = &self.readers[index].door_control;
        if !door_control.begin_pulse(self.live) {
            return Ok(());
        }
        self.switch_on(index, self.lock_output(index), Some(door_control.config.pulse)).await
    }

    async fn set_leds(&mut self, index: usize, leds: Option<(Leds, Duration)>) {
        let result = self.client.set_leds(self.readers[index].id, leds.map(|leds| leds.0)).await;
        if self.note_result(index, result).is_ok() || leds.is_some() {
            self.readers[index].leds_until = leds.map(|leds| Instant::now() + leds.1);
        }
    }

    fn is_behind(&self) -> bool {
        self.schedule.is_behind(|index| self.readers[index].need())
    }

    /// Shows the outcomes on the LEDs and the buzzers, unless that could make another reader forget a card.
    async fn signal_outcomes(&mut self) {
        while let Some(index) = self.readers.iter().position(|reader| reader.unshown.is_some())
            && !self.is_behind()
        {
            let reader = &mut self.readers[index];
            let (leds, seconds, beep) =
                match reader.unshown.take().filter(|(_, at)| at.elapsed() < MAX_SIGNAL_DELAY) {
                    Some((Outcome::Granted, _)) => {
                        (GREEN, reader.door_control.config.pulse.as_secs().max(1), 125)
                    }
                    Some((Outcome::NeedsPin, _)) => (ORANGE, 10, 250),
                    Some((Outcome::Denied(_), _)) => (RED, 2, 750),
                    None => continue,
                };
            self.set_leds(index, Some((leds, Duration::from_secs(seconds)))).await;
            let _ = self.switch_on(index, Output::Buzzer, Some(Duration::from_millis(beep))).await;
        }
    }

    /// Switches the relay, the LEDs and the buzzer. The relay comes first, since the person is waiting for it.
    async fn show_outcome(&mut self, index: usize, outcome: Outcome) {
        if outcome == Outcome::Granted {
            let result = self.pulse(index).await;
            self.readers[index].door_control.report_pulse(self.live, &result);
        }
        let (reader, now) = (&mut self.readers[index], Instant::now());
        let has_queue = reader.last_person.replace(now).is_some_and(|last| now - last < QUEUE_TIME);
        (reader.unshown, reader.queue_until) = (Some((outcome, now)), has_queue.then(|| now + QUEUE_TIME));
        self.signal_outcomes().await;
    }

    async fn decide_entry(&mut self, index: usize, entry: Entry) {
        if matches!(&entry, Entry::Pin(keys) if self.press_bell(index, keys.keys())) {
            return;
        }
        let Reader { door_control, poll_times, .. } = &self.readers[index];
        let (direction, deadline) = (door_control.config.door.direction, poll_times.deadline());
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
            Credential::Card(card) if door_control.held_card.is_repeat(card, direction) => return,
            _ if Instant::now() >= deadline => return door_control.refuse_late(self.live, credential),
            Credential::Card(card) => door_control.decide_card(self.live, card, direction, deadline),
            Credential::Pin(pin) => door_control.decide_pin(self.live, pin, direction, deadline),
            _ => return,
        };
        match outcome {
            Some(outcome) => self.show_outcome(index, outcome).await,
            None => self.readers[index].door_control.wait_for_disk(DISK_WAIT).await,
        }
    }

    /// Shows the outcome to everybody, at any reader, whose wait for the disk has ended.
    async fn show_waiting_outcomes(&mut self) {
        for index in 0..self.readers.len() {
            while let Some(outcome) = self.readers[index].door_control.take_outcome(self.live) {
                let span = self.readers[index].span.clone();
                self.show_outcome(index, outcome).instrument(span).await;
            }
        }
    }

    async fn decide_late_entries(&mut self) {
        for (id, entry) in self.client.take_late() {
            if let Some(index) = self
                .readers
                .iter()
                .position(|reader| reader.id == id)
                .filter(|_| self.live.mode == Mode::Serve)
            {
                self.decide_entry(index, entry).await;
            }
        }
    }

    async fn poll(&mut self, index: usize) {
        self.readers[index].poll_times.note_sent();
        let result = self.client.poll(self.readers[index].id, Wanted::Either).await;
        let is_lost = result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Damaged)
            && self.client.may_have_lost_entry();
        let result = self
            .note_result(index, result)
            .inspect_err(|_| self.readers[index].door_control.held_card.note_failed_poll());
        // Late replies belong to earlier polls, so they are handled first.
        self.decide_late_entries().await;
        if let Ok(entry) = result {
            match entry {
                Some(entry) => self.decide_entry(index, entry).await,
                None => self.readers[index].door_control.held_card.note_empty_poll(),
            }
            self.readers[index].poll_times.note_answered();
        } else if is_lost {
            let why = message!(read_damaged);
            self.live.journal(self.live.trouble_at(self.readers[index].door_control.name(), why));
            self.show_outcome(index, Outcome::Denied(Reason::Unreadable)).await;
        }
    }

    async fn read_inputs(&mut self, index: usize, which: InputRead) {
        let id = self.readers[index].id;
        let result = match which {
            InputRead::Primary => {
                self.client.primary_io(id).await.map(|([first, second], _)| [Some(first), Some(second), None])
            }
            InputRead::Secondary => {
                self.client.secondary_io(id).await.map(|(third, _)| [None, None, Some(third)])
            }
        };
        let Ok(read) = self.note_result(index, result) else { return };
        if self.readers[index].door_control.note_inputs(self.live, &read) && self.pulse(index).await.is_err()
        {
            self.readers[index].door_control.forget_pulse();
        }
    }

    async fn update_hold(&mut self, index: usize) {
        if let Some(switch) = self.readers[index].door_control.due_switch(self.live, HOLD_PULSE / 3) {
            // A switch that fails is still due in the next cycle.
            let _ = self.switch(index, switch).await;
        }
    }

    async fn switch(&mut self, index: usize, switch: Switch) -> Result<(), Error> {
        let result = match switch {
            Switch::Latch => self.switch_on(index, self.lock_output(index), None).await,
            Switch::Renew => self.switch_on(index, self.lock_output(index), Some(HOLD_PULSE)).await,
            Switch::Off => self.client.switch_off(self.readers[index].id, self.lock_output(index)).await,
        };
        result.inspect(|()| self.readers[index].door_control.note_switch(self.live, switch))
    }

    /// Checks that a reader answers by asking for its version (E1). Unlike a poll, that takes no card from it.
    async fn ping(&mut self, index: usize) {
        let result = self.client.version(self.readers[index].id).await;
        let was_online = self.readers[index].presence.is_online();
        if self.note_result(index, result).is_ok() && !was_online {
            self.decide_late_entries().await;
            // An earlier run may not have given control of the LEDs back to the reader.
            self.readers[index].leds_until = (self.live.mode == Mode::Serve).then(Instant::now);
            self.readers[index].poll_times.note_online();
            self.readers[index].door_control.latch_detector.reset();
        }
    }

    async fn read_relay(&mut self, index: usize) {
        let reader = &mut self.readers[index];
        if Instant::now() < reader.next_relay_read {
            return;
        }
        reader.next_relay_read = Instant::now() + RELAY_READ_INTERVAL;
        let result = self.client.is_on(self.readers[index].id, self.lock_output(index)).await;
        if let Ok(is_on) = self.note_result(index, result) {
            let door_control = &self.readers[index].door_control;
            let has_scheduled_hold =
                self.live.site.loaded().rules.door(door_control.name()).held_open.is_some();
            let hold_pulse = if has_scheduled_hold { HOLD_PULSE } else { Duration::ZERO };
            door_control.note_relay(self.live, is_on, door_control.config.pulse.max(hold_pulse));
        }
    }

    async fn update_full_sign(&mut self, index: usize) {
        let Reader { id, full_sign, door_control, .. } = &self.readers[index];
        let Some((output, is_on)) =
            full_sign.due(self.live, &door_control.config).filter(|_| !self.is_behind())
        else {
            return;
        };
        let (id, output) = (*id, Output::ALL[usize::from(output)]);
        let result = if is_on {
            self.switch_on(index, output, None).await
        } else {
            self.client.switch_off(id, output).await
        };
        if result.is_ok() {
            self.readers[index].full_sign.confirm(is_on);
        }
    }

    async fn serve_reader(&mut self, index: usize) {
        self.update_hold(index).await;
        self.readers[index].presence.note_poll();
        match self.live.mode {
            Mode::Serve => self.poll(index).await,
            _ => self.ping(index).await,
        }
        self.show_waiting_outcomes().await;
        self.readers[index].door_control.expire_pin(self.live);
        self.update_sounders(index).await;
        self.update_full_sign(index).await;
        if self.readers[index].door_control.latch_detector.needs_reading() && !self.is_behind() {
            self.read_relay(index).await;
        }
        if self.readers[index].leds_until.is_some_and(|until| until <= Instant::now()) && !self.is_behind() {
            self.set_leds(index, None).await;
        }
    }

    /// Carries out the next read of the schedule.
    async fn serve_next(&mut self) {
        let Some((index, read)) = self.schedule.next(|index| self.readers[index].need()) else { return };
        let span = self.readers[index].span.clone();
        match read {
            Read::Card => self.serve_reader(index).instrument(span).await,
            Read::Inputs(which) => self.read_inputs(index, which).instrument(span).await,
        }
        self.signal_outcomes().await;
    }

    /// Switches all relays at once when a release or a lockdown has begun, and not each in its turn.
    async fn update_all_holds(&mut self) {
        for index in 0..self.readers.len() {
            if self.readers[index].presence.is_online() {
                let span = self.readers[index].span.clone();
                self.update_hold(index).instrument(span).await;
            }
        }
    }

    async fn execute_order(&mut self, order: Order) {
        if let Some(index) = self
            .readers
            .iter()
            .position(|reader| reader.door_control.name() == order.door && reader.presence.is_online())
            && order.claim()
        {
            let span = self.readers[index].span.clone();
            let result = match order.action {
                DoorAction::Lock => self.switch(index, Switch::Off).instrument(span).await,
                DoorAction::AlarmOn => self.order_siren(index, true).instrument(span).await,
                DoorAction::AlarmOff => self.order_siren(index, false).instrument(span).await,
                DoorAction::Ring => self.ring(index).instrument(span).await,
                DoorAction::Unlock => self.pulse(index).instrument(span).await,
                // A reader has no other function, so no such order reaches its worker.
                _ => return,
            };
            order.answer(result);
        }
    }

    /// Tries the offline readers that are due. It stops at the first that stays offline, so silent readers
    /// delay the others by only one time-out per cycle.
    async fn probe(&mut self) {
        loop {
            let absent = self.readers.iter().enumerate().filter(|(_, reader)| !reader.presence.is_online());
            let Some((_, index)) = absent
                .map(|(index, reader)| (reader.presence.probe_at, index))
                .min()
                .filter(|due| due.0 <= Instant::now())
            else {
                return;
            };
            let span = self.readers[index].span.clone();
            self.ping(index).instrument(span).await;
            if !self.readers[index].presence.is_online() {
                return;
            }
        }
    }
}

async fn run(live: &LineContext, line: Line, mut orders: mpsc::Receiver<Order>) {
    let reader = |config: Arc<DoorConfig>| {
        let id = Id::new(config.address?.into()).ok()?;
        let presence = Presence::new(live, vec![config.name().into()]);
        let (door_control, poll_times) = (DoorControl::new(config), PollTimes::default());
        Some(Reader {
            id,
            span: device_span(id.get()),
            door_control,
            presence,
            full_sign: Default::default(),
            leds_until: None,
            poll_times,
            next_relay_read: Instant::now(),
            unshown: None,
            last_person: None,
            queue_until: None,
            sounders: Default::default(),
        })
    };
    let readers = Vec::from_iter(live.doors.iter().cloned().filter_map(reader));
    let (doors, load) =
        (readers.iter().map(|reader| &*reader.door_control.config), Load::of(&live.config, &live.doors));
    let schedule = Schedule::new(doors, load.periods(), live.mode.is_server());
    let (mut worker, mut changes) =
        (Worker { live, client: Client::new(line), readers, schedule }, live.site.changes());
    let (mut modes, mut alarms) = ([false; 2], live.audible_alarms.changes());
    worker.follow_alarms();
    while !live.stop.is_requested() {
        let next_cycle =
            Instant::now() + if live.mode == Mode::Serve { MIN_CYCLE_TIME } else { 20 * MIN_CYCLE_TIME };
        worker.probe().await;
        worker.show_waiting_outcomes().await;
        for _ in 0..worker.schedule.len(|index| worker.readers[index].need()) {
            while let Ok(order) = orders.try_recv() {
                worker.execute_order(order).await;
            }
            if alarms.take_change() {
                worker.follow_alarms();
            }
            if changes.take_change() {
                let site = live.site.loaded();
                let [was_released, was_locked_down] =
                    std::mem::replace(&mut modes, [site.released, site.lockdown]);
                if site.released && !was_released || site.lockdown && !was_locked_down {
                    worker.update_all_holds().await;
                }
            }
            if !live.stop.is_requested() {
                worker.serve_next().await;
            }
        }
        if let Ok(Some(order)) = tokio::time::timeout_at(next_cycle, orders.recv()).await {
            worker.execute_order(order).await;
        }
    }
    for index in 0..worker.readers.len() {
        if worker.readers[index].leds_until.is_some() && worker.readers[index].presence.is_online() {
            worker.set_leds(index, None).await;
        }
    }
}
