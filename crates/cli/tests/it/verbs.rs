//! Every verb: the bytes that it sends, what the device does, and what it prints.

use crate::*;

/// Runs each verb, and looks for the frame that it sends, the device's action and the result.
fn check(emulator: &Emulator, family: &str, verbs: &[(&str, &str, &str, Value)]) {
    for (verb, frame, action, result) in verbs {
        let output = run(&format!("{family} --port {} --json -v --yes {verb}", emulator.port));
        let mut sent = output
            .errors
            .lines()
            .filter(|line| line.starts_with('>'))
            .map(|line| line.rsplit_once('[').unwrap().1);
        let wanted = match family {
            "epso" | "adel" => frame.bytes().map(|byte| format!("{byte:02X}")).collect(),
            _ => frame.replace(' ', ""),
        };
        assert!(sent.any(|hex| hex.contains(&wanted)), "{verb} did not send {frame:?}: {output:?}");
        has(output.json().first().unwrap_or(&json!({})), result.clone());
        if !action.is_empty() {
            emulator.process.prints(action);
        }
    }
}

#[test]
fn epso() {
    let mut emulator = Emulator::tcp("epso --id 7 --unpaced");
    emulator.process.tell("input 1 on\ninput 3 on\ncard 0x123456\npin 12");
    emulator.process.prints("keys typed");
    let verbs = [
        ("--id 7 poll --only pin", "S07A2", "", json!({"kind": "pin", "length": 2})),
        ("--id 7 poll --only card", "S07A1", "", json!({"card": "0x00123456"})),
        ("--id 7 poll", "S07A3", "", json!({"kind": null})),
        ("--id 7 version", "S07E1\x02\x03 ", "", json!({"version": "1.1"})),
        ("--id 7 buzzer --for 1.5s", "S07B1\x0212\x03$", "buzzer: on for 1.5 s", json!({"seconds": 1.5})),
        ("--id 7 buzzer --off", "S07B0", "buzzer: off", json!({"on": false})),
        ("--id 7 output 1 --for 1500ms", "S07C1\x0212\x03%", "output 1: on for 1.5 s", json!({"on": true})),
        ("--id 7 output 1 --off", "S07C0", "output 1: off", json!({})),
        ("--id 7 output 2 --on", "S07D1\x02255", "output 2: on", json!({"seconds": null})),
        ("--id 7 output 3 --on", "S07D5\x02255", "output 3: on", json!({})),
        (
            "--id 7 io",
            "S07E0\x02\x03!",
            "",
            json!({"input_1": true, "input_2": false, "input_3": true, "output_2": true, "output_3": true}),
        ),
        ("--id 7 output 2 --off", "S07D0", "output 2: off", json!({})),
        ("--id 7 output 3 --off", "S07D4", "output 3: off", json!({})),
        ("--id 7 leds armed,system", "S07E8\x025\x03", "LEDs: system,armed", json!({})),
        ("--id 7 leds automatic", "S07E8\x0216\x03", "LEDs: automatic", json!({})),
        ("--id 7 raw E9", "S07E9", "", json!({"input_3": true, "output_3": false})),
        ("--id 7 set-id 2", "S07E3\x0202", "id: 2", json!({"new_id": 2})),
        ("test --count 5 --id 2", "S02E1", "", json!({"sent": 5})),
    ];
    check(&emulator, "epso", &verbs);
}

#[test]
fn adel() {
    let mut emulator = Emulator::tcp("adel --unpaced --dispenser 2 --configuration-05 --contactless");
    emulator.process.tell("ticket 007\t008");
    let verbs = [
        ("version", "\x0202\x03", "", json!({"version": "BCR0110C05"})),
        ("enable", "\x0204C\x03", "ticket: inside", json!({})),
        ("status", "\x0203\x03", "", json!({"ticket_inside": true, "dispenser_has_cards": true})),
        ("read", "\x0206C0\x03", "", json!({"ticket": "007"})),
        ("read second-barcode", "\x0206c0\x03", "", json!({"ticket": "008"})),
        ("read contactless", "\x0206M0\x03", "", json!({"kind": "done"})),
        ("contactless hello", "\x0207hello\x03", "", json!({"text": "hello"})),
        ("eject --partly", "\x02060e\x03", "held at the front", json!({})),
        ("swallow", "\x02060B\x03", "swallowed", json!({})),
        ("feed", "\x02060F\x03", "feeding", json!({})),
        ("eject", "\x02060E\x03", "returned", json!({})),
        ("disable", "\x0205\x03", "", json!({})),
        ("output 2 --on", "\x02090100\x03", "output 2: on", json!({})),
        ("output 4 --on", "\x02090101\x03", "output 4: on", json!({})),
        ("io", "\x0208\x03", "", json!({"output_2": true, "output_3": false})),
        (
            "settings --reading-position 12.5",
            "\x0210125\x03",
            "reading position: stored",
            json!({"mm": 12.5, "stored": true}),
        ),
        ("settings --ticket-length 90mm", "\x0213900\x03", "ticket length: stored", json!({"mm": null})),
        ("settings --laser-position 200", "\x021502000\x03", "laser position: stored", json!({})),
        ("settings --barcode-height 4", "\x0217040\x03", "barcode height: stored", json!({})),
        ("settings --second-position 30", "\x0219300\x03", "second position: stored", json!({})),
        ("reset", "\x0201\x03", "resetting", json!({})),
        ("raw 13 000", "\x0213000\x03", "", json!({"mm": 90.0})),
        ("defaults", "\x0212\x03", "defaults restored", json!({})),
        ("test --count 5", "\x0203\x03", "", json!({"sent": 5})),
    ];
    check(&emulator, "adel", &verbs);
}

