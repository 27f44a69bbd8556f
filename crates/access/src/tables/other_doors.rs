//! The doors of a controller that the site file does not list. No rule covers them, so users keep their access there.

use super::desired::DesiredUser;
use super::notes::{Cause, NoteKind, Notes};
use super::{Controller, Feature, Holder, Table, UserSlot};
use crate::{Person, Site};
use badgewire_messages::code;
use badgewire_proto::soyal::{Dialect, Mode};
use jiff::civil::DateTime;
use std::collections::{BTreeMap, HashSet};

const KEPT: Cause = (NoteKind::OtherDoors, code!(table_other_doors_kept));

/// The bits of the user's door mask that stand for doors which the site file does not list.
pub(super) fn door_mask(user_slot: &UserSlot, controller: &Controller, table: &Table) -> u16 {
    let has_mask = table.dialect != Dialect::H && !table.lacks(Feature::DoorGroups);
    let unlisted = (0..table.dialect.doors().into()).filter(|&channel| controller.door(channel).is_none());
    let mask = unlisted.fold(0, |mask, channel| mask | 1 << channel);
    if has_mask && user_slot.user.mode != Mode::Invalid { user_slot.user.doors & mask } else { 0 }
}

/// The same user with only the unlisted doors. Returns `None` if the person is blocked, is outside their validity or has
/// changed their PIN, because those apply at every door.
pub(super) fn without_listed_doors(
    user_slot: &UserSlot,
    person: &Person,
    controller: &Controller,
    table: &Table,
    now: DateTime,
) -> Option<UserSlot> {
    let has_right_pin =
        user_slot.user.mode == Mode::Card || user_slot.pin().is_none() || user_slot.pin() == person.pin;
    let mut rest = user_slot.without_blank_card();
    rest.user.doors = door_mask(user_slot, controller, table);
    let is_valid = !person.blocked && person.has_started(now) && !person.has_ended(now);
    (rest.user.doors != 0 && is_valid && has_right_pin).then_some(rest)
}

/// The slots to keep for people who get none of the listed doors, but have access to unlisted ones.
pub(super) fn kept_slots(
    site: &Site,
    controller: &Controller,
    found: &Table,
    desired_users: &[DesiredUser<'_>],
    now: DateTime,
    notes: &mut Notes,
) -> BTreeMap<u16, UserSlot> {
    let mut placed: HashSet<Holder> = desired_users.iter().map(DesiredUser::holder).collect();
    let mut kept = BTreeMap::new();
    for (&slot, user_slot) in
        found.slots.iter().filter(|(_, user_slot)| door_mask(user_slot, controller, found) != 0)
    {
        let is_blocked =
            matches!(user_slot.holder(), Holder::Card(card) if site.rules.block(card.into(), 32).is_some());
        if placed.insert(user_slot.holder())
            && !is_blocked
            && let Some(person) = site.holder_at(user_slot.holder(), now)
            && let Some(rest) = without_listed_doors(user_slot, person, controller, found, now)
        {
            notes.add(KEPT, Some(person.number));
            kept.insert(slot, rest);
        }
    }
    kept
}
