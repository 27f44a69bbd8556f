//! Tariffs, and the price of a stay.

use super::{Money, ShopDiscount};
use crate::Site;
use crate::edit::check_count;
use badgewire_messages::text::{self, same_name};
use badgewire_messages::{Error, Message, Result, code, message};
use jiff::civil::Date;
use jiff::{SignedDuration, Timestamp};
use serde::{Deserialize, Serialize};

const DAY_SECONDS: u32 = 86_400;
const MAX_RATES: usize = 20;
const MAX_SHOPS: usize = 50;
const MAX_TARIFFS: usize = 200;

/// A length of time, in hours and minutes unless it is short.
pub fn length_in_words(seconds: u64) -> Message {
    match (seconds / 3600, seconds / 60 % 60) {
        _ if seconds < 600 && !seconds.is_multiple_of(60) => message!(length_in_seconds, seconds),
        (0, minutes) => message!(length_in_minutes, minutes),
        (hours, 0) => message!(length_in_hours, hours),
        (hours, minutes) => message!(length_in_hours_and_minutes, hours, minutes),
    }
}

/// Another price for the periods that begin during a schedule.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
#[serde(deny_unknown_fields)]
pub struct Rate {
    pub schedule: String,
    pub price: Money,
}

// This is also the stored format, so fields can be added but not changed.
/// What a stay costs. Each period that has begun is charged.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, utoipa::ToSchema)]
#[serde(deny_unknown_fields)]
pub struct Tariff {
    #[serde(default)]
    pub name: String,
    /// The price of one period.
    pub price: Money,
    /// The length of a period.
    pub per_seconds: u32,
    /// A stay of up to this length costs nothing.
    #[serde(default)]
    pub free_seconds: u32,
    /// If true, the first period begins after the free time. Otherwise a longer stay is charged from its start.
    #[serde(default)]
    pub deduct_free: bool,
    /// The most that one day costs.
    pub day_cap: Option<Money>,
    /// If true, a day ends at midnight. Otherwise it is 24 hours, counted from the entry.
    #[serde(default)]
    pub calendar_days: bool,
    /// If several of these schedules apply when a period begins, the first one counts.
    #[serde(default)]
    pub rates: Vec<Rate>,
    /// What the stay of a driver who has lost the ticket costs at least.
    pub lost_fee: Option<Money>,
    #[serde(default)]
    pub discounts: Vec<ShopDiscount>,
    /// How long a driver has to leave after paying. The default is 15 minutes.
    #[serde(default = "Tariff::usual_leave_seconds")]
    pub leave_seconds: u32,
}

impl Tariff {
    pub fn usual_leave_seconds() -> u32 {
        15 * 60
    }

    /// The start of a stay's first period, and the length of each, in milliseconds.
    fn periods(&self, entered: Timestamp) -> (i64, i64) {
        let free = if self.deduct_free { self.free_seconds } else { 0 };
        (entered.as_millisecond() + i64::from(free) * 1000, i64::from(self.per_seconds.max(1)) * 1000)
    }

    /// All its values, as one line of text.
    pub fn summary(&self) -> Message {
        self.summary_with(|amount| amount.to_string())
    }

    /// As [`Tariff::summary`], and `money` writes each amount.
    pub fn summary_with(&self, money: impl Fn(Money) -> String) -> Message {
        let time = |seconds: u32| length_in_words(seconds.into());
        let free = time(self.free_seconds);
        let free = match self.deduct_free {
            true => message!(tariff_first_free, time = free),
            false => message!(tariff_free_up_to, time = free),
        };
        let cap = |cap: Money| match self.calendar_days {
            true => message!(tariff_cap_by_date, cap = money(cap)),
            false => message!(tariff_cap_by_hours, cap = money(cap)),
        };
        let mut parts =
            vec![message!(tariff_price_per, price = money(self.price), time = time(self.per_seconds))];
        parts.extend(
            self.rates
                .iter()
                .map(|Rate { schedule, price }| message!(tariff_rate, price = money(*price), schedule)),
        );
        parts.extend((self.free_seconds > 0).then_some(free));
        parts.extend(self.day_cap.map(cap));
        parts.extend(self.lost_fee.map(|fee| message!(tariff_lost_fee, fee = money(fee))));
        parts.extend(
            self.discounts
                .iter()
                .map(|ShopDiscount { shop, off }| message!(tariff_discount, shop, off = off.to_string())),
        );
        parts.push(message!(tariff_time_to_leave, time = time(self.leave_seconds)));
        message!(text, text = parts)
    }
}

/// The price of one day of a stay.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, utoipa::ToSchema)]
pub struct DayPrice {
    #[schema(value_type = String)]
    pub from: Timestamp,
    /// How many periods begin in this day.
    pub periods: i64,
    pub amount: Money,
    /// True if the cap has lowered the amount.
    pub capped: bool,
}

/// The price of a stay, and how it comes about.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, utoipa::ToSchema)]
pub struct Price {
    pub amount: Money,
    pub days: Vec<DayPrice>,
}

impl Site {
    pub fn tariff(&self, name: &str) -> Result<&Tariff> {
        let all = &self.rules.tariffs;
        all.values().find(|tariff| same_name(&tariff.name, name.trim())).ok_or_else(|| {
            Error::no_such(
                message!(no_such_tariff, name = text::shorten(name)),
                all.keys().map(String::as_str),
            )
        })
    }

