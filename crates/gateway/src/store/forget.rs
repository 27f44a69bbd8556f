//! Retention, and erasing one person.

use super::{Sql, Store, from_json, journal, millis, to_json};
use crate::Entry;
use badgewire_access::{Person, Result};
use jiff::Timestamp;

impl Store {
    /// Deletes some of what was stored before `limit`, and tells whether there may be more. Entries
    /// go from the oldest on, so the rest has no gap.
    pub fn prune(&self, limit: Timestamp) -> Result<bool> {
        const STEP: usize = 1000;
        self.write(|db| {
            let (limit, mut oldest) = (millis(limit), db.prepare("SELECT seq, stored FROM journal ORDER BY seq")?);
            let oldest = oldest.query_map([], |row| <(i64, i64)>::try_from(row))?.take(STEP).collect::<Sql<Vec<_>>>()?;
            let last = oldest.iter().take_while(|(_, stored)| *stored < limit).last().map_or(0, |(seq, _)| *seq);
            if db.execute("DELETE FROM journal WHERE seq <= ?", [last])? == STEP {
                return Ok(true);
            }
            db.execute("DELETE FROM journal_hours WHERE block < ?", [last / journal::BLOCK])?;
            db.execute("DELETE FROM traffic WHERE quarter < ?", [limit / journal::QUARTER])?;
            db.execute("DELETE FROM departed WHERE until < ?", [limit])?;
            db.execute("UPDATE past_cards SET number = NULL, id = NULL, name = NULL WHERE until < ? AND number NOT NULL", [limit])?;
            Ok(false)
        })
    }

    /// Blanks every entry about somebody who has been removed, or about their cards and ticket
    /// before they had a holder, and tells how many there were.
    pub fn erase(&self, person: &Person) -> Result<usize> {
        let number = person.number;
        let seqs: Vec<i64> = self.read(|db| {
            let mut cards = db.prepare("SELECT DISTINCT printf('%08X', card) FROM past_cards WHERE number = ?")?;
            let mut marks = cards.query_map([number], |row| row.get(0))?.collect::<Sql<Vec<String>>>()?;
            marks.extend(person.ticket.as_ref().map(|ticket| format!("\"ticket\":{}", to_json(ticket))));
            let query = "SELECT seq FROM journal WHERE person = ?1 UNION ALL
                         SELECT seq FROM journal WHERE kind IN ('granted', 'denied', 'change', 'record', 'trouble', 'jammed')
                         AND person IS NULL AND EXISTS (SELECT 1 FROM json_each(?2) WHERE instr(body, value))";
            db.prepare(query)?.query_map((number, to_json(&marks)), |row| row.get(0))?.collect()
        })?;
        self.write_each(&seqs, |db, seq| {
            let mut query = db.prepare_cached("SELECT body FROM journal WHERE seq = ?")?;
            for entry in query.query_map([seq], |row| from_json::<Entry>(row, 0))?.collect::<Vec<_>>() {
                db.prepare_cached("UPDATE journal SET person = NULL, body = ? WHERE seq = ?")?
                    .execute((to_json(&entry?.anonymous()), seq))?;
            }
            Ok(())
        })?;
        self.write(|db| {
            db.execute("DELETE FROM people WHERE number = ? AND body NOT NULL", [number])?;
            db.execute("DELETE FROM standings WHERE number = ?", [number])?;
            db.execute("DELETE FROM departed WHERE number = ?", [number])?;
            // The bare number stays, so that handing controllers back does not revive the card.
            db.execute(
                "UPDATE past_cards SET number = NULL, id = NULL, name = NULL WHERE number = ?",
                [number],
            )
        })?;
        // The log holds older copies of the pages.
        self.with(|db| db.query_row("PRAGMA wal_checkpoint(TRUNCATE)", [], |_| Ok(seqs.len())))
    }
}
