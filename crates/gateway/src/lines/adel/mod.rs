//! The worker of a lane. It reads a ticket, spends a use, swallows or returns the ticket, and opens the barrier.
//!
//! Each step is chosen from a fresh status and the stored [`LanePassage`], so a lost message, a power cut and
//! a restart are all handled by the same code. The reader accepts no ticket until it is enabled again. That
//! is how the worker distinguishes a ticket that is still inside from the same ticket inserted a second time.

mod dispenser;
mod driver;
mod passage;
mod stay;

pub(super) use driver::Adel;

use super::LineContext;
use super::door_control::{DoorControl, Switch};
use super::full_sign::FullSign;
use super::presence::Presence;
use crate::config::DoorConfig;
use crate::live::Order;
use crate::model::{DoorAction, Event, LanePassage, Mode, StayStep};
use crate::store::Write;
use badgewire_host::adel::Client;
use badgewire_host::{Error, Line};
use badgewire_messages::message;
use badgewire_proto::adel::{self, Alarm, Destination, Medium, Operation, Reply, Status};
use passage::BARRIER_DEADLINE;
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::{mpsc, oneshot};
use tokio::time::Instant;

const POLL_INTERVAL: Duration = Duration::from_millis(100);
const SLOW_POLL_INTERVAL: Duration = Duration::from_secs(1);
/// After this time, a ticket in the front opening may be the next person's rather than the returned one.
const TIME_TO_TAKE_TICKET: Duration = Duration::from_secs(3);
/// After this time, a ticket that is reported both inside and at the front counts as not ejected.
const EJECT_TIMEOUT: Duration = Duration::from_secs(10);
/// Limits the tries for one ticket, so the motor does not run for ever if it cannot be read or does not come out.
const MAX_TRIES: u32 = 5;

struct Lane<'a> {
    live: &'a LineContext,
    client: Client,
    door_control: DoorControl,
    presence: Presence,
    passage: Option<LanePassage>,
    /// The deadline for opening the barrier for `passage`.
    open_by: Instant,
    /// `passage` was stored before this worker started, and has not been compared with the reader's status yet.
    is_resuming: bool,
    /// The barrier may have been opened for `passage` before this worker started.
    may_have_opened: bool,
    /// The passage on disk may still say that the barrier has to be opened.
    is_owed_on_disk: bool,
    /// The pending commit that will clear `is_owed_on_disk`.
    end_commit: Option<oneshot::Receiver<bool>>,
    /// The ticket inside has been read, and is the one of `passage`.
    is_ticket_read: bool,
    /// Since when the ticket of `passage` has been in the front opening.
    at_front_since: Option<Instant>,
    /// The reader pulled the returned ticket in again, so reading stays off until the front opening is free.
    was_pulled_back_in: bool,
    /// How many times this ticket has been moved or has failed to be read.
    tries: u32,
    /// When the barrier's output is to be switched off. It has no timer of its own.
    barrier_until: Option<Instant>,
    /// Since when the reader has said that a command is still running.
    busy_since: Option<Instant>,
    next_poll: Instant,
    /// The barrier's output may have been switched on for a stay, and has to be left alone until that is known.
    is_opening: bool,
    request: dispenser::Request,
    full_sign: FullSign,
    /// Until when the door's state has the ticket that a desk reader has read.
    shown_until: Option<Instant>,
}

