//! A controller's relays and inputs: unlocks, holds, the keypad lock, and its status.

use super::bus::{Bus, BusController, Interruption, WorkClass};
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

/// Carries out operators' orders. They wait only for the wire, and not for the lock of a class of work.
pub(super) async fn execute_orders(
    bus: Rc<Bus>,
    controllers: Rc<[Rc<BusController>]>,
    mut orders: mpsc::Receiver<Order>,
) {
    while let Some(order) =
        tokio::select! { biased; () = bus.live.stop.requested() => None, order = orders.recv() => order }
    {
        let mut doors = controllers.iter().flat_map(|controller| {
            controller.door_controls().map(move |(channel, door_control)| (controller, channel, door_control))
        });
        let Some((controller, channel, door_control)) =
            doors.find(|(.., door_control)| door_control.name() == order.door)
        else {
            continue;
        };
        let mut client = bus.wire.lock().await;
        if !controller.is_online() || !order.claim() {
            continue;
        } else if order.action == DoorAction::Lock {
            let lock =
                async |client: &mut Client, node| client.control(node, Operation::DoorOff, channel).await;
            let result = controller.exchange(&mut client, lock).await;
            order.answer(result.map(|_| door_control.note_switch(&bus.live, Switch::Off)));
        } else {
            let unlock = async |client: &mut Client, node| client.unlock(node, channel).await;
            let is_needed = door_control.begin_pulse(&bus.live);
            controller.relays.note_unlock(channel);
            order.answer(if is_needed { controller.exchange(&mut client, unlock).await } else { Ok(()) });
        }
    }
}

async fn update_hold(
    controller: &BusController,
    channel: u8,
    door_control: &DoorControl,
) -> Result<(), Interruption> {
    if !door_control.config.can_unlock() {
        return Ok(());
    }
    // A timed pulse waits until it is known whether the relay latches.
    let is_possible = |switch: &Switch| *switch != Switch::Renew || relays::are_settings_read(controller);
    let renewal = relays::unlock_time(controller, channel, door_control) / 3;
    let Some(switch) = door_control.due_switch(controller.live(), renewal).filter(is_possible) else {
        return Ok(());
    };
    let operation = match switch {
        Switch::Latch => Operation::DoorOn,
        Switch::Renew => Operation::DoorPulse,
        Switch::Off => Operation::DoorOff,
    };
    if controller
        .try_once(WorkClass::Door, async |client: &mut Client, node| {
            client.control(node, operation, channel).await
        })
        .await?
        .is_ok()
    {
        door_control.note_switch(controller.live(), switch);
    }
    Ok(())
}

async fn read_status(controller: &BusController) -> Result<(), Interruption> {
    let Ok(status) = controller
        .try_once(WorkClass::Log, async |client: &mut Client, node| client.status(node).await)
        .await?
    else {
        return Ok(());
    };
    controller.relays.note_status(status);
    for (channel, door_control) in controller.door_controls().filter(|_| controller.live().mode.is_server()) {
        relays::detect_latch(controller, channel, door_control, status);
        // A contact that is not wired reads as open.
        if let Some(is_open) =
            status.get(Flag::DoorOpen(channel)).filter(|_| door_control.config.left_open_after.is_some())
        {
            door_control.note_contact(controller.live(), is_open, false);
        }
        if let Some(is_open) =
            status.get(Flag::Tamper(channel)).filter(|_| door_control.config.has_tamper_switch)
        {
            door_control.note_tamper(controller.live(), is_open);
        }
        status.get(Flag::Forced(channel)).map(|is_forced| {
            controller.live().update_door(door_control.name(), |state| state.forced = is_forced)
        });
    }
    Ok(())
}

pub(super) async fn run(controller: Rc<BusController>) {
    let (mut next_status, mut keypad_locked_session) = (Instant::now(), None);
    let is_serving = controller.live().mode == Mode::Serve;
    // Errors are ignored in this loop, because its condition waits for a controller that has gone offline.
    while controller.wait_until_online().await {
        for (channel, door_control) in controller.door_controls() {
            let _ = update_hold(&controller, channel, door_control).await;
            door_control.expire_pin(controller.live());
        }
        if is_serving {
            keypad::update(&controller, &mut keypad_locked_session).await;
        }
        if Instant::now() >= next_status {
            next_status = Instant::now() + STATUS_INTERVAL;
            let _ = read_status(&controller).await;
        }
        controller.live().stop.pause(POLL_INTERVAL).await;
    }
    if is_serving {
        keypad::unlock(&controller).await;
    }
}
