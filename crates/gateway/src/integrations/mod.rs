//! What leaves the gateway for other systems: MQTT and webhooks.
//!
//! Each reads the journal from a cursor of its own, on a thread that the doors never wait for.

mod integration;
pub(crate) mod mqtt;
mod tls;
mod webhook;

use crate::config::Config;
use crate::live::LiveState;
use crate::model::delivery;
use crate::service::Services;
use badgewire_messages::{Error, Result};
use integration::Integration;
use std::sync::Arc;

/// The database blocks, so it is asked on another thread.
pub(crate) async fn blocking<T: Send + 'static>(
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    tokio::task::spawn_blocking(work).await.map_err(|error| Error::unavailable(error.to_string()))?
}

/// Checks that the certificates of a site file can be used.
pub fn check(config: &Config) -> Result<()> {
    let all = config.mqtt.iter().map(|mqtt| &mqtt.ca).chain(config.webhooks.iter().map(|hook| &hook.ca));
    all.flatten().try_for_each(|ca| tls::config(Some(ca)).map(drop))
}

pub(crate) struct Integrations {
    mqtt: Option<Integration>,
    webhooks: Vec<Integration>,
}

impl Integrations {
    /// None if there is nothing to do. A new webhook starts with the next entry, and a broker with the first.
    pub fn new(live: &Arc<LiveState>, services: &Arc<Services>) -> Result<Option<Self>> {
        let (config, seq) = (&live.site.config, live.site.store.head()?.seq);
        if !live.mode.is_server() || config.mqtt.is_none() && config.webhooks.is_empty() {
            return Ok(None);
        }
        let webhook = |hook: &crate::config::WebhookConfig| {
            Integration::new(live, services, delivery::webhook_key(&hook.name), seq)
        };
        Ok(Some(Self {
            mqtt: config
                .mqtt
                .as_ref()
                .map(|_| Integration::new(live, services, delivery::BROKER.into(), 0))
                .transpose()?,
            webhooks: config.webhooks.iter().map(webhook).collect::<Result<_>>()?,
        }))
    }

    /// Runs until the gateway stops.
    pub async fn run(self, live: Arc<LiveState>, extension: impl mqtt::Extension) {
        let config = &live.site.config;
        let mqtt = async {
            if let Some((integration, config)) = self.mqtt.as_ref().zip(config.mqtt.as_ref()) {
                integration.saving(mqtt::run(integration, config, &extension)).await;
            }
        };
        let webhooks = self.webhooks.iter().zip(&config.webhooks).map(|(integration, config)| {
            integration.saving(async {
                tokio::select! { () = webhook::run(integration, config) => {}, () = integration.live.stopped() => {} }
            })
        });
        tokio::join!(mqtt, futures_util::future::join_all(webhooks));
    }
}
