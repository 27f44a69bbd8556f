use crate::Bench;
use badgewire_proto::soyal::{Decoder, Dialect, Frame, Key, Node, Time};
use badgewire_sim::{Action, soyal::Controller};
use jiff::civil::date;
use std::error::Error;
use std::num::ParseIntError;

fn hex(text: &str) -> Vec<u8> {
    let digits: String = text.split_whitespace().collect();
    (0..digits.len()).step_by(2).map(|at| u8::from_str_radix(&digits[at..at + 2], 16).unwrap()).collect()
}

/// A controller whose clock starts on Wednesday 2026-03-04 at 08:15.
fn controller(dialect: Dialect) -> Bench {
    Bench::new(
        Controller::new(dialect, Node::new(1).unwrap())
            .with_clock(Time::new(date(2026, 3, 4).at(8, 15, 0, 0)).unwrap()),
    )
}

fn frame(node: u8, text: &str) -> Vec<u8> {
    let mut body = [vec![node], hex(text)].concat();
    body.push(body.iter().fold(0xFF, |xor, b| xor ^ b));
    body.push(body.iter().fold(0, |sum, &b| b.wrapping_add(sum)));
    [vec![0x7E, body.len() as u8], body].concat()
}

/// Sends a code and data to node 1, and returns the code and data of the reply.
fn ask(bench: &mut Bench, text: &str) -> Vec<u8> {
    let reply = bench.ask(&frame(1, text));
    reply.get(3..reply.len().saturating_sub(2)).unwrap_or_default().to_vec()
}

fn order(bench: &mut Bench, text: &str) {
    assert_eq!(ask(bench, text)[..2], [4, 1], "{text}");
}

/// The codes in the log, which is emptied.
fn log(bench: &mut Bench) -> Vec<u8> {
    std::iter::from_fn(|| {
        Some(ask(bench, "25")).filter(|reply| reply.len() > 20).inspect(|_| order(bench, "37"))
    })
    .map(|record| record[0])
    .collect()
}

const CARD: u32 = 0x0441_EA4B;

#[test]
fn the_specifications_exchanges() {
    let (mut bench, ack) = (controller(Dialect::Ar721e), "7E 05 00 04 01 FA FF");
    for (request, reply) in [
        ("7E 0F 01 20 00 80 08 1122334455667788 DE EB", ack),
        ("7E 07 01 12 00 80 08 64 FF", "7E 0D 00 02 01 1122334455667788 74 DB"),
        ("7E 0B 01 23 00 01 02 03 04 05 06 DA 13", ack),
        ("7E 04 01 25 DB 01", ack),
        ("7E 04 01 37 C9 01", ack),
        ("7E 04 01 2D D3 01", ack),
        ("7E 0E 01 83 0001 0441 EA4B 04D2 02 01 4D 25", ack),
        ("7E 04 01 86 78 FF", ack),
        ("7E 12 01 2C 00 06 0C01 0C02 0C03 0C04 0C05 0C06 D3 63", ack),
        ("7E 04 01 04 FA FF", ""),
        ("7E 04 01 05 FB 01", ""),
        ("7E 04 01 84 7A FF", ""),
        ("7E 04 02 24 D9 FF", ""),
        ("7E 04 01 24 DA FE", ""),
        ("7E 04 01 EE 10 FF", "7E 04 00 05 FA FF"),
    ] {
        assert_eq!(bench.ask(&hex(request)), hex(reply), "{request}");
    }
    assert_eq!(ask(&mut bench, "24"), hex("03 01 01 01 02 03 04 05 06 63 0001 00 26"));
}

#[test]
fn commands_and_addresses_see_the_same_memory() {
    let mut bench = controller(Dialect::Ar721e);
    order(&mut bench, "83 0009 0441EA4B 04D2 82 0B 01");
    order(&mut bench, &format!("2A 02 01 40 00 {}", "01E0 0384".repeat(7)));
    order(&mut bench, "2C 01 01 0C19");
    for (read, bytes) in [
        ("0124 04", "0441EA4B"),
        ("3112 02", "04D2"),
        ("4912 02", "820B"),
        ("6101 01", "02"),
        ("6640 06", "4000 01E0 0384"),
        ("6E02 02", "0C19"),
    ] {
        assert_eq!(ask(&mut bench, &format!("12 {read}"))[2..], hex(bytes), "{read}");
    }
    order(&mut bench, "20 0124 04 00000007");
    order(&mut bench, "20 6101 01 00");
    assert_eq!(ask(&mut bench, "87 0009 01"), hex("03 01 00000007 04D2 02 0B 01"));
    assert_eq!(
        [ask(&mut bench, "12 0000 09"), ask(&mut bench, "87 0C00 01"), ask(&mut bench, "87 0000 18")],
        [[5]; 3]
    );
}

