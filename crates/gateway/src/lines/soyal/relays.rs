//! Reads how a controller's doors are set up, and locks a door again whose relay latches.
//!
//! A relay time of 0 keeps the relay on after an unlock or a card. The gateway then switches it off
//! when the door's `pulse` is over.

use super::bus::{BusController, Class, Interruption};
use crate::lines::door_control::DoorControl;
use crate::model::Mode;
use badgewire_host::soyal::{Client, DoorSettings};
use badgewire_messages::{Code, code};
use badgewire_proto::soyal::{Dialect, Flag, Operation, Status};
use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;
use tokio::time::Instant;

const CHECK_INTERVAL: Duration = Duration::from_millis(250);
/// Somebody may change the settings at the keypad.
const READ_INTERVAL: Duration = Duration::from_secs(60);
/// Where the relay time cannot be read, a relay is switched off if it stays on for this long after an unlock.
const MAX_UNLOCK_TIME: Duration = Duration::from_secs(12);
/// The same for a relay that the gateway has not unlocked. People who follow each other keep it on for longer.
const MAX_PASSAGE_TIME: Duration = Duration::from_secs(60);
/// A gateway that is stopping waits no longer than this for the end of an unlock.
const SHUTDOWN_WAIT: Duration = Duration::from_secs(3);
const SHUTDOWN_TRIES: usize = 3;

const LATCHES: Code = code!(relay_latches);
const STAYED_ON: Code = code!(relay_stayed_on);

#[derive(Default)]
struct Relay {
    settings: Cell<Option<DoorSettings>>,
    /// When the gateway last unlocked it, until it has been seen off.
    unlocked_at: Cell<Option<Instant>>,
    on_since: Cell<Option<Instant>>,
    told_stayed_on: Cell<bool>,
}

/// The relays of a controller's own two doors.
#[derive(Default)]
pub(super) struct Relays {
    relays: [Relay; 2],
    /// When their settings were last asked for, and in which session.
    read: Cell<Option<(u32, Instant)>>,
}

impl Relays {
    pub fn settings(&self, channel: u8) -> Option<DoorSettings> {
        self.relays.get(usize::from(channel))?.settings.get()
    }

    /// A timed unlock is about to be sent.
    pub fn note_unlock(&self, channel: u8) {
        self.relays.get(usize::from(channel)).inspect(|relay| relay.unlocked_at.set(Some(Instant::now())));
    }

    pub fn note_status(&self, status: Status) {
        for (channel, relay) in (0..).zip(&self.relays) {
            match status.get(Flag::DoorRelay(channel)) {
                Some(true) => relay.on_since.set(relay.on_since.get().or_else(|| Some(Instant::now()))),
                Some(false) => relay.note_off(),
                None => {}
            }
        }
    }
}

impl Relay {
    fn note_off(&self) {
        self.unlocked_at.take();
        self.on_since.take();
    }
}

/// Whether the settings have been asked for since the controller came online.
pub(super) fn are_read(unit: &BusController) -> bool {
    unit.relays.read.get().is_some_and(|(session, _)| session == unit.session())
}

fn note_settings(unit: &BusController, channel: u8, settings: Option<DoorSettings>) {
    unit.relays.relays[usize::from(channel)].settings.set(settings);
    let latches = settings.is_some_and(|settings| settings.relay_time.is_zero());
    if let Some(doorway) = unit.doorway(channel.into())
        && unit.live().update_door(doorway.name(), |state| state.relay_latches = latches)
        && latches
    {
        unit.live().journal(unit.live().trouble_at(doorway.name(), LATCHES.into()));
    }
}

pub(super) async fn read_settings(unit: &BusController, class: Class) -> Result<(), Interruption> {
    let session = unit.session();
    for channel in 0..unit.dialect().channels() {
        let read = async |client: &mut Client, node| client.door_settings(node, channel).await;
        let settings = match unit.ask(class, read).await {
            Err(Interruption::Failed(_)) => None,
            settings => Some(settings?),
        };
        note_settings(unit, channel, settings);
    }
    unit.relays.read.set(Some((session, Instant::now())));
    Ok(())
}

/// How long a timed unlock lasts. Only the specification of `721e` says for certain where that is stored.
pub(super) fn unlock_time(unit: &BusController, channel: u8, doorway: &DoorControl) -> Duration {
    match unit.relays.settings(channel) {
        Some(settings) if unit.dialect() == Dialect::Ar721e => settings.relay_time,
        Some(settings) => settings.relay_time.min(doorway.config.pulse),
        None => doorway.config.pulse,
    }
}

