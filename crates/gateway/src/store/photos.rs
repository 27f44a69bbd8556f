//! The photos of people.

use super::Store;
use badgewire_access::PersonNumber;
use badgewire_messages::{Result, text};
use badgewire_storage::{Sql, to_json};
use rusqlite::{Connection, OptionalExtension};
use sha2::{Digest, Sha256};
use std::collections::HashMap;

/// Returns the number of photos that were deleted.
pub(super) fn delete(db: &Connection, number: PersonNumber) -> Sql<usize> {
    db.prepare_cached("DELETE FROM photos WHERE number = ?")?.execute([number])
}

impl Store {
    pub fn photo(&self, number: PersonNumber) -> Result<Option<Vec<u8>>> {
        let query = "SELECT image FROM photos WHERE number = ?";
        self.db.with(|db| db.prepare_cached(query)?.query_row([number], |row| row.get(0)).optional())
    }

    pub fn photo_digests(&self, numbers: &[PersonNumber]) -> Result<HashMap<PersonNumber, String>> {
        let query = "SELECT number, digest FROM photos WHERE number IN (SELECT value FROM json_each(?))";
        self.db.with(|db| {
            db.prepare_cached(query)?.query_map([to_json(&numbers)], |row| row.try_into())?.collect()
        })
    }

    /// Stores or deletes a photo, and returns whether that has changed anything.
    pub fn set_photo(&self, number: PersonNumber, image: Option<&[u8]>) -> Result<bool> {
        let put = "INSERT INTO photos VALUES (?, ?, ?)
                   ON CONFLICT DO UPDATE SET digest = excluded.digest, image = excluded.image WHERE digest != excluded.digest";
        let rows = self.db.write(|db| match image {
            Some(image) => db.execute(put, (number, text::hex(&Sha256::digest(image)[..12]), image)),
            None => delete(db, number),
        });
        Ok(rows? > 0)
    }
}
