//! Backing up the database, and going on from a backup.

use super::Office;
use crate::config::ControllerConfig;
use crate::store::{Store, Write};
use crate::{Config, DoorState, Kind};
use badgewire_access::{Result, Site};
use std::path::{Path, PathBuf};

pub struct Restored {
    /// Where the database that was there is now.
    pub replaced: Option<PathBuf>,
    /// That one could still be read.
    pub knows_present: bool,
}

impl Office {
    /// A backup does not know which relays were latched after it was made, so each is switched off once.
    pub(super) fn after_restore(&self) -> Vec<Write> {
        let unknown = DoorState { latched: true, ..DoorState::default() };
        let doors = self.config.doors.iter().map(|door| Write::state(door.name(), &unknown));
        doors
            .chain([self
                .entry(Kind::Restored)
                .saying("the journal goes on from a backup, in a new epoch")
                .into()])
            .collect()
    }

    /// A copy of the database as of one moment, readable by its owner alone.
    pub fn backup(&self, path: &Path) -> Result<()> {
        self.config.check_target(path)?;
        self.store.backup(path)
    }

    fn present(config: &Config) -> Result<(Site, Vec<Write>)> {
        let office = Self::open(config.clone())?;
        let mirror = |config: &ControllerConfig| {
            Ok(Write::state(&config.controller.name, &office.mirror(&config.controller)?))
        };
        Ok((office.current()?, config.controllers().iter().map(mirror).collect::<Result<_>>()?))
    }

    /// Puts a backup in the place of the database. What is about the present stays as it is: a
    /// release, a lockdown, a hand-back, and which users of a controller are ours.
    pub fn restore(config: &Config, by: &str, backup: &Path) -> Result<Restored> {
        let present = config.data.exists().then(|| Self::present(config)).and_then(Result::ok);
        let (replaced, office) = (Store::restore(&config.data, backup)?, Self::open(config.clone())?);
        let knows_present = present.is_some();
        let mut writes = vec![
            office.entry(Kind::Change).by(by).saying(format!("restored from {}", backup.display())).into(),
        ];
        if let Some((site, mirrors)) = present {
            office.edit(by, |restored| {
                restored.rules_mut().handed_back = site.rules.handed_back;
                Ok(())
            })?;
            writes.extend(
                mirrors.into_iter().chain([Write::Released(site.released), Write::Lockdown(site.lockdown)]),
            );
        }
        office.commit(&Vec::from_iter(&writes)).map(|()| Restored { replaced, knows_present })
    }
}
