//! Gives each desired user a slot and zones, and keeps whatever is already correct in the controller.

use super::desired::DesiredUser;
use super::hours::HoursCache;
use super::notes::{Cause, NoteKind, Notes};
use super::zones::{UsersByHours, ZoneAllocator};
use super::{Compiled, Controller, FIRST_SUB_READER, Feature, Holder, Table, UserSlot, other_doors};
use badgewire_messages::code;
use badgewire_proto::soyal::{Day, Dialect, Holiday, Mode, Pin, User};
use jiff::civil::Date;
use std::collections::{BTreeMap, HashMap};

const NO_SLOT: Cause = (NoteKind::Less, code!(table_no_free_slot));
const NO_ZONE: Cause = (NoteKind::Less, code!(table_no_free_zone));
const UNWRITABLE_ZONE: Cause = (NoteKind::Less, code!(table_zone_unwritable));
const MAYBE_SMALL: Cause = (NoteKind::Less, code!(table_maybe_small));
const NOT_READ_BACK: Cause = (NoteKind::Unverified, code!(table_unverified));

/// The cause to note when slots or zones run out. It is `cause`, unless the controller was only assumed to be small.
fn no_room(cause: Cause, controller: &Controller, found: &Table) -> Cause {
    if found.is_small() && controller.users.is_none() { MAYBE_SMALL } else { cause }
}

/// Gives each desired user a slot, until the slots run out. A user who already has a slot keeps it.
fn assign_slots<'a>(
    controller: &Controller,
    found: &Table,
    desired_users: Vec<DesiredUser<'a>>,
    kept: &BTreeMap<u16, UserSlot>,
    today: Date,
    notes: &mut Notes,
) -> BTreeMap<u16, DesiredUser<'a>> {
    let mut slots_by_holder: HashMap<Holder, Vec<u16>> = HashMap::new();
    let is_usable = |slot: &u16| {
        *slot < found.capacity && !kept.contains_key(slot) && !found.fixed_dates_exclude(*slot, today)
    };
    for (&slot, user_slot) in
        found.slots.iter().rev().filter(|(slot, _)| !found.fixed_dates_exclude(**slot, today))
    {
        slots_by_holder.entry(user_slot.holder()).or_default().push(slot);
    }
    let (mut assigned, mut without_slot, mut need_free_slot) = (BTreeMap::new(), Vec::new(), Vec::new());
    for desired in desired_users {
        match slots_by_holder.get_mut(&desired.holder()).and_then(Vec::pop) {
            Some(slot) => drop(assigned.insert(slot, desired)),
            None => without_slot.push(desired),
        }
    }
    for desired in without_slot {
        match desired
            .person
            .slots
            .get(&controller.name)
            .filter(|&slot| is_usable(slot) && !assigned.contains_key(slot))
        {
            Some(&slot) => drop(assigned.insert(slot, desired)),
            None => need_free_slot.push(desired),
        }
    }
    // Slots that are being emptied are used late. Slot 0 is used last, because some programs do not show it.
    let mut free: Vec<u16> =
        (0..found.capacity).filter(|slot| is_usable(slot) && !assigned.contains_key(slot)).collect();
    free.sort_by_key(|slot| (*slot == 0, found.slots.contains_key(slot)));
    let mut free = free.into_iter();
    for desired in need_free_slot {
        match free.next() {
            Some(slot) => drop(assigned.insert(slot, desired)),
            None => notes.add(no_room(NO_SLOT, controller, found), Some(desired.person.number)),
        }
    }
    assigned
}

/// Whether the slot gives exactly the desired access at the doors that the site file lists.
fn matches_desired(
    user_slot: &UserSlot,
    desired: &DesiredUser<'_>,
    controller: &Controller,
    hours: &mut HoursCache<'_>,
    today: Date,
) -> bool {
    let mode = if user_slot.user.mode == Mode::CardOrPin && user_slot.pin().is_none() {
        Mode::Card
    } else {
        user_slot.user.mode
    };

    [desired.card, desired.card.low_bits(32)].contains(&user_slot.user.card)
        && !user_slot.admits_blank_card()
        && (mode, user_slot.dates_as_of(today)) == (desired.mode, desired.dates)
        && (mode == Mode::Card || user_slot.pin() == desired.pin)
        && controller
            .channels()
            .all(|(channel, _)| hours.at(user_slot, channel).as_ref() == Some(&desired.hours[channel]))
}

