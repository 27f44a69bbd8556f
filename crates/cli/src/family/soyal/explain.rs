//! Soyal replies and readings in words and JSON.

use super::explain_commands;
use crate::explain::ExplainFrames;
use crate::out::Style;
use crate::report::{ON_OFF, Report, Value, bits, byte, hex};
use badgewire_proto::soyal::{
    self, Answer, Command, Conversation, Decoder, Dialect, Flag, Frame, Frames, Holiday, Identity, Key,
    Message, Node, Pin, Record, Reply, Status, Swipe, Time, User, Validity, Zone,
};

pub use badgewire_gateway::controller_file::values::{MODES, day_text as day};
pub use badgewire_messages::text::{MONDAY_FIRST, WEEKDAYS};

pub const DUTIES: [&str; 8] =
    ["on", "off", "overtime-on", "overtime-off", "lunch-out", "lunch-in", "leave", "return"];

pub(super) struct FrameExplainer {
    conversation: Conversation,
    dialect: Dialect,
    style: Style,
    key: Key,
    /// The key from a command that sets the key. It takes effect when the controller acknowledges the command.
    next_key: Option<Key>,
}

impl FrameExplainer {
    pub fn new(dialect: Dialect, key: Key, style: Style) -> Self {
        Self { conversation: Conversation::new(dialect), dialect, style, key, next_key: None }
    }
}

impl ExplainFrames for FrameExplainer {
    type Frames = Frames;
    const NAME: &str = "soyal";

    fn frame(&mut self, frame: Frame, decoder: &mut Decoder) -> (Report, Option<Vec<u8>>) {
        let heard = self.conversation.decode(&frame);
        let masked = heard.without_pins.as_ref().map(|frame| frame.encode_with(&self.key));
        let shown = heard.without_pins.as_ref().filter(|_| !self.style.show_pins).unwrap_or(&frame);
        let report = match &heard.message {
            Message::Command(node, command) => {
                self.next_key = if let Command::SetKey(key) = command { Some(key.clone()) } else { None };
                explain_commands::command(*node, command, shown, self.dialect, self.style)
            }
            Message::Answer(answer, to) => {
                if let (Reply::Ack(_), Some(key)) = (&answer.reply, self.next_key.take()) {
                    decoder.set_key(key.clone());
                    self.key = key;
                }
                reply(answer, *to, shown.data(), self.style)
            }
        };
        let form = match (frame.counter(), frame.is_large()) {
            (None, false) => None,
            (None, true) => Some("large"),
            (Some(_), false) => Some("secure"),
            (Some(_), true) => Some("secure_large"),
        };
        (report.field("frame", form).json("counter", frame.counter()), masked)
    }

    /// The position of a PIN in a damaged frame is unknown. No frame has a PIN in its first five bytes, so only
    /// those are kept.
    fn mask_noise(bytes: &mut [u8], before: usize) {
        bytes.iter_mut().skip(5_usize.saturating_sub(before)).for_each(|byte| *byte = 0);
    }
}

pub fn start(kind: &'static str, node: Option<Node>) -> Report {
    Report::new(kind).json("protocol", FrameExplainer::NAME).json("id", node.map(Node::get))
}

pub fn pin(pin: Pin, style: Style) -> Option<String> {
    style.show_pins.then(|| format!("{:04}", pin.number()))
}

pub fn swipe(node: Option<Node>, swipe: &Swipe) -> Report {
    let report = start("card", node).bare("card", swipe.card).json("card_top", byte(swipe.top));
    // The Wiegand reader of the H and E series is shown as channel 1.
    report
        .field("channel", swipe.channel | u8::from(swipe.is_from_wiegand))
        .json("duty", DUTIES[swipe.duty as usize])
}

/// Reports keys that were typed. Keypad mode 8 takes four keys and mode 4 takes five, and the host gets them as one
/// number.
pub fn keys(node: Option<Node>, value: Pin, mode_8: bool, style: Style) -> Report {
    let length: usize = if mode_8 { 4 } else { 5 };
    let report = start("pin", node).json("length", length).say(format!("{length} keys"));
    report
        .bare("pin", style.show_pins.then(|| format!("{:0length$}", value.number())))
        .json("keypad_mode", if mode_8 { 8_u8 } else { 4 })
}

