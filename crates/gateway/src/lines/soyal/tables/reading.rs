//! Checks whether a controller's tables match its mirror.

use super::{SyncTarget, TableSync};
use crate::lines::soyal::bus::{Interruption, WorkClass};
use crate::lines::soyal::table_read::{self, Piece};
use crate::model::{Mirror, Phase};
use badgewire_access::tables::Feature;
use badgewire_messages::message;
use badgewire_proto::soyal::Dialect;
use tokio::time::Instant;

const AUDIT_BLOCK: u16 = 8;

impl TableSync<'_> {
    /// After a mismatch, forgets the zones and holidays that cannot be read, so that they are written again.
    fn forget_unreadable_if(&self, has_mismatch: bool) {
        if has_mismatch {
            self.controller.mirror.borrow_mut().table.forget_unreadable();
        }
    }

    /// Finds out again which features the controller lacks, since it may have been replaced or have new firmware.
    pub(super) async fn probe(&mut self) -> Result<(), Interruption> {
        self.retries_writes = true;
        self.probe_reads().await.map(drop)
    }

    /// Writes are never sent only as a test. After a probe, each kind of write is assumed to work until it
    /// fails in a plan.
    pub(super) fn retry_writes(&mut self) {
        if std::mem::take(&mut self.retries_writes) {
            for feature in [Feature::WritingDates, Feature::WritingZones, Feature::WritingHolidays] {
                self.controller.set_missing(feature, false);
            }
        }
    }

    /// Returns whether the set of missing features has changed.
    pub(super) async fn probe_reads(&mut self) -> Result<bool, Interruption> {
        self.last_probe = Instant::now();
        self.table_read(WorkClass::Background).probe_reads().await
    }

    /// Requires all tables to be read again before any user is added, unless such a read is already under way.
    pub(super) fn require_full_read(&mut self) {
        self.pieces_before_adding = self.pieces_before_adding.filter(|&left| left > 0);
        self.forget_unreadable_if(true);
    }

    fn set_capacity(&self) {
        let capacity = if self.table_read(WorkClass::Background).may_be_small() {
            Dialect::SMALL_H_USERS
        } else {
            self.readable_slots
        };
        let Mirror { table, unconfirmed, .. } = &mut *self.controller.mirror.borrow_mut();
        table.capacity = capacity;
        unconfirmed.retain(|&(slot, _)| slot < capacity);
        table.slots.retain(|&slot, _| slot < capacity);
    }

    /// Reads the next piece of the tables. Unless the read is required before adding users, it gives up if
    /// the site changes meanwhile.
    pub(super) async fn read_next_piece(
        &mut self,
        pieces: &[Piece],
        target: SyncTarget,
    ) -> Result<(), Interruption> {
        self.report_progress(Phase::Reading, target, [pieces.len() - self.pieces_to_read, pieces.len()], 0);
        let is_required_read = self.pieces_before_adding != Some(0);
        let piece = &pieces[self.cursor % pieces.len()];
        let Some(differs) = self
            .table_read(WorkClass::Background)
            .read(piece, || is_required_read || self.current_target() == target)
            .await?
        else {
            return Ok(());
        };
        (self.cursor, self.pieces_to_read, self.pieces_before_adding) = (
            self.cursor + 1,
            self.pieces_to_read - 1,
            self.pieces_before_adding.map(|left| left.saturating_sub(1)),
        );
        if is_required_read && self.pieces_before_adding == Some(0) {
            self.forget_unreadable_if(differs);
            if self.had_users
                && self.controller.mirror.borrow().table.slots.range(..self.readable_slots).next().is_none()
            {
                self.journal_notice(message!(controller_wiped));
                let mirror = &mut self.controller.mirror.borrow_mut();
                (mirror.is_large, mirror.shows_other_memory) = (false, false);
            }
            self.set_capacity();
            self.save();
        } else if differs {
            self.require_full_read();
        }
        Ok(())
    }

    /// Reads two small pieces, and returns whether they match the mirror. One is the next user who is known to be in
    /// the controller, which shows at once if it has been wiped. The other is the next piece of all the tables.
    pub(super) async fn audit(&mut self, target: SyncTarget) -> Result<bool, Interruption> {
        let pieces = {
            let table = &self.controller.mirror.borrow().table;
            let all = table_read::pieces(table.dialect, self.readable_slots, AUDIT_BLOCK);
            let known = table
                .slots
                .keys()
                .nth(self.audit_count % table.slots.len().max(1))
                .map(|&slot| Piece::Users(slot..slot + 1));
            [known, all.get(self.audit_count % all.len().max(1)).cloned()]
        };
        for piece in pieces.iter().flatten() {
            if self.table_read(WorkClass::Background).read(piece, || self.current_target() == target).await?
                == Some(true)
            {
                return Ok(false);
            }
        }
        self.audit_count += 1;
        Ok(true)
    }
}
