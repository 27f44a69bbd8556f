//! Passes unlocks, locks and resets from the command line to a running gateway. Each order is taken at most once.

use super::Store;
use crate::model::{DoorAction, OrderOutcome};
use badgewire_messages::{Error, ErrorKind, Message, Result, fields};
use badgewire_storage::{millis, time, to_json};
use jiff::Timestamp;
use rusqlite::OptionalExtension;

pub(crate) struct Order {
    pub id: i64,
    pub action: DoorAction,
    pub door: String,
    pub by: String,
    pub given: Timestamp,
}

/// Why an order has failed, as the column `trouble` holds it.
#[derive(serde::Serialize, serde::Deserialize)]
struct Failure {
    #[serde(flatten, with = "fields::trouble")]
    trouble: Option<Message>,
}

impl Store {
    pub fn give_order(&self, action: DoorAction, door: &str, by: &str, now: Timestamp) -> Result<i64> {
        self.db.make_room();
        let insert = "INSERT INTO orders (action, target, author, given) VALUES (?, ?, ?, ?) RETURNING id";
        self.db.write(|db| db.query_row(insert, (action.word(), door, by, millis(now)), |row| row.get(0)))
    }

    pub fn take_orders(&self) -> Result<Vec<Order>> {
        let take =
            "UPDATE orders SET is_taken = 1 WHERE NOT is_taken RETURNING id, target, author, given, action";
        let order = |row: &rusqlite::Row<'_>| {
            let action = row.get_ref(4)?.as_str()?.parse().map_err(|_| rusqlite::Error::InvalidQuery)?;
            Ok(Order {
                id: row.get(0)?,
                action,
                door: row.get(1)?,
                by: row.get(2)?,
                given: time(row.get(3)?),
            })
        };
        self.db.write(|db| db.prepare(take)?.query_map([], order)?.collect())
    }

    pub fn answer_order(&self, id: i64, result: &Result<()>) -> Result<()> {
        let failure = result.as_ref().err().map(|error| to_json(&Failure { trouble: Some(error.in_full()) }));
        let values = (OrderOutcome::of(result).word(), failure, id);
        self.db
            .write(|db| db.execute("UPDATE orders SET outcome = ?, trouble = ? WHERE id = ?", values))
            .map(drop)
    }

    pub fn order_answer(&self, id: i64) -> Result<Option<Result<()>>> {
        let query = "SELECT outcome, trouble FROM orders WHERE id = ? AND outcome NOT NULL";
        let answer: Option<(String, Option<String>)> =
            self.db.with(|db| db.prepare_cached(query)?.query_row([id], |row| row.try_into()).optional())?;
        Ok(answer.map(|(outcome, trouble)| {
            let kind = if outcome == OrderOutcome::Unknown.word() {
                ErrorKind::Unknown
            } else {
                ErrorKind::Unavailable
            };
            let Some(text) = trouble else { return Ok(()) };
            // A gateway of an earlier release answers in plain text.
            let message = serde_json::from_str(&text).ok().and_then(|failure: Failure| failure.trouble);
            Err(Error::new(kind, message.unwrap_or_else(|| Message::verbatim(text))))
        }))
    }

    /// Removes an order, and returns whether a gateway had taken it.
    pub fn withdraw_order(&self, id: i64) -> Result<bool> {
        self.db.write(|db| {
            db.query_row("DELETE FROM orders WHERE id = ? RETURNING is_taken", [id], |row| row.get(0))
        })
    }
}