#[test]
fn alone_it_decides_by_users_zones_holidays_and_dates() {
    let mut bench = controller(Dialect::Ar721e);
    let swipe = |bench: &mut Bench, change: &str| {
        order(bench, change);
        bench.card(CARD, 0);
        log(bench)[0]
    };
    let zone = |index: u8, head: &str, window: &str| {
        format!("2A {index:02X} 01 {head} {} {window} {}", "00".repeat(12), "00".repeat(12))
    };
    assert_eq!(swipe(&mut bench, "2D"), 3);
    assert_eq!(swipe(&mut bench, "83 0003 0441EA4B 0000 01 00 01"), 11);
    assert_eq!(bench.seen("door relay 0"), ["on for 7 s"]);
    assert_eq!(swipe(&mut bench, "83 0003 0441EA4B 0000 01 00 02"), 5);
    assert_eq!(swipe(&mut bench, "83 0003 0441EA4B 0000 01 01 01"), 4);
    // Wednesday until 08:14, until 08:15, and through a link.
    assert_eq!(swipe(&mut bench, &zone(1, "40 00", "01E0 01EE")), 4);
    assert_eq!(swipe(&mut bench, &zone(1, "40 00", "01E0 01EF")), 11);
    assert_eq!(swipe(&mut bench, &zone(1, "40 01", "01E0 01EF")), 4);
    assert_eq!(swipe(&mut bench, &zone(1, "01 00", "0001 0002")), 4);
    order(&mut bench, &zone(2, "40 00", "0000 059F"));
    assert_eq!(swipe(&mut bench, &zone(1, "02 00", "0001 0002")), 11);
    assert_eq!(swipe(&mut bench, "2C 00 01 0304"), 4);
    assert_eq!(swipe(&mut bench, &zone(2, "C0 00", "0000 059F")), 11);
    assert_eq!(swipe(&mut bench, "88 01 0003 0001 1A0101 1A0303 FFFF"), 6);
    assert_eq!(swipe(&mut bench, "88 01 0003 0001 1A0304 1A0304 FFFF"), 11);
}

#[test]
fn a_record_has_the_layout_of_real_ones() {
    let mut bench = controller(Dialect::H);
    order(&mut bench, "83 0014 0441EA4B 0000 01 00");
    order(&mut bench, "82 01");
    bench.card(CARD, 0);
    assert_eq!(
        ask(&mut bench, "25"),
        hex("0B 01 000F08 04 04031A 01 0014 20000000 0441 01 00 EA4B 00000000")
    );
    assert_eq!(bench.ask(&frame(1, "18"))[1], 0x24);
}

#[test]
fn pins_and_anti_passback() {
    let mut bench = controller(Dialect::Ar721e);
    order(&mut bench, "83 0001 0441EA4B 04D2 03 00 03");
    bench.keys("1234");
    for keys in ["1111", "1234"] {
        bench.card(CARD, 0);
        bench.keys(keys);
    }
    assert_eq!(log(&mut bench), [1, 1, 11]);

    order(&mut bench, "83 0001 0441EA4B 0000 81 00 03");
    order(&mut bench, "20 0006 01 C0");
    order(&mut bench, "20 0037 01 80");
    [0, 0, 1, 1].into_iter().for_each(|channel| bench.card(CARD, channel));
    order(&mut bench, "86");
    bench.card(CARD, 1);
    assert_eq!(log(&mut bench), [11, 30, 11, 30, 11]);
}

#[test]
fn a_poll_takes_the_decision_away_for_ten_seconds() {
    let mut bench = controller(Dialect::Ar721e);
    order(&mut bench, "83 0001 0441EA4B 0000 01 00 03");
    assert_eq!(ask(&mut bench, "18"), hex("09 01 20 00 00 50 63 00 00"));
    bench.card(CARD, 1);
    assert_eq!(ask(&mut bench, "18"), hex("09 01 02 00 0441 0000 EA4B 00 00 80"));
    assert_eq!(bench.seen("door relay 1"), [""; 0]);
    ask(&mut bench, "04");
    assert_eq!(bench.seen("door relay 1"), ["on for 7 s"]);

    bench.wait(7000);
    bench.card(CARD, 0);
    bench.wait(2900);
    bench.card(CARD, 0);
    assert_eq!(bench.seen("buzzer"), ["7 beeps: the host gave no verdict", "1 beep: granted"]);
}

