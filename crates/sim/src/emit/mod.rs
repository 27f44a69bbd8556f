//! The Emit 250 reader.

use crate::device::{Effects, Model, unsupported};
use crate::variant::Variants;
use crate::{Action, Device, Variant};
use badgewire_proto::emit::{self, Ecard, Punch};
use badgewire_proto::{Invalid, Serial};
use std::collections::VecDeque;
use std::time::Duration;

/// How many runners can queue.
const MAX_QUEUE: usize = 10_000;

pub(crate) fn join_queue(queue: &mut VecDeque<Ecard>, card: Ecard) -> Result<(), Invalid> {
    Invalid::check("number of waiting cards", queue.len() + 1, 1..=MAX_QUEUE).map(|_| queue.push_back(card))
}

/// Returns the card as a reader reports it: with the reader's own punch added, if a slot is free.
pub(crate) fn as_read(mut card: Ecard) -> Ecard {
    let last = card.punches.last().copied().unwrap_or_default();
    if last.code != Punch::READER && card.punches.len() < Ecard::SLOTS {
        card.punches.push(Punch { code: Punch::READER, seconds: last.seconds });
    }
    card
}

/// An emulated Emit 250. It repeats the frame of the card that rests on it, and the time in the reader's own
/// punch keeps rising.
///
/// A new card replaces the resting one once the current frame has been sent.
#[derive(Debug, Default)]
pub struct Reader {
    /// The card on the reader as it was first read, and the time at which it was put there.
    resting: Option<(Ecard, Duration)>,
    queue: VecDeque<Ecard>,
    next_frame: Duration,
    variants: Variants,
}

impl Reader {
    /// A reader with no card on it.
    pub fn new() -> Self {
        Self::default()
    }
}

impl From<Reader> for Device {
    fn from(reader: Reader) -> Self {
        Self(Box::new(reader))
    }
}

impl Model for Reader {
    fn serial(&self) -> Serial {
        emit::SERIAL
    }

    fn possible_variants(&self) -> Vec<Variant> {
        vec![Variant::OneFrame]
    }

    fn add_variant(&mut self, variant: Variant) {
        self.variants.add(variant);
    }

    fn receive(&mut self, _bytes: &[u8], _out: &mut Effects) {}

    fn act(&mut self, action: Action, out: &mut Effects) -> Result<(), Invalid> {
        match action {
            Action::Ecard(card) => join_queue(&mut self.queue, card)?,
            Action::Lift => {
                let (card, _) =
                    self.resting.take().ok_or_else(|| Invalid::new("no card is on the reader"))?;
                out.report("e-card", format!("{} lifted", card.number));
                (out.cuts_off_frame, self.next_frame) = (true, out.now);
            }
            _ => return Err(unsupported("an Emit reader", "ecard and lift")),
        }
        Ok(())
    }

    fn deadline(&self) -> Option<Duration> {
        let repeats = self.resting.is_some() && !self.variants.has(Variant::OneFrame);
        (repeats || !self.queue.is_empty()).then_some(self.next_frame)
    }

    fn tick(&mut self, out: &mut Effects) {
        if let Some(card) = self.queue.pop_front().map(as_read) {
            out.report("e-card", format!("{} on the reader", card.number));
            self.resting = Some((card, out.now));
        }
        let Some((mut card, since)) = self.resting.clone() else { return };
        if let Some(slot) = card.punches.last_mut().filter(|slot| slot.code == Punch::READER) {
            slot.seconds = (u64::from(slot.seconds) + (out.now - since).as_secs()).min(65_534) as u16;
        }
        out.frames.push(card.encode().to_vec());
        self.next_frame = out.now + out.serial.time(emit::FRAME_BYTES);
    }

    fn power_off(&mut self, out: &mut Effects) {
        out.cuts_off_frame = true;
    }
}
