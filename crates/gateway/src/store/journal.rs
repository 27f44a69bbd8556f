//! Appending to the journal, and finding entries in it.

use super::Store;
use crate::model::{Entry, Kind};
use badgewire_access::Number;
use badgewire_messages::Result;
use badgewire_storage::{Sql, from_json, millis, to_json};
use jiff::{SignedDuration, Timestamp};
use rusqlite::Connection;
use rusqlite::types::Value;
use serde::Deserialize;
use std::ops::Range;

pub(super) const BLOCK: i64 = 256;
const HOUR: i64 = 3_600_000;
pub(super) const QUARTER: i64 = HOUR / 4;

/// Which entries are wanted, as a user says it.
#[derive(Debug, Clone, Default, Deserialize, utoipa::IntoParams)]
#[serde(default, deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct Filter {
    /// Only entries with a higher `seq`.
    pub after: Option<u64>,
    /// The epoch of the entry that `after` names. If a backup was restored since, it goes on from
    /// where the new epoch starts.
    pub epoch: Option<u64>,
    /// Only entries with a lower `seq`.
    pub before: Option<u64>,
    /// From this date or time on; without an offset, in the site's time zone.
    pub from: Option<String>,
    /// Up to this time, or to the end of this date.
    pub until: Option<String>,
    pub door: Option<String>,
    /// At a head office, only what was gathered from this site.
    pub site: Option<String>,
    /// A name, an id, a card, a ticket or `#NUMBER`.
    pub person: Option<String>,
    #[param(inline)]
    pub kind: Option<Kind>,
    /// The most entries in a page: 1 to 10,000, and 1,000 by default.
    #[param(minimum = 1, maximum = 10_000)]
    pub limit: Option<usize>,
    /// The newest first.
    pub newest: bool,
}

/// A [`Filter`] with its names and times looked up.
#[derive(Debug, Clone)]
pub struct Query {
    pub(crate) seqs: Range<i64>,
    pub(crate) times: Option<Range<Timestamp>>,
    pub(crate) door: Option<String>,
    pub(crate) site: Option<String>,
    pub(crate) person: Option<Number>,
    pub(crate) kind: Option<Kind>,
    pub(crate) newest: bool,
}

impl Query {
    /// Leaves out `seq` and all that come before it in this order.
    pub(crate) fn pass(&mut self, seq: u64) {
        if self.newest {
            self.seqs.end = self.seqs.end.min(seq as i64);
        } else {
            self.seqs.start = self.seqs.start.max(seq as i64 + 1);
        }
    }

    /// The stretches of the journal that have entries of the wanted time, in the wanted order.
    fn stretches(&self, db: &Connection) -> Sql<Vec<Range<i64>>> {
        let Some(times) = &self.times else { return Ok(vec![self.seqs.clone()]) };
        let query = "SELECT block FROM journal_hours WHERE hour BETWEEN ? AND ? AND block BETWEEN ? AND ?";
        let [first, last] = [millis(times.start), millis(times.end) - 1].map(|time| time.div_euclid(HOUR));
        let limits = (first, last, self.seqs.start / BLOCK, self.seqs.end / BLOCK);
        let mut blocks =
            db.prepare_cached(query)?.query_map(limits, |row| row.get(0))?.collect::<Sql<Vec<i64>>>()?;
        blocks.sort_unstable();
        let stretch = |run: &[i64]| {
            (run[0] * BLOCK).max(self.seqs.start)..((run[run.len() - 1] + 1) * BLOCK).min(self.seqs.end)
        };
        let stretches = blocks.chunk_by(|a, b| b - a <= 1).map(stretch);
        Ok(if self.newest { stretches.rev().collect() } else { stretches.collect() })
    }

