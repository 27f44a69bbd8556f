//! Backing up the database, and looking for damage in it.

use super::Backups;
use crate::store::Backup;
use badgewire_messages::{Error, Result, message};
use std::path::Path;

/// A database that is larger than this takes too long to check at every start.
const MAX_QUICK_CHECK_BYTES: u64 = 64 << 20;

impl Backups<'_> {
    /// Writes a consistent copy of the database to a file that only its owner can read.
    pub fn create(&self, path: &Path) -> Result<()> {
        self.site.config().check_target(path)?;
        let looks_new = self.site.current()?.people.last_number() == 0
            || !self.controllers_of_lost_database()?.is_empty();
        if looks_new && Backup::open(path).is_ok_and(|earlier| earlier.has_people()) {
            return Err(Error::conflict(message!(new_database_keeps_backup, path = path.display())));
        }
        self.site.store.backup(path)
    }

    /// Reads the whole database, and fails if any part of it is damaged.
    pub fn check_database(&self) -> Result<()> {
        self.site.store.db.verify()
    }

    /// Like [`Backups::check_database`], but it skips a database that is too large to check quickly.
    pub fn check_database_if_small(&self) -> Result<()> {
        let is_small =
            self.site.config().data.metadata().is_ok_and(|file| file.len() <= MAX_QUICK_CHECK_BYTES);
        if is_small { self.check_database() } else { Ok(()) }
    }
}
