//! Doors: their state, unlocking, locking, resetting, release and lockdown.

use super::{LOCKDOWN, Office, RELEASED, Unsaved};
use crate::config::DoorConfig;
use crate::store::Write;
use crate::watcher::ORDER_TIME;
use crate::{DoorAction, DoorState, Entry, Extent, Hold, Kind};
use badgewire_access::{Direction, DoorRule, Family, Site};
use badgewire_messages::{Error, ErrorKind, Result};
use badgewire_storage::locked;
use serde::Serialize;
use std::time::{Duration, Instant};

/// How long a gateway that has taken an order may need to answer it.
const ANSWER_TIME: Duration = Duration::from_secs(30);

badgewire_messages::words! {
    /// What a lockdown has made of one door.
    LockdownState {
        /// It is confirmed to refuse everybody who is not exempt.
        LockedDown = "locked_down",
        /// Its controller may still let people in.
        Pending = "pending",
        /// Its lock is held open, so anybody can walk in.
        Unlocked = "unlocked",
        /// The lockdown is over, but its controller may still refuse people.
        Ending = "ending",
    }
}

fn lockdown_state(config: &DoorConfig, state: &DoorState, site: &Site) -> Option<LockdownState> {
    let has_tables = config.door.family == Family::Soyal && !state.gateway_decides;
    let is_unlocked = state.latched || state.found_unlocked || state.held == Some(Hold::Released);
    match (site.lockdown, state.lockdown_in_tables) {
        // The tables keep the way out open, and the second reader, which faces inwards, shares them.
        (true, _) if has_tables && config.leads_in_at_second_reader() => Some(LockdownState::Pending),
        _ if config.door.direction == Some(Direction::Out) => None,
        (true, _) if is_unlocked || site.released && config.can_unlock() => Some(LockdownState::Unlocked),
        (true, Extent::None | Extent::Part) if has_tables => Some(LockdownState::Pending),
        (true, _) if state.held.is_some() => Some(LockdownState::Pending),
        (true, _) => Some(LockdownState::LockedDown),
        (false, extent) => (has_tables && extent != Extent::None).then_some(LockdownState::Ending),
    }
}

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct DoorView {
    pub name: String,
    pub line: String,
    pub protocol: Family,
    /// `host` or `controller`.
    pub decide: &'static str,
    pub direction: Option<Direction>,
    /// False at a Soyal sub-reader, which neither an unlock nor a release reaches.
    pub can_unlock: bool,
    /// Null if no lockdown touches it, as at a door that only leads out.
    pub lockdown: Option<LockdownState>,
    #[serde(flatten)]
    pub rule: DoorRule,
    #[serde(flatten)]
    pub state: DoorState,
}

impl Office {
    pub(super) fn door_state(&self, name: &str, is_served: bool) -> Result<DoorState> {
        let mut state =
            self.hub().map_or_else(|| self.store.state::<DoorState>(name), |hub| Ok(hub.door(name)))?;
        if !self.is_locked_out(&state, self.trusted_time().0) {
            state.locked_out_until = None;
        }
        Ok(if is_served { state } else { state.unwatched() })
    }

    fn door_view(&self, config: &DoorConfig, site: &Site, is_served: bool) -> Result<DoorView> {
        let mut state = self.door_state(config.name(), is_served)?;
        // A release marks every door as latched, also those that it cannot reach.
        state.latched &= config.can_unlock();
        Ok(DoorView {
            name: config.name().into(),
            line: config.line.clone(),
            protocol: config.door.family,
            decide: if config.door.host_decides { "host" } else { "controller" },
            direction: config.door.direction,
            can_unlock: config.can_unlock(),
            lockdown: lockdown_state(config, &state, site),
            rule: site.rules.door(config.name()).clone(),
            state,
        })
    }

    pub fn doors(&self) -> Result<Vec<DoorView>> {
        let (site, is_served) = (self.current()?, self.is_served()?);
        self.config.doors.iter().map(|config| self.door_view(config, &site, is_served)).collect()
    }

