//! The log on standard error.

use super::*;

/// Serves an EPSO reader at which Ann types her PIN, and returns the log.
fn log_of_a_pin(filter: &str, options: &str) -> String {
    let mut reader = Emulator::tcp("epso");
    let site = Site::new(&door("gate", "epso", &reader, ""));
    site.json("people add Ann --pin 739184 --group all");
    site.json("doors set gate --takes either");
    let server = Server::start(site.command(&format!("serve {options}")).env("RUST_LOG", filter));
    eventually("the reader is online", || !site.json("events --kind online").is_empty());
    reader.process.tell("pin 739184");
    eventually("Ann is let in", || !site.json("events --kind granted").is_empty());
    server.stop().errors
}

#[test]
fn the_usual_log_has_the_state_of_devices_and_no_passages() {
    let log = log_of_a_pin("", "");
    assert!(log.contains("line{line=\"gate\"}:device{id=1}: badgewire::journal: online"), "{log}");
    for left_out in ["granted", "Ann", "badgewire::frames"] {
        assert!(!log.contains(left_out), "{left_out}: {log}");
    }
}

#[test]
fn the_fullest_log_has_entries_frames_and_bytes_but_no_pin_and_no_name() {
    let log = log_of_a_pin("trace", "--show-pins");
    for wanted in ["badgewire::journal: granted", "badgewire::frames: <", "badgewire::bytes: > 01"] {
        assert!(log.contains(wanted), "{wanted}: {log}");
    }
    for secret in ["739184 ", "37 33 39 31 38 34", "Ann"] {
        // A line starts with the time, whose digits could be anything.
        let mut lines =
            log.lines().filter_map(|line| line.split_once(' ')).map(|line| format!("{} ", line.1));
        assert_eq!(lines.find(|line| line.contains(secret)), None);
    }
}

#[test]
fn the_log_can_be_json_with_the_line_and_the_device_of_each_event() {
    let log = log_of_a_pin("badgewire::journal=debug", "--log-json");
    let events = log.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok());
    let granted = Vec::from_iter(events.filter(|event| event["message"] == "granted"));
    assert_eq!(granted.len(), 1, "{log}");
    let spans = json!([{"name": "line", "line": "gate"}, {"name": "device", "id": 1}]);
    has(&granted[0], json!({"level": "DEBUG", "door": "gate", "spans": spans}));
}

#[test]
fn a_filter_that_cannot_be_read_is_a_warning() {
    let output = Process::spawn(badgewire("card 1").env("RUST_LOG", "badgewire=loud")).finish();
    output.fails(0, "RUST_LOG is ignored");
}
