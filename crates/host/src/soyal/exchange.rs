//! Getting one command through: dialect checks, repeats, late replies and secure frames.

use super::client::no_reply_error;
use super::peer::{Forms, GAP_BYTES, Peer};
use super::{Client, rules};
use crate::link::Wait;
use crate::{Error, ErrorKind};
use badgewire_proto::soyal::{Answer, Command, Dialect, Frame, Identity, Node, Reply};
use std::time::Duration;
use tokio::time::Instant;

const ATTEMPTS: usize = 3;
/// A controller that has answered before gets more tries, because it exists and the line is probably at
/// fault.
const ATTEMPTS_IF_SEEN: usize = 20;

const FLUSH_INTERVAL: Duration = Duration::from_secs(10);
const MAX_LATE: usize = 256;
const REPORT_HINT: &str =
    "check the dialect; if it is right, please send us the file that `badgewire report` writes";

impl Client {
    /// Sends any command, and returns its reply. `None` means that the command has no reply, and a refusal is
    /// an error.
    ///
    /// A command that is not safe to repeat is sent once, and fails with [`ErrorKind::Unknown`] if no reply
    /// comes. An optional command fails with [`ErrorKind::Refused`] if the controller keeps ignoring it while
    /// it answers others. A command whose code means something else in another dialect is sent only after
    /// [`Client::check_dialect`].
    pub async fn send(&mut self, node: Node, command: &Command) -> Result<Option<Reply>, Error> {
        let code = command.encode(node, self.dialect)?.code();
        if node == Node::BROADCAST && self.key.is_some() {
            return Err(Error::new(
                ErrorKind::Invalid,
                "secure frames cannot be broadcast, because each controller keeps its own count",
            ));
        }
        self.link.line.open().await?;
        if !rules::is_safe_on_any_dialect(code) {
            self.check_dialect(node).await?;
        } else if code == 0x87 && !self.peer(node).has_answered_clock {
            // Some controllers ignore 87H as the first command on a connection.
            self.repeat(node, &Command::ReadClock).await?;
        }
        self.repeat(node, command).await
    }

    /// Sends a command that has two forms. It tries the form that the controller accepted last, and the other
    /// form after a refusal. `uses_second` selects the flag that remembers which form worked. A form that is
    /// `None` is skipped. The dialect is not checked.
    pub(super) async fn send_either(
        &mut self,
        node: Node,
        forms: [Option<Command>; 2],
        uses_second: fn(&mut Forms) -> &mut bool,
    ) -> Result<Option<Reply>, Error> {
        let first = usize::from(*uses_second(&mut self.peer(node).forms));
        let mut result = Ok(None);
        for (form, command) in
            [first, 1 - first].into_iter().filter_map(|form| Some((form, forms[form].as_ref()?)))
        {
            result = self.repeat(node, command).await;
            match &result {
                Err(error) if error.kind() == ErrorKind::Refused => continue,
                Ok(_) => *uses_second(&mut self.peer(node).forms) = form == 1,
                Err(_) => {}
            }
            break;
        }
        result
    }

    /// Fails if the controller is of another dialect than this client's. It changes nothing.
    pub async fn check_dialect(&mut self, node: Node) -> Result<(), Error> {
        if node == Node::BROADCAST {
            return Err(Error::new(
                ErrorKind::Invalid,
                "this command cannot be broadcast, because each controller's dialect has to be checked first",
            ));
        }
        self.link.line.open().await?;
        if Some(self.dialect) != self.peer(node).checked {
            let Some(Reply::Clock(_, identity)) = self.repeat(node, &Command::ReadClock).await? else {
                return Err(no_reply_error());
            };
            let found = self.find_dialect(node, identity).await?;
            // With no door groups, an AR-721E also takes what is written for `h`.
            let works_as_h = self.dialect == Dialect::H && self.peer(node).lacks_door_groups;
            if let Some(found) = found.filter(|&found| found != self.dialect && !works_as_h) {
                let message = format!(
                    "controller {node} speaks dialect {found}, not {}; nothing was written",
                    self.dialect
                );
                return Err(
                    Error::new(ErrorKind::WrongDialect, message).with_hint(format!("use dialect {found}"))
                );
            }
            self.peer(node).checked = Some(self.dialect);
        }
        Ok(())
    }

