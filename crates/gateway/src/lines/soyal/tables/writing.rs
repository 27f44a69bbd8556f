//! Carrying out a plan: the backup first, then revocations, then the rest.

use super::{SyncTarget, TableSync};
use crate::controller_file;
use crate::lines::soyal::bus::{Class, Interruption};
use crate::lines::soyal::table_read::Piece;
use crate::model::{Confirmed, Extent, LOOKS_NEW, Mirror, Phase};
use badgewire_access::tables::{Holder, Plan, Step};
use badgewire_messages::message;
use badgewire_proto::soyal::{Dialect, Zone};
use badgewire_storage::files;
use std::collections::BTreeMap;

const WRITE_BLOCK: usize = 8;

impl TableSync<'_> {
    /// Reading everything takes minutes. Meanwhile access can already be taken away, on a controller
    /// that is found to hold one of our users still.
    pub(super) async fn revoke_early(&mut self, basis: SyncTarget) -> Result<(), Interruption> {
        let unit = self.unit;
        let known = unit.mirror.borrow().table.seats.keys().next().copied();
        let may_write = basis.may_write
            && !unit.is_handed_back()
            && unit.mirror.borrow().is_read()
            && !self.has_strangers();
        let Some(slot) = known.filter(|_| may_write) else { return Ok(()) };
        let (_, plan) = self.plan(basis.today).await?;
        if plan.revocations == 0 {
            return Ok(());
        }
        self.note_lockdown(basis, false);
        let revoke = async {
            if self.survey(Class::Revocation).read(&Piece::Users(slot..slot + 1), || true).await?
                != Some(false)
            {
                return Err(Interruption::Surprised);
            }
            // Taking access away does not wait for a full disk.
            let _ = self.intend(&[], &plan.steps[..plan.revocations]).await;
            self.write(&plan, 0..plan.revocations, basis).await
        };
        let revoked = revoke.await;
        self.note_lockdown(basis, basis.lockdown && matches!(revoked, Ok(0)) && self.basis() == basis);
        match revoked {
            Err(Interruption::Surprised) => self.distrust(),
            result => self.had_users = result.map(|_| !unit.mirror.borrow().table.seats.is_empty())?,
        }
        self.save();
        Ok(())
    }

    async fn back_up(&self, has_strangers: bool) -> Result<(), Interruption> {
        let (unit, open_site) = (self.unit, &self.unit.live().site);
        let mut path = open_site.config().backup_path(unit.name(), "first");
        if path.exists() && !has_strangers {
            return Ok(());
        } else if path.exists() {
            path = open_site
                .config()
                .backup_path(unit.name(), &open_site.now().strftime("%Y%m%dT%H%M%S").to_string());
        }
        let mut floors = BTreeMap::new();
        let mut pairs: Vec<u16> = unit.mirror.borrow().table.seats.keys().map(|slot| slot & !1).collect();
        pairs.dedup();
        for first in pairs.into_iter().filter(|_| unit.dialect() == Dialect::Ar721e) {
            let Some(found) = self.survey(Class::Chore).floors(first..first + 2).await? else { break };
            floors.extend((first..).zip(found).filter(|(_, floors)| *floors != 0));
        }
        let mirror = unit.mirror.borrow().clone();
        floors.retain(|slot, _| mirror.table.seats.contains_key(slot));
        let (node, count, target) = (unit.config.node, mirror.table.seats.len(), path.clone());
        let save = move || {
            target.parent().map_or(Ok(()), std::fs::create_dir_all)?;
            files::save(
                &target,
                &controller_file::write(&controller_file::tables::to_backup(&mirror, floors), node),
            )
        };
        unit.live().background.run_long(save).await.unwrap_or_else(|error| Err(error.into())).map_err(
            |error| {
                Interruption::Failed(message!(controller_backup_unwritable, path = path.display(), error))
            },
        )?;
        self.say(message!(controller_backed_up, count, path = path.display()));
        Ok(())
    }

    /// The mirror as it has to be on disk while `steps` are written, since any of them may be the last.
    fn during(&self, steps: &[Step]) -> Mirror {
        let mut mirror = self.unit.mirror.borrow().clone();
        for step in steps {
            match *step {
                Step::UserSlot { slot, seat, .. } => {
                    let new = seat.filter(|seat| mirror.table.seats.get(&slot) != Some(seat));
                    mirror.unconfirmed.extend(new.map(|new| (slot, new.holder())));
                }
                Step::Zone(index, _) if !mirror.table.can_read_zones() => {
                    _ = mirror.table.set_zone(index, Zone::default())
                }
                Step::Holidays(_) if !mirror.table.can_read_holidays() => mirror.table.holidays = None,
                _ => {}
            }
        }
        mirror
    }

    /// Notes on disk what is about to be written, so that after a crash it is not a stranger's, and a
    /// revocation of it is known to be pending.
    async fn intend(&self, wanted: &[Holder], steps: &[Step]) -> Result<(), Interruption> {
        let mut mirror = self.during(steps);
        mirror
            .ours
            .extend(mirror.table.seats.values().map(|seat| seat.holder()).chain(wanted.iter().copied()));
        if mirror != *self.unit.mirror.borrow() {
            self.commit(&mirror).await?;
            self.unit.mirror.borrow_mut().ours = mirror.ours;
        }
        Ok(())
    }

    /// Reads the slots of a write that was cut short.
    async fn confirm(&self) -> Result<(), Interruption> {
        let first = || self.unit.mirror.borrow().unconfirmed.first().map(|written| written.0);
        while let Some(slot) = first() {
            self.survey(Class::Revocation).read(&Piece::Users(slot..slot + 1), || true).await?;
        }
        self.save();
        Ok(())
    }

    /// Stops early if the site changes. Tells how many writes were not read back.
    async fn write(
        &self,
        plan: &Plan,
        range: std::ops::Range<usize>,
        basis: SyncTarget,
    ) -> Result<usize, Interruption> {
        let follows = |a: &Step, b: &Step| matches!((a, b), (Step::UserSlot { slot: a, .. }, Step::UserSlot { slot: b, .. }) if a + 1 == *b);
        let (mut done, mut lost) = (range.start, 0);
        let survey = self.survey(if done < plan.revocations { Class::Revocation } else { Class::Chore });
        for steps in plan.steps[range].chunk_by(follows).flat_map(|run| run.chunks(WRITE_BLOCK)) {
            self.report(
                Phase::Writing,
                basis,
                [done, plan.steps.len()],
                plan.revocations.saturating_sub(done),
            );
            lost += usize::from(!survey.write(steps).await?);
            done += steps.len();
            if self.basis() != basis {
                break;
            }
        }
        Ok(lost)
    }

    /// Notes that the tables are all as `basis` has them, or that they are about to be written.
    fn note_lockdown(&self, basis: SyncTarget, is_written: bool) {
        let unit = self.unit;
        let is_overridden = !unit.mirror.borrow().table.overrides(&unit.config.controller).is_empty();
        for (_, doorway) in unit.doorways() {
            unit.live().update_door(doorway.name(), |state| {
                state.lockdown_in_tables = match (basis.lockdown && !unit.is_handed_back(), is_written) {
                    (true, true) if !is_overridden => Extent::All,
                    (true, _) => Extent::Part,
                    (false, false) => state.lockdown_in_tables.min(Extent::Part),
                    (false, true) => Extent::None,
                }
            });
        }
    }

    /// Whether the users that the database does not know may be those of a database that was lost.
    async fn looks_new(&self) -> Result<bool, Interruption> {
        let (unit, site) = (self.unit, self.unit.live().site.loaded());
        let has_unknown_users = unit.mirror.borrow().has_unknown_users(&site);
        if !has_unknown_users && std::mem::take(&mut unit.mirror.borrow_mut().had_other_database) {
            self.save();
        }
        let is_empty = site.people.last_number() == 0 && unit.config.adopt;
        if !has_unknown_users || !(is_empty || unit.mirror.borrow().had_other_database) {
            return Ok(false);
        }
        let confirmed = unit.live().read(|site| site.store.state::<Confirmed>("")).await;
        Ok(!confirmed.map_err(|error| Interruption::Failed(error.message))?.0)
    }

    /// Ends a hand-back. Unless that is on disk, the next start would undo the old program's work.
    async fn leave(&self) -> Result<(Phase, usize), Interruption> {
        let mirror = self.unit.mirror.borrow().clone();
        if !mirror.is_handed_back {
            let mirror = Mirror { is_handed_back: true, ours: Default::default(), ..mirror };
            self.commit(&mirror).await?;
            self.unit.mirror.replace(mirror);
            self.say(message!(controller_handed_back));
        }
        Ok((Phase::HandedBack, 0))
    }

    /// Does what is to be done for `basis`, and tells where that leaves the controller.
    pub(super) async fn bring_up_to(&mut self, basis: SyncTarget) -> Result<(Phase, usize), Interruption> {
        let (unit, is_leaving) = (self.unit, self.unit.is_handed_back());
        if !is_leaving && std::mem::take(&mut unit.mirror.borrow_mut().is_handed_back) {
            self.save();
            // The old program has had it since it was last read.
            return Err(Interruption::Surprised);
        }
        self.confirm().await?;
        if basis.may_write {
            self.retry_writes();
        }
        let (wanted, plan) = self.plan(basis.today).await?;
        let (has_strangers, was_told) = (self.has_strangers(), std::mem::take(&mut self.told_of_strangers));
        let looks_new = !is_leaving && self.looks_new().await?;
        let is_news =
            unit.live().update_progress(unit.name(), |progress| progress.database_looks_new = looks_new);
        if looks_new && is_news {
            self.say(LOOKS_NEW.into());
        }
        self.note_lockdown(basis, if basis.lockdown { plan.revocations == 0 } else { plan.steps.is_empty() });
        if !basis.may_write {
            return Ok((Phase::Observed, plan.revocations));
        } else if is_leaving && plan.steps.is_empty() {
            return self.leave().await;
        } else if looks_new {
            return Ok((Phase::LeftAlone, plan.revocations));
        } else if has_strangers && !unit.config.adopt {
            if !was_told {
                self.say(message!(controller_left_alone));
            }
            self.told_of_strangers = true;
            return Ok((Phase::LeftAlone, plan.revocations));
        } else if plan.steps.is_empty() && !has_strangers {
            return Ok((Phase::InStep, 0));
        }
        self.back_up(has_strangers).await?;
        // Taking access away does not wait for the disk, unless it is a stranger's.
        let is_seat = |step: &&Step| matches!(step, Step::UserSlot { .. });
        let at_once =
            if has_strangers { 0 } else { plan.steps[..plan.revocations].iter().take_while(is_seat).count() };
        let mut lost = self.write(&plan, 0..at_once, basis).await?;
        let intended = self.intend(&wanted, &plan.steps[at_once..]).await;
        for part in [at_once..plan.revocations, plan.revocations..plan.steps.len()] {
            self.store(&self.during(&plan.steps[part.start..]));
            if let (Err(Interruption::Failed(why)), true) =
                (&intended, has_strangers || part.start >= plan.revocations && !part.is_empty())
            {
                return Err(Interruption::Failed(why.clone()));
            } else if self.basis() == basis {
                lost += self.write(&plan, part, basis).await?;
            }
        }
        {
            let Mirror { table, ours, .. } = &mut *unit.mirror.borrow_mut();
            *ours = table
                .seats
                .values()
                .map(|seat| seat.holder())
                .filter(|holder| ours.contains(holder))
                .collect();
        }
        self.save();
        self.note_lockdown(basis, lost == 0 && self.basis() == basis);
        match lost {
            0 if is_leaving && self.basis() == basis => self.leave().await,
            0 => Ok((Phase::InStep, 0)),
            _ => Err(Interruption::Failed(message!(writes_not_kept, lost))),
        }
    }
}
