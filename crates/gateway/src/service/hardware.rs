//! Adds, changes and removes the lines and doors of the site file.

use super::Settings;
use crate::config::{DoorConfig, LineConfig};
use crate::lines::{self, DRIVERS};
use crate::site_file::{Part, SiteFile};
use badgewire_messages::{Error, Result, message, text};
use std::sync::Arc;

/// Keys of the site file, each with the text that was typed for it.
pub type Typed<'a> = [(&'a str, String)];

/// All doors of a controller must agree on these keys.
const CONTROLLER_KEYS: [&str; 3] = ["dialect", "key", "decide"];

/// The name of each protocol in the site file, and the word for its devices.
pub fn protocols() -> impl Iterator<Item = (&'static str, &'static str)> {
    DRIVERS.into_iter().map(|driver| (driver.protocol(), driver.device_name()))
}

/// The keys that only the protocol of this line has, for the line and for its doors.
pub fn door_keys(line: &LineConfig) -> Vec<&'static str> {
    let keeps_tables = line.family.is_some_and(|family| family.capabilities().keeps_tables);
    let keys = lines::driver(line.protocol).map(|driver| driver.keys()).unwrap_or_default();
    keys.iter().copied().chain(keeps_tables.then_some("decide")).collect()
}

fn typed<'a>(values: &'a Typed<'_>, key: &str) -> Option<&'a str> {
    values.iter().find(|value| value.0 == key).map(|value| &*value.1)
}

fn without_name<'a>(values: &Typed<'a>) -> Vec<(&'a str, String)> {
    values.iter().filter(|value| value.0 != "name").cloned().collect()
}

