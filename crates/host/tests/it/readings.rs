//! Devices that read their vendor's text differently from our emulators. Every byte here is written out
//! from the specifications and the notes on them, and none comes from our encoders.

use crate::soyal::node;
use crate::*;
use badgewire_host::soyal::Client;
use badgewire_host::{adel, scan};
use badgewire_proto::adel::Destination;
use badgewire_proto::soyal::Dialect::{Ar721e, E, H};
use badgewire_proto::soyal::{Day, Flag, Operation, Reply, User, Validity, Zone};

/// Section 1.3: 7Eh, the length, the body, and then XOR and SUM.
fn frame(body: &str) -> Vec<u8> {
    let body: Vec<u8> = body.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect();
    let xor = body.iter().fold(0xFF, |xor, byte| xor ^ byte);
    let sum = body.iter().fold(xor, |sum, byte| sum.wrapping_add(*byte));
    [&[0x7E, body.len() as u8 + 2], &body[..], &[xor, sum]].concat()
}

const ACK: &str = "00 04 01";
const NACK: &str = "00 05";
const CLOCK: &str = "00 03 01 0A 16 0D 06 09 0C 05 63 00 01 00 26";
const CLOCK_OF_H: &str = "00 03 01 0A 16 0D 06 09 0C 05 74 00 01 00 34";
const CLOCK_OF_E: &str = "00 03 01 0A 16 0D 06 09 0C 05 43 00 01 00 C1";
const USER_OF_8: &str = "00 03 01 04 41 EA 4B 04 D2 02 01";
const USER_OF_9: &str = "00 03 01 04 41 EA 4B 04 D2 02 01 03";
const RECORD: &str = "0B 01 0A 16 0D 06 09 0C 05 01 00 01 00 00 00 00 04 41 01 00 EA 4B 00 00 00 00";

/// A controller that answers from a list of requests and replies. It uses the first entry that matches the
/// start of the request, from the command code on. It ignores all other requests.
fn controller(replies: &[(&str, &str)]) -> (Line, Sent) {
    let start = |request: &str| frame(request)[2..].split_last_chunk::<2>().unwrap().0.to_vec();
    let replies: Vec<_> =
        replies.iter().map(|(request, reply)| (start(request), reply.to_string())).collect();
    answering(move |request| {
        let found = replies.iter().find(|(start, _)| request[3..].starts_with(start));
        found.filter(|found| !found.1.is_empty()).map_or(Vec::new(), |found| frame(&found.1))
    })
}

fn kind<T>(result: Result<T, badgewire_host::Error>) -> Result<T, ErrorKind> {
    result.map_err(|error| error.kind())
}

#[tokio::test(start_paused = true)]
async fn a_status_and_an_unlock_work_when_the_oldest_record_is_appended() {
    for code in ["09", "03"] {
        let (line, sent) = controller(&[("21", &format!("00 {code} 01 20 40 00 00 63 {RECORD}"))]);
        let mut client = Client::new(line, Ar721e);
        assert_eq!(client.status(node(1)).await.unwrap().get(Flag::DoorRelay(0)), Some(true));
        assert_eq!(client.unlock(node(1), 0).await, Ok(()));
        assert_eq!(sent.take(), [frame("01 21 00 00"), frame("01 21 84 00")]);
    }
}

#[tokio::test(start_paused = true)]
async fn a_card_in_the_answer_to_21h_is_kept_for_its_verdict() {
    let mut client =
        Client::new(controller(&[("21", "00 09 01 02 00 04 41 00 00 EA 4B 00 00 00")]).0, Ar721e);
    assert_eq!(client.unlock(node(1), 0).await, Ok(()));
    assert!(
        matches!(client.take_late()[..], [(_, Reply::Card(swipe))] if swipe.card == 0x0441_EA4B_u32.into())
    );
}

