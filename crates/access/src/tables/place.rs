//! Gives each desired user a slot and zones, and keeps whatever is already correct in the controller.

use super::desired::DesiredUser;
use super::hours::HoursCache;
use super::notes::{Cause, NoteKind, Notes};
use super::records::{build_slot, is_unambiguous, matches_desired};
use super::zones::{UsersByNeed, ZoneAllocator, ZoneNeed};
use super::{Compiled, Controller, Feature, Holder, Table, UserSlot, other_doors};
use crate::PersonNumber;
use badgewire_messages::code;
use badgewire_proto::soyal::{Dialect, Holiday};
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
pub(super) fn assign_slots<'a>(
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
    // A slot whose floors are not adopted yet is only for the user whom they belong to.
    let unadopted = HashMap::<_, _>::from_iter(found.unadopted.iter().map(|(slot, holder)| (holder, slot)));
    for desired in without_slot {
        let imported = desired.person.slots.get(&controller.name);
        let imported = imported.filter(|slot| !found.unadopted.contains_key(slot));
        match (unadopted.get(&desired.holder()).copied().or(imported))
            .filter(|&slot| is_usable(slot) && !assigned.contains_key(slot))
        {
            Some(&slot) => drop(assigned.insert(slot, desired)),
            None => need_free_slot.push(desired),
        }
    }
    // Prepared slots are used first, because they take the fewest writes. Slots that are being emptied are used late. Slot 0 is used last, because some programs do not show it.
    let mut free: Vec<u16> =
        (0..found.capacity).filter(|slot| is_usable(slot) && !assigned.contains_key(slot)).collect();
    free.retain(|slot| !found.unadopted.contains_key(slot));
    free.sort_by_key(|slot| (*slot == 0, found.slots.contains_key(slot), !found.prepared.contains(slot)));
    let mut free = free.into_iter();
    for desired in need_free_slot {
        match free.next() {
            Some(slot) => drop(assigned.insert(slot, desired)),
            None => notes.add(no_room(NO_SLOT, controller, found), Some(desired.person.number)),
        }
    }
    assigned
}

/// Gives zones to users who have their slots.
pub(super) struct Placer<'a> {
    pub controller: &'a Controller,
    pub found: &'a Table,
    pub users: BTreeMap<u16, DesiredUser<'a>>,
    /// The slots that are kept for doors which the site file does not list.
    pub kept: BTreeMap<u16, UserSlot>,
    pub lockdown: bool,
    pub today: Date,
}

struct Placement<'a> {
    compiled: Compiled,
    zones: ZoneAllocator<'a>,
    /// The people who get less access, because no zone was left for their hours.
    without_zone: Vec<PersonNumber>,
}

impl<'a> Placer<'a> {
    fn is_imported(&self, slot: u16) -> bool {
        self.users[&slot].person.slots.get(&self.controller.name) == Some(&slot)
    }

