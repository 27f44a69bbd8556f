//! Bytes from real devices. They are not ours to copy, so they are read from `../shared/captures`.

use crate::*;
use badgewire_proto::soyal::{self, Frame, Node};
use badgewire_proto::{Decoder, Flow, Framing, emit};
use std::collections::BTreeMap;

const EMIT: [&str; 4] = ["250-one-card", "250-two-cards", "250-partial", "250-one-card-then-partial"];

pub fn path(name: &str) -> String {
    format!("{}/../../../shared/captures/{name}", env!("CARGO_MANIFEST_DIR"))
}

pub fn capture(name: &str) -> Vec<u8> {
    let path = path(name);
    std::fs::read(&path).unwrap_or_else(|error| panic!("cannot read {path}: {error}"))
}

pub fn expected_cards(name: &str) -> Vec<Value> {
    let text = String::from_utf8(capture(&format!("emit/{name}.expected.jsonl"))).unwrap();
    text.lines().map(|line| line.parse().unwrap()).collect()
}

pub fn without_noise(objects: Vec<Value>) -> Vec<Value> {
    objects.into_iter().filter(|object| object["kind"] != "noise").collect()
}

/// Checks that one byte at a time gives what the whole gives.
pub fn check_slicing<F: Framing<Frame: PartialEq + std::fmt::Debug>>(stream: &[u8]) {
    let (mut decoder, mut found) = (Decoder::<F>::new(), Vec::new());
    for (mut bytes, flow) in stream.chunks(1).map(|byte| (byte, Flow::More)).chain([(&[][..], Flow::End)]) {
        found.extend(std::iter::from_fn(|| decoder.pull(&mut bytes, flow).map(|piece| piece.frame)));
    }
    assert_eq!(found, Decoder::<F>::decode_all(stream));
}

#[test]
#[ignore = "needs ../shared/captures"]
fn emit_captures_give_their_expected_values() {
    for (name, damaged) in EMIT.into_iter().zip([0, 0, 2, 1]) {
        let (stream, expected) = (capture(&format!("emit/{name}.bin")), expected_cards(name));
        let noisy: Vec<u8> = stream
            .chunks(217)
            .flat_map(|frame| [&b"\x00\x20\x20\x20noise\x20"[..], frame].concat())
            .collect();
        for (stream, is_clean) in [(stream, true), (noisy, false)] {
            check_slicing::<emit::Frames>(&stream);
            let all = run_with("decode emit --json", &stream).json();
            let cards = without_noise(all.clone());
            assert_eq!(cards.len(), expected.len(), "{name}");
            assert!(!is_clean || all.len() - cards.len() == damaged, "{name}");
            for (card, expected) in cards.iter().zip(&expected) {
                let fields = ["kind", "protocol", "ecard", "punches", "offset"];
                fields
                    .iter()
                    .take(4 + usize::from(is_clean))
                    .for_each(|field| assert_eq!(card[field], expected[field], "{name}"));
            }
        }
    }
}

#[cfg(unix)]
fn check_replay(through: Option<&str>) {
    let mut pty = pty::Pty::new();
    let server = through.map(|scheme| lines::ser2net(scheme, &pty.path));
    let listener = Process::start(&format!(
        "listen emit {} --json -v --count 2",
        server.as_ref().map_or(&pty.path, |server| &server.1)
    ));
    listener.warns("reading");
    // ser2net drops what came before it opened the port, so the first card rests for a while.
    for _ in 0..10 {
        pty.send(&capture("emit/250-one-card-then-partial.bin"));
        std::thread::sleep(std::time::Duration::from_millis(100));
    }
    pty.send(&capture("emit/250-two-cards.bin"));
    let cards = listener.finish().json();
    for (card, expected) in cards.iter().zip(expected_cards("250-two-cards")) {
        has(card, json!({"kind": "ecard", "ecard": expected["ecard"], "punches": expected["punches"]}));
    }
    assert_eq!((cards.len(), pty.received()), (2, vec![]));
}

