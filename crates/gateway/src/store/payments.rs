//! Payments and closed shifts. Both are only ever appended.

use super::Ledger;
use super::stays::word;
use crate::model::Moment;
use crate::model::payment::{Payment, Shift};
use badgewire_access::parking::{Money, StayId};
use badgewire_storage::{Sql, millis, time};
use jiff::Timestamp;
use jiff::tz::TimeZone;
use rusqlite::types::Value;
use rusqlite::{Connection, Row, params_from_iter};
use std::ops::{Range, RangeInclusive};

/// Which payments to read. A part that is `None` allows all.
#[derive(Default, Clone)]
pub(crate) struct PaymentQuery {
    pub times: Option<Range<Timestamp>>,
    pub numbers: Option<RangeInclusive<i64>>,
    pub stay: Option<StayId>,
    pub area: Option<String>,
    pub cashier: Option<String>,
}

fn payment(row: &Row<'_>, zone: &TimeZone) -> Sql<Payment> {
    Ok(Payment {
        number: row.get(0)?,
        time: Moment::new(time(row.get(1)?), zone),
        stay: row.get(2)?,
        area: row.get(3)?,
        kind: word(row, "kind")?,
        amount: Money::from_cents(row.get(5)?),
        currency: row.get(6)?,
        means: word(row, "means")?,
        cashier: row.get(8)?,
        waived: Money::from_cents(row.get(9)?),
        corrected_by: row.get(10)?,
        corrects: row.get(11)?,
        shop: row.get(12)?,
        reason: row.get(13)?,
    })
}

/// Copies the payments and shifts that only the attached database `later` has.
///
/// If that database was a new one, its payments have numbers that are in use here, so they move behind ours.
pub(super) fn copy_later(db: &Connection) -> Sql<()> {
    db.execute_batch(
        "UPDATE main.payments AS old SET reason = NULL WHERE reason IS NOT NULL AND EXISTS
             (SELECT 1 FROM later.payments WHERE number = old.number AND stay = old.stay AND reason IS NULL);
         CREATE TEMP TABLE missing AS SELECT * FROM later.payments AS new WHERE NOT EXISTS
             (SELECT 1 FROM main.payments WHERE stay = new.stay AND time = new.time AND kind = new.kind
                  AND (number = new.number OR amount = new.amount AND shop IS new.shop));
         CREATE TEMP TABLE moved AS SELECT coalesce(max(number), 0) AS step FROM main.payments
             WHERE EXISTS (SELECT 1 FROM missing JOIN main.payments USING (number));
         UPDATE missing SET corrects = corrects + (SELECT step FROM moved) WHERE corrects IN (SELECT number FROM missing);
         UPDATE missing SET number = number + (SELECT step FROM moved);
         INSERT INTO main.payments SELECT * FROM missing;
         INSERT INTO main.shifts SELECT NULL, cashier, first + step, last + step, closed, counted
             FROM later.shifts AS new, moved
             WHERE NOT EXISTS (SELECT 1 FROM main.shifts WHERE cashier = new.cashier AND closed = new.closed)
             ORDER BY number;
         DROP TABLE missing;
         DROP TABLE moved",
    )
}

