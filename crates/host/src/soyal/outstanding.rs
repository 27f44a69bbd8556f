//! Which request a reply answers.
//!
//! A reply does not name its request, so a late reply could be taken for the answer to the next request.
//! Users would then land at the wrong address, or a record would be deleted unread. But a controller always
//! answers in order, so each reply is matched to the *oldest* unanswered request that it fits. That may waste
//! a good reply, but it never accepts a stale one.

use super::rules;
use badgewire_proto::soyal::{Answer, Command, Dialect, Frame, Reply};
use std::time::Duration;
use tokio::time::Instant;

/// A reply may still arrive this long after its time-out. After that, the request is forgotten.
const LATE_REPLY_TIME: Duration = Duration::from_secs(5);

#[derive(Debug)]
struct Request {
    command: Command,
    given_up_at: Instant,
    /// Another try of this 25H has brought a record, so this one cannot bring an ACK.
    brings_record: bool,
}

/// The unanswered requests to one controller, oldest first.
#[derive(Debug, Default)]
pub(super) struct Outstanding(Vec<Request>);

impl Outstanding {
    /// Records that `command` has timed out, so that its reply may still come.
    pub fn add(&mut self, command: &Command) {
        self.forget_old();
        self.0.push(Request {
            command: command.clone(),
            given_up_at: Instant::now() + LATE_REPLY_TIME,
            brings_record: false,
        });
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn forget_old(&mut self) {
        self.0.retain(|request| request.given_up_at > Instant::now());
    }

    /// Whether the reply to `command` could be matched wrongly. A late reply to another command may look like
    /// it, or it may be matched to an earlier try and wasted. Reading the clock first prevents both.
    pub fn is_ambiguous(&self, command: &Command) -> bool {
        let is_other = |earlier: &Request| {
            ![command, &Command::ReadClock].contains(&&earlier.command) && !earlier.brings_record
        };
        let mut since_first_try = self.0.iter().skip_while(|earlier| earlier.command != *command);
        self.0.iter().any(is_other) || since_first_try.any(|later| later.command != *command)
    }

    /// Matches a frame from this controller to a request, while `command` waits. Returns the answer if it can
    /// be used for `command`.
    pub fn match_reply(&mut self, frame: &Frame, command: &Command, dialect: Dialect) -> Option<Answer> {
        let answer_to = |request: &Command| {
            Some(Answer::decode(frame, dialect, Some(request)))
                .filter(|answer| rules::fits(request, &answer.reply))
        };
        let is_record = |answer: &Answer| matches!(answer.reply, Reply::Record(_));
        let could_be_for = |request: &Request| {
            answer_to(&request.command).is_some_and(|answer| !request.brings_record || is_record(&answer))
        };
        let Some(oldest) = self.0.iter().position(could_be_for) else {
            return answer_to(command).inspect(|_| self.0.clear());
        };
        // The reply to an earlier try will do, if nothing else has been sent since.
        let is_usable = self.0[oldest..].iter().all(|request| request.command == *command);
        self.0.drain(..=oldest);
        let answer = answer_to(command).filter(|_| is_usable)?;
        self.add(command);
        self.0.iter_mut().for_each(|request| request.brings_record = is_record(&answer));
        Some(answer)
    }
}