#[test]
fn soyal_doors_and_controller() {
    let mut emulator = Emulator::tcp("soyal --unpaced");
    emulator.process.tell("card 0x0441EA4B\ncard 0x0441EA4B\ndoor open 1");
    emulator.process.prints("unknown card");
    let verbs = [
        ("mifare", "7E05 01 31 13 DC21", "", json!({"data": "0441EA4B"})),
        ("info", "7E04 01 24 DAFF", "", json!({"dialect": "721e", "firmware": "6.3", "reader_type": "0x26"})),
        (
            "clock --set 2006-05-04T02:01",
            "01 23 00 01 02 05 04 05 06",
            "clock: 2006-05-04T02:01:00",
            json!({}),
        ),
        ("unlock --channel 1", "01 21 84 01", "door relay 1: on for 7 s", json!({})),
        ("hold-open", "01 21 82 00", "door relay 0: on", json!({})),
        ("status", "01 21 00 00", "", json!({"door_relay": true, "door_open": false, "door_open_1": true})),
        ("lock", "01 21 83 00", "door relay 0: off", json!({})),
        ("alarm on", "01 21 85 00", "alarm relay: on", json!({})),
        ("alarm off", "01 21 86 00", "alarm relay: off", json!({})),
        ("alarm pulse", "01 21 87 00", "alarm relay: on for 15 s", json!({})),
        ("arm", "01 21 80 00", "arming 0: on", json!({})),
        ("disarm", "01 21 81 00", "arming 0: off", json!({})),
        ("keypad lock", "01 21 01 01", "keypad lock: on", json!({})),
        ("card-interval 2s", "01 21 02 00C8", "", json!({})),
        ("duty off", "7E05 01 82 01 7D01", "", json!({})),
        (
            "display Hi --row 3 --for 2s --beeps 1",
            "01 27 30 02 4869 00C8 01",
            "row 3, column 0: Hi",
            json!({}),
        ),
        ("bitmap AA 55", "01 30 02 AA55", "bitmap", json!({})),
        ("poll", "7E04 01 18 E6FF", "mode: networking", json!({"kind": "log", "code": 3})),
        ("accept", "7E04 01 04 FAFF", "granted by the host", json!({"kind": "sent"})),
        ("accept --user 300", "7E09 01 04 A0 0000 012C 7749", "00300 OK", json!({})),
        ("accept --floors 0,9", "01 04 13 0000 0000 01020000", "floors 0,9", json!({})),
        ("accept --show force-off", "01 04 03 0000 0000", "Force Off", json!({})),
        ("refuse", "7E04 01 05 FB01", "refused by the host", json!({})),
        ("ask-pin --user 88", "7E09 01 09 40 0000 0058 EF91", "PIN wanted", json!({})),
        ("release", "7E04 01 84 7AFF", "", json!({})),
        ("log oldest", "7E04 01 25 DB01", "", json!({"card": "0x0441EA4B"})),
        ("log delete", "7E04 01 37 C901", "", json!({"code": 3})),
        ("log clear", "7E04 01 2D D301", "", json!({})),
        ("log oldest", "01 25", "", json!({"kind": null})),
        ("raw 12 0012 02", "01 12 0012 02", "", json!({"data": "02BC"})),
        ("test --count 5", "01 24", "", json!({"sent": 5})),
        ("--id all lock --channel 1", "FF 21 83 01", "door relay 1: off", json!({"kind": "sent"})),
        ("set-id 2", "7E05 01 80 02 7CFF", "id: 2", json!({})),
        ("--id 2 factory-reset", "02 81 464143", "factory settings", json!({})),
    ];
    check(&emulator, "soyal", &verbs);
    check(
        &Emulator::tcp("soyal --unpaced"),
        "soyal",
        &[("restart", "7E04 01 81 7F01", "restarting", json!({}))],
    );
}

