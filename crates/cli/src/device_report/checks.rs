//! The read-only commands that a report tries. None of them removes a card or a record from a device, or stops a
//! controller from deciding by itself.

use super::file::Check;
use super::variants::SeenVariants;
use badgewire_host::{Error, ErrorKind, Event, Line, Listener, adel, epso, mtr, soyal};
use badgewire_proto::epso::Id;
use badgewire_proto::soyal::{Command, Dialect, Node};
use badgewire_sim::Variant;
use std::time::Duration;

/// How long to wait for a card. An Emit 250 sends nothing until a card lies on it.
pub const CARD_TIME: Duration = Duration::from_secs(10);

#[derive(Default)]
pub struct Checks {
    pub done: Vec<Check>,
    /// Variants that were seen in the answers, but cannot be seen in the recorded bytes after masking.
    pub variants: SeenVariants,
    /// The name of the port, which is kept out of the file.
    pub port: String,
}

impl Checks {
    /// Records the result of one check. It returns an error, which ends all checks, only if the port itself failed.
    fn record<T>(
        &mut self,
        id: Option<u8>,
        name: &str,
        result: Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        use ErrorKind::{Busy, Denied, Lost, Missing, Unusable};
        let error = match &result {
            Err(error) if matches!(error.kind(), Missing | Busy | Denied | Unusable | Lost) => {
                return Err(error.clone());
            }
            result => result.as_ref().err().map(|error| error.to_string().replace(&self.port, "the port")),
        };
        self.done.push(Check { id, name: name.into(), error, not_replayed: false });
        Ok(result.ok())
    }

    /// Asks the controller for its dialect. Returns `None` if the request fails, and `Some(None)` if the answer does
    /// not show the dialect.
    pub async fn identify(
        &mut self,
        client: &mut soyal::Client,
        node: Node,
    ) -> Result<Option<Option<Dialect>>, Error> {
        Ok(self.record(Some(node.get()), "info", client.info(node).await)?.map(|info| info.dialect))
    }

    pub async fn soyal(&mut self, client: &mut soyal::Client, node: Node) -> Result<(), Error> {
        let (id, dialect) = (Some(node.get()), client.dialect());
        self.record(id, "status", client.status(node).await)?;
        self.record(id, "oldest record", client.oldest_record(node).await)?;
        self.record(id, "users", client.users(node, 0..4).await)?;
        self.record(id, "capacity", client.capacity(node).await)?;
        for channel in 0..dialect.channels() {
            let settings = self.record(
                id,
                &format!("settings of door {channel}"),
                client.door_settings(node, channel).await,
            )?;
            self.variants.extend(
                settings.filter(|door| door.relay_time.is_zero()).map(|_| (id, Variant::LatchingRelay)),
            );
        }
        if dialect != Dialect::H {
            self.record(id, "time zones", client.zones(node, 0..2).await)?;
            self.record(id, "holidays", client.holidays(node).await)?;
        }
        if dialect == Dialect::Ar721e {
            self.record(id, "dates", client.validity(node, 0..4).await)?;
            self.record(id, "lift stops", client.lift_stops(node, 0..2).await)?;
            self.record(id, "settings", client.settings(node).await)?;
        } else if dialect == Dialect::E {
            self.record(id, "dates", client.start_days(node, 0..4).await)?;
            self.record(id, "log pointers", client.send(node, &Command::ReadLogPointers).await)?;
            self.record(id, "record by position", client.send(node, &Command::ReadLogAt(0)).await)?;
            self.record(id, "keypad mode", client.send(node, &Command::ReadParameters(0x19)).await)?;
        }
        Ok(())
    }

    pub async fn epso(&mut self, client: &mut epso::Client, reader: Id) -> Result<(), Error> {
        let id = Some(reader.get());
        self.record(id, "version", client.version(reader).await)?;
        self.record(id, "inputs 1 and 2", client.primary_io(reader).await)?;
        self.record(id, "input 3", client.secondary_io(reader).await).map(drop)
    }

    pub async fn adel(&mut self, line: Line) -> Result<(), Error> {
        let mut client = adel::Client::new(line);
        self.record(None, "version", client.version().await)?;
        self.record(None, "status", client.status().await)?;
        self.record(None, "inputs and outputs", client.io().await).map(drop)
    }

    pub async fn mtr(&mut self, line: Line) -> Result<(), Error> {
        let mut client = mtr::Client::new(line);
        if let Some(status) =
            self.record(None, "status", client.status().await)?.filter(|status| status.newest > 0)
        {
            self.record(None, "newest record", client.record(status.newest).await)?;
        }
        Ok(())
    }

    pub async fn emit(&mut self, line: Line) -> Result<(), Error> {
        let mut listener = Listener::emit(line).await?;
        let card = async { while !matches!(listener.next().await, Some(Event::Ecard(_)) | None) {} };
        let error = tokio::time::timeout(CARD_TIME, card).await.err().map(|_| "no card was read".into());
        self.done.push(Check { id: None, name: "card".into(), error, not_replayed: true });
        Ok(())
    }
}
