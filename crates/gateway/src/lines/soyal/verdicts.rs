//! Polls the controllers with `decide = "host"`, and answers each card and PIN.

use super::bus::{Bus, BusController};
use crate::lines::MIN_CYCLE_TIME;
use crate::lines::door_control::DoorControl;
use crate::model::event::{Event, Trouble};
use badgewire_access::tables::Holder;
use badgewire_access::{Credential, Outcome, Pin, low};
use badgewire_host::soyal::Client;
use badgewire_messages::message;
use badgewire_proto::Card;
use badgewire_proto::soyal::{self, Accept, Dialect, Reply, Swipe};
use std::cell::Cell;
use std::rc::Rc;
use std::time::Duration;
use tokio::time::Instant;
use tracing::Instrument;

const PIN_TIME: Duration = Duration::from_secs(10);
/// The bus waits this long for a use to reach the disk, so that the controller gets an ordinary verdict.
const USUAL_FLUSH: Duration = Duration::from_millis(150);

struct PolledController<'a> {
    unit: &'a BusController,
    /// In mode 4 a user address has been typed, and its PIN is awaited until then.
    address_until: Cell<Option<Instant>>,
    /// The session in which it is being polled, or 0.
    polled_in: Cell<u32>,
}

impl PolledController<'_> {
    fn channel(&self, doorway: &DoorControl) -> Option<u8> {
        self.unit.doorways().find(|(_, known)| known.name() == doorway.name()).map(|(channel, _)| channel)
    }

    /// The prompt of `e` has 16 bits for the right PIN, which the controller may compare. All 32 bits
    /// come back, and are checked here.
    fn pin_for_prompt(&self, card: Card) -> soyal::Pin {
        let pin =
            self.unit.live().site.loaded().holder_of(Holder::Card(low(card))).and_then(|person| person.pin);
        soyal::Pin::new(pin.map_or(0, Pin::in_clear) & 0xFFFF)
    }

    /// On `e` a card does not name its door. Its Wiegand bit is only a hint, for a choice between two.
    fn doorway_of(&self, swipe: &Swipe) -> Option<&DoorControl> {
        let unit = self.unit;
        match unit.dialect() {
            Dialect::E => {
                unit.doorway(swipe.is_from_wiegand.into()).or(unit.doorways().next().map(|door| door.1))
            }
            _ => unit.doorway(swipe.channel.into()),
        }
    }

    async fn answer(
        &self,
        client: &mut Client,
        doorway: Option<&DoorControl>,
        outcome: Outcome,
        card: Option<Card>,
        after_pin: bool,
    ) {
        let unit = self.unit;
        // Only `e` is told the slot, and shows it.
        let slot = || {
            let holder = Holder::Card(low(card?));
            unit.mirror
                .borrow()
                .table
                .seats
                .iter()
                .find(|(_, seat)| seat.holder() == holder)
                .map(|(&slot, _)| slot)
        };
        let is_e = unit.dialect() == Dialect::E;
        let (address, card) = (is_e.then(slot).flatten().unwrap_or(0), card.unwrap_or_default());
        client.use_dialect(unit.dialect(), unit.config.key.clone());
        let node = unit.config.node;
        if let Some(channel) =
            doorway.and_then(|doorway| self.channel(doorway)).filter(|_| outcome == Outcome::Granted)
        {
            unit.relays.note_unlock(channel);
        }
        let result = match outcome {
            Outcome::Granted if is_e => client.accept(node, Accept::User { card, address, after_pin }).await,
            Outcome::Granted => client.accept(node, Accept::Plain).await,
            Outcome::NeedsPin => client.ask_pin(node, address, Some((card, self.pin_for_prompt(card)))).await,
            Outcome::Denied(_) => client.refuse(node, Some(card)).await,
        };
        doorway
            .iter()
            .filter(|_| outcome == Outcome::Granted)
            .for_each(|doorway| doorway.report_pulse(unit.live(), &result));
    }

    /// Keys do not say at which door they were typed. After a card it is the card's; a PIN alone
    /// has to be good at both.
    fn keys(&self, pin: Option<Pin>) -> Option<(&DoorControl, Option<Outcome>, Option<Card>)> {
        let (live, all) = (self.unit.live(), || self.unit.doorways().map(|(_, doorway)| doorway));
        let refuses = |doorway: &&DoorControl| {
            live.decide(&doorway.config.door, doorway.config.door.direction, Credential::Pin(pin)).outcome
                != Outcome::Granted
        };
        let doorway = all()
            .find(|doorway| doorway.owing().is_some())
            .or_else(|| all().find(refuses))
            .or(all().next())?;
        let (card, direction) = (doorway.owing(), doorway.config.door.direction);
        let is_certain = refuses(&doorway) || all().all(|other| other.config.door.direction == direction);
        Some((
            doorway,
            doorway.pin(live, pin, direction.filter(|_| is_certain), self.unit.polls.deadline()),
            card,
        ))
    }

    fn opens_all(&self, credential: Credential<'_>, granted: &DoorControl) -> bool {
        let mut others = self
            .unit
            .doorways()
            .map(|(_, other)| &other.config.door)
            .filter(|door| door.name != granted.name());
        others
            .all(|door| self.unit.live().decide(door, door.direction, credential).outcome == Outcome::Granted)
    }

    /// 04H would open the door at which the person stands, which need not be the one that was granted.
    async fn open_only(&self, client: &mut Client, doorway: &DoorControl) {
        self.unlock(client, doorway).await;
        self.end_wait(client).await;
    }

    async fn unlock(&self, client: &mut Client, doorway: &DoorControl) {
        let (unit, Some(channel)) = (self.unit, self.channel(doorway)) else { return };
        unit.relays.note_unlock(channel);
        doorway.report_pulse(
            unit.live(),
            &unit
                .exchange(client, async |client: &mut Client, node| client.unlock(node, channel).await)
                .await,
        );
    }

    /// If the disk is slow, the controller is told to stop waiting, and its door is unlocked later or not at all.
    async fn wait_for_disk(
        &self,
        client: &mut Client,
        doorway: &DoorControl,
        outcome: Option<Outcome>,
    ) -> Option<Outcome> {
        if outcome.is_some() {
            return outcome;
        }
        doorway.wait_for_disk(USUAL_FLUSH).await;
        let outcome = doorway.take_outcome(self.unit.live());
        if outcome.is_none() {
            self.end_wait(client).await;
        }
        outcome
    }

    /// Opens for those who have waited for the disk.
    async fn open_for_waiting(&self, client: &mut Client) {
        for (_, doorway) in self.unit.doorways() {
            while let Some(outcome) = doorway.take_outcome(self.unit.live()) {
                if outcome == Outcome::Granted {
                    Box::pin(self.unlock(client, doorway)).await;
                }
            }
        }
    }

    fn note_polled_in(&self, session: u32) {
        if self.polled_in.replace(session) != session {
            for (_, doorway) in self.unit.doorways() {
                self.unit.live().update_door(doorway.name(), |state| state.gateway_decides = session != 0);
            }
        }
    }

    /// 84H writes users on `e`, so there only a refusal ends the wait for a verdict.
    async fn end_wait(&self, client: &mut Client) {
        let (unit, node) = (self.unit, self.unit.config.node);
        client.use_dialect(unit.dialect(), unit.config.key.clone());
        let _ = match unit.dialect() {
            Dialect::E => client.refuse(node, None).await,
            _ => client.release(node).await,
        };
    }

    async fn judge_card(&self, client: &mut Client, swipe: Swipe, is_late: bool) {
        let (unit, live, card) = (self.unit, self.unit.live(), swipe.card);
        let Some(doorway) = self.doorway_of(&swipe) else {
            let why = message!(card_at_unlisted_channel, card, channel = swipe.channel);
            let trouble = Trouble { controller: Some(unit.name().into()), ..Trouble::default() };
            live.journal(live.entry(Event::Trouble(trouble)).with_detail(why));
            let refusal = Outcome::Denied(badgewire_access::Reason::NoAccess);
            return self.answer(client, None, refusal, Some(card), false).await;
        };
        let direction = doorway.config.direction(swipe.is_from_wiegand);
        if is_late {
            return doorway.refuse_late(live, Credential::Card(card));
        } else if doorway.held_card.is_repeat(card, direction) {
            return self.end_wait(client).await;
        }
        unit.doorways().for_each(|(_, other)| other.forget_card());
        let is_door_certain = unit.dialect() != Dialect::E || self.opens_all(Credential::Card(card), doorway);
        let outcome = doorway.card(live, card, direction, unit.polls.deadline());
        match self.wait_for_disk(client, doorway, outcome).await {
            Some(Outcome::Granted) if !is_door_certain => self.open_only(client, doorway).await,
            Some(outcome) => self.answer(client, Some(doorway), outcome, Some(card), false).await,
            None => {}
        }
    }

    async fn judge(&self, client: &mut Client, reply: Reply) {
        let (unit, live) = (self.unit, self.unit.live());
        let is_late = Instant::now() >= unit.polls.deadline();
        match reply {
            Reply::Idle(..) => unit.doorways().for_each(|(_, doorway)| doorway.held_card.note_empty_poll()),
            Reply::Card(swipe) => {
                self.address_until.take();
                self.judge_card(client, swipe, is_late).await;
            }
            Reply::Keys { .. } | Reply::PinGiven { .. } if is_late => {
                unit.doorways()
                    .take(1)
                    .for_each(|(_, doorway)| doorway.refuse_late(live, Credential::Pin(None)));
            }
            // A PIN tells who it is, so the address that mode 4 wants first only leads on to it.
            Reply::Keys { mode_8: false, .. }
                if self.address_until.take().is_none_or(|until| until < Instant::now())
                    && unit.doorways().all(|(_, doorway)| doorway.owing().is_none()) =>
            {
                self.address_until.set(Some(Instant::now() + PIN_TIME));
                self.answer(client, None, Outcome::NeedsPin, None, false).await;
            }
            Reply::Keys { value: pin, .. } | Reply::PinGiven { pin, .. } => {
                self.address_until.take();
                if let Some((doorway, outcome, card)) = self.keys(Pin::new(pin.number()))
                    && let Some(outcome) = self.wait_for_disk(client, doorway, outcome).await
                {
                    match card.filter(|&card| {
                        outcome == Outcome::Granted
                            && !self.opens_all(Credential::CardAndPin(card, Pin::new(pin.number())), doorway)
                    }) {
                        Some(_) => self.open_only(client, doorway).await,
                        None => self.answer(client, Some(doorway), outcome, card, true).await,
                    }
                }
            }
            _ => {}
        }
    }
}

