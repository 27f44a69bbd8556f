//! An SQLite file that several threads and programs share.

use crate::failure::{is_damage, unusable};
use crate::{Sql, files, locked, permissions};
use badgewire_messages::{Code, Error, ErrorKind, Result, message};
use rusqlite::{Connection, ErrorCode, OpenFlags, Transaction, TransactionBehavior};
use rusqlite_migration::{M, Migrations};
use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// How many milliseconds to wait for another writer.
const BUSY_TIMEOUT_MS: u64 = 4000;
pub(crate) const MAX_WAIT: Duration = Duration::from_millis(BUSY_TIMEOUT_MS);
const IDLE_CONNECTIONS: usize = 4;
/// SQLite itself makes a checkpoint when its log has 1,000 pages.
const EARLY_CHECKPOINT_PAGES: i64 = 950;

/// One kind of database.
pub struct Schema {
    pub id: i32,
    /// The name for this kind of database in messages.
    pub name: Code,
    /// The hint that says what to do if the database is damaged.
    pub after_damage: Code,
    /// The tables whose column `body` holds JSON.
    pub json_tables: &'static [&'static str],
    /// One migration for each version. A released migration is never edited.
    pub migrations: &'static [M<'static>],
}

/// A busy handler that retries every millisecond. SQLite's own handler backs off so far that a write for a waiting
/// ticket would miss the gaps between the transactions of an import.
fn wait_for_writer<const MILLISECONDS: u64>(tries: i32) -> bool {
    thread_local!(static SINCE: Cell<Instant> = Instant::now().into());
    if tries == 0 {
        SINCE.set(Instant::now());
    }
    std::thread::sleep(Duration::from_millis(1));
    SINCE.get().elapsed() < Duration::from_millis(MILLISECONDS)
}

pub fn connect(path: &Path, flags: OpenFlags) -> Sql<Connection> {
    let mut connection = Connection::open_with_flags(path, flags | OpenFlags::SQLITE_OPEN_NO_MUTEX)?;
    connection.busy_handler(Some(wait_for_writer::<BUSY_TIMEOUT_MS>))?;
    connection.set_prepared_statement_cache_capacity(40);
    Ok(connection)
}

