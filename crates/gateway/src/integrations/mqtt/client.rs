//! One interface to the clients for MQTT 5 and MQTT 3.1.1, which are separate crates.

use super::session;
use crate::config::{Broker, MqttConfig};
use crate::integrations::tls;
use crate::model::delivery::MqttVersion;
use badgewire_messages::{Message, message};
use hyper::body::Bytes;
use rumqttc::{self as v5, NetworkOptions, QoS, TlsConfiguration};
use rumqttc_v4 as v4;
use std::sync::Arc;
use std::time::Duration;

/// The keep-alive time in seconds. It is short, so that a site soon notices a lost connection.
const KEEP_ALIVE: u16 = 3;
const MAX_BYTES: u32 = 64 << 20;
/// The maximum number of unacknowledged messages that the gateway sends with MQTT 5. The client sets memory aside for
/// each one at every attempt to connect, and looks through them all at every send.
const MAX_IN_FLIGHT: u16 = 500;

/// A value from either crate.
pub enum Versioned<New, Old> {
    V5(New),
    V3(Old),
}
use Versioned::{V3, V5};

/// Runs the same code for either version. In that code, `$api` names the version's crate.
macro_rules! either {
    ($value:expr, $inner:ident $(, $api:ident)? => $code:expr) => {
        match $value {
            V5($inner) => { $(use rumqttc as $api;)? $code }
            V3($inner) => { $(use rumqttc_v4 as $api;)? $code }
        }
    };
}

pub type Client = Versioned<v5::AsyncClient, v4::AsyncClient>;
pub type Events = Versioned<Box<v5::EventLoop>, Box<v4::EventLoop>>;
pub type Notice = Versioned<v5::PublishNotice, v4::PublishNotice>;

pub struct Received {
    pub topic: Bytes,
    pub payload: Bytes,
    /// MQTT 3.1.1 sets this only on the messages that it sends in answer to a subscription.
    pub is_retained: bool,
}

pub enum Activity {
    Received(Received),
    UnsubscribeSent,
    UnsubscribeAcknowledged,
    OtherPacketReceived,
    OtherPacketSent,
}

/// Why a connection has ended, or was never made.
pub enum Disconnect {
    /// Trying again at once would not help.
    Refused(Message),
    /// The broker has refused the version of MQTT.
    WrongVersion(Message),
    /// The broker has closed the connection, or has sent something that cannot be read.
    Broken(Message),
    Silent,
}

impl From<v5::ConnectionError> for Disconnect {
    fn from(error: v5::ConnectionError) -> Self {
        use v5::{ConnectReturnCode::*, ConnectionError::*, StateError};
        match error {
            ConnectionRefused(BadUserNamePassword | NotAuthorized) => {
                Self::Refused(message!(broker_refuses_login))
            }
            ConnectionRefused(code) => {
                let why = message!(broker_refuses_connection, reason = format!("{code:?}"));
                match code {
                    RefusedProtocolVersion | UnsupportedProtocolVersion => Self::WrongVersion(why),
                    _ => Self::Refused(why),
                }
            }
            MqttState(StateError::ServerDisconnect {
                reason_code: v5::DisconnectReasonCode::SessionTakenOver,
                ..
            }) => Self::Refused(message!(site_name_in_use)),
            Timeout(_) | MqttState(StateError::AwaitPingResp) => Self::Silent,
            error => Self::Broken(tls::cause(&error)),
        }
    }
}

impl From<v4::ConnectionError> for Disconnect {
    fn from(error: v4::ConnectionError) -> Self {
        use v4::{ConnectReturnCode::*, ConnectionError::*, StateError};
        match error {
            ConnectionRefused(BadUserNamePassword | NotAuthorized) => {
                Self::Refused(message!(broker_refuses_login))
            }
            ConnectionRefused(code) => {
                Self::Refused(message!(broker_refuses_connection, reason = format!("{code:?}")))
            }
            NetworkTimeout | FlushTimeout | MqttState(StateError::AwaitPingResp) => Self::Silent,
            error => Self::Broken(tls::cause(&error)),
        }
    }
}

