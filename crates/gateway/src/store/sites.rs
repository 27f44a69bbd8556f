//! What the integrations need of the database.

use super::Store;
use crate::model::State;
use crate::model::delivery::{Forgotten, Member, Span};
use badgewire_messages::Result;
use badgewire_storage::{Sql, from_json};
use rusqlite::{Connection, OptionalExtension};
use std::collections::HashMap;

fn states<T: State>(db: &Connection) -> Sql<Vec<(String, T)>> {
    db.prepare_cached("SELECT name, body FROM states WHERE kind = ? ORDER BY name")?
        .query_map([T::KIND], |row| Ok((row.get(0)?, from_json(row, 1)?)))?
        .collect()
}

/// The sites that have not been forgotten.
pub(super) fn members(db: &Connection) -> Sql<Vec<(String, Member)>> {
    let (mut all, forgotten) = (states::<Member>(db)?, HashMap::<_, Forgotten>::from_iter(states(db)?));
    all.retain(|(name, member)| forgotten.get(name).is_none_or(|at| at.0 < member.since));
    Ok(all)
}

impl Store {
    pub fn states<T: State>(&self) -> Result<Vec<(String, T)>> {
        self.db.read(|db| states(db))
    }

    pub fn members(&self) -> Result<Vec<(String, Member)>> {
        self.db.read(|db| members(db))
    }

    /// The journal up to `end`, by epoch. Epochs rise with `seq`, so each one's end is found by halving.
    pub fn epochs(&self, end: u64) -> Result<Vec<Span>> {
        self.db.read(|db| {
            let mut query =
                db.prepare_cached("SELECT seq, epoch FROM journal WHERE seq >= ? ORDER BY seq LIMIT 1")?;
            let mut at = |seq: u64| query.query_row([seq], |row| <(u64, u64)>::try_from(row)).optional();
            let mut spans = Vec::<Span>::new();
            while let Some((first, epoch)) =
                at(spans.last().map_or(0, |span| span.last + 1))?.filter(|found| found.0 <= end)
            {
                let (mut last, mut beyond) = (first, end + 1);
                while beyond - last > 1 {
                    let middle = last.midpoint(beyond);
                    *(if at(middle)?.is_some_and(|found| found.1 == epoch) {
                        &mut last
                    } else {
                        &mut beyond
                    }) = middle;
                }
                spans.push(Span { epoch, first, last });
            }
            Ok(spans)
        })
    }
}