fn commit<T>(connection: &mut Connection, work: impl FnOnce(&Transaction<'_>) -> Sql<T>) -> Sql<T> {
    let transaction = connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
    let value = work(&transaction)?;
    transaction.commit().map(|()| value)
}

/// Runs `work`, which reads the whole database once. A cache would not help it, and would only take megabytes.
pub fn without_cache<T>(db: &Connection, work: impl FnOnce() -> Sql<T>) -> Sql<T> {
    let usual: i64 = db.pragma_query_value(None, "cache_size", |row| row.get(0))?;
    db.pragma_update(None, "cache_size", 32)?;
    let result = work();
    db.pragma_update(None, "cache_size", usual).and(result)
}

/// Returns the database's schema version, or an error if this release cannot open it. It writes nothing.
pub fn version(connection: &Connection, path: &Path, schema: &Schema) -> Result<usize> {
    let query =
        "SELECT *, (SELECT count(*) FROM sqlite_schema) FROM pragma_application_id, pragma_user_version";
    let foreign = || Error::invalid(message!(not_our_database, path = path.display(), what = schema.name));
    match connection.query_row(query, [], |row| <(i32, i64, u32)>::try_from(row)) {
        Ok((id, version, _)) if id == schema.id && version > schema.migrations.len() as i64 => {
            Err(Error::invalid(message!(
                database_too_new,
                path = path.display(),
                version,
                newest = schema.migrations.len()
            )))
        }
        Ok((id, version @ 0.., _)) if id == schema.id => Ok(version as usize),
        Ok((0, 0, 0)) => Ok(0),
        Ok(_) => Err(foreign()),
        Err(error) if error.sqlite_error_code() == Some(rusqlite::ErrorCode::NotADatabase) => {
            let message = message!(database_unrecognised, path = path.display(), what = schema.name);
            Err(Error::invalid(message).with_hint(message!(if_right_file, fix = schema.after_damage)))
        }
        Err(error) => Err(schema.failure(path, error)),
    }
}

pub struct Database {
    pub(crate) path: PathBuf,
    pub(crate) schema: &'static Schema,
    idle: Mutex<Vec<Connection>>,
    pub(crate) is_damaged: AtomicBool,
}

impl Database {
    /// Creates the database, or migrates it to the newest version.
    pub fn open(path: &Path, schema: &'static Schema) -> Result<Self> {
        if !path.exists() {
            files::open_private(path).map_err(|error| unusable(path, error))?;
        }
        // The lock files are named after the real file, and not after a symbolic link to it.
        let path = &if path.is_symlink() {
            path.canonicalize().map_err(|error| unusable(path, error))?
        } else {
            path.into()
        };
        permissions::protect_log(path);
        let mut connection =
            connect(path, OpenFlags::SQLITE_OPEN_READ_WRITE).map_err(|error| schema.failure(path, error))?;
        let (idle, is_damaged) = Default::default();
        let database = Self { path: path.clone(), schema, idle, is_damaged };
        // Even reading creates a small file, so on a full disk we free some of the reserve and try again.
        let retry = |error: Error| {
            if error.kind != ErrorKind::Unavailable {
                return Err(error);
            }
            database.make_room();
            version(&connection, path, schema)
        };
        if version(&connection, path, schema).or_else(retry)? < schema.migrations.len() {
            let _editing = database.lock_edits("an upgrade of the database")?;
            let setup = format!("PRAGMA application_id = {}; PRAGMA journal_mode = WAL", schema.id);
            connection.execute_batch(&setup).map_err(|error| schema.failure(path, error))?;
            permissions::protect_log(path);
            Migrations::from_slice(schema.migrations).to_latest(&mut connection).map_err(
                |error| match error {
                    rusqlite_migration::Error::RusqliteError { err, .. } => schema.failure(path, err),
                    error => unusable(path, error),
                },
            )?;
        }
        Ok(database)
    }

    pub fn with<T>(&self, work: impl FnOnce(&mut Connection) -> Sql<T>) -> Result<T> {
        let fresh = || {
            permissions::protect_log(&self.path);
            let connection = connect(&self.path, OpenFlags::SQLITE_OPEN_READ_WRITE)?;
            connection.execute_batch(
                "PRAGMA synchronous = FULL; PRAGMA secure_delete = ON; PRAGMA journal_size_limit = 16777216",
            )?;
            // Another program may have closed the database in the meantime, which deletes the log.
            permissions::protect_log(&self.path);
            Ok(connection)
        };
        let idle = locked(&self.idle).pop();
        let result = idle.map_or_else(fresh, Ok).and_then(|mut connection| {
            let result = work(&mut connection);
            let mut idle = locked(&self.idle);
            if idle.len() < IDLE_CONNECTIONS && connection.is_autocommit() {
                idle.push(connection);
            }
            result
        });
        result.map_err(|error| {
            self.is_damaged.fetch_or(is_damage(&error), Ordering::SeqCst);
            self.schema.failure(&self.path, error)
        })
    }

    /// Runs `work` in a transaction, which sees the database as it was at one moment.
    pub fn read<T>(&self, work: impl FnOnce(&Transaction<'_>) -> Sql<T>) -> Result<T> {
        self.with(|connection| work(&connection.transaction()?))
    }

    /// Runs `work` in a transaction. All of its changes are on the disk when this returns, or none if it fails.
    pub fn write<T>(&self, work: impl FnOnce(&Transaction<'_>) -> Sql<T>) -> Result<T> {
        self.with(|connection| commit(connection, work))
    }

    /// Does a long job in short transactions, with gaps in which a gateway can write.
    /// `items` is advanced during the pauses, so the work that it does keeps no other writer waiting.
    pub fn write_each<T>(
        &self,
        items: impl IntoIterator<Item = T>,
        work: impl Fn(&Transaction<'_>, T) -> Sql<()>,
    ) -> Result<()> {
        let (mut items, mut pause_end) = (items.into_iter().peekable(), Instant::now());
        while items.peek().is_some() {
            let part = Vec::from_iter(items.by_ref().take(2000));
            std::thread::sleep(pause_end.saturating_duration_since(Instant::now()));
            self.write(|transaction| part.into_iter().try_for_each(|item| work(transaction, item)))?;
            pause_end = Instant::now() + Duration::from_millis(3);
        }
        Ok(())
    }

    /// As [`Database::write`], for many statements that each change a few rows.
    ///
    /// SQLite copies the pages that a statement changes, so that it can undo that statement. Here the copies stay in
    /// memory. By default they soon go to a temporary file, which takes more time than such statements themselves.
    pub fn write_batch(&self, work: impl FnOnce(&Transaction<'_>) -> Sql<()>) -> Result<()> {
        self.with(|connection| {
            connection.execute_batch("PRAGMA temp_store = MEMORY")?;
            let result = commit(connection, work);
            // A commit that has succeeded must not be reported as failed, or its rows would be stored twice.
            let _ = connection.execute_batch("PRAGMA temp_store = DEFAULT");
            result
        })
    }

    /// As [`Database::write`], but it gives up soon if another writer has the database. Returns whether
    /// the write was made.
    pub fn write_if_free(&self, work: impl FnOnce(&Transaction<'_>) -> Sql<()>) -> Result<bool> {
        self.with(|connection| {
            connection.busy_handler(Some(wait_for_writer::<400>))?;
            let result = commit(connection, work);
            connection.busy_handler(Some(wait_for_writer::<BUSY_TIMEOUT_MS>))?;
            match result {
                Err(error) if error.sqlite_error_code() == Some(ErrorCode::DatabaseBusy) => Ok(false),
                result => result.map(|()| true),
            }
        })
    }

    /// Copies SQLite's log into the database if the log is nearly full. Otherwise one of the next commits would have to
    /// do that, while somebody waits for it.
    pub fn checkpoint_early(&self) -> Result<()> {
        self.with(|db| {
            let (_, pages, copied): (i64, i64, i64) =
                db.query_row("PRAGMA wal_checkpoint(NOOP)", [], |row| row.try_into())?;
            if pages >= EARLY_CHECKPOINT_PAGES && copied < pages {
                db.query_row("PRAGMA wal_checkpoint(PASSIVE)", [], |_| Ok(()))?;
            }
            Ok(())
        })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use badgewire_messages::code;

    static SCHEMA: Schema = Schema {
        id: 1,
        name: code!(tab_backups),
        after_damage: code!(tab_backups),
        json_tables: &[],
        migrations: &[M::up("CREATE TABLE blobs (body)")],
    };

    #[test]
    fn an_early_checkpoint_is_made_only_when_the_log_is_nearly_full() {
        let folder = tempfile::tempdir().unwrap();
        let database = Database::open(&folder.path().join("test.db"), &SCHEMA).unwrap();
        let pages_in_file_after = |pages: u64| {
            database
                .write(|db| db.execute("INSERT INTO blobs VALUES (zeroblob(?))", [pages * 4096]))
                .unwrap();
            database.checkpoint_early().unwrap();
            database.path().metadata().unwrap().len() / 4096
        };
        assert_eq!(pages_in_file_after(900), 2);
        assert!(pages_in_file_after(60) > 960);
    }
}
