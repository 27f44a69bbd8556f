//! Areas, the dispenser, and paying before the exit.

use crate::lanes::{adel, fates, insert, issue, ticket};
use crate::*;
use badgewire_gateway::service::NewPayment;
use badgewire_sim::adel::Reader;

pub const DOORS: &str = "[[door]]\nname = 'out'\nline = 'adel_out'\ndirection = 'out'\n\
                     [[door]]\nname = 'in'\nline = 'adel_in'\ndirection = 'in'\nticket_input = 1\nfull_output = 2\n";

pub fn set_price(rig: &Rig, price: &str) {
    let tariff = json!({"name": "hourly", "price": price, "per_seconds": 3600, "free_seconds": 600});
    rig.edit(|site| site.put_tariff(from(tariff)));
}

pub fn park(capacity: u32, keys: &str) -> Rig {
    let reader = || Bus::new([Reader::new().with_configuration_05()]);
    let rig = Rig::new([("adel_in", reader()), ("adel_out", reader())], &format!("{DOORS}{keys}"));
    set_price(&rig, "2.50");
    rig.edit(|site| site.put_group(from(json!({"name": "season", "doors": [{"door": "in"}]}))));
    let area = json!({"name": "park", "doors": ["in", "out"], "capacity": capacity, "tariff": "hourly", "free_for": ["season"]});
    rig.edit(|site| site.put_area(from(area)));
    rig
}

pub fn inside(rig: &Rig) -> u32 {
    rig.services().areas().get("park").unwrap().occupancy.inside
}

pub fn pay(rig: &Rig, ticket: &str) -> String {
    rig.services().stays().pay("test", ticket, &NewPayment::default()).unwrap().amount.to_string()
}

pub fn due(rig: &Rig, ticket: &str) -> String {
    rig.services()
        .stays()
        .due(ticket)
        .map_or_else(|error| error.code().into(), |stay| stay.amount.to_string())
}

pub async fn stack(rig: &Rig, barcodes: &[&str]) {
    rig.act("adel_in", None, Action::Stack(barcodes.iter().map(|&barcode| barcode.into()).collect())).await;
}

async fn press(rig: &Rig) {
    for (is_on, time) in [(true, 300), (false, 4000)] {
        rig.act("adel_in", None, Action::Input(1, is_on)).await;
        wait(time).await;
    }
}

pub async fn drive_in(rig: &Rig) -> String {
    press(rig).await;
    rig.act("adel_in", None, Action::TakeTicket).await;
    wait(2000).await;
    fates(rig, "adel_in").await.join(" ")
}

#[tokio::test(start_paused = true)]
async fn the_barrier_opens_when_the_ticket_is_taken_and_one_that_is_left_is_voided() {
    let rig = park(9, "");
    stack(&rig, &["01", "02", "", "01", "03"]).await;
    rig.serve(async {
        press(&rig).await;
        press(&rig).await;
        assert_eq!(rig.seen("adel_in", "output 1").await, [""; 0]);
        assert_eq!(drive_in(&rig).await, "open");
        press(&rig).await;
        wait(30_000).await;
        assert_eq!(fates(&rig, "adel_in").await, ["swallowed"]);
        assert_eq!((due(&rig, "02"), inside(&rig)), ("stay_was_voided".into(), 1));
        assert_eq!(insert(&rig, "adel_out", "02").await, "returned");
        // One ticket is blank, and one has the number of a car that is inside.
        assert_eq!(drive_in(&rig).await, "swallowed swallowed open");
        assert_eq!((rig.entries(Kind::DispenserEmpty).len(), drive_in(&rig).await), (1, String::new()));
        stack(&rig, &["04"]).await;
        wait(2000).await;
        assert_eq!(rig.entries(Kind::DispenserRefilled).len(), 1);
        assert_eq!(insert(&rig, "adel_in", "03").await, "returned");
    })
    .await;
    use Reason::*;
    assert_eq!(rig.reasons(), [NotTaken, UnknownTicket, Unreadable, NotIssued, NotIssued, AntiPassback]);
    assert_eq!(inside(&rig), 2);
}

