//! The Emit MTR, which also stores the cards that it reads.

mod explain;
mod report;
pub mod verbs;

use super::{Family, Pending, SoyalArgs};
use crate::device_report::mask::stateless;
use crate::device_report::{Checks, Mask, Recording, Secrets, SeenVariants};
use crate::explain::Explainer;
use crate::failure::Failure;
use crate::out::Style;
use crate::parse::Numbers;
use crate::report::Report;
use crate::{emulate, listen};
use badgewire_host::{Event, Line, Listener, scan};
use badgewire_proto::mtr::{AnyFrames, Time};
use badgewire_proto::{Decoder, Serial};
use badgewire_sim::Device;
use badgewire_sim::mtr::Recorder;

pub struct Mtr;

impl Family for Mtr {
    fn name(&self) -> &'static str {
        "mtr"
    }

    fn serial(&self) -> Serial {
        badgewire_proto::mtr::SERIAL
    }

    fn door_entries(&self, _: &scan::Device, _: &dyn Fn(&str) -> String) -> String {
        String::new()
    }

    fn in_scan(&self) -> scan::Protocol {
        scan::Protocol::Mtr
    }

    fn model(&self, _: &scan::Device) -> Option<&'static str> {
        Some("Emit MTR")
    }

    fn explainer(&self, _: &SoyalArgs, style: Style) -> Explainer {
        Explainer::new(explain::FrameExplainer(style), Decoder::new(), style)
    }

    fn listen<'a>(&self, line: Line, _: Numbers, _: &'a listen::Args) -> Pending<'a, Listener> {
        Box::pin(async move { Ok(Listener::mtr(line).await?) })
    }

    fn reading(&self, event: &Event, style: Style) -> Option<Report> {
        match event {
            Event::Ecard(card) => Some(super::emit::explain::ecard(card, style)),
            Event::Stored(record) => Some(explain::record(record, style)),
            _ => None,
        }
    }

    fn emulate(&self, _: Numbers, _: &emulate::Args) -> Result<Vec<Device>, Failure> {
        let now = Time::new(jiff::ZonedDateTime::now().datetime());
        Ok(vec![Recorder::new(now.unwrap_or_default()).into()])
    }

    fn check<'a>(
        &self,
        line: Line,
        _: &'a [u32],
        _: &'a SoyalArgs,
        checks: &'a mut Checks,
    ) -> Pending<'a, ()> {
        Box::pin(async { Ok(report::check(checks, line).await?) })
    }

    fn mask(&self, secrets: Secrets) -> Box<dyn Mask> {
        stateless::<AnyFrames>(secrets)
    }

    fn variants(&self, recording: &Recording) -> SeenVariants {
        recording.variants(report::variant)
    }
}
