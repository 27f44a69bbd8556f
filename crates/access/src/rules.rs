//! Groups, schedules, holidays, the rules of each door, and blocked cards.

use crate::people::{is_read_as, low_32_bits};
use crate::{FloorNames, Floors, Holiday, Schedule};
use badgewire_messages::text::{as_text, is_default, typed_card};
use badgewire_messages::{Argument, Message, message};
use badgewire_proto::Card;
use jiff::civil::Date;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

badgewire_messages::words! {
    /// The credentials that open a door: a card, a PIN, either of them, or both together.
    #[derive(Default)]
    Takes {
        #[default]
        Either = "either",
        Card = "card",
        Pin = "pin",
        Both = "both",
    }
}

impl Takes {
    /// The requirement that satisfies both `self` and `other`.
    #[must_use]
    pub fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::Either, takes) | (takes, Self::Either) => takes,
            _ if self == other => self,
            _ => Self::Both,
        }
    }

    pub(crate) fn allows(self, kind: CredentialKind) -> bool {
        match kind {
            CredentialKind::Card => matches!(self, Self::Either | Self::Card),
            CredentialKind::Pin => matches!(self, Self::Either | Self::Pin),
            CredentialKind::CardAndPin => self != Self::Pin,
        }
    }
}

/// The kind of credential that somebody presents.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum CredentialKind {
    Card,
    Pin,
    CardAndPin,
}

fn always() -> String {
    Schedule::ALWAYS.into()
}

/// Access to one door during one schedule.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
#[serde(deny_unknown_fields)]
pub struct Grant {
    pub door: String,
    #[serde(default = "always")]
    pub schedule: String,
    /// The credentials that the group's members need here. This adds to the door's own `takes`, and never relaxes it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub takes: Takes,
    /// At a lift, the floors that the members get during the schedule.
    #[serde(default, skip_serializing_if = "is_default")]
    pub floors: Floors,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
#[serde(deny_unknown_fields)]
pub struct Group {
    #[serde(default)]
    pub name: String,
    pub doors: Vec<Grant>,
    /// Whether the group's doors open for its members during a lockdown.
    #[serde(default)]
    pub during_lockdown: bool,
}

impl Group {
    /// The name of the built-in group, which opens every door at all times.
    pub const ALL: &str = "all";

