//! The SQLite database, which the server and the command line share.

mod accounts;
mod copy;
mod erase;
mod failure;
mod journal;
mod locks;
mod orders;
mod people;
mod prune;
mod race;
mod reserve;
mod sites;
mod tokens;
mod writes;

pub use accounts::Account;
pub(crate) use accounts::{Accounts, Pass, Undone};
pub(crate) use copy::Backup;
pub(crate) use erase::Erasures;
pub use journal::Filter;
pub(crate) use journal::Query;
pub(crate) use locks::{lock_devices, lock_edits};
pub(crate) use people::{Head, Snapshot};
pub use tokens::{Role, Token};
pub(crate) use writes::Write;

use crate::files;
use crate::state::State;
use badgewire_access::{Error, ErrorKind, Result};
use failure::{is_damage, unusable};
use jiff::{SignedDuration, Timestamp};
use rusqlite::{Connection, OpenFlags, OptionalExtension, Transaction, TransactionBehavior};
use rusqlite_migration::{M, Migrations};
use serde::de::DeserializeOwned;
use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// One kind of database.
struct Schema {
    id: i32,
    name: &'static str,
    /// The way back from a damaged one.
    after_damage: &'static str,
    /// One for each version. A released one is never edited.
    migrations: &'static [M<'static>],
}

const SITE: Schema = Schema {
    id: i32::from_be_bytes(*b"BdgW"),
    name: "a Badgewire database",
    after_damage: "stop the gateway, and run `badgewire restore FILE` with the latest backup; the damaged file is kept",
    migrations: &[
        M::up(include_str!("schema-1.sql")),
        M::up(include_str!("schema-2.sql")),
        M::up(include_str!("schema-3.sql")),
        M::up(include_str!("schema-4.sql")),
    ],
};
/// How many milliseconds to wait for another writer.
const PATIENT: u64 = 4000;
const LONGEST_WAIT: Duration = Duration::from_millis(PATIENT);
const IDLE_CONNECTIONS: usize = 4;

type Sql<T> = rusqlite::Result<T>;

fn millis(time: Timestamp) -> i64 {
    time.as_millisecond()
}

fn time(millis: i64) -> Timestamp {
    Timestamp::from_millisecond(millis).unwrap_or_default()
}

fn to_json(value: &impl serde::Serialize) -> String {
    // What is stored has no map with keys that JSON lacks.
    serde_json::to_string(value).unwrap_or_default()
}

fn from_json<T: DeserializeOwned>(row: &rusqlite::Row<'_>, column: usize) -> Sql<T> {
    serde_json::from_str(row.get_ref(column)?.as_str()?).map_err(|error| {
        rusqlite::Error::FromSqlConversionFailure(column, rusqlite::types::Type::Text, error.into())
    })
}

/// SQLite's own waiting backs off so far that a waiting ticket would miss the gaps in an import.
fn wait_for_writer<const MILLISECONDS: u64>(tries: i32) -> bool {
    thread_local!(static SINCE: Cell<Instant> = Instant::now().into());
    if tries == 0 {
        SINCE.set(Instant::now());
    }
    std::thread::sleep(Duration::from_millis(1));
    SINCE.get().elapsed() < Duration::from_millis(MILLISECONDS)
}

fn connect(path: &Path, flags: OpenFlags) -> Sql<Connection> {
    let mut connection = Connection::open_with_flags(path, flags | OpenFlags::SQLITE_OPEN_NO_MUTEX)?;
    connection.busy_handler(Some(wait_for_writer::<PATIENT>))?;
    connection.set_prepared_statement_cache_capacity(40);
    Ok(connection)
}

/// The version of a database that this release can open. It only reads.
fn version(connection: &Connection, path: &Path, schema: &Schema) -> Result<usize> {
    let query =
        "SELECT *, (SELECT count(*) FROM sqlite_schema) FROM pragma_application_id, pragma_user_version";
    let foreign =
        || Error::invalid(format!("{} is not {}; it was left as it is", path.display(), schema.name));
    match connection.query_row(query, [], |row| <(i32, i64, u32)>::try_from(row)) {
        Ok((id, version, _)) if id == schema.id && version > schema.migrations.len() as i64 => {
            let message = format!(
                "{} has version {version}, from a later release; this badgewire reads up to version {}, and left it as it is",
                path.display(),
                schema.migrations.len()
            );
            Err(Error::invalid(message)
                .with_hint("use the newer badgewire, or restore a backup that this one made"))
        }
        Ok((id, version @ 0.., _)) if id == schema.id => Ok(version as usize),
        Ok((0, 0, 0)) => Ok(0),
        Ok(_) => Err(foreign()),
        Err(error) if error.sqlite_error_code() == Some(rusqlite::ErrorCode::NotADatabase) => {
            let message =
                format!("{} is damaged, or is not {}; it was left as it is", path.display(), schema.name);
            Err(Error::invalid(message)
                .with_hint(format!("if it is the right file, {}", schema.after_damage)))
        }
        Err(error) => Err(schema.failure(path, error)),
    }
}

