//! Writes the steps of a plan to a controller, and reads them back.
//!
//! If the controller refuses or does not keep dates, a zone or the holidays, the users who depend on them
//! must not be written. The plan is then abandoned, and the next plan does not use that feature.

use crate::lines::soyal::bus::Interruption;
use crate::lines::soyal::table_read::{Piece, TableRead};
use crate::model::user_slots::{has_dates, validity};
use badgewire_access::tables::{Feature, Step, UserSlot};
use badgewire_access::{Dates, Floors};
use badgewire_host::soyal::Client;
use badgewire_proto::soyal::{Dialect, Validity};
use std::ops::Range;

/// What may be left out while an empty controller is filled. The first block is always written with every check.
#[derive(Clone, Copy, Default)]
pub(super) struct Shortcuts {
    is_filling: bool,
    /// The slots need not be read first.
    skips_reading: bool,
    /// Dates that set no limit, and floors, are written after all users. Old dates can only keep somebody out. Old
    /// floors would give them more, so this ends as soon as any are found. At a lift, floors wait only in slots that are
    /// known to have none.
    defers_dates: bool,
    has_found_floors: bool,
}

impl Shortcuts {
    /// `is_read` tells that the slots of the first block have just been read.
    pub fn new(is_filling: bool, is_read: bool) -> Self {
        Self { is_filling, skips_reading: is_read, ..Self::default() }
    }
}

/// The fields of a [`Step::UserSlot`].
#[derive(Clone, Copy)]
struct SlotWrite {
    slot: u16,
    user_slot: Option<UserSlot>,
    floors: Option<Floors>,
}

fn floors_of(writes: &[SlotWrite]) -> Vec<(u16, Floors)> {
    writes.iter().filter_map(|write| Some((write.slot, write.floors?))).collect()
}

