//! What attendance and the roll call need besides the journal's entries.

use super::{Store, Write, journal};
use crate::model::Entry;
use badgewire_access::{Person, PersonNumber, Usage};
use badgewire_messages::Result;
use badgewire_storage::{Sql, from_json, millis, time};
use jiff::{SignedDuration, Timestamp};
use rusqlite::{Connection, OptionalExtension};
use std::collections::{BTreeSet, HashMap};

/// All ticks lapse this long after the last one, so that those of a drill do not count in a later fire.
const TICKS_LAPSE_AFTER: SignedDuration = SignedDuration::from_hours(2);

/// A warden has seen a person at the assembly point.
pub(crate) struct Tick {
    pub time: Timestamp,
    pub by: String,
}

/// Whether the ticks have lapsed, at the time `?1`. They also lapse if the clock is put back that far.
fn have_lapsed() -> String {
    format!("(SELECT abs(?1 - max(time)) > {} FROM ticks)", TICKS_LAPSE_AFTER.as_millis())
}

/// Keeps where a removed person was last seen, because they may still be inside, and have hours to be paid for.
pub(super) fn settle_usage(db: &Connection, removed: &Person, now: Timestamp) -> Sql<()> {
    if removed.is_bare_ticket() {
        db.prepare_cached("DELETE FROM standings WHERE number = ?")?.execute([removed.number])?;
    } else if removed.forgiven.is_some() {
        // The time at which they were forgiven is removed with them.
        let mut query = db.prepare_cached("SELECT body FROM standings WHERE number = ?")?;
        let usage = query.query_row([removed.number], |row| from_json::<Usage>(row, 0)).optional()?;
        if let Some(usage) = usage.filter(|usage| usage.crossed <= removed.forgiven) {
            let crossed = if usage.seen <= removed.forgiven { usage.seen } else { usage.crossed };
            Write::Usage(removed.number, Usage { inside: 0, crossed, ..usage }).apply(db, now)?;
        }
    }
    Ok(())
}

impl Store {
    /// Returns the people who were removed at `since` or later, and have ever passed a door.
    pub fn removed_since(&self, since: Timestamp) -> Result<Vec<(Person, Usage)>> {
        let query = "SELECT number, id, name, ticket, body FROM departed NOT INDEXED CROSS JOIN standings USING (number)
                     WHERE until >= ? AND revision <= (SELECT revision FROM site)";
        let removed = |row: &rusqlite::Row<'_>| {
            let (number, id, name, ticket) = row.try_into()?;
            Ok((Person { number, id, name, ticket, ..Person::default() }, from_json(row, 4)?))
        };
        self.db.read(|db| db.prepare_cached(query)?.query_map([millis(since)], removed)?.collect())
    }

    /// Returns the people whose hours were corrected at `since` or later.
    pub fn corrected_since(&self, since: Timestamp) -> Result<BTreeSet<PersonNumber>> {
        let query = "SELECT person FROM journal INDEXED BY journal_by_kind
                     WHERE kind = 'correction' AND time >= ? AND person NOT NULL";
        self.db.read(|db| db.prepare_cached(query)?.query_map([millis(since)], |row| row.get(0))?.collect())
    }

    pub fn ticks(&self, now: Timestamp) -> Result<HashMap<PersonNumber, Tick>> {
        let query = format!("SELECT number, time, author FROM ticks WHERE NOT {}", have_lapsed());
        let tick =
            |row: &rusqlite::Row<'_>| Ok((row.get(0)?, Tick { time: time(row.get(1)?), by: row.get(2)? }));
        self.db.read(|db| db.prepare_cached(&query)?.query_map([millis(now)], tick)?.collect())
    }

    /// Ticks a person off, unless they have a tick from `seen` or later.
    pub fn tick(
        &self,
        number: PersonNumber,
        by: &str,
        seen: Option<Timestamp>,
        now: Timestamp,
    ) -> Result<()> {
        let insert = "INSERT INTO ticks VALUES (?1, ?2, ?3)
                      ON CONFLICT DO UPDATE SET time = ?2, author = ?3 WHERE time < ?4";
        self.db.make_room();
        self.db.write(|db| {
            db.execute(&format!("DELETE FROM ticks WHERE {}", have_lapsed()), [millis(now)])?;
            db.execute(insert, (number, millis(now), by, seen.map(millis))).map(drop)
        })
    }

    pub fn untick(&self, number: PersonNumber) -> Result<()> {
        self.db.write(|db| db.execute("DELETE FROM ticks WHERE number = ?", [number]).map(drop))
    }

    /// Removes all ticks. If there were any, it journals `entry`.
    pub fn clear_ticks(&self, entry: &Entry, now: Timestamp) -> Result<()> {
        self.db.write(|db| match db.execute("DELETE FROM ticks", [])? {
            0 => Ok(()),
            _ => journal::append(db, entry, now),
        })
    }
}