#[tokio::test(start_paused = true)]
async fn dates_are_read_in_every_printed_form_and_else_count_as_refused() {
    let day = |year, month, day| Day::new(jiff::civil::date(year, month, day)).unwrap();
    let dates = Ok(vec![Validity { from: day(2026, 3, 1), until: day(2027, 12, 31) }]);
    for (reply, expected) in [
        ("00 1A 03 01 1B 0C 1F FF FF", dates.clone()),
        ("00 01 1A 03 01 1B 0C 1F FF FF", dates.clone()),
        ("00 03 1A 03 01 1B 0C 1F FF FF", dates.clone()),
        ("00 03 01 1A 03 01 1B 0C 1F FF FF", dates),
        (ACK, Err(ErrorKind::Refused)),
        (NACK, Err(ErrorKind::Refused)),
        ("00 03 01 1A 03", Err(ErrorKind::Refused)),
        ("", Err(ErrorKind::Refused)),
    ] {
        let (line, _) =
            controller(&[("24", CLOCK), ("87", USER_OF_9), ("88 00 00 01 00 01", reply), ("83", ACK)]);
        let mut client = Client::new(line, Ar721e);
        assert_eq!(kind(client.validity(node(1), 1..2).await), expected, "{reply}");
        assert_eq!(client.write_users(node(1), &[(1, User::default())]).await, Ok(()), "{reply}");
    }
}

#[tokio::test(start_paused = true)]
async fn no_limit_is_written_as_real_dates() {
    let (line, sent) = controller(&[("24", CLOCK), ("87", USER_OF_9), ("88", ACK)]);
    Client::new(line, Ar721e).write_validity(node(1), 1, &[Validity::default()]).await.unwrap();
    assert_eq!(sent.take().pop(), Some(frame("01 88 01 00 01 00 01 00 01 01 63 0C 1F FF FF")));
}

#[tokio::test(start_paused = true)]
async fn an_ar_721e_with_the_eight_byte_users_of_its_examples_is_written_to() {
    let status = "00 09 01 20 00 00 00 63 00 00";
    let (line, sent) = controller(&[("24", CLOCK), ("87", USER_OF_8), ("21", status), ("83", ACK)]);
    let mut client = Client::new(line, Ar721e);
    let mut user = client.users(node(1), 1..2).await.unwrap()[0];
    client.write_users(node(1), &[(1, user)]).await.unwrap();
    // The whole frame of section 2.19, with its printed checksums.
    let printed =
        [0x7E, 0x0E, 0x01, 0x83, 0x00, 0x01, 0x04, 0x41, 0xEA, 0x4B, 0x04, 0xD2, 0x02, 0x01, 0x4D, 0x25];
    assert_eq!(sent.take().pop().unwrap(), printed);
    user.doors = 0b01;
    assert_eq!(kind(client.write_users(node(1), &[(1, user)]).await), Err(ErrorKind::Refused));
    assert_eq!(sent.count(3, &[0x83]), 0, "one door must not become two");
    client.use_dialect(H, None);
    assert_eq!(client.write_users(node(1), &[(1, user)]).await, Ok(()), "it can be used as h too");
}

#[tokio::test(start_paused = true)]
async fn a_refused_form_of_a_command_is_followed_by_the_other() {
    let (line, sent) = answering(|request| match (request[3], request.len()) {
        (0x24, _) => frame(CLOCK),
        (0x87, _) => frame(USER_OF_9),
        (0x2A, 40) => frame(ACK),
        (0x21, 7) => frame("00 09 01 20 00 00 00 63 00 00"),
        _ => frame(NACK),
    });
    let mut client = Client::new(line, Ar721e);
    for _ in 0..2 {
        client.write_zone(node(1), 1, Zone::default()).await.unwrap();
        client.status(node(1)).await.unwrap();
    }
    assert_eq!(Vec::from_iter(sent.take()[2..].iter().map(Vec::len)), [38, 40, 8, 7, 40, 7]);
}

#[tokio::test(start_paused = true)]
async fn nothing_is_written_past_the_end_of_a_small_h_controller() {
    for beyond in [NACK, ""] {
        let replies = [("24", CLOCK_OF_H), ("87 00", USER_OF_8), ("87", beyond), ("83", ACK), ("2A", ACK)];
        let (line, sent) = controller(&replies);
        let mut client = Client::new(line, H);
        assert_eq!(client.capacity(node(1)).await, Ok(1024));
        assert_eq!(
            kind(client.write_users(node(1), &[(1024, User::default())]).await),
            Err(ErrorKind::Refused)
        );
        assert_eq!(kind(client.write_zone(node(1), 11, Zone::default()).await), Err(ErrorKind::Refused));
        assert!(sent.take().iter().all(|frame| ![0x83, 0x2A].contains(&frame[3])));
        assert_eq!(client.write_zone(node(1), 10, Zone::default()).await, Ok(()));
    }
}

