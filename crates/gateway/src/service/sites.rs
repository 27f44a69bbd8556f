//! Connections to other systems, and at a head office its sites.

use super::Sites;
use crate::model::delivery::{
    self as state, DeliveryState, DoorNote, ForgottenAt, GatheredEntries, RemoteSite,
};
use crate::model::{Moment, Phase};
use crate::store::Write;
use badgewire_access::policy::Edition;
use badgewire_messages::{Error, Message, Result, fields, message, text};
use serde::Serialize;
use std::collections::HashMap;

/// The connection to the MQTT broker, to a webhook or to the mail server.
#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct Connection {
    /// `mqtt`, `webhook` or `email`.
    pub protocol: &'static str,
    /// It is present while the broker is connected.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mqtt_version: Option<state::MqttVersion>,
    pub name: String,
    /// The receiver has acknowledged all journal entries up to this `seq`.
    pub seq: u64,
    /// The number of entries after `seq`, including those that a webhook's filter will leave out.
    pub waiting: u64,
    /// Why no entries can be delivered.
    #[serde(flatten, with = "fields::trouble")]
    #[schema(value_type = fields::trouble::Trouble)]
    pub trouble: Option<Message>,
    pub failing_since: Option<Moment>,
    /// A problem that does not stop the delivery of entries.
    #[serde(flatten, with = "fields::warning")]
    #[schema(value_type = fields::warning::Warning)]
    pub warning: Option<Message>,
}

badgewire_messages::words! {
    /// Whether a site has applied head office's current people and rules.
    Following {
        Applied = "applied",
        /// The site has applied them, but one of its controllers is not up to date yet.
        Pending = "pending",
        Behind = "behind",
        /// The site does not follow this head office.
        No = "no",
    }
}

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct SiteView {
    pub name: String,
    /// It is null while head office is not connected to the broker.
    pub online: Option<bool>,
    /// When head office last saw the site come online or go offline.
    pub since: Option<Moment>,
    /// The version of Badgewire that the site runs.
    pub version: String,
    /// The site's doors, as it last reported them.
    pub doors: Vec<DoorNote>,
    /// The number of entries that head office has received from the site, including those that were pruned since.
    pub gathered: u64,
    /// The number of entries that the site has published and that head office has not received yet.
    pub missing: u64,
    pub following: Following,
    /// The doors whose controllers are not up to date.
    pub pending: Vec<String>,
    #[serde(flatten, with = "fields::warning")]
    #[schema(value_type = fields::warning::Warning)]
    pub warning: Option<Message>,
}