pub struct Connection {
    pub client: Client,
    pub events: Events,
    pub keep_alive: Duration,
}

/// Makes the options that both crates spell alike.
macro_rules! options {
    ($api:ident, $config:ident) => {{
        let Broker { host, port, is_tls } = $config.broker.clone().map_err(Disconnect::Refused)?;
        let mut options =
            $api::MqttOptions::new(format!("badgewire-{}", $config.site), $api::Broker::tcp(host, port));
        options.set_keep_alive(KEEP_ALIVE).set_max_request_batch(64);
        match (&$config.username, &$config.password) {
            (Some(name), Some(password)) => options.set_credentials(name, password.0.clone()),
            (Some(name), None) => options.set_username(name),
            (None, _) => &mut options,
        };
        if is_tls {
            let tls =
                tls::config($config.ca.as_deref()).map_err(|error| Disconnect::Refused(error.in_full()))?;
            options.set_transport($api::Transport::tls_with_config(TlsConfiguration::Rustls(Arc::new(tls))));
        }
        options
    }};
}

fn network_options() -> NetworkOptions {
    let mut network = NetworkOptions::new();
    network.set_tcp_nodelay(true);
    network
}

impl Connection {
    async fn open_v5(config: &MqttConfig) -> Result<Self, Disconnect> {
        let (mut options, status) = (options!(v5, config), session::topic(&config.site, "status"));
        options.set_network_options(network_options()).set_clean_start(true);
        options.set_last_will(v5::LastWill::new(status, "offline", QoS::AtLeastOnce, true, None));
        options
            .set_max_packet_size(Some(MAX_BYTES))
            .set_outgoing_inflight_upper_limit(MAX_IN_FLIGHT)
            .set_receive_maximum(Some(session::MAX_UNREAD_MESSAGES as u16));
        if let (None, Some(password)) = (&config.username, &config.password) {
            options.set_password(password.0.clone());
        }
        let (client, mut events) = v5::AsyncClient::builder(options).capacity(256).build();
        let seconds = match events.poll().await? {
            v5::Event::Incoming(v5::Packet::ConnAck(ack)) => {
                ack.properties.and_then(|all| all.server_keep_alive)
            }
            _ => None,
        };
        let keep_alive =
            Duration::from_secs(seconds.filter(|&seconds| seconds > 0).unwrap_or(KEEP_ALIVE).into());
        Ok(Self { client: V5(client), events: V5(events.into()), keep_alive })
    }

    async fn open_v3(config: &MqttConfig, has_will: bool) -> Result<Self, Disconnect> {
        let (mut options, status) = (options!(v4, config), session::topic(&config.site, "status"));
        options.set_clean_session(true).set_max_packet_size(MAX_BYTES as usize, MAX_BYTES as usize);
        if has_will {
            options.set_last_will(v4::LastWill::new(status, "offline", QoS::AtLeastOnce, true));
        }
        // This version allows no password without a user name.
        if let (None, Some(password)) = (&config.username, &config.password) {
            options.set_credentials("", password.0.clone());
        }
        let (client, mut events) = v4::AsyncClient::builder(options).capacity(256).build();
        events.set_network_options(network_options());
        events.poll().await?;
        Ok(Self {
            client: V3(client),
            events: V3(events.into()),
            keep_alive: Duration::from_secs(KEEP_ALIVE.into()),
        })
    }

    /// Connects with MQTT 5, or with 3.1.1 if the broker does not take version 5.
    pub async fn open(config: &MqttConfig) -> Result<Self, Disconnect> {
        match Self::open_v5(config).await {
            Err(Disconnect::WrongVersion(_)) => {}
            // An old broker may just close the connection, but so may a new one that is starting. So version 5 gets
            // another try once the broker is known to be up.
            Err(Disconnect::Broken(_)) => {
                drop(Self::open_v3(config, false).await?);
                match Self::open_v5(config).await {
                    Err(Disconnect::WrongVersion(_) | Disconnect::Broken(_)) => {}
                    other => return other,
                }
            }
            other => return other,
        }
        Self::open_v3(config, true).await
    }
}

