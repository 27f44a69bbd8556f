use crate::Bench;
use badgewire_proto::epso::Id;
use badgewire_sim::{Action, epso::Reader};

fn reader(id: u32) -> Bench {
    Bench::new(Reader::new(Id::new(id).unwrap()))
}

/// Sends `head` and `data`, and gives the reply's head and data.
fn ask(bench: &mut Bench, head: &str, data: &str) -> String {
    let mut bytes = format!("\x01{head}\x02{data}\x03").into_bytes();
    bytes.push(bytes.iter().fold(0, |sum, b| sum ^ b) | 0x20);
    let reply = String::from_utf8(bench.ask(&bytes)).unwrap();
    reply.get(1..reply.len().saturating_sub(2)).unwrap_or_default().replace('\x02', " ")
}

#[test]
fn a_card_is_sent_once_and_kept_for_two_seconds() {
    let (mut bench, poll) = (reader(12), b"\x01S12A1\x0242\x03&");
    bench.card(0x12_3456, 0);
    bench.wait(1950);
    assert_eq!(bench.ask(poll), b"\x01s12A1\x02R0000000000123456\x03u");
    assert_eq!(bench.ask(poll), b"\x01s12A1\x02\x03 ");
    bench.card(0x12_3456, 0);
    bench.wait(2000);
    assert_eq!(bench.ask(poll), b"\x01s12A1\x02\x03 ");
}

#[test]
fn each_poll_takes_only_its_own_kind() {
    let mut bench = reader(2);
    bench.keys("1234");
    bench.card(0xAB, 1);
    assert_eq!(ask(&mut bench, "S02A1", "1"), "s02A1 T00000000000000AB");
    assert_eq!(bench.ask(b"\x01S02A2\x0230\x03!"), b"\x01s02A2\x021234\x03&");
    for (keys, sent) in [("", "FFFFFF"), ("12345678", "123456"), ("1234567890", "903456")] {
        bench.keys(keys);
        assert_eq!(ask(&mut bench, "S02A3", "1"), format!("s02A3 {sent}"));
    }
}

#[test]
fn outputs_time_themselves_and_255_latches() {
    let mut bench = reader(7);
    bench.act(Action::Input(1, true));
    assert_eq!(bench.ask(b"\x01S07B1\x0212\x03$"), b"\x01s07B1\x0212\x03$");
    assert_eq!(ask(&mut bench, "S07D1", "255"), "s07D1 255");
    assert_eq!(ask(&mut bench, "S07C1", "0"), "");
    bench.wait(1150);
    assert_eq!(bench.ask(b"\x01S07E0\x02\x03!"), b"\x01s07E0\x0225\x03&");
    assert_eq!(bench.seen("buzzer"), ["on for 1.5 s", "off"]);
    bench.wait(600_000);
    assert_eq!(ask(&mut bench, "S07E0", ""), "s07E0 24");
    assert_eq!(ask(&mut bench, "S07D5", "8"), "s07D5 8");
    assert_eq!(ask(&mut bench, "S07E9", ""), "s07E9 01");
    bench.act(Action::Power(false));
    bench.act(Action::Power(true));
    assert_eq!(ask(&mut bench, "S07E0", ""), "s07E0 20");
}

#[test]
fn a_new_id_answers_and_the_old_one_does_not() {
    let mut bench = reader(7);
    assert_eq!(ask(&mut bench, "S07E3", "02"), "s02E3 02");
    assert_eq!(ask(&mut bench, "S07E1", ""), "");
    assert_eq!(ask(&mut bench, "S02E1", ""), "s02E1 11");
}