#[test]
fn soyal_tables() {
    let emulator = Emulator::tcp("soyal --unpaced");
    let all_week = format!("01 2A 01 01 0C 00 {}", "01E0 0384".repeat(7));
    let verbs = [
        (
            "users set 1 --card 01089:59979 --pin 1234 --zone 1 --show-pins",
            "7E0F 01 83 0001 0441EA4B 04D2 02 01 03",
            "",
            json!({"pin": "1234"}),
        ),
        (
            "users set 2 --card 2 --doors 1 --anti-passback",
            "01 83 0002 00000002 0000 81 00 02",
            "",
            json!({}),
        ),
        (
            "users dates 2 --from 2026-01-02 --until 2027-12-31",
            "01 88 01 0002 0001 1A0102 1B0C1F FFFF",
            "",
            json!({"last_day": "2027-12-31"}),
        ),
        ("users floors 2 0,8-9", "01 20 6F08 04 01030000", "", json!({"floors": [0, 8, 9]})),
        (
            "users get 2",
            "7E07 01 87 0002 01 7A05",
            "",
            json!({"user": 2, "card": "0x00000002", "doors": [1], "first_day": "2026-01-02"}),
        ),
        ("users list", "01 87 0000 17", "", json!({"user": 1, "has_pin": true, "pin": null})),
        ("passback set 2 inside", "01 20 6400 01 04", "", json!({})),
        ("passback list", "01 12 6100 08", "", json!({"user": 2, "state": "inside"})),
        ("passback reset", "7E04 01 86 78FF", "", json!({})),
        ("passback list", "01 12 6280 08", "", json!({"user": 2, "state": "free"})),
        ("users delete 2", "01 83 0002 00000000 0000 00 00 00", "", json!({})),
        ("users get 2", "01 87", "", json!({"empty": true, "floors": [], "last_day": null})),
        ("zones set 1 08:00-15:00 --link 12", &all_week, "", json!({})),
        ("zones list", "01 12 6620 08", "", json!({"zone": 1, "sun": "08:00-15:00", "link": 12})),
        (
            "zones set 2 sun=01:20-02:00 --on-holidays --level 3",
            "01 2A 02 01 C0 03 0050 0078 0000",
            "",
            json!({"mon": null}),
        ),
        ("zones clear 1", "01 2A 01 01 40 00 0000", "", json!({})),
        ("auto-shift sun=off mon=08:00-18:00", "01 2A 00 01 40 00 059F059F 01E00438 00010001", "", json!({})),
        ("auto-shift", "01 12 6600 08", "", json!({"sun": "off", "mon": "08:00-18:00", "tue": "manual"})),
        ("holidays set 12-02 12-01", "01 2C 00 3C 0C01 0C02 0000", "", json!({})),
        ("holidays list", "01 12 6E00 08", "", json!({"day": "12-01"})),
        ("holidays clear", "01 2C 00 3C 0000", "", json!({})),
        ("settings set door1.relay-time 2.5s", "01 20 003C 02 00FA", "", json!({"value": "2.5s"})),
        ("settings set door0.anti-passback on", "01 20 0006 01 D0", "", json!({})),
        ("settings set open-zone1.start 01:20", "01 20 0026 02 0050", "", json!({})),
        ("settings set open-zone2.days sun,sat", "01 20 002F 01 82", "", json!({})),
        ("settings get master-password", "01 12", "", json!({"value": "hidden"})),
        ("settings list", "01 12 0000 08", "", json!({"setting": "mode", "value": "8"})),
        ("memory write 0x80 1122334455667788", "7E0F 01 20 0080 08 1122334455667788 DEEB", "", json!({})),
        ("memory read 0x80", "7E07 01 12 0080 08 64FF", "", json!({"data": "1122334455667788"})),
        ("memory read 0x3102 2", "01 12 3102 02", "", json!({"data": "0000"})),
    ];
    check(&emulator, "soyal", &verbs);
    let csv = run(&format!("soyal --port {} users list --csv", emulator.port)).lines;
    assert_eq!(
        csv,
        [
            "user,card,has_pin,pin,mode,zone,doors,anti_passback,level,expires,first_day,last_day,floors",
            "1,0x0441EA4B,yes,,card_or_pin,1,0 1,no,,,,,none"
        ]
    );
    check(
        &emulator,
        "soyal",
        &[
            ("users erase", "7E04 01 85 7B01", "erased", json!({})),
            ("users list", "01 87", "", json!({"kind": null})),
        ],
    );
}

