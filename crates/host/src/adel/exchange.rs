//! Sends a command and waits first for its ACK and then for its answer, and recovers if either is lost.

use super::Client;
use crate::link::{Received, Wait};
use crate::{Error, ErrorKind, Symptom};
use badgewire_proto::Noise;
use badgewire_proto::adel::{self, Command, Destination, Frame, Reading, Reply};
use std::time::Duration;

const ATTEMPTS: usize = 3;
const MAX_UNSOLICITED: usize = 64;
/// How long to wait for an answer before asking the reader whether it is still at work.
const STATUS_CHECK_DELAY: Duration = Duration::from_secs(2);
const READER: &str = "the ADEL reader";

/// Why a command brought no answer.
enum Failure {
    /// The reader said NAK, so it has done nothing.
    Rejected,
    /// No answer came, but the reader may have carried the command out.
    Unanswered(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Unanswered(error)
    }
}

impl Client {
    /// Sends any command, given as a [`Frame::Command`] or a [`Frame::Raw`], and returns the answer as it
    /// came.
    ///
    /// Some commands are not safe to repeat: those that move a ticket, go to the contactless controller or
    /// switch an output, and those that are unknown. They are sent again only after a NAK. If no answer
    /// comes, they fail with [`ErrorKind::Unknown`].
    pub async fn send(&mut self, command: &Frame) -> Result<Frame, Error> {
        self.attempt(command, ATTEMPTS).await
    }

    pub(super) async fn attempt(&mut self, command: &Frame, attempts: usize) -> Result<Frame, Error> {
        let bytes = command.encode()?;
        let [_, message @ .., _] = &bytes[..] else {
            return Err(Error::new(ErrorKind::Invalid, "ACK and NAK are not commands"));
        };
        let meaning = Command::parse(message);
        let is_repeatable = match &meaning {
            Some(Command::Read(_, destination)) => *destination == Destination::Stay,
            Some(
                Command::Reset | Command::DisableReading | Command::Contactless(_) | Command::SetOutputs(_),
            )
            | None => false,
            Some(_) => true,
        };
        self.link.open().await?;
        let mut failure = Failure::Rejected;
        for _ in 0..attempts {
            failure = match self.exchange(&bytes, meaning.as_ref()).await {
                Ok(answer) => return Ok(answer),
                Err(failure) => failure,
            };
            match failure {
                Failure::Unanswered(error) if !is_repeatable => {
                    self.link.line.abandon();
                    return Err(error.into_unknown());
                }
                Failure::Unanswered(error) if error.is_port_error() => return Err(error),
                _ => {}
            }
        }
        Err(match failure {
            Failure::Unanswered(error) => error,
            Failure::Rejected => Error::new(ErrorKind::Refused, format!("{READER} on {} rejects the command (NAK)", self.link.line.name()))
                .with_hint("its firmware may lack this command; if it rejects every command, check the speed and the parity"),
        })
    }

    async fn exchange(&mut self, bytes: &[u8], meaning: Option<&Command>) -> Result<Frame, Failure> {
        self.link.take_pending_frames().into_iter().for_each(|frame| self.keep_unsolicited(frame));
        let answer = match self.acknowledgement(bytes).await? {
            Some(answer) => answer,
            None => self.answer(&bytes[1..3], meaning).await?,
        };
        self.last_answer = Some(answer.clone());
        Ok(answer)
    }

    /// Sends the command and waits for its ACK. If the ACK is lost but the answer arrives, it returns the
    /// answer.
    async fn acknowledgement(&mut self, bytes: &[u8]) -> Result<Option<Frame>, Failure> {
        let repeat_is_due = std::mem::take(&mut self.has_requested_repeat);
        let mut wait = self.link.send(bytes, 1, adel::ACK_TIME).await?;
        let mut early_answer = None;
        while let Some(frame) = self.link.frame(&mut wait).await? {
            match frame {
                // An answer that came before this ACK belongs to an earlier command.
                Frame::Ack => return Ok(None),
                // Damage can turn any byte into a NAK, so one that follows damage proves nothing.
                Frame::Nak if self.link.damaged_bytes(&wait) == 0 => return Err(Failure::Rejected),
                frame if answers(&frame, &bytes[1..3]) && !repeat_is_due => early_answer = Some(frame),
                frame => self.keep_unsolicited(frame),
            }
        }
        self.link.line.report(Symptom::LostReply);
        early_answer.map(Some).ok_or_else(|| self.link.no_answer(READER, &wait).into())
    }

