//! Follows both directions of a wire, for an onlooker.

use super::{Answer, Command, Dialect, Frame, Node, Reply, memory};
use std::ops::Range;

const MAX_OVERDUE: usize = 32;

/// What a frame means.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Message {
    /// From the host to this node.
    Command(Node, Command),
    /// From a controller, with the code of the command that it answers if that was seen.
    Answer(Answer, Option<u8>),
}

/// A frame, understood.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Heard {
    /// What it means.
    pub message: Message,
    /// A valid frame with zeros wherever this one can hold a PIN, a password or a key; `None` if
    /// it has no such place. Data that is not understood counts as such a place.
    pub without_pins: Option<Frame>,
}

/// Pairs replies with commands, which their bytes alone do not allow.
#[derive(Debug)]
pub struct Conversation {
    dialect: Dialect,
    /// The unanswered command to each node, with its code; the newest is last.
    open: Vec<(Node, u8, Command)>,
    /// Reads of users or memory that got no answer before the next command, and still may.
    overdue: Vec<(Node, Command)>,
}

impl Conversation {
    /// Starts with no command seen.
    pub fn new(dialect: Dialect) -> Self {
        Self { dialect, open: Vec::new(), overdue: Vec::new() }
    }

    /// Takes the next frame on the wire.
    pub fn hear(&mut self, frame: &Frame) -> Heard {
        let mut masked = frame.clone();
        let (message, secrets) = match frame.to() {
            Some(node) => {
                let command = Command::decode(frame, self.dialect);
                if command.is_answered() && node != Node::BROADCAST {
                    let answerer = if let Command::SetNode(new) = command { new } else { node };
                    if let Some(at) = self.open.iter().position(|(open, ..)| *open == answerer) {
                        let (.., unanswered) = self.open.remove(at);
                        self.keep_overdue(answerer, unanswered);
                    }
                    self.open.push((answerer, frame.code(), command.clone()));
                }
                let secrets = command_secrets(&command, self.dialect);
                (Message::Command(node, command), secrets)
            }
            None => {
                let (code, request) = self.take_request(frame).unzip();
                let answer = Answer::decode(frame, self.dialect, request.as_ref());
                let mut secrets = reply_secrets(&answer.reply, request.as_ref());
                secrets.extend(
                    answer
                        .node
                        .into_iter()
                        .flat_map(|node| self.secrets_if_late(node, frame, request.as_ref())),
                );
                (Message::Answer(answer, code), secrets)
            }
        };
        let mut has_secret = false;
        for range in secrets {
            for byte in masked.data.iter_mut().take(range.end).skip(range.start) {
                (*byte, has_secret) = (0, true);
            }
        }
        Heard { message, without_pins: has_secret.then_some(masked) }
    }

    fn keep_overdue(&mut self, node: Node, request: Command) {
        if matches!(request, Command::ReadUsers { .. } | Command::ReadMemory { .. }) {
            self.overdue.drain(..self.overdue.len().saturating_sub(MAX_OVERDUE - 1));
            self.overdue.push((node, request));
        }
    }

    /// Where `reply` has PINs if it answers an overdue request. `request` is then overdue in turn.
    fn secrets_if_late(&mut self, node: Node, reply: &Frame, request: Option<&Command>) -> Secrets {
        let earlier: Vec<_> = self.overdue.extract_if(.., |(from, _)| *from == node).collect();
        let read = |(_, earlier): (Node, Command)| {
            (Answer::decode(reply, self.dialect, Some(&earlier)).reply, earlier)
        };
        let fitting: Vec<_> = earlier
            .into_iter()
            .map(read)
            .filter(|(reply, _)| matches!(reply, Reply::Users(..) | Reply::Memory(_)))
            .collect();
        let secrets =
            fitting.iter().flat_map(|(reply, earlier)| reply_secrets(reply, Some(earlier))).collect();
        for later in fitting.into_iter().map(|(_, earlier)| earlier).chain(request.cloned()).skip(1) {
            self.keep_overdue(node, later);
        }
        secrets
    }

    fn take_request(&mut self, reply: &Frame) -> Option<(u8, Command)> {
        let at = match (self.open.last()?, reply.data()) {
            ((.., Command::ReadZones(..)), _) | (_, []) => self.open.len() - 1,
            (_, [sender, ..]) => self.open.iter().position(|(node, ..)| node.get() == *sender)?,
        };
        let (_, code, command) = self.open.remove(at);
        Some((code, command))
    }
}

/// Ranges of a frame's data.
type Secrets = Vec<Range<usize>>;

fn one(range: Range<usize>) -> Secrets {
    Secrets::from_iter([range])
}

fn from(start: usize) -> Secrets {
    one(start..usize::MAX)
}

fn user_pins(first: usize, step: usize, count: usize, dialect: Dialect) -> Secrets {
    let (at, size) = if dialect == Dialect::E { (8, 4) } else { (4, 2) };
    (0..count).map(|n| first + n * step + at).map(|start| start..start + size).collect()
}

fn memory_secrets(first: usize, address: u16, count: usize) -> Secrets {
    let is_secret = |&n: &usize| memory::is_secret(address.wrapping_add(n as u16));
    (0..count).filter(is_secret).map(|n| first + n..first + n + 1).collect()
}

fn command_secrets(command: &Command, dialect: Dialect) -> Secrets {
    match command {
        Command::AskPin { expect: Some(_), .. } => one(5..7),
        Command::WriteMemory { address, bytes } => memory_secrets(3, *address, bytes.len()),
        Command::WriteUsers(users) | Command::WriteUsersKeepingPassback(users) => user_pins(
            if dialect == Dialect::E { 3 } else { 2 },
            2 + dialect.user_bytes(),
            users.len(),
            dialect,
        ),
        Command::WriteParameters(..) | Command::SetKey(_) | Command::Mifare(..) => from(1),
        // These carry secrets in some dialect, which may be the one on the wire.
        Command::Raw(0x09 | 0x10 | 0x20 | 0x31 | 0x83 | 0x84, _) => from(0),
        _ => Secrets::new(),
    }
}

/// The data starts with the node.
fn reply_secrets(reply: &Reply, request: Option<&Command>) -> Secrets {
    match (reply, request) {
        (Reply::Record(_), _) => from(23),
        (Reply::Idle(_, Some(_)), _) => from(30),
        // The E series repeats each key behind the fields that the specification has.
        (Reply::Keys { .. }, _) => from(3),
        (Reply::PinGiven { .. }, _) => from(7),
        (Reply::Card(_), _) => vec![5..7, 12..usize::MAX],
        (Reply::Idle(_, None), _) => from(8),
        (Reply::Memory(bytes), Some(Command::ReadMemory { address, .. })) => {
            memory_secrets(1, *address, bytes.len())
        }
        (Reply::Users(users, layout), _) => user_pins(1, layout.user_bytes(), users.len(), *layout),
        // Block 19h has only switches, and block 0 starts with the reader type.
        (Reply::Parameters(0x19, _), _) | (Reply::Data(_), Some(Command::Mifare(0x13, _))) => Secrets::new(),
        (Reply::Parameters(0, _), _) => from(2),
        (Reply::Parameters(..) | Reply::Data(_) | Reply::Raw(..), _) => from(1),
        _ => Secrets::new(),
    }
}
