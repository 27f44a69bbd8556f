//! The main job, on every variant of every device.

use crate::*;
use badgewire_proto::emit::Ecard;
use badgewire_sim::{adel, emit, epso, mtr};

const PEOPLE: &str = "name,card,groups,valid_until\nAnn,1,all,\nBob,2,all,2026-12-31\nCay,3,all,2026-01-01\n";

/// Fills the device from a people file. Then a card opens and is journalled once, a block takes effect,
/// and a remote unlock is done.
async fn main_job(rig: &Rig, line: &str, what: &str) {
    rig.services().people().import("test", PEOPLE.as_bytes(), &Default::default()).unwrap();
    let relay = if line == "soyal" { "door relay" } else { "output 1" };
    let opens = async |number| {
        let has_opened = rig.opens(line, 1, [card(number)]).await;
        wait(8000).await;
        assert_eq!(
            rig.seen(line, relay).await.last().is_some_and(|state| state == "off"),
            has_opened,
            "{what}"
        );
        has_opened
    };
    rig.serve(async {
        assert!(rig.settled().await.iter().all(|phase| *phase == Phase::InStep), "{what}");
        assert_eq!([opens(1).await, opens(2).await, opens(3).await], [true, true, false], "{what}");
        rig.change("Ann", json!({"blocked": true}));
        assert!(rig.settled().await.iter().all(|phase| *phase == Phase::InStep), "{what}");
        assert!(
            rig.services()
                .controllers()
                .doors_still_open_to(&Revoked::cards([1_u32.into()]))
                .unwrap()
                .is_empty(),
            "{what}"
        );
        assert!(!opens(1).await, "{what}");
        assert_eq!(rig.services().doors().unlock("test", "front").await, Ok(()), "{what}");
        wait(8000).await;
        let states = rig.seen(line, relay).await;
        assert_eq!(states.len(), 2, "{what}: {states:?}");
        assert!(states[0].starts_with("on"), "{what}: {states:?}");
        assert_eq!(states[1], "off", "{what}");
    })
    .await;
    let people = |kind| {
        Vec::from_iter(
            rig.entries(kind)
                .into_iter()
                .map(|entry| (entry.person().name.clone().unwrap(), entry.door().unwrap().to_owned())),
        )
    };
    let at_front = |names: [&str; 2]| names.map(|name| (name.to_owned(), "front".to_owned()));
    assert_eq!(people(Kind::Granted), at_front(["Ann", "Bob"]), "{what}");
    assert_eq!(people(Kind::Denied), at_front(["Cay", "Ann"]), "{what}");
    assert_eq!(rig.entries(Kind::Offline), [], "{what}");
}

async fn on_every_variant(dialect: Dialect) {
    let variants = Device::from(controller(dialect, 1)).possible_variants();
    assert!(variants.len() > 10);
    for variant in variants {
        main_job(
            &Rig::new([varied_soyal(dialect, &[variant])], &front(dialect, "")),
            "soyal",
            &variant.to_string(),
        )
        .await;
    }
}

#[tokio::test(start_paused = true)]
async fn the_main_job_runs_on_every_variant_of_the_ar_721e() {
    on_every_variant(Dialect::Ar721e).await;
}

#[tokio::test(start_paused = true)]
async fn the_main_job_runs_on_every_variant_of_the_h_series() {
    on_every_variant(Dialect::H).await;
}

#[tokio::test(start_paused = true)]
async fn the_main_job_runs_on_every_variant_of_the_e_series() {
    on_every_variant(Dialect::E).await;
}

#[tokio::test(start_paused = true)]
async fn the_main_job_runs_where_the_gateway_decides_on_the_variants_that_change_a_poll() {
    use Variant::{
        AckAfterRelease, CardBit7, LatchingRelay, PollWithoutRecord, SlowListener, StatusTellsCard,
        StatusWithRecord,
    };
    for (dialect, variants) in [
        (Dialect::Ar721e, &[StatusTellsCard, PollWithoutRecord, SlowListener][..]),
        (Dialect::H, &[StatusWithRecord, AckAfterRelease, LatchingRelay]),
        (Dialect::E, &[CardBit7, SlowListener, LatchingRelay]),
    ] {
        let rig = Rig::new([varied_soyal(dialect, variants)], &front(dialect, "decide = 'host'"));
        main_job(&rig, "soyal", &format!("{variants:?}")).await;
    }
}

#[tokio::test(start_paused = true)]
async fn the_main_job_runs_on_every_variant_of_an_epso_reader() {
    let reader = || epso::Reader::new(badgewire_proto::epso::Id::new(1).unwrap());
    for variant in Device::from(reader()).possible_variants() {
        let rig = Rig::new(
            [("epso", Bus::new([varied(reader(), &[variant])]))],
            "door = [{name = 'front', line = 'epso', id = 1}]",
        );
        main_job(&rig, "epso", &variant.to_string()).await;
    }
}

#[tokio::test(start_paused = true)]
async fn a_lane_works_on_every_variant() {
    for variant in Device::from(adel::Reader::new()).possible_variants() {
        let rig = Rig::new(
            [("adel", Bus::new([varied(adel::Reader::new(), &[variant])]))],
            "door = [{name = 'lane', line = 'adel'}]",
        );
        rig.add(json!({"ticket": "A", "uses": 2, "groups": ["all"]}));
        rig.add(json!({"ticket": "B", "groups": ["all"], "blocked": true}));
        rig.serve(async {
            for barcode in ["A", "B", "A"] {
                rig.act("adel", None, Action::Ticket { barcode: barcode.into(), second: String::new() })
                    .await;
                wait(10_000).await;
            }
            assert_eq!(rig.services().doors().unlock("test", "lane").await, Ok(()));
        })
        .await;
        let events = rig.wires["adel"].emulator.lock().await.take_events();
        let count = |part: &str, state: &str| {
            events.iter().filter(|event| event.part == part && event.state == state).count()
        };
        assert_eq!(
            [count("ticket", "returned"), count("ticket", "swallowed"), count("output 1", "on")],
            [2, 1, 3],
            "{variant}"
        );
        assert_eq!(
            (rig.entries(Kind::Granted).len(), rig.reasons()),
            (2, vec![Reason::Blocked]),
            "{variant}"
        );
        assert_eq!(rig.entries(Kind::Jammed), [], "{variant}");
    }
}

#[tokio::test(start_paused = true)]
async fn an_e_card_is_journalled_once_on_every_variant() {
    let readers: [(_, fn() -> Device); 2] =
        [("emit", || emit::Reader::new().into()), ("mtr", || mtr::Recorder::new(Default::default()).into())];
    for (line, reader) in readers {
        for variant in reader().possible_variants() {
            let rig = Rig::new([(line, Bus::new([varied(reader(), &[variant])]))], "");
            rig.serve(async {
                rig.act(line, None, Action::Ecard(Ecard::new(7, Vec::new()).unwrap())).await;
                wait(5000).await;
            })
            .await;
            assert!(rig.entries(Kind::Ecard).iter().map(|entry| entry.ecard()).eq([Some(7)]), "{variant}");
        }
    }
}
