//! The writes that take a controller from one table to another. If the writes stop at any point, the controller admits
//! only people whom the old or the new table admits.

use super::rights::{self, Effect, EffectKind};
use super::zones::is_closed;
use super::{Compiled, Table, UserSlot};
use crate::Floors;
use badgewire_proto::soyal::{Holiday, Zone};
use jiff::civil::Date;
use std::collections::BTreeSet;

#[derive(Clone, PartialEq, Eq)]
pub enum Step {
    /// Fills or empties a slot. Its floors are set first, if they are given. To change only the floors, `contents` is
    /// what the slot holds already.
    UserSlot {
        slot: u16,
        contents: Option<UserSlot>,
        floors: Option<Floors>,
    },
    Zone(u8, Zone),
    Holidays(Vec<Holiday>),
}

#[derive(Clone, Default)]
pub struct Plan {
    pub steps: Vec<Step>,
    /// After this many steps, all the access that the plan removes is gone.
    pub revocations: usize,
    pub effects: Vec<Effect>,
}

impl Step {
    /// Whether it closes a zone for a lockdown.
    fn closes_zone(&self) -> bool {
        matches!(self, Self::Zone(_, zone) if is_closed(zone))
    }

    /// The slot that it fills or empties.
    pub fn slot(&self) -> Option<u16> {
        if let Self::UserSlot { slot, .. } = *self { Some(slot) } else { None }
    }
}

impl Table {
    pub fn apply(&mut self, step: &Step) {
        match step {
            Step::UserSlot { slot, contents: Some(user_slot), floors } => {
                self.slots.insert(*slot, *user_slot);
                floors.inspect(|&floors| self.set_floors(*slot, Some(floors)));
            }
            Step::UserSlot { slot, contents: None, .. } => {
                self.slots.remove(slot);
                self.set_floors(*slot, None);
            }
            Step::Zone(index, zone) => _ = self.set_zone(*index, *zone),
            Step::Holidays(days) => self.holidays = Some(days.clone()),
        }
    }
}

impl Plan {
    pub fn new(found: &Table, compiled: &Compiled, today: Date) -> Self {
        let mut plan = Self::without_floors(found, compiled, today);
        plan.add_floors(found, compiled);
        plan.effects.extend(rights::floor_effects(found, compiled));
        plan.effects.sort_by_key(|effect| effect.kind == EffectKind::Gains);
        plan
    }

    /// Floors are taken away with the revocations. They are given only when the user's hours are right, because new
    /// floors in old hours would be more than either table gives.
    fn add_floors(&mut self, found: &Table, compiled: &Compiled) {
        let are_hours_kept = self.steps.iter().all(|step| step.slot().is_some());
        let rewritten = BTreeSet::from_iter(self.steps.iter().filter_map(Step::slot));
        // The table as it is after each step.
        let mut table = found.clone();
        let mut rest = self.steps.split_off(self.revocations);
        let narrowed = |table: &Table, slot: u16| {
            let (old, new) = (table.floors_of(slot)?, *compiled.floors.get(&slot)?);
            let is_only_change = are_hours_kept && !rewritten.contains(&slot);
            (old.and(new) != old).then(|| if is_only_change { new } else { old.and(new) })
        };
        for step in &mut self.steps {
            if let Step::UserSlot { slot, contents: Some(_), floors } = step {
                *floors = narrowed(&table, *slot);
            }
            table.apply(step);
        }
        let floors_step = |table: &Table, slot, floors| {
            Some(Step::UserSlot { slot, contents: Some(*table.slots.get(&slot)?), floors: Some(floors) })
        };
        for &slot in compiled.floors.keys() {
            if let Some(floors) = narrowed(&table, slot).filter(|_| table.slots.contains_key(&slot)) {
                self.steps.extend(floors_step(&table, slot, floors));
                table.set_floors(slot, Some(floors));
            }
        }
        self.revocations = self.steps.len();
        for step in &mut rest {
            if let Step::UserSlot { slot, contents: Some(_), floors } = step {
                let is_new = !table.slots.contains_key(slot);
                *floors = compiled.floors.get(slot).copied();
                floors.take_if(|floors| !is_new && table.floors_of(*slot) == Some(*floors));
            }
            table.apply(step);
        }
        self.steps.append(&mut rest);
        let wrong = compiled.floors.iter().filter(|(slot, floors)| table.floors_of(**slot) != Some(**floors));
        self.steps.extend(wrong.filter_map(|(&slot, &floors)| floors_step(&table, slot, floors)));
    }

