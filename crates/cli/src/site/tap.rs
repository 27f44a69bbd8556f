//! Groups the frames of a gateway's line into exchanges, for the console.

use crate::explain::{Explained, LineExplainer};
use crate::family::{Protocol, SoyalArgs};
use crate::out;
use badgewire_host::Direction;
use badgewire_web::{Frame, LineTraffic};

/// The largest number of frames in one exchange. If a device keeps sending, a new exchange is started.
const MAX_PER_EXCHANGE: usize = 6;

pub(super) struct Tap {
    line_traffic: LineTraffic,
    line: String,
    explainer: LineExplainer,
    exchange: Vec<Frame>,
}

impl Tap {
    pub fn new(
        line_traffic: LineTraffic,
        line: &str,
        protocol: Protocol,
        controllers: &[(u8, SoyalArgs)],
    ) -> Self {
        let explainer = LineExplainer::new(protocol, controllers, false);
        Self { line_traffic, line: line.into(), explainer, exchange: Vec::new() }
    }

    fn add(&mut self, piece: Explained, is_sent: bool) {
        let words = out::printable(out::entry("", &piece.report).trim());
        self.exchange.push(Frame { is_sent, words, bytes: piece.bytes });
        // A frame that no request caused, as from an Emit reader, is an exchange by itself.
        if self.exchange.len() >= MAX_PER_EXCHANGE || !self.exchange[0].is_sent {
            self.finish_exchange();
        }
    }

    fn finish_exchange(&mut self) {
        if !self.exchange.is_empty() {
            self.line_traffic.note(&self.line, std::mem::take(&mut self.exchange));
        }
    }

    pub fn record(&mut self, direction: Direction, bytes: &[u8]) {
        let mut pieces = self.explainer.explain(direction, bytes).into_iter().peekable();
        while let Some((_, piece)) = pieces.next_if(|piece| piece.0 == Direction::Received) {
            self.add(piece, false);
        }
        if direction == Direction::Sent {
            self.finish_exchange();
        }
        pieces.for_each(|(_, piece)| self.add(piece, true));
    }
}