#[cfg(unix)]
#[test]
#[ignore = "needs ../shared/captures"]
fn listen_prints_a_replayed_card_once() {
    check_replay(None);
}

#[cfg(unix)]
#[test]
#[ignore = "needs ../shared/captures and ser2net"]
fn listen_prints_a_replayed_card_once_through_ser2net() {
    check_replay(Some("tcp"));
    check_replay(Some("rfc2217"));
}

struct Row {
    dialect: String,
    frame: Vec<u8>,
    meaning: BTreeMap<String, String>,
}

fn rows() -> Vec<Row> {
    let row = |line: &str| {
        let cells: Vec<&str> = line.split('\t').collect();
        let meaning = cells[4]
            .split(' ')
            .map(|pair| pair.split_once('=').unwrap())
            .map(|(key, value)| (key.into(), value.into()));
        Row { dialect: cells[0].into(), frame: bytes(cells[3]), meaning: meaning.collect() }
    };
    String::from_utf8(capture("soyal/frames.tsv")).unwrap().lines().skip(1).map(row).collect()
}

impl Row {
    /// The request that its `to` names.
    fn request(&self) -> Vec<u8> {
        let Some(to) = self.meaning.get("to") else { return Vec::new() };
        let data = match (to.as_str(), self.meaning.get("sub")) {
            ("12H", Some(sub)) => &sub[2..],
            ("12H", None) => "0080 08",
            ("21H", _) => "00 00",
            ("87H", _) => "03E8 01",
            _ => "",
        };
        Frame::new(Node::new(self.meaning["node"].parse().unwrap()).ok(), bytes(&to[..2])[0], bytes(data))
            .unwrap()
            .encode()
    }

    fn decode(&self, stream: &[u8]) -> Vec<Value> {
        without_noise(
            run_with(&format!("decode soyal --json --show-pins --dialect {}", self.dialect), stream).json(),
        )
    }
}

/// Says what `object` says about `key`, in the words of the table.
fn in_table_words(object: &Value, key: &str) -> String {
    let text = |value: &Value| value.as_str().map_or(value.to_string(), str::to_owned);
    let first = |list: &str, field: &str| text(object.get(field).unwrap_or(&object[list][0][field]));
    let hex_length = |field: &str| (text(&object[field]).len() / 2).to_string();
    let kind = text(&object["kind"]);
    match key {
        "node" => text(&object["id"]),
        "reply" => match (kind.as_str(), text(&object["reply"]).as_str()) {
            ("log", _) => "event".into(),
            ("card" | "pin", _) | (_, "idle") => "status".into(),
            (_, "status" | "clock" | "memory" | "users" | "parameters") => "data".into(),
            (_, other) => other.into(),
        },
        "event" if kind == "pin" => if object["user"].is_null() { "0x01" } else { "0x03" }.into(),
        "event" => if kind == "card" { "0x02" } else { "0x00" }.into(),
        "type" => text(&object["reader_type"]),
        "firmware" => format!("0x{}", text(&object["firmware"]).replace('.', "")),
        "status0" | "inputs" => format!("0x{}", &text(&object["status_bytes"])[..2]),
        "relays" => format!("0x{}", &text(&object["status_bytes"])[2..]),
        "door_relay" => if object["status"]["door_relay"] == true { "on" } else { "off" }.into(),
        "door" if kind == "reply" => {
            if object["status"]["door_open"] == true { "open" } else { "closed" }.into()
        }
        "operation" => text(&object["operation"]).replace("door ", ""),
        "hazard" => if object["opens_door"] == true { "opens_door" } else { "none" }.into(),
        "flags" => format!("0x0{}", u8::from(object["opens_door"] == true)),
        "counter" => format!("0x{:08X}", object["counter"].as_u64().unwrap()),
        "sub" if object["name"] == "open secure exchange" => "0x00".into(),
        "pin" => first("users", "pin").parse::<u32>().unwrap_or(0).to_string(),
        "user" | "card" | "mode" | "zone" => first("users", key),
        "until" => first("users", "last_day"),
        "doors" => format!(
            "0x{:04X}",
            object["users"][0]["doors"]
                .as_array()
                .unwrap()
                .iter()
                .map(|door| 1 << door.as_u64().unwrap())
                .sum::<u32>()
        ),
        "link" | "level" => first("zones", key),
        "daily" => {
            let days: std::collections::BTreeSet<_> =
                ["sun", "mon", "tue", "wed", "thu", "fri", "sat"].map(|day| first("zones", day)).into();
            days.into_iter().collect()
        }
        "first" if object["holidays"].is_array() => text(&object["holidays"][0]),
        "last" if object["holidays"].is_array() => {
            text(object["holidays"].as_array().unwrap().last().unwrap())
        }
        "bytes" => text(&object["data"]),
        "length" if object["text"].is_string() => text(&object["text"]).len().to_string(),
        "length" => hex_length("data"),
        "duty" => u8::from(object["duty"] == "off").to_string(),
        "free_access_main" => u8::from(object[key] == true).to_string(),
        _ => text(&object[key]),
    }
}

