//! Who held a card when. The journal cannot tell, because it has only one entry for a change of many people.

use super::Store;
use badgewire_access::{Person, PersonNumber, low_32_bits};
use badgewire_messages::Result;
use badgewire_storage::{Sql, millis, time};
use jiff::Timestamp;
use rusqlite::Connection;

/// Records the cards that `new` has and `old` had not.
pub(super) fn record_given(db: &Connection, old: Option<&Person>, new: &Person, now: i64) -> Sql<()> {
    let had = |card| old.is_some_and(|old| old.cards.iter().any(|&own| low_32_bits(own) == card));
    new.cards.iter().copied().map(low_32_bits).filter(|&card| !had(card)).try_for_each(|card| {
        db.prepare_cached("REPLACE INTO given_cards VALUES (?, ?, ?)")?
            .execute((new.number, card, now))
            .map(drop)
    })
}

impl Store {
    /// Returns who has given up this card and when, oldest first. An erased person has the number 0.
    pub fn all_past_holders(&self, card: u32) -> Result<Vec<(Person, Timestamp)>> {
        let query = "SELECT number, id, name, until FROM past_cards
                     WHERE card = ? AND revision <= (SELECT revision FROM site) ORDER BY until";
        let holder = |row: &rusqlite::Row<'_>| {
            let (number, id, name, until): (Option<_>, _, Option<_>, _) = row.try_into()?;
            let (number, name) = (number.unwrap_or(0), name.unwrap_or_default());
            Ok((Person { number, id, name, ..Person::default() }, time(until)))
        };
        self.db.read(|db| db.prepare_cached(query)?.query_map([card], holder)?.collect())
    }

    /// Returns when a person was given the card that they held up to `until`, or that they hold now.
    pub fn card_given(
        &self,
        number: PersonNumber,
        card: u32,
        until: Option<Timestamp>,
    ) -> Result<Option<Timestamp>> {
        let query = "SELECT max(since) FROM given_cards WHERE number = ? AND card = ? AND since <= ?";
        let values = (number, card, until.map_or(i64::MAX, millis));
        let since: Option<i64> =
            self.db.with(|db| db.prepare_cached(query)?.query_row(values, |row| row.get(0)))?;
        Ok(since.map(time))
    }
}
