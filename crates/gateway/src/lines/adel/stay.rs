//! The steps of a lane that start or end a stay.
//!
//! A stay counts only if its barrier has opened. The reader's output has no timer, so it stays on until the gateway
//! switches it off. After a lost answer or a restart, the output therefore tells whether the barrier was opened.

use super::Lane;
use super::passage::{BARRIER_DEADLINE, EXIT_DISK_TIMEOUT};
use crate::model::{LanePassage, StayStep};
use crate::store::Write;
use badgewire_access::parking::{StayEnd, StayId};
use badgewire_access::{Credential, Outcome, Reason};
use badgewire_host::Error;
use badgewire_messages::{Message, message};
use badgewire_proto::adel::{Destination, Status};
use std::time::Duration;
use tokio::time::Instant;

impl Lane<'_> {
    pub(super) fn stay_step(&self) -> Option<StayStep> {
        self.passage.as_ref()?.step
    }

    pub(super) fn ticket(&self) -> String {
        self.passage.as_ref().map(|passage| passage.ticket.clone()).unwrap_or_default()
    }

    /// Goes to the next step, and returns `writes` together with the write that stores it.
    fn enter_step(&mut self, ticket: &str, step: Option<StayStep>, mut writes: Vec<Write>) -> Vec<Write> {
        let decided = self.live.site.now();
        self.passage = Some(LanePassage { ticket: ticket.into(), decided, step, ..LanePassage::default() });
        (self.next_poll, self.is_opening, self.tries) = (Instant::now(), false, 0);
        writes.push(self.passage_write(&self.passage));
        writes
    }

    /// Goes to the next step, and does not wait for the disk. Without a step, the ticket inside is returned.
    pub(super) fn set_step(&mut self, ticket: &str, step: Option<StayStep>, writes: Vec<Write>) {
        self.live.store(self.enter_step(ticket, step, writes));
    }

    /// Goes to the next step, and returns whether it has reached the disk within `timeout`.
    pub(super) async fn commit_step(
        &mut self,
        ticket: &str,
        step: StayStep,
        writes: Vec<Write>,
        timeout: Duration,
    ) -> bool {
        let commit = self.live.commit(self.enter_step(ticket, Some(step), writes));
        tokio::time::timeout(timeout, commit).await == Ok(true)
    }

    pub(super) fn refuse(&self, ticket: &str, reason: Reason, why: Message) {
        let door = &self.door_control.config.door;
        self.live.refuse(door, door.direction, Credential::Ticket(ticket), reason, why);
    }

    /// Ends the pulse of the car before, so that an output which is on can only be that of the next car.
    pub(super) async fn end_pulse(&mut self) -> Result<(), Error> {
        if self.barrier_until.is_some() {
            self.set_barrier(false).await?;
            self.barrier_until = None;
        }
        Ok(())
    }

    /// Returns whether the barrier has been opened, or false if it is too late. After an error, call it again:
    /// switching on an output that is on already does not open the barrier a second time.
    pub(super) async fn open_for_stay(&mut self) -> Result<bool, Error> {
        if !self.is_opening {
            self.end_pulse().await?;
        }
        let output = usize::from(self.door_control.config.output) - 1;
        if !(self.is_opening && self.client.io().await?.outputs[output]) {
            if self.is_too_late() {
                return Ok(false);
            } else if !self.door_control.begin_pulse(self.live) {
                return Ok(true);
            }
            self.is_opening = true;
            self.set_barrier(true).await?;
        }
        self.barrier_until =
            (!self.door_control.is_held()).then(|| Instant::now() + self.door_control.config.pulse);
        Ok(true)
    }

    /// Decides on a ticket that has a stay, at an exit.
    pub(super) async fn decide_exit(&mut self, ticket: &str, stay: StayId) {
        if self.end_pulse().await.is_err() {
            // The ticket is read again after the next status.
            self.is_ticket_read = false;
            return;
        }
        let (live, door) = (self.live, &self.door_control.config.door);
        let verdict = live.decide(door, door.direction, Credential::Ticket(ticket));
        if let Outcome::Denied(reason) = verdict.outcome {
            self.refuse(ticket, reason, verdict.rule);
        } else if !live.claim_exit(&door.name, Some(stay)) {
            self.refuse(ticket, Reason::NotInside, message!(ticket_not_inside));
        } else {
            self.open_by = Instant::now() + BARRIER_DEADLINE;
            // A slow or full disk does not keep a driver in.
            self.commit_step(ticket, StayStep::Leaving(stay), Vec::new(), EXIT_DISK_TIMEOUT).await;
            return;
        }
        self.set_step(ticket, None, Vec::new());
    }

    /// Opens the barrier first and swallows the ticket afterwards, so a driver who is not let out gets it back.
    async fn leave(&mut self, stay: StayId) -> Result<(), Error> {
        let (has_opened, ticket, live) = (self.open_for_stay().await?, self.ticket(), self.live);
        live.claim_exit(self.door_control.name(), None);
        if !has_opened {
            self.refuse(&ticket, Reason::TooLate, message!(opening_too_late));
            self.set_step(&ticket, None, Vec::new());
            return Ok(());
        }
        let mut writes = live.end_stay(stay, StayEnd::Left);
        writes.extend(live.ticket_passed(&self.door_control.config.door, ticket.trim()));
        let is_used_up = live.site.loaded().people.with_ticket(ticket.trim()).is_none_or(|holder| {
            let usage = live.usage(holder);
            usage.inside == 0 && usage.uses_left(holder) == Some(0)
        });
        let is_done = is_used_up && live.count_stays(ticket.trim()) == 0;
        self.set_step(&ticket, is_done.then_some(StayStep::Swallowing), writes);
        Ok(())
    }

    async fn swallow(&mut self, status: Status) -> Result<(), Error> {
        if !status.ticket_inside {
            self.next_poll = Instant::now();
            self.set_passage(None);
        } else if self.is_ticket_read {
            (self.tries, self.next_poll) = (self.tries + 1, Instant::now());
            self.client.move_ticket(Destination::Swallow).await?;
        } else {
            // The gateway was away, so this may be another driver's ticket.
            self.tries += 1;
            self.is_ticket_read = self.read_barcode().await? == self.ticket();
            if !self.is_ticket_read {
                self.set_passage(None);
            }
        }
        Ok(())
    }

    pub(super) async fn take_step(
        &mut self,
        step: StayStep,
        status: Status,
        is_jammed: bool,
    ) -> Result<(), Error> {
        match step {
            StayStep::Leaving(stay) => self.leave(stay).await,
            StayStep::Offering(stay) if is_jammed => {
                self.void(stay, Reason::NotIssued, message!(issued_ticket_jammed));
                Ok(())
            }
            _ if is_jammed || self.is_busy(status) => Ok(()),
            StayStep::Feeding => self.feed(status).await,
            StayStep::Offering(stay) => self.offer(stay, status).await,
            StayStep::Swallowing => self.swallow(status).await,
        }
    }
}