impl Lane<'_> {
    fn note_result<T>(&mut self, result: Result<T, Error>) -> Result<T, Error> {
        self.presence.note_result(self.live, &result);
        result
    }

    fn passage_write(&self, passage: &Option<LanePassage>) -> Write {
        Write::state(self.door_control.name(), passage)
    }

    /// Sets the passage and stores it, without waiting for the disk.
    fn set_passage(&mut self, passage: Option<LanePassage>) {
        self.live.store(vec![self.passage_write(&passage)]);
        self.passage = passage;
    }

    async fn set_barrier(&mut self, on: bool) -> Result<(), Error> {
        let result = self.client.set_output(self.door_control.config.output, on).await;
        self.note_result(result).map(drop)
    }

    async fn pulse(&mut self) -> Result<(), Error> {
        if !self.door_control.begin_pulse(self.live) {
            return Ok(());
        }
        // A barrier counts how often the output comes on, so an output that is still on is switched off first.
        if self.barrier_until.is_some() {
            let _ = self.set_barrier(false).await;
        }
        let result = self.set_barrier(true).await;
        self.barrier_until = Some(Instant::now() + self.door_control.config.pulse);
        result
    }

    async fn serve_barrier_and_inputs(&mut self) -> Result<(), Error> {
        if let Some(switch) = self.door_control.due_switch(self.live, Duration::MAX) {
            self.set_barrier(switch == Switch::Latch).await?;
            self.door_control.note_switch(self.live, switch);
            self.barrier_until = None;
        } else if !self.is_opening && self.barrier_until.is_some_and(|until| until <= Instant::now()) {
            self.set_barrier(false).await?;
            self.barrier_until = None;
        }
        if let Some((output, is_on)) = self.full_sign.due(self.live, &self.door_control.config) {
            let result = self.client.set_output(output, is_on).await;
            if self.note_result(result).is_ok() {
                self.full_sign.confirm(is_on);
            }
        }
        if self.door_control.config.inputs.used().next().is_some() {
            let result = self.client.io().await;
            let inputs = self.note_result(result)?.inputs.map(Some);
            self.note_ticket_inputs(&inputs);
            if self.door_control.note_inputs(self.live, &inputs) {
                self.pulse().await.inspect_err(|_| self.door_control.forget_pulse())?;
            }
        }
        Ok(())
    }

    fn set_jammed(&self, is_jammed: bool) {
        if self.live.update_door(self.door_control.name(), |state| state.jammed = is_jammed) {
            let door = self.door_control.name().into();
            let ticket = self
                .passage
                .as_ref()
                .map(|passage| passage.ticket.clone())
                .filter(|ticket| !ticket.is_empty());
            self.live.journal(match is_jammed {
                true => self.live.entry(Event::Jammed { door, ticket }).with_detail(message!(lane_jammed)),
                false => self.live.entry(Event::JamCleared { door }),
            });
        }
    }

    fn time_at_front(&mut self) -> Duration {
        self.at_front_since.get_or_insert_with(Instant::now).elapsed()
    }

    /// The reader may report an ejected ticket as inside until somebody takes it.
    fn is_sticking_out(&mut self, status: Status) -> bool {
        let may_be_ejected = self.passage.as_ref().is_some_and(|passage| !passage.swallow)
            && (self.tries > 0 || !self.is_ticket_read);
        status.ticket_at_front && may_be_ejected && self.time_at_front() < EJECT_TIMEOUT
    }

    /// Prepares an empty reader for the next ticket. The passage is kept while its ticket may be in the front opening.
    async fn make_ready(&mut self, status: Status) -> Result<(), Error> {
        self.open_barrier_if_owed().await;
        if self.passage.is_some() && !status.ticket_at_front {
            (self.at_front_since, self.was_pulled_back_in) = (None, false);
            self.set_passage(None);
        } else if self.passage.is_some()
            && (self.time_at_front() < TIME_TO_TAKE_TICKET || self.was_pulled_back_in)
        {
            return Ok(());
        }
        if self.could_open_again().await {
            return Ok(());
        } else if self.request.is_open() && self.passage.is_none() {
            return self.start_issue(status).await;
        } else if !status.reading_enabled {
            let result = self.client.enable_reading(Medium::Barcode).await;
            self.note_result(result)?;
        }
        self.next_poll =
            Instant::now() + if self.passage.is_some() { POLL_INTERVAL } else { SLOW_POLL_INTERVAL };
        Ok(())
    }

    /// Reads the ticket inside, when the reader has not announced it or it may not be the ticket of the passage.
    async fn read_ticket(&mut self) -> Result<(), Error> {
        let result = self.client.read(Medium::Barcode, Destination::Stay).await;
        match self.note_result(result) {
            Ok(reading) => self.decide_ticket(Some(&reading)).await,
            Err(error) if self.tries + 1 < MAX_TRIES => {
                self.tries += 1;
                return Err(error);
            }
            // The ticket is unreadable, but it still has to be returned to its owner.
            Err(_) => self.decide_ticket(None).await,
        }
        Ok(())
    }

    async fn move_ticket(&mut self) -> Result<(), Error> {
        if self.is_too_late() {
            self.cancel_passage();
        }
        let swallow = self.passage.as_ref().is_some_and(|passage| passage.swallow);
        (self.tries, self.at_front_since, self.next_poll) = (self.tries + 1, None, Instant::now());
        let result =
            self.client.move_ticket(if swallow { Destination::Swallow } else { Destination::Eject }).await;
        self.note_result(result)?;
        self.open_barrier_if_owed().await;
        Ok(())
    }

    /// Checks the barrier's output, which a crash may have left on.
    async fn check_barrier(&mut self) {
        let result = self.client.io().await;
        let is_on = self
            .note_result(result)
            .map(|io| io.outputs[usize::from(self.door_control.config.output) - 1])
            .ok();
        let is_explained = self.is_opening
            || self.barrier_until.is_some()
            || self.live.door(self.door_control.name()).latched;
        if is_on == Some(true) && !is_explained {
            let why = message!(barrier_found_on);
            self.live.journal(
                self.live
                    .entry(Event::FoundUnlocked { door: self.door_control.name().into() })
                    .with_detail(why),
            );
        }
        self.barrier_until = (is_on != Some(false) && !self.door_control.is_held()).then(Instant::now);
    }

    /// Whether a command is still running. No command takes longer than `ANSWER_TIME`, so a busy alarm (alarm
    /// 1) that lasts longer is stale and is ignored.
    fn is_busy(&mut self, status: Status) -> bool {
        self.busy_since = status.is_busy().then(|| self.busy_since.unwrap_or_else(Instant::now));
        status.operation != Operation::Idle
            || self.busy_since.is_some_and(|since| since.elapsed() < adel::ANSWER_TIME)
    }

    /// A reset ejects the ticket inside, so only a lane that is jammed gets one.
    async fn reset(&mut self) -> badgewire_messages::Result<()> {
        let name = self.door_control.name().to_owned();
        if !self.live.door(&name).jammed {
            return Err(badgewire_messages::Error::conflict(message!(lane_not_jammed, name)));
        }
        let result = self.client.reset().await;
        let result = self.note_result(result);
        (self.tries, self.is_ticket_read, self.next_poll) = (0, false, Instant::now());
        // The status shows whether the reset worked, even if the answer to the reset was lost.
        let status = self.client.status().await;
        match (self.note_result(status), result) {
            (Ok(status), _) if status.alarm == Alarm::Jammed => {
                Err(badgewire_messages::Error::conflict(message!(lane_still_jammed, name)))
            }
            (Ok(_), _) => {
                self.set_jammed(false);
                Ok(())
            }
            (Err(error), result) => Err(result.err().unwrap_or(error).into()),
        }
    }

    async fn execute_order(&mut self, order: Order) {
        match order.action {
            DoorAction::Unlock => order.answer(self.pulse().await),
            DoorAction::Lock => order.answer(self.set_barrier(false).await),
            DoorAction::Reset => order.conclude(self.reset().await),
            // A lane has no other function, so no such order reaches its worker.
            _ => {}
        }
    }

    async fn poll_status(&mut self) -> Result<(), Error> {
        self.presence.note_poll();
        let (result, was_online) = (self.client.status().await, self.presence.is_online());
        let (status, is_serving) = (self.note_result(result)?, self.live.mode == Mode::Serve);
        if !was_online && is_serving {
            (self.is_ticket_read, self.tries) = (false, 0);
            self.request.cancel();
            self.resume(status);
            self.check_barrier().await;
        }
        // A reading that arrived before this status may repeat one that has already been handled, so it is dropped.
        if is_serving && self.client.next_unsolicited(Duration::ZERO).await?.is_some() {
            self.next_poll = Instant::now();
            return Ok(());
        }
        if !status.ticket_inside {
            (self.is_ticket_read, self.tries) = (false, 0);
        }
        let is_jammed = status.alarm == Alarm::Jammed || self.tries >= MAX_TRIES;
        self.set_jammed(is_jammed);
        self.note_stack(status);
        if is_jammed {
            self.request.cancel();
        }
        self.next_poll =
            Instant::now() + if is_jammed || !is_serving { SLOW_POLL_INTERVAL } else { POLL_INTERVAL };
        if let Some(step) = self.stay_step().filter(|_| is_serving) {
            self.take_step(step, status, is_jammed).await
        } else if !is_serving || self.is_busy(status) && !is_jammed {
            Ok(())
        } else if is_jammed || status.ticket_inside && self.is_sticking_out(status) {
            self.open_barrier_if_owed().await;
            Ok(())
        } else if !status.ticket_inside {
            self.make_ready(status).await
        } else if self.is_ticket_read {
            self.move_ticket().await
        } else {
            self.read_ticket().await
        }
    }

    /// Handles the announcement of a new ticket at once. Any other message only causes a status poll.
    async fn handle_unsolicited(&mut self, message: Reply) -> Result<(), Error> {
        self.next_poll = Instant::now();
        if let Reply::Inserted(reading) = message
            && self.passage.is_none()
            && reading.alarm == Alarm::None
            && let Some(reading) = self.client.confirm(reading).await?
        {
            self.decide_ticket(Some(&reading)).await;
            if self.is_ticket_read && self.stay_step().is_none() {
                self.move_ticket().await?;
            }
        }
        Ok(())
    }

    async fn step(&mut self) -> Result<(), Error> {
        if self.shown_until.is_some_and(|until| until <= Instant::now()) {
            self.show_at_desk(None);
        }
        if !self.presence.is_online() {
            self.live.stop.pause(self.presence.probe_at.saturating_duration_since(Instant::now())).await;
            return self.poll_status().await;
        }
        let time = self.next_poll.saturating_duration_since(Instant::now()).min(POLL_INTERVAL);
        if time.is_zero() {
            self.poll_status().await?;
        } else if self.live.mode != Mode::Serve {
            // This mode does not listen, because the client would answer a damaged message with a NAK.
            self.live.stop.pause(time).await;
        } else if let Some(message) =
            self.client.next_unsolicited(time).await.or_else(|error| self.note_result(Err(error)))?
        {
            self.handle_unsolicited(message).await?;
        }
        self.serve_barrier_and_inputs().await
    }
}