    /// What the slot holds now, if it has the same holder as it should.
    fn earlier(&self, slot: u16) -> Option<&'a UserSlot> {
        self.found.slots.get(&slot).filter(|user_slot| user_slot.holder() == self.users[&slot].holder())
    }

    /// The zones that the user in this slot needs, each with the zone that they have now at that channel.
    fn needs(&self, slot: u16) -> impl Iterator<Item = (ZoneNeed, Option<u8>)> {
        let earlier = self.earlier(slot);
        self.users[&slot].needs().map(move |(channel, need)| {
            (need, earlier.and_then(|user_slot| user_slot.zone_at(channel, self.found.dialect)))
        })
    }

    /// The slots whose records can stay as they are.
    ///
    /// A lockdown either closes a zone or leaves it open. If users of both kinds share one, the smaller number has to
    /// move. Imported users move only when a lockdown needs it, so that a takeover changes nothing.
    fn staying(&self, zones: &ZoneAllocator<'_>, is_short_of_zones: bool) -> Vec<u16> {
        let (controller, found, mut hours) = (self.controller, self.found, HoursCache::new(self.found));
        let mut slots = Vec::from_iter(self.users.iter().filter_map(|(&slot, desired)| {
            let (user_slot, closed) =
                (self.earlier(slot)?, if self.lockdown { desired.closing_channels } else { 0 });
            (matches_desired(user_slot, desired, controller, &mut hours, closed, self.today)
                && is_unambiguous(user_slot, self.is_imported(slot), controller, found))
            .then_some(slot)
        }));
        let uses = |slot| self.needs(slot).filter_map(|(need, head)| Some((head?, need.closes)));
        let (mut users_by_use, mut users_by_zone) =
            (BTreeMap::<_, usize>::new(), BTreeMap::<_, [usize; 2]>::new());
        slots
            .iter()
            .flat_map(|&slot| uses(slot))
            .for_each(|used| *users_by_use.entry(used).or_default() += 1);
        for (&(head, closes), count) in &users_by_use {
            for index in found.chain(head) {
                users_by_zone.entry(index).or_default()[usize::from(closes)] += count;
            }
        }
        let is_closed_by_lockdown = |index: &u8| {
            let [passing, stopped] = users_by_zone[index];
            !zones.taken.contains_key(index)
                && if is_short_of_zones { passing == 0 } else { stopped >= passing }
        };
        users_by_use.retain(|&(head, closes), _| {
            (head != 0 || !closes)
                && found.chain(head).iter().all(|index| is_closed_by_lockdown(index) == closes)
        });
        slots.retain(|&slot| match self.lockdown {
            false if self.is_imported(slot) => true,
            // Those whom a lockdown lets pass give up their own zones, and join the others who have the same hours.
            false if is_short_of_zones => uses(slot).all(|(_, closes)| closes),
            _ => uses(slot).all(|used| users_by_use.contains_key(&used)),
        });
        slots
    }

    /// If `is_short_of_zones`, users with the same hours share a zone, whatever a lockdown does to them. A lockdown then
    /// removes the users whose zones it cannot close.
    fn try_place(&self, is_short_of_zones: bool) -> Placement<'a> {
        let Self { controller, found, lockdown, .. } = *self;
        let shared =
            |need: ZoneNeed| ZoneNeed { closes: need.closes || is_short_of_zones && !lockdown, ..need };
        let (mut zones, mut users_by_need) = (ZoneAllocator::new(found, lockdown), UsersByNeed::new());
        self.kept.values().for_each(|user_slot| zones.keep(found.zones_of(user_slot)));
        let mut compiled = Compiled {
            table: Table { slots: self.kept.clone().into(), ..found.clone() },
            ..Compiled::default()
        };
        for slot in self.staying(&zones, is_short_of_zones) {
            for (need, head) in self.needs(slot) {
                head.inspect(|&head| zones.stay_on(head, shared(need)));
            }
            compiled.table.slots.insert(slot, found.slots[&slot]);
        }
        let to_write =
            Vec::from_iter(self.users.iter().filter(|(slot, _)| !compiled.table.slots.contains_key(slot)));
        // On `e`, an unlisted door may have a zone of its own.
        for user_slot in
            compiled.table.slots.values().filter(|user_slot| user_slot.user.wiegand_zone.is_some())
        {
            zones.keep(found.zones_of(user_slot));
        }
        for &(&slot, _) in &to_write {
            for (need, head) in self.needs(slot) {
                *users_by_need.entry(shared(need)).or_default().entry(head).or_default() += 1;
            }
            if let Some(earlier) = self.earlier(slot)
                && found.dialect == Dialect::E
                && other_doors::door_mask(earlier, controller, found) >> 1 != 0
            {
                zones.keep(found.chain(earlier.user.wiegand_zone.unwrap_or(earlier.user.zone)))
            }
        }
        zones.assign_chains(users_by_need);
        zones.close_zones();
        let mut without_zone = Vec::new();
        for (&slot, desired) in to_write {
            let (mut heads, earlier) = (vec![None; desired.hours.len()], self.earlier(slot));
            for (channel, need) in desired.needs() {
                let is_stopped = lockdown && need.closes;
                heads[channel] = zones.heads.get(&shared(need)).copied();
                without_zone
                    .extend((heads[channel].is_none() && !is_stopped).then_some(desired.person.number));
            }
            if let Some(mut user_slot) = build_slot(desired, &heads, earlier, controller, found) {
                user_slot.has_doubtful_dates = self.is_imported(slot)
                    && found.has_dates
                    && earlier.is_some_and(|earlier| {
                        earlier.has_doubtful_dates && earlier.dates == user_slot.dates
                    });
                compiled.table.slots.insert(slot, user_slot);
            }
        }
        Placement { compiled, zones, without_zone }
    }

    pub fn place(&self, holidays: Vec<Holiday>, notes: &mut Notes) -> Compiled {
        let (controller, found, mut placement) = (self.controller, self.found, self.try_place(false));
        if !placement.without_zone.is_empty() || placement.zones.heads.values().any(|&head| head == 0) {
            placement = self.try_place(true);
        }
        let Placement { mut compiled, zones, without_zone } = placement;
        let cause = if found.lacks(Feature::WritingZones) {
            UNWRITABLE_ZONE
        } else {
            no_room(NO_ZONE, controller, found)
        };
        without_zone.into_iter().for_each(|person| notes.add(cause, Some(person)));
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
        compiled.people = self.users.iter().map(|(&slot, desired)| (slot, desired.person.number)).collect();
        compiled
    }
}