    /// Finds the dialect from the reader type. If that does not show it, the size of one user record and the
    /// layout of the status do.
    pub(super) async fn find_dialect(
        &mut self,
        node: Node,
        identity: Option<Identity>,
    ) -> Result<Option<Dialect>, Error> {
        let reader_type = identity.and_then(|identity| identity.reader_type);
        if let Some(dialect) = reader_type.and_then(Dialect::from_reader_type) {
            self.peer(node).lacks_door_groups = false;
            return Ok(Some(dialect));
        }
        let layout = match self.repeat(node, &Command::ReadUsers { first: 1, count: 1 }).await {
            Ok(Some(Reply::Users(_, layout))) => Some(layout),
            Err(error) if error.kind() != ErrorKind::Refused => return Err(error),
            _ => None,
        };
        let lacks_door_groups = rules::may_be_ar721e_without_groups(layout, reader_type)
            && match self.status(node).await {
                Err(error) if error.kind() != ErrorKind::Refused => return Err(error),
                status => status.is_ok_and(|status| status.is_of_ar721e()),
            };
        let peer = self.peer(node);
        if std::mem::replace(&mut peer.lacks_door_groups, lacks_door_groups) != lacks_door_groups {
            peer.forms.users_without_group = lacks_door_groups;
        }
        Ok(if lacks_door_groups { Some(Dialect::Ar721e) } else { layout })
    }

    pub(super) fn peer(&mut self, node: Node) -> &mut Peer {
        let peer = self.peers.entry(node).or_default();
        peer.set_generation(self.link.line.generation());
        peer
    }

    pub(super) async fn repeat(&mut self, node: Node, command: &Command) -> Result<Option<Reply>, Error> {
        let attempts = match (self.link.line.is_polled, self.peer(node).last_answer) {
            (true, _) => 1,
            (false, Some(_)) => ATTEMPTS_IF_SEEN,
            (false, None) => ATTEMPTS,
        };
        for _ in 1..attempts {
            match self.attempt(node, command).await {
                Err(error) if error.is_unanswered() => {}
                result => return result,
            }
        }
        self.attempt(node, command).await
    }

