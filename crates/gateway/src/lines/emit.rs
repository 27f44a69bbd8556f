//! An Emit reader: each card that is put on it goes into the journal.

use super::words;
use crate::config::LineConfig;
use crate::entry::Punch;
use crate::hub::Hub;
use crate::{Entry, Kind};
use badgewire_host::{ErrorKind, Event, Line, Listener};
use badgewire_proto::mtr::Record;
use std::time::Duration;

const RETRY: Duration = Duration::from_secs(1);

pub(super) async fn run(hub: &Hub, config: &LineConfig, first: Line) {
    let (mut first, mut is_online) = (Some(first), None);
    let entry = |kind| Entry { line: Some(config.name.clone()), ..hub.entry(kind) };
    let mut note = |trouble: Option<String>| {
        if is_online.replace(trouble.is_none()) != Some(trouble.is_none()) {
            hub.journal(
                entry(if trouble.is_none() { Kind::Online } else { Kind::Offline })
                    .saying(trouble.unwrap_or_default()),
            );
        }
    };
    // A listener reconnects by itself, but only once it has had its port.
    let mut listener = loop {
        let line = first.take().unwrap_or_else(|| config.line());
        match if config.is_mtr { Listener::mtr(line).await } else { Listener::emit(line).await } {
            Ok(listener) => break listener,
            Err(error) => note(Some(words(&error))),
        }
        if !hub.pause(RETRY).await {
            return;
        }
    };
    note(None);
    let stopper = listener.stopper();
    let listen = async {
        while let Some(event) = listener.next().await {
            match event {
                Event::Ecard(ecard) | Event::Stored(Record { card: ecard, .. }) => {
                    note(None);
                    let punches =
                        ecard.punches.iter().map(|punch| Punch { code: punch.code, seconds: punch.seconds });
                    hub.journal(Entry {
                        ecard: Some(ecard.number),
                        punches: Some(punches.collect()),
                        ..entry(Kind::Ecard)
                    });
                }
                // A reader with no card on it is silent.
                Event::Trouble(error) if error.kind() == ErrorKind::Silent => {}
                Event::Trouble(error) => note(Some(words(&error))),
                _ => note(None),
            }
        }
    };
    tokio::join!(listen, async { (hub.stopped().await, stopper.stop()) });
}
