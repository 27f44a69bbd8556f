//! Reads all of a controller's tables. That is needed when the mirror is new or has turned out to be wrong.

use super::progress::Work;
use super::{SyncTarget, TableSync};
use crate::lines::soyal::bus::Interruption;
use crate::lines::soyal::scheduler::Urgency;
use crate::lines::soyal::table_read::{self, Piece};
use crate::model::{Mirror, Phase};
use badgewire_access::tables::Feature;
use badgewire_messages::message;
use badgewire_proto::soyal::Dialect;
use tokio::time::Instant;

#[derive(Clone, Copy)]
pub(super) struct FullRead {
    pieces_read: usize,
    /// No user is added until the read has ended. Otherwise it only confirms the mirror, and gives way to all writes.
    is_required: bool,
}

impl FullRead {
    pub fn new(is_required: bool) -> Self {
        Self { pieces_read: 0, is_required }
    }
}

impl TableSync<'_> {
    /// Finds out how many slots can be read and which features the controller lacks, unless that is known. It may have
    /// been replaced or have new firmware.
    pub(super) async fn probe(&mut self, target: SyncTarget) -> Result<u16, Interruption> {
        if let Some(slots) = self.connection.readable_slots {
            return Ok(slots);
        }
        let table_read = self.long_work(self.check_urgency(target), target);
        let slots = table_read.readable_slots().await?;
        let has_other_features = table_read.probe_reads().await?;
        (self.connection.readable_slots, self.last_probe, self.retries_writes) =
            (Some(slots), Instant::now(), true);
        self.connection.synced = None;
        self.note_advance();
        // The site file may give the controller another size now.
        let has_other_size = self.capacity(slots) != self.controller.mirror.borrow().table.capacity;
        if (has_other_features || has_other_size) && !self.is_read_required() {
            return Err(Interruption::MirrorMismatch);
        }
        Ok(slots)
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

    pub(super) fn is_read_required(&self) -> bool {
        self.full_read.is_some_and(|read| read.is_required)
    }

    /// Requires all tables to be read again before any user is added, unless such a read is already under way. The
    /// zones and holidays that cannot be read are forgotten, so that they are written again.
    pub(super) fn require_full_read(&mut self) {
        if !self.is_read_required() {
            self.full_read = Some(FullRead::new(true));
        }
        self.controller.in_step_since.take();
        let mirror = &mut *self.controller.mirror.borrow_mut();
        mirror.table.forget_unreadable();
        mirror.table.forget_free_slots();
        if !std::mem::replace(&mut mirror.needs_full_read, true) && mirror.is_read() {
            self.store(mirror);
        }
    }

    /// Starts a read that somebody has asked for. It also tries the missing features again.
    pub(super) fn read_again(&mut self) {
        self.full_read = Some(FullRead::new(self.is_read_required()));
        self.connection.settings = None;
        if !self.controller.mirror.borrow().table.missing.is_empty() {
            self.connection.readable_slots = None;
        }
    }

    /// Decides what to read now that the controller has come online. A sample cannot recognise a controller that has no
    /// users. One that has strangers may be run by another program. On a bad line a read that always started afresh
    /// would never end, so a read that is under way is only finished.
    pub(super) fn resume_reading(&mut self) {
        let mirror = self.controller.mirror.borrow();
        let (is_empty, has_strangers) = (mirror.table.slots.is_empty(), mirror.has_strangers());
        drop(mirror);
        if is_empty && !self.is_read_required() {
            self.require_full_read();
        } else if has_strangers {
            self.full_read.get_or_insert(FullRead::new(false));
        }
    }

    /// Whether so little is known of the tables that only revocations can be written.
    pub(super) fn must_read_first(&self) -> bool {
        self.is_read_required() || self.has_many_unconfirmed()
    }

    /// Writes the revocations for `target` if that is still to be done, and then reads one piece.
    pub(super) async fn read_before_adding(&mut self, target: SyncTarget) -> Result<(), Interruption> {
        self.connection.synced = None;
        self.note_reopening(true);
        if self.connection.revoked_for.replace(target) != Some(target) {
            self.revoke_early(target).await?;
        }
        match self.is_read_required() {
            true => self.read_next_piece(target).await,
            false => self.read_next_unconfirmed(target).await,
        }
    }

    pub(super) fn all_pieces(&self, readable_slots: u16) -> Vec<Piece> {
        let dialect = self.controller.dialect();
        // An `e` controller has many slots and takes large frames. Alone on its line, it delays no other with them.
        let frames = if dialect == Dialect::E && self.controller.bus.pacing.controllers == 1 { 2 } else { 1 };
        table_read::pieces(dialect, readable_slots, frames * table_read::largest_block(dialect))
    }

    fn capacity(&self, readable_slots: u16) -> u16 {
        if table_read::may_be_small(self.controller) { Dialect::SMALL_H_USERS } else { readable_slots }
    }

    fn finish_required_read(&mut self, readable_slots: u16) {
        let controller = self.controller;
        if self.had_users && controller.mirror.borrow().table.slots.range(..readable_slots).next().is_none() {
            self.journal_notice(message!(controller_wiped));
            let mirror = &mut controller.mirror.borrow_mut();
            (mirror.is_large, mirror.shows_other_memory) = (false, false);
        }
        let capacity = self.capacity(readable_slots);
        {
            let Mirror { table, unconfirmed, needs_full_read, .. } = &mut *controller.mirror.borrow_mut();
            (table.capacity, *needs_full_read) = (capacity, false);
            unconfirmed.retain(|&(slot, _)| slot < capacity);
            table.slots.retain(|&slot, _| slot < capacity);
            if super::floors::has_lift(controller) {
                table.forget_free_slots();
            }
        }
        controller.mirror.borrow_mut().detect_replacement();
        self.connection.settings = None;
        (self.connection.is_recognised, self.connection.is_checked) = (true, true);
        self.save();
    }

    /// Reads the next piece of the full read that is under way.
    pub(super) async fn read_next_piece(&mut self, target: SyncTarget) -> Result<(), Interruption> {
        let Some(FullRead { pieces_read, is_required }) = self.full_read else { return Ok(()) };
        let readable_slots = self.probe(target).await?;
        let (piece, left) = {
            let pieces = self.all_pieces(readable_slots);
            (pieces[self.cursor % pieces.len()].clone(), pieces.len().saturating_sub(pieces_read))
        };
        self.progress.report(
            Phase::Reading,
            target.version,
            Work { done_earlier: pieces_read, left, revocations: 0 },
        );
        let differs = self.long_work(Urgency::Bulk, target).read(&piece).await?;
        self.note_advance();
        self.cursor += 1;
        self.full_read = Some(FullRead { pieces_read: pieces_read + 1, is_required });
        if differs && !is_required {
            return Err(Interruption::MirrorMismatch);
        } else if differs {
            self.require_full_read();
        }
        if left <= 1 {
            (self.full_read, self.connection.synced) = (None, None);
            self.audit.skip_first_pass(self.controller);
            if is_required {
                self.finish_required_read(readable_slots);
            }
        }
        Ok(())
    }
}
