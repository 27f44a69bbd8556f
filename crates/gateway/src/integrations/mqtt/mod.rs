//! The connection to the broker. `docs/mqtt.md` lists the topics.
//!
//! Every connection is a clean session, and its tasks end with it. All lasting state is in the database, so if the
//! broker loses its data, the only cost is a delay.

mod discovery;
mod doors;
pub(crate) mod journal;
pub(crate) mod session;

use super::integration::Integration;
use super::tls;
use crate::config::{Broker, MqttConfig};
use badgewire_messages::{Message, message};
use rumqttc::{
    AsyncClient, ConnectReturnCode, ConnectionError, DisconnectReasonCode, Event, EventLoop, LastWill,
    MqttOptions, NetworkOptions, Outgoing, Packet, Publish, QoS, StateError, TlsConfiguration, Transport,
};
use session::{Inboxes, Incoming, Session};
use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;
use tokio::sync::mpsc::Receiver;
use tokio::time::{Instant, timeout};

/// The keep-alive time in seconds. It is short, so that a site soon notices a lost connection.
const KEEP_ALIVE: u16 = 3;
const RETRY: Duration = Duration::from_millis(500);
/// Trying again at once would not help, and would fill the broker's log.
const RETRY_AFTER_REFUSAL: Duration = Duration::from_secs(5);
const DISCONNECT_TIMEOUT: Duration = Duration::from_secs(2);
const MAX_BYTES: u32 = 64 << 20;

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

/// Why a connection ended, and how long to wait before connecting again.
type Disconnect = (Message, Duration);

fn describe_disconnect(error: ConnectionError) -> Disconnect {
    use ConnectReturnCode::*;
    let refusal = match error {
        ConnectionError::ConnectionRefused(BadUserNamePassword | NotAuthorized) => {
            message!(broker_refuses_login)
        }
        ConnectionError::ConnectionRefused(code) => {
            message!(broker_refuses_connection, reason = format!("{code:?}"))
        }
        ConnectionError::MqttState(StateError::ServerDisconnect {
            reason_code: DisconnectReasonCode::SessionTakenOver,
            ..
        }) => message!(site_name_in_use),
        ConnectionError::Timeout(_) | ConnectionError::MqttState(StateError::AwaitPingResp) => {
            return (message!(broker_silent), RETRY);
        }
        error => return (tls::cause(&error), RETRY),
    };
    (refusal, RETRY_AFTER_REFUSAL)
}

fn options(config: &MqttConfig) -> Result<MqttOptions, Message> {
    let Broker { host, port, is_tls } = config.broker.clone()?;
    let mut options =
        MqttOptions::new(format!("badgewire-{}", config.site), rumqttc::Broker::tcp(host, port));
    let mut network = NetworkOptions::new();
    network.set_tcp_nodelay(true);
    let will = LastWill::new(session::topic(&config.site, "status"), "offline", QoS::AtLeastOnce, true, None);
    options.set_network_options(network).set_keep_alive(KEEP_ALIVE).set_clean_start(true).set_last_will(will);
    options
        .set_max_packet_size(Some(MAX_BYTES))
        .set_receive_maximum(Some(session::MAX_UNREAD_MESSAGES as u16));
    options.set_max_request_batch(64);
    match (&config.username, &config.password) {
        (Some(name), Some(password)) => options.set_credentials(name, password.0.clone()),
        (Some(name), None) => options.set_username(name),
        (None, Some(password)) => options.set_password(password.0.clone()),
        (None, None) => &mut options,
    };
    if is_tls {
        let tls = tls::config(config.ca.as_deref()).map_err(|error| error.in_full())?;
        options.set_transport(Transport::tls_with_config(TlsConfiguration::Rustls(Arc::new(tls))));
    }
    Ok(options)
}

/// Drives the connection, and passes each incoming message to `deliver`. It waits for nothing but the connection.
///
/// `deliver` also gets the earliest time at which the message can have left the broker. The broker answers in order, so
/// that is the time at which the last acknowledged unsubscribe request was sent.
async fn listen(
    events: &mut EventLoop,
    keep_alive: Duration,
    deliver: impl Fn(Publish, Instant),
) -> Disconnect {
    let (mut last_packet_at, mut sent_after, mut probe_times) =
        (Instant::now(), Instant::now(), VecDeque::new());
    loop {
        match tokio::time::timeout_at(last_packet_at + 4 * keep_alive, events.poll()).await {
            Ok(Ok(Event::Incoming(packet))) => {
                last_packet_at = Instant::now();
                match packet {
                    Packet::Publish(message) => deliver(message, sent_after),
                    Packet::UnsubAck(_) => sent_after = probe_times.pop_front().unwrap_or(sent_after),
                    _ => {}
                }
            }
            Ok(Ok(Event::Outgoing(Outgoing::Unsubscribe(_)))) => probe_times.push_back(Instant::now()),
            Ok(Ok(_)) => {}
            Ok(Err(error)) => return describe_disconnect(error),
            Err(_) => return (message!(broker_silent), RETRY),
        }
    }
}

/// Runs one connection until it ends. Returns `None` if the gateway is stopping.
async fn connect(
    integration: &Integration,
    config: &MqttConfig,
    options: MqttOptions,
    extension: &impl Extension,
) -> Option<Disconnect> {
    let (client, mut events) = AsyncClient::builder(options).capacity(256).build();
    let first =
        tokio::select! { first = events.poll() => first, () = integration.stop.requested() => return None };
    let keep_alive = match first {
        Ok(Event::Incoming(Packet::ConnAck(ack))) => ack.properties.and_then(|all| all.server_keep_alive),
        Ok(_) => None,
        Err(error) => return Some(describe_disconnect(error)),
    };
    let keep_alive =
        Duration::from_secs(keep_alive.filter(|&seconds| seconds > 0).unwrap_or(KEEP_ALIVE).into());
    integration.warn(None);
    let (session, (senders, inboxes)) = (Session { integration, config, client }, Inboxes::new());
    let mut listening = std::pin::pin!(
        listen(&mut events, keep_alive, |message, sent_after| senders.route(config, message, sent_after))
    );
    let work = async {
        tokio::join!(
            journal::publish(&session),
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
        let _ = session.client.disconnect_now().await;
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
        let disconnect = match options(config) {
            Ok(options) => connect(integration, config, options, extension).await,
            Err(why) => Some((why, RETRY_AFTER_REFUSAL)),
        };
        let Some((why, wait)) = disconnect else { return };
        integration.fail(why);
        if !integration.stop.pause(wait.mul_f64(0.5 + fastrand::f64())).await {
            return;
        }
    }
}
