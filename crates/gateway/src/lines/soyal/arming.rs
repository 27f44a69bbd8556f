//! Arms and disarms a controller's doors, and switches its alarm relay. Only a status shows that either is done.
//!
//! A schedule acts when its answer changes. So whoever arms or disarms in between, by an order or at the keypad, is
//! obeyed until the next change.

use super::bus::BusController;
use super::scheduler::Urgency;
use super::status;
use crate::lines::door_control::DoorControl;
use crate::model::{ArmingStep, DoorAction, DoorFunction, OrderOutcome, author};
use badgewire_host::soyal::Client;
use badgewire_messages::{Error, ErrorKind, Result, message};
use badgewire_proto::soyal::{Flag, Operation, Record, Status};
use jiff::SignedDuration;
use std::time::Duration;
use tokio::time::Instant;

/// On `e`, the status that comes with other replies has no armed bits. They are asked for this often, and after each
/// record that shows a change.
const READ_INTERVAL: Duration = Duration::from_secs(60);
const RETRY_DELAY: Duration = Duration::from_secs(10);
/// After an outage, a schedule is looked at in these steps, for up to a week, to find changes that were missed.
const LOOK_BACK_STEP: SignedDuration = SignedDuration::from_mins(15);
const LOOK_BACK_STEPS: i32 = 7 * 24 * 4;

fn action_for(armed: bool) -> DoorAction {
    if armed { DoorAction::Arm } else { DoorAction::Disarm }
}

fn armable_doors(controller: &BusController) -> impl Iterator<Item = (u8, &DoorControl)> {
    controller.door_controls().filter(|(_, door_control)| door_control.config.has(DoorFunction::Arming))
}

pub(super) fn needs_reading(controller: &BusController) -> bool {
    controller.arming_read_at.get().is_none_or(|at| at.elapsed() >= READ_INTERVAL)
}

pub(super) fn note_status(controller: &BusController, status: Status) {
    let live = controller.live();
    if status.get(Flag::Armed(0)).is_some() {
        controller.arming_read_at.set(Some(Instant::now()));
    }
    for (channel, door_control) in armable_doors(controller) {
        let mut changed_to = None;
        live.update_door(door_control.name(), |state| {
            state.alarm_output = status.get(Flag::AlarmRelay).or(state.alarm_output);
            let Some(armed) = status.get(Flag::Armed(channel)) else { return };
            // A door that comes back disarmed may have had a power cut, so it still counts as one that was armed.
            if state.armed.replace(armed).map_or(armed && !state.was_armed, |before| before != armed) {
                (state.was_armed, changed_to) = (armed, Some(armed));
            }
        });
        if let Some(armed) = changed_to {
            let event = action_for(armed).event(door_control.name(), "", OrderOutcome::Done);
            live.journal(live.entry(event).with_detail(message!(arming_changed_at_controller)));
        }
    }
}

pub(super) fn note_record(controller: &BusController, record: &Record) {
    if matches!(record.code(), Record::ARMED | Record::DISARMED | Record::POWER_ON) {
        controller.arming_read_at.take();
    }
    for (_, door_control) in armable_doors(controller).filter(|_| record.code() == Record::POWER_ON) {
        controller.live().update_door(door_control.name(), |state| state.armed = None);
    }
}

/// What the door's schedule asks for now. Returns `None` if it has none, or if the clock cannot be trusted.
fn current_step(controller: &BusController, door: &str) -> Option<ArmingStep> {
    let (open_site, site) = (&controller.live().site, controller.live().site.loaded());
    site.rules.door(door).armed_outside.as_ref()?;
    let (time, is_clock_wrong) = open_site.trusted_time();
    Some(ArmingStep { armed: site.is_armed_by_schedule(door, time).filter(|_| !is_clock_wrong)?, time })
}

/// A command, and the flag of the status that confirms it.
pub(super) struct Change {
    operation: Operation,
    channel: u8,
    flag: Flag,
    wanted: bool,
}

impl Change {
    pub fn of(action: DoorAction, channel: u8) -> Option<Self> {
        let (operation, flag, wanted) = match action {
            DoorAction::Arm => (Operation::Arm, Flag::Armed(channel), true),
            DoorAction::Disarm => (Operation::Disarm, Flag::Armed(channel), false),
            DoorAction::AlarmOn => (Operation::AlarmOn, Flag::AlarmRelay, true),
            DoorAction::AlarmOff => (Operation::AlarmOff, Flag::AlarmRelay, false),
            _ => return None,
        };
        Some(Self { operation, channel, flag, wanted })
    }