#[tokio::test(start_paused = true)]
async fn a_presence_loop_allows_one_ticket_for_each_car_and_the_second_position_is_read() {
    let rig = park(9, "presence_input = 2\nsecond_barcode = true");
    issue(&rig, "A", 1);
    stack(&rig, &["01", "02"]).await;
    rig.serve(async {
        for (has_car, fate) in [(false, ""), (true, "open"), (true, ""), (false, ""), (true, "open")] {
            rig.act("adel_in", None, Action::Input(2, has_car)).await;
            assert_eq!(drive_in(&rig).await, fate);
        }
        rig.act("adel_in", None, Action::Ticket { barcode: String::new(), second: "A".into() }).await;
        wait(3000).await;
        assert_eq!(fates(&rig, "adel_in").await, ["returned", "open"]);
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn a_driver_pays_then_has_time_to_leave_and_later_owes_only_the_difference() {
    let rig = park(9, "");
    stack(&rig, &["01", "02", "03"]).await;
    rig.serve(async {
        for _ in 0..3 {
            drive_in(&rig).await;
        }
        assert_eq!(
            (pay(&rig, "03"), insert(&rig, "adel_out", "03").await),
            ("0.00".into(), "open swallowed".into())
        );
        rig.set_time("2026-03-04T10:55");
        assert_eq!(insert(&rig, "adel_out", "01").await, "returned");
        assert_eq!(rig.services().doors().why("01", "out", None).unwrap().reason, Some(Reason::Unpaid));
        let stale = NewPayment { amount: "2.50".parse().ok(), ..NewPayment::default() };
        assert_eq!(
            rig.services().stays().pay("test", "01", &stale).unwrap_err().code(),
            "amount_has_changed"
        );
        assert_eq!([pay(&rig, "01"), pay(&rig, "01"), pay(&rig, "02")], ["5.00", "0.00", "5.00"]);
        set_price(&rig, "4");
        rig.set_time("2026-03-04T11:09");
        assert_eq!(insert(&rig, "adel_out", "01").await, "open swallowed");
        assert_eq!(insert(&rig, "adel_out", "01").await, "returned");
        rig.set_time("2026-03-04T11:11");
        assert_eq!(insert(&rig, "adel_out", "02").await, "returned");
        // Only the third hour has the new price.
        assert_eq!(pay(&rig, "02"), "4.00");
        rig.set_disk_full(true);
        assert_eq!(insert(&rig, "adel_out", "02").await, "open swallowed");
        stack(&rig, &["04"]).await;
        assert_eq!(drive_in(&rig).await, "");
        rig.set_disk_full(false);
        wait(2000).await;
    })
    .await;
    assert_eq!(rig.reasons(), [Reason::Unpaid, Reason::UnknownTicket, Reason::Unpaid, Reason::NotStored]);
    assert_eq!((inside(&rig), due(&rig, "02")), (0, "stay_has_ended".into()));
}

#[tokio::test(start_paused = true)]
async fn a_full_area_spends_no_use_lights_its_sign_and_can_be_corrected() {
    let rig = park(1, "");
    issue(&rig, "A", 1);
    rig.add(json!({"ticket": "S", "groups": ["season"]}));
    let correct = |inside| rig.services().areas().set_count("test", "park", inside).unwrap();
    rig.serve(async {
        assert_eq!(insert(&rig, "adel_in", "S").await, "returned open");
        assert_eq!([insert(&rig, "adel_in", "S").await, insert(&rig, "adel_in", "A").await], ["returned"; 2]);
        for (count, sign) in [(0, "off"), (1, "on"), (0, "off")] {
            correct(count);
            wait(1000).await;
            assert_eq!(rig.seen("adel_in", "output 2").await, [sign]);
        }
        rig.set_time("2026-03-04T18:00");
        assert_eq!(insert(&rig, "adel_out", "S").await, "open returned");
        assert_eq!(insert(&rig, "adel_in", "A").await, "returned open");
        // A driver who waits on the loop gets a ticket when a place is free.
        stack(&rig, &["01"]).await;
        rig.act("adel_in", None, Action::Input(1, true)).await;
        wait(3000).await;
        assert_eq!((inside(&rig), insert(&rig, "adel_out", "A").await), (1, "open swallowed".into()));
        assert_eq!(due(&rig, "01"), "0.00");
    })
    .await;
    assert_eq!(rig.reasons(), [Reason::AntiPassback, Reason::Full, Reason::Full]);
}

#[tokio::test(start_paused = true)]
async fn two_entries_cannot_both_take_the_last_place_and_a_copy_opens_no_second_exit() {
    let door = |(name, way)| format!("[[door]]\nname = '{name}'\nline = '{name}'\ndirection = '{way}'\n");
    let lanes = [("adel_1", "in"), ("adel_2", "in"), ("adel_3", "out"), ("adel_4", "out")];
    let rig = Rig::new(lanes.map(|lane| adel(lane.0)), &lanes.map(door).concat());
    rig.edit(|site| {
        site.put_area(from(json!({"name": "park", "doors": lanes.map(|lane| lane.0), "capacity": 1})))
    });
    issue(&rig, "A", 5);
    rig.serve(async {
        for ([one, other], expected) in [
            (["adel_1", "adel_2"], ["returned", "returned open"]),
            (["adel_3", "adel_4"], ["open returned", "returned"]),
        ] {
            rig.stall_disk(700);
            let mut both = <[_; 2]>::from(tokio::join!(insert(&rig, one, "A"), insert(&rig, other, "A")));
            both.sort();
            assert_eq!(both, expected);
        }
    })
    .await;
    assert_eq!((rig.reasons(), inside(&rig)), (vec![Reason::Full, Reason::NotInside], 0));
}

#[tokio::test(start_paused = true)]
async fn cards_are_counted_at_soyal_and_epso_doors() {
    let gate = "[[door]]\nname = 'gate'\nline = 'epso'\nid = 1\ndirection = 'in'\nfull_output = 2\n";
    let rig = Rig::new(
        [soyal(Dialect::H), epso(&[1])],
        &(front(Dialect::H, "decide = 'host'\ndirection = 'in'") + gate),
    );
    rig.enrol(2);
    rig.edit(|site| site.put_area(from(json!({"name": "park", "doors": ["front", "gate"], "capacity": 1}))));
    rig.serve(async {
        rig.settled().await;
        assert!(rig.opens("soyal", 1, [card(1)]).await);
        assert_eq!(rig.seen("epso", "output 2").await, ["on"]);
        assert!(!rig.opens("epso", 1, [card(2)]).await);
        wait(5000).await;
        assert!(!rig.opens("soyal", 1, [card(2)]).await);
        assert!(rig.opens("epso", 1, [card(1)]).await, "whoever is inside has a place");
        wait(5000).await;
        assert!(rig.opens("epso", 1, [Action::Card { card: 1_u64.into(), channel: 1 }]).await);
        assert_eq!(inside(&rig), 0);
        assert!(rig.opens("soyal", 1, [card(2)]).await);
        wait(5000).await;
    })
    .await;
    assert_eq!((rig.reasons(), inside(&rig)), (vec![Reason::Full; 2], 1));
}

#[tokio::test(start_paused = true)]
async fn an_exit_that_is_killed_at_any_moment_opens_exactly_once_for_a_paid_ticket() {
    let rig = park(99, "");
    for (nth, (life, outage)) in
        (250..400).step_by(6).flat_map(|life| [(life, 1000), (life, 20_000)]).enumerate()
    {
        let barcode = nth.to_string();
        issue(&rig, &barcode, 1);
        rig.serve(async { assert_eq!(insert(&rig, "adel_in", &barcode).await, "returned open") }).await;
        rig.act("adel_out", None, ticket(&barcode)).await;
        rig.crash_after(life).await;
        wait(outage).await;
        rig.serve(async {
            wait(3000).await;
            let mut seen = fates(&rig, "adel_out").await.join(" ");
            if seen == "returned" {
                seen = insert(&rig, "adel_out", &barcode).await;
            }
            assert_eq!(
                (&*seen, inside(&rig)),
                ("open swallowed", 0),
                "killed after {life} ms for {outage} ms"
            );
        })
        .await;
    }
    assert!(rig.reasons().contains(&Reason::TooLate), "no kill came between the decision and the barrier");
}

#[tokio::test(start_paused = true)]
async fn payments_survive_a_restore_erasing_and_retention() {
    let keys = "[journal]\nkeep_days = 1";
    let rig = park(9, keys);
    rig.add(json!({"name": "Ann", "ticket": "A", "groups": ["all"]}));
    stack(&rig, &["01"]).await;
    let backup = rig.backup();
    rig.serve(async {
        drive_in(&rig).await;
        insert(&rig, "adel_in", "A").await;
    })
    .await;
    rig.set_time("2026-03-04T09:30");
    assert_eq!([pay(&rig, "01"), pay(&rig, "A")], ["2.50"; 2]);
    rig.restore(&backup, &format!("{DOORS}{keys}"), false);
    rig.serve(async {
        assert_eq!(insert(&rig, "adel_out", "01").await, "open swallowed");
        assert_eq!(insert(&rig, "adel_out", "A").await, "open returned");
    })
    .await;
    rig.services().people().erase("test", "Ann").unwrap();
    assert_eq!([due(&rig, "A"), due(&rig, "01")], ["ticket_has_no_stay", "stay_has_ended"]);
    rig.set_time("2026-03-05T10:00");
    rig.services().site.trust_clock("test").unwrap();
    rig.serve(wait(1000)).await;
    assert_eq!(due(&rig, "01"), "ticket_has_no_stay");
    let db = rusqlite::Connection::open(&rig.services().site.config().data).unwrap();
    assert!(
        db.execute("UPDATE payments SET amount = 0", []).is_err()
            && db.execute("DELETE FROM payments", []).is_err()
    );
    assert_eq!(db.query_row("SELECT sum(amount) FROM payments", [], |row| row.get(0)), Ok(500));
}
