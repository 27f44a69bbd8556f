//! The Emit MTR: its captures, its verbs and its log files.

use crate::captures::{capture, check_slicing, expected_cards, path, without_noise};
use crate::pty::Pty;
use crate::site::eventually;
use crate::*;
use badgewire_proto::mtr;

#[test]
#[ignore = "needs ../shared/captures"]
fn every_capture_gives_its_expected_values_and_its_damage() {
    let names =
        ["status", "one-card", "two-cards", "one-card-from-history", "spool-10", "spool-113", "spool-2040"];
    for (name, damaged) in names.map(|name| format!("mtr4-{name}")).into_iter().zip([0, 0, 0, 0, 0, 15, 43]) {
        let (stream, expected) = (capture(&format!("emit/{name}.bin")), expected_cards(&name));
        check_slicing::<mtr::Frames>(&stream);
        let all = run_with("decode mtr --json", &stream).json();
        let (good, noise) =
            (without_noise(all.clone()), Vec::from_iter(all.iter().filter(|piece| piece["kind"] == "noise")));
        assert_eq!((good.len(), noise.len()), (expected.len(), damaged), "{name}");
        assert!(damaged != 43 || noise[0]["offset"] == 101_322);
        for (mut found, expected) in good.into_iter().zip(expected) {
            found["punch_count"] = found["punches"].as_array().map(Vec::len).into();
            has(&found, expected);
        }
    }
}

#[test]
#[ignore = "needs ../shared/captures"]
fn a_captured_spool_is_saved_as_a_log_that_reads_alike() {
    let (mut pty, folder) = (Pty::new(), tempfile::tempdir().unwrap());
    let log = folder.path().join("mtr.log").display().to_string();
    let spool = Process::start(&format!(
        "mtr --port {} spool --from 4158629713 --save {log} --json --timeout 30s",
        pty.path
    ));
    for (command, answer) in [(&b"/ST"[..], "status"), (b"/SB\x51\xA7\xDF\xF7", "spool-113")] {
        let mut received = Vec::new();
        eventually("it asks", || (received.extend(pty.received()), received.len() >= command.len()).1);
        assert_eq!(received, command);
        pty.send(&capture(&format!("emit/mtr4-{answer}.bin")));
    }
    has(&spool.finish().json()[0], json!({"reads": 98, "damaged": 15}));
    let reads = |file: &str| run(&format!("mtr log {file} --json")).json();
    assert_eq!(reads(&log), reads(&path("emit/mtr4-spool-113.bin")));
}

#[test]
fn a_log_line_is_as_the_notes_describe_it() {
    let slots = format!("000,00000,031,00168,250,00200,{}", "000,00000,".repeat(47));
    let line = format!(
        "\"M\",\"0\",\"14209\",\"089391\",\"16.05.18 18:31:00.000\",\"16.05.18 18:30:59.000\",089391,0012,0007,{slots}0128560"
    );
    let read = run_with("mtr log /dev/stdin --json", format!("junk\r\n{line}\r\n").as_bytes());
    has(
        &read.json()[0],
        json!({"ecard": 89_391, "mtr": 14_209, "package": 128_560, "time": "2018-05-16T18:30:59"}),
    );
    assert!(read.errors.contains("line 1 is left out"));
    let received = mtr::Time::new("2018-05-16T18:31".parse().unwrap()).unwrap();
    assert_eq!(mtr::Record::from_log_line(&line).unwrap().to_log_line(received), line);
}

#[test]
fn the_verbs_work_on_the_emulator_and_scan_knows_it() {
    let mut emulator = Emulator::pty("mtr");
    let port = emulator.port.clone();
    let verb = |words: &str| run(&format!("mtr --port {port} {words} --json"));
    has(&run(&format!("scan {port} --json")).json()[0], json!({"protocol": "mtr"}));
    assert!(
        verb("clock --set 2027-05-12T18:00:00").json()[0]["time"]
            .as_str()
            .unwrap()
            .starts_with("2027-05-12T18:00")
    );
    let listener = Process::start(&format!("listen mtr {port} --count 2 --json"));
    listener.warns("reading");
    emulator.process.tell("ecard 11 31@1:00\necard 12 31@2:00");
    has(&listener.finish().json()[1], json!({"kind": "ecard", "ecard": 12, "package": 2}));
    has(&verb("new-session").json()[0], json!({"package": 3}));
    emulator.process.tell("ecard 13");
    emulator.process.prints("13 stored");
    let cards = |words| Vec::from_iter(verb(words).json().iter().map(|read| read["ecard"].as_u64().unwrap()));
    assert_eq!(
        ["spool", "spool --from 2", "spool --session", "get 1"].map(cards),
        [&[11, 12, 13][..], &[12, 13], &[13], &[11]]
    );
    verb("get 9").fails(1, "no package 9");
    verb("clear").fails(1, "--yes");
    verb("clear --yes").json();
    has(&verb("status").json()[0], json!({"newest": 0}));
}
