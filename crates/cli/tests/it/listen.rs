use crate::*;

/// Starts `listen`, and waits until its first exchange is under way.
fn listen(arguments: &str, emulator: &Emulator) -> Process {
    let (protocol, rest) = arguments.split_once(' ').unwrap();
    let listener = Process::start(&format!("listen {protocol} {} --json -v {rest}", emulator.port));
    listener.warns("<  ");
    listener
}

#[test]
fn epso_cards_and_pins() {
    for mut emulator in Emulator::each("epso --id 2,12") {
        let listener = listen("epso --id 2,12 --count 2", &emulator);
        emulator.process.tell("12 card 0x123456 external");
        has(
            &listener.prints("card").parse().unwrap(),
            json!({"kind": "card", "protocol": "epso", "id": 12, "card": "0x00123456", "external": true}),
        );
        emulator.process.tell("2 pin 9876");
        let output = listener.finish();
        assert_eq!(output.json(), [json!({"kind": "pin", "protocol": "epso", "id": 2, "length": 4})]);
        assert!(!output.errors.contains("9876"));
        assert!(!output.errors.contains("39383736"));
    }
}

#[test]
fn a_bus_of_32_with_one_dead_and_an_echo_loses_no_card() {
    for mut emulator in Emulator::each("epso --id 1-6,8-32 --fault echo=1") {
        let listener = listen("epso --id 1-32 --count 31", &emulator);
        let ids = || (1..=32).filter(|&id| id != 7);
        ids().for_each(|id| emulator.process.tell(&format!("{id} card {id}\nwait 40ms")));
        let mut found: Vec<_> = listener
            .finish()
            .json()
            .iter()
            .map(|card| (card["id"].as_u64().unwrap(), card["card"].to_string()))
            .collect();
        found.sort();
        assert_eq!(found, ids().map(|id| (id, format!("\"0x{id:08X}\""))).collect::<Vec<_>>());
    }
}

#[test]
fn adel_tickets_are_returned_and_the_emulator_outlives_its_input() {
    for mut emulator in Emulator::each("adel") {
        emulator.process.tell("ticket 0123456789\nticket 0123456789");
        drop(emulator.process.child.stdin.take());
        let tickets = run(&format!("listen adel {} --json --count 2", emulator.port)).json();
        assert_eq!(
            tickets,
            [(); 2].map(|()| json!({"kind": "ticket", "protocol": "adel", "ticket": "0123456789"}))
        );
        has(
            &run(&format!("adel --port {} status --json", emulator.port)).json()[0],
            json!({"ticket_inside": false, "reading_enabled": false}),
        );
    }
}

#[test]
fn soyal_records_are_taken_only_as_far_as_they_were_printed() {
    for dialect in ["721e", "h", "e"] {
        for mut emulator in Emulator::each(&format!("soyal --dialect {dialect}")) {
            emulator.process.tell("user 3 0x022E4404\ncard 0x022E4404\ncard 7\nexit");
            emulator.process.prints("unknown card");
            let take = |count| {
                run(&format!(
                    "listen soyal {} --dialect {dialect} --take-events --json --count {count}",
                    emulator.port
                ))
                .json()
            };
            has(&take(1)[0], json!({"kind": "log", "id": 1, "code": 11, "user": 3, "card": "0x022E4404"}));
            assert_eq!(take(2).iter().map(|record| &record["code"]).collect::<Vec<_>>(), [3, 16]);
        }
    }
}

#[test]
fn soyal_cards_when_taking_over() {
    for mut emulator in Emulator::each("soyal --id 5") {
        let listener = listen("soyal --id 5 --take-over --count 1", &emulator);
        emulator.process.tell("card 0x4B022E4404 1");
        has(
            &listener.finish().json()[0],
            json!({"kind": "card", "id": 5, "card": "0x022E4404", "card_top": "0x4B", "channel": 1}),
        );
        emulator.process.prints("refused by the host");
    }
    run("listen soyal COM99").fails(2, "--take-events");
}

#[test]
fn a_record_that_could_not_be_printed_stays_on_the_controller() {
    let mut emulator = Emulator::tcp("soyal");
    emulator.process.tell("card 7");
    emulator.process.prints("unknown card");
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = process::badgewire(&format!("listen soyal {} --take-events", emulator.port))
        .stdout(writer)
        .output()
        .unwrap();
    assert_eq!((output.status.code(), String::from_utf8_lossy(&output.stderr).lines().count()), (Some(0), 1));
    has(
        &run(&format!("soyal --port {} log oldest --json", emulator.port)).json()[0],
        json!({"card": "0x00000007"}),
    );
}

#[test]
fn it_reconnects_by_itself() {
    for mut emulator in Emulator::each("emit") {
        emulator.process.tell("ecard 1 31@1:00");
        let listener = listen("emit --count 2", &emulator);
        emulator.process.tell("unplug 700ms");
        listener.warns("lost ");
        listener.warns("reconnected");
        emulator.process.tell("ecard 2");
        assert_eq!(listener.finish().json().iter().map(|card| &card["ecard"]).collect::<Vec<_>>(), [1, 2]);
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_leaves_the_reader_as_it_was_found() {
    let mut emulator = Emulator::pty("adel");
    let listener = listen("adel --count 9", &emulator);
    emulator.process.tell("ticket 1");
    emulator.process.prints("taking a ticket in");
    assert_eq!(listener.interrupt().status, 0);
    has(
        &run(&format!("adel --port {} status --json", emulator.port)).json()[0],
        json!({"ticket_inside": false, "reading_enabled": false}),
    );
    assert_eq!(emulator.process.interrupt().status, 0);
    assert!(std::fs::symlink_metadata(&emulator.port).is_err(), "the link is removed");
}
