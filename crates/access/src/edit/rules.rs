//! Changes to groups, schedules, holidays and the rules of doors.

use super::{check_count, given};
use crate::{Direction, FloorNames, Group, Holiday, HolidayDate, Person, Schedule, Site, Takes};
use badgewire_messages::text::{self, same_name};
use badgewire_messages::{Error, Result, code, message};
use serde::Deserialize;
use std::collections::BTreeSet;

const MAX_WINDOWS: usize = 500;
const MAX_RULES: usize = 10_000;

/// The rules of a door to set. A field that is left out keeps its value.
#[derive(Debug, Clone, Default, Deserialize, utoipa::ToSchema)]
#[serde(default, deny_unknown_fields)]
pub struct DoorChange {
    pub takes: Option<Takes>,
    pub anti_passback: Option<bool>,
    /// The name of the schedule during which the door is unlocked for everybody, or null for none.
    #[serde(deserialize_with = "given")]
    pub held_open: Option<Option<String>>,
    /// Whether the door is a lift. With false, the floors of groups and people are kept, but count no longer.
    pub lift: Option<bool>,
    /// All names of the lift's floors. They replace the current ones, and make the door a lift unless `lift` is false.
    pub floor_names: Option<FloorNames>,
    /// The name of the schedule outside which the door is armed, or null for none. The door needs the function `arming`.
    #[serde(deserialize_with = "given")]
    pub armed_outside: Option<Option<String>>,
    /// The name of the schedule whose windows start and end with the bell, or null for none. The door needs the function
    /// `bell`.
    #[serde(deserialize_with = "given")]
    pub bell_schedule: Option<Option<String>>,
}

impl Site {
    /// Finds a group without regard to case, and returns its name as it is stored.
    pub fn group_name(&self, name: &str) -> Result<String> {
        let known = || [Group::ALL].into_iter().chain(self.rules.groups.keys().map(String::as_str));
        let exact = self.rules.groups.contains_key(name).then_some(name);
        let found = exact.or_else(|| known().find(|known| same_name(known, name.trim())));
        found
            .map(str::to_owned)
            .ok_or_else(|| Error::no_such(message!(no_such_group, name = text::shorten(name)), known()))
    }

    pub fn schedule_name(&self, name: &str) -> Result<String> {
        let known = || self.rules.all_schedules().map(|schedule| &*schedule.name);
        let found = known().find(|known| same_name(known, name.trim()));
        found
            .map(str::to_owned)
            .ok_or_else(|| Error::no_such(message!(no_such_schedule, name = text::shorten(name)), known()))
    }

    /// Adds or replaces a group.
    pub fn put_group(&mut self, mut group: Group) -> Result<Group> {
        group.name =
            self.group_name(&group.name).or_else(|_| text::name(code!(noun_group_name), &group.name))?;
        if group.name == Group::ALL {
            return Err(Error::conflict(code!(group_built_in)).with_hint(code!(choose_another_name)));
        }
        check_count(code!(noun_doors_in_group), group.doors.len(), MAX_RULES)?;
        check_count(code!(noun_groups), self.rules.groups.len(), MAX_RULES)?;
        for grant in &mut group.doors {
            self.rule_door(&grant.door)?;
            grant.schedule = self.schedule_name(&grant.schedule)?;
        }
        self.accept_floors_of_group(&group)?;
        self.rules_mut().groups.insert(group.name.clone(), group.clone());
        Ok(group)
    }

    /// Takes the doors `removed` out of a group, and then adds what `added` grants. The group keeps all else.
    pub fn amend_group(&mut self, added: Group, removed: &[String]) -> Result<Group> {
        let known = self.group_name(&added.name);
        // Doors can be added to a new group, but not removed from one.
        let known = if removed.is_empty() { known.ok() } else { Some(known?) };
        let mut group = known.and_then(|name| self.rules.groups.get(&name)).cloned().unwrap_or_default();
        for door in removed.iter().filter(|door| group.doors.iter().all(|grant| grant.door != **door)) {
            self.rule_door(door)?;
        }
        group.doors.retain(|grant| !removed.contains(&grant.door));
        let Group { name, doors, during_lockdown } = self.put_group(added)?;
        for grant in doors {
            let is_alike = |known: &&mut crate::Grant| {
                (&known.door, &known.schedule, known.takes) == (&grant.door, &grant.schedule, grant.takes)
            };
            match group.doors.iter_mut().find(is_alike) {
                Some(known) => known.floors = known.floors.or(grant.floors),
                None => group.doors.push(grant),
            }
        }
        check_count(code!(noun_doors_in_group), group.doors.len(), MAX_RULES)?;
        let group = Group { name, during_lockdown: during_lockdown || group.during_lockdown, ..group };
        self.rules_mut().groups.insert(group.name.clone(), group.clone());
        Ok(group)
    }

