//! Gives floors to groups and people.

use super::{Floors, FloorsByDoor, LiftSupport};
use crate::{Door, Grant, Group, Person, Site};
use badgewire_messages::{Error, ErrorKind, Result, message, text};

impl Site {
    /// Fails unless the door is a lift, or can become one.
    pub(crate) fn check_takes_floors(&self, door: &str) -> Result<()> {
        let as_input = |error: Error| error.with_kind(ErrorKind::Invalid);
        match self.rule_door(door).map_err(as_input)?.lift {
            LiftSupport::None if self.door(door).is_ok() => Err(message!(door_takes_no_floors, door).into()),
            LiftSupport::None => Err(message!(remote_door_is_no_lift, door).into()),
            _ => Ok(()),
        }
    }

    /// A door of this site becomes a lift when somebody is given floors there, unless that was switched off.
    pub(crate) fn make_lift(&mut self, door: &str) {
        let rule = self.rules.door(door);
        if !rule.lift
            && !rule.lift_is_off
            && self.door(door).is_ok_and(|door| door.lift == LiftSupport::Possible)
        {
            self.rules_mut().doors.entry(door.into()).or_default().lift = true;
        }
    }

    /// Checks the floors that the group does not have yet, and makes their doors lifts.
    pub(crate) fn accept_floors_of_group(&mut self, group: &Group) -> Result<()> {
        let old = self.rules.groups.get(&group.name).map_or(Vec::new(), |old| old.doors.clone());
        let is_new = |new: &&Grant| old.iter().all(|old| (&old.door, old.floors) != (&new.door, new.floors));
        for grant in group.doors.iter().filter(|grant| !grant.floors.is_empty()).filter(is_new) {
            self.check_takes_floors(&grant.door)?;
            self.make_lift(&grant.door);
        }
        Ok(())
    }

    /// Checks the floors that are to replace a person's own.
    pub(crate) fn checked_floors(&self, person: &Person, mut new: FloorsByDoor) -> Result<FloorsByDoor> {
        new.retain(|_, floors| !floors.is_empty());
        for (door, _) in new.iter().filter(|(door, floors)| person.floors.get(*door) != Some(floors)) {
            self.check_takes_floors(door).map_err(|error| error.in_field("floors"))?;
        }
        Ok(new)
    }

    /// Makes lifts of the doors at which the person is about to get other floors.
    pub(crate) fn make_lifts_for(&mut self, person: &Person) {
        for (door, floors) in &person.floors {
            if self.people.get(person.number).is_none_or(|old| old.floors.get(door) != Some(floors)) {
                self.make_lift(door);
            }
        }
    }

    /// The door that floors without a door are for. It is the only lift among `doors`, or else the only one of them that
    /// can become one.
    fn only_lift<'a>(&'a self, doors: &[&'a Door]) -> Result<&'a Door> {
        let mut found = Vec::from_iter(doors.iter().copied().filter(|door| self.lift(door).is_some()));
        if found.is_empty() {
            found.extend(doors.iter().filter(|door| door.lift != LiftSupport::None));
        }
        match (&found[..], doors) {
            ([only], _) => Ok(only),
            ([], [only]) => self.check_takes_floors(&only.name).map(|()| *only),
            ([], _) => Err(message!(no_door_takes_floors).into()),
            (several, _) => {
                let doors = text::short_list(several.iter().map(|door| &door.name));
                Err(message!(floors_need_door, doors).into())
            }
        }
    }

    /// Reads floors such as `lift=0,3-5; goods lift=1`. The door may be left out if only one of `doors` can be meant.
    /// A door is listed even if it gets no floors.
    fn read_floors_among(&self, typed: &str, doors: &[&Door]) -> Result<FloorsByDoor> {
        let (mut all, mut last) = (FloorsByDoor::new(), None);
        for part in typed.split([';', '\n']).map(str::trim).filter(|part| !part.is_empty()) {
            let (door, floors) = match (part.rsplit_once('='), last) {
                (Some((door, floors)), _) => (door.trim(), floors),
                (None, Some(door)) => (door, part),
                (None, None) => (&*self.only_lift(doors)?.name, part),
            };
            let (floors, known) = (self.floor_names(door).read(floors)?, all.entry(door.into()).or_default());
            (*known, last) = (known.or(floors), Some(door));
        }
        Ok(all)
    }

    pub fn read_floors(&self, typed: &str) -> Result<FloorsByDoor> {
        self.read_floors_among(typed, &Vec::from_iter(self.rule_doors()))
    }

    /// Writes floors as [`Site::read_floors`] takes them.
    pub(crate) fn write_floors(&self, all: &FloorsByDoor) -> String {
        let at_door = |(door, floors): (&String, &Floors)| {
            format!("{door}={}", self.floor_names(door).numbers(*floors))
        };
        Vec::from_iter(all.iter().map(at_door)).join("; ")
    }

    /// Gives the typed floors to those of `grants` that are for their doors. Without `grants`, any lift may be meant. A
    /// door that none of them has is added like `pattern`.
    pub fn give_floors(&self, grants: &mut Vec<Grant>, typed: &str, pattern: &Grant) -> Result<()> {
        grants
            .iter()
            .filter(|grant| grant.floors.is_empty())
            .try_for_each(|grant| self.rule_door(&grant.door).map(drop))?;
        let is_meant = |door: &&Door| grants.is_empty() || grants.iter().any(|grant| grant.door == door.name);
        let doors = Vec::from_iter(self.rule_doors().filter(is_meant));
        for (door, floors) in self.read_floors_among(typed, &doors)? {
            if grants.iter().all(|grant| grant.door != door) && !floors.is_empty() {
                grants.push(Grant { door: door.clone(), ..pattern.clone() });
            }
            grants.iter_mut().filter(|grant| grant.door == door).for_each(|grant| grant.floors = floors);
        }
        Ok(())
    }
}
