//! Soyal controllers: what their tables lack, taking them over, and handing them back.

use super::Controllers;
use super::people::change_list;
use crate::model::{Mirror, Phase, Progress};
use crate::store::Write;
use badgewire_access::tables::{
    Compiled, Controller, Feature, Holder, NoteKind, Plan, Shift, Table, TakenOver,
};
use badgewire_access::{Site, import};
use badgewire_messages::{Error, Message, Result, message};
use badgewire_proto::Card;
use badgewire_proto::soyal::Dialect;
use serde::Serialize;

/// A note lists this many people.
const MAX_NAMED: usize = 100;

/// Somebody gains or loses a door when the controller is next written.
#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct AccessChange {
    pub change: Shift,
    /// Or the channel, if the site file has no door for it.
    pub door: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub person: Option<String>,
    /// Left out for somebody who has only a PIN.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub card: Option<String>,
    pub slot: u16,
    /// Only some hours, dates or ways to open it.
    pub in_part: bool,
}

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct NoteView {
    pub note: NoteKind,
    pub why: Message,
    /// The code of `why`.
    pub code: String,
    pub count: usize,
    /// The first 100.
    pub people: Vec<String>,
}

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct ControllerView {
    /// Its line and its id.
    pub name: String,
    pub dialect: String,
    pub doors: Vec<String>,
    #[serde(flatten)]
    pub progress: Progress,
    /// Its tables have been read at some time. All that follows is as of then.
    pub read: bool,
    pub users: usize,
    pub capacity: u16,
    /// The users that Badgewire did not put there.
    pub strangers: usize,
    /// The writes that are still to be made.
    pub writes: usize,
    /// Losses in here are revocations that are pending.
    pub changes: Vec<AccessChange>,
    pub notes: Vec<NoteView>,
    /// Settings that let people in whatever the tables say.
    pub overrides: Vec<Message>,
}

/// Whether the controllers have done what they can for the site as it is now.
pub enum SyncState {
    /// This one is being read or written.
    Working(Controller, Progress),
    /// All that are left are offline, and one of them dropped out in the middle of the work.
    Interrupted,
    Finished,
}