    /// Tries the command once. If it fails with `Silent` or `Damaged`, the command is either safe to repeat
    /// or was never sent.
    pub(super) async fn attempt(&mut self, node: Node, command: &Command) -> Result<Option<Reply>, Error> {
        let frame = command.encode(node, self.dialect)?;
        // A raw command may be one of the known ones.
        let command = &Command::decode(&frame, self.dialect);
        self.link.drop_if_stalled();
        self.link.line.open().await?;
        self.prepare(node, command).await?;
        let code = frame.code();
        let result = self.exchange(node, command, frame).await;
        let lacks = |what: String| {
            Error::new(ErrorKind::Refused, format!("controller {node} {what}"))
                .with_hint("this model or its firmware seems to lack the function")
        };
        let was_silent = result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Silent);
        if rules::is_optional(command, self.dialect)
            && (was_silent || result.is_ok())
            && self.peer(node).record_optional(command, !was_silent)
        {
            let error = lacks(format!("answers other commands, but not {code:02X}H"));
            return Err(match result {
                Err(silence) => error.with_source(silence),
                Ok(_) => error,
            });
        }
        match result {
            Ok(Some(Reply::Ack(_))) if rules::is_optional_read(command) => {
                Err(lacks(format!("acknowledges command {code:02X}H, but sends no data")))
            }
            Err(error) if error.kind() == ErrorKind::WrongDialect && rules::is_optional_read(command) => {
                Err(Error::new(ErrorKind::Refused, error.to_string())
                    .with_hint(REPORT_HINT)
                    .with_source(error))
            }
            Ok(Some(reply)) if matches!(command, Command::Control(..)) && rules::needs_verdict(&reply) => {
                self.late.extend((self.late.len() < MAX_LATE).then(|| (node, reply.clone())));
                Ok(Some(reply))
            }
            Ok(Some(Reply::Nack(_))) => Err(Error::new(
                ErrorKind::Refused,
                format!("controller {node} refused command {code:02X}H (NACK)"),
            )
            .with_hint("check the dialect, and that this model has the function or the address")),
            Ok(Some(Reply::Failed(failure))) => {
                let error = Error::new(ErrorKind::Refused, format!("controller {node} reports: {failure}"))
                    .with_source(failure);
                let needs_key = failure == badgewire_proto::soyal::Failure::SecurityLevel;
                Err(if needs_key {
                    error.with_hint("it takes secure frames only; give its key")
                } else {
                    error
                })
            }
            Err(error) if !rules::is_repeatable(command) => {
                self.link.line.abandon();
                Err(error.into_unknown())
            }
            result => result,
        }
    }

    async fn prepare(&mut self, node: Node, command: &Command) -> Result<(), Error> {
        self.flush_stuck_readers(node).await?;
        if self.key.is_some() {
            // Secure replies carry a counter, so a late reply cannot be taken for the answer to this command.
            if self.peer(node).counter.is_none() && *command != Command::OpenSecure {
                self.peer(node).counter = Some(fastrand::u32(1..1 << 31));
                self.exchange(node, &Command::OpenSecure, Command::OpenSecure.encode(node, self.dialect)?)
                    .await?;
            }
            return Ok(());
        }
        let is_optional = rules::is_optional(command, self.dialect);
        let peer = self.peer(node);
        peer.outstanding.forget_old();
        // Silence shows that a controller lacks a command only if it has answered another one just before.
        let needs_presence_check = is_optional && peer.was_silent_at(command);
        let is_ambiguous = *command != Command::ReadClock && peer.outstanding.is_ambiguous(command);
        if command.is_answered() && (needs_presence_check || is_ambiguous) {
            self.exchange(node, &Command::ReadClock, Command::ReadClock.encode(node, self.dialect)?).await?;
        }
        Ok(())
    }

    /// Sends zeros if a controller keeps failing to answer. An H reader that has received half a frame takes
    /// all later requests for the rest of it, and the zeros complete that frame.
    async fn flush_stuck_readers(&mut self, node: Node) -> Result<(), Error> {
        let last_flush = self.last_flush;
        let peer = self.peer(node);
        let is_due =
            last_flush.is_none_or(|flush| flush.elapsed() > FLUSH_INTERVAL || peer.last_answer > Some(flush));
        if peer.failures >= 2 && is_due && self.dialect != Dialect::E {
            self.last_flush = Some(Instant::now());
            self.send_unanswered(&[0; 257]).await?;
        }
        Ok(())
    }

    /// Sends, and waits until the bytes have left the wire.
    async fn send_unanswered(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.link.line.write(bytes).await?;
        let mut wait = self.link.wait(self.link.line.serial().time(bytes.len() + 8));
        while let Some(frame) = self.link.frame(&mut wait).await? {
            self.keep_late(&frame);
        }
        Ok(())
    }

    async fn exchange(
        &mut self,
        node: Node,
        command: &Command,
        frame: Frame,
    ) -> Result<Option<Reply>, Error> {
        self.link.take_pending_frames().iter().for_each(|frame| self.keep_late(frame));
        let is_large = self.large || rules::has_large_reply(command, self.dialect);
        let counter = self.peer(node).counter.take().map(|counter| counter.wrapping_add(1));
        let frame = if is_large { frame.large() } else { frame };
        let bytes = match (counter, &self.key) {
            (Some(counter), Some(key)) => frame.secure(counter).encode_with(key),
            _ => frame.encode(),
        };
        let gap = self.link.line.gap.map_or(self.link.line.serial().time(GAP_BYTES), |_| Duration::ZERO);
        let skipped_gap = self.peer(node).wait_for_gap(gap, rules::is_repeatable(command)).await;
        if !command.is_answered() || node == Node::BROADCAST {
            self.send_unanswered(&bytes).await?;
            if *command == Command::Release {
                // The command normally has no answer, but the specification shows an ACK for it, so one may
                // come.
                self.peer(node).outstanding.add(command);
            }
            return Ok(None);
        }
        let wait = self
            .link
            .send(&bytes, rules::reply_bytes(command, self.dialect), rules::work_time(command))
            .await?;
        let result = self.reply(node, command, counter, wait).await;
        if skipped_gap && !result.as_ref().is_err_and(Error::is_port_error) {
            self.peer(node).record_without_gap(result.is_ok());
        }
        if result.is_err() {
            let peer = self.peer(node);
            peer.failures += 1;
            if counter.is_none() {
                peer.outstanding.add(command);
            }
        }
        result.map(Some)
    }

    /// Waits for the reply to `command`, which went out with `counter` if it was secure.
    async fn reply(
        &mut self,
        node: Node,
        command: &Command,
        counter: Option<u32>,
        mut wait: Wait,
    ) -> Result<Reply, Error> {
        let answerer = match command {
            Command::SetNode(new) => *new,
            Command::WriteParameters(0, block) => {
                block.first().and_then(|&new| Node::new(new.into()).ok()).unwrap_or(node)
            }
            _ => node,
        };
        let mut unexpected_frame = None;
        let (dialect, expected_counter) = (self.dialect, counter.map(|counter| counter.wrapping_add(1)));
        while let Some(frame) = self.link.frame(&mut wait).await? {
            let Answer { node: sender, reply } = Answer::decode(&frame, dialect, Some(command));
            let is_ours = frame.to().is_none() && sender.is_none_or(|from| from == answerer || from == node);
            let is_in_turn = frame.counter() == expected_counter || matches!(reply, Reply::Failed(_));
            let peer = self.peer(node);
            peer.frames_heard += u64::from(is_ours && sender.is_some());
            if is_ours
                && sender.is_some()
                && peer.outstanding.is_empty()
                && matches!(reply, Reply::Data(_) | Reply::Raw(..))
            {
                unexpected_frame = Some((frame.code(), frame.data().len()));
            }
            let Some(answer) = (is_ours && is_in_turn)
                .then(|| peer.outstanding.match_reply(&frame, command, dialect))
                .flatten()
            else {
                self.keep_late(&frame);
                continue;
            };
            (peer.failures, peer.last_answer, peer.counter) = (0, Some(Instant::now()), frame.counter());
            peer.has_answered_clock |= *command == Command::ReadClock;
            return Ok(answer.reply);
        }
        // If there was damage, the unexpected frame may only be data inside a damaged frame, so it is not
        // reported.
        if let Some((code, length)) = unexpected_frame.filter(|_| self.link.damaged_bytes(&wait) == 0) {
            let message = format!(
                "controller {node} answers with code {code:02X}h and {length} bytes, which is no known form of this reply"
            );
            return Err(Error::new(ErrorKind::WrongDialect, message).with_hint(REPORT_HINT));
        }
        let error = self.link.no_answer(format_args!("Soyal controller {node}"), &wait);
        Err(if self.key.is_some() && error.kind() == ErrorKind::Silent {
            error.with_hint("check the key, the id and the cable")
        } else {
            error
        })
    }

    pub(super) fn keep_late(&mut self, frame: &Frame) {
        if frame.to().is_none()
            && let Answer { node: Some(node), reply } = Answer::decode(frame, self.dialect, None)
            && rules::needs_verdict(&reply)
            && self.late.len() < MAX_LATE
        {
            self.late.push_back((node, reply));
        }
    }
}
