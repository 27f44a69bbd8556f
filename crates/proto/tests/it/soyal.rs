use crate::{frames, hex};
use badgewire_proto::soyal::Dialect::{Ar721e, E, H};
use badgewire_proto::soyal::*;
use badgewire_proto::{Card, Flow, Noise};
use jiff::civil::date;

fn node() -> Node {
    Node::new(1).unwrap()
}

fn frame(text: &str) -> Frame {
    Decoder::decode_all(&hex(text)).remove(0).unwrap()
}

fn sample_user(zone: u8, doors: u16) -> User {
    let mut user = User::with_card(Card::from(0x0441_EA4B_u32), H);
    (user.pin, user.mode, user.zone, user.doors) = (Pin::new(1234), Mode::CardOrPin, zone, doors);
    user
}

fn check_command(dialect: Dialect, text: &str, command: &Command) {
    assert_eq!(command.encode(node(), dialect).unwrap().encode(), hex(text), "{command:?}");
    assert_eq!(&Command::decode(&frame(text), dialect), command);
}

fn check_reply(dialect: Dialect, request: &Command, text: &str, node: Option<Node>, reply: Reply) {
    let answer = Answer { node, reply };
    assert_eq!(answer.encode(dialect).unwrap().encode(), hex(text), "{answer:?}");
    assert_eq!(Answer::decode(&frame(text), dialect, Some(request)), answer);
}

#[test]
fn the_specifications_commands() {
    let clock = Time::new(date(2006, 5, 4).at(2, 1, 0, 0)).unwrap().with_weekday(3);
    let holidays = (1..=6).map(|day| Holiday::new(12, day).ok()).collect();
    let show = Accept::Show { screen: Screen::Number, card_code: 0, number: 300 };
    for (text, command) in [
        ("7E 04 01 18 E6 FF", Command::Poll),
        ("7E 04 01 04 FA FF", Command::Accept(Accept::Plain)),
        ("7E 09 01 04 A0 00 00 01 2C 77 49", Command::Accept(show)),
        ("7E 04 01 05 FB 01", Command::Refuse(None)),
        ("7E 09 01 09 40 00 00 00 58 EF 91", Command::AskPin { number: 88, expect: None }),
        (
            "7E 0F 01 20 00 80 08 1122334455667788 DE EB",
            Command::WriteMemory { address: 0x80, bytes: hex("1122334455667788") },
        ),
        ("7E 07 01 12 00 80 08 64 FF", Command::ReadMemory { address: 0x80, count: 8 }),
        // Section 2.7 as printed, and then with the port that its checksums leave out.
        ("7E 05 01 21 82 5D 01", Command::Control(Operation::DoorOn, None)),
        ("7E 06 01 21 82 01 5C 01", Command::Control(Operation::DoorOn, Some(1))),
        ("7E 0B 01 23 00 01 02 03 04 05 06 DA 13", Command::SetClock(clock)),
        ("7E 04 01 24 DA FF", Command::ReadClock),
        ("7E 04 01 25 DB 01", Command::ReadLog),
        ("7E 04 01 37 C9 01", Command::DeleteLog),
        ("7E 04 01 2D D3 01", Command::ClearLog),
        ("7E 07 01 81 46 41 43 3B 87", Command::FactoryReset),
        // Section 2.19, with the door group that its length and checksums leave out.
        ("7E 0F 01 83 0001 0441 EA4B 04D2 02 01 03 4E 29", Command::WriteUsers(vec![(1, sample_user(1, 3))])),
        ("7E 07 01 87 00 02 01 7A 05", Command::ReadUsers { first: 2, count: 1 }),
        ("7E 04 01 84 7A FF", Command::Release),
        ("7E 04 01 85 7B 01", Command::EraseUsers(None)),
        ("7E 04 01 86 78 FF", Command::ResetPassback),
        ("7E 12 01 2C 00 06 0C01 0C02 0C03 0C04 0C05 0C06 D3 63", Command::WriteHolidays(0, holidays)),
        ("7E 09 01 88 00 0001 0001 76 01", Command::ReadValidity(1, 1)),
    ] {
        check_command(Ar721e, text, &command);
    }
    let printed = "7E 0E 01 83 0001 0441 EA4B 04D2 02 01 4D 25";
    check_command(H, printed, &Command::WriteUsers(vec![(1, sample_user(1, 0))]));
    assert_eq!(Command::decode(&frame(printed), Ar721e), Command::WriteUsers(vec![(1, sample_user(1, 3))]));
}

