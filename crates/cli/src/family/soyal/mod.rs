//! Soyal door controllers.

pub mod args;
mod checks;
mod explain;
mod explain_commands;
mod mask;
mod variants;
pub mod verbs;

use super::{Family, Pending, SoyalArgs};
use crate::device_report::{Checks, Mask, Recording, Secrets, SeenVariants};
use crate::explain::Explainer;
use crate::failure::Failure;
use crate::out::Style;
use crate::parse::Numbers;
use crate::report::Report;
use crate::{emulate, listen};
use badgewire_host::{Event, Line, Listener, scan};
use badgewire_messages::message;
use badgewire_proto::Serial;
use badgewire_proto::soyal::{Dialect, Node, Time, model_name};
use badgewire_sim::Device;
use badgewire_sim::soyal::Controller;
use std::ops::{Range, RangeInclusive};

pub struct Soyal;

impl Family for Soyal {
    fn name(&self) -> &'static str {
        "soyal"
    }

    fn serial(&self) -> Serial {
        badgewire_proto::soyal::SERIAL
    }

    fn options(&self) -> &'static [&'static str] {
        &["--dialect", "--key", "--take-events", "--take-over"]
    }

    fn addresses(&self) -> Option<RangeInclusive<u32>> {
        Some(1..=254)
    }

    fn in_scan(&self) -> scan::Protocol {
        scan::Protocol::Soyal
    }

    fn model(&self, device: &scan::Device) -> Option<&'static str> {
        device.reader_type.and_then(model_name)
    }

    fn explainer(&self, soyal: &SoyalArgs, style: Style) -> Explainer {
        let (key, mut decoder) =
            (soyal.key.clone().unwrap_or_default(), badgewire_proto::soyal::Decoder::new());
        decoder.set_key(key.clone());
        Explainer::new(explain::FrameExplainer::new(soyal.dialect(), key, style), decoder, style)
    }

    fn listen<'a>(&self, line: Line, ids: Numbers, args: &'a listen::Args) -> Pending<'a, Listener> {
        Box::pin(async move {
            if args.take_events {
                Ok(Listener::soyal_events(args.soyal.client(line)?, ids.checked(Node::new)?).await?)
            } else if args.take_over {
                Ok(Listener::soyal_cards(args.soyal.client(line)?, ids.checked(Node::new)?).await?)
            } else {
                Err(Failure::usage(message!(soyal_listen_needs_choice))
                    .with_details(vec![message!(choice_take_events), message!(choice_take_over)]))
            }
        })
    }

    fn reading(&self, event: &Event, style: Style) -> Option<Report> {
        match event {
            Event::Swipe(node, swipe) => Some(explain::swipe(Some(*node), swipe)),
            Event::Keys(node, value, is_pin) => Some(explain::keys(Some(*node), *value, *is_pin, style)),
            Event::Record(_, record) => Some(explain::record(record)),
            _ => None,
        }
    }

    fn emulate(&self, ids: Numbers, args: &emulate::Args) -> Result<Vec<Device>, Failure> {
        let now = Time::new(jiff::ZonedDateTime::now().datetime()).unwrap_or_default();
        let controller = |node| {
            let controller = Controller::new(args.soyal.dialect(), node).with_clock(now);
            args.soyal.key.clone().into_iter().fold(controller, Controller::with_key).into()
        };
        Ok(ids.checked(Node::new)?.into_iter().map(controller).collect())
    }

    fn check<'a>(
        &self,
        line: Line,
        ids: &'a [u32],
        soyal: &'a SoyalArgs,
        checks: &'a mut Checks,
    ) -> Pending<'a, ()> {
        Box::pin(checks::check(line, ids, soyal, checks))
    }

    fn mask(&self, secrets: Secrets) -> Box<dyn Mask> {
        Box::new(mask::SoyalMask::new(secrets))
    }

    fn code_positions(&self, request: &[u8]) -> (Range<usize>, usize) {
        let is_large_frame = request.starts_with(&[0xFF]);
        if is_large_frame { (7..8, 7) } else { (3..4, 3) }
    }

    fn door_entries(&self, device: &scan::Device, entry: &dyn Fn(&str) -> String) -> String {
        if device.is_secure {
            return format!(
                "\n{}dialect = \"e\"\n# key = \"...\"   # it takes secure frames only\n",
                entry("")
            );
        }
        let dialect = device.dialect.unwrap_or_default();
        let mut text = format!("\n{}dialect = \"{dialect}\"\n", entry(""));
        if dialect != Dialect::H {
            let second = format!("{}channel = 1\ndialect = \"{dialect}\"\n", entry("b"));
            text += "\n# If its second door is in use:\n";
            text.extend(second.lines().map(|line| format!("# {line}\n")));
        }
        text
    }

    fn variants(&self, recording: &Recording) -> SeenVariants {
        variants::seen(recording)
    }
}