impl Settings<'_> {
    /// A new name must not bring the rules of an earlier door with it.
    pub(super) fn check_door_name(&self, file: &SiteFile, name: &str) -> Result<()> {
        let problem = match () {
            _ if name.is_empty() => message!(name_missing),
            _ if file.config.door(name).is_ok() => message!(name_in_use, name),
            _ if self.site.current()?.has_rules_for(name) => message!(name_has_old_rules, name),
            _ => return Ok(()),
        };
        Err(Error::invalid(problem).in_field("name"))
    }

    /// Nothing would lock a door again if it were removed or moved while its relay is on.
    pub(super) fn check_locked<'a>(&self, doors: impl IntoIterator<Item = &'a DoorConfig>) -> Result<()> {
        for door in doors {
            if self
                .services
                .doors()
                .get(door.name())
                .is_ok_and(|view| view.state.latched && view.state.online == Some(true))
            {
                return Err(Error::conflict(message!(door_still_released, door = door.name())));
            }
        }
        Ok(())
    }

    pub fn add_line(&self, by: &str, name: &str, values: &Typed<'_>) -> Result<()> {
        self.forget_scan();
        self.edit(by, message!(line_added, name), |file| file.add(Part::Line(name), values))
    }

    pub fn change_line(&self, by: &str, name: &str, values: &Typed<'_>) -> Result<()> {
        let new = typed(values, "name").unwrap_or(name);
        self.edit(by, message!(line_changed, name = new), |file| {
            file.set(Part::Line(name), &without_name(values))?;
            for door in file.config.clone().doors_on(name) {
                file.set(Part::Door(door.name()), &[("line", new)])?;
            }
            file.set(Part::Line(name), &[("name", new)])
        })
    }

    fn forget_rules(&self, by: &str, doors: &[Arc<DoorConfig>]) -> Result<()> {
        self.site.edit(by, |site| {
            for door in doors {
                if site.has_rules_for(door.name()) {
                    site.move_door(door.name(), None)?;
                }
            }
            Ok(())
        })
    }

    /// Removes a line, its doors, and their rules.
    pub fn remove_line(&self, by: &str, name: &str) -> Result<()> {
        let doors = Vec::from_iter(self.file()?.config.doors_on(name).cloned());
        self.check_locked(doors.iter().map(Arc::as_ref))?;
        self.edit(by, message!(line_removed, name), |file| {
            doors.iter().try_for_each(|door| file.remove(Part::Door(door.name())))?;
            file.remove(Part::Line(name))
        })?;
        self.forget_rules(by, &doors)
    }

    /// A door that is added to a controller with other doors gets their settings of the controller.
    pub fn add_door(&self, by: &str, name: &str, values: &Typed<'_>) -> Result<()> {
        let place = (typed(values, "line"), typed(values, "id").and_then(text::digits));
        self.edit(by, message!(door_added, name), |file| {
            self.check_door_name(file, name)?;
            file.add(Part::Door(name), values)?;
            let is_sibling = |door: &&Arc<DoorConfig>| {
                door.controller.is_some() && (Some(&*door.line), door.address) == place
            };
            let Some(sibling) = file.config.doors.iter().find(is_sibling).cloned() else { return Ok(()) };
            CONTROLLER_KEYS.iter().try_for_each(|key| file.copy_key(key, sibling.name(), name))
        })
    }

    /// The other doors of its controller get the same settings of the controller. If `moves_controller`, they also
    /// move with it to another line or address.
    pub fn change_door(
        &self,
        by: &str,
        name: &str,
        values: &Typed<'_>,
        moves_controller: bool,
    ) -> Result<()> {
        let (new, mut trial) = (typed(values, "name").unwrap_or(name), self.file()?);
        let door = trial.config.door(name)?.clone();
        let is_changed = |key: &&str| {
            typed(values, key)
                .is_some_and(|typed| typed != trial.get(Part::Door(name), key).unwrap_or_default())
        };
        let is_moved = ["line", "id"].iter().any(is_changed);
        let shared =
            CONTROLLER_KEYS.into_iter().chain(["line", "id"].into_iter().filter(|_| moves_controller));
        let shared = Vec::from_iter(shared.filter(is_changed).filter(|_| moves_controller || !is_moved));
        self.check_locked((is_moved || ["channel", "output"].iter().any(is_changed)).then_some(&door))?;
        let change = |file: &mut SiteFile| {
            file.set(Part::Door(name), &without_name(values))?;
            if is_moved {
                // Another controller may be at the new place, and its users must not be removed without a dry run.
                file.clear(Part::Door(name), "adopt")?;
            }
            for sibling in file.config.doors.clone().iter().filter(|other| door.shares_controller_with(other))
            {
                shared.iter().try_for_each(|key| file.copy_key(key, name, sibling.name()))?;
                if is_moved && moves_controller {
                    file.clear(Part::Door(sibling.name()), "adopt")?;
                }
            }
            Ok(())
        };
        change(&mut trial)?;
        if new != name {
            self.check_door_name(&trial, new)?;
            trial.set(Part::Door(name), &[("name", new)])?;
        }
        trial.checked()?;
        // The gateway recognises a door by its name or by its place, so these are changed one after the other.
        self.edit(by, message!(door_changed, name), change)?;
        self.edit(by, message!(door_changed, name = new), |file| file.set(Part::Door(name), &[("name", new)]))
    }

    /// Gives several doors a name and a direction in one step. Each item is the door, its new name and its direction.
    pub fn name_doors(&self, by: &str, doors: &[[&str; 3]]) -> Result<()> {
        // A name that passes from one door to another would look like a move, so its first door gives it up earlier.
        let is_wanted = |name: &str| doors.iter().any(|&[other, new, _]| new == name && other != name);
        let interim = |name: &str| if is_wanted(name) { format!("{name} (*)") } else { name.into() };
        let give_up = |file: &mut SiteFile| {
            doors.iter().try_for_each(|[name, ..]| file.set(Part::Door(name), &[("name", interim(name))]))
        };
        let set = |file: &mut SiteFile| {
            for &[name, new, direction] in doors {
                if new != name && !doors.iter().any(|[other, ..]| *other == new) {
                    self.check_door_name(file, new)?;
                } else if doors.iter().filter(|[_, other, _]| *other == new).count() > 1 {
                    return Err(Error::invalid(message!(name_in_use, name = new)));
                }
                file.set(Part::Door(&interim(name)), &[("direction", direction), ("name", new)])?;
            }
            Ok(())
        };
        let mut trial = self.file()?;
        give_up(&mut trial).and_then(|()| set(&mut trial)).and_then(|()| trial.checked())?;
        self.edit(by, message!(doors_named), give_up)?;
        self.edit(by, message!(doors_named), set)
    }

    /// Removes a door and its rules.
    pub fn remove_door(&self, by: &str, name: &str) -> Result<()> {
        let door = self.file()?.config.door(name)?.clone();
        self.check_locked([&door])?;
        self.edit(by, message!(door_removed, name), |file| file.remove(Part::Door(name)))?;
        self.forget_rules(by, &[door.into()])
    }

    /// Sets `adopt` at the doors of these controllers.
    pub fn set_adopted(&self, by: &str, controllers: &[String], is_on: bool) -> Result<()> {
        let names = text::short_list(controllers);
        let what = if is_on { message!(adoption_allowed, names) } else { message!(adoption_ended, names) };
        self.edit(by, what, |file| {
            for door in file.config.doors.clone() {
                if door.controller_name().is_some_and(|name| controllers.contains(&name)) {
                    file.set(Part::Door(door.name()), &[("adopt", if is_on { "true" } else { "" })])?;
                }
            }
            Ok(())
        })
    }
}
