//! What an e-card holds.

use crate::Invalid;

/// One slot of an e-card.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Punch {
    /// The unit's code. 0 is the start unit.
    pub code: u8,
    /// Seconds since the card's clock started, not since the last control.
    pub seconds: u16,
}

impl Punch {
    /// The code that a reader writes.
    pub const READER: u8 = 250;
    /// This code is not a control. It says that the unit punched just before has a low battery.
    pub const LOW_BATTERY: u8 = 99;
    /// Sometimes follows a reader's punch; its meaning is unknown.
    const AFTER_READER: u8 = 254;
}

/// One read of an e-card.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ecard {
    /// The number printed on it. A card that has lost its identity reads as 200.
    pub number: u32,
    /// The week in which it was made.
    pub week: u8,
    /// The last two digits of the year in which it was made.
    pub year: u8,
    /// The slots as stored, up to the last that is not all zero. A frame holds the first 50.
    pub punches: Vec<Punch>,
    /// The card's text. It is meant to be ASCII, but real cards hold other bytes here too.
    pub text: [u8; 56],
}

impl Ecard {
    /// How many slots a card has.
    pub const SLOTS: usize = 50;

    /// A card with blank text.
    pub fn new(number: u32, punches: Vec<Punch>) -> Result<Self, Invalid> {
        Invalid::check("e-card number", number, 0..=999_999)?;
        Invalid::check("number of punches", punches.len(), 0..=Self::SLOTS)?;
        Ok(Self { number, week: 1, year: 20, punches, text: [b' '; 56] })
    }

    /// Whether both are the same card with the same run. The readers' slots at the end are left
    /// out, because the last one keeps counting while the card rests.
    pub fn is_same_run(&self, other: &Self) -> bool {
        self.number == other.number && self.run() == other.run()
    }

    fn run(&self) -> &[Punch] {
        let is_control = |punch: &Punch| !matches!(punch.code, Punch::READER | Punch::AFTER_READER);
        &self.punches[..self.punches.iter().rposition(is_control).map_or(0, |last| last + 1)]
    }
}