#[test]
fn soyal_h_and_e() {
    let verbs = [
        ("unlock", "7E05 01 21 84 5B01", "door relay 0: on", json!({})),
        ("status", "7E06 01 21 00 00 DF01", "", json!({"door_relay": true, "keypad_locked": false})),
        (
            "users set 1 --card 0x0441EA4B --pin 1234 --zone 1 --show-pins",
            "7E0E 01 83 0001 0441EA4B 04D2 02 01 4D25",
            "",
            json!({}),
        ),
        ("zones set 1 08:00-15:00", "7E24 01 2A 01 01 40 00 01E0", "", json!({})),
        ("holidays set 12-01", "01 2C 00 3C 0C01 0000", "", json!({})),
    ];
    check(&Emulator::tcp("soyal --dialect h --unpaced"), "soyal --dialect h", &verbs);
    let verbs = [
        ("info", "01 24", "", json!({"model": "AR-725Ev2", "dialect": "e"})),
        ("unlock --channel 1 --large-frames", "FF005AA5 0006 01 21 84 01", "door relay 1: on", json!({})),
        ("status", "01 21 00 00", "", json!({"door_relay": false, "door_relay_1": true})),
        (
            "users set 1000 --card 0x0441EA4B",
            "7E1F 01 83 01 03E8 00000000 0441EA4B 00000000 58 00 FFFF 630C1F 0000000000",
            "",
            json!({}),
        ),
        (
            "users dates 1000 --from 2026-01-02",
            "01 2B 03E8 0001 1A0102",
            "",
            json!({"first_day": "2026-01-02", "expires": true}),
        ),
        ("zones set 1 sat=00:00-23:59", "0000059F 0000", "", json!({})),
        ("zones list", "01 2A 01 10 52", "", json!({"zone": 1, "sat": "00:00-23:59", "link": null})),
        ("holidays set 12-25", "01 2C 00 3C 0C19 FFFF", "", json!({})),
        (
            "accept --card 0x00650FC5 --user 78",
            "7E0D 01 04 00 0FC5 004E 0000 0065 1BA7",
            "granted by the host",
            json!({}),
        ),
        ("refuse --card 0x10011001", "7E0B 01 05 00 1001 3A98 1001 5953", "refused by the host", json!({})),
        ("set-key 0102030405060708", "7F05", "", json!({})),
        ("--key 0102030405060708 users get 1000", "7F07", "", json!({"card": "0x0441EA4B"})),
        ("--key 0102030405060708 set-key none", "7F0D", "", json!({})),
        ("restart", "01 A6 FD", "restarting", json!({})),
    ];
    check(&Emulator::tcp("soyal --dialect e --unpaced"), "soyal --dialect e", &verbs);
}

#[test]
fn dates_and_floors_stay_with_a_card_and_do_not_pass_to_the_next() {
    for dialect in ["721e", "e"] {
        let emulator = Emulator::tcp(&format!("soyal --dialect {dialect} --unpaced"));
        let users = |verb: &str| {
            run(&format!("soyal --port {} --dialect {dialect} --json users {verb}", emulator.port))
        };
        users("dates 5 --until 2031-02-03").fails(1, "slot 5 is empty");
        users("set 5 --card 1").json();
        users("dates 5 --from 2030-01-01 --until 2031-02-03").json();
        assert_eq!(users("floors 5 1-2").status, i32::from(dialect == "e"));
        for verb in ["set 5 --card 1 --zone 2", "list"] {
            has(
                &users(verb).json()[0],
                json!({"zone": 2, "first_day": "2030-01-01", "last_day": "2031-02-03"}),
            );
        }
        users("set 5 --card 2").json();
        let (last_day, floors) =
            if dialect == "e" { (json!("2099-12-31"), json!(null)) } else { (json!(null), json!([])) };
        has(&users("get 5").json()[0], json!({"first_day": null, "last_day": last_day, "floors": floors}));
    }
}

#[test]
fn floors_do_not_pass_from_one_user_without_a_card_to_the_next() {
    let emulator = Emulator::tcp("soyal --unpaced");
    let users = |verb: &str| run(&format!("soyal --port {} --json users {verb}", emulator.port)).json();
    users("set 5 --pin 1111");
    users("floors 5 1-2");
    has(&users("set 5 --pin 1111 --zone 2")[0], json!({"floors": [1, 2]}));
    has(&users("set 5 --pin 2222")[0], json!({"floors": []}));
}

