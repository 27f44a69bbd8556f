//! Reads each ticket and gives it back.
//!
//! Every decision is taken from a fresh status, so a lost message, a power cut and a ticket that
//! was inside from the start all take the same path.

use super::Client;
use super::client::check;
use crate::listener::{Events, GLANCE};
use crate::roster::{Roster, Turn};
use crate::{Error, ErrorKind, Event, Line};
use badgewire_proto::adel::{Alarm, Destination, Medium, Operation, Reading, Reply, Status};
use std::time::Duration;
use tokio::time::Instant;

const HEARTBEAT: Duration = Duration::from_secs(1);
/// The motor is not run in a loop for a ticket that will not come out.
const MAX_EJECTS: u32 = 3;

pub(crate) struct Watch {
    pub client: Client,
    roster: Roster<()>,
    /// Whether automatic reading was on before we came.
    found_enabled: Option<bool>,
    /// The ticket inside has been reported.
    reported: bool,
    ejects: u32,
    told_of_jam: bool,
    next_look: Instant,
}

impl Watch {
    pub fn new(line: Line) -> Self {
        let (client, roster) = (Client::new(line), Roster::new([()], |()| None));
        Self {
            client,
            roster,
            found_enabled: None,
            reported: false,
            ejects: 0,
            told_of_jam: false,
            next_look: Instant::now(),
        }
    }

    pub async fn step(&mut self, events: &mut Events) -> Result<(), Error> {
        let time = self.next_look.saturating_duration_since(Instant::now()).min(GLANCE);
        if let Some(message) = self.client.unasked(time).await? {
            if let Reply::Inserted(reading) = message {
                self.report(&reading, events);
            }
            self.next_look = Instant::now();
        } else if time.is_zero() {
            if let Turn::Rest(time) = self.roster.turn() {
                self.next_look = Instant::now() + time;
                return Ok(());
            }
            self.client.link.drop_if_stalled();
            let status = self.client.status().await;
            let Some(status) = self.roster.note((), status, events)? else { return Ok(()) };
            // What came before this status is dealt with first.
            if self.client.unasked.is_empty() {
                // Any other failure shows in the next status.
                self.serve(status, events)
                    .await
                    .or_else(|error| if error.is_about_port() { Err(error) } else { Ok(()) })?;
            }
        }
        Ok(())
    }

    fn report(&mut self, reading: &Reading, events: &mut Events) {
        if reading.alarm == Alarm::None && !std::mem::replace(&mut self.reported, true) {
            events.push_back(reading.barcode().map_or_else(unreadable, |text| Event::Ticket(text.into())));
        }
    }

    async fn serve(&mut self, status: Status, events: &mut Events) -> Result<(), Error> {
        self.found_enabled.get_or_insert(status.reading_enabled);
        self.next_look = Instant::now() + GLANCE;
        if !status.ticket_inside {
            (self.reported, self.ejects) = (false, 0);
        }
        if status.alarm == Alarm::Jammed || self.ejects == MAX_EJECTS {
            if !std::mem::replace(&mut self.told_of_jam, true) {
                events.extend(check(Alarm::Jammed).err().map(Event::Trouble));
            }
            self.next_look = Instant::now() + HEARTBEAT;
            return Ok(());
        }
        self.told_of_jam = false;
        if status.operation != Operation::Idle {
            return Ok(());
        }
        if !status.ticket_inside {
            if !status.reading_enabled {
                self.client.enable_reading(Medium::Barcode).await?;
            }
            self.next_look = Instant::now() + HEARTBEAT;
        } else if self.reported {
            self.ejects += 1;
            self.client.move_ticket(Destination::Eject).await?;
            (self.reported, self.ejects, self.next_look) = (false, 0, Instant::now());
            // A repeat of this ticket's message is not a second ticket.
            self.client.unasked.clear();
        } else {
            let reading = self.client.read(Medium::Barcode, Destination::Stay).await?;
            self.report(&reading, events);
        }
        Ok(())
    }

    pub async fn close(mut self) -> Result<(), Error> {
        let Some(found_enabled) = self.found_enabled else { return Ok(()) };
        let status = self.client.settled_status().await?;
        check(status.alarm)?;
        if status.ticket_inside {
            self.client.move_ticket(Destination::Eject).await?;
        }
        match (found_enabled, status.reading_enabled) {
            (true, false) => self.client.enable_reading(Medium::Barcode).await.map(drop),
            (false, true) => self.client.disable_reading().await.map(drop),
            _ => Ok(()),
        }
    }
}

fn unreadable() -> Event {
    let missed = Error::new(ErrorKind::Missed, "a ticket was inserted, but no barcode could be read");
    Event::Trouble(missed.with_hint("turn the ticket over; if all fail, check the reading position"))
}
