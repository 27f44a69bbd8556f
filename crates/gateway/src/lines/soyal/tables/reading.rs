//! Finding out whether a controller is as its mirror has it.

use super::{SyncTarget, TableSync};
use crate::lines::soyal::bus::{Class, Interruption};
use crate::lines::soyal::table_read::{self, Piece};
use crate::model::{Mirror, Phase};
use badgewire_access::tables::Feature;
use badgewire_messages::message;
use badgewire_proto::soyal::Dialect;
use tokio::time::Instant;

const AUDIT_BLOCK: u16 = 8;

impl TableSync<'_> {
    /// Zones and holidays that cannot be read are written again after a surprise.
    fn forget_blind(&self, is_surprised: bool) {
        if is_surprised {
            self.unit.mirror.borrow_mut().table.forget_unreadable();
        }
    }

    /// Finds out again what the controller lacks, since it may be another one or have new firmware.
    pub(super) async fn probe(&mut self) -> Result<(), Interruption> {
        self.retries_writes = true;
        self.probe_reads().await.map(drop)
    }

    /// Writes are not tried for their own sake. After a probe, each is taken to work until a plan shows otherwise.
    pub(super) fn retry_writes(&mut self) {
        if std::mem::take(&mut self.retries_writes) {
            for feature in [Feature::WritingDates, Feature::WritingZones, Feature::WritingHolidays] {
                self.unit.set_missing(feature, false);
            }
        }
    }

    /// Tells whether anything has changed.
    pub(super) async fn probe_reads(&mut self) -> Result<bool, Interruption> {
        self.probed = Instant::now();
        self.survey(Class::Chore).probe_reads().await
    }

    /// Has everything read again before anybody is added, unless that is under way.
    pub(super) fn distrust(&mut self) {
        self.doubted = self.doubted.filter(|&left| left > 0);
        self.forget_blind(true);
    }

    fn set_capacity(&self) {
        let capacity = if self.survey(Class::Chore).may_be_small() {
            Dialect::SMALL_H_USERS
        } else {
            self.readable_slots
        };
        let Mirror { table, unconfirmed, .. } = &mut *self.unit.mirror.borrow_mut();
        table.capacity = capacity;
        unconfirmed.retain(|&(slot, _)| slot < capacity);
        table.seats.retain(|&slot, _| slot < capacity);
    }

    /// Reads the next piece of a round, unless the site changes in the middle of it.
    pub(super) async fn read_on(&mut self, pieces: &[Piece], basis: SyncTarget) -> Result<(), Interruption> {
        self.report(Phase::Reading, basis, [pieces.len() - self.unread, pieces.len()], 0);
        let was_doubted = self.doubted != Some(0);
        let piece = &pieces[self.cursor % pieces.len()];
        let Some(differs) =
            self.survey(Class::Chore).read(piece, || was_doubted || self.basis() == basis).await?
        else {
            return Ok(());
        };
        (self.cursor, self.unread, self.doubted) =
            (self.cursor + 1, self.unread - 1, self.doubted.map(|left| left.saturating_sub(1)));
        if was_doubted && self.doubted == Some(0) {
            self.forget_blind(differs);
            if self.had_users
                && self.unit.mirror.borrow().table.seats.range(..self.readable_slots).next().is_none()
            {
                self.say(message!(controller_wiped));
                let mirror = &mut self.unit.mirror.borrow_mut();
                (mirror.is_large, mirror.shows_other_memory) = (false, false);
            }
            self.set_capacity();
            self.save();
        } else if differs {
            self.distrust();
        }
        Ok(())
    }

    /// Whether a small piece is as the mirror has it. Turn by turn that is a user that is known to be
    /// there, which shows a wiped controller at once, and the next of all pieces.
    pub(super) async fn audit(&mut self, basis: SyncTarget) -> Result<bool, Interruption> {
        let pieces = {
            let table = &self.unit.mirror.borrow().table;
            let all = table_read::pieces(table.dialect, self.readable_slots, AUDIT_BLOCK);
            let known = table
                .seats
                .keys()
                .nth(self.audited % table.seats.len().max(1))
                .map(|&slot| Piece::Users(slot..slot + 1));
            [known, all.get(self.audited % all.len().max(1)).cloned()]
        };
        for piece in pieces.iter().flatten() {
            if self.survey(Class::Chore).read(piece, || self.basis() == basis).await? == Some(true) {
                return Ok(false);
            }
        }
        self.audited += 1;
        Ok(true)
    }
}
