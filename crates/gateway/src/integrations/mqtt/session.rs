//! What the tasks of one connection share: the client for sending, and an inbox for each task.

use super::client::{Client, Notice, Received};
use crate::config::MqttConfig;
use crate::integrations::integration::Integration;
use badgewire_messages::{Message, message};
use rumqttc::QoS;
use tokio::sync::mpsc::{Receiver, Sender, channel};
use tokio::sync::watch;
use tokio::time::Instant;

/// The maximum number of unacknowledged messages that the broker may send to the gateway.
pub const MAX_UNREAD_MESSAGES: usize = 20_000;

pub const ROOT: &str = "badgewire";

pub fn topic(site: &str, rest: &str) -> String {
    format!("{ROOT}/{site}/{rest}")
}

pub fn json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

pub struct Incoming {
    pub site: String,
    /// The part of the topic after the site's name.
    pub rest: String,
    pub payload: hyper::body::Bytes,
    pub is_retained: bool,
    /// The message left the broker no earlier than this. The time is kept up to date only if a door takes commands.
    pub sent_after: Instant,
}

pub struct Inboxes<T = Receiver<Incoming>> {
    pub replays: T,
    /// Home Assistant's birth messages, which say that it has started.
    pub births: T,
    pub commands: T,
    pub policy: T,
    pub sites: T,
    /// The gateway's own test messages, which the broker has sent back.
    pub echoes: T,
}

impl Inboxes {
    pub fn new() -> (Inboxes<Sender<Incoming>>, Self) {
        let [a, b, c, d, e, f] = [256, 1, 16, 256, 2 * MAX_UNREAD_MESSAGES, 1].map(channel);
        (
            Inboxes { replays: a.0, births: b.0, commands: c.0, policy: d.0, sites: e.0, echoes: f.0 },
            Self { replays: a.1, births: b.1, commands: c.1, policy: d.1, sites: e.1, echoes: f.1 },
        )
    }
}

impl Inboxes<Sender<Incoming>> {
    /// Puts a message into the inbox for its topic. If that inbox is full, the message is dropped, and anything
    /// important is requested again.
    pub fn route(&self, config: &MqttConfig, message: Received, sent_after: Instant) {
        let topic = String::from_utf8_lossy(&message.topic);
        let ours = topic.strip_prefix(ROOT).and_then(|rest| rest.strip_prefix('/')?.split_once('/'));
        let (site, rest) = ours.unwrap_or_default();
        let inbox = match rest {
            _ if config.discovery_prefix.as_deref() == topic.strip_suffix("/status")
                && message.payload == "online" =>
            {
                &self.births
            }
            "echo" if site == config.site => &self.echoes,
            "replay" if site == config.site => &self.replays,
            _ if site == config.site && (rest.ends_with("/unlock") || rest.ends_with("/command")) => {
                &self.commands
            }
            _ if config.follow.as_deref() == Some(site) => &self.policy,
            _ if config.is_head_office && site != config.site => &self.sites,
            _ => return,
        };
        let (payload, is_retained) = (message.payload.clone(), message.is_retained);
        let _ = inbox.try_send(Incoming {
            site: site.into(),
            rest: rest.into(),
            payload,
            is_retained,
            sent_after,
        });
    }
}

pub struct Session<'a> {
    pub integration: &'a Integration,
    pub config: &'a MqttConfig,
    pub client: Client,
    /// All that the broker has sent before this time is delivered. The broker answers in order, so this is the time at
    /// which the last acknowledged unsubscribe request was sent.
    pub delivered_until: watch::Sender<Instant>,
}

/// A message that was sent and may not be acknowledged yet, with its topic.
pub struct Sent(String, Result<Notice, Message>);

impl Sent {
    /// Waits until the broker has acknowledged or refused the message.
    pub async fn acknowledged(self) -> Result<(), Message> {
        self.1?.acknowledged(&self.0).await
    }
}

impl Session<'_> {
    pub fn topic(&self, rest: &str) -> String {
        topic(&self.config.site, rest)
    }

    /// Publishes a message at QoS 1. Messages are sent in the order of the calls.
    pub async fn send(&self, topic: String, payload: String, is_retained: bool) -> Sent {
        let notice = self.client.publish(&topic, payload, is_retained).await;
        Sent(topic, notice)
    }

    /// Publishes retained messages, and returns whether the broker accepted them all. If not, it sets a warning.
    pub async fn retain(&self, messages: impl IntoIterator<Item = (String, String)>) -> bool {
        let (mut sent, mut are_taken) = (Vec::new(), true);
        for (topic, payload) in messages {
            sent.push(self.send(topic, payload, true).await);
        }
        for each in sent {
            if let Err(why) = each.acknowledged().await {
                self.integration.warn(Some(why));
                are_taken = false;
            }
        }
        are_taken
    }

    /// Returns whether the broker has accepted the subscription. If not, it sets a warning.
    pub async fn subscribe(&self, filter: String, qos: QoS) -> bool {
        let is_accepted = self.client.subscribe(&filter, qos).await;
        if !is_accepted {
            self.integration.warn(Some(message!(broker_refuses_subscription, filter)));
        }
        is_accepted
    }

    /// Sends a request that changes nothing. Its answer advances [`Session::delivered_until`].
    pub async fn probe(&self) {
        self.client.unsubscribe(self.topic("probe")).await;
    }
}
