//! A snapshot of everything that an access decision depends on.

use crate::{Capabilities, Family, Floors, Grant, Group, LiftSupport, People, Rules, Schedule, Takes};
use badgewire_messages::text::shorten;
use badgewire_messages::{Error, Result, message};
use jiff::Timestamp;
use jiff::civil::Date;
use jiff::tz::TimeZone;
use std::sync::Arc;

badgewire_messages::words! {
    Direction {
        In = "in",
        Out = "out",
    }
}

impl Direction {
    #[must_use]
    pub fn opposite(self) -> Self {
        if self == Self::In { Self::Out } else { Self::In }
    }
}

/// What rules need to know of a door's hardware.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Door {
    pub name: String,
    pub family: Family,
    pub direction: Option<Direction>,
    /// The gateway makes the decisions for this door, and not a controller.
    pub host_decides: bool,
    pub lift: LiftSupport,
}

impl Door {
    /// How many bits of a card number are compared at this door. It is `None` at a lane.
    pub fn card_bits(&self) -> Option<u32> {
        self.capabilities().card_bits
    }

    pub fn capabilities(&self) -> Capabilities {
        self.family.capabilities()
    }

    pub fn is_lane(&self) -> bool {
        self.capabilities().moves_tickets
    }
}

/// The doors, rules and people of a site. A clone is cheap, and shares its data until that is edited.
#[derive(Debug, Clone)]
pub struct Site {
    pub doors: Arc<[Door]>,
    /// At a head office, the doors of its sites, named `SITE/DOOR`. Only groups and holidays can refer to them.
    pub remote_doors: Arc<[Door]>,
    pub zone: TimeZone,
    pub rules: Arc<Rules>,
    pub people: Arc<People>,
    pub lockdown: bool,
    /// Every door is held open.
    pub released: bool,
}

/// A group's grant for one door, with its schedule looked up and the door's own rule applied.
#[derive(Clone, Copy)]
pub(crate) struct EffectiveGrant<'a> {
    pub group: &'a str,
    pub schedule: &'a Schedule,
    /// The credentials that satisfy both the door and the group.
    pub takes: Takes,
    pub during_lockdown: bool,
    pub floors: Floors,
}

impl Site {
    /// A site with no people and no rules.
    pub fn new(doors: impl Into<Arc<[Door]>>, zone: TimeZone) -> Self {
        let (remote_doors, rules, people, lockdown, released) = Default::default();
        Self { doors: doors.into(), remote_doors, zone, rules, people, lockdown, released }
    }

    pub fn door(&self, name: &str) -> Result<&Door> {
        let found = self.doors.iter().find(|door| door.name == name);
        found.ok_or_else(|| {
            Error::no_such(
                message!(no_such_door, name = shorten(name)),
                self.doors.iter().map(|door| &*door.name),
            )
        })
    }

    /// The doors that a group or a holiday may name.
    pub fn rule_doors(&self) -> impl Iterator<Item = &Door> {
        self.doors.iter().chain(&*self.remote_doors)
    }

    pub fn rule_door(&self, name: &str) -> Result<&Door> {
        let found = self.rule_doors().find(|door| door.name == name);
        found.ok_or_else(|| {
            Error::no_such(
                message!(no_such_door, name = shorten(name)),
                self.rule_doors().map(|door| &*door.name),
            )
        })
    }

    pub fn date(&self, at: Timestamp) -> Date {
        self.zone.to_datetime(at).date()
    }

    /// The local time with which validities are compared.
    pub fn validity_time(&self, at: Timestamp) -> jiff::civil::DateTime {
        crate::validity_time(&self.zone, at)
    }

    pub fn rules_mut(&mut self) -> &mut Rules {
        Arc::make_mut(&mut self.rules)
    }

    pub fn people_mut(&mut self) -> &mut People {
        Arc::make_mut(&mut self.people)
    }

    /// All groups, starting with the built-in one.
    pub fn groups(&self) -> Vec<Group> {
        let grant = |door: &Door| Grant {
            door: door.name.clone(),
            schedule: Schedule::ALWAYS.into(),
            takes: Takes::Either,
            floors: Floors::NONE,
        };
        let all = Group {
            name: Group::ALL.into(),
            doors: self.rule_doors().map(grant).collect(),
            during_lockdown: false,
        };
        [all].into_iter().chain(self.rules.groups.values().cloned()).collect()
    }

    pub(crate) fn effective_grants<'a>(
        &'a self,
        groups: &'a [String],
        door: &str,
    ) -> Vec<EffectiveGrant<'a>> {
        let mut grants = Vec::new();
        let mut add = |group, schedule, takes: Takes, during_lockdown, floors| {
            let takes = takes.and(self.rules.door(door).takes);
            grants.extend(self.rules.schedule(schedule).map(|schedule| EffectiveGrant {
                group,
                schedule,
                takes,
                during_lockdown,
                floors,
            }));
        };
        for name in groups {
            match self.rules.groups.get(name) {
                Some(group) => (group.doors.iter().filter(|grant| grant.door == door)).for_each(|grant| {
                    add(name, &grant.schedule, grant.takes, group.during_lockdown, grant.floors)
                }),
                None if name == Group::ALL => add(name, Schedule::ALWAYS, Takes::Either, false, Floors::NONE),
                None => {}
            }
        }
        grants
    }

    /// Whether a lockdown stops a passage in this direction. It never stops anybody from leaving.
    pub(crate) fn is_locked_down(&self, direction: Option<Direction>) -> bool {
        self.lockdown && direction != Some(Direction::Out)
    }

    /// Whether a schedule holds this door open now.
    pub fn is_held_open(&self, door: &Door, at: Timestamp) -> bool {
        let schedule =
            self.rules.door(&door.name).held_open.as_ref().and_then(|name| self.rules.schedule(name));
        let is_holiday = |date| self.rules.holiday(&door.name, date).is_some();
        !self.lockdown
            && !door.is_lane()
            && schedule
                .is_some_and(|schedule| schedule.window_at(self.zone.to_datetime(at), is_holiday).is_some())
    }
}
