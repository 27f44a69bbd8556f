//! Writes the steps of a plan to a controller, and reads them back.
//!
//! When dates, a zone or the holidays are refused or not kept, the users who depend on them must not be
//! written. The plan is then given up, and the next one does without that function.

use crate::lines::soyal::bus::Interruption;
use crate::lines::soyal::table_read::{Piece, TableRead};
use crate::model::user_slots::{has_dates, validity};
use badgewire_access::tables::{Feature, Step, UserSlot};
use badgewire_host::soyal::Client;
use badgewire_proto::soyal::{Dialect, Validity};

/// One step for a slot.
#[derive(Clone, Copy)]
struct SlotWrite {
    slot: u16,
    seat: Option<UserSlot>,
    floors: Option<u32>,
}

impl TableRead<'_> {
    fn replan_without(&self, feature: Feature) -> Interruption {
        self.unit.set_missing(feature, true);
        Interruption::Replan
    }

    /// Tells whether the controller took them.
    async fn send_dates(&self, seats: &[(u16, UserSlot)]) -> Result<bool, Interruption> {
        for run in seats.chunk_by(|a, b| a.0 + 1 == b.0) {
            let (first, dates): (_, Vec<Validity>) =
                (run[0].0, run.iter().map(|(_, seat)| validity(seat.dates)).collect());
            let write = async |client: &mut Client, node| match client.dialect() {
                Dialect::E => {
                    client
                        .write_start_days(node, first, &Vec::from_iter(dates.iter().map(|dates| dates.from)))
                        .await
                }
                _ => client.write_validity(node, first, &dates).await,
            };
            if self.unit.ask_optional(self.class, Feature::WritingDates, write).await?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Those of `seats` whose dates in the controller are not yet the right ones.
    async fn with_wrong_dates(
        &self,
        mut seats: Vec<(u16, UserSlot)>,
    ) -> Result<Vec<(u16, UserSlot)>, Interruption> {
        let Some((&(first, _), &(last, _))) = seats.first().zip(seats.last()) else { return Ok(seats) };
        let stored = self.dates(first..last + 1).await?.ok_or(Interruption::Replan)?;
        let mirror = self.unit.mirror.borrow();
        seats.retain(|&(slot, seat)| {
            mirror.seat(slot, mirror.user(slot, Some(seat)), stored.get(usize::from(slot - first)).copied())
                != seat
        });
        Ok(seats)
    }

    async fn write_dates(&self, writes: &[SlotWrite]) -> Result<(), Interruption> {
        let (unit, seats) = (self.unit, writes.iter().filter_map(|write| Some((write.slot, write.seat?))));
        let seats: Vec<_> = seats.filter(|(_, seat)| has_dates(&seat.user, unit.dialect())).collect();
        if unit.mirror.borrow().table.has_dates {
            let wrong = self.with_wrong_dates(seats).await?;
            if !self.send_dates(&wrong).await? || !self.with_wrong_dates(wrong).await?.is_empty() {
                return Err(self.replan_without(Feature::WritingDates));
            }
        } else if unit.dialect() == Dialect::Ar721e
            && !unit.lacks(Feature::WritingDates)
            && !unit.is_handed_back()
        {
            // Dates that cannot be read may be an earlier holder's, which would shut the new one out.
            self.send_dates(&seats).await?;
            let table = &mut unit.mirror.borrow_mut().table;
            for (slot, _) in &seats {
                table.seats.entry(*slot).and_modify(|seat| seat.has_doubtful_dates = false);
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
                    self.unit.ask_optional(self.class, Feature::Floors, put).await?;
                }
            }
        }
        Ok(())
    }

    /// A hand-back keeps the old slots, whatever their dates are.
    fn meets_closed_slot(&self, writes: &[SlotWrite]) -> bool {
        let (open_site, table) = (&self.unit.live().site, &self.unit.mirror.borrow().table);
        let today = open_site.loaded().date(open_site.trusted_time().0);
        let is_new = |write: &&SlotWrite| write.seat.is_some() && !table.seats.contains_key(&write.slot);
        !self.unit.is_handed_back()
            && writes.iter().filter(is_new).any(|write| table.is_closed(write.slot, today))
    }

    /// `writes` are for consecutive slots from `first` on.
    async fn write_seats(&self, first: u16, writes: &[SlotWrite]) -> Result<bool, Interruption> {
        let (unit, slots) = (self.unit, first..first + writes.len() as u16);
        let had_dates = unit.mirror.borrow().table.has_dates;
        // Somebody may have been entered at the keypad since the slots were last read.
        if self.read_users(slots.clone()).await? {
            return Err(Interruption::Surprised);
        } else if had_dates != unit.mirror.borrow().table.has_dates || self.meets_closed_slot(writes) {
            return Err(Interruption::Replan);
        }
        let holders = writes.iter().filter_map(|write| Some((write.slot, write.seat?.holder())));
        unit.mirror.borrow_mut().unconfirmed.extend(holders);
        // What an earlier holder has left in these slots is put right before the new one can pass.
        self.write_dates(writes).await?;
        if unit.dialect() == Dialect::Ar721e {
            self.write_floors(writes).await?;
        }
        let held = |slot| unit.mirror.borrow().table.seats.get(&slot).copied();
        let user = |slot, seat| unit.mirror.borrow().user(slot, seat);
        let changed: Vec<_> = (writes.iter().map(|write| (write.slot, user(write.slot, write.seat))))
            .filter(|&(slot, new)| user(slot, held(slot)) != new)
            .collect();
        for users in changed.chunks(if unit.dialect() == Dialect::E { writes.len() } else { 1 }) {
            unit.ask(self.class, async |client: &mut Client, node| client.write_users(node, users).await)
                .await?;
        }
        self.read_users(slots).await?;
        if had_dates != unit.mirror.borrow().table.has_dates {
            return Err(Interruption::Replan);
        }
        Ok(writes.iter().all(|write| held(write.slot) == write.seat))
    }

    /// Writes one step, or several for consecutive slots, and tells whether they were read back.
    pub(super) async fn write(&self, steps: &[Step]) -> Result<bool, Interruption> {
        let unit = self.unit;
        let (piece, feature) = match steps[0] {
            Step::UserSlot { slot, .. } => {
                let write = |step: &Step| match *step {
                    Step::UserSlot { slot, seat, floors } => Some(SlotWrite { slot, seat, floors }),
                    _ => None,
                };
                return self.write_seats(slot, &steps.iter().filter_map(write).collect::<Vec<_>>()).await;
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
        if unit.ask_optional(self.class, feature, write).await?.is_none() {
            return Err(Interruption::Replan);
        }
        unit.mirror.borrow_mut().table.apply(&steps[0]);
        match self.read(&piece, || true).await? {
            Some(true) => Err(self.replan_without(feature)),
            _ if could_read != self.can_read(&piece) => Err(Interruption::Replan),
            _ => Ok(true),
        }
    }
}
