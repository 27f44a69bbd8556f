//! A head office and its sites, over the connection to the broker.

mod gather;
mod policy;

use crate::integrations::mqtt::Extension;
use crate::integrations::mqtt::session::{Incoming, Session};
use tokio::sync::mpsc::Receiver;

/// What outlasts a connection.
#[derive(Default)]
pub(crate) struct Replication {
    cache: gather::SiteCache,
}

impl Extension for Replication {
    async fn run(
        &self,
        session: &Session<'_>,
        from_head_office: Receiver<Incoming>,
        from_sites: Receiver<Incoming>,
    ) {
        tokio::join!(
            policy::lead(session),
            policy::follow(session, from_head_office),
            gather::run(session, &self.cache, from_sites)
        );
    }
}