    /// Adds or replaces a tariff.
    pub fn put_tariff(&mut self, mut tariff: Tariff) -> Result<Tariff> {
        tariff.name = match self.tariff(&tariff.name) {
            Ok(known) => known.name.clone(),
            Err(_) => text::name(code!(noun_name), &tariff.name)?,
        };
        text::in_range(code!(noun_period_seconds), tariff.per_seconds, 1..=DAY_SECONDS)
            .map_err(|why| Error::invalid(why).in_field("per"))?;
        text::in_range(code!(noun_free_seconds), tariff.free_seconds, 0..=DAY_SECONDS)?;
        text::in_range(code!(noun_leave_seconds), tariff.leave_seconds, 1..=DAY_SECONDS)
            .map_err(|why| Error::invalid(why).in_field("leave"))?;
        check_count(code!(noun_rates), tariff.rates.len(), MAX_RATES)?;
        for rate in &mut tariff.rates {
            rate.schedule = self.schedule_name(&rate.schedule)?;
        }
        check_count(code!(noun_shops), tariff.discounts.len(), MAX_SHOPS)?;
        for at in 0..tariff.discounts.len() {
            let shop = text::name(code!(noun_shop), &tariff.discounts[at].shop)
                .map_err(|error| error.in_field("discounts"))?;
            if tariff.discounts[..at].iter().any(|other| same_name(&other.shop, &shop)) {
                return Err(Error::invalid(message!(shop_listed_twice, shop)).in_field("discounts"));
            }
            tariff.discounts[at].shop = shop;
        }
        self.rules_mut().tariffs.insert(tariff.name.clone(), tariff.clone());
        check_count(code!(noun_tariffs), self.rules.tariffs.len(), MAX_TARIFFS).map(|()| tariff)
    }

    pub fn remove_tariff(&mut self, name: &str) -> Result<()> {
        let name = self.tariff(name)?.name.clone();
        if let Some(area) = self.rules.areas.values().find(|area| area.tariff.as_ref() == Some(&name)) {
            return Err(Error::conflict(message!(tariff_in_use, name, area = area.name)));
        }
        self.rules_mut().tariffs.remove(&name);
        Ok(())
    }

    /// The price of a period that begins at this time. Only holidays that apply to all doors count.
    fn price_at(&self, tariff: &Tariff, at: Timestamp) -> Money {
        let is_holiday = |date: Date| {
            self.rules.holidays.iter().any(|holiday| holiday.doors.is_empty() && holiday.date.is_on(date))
        };
        let time = self.zone.to_datetime(at);
        let applies = |rate: &&Rate| {
            self.rules
                .schedule(&rate.schedule)
                .is_some_and(|hours| hours.window_at(time, is_holiday).is_some())
        };
        tariff.rates.iter().find(applies).map_or(tariff.price, |rate| rate.price)
    }

    fn end_of_day(&self, tariff: &Tariff, start: Timestamp) -> Option<Timestamp> {
        match tariff.calendar_days {
            true => self.zone.to_timestamp(self.date(start).tomorrow().ok()?.into()).ok(),
            false => start.checked_add(SignedDuration::from_hours(24)).ok(),
        }
    }

    /// What a stay costs. Periods are measured in real time, so a clock change adds none and removes none.
    pub fn price(&self, tariff: &Tariff, entered: Timestamp, until: Timestamp) -> Price {
        match until.as_millisecond() - entered.as_millisecond() <= i64::from(tariff.free_seconds) * 1000 {
            true => Price::default(),
            false => self.price_of_periods(tariff, entered, until),
        }
    }

    /// The end of the period or the capped day that a payment at the time `at` buys. A stay that is still free buys none.
    pub(super) fn end_of_bought_time(
        &self,
        tariff: &Tariff,
        entered: Timestamp,
        at: Timestamp,
    ) -> Option<Timestamp> {
        let day = self.price(tariff, entered, at).days.pop()?;
        let day_end = self.end_of_day(tariff, day.from).filter(|_| tariff.day_cap == Some(day.amount));
        let (first, period) = tariff.periods(entered);
        let length = day_end.map_or(at, |end| end.max(at)).as_millisecond() - first;
        Timestamp::from_millisecond(first + (length + period - 1) / period * period).ok()
    }

    /// The price of the periods that begin before `until`, even if a stay of that length is free.
    pub(super) fn price_of_periods(&self, tariff: &Tariff, entered: Timestamp, until: Timestamp) -> Price {
        let (mut next, period) = tariff.periods(entered);
        let (end, mut from, mut days) = (until.as_millisecond(), entered, Vec::new());
        while next < end {
            let tomorrow = self.end_of_day(tariff, from).filter(|&tomorrow| tomorrow > from).unwrap_or(until);
            let (day_end, mut periods, mut amount) = (tomorrow.as_millisecond().min(end), 0, Money::ZERO);
            while next < day_end {
                // A schedule can change the price only at a full minute.
                let minute_end = next - next.rem_euclid(60_000) + 60_000;
                let same_until = if tariff.rates.is_empty() { day_end } else { day_end.min(minute_end) };
                let count = (same_until - next + period - 1) / period;
                let price = self.price_at(tariff, Timestamp::from_millisecond(next).unwrap_or(until));
                (next, periods, amount) =
                    (next + count * period, periods + count, amount + price.times(count));
            }
            let cap = tariff.day_cap.filter(|&cap| cap < amount);
            days.push(DayPrice { from, periods, amount: cap.unwrap_or(amount), capped: cap.is_some() });
            from = tomorrow;
        }
        Price { amount: days.iter().map(|day| day.amount).sum(), days }
    }
}
