//! Turns bytes into reports, for `decode`, `sniff` and `-v`. PINs are masked here.

mod line;

pub use line::{LineExplainer, tracer};

use crate::failure::Failure;
use crate::log;
use crate::out::{self, Style};
use crate::report::{Report, hex};
use badgewire_host::Direction;
use badgewire_proto::{Decoder, Flow, Framing, Noise};

/// How many bytes of noise the text output shows.
const NOISE_SHOWN: usize = 16;

/// A frame or some noise, explained.
pub struct Explained {
    pub offset: u64,
    /// The bytes from the wire. PINs are zeroed, unless `--show-pins` was given.
    pub bytes: Vec<u8>,
    pub report: Report,
    is_masked: bool,
}

impl Explained {
    pub fn is_noise(&self) -> bool {
        self.report.kind == "noise"
    }

    /// Prints the explanation and the bytes on standard error, for `-v`.
    pub fn trace(&self, direction: Direction) {
        let arrow = if direction == Direction::Sent { ">" } else { "<" };
        out::note(format!("{}  [{}]", out::entry(arrow, &self.report), hex(&self.bytes)));
    }

    /// Puts the explanation and the bytes into the log. Only pieces whose PINs are masked may be logged.
    pub fn log(&self, direction: Direction) {
        let arrow = if direction == Direction::Sent { ">" } else { "<" };
        tracing::debug!(target: log::FRAMES, "{}", out::entry(arrow, &self.report));
        tracing::trace!(target: log::BYTES, "{arrow} {}", hex(&self.bytes));
    }

    pub fn into_report(self) -> Report {
        self.report
            .json("offset", self.offset)
            .json("hex", hex(&self.bytes))
            .json("masked", self.is_masked.then_some(true))
    }
}

/// What each family adds to the shared decoding.
pub trait ExplainFrames: Send {
    type Frames: Framing + Send;
    const NAME: &str;

    /// Explains a frame. If the frame can hold PINs, also returns its bytes with the PINs zeroed.
    fn frame(
        &mut self,
        frame: <Self::Frames as Framing>::Frame,
        decoder: &mut Decoder<Self::Frames>,
    ) -> (Report, Option<Vec<u8>>);

    /// Zeroes the bytes of noise that could be part of a PIN. `before` is the number of noise bytes that came
    /// directly before these.
    fn mask_noise(_bytes: &mut [u8], _before: usize) {}
}

struct Stream<F: ExplainFrames> {
    family: F,
    decoder: Decoder<F::Frames>,
    show_pins: bool,
    noise_before: usize,
}

type Sink<'a> = &'a mut dyn FnMut(Explained) -> Result<(), Failure>;

trait Feed: Send {
    fn expect_fragment(&mut self);
    fn feed(&mut self, bytes: &[u8], flow: Flow, sink: Sink<'_>) -> Result<(), Failure>;
}

impl<F: ExplainFrames> Feed for Stream<F> {
    fn expect_fragment(&mut self) {
        self.noise_before = usize::MAX;
    }

    fn feed(&mut self, mut input: &[u8], flow: Flow, sink: Sink<'_>) -> Result<(), Failure> {
        while let Some(piece) = self.decoder.pull(&mut input, flow) {
            let (offset, wire) = (piece.offset, piece.bytes.to_vec());
            let (report, masked) = match piece.frame {
                Ok(frame) => {
                    self.noise_before = 0;
                    self.family.frame(frame, &mut self.decoder)
                }
                Err(reason) => self.noise(&wire, reason),
            };
            let masked = masked.filter(|_| !self.show_pins);
            sink(Explained { offset, report, is_masked: masked.is_some(), bytes: masked.unwrap_or(wire) })?;
        }
        Ok(())
    }
}

impl<F: ExplainFrames> Stream<F> {
    fn noise(&mut self, wire: &[u8], reason: Noise) -> (Report, Option<Vec<u8>>) {
        let mut masked = wire.to_vec();
        if reason != Noise::Padding && !self.show_pins {
            F::mask_noise(&mut masked, self.noise_before);
            self.noise_before = self.noise_before.saturating_add(wire.len());
        }
        let shown =
            wire.iter().zip(&masked).take(NOISE_SHOWN).take_while(|(wire, masked)| wire == masked).count();
        let size = if wire.len() == 1 { "1 byte".into() } else { format!("{} bytes", wire.len()) };
        let more = if shown < wire.len() { "..." } else { "" };
        let report = Report::new("noise").json("protocol", F::NAME).bare("reason", reason.to_string());
        (
            report.say(format!("{size}: {}{more}", hex(&wire[..shown]))),
            Some(masked).filter(|masked| masked != wire),
        )
    }
}

pub struct Explainer(Box<dyn Feed>);

impl Explainer {
    pub fn new<F: ExplainFrames + 'static>(family: F, decoder: Decoder<F::Frames>, style: Style) -> Self {
        Self(Box::new(Stream { family, decoder, show_pins: style.show_pins, noise_before: 0 }))
    }

    /// Warns that the next bytes may be the end of a frame. Even their first bytes could then be a PIN, and are
    /// masked.
    pub fn expect_fragment(&mut self) {
        self.0.expect_fragment();
    }

    pub fn feed(&mut self, bytes: &[u8], flow: Flow, sink: Sink<'_>) -> Result<(), Failure> {
        self.0.feed(bytes, flow, sink)
    }
}
