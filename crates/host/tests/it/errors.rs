//! Errors keep the error that caused them.

use crate::soyal::{bus, node};
use crate::*;
use badgewire_host::{Error, Port, adel, epso, soyal};
use badgewire_proto::Invalid;
use badgewire_proto::adel::ContactlessError;
use badgewire_proto::epso::Id;
use badgewire_proto::soyal::{Dialect, Failure};
use badgewire_sim::{Device, Variant};
use std::io;
use std::num::{IntErrorKind, ParseIntError};
use std::panic::{RefUnwindSafe, UnwindSafe};

fn source<T: std::error::Error + 'static>(error: &impl std::error::Error) -> &T {
    error.source().expect("it has no source").downcast_ref().expect("its source has another type")
}

async fn error_on(line: Line) -> Error {
    epso::Client::new(line).version(Id::new(1).unwrap()).await.unwrap_err()
}

fn first_trouble(events: Vec<Event>, kind: ErrorKind) -> Error {
    let is_wanted = |event| match event {
        Event::Trouble(error) if error.kind() == kind => Some(error),
        _ => None,
    };
    events.into_iter().find_map(is_wanted).unwrap()
}

#[cfg(unix)]
#[tokio::test]
async fn a_missing_port_keeps_the_error_of_the_system() {
    let folder = tempfile::tempdir().unwrap();
    let error = error_on(Line::new(Port::Serial(folder.path().join("port")))).await;
    assert_eq!(error.kind(), ErrorKind::Missing);
    assert_eq!(source::<io::Error>(&error).kind(), io::ErrorKind::NotFound);
}

#[tokio::test]
async fn a_refused_connection_keeps_the_error_of_the_system() {
    // The socket reserves the port, but does not listen on it.
    let socket = tokio::net::TcpSocket::new_v4().unwrap();
    socket.bind("127.0.0.1:0".parse().unwrap()).unwrap();
    let error = error_on(Line::new(Port::Tcp(socket.local_addr().unwrap().to_string()))).await;
    assert_eq!(error.kind(), ErrorKind::Missing);
    assert_eq!(error.to_string().rsplit_once(": ").unwrap().1, source::<io::Error>(&error).to_string());
}

#[tokio::test(start_paused = true)]
async fn a_lost_line_keeps_its_source_when_cloned_and_ignores_it_when_compared() {
    let line =
        |kind| Line::over("line", move || Err::<tokio::io::DuplexStream, _>(io::Error::new(kind, "gone")));
    let error = error_on(line(io::ErrorKind::BrokenPipe)).await;
    assert_eq!(error.to_string(), "lost line: gone");
    assert_eq!(source::<io::Error>(&error.clone()).kind(), io::ErrorKind::BrokenPipe);
    assert_eq!(error, error_on(line(io::ErrorKind::TimedOut)).await);
}

#[test]
fn a_bad_port_number_leads_back_to_the_parse_error() {
    let error = Error::from("tcp://server:65536".parse::<Port>().unwrap_err());
    assert_eq!(source::<ParseIntError>(source::<Invalid>(&error)).kind(), &IntErrorKind::PosOverflow);
}

#[tokio::test(start_paused = true)]
async fn an_unknown_outcome_keeps_the_silence_behind_it() {
    let error = soyal::Client::new(scripted(&[]).0, Dialect::H).unlock(node(1), 0).await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unknown);
    assert_eq!(source::<Error>(&error).kind(), ErrorKind::Silent);
    assert!(std::error::Error::source(source::<Error>(&error)).is_none());
}

#[tokio::test(start_paused = true)]
async fn a_refusal_keeps_the_failure_that_the_device_reported() {
    let rig = Rig::new(bus(Dialect::H, 1));
    let error = soyal::Client::new(rig.line(), Dialect::H).mifare(node(1), 0x13, &[]).await.unwrap_err();
    assert_eq!(source::<Failure>(&error), &Failure::NoTag);

    let error = adel::Client::new(scripted(&[b"\x06\x0207573\x03"]).0).contactless("AB").await.unwrap_err();
    assert_eq!(source::<ContactlessError>(&error), &ContactlessError::Absent);
}

#[tokio::test(start_paused = true)]
async fn a_command_that_a_controller_ignores_keeps_the_last_silence() {
    let controller = Device::from(badgewire_sim::soyal::Controller::new(Dialect::Ar721e, node(1)));
    let rig = Rig::new(Bus::new([controller.with_variant(Variant::DatesSilent).unwrap()]));
    let error = soyal::Client::new(rig.line(), Dialect::Ar721e).validity(node(1), 0..1).await.unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Refused);
    assert_eq!(source::<Error>(&error).kind(), ErrorKind::Silent);
}

#[tokio::test(start_paused = true)]
async fn a_missed_card_keeps_the_damage_that_lost_it() {
    // An empty answer, and then a card with a wrong checksum.
    let (line, _) = scripted(&[b"\x01s01A3\x02\x03 ", b"\x01s01A3\x02R0000000000123456\x03!"]);
    let events = during(Listener::epso(line, [Id::new(1).unwrap()]).await.unwrap(), wait(2000)).await;
    assert_eq!(source::<Error>(&first_trouble(events, ErrorKind::Missed)).kind(), ErrorKind::Damaged);
}

#[tokio::test(start_paused = true)]
async fn a_missed_ticket_keeps_the_refusal_to_read_it() {
    let (line, _) = answering(|request| match request {
        b"\x0203\x03" => b"\x06\x02035300001\x03".to_vec(),
        _ => b"\x15".to_vec(),
    });
    let events = during(Listener::adel(line).await.unwrap(), wait(2000)).await;
    assert_eq!(source::<Error>(&first_trouble(events, ErrorKind::Missed)).kind(), ErrorKind::Refused);
}

#[test]
fn errors_can_cross_threads_and_panics() {
    fn check<T: Clone + Eq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    check::<Error>();
    check::<Invalid>();
}
