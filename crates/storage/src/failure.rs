//! Says why a database cannot be used, and looks for damage in one.

use crate::{Database, Schema, Sql};
use badgewire_messages::{Error, Message, Result, message};
use rusqlite::{Connection, ErrorCode};
use std::path::Path;
use std::sync::atomic::Ordering;

/// The error for a database that cannot be used, such as after an error of the file system.
pub fn unusable(path: &Path, error: impl std::fmt::Display) -> Error {
    Error::unavailable(message!(database_unusable, path = path.display(), error))
}

/// Whether the error shows that the database no longer holds what was written to it.
pub fn is_damage(error: &rusqlite::Error) -> bool {
    use rusqlite::Error::{FromSqlConversionFailure, InvalidColumnType, Utf8Error};
    matches!(error.sqlite_error_code(), Some(ErrorCode::DatabaseCorrupt | ErrorCode::NotADatabase))
        || matches!(error, FromSqlConversionFailure(..) | InvalidColumnType(..) | Utf8Error(..))
}

impl Schema {
    pub fn damaged(&self, path: &Path, how: Message) -> Error {
        Error::unavailable(message!(database_damaged, path = path.display(), how))
            .with_hint(self.after_damage)
    }

    pub fn failure(&self, path: &Path, error: rusqlite::Error) -> Error {
        if is_damage(&error) {
            self.damaged(path, Message::verbatim(error))
        } else if error.sqlite_error_code() == Some(ErrorCode::DatabaseBusy) {
            Error::unavailable(message!(database_busy, path = path.display()))
        } else {
            unusable(path, error)
        }
    }
}

/// Reads the whole database, and describes the first damage that it finds. SQLite does not check the text in its pages,
/// so each stored JSON value is checked too.
pub fn find_damage(db: &Connection, schema: &Schema) -> Sql<Option<Message>> {
    let check = || {
        let verdict: String = db.query_row("PRAGMA quick_check(1)", [], |row| row.get(0))?;
        if verdict != "ok" {
            return Ok(verdict.lines().last().map(Message::verbatim));
        }
        for table in schema.json_tables {
            if db.prepare(&format!("SELECT 1 FROM {table} WHERE NOT json_valid(body)"))?.exists([])? {
                return Ok(Some(message!(row_unreadable, table)));
            }
        }
        Ok(None)
    };
    crate::without_cache(db, check)
        .or_else(|error| if is_damage(&error) { Ok(Some(Message::verbatim(error))) } else { Err(error) })
}

impl Database {
    /// Fails if any part of the database is damaged.
    pub fn verify(&self) -> Result<()> {
        let Some(how) = self.read(|db| find_damage(db, self.schema))? else { return Ok(()) };
        self.is_damaged.store(true, Ordering::SeqCst);
        Err(self.schema.damaged(&self.path, how))
    }

    /// Whether any damage has been found since the database was opened.
    pub fn is_damaged(&self) -> bool {
        self.is_damaged.load(Ordering::SeqCst)
    }
}