    pub fn remove_group(&mut self, name: &str) -> Result<()> {
        let name = self.remove_group_from_rules(name)?;
        let members: Vec<_> =
            self.people.iter().filter(|person| person.groups.contains(&name)).cloned().collect();
        for member in members {
            let groups = member.groups.iter().filter(|group| **group != name).cloned().collect();
            self.people_mut().put(Person { groups, ..Person::clone(&member) });
        }
        Ok(())
    }

    /// Has the same effect on access as [`Site::remove_group`], and is quick, but leaves the name with the members. So it
    /// is only for a preview. Returns the name as it was stored.
    pub fn remove_group_from_rules(&mut self, name: &str) -> Result<String> {
        let name = self.group_name(name)?;
        self.rules_mut().groups.remove(&name).ok_or_else(|| Error::conflict(code!(group_built_in)))?;
        self.rules_mut().areas.values_mut().for_each(|area| area.free_for.retain(|group| *group != name));
        Ok(name)
    }

    /// Adds or replaces a schedule.
    pub fn put_schedule(&mut self, mut schedule: Schedule) -> Result<Schedule> {
        schedule.name = self
            .schedule_name(&schedule.name)
            .or_else(|_| text::name(code!(noun_schedule_name), &schedule.name))?;
        if schedule.name == Schedule::ALWAYS {
            return Err(Error::conflict(code!(schedule_built_in)).with_hint(code!(choose_another_name)));
        }
        check_count(code!(noun_windows), schedule.windows.len(), MAX_WINDOWS)?;
        check_count(code!(noun_schedules), self.rules.schedules.len(), MAX_RULES)?;
        self.rules_mut().schedules.insert(schedule.name.clone(), schedule.clone());
        Ok(schedule)
    }

    pub fn remove_schedule(&mut self, name: &str) -> Result<()> {
        let name = self.schedule_name(name)?;
        let groups =
            self.rules.groups.values().filter(|group| group.doors.iter().any(|grant| grant.schedule == name));
        let doors = self
            .doors
            .iter()
            .filter(|door| self.rules.door(&door.name).schedules().any(|used| *used == name));
        let tariffs = self
            .rules
            .tariffs
            .values()
            .filter(|tariff| tariff.rates.iter().any(|rate| rate.schedule == name));
        let users = text::short_list(
            groups
                .map(|group| message!(named_group, name = group.name))
                .chain(doors.map(|door| message!(named_door, name = door.name)))
                .chain(tariffs.map(|tariff| message!(named_tariff, name = tariff.name)))
                .map(|user| user.to_string()),
        );
        if !users.is_empty() {
            return Err(Error::conflict(message!(schedule_in_use, name, users)));
        }
        self.rules_mut()
            .schedules
            .remove(&name)
            .map(drop)
            .ok_or_else(|| Error::conflict(code!(schedule_built_in)))
    }

    /// Adds a holiday, or replaces the one on its date.
    pub fn put_holiday(&mut self, holiday: Holiday) -> Result<Holiday> {
        if let HolidayDate::Once(date) = holiday.date
            && self.rules.holidays.iter().all(|known| known.date != holiday.date)
        {
            text::check_year(date)?;
        }
        self.put_holiday_in_any_year(holiday)
    }

    /// As [`Site::put_holiday`], but the year is not checked. Head office may send a holiday with any year, if an
    /// earlier release stored it.
    pub(crate) fn put_holiday_in_any_year(&mut self, mut holiday: Holiday) -> Result<Holiday> {
        holiday.name = text::one_line(code!(noun_name), &holiday.name, 120)?;
        holiday.doors.iter().try_for_each(|door| self.rule_door(door).map(drop))?;
        check_count(code!(noun_holidays), self.rules.holidays.len(), MAX_RULES)?;
        let holidays = &mut self.rules_mut().holidays;
        match holidays.binary_search_by_key(&holiday.date, |known| known.date) {
            Ok(at) => holidays[at] = holiday.clone(),
            Err(at) => holidays.insert(at, holiday.clone()),
        }
        Ok(holiday)
    }

    pub fn remove_holiday(&mut self, date: HolidayDate) -> Result<()> {
        let at = self.rules.holidays.iter().position(|holiday| holiday.date == date);
        let at = at.ok_or_else(|| Error::not_found(message!(no_such_holiday, date)))?;
        self.rules_mut().holidays.remove(at);
        Ok(())
    }

