//! Typed calls for verdicts, the clock, the log and the controller itself.

use super::peer::Peer;
use crate::link::Link;
use crate::{Error, ErrorKind, Line};
use badgewire_proto::soyal::{
    self, Accept, Command, Dialect, Duty, Frames, Identity, Key, Node, Pin, Record, Reply, Time,
};
use badgewire_proto::{Card, Invalid};
use std::collections::{HashMap, VecDeque};
use std::time::Duration;
use tokio::time::Instant;

/// Talks to the Soyal controllers on one line.
///
/// Commands that have no effect beyond the moment can go to [`Node::BROADCAST`].
#[derive(Debug)]
pub struct Client {
    pub(crate) link: Link<Frames>,
    pub(super) dialect: Dialect,
    pub(super) large: bool,
    pub(super) key: Option<Key>,
    pub(super) peers: HashMap<Node, Peer>,
    pub(super) late: VecDeque<(Node, Reply)>,
    pub(super) last_flush: Option<Instant>,
}

/// What a controller tells about itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Info {
    /// Its clock.
    pub time: Time,
    /// Its firmware and type.
    pub identity: Option<Identity>,
    /// The dialect that its type or the size of its user records shows.
    pub dialect: Option<Dialect>,
}

pub(super) fn no_reply_error() -> Error {
    Error::new(ErrorKind::Invalid, "a broadcast is not answered, so it cannot read anything")
}

impl Client {
    /// Takes the line; the first command opens it.
    pub fn new(line: Line, dialect: Dialect) -> Self {
        let (large, key, peers, late, last_flush) = Default::default();
        Self { link: Link::new(line, soyal::SERIAL), dialect, large, key, peers, late, last_flush }
    }

    /// E series: uses large frames for everything, not only where the data needs them.
    pub fn with_large_frames(self) -> Result<Self, Invalid> {
        self.only_on_e("large frames").map(|client| Self { large: true, ..client })
    }

    /// E series: uses secure frames. After the first one, the controller refuses plain frames until
    /// [`Client::set_key`] gives it the default key, or its power is cut.
    pub fn with_key(self, key: Key) -> Result<Self, Invalid> {
        let mut client = self.only_on_e("secure frames")?;
        client.use_key(Some(key));
        Ok(client)
    }

    fn only_on_e(self, what: &str) -> Result<Self, Invalid> {
        if self.dialect == Dialect::E {
            Ok(self)
        } else {
            Err(Invalid::new(format!("only dialect e has {what}")))
        }
    }

    fn use_key(&mut self, key: Option<Key>) {
        self.link.decoder.set_key(key.clone().unwrap_or_default());
        self.key = key;
    }

    /// Chooses the dialect and the key for the commands that follow. Use it on a line whose controllers
    /// differ in these. It sends nothing. Only `e` has keys, so `key` is ignored for the other dialects.
    pub fn use_dialect(&mut self, dialect: Dialect, key: Option<Key>) {
        (self.dialect, self.large) = (dialect, self.large && dialect == Dialect::E);
        self.use_key(key.filter(|_| dialect == Dialect::E));
    }

    /// The earlier name of [`Client::use_dialect`].
    #[deprecated(note = "renamed to `use_dialect`")]
    pub fn speak(&mut self, dialect: Dialect, key: Option<Key>) {
        self.use_dialect(dialect, key);
    }

    /// The dialect that it speaks.
    pub fn dialect(&self) -> Dialect {
        self.dialect
    }

    /// How many frames have come from this controller. After a lost reply, a call can fail although the
    /// controller has answered it, because the answer could also be the lost reply. A rising count shows that
    /// the controller is still there.
    pub fn frames_heard(&self, node: Node) -> u64 {
        self.peers.get(&node).map_or(0, |peer| peer.frames_heard)
    }

    pub(super) async fn execute(&mut self, node: Node, command: Command) -> Result<(), Error> {
        self.send(node, &command).await.map(drop)
    }

