//! Explains the frames that a gateway sends and receives on a line, for the console.

use crate::args::{Protocol, SoyalArgs};
use crate::explain::{Explained, Explainer};
use crate::out::{self, Style};
use crate::report::Value;
use badgewire_host::Direction;
use badgewire_proto::Flow;
use badgewire_web::{Frame, Wires};

/// The largest number of frames in one exchange. If a device keeps sending, a new exchange is started.
const MAX_PER_EXCHANGE: usize = 6;
const MAX_BYTES_SHOWN: usize = 64;

/// The devices of a line that share a dialect and a key, with their explainer. Each dialect has its PINs at
/// different places in a frame, so only this explainer can safely show the frames of these addresses.
struct DeviceGroup {
    ids: Vec<u8>,
    explainer: Explainer,
}

pub(super) struct Tap {
    wires: Wires,
    line: String,
    groups: Vec<DeviceGroup>,
    /// The index of the group that got the last request.
    last_addressed: usize,
    exchange: Vec<Frame>,
}

fn id(piece: &Explained) -> Option<u8> {
    if let Some(&Value::Int(id)) = piece.report.get("id") { id.try_into().ok() } else { None }
}

impl DeviceGroup {
    fn feed(&mut self, bytes: &[u8], flow: Flow) -> Vec<Explained> {
        let mut pieces = Vec::new();
        let _ = self.explainer.feed(bytes, flow, &mut |piece| {
            pieces.push(piece);
            Ok(())
        });
        pieces
    }
}

impl Tap {
    /// Makes the tap for one line. `controllers` is empty unless the protocol is Soyal.
    pub fn new(wires: Wires, line: &str, protocol: Protocol, controllers: &[(u8, SoyalArgs)]) -> Self {
        let mut kinds = Vec::<(SoyalArgs, Vec<u8>)>::new();
        for (id, args) in controllers {
            match kinds.iter_mut().find(|(known, _)| known.dialect == args.dialect && known.key == args.key) {
                Some((_, ids)) => ids.push(*id),
                None => kinds.push((args.clone(), vec![*id])),
            }
        }
        kinds.resize_with(kinds.len().max(1), Default::default);
        let style = Style { json: false, verbose: false, show_pins: false };
        let groups = kinds
            .into_iter()
            .map(|(args, ids)| DeviceGroup { ids, explainer: Explainer::new(protocol, &args, style) });
        Self { wires, line: line.into(), groups: groups.collect(), last_addressed: 0, exchange: Vec::new() }
    }

    fn is_from_other_group(&self, piece: &Explained) -> bool {
        let owner = id(piece).and_then(|id| self.groups.iter().position(|group| group.ids.contains(&id)));
        owner.is_some_and(|owner| owner != self.last_addressed)
    }

    fn add(&mut self, is_sent: bool, pieces: Vec<Explained>) {
        for piece in pieces {
            let shown = piece.bytes.iter().take(MAX_BYTES_SHOWN).map(|byte| format!("{byte:02X}"));
            let shown = shown.chain((piece.bytes.len() > MAX_BYTES_SHOWN).then(|| "…".into()));
            let (words, hex) = match self.is_from_other_group(&piece) {
                true => ("a late answer from another controller".into(), String::new()),
                false => (out::entry("", &piece.report), shown.collect::<Vec<_>>().join(" ")),
            };
            self.exchange.push(Frame { is_sent, words: out::printable(words.trim()), hex });
            // A frame that no request caused, as from an Emit reader, is an exchange by itself.
            if self.exchange.len() >= MAX_PER_EXCHANGE || !self.exchange[0].is_sent {
                self.finish_exchange();
            }
        }
    }

    fn finish_exchange(&mut self) {
        if !self.exchange.is_empty() {
            self.wires.note(&self.line, std::mem::take(&mut self.exchange));
        }
    }

    pub fn record(&mut self, direction: Direction, bytes: &[u8]) {
        let is_sent = direction == Direction::Sent;
        let received = match is_sent {
            true => self.groups[self.last_addressed].feed(&[], Flow::End),
            false => self.groups[self.last_addressed].feed(bytes, Flow::More),
        };
        self.add(false, received);
        if is_sent {
            self.finish_exchange();
            let mut all: Vec<_> = self.groups.iter_mut().map(|group| group.feed(bytes, Flow::End)).collect();
            let is_own = |(group, pieces): (&DeviceGroup, &Vec<_>)| {
                pieces.iter().filter_map(id).any(|id| group.ids.contains(&id))
            };
            self.last_addressed = self.groups.iter().zip(&all).position(is_own).unwrap_or(0);
            self.add(true, all.swap_remove(self.last_addressed));
        }
    }
}
