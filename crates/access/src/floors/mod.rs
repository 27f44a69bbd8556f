//! Lift floors: who has which, and when.
//!
//! A group has floors with each of its grants, for the hours of that grant. A person's own floors at a door count
//! whenever the person may pass it.

mod edit;
mod names;
mod set;

pub use names::FloorNames;
pub use set::Floors;

use crate::rules::CredentialKind;
use crate::site::EffectiveGrant;
use crate::{Attempt, Credential, Door, Person, Reason, Schedule, Site};
use badgewire_messages::{Message, message, text};
use std::collections::BTreeMap;

/// Floors by the name of their door.
pub type FloorsByDoor = BTreeMap<String, Floors>;

/// Whether a door can be a lift.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub enum LiftSupport {
    /// No command is known that gives its device floors.
    #[default]
    None,
    /// The door's rule says whether it is one.
    Possible,
    /// At a head office: the door's site has reported that it is a lift, with these names.
    AtSite(FloorNames),
}

impl Site {
    /// The names of the door's floors, or `None` if it is no lift.
    pub fn lift<'a>(&'a self, door: &'a Door) -> Option<&'a FloorNames> {
        match &door.lift {
            LiftSupport::None => None,
            LiftSupport::Possible => {
                Some(self.rules.door(&door.name)).filter(|rule| rule.lift).map(|rule| &rule.floor_names)
            }
            LiftSupport::AtSite(names) => Some(names),
        }
    }

    /// The lifts that rules may name.
    pub fn lifts(&self) -> impl Iterator<Item = (&Door, &FloorNames)> {
        self.rule_doors().filter_map(|door| Some((door, self.lift(door)?)))
    }

    pub fn floor_names(&self, door: &str) -> &FloorNames {
        let lift = self.lifts().find(|lift| lift.0.name == door);
        lift.map_or(&self.rules.door(door).floor_names, |lift| lift.1)
    }

    /// Reads the name or the number of a floor of this door, which has to be a lift.
    pub fn floor(&self, door: &Door, typed: &str) -> badgewire_messages::Result<u8> {
        self.lift(door).ok_or_else(|| message!(door_is_no_lift, door = door.name))?.floor(typed)
    }

    /// The floors that the site or its head office has given to the person directly.
    pub fn own_floors(&self, person: &Person, door: &str) -> Floors {
        let is_here = |name: &str| {
            name.strip_prefix(&self.rules.followed.own_name).and_then(|rest| rest.strip_prefix('/'))
                == Some(door)
        };
        let shared = person.head_office_floors.iter().filter(|given| is_here(given.0)).map(|given| given.1);
        shared.chain(person.floors.get(door)).copied().collect()
    }

    /// The floors that the person has at this door at any time.
    pub fn floors_ever(&self, person: &Person, door: &str) -> Floors {
        let grants = self.effective_grants(&person.groups, door);
        let own = grants.first().map(|_| self.own_floors(person, door));
        grants.iter().map(|grant| grant.floors).chain(own).collect()
    }

    fn gives_floors_now(&self, grant: &EffectiveGrant<'_>, attempt: &Attempt<'_>) -> bool {
        let is_holiday = |date| self.rules.holiday(&attempt.door.name, date).is_some();
        let takes_it = match attempt.credential {
            Credential::Card(_) => grant.takes.allows(CredentialKind::Card),
            Credential::CardAndPin(..) => grant.takes.allows(CredentialKind::CardAndPin),
            Credential::Pin(_) => grant.takes.allows(CredentialKind::Pin),
            Credential::Ticket(_) => false,
        };
        takes_it
            && (grant.during_lockdown || !self.is_locked_down(attempt.direction))
            && (grant.schedule.name == Schedule::ALWAYS || !attempt.is_clock_wrong)
            && grant.schedule.window_at(self.zone.to_datetime(attempt.at), is_holiday).is_some()
    }

    /// The floors of a person who is let through in this attempt.
    pub fn floors_at(&self, person: &Person, attempt: &Attempt<'_>) -> Floors {
        let grants = self.effective_grants(&person.groups, &attempt.door.name);
        let open = grants.iter().filter(|grant| self.gives_floors_now(grant, attempt));
        open.map(|grant| grant.floors).chain([self.own_floors(person, &attempt.door.name)]).collect()
    }

    /// The rule that gives this floor to a person who is let through, or else why they do not get it.
    pub fn judge_floor(
        &self,
        person: &Person,
        attempt: &Attempt<'_>,
        floor: u8,
    ) -> Result<Message, (Reason, Message)> {
        let door = &*attempt.door.name;
        let mut grants = self.effective_grants(&person.groups, door);
        grants.retain(|grant| grant.floors.contains(floor));
        let is_own = self.own_floors(person, door).contains(floor);
        let floor = self.floor_names(door).name(floor);
        match grants.iter().find(|grant| self.gives_floors_now(grant, attempt)) {
            Some(grant) => Ok(message!(floor_of_group, floor, group = grant.group)),
            None if is_own => Ok(message!(floor_is_own, floor)),
            None if grants.is_empty() => Err((Reason::NoAccess, message!(floor_not_given, floor))),
            None => {
                let groups = text::short_list(grants.iter().map(|grant| grant.group));
                let is_locked_down = self.is_locked_down(attempt.direction)
                    && grants.iter().all(|grant| !grant.during_lockdown);
                Err(match is_locked_down {
                    true => (Reason::Lockdown, message!(floor_not_in_lockdown, floor, groups)),
                    false => (Reason::OutsideSchedule, message!(floor_not_now, floor, groups)),
                })
            }
        }
    }
}