    pub(super) async fn ask(&mut self, node: Node, command: Command) -> Result<Reply, Error> {
        if node == Node::BROADCAST {
            return Err(no_reply_error());
        }
        self.send(node, &command).await?.ok_or_else(no_reply_error)
    }

    /// Reads the clock and the identity (24H). If the reader type does not show the dialect, it also reads
    /// one user (87H). It changes nothing.
    pub async fn info(&mut self, node: Node) -> Result<Info, Error> {
        let Reply::Clock(time, identity) = self.ask(node, Command::ReadClock).await? else {
            return Err(no_reply_error());
        };
        let dialect = match self.find_dialect(node, identity).await {
            Err(error) if error.kind() == ErrorKind::WrongDialect => None,
            found => found?,
        };
        if dialect == Some(self.dialect) {
            self.peer(node).checked = dialect;
        }
        Ok(Info { time, identity, dialect })
    }

    /// Asks who is waiting (18H). **The controller stops deciding by itself for 10 s,** and expects a verdict
    /// within 2.5 s. The poll is not repeated; see also [`Client::take_late`].
    pub async fn poll(&mut self, node: Node) -> Result<Reply, Error> {
        if node == Node::BROADCAST {
            return Err(no_reply_error());
        }
        self.attempt(node, &Command::Poll).await?.ok_or_else(no_reply_error)
    }

    /// Takes the cards and keys that arrived after their poll had timed out, or in an answer to 21H. Each
    /// comes with its controller.
    pub fn take_late(&mut self) -> Vec<(Node, Reply)> {
        self.link.take_pending_frames().iter().for_each(|frame| self.keep_late(frame));
        self.late.drain(..).collect()
    }

    /// 04H: lets the waiting person in. Nothing confirms it.
    pub async fn accept(&mut self, node: Node, accept: Accept) -> Result<(), Error> {
        self.execute(node, Command::Accept(accept)).await
    }

    /// 05H: refuses the waiting person. Only the E series is told the card.
    pub async fn refuse(&mut self, node: Node, card: Option<Card>) -> Result<(), Error> {
        self.execute(node, Command::Refuse(card.filter(|_| self.dialect == Dialect::E))).await
    }

    /// 09H: asks the waiting person for a PIN. Only the E series is told the card and its PIN, which
    /// has to fit 16 bits.
    pub async fn ask_pin(
        &mut self,
        node: Node,
        number: u16,
        expect: Option<(Card, Pin)>,
    ) -> Result<(), Error> {
        self.execute(node, Command::AskPin { number, expect: expect.filter(|_| self.dialect == Dialect::E) })
            .await
    }

    /// 84H on `721e` and `h`: ends the wait for a verdict without giving one.
    pub async fn release(&mut self, node: Node) -> Result<(), Error> {
        self.execute(node, Command::Release).await
    }

    /// Reads the clock (24H).
    pub async fn clock(&mut self, node: Node) -> Result<Time, Error> {
        let Reply::Clock(time, _) = self.ask(node, Command::ReadClock).await? else {
            return Err(no_reply_error());
        };
        Ok(time)
    }

    /// Sets the clock (23H).
    pub async fn set_clock(&mut self, node: Node, time: Time) -> Result<(), Error> {
        self.execute(node, Command::SetClock(time)).await
    }

    /// Reads the oldest record (25H), which stays in the log.
    pub async fn oldest_record(&mut self, node: Node) -> Result<Option<Record>, Error> {
        Ok(if let Reply::Record(record) = self.ask(node, Command::ReadLog).await? {
            Some(record)
        } else {
            None
        })
    }

    /// Deletes the oldest record (37H). It is sent only once. After [`ErrorKind::Unknown`], read the oldest
    /// record again before deleting.
    pub async fn delete_record(&mut self, node: Node) -> Result<(), Error> {
        self.execute(node, Command::DeleteLog).await
    }

