//! Lift floors in the tables of a `721e` controller, which has one set of floors for each slot.
//!
//! Floors that were in a controller before the rules had any are *adopted*: they become their holders' own floors. Until
//! a slot's floors are adopted, they are not written, and the slot is given to nobody else.

use super::{Controller, Feature, Holder, Table};
use crate::{Floors, LiftSupport, Person, Site};
use badgewire_messages::Result;
use badgewire_proto::soyal::Dialect;
use jiff::civil::DateTime;
use std::collections::BTreeMap;

impl Table {
    /// Whether the controller has a table of floors that can be read and written.
    pub fn has_floors(&self) -> bool {
        self.dialect == Dialect::Ar721e && !self.lacks(Feature::Floors)
    }

    /// The floors that the slot is known to hold.
    pub fn floors_of(&self, slot: u16) -> Option<Floors> {
        self.floors.get(&slot).copied().or(self.prepared.contains(&slot).then_some(Floors::NONE))
    }

    /// Records what has been read from a slot, or with `None`, that it may hold any floors.
    pub fn set_floors(&mut self, slot: u16, floors: Option<Floors>) {
        if floors != Some(Floors::NONE) {
            self.prepared.remove(&slot);
        }
        match floors {
            _ if self.floors.get(&slot) == floors.as_ref() => {}
            Some(floors) => _ = self.floors.insert(slot, floors),
            None => _ = self.floors.remove(&slot),
        }
    }

    /// Somebody else has changed the user in this slot, or the controller is another one. So the floors there, and those
    /// in free slots, may be anybody's.
    pub fn distrust_unadopted(&mut self, changed: u16) {
        let Self { unadopted, slots, .. } = self;
        unadopted.retain(|slot, _| *slot != changed && slots.contains_key(slot));
    }

    /// Forgets what is known about free slots, because the controller may be another one.
    pub fn forget_free_slots(&mut self) {
        let Self { floors, slots, prepared, .. } = self;
        floors.retain(|slot, _| slots.contains_key(slot));
        prepared.clear();
    }
}

impl Site {
    /// The first channel of the controller whose door is a lift.
    pub fn lift_channel(&self, controller: &Controller) -> Option<usize> {
        controller.channels().find(|(_, door)| self.lift(door).is_some()).map(|(channel, _)| channel)
    }

    /// The slots that are kept for imported people who are not in the controller now, such as those who are blocked.
    pub fn slots_of_absent(&self, controller: &Controller, table: &Table) -> BTreeMap<u16, Holder> {
        let kept = |person: &Person| {
            let slot = *person.slots.get(&controller.name).filter(|slot| !table.slots.contains_key(slot))?;
            let by_card = person.cards.first().map(|&card| Holder::Card(crate::low_32_bits(card)));
            Some((slot, by_card.or(person.pin.map(|pin| Holder::Pin(pin.in_clear())))?))
        };
        self.people.iter().filter_map(|person| kept(person)).collect()
    }

    /// Gives the person the floors of a slot as their own, at the doors of the controller that the slot opens.
    pub(super) fn take_floors(&self, person: &mut Person, controller: &Controller, table: &Table, slot: u16) {
        let Some(floors) = table.floors_of(slot).filter(|floors| !floors.is_empty()) else { return };
        let mut doors = Vec::from_iter(controller.channels().filter(|door| door.1.lift != LiftSupport::None));
        if doors.iter().any(|door| !self.rules.door(&door.1.name).lift_is_off) {
            doors.retain(|door| !self.rules.door(&door.1.name).lift_is_off);
        }
        let opens = |channel: usize| {
            table.slots.get(&slot).is_none_or(|user_slot| user_slot.zone_at(channel, table.dialect).is_some())
        };
        if doors.iter().any(|door| opens(door.0)) {
            doors.retain(|door| opens(door.0));
        }
        for (_, door) in doors {
            let own = person.floors.entry(door.name.clone()).or_default();
            *own = own.or(floors);
        }
    }

    /// Adopts the floors that have been read from the slots in `table.unadopted`.
    pub fn adopt_floors(&mut self, controller: &Controller, table: &Table, now: DateTime) -> Result<()> {
        for (&slot, &holder) in table.unadopted.iter() {
            if let Some(mut person) = self.holder_at(holder, now).or(self.holder_of(holder)).cloned() {
                self.take_floors(&mut person, controller, table, slot);
                if self.person(person.number)?.floors != person.floors {
                    self.put_person(person)?;
                }
            }
        }
        Ok(())
    }

    /// All floors that the person has at the controller's lifts, at any time.
    pub(super) fn floors_in(&self, person: &Person, controller: &Controller) -> Floors {
        let lifts = controller.channels().filter(|(_, door)| self.lift(door).is_some());
        lifts
            .flat_map(|(_, door)| [self.floors_ever(person, &door.name), self.own_floors(person, &door.name)])
            .collect()
    }

    /// The floors to keep in a slot that no rule of the listed doors covers: those of `floors` that its holder still has.
    pub fn floors_left(
        &self,
        holder: Holder,
        floors: Floors,
        controller: &Controller,
        now: DateTime,
    ) -> Floors {
        self.holder_at(holder, now).map_or(floors, |person| floors.and(self.floors_in(person, controller)))
    }
}
