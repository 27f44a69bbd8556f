//! Appending to the journal, and finding entries in it.

use super::Store;
use crate::model::wiring::FormerNames;
use crate::model::{Entry, Kind};
use badgewire_access::{PersonNumber, low_32_bits};
use badgewire_messages::{Message, Result, text};
use badgewire_proto::Card;
use badgewire_storage::{Sql, from_json, millis, to_json};
use jiff::{SignedDuration, Timestamp};
use rusqlite::Connection;
use rusqlite::types::Value;
use serde::Deserialize;
use std::collections::BTreeSet;
use std::ops::Range;

/// The table `journal_hours` indexes the journal in blocks of this many entries.
pub(super) const BLOCK_SIZE: i64 = 256;
const HOUR_MILLIS: i64 = 3_600_000;
pub(super) const QUARTER_HOUR_MILLIS: i64 = HOUR_MILLIS / 4;

/// Whether an entry's card is the given one, or a longer or a shorter form of it. Both start with `0x`.
const IS_SAME_CARD: &str = "(SELECT given LIKE '%' || substr(body ->> 'card', 3)
                             OR body ->> 'card' LIKE '%' || substr(given, 3) FROM (SELECT ? AS given))";

/// One or more kinds of entry, each listed once. As text, they have commas between them.
#[derive(Debug, Clone)]
pub struct Kinds(pub(crate) Vec<Kind>);

impl From<Kind> for Kinds {
    fn from(kind: Kind) -> Self {
        Self(vec![kind])
    }
}

impl std::str::FromStr for Kinds {
    type Err = Message;

    fn from_str(text: &str) -> Result<Self, Message> {
        let kinds = text.split(',').map(|word| word.trim().parse()).collect::<Result<BTreeSet<_>, _>>()?;
        Ok(Self(Vec::from_iter(kinds)))
    }
}

impl<'a> Deserialize<'a> for Kinds {
    fn deserialize<D: serde::Deserializer<'a>>(from: D) -> Result<Self, D::Error> {
        text::as_text::deserialize(from)
    }
}

/// Selects journal entries, with names and times as a user writes them.
#[derive(Debug, Clone, Default, Deserialize, utoipa::IntoParams)]
#[serde(default, deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct Filter {
    /// Only entries with a higher `seq`.
    pub after: Option<u64>,
    /// The epoch of the entry that `after` refers to. If a backup has been restored since then, the results start no
    /// later than the first entry of a newer epoch. It needs `after`.
    pub epoch: Option<u64>,
    /// Only entries with a lower `seq`.
    pub before: Option<u64>,
    /// Only entries from this date or time on. A time without an offset is in the site's time zone.
    pub from: Option<String>,
    /// Only entries before this time, or up to the end of this date.
    pub until: Option<String>,
    pub door: Option<String>,
    /// At a head office, only entries that come from this site.
    pub site: Option<String>,
    /// Only entries with this card, in any notation, whoever held it. The card need not be enrolled.
    pub card: Option<String>,
    /// Only entries about this person, given as a name, an id, a card, a ticket or `#NUMBER`.
    pub person: Option<String>,
    /// Only entries of these kinds, with commas between them.
    #[param(value_type = Option<Vec<Kind>>, inline, style = Form, explode = false, min_items = 1)]
    pub kind: Option<Kinds>,
    /// The maximum number of entries in a page, from 1 to 10,000. The default is 1,000.
    #[param(minimum = 1, maximum = 10_000)]
    pub limit: Option<usize>,
    /// If true, the newest entries come first.
    pub newest: bool,
}

/// A [`Filter`] with its names and times looked up.
#[derive(Debug, Clone, Default)]
pub struct Query {
    pub(crate) seqs: Range<i64>,
    pub(crate) times: Option<Range<Timestamp>>,
    pub(crate) door: Option<String>,
    /// The entries that were made under these earlier names of `door` match too.
    pub(crate) former_names: FormerNames,
    pub(crate) card: Option<Card>,
    pub(crate) site: Option<String>,
    pub(crate) person: Option<PersonNumber>,
    pub(crate) kind: Option<Kind>,
    pub(crate) newest: bool,
}

impl Query {
    /// Narrows the query to the entries that follow `seq` in its sort order.
    pub(crate) fn skip_past(&mut self, seq: u64) {
        if self.newest {
            self.seqs.end = self.seqs.end.min(seq as i64);
        } else {
            self.seqs.start = self.seqs.start.max(seq as i64 + 1);
        }
    }

    /// Returns the ranges of `seq` that may hold entries within `times`, in the query's sort order.
    fn seq_ranges(&self, db: &Connection) -> Sql<Vec<Range<i64>>> {
        let Some(times) = &self.times else { return Ok(vec![self.seqs.clone()]) };
        let query = "SELECT block FROM journal_hours WHERE hour BETWEEN ? AND ? AND block BETWEEN ? AND ?";
        let [first, last] =
            [millis(times.start), millis(times.end) - 1].map(|time| time.div_euclid(HOUR_MILLIS));
        let bounds = (first, last, self.seqs.start / BLOCK_SIZE, self.seqs.end / BLOCK_SIZE);
        let mut blocks =
            db.prepare_cached(query)?.query_map(bounds, |row| row.get(0))?.collect::<Sql<Vec<i64>>>()?;
        blocks.sort_unstable();
        let seq_range = |run: &[i64]| {
            (run[0] * BLOCK_SIZE).max(self.seqs.start)
                ..((run[run.len() - 1] + 1) * BLOCK_SIZE).min(self.seqs.end)
        };
        let seq_ranges = blocks.chunk_by(|a, b| b - a <= 1).map(seq_range);
        Ok(if self.newest { seq_ranges.rev().collect() } else { seq_ranges.collect() })
    }

