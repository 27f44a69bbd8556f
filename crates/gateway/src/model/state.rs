//! What the workers know about their devices. It is stored for the command line and for the next start.
//!
//! These types are stored in serialised form, so fields can be added but not changed.

use super::Cause;
use super::own_settings::RememberedSettings;
use badgewire_access::tables::{Feature, Holder, Shared, Step, Table};
use badgewire_messages::{Message, fields};
use badgewire_proto::soyal::Dialect;
use jiff::Timestamp;
use jiff::civil::Date;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet, HashSet};

/// A value that is stored as JSON in the table `states`, under its `KIND` and a name such as that of a door.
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
    /// How much of a change, such as a lockdown, has been written to a controller's tables.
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
    /// Whether the door's device answers. It is null if no gateway is running, or the gateway does not know yet.
    pub online: Option<bool>,
    /// Why the door is offline.
    #[serde(flatten, with = "fields::trouble")]
    #[schema(value_type = fields::trouble::Trouble)]
    pub trouble: Option<Message>,
    /// The likely cause, if the door is offline or its connection is poor. `lines` says what to check.
    pub fault: Option<Cause>,
    /// Whether the door is open. It is null if the gateway reads no door contact.
    pub open: Option<bool>,
    pub forced: bool,
    pub left_open: bool,
    pub tamper: bool,
    pub jammed: bool,
    /// Whether the controller reports the door as armed. It is null if the door cannot be armed, or if that is not known.
    pub armed: Option<bool>,
    /// True if the door was armed when that was last known. If it comes back from an outage disarmed, the gateway arms
    /// it again.
    pub was_armed: bool,
    /// What the door's arming schedule last asked for. Arming or disarming by hand lasts until it asks for the opposite.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub arming_step: Option<ArmingStep>,
    /// Whether the alarm relay or the siren is on, as the device has confirmed it. It is null if the door has neither, or
    /// if that is not known.
    pub alarm_output: Option<bool>,
    /// Whether the controller takes texts for its display. It is null until one has been sent.
    pub display_works: Option<bool>,
    /// True while the lane's dispenser reports that its stack of tickets is empty or running out.
    pub dispenser_empty: bool,
    /// A desk reader only: the ticket that it has read in the last few seconds. It is empty if that had no barcode.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub desk_ticket: Option<String>,
    /// True while the door's fire input is on.
    pub fire: bool,
    pub held: Option<Hold>,
    /// True if the door's relay may have been switched on for a release and has not been switched off since.
    pub latched: bool,
    /// The time until which the door refuses PINs, after too many wrong ones.
    #[schema(value_type = Option<String>)]
    pub locked_out_until: Option<Timestamp>,
    /// True if the controller's keypad may have been locked because of wrong PINs and has not been unlocked since.
    pub keypad_locked: bool,
    /// True if the controller's relay time is 0. The gateway then has to lock the door again after each unlock.
    pub relay_latches: bool,
    /// True if the door's relay was already on when the gateway connected, and has stayed on. The gateway does not know
    /// why.
    pub found_unlocked: bool,
    /// Soyal only. True while the gateway, and not the controller, decides on the cards at this door.
    pub gateway_decides: bool,
    /// Soyal only. How much of a lockdown the gateway has confirmed by reading back the controller's tables.
    pub lockdown_in_tables: Extent,
    /// Soyal only. True for 10 s after the gateway has stopped deciding for a lockdown. In that time the controller does
    /// not decide yet either.
    pub waits_for_gateway: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
pub struct ArmingStep {
    pub armed: bool,
    /// When the gateway dealt with it.
    #[schema(value_type = String)]
    pub time: Timestamp,
}

