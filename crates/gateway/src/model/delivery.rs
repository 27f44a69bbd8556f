//! The state of the integrations and of other sites.
//!
//! These types are stored in serialised form, and some are exchanged between different releases. Fields can be added,
//! but not changed.

use crate::model::State;
use badgewire_access::policy::Edition;
use badgewire_access::{Door, Family};
use badgewire_messages::{Message, fields};
use jiff::Timestamp;
use rangemap::RangeSet;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

pub const BROKER_KEY: &str = "the broker";

pub const EMAIL_KEY: &str = "e-mail";

pub fn webhook_key(name: &str) -> String {
    format!("webhook {name}")
}

badgewire_messages::words! {
    /// The version of MQTT that the gateway speaks with its broker.
    MqttVersion {
        V3 = "3.1.1",
        V5 = "5",
    }
}

/// How far the journal has been delivered to the broker or to one webhook, and what is failing.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct DeliveryState {
    /// The receiver has acknowledged all entries up to this one. It is `None` before the first start.
    pub seq: Option<u64>,
    /// Why no entries can be delivered.
    #[serde(flatten, with = "fields::failure")]
    pub failure: Option<Message>,
    pub failing_since: Option<Timestamp>,
    /// A problem that does not stop the delivery of entries.
    #[serde(flatten, with = "fields::warning")]
    pub warning: Option<Message>,
    /// The version of the last connection to the broker.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mqtt_version: Option<MqttVersion>,
}

impl State for DeliveryState {
    const KIND: &str = "delivery";
}

/// The retained topics that were published for the doors. Each discovery topic maps the names of its components to
/// their Home Assistant platforms.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct AnnouncedTopics(pub BTreeMap<String, BTreeMap<String, String>>);

impl State for AnnouncedTopics {
    const KIND: &str = "announced";
}

/// A range of journal entries within one epoch. `first` and `last` are included.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct SeqRange {
    pub epoch: u64,
    pub first: u64,
    pub last: u64,
}

/// How much of a journal the broker has acknowledged.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct PublishedJournal {
    pub seq: u64,
    pub epochs: Vec<SeqRange>,
}

/// A door of a site, as that site last reported it to head office.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, utoipa::ToSchema)]
pub struct DoorNote {
    pub name: String,
    /// The id of the door in MQTT topics.
    pub id: String,
    pub protocol: String,
    pub online: bool,
    /// True if the door is forced, left open, tampered with, jammed or found unlocked.
    pub alarm: bool,
    /// The names of its floors. It is present only for a lift.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lift: Option<badgewire_access::FloorNames>,
}

/// What a site publishes about itself on its `about` topic.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct SiteReport {
    pub version: String,
    pub doors: Vec<DoorNote>,
    pub follows: Option<String>,
    pub applied: Option<Edition>,
    /// The doors whose controllers are not up to date.
    pub pending: Vec<String>,
    #[serde(flatten, with = "fields::warning")]
    pub warning: Option<Message>,
}

/// A site, as head office knows it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct RemoteSite {
    pub about: SiteReport,
    pub is_online: bool,
    /// When it last came online or went offline.
    pub since: Option<Timestamp>,
}

impl State for RemoteSite {
    const KIND: &str = "member";
}

impl RemoteSite {
    /// Returns the site's doors under the names that head office's rules use: `SITE/DOOR`.
    pub fn doors(&self, site: &str) -> Vec<Door> {
        let door = |note: &DoorNote| Door {
            name: format!("{site}/{}", note.name),
            family: note.protocol.parse().unwrap_or(Family::FALLBACK),
            direction: None,
            host_decides: true,
            lift: note.lift.clone().map(badgewire_access::LiftSupport::AtSite).unwrap_or_default(),
        };
        self.about.doors.iter().map(door).collect()
    }
}

/// When head office was told to stop listing a site. The site stays hidden until it comes online again.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct ForgottenAt(pub Option<Timestamp>);

impl State for ForgottenAt {
    const KIND: &str = "forgotten";
}

/// The identity of a head office's database. Sites check it, so that a head office that was started on a different
/// database cannot remove their people.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Origin {
    /// A random id. It is 0 until the head office first publishes.
    pub own: u32,
    /// The ids of other databases whose sites this one was told to take over.
    pub replaces: BTreeSet<u32>,
}

impl State for Origin {
    const KIND: &str = "origin";
}

/// Which entries of a site's journal head office has received. It is stored in the same transaction as the entries.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct GatheredEntries {
    /// The `seq` numbers that were received, for each epoch.
    pub have: BTreeMap<u64, RangeSet<u64>>,
    pub published: PublishedJournal,
}

impl State for GatheredEntries {
    const KIND: &str = "gathered";
}

impl GatheredEntries {
    /// Returns the entries that the site has published and still holds, but that head office has not received.
    pub fn gaps(&self) -> Vec<SeqRange> {
        let of_epoch = |&SeqRange { epoch, first, last }: &SeqRange| {
            let (have, all) =
                (self.have.get(&epoch).cloned().unwrap_or_default(), first..last.saturating_add(1));
            let gaps = if all.is_empty() { Vec::new() } else { have.gaps(&all).collect() };
            gaps.into_iter().map(move |gap| SeqRange { epoch, first: gap.start, last: gap.end - 1 })
        };
        self.published.epochs.iter().flat_map(of_epoch).collect()
    }
}
