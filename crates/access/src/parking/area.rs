//! Areas, and what they add to the decision at their doors.

use super::{Money, Stay};
use crate::edit::check_count;
use crate::{Attempt, Credential, Direction, Outcome, Reason, Site, Verdict};
use badgewire_messages::text::{self, same_name};
use badgewire_messages::{Error, Message, Result, code, message};
use serde::{Deserialize, Serialize};

const MAX_AREAS: usize = 200;

// This is also the stored format, so fields can be added but not changed.
/// The place behind some doors.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
#[serde(deny_unknown_fields)]
pub struct Area {
    #[serde(default)]
    pub name: String,
    /// Its entries and exits. Each needs a direction, and can belong to only one area.
    pub doors: Vec<String>,
    /// With this many inside, its entries refuse with the reason `full`.
    pub capacity: Option<u32>,
    /// With a tariff, its exits refuse a ticket with the reason `unpaid` until it is paid.
    pub tariff: Option<String>,
    /// The groups whose tickets pay nothing.
    #[serde(default)]
    pub free_for: Vec<String>,
}

/// How full an area is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, utoipa::ToSchema)]
pub struct Occupancy {
    pub inside: u32,
    /// The free places. It is null if the area has no capacity.
    pub free: Option<u32>,
    pub full: bool,
}

impl Area {
    pub const MAX_CAPACITY: u32 = 1_000_000;

    /// `places` is the sum over its open stays.
    pub fn occupancy(&self, places: i64) -> Occupancy {
        let inside = u32::try_from(places).unwrap_or(0);
        let free = self.capacity.map(|capacity| capacity.saturating_sub(inside));
        Occupancy { inside, free, full: free == Some(0) }
    }

    /// All its values, as one line of text.
    pub fn summary(&self) -> Message {
        let mut parts = vec![message!(at_doors, doors = text::short_list(&self.doors))];
        parts.extend(self.capacity.map(|count| message!(area_has_capacity, count)));
        parts.extend(self.tariff.as_ref().map(|name| message!(named_tariff, name)));
        let groups = text::short_list(&self.free_for);
        parts.extend((!groups.is_empty()).then(|| message!(area_is_free_for, groups)));
        message!(text, text = parts)
    }
}

impl Site {
    pub fn area(&self, name: &str) -> Result<&Area> {
        let all = &self.rules.areas;
        all.values().find(|area| same_name(&area.name, name.trim())).ok_or_else(|| {
            Error::no_such(message!(no_such_area, name = text::shorten(name)), all.keys().map(String::as_str))
        })
    }

    pub fn area_at(&self, door: &str) -> Option<&Area> {
        self.rules.areas.values().find(|area| area.doors.iter().any(|own| own == door))
    }

    fn check_area_door(&self, area: &Area, name: &str) -> Result<()> {
        let door = self.door(name)?;
        if let Some(other) = self.area_at(name).filter(|other| other.name != area.name) {
            Err(Error::conflict(message!(door_in_other_area, name, area = other.name)))
        } else if door.direction.is_none() {
            Err(Error::conflict(message!(area_door_needs_direction, name)))
        } else if area.capacity.is_some() && door.direction == Some(Direction::In) && !door.host_decides {
            Err(Error::conflict(message!(capacity_needs_gateway, name)))
        } else {
            Ok(())
        }
    }

    /// Adds or replaces an area.
    pub fn put_area(&mut self, mut area: Area) -> Result<Area> {
        area.name = match self.area(&area.name) {
            Ok(known) => known.name.clone(),
            Err(_) => text::name(code!(noun_name), &area.name).map_err(|error| error.in_field("name"))?,
        };
        text::in_range(code!(noun_capacity), area.capacity.unwrap_or(0), 0..=Area::MAX_CAPACITY)
            .map_err(|why| Error::invalid(why).in_field("capacity"))?;
        area.tariff =
            area.tariff.map(|name| self.tariff(&name).map(|tariff| tariff.name.clone())).transpose()?;
        area.free_for = area.free_for.iter().map(|name| self.group_name(name)).collect::<Result<_>>()?;
        for names in [&mut area.doors, &mut area.free_for] {
            names.sort();
            names.dedup();
        }
        if area.doors.is_empty() {
            return Err(Error::invalid(message!(area_needs_door)).in_field("doors"));
        }
        for door in &area.doors {
            self.check_area_door(&area, door).map_err(|error| error.in_field("doors"))?;
        }
        self.rules_mut().areas.insert(area.name.clone(), area.clone());
        check_count(code!(noun_areas), self.rules.areas.len(), MAX_AREAS).map(|()| area)
    }

