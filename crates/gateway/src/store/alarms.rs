//! The alarms that nobody has acknowledged. Each is raised in the same transaction as its journal entry.

use super::{Store, journal};
use crate::model::{AlarmKind, Entry};
use badgewire_messages::Result;
use badgewire_storage::{Sql, from_json, millis, time, to_json};
use jiff::Timestamp;
use rusqlite::{Connection, OptionalExtension};

#[derive(Debug, Clone)]
pub(crate) struct Alarm {
    pub number: u64,
    pub kind: AlarmKind,
    pub place: String,
    pub first: Timestamp,
    pub last: Timestamp,
    pub count: u64,
    pub seq: u64,
}

fn alarm(row: &rusqlite::Row<'_>) -> Sql<Alarm> {
    let (number, kind, place, first, last, count, seq): (_, String, _, _, _, _, _) = row.try_into()?;
    let kind = kind.parse().map_err(|_| rusqlite::Error::InvalidQuery)?;
    Ok(Alarm { number, kind, place, first: time(first), last: time(last), count, seq })
}

/// Raises the alarm of an entry that has just been stored, if it has one. Each site acknowledges its own alarms, so
/// the entries that a head office gathers raise none.
pub(super) fn raise(db: &Connection, entry: &Entry, seq: i64) -> Sql<()> {
    let Some(kind) = AlarmKind::of(entry).filter(|_| entry.source.is_none()) else { return Ok(()) };
    let values = (kind.word(), entry.alarm_place(), millis(entry.time.at), seq);
    // An upsert would use up a number each time.
    let repeat = "UPDATE alarms SET last = ?3, seq = ?4, count = count + 1 WHERE kind = ?1 AND place = ?2";
    if db.prepare_cached(repeat)?.execute(values)? == 0 {
        db.prepare_cached("INSERT INTO alarms VALUES (NULL, ?1, ?2, ?3, ?3, 1, ?4)")?.execute(values)?;
    }
    Ok(())
}

impl Store {
    /// Returns the alarms of these kinds, with the newest first.
    pub fn alarms(&self, kinds: &[AlarmKind]) -> Result<Vec<Alarm>> {
        let query =
            "SELECT * FROM alarms WHERE kind IN (SELECT value FROM json_each(?)) ORDER BY number DESC";
        self.db.with(|db| db.prepare_cached(query)?.query_map([to_json(&kinds)], alarm)?.collect())
    }

    pub fn alarm_count(&self) -> Result<usize> {
        self.db.with(|db| db.prepare_cached("SELECT count(*) FROM alarms")?.query_row([], |row| row.get(0)))
    }

    /// Returns the latest entry of an alarm, unless the journal no longer has it.
    pub fn alarm_entry(&self, alarm: &Alarm) -> Result<Option<Entry>> {
        let query = "SELECT body FROM journal WHERE seq = ?";
        self.db
            .with(|db| db.prepare_cached(query)?.query_row([alarm.seq], |row| from_json(row, 0)).optional())
    }

    /// Ends one alarm, or all, unless it has happened again after the entry `until`. Each gets the entry that `entry`
    /// makes. Returns how many were ended.
    pub fn end_alarms(
        &self,
        number: Option<u64>,
        until: u64,
        now: Timestamp,
        entry: impl Fn(&Alarm) -> Entry,
    ) -> Result<usize> {
        let end = "DELETE FROM alarms WHERE number = coalesce(?, number) AND seq <= ? RETURNING *";
        let [number, until] =
            [number, Some(until)].map(|value| value.map(|value| value.min(i64::MAX as u64)));
        self.db.make_room();
        self.db.write(|db| {
            let ended = db.prepare(end)?.query_map((number, until), alarm)?.collect::<Sql<Vec<_>>>()?;
            ended.iter().try_for_each(|alarm| journal::append(db, &entry(alarm), now))?;
            Ok(ended.len())
        })
    }

    /// The highest number that an alarm has had.
    pub fn last_alarm_number(&self) -> Result<u64> {
        let query = "SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = 'alarms'";
        self.db.with(|db| db.query_row(query, [], |row| row.get(0)))
    }

    /// Replaces all alarms with those of another database, and never gives out a number up to `last_number`.
    /// The two databases have the same journal up to `shared_seq`.
    pub fn replace_alarms(&self, alarms: &[Alarm], last_number: u64, shared_seq: u64) -> Result<()> {
        self.db.write(|db| {
            db.execute("REPLACE INTO alarms VALUES (?, '', '', 0, 0, 0, 0)", [last_number])?;
            db.execute("DELETE FROM alarms", [])?;
            let mut insert = db.prepare("INSERT INTO alarms VALUES (?, ?, ?, ?, ?, ?, ?)")?;
            alarms.iter().try_for_each(|Alarm { number, kind, place, first, last, count, seq }| {
                let seq = if *seq <= shared_seq { *seq } else { 0 };
                insert
                    .execute((number, kind.word(), place, millis(*first), millis(*last), count, seq))
                    .map(drop)
            })
        })
    }
}
