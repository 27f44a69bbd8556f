//! E-cards in words and JSON.

use crate::explain::ExplainFrames;
use crate::out::Style;
use crate::report::{Report, Value};
use badgewire_proto::emit::{Decoder, Ecard, Frames, Punch};

pub(super) struct FrameExplainer(pub Style);

impl ExplainFrames for FrameExplainer {
    type Frames = Frames;
    const NAME: &str = "emit";

    fn frame(&mut self, card: Ecard, _: &mut Decoder) -> (Report, Option<Vec<u8>>) {
        (ecard(&card, self.0), None)
    }
}

pub fn ecard(ecard: &Ecard, style: Style) -> Report {
    card(Report::new("ecard").json("protocol", FrameExplainer::NAME), ecard, style)
}

pub fn card(report: Report, card: &Ecard, style: Style) -> Report {
    let report = report.bare("ecard", card.number);
    if style.json {
        let punch = |punch: &Punch| {
            Value::Object(vec![("code", punch.code.into()), ("seconds", punch.seconds.into())])
        };
        return report
            .json("punches", card.punches.iter().map(punch).collect::<Value>())
            .json("week", card.week)
            .json("year", card.year);
    }
    let count =
        if card.punches.len() == 1 { "1 punch".into() } else { format!("{} punches", card.punches.len()) };
    let mut report =
        report.say(count).say((card.number == 200).then_some("this card has lost its number: ask who ran"));
    report.details = splits(&card.punches);
    report
}

fn clock(seconds: u16) -> String {
    format!("{}:{:02}", seconds / 60, seconds % 60)
}

fn splits(punches: &[Punch]) -> Vec<String> {
    let row = |code: &str, time: &str, split: &str, remark: &str| {
        format!("{code:>4}  {time:>7}  {split:>7}  {remark}")
    };
    let mut rows = Vec::from_iter((!punches.is_empty()).then(|| row("code", "time", "split", "")));
    let mut last_control: Option<u16> = None;
    for punch in punches {
        let remark = match punch.code {
            0 => "start",
            Punch::LOW_BATTERY => "the unit before has a low battery",
            Punch::READER => "reader",
            251.. => "no control",
            _ => "",
        };
        let split =
            last_control.filter(|_| remark.is_empty()).and_then(|last| punch.seconds.checked_sub(last));
        rows.push(row(
            &punch.code.to_string(),
            &clock(punch.seconds),
            &split.map(clock).unwrap_or_default(),
            remark,
        ));
        match punch.code {
            Punch::LOW_BATTERY => {}
            // A reader may have restarted the card's clock, so no split time is computed across it.
            Punch::READER.. => last_control = None,
            _ => last_control = Some(punch.seconds),
        }
    }
    rows
}
