//! The tables of a Soyal controller: what they mean, and what they should hold.
//!
//! The module `desired` turns people and rules into desired users. The module `place` gives those slots
//! and zones, and keeps what the controller already holds where it can. A [`Plan`] is a safe order of
//! writes from one [`Table`] to another.

mod desired;
mod features;
mod floors;
mod hand_back;
mod holidays;
mod hours;
mod notes;
mod other_doors;
mod place;
mod plan;
mod records;
mod rights;
mod shared;
mod stored;
mod takeover;
mod zones;

pub use features::Feature;
pub use notes::{Note, NoteKind};
pub use plan::{Plan, Step};
pub use rights::{Effect, EffectKind};
pub use shared::{Shared, SharedPool};
pub use takeover::TakenOver;

use crate::people::low_32_bits;
use crate::{Dates, Door, Floors, PersonNumber, Pin, Site};
use badgewire_messages::{Message, message};
use badgewire_proto::soyal::memory::Setting;
use badgewire_proto::soyal::{Dialect, Holiday, User, Zone};
use jiff::civil::{Date, DateTime};
use std::collections::{BTreeMap, BTreeSet};

/// A controller's clock ends with the century, so a last day on or after this date means no limit.
const LAST_DAY: Date = jiff::civil::date(2099, 12, 31);

/// A controller as the site file describes it.
#[derive(Debug, Clone)]
pub struct Controller {
    /// Its line and its id, as in `ground/1`.
    pub name: String,
    pub dialect: Dialect,
    /// The door at each channel, or `None` if the site file lists no door there.
    pub doors: Vec<Option<Door>>,
    /// How many users an `h` controller can hold, if the site file says so.
    pub users: Option<u16>,
    /// The settings that the controller must have.
    pub settings: Vec<(Setting, u32)>,
}

/// The channels from this one on are the doors of sub-readers.
pub const FIRST_SUB_READER: usize = 2;

impl Controller {
    pub fn door(&self, channel: usize) -> Option<&Door> {
        self.doors.get(channel)?.as_ref()
    }

    /// Whether it must check anti-passback by itself. It does that only for users who are marked for it.
    fn must_check_passback(&self) -> bool {
        self.settings.iter().any(|&(setting, value)| value == 1 && setting.name.ends_with("anti-passback"))
    }

    /// How many users the controller is assumed to hold before it has been read. An `h` controller is assumed to be the
    /// small model, unless the site file says otherwise.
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
    /// The user has no card, and `user.card` is 0. The controller holds a secret stand-in number instead, so that a
    /// blank card does not match.
    pub has_stand_in: bool,
    /// The controller may hold other dates than `dates`. Either its bytes are not a valid date, such as month 0, or its
    /// dates can no longer be read.
    pub has_doubtful_dates: bool,
}

/// The low 32 bits of a card, or `None` if they are all zeros or all ones, as a blank chip sends them.
fn real_card(card: badgewire_proto::Card) -> Option<u32> {
    Some(low_32_bits(card)).filter(|card| ![0, u32::MAX].contains(card))
}

impl UserSlot {
    /// Whose slot it is.
    pub fn holder(&self) -> Holder {
        real_card(self.user.card).map_or(Holder::Pin(self.user.pin.number()), Holder::Card)
    }

    pub fn admits_blank_card(&self) -> bool {
        self.user.admits_blank_card() && !self.has_stand_in
    }

    /// The same slot, with a stand-in card number if a blank card would otherwise open the door.
    fn without_blank_card(mut self) -> Self {
        if self.admits_blank_card() {
            (self.user.card, self.has_stand_in) = (Default::default(), true);
        }
        self
    }

    /// The slot's dates, without those that limit nothing from today on.
    fn dates_as_of(&self, today: Date) -> Dates {
        Dates { until: self.dates.until.filter(|&until| until < LAST_DAY), ..self.dates.as_of(today) }
    }

    fn pin(&self) -> Option<Pin> {
        Pin::new(self.user.pin.number())
    }
}

/// Identifies a user by the low 32 bits of the card, or by the PIN if there is no card.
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
    /// The dates that slots are known to hold, on a `721e` controller whose dates cannot be written.
    pub fixed_dates: BTreeMap<u16, Dates>,
    /// The slots in use.
    pub slots: Shared<BTreeMap<u16, UserSlot>>,
    /// Free slots of a `721e` controller that are known to have no limit of dates and no lift floors.
    pub prepared: BTreeSet<u16>,
    /// The lift floors of the slots of a `721e` controller, as far as they have been read.
    pub floors: Shared<BTreeMap<u16, Floors>>,
    /// The slots whose floors are still to be adopted, each with the user whom they belong to.
    pub unadopted: Shared<BTreeMap<u16, Holder>>,
    /// The users who were not marked for the controller's own anti-passback while it was on. They stay unmarked when
    /// they are written again.
    pub passback_exempt: Shared<BTreeSet<Holder>>,
    /// The time zones. If they cannot be read, this has only those that we have written.
    pub zones: Shared<BTreeMap<u8, Zone>>,
    /// The holidays, sorted. If they cannot be read, this is `None` until we have written them.
    pub holidays: Option<Vec<Holiday>>,
    /// The controller's settings, laid out as in the memory of a `721e`. It is empty until they have been read.
    pub settings: Vec<u8>,
}

