use badgewire_proto::epso::{Command, Decoder, Entry, Frame, Hold, Id, Leds, Output, Pin, Reply, Wanted};
use badgewire_proto::{Card, Noise};
use std::time::Duration;

fn wire(head: &str, data: &str, checksum: char) -> Vec<u8> {
    format!("\x01{head}\x02{data}\x03{checksum}").into_bytes()
}

fn id(id: u32) -> Id {
    Id::new(id).unwrap()
}

#[test]
fn the_specifications_examples() {
    let command = |n, command| Frame::Command(id(n), command);
    let reply = |n, reply| Frame::Reply(id(n), reply);
    let hold = Hold::pulse(Duration::from_millis(1500)).unwrap();
    let card = Entry::Card { card: Card::from(0x12_3456_u32), external: false };
    let pin = Entry::Pin(Pin::new("1234").unwrap());
    for (bytes, frame) in [
        (wire("S12A1", "42", '&'), command(12, Command::Poll(Wanted::Card, 42))),
        (wire("s12A1", "", ' '), reply(12, Reply::Entry(Wanted::Card, None))),
        (wire("s12A1", "R0000000000123456", 'u'), reply(12, Reply::Entry(Wanted::Card, Some(card)))),
        (wire("S02A2", "30", '!'), command(2, Command::Poll(Wanted::Pin, 30))),
        (wire("s02A2", "", '"'), reply(2, Reply::Entry(Wanted::Pin, None))),
        (wire("s02A2", "1234", '&'), reply(2, Reply::Entry(Wanted::Pin, Some(pin)))),
        // The specification prints these two with the checksum "(".
        (wire("S08B0", "", ')'), command(8, Command::Off(Output::Buzzer))),
        (wire("s08B0", "", ')'), reply(8, Reply::Off(Output::Buzzer))),
        (wire("S07B1", "12", '$'), command(7, Command::On(Output::Buzzer, hold))),
        (wire("s07B1", "12", '$'), reply(7, Reply::On(Output::Buzzer, hold))),
        (wire("S08C0", "", '('), command(8, Command::Off(Output::One))),
        (wire("s08C0", "", '('), reply(8, Reply::Off(Output::One))),
        (wire("S07C1", "12", '%'), command(7, Command::On(Output::One, hold))),
        (wire("s07C1", "12", '%'), reply(7, Reply::On(Output::One, hold))),
        (wire("S08D0", "", '/'), command(8, Command::Off(Output::Two))),
        (wire("s08D0", "", '/'), reply(8, Reply::Off(Output::Two))),
        (wire("S07D1", "12", '"'), command(7, Command::On(Output::Two, hold))),
        (wire("s07D1", "12", '"'), reply(7, Reply::On(Output::Two, hold))),
        (wire("S07E0", "", '!'), command(7, Command::PrimaryIo)),
        (
            wire("s07E0", "25", '&'),
            reply(7, Reply::PrimaryIo { inputs: [true, false], outputs: [true, false, true] }),
        ),
        (wire("S07E1", "", ' '), command(7, Command::Version)),
        // The specification prints this one with the checksum "x".
        (wire("s07E1", "11", ' '), reply(7, Reply::Version("11".into()))),
    ] {
        assert_eq!(frame.encode(), bytes, "{frame:?}");
        assert_eq!(Decoder::decode_all(&bytes), [Ok(frame)]);
    }
}

/// The specification gives these as text only; the checksums follow from its rule.
#[test]
fn commands_with_no_printed_checksum() {
    let command = |command| Frame::Command(id(7), command);
    let reply = |reply| Frame::Reply(id(7), reply);
    let red_and_orange = Leds { system: true, armed: true, ..Leds::default() };
    let greens = Leds { open: true, disarmed: true, ..Leds::default() };
    let outside = Entry::Card { card: Card::from(0x3E_A88F_u32), external: true };
    for (head, data, frame) in [
        ("S07A3", "1", command(Command::Poll(Wanted::Either, 1))),
        ("s07A3", "T00000000003EA88F", reply(Reply::Entry(Wanted::Either, Some(outside)))),
        ("s07A3", "FFFFFF", reply(Reply::Entry(Wanted::Either, Some(Entry::Pin(Pin::new("").unwrap()))))),
        ("S07D4", "", command(Command::Off(Output::Three))),
        ("S07D5", "255", command(Command::On(Output::Three, Hold::LATCHED))),
        ("S07E3", "02", command(Command::SetId(id(2)))),
        ("s02E3", "02", Frame::Reply(id(2), Reply::IdSet(id(2)))),
        ("S07E8", "5", command(Command::Leds(Some(red_and_orange)))),
        ("s07E8", "10", reply(Reply::Leds(Some(greens)))),
        ("S07E8", "16", command(Command::Leds(None))),
        ("S07E9", "", command(Command::SecondaryIo)),
        ("s07E9", "10", reply(Reply::SecondaryIo { input: true, output: false })),
    ] {
        let sum = wire(head, data, '\0').iter().fold(0, |sum, b| sum ^ b) | 0x20;
        let bytes = wire(head, data, sum.into());
        assert_eq!(frame.encode(), bytes, "{frame:?}");
        assert_eq!(Decoder::decode_all(&bytes), [Ok(frame)]);
    }
}

#[test]
fn damage_that_the_checksum_cannot_see_is_caught() {
    let good = wire("s12A1", "R0000000000123456", 'u');
    for at in 0..good.len() {
        let mut bytes = good.clone();
        bytes[at] ^= 0x20;
        assert!(Decoder::decode_all(&bytes).iter().all(Result::is_err), "byte {at}");
    }
}

#[test]
fn synchronisation_bytes_are_padding() {
    let pieces = Decoder::decode_all(&[&[6, 6][..], &wire("s12A1", "", ' ')].concat());
    assert_eq!(pieces, [Err(Noise::Padding), Ok(Frame::Reply(id(12), Reply::Entry(Wanted::Card, None)))]);
}

#[test]
fn a_pulse_never_latches_and_is_never_zero() {
    let time = |ms| Hold::pulse(Duration::from_millis(ms)).map(|hold| hold.time().unwrap().as_millis());
    assert_eq!(time(0), Ok(125));
    assert_eq!(time(3000), Ok(3000));
    assert_eq!(time(31_750), Ok(31_750));
    assert!(time(31_751).unwrap_err().to_string().contains("0.125 s to 31.75 s"));
}
