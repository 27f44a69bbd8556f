use crate::*;

const DOORS: &str = "door = [{name = 'gate', line = 'epso', id = 1, direction = 'in'}, {name = 'store', line = 'epso', id = 2}]";

fn staffed(rest: &str) -> Rig {
    let rig = Rig::new([epso(&[1, 2])], &format!("{rest}\n{DOORS}"));
    for (card, name) in [(1, "Ann Example"), (2, "=Bob"), (3, "Cay")] {
        rig.add(json!({"name": name, "id": format!("E{card}"), "cards": [format!("0x7788990{card}")], "groups": ["all"]}));
    }
    rig
}

/// Each is a time, a card, and `in`, `out` or `store`.
async fn play(rig: &Rig, passages: &[(&str, u32, &str)]) {
    for &(time, card, way) in passages {
        rig.set_time(time);
        let action = Action::Card { card: (0x7788_9900 + card).into(), channel: (way == "out").into() };
        rig.opens("epso", 1 + u8::from(way == "store"), [action]).await;
    }
}

#[tokio::test(start_paused = true)]
async fn filters_combine_and_pages_join_up_in_both_orders() {
    let rig = staffed("");
    let passages = [
        ("2026-03-05T08:00", 1, "in"),
        ("2026-03-05T23:59", 9, "in"),
        ("2026-03-06T00:00", 2, "store"),
        ("2026-03-07T08:00", 1, "store"),
    ];
    rig.serve(play(&rig, &passages)).await;
    let count = |filter| rig.find(filter).len();
    assert_eq!(count(json!({"from": "2026-03-05", "until": "2026-03-05"})), 2);
    assert_eq!(
        count(json!({"from": "2026-03-05T22:59:00Z", "until": "2026-03-07T08:00", "kind": "granted"})),
        1
    );
    assert_eq!(
        [count(json!({"door": "store", "kind": "granted"})), count(json!({"person": "E1", "door": "store"}))],
        [2, 1]
    );
    assert!(rig.services().journal().pages(&from(json!({"door": "nowhere"}))).is_err());
    (0..600).for_each(|nth| rig.services().doors().set_lockdown("test", nth % 2 == 0).unwrap());
    for newest in [false, true] {
        let mut pages =
            rig.services().journal().pages(&from(json!({"newest": newest, "from": "2026-01-01"}))).unwrap();
        let mut seqs: Vec<_> =
            std::iter::from_fn(|| Some(pages.next(97).unwrap()).filter(|page| !page.is_empty()))
                .flatten()
                .map(|entry| entry.seq)
                .collect();
        seqs = if newest { seqs.into_iter().rev().collect() } else { seqs };
        assert_eq!(seqs, Vec::from_iter(1..=rig.services().health().status().unwrap().seq));
    }
}

#[tokio::test(start_paused = true)]
async fn a_night_shift_counts_whole_in_the_month_of_its_start() {
    let rig = staffed("");
    let passages = [
        ("2026-03-10T08:00", 2, "in"),
        ("2026-03-31T22:00", 1, "in"),
        ("2026-04-01T02:00", 1, "store"),
        ("2026-04-01T06:30", 1, "out"),
        ("2026-04-02T08:00", 1, "in"),
    ];
    rig.serve(play(&rig, &passages)).await;
    let csv = |month| {
        rig.services()
            .reports()
            .attendance(&from(json!({"month": month})))
            .unwrap()
            .iter()
            .map(|row| row.csv())
            .collect::<String>()
    };
    assert_eq!(
        csv("2026-03"),
        "2026-03,E2,'=Bob,0.00,1,1,no exit after 2026-03-10 08:00,,0,0,0.00,0.00\r\n2026-03,E1,Ann Example,8.50,1,0,,,0,0,0.00,0.00\r\n"
    );
    assert_eq!(csv("2026-04"), "2026-04,E1,Ann Example,0.00,1,0,,,0,0,0.00,0.00\r\n");
}

#[tokio::test(start_paused = true)]
async fn the_roll_call_claims_no_more_than_was_read() {
    let rig = staffed("");
    let call = || {
        let call = rig.services().reports().roll_call().unwrap();
        call.people
            .iter()
            .map(|present| format!("{} {}", present.person, present.status))
            .chain(call.offline)
            .collect::<Vec<_>>()
    };
    rig.serve(async {
        play(
            &rig,
            &[("2026-03-04T22:00", 1, "in"), ("2026-03-05T08:00", 2, "in"), ("2026-03-05T08:01", 3, "store")],
        )
        .await;
        assert_eq!(call(), ["=Bob seen_today", "Cay seen_today", "Ann Example doubtful"]);
        play(&rig, &[("2026-03-05T09:00", 2, "out")]).await;
        rig.act("epso", 2, Action::Power(false)).await;
        wait(4000).await;
        assert_eq!(call(), ["Ann Example inside", "Cay seen_today", "store"]);
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn erasing_leaves_no_trace_in_the_files_and_no_gap_in_the_journal() {
    let rig = staffed("");
    rig.serve(async {
        play(&rig, &[("2026-03-05T08:00", 4, "in")]).await;
        rig.change("E1", json!({"cards": ["0x77889904"], "pin": "1234"}));
        play(&rig, &[("2026-03-05T09:00", 4, "in"), ("2026-03-05T10:00", 2, "in")]).await;
    })
    .await;
    rig.services().people().remove_person("test", "Ann Example").unwrap();
    assert_eq!(rig.find(json!({"person": "Ann Example"})).len(), 4);
    let before = rig.services().health().status().unwrap().seq;
    assert_eq!(rig.services().people().erase("test", "Ann Example"), Ok(5));
    assert!(rig.find(json!({})).iter().map(|entry| entry.seq).eq(1..=before + 1));
    let bytes: Vec<u8> = std::fs::read_dir(rig.folder.path())
        .unwrap()
        .flat_map(|file| std::fs::read(file.unwrap().path()).unwrap())
        .collect();
    let text = String::from_utf8_lossy(&bytes);
    assert_eq!(
        ["Ann Example", "77889901", "77889904", "77889902"].map(|trace| text.contains(trace)),
        [false, false, false, true]
    );
}

#[tokio::test(start_paused = true)]
async fn retention_is_off_by_default_and_never_reuses_a_seq() {
    let rig = staffed("");
    rig.serve(play(&rig, &[("2026-03-05T08:00", 1, "in"), ("2026-06-05T08:00", 2, "in")])).await;
    rig.serve(wait(500)).await;
    assert_eq!(rig.find(json!({}))[0].seq, 1);
    rig.reopen(&format!("journal = {{keep_days = 30}}\n{DOORS}"));
    rig.serve(wait(500)).await;
    let left = rig.find(json!({}));
    assert!(left[0].person().name.as_deref() == Some("=Bob"));
    assert!(
        left.iter().map(|entry| entry.seq).eq(left[0].seq..=rig.services().health().status().unwrap().seq)
    );
}

#[tokio::test(start_paused = true)]
async fn changes_are_journalled_with_their_author_and_without_the_pin() {
    let rig = staffed("");
    rig.change("E1", json!({"pin": "97531", "groups": []}));
    rig.edit(|site| site.put_holiday(from(json!({"date": "12-25"}))));
    rig.edit(|site| site.put_holiday(from(json!({"date": "12-25"}))));
    let found: Vec<_> = rig
        .find(json!({"after": 3}))
        .into_iter()
        .map(|entry| format!("{}: {}", entry.by().unwrap(), entry.detail.as_ref().unwrap()))
        .collect();
    assert_eq!(found, ["test: changed: PIN set; groups none", "test: holiday 12-25 set: at all doors"]);
}