    /// The group's doors and schedules, as one line of text.
    pub fn summary(&self) -> Message {
        let grant = |Grant { door, schedule, takes, .. }: &Grant| match takes {
            Takes::Either => format!("{door}={schedule}"),
            takes => format!("{door}={schedule} ({takes})"),
        };
        let mut doors = match self.doors.is_empty() {
            true => message!(no_doors),
            false => message!(group_doors, doors = Argument::List(self.doors.iter().map(grant).collect())),
        };
        for Grant { door, floors, .. } in self.doors.iter().filter(|grant| !grant.floors.is_empty()).take(12)
        {
            doors = message!(group_with_floors, doors, door, floors = floors.to_string());
        }
        if self.during_lockdown { message!(also_in_lockdown, doors) } else { doors }
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
pub struct DoorRule {
    pub takes: Takes,
    /// Whether a person who has entered must leave before they can enter again.
    pub anti_passback: bool,
    /// The name of the schedule during which the door is unlocked for everybody.
    #[serde(default, skip_serializing_if = "is_default")]
    pub held_open: Option<String>,
    /// Whether the door is a lift. Floors count only at a lift.
    #[serde(default, skip_serializing_if = "is_default")]
    pub lift: bool,
    /// Somebody has said that the door is no lift. It then does not become one when floors are given there.
    #[serde(default, skip_serializing_if = "is_default")]
    pub lift_is_off: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub floor_names: FloorNames,
    /// The name of the schedule outside which the door is armed.
    #[serde(default, skip_serializing_if = "is_default")]
    pub armed_outside: Option<String>,
    /// The name of the schedule whose windows start and end with the door's bell.
    #[serde(default, skip_serializing_if = "is_default")]
    pub bell_schedule: Option<String>,
}

impl DoorRule {
    pub fn summary(&self) -> Message {
        self.summary_taking(self.takes.word())
    }

    /// As [`DoorRule::summary`], but for a lane it says that tickets are accepted.
    pub fn summary_at(&self, family: crate::Family) -> Message {
        self.summary_taking(if family.capabilities().moves_tickets { "tickets" } else { self.takes.word() })
    }

    fn summary_taking(&self, takes: &str) -> Message {
        let mut rule = message!(door_takes, takes);
        if self.anti_passback {
            rule = message!(door_has_anti_passback, rule);
        }
        if self.lift {
            rule = match self.floor_names.to_string() {
                names if names.is_empty() => message!(door_is_lift, rule),
                names => message!(door_is_lift_with_names, rule, names),
            };
        }
        rule = self
            .armed_outside
            .iter()
            .fold(rule, |rule, schedule| message!(door_armed_outside, rule, schedule));
        rule = self
            .bell_schedule
            .iter()
            .fold(rule, |rule, schedule| message!(door_bell_schedule, rule, schedule));
        self.held_open.iter().fold(rule, |rule, schedule| message!(door_held_open, rule, schedule))
    }
}

badgewire_messages::words! {
    #[derive(Default)]
    BlockReason {
        #[default]
        Lost = "lost",
        Replaced = "replaced",
    }
}

/// A blocked card. The block stays when the card's holder is removed, and no import lifts it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
#[serde(deny_unknown_fields)]
pub struct Block {
    #[serde(serialize_with = "as_text::serialize", deserialize_with = "typed_card")]
    #[schema(value_type = String)]
    pub card: Card,
    #[serde(default)]
    pub reason: BlockReason,
}

/// All the rules of a site. This is also the stored format, so fields can be added but not changed.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Rules {
    pub groups: BTreeMap<String, Group>,
    pub schedules: BTreeMap<String, Schedule>,
    /// The holidays, sorted by date.
    pub holidays: Vec<Holiday>,
    pub doors: BTreeMap<String, DoorRule>,
    /// The blocked cards, sorted by their low 32 bits.
    pub blocks: Vec<Block>,
    /// The badges that are lent to visitors.
    #[serde(default, skip_serializing_if = "is_default")]
    pub badges: Vec<crate::Badge>,
    #[serde(skip_serializing_if = "is_default")]
    pub areas: BTreeMap<String, crate::parking::Area>,
    #[serde(skip_serializing_if = "is_default")]
    pub tariffs: BTreeMap<String, crate::parking::Tariff>,
    /// The controllers whose users have been imported.
    pub imported: BTreeSet<String>,
    /// Each controller is to be restored to its first backup, and is then no longer managed.
    pub handed_back: bool,
    /// What columns of people files mean, by their names in lower case, as far as a user has said so.
    #[serde(skip_serializing_if = "is_default")]
    pub columns: BTreeMap<String, String>,
    #[serde(skip_serializing_if = "is_default")]
    pub followed: crate::policy::Followed,
}

impl Rules {
    pub fn schedule(&self, name: &str) -> Option<&Schedule> {
        static ALWAYS: LazyLock<Schedule> = LazyLock::new(Schedule::always);
        if name == Schedule::ALWAYS { Some(&ALWAYS) } else { self.schedules.get(name) }
    }

    /// All schedules, starting with the built-in one.
    pub fn all_schedules(&self) -> impl Iterator<Item = &Schedule> {
        self.schedule(Schedule::ALWAYS).into_iter().chain(self.schedules.values())
    }

    pub fn door(&self, name: &str) -> &DoorRule {
        static PLAIN: LazyLock<DoorRule> = LazyLock::new(DoorRule::default);
        self.doors.get(name).unwrap_or(&PLAIN)
    }

    pub fn holiday(&self, door: &str, date: Date) -> Option<&Holiday> {
        self.holidays.iter().find(|holiday| holiday.date.is_on(date) && holiday.counts_at(door))
    }

    /// The block on a card that a reader of `bits` bits reports as `seen`.
    pub fn block(&self, seen: Card, bits: u32) -> Option<&Block> {
        let first = self.blocks.partition_point(|block| low_32_bits(block.card) < low_32_bits(seen));
        let mut alike =
            self.blocks[first..].iter().take_while(|block| low_32_bits(block.card) == low_32_bits(seen));
        alike.find(|block| is_read_as(block.card, seen, bits))
    }

    /// The block on this card, in a longer or a shorter form.
    pub fn block_on(&self, card: Card) -> Option<&Block> {
        self.block(card, 8 * card.width() as u32)
    }
}
