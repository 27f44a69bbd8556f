//! The ADEL BCR ticket reader.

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
use badgewire_proto::adel::Frames;
use badgewire_proto::{Decoder, Serial};
use badgewire_sim::Device;
use badgewire_sim::adel::Reader;

pub struct Adel;

impl Family for Adel {
    fn name(&self) -> &'static str {
        "adel"
    }

    fn serial(&self) -> Serial {
        badgewire_proto::adel::SERIAL
    }

    fn options(&self) -> &'static [&'static str] {
        &["--software-parity", "--dispenser", "--configuration-05", "--contactless"]
    }

    fn in_scan(&self) -> scan::Protocol {
        scan::Protocol::Adel
    }

    fn model(&self, _: &scan::Device) -> Option<&'static str> {
        Some("ADEL BCR")
    }

    fn explainer(&self, _: &SoyalArgs, style: Style) -> Explainer {
        Explainer::new(explain::FrameExplainer, Decoder::new(), style)
    }

    fn listen<'a>(&self, line: Line, _: Numbers, _: &'a listen::Args) -> Pending<'a, Listener> {
        Box::pin(async move { Ok(Listener::adel(line).await?) })
    }

    fn reading(&self, event: &Event, _: Style) -> Option<Report> {
        match event {
            Event::Ticket(text) => Some(explain::ticket(text)),
            _ => None,
        }
    }

    fn emulate(&self, _: Numbers, args: &emulate::Args) -> Result<Vec<Device>, Failure> {
        Ok(vec![emulated_reader(args).into()])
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
        stateless::<Frames>(secrets)
    }

    fn variants(&self, recording: &Recording) -> SeenVariants {
        recording.variants(|exchange| exchange.frames::<Frames>().find_map(report::variant))
    }
}

fn emulated_reader(args: &emulate::Args) -> Reader {
    let options = [
        (args.software_parity, Reader::with_software_parity as fn(_) -> _),
        (args.configuration_05, Reader::with_configuration_05),
        (args.contactless, Reader::with_contactless),
    ];
    let reader = args.dispenser.into_iter().fold(Reader::new(), Reader::with_dispenser);
    options.into_iter().filter(|option| option.0).fold(reader, |reader, (_, add)| add(reader))
}
