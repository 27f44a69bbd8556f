//! Sends the journal to other systems, over MQTT and webhooks, and sends alarms to people by e-mail.
//!
//! Each integration reads the journal from its own cursor. They run on a separate thread, so the doors never wait for
//! them.

pub(crate) mod email;
mod integration;
pub(crate) mod mqtt;
mod tls;
mod webhook;

use crate::config::Config;
use crate::live::LiveState;
use crate::model::delivery;
use crate::service::Services;
use crate::signal::Stop;
use badgewire_messages::{Error, Result};
use futures_util::future::join_all;
use integration::Integration;
use std::sync::Arc;
use std::time::Duration;

/// Runs a database call on another thread, because it blocks.
pub(crate) async fn blocking<T: Send + 'static>(
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    tokio::task::spawn_blocking(work).await.map_err(Error::internal)?
}

/// Checks that the certificates of a site file can be used.
pub fn check(config: &Config) -> Result<()> {
    let all = config.mqtt.iter().map(|mqtt| &mqtt.ca).chain(config.webhooks.iter().map(|hook| &hook.ca));
    all.chain(config.email.iter().map(|email| &email.ca))
        .flatten()
        .try_for_each(|ca| tls::config(Some(ca)).map(drop))
}

/// The integrations of one version of the site file.
pub(crate) struct Integrations {
    live: Arc<LiveState>,
    services: Arc<Services>,
    config: Arc<Config>,
    stop: Arc<Stop>,
    mqtt: Option<Integration>,
    webhooks: Vec<Integration>,
    email: Option<Integration>,
}

impl Integrations {
    /// A new broker starts with the first entry, and the others with the next.
    pub fn new(live: &Arc<LiveState>, services: &Arc<Services>) -> Result<Self> {
        let (config, seq, stop) = (live.site.config(), live.site.store.head()?.seq, Arc::default());
        let new = |name, start| Integration::new(live, services, &stop, name, start);
        Ok(Self {
            mqtt: config.mqtt.as_ref().map(|_| new(delivery::BROKER_KEY.into(), 0)).transpose()?,
            webhooks: config
                .webhooks
                .iter()
                .map(|hook| new(delivery::webhook_key(&hook.name), seq))
                .collect::<Result<_>>()?,
            email: config.email.as_ref().map(|_| new(delivery::EMAIL_KEY.into(), seq)).transpose()?,
            live: live.clone(),
            services: services.clone(),
            config,
            stop,
        })
    }

    /// Whether the site file has changed in a way that affects the integrations. That includes the doors, because they
    /// are published to the broker.
    fn are_outdated(&self) -> bool {
        let (old, new) = (&self.config, self.live.site.config());
        old.mqtt != new.mqtt
            || old.email != new.email
            || old.webhooks != new.webhooks
            || old.mqtt.is_some() && old.doors != new.doors
    }

    async fn run_until_outdated(&self, extension: &impl mqtt::Extension) {
        let mqtt = async {
            if let Some((integration, config)) = self.mqtt.as_ref().zip(self.config.mqtt.as_ref()) {
                integration.run_and_save(mqtt::run(integration, config, extension)).await;
            }
        };
        let webhooks = self.webhooks.iter().zip(&self.config.webhooks).map(|(integration, config)| {
            integration.run_and_save(async {
                tokio::select! { () = webhook::run(integration, config) => {}, () = self.stop.requested() => {} }
            })
        });
        let email = self.email.iter().zip(&self.config.email).map(|(integration, config)| {
            integration.run_and_save(async {
                tokio::select! { () = email::run(integration, config) => {}, () = self.stop.requested() => {} }
            })
        });
        let watch = async {
            let mut changes = self.live.site.config_changes();
            while !self.live.stop.is_requested() && !self.are_outdated() {
                tokio::select! { () = changes.changed() => {}, () = self.live.stop.requested() => {} }
            }
            self.stop.request();
        };
        tokio::join!(mqtt, join_all(webhooks), join_all(email), watch);
    }

    /// Runs until the gateway stops. After a change to the site file, each integration restarts from its stored cursor.
    pub async fn run(mut self, extension: impl mqtt::Extension) {
        self.run_until_outdated(&extension).await;
        while !self.live.stop.is_requested() {
            match Self::new(&self.live, &self.services) {
                Ok(next) => {
                    self = next;
                    self.run_until_outdated(&extension).await;
                }
                // The watcher reports a database that cannot be read.
                Err(_) => _ = self.live.stop.pause(Duration::from_secs(1)).await,
            }
        }
    }
}
