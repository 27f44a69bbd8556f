//! Compares a user's record with the access that they should have, and builds a new one.

use super::desired::DesiredUser;
use super::hours::HoursCache;
use super::{Controller, FIRST_SUB_READER, Feature, Table, UserSlot, other_doors};
use badgewire_proto::soyal::{Day, Dialect, Mode, Pin, User};
use jiff::civil::Date;

/// Whether the slot gives exactly the desired access at the doors that the site file lists. At the channels in `closed`,
/// any known zone will do, because it is about to be closed.
pub(super) fn matches_desired(
    user_slot: &UserSlot,
    desired: &DesiredUser<'_>,
    controller: &Controller,
    hours: &mut HoursCache<'_>,
    closed: u16,
    today: Date,
) -> bool {
    let mode = if user_slot.user.mode == Mode::CardOrPin && user_slot.pin().is_none() {
        Mode::Card
    } else {
        user_slot.user.mode
    };

    [desired.card, desired.card.low_bits(32)].contains(&user_slot.user.card)
        && !user_slot.admits_blank_card()
        && (user_slot.user.anti_passback || !controller.must_check_passback())
        && (mode, user_slot.dates_as_of(today)) == (desired.mode, desired.dates)
        && (mode == Mode::Card || user_slot.pin() == desired.pin)
        && controller.channels().all(|(channel, _)| match hours.at(user_slot, channel) {
            Some(_) if closed >> channel & 1 == 1 => user_slot.zone_at(channel, controller.dialect).is_some(),
            hours => hours.as_ref() == Some(&desired.hours[channel]),
        })
}

/// Whether the slot means the same under every reading of the specification. Zone 0 and month 0 are ambiguous. They are
/// still accepted for a user who was imported into this slot, because that user has been passing with them.
pub(super) fn is_unambiguous(
    user_slot: &UserSlot,
    is_imported: bool,
    controller: &Controller,
    found: &Table,
) -> bool {
    let heads = || {
        controller
            .channels()
            .filter_map(|(channel, _)| Some((channel, user_slot.zone_at(channel, found.dialect)?)))
    };
    (is_imported && found.has_dates || !user_slot.has_doubtful_dates)
        && (is_imported || heads().all(|(_, head)| head != 0))
        && found.zones_of(user_slot).iter().all(|&zone| zone < found.zone_count())
        && (user_slot.user.wiegand_zone.is_none() || heads().all(|(channel, _)| channel < FIRST_SUB_READER))
}

/// Builds the contents of a desired user's slot. `earlier` is what the slot held, if it had the same holder. The fields
/// that Badgewire has no rule for are kept from it, and so are the doors that the site file does not list.
pub(super) fn build_slot(
    desired: &DesiredUser<'_>,
    heads: &[Option<u8>],
    earlier: Option<&UserSlot>,
    controller: &Controller,
    found: &Table,
) -> Option<UserSlot> {
    let (card, dialect) = (desired.card.low_bits(32), found.dialect);
    let mut user = earlier.map_or(User::with_card(card, dialect), |user_slot| user_slot.user);
    (user.card, user.mode, user.zone) = (card, desired.mode, *heads.iter().flatten().next()?);
    user.pin = Pin::new(desired.pin.map_or(0, crate::Pin::in_clear));
    let holder = UserSlot { user, ..UserSlot::default() }.holder();
    user.anti_passback |=
        controller.must_check_passback() || earlier.is_none() && found.marks_for_passback(holder);
    let others = earlier.map_or(0, |user_slot| other_doors::door_mask(user_slot, controller, found));
    if found.lacks(Feature::DoorGroups) {
        user.doors = User::with_card(card, dialect).doors;
    } else if dialect != Dialect::H {
        let channels = heads.iter().enumerate().filter(|(_, head)| head.is_some());
        user.doors = channels.fold(others, |doors, (channel, _)| doors | 1 << channel);
    }
    if dialect == Dialect::E {
        let second_zone = match heads.iter().skip(1).flatten().next() {
            Some(&head) => Some(head),
            // The unlisted doors keep the hours that they had.
            None => earlier
                .filter(|_| others >> 1 != 0)
                .map(|user_slot| user_slot.user.wiegand_zone.unwrap_or(user_slot.user.zone))
                .filter(|&head| !found.is_zone_closed(head)),
        };
        user.wiegand_zone = second_zone.filter(|&head| head != user.zone);
    }
    Some(with_dates(user, desired.dates, dialect).without_blank_card())
}

/// Builds a slot with these dates. In dialect `e`, the last day is part of the user record, and one flag turns on both
/// the first and the last day.
pub(super) fn with_dates(mut user: User, mut dates: crate::Dates, dialect: Dialect) -> UserSlot {
    if dialect == Dialect::E {
        let endless = User::with_card(user.card, dialect).until;
        user.until = dates.until.and_then(|until| Day::new(until).ok()).unwrap_or(endless);
        user.flags &= !User::EXPIRES;
        if dates != crate::Dates::default() {
            (user.flags, dates.until) = (user.flags | User::EXPIRES, user.until.date());
        }
    }
    UserSlot { user, dates, ..UserSlot::default() }
}
