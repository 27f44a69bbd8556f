//! Deletes what is older than the site wants to keep.

use super::{Store, journal};
use badgewire_messages::Result;
use badgewire_storage::{Sql, millis};
use jiff::Timestamp;

impl Store {
    pub fn forget_departed(&self, numbers: &[u32]) -> Result<()> {
        self.db.write_each(numbers, |db, number| {
            db.prepare_cached("DELETE FROM departed WHERE number = ?")?.execute([number]).map(drop)
        })
    }

    /// Deletes one batch of the data that was stored before `limit`, and returns whether there may be more.
    ///
    /// Entries are deleted oldest first, so the remaining ones have no gap. An entry that a wrong clock has dated after
    /// `now` is deleted together with the next entry that is old enough.
    pub fn prune(&self, limit: Timestamp, now: Timestamp) -> Result<bool> {
        const STEP: usize = 1000;
        self.db.write(|db| {
            let (limit, mut oldest) = (millis(limit), db.prepare("SELECT seq, stored FROM journal WHERE stored <= ? ORDER BY seq")?);
            let oldest = oldest.query_map([millis(now)], |row| <(i64, i64)>::try_from(row))?.take(STEP).collect::<Sql<Vec<_>>>()?;
            let last = oldest.iter().take_while(|(_, stored)| *stored < limit).last().map_or(0, |(seq, _)| *seq);
            if db.execute("DELETE FROM journal WHERE seq <= ?", [last])? >= STEP || super::stays::prune(db, limit, STEP)? >= STEP {
                return Ok(true);
            }
            db.execute("DELETE FROM journal_hours WHERE block < ?", [last / journal::BLOCK_SIZE])?;
            db.execute("DELETE FROM traffic WHERE quarter < ?", [limit / journal::QUARTER_HOUR_MILLIS])?;
            db.execute("UPDATE requests SET response = NULL WHERE time < ? AND response NOT NULL", [limit])?;
            db.execute("DELETE FROM given_cards WHERE since < ?", [limit])?;
            db.execute("DELETE FROM ticks WHERE time < ?", [limit])?;
            let removed = "SELECT number FROM departed WHERE until < ? AND revision <= (SELECT revision FROM site)";
            db.execute(&format!("DELETE FROM standings WHERE number IN ({removed})"), [limit])?;
            db.execute("DELETE FROM departed WHERE until < ?", [limit])?;
            db.execute("UPDATE past_cards SET number = NULL, id = NULL, name = NULL WHERE until < ? AND number NOT NULL", [limit])?;
            Ok(false)
        })
    }
}
