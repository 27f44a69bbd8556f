//! Publishes the journal's entries and how far it has been published, and answers requests to replay entries.

use super::session::{Incoming, Session, json};
use crate::integrations::blocking;
use crate::model::delivery::{MqttVersion, PublishedJournal};
use badgewire_messages::message;
use rangemap::RangeSet;
use rumqttc::QoS;
use serde::{Deserialize, Serialize};
use std::time::Duration;
use tokio::sync::mpsc::Receiver;
use tokio::time::{sleep, timeout};

const REPORT_INTERVAL: Duration = Duration::from_millis(500);
const RETRY: Duration = Duration::from_secs(2);
/// A replay sends this many entries at a time. The number is small, so that a new entry does not wait long.
const REPLAY_STEP: usize = 50;
const MAX_REPLAYS: usize = 1000;
/// A number that is higher than any `seq`.
pub const END: u64 = 1 << 62;

/// A request to replay the entries `from` up to and including `to`.
#[derive(Serialize, Deserialize)]
pub struct ReplayRequest {
    pub from: u64,
    pub to: Option<u64>,
}

/// Waits until the broker has sent a test message back. An MQTT 3.1.1 broker also acknowledges the messages that its
/// access rules discard, so without this test the cursor would pass entries that nobody receives.
async fn wait_for_echo(session: &Session<'_>, mut echoes: Receiver<Incoming>) {
    let topic = session.topic("echo");
    loop {
        session.client.subscribe(&topic, QoS::AtLeastOnce).await;
        let _ = session.send(topic.clone(), "test".into(), false).await.acknowledged().await;
        if timeout(RETRY, echoes.recv()).await.is_ok_and(|echo| echo.is_some_and(|echo| !echo.is_retained)) {
            return session.client.unsubscribe(topic).await;
        }
        session.integration.fail(message!(broker_returns_no_echo, topic));
        sleep(RETRY).await;
    }
}

pub async fn publish(session: &Session<'_>, echoes: Receiver<Incoming>) {
    let integration = session.integration;
    if session.client.version() == MqttVersion::V3 {
        wait_for_echo(session, echoes).await;
    }
    // If entries are waiting, the connection counts as working only once one of them is acknowledged.
    if integration.read(integration.seq(), None, 1).await.is_ok_and(|entries| entries.is_empty()) {
        integration.recover();
    }
    loop {
        let mut sent = Vec::new();
        let limit = if integration.state.borrow().failure.is_some() { 1 } else { 500 };
        for entry in integration.next(limit).await {
            sent.push((entry.seq, session.send(session.topic("events"), json(&entry), false).await));
        }
        for (seq, message) in sent {
            if let Err(why) = message.acknowledged().await {
                integration.fail(why);
                sleep(RETRY).await;
                break;
            }
            integration.advance_cursor(seq);
            integration.recover();
        }
    }
}

/// Publishes how far the journal has been sent, so that a subscriber can tell whether it has missed the last entries.
pub async fn report(session: &Session<'_>) {
    let (mut changes, mut reported) = (session.integration.state.subscribe(), None);
    loop {
        let (open_site, seq) = (session.integration.live.site.clone(), session.integration.seq());
        if reported != Some(seq)
            && let Ok(epochs) = blocking(move || open_site.store.epochs(seq)).await
            && session.retain([(session.topic("journal"), json(&PublishedJournal { seq, epochs }))]).await
        {
            reported = Some(seq);
        }
        sleep(REPORT_INTERVAL).await;
        let _ = changes.changed().await;
    }
}

fn request(message: &Incoming) -> Option<std::ops::Range<u64>> {
    let bare = || Some(ReplayRequest { from: serde_json::from_slice(&message.payload).ok()?, to: None });
    let ReplayRequest { from, to } = serde_json::from_slice(&message.payload).ok().or_else(bare)?;
    // Ignore a retained request, which would be answered again after every reconnect.
    Some(from.max(1)..to.unwrap_or(END).min(END) + 1)
        .filter(|range| !range.is_empty() && !message.is_retained)
}

/// Answers replay requests. Overlapping requests are merged, and they take turns, so that a long one does not block the
/// others.
pub async fn replay(session: &Session<'_>, mut inbox: Receiver<Incoming>) {
    session.subscribe(session.topic("replay"), QoS::AtLeastOnce).await;
    let (mut wanted, mut messages) = (RangeSet::new(), Vec::new());
    loop {
        if wanted.is_empty() || !inbox.is_empty() {
            inbox.recv_many(&mut messages, MAX_REPLAYS).await;
        }
        // Entries after the cursor will be published anyway.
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