/// The specification gives these without checksums, so only code and data are compared.
#[test]
fn commands_given_as_fields() {
    let zone = Zone { days: [Window { start: 8 * 60, end: 15 * 60 }; 7], ..Zone::default() };
    let dates =
        Validity { from: Day::new(date(2026, 1, 2)).unwrap(), until: Day::new(date(2027, 12, 31)).unwrap() };
    let control = |operation| Command::Control(operation, Some(0));
    let lift = Accept::Show { screen: Screen::Lift(0x0105), card_code: 0xEA4B, number: 7 };
    for (text, command) in [
        (format!("2A 01 01 40 00 {}", "01E0 0384".repeat(7)).as_str(), Command::WriteZones(1, vec![zone])),
        ("88 01 0005 0001 1A0102 1B0C1F FFFF", Command::WriteValidity(5, vec![dates])),
        ("04 13 EA4B 0007 05010000", Command::Accept(lift)),
        ("21 00 00", control(Operation::Status)),
        ("21 01 01", Command::Control(Operation::LockKeypad(true), None)),
        ("21 02 0064", Command::Control(Operation::CardInterval(100), None)),
        ("21 80 00", control(Operation::Arm)),
        ("21 81 00", control(Operation::Disarm)),
        ("21 83 00", control(Operation::DoorOff)),
        ("21 84 00", control(Operation::DoorPulse)),
        ("21 85 00", control(Operation::AlarmOn)),
        ("21 86 00", control(Operation::AlarmOff)),
        ("21 87 00", control(Operation::AlarmPulse)),
        ("27 10 02 4869 012C 02", Command::Display { position: 16, text: "Hi".into(), show: Some((300, 2)) }),
        ("30 02 AA55", Command::Bitmap(hex("AA55"))),
        ("31 13", Command::Mifare(0x13, vec![])),
        ("80 02", Command::SetNode(Node::new(2).unwrap())),
        ("81", Command::Restart),
        ("82 04", Command::SetDuty(Duty::LunchOut)),
    ] {
        let frame = command.encode(node(), Ar721e).unwrap();
        assert_eq!([&[frame.code()], frame.data()].concat(), hex(text), "{command:?}");
        assert_eq!(Command::decode(&frame, Ar721e), command);
    }
}

#[test]
fn the_specifications_replies() {
    let one = Some(node());
    check_reply(Ar721e, &Command::DeleteLog, "7E 05 00 04 01 FA FF", one, Reply::Ack(None));
    check_reply(Ar721e, &Command::DeleteLog, "7E 04 00 05 FA FF", None, Reply::Nack(None));
    for (text, failure) in [
        ("7E 04 00 06 F9 FF", Failure::AuthenticationFailed),
        ("7E 04 00 07 F8 FF", Failure::NoTag),
        ("7E 04 00 08 F7 FF", Failure::NotLoggedIn),
        ("7E 04 00 09 F6 FF", Failure::BlockCrc),
        ("7E 04 00 0A F5 FF", Failure::NotAuthenticated),
        ("7E 04 00 0B F4 FF", Failure::LayerRejected),
    ] {
        check_reply(Ar721e, &Command::Mifare(0x13, vec![]), text, None, Reply::Failed(failure));
    }
    let read = Command::ReadMemory { address: 0x80, count: 8 };
    check_reply(
        Ar721e,
        &read,
        "7E 0D 00 02 01 1122334455667788 74 DB",
        one,
        Reply::Memory(hex("1122334455667788")),
    );

    // Section 2.20 as printed, and then with the door group.
    let read = Command::ReadUsers { first: 2, count: 1 };
    check_reply(
        Ar721e,
        &read,
        "7E 0D 00 03 01 0441 EA4B 04D2 02 0B C6 27",
        one,
        Reply::Users(vec![sample_user(11, 0)], H),
    );
    check_reply(
        Ar721e,
        &read,
        "7E 0E 00 03 01 0441 EA4B 04D2 02 0B 03 C5 29",
        one,
        Reply::Users(vec![sample_user(11, 3)], Ar721e),
    );

    // Section 2.9 with all its fields, and then in the only form that fits its checksums.
    let time = Time::new(date(2005, 12, 9).at(13, 22, 10, 0)).unwrap();
    let identity = Identity { firmware: 0x63, door: 0x2701, variant: 1, reader_type: Some(0x26) };
    check_reply(
        Ar721e,
        &Command::ReadClock,
        "7E 11 00 03 01 0A160D06090C05 63 2701 01 26 88 8B",
        one,
        Reply::Clock(time, Some(identity)),
    );
    let short = Answer::decode(&frame("7E0E0003010A160D06090C056327AE89"), Ar721e, Some(&Command::ReadClock));
    assert_eq!(
        short.reply,
        Reply::Clock(time, Some(Identity { door: 0x2700, variant: 0, reader_type: None, ..identity }))
    );
}