/// The controller's own open zones hold a door on purpose.
fn is_in_open_zone(unit: &BusController, channel: u8) -> bool {
    let open_site = &unit.live().site;
    unit.mirror.borrow().table.is_in_open_zone(channel, open_site.config().zone.to_datetime(open_site.now()))
}

/// Looks for a relay that has been on since the controller was reached.
pub(super) fn note_found(unit: &BusController, channel: u8, doorway: &DoorControl, status: Status) {
    if doorway.found_relay.needs_reading()
        && let Some(is_on) = status.get(Flag::DoorRelay(channel))
    {
        let is_on = is_on && !is_in_open_zone(unit, channel) && !unit.is_handed_back();
        let relay_time =
            unit.relays.settings(channel).map_or(MAX_UNLOCK_TIME, |settings| settings.relay_time);
        doorway.note_relay(unit.live(), is_on, relay_time);
    }
}

/// When the gateway has to switch this relay off, if at all.
fn off_time(unit: &BusController, channel: u8, relay: &Relay, doorway: &DoorControl) -> Option<Instant> {
    let (live, unlocked_at) = (unit.live(), relay.unlocked_at.get());
    if doorway.is_held() || live.site.loaded().released {
        relay.note_off();
        return None;
    }
    let on_since = relay
        .on_since
        .get()
        .filter(|_| live.mode == Mode::Serve && !unit.is_handed_back() && !is_in_open_zone(unit, channel));
    let Some(settings) = relay.settings.get() else {
        let after_unlock =
            unlocked_at.filter(|_| relay.on_since.get().is_some()).map(|at| at + MAX_UNLOCK_TIME);
        return after_unlock.or(on_since.map(|since| since + MAX_PASSAGE_TIME));
    };
    let since = unlocked_at.or(on_since);
    since.filter(|_| settings.relay_time.is_zero()).map(|since| since + doorway.config.pulse)
}

async fn switch_off(
    unit: &BusController,
    channel: u8,
    relay: &Relay,
    doorway: &DoorControl,
) -> Result<(), Interruption> {
    let off = async |client: &mut Client, node| client.control(node, Operation::DoorOff, channel).await;
    if unit.once(Class::Door, off).await?.is_ok() {
        relay.note_off();
        if relay.settings.get().is_none() && !relay.told_stayed_on.replace(true) {
            unit.live().journal(unit.live().trouble_at(doorway.name(), STAYED_ON.into()));
        }
    }
    Ok(())
}

/// The doors whose relays may be on.
fn active(unit: &BusController) -> impl Iterator<Item = (u8, &Relay, &DoorControl)> {
    let doors = unit.doorways().filter_map(|(channel, doorway)| {
        Some((channel, unit.relays.relays.get(usize::from(channel))?, doorway))
    });
    doors.filter(|(_, relay, _)| relay.unlocked_at.get().or(relay.on_since.get()).is_some())
}

/// Nobody else would lock these doors.
async fn finish(unit: &BusController) -> Result<(), Interruption> {
    let deadline = Instant::now() + SHUTDOWN_WAIT;
    for (channel, relay, doorway) in active(unit) {
        if !are_read(unit) {
            let read = async |client: &mut Client, node| client.door_settings(node, channel).await;
            note_settings(unit, channel, unit.once(Class::Door, read).await?.ok());
        }
        for _ in (0..SHUTDOWN_TRIES).filter(|_| relay.settings.get().is_some()) {
            let Some(time) = off_time(unit, channel, relay, doorway) else { break };
            tokio::time::sleep_until(time.min(deadline)).await;
            switch_off(unit, channel, relay, doorway).await?;
        }
    }
    Ok(())
}

pub(super) async fn run(unit: Rc<BusController>) {
    while unit.reached().await {
        if !are_read(&unit) || unit.relays.read.get().is_some_and(|(_, at)| at.elapsed() >= READ_INTERVAL) {
            let _ = Box::pin(read_settings(&unit, Class::Chore)).await;
        }
        for (channel, relay, doorway) in active(&unit) {
            if off_time(&unit, channel, relay, doorway).is_some_and(|time| time <= Instant::now()) {
                let _ = Box::pin(switch_off(&unit, channel, relay, doorway)).await;
            }
        }
        unit.live().stop.pause(CHECK_INTERVAL).await;
    }
    let _ = Box::pin(finish(&unit)).await;
}
