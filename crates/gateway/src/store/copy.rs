//! Backups of the database.

use super::{SITE, Store, Write, connect, failure, lock_devices, millis, version};
use crate::files;
use badgewire_access::{Error, Result};
use jiff::Timestamp;
use rusqlite::{Connection, OpenFlags};
use std::path::Path;
use tempfile::NamedTempFile;

/// A copy as of one moment, beside `target`, marked so that it gets a new epoch.
fn copy(source: &Connection, target: &Path) -> Result<NamedTempFile> {
    let unwritable = |error: &dyn std::fmt::Display| {
        Error::unavailable(format!("cannot write {}: {error}", target.display()))
            .with_hint("check that the folder exists and that the disk has room")
    };
    let draft = files::draft(target).map_err(|error| unwritable(&error))?;
    let name = draft.path().to_str().ok_or_else(|| unwritable(&"its path is not UTF-8"))?;
    source.execute("VACUUM INTO ?", [name]).map_err(|error| unwritable(&error))?;
    let mark = |db: Connection| db.execute_batch("UPDATE site SET is_copy = 1; DELETE FROM orders");
    connect(draft.path(), OpenFlags::SQLITE_OPEN_READ_WRITE)
        .and_then(mark)
        .map_err(|error| unwritable(&error))?;
    Ok(draft)
}

fn is_same_file(first: &Path, second: &Path) -> bool {
    first.canonicalize().is_ok_and(|first| second.canonicalize().is_ok_and(|second| first == second))
}

impl Store {
    pub fn backup(&self, target: &Path) -> Result<()> {
        let draft = self.with(|db| Ok(copy(db, target)))??;
        files::publish(draft, target).map_err(|error| failure(target, error))
    }

    /// A restored backup goes on under an epoch that no copy of it has had, starting with `writes`.
    pub fn renew_copy(&self, writes: impl FnOnce() -> Vec<Write>, now: Timestamp) -> Result<()> {
        if self.with(|db| db.query_row("SELECT is_copy FROM site", [], |row| row.get(0)))? {
            self.with(|db| db.query_row("PRAGMA journal_mode = WAL", [], |_| Ok(())))?;
            let renew = "UPDATE site SET is_copy = 0, epoch = max(epoch + 1, ?),
                         epoch_after = coalesce((SELECT seq FROM sqlite_sequence WHERE name = 'journal'), 0) WHERE is_copy";
            self.write(|db| match db.execute(renew, [millis(now)])? {
                0 => Ok(()),
                // Sessions and links may have been ended since.
                _ => db
                    .execute("DELETE FROM passes", [])
                    .and_then(|_| writes().iter().try_for_each(|write| write.apply(db, now).map(drop))),
            })?;
        }
        Ok(())
    }

    /// Puts a backup in the place of the database at `data`, which is kept under the name returned.
    pub fn restore(data: &Path, backup: &Path) -> Result<Option<std::path::PathBuf>> {
        let unusable = |why: &dyn std::fmt::Display| {
            Error::invalid(format!("{} is no usable backup: {why}", backup.display()))
        };
        let data = &data.canonicalize().unwrap_or(data.into());
        let source = connect(backup, OpenFlags::SQLITE_OPEN_READ_ONLY).map_err(|error| unusable(&error))?;
        if version(&source, backup, &SITE)? == 0 || is_same_file(data, backup) {
            return Err(unusable(&"it is empty, or the database itself"));
        }
        match source
            .query_row("PRAGMA quick_check(1)", [], |row| row.get::<_, String>(0))
            .map_err(|error| unusable(&error))?
        {
            verdict if verdict == "ok" => {}
            verdict => return Err(unusable(&verdict)),
        }
        let (_devices, draft) = (lock_devices(data)?, copy(&source, data)?);
        let aside = files::beside(data, &Timestamp::now().strftime(".replaced-%Y%m%dT%H%M%S%3f").to_string());
        let kept = data.exists().then(|| aside.clone());
        // A log that stayed behind would be replayed into the backup.
        for suffix in ["", "-wal", "-shm"].into_iter().filter(|suffix| files::beside(data, suffix).exists()) {
            std::fs::rename(files::beside(data, suffix), files::beside(&aside, suffix))
                .map_err(|error| failure(data, error))?;
        }
        files::publish(draft, data).map(|()| kept).map_err(|error| failure(data, error))
    }
}
