//! The Emit 250 orienteering reader. Its port may turn out to have an MTR, so it understands the frames of both.

pub mod explain;

use super::mtr::Mtr;
use super::{Family, Pending, SoyalArgs};
use crate::device_report::{Check, Checks, Mask, Recording, Secrets, SeenVariants};
use crate::explain::Explainer;
use crate::failure::Failure;
use crate::out::Style;
use crate::parse::Numbers;
use crate::report::Report;
use crate::{emulate, listen, out};
use badgewire_host::{Error, Event, Line, Listener, scan};
use badgewire_proto::{Decoder, Serial};
use badgewire_sim::Device;
use badgewire_sim::emit::Reader;
use std::time::Duration;

/// How long to wait for a card. An Emit 250 sends nothing until a card lies on it.
const CARD_TIME: Duration = Duration::from_secs(10);

pub struct Emit;

impl Family for Emit {
    fn name(&self) -> &'static str {
        "emit"
    }

    fn serial(&self) -> Serial {
        badgewire_proto::emit::SERIAL
    }

    fn door_entries(&self, _: &scan::Device, _: &dyn Fn(&str) -> String) -> String {
        String::new()
    }

    fn in_scan(&self) -> scan::Protocol {
        scan::Protocol::Emit
    }

    fn model(&self, _: &scan::Device) -> Option<&'static str> {
        Some("Emit 250")
    }

    fn explainer(&self, _: &SoyalArgs, style: Style) -> Explainer {
        Explainer::new(explain::FrameExplainer(style), Decoder::new(), style)
    }

    fn listen<'a>(&self, line: Line, _: Numbers, _: &'a listen::Args) -> Pending<'a, Listener> {
        Box::pin(async move { Ok(Listener::emit(line).await?) })
    }

    fn reading(&self, event: &Event, style: Style) -> Option<Report> {
        Mtr.reading(event, style)
    }

    fn emulate(&self, _: Numbers, _: &emulate::Args) -> Result<Vec<Device>, Failure> {
        Ok(vec![Reader::new().into()])
    }

    fn check<'a>(
        &self,
        line: Line,
        _: &'a [u32],
        _: &'a SoyalArgs,
        checks: &'a mut Checks,
    ) -> Pending<'a, ()> {
        Box::pin(async { Ok(check(checks, line).await?) })
    }

    fn mask(&self, secrets: Secrets) -> Box<dyn Mask> {
        Mtr.mask(secrets)
    }

    fn variants(&self, recording: &Recording) -> SeenVariants {
        Mtr.variants(recording)
    }
}

async fn check(checks: &mut Checks, line: Line) -> Result<(), Error> {
    out::note(format!("waiting up to {} s for a card on the reader", CARD_TIME.as_secs()));
    let mut listener = Listener::emit(line).await?;
    let card = async { while !matches!(listener.next().await, Some(Event::Ecard(_)) | None) {} };
    let error = tokio::time::timeout(CARD_TIME, card).await.err().map(|_| "no card was read".into());
    checks.done.push(Check { id: None, name: "card".into(), error, not_replayed: true });
    Ok(())
}
