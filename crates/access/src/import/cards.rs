//! Reads the card numbers in a people file.

use super::CardNotation;
use badgewire_messages::{Message, message, text};
use badgewire_proto::{Card, Notation};
use badgewire_sheets::Cell;

fn is_prefixed(text: &str) -> bool {
    text.starts_with("0x") || text.starts_with("0X")
}

/// Splits a cell into card numbers. A comma or a space can be part of one number, so they separate numbers only if
/// every part starts with `0x`.
pub(super) fn split(cell: &str) -> Vec<&str> {
    let words: Vec<_> =
        cell.split([' ', ',', ';', '|', '\n', '\r']).filter(|word| !word.is_empty()).collect();
    if words.iter().all(|word| is_prefixed(word)) {
        return words;
    }
    cell.split([';', '|', '\n']).map(str::trim).filter(|part| !part.is_empty()).collect()
}

/// Guesses whether the numbers that have only digits are decimal or hex, from the other numbers in the column. Returns
/// `None` if the column does not show which.
pub(super) fn notation<'a>(numbers: impl Iterator<Item = &'a str>) -> Option<CardNotation> {
    let (mut digits, mut lettered, mut has_prefixed) = (Vec::new(), Vec::new(), false);
    for number in numbers.filter(|number| number.contains(|c| c != '0')) {
        match Notation::of(number) {
            Notation::Decimal => digits.push(number.len()),
            Notation::Hex if number.bytes().all(|b| b.is_ascii_hexdigit()) => lettered.push(number.len()),
            _ => has_prefixed |= is_prefixed(number),
        }
    }
    // One mistyped letter, or a word, must not turn a column of decimal numbers into hex.
    lettered.retain(|&length| length >= 6);
    let is_uniform =
        lettered.first().is_some_and(|&length| length != 10 && digits.iter().all(|&other| other == length));
    match (digits.len(), lettered.len()) {
        (0, _) => Some(CardNotation::Hex),
        (_, 0) => (!has_prefixed).then_some(CardNotation::Decimal),
        (digits, lettered) => {
            (lettered >= digits || is_uniform && lettered * 10 >= digits).then_some(CardNotation::Hex)
        }
    }
}

pub(super) fn is_short(number: &str) -> bool {
    matches!(Notation::of(number), Notation::FacilityCard | Notation::Wiegand26)
}

/// Reads one card number of `cell`. Zero stands for an empty slot, so it gives `None`.
pub(super) fn read(number: &str, cell: &Cell, column: Option<CardNotation>) -> Result<Option<Card>, Message> {
    let notation = match (Notation::of(number), column) {
        (Notation::Decimal, _) if !number.contains(|c| c != '0') => return Ok(None),
        (Notation::Hex, _) if text::is_word(number) => {
            return Err(message!(card_cell_is_word, text = text::shorten(number)));
        }
        (Notation::Decimal, None) => {
            return Err(message!(card_notation_unclear, text = text::shorten(number)));
        }
        (Notation::Decimal, Some(CardNotation::Hex | CardNotation::ReversedHex)) if cell.is_number => {
            return Err(message!(hex_card_became_number, text = text::shorten(number)));
        }
        (Notation::Decimal, Some(CardNotation::Decimal | CardNotation::ReversedDecimal))
            if number
                .trim_start_matches('0')
                .get(15..)
                .is_some_and(|rest| !rest.is_empty() && !rest.contains(|c| c != '0')) =>
        {
            return Err(message!(long_card_was_rounded, text = text::shorten(number)));
        }
        (Notation::Hex, Some(CardNotation::Decimal))
            if is_prefixed(number) || number.contains([' ', ':', '-']) =>
        {
            Notation::Hex
        }
        (Notation::Decimal | Notation::Hex, Some(CardNotation::Decimal)) => Notation::Decimal,
        (Notation::Decimal | Notation::Hex, Some(CardNotation::ReversedDecimal)) => Notation::ReversedDecimal,
        (Notation::Decimal | Notation::Hex, Some(CardNotation::ReversedHex)) => Notation::ReversedHex,
        (Notation::Decimal, Some(CardNotation::Hex)) => Notation::Hex,
        (own, _) => own,
    };
    let card = Card::from_notation(number, notation).map_err(|error| text::not_a_card(number, &error))?;
    Ok(Some(card).filter(|card| card.value() != 0))
}
