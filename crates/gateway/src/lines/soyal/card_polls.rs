//! Polls controllers for cards (18H), so that the gateway decides in their place.
//!
//! A controller with `decide = "host"` is always polled. The others are taken over in this way for a lockdown. One
//! poll stops a controller from deciding, which is much quicker than any change of its tables.

use super::bus::{Bus, BusController};
use super::pacing::Pacing;
use super::scheduler::{Priority, Urgency};
use super::status;
use super::verdicts::Verdicts;
use crate::lines::MIN_CYCLE_TIME;
use crate::model::DoorState;
use badgewire_access::Direction;
use badgewire_access::tables::FIRST_SUB_READER;
use badgewire_host::soyal::Client;
use badgewire_proto::soyal::{Dialect, HOST_MODE_TIME, Reply};
use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;
use tokio::time::Instant;
use tracing::Instrument;

/// While no controller is polled, the task looks this often whether one should be.
const IDLE_INTERVAL: Duration = Duration::from_millis(500);
const IDLE_INTERVAL_IN_LOCKDOWN: Duration = Duration::from_millis(50);

/// Whether taking the controller over would stop anybody from coming in, and would still let everybody out.
fn can_take_over(controller: &BusController) -> bool {
    let directions = || {
        let doors = controller.door_controls().map(|(_, door_control)| &door_control.config);
        doors.flat_map(|config| [false, true].map(|is_at_wiegand| config.direction(is_at_wiegand)))
    };
    let has_exit = directions().any(|direction| direction == Some(Direction::Out));
    // An `e` controller does not say at which door a card was shown.
    let needs_door = controller.dialect() == Dialect::E
        && (has_exit
            || controller.door_controls().any(|(channel, _)| usize::from(channel) >= FIRST_SUB_READER));
    // The gateway does not know the users of a controller that it leaves alone, so it could not let them out.
    let has_unknown_leavers = has_exit && controller.is_left_alone.get();
    directions().any(|direction| direction != Some(Direction::Out)) && !needs_door && !has_unknown_leavers
}

struct PolledController<'a> {
    controller: &'a BusController,
    verdicts: Verdicts<'a>,
    /// The session in which it was last sent a poll, and the one in which it answered one. Each is 0 while it is not
    /// polled.
    asked_session: Cell<u32>,
    answered_session: Cell<u32>,
    /// When it was last polled for a lockdown, for as long as it may still be waiting for the gateway.
    taken_over_at: Cell<Option<Instant>>,
}

impl PolledController<'_> {
    fn is_due(&self, lockdown: bool) -> bool {
        let controller = self.controller;
        let is_taken_over = || (lockdown || controller.reopens_slowly.get()) && can_take_over(controller);
        (controller.host_decides() || is_taken_over())
            && controller.is_online()
            && !controller.is_handed_back()
    }

    fn update_doors(&self, change: impl Fn(&mut DoorState)) {
        for (_, door_control) in self.controller.door_controls() {
            self.controller.live().update_door(door_control.name(), &change);
        }
    }

    fn note_not_polled(&self) {
        if self.asked_session.replace(0) != 0 {
            self.answered_session.set(0);
            self.controller.is_polled_for_cards.set(false);
            let is_waiting = self.taken_over_at.get().is_some();
            self.update_doors(|state| (state.gateway_decides, state.waits_for_gateway) = (false, is_waiting));
        }
        if self.taken_over_at.get().is_some_and(|at| at.elapsed() >= HOST_MODE_TIME) {
            self.taken_over_at.take();
            self.update_doors(|state| state.waits_for_gateway = false);
        }
    }

    async fn poll(&self, client: &mut Client, all: &[Self]) {
        let controller = self.controller;
        controller.note_poll(true);
        self.asked_session.set(controller.session());
        if self.answered_session.get() != controller.session() {
            controller.poll_times.note_missed_turn();
        }
        controller.poll_times.note_sent();
        let result =
            controller.exchange(client, async |client: &mut Client, node| client.poll(node).await).await;
        self.taken_over_at.set((!controller.host_decides()).then(Instant::now));
        // Late replies belong to earlier polls, so they are handled first.
        handle_late_replies(client, all).await;
        let Ok(reply) = result else { return };
        if let Reply::Idle(status, record) = &reply {
            status::note_appended(controller, *status);
            if record.is_some() && !controller.has_backlog.get() {
                controller.record_waits.notify_one();
            }
        }
        self.verdicts.handle_reply(client, reply).instrument(controller.span.clone()).await;
        controller.poll_times.note_answered();
        if self.answered_session.replace(controller.session()) != controller.session() {
            controller.is_polled_for_cards.set(true);
            self.update_doors(|state| {
                (state.gateway_decides, state.waits_for_gateway) = (controller.is_online(), false)
            });
        }
    }
}

async fn handle_late_replies(client: &mut Client, all: &[PolledController<'_>]) {
    for (node, reply) in client.take_late() {
        if let Some(polled) = all.iter().find(|polled| polled.controller.config.node == node) {
            Box::pin(polled.verdicts.handle_reply(client, reply))
                .instrument(polled.controller.span.clone())
                .await;
        }
    }
}

pub(super) async fn run(bus: Rc<Bus>, controllers: Rc<[Rc<BusController>]>) {
    let all = Vec::from_iter(controllers.iter().map(|controller| PolledController {
        controller,
        verdicts: Verdicts::new(controller),
        asked_session: 0.into(),
        answered_session: 0.into(),
        taken_over_at: None.into(),
    }));
    let (live, mut priority) = (&bus.live, Priority::from(Urgency::Person));
    let mut changes = live.site.changes();
    while !live.stop.is_requested() {
        changes.mark_unchanged();
        let lockdown = live.site.loaded().lockdown;
        // After its last poll, somebody may still be waiting at a controller for their use to be stored.
        let has_work = |polled: &PolledController<'_>| {
            polled.controller.host_decides()
                || polled.taken_over_at.get().is_some()
                || polled.is_due(lockdown)
        };
        if !all.iter().any(has_work) {
            bus.card_poll_gap.take();
            let interval = if lockdown { IDLE_INTERVAL_IN_LOCKDOWN } else { IDLE_INTERVAL };
            tokio::select! { biased; () = changes.changed() => {}, _ = live.stop.pause(interval) => {} }
            continue;
        }
        let is_new = |polled: &PolledController<'_>| {
            polled.is_due(lockdown) && polled.asked_session.get() != polled.controller.session()
        };
        if lockdown && all.iter().any(is_new) {
            priority = Urgency::Emergency.into();
        }
        // The wire is held for the whole cycle. Otherwise each poll would wait behind other work.
        let mut client = bus.wire.turn(priority).await;
        let (started, lockdown) = (Instant::now(), live.site.loaded().lockdown);
        for polled in &all {
            polled.verdicts.open_for_waiting(&mut client).await;
            if polled.is_due(lockdown) {
                polled.poll(&mut client, &all).await
            } else {
                polled.note_not_polled()
            }
        }
        handle_late_replies(&mut client, &all).await;
        drop(client);
        priority = Pacing::card_polls(started.elapsed());
        bus.card_poll_gap.set(priority.rises.map(|[(due, _), _]| [Instant::now(), due]));
        live.stop.pause(MIN_CYCLE_TIME.saturating_sub(started.elapsed())).await;
    }
}