pub fn record(record: &Record) -> Report {
    start("log", record.node())
        .json("code", record.code())
        .bare("time", record.time().to_string())
        .json("event", record.meaning())
        .say(record.meaning().map_or_else(|| format!("event {}", record.code()), str::to_owned))
        .field("user", record.user())
        .field("card", record.card())
        .field("door", record.door())
        .json("port", record.port())
}

/// Adds every flag of a status. If the status covers two doors, the fields of the second door end in `_1`.
pub fn status(report: Report, status: &Status) -> Report {
    status.flags().fold(report, |report, (flag, value)| match flag {
        Flag::DoorRelay(door) => {
            report.state(["door_relay", "door_relay_1"][usize::from(door)], value, ON_OFF)
        }
        Flag::DoorOpen(door) => report.field(["door_open", "door_open_1"][usize::from(door)], value),
        Flag::ExitButton(door) => {
            report.state(["exit_button", "exit_button_1"][usize::from(door)], value, ["pressed", "released"])
        }
        Flag::Armed(door) => report.field(["armed", "armed_1"][usize::from(door)], value),
        Flag::Forced(door) => report.field(["forced", "forced_1"][usize::from(door)], value),
        Flag::Tamper(door) => report.field(["tamper", "tamper_1"][usize::from(door)], value),
        Flag::AlarmRelay => report.state("alarm_relay", value, ON_OFF),
        Flag::Alarm => report.state("alarm", value, ON_OFF),
        Flag::KeypadLocked => report.field("keypad_locked", value),
        _ => report,
    })
}

/// Adds a status in the short form for a stream of frames: the text names only the flags that are set.
fn brief_status(report: Report, now: &Status) -> Report {
    let all = status(Report::new("status"), now);
    let set: Vec<String> =
        all.cells().zip(now.flags()).filter(|(_, (_, value))| *value).map(|((name, _), _)| name).collect();
    report
        .say((!set.is_empty()).then(|| format!("set: {}", set.join(" + "))))
        .json("status", all.into_value())
        .json("status_bytes", hex(&now.bytes()))
        .json("options", byte(now.options))
        .json("firmware", now.firmware.map(soyal::version))
        .json("reader_type", now.reader_type.map(byte))
}

pub fn clock(report: Report, time: Time, identity: Option<Identity>) -> Report {
    let reader_type = identity.and_then(|identity| identity.reader_type);
    report
        .field("time", time.to_string())
        .field("firmware", identity.map(|identity| soyal::version(identity.firmware)))
        .field("reader_type", reader_type.map(byte))
        .field("model", reader_type.and_then(soyal::model_name))
}

pub fn user(report: Report, user: &User, dialect: Dialect, style: Style) -> Report {
    user_without_dates(report, user, dialect, style).field("last_day", day(user.until))
}

pub fn user_without_dates(report: Report, user: &User, dialect: Dialect, style: Style) -> Report {
    let has_pin = user.pin.number() != 0;
    let is_e = dialect == Dialect::E;
    report
        .field("card", (user.card.value() != 0).then_some(user.card))
        .field("has_pin", has_pin)
        .field("pin", pin(user.pin, style).filter(|_| has_pin))
        .field("mode", MODES[user.mode as usize])
        .field("zone", user.zone)
        .field("doors", (dialect != Dialect::H).then(|| Value::from_iter(bits(user.doors.into()))))
        .field("anti_passback", user.anti_passback)
        .field("level", is_e.then_some(user.level))
        .field("expires", is_e.then_some(user.flags & User::EXPIRES != 0))
}

pub fn zone(report: Report, zone: &Zone) -> Report {
    let window = |day: usize| {
        Some(zone.days[day]).filter(|window| *window != Default::default()).map(|window| window.to_string())
    };
    let report =
        MONDAY_FIRST.into_iter().fold(report, |report, day| report.field(WEEKDAYS[day], window(day)));
    report
        .field("on_holidays", zone.on_holidays)
        .field("level", zone.level)
        .field("link", (zone.link < Zone::NO_LINK).then_some(zone.link))
}

pub fn holidays(report: Report, days: &[Option<Holiday>]) -> Report {
    report.field("holidays", days.iter().flatten().map(Holiday::to_string).collect::<Value>())
}