async fn run(live: &LineContext, config: Arc<DoorConfig>, line: Line, mut orders: mpsc::Receiver<Order>) {
    let name = config.name().to_owned();
    let passage: Option<LanePassage> = match live.read(move |site| site.store.state(&name)).await {
        Ok(passage) => passage,
        // Without the stored passage a ticket could be spent twice, so the lane does not start.
        Err(error) => return live.journal(live.trouble_at(config.name(), error.message)),
    };
    let owed = passage.as_ref().filter(|passage| passage.is_opening_due);
    let step = passage.as_ref().and_then(|passage| passage.step);
    let is_opening = matches!(step, Some(StayStep::Offering(_) | StayStep::Leaving(_)));
    let is_owed_on_disk = owed.is_some();
    let age = owed
        .or(passage.as_ref().filter(|_| is_opening))
        .map(|passage| live.site.now().duration_since(passage.decided).unsigned_abs());
    let mut lane = Lane {
        live,
        client: Client::new(line),
        presence: Presence::new(live, vec![config.name().into()]),
        door_control: DoorControl::new(config),
        passage,
        open_by: Instant::now() + BARRIER_DEADLINE.saturating_sub(age.unwrap_or(BARRIER_DEADLINE)),
        is_resuming: true,
        may_have_opened: false,
        is_owed_on_disk,
        is_opening,
        request: Default::default(),
        full_sign: FullSign::default(),
        shown_until: None,
        end_commit: None,
        is_ticket_read: false,
        at_front_since: None,
        was_pulled_back_in: false,
        tries: 0,
        barrier_until: None,
        busy_since: None,
        next_poll: Instant::now(),
    };
    while !live.stop.is_requested() {
        if let Some(order) = orders.try_recv().ok().filter(|order| lane.presence.is_online() && order.claim())
        {
            lane.execute_order(order).await;
        }
        // The next status shows what has gone wrong.
        if lane.step().await.is_err() {
            lane.next_poll = Instant::now();
            live.stop.pause(POLL_INTERVAL / 10).await;
        }
    }
    // The next start finishes this passage.
    lane.door_control.pending_use.take().into_iter().for_each(|reserved| live.spend(reserved));
    if let Some(until) = lane.barrier_until.filter(|_| !lane.is_opening) {
        tokio::time::sleep_until(until.min(Instant::now() + SLOW_POLL_INTERVAL)).await;
        let _ = lane.set_barrier(false).await;
    }
    // While no gateway is running, an inserted ticket would stay in the reader.
    if live.mode == Mode::Serve
        && lane.presence.is_online()
        && lane.client.status().await.is_ok_and(|status| status.reading_enabled && !status.ticket_inside)
    {
        let _ = lane.client.disable_reading().await;
    }
}
