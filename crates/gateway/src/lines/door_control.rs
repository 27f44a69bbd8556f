//! The logic that doors of all families share: waiting for a PIN, handling inputs, and holding a door open.

use super::held_card::{HeldCard, MIN_ABSENCE, MIN_ABSENCE_AFTER_USE};
use super::latch_detector::LatchDetector;
use crate::config::DoorConfig;
use crate::live::{Admitted, Decision, LiveState, ReservedUse};
use crate::model::event::{Event, OrderOutcome, Passage, Trouble};
use crate::model::{DoorState, Hold, Mode};
use badgewire_access::{Credential, Direction, Duty, Outcome, Pin, Reason};
use badgewire_host::{Error, ErrorKind};
use badgewire_messages::{Message, message};
use badgewire_proto::Card;
use std::cell::{Cell, RefCell};
use std::sync::Arc;
use std::time::Duration;
use tokio::time::Instant;

const PIN_TIMEOUT: Duration = Duration::from_secs(10);
/// A door counts as unlocked for this long after its lock has closed, because its contact is read with a delay.
const CONTACT_GRACE: Duration = Duration::from_secs(1);
/// A device forgets a latch when its power is cut.
const RELATCH_INTERVAL: Duration = Duration::from_secs(2);

/// The relay command that starts, continues or ends the holding open of a door.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Switch {
    Latch,
    /// A timed pulse that has to be repeated, so that the door locks if the gateway dies.
    Renew,
    Off,
}

/// A person who waits at the door while their use is being written to disk.
struct WaitingPerson {
    reserved: ReservedUse,
    /// Their card, if another read of it would spend another use.
    card: Option<Card>,
    direction: Option<Direction>,
}

pub(super) struct DoorControl {
    pub config: Arc<DoorConfig>,
    pub held_card: HeldCard,
    pub latch_detector: LatchDetector,
    /// The reserved use for which a pulse is about to be sent.
    pub pending_use: Cell<Option<ReservedUse>>,
    /// The duty code of the card that is being decided on, or whose PIN is awaited.
    pub duty: Cell<Option<Duty>>,
    waiting: RefCell<Vec<WaitingPerson>>,
    awaiting_pin: Cell<Option<(Card, Option<Direction>, Instant)>>,
    unlocked_until: Cell<Option<Instant>>,
    /// Since when the door has been open without being held open.
    open_since: Cell<Option<Instant>>,
    contact_read_at: Cell<Option<Instant>>,
    is_button_down: Cell<bool>,
    /// The last switch that the device confirmed, and its time.
    last_switch: Cell<Option<(Switch, Instant)>>,
}

fn passage_at(door: String) -> Passage {
    Passage { door: Some(door), ..Passage::default() }
}

