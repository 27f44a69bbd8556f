//! Turns repeating frames into one event for each card.

use crate::link::{Link, Wait};
use crate::listener::{Events, STOP_CHECK_INTERVAL};
use crate::{Error, ErrorKind, Event, Line, StatusRequester};
use badgewire_proto::Serial;
use badgewire_proto::emit::{self, Ecard};
use badgewire_proto::mtr::{AnyFrames, Command, Frame};
use std::sync::atomic::Ordering;
use std::time::Duration;
use tokio::time::Instant;

/// A card counts as lifted when the line has been quiet this long. A resting card is sent four times a
/// second.
const CARD_REMOVED_TIME: Duration = Duration::from_secs(3);
/// If no frame arrives for this long, the listener checks whether to report silence or damaged bytes.
const DIAGNOSIS_INTERVAL: Duration = Duration::from_secs(2);
/// The start of a good frame looks like damage. So that check waits until the line has been quiet this long, but for
/// at most one more interval.
const QUIET_BEFORE_DIAGNOSIS: Duration = Duration::from_millis(500);
/// A status is asked for only after this long without a byte, so that no record is on its way.
const QUIET_BEFORE_STATUS: Duration = Duration::from_millis(200);
const STATUS_TIMEOUT: Duration = Duration::from_secs(2);

pub(crate) struct Watch {
    pub link: Link<AnyFrames>,
    pub requester: StatusRequester,
    /// When the status was asked for, until it has come.
    status_requested_at: Option<Instant>,
    resting: Option<Ecard>,
    last_bytes: Instant,
    generation: u64,
    /// Measures the time and the damaged bytes since the last frame or the last check for trouble.
    since_last_frame: Wait,
    has_read: bool,
    reported_trouble: Option<ErrorKind>,
}

impl Watch {
    pub fn new(line: Line, serial: Serial) -> Self {
        let link = Link::new(line, serial);
        let since_last_frame = link.wait(DIAGNOSIS_INTERVAL);
        Self {
            link,
            requester: StatusRequester::default(),
            status_requested_at: None,
            resting: None,
            last_bytes: Instant::now(),
            generation: 0,
            since_last_frame,
            has_read: false,
            reported_trouble: None,
        }
    }

    pub async fn step(&mut self, events: &mut Events) -> Result<(), Error> {
        let mut wait = self.link.wait(STOP_CHECK_INTERVAL);
        let card = self.link.frame(&mut wait).await?;
        // While the port was closed the card may have stayed on the reader, so that time does not count as
        // silence.
        let reopened =
            std::mem::replace(&mut self.generation, self.link.line.generation()) != self.generation;
        if card.is_some() || reopened || self.link.damaged_bytes(&wait) > 0 {
            self.last_bytes = Instant::now();
        } else if self.last_bytes.elapsed() > CARD_REMOVED_TIME {
            self.resting = None;
        }
        if self
            .status_requested_at
            .take_if(|status_requested_at| reopened || status_requested_at.elapsed() > STATUS_TIMEOUT)
            .is_some()
        {
            if reopened { self.requester.request() } else { events.push_back(Event::MtrStatus(None)) }
        }
        if self.last_bytes.elapsed() >= QUIET_BEFORE_STATUS && self.requester.0.swap(false, Ordering::Relaxed)
        {
            self.status_requested_at = Some(Instant::now());
            self.link.send(&Command::Status.encode(), 0, Duration::ZERO).await?;
        }
        match card {
            Some(Frame::Status(status)) if self.status_requested_at.take().is_some() => {
                events.push_back(Event::MtrStatus(Some(status)));
            }
            Some(Frame::Record(record)) => {
                events.push_back(Event::Stored(record));
                (self.has_read, self.reported_trouble) = (true, None);
            }
            Some(Frame::Ecard(card)) => {
                if !self.resting.as_ref().is_some_and(|resting| resting.is_same_run(&card)) {
                    events.push_back(Event::Ecard(card.clone()));
                }
                (self.resting, self.has_read, self.reported_trouble) = (Some(card), true, None);
            }
            Some(_) => {}
            None if self.is_diagnosis_due() => {
                let trouble = self
                    .diagnose()
                    .filter(|trouble| self.reported_trouble.replace(trouble.kind()) != Some(trouble.kind()));
                events.extend(trouble.map(Event::Trouble));
            }
            None => return Ok(()),
        }
        self.since_last_frame = self.link.wait(DIAGNOSIS_INTERVAL);
        Ok(())
    }

    fn is_diagnosis_due(&self) -> bool {
        let is_quiet = self.last_bytes.elapsed() >= QUIET_BEFORE_DIAGNOSIS;
        self.since_last_frame.elapsed() >= DIAGNOSIS_INTERVAL * if is_quiet { 1 } else { 2 }
    }

    fn diagnose(&self) -> Option<Error> {
        let (port, damage) = (self.link.line.name(), self.link.damaged_bytes(&self.since_last_frame));
        // A card that is lifted after a good read leaves part of one frame behind.
        if damage > if self.resting.is_some() { emit::FRAME_BYTES as u64 } else { 0 } {
            return Some(self.link.damaged_error(format!("bytes arrive on {port}, but no valid Emit frame")));
        }
        (!self.has_read && self.reported_trouble.is_none()).then(|| {
            Error::new(ErrorKind::Silent, format!("nothing has arrived on {port} yet")).with_hint(
                "an Emit 250 or MTR is silent until a card lies on it; if one does, check the cable and the port",
            )
        })
    }
}
