//! The writes that take a controller from one table to another. Stopped at any point, it admits
//! nobody whom neither table admits.

use super::rights::{self, Effect, Shift};
use super::{Compiled, Table, UserSlot};
use badgewire_proto::soyal::{Holiday, Zone};
use jiff::civil::Date;
use std::collections::BTreeSet;

#[derive(Clone, PartialEq, Eq)]
pub enum Step {
    /// Fills or empties a slot. Its floors are set first, if they are given.
    UserSlot {
        slot: u16,
        seat: Option<UserSlot>,
        floors: Option<u32>,
    },
    Zone(u8, Zone),
    Holidays(Vec<Holiday>),
}

#[derive(Clone, Default)]
pub struct Plan {
    pub steps: Vec<Step>,
    /// After this many steps, nobody has anything left that they are to lose.
    pub revocations: usize,
    pub effects: Vec<Effect>,
}

impl Table {
    pub fn apply(&mut self, step: &Step) {
        match step {
            Step::UserSlot { slot, seat: Some(seat), .. } => drop(self.seats.insert(*slot, *seat)),
            Step::UserSlot { slot, seat: None, .. } => drop(self.seats.remove(slot)),
            Step::Zone(index, zone) => _ = self.set_zone(*index, *zone),
            Step::Holidays(days) => self.holidays = Some(days.clone()),
        }
    }
}

impl Plan {
    pub fn new(found: &Table, compiled: &Compiled, today: Date) -> Self {
        let (wanted, effects) = (&compiled.table, rights::effects(found, &compiled.table, today));
        let losing: BTreeSet<u16> =
            effects.iter().filter(|effect| effect.shift != Shift::Gains).map(|effect| effect.slot).collect();
        let zones: Vec<u8> = wanted
            .zones
            .keys()
            .copied()
            .filter(|index| found.zones.get(index) != wanted.zones.get(index))
            .collect();
        let is_moving = |table: &Table, seat| table.zones_of(seat).iter().any(|index| zones.contains(index));
        let write = |slot, seat: Option<&UserSlot>| Step::UserSlot {
            slot,
            seat: seat.copied(),
            floors: seat.and(compiled.floors.get(&slot).copied()),
        };
        let (mut steps, mut done, mut emptied) = (Vec::new(), BTreeSet::new(), BTreeSet::new());
        for (&slot, old) in found.seats.iter().filter(|(slot, old)| wanted.seats.get(slot) != Some(old)) {
            let new = wanted.seats.get(&slot).filter(|new| new.holder() == old.holder());
            if new.is_none() || losing.contains(&slot) || is_moving(found, old) || old.admits_blank_card() {
                // Dates and the record are two writes, and half of them could give more than either.
                let new = new.filter(|new| !is_moving(wanted, new) && new.dates.and(old.dates) == new.dates);
                if new.is_some() { &mut done } else { &mut emptied }.insert(slot);
                steps.push(write(slot, new));
            }
        }
        // Whoever is to lose everything goes first.
        steps.sort_by_key(
            |step| !matches!(step, Step::UserSlot { slot, seat: None, .. } if !wanted.seats.contains_key(slot)),
        );
        let mut revocations = steps.len();
        steps.extend(
            wanted.holidays.clone().filter(|_| wanted.holidays != found.holidays).map(Step::Holidays),
        );
        // Emptied first, no zone can lead through its link into another schedule's hours.
        let is_filled = |index: &&u8| {
            zones.len() > 1 && found.zones.get(index).is_none_or(|zone| *zone != Zone::default())
        };
        steps.extend(zones.iter().filter(is_filled).map(|&index| Step::Zone(index, Zone::default())));
        steps.extend(zones.iter().map(|index| Step::Zone(*index, wanted.zones[index])));
        if losing.iter().any(|slot| found.seats.get(slot) == wanted.seats.get(slot) || done.contains(slot)) {
            revocations = steps.len();
        }
        let is_left =
            |(slot, new): &(&u16, &UserSlot)| found.seats.get(slot) != Some(new) && !done.contains(slot);
        let mut rest: Vec<_> = wanted.seats.iter().filter(is_left).collect();
        // Whoever is not in the controller by now waits at the door, so they come first.
        rest.sort_by_key(|(slot, _)| found.seats.contains_key(slot) && !emptied.contains(slot));
        steps.extend(rest.into_iter().map(|(&slot, new)| write(slot, Some(new))));
        Self { steps, revocations, effects }
    }
}
