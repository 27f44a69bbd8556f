//! The database of an orienteering event.

use badgewire_messages::{Result, code};
use badgewire_race::{Change, Race};
use badgewire_storage::{Database, Schema, from_json, millis, to_json};
use jiff::Timestamp;
use rusqlite_migration::M;
use std::path::Path;

const RACE: Schema = Schema {
    id: i32::from_be_bytes(*b"BdgR"),
    name: code!(noun_race_database),
    after_damage: code!(restart_race),
    json_tables: &["changes"],
    migrations: &[
        M::up(include_str!("schema-race-1.sql")),
        M::up("-- The table is the same. It gains changes of the kinds `mark` and `reader`."),
        M::up("-- The table is the same. Its changes gain fields that earlier releases would ignore."),
    ],
};

pub(crate) struct Store {
    pub db: Database,
}

impl Store {
    pub fn open(path: &Path) -> Result<Self> {
        Ok(Self { db: Database::open(path, &RACE)? })
    }

    pub fn race(&self) -> Result<Race> {
        let changes: Vec<Change> = self.db.read(|db| {
            db.prepare("SELECT body FROM changes ORDER BY seq")?
                .query_map([], |row| from_json(row, 0))?
                .collect()
        })?;
        Race::replay(changes)
    }

    pub fn add_changes(&self, changes: &[Change], now: Timestamp) -> Result<()> {
        self.db.write(|db| {
            let mut insert = db.prepare_cached("INSERT INTO changes (time, body) VALUES (?, ?)")?;
            changes.iter().try_for_each(|change| insert.execute((millis(now), to_json(change))).map(drop))
        })
    }
}
