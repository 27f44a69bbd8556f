//! Carries out a plan. It writes the revocations first, then the zones and the newest cards, and then the rest.

use super::progress::Work;
use super::steps::Shortcuts;
use super::{SyncTarget, Synced, TableSync};
use crate::lines::soyal::bus::Interruption;
use crate::lines::soyal::scheduler::Urgency;
use crate::lines::soyal::table_read;
use crate::model::{Extent, Mirror, Phase};
use badgewire_access::tables::{Holder, Plan, Step};
use badgewire_messages::message;
use badgewire_proto::soyal::Zone;
use std::collections::BTreeSet;
use std::ops::Range;

/// Up to this many users are short work, which is finished even if the site changes.
const FEW_USERS: usize = 8;
/// If more users are added at once, this many of them go ahead of the others.
const MAX_NEWCOMERS: usize = 4;

fn new_holder(step: &Step) -> Option<Holder> {
    if let Step::UserSlot { contents: Some(user_slot), .. } = step { Some(user_slot.holder()) } else { None }
}

/// Whether two steps can be written together, and then read back together.
fn belong_together(first: &Step, second: &Step) -> bool {
    match (first, second) {
        (Step::UserSlot { slot: first, .. }, Step::UserSlot { slot: second, .. }) => first + 1 == *second,
        // The zones that are emptied must be confirmed before any is filled.
        (Step::Zone(_, first), Step::Zone(_, second)) => {
            (*first == Zone::default()) == (*second == Zone::default())
        }
        _ => false,
    }
}

/// A plan that is being carried out.
struct Writing {
    plan: Plan,
    target: SyncTarget,
    /// The number of writes that were not read back as written.
    lost: usize,
    shortcuts: Shortcuts,
}

