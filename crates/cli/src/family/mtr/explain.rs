//! MTR commands and replies in words and JSON.

use crate::explain::ExplainFrames;
use crate::family::emit::explain as emit;
use crate::out::Style;
use crate::report::{Report, Value};
use badgewire_proto::mtr::{Command, Decoder, Frame, Frames, Record, Status};

pub(super) struct FrameExplainer(pub Style);

impl ExplainFrames for FrameExplainer {
    type Frames = Frames;
    const NAME: &str = "mtr";

    fn frame(&mut self, frame: Frame, _: &mut Decoder) -> (Report, Option<Vec<u8>>) {
        let report = match frame {
            Frame::Record(stored) => record(&stored, self.0),
            Frame::Status(answer) => status(start("reply"), &answer),
            Frame::Command(given) => command(given),
            _ => start("reply"),
        };
        (report, None)
    }
}

pub fn start(kind: &'static str) -> Report {
    Report::new(kind).json("protocol", FrameExplainer::NAME)
}

fn command(command: Command) -> Report {
    let report = start("command").bare("code", String::from_utf8_lossy(&command.encode()[..3]).into_owned());
    match command {
        Command::Status => report.say("status"),
        Command::SpoolAll => report.say("spool all"),
        Command::SpoolFrom(package) => report.say("spool from").field("package", package),
        Command::Get(package) => report.say("get").field("package", package),
        Command::NewSession => report.say("new session"),
        Command::SetClock(time) => report.say("set the clock").bare("time", time.to_string()),
        Command::Clear => report.say("erase all"),
        _ => report,
    }
}

pub fn record(record: &Record, style: Style) -> Report {
    let report = emit::card(start("ecard"), &record.card, style).json("mtr", record.mtr);
    report.field("package", record.package).bare("time", record.time.to_string())
}

pub fn status(report: Report, status: &Status) -> Report {
    let report = report.field("mtr", status.mtr).field("time", status.time.to_string());
    let report = report
        .json("battery_low", status.battery_low)
        .say(status.battery_low.then_some("its battery is low"));
    match status.newest {
        0 => report.json("newest", 0_u8).say("it holds no records"),
        newest => {
            let sessions = status.sessions.iter().copied().filter(|&first| first > 0).collect::<Value>();
            report.field("newest", newest).field("oldest", status.oldest).field("sessions", sessions)
        }
    }
}