    /// The doors that are named in rules but are not in the site file.
    pub fn missing_doors(&self) -> BTreeSet<&String> {
        let granted = self.rules.groups.values().flat_map(|group| &group.doors).map(|grant| &grant.door);
        let named = granted
            .chain(self.rules.holidays.iter().flat_map(|holiday| &holiday.doors))
            .chain(self.rules.areas.values().flat_map(|area| &area.doors))
            .chain(self.rules.doors.keys());
        let known: BTreeSet<_> = self.rule_doors().map(|door| &door.name).collect();
        named.filter(|name| !known.contains(name)).collect()
    }

    /// Moves all rules of the door `old`, which is no longer in the site file, to the door `new`. If `new` is `None`,
    /// the rules are removed.
    pub fn move_door(&mut self, old: &str, new: Option<&str>) -> Result<()> {
        if self.rule_door(old).is_ok() {
            return Err(Error::conflict(message!(door_still_in_site_file, old)));
        }
        let new = new.map(|new| self.rule_door(new).map(|door| door.name.clone())).transpose()?;
        let dated: Vec<_> = self
            .people
            .iter()
            .filter(|person| person.door_dates.contains_key(old) || person.floors.contains_key(old))
            .cloned()
            .collect();
        if dated.is_empty() && !self.missing_doors().iter().any(|name| *name == old) {
            return Err(Error::no_such(
                message!(no_rule_about_door, name = text::shorten(old)),
                self.missing_doors().into_iter().map(String::as_str),
            ));
        }
        let stays = |door: &mut String| door != old || new.as_ref().map(|new| door.clone_from(new)).is_some();
        let rules = self.rules_mut();
        rules.groups.values_mut().for_each(|group| group.doors.retain_mut(|grant| stays(&mut grant.door)));
        rules.holidays.retain_mut(|holiday| {
            let is_for_all = holiday.doors.is_empty();
            holiday.doors.retain_mut(stays);
            is_for_all || !holiday.doors.is_empty()
        });
        rules.areas.values_mut().for_each(|area| area.doors.retain_mut(stays));
        let rule = rules.doors.remove(old);
        rules.doors.extend(new.clone().zip(rule));
        for mut person in dated.iter().map(|person| Person::clone(person)) {
            let dates = person.door_dates.remove(old);
            person.door_dates.extend(new.clone().zip(dates));
            let floors = person.floors.remove(old);
            person.floors.extend(new.clone().zip(floors));
            self.people_mut().put(person);
        }
        Ok(())
    }

    pub fn change_door(&mut self, name: &str, change: DoorChange) -> Result<()> {
        let (door, mut rule) = (self.door(name)?, self.rules.door(name).clone());

        if change.anti_passback == Some(true) {
            let is_way_out = |door: &crate::Door| {
                door.direction == Some(Direction::Out)
                    || door.capabilities().has_opposite_reader && door.direction.is_some()
            };
            if !door.host_decides {
                return Err(Error::conflict(message!(anti_passback_needs_gateway, name)));
            } else if door.direction.is_none() || !self.doors.iter().any(is_way_out) {
                return Err(Error::conflict(message!(anti_passback_needs_exit, name)));
            }
        }
        if door.is_lane()
            && (matches!(change.held_open, Some(Some(_)))
                || change.takes.is_some_and(|takes| takes != Takes::Either))
        {
            return Err(Error::conflict(message!(lane_takes_no_rule, name)));
        }
        let schedules = [
            (change.held_open, &mut rule.held_open),
            (change.armed_outside, &mut rule.armed_outside),
            (change.bell_schedule, &mut rule.bell_schedule),
        ];
        for (given, saved) in schedules {
            if let Some(schedule) = given {
                *saved = schedule.map(|schedule| self.schedule_name(&schedule)).transpose()?;
            }
        }
        let has_names = change.floor_names.as_ref().is_some_and(|names| !names.floors().is_empty());
        rule.lift = change.lift.unwrap_or(rule.lift || has_names);
        rule.lift_is_off = !rule.lift && (rule.lift_is_off || change.lift.is_some());
        if rule.lift && !self.rules.door(name).lift {
            self.check_takes_floors(name)?;
        }
        rule.floor_names = change.floor_names.unwrap_or(rule.floor_names);
        rule.takes = change.takes.unwrap_or(rule.takes);
        rule.anti_passback = change.anti_passback.unwrap_or(rule.anti_passback);
        if rule != *self.rules.door(name) {
            self.rules_mut().doors.insert(name.into(), rule);
        }
        Ok(())
    }
}
