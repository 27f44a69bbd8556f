//! Backups of the database.

use super::{SITE, Store, Write};
use badgewire_access::PersonNumber;
use badgewire_messages::{Error, Message, Result, message};
use badgewire_storage::{connect, files, find_damage, is_damage, millis, unusable, version, without_cache};
use jiff::Timestamp;
use rusqlite::{Connection, OpenFlags};
use std::path::{Path, PathBuf};
use tempfile::TempDir;

fn unwritable(target: &Path, error: Message) -> Error {
    Error::unavailable(message!(backup_unwritable, path = target.display(), error))
}

/// A database in a temporary folder. Dropping it deletes the folder, with any files that SQLite has added.
pub(crate) struct Draft(TempDir);

impl Draft {
    /// Makes a consistent copy of `source` next to `target`. The copy is marked, so that it starts a new epoch when it
    /// is opened.
    fn new(source: &Connection, source_path: &Path, target: &Path) -> Result<Self> {
        let draft =
            Self(files::draft_folder(target).map_err(|error| unwritable(target, Message::verbatim(error)))?);
        let path = draft.path();
        let name = path.to_str().ok_or_else(|| unwritable(target, message!(path_not_utf8)))?;
        let copy = || without_cache(source, || source.execute("VACUUM INTO ?", [name]));
        let result = files::open_private(&path).and_then(|file| files::write_with_flushes(&file, copy));
        result.map_err(|error| unwritable(target, Message::verbatim(error)))?.map_err(
            |error| match is_damage(&error) {
                true => SITE.damaged(source_path, Message::verbatim(error)),
                false => unwritable(target, Message::verbatim(error)),
            },
        )?;
        let mark = |db: Connection| db.execute_batch("UPDATE site SET is_copy = 1; DELETE FROM orders");
        connect(&path, OpenFlags::SQLITE_OPEN_READ_WRITE)
            .and_then(mark)
            .map_err(|error| unwritable(target, Message::verbatim(error)))?;
        Ok(draft)
    }

    pub fn path(&self) -> PathBuf {
        self.0.path().join("draft.db")
    }

    /// Replaces the database at `data` with this draft, and returns the path to which the old database was moved. All
    /// connections to the draft must be closed.
    pub fn replace(self, data: &Path) -> Result<Option<PathBuf>> {
        // Closing the database merges its write-ahead log, unless the disk is full.
        if files::with_suffix(&self.path(), "-wal").exists() {
            return Err(unwritable(data, message!(restore_incomplete)));
        }
        let aside =
            files::with_suffix(data, &Timestamp::now().strftime(".replaced-%Y%m%dT%H%M%S%3f").to_string());
        let kept = data.exists().then(|| aside.clone());
        // Move the old write-ahead log too, or SQLite would replay it into the restored database.
        for suffix in
            ["", "-wal", "-shm"].into_iter().filter(|suffix| files::with_suffix(data, suffix).exists())
        {
            files::rename(&files::with_suffix(data, suffix), &files::with_suffix(&aside, suffix))
                .map_err(|error| unusable(data, error))?;
        }
        files::move_into_place(&self.path(), data).map(|()| kept).map_err(|error| unusable(data, error))
    }
}

/// A backup file, open for reading.
pub(crate) struct Backup<'a> {
    path: &'a Path,
    db: Connection,
}

impl<'a> Backup<'a> {
    fn unusable(path: &Path, why: Message) -> Error {
        Error::invalid(message!(backup_unusable, path = path.display(), why))
    }

    pub fn open(path: &'a Path) -> Result<Self> {
        let db = connect(path, OpenFlags::SQLITE_OPEN_READ_ONLY)
            .map_err(|error| Self::unusable(path, Message::verbatim(error)))?;
        match version(&db, path, &SITE).map_err(|error| error.with_hint(message!(try_another_backup)))? {
            0 => Err(Self::unusable(path, message!(backup_is_empty))),
            _ => Ok(Self { path, db }),
        }
    }

    pub fn epoch(&self) -> Result<u64> {
        let epoch = self.db.query_row("SELECT epoch FROM site", [], |row| row.get(0));
        epoch.map_err(|error| Self::unusable(self.path, Message::verbatim(error)))
    }

    pub fn has_people(&self) -> bool {
        self.db.query_row("SELECT EXISTS (SELECT 1 FROM people)", [], |row| row.get(0)) == Ok(true)
    }

    /// Reads the whole backup, and fails if any part of it is damaged.
    pub fn check(&self) -> Result<()> {
        let damage = find_damage(&self.db, &SITE)
            .map_err(|error| Self::unusable(self.path, Message::verbatim(error)))?;
        damage.map_or(Ok(()), |how| Err(Self::unusable(self.path, message!(backup_is_damaged, how))))
    }

    /// Checks the backup, and makes a copy of it that can replace the database at `data`.
    pub fn draft(&self, data: &Path) -> Result<Draft> {
        if self.path.canonicalize().is_ok_and(|path| data.canonicalize().is_ok_and(|data| data == path)) {
            return Err(Self::unusable(self.path, message!(backup_is_database)));
        }
        self.check().and_then(|()| Draft::new(&self.db, self.path, data))
    }
}

impl Store {
    /// Writes a backup to `target`. It refuses a damaged database, because the copy could overwrite a good backup.
    /// For the same reason, the copy is opened and checked before it gets its name.
    pub fn backup(&self, target: &Path) -> Result<()> {
        self.db.verify()?;
        let draft = self.db.with(|db| Ok(Draft::new(db, self.db.path(), target)))??;
        Backup::open(&draft.path())?.check()?;
        files::move_into_place(&draft.path(), target)
            .map_err(|error| unwritable(target, Message::verbatim(error)))
    }

    /// Ensures that no new person gets a number up to `last`. This raises the revision, so it first deletes the rows
    /// that an interrupted edit has staged.
    pub fn reserve_numbers(&self, last: PersonNumber) -> Result<()> {
        self.db.write(|db| {
            db.execute("DELETE FROM people WHERE revision > (SELECT revision FROM site)", [])?;
            db.execute("DELETE FROM departed WHERE revision > (SELECT revision FROM site)", [])?;
            db.execute("DELETE FROM past_cards WHERE revision > (SELECT revision FROM site)", [])?;
            db.execute("UPDATE site SET revision = revision + 1, version = version + 1", [])?;
            db.execute("INSERT INTO people SELECT ?, revision, NULL, NULL FROM site", [last]).map(drop)
        })
    }

    /// If this database is a restored backup, starts an epoch that no other copy has used, and applies `writes`.
    pub fn start_epoch_if_restored(&self, writes: impl FnOnce() -> Vec<Write>, now: Timestamp) -> Result<()> {
        if self.db.with(|db| db.query_row("SELECT is_copy FROM site", [], |row| row.get(0)))? {
            self.db.with(|db| db.query_row("PRAGMA journal_mode = WAL", [], |_| Ok(())))?;
            let renew = "UPDATE site SET is_copy = 0, epoch = max(epoch + 1, ?),
                         epoch_after = coalesce((SELECT seq FROM sqlite_sequence WHERE name = 'journal'), 0) WHERE is_copy";
            self.db.write(|db| match db.execute(renew, [millis(now)])? {
                0 => Ok(()),
                // Sessions and links may have been revoked since the backup was made.
                _ => db
                    .execute("DELETE FROM passes", [])
                    .and_then(|_| writes().iter().try_for_each(|write| write.apply(db, now).map(drop))),
            })?;
        }
        Ok(())
    }
}
