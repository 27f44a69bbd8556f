use crate::*;
use badgewire_proto::emit::{Ecard, Punch};
use badgewire_sim::Device;
use badgewire_sim::emit::Reader;

fn ecard(number: u32) -> Action {
    Action::Ecard(Ecard::new(number, vec![Punch::default(), Punch { code: 31, seconds: 99 }]).unwrap())
}

fn numbers(events: &[Event]) -> Vec<u32> {
    events
        .iter()
        .filter_map(|event| if let Event::Ecard(card) = event { Some(card.number) } else { None })
        .collect()
}

#[tokio::test(start_paused = true)]
async fn a_resting_card_is_reported_once_whatever_the_line_does() {
    let rig = Rig::new(faulty(faulty(Bus::new([Reader::new()]), 0, &HARMLESS), 0, &DESTRUCTIVE));
    let scene = async {
        for number in 1..=20 {
            rig.act(ecard(number)).await;
            wait(3000).await;
            rig.act(Action::Unplug(ms(u64::from(number) * 300))).await;
            wait(9000).await;
        }
    };
    assert_eq!(
        numbers(&during(Listener::emit(rig.line()).await.unwrap(), scene).await),
        Vec::from_iter(1..=20)
    );
    assert!(rig.sent.take().is_empty());
}

#[tokio::test(start_paused = true)]
async fn a_card_that_comes_back_is_reported_again_but_a_wobble_is_not() {
    let rig = Rig::new(Bus::new([Reader::new()]));
    let scene = async {
        for gap in [500, 5000, 5000] {
            rig.act(ecard(7)).await;
            wait(1100).await;
            rig.act(Action::Lift).await;
            wait(gap).await;
        }
    };
    let events = during(Listener::emit(rig.line()).await.unwrap(), scene).await;
    assert_eq!(numbers(&events), [7, 7]);
    assert_eq!(troubles(&events), []);
}

#[tokio::test(start_paused = true)]
async fn a_good_card_is_never_reported_as_damaged_whenever_it_arrives() {
    for delay in (0..4500).step_by(50) {
        for device in [Device::from(Reader::new()), badgewire_sim::mtr::Recorder::default().into()] {
            let rig = Rig::new(Bus::new([device]));
            let scene = async {
                wait(delay).await;
                rig.act(ecard(7)).await;
                wait(1000).await;
            };
            let mut troubles = troubles(&during(Listener::mtr(rig.line()).await.unwrap(), scene).await);
            troubles.retain(|&kind| kind != ErrorKind::Silent);
            assert_eq!(troubles, [], "after {delay} ms");
        }
    }
}

#[tokio::test(start_paused = true)]
async fn the_rest_of_a_lifted_card_and_the_start_of_the_next_are_no_damage() {
    for gap in (1500..3500).step_by(50) {
        let rig = Rig::new(Bus::new([Reader::new()]));
        let scene = async {
            for number in [7, 8] {
                rig.act(ecard(number)).await;
                wait(450).await;
                rig.act(Action::Lift).await;
                wait(gap).await;
            }
        };
        let events = during(Listener::emit(rig.line()).await.unwrap(), scene).await;
        assert_eq!(numbers(&events), [7, 8], "after {gap} ms");
        assert_eq!(troubles(&events), [], "after {gap} ms");
    }
}

#[tokio::test(start_paused = true)]
async fn silence_and_then_garbage_are_each_reported_once() {
    let rig = Rig::new(Bus::new([Reader::new()]).with_fault(Fault::WrongSpeed, 1.0));
    let scene = async {
        wait(10_000).await;
        rig.act(ecard(7)).await;
        wait(10_000).await;
    };
    assert_eq!(
        troubles(&during(Listener::emit(rig.line()).await.unwrap(), scene).await),
        [ErrorKind::Silent, ErrorKind::Damaged]
    );
}

#[tokio::test(start_paused = true)]
async fn a_listener_asks_an_mtr_for_its_status_and_misses_no_card_meanwhile() {
    let rig = Rig::new(Bus::new([badgewire_sim::mtr::Recorder::default()]));
    let listener = Listener::mtr(rig.line()).await.unwrap();
    let requester = listener.status_requester();
    let scene = async {
        for action in [ecard(7), ecard(8), Action::Power(false)] {
            rig.act(action).await;
            wait(50).await;
            requester.request();
            wait(3000).await;
        }
    };
    let events = during(listener, scene).await.into_iter().filter_map(|event| match event {
        Event::Stored(record) => Some(format!("card {}", record.card.number)),
        Event::MtrStatus(status) => Some(format!("{:?}", status.map(|status| status.newest))),
        _ => None,
    });
    assert_eq!(Vec::from_iter(events), ["card 7", "Some(1)", "card 8", "Some(2)", "None"]);
}
