//! Remembers where each door is wired, so that a door or a line that gets another name is recognised.

use super::State;
use serde::{Deserialize, Serialize};
use std::collections::{HashMap, HashSet};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct WiredDoor {
    pub name: String,
    pub line: String,
    pub port: String,
    pub protocol: String,
    pub address: Option<u8>,
    pub channel: u8,
    pub controller: Option<String>,
}

impl WiredDoor {
    fn is_at_same_place(&self, other: &Self) -> bool {
        (self.line == other.line || self.port == other.port)
            && (&self.protocol, self.address, self.channel) == (&other.protocol, other.address, other.channel)
    }
}

/// The doors of the site file that a gateway has last used.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Wiring {
    pub doors: Vec<WiredDoor>,
}

impl State for Wiring {
    const KIND: &str = "wiring";
}

/// Each item is an old name and a new one.
#[derive(Default)]
pub(crate) struct Renames<'a> {
    pub doors: Vec<[&'a str; 2]>,
    pub controllers: Vec<[&'a str; 2]>,
}

impl Wiring {
    fn by_name(&self) -> HashMap<&str, &WiredDoor> {
        self.doors.iter().map(|door| (&*door.name, door)).collect()
    }

    fn controllers(&self) -> HashSet<&str> {
        self.doors.iter().filter_map(|door| door.controller.as_deref()).collect()
    }

    /// A door is renamed if its name is gone, and a new name has appeared at its place. A controller is renamed if its
    /// name is gone, and one of its doors is now on a controller with a new name.
    pub fn renames<'a>(&'a self, new: &'a Self) -> Renames<'a> {
        let ([old_doors, new_doors], mut renames) = ([self, new].map(Self::by_name), Renames::default());
        let mut added = Vec::from_iter(new.doors.iter().filter(|door| !old_doors.contains_key(&*door.name)));
        let [old_controllers, new_controllers] = [self, new].map(Self::controllers);
        for old in &self.doors {
            let at_its_place = || added.extract_if(.., |door| door.is_at_same_place(old)).next();
            let Some(now) = new_doors.get(&*old.name).copied().or_else(at_its_place) else { continue };
            renames.doors.extend((now.name != old.name).then_some([&*old.name, &*now.name]));
            if let (Some(from), Some(to)) = (old.controller.as_deref(), now.controller.as_deref())
                && !new_controllers.contains(from)
                && !old_controllers.contains(to)
                && renames.controllers.iter().all(|known| known[0] != from && known[1] != to)
            {
                renames.controllers.push([from, to]);
            }
        }
        renames
    }
}

/// The earlier names of a door. Each comes with the last journal entry that was made before it was given up.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(crate) struct FormerNames(pub Vec<(String, u64)>);

impl State for FormerNames {
    const KIND: &str = "former_names";
}
