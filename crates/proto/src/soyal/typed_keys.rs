//! The whole PIN in a poll's reply on the E series.
//!
//! A PIN has 32 bits there, but the field that the manual names has 16. The manual's example also
//! lists the keys behind that field, one a byte, with 0Bh for `#`.

use super::{Dialect, Pin};

const ENTER: u8 = 0x0B;
const MAX_KEYS: usize = 8;
/// The manual's example has this value before a PIN of four digits, so it cannot be the high half of a PIN.
const NO_HIGH_HALF: u16 = 0x02C8;

/// The keys as the manual's example lists them. The other series send none.
pub(super) fn encode(pin: Pin, dialect: Dialect) -> Vec<u8> {
    if dialect != Dialect::E {
        return Vec::new();
    }
    format!("{:04}", pin.number()).bytes().map(|digit| digit - b'0').chain([ENTER]).collect()
}

/// The number that the keys in `rest` spell, if its low half is the one that the reply names.
pub(super) fn whole_pin(low_half: Pin, rest: &[u8], dialect: Dialect) -> Option<Pin> {
    let enter = rest.iter().position(|&key| key == ENTER).filter(|_| dialect == Dialect::E)?;
    let count = rest[..enter].iter().rev().take(MAX_KEYS).take_while(|&&key| key <= 9).count();
    let number = |keys: &[u8]| keys.iter().fold(0, |number, &key| 10 * number + u32::from(key));
    let mut candidates = (enter - count..enter).map(|first| number(&rest[first..enter]));
    candidates.find(|number| number & 0xFFFF == low_half.number()).map(Pin::new)
}

/// A reply that lists no keys may have the high half in the two bytes before the low half.
pub(super) fn with_high_half(high_half: u16, low_half: Pin, rest: &[u8], dialect: Dialect) -> Option<Pin> {
    let number = u32::from(high_half) << 16 | low_half.number();
    let lists_no_keys = rest.iter().all(|&byte| byte == 0);
    (dialect == Dialect::E && lists_no_keys && high_half != NO_HIGH_HALF && number <= dialect.max_pin())
        .then_some(Pin::new(number))
}
