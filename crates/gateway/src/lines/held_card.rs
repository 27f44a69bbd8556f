//! Distinguishes a card that is still held to a reader from one that is shown again.

use badgewire_access::Direction;
use badgewire_proto::Card;
use std::cell::Cell;
use std::time::Duration;
use tokio::time::Instant;

/// A card counts as taken away when the reader has reported no card for this long.
pub(super) const MIN_ABSENCE: Duration = Duration::from_millis(700);
/// Where a second read would cost a second use, the card has to stay away for longer.
pub(super) const MIN_ABSENCE_AFTER_USE: Duration = Duration::from_secs(3);
/// The last card is forgotten this long after its last read, even if the reader has not answered since.
const FORGET_AFTER: Duration = Duration::from_secs(10);

#[derive(Clone, Copy)]
struct LastRead {
    card: Card,
    direction: Option<Direction>,
    read_at: Instant,
    /// The latest time at which the card may still have been at the reader.
    present_at: Instant,
    absence: Duration,
}

/// The last card that a reader has read. It is remembered until the card has been taken away.
#[derive(Default)]
pub(super) struct HeldCard(Cell<Option<LastRead>>);

impl HeldCard {
    /// Treats further reads of this card as the same passage, until the card has been away for `absence`.
    pub fn set(&self, card: Card, direction: Option<Direction>, absence: Duration) {
        self.0.set(Some(LastRead {
            card,
            direction,
            read_at: Instant::now(),
            present_at: Instant::now(),
            absence,
        }));
    }

    /// Whether some other card is at the reader by now.
    pub fn is_other_than(&self, card: Card) -> bool {
        self.0.get().is_some_and(|last| last.card != card)
    }

    /// Records a read, and returns whether it only repeats the last one.
    pub fn is_repeat(&self, card: Card, direction: Option<Direction>) -> bool {
        let is_same = |last: &LastRead| {
            (last.card, last.direction) == (card, direction) && last.read_at.elapsed() < FORGET_AFTER
        };
        self.0.set(self.0.get().filter(is_same).map(|last| LastRead {
            read_at: Instant::now(),
            present_at: Instant::now(),
            ..last
        }));
        self.0.get().is_some()
    }

    /// A reader forgets a card once it has sent it, so a lost reply may have been another read.
    pub fn note_failed_poll(&self) {
        self.0.set(self.0.get().map(|last| LastRead { present_at: Instant::now(), ..last }));
    }

    /// Records a poll that returned no card. Only such a poll shows that a card is gone, however slow the line is.
    pub fn note_empty_poll(&self) {
        self.0.set(self.0.get().filter(|last| last.present_at.elapsed() < last.absence));
    }
}
