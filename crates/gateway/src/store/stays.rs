//! Stays and payments.
//!
//! A gateway starts and ends stays with [`Write::Stay`](super::Write::Stay). Every other change goes through
//! [`Ledger`], which raises the row's `revision`, so that a running gateway loads it.

use super::{Store, journal};
use crate::model::Entry;
use crate::model::payment::Payment;
use badgewire_access::PersonNumber;
use badgewire_access::parking::{Money, Stay, StayId};
use badgewire_messages::{Message, Result};
use badgewire_storage::{Sql, millis, time};
use jiff::Timestamp;
use rusqlite::types::Type;
use rusqlite::{Connection, Params, Row};
use std::path::Path;

const NEXT_REVISION: &str = "(SELECT coalesce(max(revision), 0) + 1 FROM stays WHERE revision IS NOT NULL)";

fn word<T: std::str::FromStr<Err = Message>>(row: &Row<'_>, name: &str) -> Sql<T> {
    let unknown =
        |why: Message| rusqlite::Error::FromSqlConversionFailure(0, Type::Text, why.to_string().into());
    row.get::<_, String>(name)?.parse().map_err(unknown)
}

fn stay(row: &Row<'_>) -> Sql<Stay> {
    let moment = |name| row.get::<_, Option<i64>>(name).map(|at| at.map(time));
    Ok(Stay {
        id: row.get("id")?,
        area: row.get("area")?,
        ticket: row.get("ticket")?,
        person: row.get("person")?,
        places: row.get("places")?,
        entered: time(row.get("entered")?),
        ended: moment("ended")?.map(|at| word(row, "outcome").map(|how| (at, how))).transpose()?,
        paid: Money::from_cents(row.get("paid")?),
        paid_until: moment("paid_until")?,
        leave_by: moment("leave_by")?,
        credit: Money::from_cents(row.get("credit")?),
    })
}

fn payment(row: &Row<'_>) -> Sql<Payment> {
    Ok(Payment {
        number: row.get("number")?,
        time: time(row.get("time")?),
        stay: row.get("stay")?,
        area: row.get("area")?,
        kind: word(row, "kind")?,
        amount: Money::from_cents(row.get("amount")?),
        currency: row.get("currency")?,
        means: word(row, "means")?,
        cashier: row.get("cashier")?,
    })
}

/// Stores the start or the end of a stay. It leaves the money alone, and a stay that has ended stays ended.
pub(super) fn put(db: &Connection, stay: &Stay) -> Sql<usize> {
    let (ended, outcome) = stay.ended.map(|(at, how)| (millis(at), how.word())).unzip();
    db.prepare_cached(
        "INSERT INTO stays (id, area, ticket, person, places, entered, ended, outcome) VALUES (?, ?, ?, ?, ?, ?, ?, ?)
         ON CONFLICT DO UPDATE SET ended = excluded.ended, outcome = excluded.outcome WHERE ended IS NULL",
    )?
    .execute((stay.id, &stay.area, &stay.ticket, stay.person, stay.places, millis(stay.entered), ended, outcome))
}

/// Removes the holder from a person's stays. An open one then counts on, like a correction of the count.
pub(super) fn erase(db: &Connection, number: PersonNumber) -> Sql<usize> {
    let change =
        format!("UPDATE stays SET ticket = NULL, person = NULL, revision = {NEXT_REVISION} WHERE person = ?");
    db.execute(&change, [number])
}

/// Removes the holder from up to `most` of the stays that have ended before `limit`.
pub(super) fn prune(db: &Connection, limit: i64, most: usize) -> Sql<usize> {
    let old = "SELECT id FROM stays WHERE ended < ? AND coalesce(ticket, person) IS NOT NULL LIMIT ?";
    db.execute(&format!("UPDATE stays SET ticket = NULL, person = NULL WHERE id IN ({old})"), (limit, most))
}

/// The stays and payments, within one transaction.
pub(crate) struct Ledger<'a>(&'a Connection);

