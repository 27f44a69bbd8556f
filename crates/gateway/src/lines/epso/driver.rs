//! An EPSO line in the site file.

use super::periods::{Load, SHORT_PRESS};
use crate::config::{DoorConfig, LineConfig};
use crate::lines::{Driver, LineContext};
use crate::live::Order;
use badgewire_access::Family;
use badgewire_host::{Line, scan};
use badgewire_messages::{Message, message, text};
use badgewire_proto::epso;
use futures_util::future::LocalBoxFuture;
use std::rc::Rc;
use std::sync::Arc;
use tokio::sync::mpsc;

fn is_too_slow_for_cards(load: Load) -> bool {
    load.cycle() > epso::BUFFER_TIME
}

fn is_too_slow_for_buttons(load: Load) -> bool {
    load.buttons > 0 && load.periods().buttons > SHORT_PRESS
}

/// Says into how many lines this one has to be split.
fn advice(line: &LineConfig, load: Load) -> Message {
    let is_enough = |&lines: &u32| {
        !is_too_slow_for_cards(load.split(lines)) && !is_too_slow_for_buttons(load.split(lines))
    };
    let lines = (2..load.readers).find(is_enough).unwrap_or(load.readers).max(2);
    let (name, Load { readers, buttons, .. }) = (&line.name, load.split(lines));
    message!(split_line, name, lines, readers, buttons)
}

pub(in crate::lines) struct Epso;

impl Driver for Epso {
    fn protocol(&self) -> &'static str {
        "epso"
    }

    fn scanned_as(&self) -> scan::Protocol {
        scan::Protocol::Epso
    }

    fn family(&self) -> Option<Family> {
        Some(Family::Epso)
    }

    fn keys(&self) -> &'static [&'static str] {
        &[
            "id",
            "output",
            "siren_output",
            "siren_for",
            "siren_time",
            "bell_output",
            "bell_key",
            "bell_time",
            "full_output",
            "exit_input",
            "contact_input",
            "fire_input",
            "tamper_input",
            "inverted_inputs",
            "left_open_after",
            "report_forced",
        ]
    }

    fn conflict(&self, _: &DoorConfig, other: &DoorConfig) -> Option<Message> {
        Some(message!(readers_share_address, other = other.name()))
    }

    fn warnings(&self, line: &LineConfig, doors: &[Arc<DoorConfig>]) -> Vec<Message> {
        let (name, load) = (&line.name, Load::of(line, doors));
        let (periods, buttons) = (load.periods(), doors.iter().filter(|door| door.inputs.exit.is_some()));
        let (buttons, card_millis) =
            (text::short_list(buttons.map(|door| door.name())), periods.cards.as_millis());
        let cards = is_too_slow_for_cards(load).then(|| {
            let millis = load.cycle().as_millis();
            message!(line_too_slow_for_cards, name, millis, card_millis, advice = advice(line, load))
        });
        let presses = is_too_slow_for_buttons(load).then(|| {
            let millis = periods.buttons.as_millis();
            message!(
                line_too_slow_for_buttons,
                buttons,
                millis,
                name,
                card_millis,
                advice = advice(line, load)
            )
        });
        cards.into_iter().chain(presses).collect()
    }

    fn run(
        &self,
        live: Rc<LineContext>,
        line: Line,
        orders: mpsc::Receiver<Order>,
    ) -> LocalBoxFuture<'static, ()> {
        Box::pin(async move { super::run(&live, line, orders).await })
    }
}