impl TableRead<'_> {
    fn replan_without(&self, feature: Feature) -> Interruption {
        self.controller.set_missing(feature, true);
        Interruption::Replan
    }

    /// Writes the dates of these slots, and returns whether the controller accepted them.
    async fn send_dates(&self, user_slots: &[(u16, UserSlot)]) -> Result<bool, Interruption> {
        for run in user_slots.chunk_by(|a, b| a.0 + 1 == b.0) {
            let (first, dates): (_, Vec<Validity>) =
                (run[0].0, run.iter().map(|(_, user_slot)| validity(user_slot.dates)).collect());
            let write = async |client: &mut Client, node| match client.dialect() {
                Dialect::E => {
                    client
                        .write_start_days(node, first, &Vec::from_iter(dates.iter().map(|dates| dates.from)))
                        .await
                }
                _ => client.write_validity(node, first, &dates).await,
            };
            if self.controller.ask_optional(self.request, Feature::WritingDates, write).await?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Returns those of `user_slots` whose dates in the controller are not yet correct.
    async fn with_wrong_dates(
        &self,
        mut user_slots: Vec<(u16, UserSlot)>,
    ) -> Result<Vec<(u16, UserSlot)>, Interruption> {
        let Some((&(first, _), &(last, _))) = user_slots.first().zip(user_slots.last()) else {
            return Ok(user_slots);
        };
        let stored = self.dates(first..last + 1).await?.ok_or(Interruption::Replan)?;
        let mirror = self.controller.mirror.borrow();
        user_slots.retain(|&(slot, user_slot)| {
            mirror.decode_slot(
                slot,
                mirror.encode_slot(slot, Some(user_slot)),
                stored.get(usize::from(slot - first)).copied(),
            ) != user_slot
        });
        Ok(user_slots)
    }

    /// Leaves out the slots whose dates are known to be right. The dates of free slots are seldom right, so they are
    /// not read first.
    async fn with_dates_to_write(
        &self,
        mut user_slots: Vec<(u16, UserSlot)>,
    ) -> Result<Vec<(u16, UserSlot)>, Interruption> {
        let are_all_free = {
            let table = &self.controller.mirror.borrow().table;
            user_slots.retain(|(slot, new)| match table.slots.get(slot) {
                Some(old) if has_dates(&old.user, table.dialect) => {
                    (old.dates, old.has_doubtful_dates) != (new.dates, new.has_doubtful_dates)
                }
                Some(_) => true,
                None => {
                    !table.prepared.contains(slot) || new.dates != Dates::default() || new.has_doubtful_dates
                }
            });
            user_slots.iter().all(|(slot, new)| !table.slots.contains_key(slot) && !new.has_doubtful_dates)
        };
        if are_all_free { Ok(user_slots) } else { self.with_wrong_dates(user_slots).await }
    }

    async fn write_dates(&self, writes: &[SlotWrite]) -> Result<(), Interruption> {
        let (controller, user_slots) =
            (self.controller, writes.iter().filter_map(|write| Some((write.slot, write.user_slot?))));
        let user_slots: Vec<_> =
            user_slots.filter(|(_, user_slot)| has_dates(&user_slot.user, controller.dialect())).collect();
        if controller.mirror.borrow().table.has_dates {
            let wrong = self.with_dates_to_write(user_slots).await?;
            if !self.send_dates(&wrong).await? || !self.with_wrong_dates(wrong).await?.is_empty() {
                return Err(self.replan_without(Feature::WritingDates));
            }
        } else if controller.dialect() == Dialect::Ar721e
            && !controller.lacks(Feature::WritingDates)
            && !controller.is_handed_back()
        {
            // Dates that cannot be read may be those of the slot's previous user, and would lock the new user out.
            self.send_dates(&user_slots).await?;
            let table = &mut controller.mirror.borrow_mut().table;
            for (slot, _) in &user_slots {
                table.slots.entry(*slot).and_modify(|user_slot| user_slot.has_doubtful_dates = false);
            }
        }
        Ok(())
    }

    /// Whether a new user would go into a slot whose unchangeable dates would lock them out today. This does
    /// not apply to a hand-back, which keeps the old slots whatever their dates are.
    fn uses_closed_slot(&self, writes: &[SlotWrite]) -> bool {
        let (open_site, table) = (&self.controller.live().site, &self.controller.mirror.borrow().table);
        let today = open_site.loaded().date(open_site.trusted_time().0);
        let is_new = |write: &&SlotWrite| write.user_slot.is_some() && !table.slots.contains_key(&write.slot);
        !self.controller.is_handed_back()
            && writes.iter().filter(is_new).any(|write| table.fixed_dates_exclude(write.slot, today))
    }

    /// Gives consecutive slots dates without a limit, and returns whether the controller kept them.
    async fn clear_dates(&self, slots: Range<u16>) -> Result<bool, Interruption> {
        let unlimited = Vec::from_iter(slots.clone().map(|slot| (slot, UserSlot::default())));
        let is_kept = |stored: Vec<Validity>| stored.iter().all(|dates| *dates == validity(Dates::default()));
        Ok(self.send_dates(&unlimited).await? && self.dates(slots).await?.is_some_and(is_kept))
    }

    /// Takes the dates and floors of their last users out of consecutive free slots.
    pub(super) async fn prepare(&self, slots: Range<u16>) -> Result<(), Interruption> {
        self.check_records(slots.clone()).await?;
        if !self.clear_dates(slots.clone()).await? {
            return Err(self.replan_without(Feature::WritingDates));
        }
        self.ensure_floors(&Vec::from_iter(slots.clone().map(|slot| (slot, Floors::NONE)))).await?;
        self.controller.mirror.borrow_mut().table.prepared.extend(slots);
        Ok(())
    }

    /// Writes the dates and floors of consecutive slots whose users were written without them.
    pub(super) async fn finish(&self, slots: &[(u16, Option<Floors>)]) -> Result<(), Interruption> {
        let mirror = &self.controller.mirror;
        let held = |slot| {
            mirror
                .borrow()
                .table
                .slots
                .get(&slot)
                .map(|&user_slot| UserSlot { has_doubtful_dates: false, ..user_slot })
        };
        let writes = Vec::from_iter(slots.iter().map(|&(slot, floors)| SlotWrite {
            slot,
            user_slot: held(slot),
            floors,
        }));
        self.ensure_floors(&floors_of(&writes)).await?;
        let user_slots =
            Vec::from_iter(writes.iter().filter_map(|write| Some((write.slot, write.user_slot?))));
        let has_dates = mirror.borrow().table.has_dates;
        if has_dates
            && !(self.send_dates(&user_slots).await? && self.with_wrong_dates(user_slots).await?.is_empty())
        {
            // The mirror does not know which dates these users have.
            self.controller.set_missing(Feature::WritingDates, true);
            return Err(Interruption::MirrorMismatch);
        }
        for SlotWrite { slot, user_slot, .. } in writes {
            let mirror = &mut mirror.borrow_mut();
            mirror.unfinished.remove(&slot);
            mirror.table.slots.extend(user_slot.filter(|_| has_dates).map(|user_slot| (slot, user_slot)));
        }
        Ok(())
    }

    /// Corrects the dates and floors that a previous user left in these slots, before the new user can pass. Returns
    /// false if a lift's controller did not keep the floors.
    async fn write_dates_and_floors(
        &self,
        writes: &[SlotWrite],
        shortcuts: &mut Shortcuts,
    ) -> Result<bool, Interruption> {
        let (mirror, has_lift) = (&self.controller.mirror, super::floors::has_lift(self.controller));
        let is_plain = |write: &SlotWrite| {
            write
                .user_slot
                .is_some_and(|user_slot| user_slot.dates == Dates::default() && !user_slot.has_doubtful_dates)
                && !mirror.borrow().table.slots.contains_key(&write.slot)
        };
        if shortcuts.defers_dates && writes.iter().all(is_plain) {
            let mut urgent = floors_of(writes);
            urgent
                .retain(|&(slot, _)| has_lift && mirror.borrow().table.floors_of(slot) != Some(Floors::NONE));
            let later = writes.iter().map(|write| (write.slot, write.floors.map(|floors| floors.0)));
            mirror.borrow_mut().unfinished.extend(later);
            return Ok(self.write_floors(&urgent).await?.is_some());
        }
        // A slot stops being prepared as soon as other dates may have reached it.
        for write in writes {
            let (is_plain, table) = (is_plain(write), &mut mirror.borrow_mut().table);
            table.set_floors(write.slot, table.floors_of(write.slot));
            if !is_plain {
                table.prepared.remove(&write.slot);
            }
        }
        self.write_dates(writes).await?;
        if self.controller.dialect() == Dialect::Ar721e {
            let Some(had_others) = self.write_floors(&floors_of(writes)).await? else { return Ok(false) };
            shortcuts.has_found_floors |= had_others && !has_lift;
            shortcuts.defers_dates =
                shortcuts.is_filling && !shortcuts.has_found_floors && mirror.borrow().table.has_dates;
        }
        let mirror = &mut *mirror.borrow_mut();
        for write in writes.iter().filter(|write| !mirror.table.slots.contains_key(&write.slot)) {
            mirror.unfinished.remove(&write.slot);
        }
        Ok(true)
    }

    /// Writes consecutive slots, and returns whether they were read back as written.
    async fn write_slots(&self, steps: &[Step], shortcuts: &mut Shortcuts) -> Result<bool, Interruption> {
        let writes = Vec::from_iter(steps.iter().filter_map(|step| match *step {
            Step::UserSlot { slot, contents: user_slot, floors } => {
                Some(SlotWrite { slot, user_slot, floors })
            }
            _ => None,
        }));
        let (controller, slots) = (self.controller, writes[0].slot..writes[0].slot + writes.len() as u16);
        let had_dates = controller.mirror.borrow().table.has_dates;
        // Dates that cannot be written still count, so they have to be read with their slots.
        let records_suffice = had_dates || controller.dialect() == Dialect::H;
        // Somebody may have been entered at the keypad since the slots were last read.
        if !(shortcuts.skips_reading && records_suffice) {
            match records_suffice {
                true => self.check_records(slots.clone()).await?,
                false => self.check_users(slots.clone()).await?,
            }
        }
        if had_dates != controller.mirror.borrow().table.has_dates || self.uses_closed_slot(&writes) {
            return Err(Interruption::Replan);
        }
        steps.iter().for_each(|step| controller.mirror.borrow_mut().note_unconfirmed_slot(step));
        if !self.write_dates_and_floors(&writes, shortcuts).await? {
            // Nobody is written with the floors of another user, but those who are to be removed still are.
            for step in steps.iter().filter(|step| matches!(step, Step::UserSlot { contents: None, .. })) {
                Box::pin(self.write_slots(std::slice::from_ref(step), shortcuts)).await?;
            }
            return Ok(false);
        }
        let held = |slot| controller.mirror.borrow().table.slots.get(&slot).copied();
        let user = |slot, user_slot| controller.mirror.borrow().encode_slot(slot, user_slot);
        let users =
            Vec::from_iter(writes.iter().map(|write| (write.slot, user(write.slot, write.user_slot))));
        let changed =
            Vec::from_iter(users.iter().copied().filter(|&(slot, new)| user(slot, held(slot)) != new));
        for users in changed.chunks(if controller.dialect() == Dialect::E { writes.len() } else { 1 }) {
            controller
                .ask(self.request, async |client: &mut Client, node| client.write_users(node, users).await)
                .await?;
        }
        if records_suffice && self.holds(&users).await? {
            steps.iter().for_each(|step| controller.mirror.borrow_mut().note_confirmed_slot(step));
            shortcuts.skips_reading = shortcuts.is_filling;
            return Ok(true);
        }
        self.read_users(slots).await?;
        if had_dates != controller.mirror.borrow().table.has_dates {
            return Err(Interruption::Replan);
        }
        Ok(writes.iter().all(|write| held(write.slot) == write.user_slot))
    }

    /// Writes the holidays or some zones. All are written before any is read back, so that they take effect sooner.
    async fn write_zones(&self, steps: &[Step]) -> Result<(), Interruption> {
        let piece =
            |step: &Step| if let Step::Zone(index, _) = *step { Piece::Zone(index) } else { Piece::Holidays };
        let feature =
            if let Step::Zone(..) = steps[0] { Feature::WritingZones } else { Feature::WritingHolidays };
        let (controller, could_read) = (self.controller, self.can_read(&piece(&steps[0])));
        for step in steps {
            let write = async |client: &mut Client, node| match step {
                Step::Zone(index, zone) => client.write_zone(node, *index, *zone).await,
                Step::Holidays(days) => client.write_holidays(node, days).await,
                Step::UserSlot { .. } => Ok(()),
            };
            controller.mirror.borrow_mut().note_unconfirmed(step);
            if controller.ask_optional(self.request, feature, write).await?.is_none() {
                return Err(Interruption::Replan);
            }
            controller.mirror.borrow_mut().table.apply(step);
        }
        for step in steps {
            if self.read(&piece(step)).await? {
                return Err(self.replan_without(feature));
            } else if could_read != self.can_read(&piece(step)) {
                return Err(Interruption::Replan);
            }
        }
        Ok(())
    }

    /// Writes the holidays, some zones or consecutive slots, and returns whether they were read back as written.
    pub(super) async fn write(
        &self,
        steps: &[Step],
        shortcuts: &mut Shortcuts,
    ) -> Result<bool, Interruption> {
        match steps[0] {
            Step::UserSlot { .. } => self.write_slots(steps, shortcuts).await,
            Step::Zone(..) | Step::Holidays(_) => self.write_zones(steps).await.map(|()| true),
        }
    }
}
