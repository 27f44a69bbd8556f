//! ADEL frames in words and JSON.

use crate::explain::ExplainFrames;
use crate::report::{ON_OFF, Report};
use badgewire_proto::adel::{Alarm, Command, Decoder, Frame, Frames, Io, Reading, Reply, Setting, Status};

const OUTPUTS: [&str; 4] = ["output_1", "output_2", "output_3", "output_4"];

pub(super) struct FrameExplainer;

impl ExplainFrames for FrameExplainer {
    type Frames = Frames;
    const NAME: &str = "adel";

    fn frame(&mut self, heard: Frame, _: &mut Decoder) -> (Report, Option<Vec<u8>>) {
        (frame(&heard), None)
    }
}

pub fn start(kind: &'static str) -> Report {
    Report::new(kind).json("protocol", FrameExplainer::NAME)
}

pub fn ticket(text: &str) -> Report {
    start("ticket").bare("ticket", text)
}

pub fn frame(frame: &Frame) -> Report {
    match frame {
        Frame::Ack => start("reply").json("reply", "ack").say("ACK"),
        Frame::Nak => {
            start("reply").json("reply", "nak").say("NAK: rejected, or asking for the last answer again")
        }
        Frame::Command(sent) => command(sent),
        Frame::Reply(answer) => reply(answer),
        Frame::Raw(text) => {
            start("noise").bare("reason", "no message of the specification").field("text", text.as_str())
        }
    }
}

pub fn status(report: Report, status: &Status) -> Report {
    report
        .field("alarm", status.alarm.to_string())
        .field("operation", status.operation.to_string())
        .field("reading_enabled", status.reading_enabled)
        .field("ticket_at_front", status.ticket_at_front)
        .field("ticket_inside", status.ticket_inside)
        .field("dispenser_has_cards", status.dispenser_has_cards)
}

fn switches(report: Report, names: [&'static str; 4], states: [bool; 4]) -> Report {
    names.into_iter().zip(states).fold(report, |report, (name, on)| report.state(name, on, ON_OFF))
}

pub fn io(report: Report, io: &Io) -> Report {
    switches(switches(report, ["input_1", "input_2", "input_3", "input_4"], io.inputs), OUTPUTS, io.outputs)
}

fn setting(report: Report, setting: Setting, tenths: u32) -> Report {
    let mm = f64::from(tenths) / 10.0;
    report.json("setting", setting.to_string()).json("mm", mm).say(format!("{setting} {mm} mm"))
}

fn command(command: &Command) -> Report {
    let named =
        |name: &str| start("command").bare("command", format!("{:02}", command.code())).bare("name", name);
    match command {
        Command::Reset => named("reset"),
        Command::Version => named("read version"),
        Command::Status => named("read status"),
        Command::EnableReading(medium) => named("enable reading").field("read", medium.to_string()),
        Command::DisableReading => named("disable reading"),
        Command::Read(medium, to) => {
            named("handle ticket").field("read", medium.to_string()).field("then", to.to_string())
        }
        Command::Contactless(text) => named("contactless").field("text", text.as_str()),
        Command::Io => named("read inputs and outputs"),
        Command::SetOutputs(outputs) => switches(named("set outputs"), OUTPUTS, *outputs),
        Command::Set(which, tenths) => setting(named("set"), *which, *tenths),
        Command::Store(which) => named("store").bare("setting", which.to_string()),
        Command::RestoreDefaults => named("restore defaults"),
        _ => named("unknown"),
    }
}

fn reply(reply: &Reply) -> Report {
    let to = (reply.code() != 0).then(|| format!("{:02}", reply.code()));
    let report = start("reply").field("to", to.clone());
    let alarm = |report: Report, alarm: &Alarm| report.field("alarm", alarm.to_string());
    let reading = |report: Report, reading: &Reading| match reading.barcode() {
        Some(text) => ticket(text).json("to", to.clone()),
        None => alarm(report.field("read", reading.medium.to_string()), &reading.alarm),
    };
    match reply {
        Reply::PowerUp(code) => alarm(report.bare("reply", "power up"), code),
        Reply::Inserted(read) => reading(report.bare("reply", "ticket inserted"), read),
        Reply::Read(read) => reading(report, read),
        Reply::Reset(code) => alarm(report, code),
        Reply::Version(version) => report.field("version", version.as_str()),
        Reply::Status(now) | Reply::Enabled(now) | Reply::Disabled(now) => status(report, now),
        Reply::Contactless(Ok(text)) => report.field("text", text.as_str()),
        Reply::Contactless(Err(error)) => report.bare("error", error.to_string()),
        Reply::Io(now) | Reply::OutputsSet(now) => io(report, now),
        Reply::Set(which, tenths) => setting(report, *which, *tenths),
        Reply::Stored(which, done) => report.bare("setting", which.to_string()).field("stored", *done),
        Reply::DefaultsRestored(done) => report.field("stored", *done),
        _ => report,
    }
}
