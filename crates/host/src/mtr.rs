//! The commands of an Emit MTR. For cards as they are read, see [`Listener::mtr`](crate::Listener::mtr).
//!
//! An MTR acknowledges nothing, so each change is checked against a status. A card that is read during
//! a call is not reported, but stays in the MTR's memory.

use crate::link::Link;
use crate::{Error, ErrorKind, Line};
use badgewire_proto::Invalid;
use badgewire_proto::mtr::{self, Command, Frame, Frames, RECORD_BYTES, Record, STATUS_BYTES, Status, Time};
use std::time::Duration;

const TRIES: usize = 3;
/// The time that an MTR gets to start its reply. No capture has timestamps, so this is a guess.
const PROCESSING_TIME: Duration = Duration::from_millis(300);
/// Nothing marks the end of a spool, so it counts as ended after this long without a byte.
const SPOOL_END_TIME: Duration = Duration::from_secs(2);

/// The counts of a spool, which is a download of the MTR's stored records.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Spooled {
    /// How many valid records have arrived.
    pub records: usize,
    /// How many records arrived damaged. This is estimated from the number of damaged bytes.
    pub damaged: usize,
    /// An upper limit on the number of records. Package numbers jump, so it can be far too high.
    pub at_most: usize,
}

/// Talks to one MTR.
#[derive(Debug)]
pub struct Client {
    link: Link<Frames>,
}

impl Client {
    /// The line is opened by the first call.
    pub fn new(line: Line) -> Self {
        Self { link: Link::new(line, mtr::SERIAL) }
    }

    pub(crate) fn has_received_echo(&self) -> bool {
        self.link.echoes
    }

    /// Gives the line back.
    pub(crate) fn into_line(self) -> Line {
        self.link.line
    }

    /// Sends `command` once, and returns the first frame that `pick` accepts.
    async fn ask<T>(
        &mut self,
        command: Command,
        bytes: usize,
        pick: impl Fn(Frame) -> Option<T>,
    ) -> Result<T, Error> {
        self.link.open().await?;
        self.link.take_pending_frames();
        let mut wait = self.link.send(&command.encode(), bytes, PROCESSING_TIME).await?;
        while let Some(frame) = self.link.frame(&mut wait).await? {
            if let Some(answer) = pick(frame) {
                return Ok(answer);
            }
        }
        let hint = "switch the MTR on, check its cable, and wait for any spool to end";
        Err(self.link.no_answer("the MTR", &wait).with_hint(hint))
    }

    pub(crate) async fn status_once(&mut self) -> Result<Status, Error> {
        self.ask(Command::Status, STATUS_BYTES, |frame| {
            if let Frame::Status(status) = frame { Some(status) } else { None }
        })
        .await
    }

    /// Reads the status (`/ST`). Do not poll it while cards are being read, because that may damage their
    /// records.
    pub async fn status(&mut self) -> Result<Status, Error> {
        let mut result = self.status_once().await;
        for _ in 1..TRIES {
            if result.as_ref().is_err_and(Error::is_unanswered) {
                result = self.status_once().await;
            }
        }
        result
    }

    /// Sends `command` once, and then reads the status to check that it was carried out.
    async fn execute(
        &mut self,
        command: Command,
        what: &str,
        is_done: impl FnOnce(&Status) -> bool,
    ) -> Result<Status, Error> {
        self.link.send(&command.encode(), 0, PROCESSING_TIME).await?;
        self.link.idle(PROCESSING_TIME).await.map_err(Error::into_unknown)?;
        let status = self.status().await.map_err(Error::into_unknown)?;
        let refused =
            || Error::new(ErrorKind::Refused, format!("the MTR did not {what}")).with_hint("try again");
        is_done(&status).then_some(status).ok_or_else(refused)
    }