pub fn dates(report: Report, dates: &Validity) -> Report {
    report.field("first_day", day(dates.from)).field("last_day", day(dates.until))
}

/// Adds entries as a list in JSON, and as one line each in the text. An entry paired with `true` is blank, and is
/// left out of the text.
pub fn list(report: Report, name: &'static str, entries: impl Iterator<Item = (Report, bool)>) -> Report {
    let entries: Vec<_> = entries.collect();
    let lines = entries.iter().filter(|(_, is_blank)| !is_blank).map(|(entry, _)| entry.words()).collect();
    let mut report = report
        .field("count", entries.len())
        .json(name, entries.into_iter().map(|entry| entry.0.into_value()).collect::<Value>());
    report.details = lines;
    report
}

pub fn entry() -> Report {
    Report::new("entry")
}

/// Adds those fields of a parameter block whose meaning is confirmed by captures.
fn parameters(report: Report, block: u8, bytes: &[u8]) -> Report {
    let report = report.field("sub", byte(block));
    match (block, bytes) {
        (0x00, &[reader_type, ..]) => report.field("reader_type", byte(reader_type)),
        (0x19, &[free, _, _, _, mode, ..]) => {
            report.field("free_access_main", free != 0).field("keypad_mode", mode)
        }
        _ => report,
    }
}

/// Explains a reply. `data` is the data of its frame, with PINs zeroed unless `--show-pins` was given.
pub fn reply(answer: &Answer, to: Option<u8>, data: &[u8], style: Style) -> Report {
    let (node, to) = (answer.node, to.map(|code| format!("{code:02X}H")));
    let named = |name: &str| start("reply", node).field("to", to.clone()).bare("reply", name);
    // If masking changed the bytes, only their count is shown, because the zeros could be mistaken for real data.
    let bytes = |report: Report, wire: &[u8]| match &data[data.len().saturating_sub(wire.len())..] {
        shown if shown == wire => report.field("data", hex(wire)),
        _ => report.say(format!("{} bytes that may hold PINs (see --show-pins)", wire.len())),
    };
    match &answer.reply {
        Reply::Card(given) => swipe(node, given).json("to", to),
        Reply::Keys { value, mode_8 } => keys(node, *value, *mode_8, style).json("to", to),
        Reply::PinGiven { user, pin } => keys(node, *pin, true, style).field("user", *user).json("to", to),
        Reply::Record(logged) => record(logged).json("to", to),
        Reply::Idle(now, Some(logged)) => brief_status(record(logged).json("to", to), now),
        Reply::Idle(now, None) => brief_status(named("idle"), now),
        Reply::Status(now) => brief_status(named("status"), now),
        Reply::Ack(now) => now
            .iter()
            .fold(named("ack").field("log", (to.as_deref() == Some("25H")).then_some("empty")), brief_status),
        Reply::Nack(now) => now.iter().fold(named("nack"), brief_status),
        Reply::Failed(failure) => named("failed").bare("error", failure.to_string()),
        Reply::Clock(time, identity) => clock(named("clock"), *time, *identity),
        Reply::LogPointers { count, head, tail } => {
            named("log pointers").field("count", *count).field("head", *head).field("tail", *tail)
        }
        Reply::Memory(wire) => bytes(named("memory"), wire),
        Reply::Parameters(block, wire) => bytes(parameters(named("parameters"), *block, wire), wire),
        Reply::Data(wire) => bytes(named("data"), wire),
        Reply::Users(users, layout) => list(
            named("users"),
            "users",
            users.iter().map(|one| (user(entry(), one, *layout, style), one.is_empty())),
        ),
        Reply::Zones(zones) => {
            list(named("zones"), "zones", zones.iter().map(|one| (zone(entry(), one), false)))
        }
        Reply::Holidays(days) => holidays(named("holidays"), days),
        Reply::Validity(all) => list(
            named("dates"),
            "dates",
            all.iter().map(|one| (dates(entry(), one), *one == Validity::default())),
        ),
        Reply::StartDays(days) => {
            named("first days").field("first_days", days.iter().map(|one| day(*one)).collect::<Value>())
        }
        Reply::Raw(code, wire) => bytes(named("unknown").field("code", *code), wire),
        _ => named("unknown"),
    }
}
