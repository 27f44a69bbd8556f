//! An ADEL line in the site file.

use crate::config::DoorConfig;
use crate::lines::{Driver, LineContext};
use crate::live::Order;
use badgewire_access::Family;
use badgewire_host::{Line, scan};
use badgewire_messages::{Message, message};
use futures_util::future::LocalBoxFuture;
use std::rc::Rc;
use tokio::sync::mpsc;

pub(in crate::lines) struct Adel;

impl Driver for Adel {
    fn protocol(&self) -> &'static str {
        "adel"
    }

    fn scanned_as(&self) -> scan::Protocol {
        scan::Protocol::Adel
    }

    fn family(&self) -> Option<Family> {
        Some(Family::Adel)
    }

    fn keys(&self) -> &'static [&'static str] {
        &[
            "output",
            "exit_input",
            "fire_input",
            "tamper_input",
            "ticket_input",
            "presence_input",
            "ticket_timeout",
            "second_barcode",
            "desk",
            "full_output",
            "inverted_inputs",
            "software_parity",
        ]
    }

    fn conflict(&self, _: &DoorConfig, other: &DoorConfig) -> Option<Message> {
        Some(message!(lanes_share_line, other = other.name()))
    }

    fn run(
        &self,
        live: Rc<LineContext>,
        line: Line,
        orders: mpsc::Receiver<Order>,
    ) -> LocalBoxFuture<'static, ()> {
        Box::pin(async move {
            if let Some(lane) = live.doors.first() {
                super::run(&live, lane.clone(), line, orders).await;
            }
        })
    }
}