impl Ledger<'_> {
    fn stays(&self, condition: &str, values: impl Params) -> Sql<Vec<Stay>> {
        self.0
            .prepare_cached(&format!("SELECT * FROM stays WHERE {condition}"))?
            .query_map(values, stay)?
            .collect()
    }

    /// The oldest open stay of a ticket, or else its latest.
    pub fn of_ticket(&self, ticket: &str) -> Sql<Option<Stay>> {
        Ok(self.stays("ticket = ? ORDER BY ended IS NOT NULL, ended DESC, id LIMIT 1", [ticket])?.pop())
    }

    /// The oldest open stay of a ticket or a person in one area.
    pub fn of_holder(
        &self,
        area: &str,
        ticket: Option<&str>,
        person: Option<PersonNumber>,
    ) -> Sql<Option<Stay>> {
        let condition = "(ticket = ?2 OR person = ?3) AND +area = ?1 AND ended IS NULL ORDER BY id LIMIT 1";
        Ok(self.stays(condition, (area, ticket, person))?.pop())
    }

    /// A page of an area's open stays that have a holder, oldest first.
    pub fn inside(&self, area: &str, after: StayId, most: usize) -> Sql<Vec<Stay>> {
        let condition = "area = ? AND ended IS NULL AND id > ? AND (ticket IS NOT NULL OR person IS NOT NULL) ORDER BY id LIMIT ?";
        self.stays(condition, (area, after, i64::try_from(most).unwrap_or(-1)))
    }

    /// The sum over an area's open stays.
    pub fn places(&self, area: &str) -> Sql<i64> {
        let query = "SELECT coalesce(sum(places), 0) FROM stays WHERE area = ? AND ended IS NULL";
        self.0.prepare_cached(query)?.query_row([area], |row| row.get(0))
    }

    pub fn payments(&self, stay: StayId) -> Sql<Vec<Payment>> {
        self.0
            .prepare_cached("SELECT * FROM payments WHERE stay = ? ORDER BY number")?
            .query_map([stay], payment)?
            .collect()
    }

    /// Stores a new stay, under the next free id.
    pub fn add(&self, stay: Stay) -> Sql<()> {
        let last: Option<StayId> = self.0.query_row("SELECT max(id) FROM stays", [], |row| row.get(0))?;
        // A gateway gives only even ids, so this one cannot be that of a stay which is not stored yet.
        self.save(&Stay { id: stay.id.max(last.unwrap_or(0) + 1) | 1, ..stay })
    }

    /// Stores a changed stay.
    pub fn save(&self, stay: &Stay) -> Sql<()> {
        put(self.0, stay)?;
        let change = format!(
            "UPDATE stays SET ticket = ?, paid = ?, paid_until = ?, leave_by = ?, credit = ?, revision = {NEXT_REVISION}
             WHERE id = ?"
        );
        let [paid_until, leave_by] = [stay.paid_until, stay.leave_by].map(|at| at.map(millis));
        self.0
            .execute(
                &change,
                (&stay.ticket, stay.paid.cents(), paid_until, leave_by, stay.credit.cents(), stay.id),
            )
            .map(drop)
    }

    /// Ends all open stays of an area.
    pub fn end_all(&self, area: &str, now: Timestamp) -> Sql<()> {
        let change = format!(
            "UPDATE stays SET ended = ?, outcome = 'ended', revision = {NEXT_REVISION} WHERE area = ? AND ended IS NULL"
        );
        self.0.execute(&change, (millis(now), area)).map(drop)
    }

    /// Appends a payment, and returns it with its number.
    pub fn append(&self, new: Payment) -> Sql<Payment> {
        let Payment { time, stay, area, kind, amount, currency, means, cashier, .. } = &new;
        self.0.execute(
            "INSERT INTO payments VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)",
            (millis(*time), stay, area, kind.word(), amount.cents(), currency, means.word(), cashier),
        )?;
        Ok(Payment { number: self.0.last_insert_rowid(), ..new })
    }

    pub fn journal(&self, entry: &Entry) -> Sql<()> {
        journal::append(self.0, entry, entry.time.at)
    }
}

impl Store {
    pub fn read_ledger<T>(&self, read: impl FnOnce(Ledger<'_>) -> Sql<T>) -> Result<T> {
        self.db.read(|db| read(Ledger(db)))
    }

    /// Runs `change` while nobody else can write, so what it has read is still true when it writes.
    pub fn change_ledger<T>(&self, change: impl FnOnce(Ledger<'_>) -> Sql<T>) -> Result<T> {
        self.db.make_room();
        self.db.write(|db| change(Ledger(db)))
    }

    /// Returns the latest revision, and the stays that were changed after the revision `known`. Without `known`, it
    /// returns the open stays and the newest one.
    pub fn changed_stays(&self, known: Option<i64>) -> Result<(i64, Vec<Stay>)> {
        self.read_ledger(|ledger| {
            let latest = ledger
                .0
                .prepare_cached(&format!("SELECT {NEXT_REVISION} - 1"))?
                .query_row([], |row| row.get(0))?;
            let stays = match known {
                Some(known) if known == latest => Vec::new(),
                Some(known) => ledger.stays("revision > ?", [known])?,
                None => {
                    [ledger.stays("ended IS NULL", [])?, ledger.stays("true ORDER BY id DESC LIMIT 1", [])?]
                        .concat()
                }
            };
            Ok((latest, stays))
        })
    }

    /// Takes over the stays and payments of the database that this restored one replaces.
    pub fn keep_ledger_of(&self, replaced: &Path) -> Result<()> {
        self.db.with(|db| {
            db.execute("ATTACH ? AS later", [replaced.to_string_lossy()])?;
            let copied = db.transaction().and_then(|copy| {
                // If the replaced database was a new one, its payments have numbers that are in use here.
                copy.execute_batch(
                    "REPLACE INTO main.stays SELECT * FROM later.stays;
                     CREATE TEMP TABLE missing AS SELECT * FROM later.payments AS new WHERE NOT EXISTS
                         (SELECT 1 FROM main.payments WHERE stay = new.stay AND time = new.time AND kind = new.kind);
                     UPDATE missing SET number = NULL WHERE EXISTS (SELECT 1 FROM missing JOIN main.payments USING (number));
                     INSERT INTO main.payments SELECT * FROM missing ORDER BY time;
                     DROP TABLE missing",
                )?;
                copy.commit()
            });
            db.execute("DETACH later", []).and(copied)
        })
    }
}
