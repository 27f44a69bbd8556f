//! Soyal controllers: the pending changes to their tables, taking them over, and handing them back.

use super::Controllers;
use super::import::change_list;
use crate::model::own_settings::describe;
use crate::model::{Mirror, Phase, Progress};
use crate::store::Write;
use badgewire_access::tables::{
    Compiled, Controller, EffectKind, Feature, Holder, NoteKind, Plan, Step, Table, TakenOver,
};
use badgewire_access::{Floors, Site, import};
use badgewire_messages::{Error, Message, Result, message, text};
use badgewire_proto::Card;
use badgewire_proto::soyal::{Dialect, SERIAL};
use serde::Serialize;
use std::collections::HashMap;

/// The maximum number of people that a note lists.
const MAX_NAMED: usize = 100;
const SLOW_LOCKDOWN_SECONDS: u32 = 30;

/// About how many bytes it takes to write a step and to check it. A user is read before and after the write.
fn wire_bytes(step: &Step, dialect: Dialect) -> usize {
    match (step, dialect) {
        (Step::UserSlot { .. }, Dialect::E) => 84,
        (Step::UserSlot { .. }, _) => 47,
        (_, Dialect::Ar721e) => 150,
        (_, Dialect::H) => 52,
        _ => 105,
    }
}

/// Access to a door that somebody gains or loses when the controller is next written.
#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct AccessChange {
    pub change: EffectKind,
    /// The name of the door, or its channel if the site file has no door on that channel.
    pub door: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub person: Option<String>,
    /// It is left out for somebody who has only a PIN.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub card: Option<String>,
    pub slot: u16,
    /// True if the change affects only some hours, dates or ways to open the door.
    pub in_part: bool,
    /// It is present if the change is about these lift floors.
    #[serde(skip_serializing_if = "text::is_default")]
    pub floors: Floors,
    /// The same floors by their names.
    #[serde(skip)]
    pub floor_names: String,
}

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct NoteView {
    pub note: NoteKind,
    pub why: Message,
    /// The message code of `why`.
    pub code: String,
    pub count: usize,
    /// The first 100 of the people whom the note is about. `count` is their total number.
    pub people: Vec<String>,
    /// The same people, in a form that can be translated.
    #[serde(skip)]
    pub labels: Vec<Message>,
}

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct ControllerView {
    /// The controller's line and id, as `LINE/ID`.
    pub name: String,
    pub dialect: String,
    pub doors: Vec<String>,
    #[serde(flatten)]
    pub progress: Progress,
    /// True if the controller's tables have ever been read. The counts, changes and notes refer to the tables as they
    /// were last read or written.
    pub read: bool,
    pub users: usize,
    pub capacity: u16,
    /// The number of users that Badgewire did not write to the controller.
    pub strangers: usize,
    /// The number of writes that are still to be made.
    pub writes: usize,
    /// The changes of access that are not written yet. A loss in this list is a pending revocation.
    pub changes: Vec<AccessChange>,
    /// The controller's own settings that are not written yet. They are counted in `writes`.
    pub pending_settings: Vec<Message>,
    pub notes: Vec<NoteView>,
    /// The controller's settings that let people in regardless of its tables.
    pub overrides: Vec<Message>,
    /// The number of users that a lockdown would have to write, because it cannot simply close their zones.
    pub lockdown_user_writes: usize,
    /// An estimate of how long a lockdown would take to reach the tables of all controllers on this line. From then on,
    /// it lasts even if the gateway stops.
    pub lockdown_seconds: u32,
}

impl ControllerView {
    /// A warning, if a lockdown would depend on the gateway for a long time.
    pub fn slow_lockdown(&self) -> Option<Message> {
        let (count, time) = (self.lockdown_user_writes, text::about(self.lockdown_seconds));
        (count > 0 && self.lockdown_seconds > SLOW_LOCKDOWN_SECONDS)
            .then(|| message!(lockdown_needs_user_writes, count, time))
    }
}

