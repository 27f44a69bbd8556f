//! Backing up the database, and going on from a backup.

use super::Office;
use crate::store::{Store, Write};
use crate::{Config, DoorState, Kind};
use badgewire_access::Result;
use std::path::{Path, PathBuf};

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

    /// Puts a backup in the place of the database, and tells where the one that was there is now.
    /// A release or a lockdown is about the present, so it stays as it is.
    pub fn restore(config: &Config, by: &str, backup: &Path) -> Result<Option<PathBuf>> {
        let present =
            config.data.exists().then(|| Self::open(config.clone())?.current()).and_then(Result::ok);
        let (kept, office) = (Store::restore(&config.data, backup)?, Self::open(config.clone())?);
        let mut writes = vec![
            office.entry(Kind::Change).by(by).saying(format!("restored from {}", backup.display())).into(),
        ];
        writes.extend(
            present
                .into_iter()
                .flat_map(|site| [Write::Released(site.released), Write::Lockdown(site.lockdown)]),
        );
        office.commit(&Vec::from_iter(&writes)).map(|()| kept)
    }
}