impl Events {
    /// Drives the connection until something happens.
    pub async fn poll(&mut self) -> Result<Activity, Disconnect> {
        either!(self, events, api => Ok(match events.poll().await? {
            api::Event::Incoming(api::Packet::Publish(message)) => Activity::Received(Received {
                topic: message.topic,
                payload: message.payload,
                is_retained: message.retain,
            }),
            api::Event::Incoming(api::Packet::UnsubAck(_)) => Activity::UnsubscribeAcknowledged,
            api::Event::Incoming(_) => Activity::OtherPacketReceived,
            api::Event::Outgoing(api::Outgoing::Unsubscribe(_)) => Activity::UnsubscribeSent,
            _ => Activity::OtherPacketSent,
        }))
    }
}

fn failed(error: impl std::fmt::Display) -> Message {
    message!(connection_failed, error = error.to_string())
}

impl Notice {
    /// Waits until the broker has acknowledged or refused the message. MQTT 3.1.1 has no way to refuse one.
    pub async fn acknowledged(self, topic: &str) -> Result<(), Message> {
        match self {
            V5(notice) => notice.wait_completion_async().await.map_err(|error| match error {
                v5::PublishNoticeError::V5PubAck(reason) => {
                    message!(broker_refuses_topic, topic, reason = format!("{reason:?}"))
                }
                error => failed(error),
            }),
            V3(notice) => notice.wait_completion_async().await.map_err(failed),
        }
    }
}

impl Client {
    pub fn version(&self) -> MqttVersion {
        match self {
            V5(_) => MqttVersion::V5,
            V3(_) => MqttVersion::V3,
        }
    }

    /// Queues a message at QoS 1.
    pub async fn publish(&self, topic: &str, payload: String, is_retained: bool) -> Result<Notice, Message> {
        match self {
            V5(client) => {
                let options = v5::PublishOptions::at_least_once().retain(is_retained);
                client.publish_tracked(topic, payload, options).await.map(V5).map_err(failed)
            }
            V3(client) => {
                let options = v4::PublishOptions::at_least_once().retain(is_retained);
                client.publish_tracked(topic, payload, options).await.map(V3).map_err(failed)
            }
        }
    }

    /// Queues a message at QoS 0, unless the queue is full. Only MQTT 5 can tell the broker when it expires.
    pub fn publish_live(&self, topic: String, payload: String, expiry_seconds: u32) {
        match self {
            V5(client) => {
                let expiry = v5::PublishProperties {
                    message_expiry_interval: Some(expiry_seconds),
                    ..Default::default()
                };
                let _ =
                    client.try_publish(topic, payload, v5::PublishOptions::at_most_once().properties(expiry));
            }
            V3(client) => _ = client.try_publish(topic, payload, v4::PublishOptions::at_most_once()),
        }
    }

    /// Returns whether the broker has accepted the subscription. With MQTT 5, retained messages keep their retain flag,
    /// and the gateway does not receive its own messages.
    pub async fn subscribe(&self, filter: &str, qos: QoS) -> bool {
        match self {
            V5(client) => {
                let input = v5::SubscribeFilterInput::new(filter, qos).preserve_retain(true).no_local(true);
                let Ok(notice) = client.subscribe_many_tracked([input]).await else { return false };
                notice.wait_completion_async().await.is_ok()
            }
            V3(client) => {
                let Ok(notice) = client.subscribe_tracked(filter, qos).await else { return false };
                notice.wait_completion_async().await.is_ok()
            }
        }
    }

    pub async fn unsubscribe(&self, filter: String) {
        either!(self, client => _ = client.unsubscribe(filter).await)
    }

    pub async fn disconnect(&self) {
        either!(self, client => _ = client.disconnect_now().await)
    }
}
