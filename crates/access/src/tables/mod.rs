//! The tables of a Soyal controller: what they mean, and what they should hold.
//!
//! People and rules become desired users (`desired`), which get slots and zones beside what the controller
//! already holds (`place`). A [`Plan`] is the safe way from one [`Table`] to another.

mod desired;
mod features;
mod hand_back;
mod hours;
mod notes;
mod other_doors;
mod place;
mod plan;
mod rights;
mod stored;
mod takeover;
mod zones;

pub use features::Feature;
pub use notes::{Note, NoteKind};
pub use plan::{Plan, Step};
pub use rights::{Effect, Shift};
pub use takeover::TakenOver;

use crate::people::low;
use crate::{Dates, Door, Number, Pin, Site};
use badgewire_messages::{Message, message};
use badgewire_proto::soyal::memory::Setting;
use badgewire_proto::soyal::{Dialect, Holiday, User, Zone};
use jiff::civil::{Date, DateTime};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// Controllers' clocks end with the century, so a last day from here on is no limit.
const LAST_DAY: Date = jiff::civil::date(2099, 12, 31);

/// A controller as the site file has it.
#[derive(Debug, Clone)]
pub struct Controller {
    /// Its line and its id, as in `ground/1`.
    pub name: String,
    pub dialect: Dialect,
    /// By channel.
    pub doors: Vec<Option<Door>>,
    /// How many users an `h` controller holds, if the site file says.
    pub users: Option<u16>,
}

/// The channels from this one on are the doors of sub-readers.
pub const FIRST_SUB_READER: usize = 2;

impl Controller {
    pub fn door(&self, channel: usize) -> Option<&Door> {
        self.doors.get(channel)?.as_ref()
    }

    /// How many users it is given before it has been read. An `h` controller may be of the small model.
    pub fn assumed_capacity(&self) -> u16 {
        match self.dialect {
            Dialect::H => self.users.unwrap_or(Dialect::SMALL_H_USERS),
            dialect => dialect.users(),
        }
    }

    /// Its doors, each with its channel.
    pub fn channels(&self) -> impl Iterator<Item = (usize, &Door)> {
        self.doors.iter().enumerate().filter_map(|(channel, door)| Some((channel, door.as_ref()?)))
    }
}

/// What a slot holds.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct UserSlot {
    pub user: User,
    /// The dates that the controller enforces.
    pub dates: Dates,
    /// The user has no card. The controller holds a secret number in its place, so that no blank card
    /// matches, and `user.card` is 0.
    pub has_stand_in: bool,
    /// The slot may hold other dates than `dates`: bytes that are no date, such as month 0, or
    /// dates that can no longer be read.
    pub has_doubtful_dates: bool,
}

/// The low 32 bits, unless they are what a blank chip sends.
fn real_card(card: badgewire_proto::Card) -> Option<u32> {
    Some(low(card)).filter(|card| ![0, u32::MAX].contains(card))
}

impl UserSlot {
    /// Whose slot it is.
    pub fn holder(&self) -> Holder {
        real_card(self.user.card).map_or(Holder::Pin(self.user.pin.number()), Holder::Card)
    }

    pub fn admits_blank_card(&self) -> bool {
        self.user.admits_blank_card() && !self.has_stand_in
    }

    /// The same, with a stand-in for the card if a blank one would open.
    fn without_blank_card(mut self) -> Self {
        if self.admits_blank_card() {
            (self.user.card, self.has_stand_in) = (Default::default(), true);
        }
        self
    }

    /// Its dates, less those that limit nothing from today on.
    fn dates_as_of(&self, today: Date) -> Dates {
        Dates { until: self.dates.until.filter(|&until| until < LAST_DAY), ..self.dates.as_of(today) }
    }

    fn pin(&self) -> Option<Pin> {
        Pin::new(self.user.pin.number())
    }
}

/// A user is known by the low 32 bits of the card, or without one by the PIN.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Holder {
    Card(u32),
    Pin(u32),
}