    /// Sets the clock (`/SC`), and returns the new status.
    pub async fn set_clock(&mut self, time: Time) -> Result<Status, Error> {
        let wanted = time.datetime().ok_or_else(|| Invalid::new(format!("{time} is no time")))?;
        Invalid::check("year", wanted.year(), 1990..=2053)?;
        let is_set = |status: &Status| {
            status
                .time
                .datetime()
                .is_some_and(|time| (-1..=5).contains(&time.duration_since(wanted).as_secs()))
        };
        self.execute(Command::SetClock(time), "take the time", is_set).await
    }

    /// Starts a new session with the next card (`/NS`). A spool can begin at the start of a session.
    pub async fn new_session(&mut self) -> Result<Status, Error> {
        let before = self.status().await?;
        self.execute(Command::NewSession, "start a session", |status| {
            status.sessions != before.sessions || status.sessions[0] > status.newest
        })
        .await
    }

    /// Erases every record (`/CL`).
    pub async fn clear(&mut self) -> Result<Status, Error> {
        self.status().await?;
        self.execute(Command::Clear, "erase its records", |status| status.newest == 0).await
    }

    /// Reads one record (`/GB`). Returns `None` if the MTR answers but has no such package.
    pub async fn record(&mut self, package: u32) -> Result<Option<Record>, Error> {
        let pick = |frame| match frame {
            Frame::Record(record) if record.package == package => Some(record),
            _ => None,
        };
        match self.ask(Command::Get(package), RECORD_BYTES, pick).await {
            Err(error) if error.kind() == ErrorKind::Silent => self.status().await.map(|_| None),
            result => result.map(Some),
        }
    }

    /// Downloads all records (`/SA`), or those from the package number `from` on (`/SB`). `each` is called
    /// with every valid record as it arrives, and with the counts so far.
    ///
    /// A full memory takes over 8 minutes. The call fails if the spool stops before the newest record.
    pub async fn spool(
        &mut self,
        from: Option<u32>,
        mut each: impl FnMut(Record, Spooled),
    ) -> Result<Spooled, Error> {
        let status = self.status().await?;
        let first = from.unwrap_or(0).max(status.oldest);
        if status.newest < first.max(1) {
            return Ok(Spooled::default());
        }
        let mut spooled = Spooled {
            at_most: ((status.newest - first) as usize).min(mtr::CAPACITY - 1) + 1,
            ..Spooled::default()
        };
        let whole = self
            .link
            .send(&from.map_or(Command::SpoolAll, Command::SpoolFrom).encode(), 0, PROCESSING_TIME)
            .await?;
        let (mut last, mut since_last) = (None, self.link.wait(SPOOL_END_TIME));
        loop {
            let mut wait = self.link.wait(SPOOL_END_TIME);
            let frame = self.link.frame(&mut wait).await?;
            spooled.damaged = (self.link.damaged_bytes(&whole) as usize + 16) / RECORD_BYTES;
            match frame {
                Some(Frame::Record(record)) => {
                    (last, since_last) = (Some(record.package), self.link.wait(SPOOL_END_TIME));
                    spooled.records += 1;
                    each(record, spooled);
                    if last >= Some(status.newest) {
                        return Ok(spooled);
                    }
                }
                None if self.link.damaged_bytes(&wait) == 0 || spooled.damaged > mtr::CAPACITY => break,
                _ => {}
            }
        }
        // If the damaged bytes at the end have the length of whole records, the newest record may be one of
        // them. The spool then counts as complete.
        let tail = self.link.damaged_bytes(&since_last) as usize;
        if tail > 0 && tail.is_multiple_of(RECORD_BYTES) && spooled.damaged <= mtr::CAPACITY {
            return Ok(spooled);
        }
        let error =
            Error::new(ErrorKind::Silent, format!("the spool broke off after {} records", spooled.records));
        Err(error.with_hint(format!(
            "check the cable and the battery, and spool again from package {}",
            last.map_or(first, |last| last + 1)
        )))
    }
}
