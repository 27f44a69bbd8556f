//! Keeps a controller's tables right: reads them, writes what differs, and goes on checking.

use super::bus::{Class, Halt, Unit};
use super::first_backup;
use super::survey::{self, Piece, Survey};
use crate::hub::locked;
use crate::state::{Mirror, Phase};
use crate::store::Write;
use crate::{Kind, controller_file, files};
use badgewire_access::tables::{Compiled, Plan, Step};
use badgewire_proto::soyal::{Dialect, Zone};
use jiff::civil::Date;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::atomic::Ordering;
use std::time::Duration;

/// While idle, one of our users and one small piece of all the rest are read this often.
const AUDIT_INTERVAL: Duration = Duration::from_secs(2);
const AUDIT_BLOCK: u16 = 8;
const WRITE_BLOCK: usize = 8;
const AFTER_FAILURE: Duration = Duration::from_secs(10);

/// All that a plan depends on, apart from the controller.
#[derive(Clone, Copy, PartialEq)]
struct Basis {
    version: u64,
    lockdown: bool,
    today: Date,
    may_write: bool,
}

struct Keeper<'a> {
    unit: &'a Unit,
    /// The next piece to read; they go round.
    cursor: usize,
    /// How many pieces are to be read without a pause.
    unread: usize,
    /// How many of them have to be read before anybody is added. `None` stands for all.
    doubted: Option<usize>,
    had_users: bool,
    audited: usize,
    told_of_strangers: bool,
}

