//! Typed calls for relays and inputs.

use super::client::no_reply_error;
use super::{Client, rules};
use crate::{Error, ErrorKind};
use badgewire_proto::Invalid;
use badgewire_proto::soyal::memory::Setting;
use badgewire_proto::soyal::{Command, Dialect, Flag, Node, Operation, Record, Reply, Status};
use std::time::Duration;

/// A controller may answer 21H with a waiting card in place of its status. It reports each card only once, so
/// asking again brings the status.
const STATUS_TRIES: usize = 3;
/// Where parameter block 0 of the E series has the number and the relay time of each door.
const OFFSETS_ON_E: [(usize, usize); 2] = [(1, 25), (2, 27)];

/// How a controller has one of its own doors set up.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct DoorSettings {
    /// The number by which records name the door.
    pub number: u8,
    /// How long an unlock lasts. Zero makes the relay latch, so that the door stays unlocked.
    pub relay_time: Duration,
}

impl DoorSettings {
    fn read(number: &[u8], relay_time: &[u8]) -> Option<Self> {
        let hundredths = u16::from_be_bytes(*relay_time.first_chunk()?);
        Some(Self { number: *number.first()?, relay_time: Duration::from_millis(10 * u64::from(hundredths)) })
    }
}

impl Client {
    /// Reads the state of the relays and inputs (21H 00). Unlike a poll, it leaves the decision with the
    /// controller.
    pub async fn status(&mut self, node: Node) -> Result<Status, Error> {
        Ok(self.status_and_record(node).await?.0)
    }

    /// Like [`Client::status`], but also returns the oldest record if the controller appends it. The record stays in
    /// the log. Not every controller appends one, so `None` does not show that the log is empty.
    pub async fn status_and_record(&mut self, node: Node) -> Result<(Status, Option<Record>), Error> {
        if node == Node::BROADCAST {
            return Err(no_reply_error());
        }
        // The H series has been seen to get a port number with this one function. The checksums in the
        // specification leave the port out, so both forms are tried.
        let forms = [Some(0), None].map(|port| Some(Command::Control(Operation::Status, port)));
        for _ in 0..STATUS_TRIES {
            let reply = self.send_either(node, forms.clone(), |forms| &mut forms.status_without_port).await?;
            if let Some(status) = reply.as_ref().and_then(rules::status_in) {
                return Ok((status, if let Some(Reply::Idle(_, record)) = reply { record } else { None }));
            } else if !reply.as_ref().is_some_and(rules::needs_verdict) {
                break;
            }
        }
        Err(Error::new(ErrorKind::Refused, format!("controller {node} acknowledged, but told no status"))
            .with_hint("check the dialect"))
    }

    /// Carries out `operation` (21H). A command that switches a relay is sent only once. If the reply to
    /// switching off is lost, the status shows whether it worked. That is not possible for switching on,
    /// because the relay may have been switched on earlier, for a different time.
    pub async fn control(&mut self, node: Node, operation: Operation, channel: u8) -> Result<(), Error> {
        if !self.dialect.can_switch(channel) {
            let last = (0..channel).rfind(|&channel| self.dialect.can_switch(channel)).unwrap_or(0);
            Invalid::check("channel", channel, 0..=last)?;
        }
        let port = (self.dialect != Dialect::H).then_some(channel);
        let result = self.execute(node, Command::Control(operation, port)).await;
        let relay = match (operation, result.as_ref().map_err(Error::kind)) {
            (Operation::DoorOff, Err(ErrorKind::Unknown)) => Flag::DoorRelay(channel),
            (Operation::AlarmOff, Err(ErrorKind::Unknown)) => Flag::AlarmRelay,
            _ => return result,
        };
        if self.status(node).await.is_ok_and(|status| status.get(relay) == Some(false)) {
            Ok(())
        } else {
            result
        }
    }

    /// 21H 84: opens a door for its relay time. If that is 0, the door stays unlocked until
    /// [`Operation::DoorOff`]; see [`Client::door_settings`].
    pub async fn unlock(&mut self, node: Node, channel: u8) -> Result<(), Error> {
        self.control(node, Operation::DoorPulse, channel).await
    }

    /// 12H: the settings of one of the controller's own doors. On `h` they are read from where the
    /// AR-721E has them, which no source confirms.
    pub async fn door_settings(&mut self, node: Node, channel: u8) -> Result<DoorSettings, Error> {
        Invalid::check("channel", channel, 0..=self.dialect.channels() - 1)?;
        let settings = if self.dialect == Dialect::E {
            let Reply::Parameters(_, block) = self.ask(node, Command::ReadParameters(0)).await? else {
                return Err(no_reply_error());
            };
            let (number, time) = OFFSETS_ON_E[usize::from(channel)];
            block
                .get(number..)
                .zip(block.get(time..))
                .and_then(|(number, time)| DoorSettings::read(number, time))
        } else {
            let mut values = Vec::new();
            for name in ["number", "relay-time"] {
                let setting = Setting::named(&format!("door{channel}.{name}")).ok_or_else(no_reply_error)?;
                values.push(self.read_memory(node, setting.address, setting.range().len()).await?);
            }
            DoorSettings::read(&values[0], &values[1])
        };
        settings.ok_or_else(|| {
            Error::new(ErrorKind::Refused, format!("the parameters of controller {node} have no relay time"))
        })
    }
}
