use crate::*;
use badgewire_host::epso::Client;
use badgewire_proto::epso::{Entry, Hold, Id, Output, Wanted};
use badgewire_sim::epso::Reader;

fn ids(count: u32) -> impl Iterator<Item = Id> + Clone {
    (1..=count).map(|id| Id::new(id).unwrap())
}

fn id(id: u32) -> Id {
    Id::new(id).unwrap()
}

fn bus(count: u32) -> Bus {
    Bus::new(ids(count).map(Reader::new))
}

/// Presents 200 cards, and returns the listener's events. Card n goes to reader n mod `readers` + 1, unless
/// that reader is `dead`.
async fn crowd(rig: &Rig, readers: u32, dead: u32, gap: u64) -> Vec<Event> {
    let scene = async {
        for card in (0..200).filter(|card| card % readers + 1 != dead) {
            wait(gap).await;
            rig.card((card % readers + 1) as u8, card).await;
        }
        wait(3000).await;
    };
    let events = during(Listener::epso(rig.line(), ids(readers)).await.unwrap(), scene).await;
    for event in &events {
        if let Event::Entry(id, _) = event {
            assert_eq!(
                event.card().map(|card| card.value() as u32 % readers + 1),
                Some(id.get().into()),
                "credited to its own reader"
            );
        }
    }
    events
}

fn sorted(mut cards: Vec<u32>) -> Vec<u32> {
    cards.sort();
    cards
}

#[tokio::test(start_paused = true)]
async fn with_one_of_32_dead_and_an_echo_no_card_is_lost() {
    let rig = Rig::new(bus(32).with_fault(Fault::Echo, 1.0));
    rig.emulator.act(Some(7), Action::Power(false)).await.unwrap();
    let events = crowd(&rig, 32, 7, 70).await;
    assert_eq!(sorted(cards(&events)), Vec::from_iter((0..200).filter(|card| card % 32 != 6)));
    assert_eq!(troubles(&events), [ErrorKind::Silent]);
    let polls = rig.sent.take();
    let count = |id: &[u8]| polls.iter().filter(|poll| &poll[2..4] == id).count();
    assert!(count(b"07") < count(b"08") * 2 / 3, "the dead reader is probed with back-off");
}

