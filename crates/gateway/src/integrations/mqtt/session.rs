//! What the tasks of one connection share: a way to send, and an inbox each.

use crate::config::MqttConfig;
use crate::integrations::integration::Integration;
use badgewire_messages::{Message, message};
use rumqttc::{
    AsyncClient, Publish, PublishNotice, PublishNoticeError, PublishOptions, QoS, SubscribeFilterInput,
};
use tokio::sync::mpsc::{Receiver, Sender, channel};
use tokio::time::Instant;

/// How many messages the broker may have on their way to us.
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
    /// Its topic after the site's name.
    pub rest: String,
    pub payload: hyper::body::Bytes,
    pub is_retained: bool,
    /// It left the broker no earlier than this. It is recent only where commands are taken.
    pub sent_after: Instant,
}

pub struct Inboxes<T = Receiver<Incoming>> {
    pub replays: T,
    pub births: T,
    pub commands: T,
    pub policy: T,
    pub sites: T,
}

impl Inboxes {
    pub fn new() -> (Inboxes<Sender<Incoming>>, Self) {
        let [a, b, c, d, e] = [256, 1, 16, 256, 2 * MAX_UNREAD_MESSAGES].map(channel);
        (
            Inboxes { replays: a.0, births: b.0, commands: c.0, policy: d.0, sites: e.0 },
            Self { replays: a.1, births: b.1, commands: c.1, policy: d.1, sites: e.1 },
        )
    }
}

impl Inboxes<Sender<Incoming>> {
    /// What finds its inbox full is dropped; whatever matters is asked for again.
    pub fn sort(&self, config: &MqttConfig, message: Publish, sent_after: Instant) {
        let topic = String::from_utf8_lossy(&message.topic);
        let ours = topic.strip_prefix(ROOT).and_then(|rest| rest.strip_prefix('/')?.split_once('/'));
        let (site, rest) = ours.unwrap_or_default();
        let inbox = match rest {
            _ if config.discovery_prefix.as_deref() == topic.strip_suffix("/status")
                && message.payload == "online" =>
            {
                &self.births
            }
            "replay" if site == config.site => &self.replays,
            _ if site == config.site && rest.ends_with("/unlock") => &self.commands,
            _ if config.follow.as_deref() == Some(site) => &self.policy,
            _ if config.is_head_office && site != config.site => &self.sites,
            _ => return,
        };
        let (payload, is_retained) = (message.payload.clone(), message.retain);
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
    pub client: AsyncClient,
}

/// A message on its way.
pub struct Sent(String, Result<PublishNotice, Message>);

impl Sent {
    /// Waits until the broker has acknowledged or refused the message.
    pub async fn acknowledged(self) -> Result<(), Message> {
        self.1?.wait_completion_async().await.map_err(|error| match error {
            PublishNoticeError::V5PubAck(reason) => {
                message!(broker_refuses_topic, topic = self.0, reason = format!("{reason:?}"))
            }
            error => message!(connection_failed, error),
        })
    }
}

impl Session<'_> {
    pub fn topic(&self, rest: &str) -> String {
        topic(&self.config.site, rest)
    }

    /// At QoS 1. Messages leave in the order of these calls.
    pub async fn send(&self, topic: String, payload: String, is_retained: bool) -> Sent {
        let options = PublishOptions::at_least_once().retain(is_retained);
        let notice = self.client.publish_tracked(&*topic, payload, options).await;
        Sent(topic, notice.map_err(|error| message!(connection_failed, error)))
    }

    /// Tells whether the broker took them all, and warns if not.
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

    /// A message that was sent as retained keeps that flag, and none of our own comes back.
    pub async fn subscribe(&self, filter: String, qos: QoS) {
        let input = SubscribeFilterInput::new(&*filter, qos).preserve_retain(true).no_local(true);
        if let Ok(notice) = self.client.subscribe_many_tracked([input]).await
            && notice.wait_completion_async().await.is_err()
        {
            self.integration.warn(Some(message!(broker_refuses_subscription, filter)));
        }
    }
}
