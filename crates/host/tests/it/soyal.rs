use crate::*;
use badgewire_host::soyal::Client;
use badgewire_proto::soyal::Dialect::{Ar721e, E, H};
use badgewire_proto::soyal::{Command, Dialect, Flag, Key, Node, User, Zone};
use badgewire_sim::soyal::Controller;

pub fn node(node: u32) -> Node {
    Node::new(node).unwrap()
}

pub fn bus(dialect: Dialect, count: u32) -> Bus {
    Bus::new((1..=count).map(|id| Controller::new(dialect, node(id))))
}

fn user(card: u32, dialect: Dialect) -> User {
    User::with_card(card.into(), dialect)
}

#[tokio::test(start_paused = true)]
async fn every_record_is_reported_once_and_in_order_on_a_bad_line() {
    for (seed, &dialect) in seeds(9).zip(Dialect::ALL.iter().cycle()) {
        let outages =
            [(Fault::Unplug, 0.01), (Fault::Stall, 0.01), (Fault::HalfOpen, 0.01), (Fault::Twin, 0.02)];
        let rig = Rig::new(faulty(bus(dialect, 2), seed, &[&HARMLESS[..], &DESTRUCTIVE, &outages].concat()));
        let start = tokio::time::Instant::now();
        for card in 1..=200 {
            rig.card(1 + u8::from(card > 100), card).await;
        }
        let mut listener =
            Listener::soyal_events(Client::new(rig.line(), dialect), [node(1), node(2)]).await.unwrap();
        let mut events = Vec::new();
        while cards(&events).len() < 200 {
            events.extend(
                tokio::time::timeout(ms(100_000), listener.next())
                    .await
                    .expect("a record is missing")
                    .filter(|event| event.card().is_some()),
            );
            assert!(start.elapsed() < ms(1_000_000), "seed {seed}: a record is missing");
        }
        events.extend(during(listener, wait(10_000)).await);
        let (first, second): (Vec<u32>, _) = cards(&events).into_iter().partition(|&card| card <= 100);
        assert_eq!([first, second].concat(), Vec::from_iter(1..=200), "seed {seed}");
        assert_eq!(rig.sent.count(3, &[0x18]), 0);
    }
}

#[tokio::test(start_paused = true)]
async fn identical_records_are_all_kept_and_only_handled_ones_are_deleted() {
    let rig = Rig::new(bus(H, 1));
    for card in [5, 5, 5, 6] {
        rig.card(1, card).await;
    }
    let listen = async || Listener::soyal_events(Client::new(rig.line(), H), [node(1)]).await.unwrap();
    for is_handled in [false, true] {
        let mut listener = listen().await;
        while listener.next().await.unwrap().card().is_none() {}
        if is_handled { listener.close().await } else { listener.abort().await }.unwrap();
    }
    assert_eq!(cards(&during(listen().await, wait(1000)).await), [5, 5, 6]);
}

#[tokio::test(start_paused = true)]
async fn taking_over_reads_cards_and_keeps_the_door_shut_even_with_the_wrong_dialect() {
    for &dialect in Dialect::ALL {
        let mut rig = Rig::new(faulty(bus(dialect, 1), 0, &HARMLESS));
        rig.act(Action::Enrol(1, user(1, dialect))).await;
        let scene = async {
            for card in 1..=10 {
                wait(700).await;
                rig.card(1, card).await;
            }
            wait(3000).await;
        };
        let listener = Listener::soyal_cards(Client::new(rig.line(), Ar721e), [node(1)]).await.unwrap();
        assert_eq!(cards(&during(listener, scene).await), Vec::from_iter(1..=10));
        wait(10_000).await;
        rig.card(1, 1).await;
        assert_eq!(
            rig.seen("buzzer"),
            [["2 beeps: refused by the host"; 10].as_slice(), &["1 beep: granted"]].concat()
        );
    }
}

