//! What is the same at every door: waiting for a PIN, inputs, and holding it open.

use super::found_relay::FoundRelay;
use super::held_card::{ABSENCE, ABSENCE_AFTER_USE, HeldCard};
use crate::config::DoorConfig;
use crate::live::{Admitted, Decision, LiveState, ReservedUse};
use crate::model::event::{Event, OrderOutcome, Passage, Trouble};
use crate::model::{DoorState, Hold, Mode};
use badgewire_access::{Credential, Direction, Outcome, Pin, Reason};
use badgewire_host::{Error, ErrorKind};
use badgewire_messages::{Message, message};
use badgewire_proto::Card;
use std::cell::{Cell, RefCell};
use std::time::Duration;
use tokio::time::Instant;

const PIN_TIME: Duration = Duration::from_secs(10);
/// A contact is read some time after the lock has closed again.
const GRACE: Duration = Duration::from_secs(1);
/// A device forgets a latch when its power is cut.
const RELATCH_INTERVAL: Duration = Duration::from_secs(2);

/// What a relay has to do so that a door is held as it should be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Switch {
    Latch,
    /// A timed pulse, so that a dead gateway leaves the door shut.
    Renew,
    Off,
}

/// Somebody whose use is on its way to the disk.
struct Waiting {
    reserved: ReservedUse,
    /// Their card, if another read of it would spend another use.
    card: Option<Card>,
    direction: Option<Direction>,
}

pub(super) struct DoorControl {
    pub config: DoorConfig,
    pub held_card: HeldCard,
    pub found_relay: FoundRelay,
    /// The use for which a pulse is about to be sent.
    pub opening: Cell<Option<ReservedUse>>,
    waiting: RefCell<Vec<Waiting>>,
    owes_pin: Cell<Option<(Card, Option<Direction>, Instant)>>,
    unlocked_until: Cell<Option<Instant>>,
    /// Since when it has stood open without being held.
    open_since: Cell<Option<Instant>>,
    is_button_down: Cell<bool>,
    /// The last switch that worked, and when.
    switched: Cell<Option<(Switch, Instant)>>,
}

fn at(door: String) -> Passage {
    Passage { door: Some(door), ..Passage::default() }
}

impl DoorControl {
    pub fn new(config: DoorConfig) -> Self {
        let (held_card, owes_pin, unlocked_until, open_since, is_button_down, switched) = Default::default();
        let (found_relay, opening, waiting) = Default::default();
        Self {
            config,
            held_card,
            found_relay,
            opening,
            waiting,
            owes_pin,
            unlocked_until,
            open_since,
            is_button_down,
            switched,
        }
    }

    pub fn name(&self) -> &str {
        self.config.name()
    }

    /// Journals an event that `event` makes from the name of this door.
    pub fn journal(&self, live: &LiveState, event: impl FnOnce(String) -> Event) {
        live.journal(live.entry(event(self.name().into())));
    }

    /// Journals an opening that has failed, or may have.
    pub fn journal_failed_opening(
        &self,
        live: &LiveState,
        ticket: Option<String>,
        outcome: OrderOutcome,
        why: Message,
    ) {
        let trouble =
            Trouble { door: Some(self.name().into()), controller: None, ticket, outcome: Some(outcome) };
        live.journal(live.entry(Event::Trouble(trouble)).with_detail(why));
    }

    /// It gives `None` if a counted use has to reach the disk first. [`DoorControl::take_outcome`] has it later.
    pub fn card(
        &self,
        live: &LiveState,
        card: Card,
        direction: Option<Direction>,
        deadline: Instant,
    ) -> Option<Outcome> {
        self.owes_pin.take();
        if self.config.door.capabilities().repeats_held_card {
            self.held_card.set(card, direction, ABSENCE);
        }
        let outcome = self.admit(live, direction, Credential::Card(card), deadline);
        let needs_pin = outcome == Some(Outcome::NeedsPin);
        self.owes_pin.set(needs_pin.then(|| (card, direction, Instant::now() + PIN_TIME)));
        outcome
    }

    /// The card whose PIN is awaited.
    pub fn owing(&self) -> Option<Card> {
        self.owes_pin.get().map(|(card, ..)| card)
    }

    pub fn forget_card(&self) {
        self.owes_pin.take();
    }

    /// As [`DoorControl::card`]. `direction` counts if no card came first.
    pub fn pin(
        &self,
        live: &LiveState,
        pin: Option<Pin>,
        direction: Option<Direction>,
        deadline: Instant,
    ) -> Option<Outcome> {
        let (credential, direction) = match self.owes_pin.take() {
            Some((card, direction, _)) => (Credential::CardAndPin(card, pin), direction),
            None => (Credential::Pin(pin), direction),
        };
        self.admit(live, direction, credential, deadline)
    }

