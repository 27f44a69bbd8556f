//! Gives each desired user a slot and zones, keeping whatever the controller already has right.

use super::desired::DesiredUser;
use super::hours::HoursOf;
use super::notes::{Cause, NoteKind, Notes};
use super::zones::{Demand, Zones};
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

/// Why there is no room, where `cause` is the reason on a controller whose size is certain.
fn no_room(cause: Cause, controller: &Controller, found: &Table) -> Cause {
    if found.is_small() && controller.users.is_none() { MAYBE_SMALL } else { cause }
}

/// A slot for each desired user, as far as they go. Those who have one keep it.
fn seat_all<'a>(
    controller: &Controller,
    found: &Table,
    desired_users: Vec<DesiredUser<'a>>,
    kept: &BTreeMap<u16, UserSlot>,
    today: Date,
    notes: &mut Notes,
) -> BTreeMap<u16, DesiredUser<'a>> {
    let mut held: HashMap<Holder, Vec<u16>> = HashMap::new();
    let is_usable =
        |slot: &u16| *slot < found.capacity && !kept.contains_key(slot) && !found.is_closed(*slot, today);
    for (&slot, seat) in found.seats.iter().rev().filter(|(slot, _)| !found.is_closed(**slot, today)) {
        held.entry(seat.holder()).or_default().push(slot);
    }
    let (mut seated, mut homeless, mut waiting) = (BTreeMap::new(), Vec::new(), Vec::new());
    for wish in desired_users {
        match held.get_mut(&wish.holder()).and_then(Vec::pop) {
            Some(slot) => drop(seated.insert(slot, wish)),
            None => homeless.push(wish),
        }
    }
    for wish in homeless {
        match wish
            .person
            .slots
            .get(&controller.name)
            .filter(|&slot| is_usable(slot) && !seated.contains_key(slot))
        {
            Some(&slot) => drop(seated.insert(slot, wish)),
            None => waiting.push(wish),
        }
    }
    // Slots that are being emptied come last, and so does slot 0, which some programs do not show.
    let mut free: Vec<u16> =
        (0..found.capacity).filter(|slot| is_usable(slot) && !seated.contains_key(slot)).collect();
    free.sort_by_key(|slot| (*slot == 0, found.seats.contains_key(slot)));
    let mut free = free.into_iter();
    for wish in waiting {
        match free.next() {
            Some(slot) => drop(seated.insert(slot, wish)),
            None => notes.add(no_room(NO_SLOT, controller, found), Some(wish.person.number)),
        }
    }
    seated
}

/// Whether the record means just what is wished, at the doors that the site has.
fn is_right(
    seat: &UserSlot,
    wish: &DesiredUser<'_>,
    controller: &Controller,
    hours: &mut HoursOf<'_>,
    today: Date,
) -> bool {
    let mode =
        if seat.user.mode == Mode::CardOrPin && seat.pin().is_none() { Mode::Card } else { seat.user.mode };

    [wish.card, wish.card.low_bits(32)].contains(&seat.user.card)
        && !seat.admits_blank_card()
        && (mode, seat.dates_as_of(today)) == (wish.mode, wish.dates)
        && (mode == Mode::Card || seat.pin() == wish.pin)
        && controller
            .channels()
            .all(|(channel, _)| hours.at(seat, channel).as_ref() == Some(&wish.hours[channel]))
}

/// Whether the record means the same under every reading of the specification. A user who was imported
/// into this slot has been passing with zone 0 or with month 0, so those are left as they are.
fn is_certain(seat: &UserSlot, is_imported: bool, controller: &Controller, found: &Table) -> bool {
    let heads = || {
        controller
            .channels()
            .filter_map(|(channel, _)| Some((channel, seat.zone_at(channel, found.dialect)?)))
    };
    (is_imported && found.has_dates || !seat.has_doubtful_dates)
        && (is_imported || heads().all(|(_, head)| head != 0))
        && found.zones_of(seat).iter().all(|&zone| zone < found.zone_count())
        && (seat.user.wiegand_zone.is_none() || heads().all(|(channel, _)| channel < FIRST_SUB_READER))
}