impl Sites<'_> {
    /// Takes over the sites that follow a head office with the same name but a different database. They will then
    /// accept this database's people and rules. Returns the names of those sites.
    pub fn claim_sites(&self, by: &str) -> Result<Vec<String>> {
        let config = self.site.config();
        let (mut origin, own_name) = (self.site.origin()?, config.mqtt.as_ref().map(|mqtt| &mqtt.site));
        let mut names = Vec::new();
        for (name, RemoteSite { about, .. }) in self.site.store.remote_sites()? {
            let is_claimed =
                |applied: &Edition| about.follows.as_ref() == own_name && applied.origin != origin.own;
            if let Some(applied) = about.applied.filter(is_claimed) {
                origin.replaces.insert(applied.origin);
                names.push(name);
            }
        }
        if !names.is_empty() {
            let entry = self.site.change_entry(by, message!(sites_claimed, names = text::short_list(&names)));
            self.site.commit(&[&entry.into(), &Write::state("", &origin)])?;
        }
        Ok(names)
    }

    pub fn connections(&self) -> Result<Vec<Connection>> {
        let (head, is_running) = (self.site.store.head()?.seq, self.services.is_gateway_running()?);
        let config = self.site.config();
        let broker = config.mqtt.iter().map(|mqtt| {
            let name = mqtt
                .broker
                .as_ref()
                .map_or(String::new(), |broker| format!("{}:{}", broker.host, broker.port));
            ("mqtt", name, state::BROKER_KEY.into(), 0)
        });
        let webhooks = config
            .webhooks
            .iter()
            .map(|hook| ("webhook", hook.name.clone(), state::webhook_key(&hook.name), head));
        let email = config
            .email
            .iter()
            .map(|email| ("email", format!("{}:{}", email.host, email.port), state::EMAIL_KEY.into(), head));
        let view = |(protocol, name, key, start): (_, _, String, _)| {
            let DeliveryState { seq, failure, failing_since, warning, mqtt_version } =
                self.site.store.state(&key)?;
            let (seq, (trouble, since)) =
                (seq.unwrap_or(start), failure.zip(failing_since).filter(|_| is_running).unzip());
            let (failing_since, warning) =
                (since.map(|at| Moment::new(at, &config.zone)), warning.filter(|_| is_running));
            Ok(Connection {
                protocol,
                mqtt_version: mqtt_version.filter(|_| is_running && trouble.is_none()),
                name,
                seq,
                waiting: head.saturating_sub(seq),
                trouble,
                failing_since,
                warning,
            })
        };
        broker.chain(webhooks).chain(email).map(view).collect()
    }

    /// Returns the sites, sorted by name. The list is empty unless this is a head office.
    pub fn list(&self) -> Result<Vec<SiteView>> {
        let config = self.site.config();
        let Some(own_name) = config.mqtt.as_ref().filter(|mqtt| mqtt.is_head_office).map(|mqtt| &mqtt.site)
        else {
            return Ok(Vec::new());
        };
        let (edition, gathered) =
            (self.site.edition()?.1, HashMap::<_, GatheredEntries>::from_iter(self.site.store.states()?));
        let is_connected = self.services.is_gateway_running()?
            && self.site.store.state::<DeliveryState>(state::BROKER_KEY)?.failure.is_none();
        let view = |(name, RemoteSite { about, is_online, since }): (String, RemoteSite)| {
            let gathered = gathered.get(&name).cloned().unwrap_or_default();
            let have =
                gathered.have.values().flat_map(|have| have.iter()).map(|range| range.end - range.start);
            SiteView {
                online: is_connected.then_some(is_online),
                since: since.map(|at| Moment::new(at, &self.site.config().zone)),
                gathered: have.fold(0, u64::saturating_add),
                missing: gathered
                    .gaps()
                    .iter()
                    .map(|gap| gap.last - gap.first + 1)
                    .fold(0, u64::saturating_add),
                following: match about.applied.unwrap_or_default() {
                    _ if about.follows.as_ref() != Some(own_name) => Following::No,
                    applied if applied != edition && edition.revision.max(applied.revision) > 0 => {
                        Following::Behind
                    }
                    _ if about.pending.is_empty() => Following::Applied,
                    _ => Following::Pending,
                },
                name,
                version: about.version,
                doors: about.doors,
                pending: about.pending,
                warning: about.warning,
            }
        };
        Ok(self.site.store.remote_sites()?.into_iter().map(view).collect())
    }

    /// Stops listing a site that is gone, until it comes online again. Its entries stay.
    pub fn forget_site(&self, by: &str, name: &str) -> Result<()> {
        let remote_sites = self.site.store.remote_sites()?;
        let remote_site = remote_sites.iter().find(|remote_site| remote_site.0 == name);
        let remote_site = remote_site.ok_or_else(|| {
            Error::no_such(
                message!(no_such_site, name = text::shorten(name)),
                remote_sites.iter().map(|remote_site| &*remote_site.0),
            )
        })?;
        if remote_site.1.is_online && self.services.is_gateway_running()? {
            return Err(Error::conflict(message!(site_still_online, name)));
        }
        let entry = self.site.change_entry(by, message!(site_forgotten, name));
        self.site.commit(&[
            &entry.into(),
            &Write::state(name, &ForgottenAt(Some(self.site.now()))),
            &Write::RemoteDoorsChanged,
        ])
    }

    /// At a head office, returns the following sites, or their doors, at which the latest change is not in force yet.
    pub(super) fn sites_behind(&self) -> Result<Vec<String>> {
        let behind = |site: SiteView| match site.following {
            Following::Behind => vec![format!("site {}", site.name)],
            Following::Pending => site.pending.iter().map(|door| format!("{}/{door}", site.name)).collect(),
            Following::Applied | Following::No => Vec::new(),
        };
        Ok(self.list()?.into_iter().flat_map(behind).collect())
    }

    /// Returns the doors whose controllers are not up to date, and at a head office the sites that are not.
    pub fn doors_behind(&self) -> Result<Vec<String>> {
        let mut all = self.services.controllers().progress()?;
        all.retain(|(_, progress, is_settled)| !is_settled || progress.phase != Phase::InStep);
        let doors = all.iter().flat_map(|each| each.0.channels()).map(|(_, door)| door.name.clone());
        Ok(doors.chain(self.sites_behind()?).collect())
    }
}
