//! Finding out whether a controller is as its mirror has it.

use super::{Basis, Keeper};
use crate::lines::soyal::bus::{Class, Halt};
use crate::lines::soyal::survey::{self, Piece};
use crate::state::{Mirror, Phase};
use badgewire_proto::soyal::{Dialect, Zone};

const AUDIT_BLOCK: u16 = 8;

impl Keeper<'_> {
    /// What `h` holds of zones and holidays cannot be read, so after a surprise they are written again.
    fn forget_blind(&self, is_surprised: bool) {
        let table = &mut self.unit.mirror.borrow_mut().table;
        if is_surprised && table.dialect == Dialect::H {
            std::sync::Arc::make_mut(&mut table.zones).values_mut().for_each(|zone| *zone = Zone::default());
            table.holidays = None;
        }
    }

    /// Has everything read again before anybody is added, unless that is under way.
    pub(super) fn distrust(&mut self) {
        self.doubted = self.doubted.filter(|&left| left > 0);
        self.forget_blind(true);
    }

    /// Reads the next piece of a round, unless the site changes in the middle of it.
    pub(super) async fn read_on(
        &mut self,
        pieces: &[Piece],
        capacity: u16,
        basis: Basis,
    ) -> Result<(), Halt> {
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
            let is_empty = {
                let Mirror { table, unconfirmed, .. } = &mut *self.unit.mirror.borrow_mut();
                table.capacity = capacity;
                unconfirmed.retain(|&(slot, _)| slot < capacity);
                table.seats.retain(|&slot, _| slot < capacity);
                table.seats.is_empty()
            };
            if self.had_users && is_empty {
                self.say("its users are gone: it was wiped or swapped");
            }
            self.save();
        } else if differs {
            self.distrust();
        }
        Ok(())
    }

    /// Whether a small piece is as the mirror has it. Turn by turn that is a user that is known to be
    /// there, which shows a wiped controller at once, and the next of all pieces.
    pub(super) async fn audit(&mut self, basis: Basis) -> Result<bool, Halt> {
        let pieces = {
            let table = &self.unit.mirror.borrow().table;
            let all = survey::pieces(table.dialect, table.capacity, AUDIT_BLOCK);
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