fn poll_reply(data: &str) -> Reply {
    Answer::decode(&Frame::new(None, 0x09, hex(data)).unwrap(), Ar721e, Some(&Command::Poll)).reply
}

#[test]
fn the_four_answers_to_a_poll() {
    let Reply::Idle(status, None) = poll_reply("01 20 42 24 10 63 00 00") else { panic!() };
    let set: Vec<_> = status.flags().filter(|flag| flag.1).map(|flag| flag.0).collect();
    assert_eq!(set, [Flag::DoorRelay(0), Flag::DoorOpen(0), Flag::ExitButton(1), Flag::Tamper(1)]);
    assert_eq!(poll_reply("01 01 80 04D2 00 00 00 00"), Reply::Keys { value: Pin::new(1234), mode_8: true });

    let Reply::Card(swipe) = poll_reply("01 02 20 0441 0000 EA4B 4B 00 80") else { panic!() };
    assert_eq!(swipe.card.value(), 0x0441_EA4B);
    assert_eq!(swipe.top, 0x4B);
    assert_eq!(swipe.channel, 1);
    assert_eq!(swipe.duty, Duty::Off);

    let record = "0B 01 000F08 04 04031A 01 0003 00000000 022E 05 00 4404 00000000";
    let Reply::Idle(_, Some(record)) = poll_reply(&format!("01 20 00 00 10 63 {record}")) else { panic!() };
    assert_eq!(record.code(), 11);
    assert_eq!(record.user(), Some(3));
    assert_eq!(record.door(), 5);
    assert_eq!(format!("{} {}", record.time(), record.card().unwrap()), "2026-03-04T08:15:00 0x022E4404");
}

#[test]
fn the_request_tells_a_record_from_three_users() {
    let data = hex("01 000F08 04 04031A 01 4404 00000000 022E 01 00 4404 00000000");
    let frame = Frame::new(None, 3, data).unwrap();
    let after = |request| Answer::decode(&frame, H, Some(&request)).reply;
    let Reply::Record(record) = after(Command::ReadLog) else { panic!("it was not read as a record") };
    assert_eq!(record.code(), 3);
    assert_eq!(record.user(), None);
    assert!(
        matches!(after(Command::ReadUsers { first: 0, count: 3 }), Reply::Users(users, H) if users.len() == 3)
    );
}

#[test]
fn the_e_manuals_secure_and_large_frames() {
    let open = Command::OpenSecure.encode(node(), E).unwrap().secure(0x5566_7788);
    assert_eq!(open.encode(), hex("7F05D13B680F4D636DABD0EC"));
    assert_eq!(frame("7F05D13B680F4D636DABD0EC"), open);
    assert_eq!(Command::Poll.encode(node(), E).unwrap().large().encode(), hex("FF005AA5 0004 01 18 E6 FF"));

    let key = Key::new(&[7; 16]).unwrap();
    let bytes = open.encode_with(&key);
    assert_eq!(Decoder::decode_all(&bytes)[0], Err(Noise::Key));
    let mut decoder = Decoder::new();
    decoder.set_key(key);
    assert_eq!(decoder.pull(&mut &bytes[..], Flow::More).unwrap().frame, Ok(open));
}

