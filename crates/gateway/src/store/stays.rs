//! Stays.
//!
//! A gateway starts and ends stays with [`Write::Stay`](super::Write::Stay). Every other change goes through
//! [`Ledger`], which raises the row's `revision`, so that a running gateway loads it.

use super::{Store, journal};
use crate::model::Entry;
use badgewire_access::PersonNumber;
use badgewire_access::parking::{Money, Stay, StayId};
use badgewire_messages::{Error, Message, Result};
use badgewire_storage::{Sql, millis, time};
use jiff::Timestamp;
use rusqlite::types::Type;
use rusqlite::{Connection, Params, Row};
use std::path::Path;

const NEXT_REVISION: &str = "(SELECT coalesce(max(revision), 0) + 1 FROM stays WHERE revision IS NOT NULL)";

pub(super) fn word<T: std::str::FromStr<Err = Message>>(row: &Row<'_>, name: &str) -> Sql<T> {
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

/// Stores the start or the end of a stay. It leaves the money alone, and a stay that has ended stays ended.
pub(super) fn put(db: &Connection, stay: &Stay) -> Sql<usize> {
    let (ended, outcome) = stay.ended.map(|(at, how)| (millis(at), how.word())).unzip();
    db.prepare_cached(
        "INSERT INTO stays (id, area, ticket, person, places, entered, ended, outcome) VALUES (?, ?, ?, ?, ?, ?, ?, ?)
         ON CONFLICT DO UPDATE SET ended = excluded.ended, outcome = excluded.outcome WHERE ended IS NULL",
    )?
    .execute((stay.id, &stay.area, &stay.ticket, stay.person, stay.places, millis(stay.entered), ended, outcome))
}

/// Removes the holder from a person's stays.
pub(super) fn erase(db: &Connection, number: PersonNumber) -> Sql<usize> {
    db.execute(
        "UPDATE payments SET reason = NULL WHERE stay IN (SELECT id FROM stays WHERE person = ?)",
        [number],
    )?;
    let change =
        format!("UPDATE stays SET ticket = NULL, person = NULL, revision = {NEXT_REVISION} WHERE person = ?");
    db.execute(&change, [number])
}

/// Removes the holder from up to `most` of the stays that have ended before `limit`, and the reasons of older payments.
pub(super) fn prune(db: &Connection, limit: i64, most: usize) -> Sql<usize> {
    db.execute("UPDATE payments SET reason = NULL WHERE reason IS NOT NULL AND time < ?", [limit])?;
    let old = "SELECT id FROM stays WHERE ended < ? AND coalesce(ticket, person) IS NOT NULL LIMIT ?";
    db.execute(&format!("UPDATE stays SET ticket = NULL, person = NULL WHERE id IN ({old})"), (limit, most))
}

/// Why a change of the ledger was not made.
pub(crate) enum Refusal {
    Database(rusqlite::Error),
    Rule(Error),
}

impl From<rusqlite::Error> for Refusal {
    fn from(error: rusqlite::Error) -> Self {
        Self::Database(error)
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Rule(error)
    }
}

/// The stays and payments, within one transaction.
pub(crate) struct Ledger<'a>(pub(super) &'a Connection);