#[tokio::test(start_paused = true)]
async fn pieces_noise_false_starts_lost_requests_and_late_replies_lose_no_card() {
    for seed in 0..3 {
        let bus = faulty(bus(4), seed, &HARMLESS)
            .with_fault(Fault::LoseRequest, 0.05)
            .with_fault(Fault::Late, 0.02);
        assert_eq!(
            sorted(cards(&crowd(&Rig::new(bus), 4, 0, 700).await)),
            Vec::from_iter(0..200),
            "seed {seed}"
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_damaged_card_is_never_misread_and_the_reader_beeps() {
    let mut rig = Rig::new(faulty(bus(4), 1, &[(Fault::Flip, 0.1), (Fault::Echo, 1.0)]));
    let events = crowd(&rig, 4, 0, 500).await;
    let missed = troubles(&events).into_iter().filter(|&kind| kind == ErrorKind::Missed).count();
    assert!(missed > 5);
    assert_eq!(cards(&events).len() + missed, 200);
    assert!(rig.seen("buzzer").iter().filter(|state| *state == "on for 0.75 s").count() > missed / 2);
}

#[tokio::test(start_paused = true)]
async fn an_echo_with_its_one_unchecked_bit_flipped_is_no_pin() {
    let (echo, flipped, empty) = (b"\x01S01A3\x021\x031", b"\x01s01A3\x021\x031", b"\x01s01A3\x02\x03 ");
    let mut client =
        Client::new(scripted(&[&[&echo[..], empty].concat(), &[&flipped[..], empty].concat()]).0);
    for _ in 0..2 {
        assert_eq!(client.poll(id(1), Wanted::Either).await, Ok(None));
    }
    assert_eq!(client.take_late(), []);
    // Where nothing echoes, the same bytes are the PIN 1.
    let entry = Client::new(scripted(&[flipped]).0).poll(id(1), Wanted::Either).await;
    assert!(matches!(entry, Ok(Some(Entry::Pin(pin))) if pin.keys() == "1"));
}

#[tokio::test(start_paused = true)]
async fn reading_goes_on_after_every_outage() {
    for outage in [Action::Unplug(ms(5000)), Action::HalfOpen, Action::Stall(ms(60_000))] {
        let rig = Rig::new(bus(2));
        let scene = async {
            wait(500).await;
            rig.sent.take();
            rig.act(outage.clone()).await;
            wait(4000).await;
            let polls = rig.sent.take().len();
            wait(3000).await;
            rig.card(2, 9).await;
            wait(2000).await;
            assert!(polls < 450, "{outage:?}: {polls} polls");
        };
        let events = during(Listener::epso(rig.line(), ids(2)).await.unwrap(), scene).await;
        assert_eq!(cards(&events), [9], "{outage:?}");
        if let Action::Unplug(_) = outage {
            assert_eq!(troubles(&events), [ErrorKind::Lost]);
            assert_eq!(events.iter().filter(|event| **event == Event::Reconnected).count(), 1);
        }
    }
}

#[tokio::test(start_paused = true)]
async fn garbage_is_told_from_silence_and_too_many_readers_are_warned_of() {
    for (fault, kind) in [(Fault::WrongSpeed, ErrorKind::Damaged), (Fault::Dead, ErrorKind::Silent)] {
        let rig = Rig::new(faulty(bus(1), 0, &[(fault, 1.0), (Fault::Echo, 1.0)]));
        assert_eq!(
            troubles(&during(Listener::epso(rig.line(), ids(1)).await.unwrap(), wait(10_000)).await),
            [kind]
        );
    }
    let rig = Rig::new(bus(92));
    for (count, warnings) in [(91, 0), (92, 1)] {
        assert_eq!(
            troubles(&during(Listener::epso(rig.line(), ids(count)).await.unwrap(), wait(100)).await).len(),
            warnings
        );
    }
}

#[tokio::test(start_paused = true)]
async fn an_output_is_switched_once_and_never_late() {
    let (mut rig, hold) =
        (Rig::new(bus(1).with_fault(Fault::LoseReply, 1.0)), Hold::pulse(ms(3000)).unwrap());
    let mut client = Client::new(rig.line());
    assert_eq!(client.switch_on(id(1), Output::One, hold).await.unwrap_err().kind(), ErrorKind::Unknown);
    assert_eq!(rig.sent.count(4, b"C1"), 1);
    assert_eq!(rig.seen("output 1"), ["on for 3 s"]);

    rig.fault(Fault::LoseReply, 0.0).await;
    client.version(id(1)).await.unwrap();
    rig.act(Action::Stall(ms(5000))).await;
    assert_eq!(client.switch_on(id(1), Output::Two, hold).await.unwrap_err().kind(), ErrorKind::Unknown);
    wait(10_000).await;
    assert_eq!(rig.seen("output 2"), [""; 0]);

    // The reply is lost. E0 showing output 1 on proves nothing, but showing it off does.
    let (on, off) = (&b"\x01s01E0\x0202\x03%"[..], &b"\x01s01E0\x0200\x03'"[..]);
    let outcome = |result: Result<(), badgewire_host::Error>| result.map_err(|error| error.kind());
    assert_eq!(
        outcome(Client::new(scripted(&[b"", on]).0).switch_on(id(1), Output::One, hold).await),
        Err(ErrorKind::Unknown)
    );
    for (status, expected) in [(on, Err(ErrorKind::Unknown)), (off, Ok(()))] {
        let (line, sent) = scripted(&[b"", status]);
        assert_eq!(outcome(Client::new(line).switch_off(id(1), Output::One).await), expected);
        assert_eq!(sent.count(4, b"C0"), 1);
    }
    // A reply with another time is an older one.
    let stale = Client::new(scripted(&[b"\x01s07C1\x0212\x03%"]).0).switch_on(id(7), Output::One, hold).await;
    assert_eq!(outcome(stale), Err(ErrorKind::Unknown));
}

#[tokio::test(start_paused = true)]
async fn a_taken_id_is_refused() {
    let rig = Rig::new(bus(2));
    let mut client = Client::new(rig.line());
    assert_eq!(client.set_id(id(1), id(2)).await.unwrap_err().kind(), ErrorKind::Refused);
    assert_eq!(rig.sent.count(4, b"E3"), 0);
    client.set_id(id(1), id(0)).await.unwrap();
    assert_eq!(client.version(id(0)).await.unwrap(), "1.1");
}
