//! The demo's car park that charges: its tariff, its area, and a week of cars.

use super::building::{GARAGE_ENTRY, GARAGE_EXIT};
use super::sample::{BY, DAYS, from};
use badgewire_access::parking::{Stay, StayEnd};
use badgewire_gateway::payment::Means;
use badgewire_gateway::{Config, Services};
use badgewire_messages::Result;
use jiff::SignedDuration;
use serde_json::json;

const AREA: &str = "Garage";
const CARS_A_DAY: usize = 70;

pub fn barcode(random: &mut fastrand::Rng) -> String {
    random.u64(1_000_000_000..10_000_000_000).to_string()
}

pub fn fill_if_new(config: &Config) -> Result<()> {
    let services = Services::open(config.clone())?;
    if !services.site.current()?.rules.tariffs.is_empty() {
        return Ok(());
    }
    services.site.edit(BY, |site| {
        site.put_tariff(from(json!({
            "name": "Hourly", "price": "2.50", "per_seconds": 3600, "day_cap": "20", "lost_fee": "25",
            "discounts": [{"shop": "Bakery", "off": "1h"}, {"shop": "Cinema", "off": "50%"}],
        }))?)?;
        site.put_area(from(
            json!({"name": AREA, "doors": [GARAGE_ENTRY, GARAGE_EXIT], "capacity": 40, "tariff": "Hourly"}),
        )?)
    })?;
    let (site, now, mut random) =
        (services.site.current()?, services.site.now(), fastrand::Rng::with_seed(7));
    let mut stays = Vec::new();
    for back in 0..DAYS {
        let Ok(midnight) =
            site.zone.to_timestamp(site.date(now - SignedDuration::from_hours(24 * back)).into())
        else {
            continue;
        };
        for _ in 0..CARS_A_DAY {
            // The sum of two random times makes noon the busiest hour.
            let entered = midnight + SignedDuration::from_secs(random.i64(0..43_200) + random.i64(0..43_200));
            let left =
                Some(entered + SignedDuration::from_mins(random.i64(20..420))).filter(|&left| left < now);
            let stay = Stay {
                ended: left.map(|at| (at, StayEnd::Left)),
                ..Stay::new(AREA, Some(&barcode(&mut random)), None, entered)
            };
            let (cashier, means) = [
                ("Kim in the console", Means::Cash),
                ("Kim in the console", Means::Card),
                ("token pay-machine", Means::Card),
            ][random.usize(..3)];
            stays.extend((entered < now).then_some((stay, cashier, means)));
        }
    }
    stays.sort_by_key(|(stay, ..)| stay.ended.map_or((1, stay.entered), |(at, _)| (0, at)));
    services.stays().make_history(stays)
}
