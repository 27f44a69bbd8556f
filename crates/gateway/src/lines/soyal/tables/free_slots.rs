//! Takes the dates and lift floors of a `721e` controller out of the way of urgent writes.
//!
//! A slot keeps the dates and floors of its last user. Putting them right takes as long as writing the user. So the
//! gateway does it in advance for a few free slots. In an empty controller, it does it after all users are written.

use super::progress::Work;
use super::{SyncTarget, TableSync};
use crate::lines::soyal::bus::Interruption;
use crate::lines::soyal::scheduler::Urgency;
use crate::lines::soyal::table_read;
use crate::model::Phase;
use badgewire_access::Floors;
use badgewire_messages::Error;
use badgewire_proto::soyal::Dialect;
use std::collections::BTreeSet;

/// When fewer free slots than this are prepared, twice as many more are.
const MIN_PREPARED: usize = 4;

impl TableSync<'_> {
    fn has_slot_dates(&self) -> bool {
        self.controller.dialect() == Dialect::Ar721e && self.controller.mirror.borrow().table.has_dates
    }

    pub(super) fn may_defer_dates(&self) -> bool {
        self.connection.is_being_filled && self.has_slot_dates()
    }

    /// Writes the dates and floors that were put off.
    pub(super) async fn finish_slots(&self, target: SyncTarget) -> Result<(), Interruption> {
        let (mirror, block) = (&self.controller.mirror, table_read::largest_block(self.controller.dialect()));
        loop {
            let (left, slots) = {
                let mirror = &mut *mirror.borrow_mut();
                mirror.unfinished.retain(|slot, _| mirror.table.slots.contains_key(slot));
                let Some(&first) = mirror.unfinished.keys().next() else { return Ok(()) };
                let run = mirror
                    .unfinished
                    .iter()
                    .zip(first..first + block)
                    .take_while(|((slot, _), next)| *slot == next);
                (
                    mirror.unfinished.len(),
                    Vec::from_iter(run.map(|((&slot, &floors), _)| (slot, floors.map(Floors)))),
                )
            };
            self.progress.report(Phase::Writing, target.version, Work { left, ..Work::default() });
            self.long_work(Urgency::Bulk, target).finish(&slots).await?;
            self.note_advance();
        }
    }

    /// Prepares some free slots, if users are being added and few are left. A controller that is alone on its line gets
    /// a new card quickly enough without that.
    pub(super) async fn prepare_free_slots(&mut self, target: SyncTarget) -> Result<(), Interruption> {
        let controller = self.controller;
        if !self.has_added_user
            || controller.bus.pacing.controllers == 1
            || !self.has_slot_dates()
            || controller.mirror.borrow().table.prepared.len() >= MIN_PREPARED
        {
            return Ok(());
        }
        // Somebody who was imported from the controller gets their slot back after a block.
        let (site, name) = (controller.live().site.loaded(), controller.name().to_owned());
        let find = move || {
            BTreeSet::from_iter(site.people.iter().filter_map(|person| person.slots.get(&name).copied()))
        };
        let reserved = controller.live().background.run_long(find).await;
        let reserved = reserved.map_err(|error| Interruption::Failed(Error::internal(error).message))?;
        let slots = {
            let table = &controller.mirror.borrow().table;
            let is_free = |slot: &u16| {
                !table.slots.contains_key(slot)
                    && !table.unadopted.contains_key(slot)
                    && !table.prepared.contains(slot)
                    && !reserved.contains(slot)
            };
            Vec::from_iter((1..table.capacity).filter(is_free).take(2 * MIN_PREPARED))
        };
        for run in slots.chunk_by(|a, b| a + 1 == *b) {
            self.long_work(Urgency::Bulk, target).prepare(run[0]..run[0] + run.len() as u16).await?;
        }
        self.has_added_user = false;
        self.save();
        Ok(())
    }
}
