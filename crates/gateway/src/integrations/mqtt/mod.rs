//! The connection to the broker. `docs/mqtt.md` lists the topics.
//!
//! Every connection is a clean session, and its tasks end with it. All lasting state is in the database, so if the
//! broker loses its data, the only cost is a delay.

mod areas;
mod client;
mod discovery;
mod doors;
pub(crate) mod journal;
pub(crate) mod session;

use super::integration::Integration;
use crate::config::MqttConfig;
use badgewire_messages::message;
use client::{Activity, Connection, Disconnect, Events, Received};
use session::{Inboxes, Incoming, Session};
use std::collections::VecDeque;
use std::time::Duration;
use tokio::sync::mpsc::Receiver;
use tokio::sync::watch;
use tokio::time::{Instant, timeout};

const RETRY: Duration = Duration::from_millis(500);
/// Trying again at once would not help, and would fill the broker's log.
const RETRY_AFTER_REFUSAL: Duration = Duration::from_secs(5);
const DISCONNECT_TIMEOUT: Duration = Duration::from_secs(2);

/// An extra task that runs on each connection, and ends with it.
pub(crate) trait Extension {
    /// It receives the messages from the head office that this site follows, and those from other sites.
    async fn run(
        &self,
        session: &Session<'_>,
        from_head_office: Receiver<Incoming>,
        from_sites: Receiver<Incoming>,
    );
}

/// Drives the connection, and passes each incoming message to `deliver`. It waits for nothing but the connection.
///
/// It also keeps [`Session::delivered_until`] up to date.
async fn listen(
    session: &Session<'_>,
    events: &mut Events,
    keep_alive: Duration,
    deliver: impl Fn(Received),
) -> Disconnect {
    let (mut last_packet_at, mut probe_times) = (Instant::now(), VecDeque::new());
    loop {
        match tokio::time::timeout_at(last_packet_at + 4 * keep_alive, events.poll()).await {
            Ok(Ok(Activity::Received(message))) => deliver(message),
            Ok(Ok(Activity::UnsubscribeAcknowledged)) => {
                if let Some(sent) = probe_times.pop_front() {
                    session.delivered_until.send_replace(sent);
                }
            }
            Ok(Ok(Activity::OtherPacketReceived)) => {}
            Ok(Ok(Activity::UnsubscribeSent)) => {
                probe_times.push_back(Instant::now());
                continue;
            }
            Ok(Ok(Activity::OtherPacketSent)) => continue,
            Ok(Err(disconnect)) => return disconnect,
            Err(_) => return Disconnect::Silent,
        }
        last_packet_at = Instant::now();
    }
}

/// Runs one connection until it ends. Returns `None` if the gateway is stopping.
async fn connect(
    integration: &Integration,
    config: &MqttConfig,
    extension: &impl Extension,
) -> Option<Disconnect> {
    let opened = tokio::select! {
        opened = Box::pin(Connection::open(config)) => opened,
        () = integration.stop.requested() => return None,
    };
    let Connection { client, mut events, keep_alive } = match opened {
        Ok(connection) => connection,
        Err(disconnect) => return Some(disconnect),
    };
    integration.warn(None);
    integration.state.send_modify(|state| state.mqtt_version = Some(client.version()));
    let session =
        Session { integration, config, client, delivered_until: watch::Sender::new(Instant::now()) };
    let (senders, inboxes) = Inboxes::new();
    let deliver = |message| senders.route(config, message, *session.delivered_until.borrow());
    let mut listening = std::pin::pin!(listen(&session, &mut events, keep_alive, deliver));
    let work = async {
        tokio::join!(
            journal::publish(&session, inboxes.echoes),
            journal::report(&session),
            journal::replay(&session, inboxes.replays),
            doors::announce(&session, inboxes.births),
            doors::publish_live_events(&session),
            doors::handle_commands(&session, inboxes.commands),
            extension.run(&session, inboxes.policy, inboxes.sites),
        )
    };
    tokio::select! {
        disconnect = &mut listening => return Some(disconnect),
        _ = work => {}
        () = integration.stop.requested() => {}
    }
    // After a clean disconnect the broker does not publish the last will, so publish the status here.
    let go_offline = async {
        session.retain([(session.topic("status"), "offline".into())]).await;
        session.client.disconnect().await;
        std::future::pending().await
    };
    let _ = timeout(DISCONNECT_TIMEOUT, async {
        tokio::select! { _ = listening => {}, () = go_offline => {} }
    })
    .await;
    None
}

/// Runs until the gateway stops.
pub(super) async fn run(integration: &Integration, config: &MqttConfig, extension: &impl Extension) {
    loop {
        let (why, wait) = match connect(integration, config, extension).await {
            None => return,
            Some(Disconnect::Refused(why) | Disconnect::WrongVersion(why)) => (why, RETRY_AFTER_REFUSAL),
            Some(Disconnect::Broken(why)) => (why, RETRY),
            Some(Disconnect::Silent) => (message!(broker_silent), RETRY),
        };
        integration.fail(why);
        if !integration.stop.pause(wait.mul_f64(0.5 + fastrand::f64())).await {
            return;
        }
    }
}