pub(crate) struct Store {
    path: PathBuf,
    schema: &'static Schema,
    idle: Mutex<Vec<Connection>>,
    is_damaged: AtomicBool,
    /// The journal's latest time does not follow a clock that has jumped further ahead than this.
    pub longest_gap: SignedDuration,
}

impl Store {
    /// Opens a site's database, making it or bringing it up to date.
    pub fn open(path: &Path, longest_gap: SignedDuration) -> Result<Self> {
        Ok(Self { longest_gap, ..Self::open_as(path, &SITE)? })
    }

    fn open_as(path: &Path, schema: &'static Schema) -> Result<Self> {
        // SQLite gives its other files the permissions of this one.
        if !path.exists() {
            files::open_private(path).map_err(|error| unusable(path, error))?;
        }
        // The locks go by the file's own name, not by a link to it.
        let path = &if path.is_symlink() {
            path.canonicalize().map_err(|error| unusable(path, error))?
        } else {
            path.into()
        };
        let mut connection =
            connect(path, OpenFlags::SQLITE_OPEN_READ_WRITE).map_err(|error| schema.failure(path, error))?;
        let (idle, is_damaged) = Default::default();
        let store = Self { path: path.clone(), schema, idle, is_damaged, longest_gap: SignedDuration::MAX };
        // Even reading makes a small file.
        let retry = |error: Error| {
            if error.kind != ErrorKind::Unavailable {
                return Err(error);
            }
            store.make_room();
            version(&connection, path, schema)
        };
        if version(&connection, path, schema).or_else(retry)? < schema.migrations.len() {
            let _editing = store.lock_edits("an upgrade of the database")?;
            let setup = format!("PRAGMA application_id = {}; PRAGMA journal_mode = WAL", schema.id);
            connection.execute_batch(&setup).map_err(|error| schema.failure(path, error))?;
            Migrations::from_slice(schema.migrations).to_latest(&mut connection).map_err(
                |error| match error {
                    rusqlite_migration::Error::RusqliteError { err, .. } => schema.failure(path, err),
                    error => unusable(path, error),
                },
            )?;
        }
        Ok(store)
    }

    fn with<T>(&self, work: impl FnOnce(&mut Connection) -> Sql<T>) -> Result<T> {
        let fresh = || {
            let connection = connect(&self.path, OpenFlags::SQLITE_OPEN_READ_WRITE)?;
            connection.execute_batch(
                "PRAGMA synchronous = FULL; PRAGMA secure_delete = ON; PRAGMA journal_size_limit = 16777216",
            )?;
            Ok(connection)
        };
        let idle = crate::hub::locked(&self.idle).pop();
        let result = idle.map_or_else(fresh, Ok).and_then(|mut connection| {
            let result = work(&mut connection);
            let mut idle = crate::hub::locked(&self.idle);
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

    /// Sees the database as of one moment.
    fn read<T>(&self, work: impl FnOnce(&Transaction<'_>) -> Sql<T>) -> Result<T> {
        self.with(|connection| work(&connection.transaction()?))
    }

    /// All or nothing, and on disk when it returns.
    fn write<T>(&self, work: impl FnOnce(&Transaction<'_>) -> Sql<T>) -> Result<T> {
        self.with(|connection| {
            let transaction = connection.transaction_with_behavior(TransactionBehavior::Immediate)?;
            let value = work(&transaction)?;
            transaction.commit().map(|()| value)
        })
    }

    /// Does a long job in short transactions, with gaps in which a gateway can write.
    fn write_each<T>(&self, items: &[T], work: impl Fn(&Transaction<'_>, &T) -> Sql<()>) -> Result<()> {
        for (nth, part) in items.chunks(2000).enumerate() {
            std::thread::sleep(Duration::from_millis(if nth == 0 { 0 } else { 3 }));
            self.write(|transaction| part.iter().try_for_each(|item| work(transaction, item)))?;
        }
        Ok(())
    }

    pub fn state<T: State>(&self, name: &str) -> Result<T> {
        self.read(|db| {
            let mut query = db.prepare_cached("SELECT body FROM states WHERE kind = ? AND name = ?")?;
            Ok(query.query_row((T::KIND, name), |row| from_json(row, 0)).optional()?.unwrap_or_default())
        })
    }
}
