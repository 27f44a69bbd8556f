//! A cashier's shift, and its closing report. A shift begins with the first record after the last closing.

use super::takings::Totals;
use super::{Takings, TakingsTotal};
use crate::model::Moment;
use crate::model::payment::{Means, PaymentKind, Shift};
use crate::store::{Ledger, PaymentQuery};
use badgewire_access::parking::Money;
use badgewire_messages::{Error, Result, message};
use badgewire_storage::Sql;
use serde::Serialize;

#[derive(Debug, Clone, Default, Serialize, utoipa::ToSchema)]
pub struct ShiftReport {
    /// It is null while the shift is open.
    pub number: Option<i64>,
    pub cashier: String,
    /// The time of its first record. It is null if it has none.
    pub opened: Option<Moment>,
    pub closed: Option<Moment>,
    /// The number of its first record.
    pub first: Option<i64>,
    /// The number of its last record.
    pub last: Option<i64>,
    /// One total for each currency.
    pub totals: Vec<TakingsTotal>,
    /// The cash that was counted at the closing, without the float.
    pub counted: Option<Money>,
    /// The part of the recorded cash that corrects payments of earlier shifts. It was never in this shift's till.
    pub earlier_cash: Option<Money>,
    /// The counted cash, less the recorded cash without `earlier_cash`.
    pub difference: Option<Money>,
}

impl Takings<'_> {
    fn add_up(&self, ledger: &Ledger<'_>, cashier: &str, first: i64, last: i64) -> Sql<ShiftReport> {
        let query = PaymentQuery {
            cashier: Some(cashier.into()),
            numbers: Some(first..=last),
            ..PaymentQuery::default()
        };
        let (mut report, mut totals) =
            (ShiftReport { cashier: cashier.into(), ..ShiftReport::default() }, Totals::default());
        let mut of_earlier_shifts = Vec::new();
        ledger.visit_payments(&query, (&self.site.config().zone, false), |record| {
            report.opened.get_or_insert(record.time);
            report.first.get_or_insert(record.number);
            report.last = Some(record.number);
            totals.add(String::new(), &record);
            let is_earlier = |number| number < first || of_earlier_shifts.contains(&number);
            if record.kind != PaymentKind::Refund && record.corrects.is_some_and(is_earlier) {
                of_earlier_shifts.push(record.number);
                if record.means == Means::Cash {
                    report.earlier_cash = Some(report.earlier_cash.unwrap_or_default() + record.amount);
                }
            }
            true
        })?;
        Ok(ShiftReport { totals: totals.finish(), ..report })
    }

    fn still_open(&self, ledger: &Ledger<'_>, cashier: &str) -> Sql<ShiftReport> {
        self.add_up(ledger, cashier, ledger.closed_up_to(cashier)? + 1, i64::MAX)
    }

    fn closing_report(&self, ledger: &Ledger<'_>, shift: &Shift) -> Sql<ShiftReport> {
        let report = self.add_up(ledger, &shift.cashier, shift.first, shift.last)?;
        let cash: Money = report.totals.iter().map(|sum| sum.cash).sum();
        let difference =
            shift.counted.map(|counted| counted - cash + report.earlier_cash.unwrap_or_default());
        Ok(ShiftReport {
            number: Some(shift.number),
            closed: Some(shift.closed),
            counted: shift.counted,
            difference,
            ..report
        })
    }

    /// What a cashier has recorded since the last closing.
    pub fn open_shift(&self, cashier: &str) -> Result<ShiftReport> {
        self.site.store.read_ledger(|ledger| self.still_open(&ledger, cashier))
    }

    /// The open shifts that have a record.
    pub fn open_shifts(&self) -> Result<Vec<ShiftReport>> {
        let all =
            self.cashiers()?.iter().map(|cashier| self.open_shift(cashier)).collect::<Result<Vec<_>>>()?;
        Ok(all.into_iter().filter(|shift| shift.first.is_some()).collect())
    }

    /// Up to `most` closed shifts with numbers below `before`, newest first.
    pub fn closed_shifts(
        &self,
        cashier: Option<&str>,
        before: Option<i64>,
        most: usize,
    ) -> Result<Vec<ShiftReport>> {
        self.site.store.read_ledger(|ledger| {
            let last = before.unwrap_or(i64::MAX).saturating_sub(1);
            let all = ledger.shifts(cashier, last, most, &self.site.config().zone)?;
            all.iter().map(|shift| self.closing_report(&ledger, shift)).collect()
        })
    }

    /// A closed shift. With `cashier`, the shifts of others are not found.
    pub fn closed_shift(&self, cashier: Option<&str>, number: i64) -> Result<ShiftReport> {
        let found = self.closed_shifts(cashier, Some(number.saturating_add(1)), 1)?.pop();
        let unknown = || Error::not_found(message!(no_such_shift, number = number.to_string()));
        found.filter(|shift| shift.number == Some(number)).ok_or_else(unknown)
    }

    /// Closes a cashier's shift. A shift without a record is refused, so doing this twice closes one.
    pub fn close_shift(&self, by: &str, cashier: &str, counted: Option<Money>) -> Result<ShiftReport> {
        self.services.stays().at_till(by, |till| {
            let ShiftReport { first: Some(first), last: Some(last), .. } =
                self.still_open(till.ledger, cashier)?
            else {
                return Err(Error::conflict(message!(shift_is_empty)).into());
            };
            let closed = Moment::new(till.now, &till.site.zone);
            let mut shift = Shift { number: 0, cashier: cashier.into(), first, last, closed, counted };
            shift.number = till.ledger.append_shift(&shift)?;
            till.journal(message!(shift_was_closed, number = shift.number.to_string()))?;
            Ok(self.closing_report(till.ledger, &shift)?)
        })
    }
}
