use crate::*;

const FRONT: &str = "door = [{name = 'front', line = 'soyal', id = 1}]";

fn cards(rig: &Rig) -> Vec<u64> {
    rig.entries(Kind::Denied)
        .iter()
        .map(|entry| u64::from_str_radix(&entry.card().unwrap()[2..], 16).unwrap())
        .collect()
}

#[tokio::test(start_paused = true)]
async fn crashes_on_a_faulty_wire_lose_and_double_no_record() {
    use Fault::*;
    for seed in seeds(3) {
        let faults = [
            (Flip, 0.03),
            (Drop, 0.02),
            (LoseRequest, 0.03),
            (LoseReply, 0.03),
            (Late, 0.02),
            (Split, 0.2),
            (Echo, 1.0),
            (Noise, 0.1),
        ];
        let bus = faults
            .iter()
            .fold(Bus::new([controller(Dialect::Ar721e, 1)]).with_seed(seed), |bus, &(fault, rate)| {
                bus.with_fault(fault, rate)
            });
        let (rig, mut random) = (Rig::new([("soyal", bus)], FRONT), fastrand::Rng::with_seed(seed));
        for number in 1..=200 {
            rig.act("soyal", 1, card(number)).await;
        }
        while cards(&rig).last() != Some(&200) {
            rig.crash_after(random.u64(..3000)).await;
        }
        rig.serve(wait(5000)).await;
        assert_eq!(cards(&rig), Vec::from_iter(1..=200), "seed {seed}");
        assert!(rig.entries(Kind::Started).len() > 20);
    }
}

#[tokio::test(start_paused = true)]
async fn identical_records_are_all_kept_when_each_delete_is_acknowledged() {
    let rig = Rig::new([soyal(Dialect::Ar721e)], FRONT);
    for _ in 0..3 {
        rig.act("soyal", 1, card(5)).await;
    }
    rig.serve(wait(500)).await;
    assert_eq!(cards(&rig), [5, 5, 5]);
}

#[tokio::test(start_paused = true)]
async fn a_full_log_is_reported() {
    let rig = Rig::new([soyal(Dialect::Ar721e)], FRONT);
    for _ in 0..1460 {
        rig.act("soyal", 1, Action::ExitButton(0)).await;
    }
    rig.serve(wait(30_000)).await;
    assert_eq!([Kind::ExitButton, Kind::LogOverflow].map(|kind| rig.entries(kind).len()), [1456, 1]);
}

#[tokio::test(start_paused = true)]
async fn a_backlog_has_the_wire_before_the_checking_of_users() {
    let rig = Rig::new([("soyal", Bus::new([controller(Dialect::Ar721e, 1)]))], FRONT);
    let count = |codes: &[u8], code| codes.iter().filter(|&&sent| sent == code).count();
    rig.serve(async {
        rig.settled().await;
        for number in 1..=600 {
            rig.act("soyal", 1, card(number)).await;
        }
        let mut checks = Vec::new();
        for time in [5000, 15_000, 40_000, 15_000] {
            wait(time).await;
            let codes = rig.commands();
            checks.push((count(&codes, 0x37) > 0, count(&codes, 0x87)));
        }
        assert_eq!([checks[1], checks[3]], [(true, 0), (false, 7)]);
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn a_late_record_keeps_its_own_time_and_the_holder_of_then_but_no_pin() {
    let rig = Rig::new([soyal(Dialect::Ar721e)], FRONT);
    rig.add(json!({"name": "Ann", "cards": ["1"], "groups": ["all"]}));
    rig.serve(async { drop(rig.settled().await) }).await;
    rig.opens("soyal", 1, [card(1), keys("4660"), card(2)]).await;
    wait(3_600_000).await;
    rig.services().people().remove_person("test", "Ann").unwrap();
    rig.add(json!({"name": "Bob", "cards": ["1", "2"], "groups": ["all"]}));
    wait(2000).await;
    rig.act("soyal", 1, card(1)).await;
    rig.serve(wait(500)).await;
    let (granted, denied) = (rig.entries(Kind::Granted), rig.entries(Kind::Denied));
    assert_eq!(
        granted.iter().map(|entry| entry.person().name.as_deref().unwrap()).collect::<Vec<_>>(),
        ["Ann", "Bob"]
    );
    assert!(granted[0].time.to_string().starts_with("2026-03-04T09:00"));
    assert!(granted[0].received().unwrap().to_string().starts_with("2026-03-04T10:00"));
    // 4660 is 1234h.
    assert!(denied[0].reason() == Some(Reason::WrongPin));
    let bytes = denied[0].record().unwrap().bytes.as_ref().unwrap();
    assert_eq!(bytes.len(), 52);
    assert_eq!(&bytes[48..], "0000");
    assert_eq!((denied[1].reason(), &denied[1].person().name.clone()), (Some(Reason::UnknownCard), &None));
}

#[tokio::test(start_paused = true)]
async fn the_clock_follows_both_changes_of_summer_time() {
    let rig = Rig::new([soyal(Dialect::Ar721e)], FRONT);
    for before in ["2026-03-29T00:59:50Z", "2026-10-25T00:59:50Z"] {
        rig.set_time(before);
        rig.serve(wait(11_000)).await;
        let (shown, services) = (rig.client(Dialect::Ar721e).clock(node(1)).await.unwrap(), rig.services());
        let error = shown
            .datetime()
            .unwrap()
            .duration_since(services.site.config().zone.to_datetime(services.site.now()));
        assert!(error.abs() < SignedDuration::from_secs(2), "{shown}");
        assert!(shown.weekday() == 1, "{shown}");
    }
}
