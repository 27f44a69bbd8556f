use badgewire_proto::Noise;
use badgewire_proto::adel::*;

fn check(text: &str, frame: Frame) {
    let bytes = format!("\x02{}\x03", text.replace(' ', "")).into_bytes();
    assert_eq!(frame.encode().as_ref(), Ok(&bytes), "{frame:?}");
    assert_eq!(Decoder::decode_all(&bytes), [Ok(frame)]);
}

#[test]
fn the_reset_example_of_section_2() {
    assert_eq!(Command::Reset.encode().unwrap(), [0x02, 0x30, 0x31, 0x03]);
    // Section 3 spells the answer without the alarm character that 4.1 requires.
    assert_eq!(
        Decoder::decode_all(&[0x02, 0x30, 0x31, 0x35, 0x31, 0x03]),
        [Ok(Frame::Reply(Reply::Reset(Alarm::None)))]
    );
}

#[test]
fn every_command_of_section_4() {
    for (text, command) in [
        ("01", Command::Reset),
        ("02", Command::Version),
        ("03", Command::Status),
        ("04 C", Command::EnableReading(Medium::Barcode)),
        ("04 M", Command::EnableReading(Medium::Contactless)),
        ("05", Command::DisableReading),
        ("06 0 E", Command::Read(Medium::Nothing, Destination::Eject)),
        ("06 c e", Command::Read(Medium::SecondBarcode, Destination::PartlyEject)),
        ("06 C B", Command::Read(Medium::Barcode, Destination::Swallow)),
        ("06 M F", Command::Read(Medium::Contactless, Destination::Feed)),
        ("06 C 0", Command::Read(Medium::Barcode, Destination::Stay)),
        ("07 abc", Command::Contactless("abc".into())),
        ("08", Command::Io),
        ("09 1 0 0 1", Command::SetOutputs([true, false, false, true])),
        ("10 600", Command::Set(Setting::ReadingPosition, 600)),
        ("11", Command::Store(Setting::ReadingPosition)),
        ("12", Command::RestoreDefaults),
        ("13 845", Command::Set(Setting::TicketLength, 845)),
        ("14", Command::Store(Setting::TicketLength)),
        ("15 02000", Command::Set(Setting::LaserPosition, 2000)),
        ("16", Command::Store(Setting::LaserPosition)),
        ("17 040", Command::Set(Setting::BarcodeHeight, 40)),
        ("18", Command::Store(Setting::BarcodeHeight)),
        ("19 690", Command::Set(Setting::SecondPosition, 690)),
        ("20", Command::Store(Setting::SecondPosition)),
    ] {
        check(text, Frame::Command(command));
    }
}

#[test]
fn every_answer_of_section_4() {
    let status = Status {
        alarm: Alarm::Jammed,
        operation: Operation::Reading,
        reading_enabled: true,
        ticket_at_front: false,
        ticket_inside: true,
        dispenser_has_cards: None,
    };
    let read = Reading { medium: Medium::Barcode, alarm: Alarm::None, text: "0123456789".into() };
    let io = Io { inputs: [true, false, false, false], outputs: [false, false, true, true] };
    for (text, reply) in [
        ("00 51 0", Reply::PowerUp(Alarm::None)),
        ("00 56 C 0 0123456789", Reply::Inserted(read)),
        ("01 51 7", Reply::Reset(Alarm::Jammed)),
        ("02 52 V1.10", Reply::Version("V1.10".into())),
        ("03 53 7 2 1 0 1", Reply::Status(status)),
        ("03 53 7 2 1 0 1 1", Reply::Status(Status { dispenser_has_cards: Some(true), ..status })),
        ("04 54 7 2 1 0 1", Reply::Enabled(status)),
        ("05 55 7 2 1 0 1", Reply::Disabled(status)),
        (
            "06 56 0 2",
            Reply::Read(Reading { medium: Medium::Nothing, alarm: Alarm::NoTicket, text: String::new() }),
        ),
        ("07 57 0 ok", Reply::Contactless(Ok("ok".into()))),
        ("07 57 3", Reply::Contactless(Err(ContactlessError::Absent))),
        ("08 58 1000 0011", Reply::Io(io)),
        ("09 59 1000 0011", Reply::OutputsSet(io)),
        ("10 60 125", Reply::Set(Setting::ReadingPosition, 125)),
        ("11 61 0", Reply::Stored(Setting::ReadingPosition, true)),
        ("12 62 E", Reply::DefaultsRestored(false)),
        ("13 63 860", Reply::Set(Setting::TicketLength, 860)),
        ("14 64 E", Reply::Stored(Setting::TicketLength, false)),
        ("15 65 00750", Reply::Set(Setting::LaserPosition, 750)),
        ("16 66 0", Reply::Stored(Setting::LaserPosition, true)),
        ("17 67 100", Reply::Set(Setting::BarcodeHeight, 100)),
        ("18 68 0", Reply::Stored(Setting::BarcodeHeight, true)),
        ("19 69 300", Reply::Set(Setting::SecondPosition, 300)),
        ("20 80 0", Reply::Stored(Setting::SecondPosition, true)),
    ] {
        check(text, Frame::Reply(reply));
    }
    assert_eq!(
        Decoder::decode_all(b"\x0220700\x03"),
        [Ok(Frame::Reply(Reply::Stored(Setting::SecondPosition, true)))]
    );
}

#[test]
fn parity_catches_every_flipped_bit() {
    // "0" is 30h with two ones, and "1" is 31h with three.
    assert_eq!(b"\x0201\x03".map(add_parity), [0x82, 0x30, 0xB1, 0x03]);
    let sent = b"\x020056C0123\x03".map(add_parity);
    for bit in 0..sent.len() * 8 {
        let mut bytes = sent;
        bytes[bit / 8] ^= 1 << (bit % 8);
        assert!(Decoder::decode_all(&bytes.map(check_parity)).iter().all(Result::is_err), "bit {bit}");
    }
    assert_eq!(Decoder::decode_all(b"\x020056C0\xB1\x03"), [Err(Noise::Parity)]);
}

#[test]
fn a_strangers_text_is_bounded_and_cannot_end_a_frame() {
    assert!(Command::Contactless("a\x03\x0201".into()).encode().is_err());
    assert!(Command::Contactless("x".repeat(MAX_TEXT)).encode().is_err());
    let endless = [b"\x020056C0".as_slice(), &[b'9'; 9000]].concat();
    assert!(Decoder::decode_all(&endless).iter().all(|piece| piece == &Err(Noise::Length)));
}
