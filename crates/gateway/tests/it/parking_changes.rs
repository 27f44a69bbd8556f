//! What changes while cars are inside: counts, tariffs, holders, and the database. Cars come in just after 09:00.

use crate::lanes::{adel, insert, issue};
use crate::parking::{DOORS, drive_in, due, inside, park, pay, stack};
use crate::takings::{or_code, park_with, totals};
use crate::*;

fn set_tariff(rig: &Rig, changes: serde_json::Value) {
    let mut tariff = json!({"name": "hourly", "price": "2.50", "per_seconds": 3600});
    tariff.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    rig.edit(|site| site.put_tariff(from(tariff)));
}

fn gone(rig: &Rig, ticket: &str) {
    rig.services().stays().free_exit("test", ticket, &from(json!({"reason": "Left", "gone": true}))).unwrap();
}

fn lost(rig: &Rig, request: serde_json::Value) {
    rig.services().stays().pay_lost("test", &from(request)).unwrap();
}

fn set_count(rig: &Rig, inside: u32) {
    rig.services().areas().set_count("test", "park", inside).unwrap();
}

fn change(rig: &Rig, name: &str, change: serde_json::Value) {
    rig.services().people().change_person("test", Some(name.into()), |_| Ok(from(change))).unwrap();
}

#[tokio::test(start_paused = true)]
async fn a_ticket_pays_in_each_area_and_no_dispenser_issues_its_number_again() {
    let door =
        |(name, way)| format!("[[door]]\nname = '{name}'\nline = 'adel_{name}'\ndirection = '{way}'\n");
    let doors = [("up", "in"), ("down", "out")].map(door).concat();
    let rig = Rig::new(["adel_in", "adel_out", "adel_up", "adel_down"].map(adel), &format!("{DOORS}{doors}"));
    set_tariff(&rig, json!({}));
    for (name, doors) in [("park", ["in", "out"]), ("roof", ["up", "down"])] {
        rig.edit(|site| site.put_area(from(json!({"name": name, "doors": doors, "tariff": "hourly"}))));
    }
    ["A", "B"].into_iter().for_each(|ticket| issue(&rig, ticket, 2));
    issue(&rig, "01", 1);
    stack(&rig, &["01", "02"]).await;
    rig.serve(async {
        insert(&rig, "adel_up", "01").await;
        assert_eq!(drive_in(&rig).await, "swallowed open");
        for (lane, ticket) in [("adel_in", "A"), ("adel_up", "A"), ("adel_in", "B"), ("adel_up", "B")] {
            insert(&rig, lane, ticket).await;
        }
        assert_eq!([0; 3].map(|_| pay(&rig, "A")), ["2.50", "2.50", "0.00"]);
        lost(&rig, json!({"ticket": "B", "replacement": "S"}));
        assert_eq!([0; 2].map(|_| pay(&rig, "S")), ["2.50", "0.00"]);
        wait(500).await;
        for ticket in ["A", "S"] {
            assert_eq!(insert(&rig, "adel_down", ticket).await, "open returned");
            assert_eq!(insert(&rig, "adel_out", ticket).await, "open swallowed");
        }
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn stays_that_are_ended_after_a_correction_hide_no_car_and_keep_their_area_until_then() {
    let rig = park_with(&["01", "02", "03"], "").await;
    set_count(&rig, 0);
    assert_eq!(rig.services().areas().remove("test", "park").unwrap_err().code(), "area_has_tickets");
    gone(&rig, "01");
    lost(&rig, json!({"ticket": "02"}));
    stack(&rig, &["04"]).await;
    rig.serve(async { drop(drive_in(&rig).await) }).await;
    assert_eq!(inside(&rig), 1);
    for (ticket, count) in [("03", 1), ("04", 0)] {
        gone(&rig, ticket);
        assert_eq!(inside(&rig), count);
    }
    rig.services().areas().remove("test", "park").unwrap();
}

#[tokio::test(start_paused = true)]
async fn a_new_tariff_charges_only_what_begins_after_the_bought_time() {
    let rig = park_with(&["01", "02", "03"], "").await;
    rig.set_time("2026-03-04T09:20");
    assert_eq!(pay(&rig, "01"), "2.50");
    // The price is 2.50, so the fee of 20.00 is enough for eight hours.
    lost(&rig, json!({"ticket": "03", "replacement": "S"}));
    for (time, ticket, tariff, expected) in [
        ("04T09:55", "01", json!({"free_seconds": 1800}), "0.00"),
        ("04T09:55", "01", json!({"per_seconds": 600}), "0.00"),
        ("04T10:15", "01", json!({"per_seconds": 600}), "5.00"),
        ("04T10:15", "01", json!({"free_seconds": 4000}), "2.50"),
        ("04T16:55", "S", json!({}), "0.00"),
        ("04T17:05", "S", json!({}), "2.50"),
        ("04T17:05", "02", json!({"day_cap": "5"}), "5.00"),
    ] {
        rig.set_time(&format!("2026-03-{time}"));
        set_tariff(&rig, tariff);
        assert_eq!(due(&rig, ticket), expected, "{ticket} at {time}");
    }
    pay(&rig, "02");
    set_tariff(&rig, json!({"day_cap": "500"}));
    for (time, expected) in [("2026-03-05T08:55", "0.00"), ("2026-03-05T09:05", "2.50")] {
        rig.set_time(time);
        assert_eq!(due(&rig, "02"), expected);
    }
}

#[tokio::test(start_paused = true)]
async fn a_restore_keeps_an_area_that_cars_are_in() {
    let rig = Rig::new(["adel_in", "adel_out"].map(adel), DOORS);
    let backup = rig.backup();
    set_tariff(&rig, json!({}));
    rig.edit(|site| site.put_area(from(json!({"name": "park", "doors": ["in", "out"], "tariff": "hourly"}))));
    stack(&rig, &["01", "02"]).await;
    rig.serve(async { assert_eq!([drive_in(&rig).await, drive_in(&rig).await], ["open"; 2]) }).await;
    pay(&rig, "01");
    rig.restore(&backup, DOORS, false);
    rig.serve(async { assert_eq!(insert(&rig, "adel_out", "01").await, "open swallowed") }).await;
    assert_eq!((due(&rig, "02"), inside(&rig)), ("2.50".into(), 1));
}

#[tokio::test(start_paused = true)]
async fn a_card_that_a_correction_has_taken_off_the_count_needs_a_place_again() {
    let rig = Rig::new([epso(&[1])], "[[door]]\nname = 'gate'\nline = 'epso'\nid = 1\ndirection = 'in'\n");
    rig.enrol(3);
    rig.edit(|site| site.put_area(from(json!({"name": "park", "doors": ["gate"], "capacity": 2}))));
    rig.serve(async {
        rig.settled().await;
        for (step, (holder, opens, count)) in
            [(1, true, 1), (2, true, 2), (1, true, 1), (1, true, 1), (3, true, 2), (2, false, 2)]
                .into_iter()
                .enumerate()
        {
            if step == 2 {
                set_count(&rig, 0);
            }
            wait(5000).await;
            assert_eq!(
                (rig.opens("epso", 1, [card(holder)]).await, inside(&rig)),
                (opens, count),
                "step {step}"
            );
        }
    })
    .await;
    let services = rig.services();
    services.people().forgive("test", 1_u32).unwrap();
    assert_eq!(inside(&rig), 1);
    for (holder, count) in [(2_u32, 1), (3, 0)] {
        services.people().remove_person("test", holder).unwrap();
        assert_eq!(inside(&rig), count);
    }
    assert!(services.stays().inside("park", None, 9).unwrap().is_empty());
}

#[tokio::test(start_paused = true)]
async fn a_stay_follows_its_holder_and_one_that_was_ended_by_hand_opens_no_exit() {
    let rig = park(9, "");
    for (name, group) in
        [("Ann", "all"), ("Bob", "all"), ("Eve", "season"), ("Rob", "season"), ("Sue", "season")]
    {
        rig.add(json!({"name": name, "ticket": name.to_uppercase(), "groups": [group]}));
    }
    issue(&rig, "A", 1);
    issue(&rig, "B", 3);
    rig.serve(async {
        for ticket in ["ANN", "BOB", "EVE", "ROB", "SUE", "A", "B", "B"] {
            assert_eq!(insert(&rig, "adel_in", ticket).await, "returned open");
        }
        rig.set_time("2026-03-04T12:30");
        change(&rig, "Ann", json!({"ticket": "NEW"}));
        change(&rig, "Sue", json!({"groups": ["all"]}));
        rig.services().people().remove_person("test", "Rob").unwrap();
        rig.services().people().erase("test", "Eve").unwrap();
        lost(&rig, json!({"ticket": "BOB"}));
        ["A", "B"].into_iter().for_each(|ticket| gone(&rig, ticket));
        assert_eq!([pay(&rig, "NEW"), pay(&rig, "B")], ["10.00"; 2]);
        wait(500).await;
        for (ticket, fate) in [
            ("ANN", "returned"),
            ("NEW", "open returned"),
            ("BOB", "returned"),
            ("A", "returned"),
            ("B", "open returned"),
            ("B", "returned"),
            ("ROB", "open swallowed"),
        ] {
            assert_eq!(insert(&rig, "adel_out", ticket).await, fate, "{ticket}");
        }
    })
    .await;
    rig.set_time("2026-03-04T13:30");
    assert_eq!((due(&rig, "SUE"), inside(&rig)), ("2.50".into(), 1));
}

#[tokio::test(start_paused = true)]
async fn a_late_correction_makes_no_difference_in_cash_and_no_record_is_dropped_silently() {
    let rig = park_with(&["01", "02", "03"], "").await;
    let services = rig.services();
    let close =
        || services.takings().close_shift("test", "test", "2.50".parse().ok()).unwrap().difference.unwrap();
    pay(&rig, "01");
    close();
    services.stays().correct("Boss", 1, &from(json!({"means": "card", "reason": "Wrong button"}))).unwrap();
    pay(&rig, "02");
    assert_eq!(close().to_string(), "0.00");
    assert_eq!(
        totals(&rig, "means"),
        ["card,,1,0.00,2.50,0.00,2.50,0.00,0.00,0.00", "cash,,1,2.50,0.00,0.00,2.50,0.00,0.00,0.00"]
    );
    let discount = |off| {
        let given = services.stays().discount("Boss", "03", &from(json!({"off": off, "reason": "Voucher"})));
        or_code(given, |stay| stay.amount.to_string())
    };
    assert_eq!(["40%", "40%", "0.50"].map(discount), ["1.50", "1.50", "takings_reason_in_use"]);
    let refund = |due_again| {
        let refund = from(json!({"amount": "1", "reason": "Wrong ticket", "due_again": due_again}));
        or_code(services.stays().refund("Boss", 4, &refund), |record| record.number.to_string())
    };
    assert_eq!([false, false, true].map(refund), ["6", "6", "takings_reason_in_use"]);
}
