//! What a gateway stores as it runs.

use super::{Store, journal};
use crate::model::{Entry, State};
use badgewire_access::{PersonNumber, Usage};
use badgewire_messages::Result;
use badgewire_storage::{Sql, from_json, to_json};
use jiff::Timestamp;
use rusqlite::{Connection, OptionalExtension, Transaction};
use std::collections::HashMap;

#[derive(Debug, Clone)]
pub(crate) enum Write {
    Entry(Box<Entry>),
    Usage(PersonNumber, Usage),
    /// The start or the end of a stay.
    Stay(Box<badgewire_access::parking::Stay>),
    /// Stores or deletes the entry of a reserved use whose door may be opening. After a crash, the next start finds it.
    Opening(u64, Option<Box<Entry>>),
    State {
        kind: &'static str,
        name: String,
        body: String,
    },
    /// Gives a state another name. It replaces the state that had that name.
    MoveState {
        kind: &'static str,
        from: String,
        to: String,
    },
    /// Gives the alarms of the first door to the second.
    MoveAlarms([String; 2]),
    Released(bool),
    Lockdown(bool),
    /// Accepts the clock as correct, although it is behind the journal or far ahead of it.
    TrustClock,
    /// Asks the gateway to read the controllers' tables again.
    RereadControllers,
    /// The doors of a head office's sites have changed.
    RemoteDoorsChanged,
}

pub(super) const OPENING: &str = "opening";

impl From<Entry> for Write {
    fn from(entry: Entry) -> Self {
        Self::Entry(Box::new(entry))
    }
}

impl Write {
    pub fn state<T: State>(name: &str, state: &T) -> Self {
        Self::State { kind: T::KIND, name: name.into(), body: to_json(state) }
    }

    pub fn move_state<T: State>([from, to]: [&str; 2]) -> Self {
        Self::MoveState { kind: T::KIND, from: from.into(), to: to.into() }
    }

    /// If several writes have the same key, only the last one has to be stored.
    pub fn key(&self) -> Option<(&'static str, String)> {
        match self {
            Self::Usage(number, _) => Some(("standing", number.to_string())),
            Self::Stay(stay) => Some(("stay", stay.id.to_string())),
            Self::Opening(id, _) => Some((OPENING, id.to_string())),
            Self::State { kind, name, .. } => Some((kind, name.clone())),
            Self::Released(_) => Some(("released", String::new())),
            Self::Lockdown(_) => Some(("lockdown", String::new())),
            Self::Entry(_)
            | Self::MoveState { .. }
            | Self::MoveAlarms(_)
            | Self::TrustClock
            | Self::RereadControllers
            | Self::RemoteDoorsChanged => None,
        }
    }

    pub(super) fn apply(&self, db: &Connection, now: Timestamp) -> Sql<usize> {
        match self {
            Self::Entry(entry) => journal::append(db, entry, now).map(|()| 1),
            // A passage that is stored late must not bring back somebody who was erased meanwhile.
            Self::Usage(number, usage) => db
                .prepare_cached(
                    "REPLACE INTO standings SELECT ?1, ?2 WHERE EXISTS (SELECT 1 FROM people WHERE number = ?1 AND body NOT NULL)
                     OR EXISTS (SELECT 1 FROM departed WHERE number = ?1)",
                )?
                .execute((number, to_json(usage))),
            Self::Stay(stay) => super::stays::put(db, stay),
            Self::Opening(id, Some(entry)) => Self::State { kind: OPENING, name: id.to_string(), body: to_json(entry) }.apply(db, now),
            Self::Opening(id, None) => db.prepare_cached("DELETE FROM states WHERE kind = ? AND name = ?")?.execute((OPENING, id.to_string())),
            Self::State { kind, name, body } => db.prepare_cached("REPLACE INTO states VALUES (?, ?, ?)")?.execute((kind, name, body)),
            Self::MoveState { kind, from, to } => db.execute("UPDATE OR REPLACE states SET name = ? WHERE kind = ? AND name = ?", (to, kind, from)),
            Self::MoveAlarms([from, to]) => db.execute("UPDATE OR REPLACE alarms SET place = ? WHERE place = ?", (to, from)),
            Self::Released(is_on) => {
                // A release latches the relays without waiting for the disk, so `latched` may not be stored yet.
                db.execute(
                    "UPDATE states SET body = json_set(body, '$.latched', json('true'))
                     WHERE kind = 'door' AND (SELECT released FROM site)",
                    [],
                )?;
                db.execute("UPDATE site SET released = ?, version = version + 1", [is_on])
            }
            Self::Lockdown(is_on) => db.execute("UPDATE site SET lockdown = ?, version = version + 1", [is_on]),
            Self::RereadControllers => db.execute("UPDATE site SET surveys = surveys + 1, version = version + 1", []),
            Self::RemoteDoorsChanged => db.execute("UPDATE site SET version = version + 1", []),
            Self::TrustClock => db.execute("UPDATE site SET latest = ?, version = version + 1", [badgewire_storage::millis(now)]),
        }
    }
}

impl Store {
    /// Returns whether the writes were stored. If `is_urgent`, it gives up quickly when another writer has locked the
    /// database, because somebody may be waiting at a door.
    pub fn commit(&self, writes: &[&Write], now: Timestamp, is_urgent: bool) -> Result<bool> {
        let store = |db: &Transaction<'_>| {
            writes.iter().try_for_each(|write| write.apply(db, now).map(drop))?;
            journal::advance_latest_time(db, now, self.max_clock_jump())
        };
        if is_urgent { self.db.write_if_free(store) } else { self.db.write_batch(store).map(|()| true) }
    }

    /// Returns the door openings that a crash has interrupted, oldest first.
    pub fn openings(&self) -> Result<Vec<(u64, Entry)>> {
        self.db.read(|db| {
            db.prepare("SELECT CAST(name AS INTEGER), body FROM states WHERE kind = ? ORDER BY 1")?
                .query_map([OPENING], |row| Ok((row.get(0)?, from_json(row, 1)?)))?
                .collect()
        })
    }

    pub fn usage(&self, number: PersonNumber) -> Result<Usage> {
        self.db.read(|db| {
            let mut query = db.prepare_cached("SELECT body FROM standings WHERE number = ?")?;
            Ok(query.query_row([number], |row| from_json(row, 0)).optional()?.unwrap_or_default())
        })
    }

    pub fn usages(&self) -> Result<HashMap<PersonNumber, Usage>> {
        self.db.read(|db| {
            db.prepare("SELECT * FROM standings")?
                .query_map([], |row| Ok((row.get(0)?, from_json(row, 1)?)))?
                .collect()
        })
    }
}
