//! A lane: reads a ticket, spends a use, swallows or returns it, and asks the barrier to open.
//!
//! Each step is taken from a fresh status and the stored [`LanePassage`], so a lost message, a power
//! cut and a restart all take the same path. The reader takes no ticket until it is enabled again,
//! which is how a ticket that is still inside is told from the same one inserted anew.

mod driver;
mod passage;

pub(super) use driver::Adel;

use super::LineContext;
use super::door_control::{DoorControl, Switch};
use super::presence::Presence;
use crate::config::DoorConfig;
use crate::live::Order;
use crate::model::{DoorAction, Event, LanePassage, Mode};
use crate::store::Write;
use badgewire_host::adel::Client;
use badgewire_host::{Error, Line};
use badgewire_messages::message;
use badgewire_proto::adel::{self, Alarm, Destination, Medium, Operation, Reply, Status};
use passage::PASSAGE_TIME;
use std::time::Duration;
use tokio::sync::{mpsc, oneshot};
use tokio::time::Instant;

const POLL_INTERVAL: Duration = Duration::from_millis(100);
const HEARTBEAT: Duration = Duration::from_secs(1);
/// After this, what lies in the opening may be the next ticket.
const TAKING_TIME: Duration = Duration::from_secs(3);
/// After this, a ticket that shows both inside and at the front is taken not to have come out.
const STICKING_TIME: Duration = Duration::from_secs(10);
/// The motor is not run in a loop for a ticket that will not be read, or not come out.
const MAX_TRIES: u32 = 5;

struct Lane<'a> {
    live: &'a LineContext,
    client: Client,
    doorway: DoorControl,
    presence: Presence,
    passage: Option<LanePassage>,
    /// Until when the barrier may be asked for `passage`.
    open_by: Instant,
    /// `passage` is from before the start, and has not been compared with the reader yet.
    is_resuming: bool,
    /// The barrier may have been asked for `passage` before the start.
    may_have_opened: bool,
    /// The disk may still say that the barrier is to be asked.
    is_owed_on_disk: bool,
    /// The commit that takes that back.
    end_commit: Option<oneshot::Receiver<bool>>,
    /// The ticket inside has been read, and is the one of `passage`.
    is_read: bool,
    /// Since when the ticket of `passage` has lain in the opening.
    returned: Option<Instant>,
    /// The reader took it in again from there, so reading stays off until the opening is free.
    is_left: bool,
    /// The movements and failed reads of this ticket.
    tries: u32,
    /// When the barrier's output is to be switched off. It has no timer of its own.
    barrier_until: Option<Instant>,
    /// Since when the reader has said that a command is still running.
    busy_since: Option<Instant>,
    next_look: Instant,
}

