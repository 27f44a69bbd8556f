use crate::*;

const LINES: &str = "[[line]]\nname = 's'\nport = 'a'\nprotocol = 'soyal'\n[[line]]\nname = 'e'\nport = 'b'\nprotocol = 'epso'\n";

fn parse(text: &str) -> badgewire_messages::Result<Config> {
    Config::parse(text, "folder/site.toml".as_ref())
}

#[test]
fn each_mistake_is_reported_with_its_line() {
    let door = "[[door]]\nname = 'x'\nline = 's'\nid = 1\n";
    for (rest, problem) in [
        ("[[door]]\nname = 'x'\nline = 's'\nid = 1\ndecied = 'host'".into(), "line 13: unknown key `decied`"),
        (
            "[[door]]\nname = 'x'\nline = 'z'".into(),
            "line 11: there is no [[line]] named \"z\"; use one of: s, e",
        ),
        ("[[door]]\nname = 'x'\nline = 'e'\nid = 100".into(), "line 12: id 100 is out of range: use 0 to 99"),
        ("[[door]]\nname = 'x'\nline = 'e'".into(), "line 10: this door needs the address"),
        ("[[door]]\nname = 'x'\nline = 'e'\nid = 1\npulse = '32s'".into(), "line 13: pulse is out of range"),
        (
            "[[door]]\nname = 'x'\nline = 'e'\nid = 1\ndialect = 'h'".into(),
            "line 13: a door on a line with protocol epso has no dialect",
        ),
        (
            "[[line]]\nname = 'z'\nport = 'a'\nprotocol = 'adel'".into(),
            "line 11: line \"s\" has the same port",
        ),
        ("[http]\nlisten = '8721'".into(), "line 10: \"8721\" is not an address"),
        ("name = ".into(), "line 9: "),
        (format!("{door}{}", door.replace("'x'", "'y'")), "line 14: door \"x\" has the same id and channel"),
        (
            format!("{door}{}channel = 1\ndecide = 'host'", door.replace("'x'", "'y'")),
            "line 14: door \"x\" is on the same controller",
        ),
        (format!("{door}dialect = 'h'\nchannel = 1"), "line 14: channel 1 is out of range"),
        (format!("{door}dialect = 'e'\nchannel = 16"), "line 14: channel 16 is out of range: use 0 to 15"),
        (format!("{door}dialect = 'e'\nchannel = 2\ndecide = 'host'"), "line 10: the gateway cannot decide"),
        (format!("{door}dialect = 'h'\nusers = 2000"), "line 14: an h controller holds 1024 or 3072"),
        (format!("{door}users = 1024"), "line 13: only dialect h comes in two sizes"),
        (format!("{door}exit_reader = true"), "line 13: only dialect h has exit_reader"),
        ("gap = '2s'".into(), "line 9: gap is out of range"),
    ] {
        let details = parse(&format!("{LINES}{rest}").replace('\n', "\r\n")).unwrap_err().details;
        assert!(details.len() == 1, "{details:?}");
        assert!(details[0].english().starts_with(problem), "{details:?}");
    }
    assert!(parse("version = 2\nnew_key = 1").unwrap_err().message.english().contains("version 2"));
}

#[test]
fn a_slow_cycle_and_an_open_address_are_warned_of() {
    let warnings = |readers: u8, rest: &str| {
        let doors: String = (0..readers)
            .map(|id| format!("[[door]]\nname = 'd{id}'\nline = 'e'\nid = {id}\n{rest}\n"))
            .collect();
        parse(&format!("{}{doors}", &LINES[LINES.rfind("[[line]]").unwrap()..]))
            .unwrap()
            .warnings()
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>()
            .join("\n")
    };
    // The design's figures: 91 readers fit, 44 with inputs 1 and 2, and 29 with input 3 too.
    for (most, rest) in [(91, ""), (44, "contact_input = 1"), (29, "contact_input = 1\ntamper_input = 3")] {
        assert!(warnings(most, rest).is_empty(), "{most}");
        assert!(warnings(most + 1, rest).contains("forgets a card"), "{most}");
    }
    assert!(warnings(4, "exit_input = 1").is_empty());
    assert!(warnings(5, "exit_input = 1").contains("short press"));
    assert!(parse("[http]\nlisten = '0.0.0.0:1'").unwrap().warnings()[0].english().contains("encryption"));
}
