//! An EPSO line in the site file.

use crate::config::{DoorConfig, LineConfig};
use crate::lines::{Driver, LineContext};
use crate::live::Order;
use badgewire_access::Family;
use badgewire_host::Line;
use badgewire_messages::{Message, message, text};
use badgewire_proto::epso;
use futures_util::future::LocalBoxFuture;
use std::rc::Rc;
use std::time::Duration;
use tokio::sync::mpsc;

/// The assumed length of a press of an exit button. Inputs do not latch, so a longer polling cycle can miss a press.
const BUTTON_PRESS_TIME: Duration = Duration::from_millis(200);

/// How long it takes to poll each reader of an EPSO line once, with the inputs in use.
fn cycle_time(line: &LineConfig, doors: &[DoorConfig]) -> Duration {
    let serial = line.baud.map_or(epso::SERIAL, |baud| epso::SERIAL.with_baud(baud));
    let exchange = |bytes| serial.time(bytes) + epso::TURN_ROUND;
    let door = |door: &DoorConfig| {
        let reads = [door.inputs.used().any(|input| input < 3), door.inputs.used().any(|input| input == 3)];
        exchange(19) + exchange(20) * reads.into_iter().map(u32::from).sum::<u32>()
    };
    doors.iter().map(door).sum()
}

pub(in crate::lines) struct Epso;

impl Driver for Epso {
    fn protocol(&self) -> &'static str {
        "epso"
    }

    fn family(&self) -> Option<Family> {
        Some(Family::Epso)
    }

    fn keys(&self) -> &'static [&'static str] {
        &[
            "id",
            "output",
            "exit_input",
            "contact_input",
            "fire_input",
            "tamper_input",
            "inverted_inputs",
            "left_open_after",
        ]
    }

    fn conflict(&self, _: &DoorConfig, other: &DoorConfig) -> Option<Message> {
        Some(message!(readers_share_address, other = other.name()))
    }

    fn warnings(&self, line: &LineConfig, doors: &[DoorConfig]) -> Vec<Message> {
        let (name, time) = (&line.name, cycle_time(line, doors));
        let (millis, buttons) = (time.as_millis(), doors.iter().filter(|door| door.inputs.exit.is_some()));
        let buttons = text::short_list(buttons.map(DoorConfig::name));
        let cards = (time > epso::BUFFER_TIME).then(|| message!(line_too_slow_for_cards, name, millis));
        let presses = (time > BUTTON_PRESS_TIME && !buttons.is_empty())
            .then(|| message!(line_too_slow_for_buttons, buttons, millis, name));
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
