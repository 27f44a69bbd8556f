//! Card numbers in the site's notation. Like the language, the notation is kept for the thread that makes the page.

use badgewire_access::CardDisplay;
use badgewire_messages::{Error, Message};
use badgewire_proto::Card;
use std::cell::Cell;

thread_local! {
    static NOTATION: Cell<CardDisplay> = const { Cell::new(CardDisplay::Hex) };
}

/// Runs `work`, which makes a page with cards in this notation.
pub fn in_notation<T>(notation: CardDisplay, work: impl FnOnce() -> T) -> T {
    let before = NOTATION.replace(notation);
    let result = work();
    NOTATION.set(before);
    result
}

/// A card as the user knows it. A hidden field or a link should have hex instead.
pub fn show(card: Card) -> String {
    NOTATION.get().show(card)
}

/// A card with all its bits, for a field from which it will be enrolled.
pub fn exact(card: Card) -> String {
    NOTATION.get().exact(card)
}

/// As [`show`], for the hex text of an entry or a link. Any other text stays as it is.
pub fn show_stored(text: &str) -> String {
    NOTATION.get().show_stored(text)
}

pub fn show_in(message: &Message) -> Message {
    NOTATION.get().show_in(message)
}

pub fn show_in_error(mut error: Error) -> Error {
    error.message = show_in(&error.message);
    error
}
