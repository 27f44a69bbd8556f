//! What workers know of their devices, kept for the command line and for the next start.
//!
//! These are stored as they are serialised, so fields can be added but not changed.

use badgewire_access::tables::{Feature, Holder, Table};
use badgewire_messages::{Message, fields};
use jiff::Timestamp;
use jiff::civil::Date;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeSet, HashSet};

/// Something of which there is one for each door or controller.
pub(crate) trait State: Serialize + DeserializeOwned + Default {
    const KIND: &str;
}

badgewire_messages::words! {
    /// Why a door is unlocked for everybody.
    Hold {
        Released = "released",
        Schedule = "schedule",
    }
}

badgewire_messages::words! {
    /// How much of something a controller's tables hold.
    #[derive(Default)]
    Extent {
        #[default]
        None = "none",
        Part = "part",
        All = "all",
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
#[serde(default)]
pub struct DoorState {
    /// Null if no gateway is running, or it has not heard yet.
    pub online: Option<bool>,
    /// Why it is offline.
    #[serde(flatten, with = "fields::trouble")]
    #[schema(value_type = fields::trouble::Trouble)]
    pub trouble: Option<Message>,
    /// Null if no contact is read.
    pub open: Option<bool>,
    pub forced: bool,
    pub left_open: bool,
    pub tamper: bool,
    pub jammed: bool,
    /// Its fire input is on.
    pub fire: bool,
    pub held: Option<Hold>,
    /// Its relay may have been switched on for a release, and not off again.
    pub latched: bool,
    /// Until when PINs are refused.
    #[schema(value_type = Option<String>)]
    pub locked_out_until: Option<Timestamp>,
    /// The controller's keypad may have been locked for that, and not unlocked again.
    pub keypad_locked: bool,
    /// Its controller's relay time is 0, so the gateway has to lock it again after each unlock.
    pub relay_latches: bool,
    /// Its relay was on when the gateway reached it, and stays on. The gateway does not know why.
    pub found_unlocked: bool,
    /// Soyal: the gateway is answering its cards at the moment.
    pub gateway_decides: bool,
    /// Soyal: how much of a lockdown has been read back from its controller's tables.
    pub lockdown_in_tables: Extent,
}

impl DoorState {
    /// What still holds when nobody is watching the device.
    #[must_use]
    pub(crate) fn unwatched(&self) -> Self {
        Self {
            latched: self.latched,
            locked_out_until: self.locked_out_until,
            keypad_locked: self.keypad_locked,
            jammed: self.jammed,
            relay_latches: self.relay_latches,
            found_unlocked: self.found_unlocked,
            lockdown_in_tables: self.lockdown_in_tables,
            ..Self::default()
        }
    }
}

impl State for DoorState {
    const KIND: &str = "door";
}

badgewire_messages::words! {
    /// How far a controller's tables are.
    #[derive(Default)]
    Phase {
        /// No gateway has reached it since its start.
        #[default]
        Waiting = "waiting",
        Reading = "reading",
        Writing = "writing",
        InStep = "in_step",
        /// It was read, and this gateway writes nothing.
        Observed = "observed",
        /// It has users that Badgewire did not put there, and has not been adopted.
        LeftAlone = "left_alone",
        HandedBack = "handed_back",
        Failed = "failed",
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
#[serde(default)]
pub struct Progress {
    pub phase: Phase,
    /// The version of people and rules that `phase` is about.
    pub version: u64,
    /// How much of the reading or writing is done.
    pub percent: u8,
    /// The writes that are still needed to take access away.
    pub revocations: usize,
    #[serde(flatten, with = "fields::trouble")]
    #[schema(value_type = fields::trouble::Trouble)]
    pub trouble: Option<Message>,
    pub firmware: Option<String>,
    /// The functions that the controller refuses or ignores.
    pub missing: BTreeSet<Feature>,
    /// It is left alone because the database looks new.
    pub database_looks_new: bool,
}

impl State for Progress {
    const KIND: &str = "progress";
}

/// A controller's tables as last read or written.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Mirror {
    /// Its capacity is 0 until the controller has been read to the end.
    pub table: Table,
    /// The users that we have put there or adopted, or are about to write.
    pub ours: BTreeSet<Holder>,
    /// Who may have been written into which slot since it was last read.
    pub unconfirmed: BTreeSet<(u16, Holder)>,
    /// It holds its first backup again.
    pub is_handed_back: bool,
    /// A user without a card is given this number plus the slot as a card. It is random, and 0 until chosen.
    pub stand_in_base: u32,
    /// `h`: it has been seen to hold a user beyond slot 1023, so it is the large model.
    pub is_large: bool,
    /// `h`: what it shows beyond slot 1023 cannot be users, so it is the small model.
    pub shows_other_memory: bool,
    /// Its first backup was there before this database knew it, so an earlier database has been lost.
    pub had_other_database: bool,
}

impl Mirror {
    pub fn is_read(&self) -> bool {
        self.table.capacity > 0
    }

    /// Everybody of whom it cannot be ruled out that they get through this channel. If the controller has never
    /// been read, that is anybody, and it gives `None`.
    pub fn may_admit(&self, channel: usize, today: Date) -> Option<HashSet<Holder>> {
        let unconfirmed = self.unconfirmed.iter().map(|written| written.1);
        self.is_read().then(|| self.table.ever_admitted(channel, today).chain(unconfirmed).collect())
    }

    /// The table with only those users whom we did not put there.
    pub fn strangers(&self) -> Table {
        let mut table = self.table.clone();
        table.seats.retain(|_, seat| !self.ours.contains(&seat.holder()));
        table
    }
}

impl State for Mirror {
    const KIND: &str = "mirror";
}

/// How far a controller's log has been collected.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct LogMark {
    /// A digest of the last record that was stored, unless it is known to be deleted.
    pub undeleted: Option<String>,
    /// The time of the last record.
    pub time: Option<Timestamp>,
    /// How many records have come since the log was last seen empty.
    pub run: u32,
}

impl State for LogMark {
    const KIND: &str = "log";
}

/// The ticket that a lane has decided on, until it has left the reader.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct LanePassage {
    pub ticket: String,
    pub decided: Timestamp,
    pub swallow: bool,
    /// Its use is spent, and the barrier has not been asked to open yet.
    pub is_owed: bool,
}

impl State for Option<LanePassage> {
    const KIND: &str = "passage";
}

/// Where the last gateway listened that was left to pick its port.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Address {
    pub port: u16,
}

impl State for Address {
    const KIND: &str = "address";
}
