//! Lost tickets, discounts, refunds and the takings. Cars come in just after 09:00, and an hour costs 2.50.

use crate::lanes::{adel, insert, issue};
use crate::parking::{DOORS, drive_in, due, inside, park, pay, stack};
use crate::*;
use badgewire_messages::Result;

pub async fn park_with(barcodes: &[&str], keys: &str) -> Rig {
    let rig = park(9, keys);
    let tariff = json!({
        "name": "hourly", "price": "2.50", "per_seconds": 3600, "lost_fee": "20",
        "discounts": [{"shop": "Bakery", "off": "1h"}, {"shop": "Cinema", "off": "33%"}],
    });
    rig.edit(|site| site.put_tariff(from(tariff)));
    stack(&rig, barcodes).await;
    rig.serve(async {
        for _ in barcodes {
            drive_in(&rig).await;
        }
    })
    .await;
    rig
}

pub fn or_code<T>(result: Result<T>, show: impl FnOnce(T) -> String) -> String {
    result.map_or_else(|error| error.code().into(), show)
}

/// The lines of the report's CSV, without the header.
pub fn totals(rig: &Rig, by: &str) -> Vec<String> {
    let report = rig.services().takings().report(&from(json!({"from": "2026-03-01", "by": by}))).unwrap();
    report.csv().lines().skip(1).map(str::to_owned).collect()
}