#[test]
#[ignore = "needs ../shared/captures"]
fn every_soyal_row_gives_its_stated_meaning() {
    let rows = rows();
    assert!(rows.len() >= 80);
    for row in rows {
        let noise = bytes("00 7E F0 FF 7E");
        for stream in [
            [row.request(), row.frame.clone()].concat(),
            [noise.clone(), row.request(), noise.clone(), row.frame.clone(), noise].concat(),
        ] {
            check_slicing::<soyal::Frames>(&stream);
            let objects = row.decode(&stream);
            assert_eq!(objects.len(), 1 + usize::from(row.meaning.contains_key("to")), "{:?}", row.meaning);
            let object = objects.last().unwrap();
            for (key, expected) in row.meaning.iter().filter(|(key, _)| *key != "capture") {
                assert_eq!(&in_table_words(object, key), expected, "{key} of {object}");
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared/captures"]
fn every_captured_command_encodes_to_its_bytes() {
    for row in rows()
        .iter()
        .filter(|row| row.meaning.contains_key("command") && !row.meaning.contains_key("clock_bytes"))
    {
        let (frame, dialect) =
            (soyal::Decoder::decode_all(&row.frame).remove(0).unwrap(), row.dialect.parse().unwrap());
        let again = soyal::Command::decode(&frame, dialect).encode(frame.to().unwrap(), dialect).unwrap();
        let again = frame
            .counter()
            .into_iter()
            .fold(if frame.is_large() { again.large() } else { again }, Frame::secure);
        assert_eq!(again.encode(), row.frame, "{:?}", row.meaning);
    }
}

#[test]
#[ignore = "needs ../shared/captures"]
fn no_flipped_bit_in_a_captured_frame_gives_another_reading() {
    fn flips(frame: &[u8]) -> Vec<u8> {
        let flipped = |bit: usize| {
            frame.iter().enumerate().map(move |(at, byte)| byte ^ u8::from(at == bit / 8) << (bit % 8))
        };
        (0..frame.len() * 8).flat_map(flipped).collect()
    }
    assert_eq!(
        without_noise(run_with("decode emit --json", &flips(&capture("emit/250-one-card.bin"))).json()),
        [(); 0].map(|()| json!(0))
    );
    for row in rows() {
        let reading = |object: &Value| {
            ["kind", "id", "card", "code", "time", "user", "pin"].map(|field| object[field].clone())
        };
        let good = reading(&row.decode(&row.frame)[0]);
        for object in row
            .decode(&flips(&row.frame))
            .iter()
            .filter(|object| !["command", "reply"].contains(&object["kind"].as_str().unwrap()))
        {
            assert_eq!(reading(object), good);
        }
    }
}
