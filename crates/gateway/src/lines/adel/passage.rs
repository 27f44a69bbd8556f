//! Decides on a ticket, and opens the barrier at most once for it, even across a restart.

use super::{Lane, POLL_INTERVAL};
use crate::live::{Admitted, Decision, OPENING_DEADLINE, ReservedUse};
use crate::model::{LanePassage, OrderOutcome};
use crate::store::Write;
use badgewire_access::{Credential, Direction, Reason};
use badgewire_messages::message;
use badgewire_proto::adel::{Alarm, Destination, Medium, Reading, Status};
use std::time::Duration;
use tokio::time::Instant;

/// The barrier is opened no later than this after the decision. The motor has to move the ticket first, which
/// can take 4 s, and it takes 2 s more to notice a lost answer.
pub(super) const BARRIER_DEADLINE: Duration = Duration::from_secs(10);
/// An exit waits this long for the use to be written to disk, and then opens anyway.
pub(super) const EXIT_DISK_TIMEOUT: Duration = Duration::from_secs(1);

/// The cashier's page asks several times within this time.
const DESK_TIME: Duration = Duration::from_secs(3);

impl Lane<'_> {
    /// Ends a passage whose use is still reserved. The use is given back, and so is a ticket that is inside.
    pub(super) fn cancel_passage(&mut self) {
        if let Some(reserved) = self.door_control.pending_use.take() {
            let refused = |passage| LanePassage { is_opening_due: false, swallow: false, ..passage };
            self.set_passage(self.passage.clone().map(refused));
            self.live.give_back(reserved, Reason::TooLate);
        }
    }

    pub(super) fn is_too_late(&self) -> bool {
        self.open_by <= Instant::now()
    }

    /// Opens the barrier, once, for a ticket whose use is spent.
    pub(super) async fn open_barrier_if_owed(&mut self) {
        // The use of a swallowed ticket is spent in any case, since its owner could not use it again.
        let is_swallowed = self.passage.as_ref().is_some_and(|passage| passage.swallow);
        if let Some(reserved) = self.door_control.pending_use.get_mut().take_if(|_| is_swallowed) {
            self.live.spend(reserved);
        }
        let is_too_late = self.is_too_late();
        if is_too_late {
            self.cancel_passage();
        }
        let Some(passage) = self.passage.clone().filter(|passage| passage.is_opening_due) else { return };
        self.set_passage(Some(LanePassage { is_opening_due: false, ..passage.clone() }));
        let (outcome, why) = if self.may_have_opened {
            (OrderOutcome::Unknown, message!(stopped_during_passage))
        } else if is_too_late {
            (OrderOutcome::Refused, message!(barrier_too_late))
        } else {
            let result = self.pulse().await;
            return self.door_control.report_pulse(self.live, &result);
        };
        self.door_control.journal_failed_opening(self.live, Some(passage.ticket), outcome, why);
    }

    /// After a restart, the stored passage does not show whether the barrier was opened. The reader's status
    /// does, because the barrier is opened only when the ticket has left the reader or is jammed.
    pub(super) fn resume(&mut self, status: Status) {
        if std::mem::take(&mut self.is_resuming) {
            let may_be_ejected =
                status.ticket_at_front && self.passage.as_ref().is_some_and(|passage| !passage.swallow);
            self.may_have_opened = !status.ticket_inside || may_be_ejected || status.alarm == Alarm::Jammed;
        }
    }

    /// Whether, after a restart, a ticket that is inserted now could be mistaken for the one that was
    /// accepted. That risk lasts until the end of the passage is on disk, or the passage is too old.
    pub(super) async fn could_open_again(&mut self) -> bool {
        self.is_owed_on_disk &= !self.is_too_late();
        if self.is_owed_on_disk {
            let start =
                || self.live.writer.start_commit(vec![Write::state(self.door_control.name(), &self.passage)]);
            let mut commit = self.end_commit.take().unwrap_or_else(start);
            match tokio::time::timeout(POLL_INTERVAL, &mut commit).await {
                Ok(is_stored) => self.is_owed_on_disk = is_stored != Ok(true),
                Err(_) => self.end_commit = Some(commit),
            }
        }
        self.is_owed_on_disk
    }

    /// Waits until the use is written to disk, and keeps serving the inputs and the barrier meanwhile.
    async fn wait_for_disk(&mut self, reserved: &mut ReservedUse) -> Result<(), Reason> {
        loop {
            reserved.wait(POLL_INTERVAL).await;
            if let Some(state) = reserved.state() {
                return state;
            }
            let _ = self.serve_barrier_and_inputs().await;
        }
    }

    /// Returns the passage if the ticket is accepted.
    async fn admit(&mut self, refused: &LanePassage) -> Option<LanePassage> {
        let (live, door, mut granted) = (self.live, &self.door_control.config.door, None);
        let is_exit = door.direction == Some(Direction::Out);
        let passage_to_store = |Admitted { person, usage }: Admitted<'_>| {
            let is_done = door.direction.is_none() || is_exit && usage.inside == 0;
            let swallow = is_done && usage.uses_left(person) == Some(0);
            granted = Some(LanePassage { swallow, is_opening_due: true, ..refused.clone() });
            Some(self.passage_write(&granted))
        };
        let deadline = Instant::now() + if is_exit { EXIT_DISK_TIMEOUT } else { OPENING_DEADLINE };
        let decision = live.admit(
            door,
            door.direction,
            Credential::Ticket(&refused.ticket),
            None,
            deadline,
            passage_to_store,
        );
        (self.open_by, self.may_have_opened) = (Instant::now() + BARRIER_DEADLINE, false);
        let Decision::Reserved(mut reserved) = decision else { return granted };
        match self.wait_for_disk(&mut reserved).await {
            Ok(()) => (self.is_owed_on_disk, self.end_commit) = (true, None),
            // Leaving spends no use, so a slow or failed write does not block an exit. The ticket is not
            // swallowed, so that its owner keeps it as proof.
            Err(_) if is_exit => {
                granted = granted.map(|passage| LanePassage { swallow: false, ..passage });
                self.set_passage(granted.clone());
            }
            Err(reason) => {
                self.set_passage(Some(refused.clone()));
                live.give_back(reserved, reason);
                return None;
            }
        }
        self.door_control.pending_use.set(Some(reserved));
        granted
    }

    /// Offers a ticket to the cashier's page for a short time, or stops doing so.
    pub(super) fn show_at_desk(&mut self, ticket: Option<&str>) {
        self.shown_until = ticket.map(|_| Instant::now() + DESK_TIME);
        self.live
            .update_door(self.door_control.name(), |state| state.desk_ticket = ticket.map(str::to_owned));
    }

    /// The barcode of a reading, or else the one in the second position. It is empty if the ticket has neither.
    pub(super) async fn barcode_of(&mut self, reading: Option<&Reading>) -> String {
        let barcode = |reading: &Reading| reading.barcode().map(str::to_owned);
        match reading.and_then(barcode) {
            None if self.door_control.config.has_second_barcode => self
                .client
                .read(Medium::SecondBarcode, Destination::Stay)
                .await
                .ok()
                .as_ref()
                .and_then(barcode),
            first => first,
        }
        .unwrap_or_default()
    }

    pub(super) async fn decide_ticket(&mut self, reading: Option<&Reading>) {
        let ticket = &*self.barcode_of(reading).await;
        self.request.cancel();
        (self.is_ticket_read, self.next_poll) = (true, Instant::now());
        self.was_pulled_back_in = self.at_front_since.take().is_some()
            && self.passage.as_ref().is_some_and(|passage| passage.ticket == ticket);
        if let Some(passage) = self.passage.as_mut().filter(|passage| passage.ticket == ticket) {
            passage.swallow &= passage.is_opening_due;
            return;
        }
        self.tries = 0;
        self.open_barrier_if_owed().await;
        let (live, door) = (self.live, &self.door_control.config.door);
        let refused = LanePassage {
            ticket: ticket.into(),
            decided: live.site.now(),
            swallow: false,
            is_opening_due: false,
            step: None,
        };
        let mut granted = None;
        if self.door_control.config.is_desk {
            self.show_at_desk(Some(ticket.trim()));
        } else if ticket.is_empty() {
            live.refuse(
                door,
                door.direction,
                Credential::Ticket(ticket),
                Reason::Unreadable,
                message!(barcode_unreadable),
            );
        } else if live.site.loaded().released {
            live.admit_during_release(door, ticket);
        } else if door.direction == Some(Direction::Out)
            && let Some(stay) = live.stay_at(&door.name, ticket.trim())
        {
            return self.decide_exit(ticket, stay.id).await;
        } else {
            granted = self.admit(&refused).await;
        }
        if granted.is_some() {
            self.request.note_served();
        }
        self.passage = Some(granted.unwrap_or(refused));
    }
}