impl DoorState {
    /// Returns only the part of the state that stays valid while no gateway is polling the device.
    #[must_use]
    pub(crate) fn persistent_part(&self) -> Self {
        Self {
            latched: self.latched,
            locked_out_until: self.locked_out_until,
            keypad_locked: self.keypad_locked,
            jammed: self.jammed,
            was_armed: self.was_armed,
            arming_step: self.arming_step,
            dispenser_empty: self.dispenser_empty,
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
    /// How far the gateway has got with reading and writing a controller's tables.
    #[derive(Default)]
    Phase {
        /// The running gateway, if there is one, has not reached the controller yet.
        #[default]
        Waiting = "waiting",
        Reading = "reading",
        Writing = "writing",
        InStep = "in_step",
        /// The tables were read, and this gateway does not write them.
        Observed = "observed",
        /// The controller has users that Badgewire did not write, and it has not been adopted.
        LeftAlone = "left_alone",
        HandedBack = "handed_back",
        Failed = "failed",
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
#[serde(default)]
pub struct Progress {
    pub phase: Phase,
    /// The version of the people and rules that `phase` refers to.
    pub version: u64,
    /// How much of the reading or writing is done.
    pub percent: u8,
    /// An estimate of how long the reading or writing will still take. It is null until the speed is known.
    pub seconds_left: Option<u32>,
    /// The number of writes that take access away and are still to be made.
    pub revocations: usize,
    #[serde(flatten, with = "fields::trouble")]
    #[schema(value_type = fields::trouble::Trouble)]
    pub trouble: Option<Message>,
    pub firmware: Option<String>,
    /// The functions that the controller refuses or ignores.
    pub missing: BTreeSet<Feature>,
    /// How many of the controller's own settings let in more people than its tables do.
    pub overriding_settings: usize,
    /// True if the gateway does not write to the controller because the database looks new.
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
    /// The users that the gateway has written or adopted, or is about to write.
    pub ours: Shared<BTreeSet<Holder>>,
    /// The writes that have not been read back yet: each is a slot and a user who may now be in it.
    pub unconfirmed: BTreeSet<(u16, Holder)>,
    pub unconfirmed_zones: BTreeSet<u8>,
    /// The slots whose users may have been written without their dates, each with the floors that the plan which is
    /// being carried out has still to give it.
    pub unfinished: BTreeMap<u16, Option<u32>>,
    /// The rules say which floors the users have, apart from the slots in `table.unadopted`. It is false until the first
    /// write, and in the mirror of a release that had no rules for floors.
    pub has_floor_rules: bool,
    /// The controller is known to differ from `table`, or may well do so. A sample is then not enough to check it.
    pub needs_full_read: bool,
    pub remembered: RememberedSettings,
    /// The controller's first backup has been written back to it.
    pub is_handed_back: bool,
    /// A user without a card gets this number plus the slot number as a stand-in card. It is random, and 0 until it has
    /// been chosen.
    pub stand_in_base: u32,
    /// Dialect `h` only: a user was found beyond slot 1023, so the controller is the large model.
    pub is_large: bool,
    /// Dialect `h` only: the data beyond slot 1023 cannot be users, so the controller is the small model.
    pub shows_other_memory: bool,
    /// The controller's first backup already existed when this database first saw the controller. That means that an
    /// earlier database was lost.
    pub had_other_database: bool,
}

impl Mirror {
    pub fn is_read(&self) -> bool {
        self.table.capacity > 0
    }

    /// Returns everybody whom the controller might let in on this channel. It returns `None` if the controller has
    /// never been read, because it could then let in anybody.
    pub fn may_admit(&self, channel: usize, today: Date) -> Option<HashSet<Holder>> {
        let unconfirmed = self.unconfirmed.iter().map(|written| written.1);
        self.is_read().then(|| self.table.ever_admitted(channel, today).chain(unconfirmed).collect())
    }

    pub fn has_strangers(&self) -> bool {
        self.table.slots.values().any(|user_slot| !self.ours.contains(&user_slot.holder()))
    }

    /// Records that a slot may hold either its old user or its new one.
    pub fn note_unconfirmed_slot(&mut self, step: &Step) {
        if let Step::UserSlot { slot, contents, .. } = *step {
            let user_slot = contents.or(self.table.slots.get(&slot).copied());
            self.unconfirmed.extend(user_slot.map(|user_slot| (slot, user_slot.holder())));
        }
    }

    /// Records that a slot's user has been read back as written. Its floors are recorded only when they are read.
    pub fn note_confirmed_slot(&mut self, step: &Step) {
        if let Step::UserSlot { slot, contents, .. } = *step {
            self.table.apply(&Step::UserSlot { slot, contents, floors: None });
            contents.inspect(|written| self.table.learn_passback_mark(written));
        }
        self.unconfirmed.retain(|&(slot, _)| Some(slot) != step.slot());
        step.slot().inspect(|slot| _ = self.table.prepared.remove(slot));
    }

    /// Records that a step may or may not have been written. What cannot be read back is forgotten.
    pub fn note_unconfirmed(&mut self, step: &Step) {
        match *step {
            Step::UserSlot { slot, floors, .. } => {
                self.note_unconfirmed_slot(step);
                floors.inspect(|_| self.table.set_floors(slot, None));
                self.table.prepared.remove(&slot);
            }
            Step::Zone(index, _) if self.table.can_read_zones() => _ = self.unconfirmed_zones.insert(index),
            Step::Zone(index, _) => _ = self.table.set_zone(index, Default::default()),
            Step::Holidays(_) => self.table.holidays = None,
        }
    }

    /// Puts the floors under the rules. If `adopts`, those that the users have now are to become their own.
    pub fn start_floor_rules(&mut self, adopts: bool) {
        if !std::mem::replace(&mut self.has_floor_rules, true)
            && adopts
            && self.table.dialect == Dialect::Ar721e
        {
            // An unfinished slot may still have the floors of its last user.
            let slots = self.table.slots.iter().filter(|(slot, _)| !self.unfinished.contains_key(slot));
            let holders = BTreeMap::from_iter(slots.map(|(&slot, user_slot)| (slot, user_slot.holder())));
            self.table.unadopted = holders.into();
        }
    }

    /// Returns the table with only the users that the gateway did not write or adopt.
    pub fn strangers(&self) -> Table {
        let mut table = self.table.clone();
        table.slots.retain(|_, content| !self.ours.contains(&content.holder()));
        table
    }
}

impl State for Mirror {
    const KIND: &str = "mirror";
}

/// How far a controller's log has been collected.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct LogPosition {
    /// A digest of the last record that was stored. It is `None` once that record is known to be deleted from the
    /// controller.
    pub undeleted: Option<String>,
    /// The time of the last record.
    pub time: Option<Timestamp>,
    /// How many records have been collected since the log was last found empty.
    pub run: u32,
}

impl State for LogPosition {
    const KIND: &str = "log";
}

/// The ticket that a lane has granted or refused. It is kept until the ticket has left the reader.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct LanePassage {
    pub ticket: String,
    pub decided: Timestamp,
    pub swallow: bool,
    /// The ticket's use is spent, but the barrier has not been told to open yet.
    #[serde(rename = "is_owed")]
    pub is_opening_due: bool,
    /// It is set while the lane issues a ticket or ends a stay. `is_opening_due` is then not used.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub step: Option<StayStep>,
}

/// What a lane of an area is doing. A number is the id of a stay.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum StayStep {
    /// A ticket is being taken from the stack.
    Feeding,
    /// The stay has started, and the barrier opens when the driver takes the ticket.
    Offering(i64),
    /// The ticket may leave, and its stay ends when the barrier opens.
    Leaving(i64),
    /// The ticket inside is void or used up.
    Swallowing,
}

impl State for Option<LanePassage> {
    const KIND: &str = "passage";
}

/// The port that the last gateway listened on, if the site file let it pick one (port 0).
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct PickedPort {
    pub port: u16,
}

impl State for PickedPort {
    const KIND: &str = "address";
}
