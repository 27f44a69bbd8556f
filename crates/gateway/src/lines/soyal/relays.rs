//! Reads how a controller's doors are set up, and locks a door again whose relay latches.
//!
//! A relay time of 0 keeps the relay on after an unlock or a card. The gateway then switches it off
//! when the door's `pulse` is over.

use super::bus::{BusController, Interruption, WireRequest};
use super::forcing::Forcing;
use super::pacing::Pacing;
use super::scheduler::Urgency;
use crate::lines::door_control::DoorControl;
use crate::model::Mode;
use badgewire_host::soyal::{Client, DoorSettings};
use badgewire_messages::{Code, code};
use badgewire_proto::soyal::{Dialect, Flag, Operation, Status};
use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;
use tokio::sync::Notify;
use tokio::time::Instant;

const CHECK_INTERVAL: Duration = Duration::from_millis(250);
const IDLE_INTERVAL: Duration = Duration::from_secs(5);
/// Somebody may change the settings at the keypad.
const READ_INTERVAL: Duration = Duration::from_secs(60);
/// If the relay time cannot be read, a relay is switched off when it stays on for this long after an unlock.
const MAX_UNLOCK_TIME: Duration = Duration::from_secs(12);
/// The same limit for a relay that the gateway did not switch on. It is longer, since a queue of people keeps
/// a relay on.
const MAX_PASSAGE_TIME: Duration = Duration::from_secs(60);
/// A gateway that is stopping waits no longer than this for the end of an unlock.
const SHUTDOWN_WAIT: Duration = Duration::from_secs(3);
const SHUTDOWN_TRIES: usize = 3;

const RELAY_LATCHES: Code = code!(relay_latches);
const RELAY_STAYED_ON: Code = code!(relay_stayed_on);

#[derive(Default)]
struct Relay {
    settings: Cell<Option<DoorSettings>>,
    /// When the gateway last unlocked the door. It is cleared when the relay is known to be off.
    unlocked_at: Cell<Option<Instant>>,
    on_since: Cell<Option<Instant>>,
    journalled_stayed_on: Cell<bool>,
}

/// The relays of a controller's own two doors.
#[derive(Default)]
pub(super) struct Relays {
    relays: [Relay; 2],
    pub forcing: [Forcing; 2],
    /// When their settings were last asked for, and in which session.
    last_read: Cell<Option<(u32, Instant)>>,
    /// Tells their task that one may have come on.
    activity: Notify,
}

impl Relays {
    pub fn settings(&self, channel: u8) -> Option<DoorSettings> {
        self.relays.get(usize::from(channel))?.settings.get()
    }

    /// Has the relay times and the doors' numbers read again, because they may have changed.
    pub fn read_again(&self) {
        self.last_read.take();
        self.activity.notify_one();
    }

    /// Records that a timed unlock is about to be sent.
    pub fn note_unlock(&self, channel: u8) {
        self.relays.get(usize::from(channel)).inspect(|relay| relay.unlocked_at.set(Some(Instant::now())));
        self.forcing.get(usize::from(channel)).inspect(|forcing| forcing.explain());
        self.activity.notify_one();
    }

    /// Returns whether a relay has come on since the last status.
    pub fn note_status(&self, status: Status) -> bool {
        let mut has_switched_on = false;
        for (channel, relay) in (0..).zip(&self.relays) {
            match status.get(Flag::DoorRelay(channel)) {
                Some(true) if relay.on_since.get().is_none() => {
                    relay.on_since.set(Some(Instant::now()));
                    has_switched_on = true;
                    self.activity.notify_one();
                }
                Some(false) => relay.note_off(),
                Some(true) | None => {}
            }
        }
        has_switched_on
    }
}

impl Relay {
    fn note_off(&self) {
        self.unlocked_at.take();
        self.on_since.take();
    }
}

/// Whether the settings have been asked for since the controller came online.
pub(super) fn are_settings_read(controller: &BusController) -> bool {
    controller.relays.last_read.get().is_some_and(|(session, _)| session == controller.session())
}

fn note_settings(controller: &BusController, channel: u8, settings: Option<DoorSettings>) {
    controller.relays.relays[usize::from(channel)].settings.set(settings);
    let latches = settings.is_some_and(|settings| settings.relay_time.is_zero());
    if let Some(door_control) = controller.door_control(channel.into())
        && controller.live().update_door(door_control.name(), |state| state.relay_latches = latches)
        && latches
    {
        controller.live().journal(controller.live().trouble_at(door_control.name(), RELAY_LATCHES.into()));
    }
}

pub(super) async fn read_settings(
    controller: &BusController,
    request: fn() -> WireRequest,
) -> Result<(), Interruption> {
    let session = controller.session();
    for channel in 0..controller.dialect().channels() {
        let read = async |client: &mut Client, node| client.door_settings(node, channel).await;
        let settings = match controller.ask(request(), read).await {
            Err(Interruption::Failed(_)) => None,
            settings => Some(settings?),
        };
        note_settings(controller, channel, settings);
    }
    controller.relays.last_read.set(Some((session, Instant::now())));
    Ok(())
}

