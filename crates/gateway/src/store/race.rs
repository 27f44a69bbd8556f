//! The database of an orienteering event.

use super::{Schema, Store, from_json, millis, to_json};
use badgewire_access::Result;
use badgewire_race::{Change, Race};
use jiff::Timestamp;
use rusqlite_migration::M;
use std::path::Path;

const RACE: Schema = Schema {
    id: i32::from_be_bytes(*b"BdgR"),
    name: "the database of a Badgewire race",
    after_damage: "move its folder aside and start the event again; an MTR can send its reads once more",
    migrations: &[
        M::up(include_str!("schema-race-1.sql")),
        M::up("-- The table is the same. It gains changes of the kinds `mark` and `reader`."),
    ],
};

impl Store {
    pub fn open_race(path: &Path) -> Result<Self> {
        Self::open_as(path, &RACE)
    }

    pub fn race(&self) -> Result<Race> {
        let changes: Vec<Change> = self.read(|db| {
            db.prepare("SELECT body FROM changes ORDER BY seq")?
                .query_map([], |row| from_json(row, 0))?
                .collect()
        })?;
        Race::replay(changes)
    }

    pub fn add_changes(&self, changes: &[Change], now: Timestamp) -> Result<()> {
        self.write(|db| {
            let mut insert = db.prepare_cached("INSERT INTO changes (time, body) VALUES (?, ?)")?;
            changes.iter().try_for_each(|change| insert.execute((millis(now), to_json(change))).map(drop))
        })
    }
}