    /// 2DH: deletes all records.
    pub async fn clear_log(&mut self, node: Node) -> Result<(), Error> {
        self.execute(node, Command::ClearLog).await
    }

    /// Shows text on the display (27H on `721e` and `h`). [`Command::Display`] explains the values.
    pub async fn display(
        &mut self,
        node: Node,
        position: u8,
        text: &str,
        show: Option<(u16, u8)>,
    ) -> Result<(), Error> {
        self.execute(node, Command::Display { position, text: text.into(), show }).await
    }

    /// Sends up to ten bytes (30H on `721e` and `h`); see [`Command::Bitmap`].
    pub async fn bitmap(&mut self, node: Node, bytes: &[u8]) -> Result<(), Error> {
        self.execute(node, Command::Bitmap(bytes.into())).await
    }

    /// Sends a Mifare sub-command (31H on `721e` and `h`), only once. Sub-command 13h reads the card.
    pub async fn mifare(&mut self, node: Node, sub: u8, data: &[u8]) -> Result<Vec<u8>, Error> {
        Ok(if let Reply::Data(data) = self.ask(node, Command::Mifare(sub, data.into())).await? {
            data
        } else {
            Vec::new()
        })
    }

    /// Gives a controller a new node id (80H on `721e` and `h`), after checking that nothing answers at
    /// `new`.
    pub async fn set_node(&mut self, node: Node, new: Node) -> Result<(), Error> {
        Command::SetNode(new).encode(node, self.dialect)?;
        self.check_dialect(node).await?;
        match self.clock(new).await {
            Ok(_) if new == node => return Ok(()),
            Err(error) if error.kind() == ErrorKind::Silent => {}
            Err(error) => return Err(error),
            Ok(_) => {
                return Err(Error::new(
                    ErrorKind::Refused,
                    format!("another controller already has id {new}"),
                )
                .with_hint("choose a free id"));
            }
        }
        match self.execute(node, Command::SetNode(new)).await {
            Err(error) if error.kind() == ErrorKind::Unknown && self.clock(new).await.is_ok() => Ok(()),
            result => result,
        }
    }

    /// Restarts the controller (81H, or A6H on `e`). Nothing confirms it.
    pub async fn restart(&mut self, node: Node) -> Result<(), Error> {
        self.execute(node, Command::Restart).await
    }

    /// Erases everything in the controller (81H `FAC`, or A6H on `e`). Nothing confirms it.
    pub async fn factory_reset(&mut self, node: Node) -> Result<(), Error> {
        self.execute(node, Command::FactoryReset).await
    }

    /// Sets what the next swipes count as for time and attendance (82H on `721e` and `h`).
    pub async fn set_duty(&mut self, node: Node, duty: Duty) -> Result<(), Error> {
        self.execute(node, Command::SetDuty(duty)).await
    }

    /// Gives the controller a new key (10H on `e`). This client then uses that key for every controller. The
    /// default key returns the controller and the client to plain frames.
    pub async fn set_key(&mut self, node: Node, key: Key) -> Result<(), Error> {
        let command = Command::SetKey(key.clone());
        command.encode(node, self.dialect)?;
        self.check_dialect(node).await?;
        let old = self.key.clone();
        self.use_key(Some(old.clone().unwrap_or_default()));
        let result = self.execute(node, command).await;
        self.use_key(Some(key).filter(|key| !key.is_blank()));
        self.peers.clear();
        match result {
            Err(error) if error.kind() != ErrorKind::Unknown || self.clock(node).await.is_err() => {
                self.use_key(old);
                Err(error)
            }
            _ => Ok(()),
        }
    }

    /// Measures the round-trip time of one 24H. It is not repeated.
    pub async fn ping(&mut self, node: Node) -> Result<Duration, Error> {
        self.link.line.open().await?;
        let start = Instant::now();
        self.attempt(node, &Command::ReadClock).await?.map(|_| start.elapsed()).ok_or_else(no_reply_error)
    }
}
