//! Doors of a controller that the site file does not list. The rules say nothing of them, so users keep them.

use super::desired::DesiredUser;
use super::notes::{Cause, NoteKind, Notes};
use super::{Controller, Feature, Holder, Table, UserSlot};
use crate::{Dates, Person, Site};
use badgewire_messages::code;
use badgewire_proto::soyal::{Dialect, Mode};
use jiff::civil::Date;
use std::collections::{BTreeMap, HashSet};

const KEPT: Cause = (NoteKind::OtherDoors, code!(table_other_doors_kept));

/// The bits of the user's door mask that stand for doors which the site file does not list.
pub(super) fn of(seat: &UserSlot, controller: &Controller, table: &Table) -> u16 {
    let has_mask = table.dialect != Dialect::H && !table.lacks(Feature::DoorGroups);
    let unlisted = (0..table.dialect.doors().into()).filter(|&channel| controller.door(channel).is_none());
    let mask = unlisted.fold(0, |mask, channel| mask | 1 << channel);
    if has_mask && seat.user.mode != Mode::Invalid { seat.user.doors & mask } else { 0 }
}

/// The user with only its other doors. A block, the person's dates and a changed PIN count at every door.
pub(super) fn remainder(
    seat: &UserSlot,
    person: &Person,
    controller: &Controller,
    table: &Table,
    today: Date,
) -> Option<UserSlot> {
    let dates = Dates { from: person.valid_from, until: person.valid_until };
    let has_right_pin = seat.user.mode == Mode::Card || seat.pin().is_none() || seat.pin() == person.pin;
    let mut rest = seat.without_blank_card();
    rest.user.doors = of(seat, controller, table);
    let is_valid = !person.blocked && dates.has_started(today) && !dates.is_over(today);
    (rest.user.doors != 0 && is_valid && has_right_pin).then_some(rest)
}

/// The slots of people who get none of the listed doors, and have others.
pub(super) fn keepers(
    site: &Site,
    controller: &Controller,
    found: &Table,
    desired_users: &[DesiredUser<'_>],
    today: Date,
    notes: &mut Notes,
) -> BTreeMap<u16, UserSlot> {
    let mut placed: HashSet<Holder> = desired_users.iter().map(DesiredUser::holder).collect();
    let mut kept = BTreeMap::new();
    for (&slot, seat) in found.seats.iter().filter(|(_, seat)| of(seat, controller, found) != 0) {
        let is_blocked =
            matches!(seat.holder(), Holder::Card(card) if site.rules.block(card.into(), 32).is_some());
        if placed.insert(seat.holder())
            && !is_blocked
            && let Some(person) = site.holder_of(seat.holder())
            && let Some(rest) = remainder(seat, person, controller, found, today)
        {
            notes.add(KEPT, Some(person.number));
            kept.insert(slot, rest);
        }
    }
    kept
}