    /// Waits for the answer to a command that has been acknowledged.
    async fn answer(&mut self, code: &[u8], meaning: Option<&Command>) -> Result<Frame, Failure> {
        // Asking for the status shows early that an answer was lost. But after that, a NAK repeats the status
        // and not the lost answer. The contactless controller's answer can be recovered only by a NAK, so the
        // status is not asked for then.
        let (can_ask_status, timeout) = match meaning {
            Some(Command::Contactless(_)) | None => (false, adel::ANSWER_TIME),
            Some(command) => (*command != Command::Status, STATUS_CHECK_DELAY),
        };
        // While these commands run, a NAK repeats the answer to the previous command, which can have the same
        // code.
        let takes_time = matches!(meaning, Some(Command::Read(..) | Command::Contactless(_)));
        let (whole, mut wait) = (self.link.wait(adel::ANSWER_TIME), self.link.wait(timeout));
        let (mut repeats, mut asked_status) = (0, false);
        loop {
            match self.link.next(&mut wait).await? {
                Some(Received::Frame(frame)) if answers(&frame, code) => {
                    if !(takes_time && repeats > 0 && self.last_answer.as_ref() == Some(&frame)) {
                        return Ok(frame);
                    }
                }
                Some(Received::Frame(Frame::Reply(Reply::Status(status)))) if asked_status => {
                    if !status.is_busy() {
                        break;
                    }
                    (asked_status, wait) = (false, self.link.wait(timeout));
                }
                Some(Received::Noise(Noise::Parity) | Received::Frame(Frame::Raw(_)))
                    if repeats < ATTEMPTS =>
                {
                    repeats += 1;
                    self.request_repeat().await?;
                }

                Some(Received::Frame(frame)) => self.keep_unsolicited(frame),
                Some(Received::Noise(_)) => {}
                None if can_ask_status && !asked_status && whole.elapsed() < adel::ANSWER_TIME => {
                    asked_status = true;
                    wait = self
                        .link
                        .send(&Command::Status.encode().map_err(Error::from)?, 16, STATUS_CHECK_DELAY)
                        .await?;
                }
                None if !can_ask_status && repeats < ATTEMPTS => {
                    repeats = ATTEMPTS;
                    wait = self.request_repeat().await?;
                }
                None => break,
            }
        }
        self.link.line.report(Symptom::LostReply);
        Err(self.link.no_answer(READER, &whole).into())
    }

    /// Checks `first`, the reading in the reader's last message. It asks the reader to repeat that message
    /// until two copies agree, because parity does not reveal a dropped byte and some lines carry no parity.
    /// `None` means that the ticket has to be read again.
    pub async fn confirm(&mut self, first: Reading) -> Result<Option<Reading>, Error> {
        let (mut copies, mut silences) = (vec![first], 0);
        for _ in 0..2 * ATTEMPTS {
            let mut wait = self.request_repeat().await?;
            match self.link.frame(&mut wait).await? {
                Some(Frame::Reply(Reply::Inserted(copy) | Reply::Read(copy))) if copies.contains(&copy) => {
                    return Ok(Some(copy));
                }
                Some(Frame::Reply(Reply::Inserted(copy) | Reply::Read(copy))) => copies.push(copy),
                Some(frame @ Frame::Reply(_)) => {
                    self.keep_unsolicited(frame);
                    break;
                }
                None if self.link.damaged_bytes(&wait) == 0 => silences += 1,
                _ => {}
            }
            // No capture shows that a reader repeats a message that it sent unasked. If it stays silent,
            // accept the only copy.
            if silences == ATTEMPTS && copies.len() == 1 {
                return Ok(copies.pop());
            }
        }
        Ok(None)
    }

    /// Asks for the last message again.
    pub(super) async fn request_repeat(&mut self) -> Result<Wait, Error> {
        self.has_requested_repeat = true;
        self.link.send(&Frame::Nak.encode()?, 64, adel::ACK_TIME).await
    }

    pub(super) fn keep_unsolicited(&mut self, frame: Frame) {
        if let Frame::Reply(reply) = frame
            && reply.code() == 0
            && self.unsolicited.len() < MAX_UNSOLICITED
        {
            self.unsolicited.push_back(reply);
        }
    }
}

/// Whether `frame` answers the command with this `code`. A raw frame counts only for commands above 20, whose
/// answers are not specified.
fn answers(frame: &Frame, code: &[u8]) -> bool {
    match frame {
        Frame::Reply(reply) => format!("{:02}", reply.code()).as_bytes() == code,
        Frame::Raw(text) => text.as_bytes().starts_with(code) && code > &b"20"[..],
        _ => false,
    }
}
