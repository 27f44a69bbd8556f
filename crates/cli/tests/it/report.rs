//! `badgewire report`, and the reports that are kept as tests.

use crate::*;

const SAVED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/reports");

fn report(emulator: &Emulator, flags: &str) -> (Value, String) {
    let file = emulator.file("report.json");
    let summary = run(&format!("report {} -o {file} --json {flags}", emulator.port)).json().pop().unwrap();
    let replay = run(&format!("report --replay {file} --json")).json().remove(0);
    assert!(replay["frames"].as_u64() > Some(0), "{replay}");
    (summary, std::fs::read_to_string(file).unwrap())
}

/// Whether a Soyal report has these hex digits. In a frame they count only as whole bytes before the two check
/// bytes, because the clock and the checksums change by the second and can spell them by chance.
fn holds(report: &str, digits: &str) -> bool {
    fn search(key: &str, value: &Value, digits: &str) -> bool {
        match value {
            Value::Object(fields) => fields.iter().any(|(key, value)| search(key, value, digits)),
            Value::Array(values) => values.iter().any(|value| search(key, value, digits)),
            Value::String(frame) if key == "hex" || key == "sent" => (0..frame.len().saturating_sub(4))
                .step_by(2)
                .any(|at| frame[at..frame.len() - 4].starts_with(digits)),
            other => other.to_string().contains(digits),
        }
    }
    search("", &report.parse().unwrap(), digits)
}

#[test]
fn every_saved_report_replays() {
    let files = Vec::from_iter(std::fs::read_dir(SAVED).unwrap().map(|entry| entry.unwrap().path()));
    assert!(!files.is_empty());
    for file in files {
        let output = Process::spawn(process::badgewire("report --replay").arg(&file)).finish();
        assert_eq!(output.status, 0, "{}: {}", file.display(), output.errors);
    }
}

#[test]
fn a_report_has_no_pin_password_or_card_unless_asked_and_changes_nothing() {
    for (dialect, key) in [("721e", ""), ("h", ""), ("e", ""), ("e", "--key 0102030405060708")] {
        let mut emulator = Emulator::tcp(&format!("soyal --unpaced --dialect {dialect} {key}"));
        emulator.process.tell("user 1 0x5A6B7C8D 4321\npin 9876");
        emulator.process.prints("wrong PIN");
        // The two PINs and the master password in hex, the card, and the key.
        let secrets = ["10E1", "2694", "01E240", "5A6B", "7C8D", "0102030405060708"];
        let flags =
            format!("--protocol soyal --id 1 {} {key}", if key.is_empty() { "" } else { "--dialect e" });
        let (summary, text) = report(&emulator, &flags);
        has(
            &summary,
            json!({"failed_checks": 0, "not_understood": 0, "variants": [], "masked": ["pins", "cards"]}),
        );
        assert_eq!(
            Vec::from_iter(secrets.iter().filter(|secret| holds(&text, secret))),
            [&""; 0],
            "{dialect}"
        );
        let file: Value = text.parse().unwrap();
        has(&file["devices"][0], json!({"id": 1, "dialect": dialect}));
        for exchange in file["traffic"].as_array().unwrap() {
            let sent = bytes(exchange["sent"].as_str().unwrap());
            let is_read = matches!(
                sent[if sent[0] == 0x7E { 3 } else { 7 }..],
                [0x10 | 0x12 | 0x24 | 0x25 | 0x87, ..]
                    | [0x21 | 0x88, 0, ..]
                    | [0x2A | 0x2C, _, _, 0x52, _, _]
                    | [0x2B, _, _, _, _, _, _]
            );
            assert!(is_read, "{sent:02X?}");
        }
        let (_, text) = report(&emulator, &format!("{flags} --show-cards"));
        assert!(holds(&text, "5A6B7C8D"));
        assert!(!holds(&text, "10E1"));
        assert!(!holds(&text, "2694"));
        let (_, text) = report(&emulator, &format!("{flags} --show-pins"));
        assert!(!holds(&text, "5A6B"));
        assert!(holds(&text, "10E1"));
    }
}

#[test]
fn a_report_names_the_variants_that_it_sees() {
    for (device, variants) in [
        (
            "soyal",
            "dates-as-printed,latching-relay,long-record,memory-code-03,short-clock,status-with-record,tamper-unwired",
        ),
        ("soyal", "dates-silent,one-user-a-read,status-code-03,status-without-port,users-without-group"),
        ("soyal", "dates-ack,long-ack,no-memory,port-is-node"),
        ("soyal --dialect h", "small-silent"),
        ("soyal --dialect e", "latching-relay,no-dates,zones-with-node"),
        ("epso", "sync-bytes"),
    ] {
        let mut emulator = Emulator::tcp(&format!("{device} --id 3 --unpaced --variant {variants}"));
        emulator.process.tell("card 5");
        emulator.process.prints("read");
        let (summary, _) = report(&emulator, "--id 3");
        has(&summary, json!({"variants": Vec::from_iter(variants.split(',')), "not_understood": 0}));
    }
    run("emulate epso --tcp 127.0.0.1:0 --variant small").fails(2, "held-card");
}

#[test]
fn the_other_families_are_reported_without_their_numbers() {
    for (family, line) in
        [("emit", "ecard 208560 31@1:00"), ("mtr", "ecard 208560 31@1:00"), ("adel", "input 1 on")]
    {
        let mut emulator = Emulator::tcp(family);
        emulator.process.tell(line);
        let (summary, text) = report(&emulator, &format!("--protocol {family}"));
        has(&summary, json!({"protocol": family, "failed_checks": 0}));
        assert!(!text.contains("208560"), "{text}");
        assert!(!text.contains("B02E03"), "{text}");
    }
}

#[test]
fn a_report_of_late_answers_replays() {
    let emulator = Emulator::tcp("soyal --dialect h --unpaced --fault late=0.4 --seed 1");
    report(&emulator, "--protocol soyal --id 1");
}

#[test]
fn damaged_bytes_are_listed_and_masked() {
    let mut emulator = Emulator::tcp("soyal --unpaced --fault flip=0.3 --seed 2");
    emulator.process.tell("user 1 0x5A6B7C8D 4321");
    emulator.process.prints("enrolled");
    let (summary, text) = report(&emulator, "--protocol soyal --id 1 --timeout 50ms");
    assert!(summary["not_understood"].as_u64() > Some(0));
    assert!(!holds(&text, "10E1"), "{text}");
    assert!(!holds(&text, "7C8D"), "{text}");
}

#[test]
fn a_replay_fails_when_a_frame_or_a_check_no_longer_holds() {
    let saved = std::fs::read_to_string(format!("{SAVED}/emulated-721e.json")).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let replay = |text: String| {
        std::fs::write(folder.path().join("changed.json"), text).unwrap();
        run(&format!("report --replay {}", folder.path().join("changed.json").display()))
    };
    replay(saved.replace("\"alarm\": false", "\"alarm\": true")).fails(1, "and now means");
    let mut file: Value = saved.parse().unwrap();
    file["traffic"]
        .as_array_mut()
        .unwrap()
        .retain(|exchange| &exchange["sent"].as_str().unwrap()[6..8] != "88");
    replay(file.to_string()).fails(1, "the check \"dates\" passed, and now fails");
    replay(saved.replace("\"version\": 1", "\"version\": 2")).fails(1, "newer badgewire");
    replay("[]".into()).fails(1, "not a usable report");
}
