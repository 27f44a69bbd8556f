//! The API requests that had an idempotency key.

use super::Store;
use badgewire_access::PersonNumber;
use badgewire_messages::Result;
use badgewire_storage::{Sql, millis};
use jiff::Timestamp;
use rusqlite::{Connection, OptionalExtension};

pub(crate) struct StoredRequest {
    pub request: Vec<u8>,
    pub status: Option<u16>,
    pub response: Option<Vec<u8>>,
}

/// Drops every response that may be about this person, also of requests that are still running. The keys stay in use.
pub(super) fn erase(db: &Connection, person: PersonNumber) -> Sql<()> {
    let update = "UPDATE requests SET response = NULL, is_erased = 1 WHERE coalesce(person, ?1) = ?1";
    db.execute(update, [person]).map(drop)
}

impl Store {
    /// Returns the request that has used `key` after `since`. If there is none, it stores this one.
    pub fn claim_request(
        &self,
        key: &[u8],
        request: &[u8],
        [since, now]: [Timestamp; 2],
    ) -> Result<Option<StoredRequest>> {
        self.db.write(|db| {
            db.execute("DELETE FROM requests WHERE time < ?", [millis(since)])?;
            let insert = "INSERT OR IGNORE INTO requests (key, request, time) VALUES (?, ?, ?)";
            if db.execute(insert, (key, request, millis(now)))? > 0 {
                return Ok(None);
            }
            db.query_row("SELECT request, status, response FROM requests WHERE key = ?", [key], |row| {
                row.try_into().map(|(request, status, response)| StoredRequest { request, status, response })
            })
            .optional()
        })
    }

    pub fn finish_request(
        &self,
        key: &[u8],
        status: u16,
        person: Option<PersonNumber>,
        response: Option<&[u8]>,
    ) -> Result<()> {
        let update =
            "UPDATE requests SET status = ?, person = ?, response = iif(is_erased, NULL, ?) WHERE key = ?";
        self.db.write(|db| db.execute(update, (status, person, response, key)).map(drop))
    }

    pub fn release_request(&self, key: &[u8]) -> Result<()> {
        self.db.write(|db| db.execute("DELETE FROM requests WHERE key = ?", [key]).map(drop))
    }
}
