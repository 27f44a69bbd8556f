//! The takings: their records and totals, and how full an area was.

use super::Takings;
use crate::model::Moment;
use crate::model::payment::{Means, Payment, PaymentKind};
use crate::store::PaymentQuery;
use badgewire_access::parking::Money;
use badgewire_messages::text::{self, same_name};
use badgewire_messages::{Error, Result, message};
use badgewire_sheets::csv_row;
use jiff::{SignedDuration, Timestamp};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::ops::Range;

/// A longer time is shown day by day.
const MAX_HOURLY_DAYS: i64 = 8;
const MAX_OCCUPANCY_DAYS: i64 = 1100;

badgewire_messages::words! {
    /// What the takings are added up by.
    #[derive(Default)]
    TakingsBy {
        #[default]
        Day = "day",
        Cashier = "cashier",
        Means = "means",
        Area = "area",
        Shop = "shop",
    }
}

#[derive(Debug, Clone, Default, Deserialize, utoipa::IntoParams)]
#[serde(deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct TakingsFilter {
    /// The first day, or a time. The default is the day of `until`.
    pub from: Option<String>,
    /// The last day, or a time. The default is today.
    pub until: Option<String>,
    pub area: Option<String>,
    /// The name of an account or a token.
    pub cashier: Option<String>,
    /// What the totals are added up by: `day`, `cashier`, `means`, `area` or `shop`. The default is `day`.
    #[param(value_type = Option<String>)]
    pub by: Option<TakingsBy>,
}

/// The sum of some records in one currency.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, utoipa::ToSchema)]
pub struct TakingsTotal {
    /// The day, cashier, means, area or shop. It is empty in a grand total.
    pub key: String,
    pub currency: String,
    /// How many times a driver has paid. A reversal takes one off, and its correction adds one.
    pub payments: i64,
    pub cash: Money,
    pub card: Money,
    pub other: Money,
    /// The sum of `cash`, `card` and `other`. Refunds and corrections are included in each.
    pub total: Money,
    pub refunded: Money,
    pub discounts: Money,
    pub free_exits: Money,
}

/// Adds records up, for each key and currency.
#[derive(Default)]
pub(super) struct Totals(BTreeMap<(String, String), TakingsTotal>);

impl Totals {
    pub fn add(&mut self, key: String, record: &Payment) {
        let sum = self.0.entry((key, record.currency.clone())).or_default();
        let add = |sum: &mut Money, amount| *sum = *sum + amount;
        add(&mut sum.total, record.amount);
        match record.means {
            Means::Cash => add(&mut sum.cash, record.amount),
            Means::Card => add(&mut sum.card, record.amount),
            Means::Other => add(&mut sum.other, record.amount),
        }
        match record.kind {
            PaymentKind::Payment
            | PaymentKind::LostTicket
            | PaymentKind::Reversal
            | PaymentKind::Correction => sum.payments += record.amount.cents().signum(),
            PaymentKind::Discount => add(&mut sum.discounts, record.waived),
            PaymentKind::FreeExit => add(&mut sum.free_exits, record.waived),
            PaymentKind::Refund => add(&mut sum.refunded, Money::ZERO - record.amount),
        }
    }

    pub fn finish(self) -> Vec<TakingsTotal> {
        self.0.into_iter().map(|((key, currency), sum)| TakingsTotal { key, currency, ..sum }).collect()
    }
}

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct TakingsReport {
    pub by: TakingsBy,
    pub rows: Vec<TakingsTotal>,
    /// One grand total for each currency.
    pub totals: Vec<TakingsTotal>,
}

impl TakingsReport {
    pub fn csv(&self) -> String {
        let header = [
            self.by.word(),
            "currency",
            "payments",
            "cash",
            "card",
            "other",
            "total",
            "refunded",
            "discounts",
            "free_exits",
        ];
        let row = |sum: &TakingsTotal| {
            let amounts =
                [sum.cash, sum.card, sum.other, sum.total, sum.refunded, sum.discounts, sum.free_exits];
            with_amounts([sum.key.clone(), sum.currency.clone(), sum.payments.to_string()], &amounts)
        };
        [csv_row(header)].into_iter().chain(self.rows.iter().map(row)).collect()
    }
}

