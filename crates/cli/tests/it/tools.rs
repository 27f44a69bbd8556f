use crate::pty::Pty;
use crate::*;

#[test]
fn scan_names_what_it_finds() {
    for (devices, expected) in [
        (
            "soyal --dialect h --id 3",
            json!({"kind": "device", "protocol": "soyal", "id": 3, "dialect": "h", "firmware": "7.4"}),
        ),
        ("epso --id 2", json!({"kind": "device", "protocol": "epso", "id": 2, "firmware": "1.1"})),
        ("adel", json!({"kind": "device", "protocol": "adel", "firmware": "BCR0110"})),
        ("epso --id 2,2", json!({"kind": "shared_address", "protocol": "epso", "id": 2})),
    ] {
        let emulator = Emulator::pty(devices);
        has(
            &run(&format!("scan {} --id 1-4 --json --timeout 150ms", emulator.port)).lines[0]
                .parse()
                .unwrap(),
            expected,
        );
    }

    let pty = Pty::new();
    run(&format!("scan {} --protocol epso --id 1", pty.path)).fails(1, "not one byte came back");
}

#[test]
fn sniff_pairs_replies_sends_nothing_and_saves_what_decode_reads() {
    let (mut pty, folder) = (Pty::new(), tempfile::tempdir().unwrap());
    let file = folder.path().join("capture.bin").display().to_string();
    let sniffer = Process::start(&format!("sniff soyal {} --dialect h --json --save {file}", pty.path));
    sniffer.warns("watching");
    pty.send(&bytes("7E07 01 87 0002 01 7A05  7EF0  7E0D 00 03 01 0441EA4B 04D2 02 0B C627"));
    let live: Vec<Value> = (0..3).map(|_| sniffer.prints("{").parse().unwrap()).collect();
    assert_eq!((sniffer.interrupt().status, pty.received()), (0, vec![]));
    has(&live[2], json!({"kind": "reply", "to": "87H", "offset": 11}));
    has(&live[2]["users"][0], json!({"card": "0x0441EA4B", "pin": null}));

    let saved = run(&format!("decode soyal --dialect h --json --show-pins {file}")).json();
    assert_eq!(
        saved.iter().map(|object| &object["hex"]).collect::<Vec<_>>(),
        live.iter().map(|object| &object["hex"]).collect::<Vec<_>>()
    );
    has(&saved[2]["users"][0], json!({"card": "0x0441EA4B", "has_pin": false}));
}
