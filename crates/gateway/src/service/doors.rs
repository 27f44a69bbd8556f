//! Doors: their state, unlocking, locking, resetting, release and lockdown.

use super::Doors;
use crate::config::DoorConfig;
use crate::model::{
    DoorAction, DoorFunction, DoorState, Entry, Event, Extent, Hold, MAX_ORDER_AGE, Phase, Progress,
};
use crate::site::SiteMode;
use badgewire_access::{Direction, DoorChange, DoorRule, Family, Site};
use badgewire_messages::{Error, ErrorKind, Message, Result, message, text};
use serde::Serialize;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// How long to wait for the answer after a gateway has taken an order.
const ANSWER_TIMEOUT: Duration = Duration::from_secs(30);

badgewire_messages::words! {
    /// The effect of a lockdown on one door.
    LockdownState {
        /// The door is confirmed to refuse everybody who is not exempt.
        LockedDown = "locked_down",
        /// The door's controller may still let people in.
        Pending = "pending",
        /// The door is held unlocked, so anybody can walk in.
        Unlocked = "unlocked",
        /// The lockdown is over, but the door's controller may still refuse people.
        Ending = "ending",
    }
}

fn lockdown_state(config: &DoorConfig, state: &DoorState, site: &Site) -> Option<LockdownState> {
    let keeps_tables = config.door.capabilities().keeps_tables;
    let has_tables = keeps_tables && !state.gateway_decides;
    let is_exit = config.door.direction == Some(Direction::Out) && !config.leads_in_at_second_reader();
    let is_unlocked = state.latched || state.found_unlocked || state.held == Some(Hold::Released);
    match (site.lockdown, state.lockdown_in_tables) {
        // The tables keep the exit usable. The second reader leads in but uses the same tables, so it still opens.
        (true, _) if has_tables && config.leads_in_at_second_reader() => Some(LockdownState::Pending),
        (true, _) if is_exit => None,
        (true, _) if is_unlocked || site.released && config.can_unlock() => Some(LockdownState::Unlocked),
        (true, Extent::None | Extent::Part) if has_tables => Some(LockdownState::Pending),
        (true, _) if state.held.is_some() => Some(LockdownState::Pending),
        (true, _) => Some(LockdownState::LockedDown),
        (false, _) if state.waits_for_gateway => Some(LockdownState::Ending),
        (false, _) if is_exit || config.door.host_decides && state.gateway_decides => None,
        (false, extent) => (keeps_tables && (extent != Extent::None || state.gateway_decides))
            .then_some(LockdownState::Ending),
    }
}

badgewire_messages::words! {
    /// What keeps the door of a Soyal controller locked down.
    LockdownStage {
        /// The gateway decides in the controller's place. If the gateway stops, the controller lets people in after 10 s.
        Gateway = "gateway",
        /// The lockdown is in the controller's tables, so it lasts even if the gateway stops.
        Controller = "controller",
    }
}

fn lockdown_stage(config: &DoorConfig, state: &DoorState) -> Option<LockdownStage> {
    let is_stored = state.lockdown_in_tables == Extent::All && !config.leads_in_at_second_reader();
    let stage = if is_stored { LockdownStage::Controller } else { LockdownStage::Gateway };
    config.door.capabilities().keeps_tables.then_some(stage)
}

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct DoorView {
    pub name: String,
    pub line: String,
    pub protocol: Family,
    /// Who decides at this door: `host` (the gateway) or `controller`.
    pub decide: &'static str,
    pub direction: Option<Direction>,
    /// It is false for a Soyal sub-reader, which the gateway cannot unlock or release.
    pub can_unlock: bool,
    /// What the door has besides its lock.
    pub functions: Vec<DoorFunction>,
    /// It is null if no lockdown affects the door, for example because the door only leads out.
    pub lockdown: Option<LockdownState>,
    /// It is null unless the door is a Soyal door that is locked down.
    pub lockdown_stage: Option<LockdownStage>,
    #[serde(flatten)]
    pub rule: DoorRule,
    #[serde(flatten)]
    pub state: DoorState,
}

