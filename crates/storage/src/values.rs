//! How times and JSON are kept in columns.

use jiff::Timestamp;
use serde::de::DeserializeOwned;

pub type Sql<T> = rusqlite::Result<T>;

pub fn millis(time: Timestamp) -> i64 {
    time.as_millisecond()
}

pub fn time(millis: i64) -> Timestamp {
    Timestamp::from_millisecond(millis).unwrap_or_default()
}

pub fn to_json(value: &impl serde::Serialize) -> String {
    // Serializing fails only for a map whose keys JSON cannot express, and no stored type has one.
    serde_json::to_string(value).unwrap_or_default()
}

pub fn from_json<T: DeserializeOwned>(row: &rusqlite::Row<'_>, column: usize) -> Sql<T> {
    serde_json::from_str(row.get_ref(column)?.as_str()?).map_err(|error| unreadable_json(column, error))
}

pub fn unreadable_json(column: usize, error: serde_json::Error) -> rusqlite::Error {
    rusqlite::Error::FromSqlConversionFailure(column, rusqlite::types::Type::Text, error.into())
}
