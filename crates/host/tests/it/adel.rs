use crate::*;
use badgewire_host::adel::Client;
use badgewire_proto::adel::{Destination, Medium, Setting, add_parity};
use badgewire_sim::adel::Reader;

fn ticket(number: u32) -> Action {
    Action::Ticket { barcode: number.to_string().repeat(2), second: String::new() }
}

fn tickets(events: &[Event]) -> Vec<u32> {
    events
        .iter()
        .filter_map(|event| {
            if let Event::Ticket(text) = event {
                Some(
                    text[..text.len() / 2]
                        .parse()
                        .ok()
                        .filter(|n: &u32| n.to_string().repeat(2) == *text)
                        .unwrap_or(0),
                )
            } else {
                None
            }
        })
        .collect()
}

async fn with_ticket_inside() -> Rig {
    let rig = Rig::new(Bus::new([Reader::new()]));
    let mut client = Client::new(rig.line());
    rig.act(ticket(1)).await;
    client.enable_reading(Medium::Barcode).await.unwrap();
    client.next_unsolicited(ms(1000)).await.unwrap().unwrap();
    rig
}

#[tokio::test(start_paused = true)]
async fn each_ticket_is_read_once_and_returned_on_a_bad_line() {
    for seed in 0..10 {
        let mut rig = Rig::new(faulty(
            faulty(Bus::new([Reader::new().with_software_parity()]), seed, &HARMLESS),
            seed,
            &DESTRUCTIVE,
        ));
        for number in 1..=30 {
            rig.act(ticket(number)).await;
        }
        let events =
            during(Listener::adel(rig.line().with_software_parity()).await.unwrap(), wait(200_000)).await;
        assert_eq!(tickets(&events), Vec::from_iter(1..=30), "seed {seed}");
        assert_eq!(rig.seen("ticket").iter().filter(|state| *state == "returned").count(), 30, "seed {seed}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_ticket_left_inside_is_finished_and_a_power_cut_is_survived() {
    let rig = with_ticket_inside().await;
    let scene = async {
        wait(2000).await;
        rig.act(Action::Power(false)).await;
        wait(6000).await;
        rig.act(Action::Power(true)).await;
        rig.act(ticket(2)).await;
        wait(4000).await;
    };
    let events = during(Listener::adel(rig.line()).await.unwrap(), scene).await;
    assert_eq!(tickets(&events), [1, 2]);
    assert_eq!(troubles(&events), [ErrorKind::Silent]);
    assert_eq!(rig.sent.count(1, b"01"), 0, "a reset would have ejected it unread");
}

#[tokio::test(start_paused = true)]
async fn closing_returns_the_ticket_and_leaves_reading_as_it_was() {
    for was_enabled in [false, true] {
        for stop_after in (100..1400).step_by(100) {
            let rig = Rig::new(Bus::new([Reader::new()]));
            if was_enabled {
                Client::new(rig.line()).enable_reading(Medium::Barcode).await.unwrap();
            }
            let scene = async {
                wait(50).await;
                rig.act(ticket(1)).await;
                wait(stop_after).await;
            };
            assert_eq!(troubles(&during(Listener::adel(rig.line()).await.unwrap(), scene).await), []);
            let status = Client::new(rig.line()).status().await.unwrap();
            assert_eq!(status.reading_enabled, was_enabled, "after {stop_after} ms");
            assert!(!status.ticket_inside, "after {stop_after} ms");
        }
    }
}

#[tokio::test(start_paused = true)]
async fn a_jam_is_reported_once_and_the_motor_rests() {
    let mut rig = Rig::new(Bus::new([Reader::new()]));
    let scene = async {
        rig.act(Action::Jam(true)).await;
        rig.act(ticket(1)).await;
        wait(30_000).await;
        rig.act(Action::Jam(false)).await;
        rig.act(ticket(2)).await;
        wait(3000).await;
    };
    let events = during(Listener::adel(rig.line()).await.unwrap(), scene).await;
    assert_eq!(tickets(&events), [2]);
    assert_eq!(troubles(&events), [ErrorKind::Jammed]);
    assert_eq!(rig.seen("motor"), ["taking a ticket in", "taking a ticket in", "ejecting"]);
}

/// An ACK and the answer to 03.
fn status(flags: &str) -> Vec<u8> {
    format!("\x06\x020353{flags}\x03").into_bytes()
}

#[tokio::test(start_paused = true)]
async fn a_movement_is_sent_once_and_only_a_change_of_status_settles_it() {
    use Destination::{Eject, Feed, Swallow};
    let (empty, inside, returned, held) = ("00000", "00001", "00010", "00011");
    for (to, before, after, outcome) in [
        (Swallow, inside, empty, Ok(())),
        (Swallow, inside, inside, Err(ErrorKind::Refused)),
        (Swallow, inside, returned, Err(ErrorKind::Unknown)),
        (Swallow, empty, empty, Err(ErrorKind::Unknown)),
        (Swallow, inside, "", Err(ErrorKind::Unknown)),
        (Eject, inside, returned, Ok(())),
        (Eject, inside, held, Ok(())),
        (Eject, empty, empty, Err(ErrorKind::Unknown)),
        (Feed, empty, inside, Ok(())),
        (Feed, inside, inside, Err(ErrorKind::Refused)),
    ] {
        let (line, sent) = scripted(&[&status(before), b"", &status(after)]);
        let result = Client::new(line).move_ticket(to).await.map_err(|error| error.kind());
        assert_eq!(result, outcome, "{to:?} from {before} to {after}");
        assert_eq!(sent.count(1, b"06"), 1, "{to:?} from {before} to {after}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_ticket_that_the_reader_refuses_to_read_is_still_returned() {
    let inside = status("00001");
    let (line, sent) = scripted(
        &[[&inside[..], b"\x15", b"\x15", b"\x15"].repeat(6), vec![&inside, b"\x06\x02065600\x03"]].concat(),
    );
    let events = during(Listener::adel(line).await.unwrap(), wait(1000)).await;
    assert_eq!(troubles(&events)[0], ErrorKind::Missed);
    assert_eq!(sent.count(1, b"060E"), 1);
}

#[tokio::test(start_paused = true)]
async fn a_ticket_left_in_the_opening_is_one_ticket() {
    // This reader takes in whatever lies in its opening, and its status keeps an old alarm.
    let mut place = "10";
    let (line, sent) = answering(move |request| match request {
        b"\x0204C\x03" => {
            place = "01";
            b"\x06\x02045400110\x03\x020056C07\x03".to_vec()
        }
        b"\x02060E\x03" => {
            place = "10";
            b"\x06\x02065600\x03".to_vec()
        }
        b"\x15" => b"\x020056C07\x03".to_vec(),
        _ => status(&format!("300{place}")),
    });
    let events = during(Listener::adel(line).await.unwrap(), wait(60_000)).await;
    assert_eq!(events[1..], [Event::Ticket("7".into())]);
    assert_eq!(sent.count(1, b"06"), 2);
}

#[tokio::test(start_paused = true)]
async fn a_barcode_that_lost_a_byte_is_not_believed() {
    let (line, _) = scripted(&[b"\x06\x020656C0124\x03", b"\x020656C01234\x03", b"\x020656C01234\x03"]);
    assert_eq!(
        Client::new(line).read(Medium::Barcode, Destination::Stay).await.unwrap().barcode(),
        Some("1234")
    );
}

#[tokio::test(start_paused = true)]
async fn a_nak_brings_the_command_again_and_a_parity_error_brings_a_nak() {
    let (line, sent) = scripted(&[&status("00001"), b"\x15", b"\x06\x0200510\x03\x02065600\x03"]);
    let mut client = Client::new(line);
    assert_eq!(client.move_ticket(Destination::Eject).await, Ok(()));
    assert_eq!(sent.count(1, b"060E"), 2);
    assert!(
        client.next_unsolicited(ms(0)).await.unwrap().is_some(),
        "the power-up between the two steps is kept"
    );

    let good = b"\x020252V1\x03".map(add_parity);
    for at in 0..good.len() {
        let mut bad = good;
        bad[at] ^= 0x80;
        let (line, sent) = scripted(&[&[&[0x06][..], &bad].concat(), &good]);
        assert_eq!(Client::new(line.with_software_parity()).version().await.unwrap(), "V1");
        assert_eq!(sent.take(), [b"\x0202\x03".to_vec(), vec![0x15]], "byte {at}");
    }
}

#[tokio::test(start_paused = true)]
async fn the_repeat_of_an_old_answer_does_not_pass_for_a_movement() {
    // Noise while the motor runs makes the client send a NAK, and the reader then repeats its previous
    // answer.
    let read = b"\x020656C01\x03";
    let (line, _) = scripted(&[&[b"\x06", &read[..]].concat(), read, b"\x06\x81", read, &status("00001")]);
    let mut client = Client::new(line);
    client.read(Medium::Barcode, Destination::Stay).await.unwrap();
    assert_eq!(
        client.read(Medium::Nothing, Destination::Swallow).await.unwrap_err().kind(),
        ErrorKind::Unknown
    );
}

#[tokio::test(start_paused = true)]
async fn a_setting_that_comes_back_unchanged_is_refused() {
    let error =
        Client::new(scripted(&[b"\x06\x021363860\x03"]).0).set(Setting::TicketLength, 900).await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Refused);
    assert!(error.to_string().contains("86 mm"));
}