    /// The index is named, since each gives its entries in order of `seq`, and a page then ends early.
    fn sql(&self) -> (String, Vec<Value>) {
        let index = match (self.person, &self.door, self.kind) {
            (Some(_), ..) => "INDEXED BY journal_by_person",
            (.., Some(_)) if self.site.is_some() => "INDEXED BY journal_by_site_and_kind",
            _ if self.site.is_some() => "INDEXED BY journal_by_site",
            (_, Some(_), Some(_)) => "INDEXED BY journal_by_door_and_kind",
            (_, Some(_), None) => "INDEXED BY journal_by_door",
            (_, None, Some(_)) => "INDEXED BY journal_by_kind",
            _ => "NOT INDEXED",
        };
        let conditions = [
            ("person = ?", self.person.map(Value::from)),
            ("door = ?", self.door.clone().map(Value::from)),
            ("site = ?", self.site.clone().map(Value::from)),
            ("kind = ?", self.kind.map(|kind| kind.to_string().into())),
            ("time >= ?", self.times.as_ref().map(|times| millis(times.start).into())),
            ("time < ?", self.times.as_ref().map(|times| millis(times.end).into())),
        ];
        let (conditions, values): (String, _) = conditions
            .into_iter()
            .filter_map(|(condition, value)| Some((format!("{condition} AND "), value?)))
            .unzip();
        let order = if self.newest { "DESC" } else { "ASC" };
        (
            format!(
                "SELECT seq, epoch, body FROM journal {index} WHERE {conditions}seq >= ? AND seq < ? ORDER BY seq {order}"
            ),
            values,
        )
    }
}

pub(super) fn append(db: &Connection, entry: &Entry, now: Timestamp) -> Sql<()> {
    let time = millis(entry.time.at);
    db.prepare_cached("INSERT INTO journal SELECT NULL, epoch, ?, ?, ?, ?, ?, ?, ? FROM site")?.execute((
        time,
        millis(now),
        entry.kind().word(),
        entry.door(),
        entry.person().number,
        to_json(entry),
        entry.site(),
    ))?;
    let place = (time.div_euclid(HOUR), db.last_insert_rowid() / BLOCK);
    db.prepare_cached("INSERT OR IGNORE INTO journal_hours VALUES (?, ?)")?.execute(place).map(drop)
}

/// Moves the latest time on, in steps that spare most commits a page. It stays behind a clock that has jumped.
pub(super) fn note_time(db: &Connection, now: Timestamp, longest_gap: SignedDuration) -> Sql<()> {
    let update =
        "UPDATE site SET latest = ?1 WHERE latest < ?1 - 5000 AND (latest = 0 OR (?1 - latest) / 1000 <= ?2)";
    db.prepare_cached(update)?.execute([millis(now), longest_gap.as_secs()]).map(drop)
}

fn entry(row: &rusqlite::Row<'_>) -> Sql<Entry> {
    Ok(Entry { seq: row.get(0)?, epoch: row.get(1)?, ..from_json(row, 2)? })
}

impl Store {
    /// How many were let through, and how many refused.
    pub fn traffic(&self, times: Range<Timestamp>) -> Result<(u64, u64)> {
        let query = "SELECT coalesce(sum(granted), 0), coalesce(sum(denied), 0) FROM traffic
                     WHERE quarter >= ? AND quarter < ?";
        let quarters = [times.start, times.end].map(|time| millis(time) / QUARTER);
        self.db.with(|db| db.prepare_cached(query)?.query_row(quarters, |row| row.try_into()))
    }

    /// All that fit `query` about each of `people`, whose stretches of the journal are looked up once.
    pub fn entries_about(&self, query: &Query, people: &[Number]) -> Result<Vec<Entry>> {
        self.db.read(|db| {
            let (stretches, mut entries) = (query.stretches(db)?, Vec::new());
            let Some((first, last)) = stretches.first().zip(stretches.last()) else { return Ok(entries) };
            for &person in people {
                let (sql, mut values) = Query { person: Some(person), ..query.clone() }.sql();
                values.extend([first.start, last.end].map(Value::from));
                for entry in db.prepare_cached(&sql)?.query_map(rusqlite::params_from_iter(values), entry)? {
                    entries.push(entry?);
                }
            }
            Ok(entries)
        })
    }

    pub fn entries(&self, query: &Query, most: usize) -> Result<Vec<Entry>> {
        self.db.read(|db| {
            let ((sql, values), mut entries) = (query.sql(), Vec::new());
            let mut statement = db.prepare_cached(&sql)?;
            for stretch in query.stretches(db)? {
                if entries.len() == most {
                    break;
                }
                let limits = [stretch.start, stretch.end].map(Value::from);
                for entry in statement
                    .query_map(rusqlite::params_from_iter(values.iter().chain(&limits)), entry)?
                    .take(most - entries.len())
                {
                    entries.push(entry?);
                }
            }
            Ok(entries)
        })
    }
}
