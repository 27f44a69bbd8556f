//! Issues a ticket from the stack to a driver who asks for one.

use super::passage::BARRIER_DEADLINE;
use super::{Lane, MAX_TRIES};
use crate::live::OPENING_DEADLINE;
use crate::model::{Event, StayStep};
use badgewire_access::Reason;
use badgewire_access::parking::{Stay, StayEnd, StayId};
use badgewire_host::Error;
use badgewire_messages::{Message, message};
use badgewire_proto::adel::{Destination, Medium, Status};
use tokio::time::Instant;

/// One request uses up no more tickets than this, so that a stack which lies upside down is not swallowed whole.
const MAX_FEEDS: u32 = 3;

/// What the driver at the dispenser has asked for.
#[derive(Default)]
pub(super) struct Request {
    is_button_down: bool,
    /// How many more tickets may be fed for the request. It is 0 if there is no request.
    feeds_left: u32,
    /// The driver was refused because the area was full, and the input has stayed on since.
    waits_for_place: bool,
    /// The car on the presence loop has been let in.
    is_served: bool,
}

impl Request {
    pub fn is_open(&self) -> bool {
        self.feeds_left > 0
    }

    pub fn cancel(&mut self) {
        self.feeds_left = 0;
    }

    pub fn note_served(&mut self) {
        (self.feeds_left, self.is_served) = (0, true);
    }
}