    /// The SQL names the index to use. Each of these indexes returns entries in the order of `seq`, so SQLite can stop
    /// as soon as a page is full.
    fn sql(&self) -> (String, Vec<Value>) {
        let index = match (self.person, &self.door, self.kind) {
            _ if self.card.is_some() => "INDEXED BY journal_by_card",
            (Some(_), ..) => "INDEXED BY journal_by_person",
            (.., Some(_)) if self.site.is_some() => "INDEXED BY journal_by_site_and_kind",
            _ if self.site.is_some() => "INDEXED BY journal_by_site",
            (_, Some(_), Some(_)) => "INDEXED BY journal_by_door_and_kind",
            (_, Some(_), None) => "INDEXED BY journal_by_door",
            (_, None, Some(_)) => "INDEXED BY journal_by_kind",
            _ => "NOT INDEXED",
        };
        let conditions = [
            ("card_key = ?", self.card.map(|card| format!("{:08X}", low_32_bits(card)).into())),
            (IS_SAME_CARD, self.card.map(|card| card.to_string().into())),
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
    let seq = db.last_insert_rowid();
    super::alarms::raise(db, entry, seq)?;
    let place = (time.div_euclid(HOUR_MILLIS), seq / BLOCK_SIZE);
    db.prepare_cached("INSERT OR IGNORE INTO journal_hours VALUES (?, ?)")?.execute(place).map(drop)
}

/// Advances the latest time that the journal has seen. It moves only in steps of over 5 s, which saves most commits a
/// page write. It does not follow a clock that has jumped ahead by more than `max_clock_jump`.
pub(super) fn advance_latest_time(
    db: &Connection,
    now: Timestamp,
    max_clock_jump: SignedDuration,
) -> Sql<()> {
    let update =
        "UPDATE site SET latest = ?1 WHERE latest < ?1 - 5000 AND (latest = 0 OR (?1 - latest) / 1000 <= ?2)";
    db.prepare_cached(update)?.execute([millis(now), max_clock_jump.as_secs()]).map(drop)
}

fn entry(row: &rusqlite::Row<'_>) -> Sql<Entry> {
    Ok(Entry { seq: row.get(0)?, epoch: row.get(1)?, ..from_json(row, 2)? })
}

impl Store {
    /// Returns how many passages were granted, and how many were denied.
    pub fn traffic(&self, times: Range<Timestamp>) -> Result<(u64, u64)> {
        let query = "SELECT coalesce(sum(granted), 0), coalesce(sum(denied), 0) FROM traffic
                     WHERE quarter >= ? AND quarter < ?";
        let quarters = [times.start, times.end].map(|time| millis(time) / QUARTER_HOUR_MILLIS);
        self.db.with(|db| db.prepare_cached(query)?.query_row(quarters, |row| row.try_into()))
    }

    /// Returns the entries that match `query` for each of `people`. The ranges of `seq` are looked up only once.
    pub fn entries_about(&self, query: &Query, people: &[PersonNumber]) -> Result<Vec<Entry>> {
        self.db.read(|db| {
            let (seq_ranges, mut entries) = (query.seq_ranges(db)?, Vec::new());
            let Some((first, last)) = seq_ranges.first().zip(seq_ranges.last()) else { return Ok(entries) };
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

    /// Returns up to `limit` entries, oldest first, whose `seq` is between `after` and `before`, both excluded.
    pub fn entries_between(&self, after: u64, before: u64, limit: usize) -> Result<Vec<Entry>> {
        let [start, end] = [after.saturating_add(1), before].map(|seq| seq.try_into().unwrap_or(i64::MAX));
        self.entries(&Query { seqs: start..end, ..Query::default() }, limit)
    }

    pub fn entries(&self, query: &Query, limit: usize) -> Result<Vec<Entry>> {
        let mut entries = self.entries_under_one_name(query, limit)?;
        for (name, last) in &query.former_names.0 {
            let seqs = query.seqs.start..query.seqs.end.min(*last as i64 + 1);
            entries.extend(
                self.entries_under_one_name(
                    &Query { door: Some(name.clone()), seqs, ..query.clone() },
                    limit,
                )?,
            );
            entries.sort_by_key(|entry| if query.newest { !entry.seq } else { entry.seq });
            entries.dedup_by_key(|entry| entry.seq);
            entries.truncate(limit);
        }
        Ok(entries)
    }

    fn entries_under_one_name(&self, query: &Query, limit: usize) -> Result<Vec<Entry>> {
        self.db.read(|db| {
            let ((sql, values), mut entries) = (query.sql(), Vec::new());
            let mut statement = db.prepare_cached(&sql)?;
            for seq_range in query.seq_ranges(db)? {
                if entries.len() == limit {
                    break;
                }
                let bounds = [seq_range.start, seq_range.end].map(Value::from);
                for entry in statement
                    .query_map(rusqlite::params_from_iter(values.iter().chain(&bounds)), entry)?
                    .take(limit - entries.len())
                {
                    entries.push(entry?);
                }
            }
            Ok(entries)
        })
    }
}
