//! Groups the frames of a gateway's line into exchanges, for the console and for the line's report.

use super::repeats::Sink;
use crate::device_report::Recorder;
use crate::explain::{Explained, LineExplainer};
use crate::family::{Protocol, SoyalArgs};
use crate::out;
use badgewire_host::Direction;
use badgewire_web::{Frame, LineTraffic};
use jiff::Timestamp;

/// The largest number of frames in one exchange. If a device keeps sending, a new exchange is started.
const MAX_PER_EXCHANGE: usize = 6;

pub(super) struct Tap {
    line_traffic: LineTraffic,
    line: String,
    explainer: LineExplainer,
    exchange: Vec<Frame>,
    recorder: Recorder,
}

impl Tap {
    pub fn new(
        line_traffic: LineTraffic,
        line: &str,
        protocol: Protocol,
        controllers: &[(u8, SoyalArgs)],
        recorder: Recorder,
    ) -> Self {
        let explainer = LineExplainer::new(protocol, controllers, false);
        Self { line_traffic, line: line.into(), explainer, exchange: Vec::new(), recorder }
    }

    fn add(&mut self, piece: Explained, is_sent: bool) {
        let words = out::printable(out::entry("", &piece.report).trim());
        self.exchange.push(Frame { is_sent, words, bytes: piece.bytes });
        // A frame that no request caused, as from an Emit reader, is an exchange by itself.
        if self.exchange.len() >= MAX_PER_EXCHANGE || !self.exchange[0].is_sent {
            self.finish_exchange(1, Timestamp::now());
        }
    }

    fn finish_exchange(&mut self, times: u64, last: Timestamp) {
        if !self.exchange.is_empty() {
            self.line_traffic.note(&self.line, std::mem::take(&mut self.exchange), times, last);
        }
    }

    fn explain(&mut self, direction: Direction, bytes: &[u8]) {
        for (direction, piece) in self.explainer.explain(direction, bytes) {
            self.add(piece, direction == Direction::Sent);
        }
    }
}

impl Sink for Tap {
    fn record(&mut self, direction: Direction, bytes: &[u8]) {
        self.recorder.record(direction, bytes);
        self.explain(direction, bytes);
    }

    fn finish(&mut self, times: u64, last: Timestamp) {
        self.recorder.finish_repeated(times);
        // Even an empty request ends the answer before it.
        self.explain(Direction::Sent, &[]);
        self.finish_exchange(times, last);
    }
}