impl Lane<'_> {
    pub(super) fn note_ticket_inputs(&mut self, read: &[Option<bool>]) {
        let inputs = &self.door_control.config.inputs;
        let Some(is_down) = inputs.is_active(inputs.ticket, read) else { return };
        let has_car = inputs.is_active(inputs.presence, read);
        let is_free = self.passage.as_ref().is_none_or(|passage| passage.step == Some(StayStep::Swallowing));
        let request = &mut self.request;
        request.is_served &= has_car == Some(true);
        let is_down = is_down && has_car != Some(false) && !request.is_served;
        let is_new = !std::mem::replace(&mut request.is_button_down, is_down) && is_down;
        request.waits_for_place &= is_down;
        if is_free && (is_new || request.waits_for_place && !self.live.is_full_at(self.door_control.name())) {
            (request.feeds_left, request.waits_for_place, self.next_poll) =
                (MAX_FEEDS, false, Instant::now());
        }
    }

    pub(super) fn note_stack(&self, status: Status) {
        let is_empty =
            self.door_control.config.inputs.ticket.is_some() && status.dispenser_has_cards == Some(false);
        if self.live.update_door(self.door_control.name(), |state| state.dispenser_empty = is_empty) {
            self.door_control.journal(self.live, |door| match is_empty {
                true => Event::DispenserEmpty { door },
                false => Event::DispenserRefilled { door },
            });
        }
    }

    /// The area in which a stay may start now, or why none may.
    fn area_with_place(&self) -> Result<String, (Reason, Message)> {
        let site = self.live.site.loaded();
        match site.area_at(self.door_control.name()) {
            None => Err((Reason::NotIssued, message!(dispenser_in_no_area))),
            Some(_) if site.lockdown => Err((Reason::Lockdown, message!(site_in_lockdown))),
            Some(area) if self.live.occupancy(area).full => {
                Err((Reason::Full, message!(area_is_full, area = area.name)))
            }
            Some(area) => Ok(area.name.clone()),
        }
    }

    fn refuse_request(&mut self, (reason, why): (Reason, Message)) {
        (self.request.feeds_left, self.request.waits_for_place) = (0, reason == Reason::Full);
        self.refuse("", reason, why);
    }

    /// Starts to issue a ticket, at a reader that is empty.
    pub(super) async fn start_issue(&mut self, status: Status) -> Result<(), Error> {
        self.next_poll = Instant::now();
        if let Err(refusal) = self.area_with_place() {
            self.refuse_request(refusal);
        } else if status.dispenser_has_cards.is_none() {
            self.refuse_request((Reason::NotIssued, message!(dispenser_missing)));
        } else if status.reading_enabled {
            // While reading is off, a ticket inside can only have come from the stack.
            self.client.disable_reading().await?;
        } else {
            self.end_pulse().await?;
            if !self.commit_step("", StayStep::Feeding, Vec::new(), OPENING_DEADLINE).await {
                self.set_passage(None);
                self.refuse_request((Reason::NotStored, message!(stay_not_stored)));
            }
        }
        Ok(())
    }

    /// Reads the ticket inside. The text is empty if it has no barcode.
    pub(super) async fn read_barcode(&mut self) -> Result<String, Error> {
        let reading = self.client.read(Medium::Barcode, Destination::Stay).await?;
        Ok(self.barcode_of(Some(&reading)).await)
    }

    pub(super) async fn feed(&mut self, status: Status) -> Result<(), Error> {
        self.next_poll = Instant::now();
        if status.ticket_inside {
            self.tries += 1;
            let ticket = match self.read_barcode().await {
                Err(error) if self.tries + 1 < MAX_TRIES => return Err(error),
                result => result.unwrap_or_default(),
            };
            self.is_ticket_read = true;
            self.start_stay(&ticket).await;
        } else if self.request.is_open() {
            // A stack that is only running out looks like an empty one, so that is tried too.
            self.request.feeds_left -= 1;
            self.client.move_ticket(Destination::Feed).await?;
        } else {
            self.set_passage(None);
            self.refuse("", Reason::NotIssued, message!(dispenser_gave_nothing));
        }
        Ok(())
    }

    async fn start_stay(&mut self, barcode: &str) {
        let (live, ticket) = (self.live, barcode.trim());
        let holder = live.site.loaded().people.with_ticket(ticket).cloned();
        let is_taken = live.count_stays(ticket) > 0
            || live.stay_at(self.door_control.name(), ticket).is_some()
            || holder.as_ref().is_some_and(|holder| holder.blocked || !holder.is_bare_ticket());
        match self.area_with_place() {
            Err(refusal) => self.refuse_request(refusal),
            Ok(_) if ticket.is_empty() => self.refuse("", Reason::Unreadable, message!(barcode_unreadable)),
            Ok(_) if is_taken => self.refuse(ticket, Reason::NotIssued, message!(stack_ticket_in_use)),
            Ok(area) => {
                let person = holder.map(|holder| holder.number);
                let change =
                    live.start_stay(Stay::new(&area, Some(ticket), person, live.site.trusted_time().0));
                let stay = change.started.unwrap_or_default();
                (self.request.feeds_left, self.at_front_since) = (0, None);
                if !self.commit_step(barcode, StayStep::Offering(stay), change.writes, OPENING_DEADLINE).await
                {
                    self.void(stay, Reason::NotStored, message!(stay_not_stored));
                }
                return;
            }
        }
        self.set_step(barcode, Some(StayStep::Swallowing), Vec::new());
    }

    pub(super) fn void(&mut self, stay: StayId, reason: Reason, why: Message) {
        let ticket = self.ticket();
        self.refuse(&ticket, reason, why);
        self.set_step(&ticket, Some(StayStep::Swallowing), self.live.end_stay(stay, StayEnd::Voided));
    }

    /// Holds the ticket out with the roller, which can pull it back in, and opens the barrier when it is taken.
    pub(super) async fn offer(&mut self, stay: StayId, status: Status) -> Result<(), Error> {
        if status.ticket_inside || status.ticket_at_front {
            (self.open_by, self.is_opening) = (Instant::now() + BARRIER_DEADLINE, false);
            if self.time_at_front() >= self.door_control.config.ticket_timeout {
                self.void(stay, Reason::NotTaken, message!(ticket_not_taken));
            } else if !status.ticket_at_front {
                self.tries += 1;
                self.client.move_ticket(Destination::PartlyEject).await?;
            }
        } else if self.live.stay(stay).is_some() && self.open_for_stay().await? {
            let ticket = self.ticket();
            self.request.note_served();
            self.set_step(
                &ticket,
                None,
                self.live.ticket_passed(&self.door_control.config.door, ticket.trim()),
            );
        } else {
            self.void(stay, Reason::TooLate, message!(issued_too_late));
        }
        Ok(())
    }
}