impl Keeper<'_> {
    fn basis(&self) -> Basis {
        let office = &self.unit.hub().office;
        let may_write = self.unit.hub().writes_tables.load(Ordering::SeqCst);
        let (version, site) = (office.version(), office.site());
        Basis { version, lockdown: site.lockdown, today: site.date(office.trusted_time().0), may_write }
    }

    fn survey(&self, class: Class) -> Survey<'_> {
        Survey { unit: self.unit, class }
    }

    fn report(&self, phase: Phase, basis: Basis, [done, total]: [usize; 2], revocations: usize) {
        let hub = self.unit.hub();
        hub.update(&hub.progress, self.unit.name(), |progress| {
            // Each change is stored, so it moves in steps.
            (progress.phase, progress.version, progress.percent) =
                (phase, basis.version, (20 * done / total.max(1) * 5) as u8);
            (progress.revocations, progress.trouble) = (revocations, None);
        });
    }

    fn say(&self, words: impl Into<String>) {
        self.unit.hub().journal(self.unit.entry(Kind::Controller).saying(words));
    }

    fn save(&self) {
        let (hub, mirror) = (self.unit.hub(), self.unit.mirror.borrow());
        if locked(&hub.mirrors).insert(self.unit.name().into(), mirror.clone()).as_ref() != Some(&*mirror) {
            hub.store(vec![Write::state(self.unit.name(), &*mirror)]);
        }
    }

    async fn commit(&self, mirror: &Mirror) -> Result<(), Halt> {
        // What is on disk is then not what was last saved.
        locked(&self.unit.hub().mirrors).remove(self.unit.name());
        let is_stored = self.unit.hub().commit(vec![Write::state(self.unit.name(), mirror)]).await;
        is_stored.then_some(()).ok_or(Halt::Failed("it waits until the database can be written".into()))
    }

    /// Compiling for a large site takes too long for the thread that answers the doors.
    async fn plan(&self, today: Date) -> Result<(Compiled, Plan), Halt> {
        let (office, controller, mirror) = (
            self.unit.hub().office.clone(),
            self.unit.config.controller.clone(),
            self.unit.mirror.borrow().clone(),
        );
        let planned = tokio::task::spawn_blocking(move || office.plan(&controller, &mirror, today)).await;
        planned
            .map_err(|error| Halt::Failed(error.to_string()))?
            .map_err(|error| Halt::Failed(error.in_full()))
    }

    fn has_strangers(&self) -> bool {
        let mirror = self.unit.mirror.borrow();
        mirror.table.seats.values().any(|seat| !mirror.ours.contains(&seat.holder()))
    }

    /// Reading everything takes most of a minute. Meanwhile a user of ours can already be removed
    /// from a slot that is found to hold them still.
    async fn revoke_early(&self, basis: Basis) -> Result<(), Halt> {
        let (unit, survey) = (self.unit, self.survey(Class::Revocation));
        if !basis.may_write
            || unit.is_handed_back()
            || !unit.mirror.borrow().is_read()
            || self.has_strangers()
        {
            return Ok(());
        }
        let (compiled, plan) = self.plan(basis.today).await?;
        for step in &plan.steps[..plan.revocations] {
            if let Step::Seat { slot, seat: None, .. } = *step
                && !compiled.table.seats.contains_key(&slot)
                && let Err(halt @ (Halt::Gone | Halt::Failed(_))) =
                    survey.write(std::slice::from_ref(step)).await
            {
                return Err(halt);
            }
            if self.has_strangers() {
                break;
            }
        }
        plan.steps.first().inspect(|_| self.save());
        Ok(())
    }

    /// What `h` holds of zones and holidays cannot be read, so after a surprise they are written again.
    fn forget_blind(&self, is_surprised: bool) {
        let table = &mut self.unit.mirror.borrow_mut().table;
        if is_surprised && table.dialect == Dialect::H {
            table.zones.values_mut().for_each(|zone| *zone = Zone::default());
            table.holidays = None;
        }
    }

    /// Has everything read again before anybody is added, unless that is under way.
    fn distrust(&mut self) {
        self.doubted = self.doubted.filter(|&left| left > 0);
        self.forget_blind(true);
    }

    /// Reads the next piece of a round, unless the site changes in the middle of it.
    async fn read_on(&mut self, pieces: &[Piece], capacity: u16, basis: Basis) -> Result<(), Halt> {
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
                let table = &mut self.unit.mirror.borrow_mut().table;
                table.capacity = capacity;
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

    async fn back_up(&self, has_strangers: bool) -> Result<(), Halt> {
        let (unit, office) = (self.unit, &self.unit.hub().office);
        let mut path = office.config.backup_path(unit.name(), "first");
        if path.exists() && !has_strangers {
            return Ok(());
        } else if path.exists() {
            path =
                office.config.backup_path(unit.name(), &office.now().strftime("%Y%m%dT%H%M%S").to_string());
        }
        let (table, mut floors) = (unit.mirror.borrow().table.clone(), BTreeMap::new());
        let mut pairs: Vec<u16> =
            table.seats.keys().map(|slot| slot & !1).filter(|_| table.dialect == Dialect::Ar721e).collect();
        pairs.dedup();
        for first in pairs {
            let found = (first..).zip(self.survey(Class::Chore).floors(first..first + 2).await?);
            floors.extend(found.filter(|(slot, floors)| *floors != 0 && table.seats.contains_key(slot)));
        }
        let (node, count, target) = (unit.config.node, table.seats.len(), path.clone());
        let save = move || {
            target.parent().map_or(Ok(()), std::fs::create_dir_all)?;
            files::save(&target, &controller_file::write(&first_backup::to_backup(&table, floors), node))
        };
        tokio::task::spawn_blocking(save).await.unwrap_or_else(|error| Err(error.into())).map_err(
            |error| {
                Halt::Failed(format!(
                    "nothing is written until its backup can be saved as {}: {error}",
                    path.display()
                ))
            },
        )?;
        self.say(format!("its {count} users were saved in {}", path.display()));
        Ok(())
    }

    /// Notes on disk what is about to be written, so that after a crash it is not a stranger's.
    async fn intend(&self, compiled: &Compiled, steps: &[Step]) -> Result<(), Halt> {
        let mut mirror = self.unit.mirror.borrow().clone();
        let count = mirror.ours.len();
        mirror.ours.extend(
            mirror.table.seats.values().chain(compiled.table.seats.values()).map(|seat| seat.holder()),
        );
        let blind = steps
            .iter()
            .filter(|step| self.unit.dialect() == Dialect::H && !matches!(step, Step::Seat { .. }));
        if mirror.ours.len() > count || blind.clone().next().is_some() {
            for step in blind {
                match step {
                    Step::Zone(index, _) => drop(mirror.table.zones.insert(*index, Zone::default())),
                    _ => mirror.table.holidays = None,
                }
            }
            self.commit(&mirror).await?;
            self.unit.mirror.borrow_mut().ours = mirror.ours;
        }
        Ok(())
    }

    /// Stops early if the site changes. Tells how many writes were not read back.
    async fn write(&self, plan: &Plan, range: std::ops::Range<usize>, basis: Basis) -> Result<usize, Halt> {
        let follows = |a: &Step, b: &Step| matches!((a, b), (Step::Seat { slot: a, .. }, Step::Seat { slot: b, .. }) if a + 1 == *b);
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

    /// Ends a hand-back. Unless that is on disk, the next start would undo the old program's work.
    async fn leave(&self) -> Result<(Phase, usize), Halt> {
        let mirror = self.unit.mirror.borrow().clone();
        if !mirror.is_handed_back {
            let mirror = Mirror { is_handed_back: true, ours: Default::default(), ..mirror };
            self.commit(&mirror).await?;
            self.unit.mirror.replace(mirror);
            self.say("it is handed back, and will be left alone");
        }
        Ok((Phase::HandedBack, 0))
    }

    /// Does what is to be done for `basis`, and tells where that leaves the controller.
    async fn bring_up_to(&mut self, basis: Basis) -> Result<(Phase, usize), Halt> {
        let (unit, is_leaving) = (self.unit, self.unit.is_handed_back());
        if !is_leaving && std::mem::take(&mut unit.mirror.borrow_mut().is_handed_back) {
            self.save();
            // The old program has had it since it was last read.
            return Err(Halt::Surprised);
        }
        let (compiled, plan) = self.plan(basis.today).await?;
        let (has_strangers, was_told) = (self.has_strangers(), std::mem::take(&mut self.told_of_strangers));
        if !basis.may_write {
            return Ok((Phase::Observed, plan.revocations));
        } else if is_leaving && plan.steps.is_empty() {
            return self.leave().await;
        } else if has_strangers && !unit.config.adopt {
            if !was_told {
                self.say("it has users that Badgewire did not put there, so its tables are left alone until the site file says adopt = true");
            }
            self.told_of_strangers = true;
            return Ok((Phase::LeftAlone, plan.revocations));
        } else if plan.steps.is_empty() && !has_strangers {
            return Ok((Phase::InStep, 0));
        }
        self.back_up(has_strangers).await?;
        // Taking access away does not wait for the disk, unless it is a stranger's.
        let is_seat = |step: &&Step| matches!(step, Step::Seat { .. });
        let at_once =
            if has_strangers { 0 } else { plan.steps[..plan.revocations].iter().take_while(is_seat).count() };
        let mut lost = self.write(&plan, 0..at_once, basis).await?;
        let intended = self.intend(&compiled, &plan.steps).await;
        for part in [at_once..plan.revocations, plan.revocations..plan.steps.len()] {
            self.save();
            if let (Err(Halt::Failed(why)), true) =
                (&intended, has_strangers || part.start >= plan.revocations && !part.is_empty())
            {
                return Err(Halt::Failed(why.clone()));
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
        match lost {
            0 if is_leaving && self.basis() == basis => self.leave().await,
            0 => Ok((Phase::InStep, 0)),
            _ => Err(Halt::Failed(format!(
                "it did not keep {lost} of the writes; this model may lack what they need"
            ))),
        }
    }

    /// Whether a small piece is as the mirror has it. Turn by turn that is a user that is known to be
    /// there, which shows a wiped controller at once, and the next of all pieces.
    async fn audit(&mut self, basis: Basis) -> Result<bool, Halt> {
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

    /// Runs for as long as the controller stays online.
    async fn keep(&mut self) -> Result<(), Halt> {
        let (unit, office, session) = (self.unit, &self.unit.hub().office, self.unit.session());
        let (mut changes, mut stop) = (office.changes(), unit.hub().stop.subscribe());
        let (capacity, has_dates) = self.survey(Class::Chore).measure().await?;
        unit.mirror.borrow_mut().table.has_dates = has_dates;
        let pieces = survey::pieces(unit.dialect(), capacity, survey::largest_block(unit.dialect()));
        // It may be another controller now, so all of it is read again. On a bad line that would
        // never end, so work goes on meanwhile if one of our users is still in place.
        let is_filled = !unit.mirror.borrow().table.seats.is_empty();
        if self.doubted == Some(0) && !(is_filled && self.audit(self.basis()).await?) {
            self.distrust();
        }
        let (mut settled, mut surveys, mut revoked_for) = (None::<(Basis, Phase, usize)>, None, None);
        while unit.session() == session && !unit.hub().is_stopping() {
            changes.mark_unchanged();
            let basis = self.basis();
            if surveys.replace(office.surveys()) != surveys || self.doubted.is_none() {
                (self.unread, self.doubted) = (pieces.len(), self.doubted.or(Some(pieces.len())));
            }
            match settled.filter(|&(known, ..)| known == basis) {
                _ if self.doubted != Some(0) => {
                    settled = None;
                    if revoked_for.replace(basis) != Some(basis) {
                        self.revoke_early(basis).await?;
                    }
                    self.read_on(&pieces, capacity, basis).await?;
                }
                None => match self.bring_up_to(basis).await {
                    Err(Halt::Surprised) => self.distrust(),
                    result => {
                        settled = result.map(|(phase, revocations)| Some((basis, phase, revocations)))?
                    }
                },
                Some(_) if self.unread > 0 && !unit.is_handed_back() => {
                    self.read_on(&pieces, capacity, basis).await?
                }
                Some((_, phase, revocations)) => {
                    self.report(phase, basis, [1, 1], revocations);
                    self.had_users = !unit.mirror.borrow().table.seats.is_empty();
                    tokio::select! {
                        _ = changes.changed() => continue,
                        _ = stop.wait_for(|&stop| stop) => continue,
                        () = tokio::time::sleep(AUDIT_INTERVAL) => {}
                    }
                    if !unit.is_handed_back() && !self.audit(basis).await? {
                        self.distrust();
                    }
                }
            }
        }
        Ok(())
    }
}

pub(super) async fn run(unit: Rc<Unit>) {
    let hub = unit.hub();
    match hub.office.mirror(&unit.config.controller) {
        Ok(mirror) => *unit.mirror.borrow_mut() = mirror,
        Err(error) => return hub.journal(unit.entry(Kind::Trouble).saying(error.message)),
    }
    let had_users = !unit.mirror.borrow().table.seats.is_empty();
    let (mut keeper, mut told) = (
        Keeper {
            unit: &unit,
            cursor: 0,
            unread: 0,
            doubted: None,
            had_users,
            audited: 0,
            told_of_strangers: false,
        },
        None,
    );
    while unit.reached().await {
        if let Err(Halt::Failed(why)) = keeper.keep().await {
            let (mut changes, version) = (hub.office.changes(), hub.office.version());
            hub.update(&hub.progress, unit.name(), |progress| {
                (progress.phase, progress.version, progress.trouble) =
                    (Phase::Failed, version, Some(why.clone()))
            });
            if told.replace(why.clone()).as_ref() != Some(&why) {
                hub.journal(
                    unit.entry(Kind::Trouble).saying(format!("its tables are not up to date: {why}")),
                );
            }
            tokio::select! { _ = changes.changed() => {}, _ = hub.pause(AFTER_FAILURE) => {} }
        }
    }
    if unit.mirror.borrow().is_read() {
        keeper.save();
    }
}