/// A line of CSV that ends with amounts. They are not escaped, so that a negative one stays a number.
fn with_amounts<const N: usize>(cells: [String; N], amounts: &[Money]) -> String {
    let amounts = Vec::from_iter(amounts.iter().map(Money::to_string));
    format!("{},{}\r\n", csv_row(cells).trim_end_matches("\r\n"), amounts.join(","))
}

impl Payment {
    pub const CSV_HEADER: &str =
        "number,time,type,area,means,cashier,corrects,corrected_by,shop,reason,currency,amount,waived\r\n";

    pub fn csv(&self) -> String {
        let Self { area, cashier, corrected_by, shop, reason, currency, .. } = self.clone();
        let cells = [
            self.number.to_string(),
            self.time.local(),
            self.kind.to_string(),
            area,
            self.means.to_string(),
            cashier,
            self.corrects.map(|number| number.to_string()).unwrap_or_default(),
            corrected_by.unwrap_or_default(),
            shop.unwrap_or_default(),
            reason.unwrap_or_default(),
            currency,
        ];
        with_amounts(cells, &[self.amount, self.waived])
    }
}

/// A record, with what its receipt says about the stay.
#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct Receipt {
    #[serde(flatten)]
    pub payment: Payment,
    /// It is null once erasing or retention has removed it.
    pub ticket: Option<String>,
    pub entered: Option<Moment>,
    /// It is null if the stay has ended, or has a later record.
    pub leave_by: Option<Moment>,
    /// The worth of the stay's discounts up to this record.
    pub discounts: Money,
    /// The numbers of the records that refund, reverse or replace this one.
    pub later: Vec<i64>,
}

/// The most that were inside at once, in one hour or on one day.
#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct Peak {
    pub from: Moment,
    pub inside: u32,
}

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct Peaks {
    pub area: String,
    pub capacity: Option<u32>,
    /// True if there is a peak for each hour, and false if there is one for each day.
    pub hourly: bool,
    pub peaks: Vec<Peak>,
}

