//! Connections to other systems, and at a head office its sites.

use super::Sites;
use crate::model::delivery::{self as state, Delivery, DoorNote, Forgotten, Gathered, Member};
use crate::model::{Moment, Phase};
use crate::store::Write;
use badgewire_access::policy::Edition;
use badgewire_messages::{Error, Message, Result, fields, message, text};
use serde::Serialize;
use std::collections::HashMap;

/// The broker, or a webhook.
#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct Connection {
    /// `mqtt` or `webhook`.
    pub protocol: &'static str,
    pub name: String,
    /// All entries up to this one have been acknowledged.
    pub seq: u64,
    /// The entries beyond that, also those that a webhook's filter will leave out.
    pub waiting: u64,
    /// Why nothing gets through.
    #[serde(flatten, with = "fields::trouble")]
    #[schema(value_type = fields::trouble::Trouble)]
    pub trouble: Option<Message>,
    pub failing_since: Option<Moment>,
    /// What else does not work.
    #[serde(flatten, with = "fields::warning")]
    #[schema(value_type = fields::warning::Warning)]
    pub warning: Option<Message>,
}

badgewire_messages::words! {
    /// Whether a site has head office's people and rules as they are now.
    Following {
        Applied = "applied",
        /// It has them, but a controller there does not yet.
        Pending = "pending",
        Behind = "behind",
        /// It keeps its own.
        No = "no",
    }
}

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct SiteView {
    pub name: String,
    /// Null while head office cannot hear the broker.
    pub online: Option<bool>,
    /// When that was last seen to change.
    pub since: Option<Moment>,
    /// Its release of Badgewire.
    pub version: String,
    /// As it last reported them.
    pub doors: Vec<DoorNote>,
    /// Its entries that have come, also those that were pruned since.
    pub gathered: u64,
    /// Those that it has published and that have not come yet.
    pub missing: u64,
    pub following: Following,
    /// The doors whose controllers are not up to date.
    pub pending: Vec<String>,
    #[serde(flatten, with = "fields::warning")]
    #[schema(value_type = fields::warning::Warning)]
    pub warning: Option<Message>,
}

impl Sites<'_> {
    /// Has the sites that follow another database of this name take this one's people and rules instead.
    /// Gives their names.
    pub fn claim_sites(&self, by: &str) -> Result<Vec<String>> {
        let config = self.site.config();
        let (mut origin, own_name) = (self.site.origin()?, config.mqtt.as_ref().map(|mqtt| &mqtt.site));
        let mut names = Vec::new();
        for (name, Member { about, .. }) in self.site.store.members()? {
            let is_claimed =
                |applied: &Edition| about.follows.as_ref() == own_name && applied.origin != origin.own;
            if let Some(applied) = about.applied.filter(is_claimed) {
                origin.replaces.insert(applied.origin);
                names.push(name);
            }
        }
        if !names.is_empty() {
            let entry = self.site.change_entry(by, message!(sites_claimed, names = text::some_of(&names)));
            self.site.commit(&[&entry.into(), &Write::state("", &origin)])?;
        }
        Ok(names)
    }

    pub fn connections(&self) -> Result<Vec<Connection>> {
        let (head, is_served) = (self.site.store.head()?.seq, self.services.is_served()?);
        let config = self.site.config();
        let broker = config.mqtt.iter().map(|mqtt| {
            let name = mqtt
                .broker
                .as_ref()
                .map_or(String::new(), |broker| format!("{}:{}", broker.host, broker.port));
            ("mqtt", name, state::BROKER.into(), 0)
        });
        let webhooks = config
            .webhooks
            .iter()
            .map(|hook| ("webhook", hook.name.clone(), state::webhook_key(&hook.name), head));
        let view = |(protocol, name, key, start): (_, _, String, _)| {
            let Delivery { seq, failure, failing_since, warning } = self.site.store.state(&key)?;
            let (seq, (trouble, since)) =
                (seq.unwrap_or(start), failure.zip(failing_since).filter(|_| is_served).unzip());
            let (failing_since, warning) =
                (since.map(|at| Moment::new(at, &config.zone)), warning.filter(|_| is_served));
            Ok(Connection {
                protocol,
                name,
                seq,
                waiting: head.saturating_sub(seq),
                trouble,
                failing_since,
                warning,
            })
        };
        broker.chain(webhooks).map(view).collect()
    }

    /// By name. Only a head office has any.
    pub fn list(&self) -> Result<Vec<SiteView>> {
        let config = self.site.config();
        let Some(own_name) = config.mqtt.as_ref().filter(|mqtt| mqtt.is_head_office).map(|mqtt| &mqtt.site)
        else {
            return Ok(Vec::new());
        };
        let (edition, gathered) =
            (self.site.edition()?.1, HashMap::<_, Gathered>::from_iter(self.site.store.states()?));
        let is_heard =
            self.services.is_served()? && self.site.store.state::<Delivery>(state::BROKER)?.failure.is_none();
        let view = |(name, Member { about, is_online, since }): (String, Member)| {
            let gathered = gathered.get(&name).cloned().unwrap_or_default();
            let have =
                gathered.have.values().flat_map(|have| have.iter()).map(|range| range.end - range.start);
            SiteView {
                online: is_heard.then_some(is_online),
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
        Ok(self.site.store.members()?.into_iter().map(view).collect())
    }

    /// Stops listing a site that is gone, until it comes online again. Its entries stay.
    pub fn forget_site(&self, by: &str, name: &str) -> Result<()> {
        let members = self.site.store.members()?;
        let member = members.iter().find(|member| member.0 == name);
        let member = member.ok_or_else(|| {
            Error::no_such(
                message!(no_such_site, name = text::shorten(name)),
                members.iter().map(|member| &*member.0),
            )
        })?;
        if member.1.is_online && self.services.is_served()? {
            return Err(Error::conflict(message!(site_still_online, name)));
        }
        let entry = self.site.change_entry(by, message!(site_forgotten, name));
        self.site.commit(&[
            &entry.into(),
            &Write::state(name, &Forgotten(Some(self.site.now()))),
            &Write::FarDoors,
        ])
    }

    /// At a head office, the sites that follow it and do not have its last change in force.
    pub(super) fn sites_behind(&self) -> Result<Vec<String>> {
        let behind = |site: SiteView| match site.following {
            Following::Behind => vec![format!("site {}", site.name)],
            Following::Pending => site.pending.iter().map(|door| format!("{}/{door}", site.name)).collect(),
            Following::Applied | Following::No => Vec::new(),
        };
        Ok(self.list()?.into_iter().flat_map(behind).collect())
    }

    /// The doors whose controllers, and the sites that do not have everything as it is now.
    pub fn doors_behind(&self) -> Result<Vec<String>> {
        let mut all = self.services.controllers().progress()?;
        all.retain(|(_, progress, is_settled)| !is_settled || progress.phase != Phase::InStep);
        let doors = all.iter().flat_map(|each| each.0.channels()).map(|(_, door)| door.name.clone());
        Ok(doors.chain(self.sites_behind()?).collect())
    }
}
