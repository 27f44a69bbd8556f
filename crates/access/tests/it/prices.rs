//! Prices that were worked out by hand. The site is in Warsaw, whose clocks change on 2026-03-29 and 2026-10-25.

use badgewire_access::Site;
use badgewire_access::parking::Money;
use serde_json::{Value, from_value, json};

/// Checks each `[entry, payment, price]`, by a tariff of 2.50 an hour with `more` settings.
#[track_caller]
fn check(more: Value, cases: &[[&str; 3]]) {
    let mut site = Site::new([], jiff::tz::TimeZone::get("Europe/Warsaw").unwrap());
    for (name, window) in [("night", "daily 22:00-06:00"), ("feast", "holidays 00:00-24:00")] {
        site.put_schedule(from_value(json!({"name": name, "windows": [window]})).unwrap()).unwrap();
    }
    site.put_holiday(from_value(json!({"date": "12-25"})).unwrap()).unwrap();
    let mut tariff = json!({"name": "hourly", "price": "2.50", "per_seconds": 3600});
    tariff.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    let tariff = site.put_tariff(from_value(tariff).unwrap()).unwrap();
    let time = |text: &str| {
        let text = format!("2026-{text}");
        text.parse().unwrap_or_else(|_| site.zone.to_timestamp(text.parse().unwrap()).unwrap())
    };
    for [from, until, price] in cases {
        assert_eq!(
            site.price(&tariff, time(from), time(until)).amount.to_string(),
            *price,
            "{from} to {until}"
        );
    }
}

#[test]
fn each_period_that_has_begun_is_charged_once_the_free_time_is_over() {
    check(
        json!({"free_seconds": 900}),
        &[
            ["03-04T08:00", "03-04T07:00", "0.00"],
            ["03-04T08:00", "03-04T08:15", "0.00"],
            ["03-04T08:00", "03-04T08:15:00.001", "2.50"],
            ["03-04T08:00", "03-04T09:00", "2.50"],
            ["03-04T08:00", "03-04T09:00:01", "5.00"],
            ["03-04T08:00", "03-04T10:00", "5.00"],
            ["03-04T08:00", "03-04T10:00:01", "7.50"],
            ["03-04T23:30", "03-05T00:30", "2.50"],
        ],
    );
    check(
        json!({"free_seconds": 900, "deduct_free": true}),
        &[["03-04T08:00", "03-04T09:15", "2.50"], ["03-04T08:00", "03-04T09:15:01", "5.00"]],
    );
    // 1,440 minutes at 0.10 are exact, which they would not be in floating point.
    check(json!({"price": "0.10", "per_seconds": 60}), &[["03-04T08:00", "03-05T08:00", "144.00"]]);
}

#[test]
fn the_cap_applies_to_each_day() {
    check(
        json!({"day_cap": "20"}),
        &[
            ["03-04T08:00", "03-04T15:00", "17.50"],
            ["03-04T08:00", "03-04T16:00:01", "20.00"],
            ["03-04T08:00", "03-05T08:00", "20.00"],
            ["03-04T08:00", "03-05T08:00:01", "22.50"],
            ["03-04T08:00", "03-07T10:30", "67.50"],
        ],
    );
    check(
        json!({"day_cap": "20", "calendar_days": true}),
        &[
            // The period from 23:30 belongs to the first day.
            ["03-04T08:30", "03-05T00:30", "20.00"],
            ["03-04T08:30", "03-05T00:30:01", "22.50"],
            ["03-04T22:00", "03-05T12:00", "25.00"],
        ],
    );
}

#[test]
fn a_period_costs_the_price_at_its_start() {
    check(
        json!({"rates": [{"schedule": "feast", "price": "0"}, {"schedule": "night", "price": "1"}]}),
        &[
            ["03-04T21:59:59", "03-04T22:30", "2.50"],
            ["03-04T22:00", "03-04T22:30", "1.00"],
            // The periods begin at 21:30, eight times from 22:30 to 05:30, and at 06:30.
            ["03-04T21:30", "03-05T06:31", "13.00"],
            ["03-05T05:00", "03-05T06:00:01", "3.50"],
            ["12-24T21:00", "12-25T12:00", "4.50"],
        ],
    );
}

#[test]
fn a_clock_change_adds_no_time_and_removes_none() {
    check(
        json!({"rates": [{"schedule": "night", "price": "1"}]}),
        &[
            ["03-29T01:30", "03-29T03:30", "1.00"],
            // The short night has seven hours, and the long one nine.
            ["03-28T22:00", "03-29T07:00", "9.50"],
            ["10-24T22:00", "10-25T07:00", "11.50"],
            ["10-25T02:30+02:00", "10-25T02:30+01:00", "1.00"],
            ["10-25T02:30+02:00", "10-25T02:31+01:00", "2.00"],
        ],
    );
    check(
        json!({"day_cap": "20"}),
        &[
            ["03-28T12:00", "03-29T13:00", "20.00"],
            ["03-28T12:00", "03-29T13:00:01", "22.50"],
            ["10-24T12:00", "10-25T11:00", "20.00"],
            ["10-24T12:00", "10-25T12:00", "22.50"],
        ],
    );
    check(
        json!({"day_cap": "20", "calendar_days": true}),
        &[["10-25T00:00", "10-26T00:00", "20.00"], ["03-29T00:00", "03-30T00:00:01", "22.50"]],
    );
}

#[test]
fn an_amount_is_read_exactly_or_refused() {
    for (typed, cents) in [("2", 200), ("2.5", 250), (" 2,05 ", 205), ("999999999.99", 99_999_999_999)] {
        assert_eq!(typed.parse::<Money>().unwrap().cents(), cents);
    }
    for typed in ["", "-1", "+1", "1,000", "2.", ".5", "1e3", "2.5x", "€2", "1000000000", "2.-5"] {
        assert!(typed.parse::<Money>().is_err(), "{typed}");
    }
}