pub(super) async fn run(bus: Rc<Bus>, units: Rc<[Rc<BusController>]>) {
    let is_ours =
        |unit: &&Rc<BusController>| unit.doorways().any(|(_, doorway)| doorway.config.door.host_decides);
    let ours = units.iter().filter(is_ours);
    let all_polled: Vec<_> =
        ours.map(|unit| PolledController { unit, address_until: None.into(), polled_in: 0.into() }).collect();
    let mut next_cycle = Instant::now();
    while !all_polled.is_empty()
        && bus.live.stop.pause(next_cycle.saturating_duration_since(Instant::now())).await
    {
        // One hold of the wire for all, or each poll would wait for a chore.
        let mut client = bus.wire.lock().await;
        next_cycle = Instant::now() + MIN_CYCLE_TIME;
        for polled in &all_polled {
            let unit = polled.unit;
            polled.open_for_waiting(&mut client).await;
            if !unit.is_online() || unit.is_handed_back() {
                polled.note_polled_in(0);
                continue;
            }
            unit.note_poll(true);
            if polled.polled_in.get() != unit.session() {
                unit.polls.note_gap();
            }
            unit.polls.note_sent();
            let result =
                unit.exchange(&mut client, async |client: &mut Client, node| client.poll(node).await).await;
            // What came late came first.
            for (node, reply) in client.take_late() {
                if let Some(polled) = all_polled.iter().find(|polled| polled.unit.config.node == node) {
                    polled.judge(&mut client, reply).instrument(polled.unit.span.clone()).await;
                }
            }
            if let Ok(reply) = result {
                polled.judge(&mut client, reply).instrument(polled.unit.span.clone()).await;
                unit.polls.note_answered();
                polled.note_polled_in(unit.session());
            }
        }
    }
}
