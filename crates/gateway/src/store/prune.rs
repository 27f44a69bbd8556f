//! Deletes what is older than the site wants to keep.

use super::{Store, journal};
use badgewire_messages::Result;
use badgewire_storage::{Sql, millis};
use jiff::Timestamp;

impl Store {
    /// Deletes some of what was stored before `limit`, and tells whether there may be more. Entries
    /// go from the oldest on, so the rest has no gap. Those that a wrong clock has put after `now` go
    /// with the next older one.
    pub fn prune(&self, limit: Timestamp, now: Timestamp) -> Result<bool> {
        const STEP: usize = 1000;
        self.db.write(|db| {
            let (limit, mut oldest) = (millis(limit), db.prepare("SELECT seq, stored FROM journal WHERE stored <= ? ORDER BY seq")?);
            let oldest = oldest.query_map([millis(now)], |row| <(i64, i64)>::try_from(row))?.take(STEP).collect::<Sql<Vec<_>>>()?;
            let last = oldest.iter().take_while(|(_, stored)| *stored < limit).last().map_or(0, |(seq, _)| *seq);
            if db.execute("DELETE FROM journal WHERE seq <= ?", [last])? >= STEP {
                return Ok(true);
            }
            db.execute("DELETE FROM journal_hours WHERE block < ?", [last / journal::BLOCK])?;
            db.execute("DELETE FROM traffic WHERE quarter < ?", [limit / journal::QUARTER])?;
            db.execute("DELETE FROM departed WHERE until < ?", [limit])?;
            db.execute("UPDATE past_cards SET number = NULL, id = NULL, name = NULL WHERE until < ? AND number NOT NULL", [limit])?;
            Ok(false)
        })
    }
}