#[test]
fn what_is_out_of_range_or_unconfirmed_is_refused_before_the_port_is_opened() {
    for (arguments, words) in [
        ("epso output 1 --for 40s", "use 0.125 s to 31.75 s"),
        ("epso output 4 --on", "use 1 to 3"),
        ("epso set-id 100", "use 0 to 99"),
        ("adel settings --barcode-height 10 --ticket-length 120", "use 84.5 mm to 99.9 mm"),
        ("adel output 5 --on", "use 1 to 4"),
        ("adel reset", "--yes"),
        ("adel raw 12", "--yes"),
        ("soyal users set 5000 --card 1", "use 0 to 3071"),
        ("soyal users set 1 --card 0x0102030405", "holds 32 bits"),
        ("soyal users set 1 --card 1 --pin 12345", "use 0001 to 9999"),
        ("soyal users set 1 --card 1 --zone 64", "use 0 to 63"),
        ("soyal users set 1 --pin 1234 --mode card", "needs --card"),
        ("soyal --id 0 info", "use 1 to 254"),
        ("soyal set-id 255", "use 1 to 254"),
        ("soyal unlock --channel 2", "use 0 to 1"),
        ("soyal clock --set 1999-01-01T00:00", "use 2000 to 2099"),
        ("soyal holidays set 02-30", "use 1 to 29"),
        ("soyal settings set mode 5", "use 4, 6 or 8"),
        ("soyal settings set door0.relay-time 700s", "655.35 s"),
        ("soyal memory write 8 0102", "reader type"),
        ("soyal --dialect e memory read 0", "dialect e does not have"),
        ("soyal --dialect h zones list", "no known way"),
        ("soyal users erase", "--yes"),
        ("soyal log clear", "--yes"),
        ("soyal factory-reset", "--yes"),
        ("soyal raw 18 001E0B04160100041900", "can open the door"),
        ("soyal --dialect e raw 2A 00 00", "can erase a whole table"),
    ] {
        run(&format!("{arguments} --port no-such-port")).fails(1, words);
    }
    run("soyal info").fails(2, "--port");
}

#[test]
fn a_lost_reply_to_an_action_is_exit_status_3_and_the_command_goes_out_once() {
    for (family, verb, frame) in [
        ("soyal", "unlock", "7E06012184"),
        ("epso", "output 1 --for 3s", "015330314331"),
        ("adel", "swallow", "0230363042"),
        ("soyal", "alarm on", "7E06012185"),
        ("epso", "output 1 --off", "015330314330"),
        ("epso", "raw A3 1", "015330314133"),
        ("adel", "disable", "02303503"),
    ] {
        let emulator = Emulator::tcp(&format!("{family} --fault lose-reply=1"));
        let output = run(&format!("{family} --port {} -v {verb}", emulator.port));
        output.fails(3, "outcome unknown");
        assert_eq!(output.errors.matches(frame).count(), 1, "{output:?}");
    }
}

#[test]
fn the_link_test_counts_what_goes_wrong() {
    let emulator = Emulator::tcp("epso --unpaced --fault lose-reply=0.2 --fault wrong-speed=0.2");
    let result =
        &run(&format!("epso --port {} test --count 30 --timeout 100ms --json", emulator.port)).json()[0];
    let [answered, silent, damaged] =
        ["answered", "silent", "damaged"].map(|field| result[field].as_u64().unwrap());
    assert!(answered > 0, "{result}");
    assert!(silent > 0, "{result}");
    assert!(damaged > 0, "{result}");
    assert!(answered + silent + damaged == 30, "{result}");
}

#[test]
fn an_unlock_with_a_relay_time_of_0_warns_and_locks_the_door_again() {
    let emulator = Emulator::tcp("soyal --unpaced --variant latching-relay");
    let output = run(&format!("soyal --port {} unlock", emulator.port));
    assert!(output.status == 0, "{output:?}");
    assert!(output.errors.contains("the relay time is 0"), "{output:?}");
    emulator.process.prints("door relay 0: on");
    emulator.process.prints("door relay 0: off");
}

#[test]
fn a_user_with_only_a_pin_and_no_dates_opens_for_the_pin_and_not_for_a_blank_card() {
    let mut emulator = Emulator::tcp("soyal --unpaced --variant strict-dates");
    run(&format!("soyal --port {} users set 1 --pin 1234 --json", emulator.port)).json();
    emulator.process.tell("card 0\npin 1234");
    assert!(emulator.process.prints("buzzer").contains("unknown card"));
    assert!(emulator.process.prints("buzzer").contains("granted"));
}