impl DoorControl {
    pub fn new(config: Arc<DoorConfig>) -> Self {
        let (held_card, awaiting_pin, unlocked_until, open_since, is_button_down, last_switch) =
            Default::default();
        let (latch_detector, pending_use, waiting, contact_read_at) = Default::default();
        Self {
            config,
            held_card,
            latch_detector,
            pending_use,
            duty: Cell::default(),
            waiting,
            awaiting_pin,
            unlocked_until,
            open_since,
            contact_read_at,
            is_button_down,
            last_switch,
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

    /// Decides on a card. Returns `None` if a counted use has to be written to disk first. In that case
    /// [`DoorControl::take_outcome`] returns the outcome later.
    pub fn decide_card(
        &self,
        live: &LiveState,
        card: Card,
        direction: Option<Direction>,
        deadline: Instant,
    ) -> Option<Outcome> {
        self.awaiting_pin.take();
        if self.config.door.capabilities().repeats_held_card {
            self.held_card.set(card, direction, MIN_ABSENCE);
        }
        let outcome = self.admit(live, direction, Credential::Card(card), deadline);
        let needs_pin = outcome == Some(Outcome::NeedsPin);
        self.awaiting_pin.set(needs_pin.then(|| (card, direction, Instant::now() + PIN_TIMEOUT)));
        outcome
    }

    /// The card whose PIN is awaited.
    pub fn card_awaiting_pin(&self) -> Option<Card> {
        self.awaiting_pin.get().map(|(card, ..)| card)
    }

    pub fn cancel_pin_wait(&self) {
        self.awaiting_pin.take();
    }

    /// Like [`DoorControl::decide_card`], but for a PIN. `direction` is used only if no card came before the PIN.
    pub fn decide_pin(
        &self,
        live: &LiveState,
        pin: Option<Pin>,
        direction: Option<Direction>,
        deadline: Instant,
    ) -> Option<Outcome> {
        let (credential, direction) = match self.awaiting_pin.take() {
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
        let duty = credential.card().and(self.duty.get());
        match live.admit(&self.config.door, direction, credential, duty, deadline, note_uses) {
            Decision::Final(outcome) => return Some(outcome),
            Decision::Repeated => {}
            Decision::Reserved(reserved) => {
                let card = credential.card().filter(|_| has_uses_left);
                self.waiting.borrow_mut().push(WaitingPerson { reserved, card, direction });
            }
        }
        None
    }

    /// Waits up to `timeout` for the use of the person who came last to be written to disk.
    pub async fn wait_for_disk(&self, timeout: Duration) {
        let Some(mut last) = self.waiting.borrow_mut().pop() else { return };
        last.reserved.wait(timeout).await;
        self.waiting.borrow_mut().push(last);
    }

    /// Returns the outcome for a person who has waited for the disk. After a grant, the caller must call
    /// [`DoorControl::report_pulse`].
    pub fn take_outcome(&self, live: &LiveState) -> Option<Outcome> {
        let mut all = self.waiting.borrow_mut();
        let (index, state) =
            all.iter_mut().enumerate().find_map(|(index, each)| Some((index, each.reserved.state()?)))?;
        let WaitingPerson { reserved, card, direction } = all.remove(index);
        if let Err(reason) = state {
            live.give_back(reserved, reason);
            return Some(Outcome::Denied(reason));
        }
        let repeats = self.config.door.capabilities().repeats_held_card;
        if let Some(card) = card.filter(|&card| !(repeats && self.held_card.is_other_than(card))) {
            self.held_card.set(card, direction, MIN_ABSENCE_AFTER_USE);
        }
        self.pending_use.set(Some(reserved));
        Some(Outcome::Granted)
    }

    pub fn expire_pin(&self, live: &LiveState) {
        if let Some((card, direction, _)) =
            self.awaiting_pin.get().filter(|awaited| awaited.2 <= Instant::now())
        {
            self.awaiting_pin.take();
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

    /// Whether the door is held open, according to the last switch that the device confirmed.
    pub fn is_held(&self) -> bool {
        self.last_switch.get().is_some_and(|(switch, _)| switch != Switch::Off)
    }

    /// Returns whether a pulse has to be sent. If so, the door counts as unlocked from now on. A door that is
    /// held open gets no pulse, because the end of the pulse would end the hold. It does get one if the hold
    /// is no longer wanted, because the relay may have been switched off although no answer came.
    pub fn begin_pulse(&self, live: &LiveState) -> bool {
        let is_needed =
            (!self.is_held() || self.wanted_hold(live).is_none()) && !self.is_still_found_unlocked(live);
        if is_needed {
            self.note_unlocked_for(self.config.pulse);
        }
        is_needed
    }

    /// Whether a pulse from the gateway may have kept the relay on after `time`.
    pub fn was_unlocked_after(&self, time: Instant) -> bool {
        self.unlocked_until.get().is_some_and(|until| until > time)
    }

    fn note_unlocked_for(&self, time: Duration) {
        self.unlocked_until.set(Some(Instant::now() + time + CONTACT_GRACE));
    }

    /// Handles the result of a pulse that somebody is waiting for, and journals a failure. The pulse is never
    /// sent again. The reserved use is spent, unless the pulse could not be sent.
    pub fn report_pulse(&self, live: &LiveState, result: &Result<(), Error>) {
        // What looks like a refusal may be a damaged answer, so the door may have opened.
        let was_sent = |error: &Error| matches!(error.kind(), ErrorKind::Unknown | ErrorKind::Refused);
        match self.pending_use.take() {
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

    fn wanted_hold(&self, live: &LiveState) -> Option<Hold> {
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

    /// The switch that has to be sent now, if any. A scheduled hold is renewed after `renewal`.
    pub fn due_switch(&self, live: &LiveState, renewal: Duration) -> Option<Switch> {
        let is_due = |switch, after| {
            self.last_switch.get().is_none_or(|(last, at)| last != switch || at.elapsed() >= after)
        };
        let state = live.door(self.name());
        match self.wanted_hold(live) {
            _ if !live.mode.operates() => None,
            Some(Hold::Released) => {
                live.update_door(self.name(), |state| state.latched = true);
                is_due(Switch::Latch, RELATCH_INTERVAL).then_some(Switch::Latch)
            }
            _ if live.mode == Mode::Sync && !self.is_held() => None,
            // Switching off would cut the pulse short.
            None if self.unlocked_until.get().is_some_and(|until| Instant::now() + CONTACT_GRACE < until) => {
                None
            }
            _ if state.latched => Some(Switch::Off),
            // The door would lock at the end of a timed pulse.
            _ if state.found_unlocked => None,
            Some(Hold::Schedule) => is_due(Switch::Renew, renewal).then_some(Switch::Renew),
            None => self.is_held().then_some(Switch::Off),
        }
    }

    /// Records that the device has confirmed `switch`.
    pub fn note_switch(&self, live: &LiveState, switch: Switch) {
        let last = self.last_switch.replace(Some((switch, Instant::now()))).map(|(last, _)| last);
        self.note_unlocked_for(Duration::ZERO);
        self.latch_detector.mark_explained(live, self.name());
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

    fn raise_alarm(
        &self,
        live: &LiveState,
        event: fn(String) -> Event,
        flag: fn(&mut DoorState) -> &mut bool,
    ) {
        if live.update_door(self.name(), |state| *flag(state) = true) {
            self.journal(live, event);
        }
    }

    /// Records a reading of the door contact. `detects_forcing` is false where the device itself opens the
    /// door and reports a forced door.
    pub fn note_contact(&self, live: &LiveState, is_open: bool, detects_forcing: bool) {
        let (before, now) = (live.door(self.name()), Instant::now());
        // On a full line, the door may have been opened some seconds ago.
        let opened_after = self.contact_read_at.replace(Some(now)).unwrap_or(now);
        live.update_door(self.name(), |state| state.open = Some(is_open));
        if !is_open {
            self.open_since.take();
            if live.update_door(self.name(), |state| (state.forced, state.left_open) = (false, false)) {
                self.journal(live, |door| Event::Closed { door });
            }
            return;
        }
        let is_unlocked = self.is_held() || before.found_unlocked || self.was_unlocked_after(opened_after);
        if detects_forcing && self.config.reports_forced && before.open == Some(false) && !is_unlocked {
            self.raise_alarm(live, |door| Event::Forced(passage_at(door)), |state| &mut state.forced);
        }
        let since = self.open_since.get().filter(|_| !self.is_held()).unwrap_or_else(Instant::now);
        self.open_since.set(Some(since));
        if self.config.left_open_after.is_some_and(|limit| since.elapsed() >= limit) {
            self.raise_alarm(live, |door| Event::LeftOpen { door }, |state| &mut state.left_open);
        }
    }

    pub fn note_tamper(&self, live: &LiveState, is_open: bool) {
        if is_open {
            self.raise_alarm(live, |door| Event::Tamper { door }, |state| &mut state.tamper);
        } else {
            live.update_door(self.name(), |state| state.tamper = false);
        }
    }

    /// Records the inputs that were read, and returns whether the exit button asks for a pulse. No rule can
    /// refuse that pulse.
    pub fn note_inputs(&self, live: &LiveState, read: &[Option<bool>]) -> bool {
        let inputs = &self.config.inputs;
        let active = |input| inputs.is_active(input, read);
        active(inputs.fire).map(|is_on| live.update_door(self.name(), |state| state.fire = is_on));
        if active(inputs.fire) == Some(true) && live.mode == Mode::Serve {
            live.release_for_fire(self.name());
        }
        active(inputs.tamper).inspect(|&is_open| self.note_tamper(live, is_open));
        let mut wants_pulse = false;
        if let Some(is_down) = active(inputs.exit) {
            let is_new = !self.is_button_down.replace(is_down) && is_down;
            if is_new {
                self.journal(live, |door| Event::ExitButton(passage_at(door)));
            }
            let is_running_out = self
                .unlocked_until
                .get()
                .is_none_or(|until| until < Instant::now() + CONTACT_GRACE + self.config.pulse / 2);
            wants_pulse = live.mode == Mode::Serve && (is_new || is_down && is_running_out);
        }
        active(inputs.contact)
            .inspect(|&is_open| self.note_contact(live, is_open, !wants_pulse && live.mode == Mode::Serve));
        wants_pulse
    }

    /// Forgets a pulse for the exit button that may have failed, so that it is sent again while the button is down.
    pub fn forget_pulse(&self) {
        self.note_unlocked_for(Duration::ZERO);
    }
}
