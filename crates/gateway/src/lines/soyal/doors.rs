//! A controller's relays and inputs: unlocks, holds, the keypad lock, and its status.

use super::bus::{Bus, BusController, Class, Interruption};
use super::{keypad, relays};
use crate::lines::door_control::{DoorControl, Switch};
use crate::live::Order;
use crate::model::{DoorAction, Mode};
use badgewire_host::soyal::Client;
use badgewire_proto::soyal::{Flag, Operation};
use std::rc::Rc;
use std::time::Duration;
use tokio::sync::mpsc;
use tokio::time::Instant;

const POLL_INTERVAL: Duration = Duration::from_millis(100);
const STATUS_INTERVAL: Duration = Duration::from_secs(1);

/// Orders go straight to the wire.
pub(super) async fn obey(bus: Rc<Bus>, units: Rc<[Rc<BusController>]>, mut orders: mpsc::Receiver<Order>) {
    while let Some(order) =
        tokio::select! { biased; () = bus.live.stop.requested() => None, order = orders.recv() => order }
    {
        let mut doors = units
            .iter()
            .flat_map(|unit| unit.doorways().map(move |(channel, doorway)| (unit, channel, doorway)));
        let Some((unit, channel, doorway)) = doors.find(|(.., doorway)| doorway.name() == order.door) else {
            continue;
        };
        let mut client = bus.wire.lock().await;
        if !unit.is_online() || !order.claim() {
            continue;
        } else if order.action == DoorAction::Lock {
            let lock =
                async |client: &mut Client, node| client.control(node, Operation::DoorOff, channel).await;
            let result = unit.exchange(&mut client, lock).await;
            order.answer(result.map(|_| doorway.note_switch(&bus.live, Switch::Off)));
        } else {
            let unlock = async |client: &mut Client, node| client.unlock(node, channel).await;
            let is_needed = doorway.starts_pulse(&bus.live);
            unit.relays.note_unlock(channel);
            order.answer(if is_needed { unit.exchange(&mut client, unlock).await } else { Ok(()) });
        }
    }
}

async fn hold(unit: &BusController, channel: u8, doorway: &DoorControl) -> Result<(), Interruption> {
    if !doorway.config.can_unlock() {
        return Ok(());
    }
    // A timed pulse waits until it is known whether the relay latches.
    let is_possible = |switch: &Switch| *switch != Switch::Renew || relays::are_read(unit);
    let renewal = relays::unlock_time(unit, channel, doorway) / 3;
    let Some(switch) = doorway.due_switch(unit.live(), renewal).filter(is_possible) else { return Ok(()) };
    let operation = match switch {
        Switch::Latch => Operation::DoorOn,
        Switch::Renew => Operation::DoorPulse,
        Switch::Off => Operation::DoorOff,
    };
    if unit
        .once(Class::Door, async |client: &mut Client, node| client.control(node, operation, channel).await)
        .await?
        .is_ok()
    {
        doorway.note_switch(unit.live(), switch);
    }
    Ok(())
}

async fn read_status(unit: &BusController) -> Result<(), Interruption> {
    let Ok(status) =
        unit.once(Class::Log, async |client: &mut Client, node| client.status(node).await).await?
    else {
        return Ok(());
    };
    unit.relays.note_status(status);
    for (channel, doorway) in unit.doorways().filter(|_| unit.live().mode.is_server()) {
        relays::note_found(unit, channel, doorway, status);
        // A contact that is not wired reads as open.
        if let Some(is_open) =
            status.get(Flag::DoorOpen(channel)).filter(|_| doorway.config.left_open_after.is_some())
        {
            doorway.contact(unit.live(), is_open, false);
        }
        if let Some(is_open) = status.get(Flag::Tamper(channel)).filter(|_| doorway.config.has_tamper_switch)
        {
            doorway.tamper(unit.live(), is_open);
        }
        status
            .get(Flag::Forced(channel))
            .map(|is_forced| unit.live().update_door(doorway.name(), |state| state.forced = is_forced));
    }
    Ok(())
}

pub(super) async fn run(unit: Rc<BusController>) {
    let (mut next_status, mut keypad_locked_in) = (Instant::now(), None);
    let is_serving = unit.live().mode == Mode::Serve;
    // A controller that is gone is waited for at the top.
    while unit.reached().await {
        for (channel, doorway) in unit.doorways() {
            let _ = hold(&unit, channel, doorway).await;
            doorway.expire_pin(unit.live());
        }
        if is_serving {
            keypad::update(&unit, &mut keypad_locked_in).await;
        }
        if Instant::now() >= next_status {
            next_status = Instant::now() + STATUS_INTERVAL;
            let _ = read_status(&unit).await;
        }
        unit.live().stop.pause(POLL_INTERVAL).await;
    }
    if is_serving {
        keypad::unlock(&unit).await;
    }
}
