//! Replication between a head office and its sites, over MQTT.

mod digests;
mod gather;
mod policy;

use crate::integrations::mqtt::Extension;
use crate::integrations::mqtt::session::{Incoming, Session};
use std::sync::{Arc, Mutex};
use tokio::sync::mpsc::Receiver;

/// The state of the replication that is kept between connections.
#[derive(Default)]
pub(crate) struct Replication {
    cache: gather::SiteCache,
    /// The pages that this site has of its head office.
    own_pages: Arc<Mutex<digests::PageDigests>>,
}

impl Extension for Replication {
    async fn run(
        &self,
        session: &Session<'_>,
        from_head_office: Receiver<Incoming>,
        from_sites: Receiver<Incoming>,
    ) {
        tokio::join!(
            policy::publish(session),
            policy::follow(session, &self.own_pages, from_head_office),
            gather::run(session, &self.cache, from_sites)
        );
    }
}