impl Table {
    /// Sets a zone, and returns whether that changed it.
    pub fn set_zone(&mut self, index: u8, zone: Zone) -> bool {
        let differs = self.zones.get(&index) != Some(&zone);
        if differs {
            self.zones.insert(index, zone);
        }
        differs
    }

    /// Whether a lockdown has closed this zone.
    pub fn is_zone_closed(&self, index: u8) -> bool {
        self.zones.get(&index).is_some_and(zones::is_closed)
    }

    /// Whether it is, or may be, a small `h` model.
    fn is_small(&self) -> bool {
        self.dialect == Dialect::H && self.capacity <= Dialect::SMALL_H_USERS
    }

    /// How many zones the controller has, including zone 0.
    fn zone_count(&self) -> u8 {
        if self.is_small() { Dialect::SMALL_H_ZONES } else { Zone::COUNT }
    }

    pub fn setting(&self, name: &str) -> Option<u32> {
        Setting::named(name)
            .filter(|setting| setting.range().end <= self.settings.len())
            .map(|setting| setting.get(&self.settings))
    }

    /// Whether the controller checks anti-passback by itself at one of its doors.
    fn checks_passback(&self) -> bool {
        ["door0.anti-passback", "door1.anti-passback"].iter().any(|name| self.setting(name) == Some(1))
    }

    /// Updates [`Table::passback_exempt`] from a user that the controller holds.
    pub fn learn_passback_mark(&mut self, user_slot: &UserSlot) {
        match (user_slot.user.anti_passback, self.passback_exempt.contains(&user_slot.holder())) {
            (true, true) => _ = self.passback_exempt.remove(&user_slot.holder()),
            (false, false) if self.checks_passback() => _ = self.passback_exempt.insert(user_slot.holder()),
            _ => {}
        }
    }

    pub fn learn_passback_marks(&mut self) {
        self.slots.clone().values().for_each(|user_slot| self.learn_passback_mark(user_slot));
    }

    /// Whether a user who is added gets the mark for anti-passback. A new one is treated as most of the others are.
    fn marks_for_passback(&self, holder: Holder) -> bool {
        let marked = || self.slots.values().filter(|user_slot| user_slot.user.anti_passback).count();
        self.checks_passback()
            && !self.passback_exempt.contains(&holder)
            && (self.passback_exempt.is_empty() || self.slots.is_empty() || 2 * marked() > self.slots.len())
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

    /// Whether the slot holds dates that cannot be changed, and that would keep its user out today.
    pub fn fixed_dates_exclude(&self, slot: u16, today: Date) -> bool {
        self.lacks(Feature::WritingDates)
            && self
                .fixed_dates
                .get(&slot)
                .is_some_and(|dates| !dates.has_started(today) || dates.is_over(today))
    }

    /// One warning for each setting that lets people in regardless of the tables.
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
    pub people: BTreeMap<u16, PersonNumber>,
    /// The lift floors that each slot should hold. A slot that is not listed keeps what it has.
    pub floors: BTreeMap<u16, Floors>,
    pub notes: Vec<Note>,
}

impl Site {
    /// Compiles the tables for a controller that now holds `found`. They admit nobody whom the gateway would refuse,
    /// and they differ from `found` as little as possible. `now` is a local time, and a date stands for its start.
    pub fn compile(&self, controller: &Controller, found: &Table, now: impl Into<DateTime>) -> Compiled {
        let now = now.into();
        let (today, mut notes) = (now.date(), notes::Notes::default());
        let holidays = holidays::desired(self, controller, today, &mut notes);
        let desired_users = desired::desired_users(self, controller, found, now, &mut notes);
        let kept = other_doors::kept_slots(self, controller, found, &desired_users, now, &mut notes);
        let users = place::assign_slots(controller, found, desired_users, &kept, today, &mut notes);
        let placer = place::Placer { controller, found, users, kept, lockdown: self.lockdown, today };
        let mut compiled = placer.place(holidays, &mut notes);
        if found.has_floors() {
            let kept = placer.kept.iter().filter_map(|(&slot, user_slot)| {
                Some((slot, self.floors_left(user_slot.holder(), found.floors_of(slot)?, controller, now)))
            });
            compiled.floors =
                placer.users.iter().map(|(&slot, user)| (slot, user.floors)).chain(kept).collect();
            let Compiled { table, floors, .. } = &mut compiled;
            floors.retain(|slot, _| table.slots.contains_key(slot) && !found.unadopted.contains_key(slot));
            floors.iter().for_each(|(&slot, &floors)| table.set_floors(slot, Some(floors)));
            for &slot in found.slots.keys() {
                if !table.slots.contains_key(&slot) {
                    table.set_floors(slot, None);
                }
            }
        }
        // If dates can be neither read nor written, one note says so.
        let is_repeat = |feature| feature == Feature::WritingDates && found.lacks(Feature::ReadingDates);
        let missing = found.missing.iter().copied().filter(|&feature| !is_repeat(feature)).map(Feature::note);
        Compiled { notes: notes.into_list().into_iter().chain(missing).collect(), ..compiled }
    }
}
