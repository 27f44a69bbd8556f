//! Queries for the integrations and for a head office's sites.

use super::Store;
use crate::model::State;
use crate::model::delivery::{ForgottenAt, RemoteSite, SeqRange};
use badgewire_messages::Result;
use badgewire_storage::{Sql, from_json};
use rusqlite::{Connection, OptionalExtension};
use std::collections::HashMap;

fn states<T: State>(db: &Connection) -> Sql<Vec<(String, T)>> {
    db.prepare_cached("SELECT name, body FROM states WHERE kind = ? ORDER BY name")?
        .query_map([T::KIND], |row| Ok((row.get(0)?, from_json(row, 1)?)))?
        .collect()
}

/// Returns a head office's sites, apart from those that it was told to forget.
pub(super) fn remote_sites(db: &Connection) -> Sql<Vec<(String, RemoteSite)>> {
    let (mut all, forgotten) = (states::<RemoteSite>(db)?, HashMap::<_, ForgottenAt>::from_iter(states(db)?));
    all.retain(|(name, remote_site)| forgotten.get(name).is_none_or(|at| at.0 < remote_site.since));
    Ok(all)
}

impl Store {
    pub fn states<T: State>(&self) -> Result<Vec<(String, T)>> {
        self.db.read(|db| states(db))
    }

    pub fn remote_sites(&self) -> Result<Vec<(String, RemoteSite)>> {
        self.db.read(|db| remote_sites(db))
    }

    /// Returns the range of each epoch in the journal, up to the entry `end`. Epochs rise with `seq`, so a binary
    /// search finds the end of each.
    pub fn epochs(&self, end: u64) -> Result<Vec<SeqRange>> {
        self.db.read(|db| {
            let mut query =
                db.prepare_cached("SELECT seq, epoch FROM journal WHERE seq >= ? ORDER BY seq LIMIT 1")?;
            let mut at = |seq: u64| query.query_row([seq], |row| <(u64, u64)>::try_from(row)).optional();
            let mut spans = Vec::<SeqRange>::new();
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
                spans.push(SeqRange { epoch, first, last });
            }
            Ok(spans)
        })
    }
}