impl TableSync<'_> {
    /// Writes revocations while the tables are still being read, which takes minutes. It does so only after
    /// checking that the controller still holds one of our users.
    pub(super) async fn revoke_early(&mut self, target: SyncTarget) -> Result<(), Interruption> {
        let (controller, mirror) = (self.controller, &self.controller.mirror);
        let is_ours = mirror.borrow().is_read() && !mirror.borrow().has_strangers();
        if !target.may_write || controller.is_handed_back() || !is_ours {
            return Ok(());
        }
        self.read_unconfirmed_zones(target).await?;
        let (wanted, mut plan) = self.plan(target).await?;
        if self.read_unwanted(&wanted, target).await? {
            self.save();
            return Err(Interruption::Replan);
        } else if plan.revocations == 0 {
            return Ok(());
        }
        plan.steps.truncate(plan.revocations);
        self.connection.is_recognised &= !self.is_read_required();
        self.recognise(None, Urgency::Revocation, target).await?;
        self.note_lockdown_writing(target);
        let mut writing = Writing { plan, target, lost: 0, shortcuts: Shortcuts::default() };
        let result = self.write_revocations(&mut writing, &[], false).await;
        self.had_users = !mirror.borrow().table.slots.is_empty();
        self.save();
        // A full disk delays no revocation, and the read goes on.
        result.map(drop)
    }

    /// Writes the steps in `range`. Ends with [`Interruption::Replan`] if the site changes.
    async fn write(
        &self,
        writing: &mut Writing,
        range: Range<usize>,
        urgency: Urgency,
    ) -> Result<(), Interruption> {
        let Writing { plan, target, lost, shortcuts } = writing;
        let (block, mut done) =
            (usize::from(table_read::largest_block(self.controller.dialect())), range.start);
        let split =
            if urgency == Urgency::Bulk { range.start } else { range.end.min(range.start + FEW_USERS) };
        let runs =
            [range.start..split, split..range.end].map(|part| plan.steps[part].chunk_by(belong_together));
        for steps in runs.into_iter().flatten().flat_map(|run| run.chunks(block)) {
            if self.current_target() != *target {
                return Err(Interruption::Replan);
            }
            let (left, unfinished) =
                (plan.steps.len() - done, self.controller.mirror.borrow().unfinished.len());
            let left = unfinished + if self.may_defer_dates() { 2 * left } else { left };
            let work = Work { left, revocations: plan.revocations.saturating_sub(done), ..Work::default() };
            self.progress.report(Phase::Writing, target.version, work);
            let is_long = done >= split && steps[0].slot().is_some();
            let table_read =
                if is_long { self.long_work(urgency, *target) } else { self.short_work(urgency, *target) };
            *lost += usize::from(!table_read.write(steps, shortcuts).await?);
            self.controller.bus.share_memory(&mut self.controller.mirror.borrow_mut());
            done += steps.len();
            if is_long {
                self.note_advance();
            }
        }
        Ok(())
    }

    /// Stores the intent of the plan, and writes its revocations. They are written even if the disk is full, unless the
    /// controller `has_strangers`. The inner result tells whether the intent is on disk.
    async fn write_revocations(
        &self,
        writing: &mut Writing,
        wanted: &[Holder],
        has_strangers: bool,
    ) -> Result<Result<(), Interruption>, Interruption> {
        let (steps, revocations) = (&writing.plan.steps, writing.plan.revocations);
        let is_immediate = |step: &&Step| step.slot().is_some() && !has_strangers;
        let immediate = steps[..revocations].iter().take_while(is_immediate).count();
        if immediate > 0 {
            self.store(&self.mirror_while_writing(&steps[..immediate]));
            self.write(writing, 0..immediate, Urgency::Revocation).await?;
        }

        let stored = self.commit_intent(wanted, &writing.plan.steps[immediate..]).await;
        self.store(&self.mirror_while_writing(&writing.plan.steps[immediate..]));
        let cannot_be_read_back = {
            let table = &self.controller.mirror.borrow().table;
            writing.plan.steps[..revocations].iter().any(|step| match step {
                Step::Zone(..) => !table.can_read_zones(),
                Step::Holidays(_) => !table.can_read_holidays(),
                Step::UserSlot { .. } => false,
            })
        };
        if stored.is_err() && has_strangers {
            return stored.map(Ok);
        } else if stored.is_err() && cannot_be_read_back {
            // After a crash, nothing would show that the zone or the holidays have changed. So only users are removed.
            writing.plan.steps.drain(..immediate);
            writing.plan.steps.retain(|step| matches!(step, Step::UserSlot { contents: None, .. }));
            writing.plan.revocations = writing.plan.steps.len();
            self.write(writing, 0..writing.plan.revocations, Urgency::Revocation).await?;
            return stored.map(Ok);
        }
        self.write(writing, immediate..revocations, Urgency::Revocation).await?;
        self.store(&self.mirror_while_writing(&writing.plan.steps[revocations..]));
        Ok(stored)
    }

    /// Moves the newest cards ahead of the other users that the plan adds. Returns where the plan's users start, and
    /// where those start that are not urgent.
    fn put_newcomers_first(&mut self, plan: &mut Plan) -> [usize; 2] {
        let zones = plan.steps[plan.revocations..].iter().take_while(|step| step.slot().is_none()).count();
        let (first, mirror) = (plan.revocations + zones, self.controller.mirror.borrow());
        let users = &mut plan.steps[first..];
        let holders = || users.iter().filter_map(new_holder);
        self.newcomers.retain(|&newcomer| holders().any(|holder| holder == newcomer));
        self.newcomers
            .splice(..0, holders().filter(|holder| !mirror.ours.contains(holder)).take(MAX_NEWCOMERS));
        self.newcomers.truncate(FEW_USERS);
        let is_few = users.len() <= FEW_USERS;
        let is_urgent =
            |step: &Step| is_few || new_holder(step).is_some_and(|holder| self.newcomers.contains(&holder));
        users.sort_by_key(|step| !is_urgent(step));
        [first, first + users.partition_point(is_urgent)]
    }

    /// Returns false if only the urgent steps were written, because the controller has not been checked yet.
    async fn carry_out(
        &mut self,
        wanted: &[Holder],
        mut plan: Plan,
        target: SyncTarget,
    ) -> Result<bool, Interruption> {
        let (controller, revocations) = (self.controller, plan.revocations);
        let [users, bulk] = self.put_newcomers_first(&mut plan);
        let (end, is_reopening) =
            (plan.steps.len(), !target.lockdown && self.lockdown_extent() != Extent::None);
        self.note_reopening(end > bulk);
        let (has_strangers, is_empty, starts_at_user) = {
            let mirror = controller.mirror.borrow();
            let first_slot = plan.steps.first().and_then(Step::slot);
            let starts_at_user = first_slot.is_some_and(|slot| mirror.table.slots.contains_key(&slot));
            (mirror.has_strangers(), mirror.table.slots.is_empty(), starts_at_user)
        };
        let zone_urgency =
            if is_reopening || revocations > 0 { Urgency::Revocation } else { Urgency::NewCard };
        // A slot is read before it is written, so a plan that starts at a known user recognises the controller itself.
        let only_slot = plan.steps.first().filter(|_| end == 1).and_then(Step::slot);
        let is_read = !starts_at_user && bulk > 0 && self.recognise(only_slot, zone_urgency, target).await?;
        self.back_up(has_strangers).await?;
        self.connection.is_being_filled |=
            is_empty && self.connection.is_checked && !controller.is_handed_back();
        self.has_added_user |= plan.steps.iter().any(|step| {
            let held =
                step.slot().and_then(|slot| controller.mirror.borrow().table.slots.get(&slot).copied());
            new_holder(step).is_some_and(|new| held.is_none_or(|held| held.holder() != new))
        });
        let shortcuts = Shortcuts::new(self.connection.is_being_filled, is_read);
        let mut writing = Writing { plan, target, lost: 0, shortcuts };
        let stored = self.write_revocations(&mut writing, wanted, has_strangers).await?;
        if target.lockdown && writing.lost == 0 && self.connection.is_checked {
            self.note_lockdown_written(target);
        }
        if revocations < end {
            stored?;
        }
        self.write(&mut writing, revocations..users, zone_urgency).await?;
        self.write(&mut writing, users..bulk, Urgency::NewCard).await?;
        if self.connection.is_checked {
            self.write(&mut writing, bulk..end, Urgency::Bulk).await?;
        }
        self.save();
        match writing.lost {
            0 if end > bulk && self.connection.is_checked && !controller.is_handed_back() => {
                self.finish_slots(target).await?;
                self.prepare_free_slots(target).await.map(|()| true)
            }
            0 => Ok(self.connection.is_checked),
            lost => Err(Interruption::Failed(message!(writes_not_kept, lost))),
        }
    }

    /// Records that the tables hold everything that they should.
    async fn finish_sync(&mut self, target: SyncTarget) -> Result<Synced, Interruption> {
        if self.controller.is_handed_back() {
            self.controller.mirror.borrow_mut().unfinished.clear();
        }
        self.finish_slots(target).await?;
        {
            let Mirror { table, ours, .. } = &mut *self.controller.mirror.borrow_mut();
            let holders = table.slots.values().map(|user_slot| user_slot.holder());
            *ours = BTreeSet::from_iter(holders.filter(|holder| ours.contains(holder))).into();
        }
        self.connection.is_being_filled = false;
        self.save();
        if self.current_target() != target {
            return Err(Interruption::Replan);
        }
        self.note_lockdown_written(target);
        self.adopt_floors(target).await?;
        match self.controller.is_handed_back() {
            true => self.finish_hand_back().await,
            false => Ok(Synced { phase: Phase::InStep, revocations: 0 }),
        }
    }

    /// Makes the mirror certain enough to plan from.
    pub(super) async fn prepare_sync(&mut self, target: SyncTarget) -> Result<(), Interruption> {
        let (controller, is_handing_back) = (self.controller, self.controller.is_handed_back());
        controller.in_step_since.take();
        if !is_handing_back && std::mem::take(&mut controller.mirror.borrow_mut().is_handed_back) {
            self.save();
            // The old program has run the controller since its tables were last read.
            return Err(Interruption::MirrorMismatch);
        }
        self.read_unconfirmed(target).await?;
        if target.may_write {
            self.retry_writes();
        }
        Ok(())
    }

    /// Brings the tables in line with `target`, as far as that is allowed. Until the controller has been checked, it
    /// writes only what is urgent, and returns `None`.
    pub(super) async fn sync_to(
        &mut self,
        target: SyncTarget,
        wanted: Vec<Holder>,
        plan: Plan,
    ) -> Result<Option<Synced>, Interruption> {
        let (controller, is_handing_back) = (self.controller, self.controller.is_handed_back());
        let is_done = is_handing_back && plan.steps.is_empty();
        let is_left_alone = self.must_leave_alone(target.may_write && !is_done).await? && !is_done;
        let is_checked = self.connection.is_checked || controller.mirror.borrow().is_handed_back;
        let is_written = if target.lockdown { plan.revocations == 0 } else { plan.steps.is_empty() };
        match is_written {
            true if is_checked => self.note_lockdown_written(target),
            true => {}
            false if is_left_alone || !target.may_write => self.note_lockdown_unwritten(),
            false => self.note_lockdown_writing(target),
        }
        if is_left_alone || !target.may_write {
            self.note_reopening(true);
            let phase = if target.may_write { Phase::LeftAlone } else { Phase::Observed };
            return Ok(is_checked.then_some(Synced { phase, revocations: plan.revocations }));
        }
        {
            let mirror = &mut controller.mirror.borrow_mut();
            mirror.start_floor_rules(!super::floors::has_lift(controller));
            // The new plan has the floors that an earlier one has put off, as far as the rules still give them.
            mirror.unfinished.values_mut().for_each(|floors| *floors = None);
        }
        let has_work =
            !plan.steps.is_empty() || controller.mirror.borrow().has_strangers() && !is_handing_back;
        match if has_work { self.carry_out(&wanted, plan, target).await? } else { is_checked } {
            true => self.finish_sync(target).await.map(Some),
            false => Ok(None),
        }
    }
}
