use crate::Bench;
use badgewire_sim::{Action, adel::Reader};

fn text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes)
        .unwrap()
        .replace('\x06', "ACK")
        .replace('\x15', "NAK")
        .replace('\x02', "<")
        .replace('\x03', ">")
}

fn ask(bench: &mut Bench, command: &str) -> String {
    text(bench.ask(format!("\x02{command}\x03").as_bytes()))
}

fn with_ticket(reader: Reader) -> Bench {
    let mut bench = Bench::new(reader);
    bench.act(Action::Ticket { barcode: "0042".into(), second: "77".into() });
    assert_eq!(bench.wait(5000), [], "the shutter is closed");
    assert_eq!(ask(&mut bench, "04C"), "ACK<045400100>");
    assert_eq!(text(bench.wait(400)), "<0056C00042>");
    bench
}

#[test]
fn a_ticket_is_read_unasked_and_reading_switches_off() {
    let mut bench = with_ticket(Reader::new());
    assert_eq!(text(bench.ask(b"\x15")), "<0056C00042>");
    assert_eq!(ask(&mut bench, "03"), "ACK<035300001>");
    assert_eq!(ask(&mut bench, "04C"), "ACK<045430001>");
}

#[test]
fn a_movement_is_acknowledged_at_once_and_answered_when_done() {
    let mut bench = with_ticket(Reader::new());
    assert_eq!(ask(&mut bench, "060E"), "ACK");
    assert_eq!(ask(&mut bench, "03"), "ACK<035313001>");
    assert_eq!(text(bench.wait(100)), "<065600>");
    assert_eq!(ask(&mut bench, "03"), "ACK<035300010>");
    assert_eq!(ask(&mut bench, "060B"), "ACK<065602>");
}

#[test]
fn disabling_during_a_reading_gives_the_reading_first() {
    let mut bench = Bench::new(Reader::new());
    bench.act(Action::Ticket { barcode: "1".into(), second: String::new() });
    ask(&mut bench, "04C");
    assert_eq!(ask(&mut bench, "05") + &text(bench.wait(600)), "ACK<0056C01><055500010>");
}

#[test]
fn a_jam_stays_until_somebody_clears_it() {
    let mut bench = with_ticket(Reader::new());
    bench.act(Action::Jam(true));
    assert_eq!(ask(&mut bench, "060B") + &text(bench.wait(300)), "ACK<065607>");
    assert_eq!(ask(&mut bench, "01") + &text(bench.wait(300)), "ACK<01517>");
    bench.act(Action::Jam(false));
    assert_eq!(ask(&mut bench, "03"), "ACK<035300000>");
}

#[test]
fn settings_last_only_once_stored() {
    let mut bench = with_ticket(Reader::new());
    assert_eq!(ask(&mut bench, "13900"), "ACK<1363900>");
    assert_eq!(ask(&mut bench, "13844"), "ACK<1363900>");
    assert_eq!(ask(&mut bench, "14"), "ACK<14640>");
    assert_eq!(ask(&mut bench, "17050"), "ACK<1767050>");
    assert_eq!(ask(&mut bench, "090101"), "ACK<095900000101>");
    bench.act(Action::Power(false));
    bench.act(Action::Power(true));
    assert_eq!(text(bench.wait(400)), "<00510>");
    assert_eq!(bench.seen("ticket"), ["inside", "returned"]);
    assert_eq!(
        [ask(&mut bench, "13000"), ask(&mut bench, "17000"), ask(&mut bench, "08")],
        ["ACK<1363900>", "ACK<1767100>", "ACK<085800000000>"]
    );
    assert_eq!([ask(&mut bench, "12"), ask(&mut bench, "13000")], ["ACK<12620>", "ACK<1363860>"]);
}

#[test]
fn options_decide_which_commands_exist() {
    let mut plain = with_ticket(Reader::new());
    for command in ["19100", "20", "06c0", "060F", "99", "0", "04X"] {
        assert_eq!(ask(&mut plain, command), "NAK", "{command}");
    }
    assert_eq!(ask(&mut plain, "07AB"), "ACK<07573>");

    let mut full = with_ticket(Reader::new().with_configuration_05().with_contactless());
    assert_eq!(
        [ask(&mut full, "19100"), ask(&mut full, "20"), ask(&mut full, "0757AB")],
        ["ACK<1969100>", "ACK<20800>", "ACK<0757057AB>"]
    );
    assert_eq!(ask(&mut full, "06c0") + &text(full.wait(300)), "ACK<0656c077>");

    let mut dispenser = Bench::new(Reader::new().with_dispenser(1));
    assert_eq!(ask(&mut dispenser, "03"), "ACK<0353000001>");
    assert_eq!(ask(&mut dispenser, "060F") + &text(dispenser.wait(300)), "ACK<065600>");
    assert_eq!(ask(&mut dispenser, "03"), "ACK<0353000010>");
}

#[test]
fn a_parity_error_is_answered_with_nak() {
    let mut bench = Bench::new(Reader::new().with_software_parity());
    assert_eq!(bench.ask(&[0x82, 0x30, 0xB1, 0x03]), [0x06]);
    assert_eq!(bench.ask(&[0x82, 0x30, 0x31, 0x03]), [0x95]);
}
