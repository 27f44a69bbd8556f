//! Commands to the readers on one bus.

use crate::link::Link;
use crate::{Error, ErrorKind, Line};
use badgewire_proto::epso::{self, Command, Entry, Frame, Frames, Hold, Id, Leds, Output, Reply, Wanted};
use std::collections::VecDeque;
use std::time::Duration;
use tokio::time::Instant;

const ATTEMPTS: usize = 4;
/// The length of the longest reply, which is one with a card.
const LONGEST_REPLY: usize = 26;
pub(super) const EMPTY_REPLY_BYTES: usize = 9;
const MAX_LATE: usize = 256;

/// All inputs and outputs of a reader.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Io {
    /// Inputs 1 to 3.
    pub inputs: [bool; 3],
    /// Outputs 1 to 3.
    pub outputs: [bool; 3],
    /// The buzzer.
    pub buzzer: bool,
}

/// Talks to the EPSO readers on one line.
#[derive(Debug)]
pub struct Client {
    pub(crate) link: Link<Frames>,
    late: VecDeque<(Id, Entry)>,
    /// The length of the damaged reply in the last unanswered exchange.
    last_damage: u64,
}

impl Client {
    /// Takes the line; the first command opens it.
    pub fn new(line: Line) -> Self {
        Self { link: Link::new(line, epso::SERIAL), late: VecDeque::new(), last_damage: 0 }
    }

    /// Fetches the card or PIN that the reader holds (A1, A2 or A3). The reader forgets what it has sent, so
    /// the poll is not repeated, and [`ErrorKind::Damaged`] can mean that a swipe was lost. See also
    /// [`Client::take_late`].
    pub async fn poll(&mut self, id: Id, wanted: Wanted) -> Result<Option<Entry>, Error> {
        self.link.open().await?;
        match self.exchange(id, &Command::Poll(wanted, 1)).await? {
            Reply::Entry(_, entry) => Ok(entry),
            other => Err(unexpected(id, &other)),
        }
    }

    /// After a poll that ended as [`ErrorKind::Damaged`]: whether the reply was long enough to have
    /// held a card or a PIN, which is then lost.
    pub fn may_have_lost_entry(&self) -> bool {
        self.last_damage > EMPTY_REPLY_BYTES as u64
    }

    /// Cards and PINs that arrived after their poll had timed out, with the reader of each.
    pub fn take_late(&mut self) -> Vec<(Id, Entry)> {
        self.link.take_pending_frames().into_iter().for_each(|frame| self.keep_late(frame));
        self.late.drain(..).collect()
    }

    /// Switches an output on (B1, C1, D1 or D5). It is sent only once. If the reply is lost the outcome stays
    /// unknown, because an output that is on may have been switched on earlier, for a different time.
    pub async fn switch_on(&mut self, id: Id, output: Output, hold: Hold) -> Result<(), Error> {
        self.send(id, &Command::On(output, hold)).await.map(drop)
    }

    /// Switches an output off (B0, C0, D0 or D4). It is sent only once. If the reply is lost, the output is
    /// read back, and the call succeeds if it is off.
    pub async fn switch_off(&mut self, id: Id, output: Output) -> Result<(), Error> {
        match self.send(id, &Command::Off(output)).await {
            Err(error) if error.kind() == ErrorKind::Unknown && self.is_on(id, output).await == Ok(false) => {
                Ok(())
            }
            result => result.map(drop),
        }
    }

    /// Reads whether an output is on. It uses E9 for output 3, and E0 for the others.
    pub async fn is_on(&mut self, id: Id, output: Output) -> Result<bool, Error> {
        Ok(if output == Output::Three {
            self.secondary_io(id).await?.1
        } else {
            self.primary_io(id).await?.1[output as usize]
        })
    }

    /// Sends E0. It returns inputs 1 and 2, and then the buzzer and outputs 1 and 2.
    pub async fn primary_io(&mut self, id: Id) -> Result<([bool; 2], [bool; 3]), Error> {
        match self.send(id, &Command::PrimaryIo).await? {
            Reply::PrimaryIo { inputs, outputs } => Ok((inputs, outputs)),
            other => Err(unexpected(id, &other)),
        }
    }

    /// Sends E9. It returns input 3 and output 3.
    pub async fn secondary_io(&mut self, id: Id) -> Result<(bool, bool), Error> {
        match self.send(id, &Command::SecondaryIo).await? {
            Reply::SecondaryIo { input, output } => Ok((input, output)),
            other => Err(unexpected(id, &other)),
        }
    }

    /// Reads all inputs and outputs (E0 and E9).
    pub async fn io(&mut self, id: Id) -> Result<Io, Error> {
        let ([input_1, input_2], [buzzer, output_1, output_2]) = self.primary_io(id).await?;
        let (input_3, output_3) = self.secondary_io(id).await?;
        Ok(Io { inputs: [input_1, input_2, input_3], outputs: [output_1, output_2, output_3], buzzer })
    }

