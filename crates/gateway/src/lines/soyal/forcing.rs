//! Notices a forced door that the controller does not report, because its option `forced-alarm` is off.
//!
//! A door is suspect if it is closed in one status and open in the next, with its relay off in both. The relay may have
//! been on in between, so the door counts as forced only if the controller's log then shows no passage either. A
//! contact that is not wired always reads as open, and so is never suspect.

use super::bus::BusController;
use crate::lines::door_control::DoorControl;
use crate::model::event::{Event, Passage};
use badgewire_proto::soyal::{Flag, Status};
use std::cell::Cell;
use tokio::time::Instant;

#[derive(Default)]
pub(super) struct Forcing {
    /// When the door was last seen closed and locked, and in which session, if it was so in the last status.
    secure_at: Cell<Option<(Instant, u32)>>,
    /// The last time at which anything showed that the door may be opened.
    explained_at: Cell<Option<Instant>>,
    /// The times between which the door has opened without a known reason.
    suspect: Cell<Option<(Instant, Instant)>>,
    /// The door was forced, and has not closed since.
    is_forced: Cell<bool>,
}

fn forcing(controller: &BusController, channel: u8) -> Option<&Forcing> {
    controller.relays.forcing.get(usize::from(channel))
}

impl Forcing {
    /// Records an unlock, or a record that accounts for an opening.
    pub fn explain(&self) {
        self.explained_at.set(Some(Instant::now()));
    }
}

/// As [`Forcing::explain`]. A record that names no door of the site file may be of either door.
pub(super) fn note_record(controller: &BusController, door_control: Option<&DoorControl>) {
    let doors = controller
        .door_controls()
        .filter(|(_, each)| door_control.is_none_or(|one| one.name() == each.name()));
    doors.filter_map(|(channel, _)| forcing(controller, channel)).for_each(Forcing::explain);
}

pub(super) fn note_status(
    controller: &BusController,
    channel: u8,
    door_control: &DoorControl,
    status: Status,
) {
    let (Some(forcing), Some(is_open)) = (forcing(controller, channel), status.get(Flag::DoorOpen(channel)))
    else {
        return;
    };
    let (now, is_set) = (Instant::now(), |flag: fn(u8) -> Flag| status.get(flag(channel)) == Some(true));
    let is_locked = !is_set(Flag::DoorRelay) && !is_set(Flag::ExitButton) && !door_control.is_held();
    let secure_at = forcing.secure_at.replace((is_locked && !is_open).then(|| (now, controller.session())));
    if let Some((since, session)) = secure_at
        && session == controller.session()
        && is_open
        && is_locked
        && !is_set(Flag::Forced)
        && door_control.config.reports_forced
        && !door_control.was_unlocked_after(since)
    {
        forcing.suspect.set(Some((since, now)));
        controller.record_waits.notify_one();
    }
    let has_closed = !is_open && forcing.is_forced.take();
    let is_forced = forcing.is_forced.get() || is_set(Flag::Forced);
    let is_known = has_closed || status.get(Flag::Forced(channel)).is_some();
    let has_changed =
        is_known && controller.live().update_door(door_control.name(), |state| state.forced = is_forced);
    if has_closed && has_changed {
        door_control.journal(controller.live(), |door| Event::Closed { door });
    }
}

/// Raises the alarms that a log which was empty at `asked` has failed to explain.
pub(super) fn note_empty_log(controller: &BusController, asked: Instant) {
    for (channel, door_control) in controller.door_controls() {
        let Some(forcing) = forcing(controller, channel) else { continue };
        let Some((since, _)) = forcing.suspect.get().filter(|&(_, seen)| seen <= asked) else { continue };
        forcing.suspect.take();
        if forcing.explained_at.get().is_none_or(|at| at < since) {
            forcing.is_forced.set(true);
            controller.live().update_door(door_control.name(), |state| state.forced = true);
            door_control.journal(controller.live(), |door| {
                Event::Forced(Passage { door: Some(door), ..Passage::default() })
            });
        }
    }
}