impl Ledger<'_> {
    /// Passes payments to `visit` in the order of their numbers, for as long as it returns true.
    pub fn visit_payments(
        &self,
        query: &PaymentQuery,
        (zone, is_newest_first): (&TimeZone, bool),
        mut visit: impl FnMut(Payment) -> bool,
    ) -> Sql<()> {
        let (mut first, mut last) = query.numbers.clone().unwrap_or(0..=i64::MAX).into_inner();
        let mut conditions = Vec::<(&str, Value)>::new();
        if let Some(times) = &query.times {
            // The numbers rise with the time, unless the clock was put back. So they only narrow the search.
            let (from, until) = (millis(times.start), millis(times.end));
            let span = "SELECT coalesce(min(+number), 1), coalesce(max(+number), 0) FROM payments WHERE time >= ? AND time < ?";
            let (lowest, highest): (i64, i64) =
                self.0.prepare_cached(span)?.query_row((from, until), |row| row.try_into())?;
            (first, last) = (first.max(lowest), last.min(highest));
            conditions.extend([("+time >= ?", from.into()), ("+time < ?", until.into())]);
        }
        conditions.extend([("number >= ?", first.into()), ("number <= ?", last.into())]);
        conditions.extend(query.stay.map(|stay| ("stay = ?", stay.into())));
        conditions.extend(query.area.clone().map(|area| ("area = ?", area.into())));
        conditions.extend(query.cashier.clone().map(|cashier| ("cashier = ?", cashier.into())));
        let (conditions, values): (Vec<_>, Vec<_>) = conditions.into_iter().unzip();
        let (conditions, order) = (conditions.join(" AND "), if is_newest_first { "DESC" } else { "ASC" });
        let mut select = self
            .0
            .prepare_cached(&format!("SELECT * FROM payments WHERE {conditions} ORDER BY number {order}"))?;
        for found in select.query_map(params_from_iter(values), |row| payment(row, zone))? {
            if !visit(found?) {
                break;
            }
        }
        Ok(())
    }

    /// Up to `most` payments. `order` is as in [`Ledger::visit_payments`].
    pub fn payments(&self, query: &PaymentQuery, order: (&TimeZone, bool), most: usize) -> Sql<Vec<Payment>> {
        let mut all = Vec::new();
        self.visit_payments(query, order, |payment| {
            all.push(payment);
            all.len() < most
        })?;
        Ok(all)
    }

    pub fn payments_of(&self, stay: StayId, zone: &TimeZone) -> Sql<Vec<Payment>> {
        self.payments(
            &PaymentQuery { stay: Some(stay), ..PaymentQuery::default() },
            (zone, false),
            usize::MAX,
        )
    }

    pub fn payment(&self, number: i64, zone: &TimeZone) -> Sql<Option<Payment>> {
        let query = PaymentQuery { numbers: Some(number..=number), ..PaymentQuery::default() };
        Ok(self.payments(&query, (zone, false), 1)?.pop())
    }

    /// Appends a payment, and returns it with its number.
    pub fn append(&self, new: Payment) -> Sql<Payment> {
        self.0
            .prepare_cached("INSERT INTO payments VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")?
            .execute((
            millis(new.time.at),
            new.stay,
            &new.area,
            new.kind.word(),
            new.amount.cents(),
            &new.currency,
            new.means.word(),
            &new.cashier,
            new.waived.cents(),
            &new.corrected_by,
            new.corrects,
            &new.shop,
            &new.reason,
        ))?;
        Ok(Payment { number: self.0.last_insert_rowid(), ..new })
    }

    /// Everybody who has a payment. The query jumps from name to name in the index.
    pub fn cashiers(&self) -> Sql<Vec<String>> {
        let query = "WITH RECURSIVE names(name) AS (SELECT min(cashier) FROM payments UNION ALL
                         SELECT (SELECT min(cashier) FROM payments WHERE cashier > name) FROM names WHERE name IS NOT NULL)
                     SELECT name FROM names WHERE name IS NOT NULL";
        self.0.prepare_cached(query)?.query_map([], |row| row.get(0))?.collect()
    }

    /// Up to `most` closed shifts whose numbers are at most `last`, newest first.
    pub fn shifts(&self, cashier: Option<&str>, last: i64, most: usize, zone: &TimeZone) -> Sql<Vec<Shift>> {
        let shift = |row: &Row<'_>| {
            let (number, cashier, first, last, closed, counted): (_, _, _, _, _, Option<i64>) =
                row.try_into()?;
            let (closed, counted) = (Moment::new(time(closed), zone), counted.map(Money::from_cents));
            Ok(Shift { number, cashier, first, last, closed, counted })
        };
        let query = "SELECT * FROM shifts WHERE cashier = coalesce(?, cashier) AND number <= ? ORDER BY number DESC LIMIT ?";
        self.0.prepare_cached(query)?.query_map((cashier, last, most), shift)?.collect()
    }

    /// The highest number of a payment in any closed shift of this cashier, or 0.
    pub fn closed_up_to(&self, cashier: &str) -> Sql<i64> {
        self.0.query_row("SELECT coalesce(max(last), 0) FROM shifts WHERE cashier = ?", [cashier], |row| {
            row.get(0)
        })
    }

    /// Appends a closed shift, and returns its number.
    pub fn append_shift(&self, shift: &Shift) -> Sql<i64> {
        let values = (
            &shift.cashier,
            shift.first,
            shift.last,
            millis(shift.closed.at),
            shift.counted.map(Money::cents),
        );
        self.0.execute("INSERT INTO shifts VALUES (NULL, ?, ?, ?, ?, ?)", values)?;
        Ok(self.0.last_insert_rowid())
    }
}
