//! An Emit reader: each card that is put on it goes into the journal.

use super::{Driver, LineContext};
use crate::live::Order;
use crate::model::event::{Device, Event, Punch};
use badgewire_access::Family;
use badgewire_host::{ErrorKind, Event as ReaderEvent, Line, Listener, scan};
use badgewire_messages::Message;
use badgewire_proto::mtr::Record;
use badgewire_storage::locked;
use futures_util::future::LocalBoxFuture;
use std::rc::Rc;
use tokio::sync::mpsc;

/// One of Emit's two readers.
pub(super) struct Emit {
    protocol: &'static str,
    device_name: &'static str,
    scanned_as: scan::Protocol,
    listen: fn(Line) -> LocalBoxFuture<'static, Listener>,
}

pub(super) const EMIT_250: Emit = Emit {
    protocol: "emit",
    device_name: "Emit 250",
    scanned_as: scan::Protocol::Emit,
    listen: |line| Box::pin(Listener::emit_when_ready(line)),
};
pub(super) const MTR: Emit = Emit {
    protocol: "mtr",
    device_name: "Emit MTR",
    scanned_as: scan::Protocol::Mtr,
    listen: |line| Box::pin(Listener::mtr_when_ready(line)),
};

impl Driver for Emit {
    fn protocol(&self) -> &'static str {
        self.protocol
    }

    fn device_name(&self) -> &'static str {
        self.device_name
    }

    fn scanned_as(&self) -> scan::Protocol {
        self.scanned_as
    }

    fn family(&self) -> Option<Family> {
        None
    }

    fn run(
        &self,
        live: Rc<LineContext>,
        line: Line,
        _: mpsc::Receiver<Order>,
    ) -> LocalBoxFuture<'static, ()> {
        Box::pin(run(live, (self.listen)(line)))
    }
}

async fn run(live: Rc<LineContext>, listener: impl Future<Output = Listener>) {
    if !live.mode.is_server() {
        return;
    }
    let (config, mut is_online) = (&live.config, None);

    let mut report_status = |trouble: Option<Message>| {
        if is_online.replace(trouble.is_none()) != Some(trouble.is_none()) {
            let event = if trouble.is_none() { Event::Online } else { Event::Offline };
            live.journal(live.entry(event(Device::Line(config.name.clone()))).with_detail(trouble));
        }
    };
    let metrics = live.metrics.line(&config.name);
    let mut listener = listener.await;
    let stopper = listener.stopper();
    let listen = async {
        while let Some(event) = listener.next().await {
            let trouble = if let ReaderEvent::Trouble(error) = &event { Some(error.kind()) } else { None };
            locked(&metrics).evidence.note_listener(trouble);
            match event {
                ReaderEvent::Ecard(ecard) | ReaderEvent::Stored(Record { card: ecard, .. }) => {
                    report_status(None);
                    let punches =
                        ecard.punches.iter().map(|punch| Punch { code: punch.code, seconds: punch.seconds });
                    let (line, ecard, punches) = (config.name.clone(), ecard.number, punches.collect());
                    live.journal(live.entry(Event::Ecard { line, ecard, punches }));
                }
                // A reader with no card on it is silent.
                ReaderEvent::Trouble(error) if error.kind() == ErrorKind::Silent => {}
                ReaderEvent::Trouble(error) => {
                    report_status(Some(badgewire_messages::Error::from(&error).in_full()))
                }
                _ => report_status(None),
            }
        }
    };
    tokio::join!(listen, async { (live.stop.requested().await, stopper.stop()) });
}
