//! Reads each ticket and gives it back.
//!
//! Whenever something goes wrong, the next step is chosen from a fresh status. So the same code handles a
//! lost message, a power cut and a ticket that was inside from the start.

use super::Client;
use super::client::{check_jam, jammed};
use crate::listener::{Events, STOP_CHECK_INTERVAL};
use crate::poll_schedule::{PollSchedule, Turn};
use crate::{Error, ErrorKind, Event, Line};
use badgewire_proto::adel::{Alarm, Destination, Medium, Operation, Reading, Reply, Status};
use std::time::Duration;
use tokio::time::Instant;

const STATUS_INTERVAL: Duration = Duration::from_secs(1);
/// How long a person gets to take a returned ticket. After that, a ticket in the opening may be a new one.
const REMOVAL_TIME: Duration = Duration::from_secs(3);
/// Limits the tries to read or to eject one ticket, so that the motor does not run for ever.
const MAX_TRIES: u32 = 5;

pub(crate) struct Watch {
    pub client: Client,
    schedule: PollSchedule<()>,
    /// Whether automatic reading was on when the listener started.
    was_enabled: Option<bool>,
    /// The ticket inside has been reported. Until a status shows that it has gone, further readings are
    /// ignored.
    reported: bool,
    /// The last barcode, which is kept until a status shows the front opening empty. A reader might take in
    /// whatever lies in its opening, so reading stays off until the given time. If there is no time, the same
    /// ticket has come in twice, and reading stays off until it is taken.
    returned_ticket: Option<(String, Option<Instant>)>,
    ejects: u32,
    failed_reads: u32,
    has_reported_jam: bool,
    next_status_at: Instant,
}

impl Watch {
    pub fn new(line: Line) -> Self {
        let (client, schedule) = (Client::new(line), PollSchedule::new([()], |()| None));
        Self {
            client,
            schedule,
            was_enabled: None,
            reported: false,
            returned_ticket: None,
            ejects: 0,
            failed_reads: 0,
            has_reported_jam: false,
            next_status_at: Instant::now(),
        }
    }

    pub async fn step(&mut self, events: &mut Events) -> Result<(), Error> {
        if self.reported && self.ejects == 0 {
            return self.eject().await.or_else(Error::ignore_unless_port_error);
        }
        let time = self.next_status_at.saturating_duration_since(Instant::now()).min(STOP_CHECK_INTERVAL);
        if let Some(message) = self.client.next_unsolicited(time).await? {
            self.next_status_at = Instant::now();
            if let Reply::Inserted(reading) = message
                && !self.reported
                && let Some(reading) = self.client.confirm(reading).await?
            {
                self.report(&reading, events);
            }
        } else if time.is_zero() {
            if let Turn::Idle(time) = self.schedule.turn() {
                self.next_status_at = Instant::now() + time;
                return Ok(());
            }
            self.client.link.drop_if_stalled();
            let status = self.client.status().await;
            let Some(status) = self.schedule.record_result((), status, events)? else { return Ok(()) };
            // Handle the messages that arrived before this status first.
            if self.client.unsolicited.is_empty() {
                // Any other failure shows in the next status.
                self.handle_status(status, events).await.or_else(Error::ignore_unless_port_error)?;
            }
        }
        Ok(())
    }

    fn report(&mut self, reading: &Reading, events: &mut Events) {
        if reading.alarm == Alarm::None {
            self.reported = true;
            let was_left = self.returned_ticket.as_ref().is_some_and(|(text, _)| *text == reading.text);
            self.returned_ticket =
                Some((reading.text.clone(), (!was_left).then(|| Instant::now() + REMOVAL_TIME)));
            if !was_left {
                events.push_back(match reading.barcode() {
                    Some(text) => Event::Ticket(text.into()),
                    None => Event::Trouble(unreadable()),
                });
            }
        }
    }

    async fn handle_status(&mut self, status: Status, events: &mut Events) -> Result<(), Error> {
        self.was_enabled.get_or_insert(status.reading_enabled);
        self.next_status_at = Instant::now() + STOP_CHECK_INTERVAL;
        if !status.ticket_inside {
            (self.reported, self.ejects, self.failed_reads) = (false, 0, 0);
        }
        if status.alarm == Alarm::Jammed || self.ejects == MAX_TRIES {
            if !std::mem::replace(&mut self.has_reported_jam, true) {
                events.push_back(Event::Trouble(jammed()));
            }
            self.next_status_at = Instant::now() + STATUS_INTERVAL;
            return Ok(());
        }
        self.has_reported_jam = false;
        let status = if status.is_busy() && status.operation == Operation::Idle {
            self.client.status_when_idle().await?
        } else {
            status
        };
        if status.operation != Operation::Idle || !self.client.unsolicited.is_empty() {
            return Ok(());
        }
        if !status.ticket_inside {
            self.returned_ticket.take_if(|_| !status.ticket_at_front);
            let is_held_off = self
                .returned_ticket
                .as_ref()
                .is_some_and(|(_, until)| until.is_none_or(|until| Instant::now() < until));
            if !status.reading_enabled && !is_held_off {
                self.client.enable_reading(Medium::Barcode).await?;
            }
            if self.returned_ticket.is_none() {
                self.next_status_at = Instant::now() + STATUS_INTERVAL;
            }
        } else if self.reported {
            // A ticket that has been ejected may count as inside until it is taken.
            if !status.ticket_at_front {
                self.eject().await?;
            }
        } else {
            match self.client.read(Medium::Barcode, Destination::Stay).await {
                Ok(reading) => self.report(&reading, events),
                Err(error) if self.failed_reads < MAX_TRIES => {
                    self.failed_reads += 1;
                    return Err(error);
                }
                // The ticket cannot be read, but it still has to be returned.
                Err(error) => {
                    self.reported = true;
                    events.push_back(Event::Trouble(unreadable().with_source(error)));
                }
            }
        }
        Ok(())
    }

    async fn eject(&mut self) -> Result<(), Error> {
        self.ejects += 1;
        self.next_status_at = Instant::now();
        self.client.move_ticket(Destination::Eject).await
    }

    pub async fn close(mut self) -> Result<(), Error> {
        // Each try starts from a fresh status, so a movement that did happen is not repeated.
        match self.restore_reader().await {
            Err(error) if matches!(error.kind(), ErrorKind::Unknown | ErrorKind::Refused) => {
                self.restore_reader().await
            }
            result => result,
        }
    }

    async fn restore_reader(&mut self) -> Result<(), Error> {
        let Some(was_enabled) = self.was_enabled else { return Ok(()) };
        let status = self.client.status_when_idle().await?;
        check_jam(status.alarm)?;
        if status.ticket_inside && !(self.reported && status.ticket_at_front) {
            self.client.move_ticket(Destination::Eject).await?;
        }
        match (was_enabled, status.reading_enabled) {
            (true, false) => self.client.enable_reading(Medium::Barcode).await.map(drop),
            (false, true) => self.client.disable_reading().await.map(drop),
            _ => Ok(()),
        }
    }
}

fn unreadable() -> Error {
    Error::new(ErrorKind::Missed, "a ticket was inserted, but no barcode could be read")
        .with_hint("turn the ticket over; if all fail, check the reading position")
}
