use crate::*;
use badgewire_proto::emit::{Ecard, Punch};
use std::io::Write;
use std::process::Stdio;

pub fn ecard() -> Vec<u8> {
    let punches = [(0, 0), (31, 168), (99, 168), (32, 3905), (250, 3999)]
        .map(|(code, seconds)| Punch { code, seconds });
    Ecard::new(4711, punches.into()).unwrap().encode().into()
}

#[test]
fn readings_have_the_shapes_of_the_contract() {
    let epso = run_with(
        "decode epso --json",
        b"\x01S12A1\x0242\x03&\x01s12A1\x02R0000000000123456\x03u\x06\x01s02A2\x021234\x03&",
    )
    .json();
    has(
        &epso[0],
        json!({"kind": "command", "protocol": "epso", "id": 12, "offset": 0, "hex": "0153313241310234320326"}),
    );
    has(&epso[1], json!({"kind": "card", "protocol": "epso", "id": 12, "card": "0x00123456", "offset": 11}));
    has(&epso[2], json!({"kind": "noise", "reason": "padding between frames", "hex": "06"}));
    has(&epso[3], json!({"kind": "pin", "protocol": "epso", "id": 2, "length": 4}));
    let adel = run_with("--json decode adel -", b"\x06\x020056C00123456789\x03").json();
    has(&adel[0], json!({"kind": "reply", "reply": "ack"}));
    has(&adel[1], json!({"kind": "ticket", "protocol": "adel", "ticket": "0123456789"}));
    let record = "7E 1D 00 0B 01 000F08 04 04031A 01 0003 00000000 022E 01 00 4404 00000000 84 49";
    let log = json!({"kind": "log", "protocol": "soyal", "id": 1, "code": 11, "time": "2026-03-04T08:15:00", "user": 3, "card": "0x022E4404"});
    has(&run_with("decode soyal --hex --json", record.as_bytes()).json()[0], log);
}

#[test]
fn people_get_aligned_splits() {
    let expected = [
        "       0          ecard    4711, 5 punches",
        "            code     time    split",
        "               0     0:00           start",
        "              31     2:48     2:48",
        "              99     2:48           the unit before has a low battery",
        "              32    65:05    62:17",
        "             250    66:39           reader",
    ];
    assert_eq!(run_with("decode emit", &ecard()).lines, expected);
}

#[test]
fn pins_appear_only_when_asked_for() {
    let user = "7E 0E 01 83 0001 0441 EA4B 04D2 02 01 4D";
    let pin = |end: &str| format!("01 73 3032 4132 02 31323334 03 {end}");

    for (protocol, frame, secret) in [
        ("soyal", format!("{user} 25"), "04D2"),
        ("soyal", format!("{user} 26"), "04D2"),
        ("epso", pin("26"), "31323334"),
        ("epso", pin("27"), "31323334"),
        ("epso", pin("26").replace("01 73", "01 53"), "31323334"),
        // Late replies: a user after a request for the time, and passwords after another read.
        ("soyal", "7E0701870001017903 7E040124DAFF 7E0E0003010441EA4B04D2020103CF29".into(), "04D2"),
        ("soyal", "7E070112000808EC0F 7E070112002008C4FF 7E0D000201 00000000 04D2 0000 2A03".into(), "04D2"),
    ] {
        let text = |flags: &str| {
            run_with(&format!("decode {protocol} --hex {flags}"), frame.as_bytes()).lines.concat()
        };
        assert!(text("--json --show-pins").contains(secret));
        for text in [text("--json"), text("")] {
            assert!(!text.contains(secret), "{text}");
            assert!(!text.contains("1234"), "{text}");
        }
    }
}

#[test]
fn a_strangers_barcode_cannot_command_the_terminal() {
    let output = run_with("decode adel", b"\x020056C0\x1B[2J\r\nX\x03");
    assert_eq!(output.lines, [r"       0          ticket   \x1B[2J\x0D\x0AX"]);
}

#[test]
fn a_dump_saved_by_windows_reads_like_a_clean_one() {
    let text = "\u{FEFF}7E 04 01\r\n18 E6 FF\r\n";
    let clean = run_with("decode soyal --json", &bytes("7E040118E6FF")).json();
    for file in [text.as_bytes().to_vec(), text.encode_utf16().flat_map(u16::to_le_bytes).collect()] {
        assert_eq!(run_with("decode soyal --json --hex", &file).json(), clean);
    }
}

#[test]
fn mistakes_name_the_fix() {
    run_with("decode soyal --hex", b"7E 04\nhello").fails(1, "line 2: \"hello\" is not hex");
    run_with("decode soyal", b"7E 04 01 18 E6 FF").fails(0, "add --hex");
    run("decode soyal no-such-file").fails(1, "cannot read no-such-file");
    run("decode emit --dialect h").fails(2, "--dialect is for soyal");
    run("card 558:12:00").fails(1, "load the column as Text");
}

#[test]
fn a_closed_pipe_is_a_quiet_exit() {
    let mut child = process::badgewire("decode emit")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let _ = child.stdin.take().unwrap().write_all(&ecard().repeat(1000));
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn card_shows_every_notation() {
    let expected = json!({"card": "0x022E4404", "site_card": "00558:17412", "decimal": "0036586500", "facility_card": "046,17412"});
    for number in [
        "0x022e4404",
        "00558:17412",
        "36586500",
        "04442E02 --notation reversed_hex",
        "04442E02 --notation reversed-hex",
        "1 0000001000101110 0100010000000100 0",
    ] {
        has(&run(&format!("card --json {number}")).json()[0], expected.clone());
    }
    run("card 0000123456").fails(0, "if they are hex");
}
