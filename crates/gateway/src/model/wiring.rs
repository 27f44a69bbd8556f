//! Remembers where each door is wired, so that a door or a line that gets another name is recognised.

use super::State;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, HashMap, HashSet};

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
    pub fn is_at_same_place(&self, other: &Self) -> bool {
        (self.line == other.line || self.port == other.port)
            && (&self.protocol, self.address, self.channel) == (&other.protocol, other.address, other.channel)
    }
}

/// The doors of the site file that a gateway has last used.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Wiring {
    pub doors: Vec<WiredDoor>,
    /// By name, a number for each door that stays the same when it is renamed or moved.
    pub keys: BTreeMap<String, i64>,
}

impl State for Wiring {
    const KIND: &str = "wiring";
}

/// Each item is an old name and a new one.
#[derive(Default)]
pub(crate) struct Renames<'a> {
    pub doors: Vec<[&'a str; 2]>,
    pub controllers: Vec<[&'a str; 2]>,
    /// The controllers that are gone, each with the new one at another address that has taken its doors.
    pub replaced: Vec<[&'a str; 2]>,
    /// The doors that are now at the place of another door. Each item is that other door, and the one that has moved.
    pub moves: Vec<[&'a str; 2]>,
}

impl Wiring {
    fn by_name(&self) -> HashMap<&str, &WiredDoor> {
        self.doors.iter().map(|door| (&*door.name, door)).collect()
    }

    fn controllers(&self) -> HashSet<&str> {
        self.doors.iter().filter_map(|door| door.controller.as_deref()).collect()
    }

    /// `find` tells which door of `new` an earlier door has become. A controller is renamed if its name is gone, and
    /// one of its doors is at the same place on a controller with a new name.
    fn compare<'a>(
        &'a self,
        new: &'a Self,
        mut find: impl FnMut(&WiredDoor) -> Option<&'a WiredDoor>,
    ) -> Renames<'a> {
        let ([old_controllers, new_controllers], mut renames) =
            ([self, new].map(Self::controllers), Renames::default());
        for old in &self.doors {
            let Some(now) = find(old) else { continue };
            renames.doors.extend((now.name != old.name).then_some([&*old.name, &*now.name]));
            let is_same_place = now.is_at_same_place(old);
            if !is_same_place {
                let earlier = self.doors.iter().find(|earlier| now.is_at_same_place(earlier));
                renames.moves.extend(earlier.map(|earlier| [&*earlier.name, &*now.name]));
            }
            let list = if is_same_place { &mut renames.controllers } else { &mut renames.replaced };
            if let (Some(from), Some(to)) = (old.controller.as_deref(), now.controller.as_deref())
                && old.channel == now.channel
                && !new_controllers.contains(from)
                && !old_controllers.contains(to)
                && list.iter().all(|known| known[0] != from && known[1] != to)
            {
                list.push([from, to]);
            }
        }
        renames
    }

    /// The renames of one edit. A door is renamed if its name is gone, and a new name has appeared at its place.
    pub fn renames<'a>(&'a self, new: &'a Self) -> Renames<'a> {
        let [old_doors, new_doors] = [self, new].map(Self::by_name);
        let mut added = Vec::from_iter(new.doors.iter().filter(|door| !old_doors.contains_key(&*door.name)));
        self.compare(new, |old| {
            let at_its_place = || added.extract_if(.., |door| door.is_at_same_place(old)).next();
            new_doors.get(&*old.name).copied().or_else(at_its_place)
        })
    }

    /// The renames of all the edits between a backup and `later`.
    pub fn renames_until<'a>(&'a self, later: &'a Self) -> Renames<'a> {
        let by_key = later.doors.iter().filter_map(|door| Some((later.keys.get(&door.name)?, door)));
        let by_key = HashMap::<_, _>::from_iter(by_key);
        Renames {
            moves: Vec::new(),
            ..self.compare(later, |old| by_key.get(self.keys.get(&old.name)?).copied())
        }
    }

    /// The keys for the doors of `new`. Those of added doors count up from `first_unused`.
    pub fn keys_for(&self, new: &Self, first_unused: i64) -> BTreeMap<String, i64> {
        let earlier_names =
            HashMap::<_, _>::from_iter(self.renames(new).doors.into_iter().map(|[old, new]| (new, old)));
        let key = |(unused, door): (i64, &WiredDoor)| {
            let name = earlier_names.get(&*door.name).copied().unwrap_or(&door.name);
            (door.name.clone(), self.keys.get(name).copied().unwrap_or(unused))
        };
        (first_unused..).zip(&new.doors).map(key).collect()
    }
}

/// The earlier names of a door. Each comes with the last journal entry that was made before it was given up.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(crate) struct FormerNames(pub Vec<(String, u64)>);

impl State for FormerNames {
    const KIND: &str = "former_names";
}