    /// Takes an area over from a later state of the site, with the tariff and the schedules that it needs. An area
    /// that is here already gets only the doors that it has gained.
    pub fn keep_area(&mut self, later: &Self, area: &Area) {
        let gained = Vec::from_iter(area.doors.iter().filter(|door| self.area_at(door).is_none()).cloned());
        let free_for = area.free_for.iter().filter_map(|name| self.group_name(name).ok()).collect();
        let rules = self.rules_mut();
        if let Some(known) = rules.areas.get_mut(&area.name) {
            known.doors.extend(gained);
            known.doors.sort();
            return;
        }
        rules.areas.retain(|_, other| {
            other.doors.retain(|door| !area.doors.contains(door));
            !other.doors.is_empty()
        });
        rules.areas.insert(area.name.clone(), Area { free_for, ..area.clone() });
        let is_missing = |name: &&String| !rules.tariffs.contains_key(*name);
        if let Some(tariff) =
            area.tariff.as_ref().filter(is_missing).and_then(|name| later.rules.tariffs.get(name))
        {
            for schedule in tariff.rates.iter().filter_map(|rate| later.rules.schedules.get(&rate.schedule)) {
                rules.schedules.entry(schedule.name.clone()).or_insert_with(|| schedule.clone());
            }
            rules.tariffs.insert(tariff.name.clone(), tariff.clone());
        }
    }

    /// Applies the rules of an area to the verdict of [`Site::decide`] at one of its doors. `stay` is the holder's
    /// oldest open stay there, `is_uncounted` is [`Stay::is_uncounted`] for it, and `is_inside` is what anti-passback
    /// knows of them.
    pub fn decide_in_area(
        &self,
        attempt: &Attempt<'_>,
        verdict: Verdict,
        (area, occupancy): (&Area, Occupancy),
        (stay, is_uncounted): (Option<&Stay>, bool),
        is_inside: bool,
    ) -> Verdict {
        let (holder, is_ticket) =
            (verdict.person.as_ref(), matches!(attempt.credential, Credential::Ticket(_)));
        let deny = |reason, rule| Verdict::denied(reason, holder, rule);
        let passed_back = || deny(Reason::AntiPassback, message!(no_exit_since_entry));
        // A ticket with counted uses can bring in one car for each use.
        let counts_cars = is_ticket && holder.is_some_and(|holder| holder.uses.is_some());
        match (attempt.direction, stay) {
            (Some(Direction::Out), Some(stay)) if is_ticket => match self.due(stay, attempt.at) {
                Money::ZERO => {
                    Verdict { outcome: Outcome::Granted, rule: message!(ticket_may_leave), ..verdict }
                }
                amount => deny(Reason::Unpaid, message!(ticket_unpaid, amount)),
            },
            // Its stay was ended by hand, or has gone to a spare ticket.
            (Some(Direction::Out), None)
                if is_ticket && !is_inside && !self.released && verdict.outcome == Outcome::Granted =>
            {
                deny(Reason::NotInside, message!(ticket_not_inside))
            }
            (Some(Direction::Out) | None, _) => verdict,
            (_, Some(_)) if holder.is_none() => passed_back(),
            _ if matches!(verdict.outcome, Outcome::Denied(_)) => verdict,
            (_, Some(_)) if is_ticket && !counts_cars && is_inside => passed_back(),
            // Somebody who is counted as inside has a place already.
            (_, Some(_)) if !counts_cars && !is_uncounted => verdict,
            _ if occupancy.full => deny(Reason::Full, message!(area_is_full, area = area.name)),
            _ => verdict,
        }
    }
}