    fn admit(
        &self,
        live: &LiveState,
        direction: Option<Direction>,
        credential: Credential<'_>,
        deadline: Instant,
    ) -> Option<Outcome> {
        let mut has_uses_left = false;
        let note_uses = |admitted: Admitted<'_>| {
            has_uses_left = admitted.usage.uses_left(admitted.person).is_some_and(|left| left > 0);
            None
        };
        match live.admit(&self.config.door, direction, credential, deadline, note_uses) {
            Decision::Final(outcome) => return Some(outcome),
            Decision::Repeated => {}
            Decision::Reserved(reserved) => {
                let card = credential.card().filter(|_| has_uses_left);
                self.waiting.borrow_mut().push(Waiting { reserved, card, direction });
            }
        }
        None
    }

    /// Waits up to `most` for the disk, on behalf of whoever came last.
    pub async fn wait_for_disk(&self, most: Duration) {
        let Some(mut last) = self.waiting.borrow_mut().pop() else { return };
        last.reserved.wait(most).await;
        self.waiting.borrow_mut().push(last);
    }

    /// The outcome for somebody who has waited for the disk. A grant is followed by [`DoorControl::report_pulse`].
    pub fn take_outcome(&self, live: &LiveState) -> Option<Outcome> {
        let mut all = self.waiting.borrow_mut();
        let (at, state) =
            all.iter_mut().enumerate().find_map(|(at, each)| Some((at, each.reserved.state()?)))?;
        let Waiting { reserved, card, direction } = all.remove(at);
        if let Err(reason) = state {
            live.give_back(reserved, reason);
            return Some(Outcome::Denied(reason));
        }
        let repeats = self.config.door.capabilities().repeats_held_card;
        if let Some(card) = card.filter(|&card| !(repeats && self.held_card.is_other_than(card))) {
            self.held_card.set(card, direction, ABSENCE_AFTER_USE);
        }
        self.opening.set(Some(reserved));
        Some(Outcome::Granted)
    }

    pub fn expire_pin(&self, live: &LiveState) {
        if let Some((card, direction, _)) = self.owes_pin.get().filter(|owed| owed.2 <= Instant::now()) {
            self.owes_pin.take();
            live.refuse(
                &self.config.door,
                direction,
                Credential::Card(card),
                Reason::PinNeeded,
                message!(no_pin_after_card),
            );
        }
    }

    pub fn refuse_late(&self, live: &LiveState, credential: Credential<'_>) {
        let why = message!(read_too_late);
        live.refuse(&self.config.door, None, credential, Reason::TooLate, why);
    }

    /// As far as the device has confirmed.
    pub fn is_held(&self) -> bool {
        self.switched.get().is_some_and(|(switch, _)| switch != Switch::Off)
    }

    /// Tells whether a pulse is to be sent, which from now on may have worked. It would end a hold when it
    /// runs out, but a hold that is over may have been switched off without an answer.
    pub fn starts_pulse(&self, live: &LiveState) -> bool {
        let is_needed = (!self.is_held() || self.hold(live).is_none()) && !self.stands_unlocked(live);
        if is_needed {
            self.unlocks_for(self.config.pulse);
        }
        is_needed
    }

    /// Whether a pulse of the gateway's may have had the relay on after `time`.
    pub fn was_unlocked_after(&self, time: Instant) -> bool {
        self.unlocked_until.get().is_some_and(|until| until > time)
    }

    fn unlocks_for(&self, time: Duration) {
        self.unlocked_until.set(Some(Instant::now() + time + GRACE));
    }

    /// Journals a pulse that somebody is waiting for, if it went wrong. It is never sent again, and it costs
    /// no use if it could not be sent.
    pub fn report_pulse(&self, live: &LiveState, result: &Result<(), Error>) {
        // A refusal can be the work of a damaged answer.
        let was_sent = |error: &Error| matches!(error.kind(), ErrorKind::Unknown | ErrorKind::Refused);
        match self.opening.take() {
            Some(reserved) if !result.as_ref().err().is_none_or(was_sent) => {
                live.give_back(reserved, Reason::TooLate)
            }
            Some(reserved) => live.spend(reserved),
            None => {}
        }
        if let Err(error) = result {
            let outcome = if error.kind() == ErrorKind::Unknown {
                OrderOutcome::Unknown
            } else {
                OrderOutcome::Refused
            };
            let why =
                message!(door_may_not_have_opened, error = badgewire_messages::Error::from(error).in_full());
            self.journal_failed_opening(live, None, outcome, why);
        }
    }

    fn hold(&self, live: &LiveState) -> Option<Hold> {
        let (site, (now, is_clock_wrong)) = (live.site.loaded(), live.site.trusted_time());
        let is_handed_back = site.rules.handed_back && self.config.door.capabilities().keeps_tables;
        let by_schedule = live.mode == Mode::Serve
            && !is_clock_wrong
            && !is_handed_back
            // A gateway that dies would leave a latching relay on.
            && !live.door(self.name()).relay_latches
            && site.is_held_open(&self.config.door, now);
        if site.released { Some(Hold::Released) } else { by_schedule.then_some(Hold::Schedule) }
    }

    /// What is due now, if anything. A hold on a schedule is renewed after `renewal`.
    pub fn due_switch(&self, live: &LiveState, renewal: Duration) -> Option<Switch> {
        let is_due = |switch, after| {
            self.switched.get().is_none_or(|(last, at)| last != switch || at.elapsed() >= after)
        };
        let state = live.door(self.name());
        match self.hold(live) {
            _ if !live.mode.operates() => None,
            Some(Hold::Released) => {
                live.update_door(self.name(), |state| state.latched = true);
                is_due(Switch::Latch, RELATCH_INTERVAL).then_some(Switch::Latch)
            }
            _ if live.mode == Mode::Survey && !self.is_held() => None,
            // Switching off would cut the pulse short.
            None if self.unlocked_until.get().is_some_and(|until| Instant::now() + GRACE < until) => None,
            _ if state.latched => Some(Switch::Off),
            // A timed pulse would lock it in the end.
            _ if state.found_unlocked => None,
            Some(Hold::Schedule) => is_due(Switch::Renew, renewal).then_some(Switch::Renew),
            None => self.is_held().then_some(Switch::Off),
        }
    }

    /// The device has confirmed `switch`.
    pub fn note_switch(&self, live: &LiveState, switch: Switch) {
        let last = self.switched.replace(Some((switch, Instant::now()))).map(|(last, _)| last);
        self.unlocks_for(Duration::ZERO);
        self.found_relay.explain(live, self.name());
        let held = [(Switch::Latch, Hold::Released), (Switch::Renew, Hold::Schedule)]
            .into_iter()
            .find(|hold| hold.0 == switch);
        live.update_door(self.name(), |state| {
            (state.held, state.latched) = (held.map(|hold| hold.1), switch == Switch::Latch)
        });
        if (last == Some(Switch::Renew)) != (switch == Switch::Renew) {
            self.journal(live, |door| {
                if switch == Switch::Renew { Event::HoldStarted { door } } else { Event::HoldEnded { door } }
            });
        }
    }

    fn raise(&self, live: &LiveState, event: fn(String) -> Event, flag: fn(&mut DoorState) -> &mut bool) {
        if live.update_door(self.name(), |state| *flag(state) = true) {
            self.journal(live, event);
        }
    }

    /// `sees_forcing` is false where the device itself opens the door and reports forcing.
    pub fn contact(&self, live: &LiveState, is_open: bool, sees_forcing: bool) {
        let before = live.door(self.name());
        live.update_door(self.name(), |state| state.open = Some(is_open));
        if !is_open {
            self.open_since.take();
            if live.update_door(self.name(), |state| (state.forced, state.left_open) = (false, false)) {
                self.journal(live, |door| Event::Closed { door });
            }
            return;
        }
        let is_unlocked = self.is_held() || before.found_unlocked || self.was_unlocked_after(Instant::now());
        if sees_forcing && before.open == Some(false) && !is_unlocked {
            self.raise(live, |door| Event::Forced(at(door)), |state| &mut state.forced);
        }
        let since = self.open_since.get().filter(|_| !self.is_held()).unwrap_or_else(Instant::now);
        self.open_since.set(Some(since));
        if self.config.left_open_after.is_some_and(|limit| since.elapsed() >= limit) {
            self.raise(live, |door| Event::LeftOpen { door }, |state| &mut state.left_open);
        }
    }

    pub fn tamper(&self, live: &LiveState, is_open: bool) {
        if is_open {
            self.raise(live, |door| Event::Tamper { door }, |state| &mut state.tamper);
        } else {
            live.update_door(self.name(), |state| state.tamper = false);
        }
    }

    /// Takes the inputs that were read, and tells whether the exit button asks for a pulse. No rule
    /// refuses that.
    pub fn inputs(&self, live: &LiveState, read: &[Option<bool>]) -> bool {
        let inputs = &self.config.inputs;
        let active = |input: Option<u8>| {
            Some((*read.get(usize::from(input?) - 1)?)? != inputs.inverted.contains(&input?))
        };
        active(inputs.fire).map(|is_on| live.update_door(self.name(), |state| state.fire = is_on));
        if active(inputs.fire) == Some(true) && live.mode == Mode::Serve {
            live.release_for_fire(self.name());
        }
        active(inputs.tamper).inspect(|&is_open| self.tamper(live, is_open));
        let mut wants_pulse = false;
        if let Some(is_down) = active(inputs.exit) {
            let is_new = !self.is_button_down.replace(is_down) && is_down;
            if is_new {
                self.journal(live, |door| Event::ExitButton(at(door)));
            }
            let is_running_out = self
                .unlocked_until
                .get()
                .is_none_or(|until| until < Instant::now() + GRACE + self.config.pulse / 2);
            wants_pulse = live.mode == Mode::Serve && (is_new || is_down && is_running_out);
        }
        active(inputs.contact)
            .inspect(|&is_open| self.contact(live, is_open, !wants_pulse && live.mode == Mode::Serve));
        wants_pulse
    }

    /// A pulse for the exit button may not have worked, so it is due again while the button is down.
    pub fn forget_pulse(&self) {
        self.unlocks_for(Duration::ZERO);
    }
}
