//! Unlocks a controller's doors, holds them open, and locks its keypad.

use super::bus::{Bus, BusController, Interruption};
use super::scheduler::Urgency;
use super::{arming, keypad, relays};
use crate::lines::door_control::{DoorControl, Switch};
use crate::live::Order;
use crate::model::{DoorAction, Hold, Mode};
use badgewire_host::soyal::Client;
use badgewire_proto::soyal::Operation;
use std::rc::Rc;
use std::time::Duration;
use tokio::sync::mpsc;

/// How often the doors are looked at while one is held open, and otherwise.
const ACTIVE_INTERVAL: Duration = Duration::from_millis(100);
const IDLE_INTERVAL: Duration = Duration::from_millis(500);

/// Carries out operators' orders.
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
        let mut client = bus.wire.turn(Urgency::Person.into()).await;
        if !controller.is_online() || !order.claim() {
            continue;
        } else if let Some(change) = arming::Change::of(order.action, channel) {
            order.conclude(Box::pin(change.make(controller, &mut client, door_control)).await);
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
    let is_latched = controller.live().door(door_control.name()).held == Some(Hold::Released);
    let (operation, urgency) = match switch {
        // This only repeats the latch, in case the controller has had a power cut.
        Switch::Latch if is_latched => (Operation::DoorOn, Urgency::NewCard),
        Switch::Latch => (Operation::DoorOn, Urgency::Emergency),
        Switch::Renew => (Operation::DoorPulse, Urgency::Person),
        Switch::Off => (Operation::DoorOff, Urgency::Person),
    };
    if controller
        .try_once(urgency.into(), async |client: &mut Client, node| {
            client.control(node, operation, channel).await
        })
        .await?
        .is_ok()
    {
        door_control.note_switch(controller.live(), switch);
    }
    Ok(())
}

pub(super) async fn run(controller: Rc<BusController>) {
    let (live, mut keypad_locked_session) = (controller.live(), None);
    let (is_serving, mut changes) = (live.mode == Mode::Serve, live.site.changes());
    // Errors are ignored in this loop, because its condition waits for a controller that has gone offline.
    while controller.wait_until_online().await {
        changes.mark_unchanged();
        let mut is_active = live.site.loaded().released;
        for (channel, door_control) in controller.door_controls() {
            let _ = Box::pin(update_hold(&controller, channel, door_control)).await;
            door_control.expire_pin(live);
            is_active |= door_control.is_held();
        }
        if is_serving {
            keypad::update(&controller, &mut keypad_locked_session).await;
        }
        let interval = if is_active { ACTIVE_INTERVAL } else { IDLE_INTERVAL };
        tokio::select! { biased; () = changes.changed() => {}, _ = live.stop.pause(interval) => {} }
    }
    if is_serving {
        keypad::unlock(&controller).await;
    }
}
