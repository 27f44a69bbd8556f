//! One flush takes seconds.

use crate::lanes::{adel, fates, insert, issue, ticket};
use crate::*;

/// Ann has two uses, and Bob has no limit.
fn staffed(line: &'static str, bus: Bus, doors: &str) -> Rig {
    let rig = Rig::new([(line, bus)], doors);
    rig.add(json!({"name": "Ann", "cards": ["1"], "uses": 2, "groups": ["all"]}));
    rig.add(json!({"name": "Bob", "cards": ["2"], "groups": ["all"]}));
    rig
}

/// A bus of each kind on which the gateway decides, with the doors `a` and `b`.
fn buses() -> Vec<(&'static str, Rig)> {
    let doors = |line, rest: &str| {
        format!(
            "door = [{{name = 'a', line = '{line}', id = 1{rest}}}, {{name = 'b', line = '{line}', id = 2{rest}}}]"
        )
    };
    let soyal = [Dialect::Ar721e, Dialect::H, Dialect::E].map(|dialect| {
        let bus = Bus::new([1, 2].map(|id| controller(dialect, id))).with_baud(921_600.try_into().unwrap());
        (
            "soyal",
            staffed("soyal", bus, &doors("soyal", &format!(", decide = 'host', dialect = '{dialect}'"))),
        )
    });
    soyal.into_iter().chain([("epso", staffed("epso", epso(&[1, 2]).1, &doors("epso", "")))]).collect()
}

/// The device of each relay that has come on since the last look.
async fn opened(rig: &Rig, line: &str) -> Vec<u8> {
    let events = rig.wires[line].emulator.lock().await.take_events().into_iter();
    let is_relay = |part: &str| part.starts_with("door relay") || part == "output 1";
    events
        .filter(|event| is_relay(&event.part) && event.state.starts_with("on"))
        .filter_map(|event| event.id)
        .collect()
}

fn uses_left(rig: &Rig) -> Option<u32> {
    rig.services().people().list(&Default::default(), false, 1).unwrap()[0].uses_left
}

#[tokio::test(start_paused = true)]
async fn a_counted_card_is_refused_after_2_s_and_keeps_its_use_while_the_other_door_goes_on() {
    for (line, rig) in buses() {
        rig.serve(async {
            rig.settled().await;
            let entries = rig.find(json!({})).len();
            rig.stall_disk(6000);
            rig.act(line, 1, card(1)).await;
            wait(300).await;
            rig.act(line, 2, card(2)).await;
            wait(300).await;
            assert_eq!((opened(&rig, line).await, uses_left(&rig)), (vec![2], Some(1)), "{line}");
            wait(1400).await;
            assert_eq!(uses_left(&rig), Some(2), "{line}");
            wait(8000).await;
            assert_eq!(opened(&rig, line).await, [0; 0]);
            assert_eq!(rig.find(json!({})).len(), entries + 2);
        })
        .await;
        let granted = Vec::from_iter(
            rig.entries(Kind::Granted).into_iter().filter_map(|entry| entry.person().name.clone()),
        );
        assert_eq!(
            (granted, rig.reasons(), uses_left(&rig)),
            (vec!["Bob".into()], vec![Reason::TooLate], Some(2))
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_flush_of_one_second_opens_once_for_one_use_even_if_the_card_is_shown_again() {
    for (line, rig) in buses() {
        rig.serve(async {
            rig.settled().await;
            rig.stall_disk(1300);
            for _ in 0..2 {
                rig.act(line, 1, card(1)).await;
                wait(900).await;
            }
            wait(3000).await;
            assert_eq!(opened(&rig, line).await, [1], "{line}");
        })
        .await;
        assert_eq!((uses_left(&rig), rig.entries(Kind::Granted).len()), (Some(1), 1));
    }
}

#[tokio::test(start_paused = true)]
async fn an_exit_button_a_way_out_and_a_fire_input_do_not_wait_for_the_disk() {
    let doors = "door = [{name = 'a', line = 'epso', id = 1, exit_input = 1, fire_input = 2}, {name = 'b', line = 'epso', id = 2, direction = 'out'}]";
    let rig = staffed("epso", epso(&[1, 2]).1, doors);
    rig.serve(async {
        rig.stall_disk(6000);
        for (id, action, doors) in [
            (1, card(1), &[][..]),
            (1, Action::Input(1, true), &[1]),
            (1, Action::Input(1, false), &[]),
            (2, card(1), &[2]),
            (1, Action::Input(2, true), &[1, 2]),
        ] {
            rig.act("epso", id, action.clone()).await;
            wait(350).await;
            let mut found = opened(&rig, "epso").await;
            found.sort();
            assert_eq!(found, doors, "{action:?}");
        }
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn a_lane_returns_a_ticket_unspent_serves_its_inputs_and_lets_cars_out() {
    let doors = "door = [{name = 'in', line = 'adel_in', direction = 'in', exit_input = 1}, {name = 'out', line = 'adel_out', direction = 'out'}]";
    let rig = Rig::new([adel("adel_in"), adel("adel_out")], doors);
    issue(&rig, "A", 1);
    rig.serve(async {
        rig.stall_disk(6000);
        rig.act("adel_in", None, ticket("A")).await;
        wait(800).await;
        for is_down in [true, false] {
            rig.act("adel_in", None, Action::Input(1, is_down)).await;
            wait(300).await;
        }
        assert_eq!(fates(&rig, "adel_in").await, ["open"]);
        wait(8000).await;
        assert_eq!(
            (fates(&rig, "adel_in").await, rig.reasons()),
            (vec!["returned".into()], vec![Reason::TooLate])
        );
        assert_eq!(insert(&rig, "adel_in", "A").await, "returned open");
        rig.stall_disk(6000);
        assert_eq!(insert(&rig, "adel_out", "A").await, "returned open");
    })
    .await;
}

#[tokio::test(start_paused = true)]
async fn a_gateway_that_is_stopped_during_the_flush_gives_the_use_back() {
    let (line, rig) = buses().pop().unwrap();
    rig.serve(async {
        rig.stall_disk(6000);
        rig.act(line, 1, card(1)).await;
        wait(500).await;
    })
    .await;
    assert_eq!(
        (opened(&rig, line).await, uses_left(&rig), rig.reasons()),
        (vec![], Some(2), vec![Reason::TooLate])
    );
}
