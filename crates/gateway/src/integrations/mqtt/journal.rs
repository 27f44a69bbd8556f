//! The journal on the broker: each entry, how far that has got, and replays.

use super::session::{Incoming, Session, json};
use crate::integrations::blocking;
use crate::model::delivery::Published;
use rangemap::RangeSet;
use rumqttc::QoS;
use serde::{Deserialize, Serialize};
use std::time::Duration;
use tokio::sync::mpsc::Receiver;
use tokio::time::sleep;

const REPORT_INTERVAL: Duration = Duration::from_millis(500);
const RETRY: Duration = Duration::from_secs(2);
/// Small, so that a new entry does not wait long behind a replay.
const REPLAY_STEP: usize = 50;
const MAX_REPLAYS: usize = 1000;
/// No `seq` gets this far.
pub const END: u64 = 1 << 62;

/// Both numbers are included.
#[derive(Serialize, Deserialize)]
pub struct Request {
    pub from: u64,
    pub to: Option<u64>,
}

pub async fn publish(session: &Session<'_>) {
    let integration = session.integration;
    // With entries waiting, only their acknowledgement shows that all is well.
    if integration.read(integration.seq(), None, 1).await.is_ok_and(|entries| entries.is_empty()) {
        integration.recover();
    }
    loop {
        let mut sent = Vec::new();
        let most = if integration.state.borrow().failure.is_some() { 1 } else { 500 };
        for entry in integration.next(most).await {
            sent.push((entry.seq, session.send(session.topic("events"), json(&entry), false).await));
        }
        for (seq, message) in sent {
            if let Err(why) = message.acknowledged().await {
                integration.fail(why);
                sleep(RETRY).await;
                break;
            }
            integration.pass(seq);
            integration.recover();
        }
    }
}

/// This is how a subscriber learns that it lacks the last entries.
pub async fn report(session: &Session<'_>) {
    let (mut changes, mut reported) = (session.integration.state.subscribe(), None);
    loop {
        let (open_site, seq) = (session.integration.live.site.clone(), session.integration.seq());
        if reported != Some(seq)
            && let Ok(epochs) = blocking(move || open_site.store.epochs(seq)).await
            && session.retain([(session.topic("journal"), json(&Published { seq, epochs }))]).await
        {
            reported = Some(seq);
        }
        sleep(REPORT_INTERVAL).await;
        let _ = changes.changed().await;
    }
}

fn request(message: &Incoming) -> Option<std::ops::Range<u64>> {
    let bare = || Some(Request { from: serde_json::from_slice(&message.payload).ok()?, to: None });
    let Request { from, to } = serde_json::from_slice(&message.payload).ok().or_else(bare)?;
    // A retained one would be answered again at each connection.
    Some(from.max(1)..to.unwrap_or(END).min(END) + 1)
        .filter(|range| !range.is_empty() && !message.is_retained)
}

/// Requests that overlap are answered once, and each gets its turn, so that a long one holds up no other.
pub async fn replay(session: &Session<'_>, mut inbox: Receiver<Incoming>) {
    session.subscribe(session.topic("replay"), QoS::AtLeastOnce).await;
    let (mut wanted, mut messages) = (RangeSet::new(), Vec::new());
    loop {
        if wanted.is_empty() || !inbox.is_empty() {
            inbox.recv_many(&mut messages, MAX_REPLAYS).await;
        }
        // What is beyond the cursor comes by itself.
        let end = session.integration.seq() + 1;
        let ranges = messages
            .drain(..)
            .filter_map(|message| request(&message))
            .map(|range| range.start..range.end.min(end));
        wanted
            .extend(ranges.filter(|range| !range.is_empty()).take(MAX_REPLAYS.saturating_sub(wanted.len())));
        for range in wanted.clone() {
            let entries = session
                .integration
                .read(range.start - 1, Some(range.end), REPLAY_STEP)
                .await
                .unwrap_or_default();
            wanted.remove(range.start..entries.get(REPLAY_STEP - 1).map_or(range.end, |last| last.seq + 1));
            let mut last = None;
            for entry in entries {
                last = Some(session.send(session.topic("events/replayed"), json(&entry), false).await);
            }
            if let Some(last) = last
                && let Err(why) = last.acknowledged().await
            {
                session.integration.warn(Some(why));
                wanted.clear();
            }
        }
    }
}