impl Ledger<'_> {
    pub(super) fn stays(&self, condition: &str, values: impl Params) -> Sql<Vec<Stay>> {
        self.0
            .prepare_cached(&format!("SELECT * FROM stays WHERE {condition}"))?
            .query_map(values, stay)?
            .collect()
    }

    /// The oldest open stay of a ticket, or else its latest.
    pub fn of_ticket(&self, ticket: &str) -> Sql<Option<Stay>> {
        Ok(self.stays("ticket = ? ORDER BY ended IS NOT NULL, ended DESC, id LIMIT 1", [ticket])?.pop())
    }

    /// The open stays of a ticket or a person, oldest first.
    pub fn open_stays(&self, ticket: Option<&str>, person: Option<PersonNumber>) -> Sql<Vec<Stay>> {
        self.stays("(ticket = ? OR person = ?) AND +ended IS NULL ORDER BY +id", (ticket, person))
    }

    /// The ids and places of the corrections of an area's count, oldest first.
    pub fn corrections(&self, area: &str) -> Sql<Vec<(StayId, i64)>> {
        let query = "SELECT id, places FROM stays
            WHERE area = ? AND ended IS NULL AND ticket IS NULL AND person IS NULL ORDER BY id";
        self.0.prepare_cached(query)?.query_map([area], |row| row.try_into())?.collect()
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

    pub fn stay(&self, id: StayId) -> Sql<Option<Stay>> {
        Ok(self.stays("id = ?", [id])?.pop())
    }

    /// Up to `most` open stays that have a ticket and began at `from` or later, oldest first.
    pub fn entered_since(&self, from: Timestamp, most: usize) -> Sql<Vec<Stay>> {
        let condition = "ended IS NULL AND ticket IS NOT NULL AND entered >= ? ORDER BY entered LIMIT ?";
        self.stays(condition, (millis(from), most))
    }

    /// Each change of an area's count that is needed to know the count from `from` to `until`, in the order of time.
    pub fn movements(&self, area: &str, from: Timestamp, until: Timestamp) -> Sql<Vec<(Timestamp, i64)>> {
        let query = "WITH seen AS (
                SELECT entered, ended, places FROM stays WHERE area = ?1 AND ended IS NULL AND entered < ?3 UNION ALL
                SELECT entered, ended, places FROM stays
                    WHERE area = ?1 AND ended > ?2 AND entered < min(ended, ?3) AND outcome != 'voided')
            SELECT entered, places FROM seen UNION ALL SELECT ended, -places FROM seen WHERE ended < ?3 ORDER BY 1, 2";
        let movement = |row: &Row<'_>| Ok((time(row.get(0)?), row.get(1)?));
        self.0.prepare(query)?.query_map((area, millis(from), millis(until)), movement)?.collect()
    }

    /// Stores a new stay, under the next free id.
    pub fn add(&self, stay: Stay) -> Sql<Stay> {
        let last: Option<StayId> = self.0.query_row("SELECT max(id) FROM stays", [], |row| row.get(0))?;
        // A gateway gives only even ids, so this one cannot be that of a stay which is not stored yet.
        let stay = Stay { id: stay.id.max(last.unwrap_or(0) + 1) | 1, ..stay };
        self.save(&stay).map(|()| stay)
    }

    /// Stores a changed stay.
    pub fn save(&self, stay: &Stay) -> Sql<()> {
        put(self.0, stay)?;
        let change = format!(
            "UPDATE stays SET ticket = ?, person = ?, paid = ?, paid_until = ?, leave_by = ?, credit = ?,
             revision = {NEXT_REVISION} WHERE id = ?"
        );
        let [paid_until, leave_by] = [stay.paid_until, stay.leave_by].map(|at| at.map(millis));
        self.0
            .execute(
                &change,
                (
                    &stay.ticket,
                    stay.person,
                    stay.paid.cents(),
                    paid_until,
                    leave_by,
                    stay.credit.cents(),
                    stay.id,
                ),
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

    /// As [`Store::change_ledger`], for a change that may be refused. Nothing is stored then.
    pub fn try_change_ledger<T>(&self, change: impl FnOnce(&Ledger<'_>) -> Result<T, Refusal>) -> Result<T> {
        self.change_ledger(|ledger| {
            ledger.0.execute_batch("SAVEPOINT change")?;
            match change(&ledger) {
                Ok(value) => Ok(Ok(value)),
                Err(Refusal::Database(error)) => Err(error),
                Err(Refusal::Rule(error)) => {
                    ledger.0.execute_batch("ROLLBACK TO change").map(|()| Err(error))
                }
            }
        })?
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
                copy.execute("REPLACE INTO main.stays SELECT * FROM later.stays", [])?;
                super::payments::copy_later(&copy)?;
                copy.commit()
            });
            db.execute("DETACH later", []).and(copied)
        })
    }
}
