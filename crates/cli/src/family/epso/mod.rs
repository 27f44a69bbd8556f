//! Roger readers in EPSO mode.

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
use badgewire_proto::epso::{Frames, Id};
use badgewire_proto::{Decoder, Serial};
use badgewire_sim::Device;
use badgewire_sim::epso::Reader;
use std::ops::{Range, RangeInclusive};

pub struct Epso;

impl Family for Epso {
    fn name(&self) -> &'static str {
        "epso"
    }

    fn serial(&self) -> Serial {
        badgewire_proto::epso::SERIAL
    }

    fn addresses(&self) -> Option<RangeInclusive<u32>> {
        Some(0..=99)
    }

    fn in_scan(&self) -> scan::Protocol {
        scan::Protocol::Epso
    }

    fn model(&self, _: &scan::Device) -> Option<&'static str> {
        Some("Roger reader")
    }

    fn explainer(&self, _: &SoyalArgs, style: Style) -> Explainer {
        Explainer::new(explain::FrameExplainer(style), Decoder::new(), style)
    }

    fn listen<'a>(&self, line: Line, ids: Numbers, _: &'a listen::Args) -> Pending<'a, Listener> {
        Box::pin(async move { Ok(Listener::epso(line, ids.checked(Id::new)?).await?) })
    }

    fn reading(&self, event: &Event, style: Style) -> Option<Report> {
        match event {
            Event::Entry(id, entry) => Some(explain::entry(*id, entry, style)),
            _ => None,
        }
    }

    fn emulate(&self, ids: Numbers, _: &emulate::Args) -> Result<Vec<Device>, Failure> {
        Ok(ids.checked(Id::new)?.into_iter().map(|id| Reader::new(id).into()).collect())
    }

    fn check<'a>(
        &self,
        line: Line,
        ids: &'a [u32],
        _: &'a SoyalArgs,
        checks: &'a mut Checks,
    ) -> Pending<'a, ()> {
        Box::pin(report::check(line, ids, checks))
    }

    fn mask(&self, secrets: Secrets) -> Box<dyn Mask> {
        stateless::<Frames>(secrets)
    }

    fn code_positions(&self, _: &[u8]) -> (Range<usize>, usize) {
        (4..6, 7)
    }

    fn is_unknown(&self, frame: &serde_json::Value) -> bool {
        frame["reply"] == "unknown" || frame["reply"] == "data" || frame["data"].is_string()
    }

    fn variants(&self, recording: &Recording) -> SeenVariants {
        recording.variants(report::variant)
    }
}
