//! Stores what is about to be written, and finds out after an interruption how far the writing got.

use super::progress::Work;
use super::{SyncTarget, TableSync};
use crate::lines::soyal::bus::Interruption;
use crate::lines::soyal::scheduler::Urgency;
use crate::lines::soyal::table_read::{self, Piece, TableRead};
use crate::model::{Mirror, Phase};
use badgewire_access::tables::{Holder, Step};
use std::collections::HashSet;

impl TableSync<'_> {
    /// The mirror that has to be on disk while `steps` are written, since the writing may be interrupted
    /// after any step.
    pub(super) fn mirror_while_writing(&self, steps: &[Step]) -> Mirror {
        let mut mirror = self.controller.mirror.borrow().clone();
        for step in steps {
            mirror.note_unconfirmed(step);
            if let (Step::UserSlot { slot, contents: Some(_), .. }, true) = (step, self.may_defer_dates()) {
                mirror.unfinished.insert(*slot, None);
            }
        }
        mirror
    }

    /// Records on disk what is about to be written. After a crash, those users then do not count as
    /// strangers, and the gateway knows when a revocation of one of them is pending.
    pub(super) async fn commit_intent(&self, wanted: &[Holder], steps: &[Step]) -> Result<(), Interruption> {
        let mut mirror = self.mirror_while_writing(steps);
        mirror.ours.extend(
            mirror.table.slots.values().map(|user_slot| user_slot.holder()).chain(wanted.iter().copied()),
        );
        if mirror != *self.controller.mirror.borrow() {
            self.controller.bus.share_memory(&mut mirror);
            self.commit(&mirror).await?;
            self.controller.mirror.borrow_mut().ours = mirror.ours;
        }
        Ok(())
    }

    /// Whether so many writes were interrupted that reading them back is long work.
    pub(super) fn has_many_unconfirmed(&self) -> bool {
        self.controller.mirror.borrow().unconfirmed.len()
            > 2 * usize::from(table_read::largest_block(self.controller.dialect()))
    }

    /// Reads one block of the slots whose writing was interrupted, starting at the first one for which `is_wanted`
    /// holds. Returns false if there is none.
    async fn read_unconfirmed_block(
        &self,
        table_read: &TableRead<'_>,
        is_wanted: impl Fn(Holder) -> bool,
    ) -> Result<bool, Interruption> {
        let slots = {
            let mirror = self.controller.mirror.borrow();
            let mut slots =
                mirror.unconfirmed.iter().filter(|written| is_wanted(written.1)).map(|written| written.0);
            let Some(first) = slots.next() else { return Ok(false) };
            let end = first + table_read::largest_block(self.controller.dialect());
            first..slots.take_while(|&slot| slot < end).last().unwrap_or(first) + 1
        };
        table_read.read(&Piece::Users(slots)).await?;
        Ok(true)
    }

    pub(super) async fn read_next_unconfirmed(&self, target: SyncTarget) -> Result<(), Interruption> {
        let left = self.controller.mirror.borrow().unconfirmed.len();
        self.progress.report(Phase::Reading, target.version, Work { left, ..Work::default() });
        self.read_unconfirmed_block(&self.long_work(Urgency::Bulk, target), |_| true).await?;
        self.note_advance();
        Ok(())
    }

    /// Reads the slots that may hold a user who is not in `wanted`, and returns whether there were any.
    pub(super) async fn read_unwanted(
        &self,
        wanted: &[Holder],
        target: SyncTarget,
    ) -> Result<bool, Interruption> {
        let (wanted, table_read) =
            (HashSet::<_>::from_iter(wanted), self.short_work(Urgency::Revocation, target));
        let mut has_read = false;
        while self.read_unconfirmed_block(&table_read, |holder| !wanted.contains(&holder)).await? {
            has_read = true;
        }
        Ok(has_read)
    }

    /// Reads the zones and the holidays whose writing was interrupted.
    pub(super) async fn read_unconfirmed_zones(&self, target: SyncTarget) -> Result<(), Interruption> {
        let (mirror, table_read) = (&self.controller.mirror, self.short_work(Urgency::Revocation, target));
        let first = || mirror.borrow().unconfirmed_zones.first().copied();
        while let Some(index) = first() {
            table_read.read(&Piece::Zone(index)).await?;
        }
        if mirror.borrow().table.holidays.is_none() {
            table_read.read(&Piece::Holidays).await?;
        }
        Ok(())
    }

    /// Reads everything whose writing was interrupted.
    pub(super) async fn read_unconfirmed(&self, target: SyncTarget) -> Result<(), Interruption> {
        self.read_unconfirmed_zones(target).await?;
        self.read_unwanted(&[], target).await?;
        self.save();
        Ok(())
    }
}
