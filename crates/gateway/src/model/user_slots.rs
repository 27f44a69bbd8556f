//! A user as a controller holds it, and as its mirror has it.

use crate::model::Mirror;
use badgewire_access::Dates;
use badgewire_access::tables::UserSlot;
use badgewire_messages::Result;
use badgewire_proto::Card;
use badgewire_proto::soyal::{Day, Dialect, Mode, User, Validity};

/// Cards of 26 bits never reach these numbers, and adding a slot never gives what a blank card sends.
const STAND_INS: std::ops::Range<u32> = 0x8000_0000..0xF000_0000;

/// A random card number for a user who has only a PIN. With card 0, a blank card would open the door.
pub fn stand_in_card() -> Result<u32> {
    let number = u32::from_le_bytes(badgewire_storage::random()?);
    Ok(STAND_INS.start + number % (STAND_INS.end - STAND_INS.start))
}

/// The days to write for `dates`. They are real ones also where there is no limit.
pub(crate) fn validity(dates: Dates) -> Validity {
    let day = |date: Option<_>| date.and_then(|date| Day::new(date).ok()).unwrap_or_default();
    Validity { from: day(dates.from), until: day(dates.until) }.with_real_dates()
}

/// The limits that these days set.
pub(crate) fn limits(stored: Validity) -> Dates {
    let limit = |day: Day, widest| day.date().filter(|_| day != widest);
    Dates { from: limit(stored.from, Day::FIRST), until: limit(stored.until, Day::LAST) }
}

/// Whether the controller looks at the dates of this user. On `e` that takes a flag.
pub(crate) fn has_dates(user: &User, dialect: Dialect) -> bool {
    !user.is_empty()
        && (dialect == Dialect::Ar721e || dialect == Dialect::E && user.flags & User::EXPIRES != 0)
}

impl Mirror {
    /// The card that a user without one has in this slot.
    pub(crate) fn stand_in(&self, slot: u16) -> Option<Card> {
        (self.stand_in_base != 0).then(|| self.stand_in_base.wrapping_add(slot.into()).into())
    }

    /// `stored` is the slot's entry in the table of dates, if that was read. On `e` only its first day
    /// counts, since the last is part of the record.
    pub(crate) fn seat(&self, slot: u16, mut user: User, stored: Option<Validity>) -> UserSlot {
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

    /// The record that puts `seat` into this slot, or that empties the slot.
    pub(crate) fn user(&self, slot: u16, seat: Option<UserSlot>) -> User {
        let UserSlot { mut user, has_stand_in, .. } = seat.unwrap_or_default();
        if has_stand_in {
            let Some(card) = self.stand_in(slot) else { return User::default() };
            user.card = card;
        }
        user
    }
}