    /// Reads the firmware version (E1), such as `1.1`.
    pub async fn version(&mut self, id: Id) -> Result<String, Error> {
        match self.send(id, &Command::Version).await? {
            Reply::Version(digits) => Ok(epso::version(&digits)),
            other => Err(unexpected(id, &other)),
        }
    }

    /// Gives a reader a new id (E3), after checking that nothing answers at `new`.
    pub async fn set_id(&mut self, id: Id, new: Id) -> Result<(), Error> {
        self.version(id).await?;
        match self.version(new).await {
            Ok(_) if new == id => return Ok(()),
            Err(error) if error.kind() == ErrorKind::Silent => {}
            Err(error) => return Err(error),
            Ok(_) => {
                return Err(Error::new(ErrorKind::Refused, format!("another reader already has id {new}"))
                    .with_hint("choose a free id"));
            }
        }
        match self.send(id, &Command::SetId(new)).await {
            Err(error) if error.kind() == ErrorKind::Unknown && self.version(new).await.is_ok() => Ok(()),
            result => result.map(drop),
        }
    }

    /// Sets the LEDs (E8). The reader then leaves them alone until this is called with `None`.
    pub async fn set_leds(&mut self, id: Id, leds: Option<Leds>) -> Result<(), Error> {
        self.send(id, &Command::Leds(leds)).await.map(drop)
    }

    /// Measures the round-trip time of one E1. It is not repeated.
    pub async fn ping(&mut self, id: Id) -> Result<Duration, Error> {
        self.link.line.open().await?;
        let start = Instant::now();
        self.exchange(id, &Command::Version).await.map(|_| start.elapsed())
    }

    /// Sends any command. One that is not safe to repeat is sent once, and fails with [`ErrorKind::Unknown`]
    /// if no reply comes.
    pub async fn send(&mut self, id: Id, command: &Command) -> Result<Reply, Error> {
        self.link.open().await?;
        // A raw command may be one of the known ones.
        let known = epso::Decoder::decode_all(&command.encode(id)).pop();
        let meaning = if let Some(Ok(Frame::Command(_, known))) = &known { known } else { command };
        if !matches!(meaning, Command::PrimaryIo | Command::SecondaryIo | Command::Version | Command::Leds(_))
        {
            return self.exchange_as(id, command, meaning).await.map_err(|error| {
                self.link.line.abandon();
                error.into_unknown()
            });
        }
        for _ in 1..if self.link.line.is_polled { 1 } else { ATTEMPTS } {
            match self.exchange_as(id, command, meaning).await {
                Err(error) if error.is_unanswered() => {}
                result => return result,
            }
        }
        self.exchange_as(id, command, meaning).await
    }

    pub(super) async fn exchange(&mut self, id: Id, command: &Command) -> Result<Reply, Error> {
        self.exchange_as(id, command, command).await
    }

    async fn exchange_as(&mut self, id: Id, command: &Command, meaning: &Command) -> Result<Reply, Error> {
        self.link.take_pending_frames().into_iter().for_each(|frame| self.keep_late(frame));
        let request = command.encode(id);
        let answerer = if let Command::SetId(new) = meaning { *new } else { id };
        let mut wait = self.link.send(&request, LONGEST_REPLY, epso::TURN_ROUND).await?;
        while let Some(frame) = self.link.frame(&mut wait).await? {
            match frame {
                // The checksum cannot tell "S" from "s", so an echo with that one bit flipped looks like a
                // valid reply. The echo of a poll would be read as the PIN 1.
                Frame::Reply(..) if self.link.expects_echo() && frame.encode()[2..] == request[2..] => {
                    self.link.take_echo()
                }
                Frame::Reply(from, reply) if from == answerer && confirms(meaning, &reply) => {
                    return Ok(reply);
                }
                frame => self.keep_late(frame),
            }
        }
        let damaged_echo = if self.link.expects_echo() { request.len() as u64 } else { 0 };
        self.last_damage = self.link.damaged_bytes(&wait).saturating_sub(damaged_echo);
        Err(self.link.no_answer(format_args!("EPSO reader {id}"), &wait))
    }

    pub(super) fn keep_late(&mut self, frame: Frame) {
        if let Frame::Reply(id, Reply::Entry(_, Some(entry))) = frame
            && self.late.len() < MAX_LATE
        {
            self.late.push_back((id, entry));
        }
    }
}

/// Whether `reply` answers `command`. A reply with another pulse time is a late answer to an earlier command.
fn confirms(command: &Command, reply: &Reply) -> bool {
    match (command, reply) {
        (Command::On(_, asked), Reply::On(_, given)) if asked != given => false,
        _ => reply.code() == command.code(),
    }
}

fn unexpected(id: Id, reply: &Reply) -> Error {
    Error::new(ErrorKind::Damaged, format!("EPSO reader {id} gave an answer that does not fit: {reply:?}"))
}