impl Takings<'_> {
    fn times(&self, from: Option<&str>, until: Option<&str>) -> Result<Range<Timestamp>> {
        let (zone, today) = (&self.site.config().zone, self.site.local_time().date().to_string());
        let end = self.site.time(until.unwrap_or(&today), true).map_err(|error| error.in_field("until"))?;
        let last_day = zone.to_datetime(end - SignedDuration::from_secs(1)).date().to_string();
        let start =
            self.site.time(from.unwrap_or(&last_day), false).map_err(|error| error.in_field("from"))?;
        if start < end {
            Ok(start..end)
        } else {
            Err(Error::invalid(message!(takings_end_before_start)).in_field("until"))
        }
    }

    /// Everybody who has a record, as the journal names them.
    pub fn cashiers(&self) -> Result<Vec<String>> {
        self.site.store.read_ledger(|ledger| ledger.cashiers())
    }

    /// Finds a cashier by the name in the records, or by the bare name of an account or a token.
    pub fn cashier(&self, typed: &str) -> Result<String> {
        let all = self.cashiers()?;
        let forms = [
            format!("{typed} in the console"),
            format!("token {typed}"),
            format!("{typed} on the command line"),
        ];
        let similar =
            Vec::from_iter(all.iter().filter(|known| forms.iter().any(|form| same_name(known, form))));
        let found = all
            .iter()
            .find(|known| *known == typed)
            .or(similar.first().copied().filter(|_| similar.len() == 1));
        found.cloned().ok_or_else(|| {
            Error::no_such(
                message!(no_such_cashier, name = text::shorten(typed)),
                all.iter().map(String::as_str),
            )
            .in_field("cashier")
        })
    }

    fn query(&self, filter: &TakingsFilter) -> Result<PaymentQuery> {
        let site = self.site.current()?;
        let area = |name: &str| {
            site.area(name).map(|area| area.name.clone()).map_err(|error| error.in_field("area"))
        };
        Ok(PaymentQuery {
            times: Some(self.times(filter.from.as_deref(), filter.until.as_deref())?),
            area: filter.area.as_deref().map(area).transpose()?,
            cashier: filter.cashier.as_deref().map(|typed| self.cashier(typed)).transpose()?,
            ..PaymentQuery::default()
        })
    }

    pub fn report(&self, filter: &TakingsFilter) -> Result<TakingsReport> {
        let (query, by, zone) =
            (self.query(filter)?, filter.by.unwrap_or_default(), &self.site.config().zone);
        let (mut rows, mut totals) = (Totals::default(), Totals::default());
        let add = |record: Payment| {
            let key = match by {
                TakingsBy::Day => Some(zone.to_datetime(record.time.at).date().to_string()),
                TakingsBy::Cashier => Some(record.cashier.clone()),
                TakingsBy::Means => (record.amount != Money::ZERO).then(|| record.means.to_string()),
                TakingsBy::Area => Some(record.area.clone()),
                TakingsBy::Shop => record.shop.clone(),
            };
            if let Some(key) = key {
                rows.add(key, &record);
                totals.add(String::new(), &record);
            }
            true
        };
        self.site.store.read_ledger(|ledger| ledger.visit_payments(&query, (zone, false), add))?;
        Ok(TakingsReport { by, rows: rows.finish(), totals: totals.finish() })
    }

    /// Up to `most` records, starting behind the number `behind`.
    pub fn records(
        &self,
        filter: &TakingsFilter,
        behind: Option<i64>,
        is_newest_first: bool,
        most: usize,
    ) -> Result<Vec<Payment>> {
        let numbers = behind.map(|number| match is_newest_first {
            true => 0..=number.saturating_sub(1),
            false => number.saturating_add(1)..=i64::MAX,
        });
        let (query, zone) = (PaymentQuery { numbers, ..self.query(filter)? }, &self.site.config().zone);
        self.site.store.read_ledger(|ledger| ledger.payments(&query, (zone, is_newest_first), most))
    }

    pub fn receipt(&self, number: i64) -> Result<Receipt> {
        let zone = &self.site.config().zone;
        let found = self.site.store.read_ledger(|ledger| {
            let Some(payment) = ledger.payment(number, zone)? else { return Ok(None) };
            let (stay, all) = (ledger.stay(payment.stay)?, ledger.payments_of(payment.stay, zone)?);
            let (stay, moment) = (stay.as_ref(), |at| Moment::new(at, zone));
            let is_current = stay.is_some_and(|stay| stay.ended.is_none()) && all.last() == Some(&payment);
            let discounts =
                all.iter().filter(|other| other.kind == PaymentKind::Discount && other.number < number);
            Ok(Some(Receipt {
                ticket: stay.and_then(|stay| stay.ticket.clone()),
                entered: stay.map(|stay| moment(stay.entered)),
                leave_by: stay.and_then(|stay| stay.leave_by).filter(|_| is_current).map(moment),
                discounts: discounts.map(|discount| discount.waived).sum(),
                later: all
                    .iter()
                    .filter(|other| other.corrects == Some(number))
                    .map(|other| other.number)
                    .collect(),
                payment,
            }))
        })?;
        found.ok_or_else(|| Error::not_found(message!(no_such_payment, number = number.to_string())))
    }

    /// How full an area was, up to now. The days are given as in [`TakingsFilter`].
    pub fn peaks(&self, area: &str, from: Option<&str>, until: Option<&str>) -> Result<Peaks> {
        let (site, Range { mut start, end }) = (self.site.current()?, self.times(from, until)?);
        let (area, days) = (site.area(area)?, end.duration_since(start).as_hours() / 24);
        if days > MAX_OCCUPANCY_DAYS {
            return Err(
                Error::invalid(message!(occupancy_too_long, days = MAX_OCCUPANCY_DAYS)).in_field("from")
            );
        }
        let movements = self.site.store.read_ledger(|ledger| ledger.movements(&area.name, start, end))?;
        let (mut movements, hourly) = (movements.into_iter().peekable(), days <= MAX_HOURLY_DAYS);
        let (mut peaks, mut inside, now) = (Vec::new(), 0, self.site.now());
        while start < end && start <= now {
            let tomorrow = || site.zone.to_timestamp(site.date(start).tomorrow().ok()?.into()).ok();
            let next = if hourly { start + SignedDuration::from_hours(1) } else { tomorrow().unwrap_or(end) };
            while let Some((_, change)) = movements.next_if(|&(at, _)| at <= start) {
                inside += change;
            }
            let mut most = inside;
            while let Some((_, change)) = movements.next_if(|&(at, _)| at < next) {
                inside += change;
                most = most.max(inside);
            }
            peaks.push(Peak { from: Moment::new(start, &site.zone), inside: most.try_into().unwrap_or(0) });
            start = next;
        }
        Ok(Peaks { area: area.name.clone(), capacity: area.capacity, hourly, peaks })
    }
}
