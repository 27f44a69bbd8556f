//! Tells a card that is still held to a reader from one that is shown again.

use badgewire_access::Direction;
use badgewire_proto::Card;
use std::cell::Cell;
use std::time::Duration;
use tokio::time::Instant;

/// A card counts as taken away when the reader has had none for this long.
pub(super) const ABSENCE: Duration = Duration::from_millis(700);
/// Where a second read would cost a second use, the card has to stay away for longer.
pub(super) const ABSENCE_AFTER_USE: Duration = Duration::from_secs(3);
/// A reader that has not answered for this long says nothing about its last card.
const FORGET_AFTER: Duration = Duration::from_secs(10);

#[derive(Clone, Copy)]
struct Read {
    card: Card,
    direction: Option<Direction>,
    at: Instant,
    /// When it may last have been there.
    present_at: Instant,
    absence: Duration,
}

/// The card that a reader has read last, until it has been away.
#[derive(Default)]
pub(super) struct HeldCard(Cell<Option<Read>>);

impl HeldCard {
    /// Further reads of this card are the same passage, until the card has been away for `absence`.
    pub fn set(&self, card: Card, direction: Option<Direction>, absence: Duration) {
        self.0.set(Some(Read { card, direction, at: Instant::now(), present_at: Instant::now(), absence }));
    }

    /// Whether some other card is at the reader by now.
    pub fn is_other_than(&self, card: Card) -> bool {
        self.0.get().is_some_and(|last| last.card != card)
    }

    /// Takes a read, and tells whether it only repeats the last one.
    pub fn is_repeat(&self, card: Card, direction: Option<Direction>) -> bool {
        let is_same = |last: &Read| {
            (last.card, last.direction) == (card, direction) && last.at.elapsed() < FORGET_AFTER
        };
        self.0.set(self.0.get().filter(is_same).map(|last| Read {
            at: Instant::now(),
            present_at: Instant::now(),
            ..last
        }));
        self.0.get().is_some()
    }

    /// A reader forgets a card once it has sent it, so a lost reply may have been another read.
    pub fn note_failed_poll(&self) {
        self.0.set(self.0.get().map(|last| Read { present_at: Instant::now(), ..last }));
    }

    /// A poll has brought no card. Only this shows that a card is gone, however slow the line is.
    pub fn note_empty_poll(&self) {
        self.0.set(self.0.get().filter(|last| last.present_at.elapsed() < last.absence));
    }
}
