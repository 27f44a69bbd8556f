//! Decodes both directions of a wire, for a program that only listens.

use super::secrets::{Masking, Secrets};
use super::{Answer, Command, Dialect, Frame, Node, Reply};

const MAX_OVERDUE: usize = 32;

/// What a frame means.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Message {
    /// From the host to this node.
    Command(Node, Command),
    /// From a controller, with the code of the command that it answers if that was seen.
    Answer(Answer, Option<u8>),
}

/// A frame as a [`Conversation`] has decoded it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct DecodedFrame {
    /// What it means.
    pub message: Message,
    /// A valid frame with zeros wherever this one can hold a PIN, a password or a key; `None` if
    /// it has no such place. Data that is not understood counts as such a place. See also
    /// [`Conversation::hiding_cards`].
    pub without_pins: Option<Frame>,
}

/// The earlier name of [`DecodedFrame`].
#[deprecated(note = "renamed to `DecodedFrame`")]
pub type Heard = DecodedFrame;

/// Pairs each reply with its command. A reply does not name its command, so it cannot be decoded alone.
#[derive(Debug)]
pub struct Conversation {
    dialect: Dialect,
    masking: Masking,
    /// The unanswered command to each node, with its code; the newest is last.
    open: Vec<(Node, u8, Command)>,
    /// Reads of users or memory that were not answered before the next command. Their answers may still come.
    overdue: Vec<(Node, Command)>,
}

impl Conversation {
    /// Starts with no command seen.
    pub fn new(dialect: Dialect) -> Self {
        Self { dialect, masking: Masking { pins: true, cards: false }, open: Vec::new(), overdue: Vec::new() }
    }

    /// Makes [`DecodedFrame::without_pins`] replace card numbers with zeros too. If `keeps_pins` is set, it replaces
    /// only card numbers.
    #[must_use]
    pub fn hiding_cards(self, keeps_pins: bool) -> Self {
        Self { masking: Masking { pins: !keeps_pins, cards: true }, ..self }
    }

    /// Decodes the next frame on the wire. Pass it the frames of both directions, in order.
    pub fn decode(&mut self, frame: &Frame) -> DecodedFrame {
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
                let secrets = self.masking.in_command(&command, self.dialect);
                (Message::Command(node, command), secrets)
            }
            None => {
                let (code, request) = self.take_request(frame).unzip();
                let answer = Answer::decode(frame, self.dialect, request.as_ref());
                let mut secrets = self.masking.in_reply(&answer.reply, request.as_ref());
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
        DecodedFrame { message, without_pins: has_secret.then_some(masked) }
    }

    /// The earlier name of [`Conversation::decode`].
    #[deprecated(note = "renamed to `decode`")]
    pub fn hear(&mut self, frame: &Frame) -> DecodedFrame {
        self.decode(frame)
    }

    fn keep_overdue(&mut self, node: Node, request: Command) {
        if matches!(request, Command::ReadUsers { .. } | Command::ReadMemory { .. }) {
            self.overdue.drain(..self.overdue.len().saturating_sub(MAX_OVERDUE - 1));
            self.overdue.push((node, request));
        }
    }

    /// The ranges of `reply` that hold secrets if it is a late answer to an overdue request. In that case
    /// `request` has not been answered yet, and becomes overdue itself.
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
            fitting.iter().flat_map(|(reply, earlier)| self.masking.in_reply(reply, Some(earlier))).collect();
        for later in fitting.into_iter().map(|(_, earlier)| earlier).chain(request.cloned()).skip(1) {
            self.keep_overdue(node, later);
        }
        secrets
    }

    fn take_request(&mut self, reply: &Frame) -> Option<(u8, Command)> {
        let is_dates =
            |request| matches!(Answer::decode(reply, self.dialect, Some(request)).reply, Reply::Validity(_));
        // Zones and dates may come without the sender.
        let at = match (self.open.last()?, reply.data()) {
            ((.., Command::ReadZones(..)), _) | (_, []) => self.open.len() - 1,
            ((.., dates @ Command::ReadValidity(..)), _) if is_dates(dates) => self.open.len() - 1,
            (_, [sender, ..]) => self.open.iter().position(|(node, ..)| node.get() == *sender)?,
        };
        let (_, code, command) = self.open.remove(at);
        Some((code, command))
    }
}
