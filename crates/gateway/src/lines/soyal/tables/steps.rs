//! Writes the steps of a plan to a controller, and reads them back.
//!
//! If the controller refuses or does not keep dates, a zone or the holidays, the users who depend on them
//! must not be written. The plan is then abandoned, and the next plan does not use that feature.

use crate::lines::soyal::bus::Interruption;
use crate::lines::soyal::table_read::{Piece, TableRead};
use crate::model::user_slots::{has_dates, validity};
use badgewire_access::tables::{Feature, Step, UserSlot};
use badgewire_host::soyal::Client;
use badgewire_proto::soyal::{Dialect, Validity};

/// The fields of a [`Step::UserSlot`].
#[derive(Clone, Copy)]
struct SlotWrite {
    slot: u16,
    user_slot: Option<UserSlot>,
    floors: Option<u32>,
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
            if self.controller.ask_optional(self.class, Feature::WritingDates, write).await?.is_none() {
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

    async fn write_dates(&self, writes: &[SlotWrite]) -> Result<(), Interruption> {
        let (controller, user_slots) =
            (self.controller, writes.iter().filter_map(|write| Some((write.slot, write.user_slot?))));
        let user_slots: Vec<_> =
            user_slots.filter(|(_, user_slot)| has_dates(&user_slot.user, controller.dialect())).collect();
        if controller.mirror.borrow().table.has_dates {
            let wrong = self.with_wrong_dates(user_slots).await?;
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

    async fn write_floors(&self, writes: &[SlotWrite]) -> Result<(), Interruption> {
        for pair in writes.chunks(2).filter(|pair| pair.iter().any(|write| write.floors.is_some())) {
            let first = pair[0].slot;
            let Some(stored) = self.floors(first..first + pair.len() as u16).await? else { break };
            for (write, stored) in pair.iter().zip(stored) {
                if let Some(floors) = write.floors.filter(|&wanted| wanted != stored) {
                    let put = async |client: &mut Client, node| {
                        client.write_lift_stops(node, write.slot, &[floors]).await
                    };
                    self.controller.ask_optional(self.class, Feature::Floors, put).await?;
                }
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

    /// Writes consecutive slots, starting at `first`, and returns whether they were read back as written.
    async fn write_slots(&self, first: u16, writes: &[SlotWrite]) -> Result<bool, Interruption> {
        let (controller, slots) = (self.controller, first..first + writes.len() as u16);
        let had_dates = controller.mirror.borrow().table.has_dates;
        // Somebody may have been entered at the keypad since the slots were last read.
        if self.read_users(slots.clone()).await? {
            return Err(Interruption::MirrorMismatch);
        } else if had_dates != controller.mirror.borrow().table.has_dates || self.uses_closed_slot(writes) {
            return Err(Interruption::Replan);
        }
        let holders = writes.iter().filter_map(|write| Some((write.slot, write.user_slot?.holder())));
        controller.mirror.borrow_mut().unconfirmed.extend(holders);
        // The dates and floors that a previous user left in these slots are corrected before the new user can pass.
        self.write_dates(writes).await?;
        if controller.dialect() == Dialect::Ar721e {
            self.write_floors(writes).await?;
        }
        let held = |slot| controller.mirror.borrow().table.slots.get(&slot).copied();
        let user = |slot, user_slot| controller.mirror.borrow().encode_slot(slot, user_slot);
        let changed: Vec<_> = (writes.iter().map(|write| (write.slot, user(write.slot, write.user_slot))))
            .filter(|&(slot, new)| user(slot, held(slot)) != new)
            .collect();
        for users in changed.chunks(if controller.dialect() == Dialect::E { writes.len() } else { 1 }) {
            controller
                .ask(self.class, async |client: &mut Client, node| client.write_users(node, users).await)
                .await?;
        }
        self.read_users(slots).await?;
        if had_dates != controller.mirror.borrow().table.has_dates {
            return Err(Interruption::Replan);
        }
        Ok(writes.iter().all(|write| held(write.slot) == write.user_slot))
    }

    /// Writes one step, or several for consecutive slots, and returns whether they were read back as written.
    pub(super) async fn write(&self, steps: &[Step]) -> Result<bool, Interruption> {
        let controller = self.controller;
        let (piece, feature) = match steps[0] {
            Step::UserSlot { slot, .. } => {
                let write = |step: &Step| match *step {
                    Step::UserSlot { slot, contents: user_slot, floors } => {
                        Some(SlotWrite { slot, user_slot, floors })
                    }
                    _ => None,
                };
                return self.write_slots(slot, &steps.iter().filter_map(write).collect::<Vec<_>>()).await;
            }
            Step::Zone(index, _) => (Piece::Zone(index), Feature::WritingZones),
            Step::Holidays(_) => (Piece::Holidays, Feature::WritingHolidays),
        };
        let write = async |client: &mut Client, node| match &steps[0] {
            Step::Zone(index, zone) => client.write_zone(node, *index, *zone).await,
            Step::Holidays(days) => client.write_holidays(node, days).await,
            Step::UserSlot { .. } => Ok(()),
        };
        let could_read = self.can_read(&piece);
        if controller.ask_optional(self.class, feature, write).await?.is_none() {
            return Err(Interruption::Replan);
        }
        controller.mirror.borrow_mut().table.apply(&steps[0]);
        match self.read(&piece, || true).await? {
            Some(true) => Err(self.replan_without(feature)),
            _ if could_read != self.can_read(&piece) => Err(Interruption::Replan),
            _ => Ok(true),
        }
    }
}