/// How long a timed unlock lasts. Only the specification of `721e` says for certain where that is stored.
pub(super) fn unlock_time(controller: &BusController, channel: u8, door_control: &DoorControl) -> Duration {
    match controller.relays.settings(channel) {
        Some(settings) if controller.dialect() == Dialect::Ar721e => settings.relay_time,
        Some(settings) => settings.relay_time.min(door_control.config.pulse),
        None => door_control.config.pulse,
    }
}

/// Whether one of the controller's own time zones is holding the door open on purpose.
fn is_in_open_zone(controller: &BusController, channel: u8) -> bool {
    let open_site = &controller.live().site;
    controller
        .mirror
        .borrow()
        .table
        .is_in_open_zone(channel, open_site.config().zone.to_datetime(open_site.now()))
}

/// Looks for a relay that has been on ever since the controller came online.
pub(super) fn detect_latch(
    controller: &BusController,
    channel: u8,
    door_control: &DoorControl,
    status: Status,
) {
    if door_control.latch_detector.needs_reading()
        && let Some(is_on) = status.get(Flag::DoorRelay(channel))
    {
        let is_on = is_on && !is_in_open_zone(controller, channel) && !controller.is_handed_back();
        let relay_time =
            controller.relays.settings(channel).map_or(MAX_UNLOCK_TIME, |settings| settings.relay_time);
        door_control.note_relay(controller.live(), is_on, relay_time);
    }
}

/// When the gateway has to switch this relay off, if at all.
fn off_time(
    controller: &BusController,
    channel: u8,
    relay: &Relay,
    door_control: &DoorControl,
) -> Option<Instant> {
    let (live, unlocked_at) = (controller.live(), relay.unlocked_at.get());
    if door_control.is_held() || live.site.loaded().released {
        relay.note_off();
        return None;
    }
    let on_since = relay.on_since.get().filter(|_| {
        live.mode == Mode::Serve && !controller.is_handed_back() && !is_in_open_zone(controller, channel)
    });
    let Some(settings) = relay.settings.get() else {
        let after_unlock =
            unlocked_at.filter(|_| relay.on_since.get().is_some()).map(|at| at + MAX_UNLOCK_TIME);
        return after_unlock.or(on_since.map(|since| since + MAX_PASSAGE_TIME));
    };
    let since = unlocked_at.or(on_since);
    since.filter(|_| settings.relay_time.is_zero()).map(|since| since + door_control.config.pulse)
}

async fn switch_off(
    controller: &BusController,
    channel: u8,
    relay: &Relay,
    door_control: &DoorControl,
) -> Result<(), Interruption> {
    let off = async |client: &mut Client, node| client.control(node, Operation::DoorOff, channel).await;
    if controller.try_once(Urgency::Person.into(), off).await?.is_ok() {
        relay.note_off();
        if relay.settings.get().is_none() && !relay.journalled_stayed_on.replace(true) {
            controller
                .live()
                .journal(controller.live().trouble_at(door_control.name(), RELAY_STAYED_ON.into()));
        }
    }
    Ok(())
}

/// The doors whose relays may be on.
fn active_relays(controller: &BusController) -> impl Iterator<Item = (u8, &Relay, &DoorControl)> {
    let doors = controller.door_controls().filter_map(|(channel, door_control)| {
        Some((channel, controller.relays.relays.get(usize::from(channel))?, door_control))
    });
    doors.filter(|(_, relay, _)| relay.unlocked_at.get().or(relay.on_since.get()).is_some())
}

/// Switches latching relays off while the gateway is stopping, since nobody else would lock these doors.
async fn lock_before_stop(controller: &BusController) -> Result<(), Interruption> {
    let deadline = Instant::now() + SHUTDOWN_WAIT;
    for (channel, relay, door_control) in active_relays(controller) {
        if !are_settings_read(controller) {
            let read = async |client: &mut Client, node| client.door_settings(node, channel).await;
            note_settings(controller, channel, controller.try_once(Urgency::Person.into(), read).await?.ok());
        }
        for _ in (0..SHUTDOWN_TRIES).filter(|_| relay.settings.get().is_some()) {
            let Some(time) = off_time(controller, channel, relay, door_control) else { break };
            tokio::time::sleep_until(time.min(deadline)).await;
            switch_off(controller, channel, relay, door_control).await?;
        }
    }
    Ok(())
}

pub(super) async fn run(controller: Rc<BusController>) {
    while controller.wait_until_online().await {
        let session = controller.session();
        if !are_settings_read(&controller)
            || controller.relays.last_read.get().is_some_and(|(_, at)| at.elapsed() >= READ_INTERVAL)
        {
            let _ = Box::pin(read_settings(&controller, Pacing::check)).await;
        }
        for (channel, relay, door_control) in active_relays(&controller) {
            if off_time(&controller, channel, relay, door_control).is_some_and(|time| time <= Instant::now())
            {
                let _ = Box::pin(switch_off(&controller, channel, relay, door_control)).await;
            }
        }
        let is_active = active_relays(&controller).next().is_some() || !are_settings_read(&controller);
        tokio::select! {
            biased;
            _ = controller.live().stop.pause(if is_active { CHECK_INTERVAL } else { IDLE_INTERVAL }) => {}
            () = controller.relays.activity.notified(), if !is_active => {}
            () = controller.wait_for_end_of(session) => {}
        }
    }
    let _ = Box::pin(lock_before_stop(&controller)).await;
}
