//! The two steps of a command, and what to do when either goes wrong.

use super::Client;
use crate::link::{Heard, Wait};
use crate::{Error, ErrorKind};
use badgewire_proto::Noise;
use badgewire_proto::adel::{self, Command, Destination, Frame, Operation, Reply};
use std::time::Duration;
use tokio::time::Instant;

const ATTEMPTS: usize = 3;
const MAX_UNASKED: usize = 64;
/// How long to wait for an answer before asking the reader whether it is still at work.
const PATIENCE: Duration = Duration::from_secs(2);
const READER: &str = "the ADEL reader";

/// Why a command brought no answer.
enum Failure {
    /// The reader said NAK, so it has done nothing.
    Rejected,
    /// It may have acted.
    Unanswered(Error),
}

impl Client {
    /// Any command, as a [`Frame::Command`] or [`Frame::Raw`]; gives the answer as it came. A
    /// command that moves a ticket, goes to the contactless controller, switches an output or is
    /// unknown is repeated only after a NAK, and ends as [`ErrorKind::Unknown`] without an answer.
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
            Some(Command::Reset | Command::Contactless(_) | Command::SetOutputs(_)) | None => false,
            Some(_) => true,
        };
        self.link.line.open().await?;
        let mut failure = Failure::Rejected;
        for _ in 0..attempts {
            failure = match self.exchange(&bytes, meaning.as_ref()).await {
                Ok(Ok(answer)) => return Ok(answer),
                Ok(Err(failure)) => failure,
                Err(error) => Failure::Unanswered(error),
            };
            match failure {
                Failure::Unanswered(error) if !is_repeatable => {
                    self.link.line.abandon();
                    return Err(error.into_unknown());
                }
                Failure::Unanswered(error) if error.is_about_port() => return Err(error),
                _ => {}
            }
        }
        Err(match failure {
            Failure::Unanswered(error) => error,
            Failure::Rejected => Error::new(ErrorKind::Refused, format!("{READER} on {} rejects the command (NAK)", self.link.line.name()))
                .with_hint("its firmware may lack this command; if it rejects every command, check the speed and the parity"),
        })
    }

    async fn exchange(
        &mut self,
        bytes: &[u8],
        meaning: Option<&Command>,
    ) -> Result<Result<Frame, Failure>, Error> {
        self.link.take_backlog().into_iter().for_each(|frame| self.keep_unasked(frame));
        let code = &bytes[1..3];
        let mut wait = self.link.send(bytes, 1, adel::ACK_TIME).await?;
        let mut repeats = 0;
        // The first step. An answer will do too: then only the ACK was lost.
        loop {
            match self.link.next(&mut wait).await? {
                Some(Heard::Frame(Frame::Ack)) => break,
                // Damage can turn any byte into a NAK, so one that follows damage proves nothing.
                Some(Heard::Frame(Frame::Nak)) if self.link.damage(&wait) == 0 => {
                    return Ok(Err(Failure::Rejected));
                }
                Some(Heard::Frame(frame)) if answers(&frame, code) => return Ok(Ok(frame)),
                Some(Heard::Frame(frame)) => self.keep_unasked(frame),
                Some(Heard::Noise(_)) => {}
                None => return Ok(Err(Failure::Unanswered(self.link.no_answer(READER, &wait)))),
            }
        }
        let (started, whole) = (Instant::now(), self.link.wait(adel::ANSWER_TIME));
        // A status would take the place of the answer that NAK asks for, and only NAK can bring a
        // contactless answer back.
        let can_ask_status = !matches!(meaning, Some(Command::Status | Command::Contactless(_)) | None);
        let patience =
            if can_ask_status || meaning == Some(&Command::Status) { PATIENCE } else { adel::ANSWER_TIME };
        let mut wait = self.link.wait(patience);
        let mut asked_status = false;
        loop {
            match self.link.next(&mut wait).await? {
                Some(Heard::Frame(frame)) if answers(&frame, code) => return Ok(Ok(frame)),
                Some(Heard::Frame(Frame::Reply(Reply::Status(status)))) if asked_status => {
                    if status.operation == Operation::Idle {
                        break;
                    }
                    (asked_status, wait) = (false, self.link.wait(patience));
                }
                Some(Heard::Frame(frame)) => {
                    let has_restarted = matches!(frame, Frame::Reply(Reply::PowerUp(_)));
                    self.keep_unasked(frame);
                    if has_restarted {
                        break;
                    }
                }
                Some(Heard::Noise(Noise::Parity)) if repeats < ATTEMPTS => {
                    repeats += 1;
                    self.ask_again().await?;
                }
                Some(Heard::Noise(_)) => {}
                None if can_ask_status && !asked_status && started.elapsed() < adel::ANSWER_TIME => {
                    asked_status = true;
                    wait = self.link.send(&Command::Status.encode()?, 16, PATIENCE).await?;
                }
                None if !can_ask_status && repeats < ATTEMPTS => {
                    repeats = ATTEMPTS;
                    wait = self.ask_again().await?;
                }
                None => break,
            }
        }
        Ok(Err(Failure::Unanswered(self.link.no_answer(READER, &whole))))
    }

    /// Asks for the last message again.
    pub(super) async fn ask_again(&mut self) -> Result<Wait, Error> {
        self.link.send(&Frame::Nak.encode()?, 64, adel::ACK_TIME).await
    }

    pub(super) fn keep_unasked(&mut self, frame: Frame) {
        if let Frame::Reply(reply) = frame
            && reply.code() == 0
            && self.unasked.len() < MAX_UNASKED
        {
            self.unasked.push_back(reply);
        }
    }
}

/// A raw frame is an answer only to a command of which no answer is known.
fn answers(frame: &Frame, code: &[u8]) -> bool {
    match frame {
        Frame::Reply(reply) => format!("{:02}", reply.code()).as_bytes() == code,
        Frame::Raw(text) => text.as_bytes().starts_with(code) && code > &b"20"[..],
        _ => false,
    }
}
