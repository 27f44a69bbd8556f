//! Explains both directions of a line's traffic, for `-v`, the log and the console.

use super::{Explained, Explainer};
use crate::family::{Protocol, SoyalArgs};
use crate::log;
use crate::out::Style;
use crate::report::{Report, Value};
use badgewire_host::Direction;
use badgewire_proto::Flow;

/// The devices of a line that share a dialect and a key, with their explainer. Each dialect has its PINs at
/// different places in a frame, so only this explainer can safely show the frames of these addresses.
struct DeviceGroup {
    ids: Vec<u8>,
    explainer: Explainer,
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

pub struct LineExplainer {
    groups: Vec<DeviceGroup>,
    /// The index of the group that got the last request.
    last_addressed: usize,
}

impl LineExplainer {
    /// `controllers` has the address, dialect and key of each controller on the line, if it has any.
    pub fn new(protocol: Protocol, controllers: &[(u8, SoyalArgs)], show_pins: bool) -> Self {
        let mut kinds = Vec::<(SoyalArgs, Vec<u8>)>::new();
        for (id, args) in controllers {
            match kinds.iter_mut().find(|(known, _)| known.dialect == args.dialect && known.key == args.key) {
                Some((_, ids)) => ids.push(*id),
                None => kinds.push((args.clone(), vec![*id])),
            }
        }
        kinds.resize_with(kinds.len().max(1), Default::default);
        let style = Style { show_pins, ..Style::default() };
        let group = |(args, ids)| DeviceGroup { ids, explainer: protocol.explainer(&args, style) };
        Self { groups: kinds.into_iter().map(group).collect(), last_addressed: 0 }
    }

    /// Leaves out the content of a frame that was explained in the wrong dialect, since it may show a PIN.
    fn hide_if_from_other_group(&self, piece: Explained) -> Explained {
        let owner = id(&piece).and_then(|id| self.groups.iter().position(|group| group.ids.contains(&id)));
        if owner.is_none_or(|owner| owner == self.last_addressed) {
            return piece;
        }
        let report = Report::new("").say("a late answer from another controller");
        Explained { bytes: Vec::new(), report, ..piece }
    }

    /// Returns the pieces that `bytes` complete. Sent bytes must be whole frames, and they end the answer before them.
    pub fn explain(&mut self, direction: Direction, bytes: &[u8]) -> Vec<(Direction, Explained)> {
        let is_sent = direction == Direction::Sent;
        let (received, flow) = if is_sent { (&[][..], Flow::End) } else { (bytes, Flow::More) };
        let received = self.groups[self.last_addressed].feed(received, flow).into_iter();
        let mut pieces: Vec<_> =
            received.map(|piece| (Direction::Received, self.hide_if_from_other_group(piece))).collect();
        if is_sent {
            let mut all: Vec<_> = self.groups.iter_mut().map(|group| group.feed(bytes, Flow::End)).collect();
            let is_own = |(group, pieces): (&DeviceGroup, &Vec<_>)| {
                pieces.iter().filter_map(id).any(|id| group.ids.contains(&id))
            };
            self.last_addressed = self.groups.iter().zip(&all).position(is_own).unwrap_or(0);
            let sent = all.swap_remove(self.last_addressed).into_iter();
            pieces.extend(sent.map(|piece| (Direction::Sent, self.hide_if_from_other_group(piece))));
        }
        pieces
    }
}

/// Returns a tap that explains frames on standard error for `-v`, and in the log if `RUST_LOG` asks for them. There
/// is none if nobody wants the frames. The log masks PINs even with `--show-pins`.
pub fn tracer(
    protocol: Protocol,
    controllers: &[(u8, SoyalArgs)],
    style: Style,
) -> Option<impl FnMut(Direction, &[u8]) + Send + use<>> {
    let mut printed = style.verbose.then(|| LineExplainer::new(protocol, controllers, style.show_pins));
    let mut logged = log::wants_traffic().then(|| LineExplainer::new(protocol, controllers, false));
    (printed.is_some() || logged.is_some()).then_some(move |direction, bytes: &[u8]| {
        for (direction, piece) in printed.iter_mut().flat_map(|line| line.explain(direction, bytes)) {
            piece.trace(direction);
        }
        for (direction, piece) in logged.iter_mut().flat_map(|line| line.explain(direction, bytes)) {
            piece.log(direction);
        }
    })
}