#[derive(Clone, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(try_from = "stored::Table", into = "stored::Table")]
pub struct Table {
    pub dialect: Dialect,
    pub capacity: u16,
    /// The controller enforces dates.
    pub has_dates: bool,
    /// What this controller lacks, although its dialect has it.
    pub missing: BTreeSet<Feature>,
    /// `721e`, where dates cannot be written: the limits that slots are known to hold.
    pub fixed_dates: BTreeMap<u16, Dates>,
    /// The slots in use.
    pub seats: BTreeMap<u16, UserSlot>,
    /// Where they cannot be read, only those that we have written. They are most of a table, so its copies share them.
    pub zones: Arc<BTreeMap<u8, Zone>>,
    /// Sorted. Where they cannot be read, unknown until we have written them.
    pub holidays: Option<Vec<Holiday>>,
    /// `721e`: its memory from address 0, as far as the settings go.
    pub settings: Vec<u8>,
}

impl Table {
    /// Tells whether it was different.
    pub fn set_zone(&mut self, index: u8, zone: Zone) -> bool {
        let differs = self.zones.get(&index) != Some(&zone);
        if differs {
            Arc::make_mut(&mut self.zones).insert(index, zone);
        }
        differs
    }

    /// Whether it is, or may be, a small `h` model.
    fn is_small(&self) -> bool {
        self.dialect == Dialect::H && self.capacity <= Dialect::SMALL_H_USERS
    }

    /// Zone 0 included.
    fn zone_count(&self) -> u8 {
        if self.is_small() { Dialect::SMALL_H_ZONES } else { Zone::COUNT }
    }

    pub fn setting(&self, name: &str) -> Option<u32> {
        Setting::named(name)
            .filter(|setting| setting.range().end <= self.settings.len())
            .map(|setting| setting.get(&self.settings))
    }

    /// Whether the controller's own settings may keep this door unlocked at this time.
    pub fn is_in_open_zone(&self, channel: u8, time: DateTime) -> bool {
        let minute = 60 * time.hour() as u32 + time.minute() as u32;
        let holds = |zone| {
            let [start, end, days] = ["start", "end", "days"]
                .map(|name| self.setting(&format!("open-zone{zone}.{name}")).unwrap_or(0));
            days >> time.weekday().to_sunday_one_offset() & 1 == 1
                && start < end
                && (start..=end).contains(&minute)
        };
        self.setting(&format!("door{channel}.open-zones")) == Some(1) && (1..=2).any(holds)
    }

    /// Whether dates that cannot be changed would shut the user of this slot out today.
    pub fn is_closed(&self, slot: u16, today: Date) -> bool {
        self.lacks(Feature::WritingDates)
            && self
                .fixed_dates
                .get(&slot)
                .is_some_and(|dates| !dates.has_started(today) || dates.is_over(today))
    }

    /// The settings that let people in whatever the tables say.
    pub fn overrides(&self, controller: &Controller) -> Vec<Message> {
        let mut all = Vec::from_iter((self.setting("mode") == Some(6)).then(|| message!(override_mode_6)));
        for (channel, Door { name: door, .. }) in controller.channels() {
            let is_on = |name: &str| self.setting(&format!("door{channel}.{name}")) == Some(1);
            all.extend(is_on("free-cards").then(|| message!(override_free_cards, channel, door)));
            all.extend(is_on("skip-pin").then(|| message!(override_skip_pin, channel, door)));
            all.extend(is_on("open-zones").then(|| message!(override_open_zones, channel, door)));
        }
        all
    }
}

/// What a controller should hold.
#[derive(Clone, Default)]
pub struct Compiled {
    pub table: Table,
    /// The person in each slot.
    pub people: BTreeMap<u16, Number>,
    /// Lift floors to set along with a slot, so that nobody inherits another's.
    pub floors: BTreeMap<u16, u32>,
    pub notes: Vec<Note>,
}

impl Site {
    /// Tables that admit nobody whom the gateway would refuse, and differ least from `found`.
    pub fn compile(&self, controller: &Controller, found: &Table, today: Date) -> Compiled {
        let mut notes = notes::Notes::default();
        let holidays = desired::holidays(self, controller, today, &mut notes);
        let desired_users = desired::desired_users(self, controller, found, today, &mut notes);
        let kept = other_doors::keepers(self, controller, found, &desired_users, today, &mut notes);
        let compiled = place::place(controller, found, desired_users, kept, holidays, today, &mut notes);
        // Both notes on dates would say the same.
        let is_repeat = |feature| feature == Feature::WritingDates && found.lacks(Feature::ReadingDates);
        let missing = found.missing.iter().copied().filter(|&feature| !is_repeat(feature)).map(Feature::note);
        Compiled { notes: notes.into_list().into_iter().chain(missing).collect(), ..compiled }
    }
}