#[tokio::test(start_paused = true)]
async fn a_lost_ticket_pays_its_fee_once_and_opens_no_exit_for_its_finder() {
    let rig = park_with(&["01", "02", "03", "04"], "").await;
    let lost = |lost| {
        or_code(rig.services().stays().pay_lost("Kim", &from(lost)), |paid| paid.payment.amount.to_string())
    };
    issue(&rig, "A", 1);
    rig.serve(async {
        insert(&rig, "adel_in", "A").await;
        rig.set_time("2026-03-04T10:30");
        assert_eq!(lost(json!({"ticket": "01", "replacement": "02"})), "spare_ticket_in_use");
        assert_eq!(lost(json!({"replacement": "S2", "amount": "5"})), "amount_has_changed");
        assert_eq!(
            (lost(json!({})), pay(&rig, "02"), inside(&rig)),
            ("lost_ticket_needs_spare".into(), "5.00".into(), 5)
        );
        for (request, answers) in [
            (json!({"ticket": "01", "replacement": "S1"}), ["20.00", "spare_ticket_in_use"]),
            (json!({"replacement": "S2"}), ["20.00", "spare_ticket_in_use"]),
            (json!({"ticket": "02"}), ["15.00", "stay_has_ended"]),
            (json!({"ticket": "A", "replacement": "S3"}), ["20.00", "spare_ticket_in_use"]),
        ] {
            assert_eq!([lost(request.clone()), lost(request)], answers);
        }
        wait(500).await;
        for ticket in ["01", "02", "A"] {
            assert_eq!(insert(&rig, "adel_out", ticket).await, "returned", "{ticket}");
        }
        for ticket in ["S1", "S2", "S3"] {
            assert_eq!(insert(&rig, "adel_out", ticket).await, "open swallowed", "{ticket}");
        }
        // Eleven hours cost more than the fee.
        rig.set_time("2026-03-04T19:30");
        assert_eq!((inside(&rig), lost(json!({"ticket": "04"}))), (1, "27.50".into()));
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn discounts_and_free_exits_count_once_and_the_exit_follows_them() {
    let rig = park_with(&["01", "02", "03", "04"], "").await;
    let services = rig.services();
    let discount = |ticket, new| {
        or_code(services.stays().discount("Kim", ticket, &from(new)), |stay| stay.amount.to_string())
    };
    let free = |ticket, new| {
        or_code(services.stays().free_exit("Kim", ticket, &from(new)), |stay| stay.amount.to_string())
    };
    rig.serve(async {
        rig.set_time("2026-03-04T11:58");
        // 7.50 less one hour is 5.00, and 33% of that is 1.65.
        for (shop, left) in
            [("bakery", "5.00"), ("Bakery", "5.00"), ("Cinema", "3.35"), ("Zoo", "no_such_shop")]
        {
            assert_eq!(discount("01", json!({"shop": shop})), left);
        }
        assert_eq!(discount("02", json!({"off": "100%"})), "takings_reason_needed");
        assert_eq!(discount("02", json!({"off": "100%", "reason": "Guest"})), "0.00");
        assert_eq!([0, 1].map(|_| free("03", json!({"reason": "Ambulance"}))), ["0.00"; 2]);
        assert_eq!(
            [0, 1].map(|_| free("04", json!({"reason": "Towed", "gone": true}))),
            ["0.00", "stay_has_ended"]
        );
        wait(500).await;
        assert_eq!(
            (insert(&rig, "adel_out", "01").await, pay(&rig, "01")),
            ("returned".into(), "3.35".into())
        );
        // A fourth hour begins on the way to the exit.
        rig.set_time("2026-03-04T12:10");
        for ticket in ["01", "02", "03"] {
            assert_eq!(insert(&rig, "adel_out", ticket).await, "open swallowed", "{ticket}");
        }
    })
    .await;
    assert_eq!(totals(&rig, "day"), ["2026-03-04,,1,3.35,0.00,0.00,3.35,0.00,11.65,15.00"]);
    assert_eq!(totals(&rig, "shop")[0], "Bakery,,0,0.00,0.00,0.00,0.00,0.00,2.50,0.00");
    let peaks = services.takings().peaks("park", Some("2026-03-04T08:00"), None).unwrap().peaks;
    assert_eq!(
        (Vec::from_iter(peaks.iter().map(|peak| peak.inside)), inside(&rig)),
        (vec![0, 4, 4, 4, 3], 0)
    );
}

#[tokio::test(start_paused = true)]
async fn refunds_corrections_and_shifts_stay_true_through_a_restore_erasing_and_retention() {
    let keys = "[journal]\nkeep_days = 1";
    let rig = park_with(&["01", "02"], keys).await;
    rig.add(json!({"name": "Ann", "ticket": "A", "groups": ["all"]}));
    rig.serve(async { drop(insert(&rig, "adel_in", "A").await) }).await;
    let refund = |number, new| {
        or_code(rig.services().stays().refund("Boss", number, &from(new)), |new| {
            format!("{} {}", new.number, new.amount)
        })
    };
    let correct = |number, new| {
        or_code(rig.services().stays().correct("Boss", number, &from(new)), |new| new.number.to_string())
    };
    let close = |counted: &str| {
        or_code(rig.services().takings().close_shift("test", "test", counted.parse().ok()), |shift| {
            shift.difference.unwrap().to_string()
        })
    };
    rig.set_time("2026-03-04T10:30");
    pay(&rig, "01");
    let backup = rig.backup();
    assert_eq!([pay(&rig, "02"), pay(&rig, "A")], ["5.00"; 2]);
    assert_eq!([0, 1].map(|_| correct(1, json!({"means": "card", "reason": "Wrong button"}))), ["5"; 2]);
    assert_eq!(refund(1, json!({"reason": "x"})), "payment_was_corrected");
    assert_eq!([0, 1].map(|_| refund(3, json!({"amount": "1", "reason": "Ann was ill"}))), ["6 -1.00"; 2]);
    assert_eq!(refund(3, json!({"amount": "4.01", "reason": "x"})), "refund_out_of_range");
    assert_eq!(
        [refund(6, json!({"reason": "x"})), correct(3, json!({"amount": "1", "reason": "x"}))],
        ["record_took_no_money", "payment_was_refunded"]
    );
    assert_eq!(
        [0, 1].map(|_| refund(2, json!({"reason": "Wrong ticket", "due_again": true}))),
        ["7 -5.00"; 2]
    );
    assert_eq!([due(&rig, "01"), due(&rig, "02"), due(&rig, "A")], ["0.00", "5.00", "0.00"]);
    assert_eq!([close("9.50"), close("9.50")], ["-0.50", "shift_is_empty"]);
    // The sixteenth hour has begun.
    rig.set_time("2026-03-05T00:00:30");
    assert_eq!(pay(&rig, "02"), "40.00");
    let check = || {
        assert_eq!(
            totals(&rig, "day"),
            [
                "2026-03-04,,3,4.00,5.00,0.00,9.00,6.00,0.00,0.00",
                "2026-03-05,,1,40.00,0.00,0.00,40.00,0.00,0.00,0.00"
            ]
        );
        assert_eq!(totals(&rig, "cashier")[0], "Boss,,0,-6.00,0.00,0.00,-6.00,6.00,0.00,0.00");
        let services = rig.services();
        let shifts = [
            services.takings().closed_shift(None, 1).unwrap(),
            services.takings().open_shift("test").unwrap(),
        ];
        assert_eq!(shifts.map(|shift| shift.totals[0].total.to_string()), ["15.00", "40.00"]);
        [6, 7].map(|number| services.takings().receipt(number).unwrap().payment.reason.is_some())
    };
    assert_eq!(check(), [true, true]);
    rig.restore(&backup, &format!("{DOORS}{keys}"), false);
    rig.services().people().erase("test", "Ann").unwrap();
    assert_eq!(check(), [false, true]);
    rig.set_time("2026-03-06T10:00");
    rig.services().site.trust_clock("test").unwrap();
    rig.serve(wait(1000)).await;
    assert_eq!(check(), [false, false]);
}

#[tokio::test(start_paused = true)]
async fn a_site_with_no_areas_behaves_as_before() {
    let doors = "[[door]]\nname = 'in'\nline = 'adel_in'\ndirection = 'in'\n[[door]]\nname = 'out'\nline = 'adel_out'\ndirection = 'out'\n";
    let rig = Rig::new([adel("adel_in"), adel("adel_out")], doors);
    ["A", "B"].into_iter().for_each(|ticket| issue(&rig, ticket, 1));
    rig.add(json!({"ticket": "S", "groups": ["all"]}));
    stack(&rig, &["01"]).await;
    rig.serve(async {
        assert_eq!(drive_in(&rig).await, "", "an input issues no ticket");
        for ticket in ["A", "B", "S", "S"] {
            assert_eq!(insert(&rig, "adel_in", ticket).await, "returned open");
        }
        rig.set_time("2026-03-04T18:00");
        // In an area, the barrier would open before the ticket moves.
        assert_eq!(insert(&rig, "adel_out", "A").await, "swallowed open");
        assert_eq!(insert(&rig, "adel_out", "S").await, "returned open");
        assert_eq!(rig.seen("adel_in", "output 2").await, [""; 0]);
        let number = rig.services().stays().write_off("test", "B").unwrap();
        wait(500).await;
        assert!(!rig.services().people().get(number).unwrap().inside);
        assert_eq!(insert(&rig, "adel_out", "B").await, "returned");
    })
    .await;
    let db = rusqlite::Connection::open(&rig.services().site.config().data).unwrap();
    assert_eq!(db.query_row("SELECT count(*) FROM stays", [], |row| row.get(0)), Ok(0));
}
