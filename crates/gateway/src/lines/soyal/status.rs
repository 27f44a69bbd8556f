//! A controller's status: its relays, door contacts and tamper switches.

use super::bus::{BusController, Interruption, WireRequest};
use super::pacing::Pacing;
use super::scheduler::Urgency;
use super::{arming, clock, forcing, relays};
use crate::model::Mode;
use badgewire_host::soyal::Client;
use badgewire_proto::soyal::{Flag, Status};
use std::rc::Rc;
use std::time::Duration;
use tokio::time::Instant;

const CHECK_INTERVAL: Duration = Duration::from_millis(500);
/// A status that comes with another reply is used no more often than this.
const MIN_INTERVAL: Duration = Duration::from_millis(150);

/// Returns whether a relay has come on since the last status.
pub(super) fn apply(controller: &BusController, status: Status) -> bool {
    let has_switched_on = controller.relays.note_status(status);
    arming::note_status(controller, status);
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
        forcing::note_status(controller, channel, door_control, status);
    }
    has_switched_on
}

/// Uses a status that came with the reply to a poll, so that it need not be asked for. It must cover all doors.
pub(super) fn note_appended(controller: &BusController, status: Status) {
    if status.get(Flag::DoorRelay(controller.dialect().channels() - 1)).is_some()
        && controller.appended_status_at.get().is_none_or(|at| at.elapsed() >= MIN_INTERVAL)
    {
        controller.appended_status_at.set(Some(Instant::now()));
        apply(controller, status);
    }
}

async fn read(controller: &BusController, request: WireRequest) -> Result<(), Interruption> {
    let ask = async |client: &mut Client, node| client.status_and_record(node).await;
    if let Ok((status, record)) = controller.try_once(request, ask).await?
        // Not every controller appends a waiting record. A relay that has come on shows a passage, too.
        && (apply(controller, status) || record.is_some() && !controller.has_backlog.get())
    {
        controller.record_waits.notify_one();
    }
    Ok(())
}

/// Reads the status, checks the clock, and arms and disarms on a schedule.
pub(super) async fn run(controller: Rc<BusController>) {
    let (mut last_read, mut clock) = (None::<Instant>, clock::Checker::default());
    let mut arming = arming::Keeper::default();
    // Errors are ignored in this loop, because its condition waits for a controller that has gone offline.
    while controller.wait_until_online().await {
        // A queue of records needs the wire, but must not hide an open door for long.
        let interval =
            controller.bus.pacing.status_interval() * if controller.has_backlog.get() { 4 } else { 1 };
        if last_read.is_none_or(|at| at.elapsed() >= interval)
            && controller.appended_status_at.get().is_none_or(|at| at.elapsed() >= interval + CHECK_INTERVAL)
        {
            last_read = Some(Instant::now());
            let _ = read(&controller, Urgency::Routine.into()).await;
        } else if arming::needs_reading(&controller) && last_read.is_none_or(|at| at.elapsed() >= interval) {
            last_read = Some(Instant::now());
            let _ = Box::pin(read(&controller, Pacing::check())).await;
        }
        if controller.live().mode == Mode::Serve {
            clock.check_if_due(&controller).await;
            arming.update(&controller).await;
        }
        controller.live().stop.pause(CHECK_INTERVAL).await;
    }
}
