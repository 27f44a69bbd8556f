//! Gives a group, a schedule, a door or a controller another name, and changes nobody's access.

use crate::{Group, Person, Schedule, Site};
use badgewire_messages::{Error, Result, code, message, text};

fn replace<'a>(names: impl IntoIterator<Item = &'a mut String>, old: &str, new: &str) {
    names.into_iter().filter(|name| *name == old).for_each(|name| new.clone_into(name));
}

impl Site {
    fn change_people(&mut self, is_affected: impl Fn(&Person) -> bool, change: impl Fn(&mut Person)) {
        for person in Vec::from_iter(self.people.iter().filter(|person| is_affected(person)).cloned()) {
            let mut person = Person::clone(&person);
            change(&mut person);
            self.people_mut().put(person);
        }
    }

    /// Returns the new name as it is stored.
    pub fn rename_group(&mut self, old: &str, new: &str) -> Result<String> {
        let (old, new) = (self.group_name(old)?, text::name(code!(noun_group_name), new)?);
        if let Some(name) = self.group_name(&new).ok().filter(|name| *name != old) {
            return Err(Error::conflict(message!(name_in_use, name)));
        }
        let groups = &mut self.rules_mut().groups;
        let group = groups.remove(&old).ok_or_else(|| Error::conflict(code!(group_built_in)))?;
        groups.insert(new.clone(), Group { name: new.clone(), ..group });
        replace(self.rules_mut().areas.values_mut().flat_map(|area| &mut area.free_for), &old, &new);
        self.change_people(
            |person| person.groups.contains(&old),
            |person| {
                replace(&mut person.groups, &old, &new);
                person.groups.sort();
            },
        );
        Ok(new)
    }

    /// Returns the new name as it is stored.
    pub fn rename_schedule(&mut self, old: &str, new: &str) -> Result<String> {
        let (old, new) = (self.schedule_name(old)?, text::name(code!(noun_schedule_name), new)?);
        if let Some(name) = self.schedule_name(&new).ok().filter(|name| *name != old) {
            return Err(Error::conflict(message!(name_in_use, name)));
        }
        let rules = self.rules_mut();
        let schedule =
            rules.schedules.remove(&old).ok_or_else(|| Error::conflict(code!(schedule_built_in)))?;
        rules.schedules.insert(new.clone(), Schedule { name: new.clone(), ..schedule });
        let grants = rules.groups.values_mut().flat_map(|group| &mut group.doors);
        replace(grants.map(|grant| &mut grant.schedule), &old, &new);
        let rates = rules.tariffs.values_mut().flat_map(|tariff| &mut tariff.rates);
        replace(rates.map(|rate| &mut rate.schedule), &old, &new);
        replace(rules.doors.values_mut().flat_map(|rule| rule.schedules_mut()), &old, &new);
        Ok(new)
    }

    /// Gives the rules of doors to other names, all at once, so that two doors can swap their names.
    pub fn rename_doors(&mut self, names: &[[&str; 2]]) {
        let renamed =
            |door: &str| names.iter().find(|[old, _]| *old == door).map_or(door, |[_, new]| new).to_owned();
        let rules = self.rules_mut();
        let granted =
            rules.groups.values_mut().flat_map(|group| &mut group.doors).map(|grant| &mut grant.door);
        let on_holidays = rules.holidays.iter_mut().flat_map(|holiday| &mut holiday.doors);
        let in_areas = rules.areas.values_mut().flat_map(|area| &mut area.doors);
        granted.chain(on_holidays).chain(in_areas).for_each(|door| *door = renamed(door));
        rules.doors = rules.doors.iter().map(|(door, rule)| (renamed(door), rule.clone())).collect();
        self.change_people(
            |person| !person.door_dates.is_empty() || !person.floors.is_empty(),
            |person| {
                person.door_dates =
                    person.door_dates.iter().map(|(door, dates)| (renamed(door), *dates)).collect();
                person.floors = person.floors.iter().map(|(door, floors)| (renamed(door), *floors)).collect();
            },
        );
    }

    /// Moves what is known of the users who were imported from a controller.
    pub fn rename_controller(&mut self, old: &str, new: &str) {
        if self.rules.imported.contains(old) {
            self.rules_mut().imported.remove(old);
            self.rules_mut().imported.insert(new.into());
        }
        self.change_people(
            |person| person.slots.contains_key(old),
            |person| {
                let slot = person.slots.remove(old);
                person.slots.extend(slot.map(|slot| (new.to_owned(), slot)));
            },
        );
    }

    /// Whether any rule names this door, whether or not it is in the site file.
    pub fn has_rules_for(&self, door: &str) -> bool {
        let mut grants = self.rules.groups.values().flat_map(|group| &group.doors);
        self.rules.doors.contains_key(door)
            || self.area_at(door).is_some()
            || grants.any(|grant| grant.door == door)
            || self.rules.holidays.iter().any(|holiday| holiday.doors.iter().any(|name| name == door))
            || self
                .people
                .iter()
                .any(|person| person.door_dates.contains_key(door) || person.floors.contains_key(door))
    }
}
