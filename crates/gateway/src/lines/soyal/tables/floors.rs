//! Writes the lift floors of a `721e` controller, and adopts those that it had before the rules had any.

use super::progress::Work;
use super::{SyncTarget, TableSync};
use crate::lines::soyal::bus::{BusController, Interruption};
use crate::lines::soyal::scheduler::Urgency;
use crate::lines::soyal::table_read::TableRead;
use crate::model::Phase;
use badgewire_access::Floors;
use badgewire_access::tables::Feature;
use badgewire_host::soyal::Client;
use badgewire_messages::{Error, message};

/// This many slots are read between two looks at whether there is something more urgent to do.
const BLOCK: usize = 16;

pub(super) fn has_lift(controller: &BusController) -> bool {
    controller.live().site.loaded().lift_channel(&controller.config.controller).is_some()
}

impl TableRead<'_> {
    /// Gives these slots their floors, and reads them back. Returns whether any slot had to be written, or `None` if a
    /// lift's controller did not keep them.
    pub(super) async fn write_floors(&self, wanted: &[(u16, Floors)]) -> Result<Option<bool>, Interruption> {
        let (controller, mirror) = (self.controller, &self.controller.mirror);
        let known = |slot| mirror.borrow().table.floors_of(slot);
        // Most slots have no floors and need none, and reading them is quicker than writing and reading back.
        let unknown = wanted.iter().filter(|&&(slot, floors)| floors.is_empty() && known(slot).is_none());
        self.read_floors(&Vec::from_iter(unknown.map(|write| write.0))).await?;
        let wrong =
            Vec::from_iter(wanted.iter().copied().filter(|&(slot, floors)| known(slot) != Some(floors)));
        for pair in wrong.chunk_by(|a, b| a.0 + 1 == b.0).flat_map(|run| run.chunks(2)) {
            let (slots, bits): (Vec<_>, Vec<_>) = pair.iter().map(|&(slot, floors)| (slot, floors.0)).unzip();
            if mirror.borrow().table.has_floors() {
                slots.iter().for_each(|&slot| mirror.borrow_mut().table.set_floors(slot, None));
                let write =
                    async |client: &mut Client, node| client.write_lift_stops(node, slots[0], &bits).await;
                controller.ask_optional(self.request, Feature::Floors, write).await?;
                self.read_floors(&slots).await?;
            }
            if pair.iter().any(|&(slot, floors)| known(slot).is_some_and(|known| known != floors)) {
                if has_lift(controller) {
                    return Ok(None);
                }
                controller.set_missing(Feature::Floors, true);
            }
        }
        Ok(Some(!wrong.is_empty()))
    }

    /// As [`TableRead::write_floors`], but it fails if the floors are not kept.
    pub(super) async fn ensure_floors(&self, wanted: &[(u16, Floors)]) -> Result<(), Interruption> {
        let not_kept = || Interruption::Failed(message!(writes_not_kept, lost = 1));
        self.write_floors(wanted).await?.map(drop).ok_or_else(not_kept)
    }
}

impl TableSync<'_> {
    /// The first few of `slots` whose floors have not been read, and how many such slots there are.
    fn unread(&self, slots: impl Iterator<Item = u16>) -> (Vec<u16>, usize) {
        let table = &self.controller.mirror.borrow().table;
        let mut unread = slots.filter(|&slot| table.has_floors() && table.floors_of(slot).is_none());
        let first = Vec::from_iter(unread.by_ref().take(BLOCK));
        let count = first.len() + unread.count();
        (first, count)
    }

    /// Reads the floors that are still to be adopted, and gives them to their holders. That calls for a new plan.
    pub(super) async fn adopt_floors(&self, target: SyncTarget) -> Result<(), Interruption> {
        let (controller, mirror) = (self.controller, &self.controller.mirror);
        let slots = mirror.borrow().table.unadopted.clone();
        if slots.is_empty() || controller.is_handed_back() {
            return Ok(());
        }
        while let (block, left @ 1..) = self.unread(slots.keys().copied()) {
            self.progress.report(Phase::Reading, target.version, Work { left, ..Work::default() });
            self.long_work(Urgency::Bulk, target).read_floors(&block).await?;
            self.note_advance();
        }
        let (open_site, definition, table) = (
            controller.live().site.clone(),
            controller.config.controller.clone(),
            mirror.borrow().table.clone(),
        );
        let adopt = move || {
            let (by, now) = (format!("controller {}", definition.name), open_site.local_time());
            open_site.edit_unchecked(&by, false, |site| site.adopt_floors(&definition, &table, now)).map(drop)
        };
        let adopted = controller.live().background.run_long(adopt).await;
        adopted.map_err(Error::internal).flatten().map_err(|error| Interruption::Failed(error.in_full()))?;
        mirror.borrow_mut().table.unadopted.clear();
        self.save();
        Err(Interruption::Replan)
    }

    /// Reads the floors of a few slots of a lift's controller that waits for its first users, and returns whether there
    /// were any to read. A user whose slot is known to have no floors can be written first, and get their floors later.
    pub(super) async fn read_free_floors(&self, target: SyncTarget) -> Result<bool, Interruption> {
        let capacity = {
            let table = &self.controller.mirror.borrow().table;
            if table.slots.is_empty() && has_lift(self.controller) { table.capacity } else { 0 }
        };
        let (block, left) = self.unread(0..capacity);
        self.long_work(Urgency::Audit, target).read_floors(&block).await?;
        if (1..=BLOCK).contains(&left) {
            self.save();
        }
        Ok(left > 0)
    }
}
