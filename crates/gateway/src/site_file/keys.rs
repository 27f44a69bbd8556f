//! The keys of the site file that the console may change, and how a typed text becomes the value of each.
//!
//! A key that makes the gateway read a file or run a program must never be listed here. So `data`, `[http]` and `ca`
//! are missing, and a `port` has to be a serial port or a network address.
//!
//! The keys of a door's table `settings` are listed in `model/own_settings.rs`.

use badgewire_host::Port;
use badgewire_messages::{Error, Message, Result, message, text};
use toml_edit::{Array, Value};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Text,
    /// It is never shown, so an empty text keeps it.
    Secret,
    Port,
    Number,
    Flag,
    Numbers,
    Words,
}

/// Each row has the name of a table, a kind of value, and the keys that take such a value.
const KEYS: &[(&str, Kind, &[&str])] = &[
    ("", Kind::Text, &["time_zone", "card_notation", "currency"]),
    ("journal", Kind::Number, &["keep_days", "long_shift_hours", "doubtful_after_hours"]),
    ("pins", Kind::Number, &["attempts"]),
    ("pins", Kind::Text, &["lock_out"]),
    ("pins", Kind::Flag, &["duress"]),
    ("backup", Kind::Number, &["every_hours", "keep"]),
    ("backup", Kind::Text, &["folder"]),
    ("mqtt", Kind::Text, &["url", "site", "username", "discovery_prefix", "follow"]),
    ("mqtt", Kind::Secret, &["password"]),
    ("mqtt", Kind::Flag, &["home_assistant", "head_office"]),
    ("email", Kind::Text, &["server", "security", "username", "from", "language"]),
    ("email", Kind::Secret, &["password"]),
    ("email", Kind::Words, &["to", "alarms"]),
    ("webhook", Kind::Text, &["name", "timeout"]),
    ("webhook", Kind::Secret, &["url", "secret"]),
    ("webhook", Kind::Words, &["kinds"]),
    ("line", Kind::Text, &["name", "protocol", "timeout", "gap"]),
    ("line", Kind::Port, &["port"]),
    ("line", Kind::Number, &["baud"]),
    ("line", Kind::Flag, &["software_parity"]),
    ("door", Kind::Text, &["name", "line", "dialect", "decide", "direction", "pulse", "left_open_after"]),
    ("door", Kind::Text, &["siren_for", "siren_time", "bell_key", "bell_time", "display"]),
    ("door", Kind::Number, &["siren_output", "bell_output"]),
    ("door", Kind::Flag, &["duty_codes", "mqtt_commands"]),
    ("door", Kind::Secret, &["key"]),
    ("door", Kind::Flag, &["report_forced"]),
    ("door", Kind::Number, &["id", "channel", "users", "output"]),
    ("door", Kind::Number, &["exit_input", "contact_input", "fire_input", "tamper_input"]),
    ("door", Kind::Flag, &["adopt", "exit_reader", "tamper_switch", "mqtt_unlock"]),
    ("door", Kind::Number, &["ticket_input", "presence_input", "full_output"]),
    ("door", Kind::Text, &["ticket_timeout"]),
    ("door", Kind::Flag, &["second_barcode", "desk"]),
    ("door", Kind::Numbers, &["inverted_inputs"]),
];

pub(super) fn kind(table: &str, key: &str) -> Result<Kind> {
    let row = KEYS.iter().find(|row| row.0 == table && row.2.contains(&key));
    row.map(|row| row.1).ok_or_else(|| Error::invalid(message!(key_only_in_file, key = text::shorten(key))))
}

pub(super) fn named(key: &str) -> Option<&'static str> {
    KEYS.iter().flat_map(|row| row.2).copied().find(|known| *known == key)
}

/// Reads a port that somebody has typed into a page. Any file could be opened as a port, so a path has to lead to a
/// serial device.
pub fn typed_port(typed: &str) -> Result<Port> {
    let port = typed.parse().map_err(|_| message!(not_a_port, text = text::shorten(typed)))?;
    let Port::Serial(path) = &port else { return Ok(port) };
    let is_serial = if cfg!(windows) {
        typed.to_ascii_uppercase().strip_prefix("COM").and_then(text::digits::<u16>).is_some()
    } else {
        let real = path.canonicalize().unwrap_or_default();
        let starts = ["/dev/tty", "/dev/pts/", "/dev/rfcomm", "/dev/cu."];
        path.is_absolute() && starts.iter().any(|start| real.to_string_lossy().starts_with(start))
    };
    if is_serial { Ok(port) } else { Err(message!(not_a_port, text = text::shorten(typed)).into()) }
}

fn number(typed: &str) -> Result<i64, Message> {
    text::digits(typed).ok_or_else(|| message!(not_a_whole_number, text = text::shorten(typed)))
}

impl Kind {
    pub fn value(self, typed: &str) -> Result<Value> {
        let items = || typed.split([',', ';', ' ']).filter(|item| !item.is_empty());
        Ok(match self {
            Self::Text | Self::Secret => typed.into(),
            Self::Port => typed_port(typed)?.to_string().into(),
            Self::Number => number(typed)?.into(),
            Self::Flag => (typed == "true").into(),
            Self::Numbers => {
                let input = |item| text::digits::<u8>(item).map(i64::from);
                let inputs = items().map(input).collect::<Option<Array>>();
                inputs.ok_or_else(|| message!(not_input_numbers, text = text::shorten(typed)))?.into()
            }
            Self::Words => Array::from_iter(items()).into(),
        })
    }
}

/// A value as a form shows it.
pub(super) fn shown(value: &Value) -> String {
    match value {
        Value::String(text) => text.value().clone(),
        Value::Array(items) => Vec::from_iter(items.iter().map(shown)).join(", "),
        Value::Integer(number) => number.value().to_string(),
        other => other.clone().decorated("", "").to_string(),
    }
}