#[tokio::test(start_paused = true)]
async fn nothing_is_written_to_another_dialect() {
    for (&real, &assumed) in
        Dialect::ALL.iter().flat_map(|real| Dialect::ALL.iter().map(move |assumed| (real, assumed)))
    {
        let rig = Rig::new(bus(real, 1));
        let mut client = Client::new(rig.line(), assumed);
        let results = [
            client.write_users(node(1), &[(1, user(1, assumed))]).await,
            client.write_zone(node(1), 1, Zone::default()).await,
            client.send(node(1), &Command::Raw(0x20, vec![0, 1, 1, 7])).await.map(drop),
        ];
        let expected = if real == assumed { Ok(()) } else { Err(ErrorKind::WrongDialect) };
        assert_eq!(
            results.map(|result| result.map_err(|error| error.kind())),
            [expected; 3],
            "{real} as {assumed}"
        );
        let sent = rig.sent.take();
        assert_eq!(sent[0][3], 0x24);
        assert_eq!(sent.iter().all(|frame| matches!(frame[3], 0x24 | 0x87)), real != assumed);
    }
}

#[tokio::test(start_paused = true)]
async fn a_status_is_read_right_even_with_the_wrong_dialect() {
    for (&real, &assumed) in
        Dialect::ALL.iter().flat_map(|real| Dialect::ALL.iter().map(move |assumed| (real, assumed)))
    {
        let rig = Rig::new(bus(real, 1));
        rig.act(Action::Door(0, true)).await;
        let status = Client::new(rig.line(), assumed).status(node(1)).await.unwrap();
        assert_eq!(
            Vec::from_iter(status.flags().filter(|flag| flag.1)),
            [(Flag::DoorOpen(0), true)],
            "{real} as {assumed}"
        );
    }
}

#[tokio::test(start_paused = true)]
async fn an_unlock_is_sent_once() {
    for (fault, lasts, outcome, pulses) in [
        (Fault::LoseReply, 60_000, Err(ErrorKind::Unknown), 1),
        (Fault::LoseReply, 50, Err(ErrorKind::Unknown), 1),
        (Fault::LoseRequest, 50, Err(ErrorKind::Unknown), 0),
    ] {
        let mut rig = Rig::new(bus(Ar721e, 1).with_fault(fault, 1.0));
        let mut client = Client::new(rig.line(), Ar721e);
        let (result, ()) = tokio::join!(client.unlock(node(1), 1), async {
            wait(lasts).await;
            rig.fault(fault, 0.0).await;
        });
        assert_eq!(result.map_err(|error| error.kind()), outcome);
        assert_eq!(rig.sent.count(3, &[0x21, 0x84, 1]), 1);
        assert_eq!(rig.seen("door relay 1").iter().filter(|state| *state != "off").count(), pulses);
    }
}

#[tokio::test(start_paused = true)]
async fn a_late_reply_is_not_taken_for_the_next_one() {
    for seed in seeds(5) {
        let rig = Rig::new(bus(Ar721e, 1).with_seed(seed));
        for address in 0..100 {
            rig.act(Action::Enrol(address, user(u32::from(address) + 1, Ar721e))).await;
        }
        let mut client = Client::new(rig.line(), Ar721e);
        client.clock(node(1)).await.unwrap();
        rig.fault(Fault::Late, 0.15).await;
        for address in 0..100 {
            assert_eq!(
                client.users(node(1), address..address + 1).await.unwrap(),
                [user(u32::from(address) + 1, Ar721e)],
                "seed {seed}"
            );
        }
    }
}

#[tokio::test(start_paused = true)]
async fn a_reader_that_waits_for_half_a_frame_is_freed() {
    let rig = Rig::new(bus(H, 1));
    rig.connector.connect().unwrap().write_all(&[0x7E, 0xFF]).await.unwrap();
    wait(100).await;
    assert!(Client::new(rig.line(), H).status(node(1)).await.is_ok());
    assert_eq!(rig.sent.count(0, &[0; 257]), 1);
}

