//! What leaves the gateway for other systems: MQTT and webhooks.
//!
//! Each reads the journal from a cursor of its own, on a thread that the doors never wait for.

pub(crate) mod mqtt;
mod outlet;
mod tls;
mod webhook;

use crate::config::Config;
use crate::live::Hub;
use crate::model::delivery;
use crate::service::Services;
use badgewire_messages::{Error, Result};
use outlet::Outlet;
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

pub(crate) struct Outlets {
    mqtt: Option<Outlet>,
    webhooks: Vec<Outlet>,
}

impl Outlets {
    /// None if there is nothing to do. A new webhook starts with the next entry, and a broker with the first.
    pub fn new(hub: &Arc<Hub>, services: &Arc<Services>) -> Result<Option<Self>> {
        let (config, seq) = (&hub.site.config, hub.site.store.head()?.seq);
        if !hub.mode.is_server() || config.mqtt.is_none() && config.webhooks.is_empty() {
            return Ok(None);
        }
        let webhook = |hook: &crate::config::WebhookConfig| {
            Outlet::new(hub, services, delivery::webhook_key(&hook.name), seq)
        };
        Ok(Some(Self {
            mqtt: config
                .mqtt
                .as_ref()
                .map(|_| Outlet::new(hub, services, delivery::BROKER.into(), 0))
                .transpose()?,
            webhooks: config.webhooks.iter().map(webhook).collect::<Result<_>>()?,
        }))
    }

    /// Runs until the gateway stops.
    pub async fn run(self, hub: Arc<Hub>, extension: impl mqtt::Extension) {
        let config = &hub.site.config;
        let mqtt = async {
            if let Some((outlet, config)) = self.mqtt.as_ref().zip(config.mqtt.as_ref()) {
                outlet.saving(mqtt::run(outlet, config, &extension)).await;
            }
        };
        let webhooks = self.webhooks.iter().zip(&config.webhooks).map(|(outlet, config)| {
            outlet.saving(async {
                tokio::select! { () = webhook::run(outlet, config) => {}, () = outlet.hub.stopped() => {} }
            })
        });
        tokio::join!(mqtt, futures_util::future::join_all(webhooks));
    }
}
