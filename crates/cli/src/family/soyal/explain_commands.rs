//! Soyal commands in words and JSON.

use super::explain::{DUTIES, dates, day, entry, holidays, list, pin, start, user, zone};
use crate::out::Style;
use crate::report::{Report, Value, bits, byte, hex};
use badgewire_proto::soyal::{Accept, Command, Dialect, Frame, Node, Operation, Screen};

fn control(report: Report, operation: Operation) -> Report {
    let name = match operation {
        Operation::Status => "status",
        Operation::LockKeypad(true) => "lock keypad",
        Operation::LockKeypad(false) => "unlock keypad",
        Operation::CardInterval(time) => {
            return report.bare("operation", "card interval").field("seconds", f64::from(time) / 100.0);
        }
        Operation::Arm => "arm",
        Operation::Disarm => "disarm",
        Operation::DoorOn => "door on",
        Operation::DoorOff => "door off",
        Operation::DoorPulse => "door pulse",
        Operation::AlarmOn => "alarm on",
        Operation::AlarmOff => "alarm off",
        Operation::AlarmPulse => "alarm pulse",
        _ => "unknown",
    };
    report.bare("operation", name)
}

fn accept(report: Report, accept: Accept) -> Report {
    match accept {
        Accept::Show { screen, number, .. } => match screen {
            Screen::ForceOn => report.field("show", "Force On"),
            Screen::ForceOff => report.field("show", "Force Off"),
            Screen::Ok => report.field("show", "OK"),
            Screen::Lift(stops) => report.field("floors", Value::from_iter(bits(stops))),
            _ => report.field("number", number),
        },
        Accept::User { card, address, after_pin } => {
            report.field("card", card).field("user", address).field("after_pin", after_pin)
        }
        _ => report,
    }
}

/// Explains a command. `frame` has its PINs zeroed, unless `--show-pins` was given.
pub fn command(node: Node, command: &Command, frame: &Frame, dialect: Dialect, style: Style) -> Report {
    let named = |name: &str| {
        start("command", Some(node)).bare("command", format!("{:02X}H", frame.code())).bare("name", name)
    };
    let data =
        |from: usize| Some(hex(frame.data().get(from..).unwrap_or_default())).filter(|data| !data.is_empty());
    let address = |address: &u16| format!("0x{address:04X}");
    match command {
        Command::Poll => named("poll"),
        Command::PollWithClock { time, opens_door, .. } => named("poll with clock data")
            .field("clock_bytes", frame.data().len())
            .field("time", time.map(|time| time.to_string()))
            .field("opens_door", *opens_door),
        Command::Accept(form) => accept(named("accept"), *form),
        Command::Refuse(card) => named("refuse").field("card", *card),
        Command::AskPin { number, expect: None } => named("ask for PIN").field("number", *number),
        Command::AskPin { number, expect: Some((card, wanted)) } => {
            named("ask for PIN").field("card", *card).field("user", *number).field("pin", pin(*wanted, style))
        }
        Command::Release => named("release"),
        Command::ReadMemory { address: at, count } => {
            named("read memory").field("address", address(at)).field("count", *count)
        }
        Command::WriteMemory { address: at, bytes } => named("write memory")
            .field("address", address(at))
            .field("count", bytes.len())
            .field("data", data(3)),
        Command::ReadParameters(block) => named("read parameters").field("sub", byte(*block)),
        Command::WriteParameters(block, _) => {
            named("write parameters").field("sub", byte(*block)).field("data", data(1))
        }
        Command::Control(operation, port) => control(named("control"), *operation).field("channel", *port),
        Command::SetClock(time) => {
            named("set clock").field("time", time.to_string()).field("weekday", time.weekday())
        }
        Command::ReadClock => named("read clock"),
        Command::ReadLog => named("read oldest record"),
        Command::ReadLogAt(index) => named("read record").field("index", *index),
        Command::ReadLogPointers => named("read log pointers"),
        Command::DeleteLog => named("delete oldest record"),
        Command::ClearLog => named("clear log"),
        Command::Display { position, text, .. } => {
            named("display").field("position", *position).field("text", text.as_str())
        }
        Command::Bitmap(_) => named("bitmap").field("data", data(1)),
        Command::Mifare(sub, _) => named("Mifare").field("sub", byte(*sub)).field("data", data(1)),
        Command::SetNode(new) => named("set id").field("new_id", new.get()),
        Command::Restart => named("restart"),
        Command::FactoryReset => named("factory reset"),
        Command::SetDuty(duty) => named("set duty").field("duty", DUTIES[*duty as usize]),
        Command::WriteUsers(users) | Command::WriteUsersKeepingPassback(users) => {
            let users =
                users.iter().map(|(at, one)| (user(entry().field("user", *at), one, dialect, style), false));
            list(named("write users"), "users", users)
        }
        Command::ReadUsers { first, count } => {
            named("read users").field("user", *first).field("count", *count)
        }
        Command::EraseUsers(range) => named("erase users")
            .field("first", range.map(|range| range.0))
            .field("last", range.map(|range| range.1)),
        Command::ResetPassback => named("reset anti-passback"),
        Command::WriteZones(first, zones) => list(
            named("write zones").field("index", *first),
            "zones",
            zones.iter().map(|one| (zone(entry(), one), false)),
        ),
        Command::ReadZones(first, count) => named("read zones").field("index", *first).field("count", *count),
        Command::WriteHolidays(first, days) => {
            holidays(named("write holidays").field("index", *first).field("count", days.len()), days)
        }
        Command::ReadHolidays(first, count) => {
            named("read holidays").field("index", *first).field("count", *count)
        }
        Command::ReadValidity(first, count) | Command::ReadStartDays(first, count) => {
            named("read dates").field("user", *first).field("count", *count)
        }
        Command::WriteValidity(first, all) => list(
            named("write dates").field("user", *first),
            "dates",
            all.iter().map(|one| (dates(entry(), one), false)),
        ),
        Command::WriteStartDays(first, days) => named("write dates")
            .field("user", *first)
            .field("first_days", days.iter().map(|one| day(*one)).collect::<Value>()),
        Command::ChangeOptions { set, clear } => {
            named("change options").field("set", byte(*set)).field("clear", byte(*clear))
        }
        Command::OpenSecure => named("open secure exchange"),
        Command::SetKey(_) => named("set key"),
        _ => named("unknown").say(format!("not known in dialect {dialect}")).field("data", data(0)),
    }
}
