//! An Emit reader: each card that is put on it goes into the journal.

use crate::config::LineConfig;
use crate::live::{LiveState, words};
use crate::model::{Entry, Kind, Punch};
use badgewire_host::{ErrorKind, Event, Line, Listener};
use badgewire_proto::mtr::Record;

pub(super) async fn run(live: &LiveState, config: &LineConfig, line: Line) {
    let mut is_online = None;
    let entry = |kind| Entry { line: Some(config.name.clone()), ..live.entry(kind) };
    let mut note = |trouble: Option<String>| {
        if is_online.replace(trouble.is_none()) != Some(trouble.is_none()) {
            live.journal(
                entry(if trouble.is_none() { Kind::Online } else { Kind::Offline })
                    .saying(trouble.unwrap_or_default()),
            );
        }
    };
    let mut listener = match config.is_mtr {
        true => Listener::mtr_when_ready(line).await,
        false => Listener::emit_when_ready(line).await,
    };
    let stopper = listener.stopper();
    let listen = async {
        while let Some(event) = listener.next().await {
            match event {
                Event::Ecard(ecard) | Event::Stored(Record { card: ecard, .. }) => {
                    note(None);
                    let punches =
                        ecard.punches.iter().map(|punch| Punch { code: punch.code, seconds: punch.seconds });
                    live.journal(Entry {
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
    tokio::join!(listen, async { (live.stopped().await, stopper.stop()) });
}