    /// Sends the command, and reads the status. That also settles the outcome if the command's reply was lost.
    pub async fn make(
        &self,
        controller: &BusController,
        client: &mut Client,
        door_control: &DoorControl,
    ) -> Result<()> {
        let send = async |client: &mut Client, node| client.control(node, self.operation, self.channel).await;
        let sent = controller.exchange(client, send).await;
        let read =
            controller.exchange(client, async |client: &mut Client, node| client.status(node).await).await;
        let (door, wanted) = (door_control.name(), self.wanted);
        let Some(status) = read.ok().filter(|status| status.get(self.flag) == Some(wanted)) else {
            sent?;
            return Err(Error::new(ErrorKind::Unknown, message!(change_not_in_status, door)));
        };
        if self.flag != Flag::AlarmRelay {
            let step = current_step(controller, door);
            controller.live().update_door(door, |state| {
                (state.armed, state.was_armed, state.arming_step) = (Some(wanted), wanted, step)
            });
        }
        if status::apply(controller, status) {
            controller.record_waits.notify_one();
        }
        Ok(())
    }
}

/// Follows the schedules of a controller's doors, and arms a door again that an outage has disarmed.
#[derive(Default)]
pub(super) struct Keeper {
    /// The session in which it last looked for changes that were missed.
    checked_session: u32,
    /// For each door, when its last command failed, unless one has worked since.
    failed_at: [Option<Instant>; 2],
}

impl Keeper {
    /// Forgets the last step if the schedule has changed its answer since, even if it has also changed it back.
    fn look_back(controller: &BusController, door: &str) {
        let (live, site) = (controller.live(), controller.live().site.loaded());
        let Some(last) = live.door(door).arming_step else { return };
        let now = live.site.trusted_time().0;
        let mut times = (0..LOOK_BACK_STEPS)
            .map(|count| now - LOOK_BACK_STEP * count)
            .take_while(|&time| time > last.time);
        if times.any(|time| site.is_armed_by_schedule(door, time) != Some(last.armed)) {
            live.update_door(door, |state| state.arming_step = None);
        }
    }

    /// Returns whether the door has to be armed or disarmed now, and the author of that.
    fn due(controller: &BusController, door: &str) -> Option<(bool, &'static str)> {
        let (step, mut due) = (current_step(controller, door), None);
        controller.live().update_door(door, |state| {
            let Some(armed) = state.armed else { return };
            match step.filter(|step| state.arming_step.is_none_or(|last| last.armed != step.armed)) {
                Some(step) if step.armed == armed => {
                    (state.was_armed, state.arming_step) = (armed, Some(step))
                }
                Some(step) => due = Some((step.armed, author::SCHEDULE)),
                None if state.was_armed && !armed => due = Some((true, author::GATEWAY)),
                None => {}
            }
            state.arming_step.take_if(|_| step.is_none());
        });
        due
    }

    async fn switch(
        &mut self,
        controller: &BusController,
        channel: u8,
        door_control: &DoorControl,
    ) -> Option<()> {
        let (live, door) = (controller.live(), door_control.name());
        let mut client = controller.bus.wire.turn(Urgency::Routine.into()).await;
        // An operator's order may have come first.
        let (armed, by) = Self::due(controller, door)?;
        let result =
            Change::of(action_for(armed), channel)?.make(controller, &mut client, door_control).await;
        let failed_before =
            std::mem::replace(&mut self.failed_at[usize::from(channel)], result.is_err().then(Instant::now));
        if result.is_ok() || failed_before.is_none() {
            let why = (by == author::GATEWAY).then(|| message!(armed_again_after_outage));
            let entry = live.entry(action_for(armed).event(door, by, OrderOutcome::of(&result)));
            live.journal(entry.with_detail(result.err().map(|error| error.in_full()).or(why)));
        }
        Some(())
    }

    pub async fn update(&mut self, controller: &BusController) {
        let is_back =
            std::mem::replace(&mut self.checked_session, controller.session()) != controller.session();
        for (channel, door_control) in armable_doors(controller).filter(|_| !controller.is_handed_back()) {
            if is_back {
                Self::look_back(controller, door_control.name());
            }
            let failed_at = &mut self.failed_at[usize::from(channel)];
            if Self::due(controller, door_control.name()).is_none() {
                *failed_at = None;
            } else if failed_at.is_none_or(|at| at.elapsed() >= RETRY_DELAY) {
                Box::pin(self.switch(controller, channel, door_control)).await;
            }
        }
    }
}
