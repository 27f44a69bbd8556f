//! A validity to the minute, at controllers that hold only days.

use crate::*;

async fn opens(rig: &Rig, number: u64) -> bool {
    wait(4000).await;
    rig.opens("soyal", 1, [card(number)]).await
}

#[tokio::test(start_paused = true)]
async fn a_card_is_written_at_its_first_minute_and_removed_at_its_last() {
    for dialect in [Dialect::Ar721e, Dialect::H, Dialect::E] {
        let rig = Rig::new([soyal(dialect)], &front(dialect, ""));
        let [from, until] = ["2026-03-04T10:00", "2026-03-04T11:30"];
        rig.add(json!({"name": "Ann", "cards": ["1"], "groups": ["all"], "valid_from": from, "valid_until": until}));
        rig.serve(async {
            rig.settled().await;
            let note = &rig.services().controllers().list(None).unwrap()[0].notes[0];
            assert_eq!((note.note.word(), &*note.code), ("depends_on_gateway", "table_timed_minutes"));
            let why = rig.services().doors().why("1", "front", Some("10:30")).unwrap();
            assert!(why.granted && why.sentence.english().contains("gateway must be running"), "{why:?}");
            assert!(!why.sentence.english().contains("still"), "{why:?}");
            for (time, is_valid) in
                [("09:59:45", false), ("10:00", true), ("11:29:45", true), ("11:30", false)]
            {
                rig.set_time(&format!("2026-03-04T{time}"));
                assert_eq!(opens(&rig, 1).await, is_valid, "{dialect} {time}");
            }
        })
        .await;
        assert_eq!(rig.reasons(), [Reason::NotYetValid, Reason::Expired], "{dialect}");
    }
}

#[tokio::test(start_paused = true)]
async fn why_agrees_with_the_controller_while_the_clocks_repeat_an_hour() {
    let rig = Rig::new([soyal(Dialect::Ar721e)], &front(Dialect::Ar721e, ""));
    // In Warsaw, this is 02:10 for the second time.
    rig.set_time("2026-10-25T01:10:00Z");
    rig.add(json!({"name": "Ann", "cards": ["1"], "groups": ["all"], "valid_from": "2026-10-25T02:30"}));
    let is_granted = || rig.services().doors().why("1", "front", None).unwrap().granted;
    assert!(is_granted());
    rig.serve(async {
        rig.settled().await;
        assert!(opens(&rig, 1).await);
        assert!(is_granted());
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn an_end_at_the_present_minute_is_pending_until_it_is_read_back() {
    let rig = Rig::new([soyal(Dialect::Ar721e)], &front(Dialect::Ar721e, ""));
    rig.add(json!({"name": "Ann", "cards": ["1"], "groups": ["all"]}));
    rig.serve(async { drop(rig.settled().await) }).await;
    rig.set_time("2026-03-04T09:30:20");
    rig.change("Ann", json!({"valid_until": "2026-03-04T09:30"}));
    let ann = || rig.services().people().get("Ann").unwrap();
    assert!(ann().is_end_pending() && ann().pending == ["front"]);
    rig.serve(async {
        assert!(seconds_until(|| ann().pending.is_empty()).await < 2.0);
        assert!(!opens(&rig, 1).await);
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn a_gateway_that_stops_before_the_last_day_gives_none_of_it() {
    let rig = Rig::new([soyal(Dialect::Ar721e)], &front(Dialect::Ar721e, ""));
    rig.add(json!({"cards": ["1"], "groups": ["all"], "valid_until": "2026-03-05T11:00"}));
    rig.serve(async { drop(rig.settled().await) }).await;
    let table = rig.services().controllers().tables().unwrap().remove(0);
    let admits = |time: &str| table.admits(1_u32.into(), 0, time.parse().unwrap());
    assert_eq!([admits("2026-03-04T23:59"), admits("2026-03-05T11:00")], [true, false]);
    rig.set_time("2026-03-05T10:00");
    rig.serve(async {
        rig.settled().await;
        assert!(opens(&rig, 1).await);
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn a_hand_back_keeps_only_whole_days() {
    let rig = Rig::new([soyal(Dialect::Ar721e)], &front(Dialect::Ar721e, ""));
    rig.enrol(4);
    rig.serve(async { drop(rig.settled().await) }).await;
    let backup = rig.services().controllers().tables().unwrap().remove(0);
    rig.change("card:1", json!({"valid_until": "2026-03-04T09:00"}));
    rig.change("card:2", json!({"valid_until": "2026-03-04T17:00"}));
    rig.change("card:3", json!({"valid_from": "2026-03-04T08:00", "valid_until": "2026-03-05T17:00"}));
    rig.change("card:4", json!({"valid_from": "2026-03-04T13:00"}));
    let open_site = &rig.services().site;
    let controller = &open_site.config().controllers()[0].controller;
    let table = open_site
        .current()
        .unwrap()
        .hand_back(controller, &backup, &backup, |_| true, open_site.local_time())
        .table;
    let admitted = |time: &str| {
        Vec::from_iter((1..=4_u32).filter(|&card| table.admits(card.into(), 0, time.parse().unwrap())))
    };
    assert_eq!([admitted("2026-03-04T12:00"), admitted("2026-03-05T18:00")], [[3], [4]]);
    assert_eq!(table.slots.len(), 2);
}

#[tokio::test(start_paused = true)]
async fn tables_are_planned_again_only_at_midnight_and_when_a_card_starts_or_ends() {
    let rig = Rig::new([soyal(Dialect::H)], &front(Dialect::H, ""));
    rig.add(json!({"cards": ["1"], "valid_from": "2026-03-03T10:00", "valid_until": "2026-03-04T11:30"}));
    rig.add(json!({"ticket": "12", "valid_until": "2026-03-04T12:00"}));
    let (people, midnight) =
        (rig.services().site.current().unwrap().people, jiff::civil::date(2026, 3, 4).at(0, 0, 0, 0));
    let mut plans = Vec::from_iter(
        (0..1440).map(|minute| people.same_tables_since(midnight + SignedDuration::from_mins(minute))),
    );
    plans.dedup();
    assert_eq!(plans, [midnight, midnight.date().at(11, 30, 0, 0)]);
}
