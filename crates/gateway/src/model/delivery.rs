//! What is known of integrations and of other sites. These are stored as they are serialised, and some
//! travel between releases, so fields can be added but not changed.

use crate::model::State;
use badgewire_access::policy::Edition;
use badgewire_access::{Door, Family};
use badgewire_messages::{Message, fields};
use jiff::Timestamp;
use rangemap::RangeSet;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

pub const BROKER: &str = "the broker";

pub fn webhook_key(name: &str) -> String {
    format!("webhook {name}")
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Delivery {
    /// All up to here has been acknowledged. None before the first start.
    pub seq: Option<u64>,
    /// Why nothing gets through.
    #[serde(flatten, with = "fields::failure")]
    pub failure: Option<Message>,
    pub failing_since: Option<Timestamp>,
    /// What else does not work.
    #[serde(flatten, with = "fields::warning")]
    pub warning: Option<Message>,
}

impl State for Delivery {
    const KIND: &str = "delivery";
}

/// The retained topics of the doors, each discovery with the platform of each of its components.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Announced(pub BTreeMap<String, BTreeMap<String, String>>);

impl State for Announced {
    const KIND: &str = "announced";
}

/// The entries of one epoch that a journal holds.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Span {
    pub epoch: u64,
    pub first: u64,
    pub last: u64,
}

/// How much of a journal the broker has acknowledged.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Published {
    pub seq: u64,
    pub epochs: Vec<Span>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, utoipa::ToSchema)]
pub struct DoorNote {
    pub name: String,
    /// Its level in topics.
    pub id: String,
    pub protocol: String,
    pub online: bool,
    /// It is forced, left open, tampered with or jammed.
    pub alarm: bool,
}

/// What a site says of itself.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct About {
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
pub struct Member {
    pub about: About,
    pub is_online: bool,
    /// When it last came online or went offline.
    pub since: Option<Timestamp>,
}

impl State for Member {
    const KIND: &str = "member";
}

impl Member {
    /// Its doors as head office's rules name them.
    pub fn doors(&self, site: &str) -> Vec<Door> {
        let door = |note: &DoorNote| Door {
            name: format!("{site}/{}", note.name),
            family: note.protocol.parse().unwrap_or(Family::FALLBACK),
            direction: None,
            host_decides: true,
        };
        self.about.doors.iter().map(door).collect()
    }
}

/// When head office was told to stop showing a site. It counts until the site comes online again.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Forgotten(pub Option<Timestamp>);

impl State for Forgotten {
    const KIND: &str = "forgotten";
}

/// Which head office this database is, so that its sites are not emptied by one started on another.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Origin {
    /// Zero until it first publishes.
    pub own: u32,
    /// Those whose sites it was told to take over.
    pub replaces: BTreeSet<u32>,
}

impl State for Origin {
    const KIND: &str = "origin";
}

/// What head office has of a site's journal. It is stored together with the entries.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Gathered {
    /// By epoch.
    pub have: BTreeMap<u64, RangeSet<u64>>,
    pub published: Published,
}

impl State for Gathered {
    const KIND: &str = "gathered";
}

impl Gathered {
    /// What the site has published and still holds, and has not come.
    pub fn gaps(&self) -> Vec<Span> {
        let of_epoch = |&Span { epoch, first, last }: &Span| {
            let (have, all) =
                (self.have.get(&epoch).cloned().unwrap_or_default(), first..last.saturating_add(1));
            let gaps = if all.is_empty() { Vec::new() } else { have.gaps(&all).collect() };
            gaps.into_iter().map(move |gap| Span { epoch, first: gap.start, last: gap.end - 1 })
        };
        self.published.epochs.iter().flat_map(of_epoch).collect()
    }
}