impl Lane<'_> {
    fn note<T>(&mut self, result: Result<T, Error>) -> Result<T, Error> {
        self.presence.note(self.live, &result);
        result
    }

    fn write(&self, passage: &Option<LanePassage>) -> Write {
        Write::state(self.doorway.name(), passage)
    }

    /// The lane does not wait for the disk.
    fn set_passage(&mut self, passage: Option<LanePassage>) {
        self.live.store(vec![self.write(&passage)]);
        self.passage = passage;
    }

    async fn set_barrier(&mut self, on: bool) -> Result<(), Error> {
        let result = self.client.set_output(self.doorway.config.output, on).await;
        self.note(result).map(drop)
    }

    async fn pulse(&mut self) -> Result<(), Error> {
        if !self.doorway.starts_pulse(self.live) {
            return Ok(());
        }
        // A barrier counts the times that the output comes on.
        if self.barrier_until.is_some() {
            let _ = self.set_barrier(false).await;
        }
        let result = self.set_barrier(true).await;
        self.barrier_until = Some(Instant::now() + self.doorway.config.pulse);
        result
    }

    async fn tend_barrier(&mut self) -> Result<(), Error> {
        if let Some(switch) = self.doorway.due_switch(self.live, Duration::MAX) {
            self.set_barrier(switch == Switch::Latch).await?;
            self.doorway.note_switch(self.live, switch);
            self.barrier_until = None;
        } else if self.barrier_until.is_some_and(|until| until <= Instant::now()) {
            self.set_barrier(false).await?;
            self.barrier_until = None;
        }
        if self.doorway.config.inputs.used().next().is_some() {
            let result = self.client.io().await;
            let inputs = self.note(result)?.inputs.map(Some);
            if self.doorway.inputs(self.live, &inputs) {
                self.pulse().await.inspect_err(|_| self.doorway.forget_pulse())?;
            }
        }
        Ok(())
    }

    fn set_jammed(&self, is_jammed: bool) {
        if self.live.update_door(self.doorway.name(), |state| state.jammed = is_jammed) {
            let door = self.doorway.name().into();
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

    fn time_in_opening(&mut self) -> Duration {
        self.returned.get_or_insert_with(Instant::now).elapsed()
    }

    /// A ticket that has been ejected may count as inside until it is taken.
    fn is_sticking_out(&mut self, status: Status) -> bool {
        let may_be_ejected = self.passage.as_ref().is_some_and(|passage| !passage.swallow)
            && (self.tries > 0 || !self.is_read);
        status.ticket_at_front && may_be_ejected && self.time_in_opening() < STICKING_TIME
    }

    /// The reader is empty. The passage is kept while its ticket may lie in the opening.
    async fn make_ready(&mut self, status: Status) -> Result<(), Error> {
        self.settle().await;
        if self.passage.is_some() && !status.ticket_at_front {
            (self.returned, self.is_left) = (None, false);
            self.set_passage(None);
        } else if self.passage.is_some() && (self.time_in_opening() < TAKING_TIME || self.is_left) {
            return Ok(());
        }
        if self.could_open_again().await {
            return Ok(());
        } else if !status.reading_enabled {
            let result = self.client.enable_reading(Medium::Barcode).await;
            self.note(result)?;
        }
        self.next_look = Instant::now() + if self.passage.is_some() { POLL_INTERVAL } else { HEARTBEAT };
        Ok(())
    }

    /// Reads a ticket that is inside unannounced, or that may not be the one of the passage.
    async fn read(&mut self) -> Result<(), Error> {
        let result = self.client.read(Medium::Barcode, Destination::Stay).await;
        match self.note(result) {
            Ok(reading) => self.judge(Some(&reading)).await,
            Err(error) if self.tries + 1 < MAX_TRIES => {
                self.tries += 1;
                return Err(error);
            }
            // Its owner still wants it back.
            Err(_) => self.judge(None).await,
        }
        Ok(())
    }

    async fn move_ticket(&mut self) -> Result<(), Error> {
        if self.is_too_late() {
            self.give_back();
        }
        let swallow = self.passage.as_ref().is_some_and(|passage| passage.swallow);
        (self.tries, self.returned, self.next_look) = (self.tries + 1, None, Instant::now());
        let result =
            self.client.move_ticket(if swallow { Destination::Swallow } else { Destination::Eject }).await;
        self.note(result)?;
        self.settle().await;
        Ok(())
    }

    /// A crash may have left the output on.
    async fn check_barrier(&mut self) {
        let result = self.client.io().await;
        let is_on = self.note(result).map(|io| io.outputs[usize::from(self.doorway.config.output) - 1]).ok();
        let is_explained = self.barrier_until.is_some() || self.live.door(self.doorway.name()).latched;
        if is_on == Some(true) && !is_explained {
            let why = message!(barrier_found_on);
            self.live.journal(
                self.live.entry(Event::FoundUnlocked { door: self.doorway.name().into() }).with_detail(why),
            );
        }
        self.barrier_until = (is_on != Some(false) && !self.doorway.is_held()).then(Instant::now);
    }

    /// No command runs for longer than an answer may take, so an alarm 1 that lasts is left over.
    fn is_busy(&mut self, status: Status) -> bool {
        self.busy_since = status.is_busy().then(|| self.busy_since.unwrap_or_else(Instant::now));
        status.operation != Operation::Idle
            || self.busy_since.is_some_and(|since| since.elapsed() < adel::ANSWER_TIME)
    }

    /// A reset ejects the ticket inside, so only a lane that is jammed gets one.
    async fn reset(&mut self) -> badgewire_messages::Result<()> {
        let name = self.doorway.name().to_owned();
        if !self.live.door(&name).jammed {
            return Err(badgewire_messages::Error::conflict(message!(lane_not_jammed, name)));
        }
        let result = self.client.reset().await;
        let result = self.note(result);
        (self.tries, self.is_read, self.next_look) = (0, false, Instant::now());
        // The status settles it, also if the answer to the reset was lost.
        let status = self.client.status().await;
        match (self.note(status), result) {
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

    async fn obey(&mut self, order: Order) {
        match order.action {
            DoorAction::Unlock => order.answer(self.pulse().await),
            DoorAction::Lock => order.answer(self.set_barrier(false).await),
            DoorAction::Reset => order.conclude(self.reset().await),
        }
    }

    async fn look(&mut self) -> Result<(), Error> {
        self.presence.note_poll(self.live);
        let (result, was_online) = (self.client.status().await, self.presence.is_online());
        let (status, is_serving) = (self.note(result)?, self.live.mode == Mode::Serve);
        if !was_online && is_serving {
            (self.is_read, self.tries) = (false, 0);
            self.resume(status);
            self.check_barrier().await;
        }
        // A reading that came before this status may be the repeat of one that is dealt with.
        if is_serving && self.client.next_unsolicited(Duration::ZERO).await?.is_some() {
            self.next_look = Instant::now();
            return Ok(());
        }
        if !status.ticket_inside {
            (self.is_read, self.tries) = (false, 0);
        }
        let is_jammed = status.alarm == Alarm::Jammed || self.tries >= MAX_TRIES;
        self.set_jammed(is_jammed);
        self.next_look = Instant::now() + if is_jammed || !is_serving { HEARTBEAT } else { POLL_INTERVAL };
        if !is_serving || self.is_busy(status) && !is_jammed {
            Ok(())
        } else if is_jammed || status.ticket_inside && self.is_sticking_out(status) {
            self.settle().await;
            Ok(())
        } else if !status.ticket_inside {
            self.make_ready(status).await
        } else if self.is_read {
            self.move_ticket().await
        } else {
            self.read().await
        }
    }

    /// Deals with the first sign of a new ticket at once. Anything else waits for a status.
    async fn hear(&mut self, message: Reply) -> Result<(), Error> {
        self.next_look = Instant::now();
        if let Reply::Inserted(reading) = message
            && self.passage.is_none()
            && reading.alarm == Alarm::None
            && let Some(reading) = self.client.confirm(reading).await?
        {
            self.judge(Some(&reading)).await;
            self.move_ticket().await?;
        }
        Ok(())
    }

    async fn step(&mut self) -> Result<(), Error> {
        if !self.presence.is_online() {
            self.live.stop.pause(self.presence.probe_at.saturating_duration_since(Instant::now())).await;
            return self.look().await;
        }
        let time = self.next_look.saturating_duration_since(Instant::now()).min(POLL_INTERVAL);
        if time.is_zero() {
            self.look().await?;
        } else if self.live.mode != Mode::Serve {
            // Listening would answer damage with a NAK.
            self.live.stop.pause(time).await;
        } else if let Some(message) =
            self.client.next_unsolicited(time).await.or_else(|error| self.note(Err(error)))?
        {
            self.hear(message).await?;
        }
        self.tend_barrier().await
    }
}

async fn run(live: &LineContext, config: DoorConfig, line: Line, mut orders: mpsc::Receiver<Order>) {
    let name = config.name().to_owned();
    let passage: Option<LanePassage> = match live.read(move |site| site.store.state(&name)).await {
        Ok(passage) => passage,
        // Without it a ticket could be spent twice.
        Err(error) => return live.journal(live.trouble_at(config.name(), error.message)),
    };
    let owed = passage.as_ref().filter(|passage| passage.is_owed);
    let age = owed.map(|passage| live.site.now().duration_since(passage.decided).unsigned_abs());
    let mut lane = Lane {
        live,
        client: Client::new(line),
        presence: Presence::new(&config.line, vec![config.name().into()]),
        doorway: DoorControl::new(config),
        passage,
        open_by: Instant::now() + PASSAGE_TIME.saturating_sub(age.unwrap_or(PASSAGE_TIME)),
        is_resuming: true,
        may_have_opened: false,
        is_owed_on_disk: age.is_some(),
        end_commit: None,
        is_read: false,
        returned: None,
        is_left: false,
        tries: 0,
        barrier_until: None,
        busy_since: None,
        next_look: Instant::now(),
    };
    while !live.stop.is_requested() {
        if let Some(order) = orders.try_recv().ok().filter(|order| lane.presence.is_online() && order.claim())
        {
            lane.obey(order).await;
        }
        // What has gone wrong shows in the next status.
        if lane.step().await.is_err() {
            lane.next_look = Instant::now();
            live.stop.pause(POLL_INTERVAL / 10).await;
        }
    }
    // The next start finishes this passage.
    lane.doorway.opening.take().into_iter().for_each(|reserved| live.spend(reserved));
    if let Some(until) = lane.barrier_until {
        tokio::time::sleep_until(until.min(Instant::now() + HEARTBEAT)).await;
        let _ = lane.set_barrier(false).await;
    }
    // With no gateway, a ticket that went in would stay there.
    if live.mode == Mode::Serve
        && lane.presence.is_online()
        && lane.client.status().await.is_ok_and(|status| status.reading_enabled && !status.ticket_inside)
    {
        let _ = lane.client.disable_reading().await;
    }
}