    /// The zones that a lockdown closes come first. Closing a zone gives nobody access, so it is safe at any moment.
    fn without_floors(found: &Table, compiled: &Compiled, today: Date) -> Self {
        let changed =
            compiled.table.zones.iter().filter(|(index, zone)| found.zones.get(index) != Some(zone));
        let closings =
            Vec::from_iter(changed.map(|(&index, &zone)| Step::Zone(index, zone)).filter(Step::closes_zone));
        if closings.is_empty() {
            return Self::without_closings(found, compiled, today);
        }
        let mut closed = found.clone();
        closings.iter().for_each(|step| closed.apply(step));
        let rest = Self::without_closings(&closed, compiled, today);
        Self {
            revocations: closings.len() + rest.revocations,
            steps: [closings, rest.steps].concat(),
            effects: rights::effects(found, &compiled.table, today),
        }
    }

    fn without_closings(found: &Table, compiled: &Compiled, today: Date) -> Self {
        let (wanted, effects) = (&compiled.table, rights::effects(found, &compiled.table, today));
        let losing: BTreeSet<u16> = effects
            .iter()
            .filter(|effect| effect.kind != EffectKind::Gains)
            .map(|effect| effect.slot)
            .collect();
        let zones: Vec<u8> = wanted
            .zones
            .keys()
            .copied()
            .filter(|index| found.zones.get(index) != wanted.zones.get(index))
            .collect();
        let uses_changed_zone =
            |table: &Table, user_slot| table.zones_of(user_slot).iter().any(|index| zones.contains(index));
        let write = |slot, user_slot: Option<&UserSlot>| Step::UserSlot {
            slot,
            contents: user_slot.copied(),
            floors: None,
        };
        let (mut steps, mut done, mut emptied) = (Vec::new(), BTreeSet::new(), BTreeSet::new());
        for (&slot, old) in found.slots.iter().filter(|(slot, old)| wanted.slots.get(slot) != Some(old)) {
            let new = wanted.slots.get(&slot).filter(|new| new.holder() == old.holder());
            if new.is_none()
                || losing.contains(&slot)
                || uses_changed_zone(found, old)
                || old.admits_blank_card()
            {
                // The dates and the record are two writes, and with only one of them done the user
                // could have more access than before or after. So the slot is emptied first, unless its
                // dates only narrow and its zones stay.
                let new = new
                    .filter(|new| !uses_changed_zone(wanted, new) && new.dates.and(old.dates) == new.dates);
                if new.is_some() { &mut done } else { &mut emptied }.insert(slot);
                steps.push(write(slot, new));
            }
        }
        // Users who lose all their access are removed first.
        steps.sort_by_key(
            |step| !matches!(step, Step::UserSlot { slot, contents: None, .. } if !wanted.slots.contains_key(slot)),
        );
        let mut revocations = steps.len();
        steps.extend(
            wanted.holidays.clone().filter(|_| wanted.holidays != found.holidays).map(Step::Holidays),
        );
        // The changed zones are emptied first, so that no link leads into another schedule's hours in the meantime.
        let is_filled = |index: &&u8| {
            let is_harmless = |zone: &Zone| {
                *zone == Zone::default()
                    || is_closed(zone) && [Zone::NO_LINK, wanted.zones[index].link].contains(&zone.link)
            };
            zones.len() > 1 && !found.zones.get(index).is_some_and(is_harmless)
        };
        steps.extend(zones.iter().filter(is_filled).map(|&index| Step::Zone(index, Zone::default())));
        steps.extend(zones.iter().map(|index| Step::Zone(*index, wanted.zones[index])));
        if losing.iter().any(|slot| found.slots.get(slot) == wanted.slots.get(slot) || done.contains(slot)) {
            revocations = steps.len();
        }
        let is_unwritten =
            |(slot, new): &(&u16, &UserSlot)| found.slots.get(slot) != Some(new) && !done.contains(slot);
        let mut rest: Vec<_> = wanted.slots.iter().filter(is_unwritten).collect();
        // Users who are not in the controller at this point cannot get in, so they are written first.
        rest.sort_by_key(|(slot, _)| found.slots.contains_key(slot) && !emptied.contains(slot));
        steps.extend(rest.into_iter().map(|(&slot, new)| write(slot, Some(new))));
        Self { steps, revocations, effects }
    }
}
