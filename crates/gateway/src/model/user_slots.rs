//! Converts between a controller's user records and the slots of its mirror.

use crate::model::Mirror;
use badgewire_access::Dates;
use badgewire_access::tables::UserSlot;
use badgewire_messages::Result;
use badgewire_proto::Card;
use badgewire_proto::soyal::{Day, Dialect, Mode, User, Validity};

/// The range of stand-in card numbers. No 26-bit card has such a number, and adding a slot number never gives a number
/// that a blank card sends.
const STAND_INS: std::ops::Range<u32> = 0x8000_0000..0xF000_0000;

/// Returns a random card number for a user who has only a PIN. With card number 0, a blank card would open the door.
pub fn stand_in_card() -> Result<u32> {
    let number = u32::from_le_bytes(badgewire_storage::random()?);
    Ok(STAND_INS.start + number % (STAND_INS.end - STAND_INS.start))
}

/// Returns the validity to write to a controller for `dates`. Both days are real dates, even where `dates` has no
/// limit.
pub(crate) fn validity(dates: Dates) -> Validity {
    let day = |date: Option<_>| date.and_then(|date| Day::new(date).ok()).unwrap_or_default();
    Validity { from: day(dates.from), until: day(dates.until) }.with_real_dates()
}

/// Returns the limits that a stored validity sets. The earliest and the latest possible day mean "no limit".
pub(crate) fn limits(stored: Validity) -> Dates {
    let limit = |day: Day, widest| day.date().filter(|_| day != widest);
    Dates { from: limit(stored.from, Day::FIRST), until: limit(stored.until, Day::LAST) }
}

/// Whether the controller checks the dates of this user. In dialect `e`, it does so only if a flag is set.
pub(crate) fn has_dates(user: &User, dialect: Dialect) -> bool {
    !user.is_empty()
        && (dialect == Dialect::Ar721e || dialect == Dialect::E && user.flags & User::EXPIRES != 0)
}

impl Mirror {
    /// Returns the stand-in card for a user in this slot who has no card.
    pub(crate) fn stand_in(&self, slot: u16) -> Option<Card> {
        (self.stand_in_base != 0).then(|| self.stand_in_base.wrapping_add(slot.into()).into())
    }

    /// Converts a controller's user record into a slot of the mirror.
    ///
    /// `stored` is the slot's entry in the controller's table of dates, if that was read. In dialect `e` only its first
    /// day is used, because the last day is part of the user record.
    pub(crate) fn decode_slot(&self, slot: u16, mut user: User, stored: Option<Validity>) -> UserSlot {
        let dialect = self.table.dialect;
        let has_stand_in = user.mode == Mode::CardOrPin && self.stand_in(slot) == Some(user.card);
        if has_stand_in {
            user.card = Card::default();
        }
        let stored = stored.filter(|_| has_dates(&user, dialect));
        let mut dates = stored.map(limits).unwrap_or_default();
        if dialect == Dialect::E {
            dates.until = user.until.date().filter(|_| has_dates(&user, dialect));
        }
        let has_doubtful_dates = stored.is_some_and(|stored| stored != stored.with_real_dates());
        UserSlot { user, dates, has_stand_in, has_doubtful_dates }
    }

    /// Returns the user record to write to this slot. If `content` is `None`, the record empties the slot.
    pub(crate) fn encode_slot(&self, slot: u16, content: Option<UserSlot>) -> User {
        let UserSlot { mut user, has_stand_in, .. } = content.unwrap_or_default();
        if has_stand_in {
            let Some(card) = self.stand_in(slot) else { return User::default() };
            user.card = card;
        }
        user
    }
}
