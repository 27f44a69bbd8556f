//! Polls a bus for cards and PINs.

use super::Client;
use super::client::EMPTY_REPLY_BYTES;
use crate::listener::Events;
use crate::poll_schedule::{PollSchedule, Turn};
use crate::{Error, ErrorKind, Event, Line};
use badgewire_proto::epso::{self, Command, Hold, Id, Output, Wanted};
use std::time::Duration;

const POLL_BYTES: usize = 10;

/// The length of the beep that asks a person to try again. It is too long to be taken for the beep of a good
/// read.
const RETRY_BEEP_TIME: Duration = Duration::from_millis(750);

pub(crate) struct Watch {
    pub client: Client,
    schedule: PollSchedule<Id>,
    warning: Option<Error>,
}

impl Watch {
    pub fn new(line: Line, ids: impl IntoIterator<Item = Id>) -> Self {
        let (client, schedule) = (Client::new(line), PollSchedule::new(ids, |id| Some(id.get())));
        let poll = client.link.line.serial().time(POLL_BYTES + EMPTY_REPLY_BYTES) + epso::TURN_ROUND;
        let max_readers = epso::BUFFER_TIME.div_duration_f64(poll) as usize;
        let warning = (schedule.len() > max_readers).then(|| {
            Error::new(
                ErrorKind::Missed,
                format!(
                    "{} readers cannot all be polled within the 2 s that they hold a card",
                    schedule.len()
                ),
            )
            .with_hint(format!("put at most {max_readers} on one line"))
        });
        Self { client, schedule, warning }
    }

    pub async fn step(&mut self, events: &mut Events) -> Result<(), Error> {
        events.extend(self.warning.take().map(Event::Trouble));
        let result = match self.schedule.turn() {
            Turn::Poll(id) => self.ask(id, events).await,
            Turn::Idle(time) => self.idle(time).await,
        };
        self.report_late(events);
        result
    }

    async fn idle(&mut self, time: Duration) -> Result<(), Error> {
        if let Some(frame) = self.client.link.idle(time).await? {
            self.client.keep_late(frame);
        }
        Ok(())
    }

    fn report_late(&mut self, events: &mut Events) {
        events.extend(self.client.take_late().into_iter().map(|(id, entry)| Event::Entry(id, entry)));
    }

    async fn ask(&mut self, id: Id, events: &mut Events) -> Result<(), Error> {
        self.client.link.drop_if_stalled();
        let result = self.client.poll(id, Wanted::Either).await;
        let damage = result.as_ref().err().filter(|error| error.kind() == ErrorKind::Damaged);
        let lost_swipe =
            damage.filter(|_| self.client.may_have_lost_entry() && self.schedule.has_answered(id)).cloned();
        // Late entries are older than this one, so they are reported first.
        self.report_late(events);
        let entry = self.schedule.record_result(id, result, events)?.flatten();
        events.extend(entry.map(|entry| Event::Entry(id, entry)));
        if let Some(damage) = lost_swipe {
            let missed = Error::new(
                ErrorKind::Missed,
                format!("a card or PIN from EPSO reader {id} was damaged on the wire"),
            )
            .with_source(damage);
            events.push_back(Event::Trouble(missed.with_hint(
                "the reader beeps so that the person tries again; if this is frequent, check the cable",
            )));
            // The buzzer switches itself off and the LEDs are not touched, so nothing has to be undone.
            let beep =
                self.client.exchange(id, &Command::On(Output::Buzzer, Hold::pulse(RETRY_BEEP_TIME)?)).await;
            return beep.map(drop).or_else(Error::ignore_unless_port_error);
        }
        Ok(())
    }
}
