//! A controller's relays and inputs: unlocks, holds, the keypad lock, and its status.

use super::bus::{Bus, Class, Halt, Unit};
use crate::Mode;
use crate::lines::Order;
use crate::lines::doorway::{Doorway, Switch};
use badgewire_host::soyal::Client;
use badgewire_proto::soyal::{Flag, Operation};
use std::rc::Rc;
use std::time::Duration;
use tokio::sync::mpsc;
use tokio::time::Instant;

const GLANCE: Duration = Duration::from_millis(100);
const STATUS_INTERVAL: Duration = Duration::from_secs(1);

/// Orders go straight to the wire.
pub(super) async fn obey(bus: Rc<Bus>, units: Rc<[Rc<Unit>]>, mut orders: mpsc::Receiver<Order>) {
    while let Some(order) =
        tokio::select! { biased; () = bus.hub.stopped() => None, order = orders.recv() => order }
    {
        let mut doors = units
            .iter()
            .flat_map(|unit| unit.doorways().map(move |(channel, doorway)| (unit, channel, doorway)));
        let Some((unit, channel, doorway)) = doors.find(|(.., doorway)| doorway.name() == order.door) else {
            continue;
        };
        let mut client = bus.wire.lock().await;
        if unit.is_online() && order.claim() {
            let unlock = async |client: &mut Client, node| client.unlock(node, channel).await;
            let is_needed = doorway.starts_pulse(&bus.hub);
            order.answer(if is_needed { unit.exchange(&mut client, unlock).await } else { Ok(()) });
        }
    }
}

async fn hold(unit: &Unit, channel: u8, doorway: &Doorway) -> Result<(), Halt> {
    // Only `721e` tells its relay time; for the others the site file does.
    let relay_time = unit.mirror.borrow().table.setting(&format!("door{channel}.relay-time"));
    let relay_time = relay_time
        .map_or(doorway.config.pulse, |hundredths| Duration::from_millis(u64::from(hundredths) * 10));
    let Some(switch) = doorway.due_switch(unit.hub(), relay_time / 3) else { return Ok(()) };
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
        doorway.note_switch(unit.hub(), switch);
    }
    Ok(())
}

/// Where the controller decides, only it can refuse PINs. One lock serves both its doors.
async fn lock_keypad(unit: &Unit, may_lock: bool) -> Result<(), Halt> {
    let (hub, now) = (unit.hub(), unit.hub().office.trusted_time().0);
    let Some((_, first)) = unit.doorways().next() else { return Ok(()) };
    let is_locked_out =
        |(_, doorway): (u8, &Doorway)| hub.office.is_locked_out(&hub.door(doorway.name()), now);
    let lock = may_lock && !first.config.door.host_decides && unit.doorways().any(is_locked_out);
    if hub.mode == Mode::Serve && lock != hub.door(first.name()).keypad_locked {
        hub.update_door(first.name(), |state| state.keypad_locked = true);
        let set =
            async |client: &mut Client, node| client.control(node, Operation::LockKeypad(lock), 0).await;
        if unit.once(Class::Door, set).await?.is_ok() {
            hub.update_door(first.name(), |state| state.keypad_locked = lock);
        }
    }
    Ok(())
}

async fn read_status(unit: &Unit) -> Result<(), Halt> {
    let Ok(status) =
        unit.once(Class::Log, async |client: &mut Client, node| client.status(node).await).await?
    else {
        return Ok(());
    };
    for (channel, doorway) in unit.doorways().filter(|_| unit.hub().mode.is_server()) {
        // A contact that is not wired reads as open.
        if let Some(is_open) =
            status.get(Flag::DoorOpen(channel)).filter(|_| doorway.config.left_open_after.is_some())
        {
            doorway.contact(unit.hub(), is_open, false);
        }
        status.get(Flag::Tamper(channel)).inspect(|&is_open| doorway.tamper(unit.hub(), is_open));
        status
            .get(Flag::Forced(channel))
            .map(|is_forced| unit.hub().update_door(doorway.name(), |state| state.forced = is_forced));
    }
    Ok(())
}

pub(super) async fn run(unit: Rc<Unit>) {
    let mut next_status = Instant::now();
    // A controller that is gone is waited for at the top.
    while unit.reached().await {
        for (channel, doorway) in unit.doorways() {
            let _ = hold(&unit, channel, doorway).await;
            doorway.expire_pin(unit.hub());
        }
        let _ = lock_keypad(&unit, true).await;
        if Instant::now() >= next_status {
            next_status = Instant::now() + STATUS_INTERVAL;
            let _ = read_status(&unit).await;
        }
        unit.hub().pause(GLANCE).await;
    }
    // Nobody else would unlock it.
    let _ = lock_keypad(&unit, false).await;
}