#[tokio::test(start_paused = true)]
async fn users_are_read_in_the_largest_blocks() {
    for (dialect, at, count) in [(Ar721e, 3, 23), (H, 3, 25), (E, 7, 20)] {
        let rig = Rig::new(bus(dialect, 1));
        assert_eq!(Client::new(rig.line(), dialect).users(node(1), 0..100).await.unwrap().len(), 100);
        assert_eq!(rig.sent.count(at, &[0x87, 0, 0, count]), 1, "{dialect}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_key_is_set_used_on_a_bad_line_and_removed() {
    for key in [Key::new(&[1; 8]).unwrap(), Key::new(b"0123456789ABCDEF").unwrap()] {
        let rig = Rig::new(bus(E, 1));
        Client::new(rig.line(), E).set_key(node(1), key.clone()).await.unwrap();
        assert_eq!(
            Client::new(rig.line(), E).clock(node(1)).await.unwrap_err().hint(),
            Some("it takes secure frames only; give its key")
        );

        let mut client = Client::new(rig.line(), E).with_key(key).unwrap();
        client.clock(node(1)).await.unwrap();
        assert_eq!(client.unlock(Node::BROADCAST, 0).await.unwrap_err().kind(), ErrorKind::Invalid);
        rig.fault(Fault::Flip, 0.05).await;
        let users: Vec<_> = (0..300).map(|address| (address, user(u32::from(address) + 1, E))).collect();
        client.write_users(node(1), &users).await.unwrap();
        assert!(
            client.users(node(1), 0..300).await.unwrap().into_iter().eq(users.iter().map(|entry| entry.1))
        );
        rig.fault(Fault::Flip, 0.0).await;
        client.set_key(node(1), Key::default()).await.unwrap();
        assert!(Client::new(rig.line(), E).clock(node(1)).await.is_ok());
    }
}

#[tokio::test(start_paused = true)]
async fn a_broadcast_reaches_all_but_cannot_write_tables() {
    let rig = Rig::new(bus(H, 3));
    let mut client = Client::new(rig.line(), H);
    client.unlock(Node::BROADCAST, 0).await.unwrap();
    for id in 1..=3 {
        assert_eq!(client.status(node(id)).await.unwrap().get(Flag::DoorRelay(0)), Some(true));
    }
    assert_eq!(client.erase_users(Node::BROADCAST).await.unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(client.poll(Node::BROADCAST).await.unwrap_err().kind(), ErrorKind::Invalid);
    assert_eq!(rig.sent.count(3, &[0x18]), 0);
}

fn reply(code: u8, data: &[u8]) -> Vec<u8> {
    badgewire_proto::soyal::Frame::new(None, code, [&[1], data].concat()).unwrap().encode()
}

#[tokio::test(start_paused = true)]
async fn a_controller_that_will_not_delete_is_reported_and_not_hammered() {
    let (record, nack) = (reply(11, &[7; 24]), reply(5, &[]));
    let (line, sent) = scripted(&[&[&record[..], &nack][..], &[&record[..]; 300]].concat());
    let events =
        during(Listener::soyal_events(Client::new(line, H), [node(1)]).await.unwrap(), wait(1000)).await;
    assert_eq!(cards(&events).len(), 1);
    assert_eq!(troubles(&events), [ErrorKind::Refused, ErrorKind::Unknown]);
    assert_eq!(sent.count(3, &[0x37]), 1);
}

#[tokio::test(start_paused = true)]
async fn user_records_of_an_unknown_size_are_no_silence_and_stop_writes() {
    let script = || scripted(&[&reply(3, &[0, 0, 0, 1, 1, 1, 26, 0x63, 0, 1, 0, 0x26]), &reply(3, &[0; 11])]);
    assert_eq!(Client::new(script().0, Ar721e).info(node(1)).await.unwrap().dialect, None);
    let (line, sent) = script();
    let error = Client::new(line, Ar721e).write_zone(node(1), 1, Zone::default()).await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::WrongDialect);
    assert_eq!(sent.take().len(), 2);
}

#[tokio::test(start_paused = true)]
async fn a_controller_without_dates_still_gives_its_users() {
    let block =
        |users: usize| reply(3, &[&[0, 0, 0, 9, 0, 0, 1, 0, 3][..], &vec![0xFF; 9 * (users - 1)]].concat());
    let mut script = vec![reply(3, &[0, 0, 0, 1, 1, 1, 26, 0x63, 0, 1, 0, 0x26]), block(1)];
    script.extend(
        std::iter::repeat_n(block(23), 133)
            .chain([block(13), reply(5, &[])])
            .chain(std::iter::repeat_n(reply(2, &[0; 4]), 134)),
    );
    let (line, _) = scripted(&script.iter().map(Vec::as_slice).collect::<Vec<_>>());
    let all = Client::new(line, Ar721e).all_users(node(1), &mut |_| {}).await.unwrap();
    assert_eq!(all.users.len(), 134, "erased slots are no users");
    assert_eq!(all.not_read(), ["dates"], "erased slots are no users");
}