#[test]
fn auto_shift_and_open_zones_follow_the_clock() {
    let mut bench = controller(Dialect::Ar721e);
    order(&mut bench, &format!("2A 00 01 40 00 {}", "01E0 0438".repeat(7)));
    // Open on Wednesdays from 08:16 to 08:17, without waiting for a card.
    for change in ["20 0026 04 01F0 01F1", "20 002E 01 10", "20 0016 01 01", "20 0006 01 14"] {
        order(&mut bench, change);
    }
    bench.act(Action::ExitButton(1));
    assert_eq!(ask(&mut bench, "25")[12] >> 5, 1, "off duty between 08:00 and 18:00");
    bench.wait(60_000);
    assert_eq!(bench.seen("door relay 0"), ["on"]);
    bench.wait(120_000);
    assert_eq!(bench.seen("door relay 0"), ["off"]);
}

#[test]
fn a_full_log_drops_its_oldest_and_erasing_takes_ten_seconds() {
    let mut bench = controller(Dialect::E);
    (1..=32_001).for_each(|card| bench.card(card, 0));
    assert_eq!(ask(&mut bench, "25 FFFFFF"), hex("03 01 007D00 000001 000001"));
    assert_eq!(ask(&mut bench, "25")[20..22], [0, 2]);

    let mut bench = controller(Dialect::Ar721e);
    assert_eq!([ask(&mut bench, "85"), ask(&mut bench, "24"), bench.wait(9700)], [[]; 3]);
    assert_eq!(bench.wait(200), hex("7E 05 00 04 01 FA FF"));
}

#[test]
fn a_broadcast_is_obeyed_and_not_answered() {
    let mut bench = controller(Dialect::H);
    assert_eq!(bench.ask(&frame(0xFF, "21 82")), []);
    assert_eq!(ask(&mut bench, "21 00 00"), hex("03 01 74 40 00 50"));
    assert_eq!(ask(&mut bench, "80 02")[..2], [4, 2]);
}

#[test]
fn the_hazards_are_real() {
    let mut bench = controller(Dialect::H);
    ask(&mut bench, "18 00 1E 0B 04 16 01 00 04 19 00");
    assert_eq!(bench.seen("door relay 0"), ["on for 7 s"]);
    bench.ask(&[0x7E, 0xF0]);
    assert_eq!(ask(&mut bench, "24"), []);
    bench.ask(&[0; 257]);
    bench.wait(200);
    assert_eq!(ask(&mut bench, "24")[0], 3);

    let mut bench = controller(Dialect::E);
    let record = "00000000 0441EA4B 00000000 58 00 FFFF 630C1F 00 00 000000";
    order(&mut bench, &format!("83 01 0005 {record}"));
    assert_eq!(ask(&mut bench, "87 0005 01")[2..], hex(record));
    order(&mut bench, "84");
    assert_eq!(ask(&mut bench, "87 0005 01")[6..10], [0xFF; 4]);
    assert_eq!(ask(&mut bench, "20 00 12 02 012C")[..2], [4, 0x12]);
}

#[test]
fn secure_frames_count_and_lock_plain_ones_out() {
    let mut bench = controller(Dialect::E);
    let counter =
        |bytes: Vec<u8>| Decoder::decode_all(&bytes).pop().map(|frame| frame.unwrap().counter().unwrap());
    let secure =
        |code, data, counter| Frame::new(Node::new(1).ok(), code, hex(data)).unwrap().secure(counter);
    assert_eq!(counter(bench.ask(&hex("7F05D13B680F4D636DABD0EC"))), Some(0x5566_7789));
    assert_eq!(counter(bench.ask(&hex("7F04E0A3297240C52C17BB88"))), Some(0x5566_778B));
    assert_eq!(counter(bench.ask(&hex("7F04E0A3297240C52C17BB88"))), None);
    assert_eq!(ask(&mut bench, "24"), [0x0C]);

    assert!(counter(bench.ask(&secure(0x10, "01 0102030405060708", 0x5566_778C).encode())).is_some());
    bench.act(Action::Power(false));
    bench.act(Action::Power(true));
    assert_eq!(bench.ask(&secure(0x10, "00", 5).encode()), []);
    let key = Key::new(&hex("0102030405060708")).unwrap();
    assert_ne!(bench.ask(&secure(0x10, "00", 5).encode_with(&key)), []);
    bench.ask(&secure(0x10, "01 FFFFFFFFFFFFFFFF", 7).encode_with(&key));
    assert_eq!(bench.ask(&hex("FF005AA5 0004 01 18 E6 FF"))[..6], hex("FF005AA5 000A"));
}

#[test]
fn keys_that_are_not_a_number_are_refused_with_the_parse_error_as_the_source() {
    let mut bench = controller(Dialect::H);
    let error = bench.bus.act(bench.now, None, Action::Keys { keys: "12A".into(), channel: 0 }).unwrap_err();
    assert_eq!(error.to_string(), "this keypad takes a number up to 65535");
    assert!(error.source().unwrap().is::<ParseIntError>());
}