#[tokio::test(start_paused = true)]
async fn the_e_series_has_its_own_reset_keypad_lock_armed_bits_and_long_pins() {
    let (line, sent) = controller(&[
        ("24", CLOCK_OF_E),
        ("26", ACK),
        // Firmware, inputs, relays, the options of two ports, 00, armed, 00.
        ("21", "00 03 01 43 05 FF 00 00 00 02 00"),
        // PIN 12345678 is 00BC614Eh. Its low half is in Data 5 and 6, and its keys follow.
        ("18", "00 09 01 03 00 00 07 02 C8 61 4E 01 02 03 04 05 06 07 08 0B"),
    ]);
    let mut client = Client::new(line, E);
    let status = client.status(node(1)).await.unwrap();
    assert_eq!([0, 1].map(|door| status.get(Flag::Armed(door))), [Some(false), Some(true)]);
    assert!(
        matches!(client.poll(node(1)).await, Ok(Reply::PinGiven { user: 7, pin }) if pin.number() == 12_345_678)
    );
    client.control(node(1), Operation::LockKeypad(true), 0).await.unwrap();
    assert_eq!(sent.take().pop(), Some(frame("01 26 80")));
    client.factory_reset(node(1)).await.unwrap();
    assert_eq!(sent.take().pop(), Some(frame("01 A6 FE 08")));

    // An ACK has inputs and relays, and no source gives it armed bits.
    let (line, _) = controller(&[("21", "00 04 01 C1 43 05 FF 00 00 00 00 03 00")]);
    assert_eq!(Client::new(line, E).status(node(1)).await.unwrap().get(Flag::Armed(0)), None);
}

#[tokio::test(start_paused = true)]
async fn a_relay_time_of_0_is_read_from_where_section_3_5_has_it() {
    let replies =
        [("24", CLOCK), ("87", USER_OF_9), ("12 00 08 01", "00 02 01 05"), ("12 00 12 02", "00 02 01 00 00")];
    let settings = Client::new(controller(&replies).0, Ar721e).door_settings(node(1), 0).await.unwrap();
    assert_eq!(settings.number, 5);
    assert_eq!(settings.relay_time, ms(0));
}

#[tokio::test(start_paused = true)]
async fn a_controller_that_is_slow_to_listen_misses_no_unlock_and_a_gap_can_be_set() {
    for (deaf_time, gap) in [(ms(5), None), (ms(40), Some(ms(50)))] {
        let mut deaf_until = tokio::time::Instant::now();
        let (line, sent) = answering(move |_| {
            let now = tokio::time::Instant::now();
            if now < deaf_until {
                return Vec::new();
            }
            deaf_until = now + deaf_time;
            frame("00 09 01 20 00 00 00 63 00 00")
        });
        let mut client = Client::new(gap.into_iter().fold(line, Line::with_gap), Ar721e);
        for _ in 0..10 {
            client.status(node(1)).await.unwrap();
            client.unlock(node(1), 0).await.unwrap();
        }
        assert_eq!(sent.count(3, &[0x21, 0x84]), 10);
    }
}

#[tokio::test(start_paused = true)]
async fn a_swallow_with_alarm_1_and_no_operation_is_one_movement() {
    // The reader either says at once that it is at work, or says nothing until it is done.
    for first_answer in [&b"\x06\x02065601\x03"[..], b"\x06"] {
        let mut moved_at = None;
        let (line, sent) = answering(move |request| match (&request[1..3], moved_at) {
            (b"06", _) => {
                moved_at = Some(tokio::time::Instant::now());
                first_answer.into()
            }
            (_, None) => b"\x06\x02035300001\x03".into(),
            (_, Some(at)) if at.elapsed() < ms(6000) => b"\x06\x02035310001\x03".into(),
            _ => b"\x06\x02035300000\x03".into(),
        });
        assert_eq!(adel::Client::new(line).move_ticket(Destination::Swallow).await, Ok(()));
        assert_eq!(sent.count(1, b"06"), 1);
    }
}

#[tokio::test(start_paused = true)]
async fn a_scan_of_a_line_that_only_echoes_says_so() {
    for protocol in [
        None,
        Some(scan::Protocol::Soyal),
        Some(scan::Protocol::Epso),
        Some(scan::Protocol::Adel),
        Some(scan::Protocol::Mtr),
    ] {
        let error =
            scan::scan(answering(<[u8]>::to_vec).0, protocol, Some(&[1]), &mut |_| {}).await.unwrap_err();
        assert_eq!(error.to_string(), "the scan hears its own echo on script, and no device", "{protocol:?}");
    }
}