/// Fields that Badgewire has no rule for stay as they were for the same holder, and so do the doors that
/// the site file does not list.
fn record(
    wish: &DesiredUser<'_>,
    heads: &[Option<u8>],
    earlier: Option<&UserSlot>,
    controller: &Controller,
    found: &Table,
) -> Option<UserSlot> {
    let (card, dialect) = (wish.card.low_bits(32), found.dialect);
    let mut user = earlier.map_or(User::with_card(card, dialect), |seat| seat.user);
    (user.card, user.mode, user.zone) = (card, wish.mode, *heads.iter().flatten().next()?);
    user.pin = Pin::new(wish.pin.map_or(0, crate::Pin::in_clear));
    let others = earlier.map_or(0, |seat| other_doors::of(seat, controller, found));
    if found.lacks(Feature::DoorGroups) {
        user.doors = User::with_card(card, dialect).doors;
    } else if dialect != Dialect::H {
        let channels = heads.iter().enumerate().filter(|(_, head)| head.is_some());
        user.doors = channels.fold(others, |doors, (channel, _)| doors | 1 << channel);
    }
    if dialect == Dialect::E {
        let second_zone = match heads.iter().skip(1).flatten().next() {
            Some(&head) => Some(head),
            // The other doors keep the hours that they had.
            None => earlier
                .filter(|_| others >> 1 != 0)
                .map(|seat| seat.user.wiegand_zone.unwrap_or(seat.user.zone)),
        };
        user.wiegand_zone = second_zone.filter(|&head| head != user.zone);
    }
    Some(with_dates(user, wish.dates, dialect).without_blank_card())
}

/// On `e` the last day is part of the record, and a flag makes both days count.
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
    let seated = seat_all(controller, found, desired_users, &kept, today, notes);
    let (mut zones, mut demand) = (Zones::new(found), Demand::new());
    zones.taken.extend(kept.values().flat_map(|seat| found.zones_of(seat)));
    let mut compiled = Compiled { table: Table { seats: kept, ..found.clone() }, ..Compiled::default() };
    let (mut hours_of, mut to_write) = (HoursOf::new(found), Vec::new());
    let is_imported = |wish: &DesiredUser<'_>, slot| wish.person.slots.get(&controller.name) == Some(&slot);
    for (slot, wish) in seated {
        let earlier = found.seats.get(&slot).filter(|seat| seat.holder() == wish.holder());
        compiled.people.insert(slot, wish.person.number);
        if let Some(seat) = earlier.filter(|seat| {
            is_right(seat, &wish, controller, &mut hours_of, today)
                && is_certain(seat, is_imported(&wish, slot), controller, found)
        }) {
            zones.taken.extend(found.zones_of(seat));
            compiled.table.seats.insert(slot, *seat);
            continue;
        }
        for (channel, hours) in wish.hours.iter().enumerate().filter(|(_, hours)| !hours.is_empty()) {
            let head = earlier.and_then(|seat| seat.zone_at(channel, found.dialect));
            *demand.entry(hours.clone()).or_default().entry(head).or_default() += 1;
        }
        if let Some(seat) = earlier
            .filter(|seat| found.dialect == Dialect::E && other_doors::of(seat, controller, found) >> 1 != 0)
        {
            zones.taken.extend(found.chain(seat.user.wiegand_zone.unwrap_or(seat.user.zone)));
        }
        if earlier.is_none() && !is_imported(&wish, slot) {
            compiled.floors.insert(slot, 0);
        }
        to_write.push((slot, wish, earlier));
    }
    zones.supply(demand);
    for (slot, wish, earlier) in to_write {
        let heads: Vec<_> = wish.hours.iter().map(|hours| zones.heads.get(hours).copied()).collect();
        if wish.hours.iter().zip(&heads).any(|(hours, head)| !hours.is_empty() && head.is_none()) {
            let cause = match found.lacks(Feature::WritingZones) {
                true => UNWRITABLE_ZONE,
                false => no_room(NO_ZONE, controller, found),
            };
            notes.add(cause, Some(wish.person.number));
        }
        if let Some(mut seat) = record(&wish, &heads, earlier, controller, found) {
            seat.has_doubtful_dates = is_imported(&wish, slot)
                && found.has_dates
                && earlier.is_some_and(|earlier| earlier.has_doubtful_dates && earlier.dates == seat.dates);
            compiled.table.seats.insert(slot, seat);
        }
    }
    // Holidays matter only to limited hours. Where they cannot be read, they cannot be put back either.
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