/// How far the controllers are with the site's current people and rules.
pub enum SyncState {
    /// Controllers are being read or written. This is the one that is expected to take longest. The percentage is the
    /// average of all controllers that are being read or written.
    Working(Controller, Progress),
    /// All unfinished controllers are offline, and one of them went offline while it was being read or written.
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
        let total: usize = waiting.iter().map(|(_, progress, _)| usize::from(progress.percent)).sum();
        let percent = (total / waiting.len().max(1)) as u8;
        Ok(match waiting.into_iter().rev().max_by_key(|(_, progress, _)| progress.seconds_left) {
            Some((controller, progress, _)) => {
                SyncState::Working(controller, Progress { percent, ..progress })
            }
            None if was_interrupted => SyncState::Interrupted,
            None => SyncState::Finished,
        })
    }

    /// The controllers' own settings that let in more people than their tables do, as they were last read.
    pub fn overrides(&self) -> Result<Vec<Message>> {
        let mut all = Vec::new();
        for controller in self.site.config().controllers().into_iter().map(|config| config.controller) {
            let overrides = self.mirror_or_blank(&controller)?.0.table.overrides(&controller);
            all.extend(overrides.iter().map(|setting| setting.at_name(&controller.name)));
        }
        Ok(all)
    }

    pub(super) fn mirror(&self, controller: &Controller) -> Result<Mirror> {
        self.services.live().mirror(controller)
    }

    /// Asks a running gateway to read its controllers' tables again.
    pub fn request_reread(&self) -> Result<()> {
        self.site.commit(&[&Write::RereadControllers])
    }

    /// Returns the controller's mirror, and whether the controller has been read. If it has not, the mirror is that of
    /// an empty controller with the assumed capacity.
    pub(super) fn mirror_or_blank(&self, controller: &Controller) -> Result<(Mirror, bool)> {
        let mut mirror = self.mirror(controller)?;
        let is_read = mirror.is_read();
        if !is_read {
            (mirror.table.capacity, mirror.table.has_dates) =
                (controller.assumed_capacity(), controller.dialect != Dialect::H);
        }
        Ok((mirror, is_read))
    }

    /// Returns each controller with its progress, and whether the work on the site's current version has ended.
    pub fn progress(&self) -> Result<Vec<(Controller, Progress, bool)>> {
        let is_running = self.site.refresh().and_then(|_| self.services.is_gateway_running())?;
        let each = |controller: Controller| {
            let progress = if is_running {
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

    /// Also returns how many bytes a lockdown of this controller would put on the wire.
    fn controller_view(
        &self,
        site: &Site,
        controller: &Controller,
        mut progress: Progress,
        earlier: Option<&Table>,
    ) -> Result<(ControllerView, usize)> {
        let (mut mirror, read) = self.mirror_or_blank(controller)?;
        // A refused keypad lock changes no table, so the stored mirror may not have it yet.
        mirror.table.missing.extend(progress.missing.get(&Feature::KeypadLock));
        progress.missing.clone_from(&mirror.table.missing);
        let (compiled, plan) = self.site.plan_for(site, controller, &mirror, self.site.local_time())?;
        let effects = earlier.map(|earlier| {
            let floors = std::collections::BTreeMap::clone(&mirror.table.floors);
            let now = Compiled { table: mirror.table.clone(), floors, ..Compiled::default() };
            Plan::new(earlier, &now, site.date(self.site.trusted_time().0)).effects
        });
        let locked_down = Site { lockdown: true, ..site.clone() };
        let usual = Mirror {
            table: if site.lockdown { &mirror.table } else { &compiled.table }.clone(),
            ..mirror.clone()
        };
        let (_, lockdown) = self.site.plan_for(&locked_down, controller, &usual, self.site.local_time())?;
        let lockdown_steps = &lockdown.steps[..lockdown.revocations];
        let lockdown_user_writes = lockdown_steps.iter().filter_map(Step::slot).count();
        let label = |number| site.people.get(number).map(|person| person.label_message());
        let lift = site.lift_channel(controller).or(controller.channels().next().map(|door| door.0));
        let door = |effect: &badgewire_access::tables::Effect| {
            let channel = lift.filter(|_| !effect.floors.is_empty()).unwrap_or(effect.channel);
            controller.door(channel).map_or(format!("channel {channel}"), |door| door.name.clone())
        };
        let change = |effect: &badgewire_access::tables::Effect| AccessChange {
            change: effect.kind,
            door: door(effect),
            floors: effect.floors,
            floor_names: site.floor_names(&door(effect)).show(effect.floors),
            person: site
                .holder_at(effect.holder, self.site.local_time())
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
        let note = |note: &badgewire_access::tables::Note| {
            let labels = Vec::from_iter(note.people.iter().copied().take(MAX_NAMED).filter_map(label));
            NoteView {
                note: note.kind,
                why: note.why.into(),
                code: Message::from(note.why).code().into(),
                count: note.people.len(),
                people: labels.iter().map(Message::to_string).collect(),
                labels,
            }
        };
        let settings = if site.rules.handed_back { Vec::new() } else { mirror.pending_settings(controller) };
        let view = ControllerView {
            name: controller.name.clone(),
            dialect: controller.dialect.to_string(),
            doors: controller.channels().map(|(_, door)| door.name.clone()).collect(),
            progress,
            read,
            users: mirror.table.slots.len(),
            capacity: mirror.table.capacity,
            strangers: mirror.strangers().slots.len(),
            writes: plan.steps.len() + settings.len(),
            pending_settings: describe(controller, &settings),
            changes: effects.as_ref().unwrap_or(&plan.effects).iter().map(change).collect(),
            notes: compiled.notes.iter().map(note).collect(),
            overrides: mirror.table.overrides(controller),
            lockdown_user_writes,
            lockdown_seconds: 0,
        };
        Ok((view, lockdown_steps.iter().map(|step| wire_bytes(step, controller.dialect)).sum()))
    }

    /// If `handed_back` is given, the list shows the controllers as they would be with that setting.
    pub fn list(&self, handed_back: Option<bool>) -> Result<Vec<ControllerView>> {
        let (all, mut site) = (self.progress()?, self.site.loaded());
        handed_back.inspect(|&is_on| site.rules_mut().handed_back = is_on);
        self.views(&site, all.into_iter().map(|(controller, progress, _)| (controller, progress, None)))
    }

    fn views<'a>(
        &self,
        site: &Site,
        all: impl Iterator<Item = (Controller, Progress, Option<&'a Table>)>,
    ) -> Result<Vec<ControllerView>> {
        let (config, mut views, mut bytes_by_line) =
            (self.site.config(), Vec::new(), HashMap::<_, usize>::new());
        for (controller, progress, earlier) in all {
            let (view, lockdown_bytes) = self.controller_view(site, &controller, progress, earlier)?;
            let line = view.name.rsplit_once('/').map_or("", |(line, _)| line).to_owned();
            *bytes_by_line.entry(line.clone()).or_default() += lockdown_bytes;
            views.push((view, line));
        }
        let with_estimate = |(view, line): (ControllerView, String)| {
            let baud = config.lines.iter().find(|known| known.name == line).and_then(|line| line.baud);
            // The polls for cards take the other half of the wire's time.
            let time = baud.map_or(SERIAL, |baud| SERIAL.with_baud(baud)).time(2 * bytes_by_line[&line]);
            ControllerView { lockdown_seconds: time.as_secs() as u32 + 1, ..view }
        };
        Ok(views.into_iter().map(with_estimate).collect())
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

    /// Like [`Controllers::list`], but `changes` lists what has been written since the tables were as in `earlier`.
    pub fn controllers_since(&self, earlier: &[Table]) -> Result<Vec<ControllerView>> {
        let (all, site) = (self.progress()?.into_iter().zip(earlier), self.site.loaded());
        self.views(
            &site,
            all.map(|((controller, progress, _), earlier)| (controller, progress, Some(earlier))),
        )
    }

    /// Imports the users that the controllers had when they were last read, apart from those that Badgewire wrote.
    /// Nothing is written to a controller. It also returns a description of the change to each person.
    pub fn take_over(
        &self,
        by: &str,
        names: Option<&[u8]>,
        options: &import::Options,
    ) -> Result<(TakenOver, Vec<Message>)> {
        let (names, mut tables) = (names.map(|bytes| import::read(bytes, options)).transpose()?, Vec::new());
        for config in self.site.config().controllers() {
            let mirror = self.mirror(&config.controller)?;
            let table = mirror.strangers();
            let lacks_floors =
                table.has_floors() && table.slots.keys().any(|&slot| table.floors_of(slot).is_none());
            if !mirror.is_read() || lacks_floors {
                return Err(Error::unavailable(message!(
                    controller_not_read,
                    controller = config.controller.name
                )));
            }
            tables.push((config.controller, table));
        }
        let edited =
            self.site.edit_unchecked(by, options.dry_run, |site| site.take_over(&tables, names.as_ref()))?;
        Ok((edited.value, change_list(&edited.people)))
    }

    /// Starts or ends a hand-back, in which the gateway restores each controller's first backup and then stops writing
    /// to it.
    pub fn set_handed_back(&self, by: &str, is_on: bool) -> Result<()> {
        // Plan the change first, so that an unreadable backup is reported before anything is changed.
        self.list(Some(is_on))?;
        self.site.edit(by, |site| {
            site.rules_mut().handed_back = is_on;
            Ok(())
        })
    }
}