impl Controllers<'_> {
    pub fn sync_state(&self) -> Result<SyncState> {
        let (mut waiting, doors) = (self.progress()?, self.services.doors().list()?);
        waiting.retain(|(.., is_settled)| !is_settled);
        let was_interrupted = waiting.iter().any(|(_, progress, _)| progress.phase != Phase::Waiting);
        let is_offline =
            |name: &str| doors.iter().any(|door| door.name == name && door.state.online == Some(false));
        waiting.retain(|(controller, ..)| !controller.channels().any(|(_, door)| is_offline(&door.name)));
        Ok(match waiting.into_iter().next() {
            Some((controller, progress, _)) => SyncState::Working(controller, progress),
            None if was_interrupted => SyncState::Interrupted,
            None => SyncState::Finished,
        })
    }

    pub(super) fn mirror(&self, controller: &Controller) -> Result<Mirror> {
        self.services.live().mirror(controller)
    }

    /// Has a running gateway read its controllers afresh.
    pub fn ask_for_survey(&self) -> Result<()> {
        self.site.commit(&[&Write::Survey])
    }

    /// What a controller that has never been read would get if it were empty. The flag tells
    /// whether it has been read.
    pub(super) fn mirror_or_blank(&self, controller: &Controller) -> Result<(Mirror, bool)> {
        let mut mirror = self.mirror(controller)?;
        let is_read = mirror.is_read();
        if !is_read {
            (mirror.table.capacity, mirror.table.has_dates) =
                (controller.assumed_capacity(), controller.dialect != Dialect::H);
        }
        Ok((mirror, is_read))
    }

    /// How far each controller is, and whether that is about the site as it is now.
    pub fn progress(&self) -> Result<Vec<(Controller, Progress, bool)>> {
        let is_served = self.site.refresh().and_then(|_| self.services.is_served())?;
        let each = |controller: Controller| {
            let progress = if is_served {
                self.services.live().progress(&controller.name)?
            } else {
                Progress::default()
            };
            let is_settled = progress.version >= self.site.version()
                && !matches!(progress.phase, Phase::Waiting | Phase::Reading | Phase::Writing);
            Ok((controller, progress, is_settled))
        };
        self.site.config().controllers().into_iter().map(|config| each(config.controller)).collect()
    }

    fn controller_view(
        &self,
        site: &Site,
        controller: &Controller,
        mut progress: Progress,
        earlier: Option<&Table>,
    ) -> Result<ControllerView> {
        let (mut mirror, read) = self.mirror_or_blank(controller)?;
        // A refused keypad lock changes no table, so the stored mirror may not have it yet.
        mirror.table.missing.extend(progress.missing.get(&Feature::KeypadLock));
        progress.missing.clone_from(&mirror.table.missing);
        let (compiled, plan) =
            self.site.plan_for(site, controller, &mirror, site.date(self.site.trusted_time().0))?;
        let effects = earlier.map(|earlier| {
            let now = Compiled { table: mirror.table.clone(), ..Compiled::default() };
            Plan::new(earlier, &now, site.date(self.site.trusted_time().0)).effects
        });
        let label = |number| site.people.get(number).map(|person| person.label());
        let change = |effect: &badgewire_access::tables::Effect| AccessChange {
            change: effect.shift,
            door: controller
                .door(effect.channel)
                .map_or(format!("channel {}", effect.channel), |door| door.name.clone()),
            person: site
                .holder_of(effect.holder)
                .map(|person| person.name.clone())
                .filter(|name| !name.is_empty()),
            card: if let Holder::Card(card) = effect.holder {
                Some(Card::from(card).to_string())
            } else {
                None
            },
            slot: effect.slot,
            in_part: !effect.is_whole,
        };
        let note = |note: &badgewire_access::tables::Note| NoteView {
            note: note.kind,
            why: note.why.into(),
            code: Message::from(note.why).code().into(),
            count: note.people.len(),
            people: note.people.iter().copied().take(MAX_NAMED).filter_map(label).collect(),
        };
        Ok(ControllerView {
            name: controller.name.clone(),
            dialect: controller.dialect.to_string(),
            doors: controller.channels().map(|(_, door)| door.name.clone()).collect(),
            progress,
            read,
            users: mirror.table.seats.len(),
            capacity: mirror.table.capacity,
            strangers: mirror.strangers().seats.len(),
            writes: plan.steps.len(),
            changes: effects.as_ref().unwrap_or(&plan.effects).iter().map(change).collect(),
            notes: compiled.notes.iter().map(note).collect(),
            overrides: mirror.table.overrides(controller),
        })
    }

    /// With `handed_back`, as they would be if that were set so.
    pub fn list(&self, handed_back: Option<bool>) -> Result<Vec<ControllerView>> {
        let (all, mut site) = (self.progress()?, self.site.loaded());
        handed_back.inspect(|&is_on| site.rules_mut().handed_back = is_on);
        all.into_iter()
            .map(|(controller, progress, _)| self.controller_view(&site, &controller, progress, None))
            .collect()
    }

    /// The tables of all controllers, as they were last read or written.
    pub fn tables(&self) -> Result<Vec<Table>> {
        self.site
            .config()
            .controllers()
            .iter()
            .map(|config| Ok(self.mirror(&config.controller)?.table))
            .collect()
    }

    /// As [`Controllers::list`], but with the changes that have been made since `earlier`.
    pub fn controllers_since(&self, earlier: &[Table]) -> Result<Vec<ControllerView>> {
        let (all, site) = (self.progress()?.into_iter().zip(earlier), self.site.loaded());
        all.map(|((controller, progress, _), earlier)| {
            self.controller_view(&site, &controller, progress, Some(earlier))
        })
        .collect()
    }

    /// Imports the users that the controllers had when they were last read, apart from those that
    /// Badgewire put there. Nothing is written to a controller. Also gives what becomes of whom.
    pub fn take_over(
        &self,
        by: &str,
        names: Option<&[u8]>,
        options: &import::Options,
    ) -> Result<(TakenOver, Vec<Message>)> {
        let (names, mut tables) = (names.map(|bytes| import::read(bytes, options)).transpose()?, Vec::new());
        for config in self.site.config().controllers() {
            let mirror = self.mirror(&config.controller)?;
            if !mirror.is_read() {
                return Err(Error::unavailable(message!(
                    controller_not_read,
                    controller = config.controller.name
                )));
            }
            tables.push((config.controller, mirror.strangers()));
        }
        let edited =
            self.site.edit_unchecked(by, options.dry_run, |site| site.take_over(&tables, names.as_ref()))?;
        Ok((edited.value, change_list(&edited.people)))
    }

    /// Has the controllers filled from their first backups and left alone, or ends that.
    pub fn set_handed_back(&self, by: &str, is_on: bool) -> Result<()> {
        // A backup that cannot be read shows before anything is changed.
        self.list(Some(is_on))?;
        self.site.edit(by, |site| {
            site.rules_mut().handed_back = is_on;
            Ok(())
        })
    }
}
