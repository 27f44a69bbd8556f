//! EPSO frames in words and JSON.

use crate::explain::ExplainFrames;
use crate::out::Style;
use crate::report::{ON_OFF, Report};
use badgewire_proto::epso::{Command, Decoder, Entry, Frame, Frames, Hold, Id, Leds, Output, Reply, Wanted};

pub(super) struct FrameExplainer(pub Style);

impl ExplainFrames for FrameExplainer {
    type Frames = Frames;
    const NAME: &str = "epso";

    fn frame(&mut self, frame: Frame, _: &mut Decoder) -> (Report, Option<Vec<u8>>) {
        match &frame {
            Frame::Command(id, sent) => (command(*id, sent), None),
            Frame::Reply(id, answer) => {
                (reply(*id, answer, self.0), frame.without_pin().map(|frame| frame.encode()))
            }
        }
    }

    /// Zeroes all hex digits, since they may be the keys of a PIN, and the checksum, which could reveal them. The
    /// header of a frame holds no secret, so it is kept.
    fn mask_noise(bytes: &mut [u8], _before: usize) {
        let header = if bytes.starts_with(b"\x01s") || bytes.starts_with(b"\x01S") { 6 } else { 0 };
        for at in (header..bytes.len()).rev() {
            if matches!(bytes[at], b'0'..=b'9' | b'A'..=b'F') || at > 0 && bytes[at - 1] == 0x03 {
                bytes[at] = b'0';
            }
        }
    }
}

pub fn start(kind: &'static str, id: Id) -> Report {
    Report::new(kind).json("protocol", FrameExplainer::NAME).json("id", id.get())
}

pub fn entry(id: Id, entry: &Entry, style: Style) -> Report {
    match entry {
        Entry::Card { card, external } => start("card", id)
            .bare("card", *card)
            .json("external", *external)
            .say(external.then_some("external reader")),
        Entry::Pin(pin) => {
            let length = pin.keys().len();
            start("pin", id)
                .json("length", length)
                .say(format!("{length} keys"))
                .bare("pin", style.show_pins.then(|| pin.keys()))
        }
    }
}

fn switch(report: Report, output: Output, hold: Option<Hold>) -> Report {
    let seconds = hold.and_then(Hold::time).map(|time| time.as_secs_f64());
    let state = match (hold, seconds) {
        (None, _) => "off".into(),
        (_, None) => "on".into(),
        (_, Some(seconds)) => format!("on for {seconds} s"),
    };
    report
        .json("output", output.to_string())
        .json("on", hold.is_some())
        .json("seconds", seconds)
        .say(format!("{output} {state}"))
}

fn leds(report: Report, leds: Option<Leds>) -> Report {
    report.field("leds", leds.map_or("automatic".into(), |leds| leds.to_string()))
}

fn code(code: [u8; 2]) -> String {
    String::from_utf8_lossy(&code).into_owned()
}

fn command(id: Id, command: &Command) -> Report {
    let report = start("command", id).bare("command", code(command.code()));
    match command {
        Command::Poll(Wanted::Card, _) => report.bare("name", "poll for a card"),
        Command::Poll(Wanted::Pin, _) => report.bare("name", "poll for a PIN"),
        Command::Poll(Wanted::Either, _) => report.bare("name", "poll for a card or PIN"),
        Command::Off(output) => switch(report.bare("name", "switch"), *output, None),
        Command::On(output, hold) => switch(report.bare("name", "switch"), *output, Some(*hold)),
        Command::PrimaryIo | Command::SecondaryIo => report.bare("name", "read inputs and outputs"),
        Command::Version => report.bare("name", "read version"),
        Command::SetId(new) => report.bare("name", "set id").field("new_id", new.get()),
        Command::Leds(wanted) => leds(report.bare("name", "set LEDs"), *wanted),
        Command::Raw(raw) => report.bare("name", "unknown").field("data", raw.data()),
        _ => report,
    }
}

pub fn reply(id: Id, reply: &Reply, style: Style) -> Report {
    match reply {
        Reply::Entry(_, Some(given)) => entry(id, given, style).json("to", code(reply.code())),
        _ => content(start("reply", id).field("to", code(reply.code())), reply),
    }
}

pub fn content(report: Report, reply: &Reply) -> Report {
    match reply {
        Reply::Entry(_, None) => report.say("nothing read"),
        Reply::Off(output) => switch(report, *output, None),
        Reply::On(output, hold) => switch(report, *output, Some(*hold)),
        Reply::PrimaryIo { inputs, outputs } => {
            let names = ["input_1", "input_2", "buzzer", "output_1", "output_2"];
            names
                .into_iter()
                .zip(inputs.iter().chain(outputs))
                .fold(report, |report, (name, &on)| report.state(name, on, ON_OFF))
        }
        Reply::SecondaryIo { input, output } => {
            report.state("input_3", *input, ON_OFF).state("output_3", *output, ON_OFF)
        }
        Reply::Version(version) => report.field("version", badgewire_proto::epso::version(version)),
        Reply::IdSet(new) => report.field("new_id", new.get()),
        Reply::Leds(set) => leds(report, *set),
        Reply::Raw(raw) => report.field("data", raw.data()),
        _ => report,
    }
}
