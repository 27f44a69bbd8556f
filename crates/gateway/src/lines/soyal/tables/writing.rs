//! Carries out a plan. It makes the backup first, then writes the revocations, and then the rest.

use super::{SyncTarget, TableSync};
use crate::controller_file;
use crate::lines::soyal::bus::{Interruption, WorkClass};
use crate::lines::soyal::table_read::Piece;
use crate::model::{Extent, LOOKS_NEW, Mirror, NewDatabaseConfirmed, Phase};
use badgewire_access::tables::{Holder, Plan, Step};
use badgewire_messages::message;
use badgewire_proto::soyal::{Dialect, Zone};
use badgewire_storage::files;
use std::collections::BTreeMap;

const WRITE_BLOCK: usize = 8;

impl TableSync<'_> {
    /// Writes revocations while the tables are still being read, which takes minutes. It does so only after
    /// checking that the controller still holds one of our users.
    pub(super) async fn revoke_early(&mut self, target: SyncTarget) -> Result<(), Interruption> {
        let controller = self.controller;
        let known = controller.mirror.borrow().table.slots.keys().next().copied();
        let may_write = target.may_write
            && !controller.is_handed_back()
            && controller.mirror.borrow().is_read()
            && !self.has_strangers();
        let Some(slot) = known.filter(|_| may_write) else { return Ok(()) };
        let (_, plan) = self.plan(target.today).await?;
        if plan.revocations == 0 {
            return Ok(());
        }
        self.note_lockdown(target, false);
        let revoke = async {
            if self.table_read(WorkClass::Revocation).read(&Piece::Users(slot..slot + 1), || true).await?
                != Some(false)
            {
                return Err(Interruption::MirrorMismatch);
            }
            // Revocations are written even if the disk is full.
            let _ = self.commit_intent(&[], &plan.steps[..plan.revocations]).await;
            self.write(&plan, 0..plan.revocations, target).await
        };
        let revoked = revoke.await;
        self.note_lockdown(
            target,
            target.lockdown && matches!(revoked, Ok(0)) && self.current_target() == target,
        );
        match revoked {
            Err(Interruption::MirrorMismatch) => self.require_full_read(),
            result => self.had_users = result.map(|_| !controller.mirror.borrow().table.slots.is_empty())?,
        }
        self.save();
        Ok(())
    }

    async fn back_up(&self, has_strangers: bool) -> Result<(), Interruption> {
        let (controller, open_site) = (self.controller, &self.controller.live().site);
        let mut path = open_site.config().backup_path(controller.name(), "first");
        if path.exists() && !has_strangers {
            return Ok(());
        } else if path.exists() {
            path = open_site
                .config()
                .backup_path(controller.name(), &open_site.now().strftime("%Y%m%dT%H%M%S").to_string());
        }
        let mut floors = BTreeMap::new();
        let mut pairs: Vec<u16> =
            controller.mirror.borrow().table.slots.keys().map(|slot| slot & !1).collect();
        pairs.dedup();
        for first in pairs.into_iter().filter(|_| controller.dialect() == Dialect::Ar721e) {
            let Some(found) = self.table_read(WorkClass::Background).floors(first..first + 2).await? else {
                break;
            };
            floors.extend((first..).zip(found).filter(|(_, floors)| *floors != 0));
        }
        let mirror = controller.mirror.borrow().clone();
        floors.retain(|slot, _| mirror.table.slots.contains_key(slot));
        let (node, count, file_path) = (controller.config.node, mirror.table.slots.len(), path.clone());
        let save = move || {
            file_path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
            files::save(
                &file_path,
                &controller_file::write(&controller_file::tables::to_backup(&mirror, floors), node),
            )
        };
        controller.live().background.run_long(save).await.unwrap_or_else(|error| Err(error.into())).map_err(
            |error| {
                Interruption::Failed(message!(controller_backup_unwritable, path = path.display(), error))
            },
        )?;
        self.journal_notice(message!(controller_backed_up, count, path = path.display()));
        Ok(())
    }

    /// The mirror that has to be on disk while `steps` are written, since the writing may be interrupted
    /// after any step.
    fn mirror_while_writing(&self, steps: &[Step]) -> Mirror {
        let mut mirror = self.controller.mirror.borrow().clone();
        for step in steps {
            match *step {
                Step::UserSlot { slot, contents: user_slot, .. } => {
                    let new = user_slot.filter(|user_slot| mirror.table.slots.get(&slot) != Some(user_slot));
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

    /// Records on disk what is about to be written. After a crash, those users then do not count as
    /// strangers, and the gateway knows when a revocation of one of them is pending.
    async fn commit_intent(&self, wanted: &[Holder], steps: &[Step]) -> Result<(), Interruption> {
        let mut mirror = self.mirror_while_writing(steps);
        mirror.ours.extend(
            mirror.table.slots.values().map(|user_slot| user_slot.holder()).chain(wanted.iter().copied()),
        );
        if mirror != *self.controller.mirror.borrow() {
            self.commit(&mirror).await?;
            self.controller.mirror.borrow_mut().ours = mirror.ours;
        }
        Ok(())
    }

    /// Reads the slots of a write that was interrupted.
    async fn read_unconfirmed(&self) -> Result<(), Interruption> {
        let first = || self.controller.mirror.borrow().unconfirmed.first().map(|written| written.0);
        while let Some(slot) = first() {
            self.table_read(WorkClass::Revocation).read(&Piece::Users(slot..slot + 1), || true).await?;
        }
        self.save();
        Ok(())
    }

    /// Writes the steps in `range`, and stops early if the site changes. Returns how many writes were not
    /// read back as written.
    async fn write(
        &self,
        plan: &Plan,
        range: std::ops::Range<usize>,
        target: SyncTarget,
    ) -> Result<usize, Interruption> {
        let follows = |a: &Step, b: &Step| match (a, b) {
            (Step::UserSlot { slot: a, .. }, Step::UserSlot { slot: b, .. }) => a + 1 == *b,
            _ => false,
        };
        let (mut done, mut lost) = (range.start, 0);
        let table_read = self.table_read(if done < plan.revocations {
            WorkClass::Revocation
        } else {
            WorkClass::Background
        });
        for steps in plan.steps[range].chunk_by(follows).flat_map(|run| run.chunks(WRITE_BLOCK)) {
            self.report_progress(
                Phase::Writing,
                target,
                [done, plan.steps.len()],
                plan.revocations.saturating_sub(done),
            );
            lost += usize::from(!table_read.write(steps).await?);
            done += steps.len();
            if self.current_target() != target {
                break;
            }
        }
        Ok(lost)
    }

    /// Updates how much of a lockdown is in the tables, in each door's state. `is_written` is true if the
    /// tables match `target`, and false if they are about to be written.
    fn note_lockdown(&self, target: SyncTarget, is_written: bool) {
        let controller = self.controller;
        let is_overridden =
            !controller.mirror.borrow().table.overrides(&controller.config.controller).is_empty();
        for (_, door_control) in controller.door_controls() {
            controller.live().update_door(door_control.name(), |state| {
                state.lockdown_in_tables = match (target.lockdown && !controller.is_handed_back(), is_written)
                {
                    (true, true) if !is_overridden => Extent::All,
                    (true, _) => Extent::Part,
                    (false, false) => state.lockdown_in_tables.min(Extent::Part),
                    (false, true) => Extent::None,
                }
            });
        }
    }

    /// Whether the controller's unknown users may come from an earlier database that was lost.
    async fn looks_new(&self) -> Result<bool, Interruption> {
        let (controller, site) = (self.controller, self.controller.live().site.loaded());
        let has_unknown_users = controller.mirror.borrow().has_unknown_users(&site);
        if !has_unknown_users && std::mem::take(&mut controller.mirror.borrow_mut().had_other_database) {
            self.save();
        }
        let is_empty = site.people.last_number() == 0 && controller.config.adopt;
        if !has_unknown_users || !(is_empty || controller.mirror.borrow().had_other_database) {
            return Ok(false);
        }
        let confirmed = controller.live().read(|site| site.store.state::<NewDatabaseConfirmed>("")).await;
        Ok(!confirmed.map_err(|error| Interruption::Failed(error.message))?.0)
    }

    /// Ends a hand-back. This has to be on disk, or the next start would undo the old program's work.
    async fn finish_hand_back(&self) -> Result<(Phase, usize), Interruption> {
        let mirror = self.controller.mirror.borrow().clone();
        if !mirror.is_handed_back {
            let mirror = Mirror { is_handed_back: true, ours: Default::default(), ..mirror };
            self.commit(&mirror).await?;
            self.controller.mirror.replace(mirror);
            self.journal_notice(message!(controller_handed_back));
        }
        Ok((Phase::HandedBack, 0))
    }

    /// Brings the tables in line with `target`, as far as that is allowed. Returns the resulting phase and
    /// the number of revocations that are still pending.
    pub(super) async fn sync_to(&mut self, target: SyncTarget) -> Result<(Phase, usize), Interruption> {
        let (controller, is_handing_back) = (self.controller, self.controller.is_handed_back());
        if !is_handing_back && std::mem::take(&mut controller.mirror.borrow_mut().is_handed_back) {
            self.save();
            // The old program has run the controller since its tables were last read.
            return Err(Interruption::MirrorMismatch);
        }
        self.read_unconfirmed().await?;
        if target.may_write {
            self.retry_writes();
        }
        let (wanted, plan) = self.plan(target.today).await?;
        let (has_strangers, was_journalled) =
            (self.has_strangers(), std::mem::take(&mut self.journalled_strangers));
        let looks_new = !is_handing_back && self.looks_new().await?;
        let has_changed = controller
            .live()
            .update_progress(controller.name(), |progress| progress.database_looks_new = looks_new);
        if looks_new && has_changed {
            self.journal_notice(LOOKS_NEW.into());
        }
        self.note_lockdown(
            target,
            if target.lockdown { plan.revocations == 0 } else { plan.steps.is_empty() },
        );
        if !target.may_write {
            return Ok((Phase::Observed, plan.revocations));
        } else if is_handing_back && plan.steps.is_empty() {
            return self.finish_hand_back().await;
        } else if looks_new {
            return Ok((Phase::LeftAlone, plan.revocations));
        } else if has_strangers && !controller.config.adopt {
            if !was_journalled {
                self.journal_notice(message!(controller_left_alone));
            }
            self.journalled_strangers = true;
            return Ok((Phase::LeftAlone, plan.revocations));
        } else if plan.steps.is_empty() && !has_strangers {
            return Ok((Phase::InStep, 0));
        }
        self.back_up(has_strangers).await?;
        // Revocations do not wait for the disk, unless the controller holds strangers.
        let is_slot_step = |step: &&Step| matches!(step, Step::UserSlot { .. });
        let immediate_steps = if has_strangers {
            0
        } else {
            plan.steps[..plan.revocations].iter().take_while(is_slot_step).count()
        };
        let mut lost = self.write(&plan, 0..immediate_steps, target).await?;
        let intent_result = self.commit_intent(&wanted, &plan.steps[immediate_steps..]).await;
        for part in [immediate_steps..plan.revocations, plan.revocations..plan.steps.len()] {
            self.store(&self.mirror_while_writing(&plan.steps[part.start..]));
            if let (Err(Interruption::Failed(why)), true) =
                (&intent_result, has_strangers || part.start >= plan.revocations && !part.is_empty())
            {
                return Err(Interruption::Failed(why.clone()));
            } else if self.current_target() == target {
                lost += self.write(&plan, part, target).await?;
            }
        }
        {
            let Mirror { table, ours, .. } = &mut *controller.mirror.borrow_mut();
            *ours = table
                .slots
                .values()
                .map(|user_slot| user_slot.holder())
                .filter(|holder| ours.contains(holder))
                .collect();
        }
        self.save();
        self.note_lockdown(target, lost == 0 && self.current_target() == target);
        match lost {
            0 if is_handing_back && self.current_target() == target => self.finish_hand_back().await,
            0 => Ok((Phase::InStep, 0)),
            _ => Err(Interruption::Failed(message!(writes_not_kept, lost))),
        }
    }
}