/// Whether the slot means the same under every reading of the specification. Zone 0 and month 0 are ambiguous. They are
/// still accepted for a user who was imported into this slot, because that user has been passing with them.
fn is_unambiguous(user_slot: &UserSlot, is_imported: bool, controller: &Controller, found: &Table) -> bool {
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
fn build_slot(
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
                .map(|user_slot| user_slot.user.wiegand_zone.unwrap_or(user_slot.user.zone)),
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

pub(super) fn place(
    controller: &Controller,
    found: &Table,
    desired_users: Vec<DesiredUser<'_>>,
    kept: BTreeMap<u16, UserSlot>,
    holidays: Vec<Holiday>,
    today: Date,
    notes: &mut Notes,
) -> Compiled {
    let assigned = assign_slots(controller, found, desired_users, &kept, today, notes);
    let (mut zones, mut users_by_hours) = (ZoneAllocator::new(found), UsersByHours::new());
    zones.taken.extend(kept.values().flat_map(|user_slot| found.zones_of(user_slot)));
    let mut compiled = Compiled { table: Table { slots: kept, ..found.clone() }, ..Compiled::default() };
    let (mut hours_cache, mut to_write) = (HoursCache::new(found), Vec::new());
    let is_imported =
        |desired: &DesiredUser<'_>, slot| desired.person.slots.get(&controller.name) == Some(&slot);
    for (slot, desired) in assigned {
        let earlier = found.slots.get(&slot).filter(|user_slot| user_slot.holder() == desired.holder());
        compiled.people.insert(slot, desired.person.number);
        if let Some(user_slot) = earlier.filter(|user_slot| {
            matches_desired(user_slot, &desired, controller, &mut hours_cache, today)
                && is_unambiguous(user_slot, is_imported(&desired, slot), controller, found)
        }) {
            zones.taken.extend(found.zones_of(user_slot));
            compiled.table.slots.insert(slot, *user_slot);
            continue;
        }
        for (channel, hours) in desired.hours.iter().enumerate().filter(|(_, hours)| !hours.is_empty()) {
            let head = earlier.and_then(|user_slot| user_slot.zone_at(channel, found.dialect));
            *users_by_hours.entry(hours.clone()).or_default().entry(head).or_default() += 1;
        }
        if let Some(user_slot) = earlier.filter(|user_slot| {
            found.dialect == Dialect::E && other_doors::door_mask(user_slot, controller, found) >> 1 != 0
        }) {
            zones.taken.extend(found.chain(user_slot.user.wiegand_zone.unwrap_or(user_slot.user.zone)));
        }
        if earlier.is_none() && !is_imported(&desired, slot) {
            compiled.floors.insert(slot, 0);
        }
        to_write.push((slot, desired, earlier));
    }
    zones.assign_chains(users_by_hours);
    for (slot, desired, earlier) in to_write {
        let heads: Vec<_> = desired.hours.iter().map(|hours| zones.heads.get(hours).copied()).collect();
        if desired.hours.iter().zip(&heads).any(|(hours, head)| !hours.is_empty() && head.is_none()) {
            let cause = match found.lacks(Feature::WritingZones) {
                true => UNWRITABLE_ZONE,
                false => no_room(NO_ZONE, controller, found),
            };
            notes.add(cause, Some(desired.person.number));
        }
        if let Some(mut user_slot) = build_slot(&desired, &heads, earlier, controller, found) {
            user_slot.has_doubtful_dates = is_imported(&desired, slot)
                && found.has_dates
                && earlier
                    .is_some_and(|earlier| earlier.has_doubtful_dates && earlier.dates == user_slot.dates);
            compiled.table.slots.insert(slot, user_slot);
        }
    }
    // Holidays matter only if somebody has limited hours. If they cannot be read, they cannot be restored either, so
    // they are overwritten only when needed.
    let needs_holidays = zones.has_limits() || found.holidays.is_some() && !holidays.is_empty();
    if needs_holidays && !found.lacks(Feature::WritingHolidays) {
        compiled.table.holidays = Some(holidays);
    }
    if zones.has_limits() && found.dialect == Dialect::H {
        notes.add(NOT_READ_BACK, None);
    }
    compiled.table.zones = zones.table;
    compiled
}
