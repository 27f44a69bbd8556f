//! The tables of a Soyal controller: what they mean, and what they should hold.
//!
//! People and rules become wishes (`wish`), which get slots and zones beside what the controller
//! already holds (`place`). A [`Plan`] is the safe way from one [`Table`] to another.

mod hand_back;
mod hours;
mod place;
mod plan;
mod rights;
mod stored;
mod takeover;
mod wish;

pub use plan::{Plan, Step};
pub use rights::{Effect, Shift};
pub use takeover::TakenOver;
pub use wish::{Note, NoteKind};

use crate::people::low;
use crate::{Dates, Door, Number, Pin, Site};
use badgewire_proto::soyal::memory::Setting;
use badgewire_proto::soyal::{Dialect, Holiday, User, Zone};
use jiff::civil::Date;
use std::collections::BTreeMap;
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
    pub doors: [Option<Door>; 2],
}

impl Controller {
    /// Its doors, each with its channel.
    pub fn channels(&self) -> impl Iterator<Item = (usize, &Door)> {
        self.doors.iter().enumerate().filter_map(|(channel, door)| Some((channel, door.as_ref()?)))
    }
}

/// What a slot holds.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Seat {
    pub user: User,
    /// The dates that the controller enforces.
    pub dates: Dates,
}

impl Seat {
    /// Whose slot it is.
    pub fn holder(&self) -> Holder {
        match low(self.user.card) {
            0 => Holder::Pin(self.user.pin.number()),
            card => Holder::Card(card),
        }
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
    /// The slots in use.
    pub seats: BTreeMap<u16, Seat>,
    /// On `h`, only those that we have written. They are most of a table, so its copies share them.
    pub zones: Arc<BTreeMap<u8, Zone>>,
    /// Sorted. On `h`, unknown until we have written them.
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

    /// Zone 0 included.
    fn zone_count(&self) -> u8 {
        if self.dialect == Dialect::H && self.capacity <= 1024 { 11 } else { Zone::COUNT }
    }

    pub fn setting(&self, name: &str) -> Option<u32> {
        Setting::named(name)
            .filter(|setting| setting.range().end <= self.settings.len())
            .map(|setting| setting.get(&self.settings))
    }

    /// The settings that let people in whatever the tables say.
    pub fn overrides(&self, controller: &Controller) -> Vec<String> {
        let mode_6 = "mode 6 is set: one shared password opens, and the users do not count";
        let mut all = Vec::from_iter((self.setting("mode") == Some(6)).then(|| mode_6.to_owned()));
        for (channel, door) in controller.channels() {
            for (name, effect) in [
                ("free-cards", "any card opens"),
                ("skip-pin", "a card opens without its PIN"),
                ("open-zones", "the controller's open zones unlock"),
            ] {
                if self.setting(&format!("door{channel}.{name}")) == Some(1) {
                    all.push(format!("door{channel}.{name} is on: {effect} {}", door.name));
                }
            }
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
        let mut notes = wish::Notes::default();
        let holidays = wish::holidays(self, controller, today, &mut notes);
        let wishes = wish::wishes(self, controller, found, today, &mut notes);
        let compiled = place::place(controller, found, wishes, holidays, today, &mut notes);
        Compiled { notes: notes.into_list(), ..compiled }
    }
}