    pub fn door(&self, name: &str) -> Result<DoorView> {
        self.door_view(self.config.door(name)?, &self.current()?, self.is_served()?)
    }

    /// One pulse through the gateway in this process, now or never.
    pub async fn unlock(&self, by: &str, door: &str) -> Result<()> {
        self.operate(by, DoorAction::Unlock, door).await
    }

    /// One order through the gateway in this process, now or never.
    pub async fn operate(&self, by: &str, action: DoorAction, door: &str) -> Result<()> {
        self.hub()
            .ok_or_else(|| Error::unavailable("the gateway is not running"))?
            .operate(action, door, by)
            .await
    }

    /// One order through a gateway in any process, now or never.
    pub fn order(&self, by: &str, action: DoorAction, door: &str) -> Result<()> {
        self.config.door(door)?;
        let (id, given) = (self.store.give_order(action, door, by, self.now())?, Instant::now());
        loop {
            std::thread::sleep(Duration::from_millis(10));
            if let Some(answer) = self.store.order_answer(id)? {
                return self.store.withdraw_order(id).map_or(answer.clone(), |_| answer);
            }
            let is_overdue = given.elapsed() > ORDER_TIME.unsigned_abs() && self.store.head()?.has_orders;
            if is_overdue || given.elapsed() > ANSWER_TIME {
                return Err(match self.store.withdraw_order(id)? {
                    true => Error::new(
                        ErrorKind::Unknown,
                        "outcome unknown: the gateway took the order, and has not answered",
                    ),
                    false => Error::unavailable(format!(
                        "the gateway did not take the order, so the door was not {}",
                        action.participle()
                    )),
                });
            }
        }
    }

    fn set_mode(&self, mode: usize, is_on: bool, entry: Entry) -> Result<()> {
        if is_on && self.is_head_office() {
            return Err(Error::conflict("a head office has no doors, and this reaches no site")
                .with_hint("give it at each site"));
        }
        let site = self.current().ok();
        if site.is_some_and(|site| is_on == if mode == RELEASED { site.released } else { site.lockdown }) {
            return Ok(());
        }
        self.store_mode(mode, is_on, entry)
    }

    /// With a gateway in this process, it counts at once and does not wait for the disk.
    fn store_mode(&self, mode: usize, is_on: bool, entry: Entry) -> Result<()> {
        let writes = vec![
            if mode == RELEASED { Write::Released(is_on) } else { Write::Lockdown(is_on) },
            entry.into(),
        ];
        let Some(hub) = self.hub() else { return self.commit(&Vec::from_iter(&writes)) };
        let mut unsaved = locked(&self.unsaved);
        unsaved[mode] = Some(Unsaved { is_on, is_stored: false });
        hub.store(writes);
        self.wake();
        Ok(())
    }

    /// Holds every door open until it is cleared, across restarts.
    pub fn set_released(&self, by: &str, is_on: bool) -> Result<()> {
        if !is_on
            && let Some(door) =
                self.doors()?.iter().find(|door| door.state.fire && door.state.online == Some(true))
        {
            return Err(Error::conflict(format!(
                "the fire input at door {} is still on, so the release stays",
                door.name
            ))
            .with_hint("reset the fire alarm first"));
        }
        self.set_mode(
            RELEASED,
            is_on,
            self.entry(if is_on { Kind::Released } else { Kind::ReleaseCleared }).by(by),
        )
    }

    pub(crate) fn release_for_fire(&self, door: &str) {
        if !self.site().released {
            // With a gateway in this process it cannot fail.
            let _ = self.store_mode(RELEASED, true, self.entry(Kind::Released).at(door).by("fire input"));
        }
    }

    pub fn set_lockdown(&self, by: &str, is_on: bool) -> Result<()> {
        self.set_mode(
            LOCKDOWN,
            is_on,
            self.entry(if is_on { Kind::Lockdown } else { Kind::LockdownCleared }).by(by),
        )
    }
}