#[test]
fn hazards_cannot_be_encoded() {
    let with_clock =
        Command::decode(&Frame::new(Some(node()), 0x18, hex("00 1E 0B 04 16 01 00 04 19 00")).unwrap(), H);
    assert!(matches!(with_clock, Command::PollWithClock { opens_door: true, .. }));
    for (dialect, command) in [
        (H, with_clock),
        (E, Command::Release),
        (E, Command::WriteMemory { address: 0, bytes: vec![1] }),
        (H, Command::WriteValidity(0, vec![Validity::default()])),
        (E, Command::WriteZones(0, vec![])),
        (E, Command::WriteHolidays(0, vec![])),
        (E, Command::WriteUsers(vec![])),
        (E, Command::WriteStartDays(0, vec![])),
        (E, Command::ReadZones(0, 0)),
        (Ar721e, Command::WriteUsers(vec![(5000, User::default())])),
        (Ar721e, Command::SetNode(Node::BROADCAST)),
        (H, Command::Control(Operation::DoorPulse, Some(1))),
    ] {
        assert!(command.encode(node(), dialect).is_err(), "{command:?}");
    }
}

#[test]
fn a_pause_finds_the_frame_behind_a_false_start_and_breaks_no_frame() {
    let ack = hex("7E 05 00 04 01 FA FF");
    let mut decoder = Decoder::new();
    let mut feed = |mut bytes: &[u8], flow| {
        std::iter::from_fn(|| {
            decoder.pull(&mut bytes, flow).map(|piece| piece.frame.map(|frame| frame.code()))
        })
        .collect::<Vec<_>>()
    };
    assert_eq!(feed(&[&[0x7E, 0xF0], &ack[..]].concat(), Flow::More), []);
    assert_eq!(feed(&[], Flow::Quiet), [Err(Noise::CutShort), Ok(4)]);
    assert_eq!(feed(&ack[..4], Flow::Quiet), []);
    assert_eq!(feed(&ack[4..], Flow::Quiet), [Ok(4)]);
}

#[test]
fn a_frame_inside_the_data_of_another_is_data() {
    let outer = Frame::new(None, 3, hex("01 7E 04 00 05 FA FF 00 00")).unwrap();
    assert_eq!(frames::<Frames>(&outer.encode()), [outer]);
}

#[test]
fn pins_are_masked_wherever_they_travel() {
    let (pin, time) = (Pin::new(0x1A2B), Time::new(date(2026, 1, 1).at(0, 0, 0, 0)).unwrap());
    let mut swipe = Swipe::default();
    swipe.typed = pin;
    for &dialect in Dialect::ALL {
        let mut user = User::with_card(7_u32.into(), dialect);
        user.pin = pin;
        let record = Record::new(dialect, node(), Record::WRONG_PIN, time, 1, 1).with_pin(pin);
        let commands = [
            Command::WriteUsers(vec![(1, user)]),
            Command::WriteMemory { address: 0x0D, bytes: hex("001A2B") },
            Command::WriteMemory { address: memory::PINS, bytes: hex("1A2B") },
            Command::AskPin { number: 1, expect: Some((user.card, pin)) },
            Command::SetKey(Key::new(&hex("1A2B1A2B1A2B1A2B")).unwrap()),
            Command::ReadUsers { first: 0, count: 2 },
        ];
        let replies = [
            Reply::Users(vec![user; 2], dialect),
            Reply::Users(vec![user], dialect),
            Reply::Record(record.clone()),
            Reply::Idle(Status::new(dialect, true, |_| false), Some(record)),
            Reply::Keys { value: pin, mode_8: true },
            Reply::PinGiven { user: 1, pin },
            Reply::Card(swipe),
        ];
        let sent = commands.iter().filter_map(|command| command.encode(node(), dialect).ok());
        let answered =
            replies.into_iter().map(|reply| Answer { node: Some(node()), reply }.encode(dialect).unwrap());
        let wire: Vec<Frame> = sent.chain(answered).collect();
        // The listening program may have been given the wrong dialect.
        for &assumed in Dialect::ALL {
            let mut conversation = Conversation::new(assumed);
            for frame in &wire {
                let decoded = conversation.decode(frame);
                let shown = decoded.without_pins.as_ref().unwrap_or(frame);
                assert!(
                    !shown.data().windows(2).any(|pair| pair == [0x1A, 0x2B]),
                    "{dialect} as {assumed}: {decoded:?}"
                );
            }
        }
    }
}