impl Doors<'_> {
    pub(super) fn door_state(&self, name: &str, is_running: bool) -> Result<DoorState> {
        let mut state = self.services.live().door_state(name)?;
        if !self.site.is_locked_out(&state, self.site.trusted_time().0) {
            state.locked_out_until = None;
        }
        Ok(if is_running { state } else { state.persistent_part() })
    }

    fn door_view(&self, config: &DoorConfig, site: &Site, is_running: bool) -> Result<DoorView> {
        let mut state = self.door_state(config.name(), is_running)?;
        // A release marks every door as latched, including those that it cannot unlock.
        state.latched &= config.can_unlock();
        let lockdown = lockdown_state(config, &state, site);
        Ok(DoorView {
            name: config.name().into(),
            line: config.line.clone(),
            protocol: config.door.family,
            decide: if config.door.host_decides { "host" } else { "controller" },
            direction: config.door.direction,
            can_unlock: config.can_unlock(),
            functions: DoorFunction::ALL.iter().copied().filter(|&function| config.has(function)).collect(),
            lockdown,
            lockdown_stage: lockdown_stage(config, &state)
                .filter(|_| lockdown == Some(LockdownState::LockedDown)),
            rule: site.rules.door(config.name()).clone(),
            state,
        })
    }

    pub fn list(&self) -> Result<Vec<DoorView>> {
        self.views(&self.site.current()?, &self.site.config().doors)?.collect()
    }

    /// Makes one view at a time, because those of a large site take megabytes.
    pub fn views(
        &self,
        site: &Site,
        doors: &[Arc<DoorConfig>],
    ) -> Result<impl Iterator<Item = Result<DoorView>>> {
        let is_running = self.services.is_gateway_running()?;
        Ok(doors.iter().map(move |config| self.door_view(config, site, is_running)))
    }

    /// Says at which of `doors` a lockdown still depends on the gateway, and for how long if that is known.
    pub fn lockdown_advice(&self, doors: &[DoorView]) -> Result<Option<Message>> {
        let held = doors.iter().filter(|door| door.lockdown_stage == Some(LockdownStage::Gateway));
        let names = Vec::from_iter(held.map(|door| &door.name));
        if names.is_empty() {
            return Ok(None);
        }
        let all = self.services.controllers().progress()?;
        let held = all
            .iter()
            .filter(|(controller, ..)| controller.channels().any(|(_, door)| names.contains(&&door.name)));
        if held.clone().any(|(_, progress, _)| progress.overriding_settings > 0) {
            return Ok(Some(message!(lockdown_never_stored, doors = text::short_list(&names))));
        }
        let estimate =
            |progress: &Progress| progress.seconds_left.filter(|_| progress.phase == Phase::Writing);
        let (seconds, doors) =
            (held.filter_map(|(_, progress, _)| estimate(progress)).max(), text::short_list(&names));
        Ok(Some(match seconds {
            Some(seconds) => message!(lockdown_needs_gateway_for, doors, time = text::about(seconds)),
            None => message!(lockdown_needs_gateway, doors),
        }))
    }

    pub fn get(&self, name: &str) -> Result<DoorView> {
        self.door_view(
            self.site.config().door(name)?,
            &self.site.current()?,
            self.services.is_gateway_running()?,
        )
    }

    /// Changes the rules of a door.
    pub fn change(&self, by: &str, door: &str, change: DoorChange) -> Result<()> {
        self.site.edit(by, |site| {
            self.site.config().door(door)?.check_schedules(&change)?;
            site.change_door(door, change)
        })
    }

    /// Unlocks a door for one pulse, through the gateway in this process. It fails if that cannot be done promptly.
    pub async fn unlock(&self, by: &str, door: &str) -> Result<()> {
        self.operate(by, DoorAction::Unlock, door).await
    }

    /// Carries out one order through the gateway in this process. It fails if that cannot be done promptly.
    pub async fn operate(&self, by: &str, action: DoorAction, door: &str) -> Result<()> {
        self.services.live().carry_out(action, door, by).await
    }

    /// Passes one order through the database to a gateway in any process, and waits for the answer. The order fails if
    /// it cannot be carried out promptly.
    pub fn order(&self, by: &str, action: DoorAction, door: &str) -> Result<()> {
        self.site.config().door(door)?;
        let (id, given) = (self.site.store.give_order(action, door, by, self.site.now())?, Instant::now());
        loop {
            std::thread::sleep(Duration::from_millis(10));
            if let Some(answer) = self.site.store.order_answer(id)? {
                return self.site.store.withdraw_order(id).map_or(answer.clone(), |_| answer);
            }
            let is_overdue =
                given.elapsed() > MAX_ORDER_AGE.unsigned_abs() && self.site.store.head()?.has_orders;
            if is_overdue || given.elapsed() > ANSWER_TIMEOUT {
                return Err(match self.site.store.withdraw_order(id)? {
                    true => Error::new(ErrorKind::Unknown, message!(order_unanswered)),
                    false => Error::unavailable(message!(order_not_taken, action = action.in_sentence())),
                });
            }
        }
    }

    fn set_mode(&self, mode: SiteMode, is_on: bool, entry: Entry) -> Result<()> {
        if is_on && self.site.is_head_office() {
            return Err(Error::conflict(message!(head_office_has_no_doors)));
        }
        let site = self.site.current().ok();
        if site.is_some_and(|site| is_on == mode.is_on(&site)) {
            return Ok(());
        }
        self.services.live().set_mode(mode, is_on, entry)
    }

    /// Starts or ends a release, which holds every door open. A release stays in force after a restart.
    pub fn set_released(&self, by: &str, is_on: bool) -> Result<()> {
        if !is_on
            && let Some(door) =
                self.list()?.iter().find(|door| door.state.fire && door.state.online == Some(true))
        {
            return Err(Error::conflict(message!(fire_input_still_on, door = door.name)));
        }
        let event = if is_on {
            Event::Released { by: by.into(), door: None }
        } else {
            Event::ReleaseCleared { by: by.into() }
        };
        self.set_mode(SiteMode::Release, is_on, self.site.entry(event))
    }

    pub fn set_lockdown(&self, by: &str, is_on: bool) -> Result<()> {
        let event =
            if is_on { Event::Lockdown { by: by.into() } } else { Event::LockdownCleared { by: by.into() } };
        self.set_mode(SiteMode::Lockdown, is_on, self.site.entry(event))
    }
}
