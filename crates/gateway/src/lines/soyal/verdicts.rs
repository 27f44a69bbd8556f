//! Answers each card and PIN that a controller passes to the gateway.

use super::bus::BusController;

use crate::lines::door_control::DoorControl;
use crate::model::event::{Event, Trouble};
use badgewire_access::tables::Holder;
use badgewire_access::{Attempt, Credential, Floors, Outcome, Pin, low_32_bits};
use badgewire_host::soyal::Client;
use badgewire_messages::message;
use badgewire_proto::Card;
use badgewire_proto::soyal::{self, Accept, Dialect, Reply, Screen, Swipe};
use std::cell::Cell;

use std::time::Duration;
use tokio::time::Instant;

const PIN_TIMEOUT: Duration = Duration::from_secs(10);
/// The bus waits this long for a use to be written to disk, so that the controller usually gets an ordinary verdict.
const DISK_WAIT: Duration = Duration::from_millis(150);

pub(super) struct Verdicts<'a> {
    controller: &'a BusController,
    /// The deadline for the PIN, after a user address has been typed on a keypad in mode 4.
    pin_deadline: Cell<Option<Instant>>,
}

impl<'a> Verdicts<'a> {
    pub fn new(controller: &'a BusController) -> Self {
        Self { controller, pin_deadline: None.into() }
    }

    fn channel(&self, door_control: &DoorControl) -> Option<u8> {
        self.controller
            .door_controls()
            .find(|(_, known)| known.name() == door_control.name())
            .map(|(channel, _)| channel)
    }

    /// On `e`, the PIN prompt carries 16 bits of the correct PIN, which the controller may compare with what
    /// is typed. The controller sends back all 32 bits of the typed PIN, and the gateway checks those.
    fn pin_for_prompt(&self, card: Card) -> soyal::Pin {
        let open_site = &self.controller.live().site;
        let pin = open_site
            .loaded()
            .holder_at(Holder::Card(low_32_bits(card)), open_site.local_time())
            .and_then(|person| person.pin);
        soyal::Pin::new(pin.map_or(0, Pin::in_clear) & 0xFFFF)
    }

    /// The door at which a card was shown. On `e` the reply does not name the door. Its Wiegand bit is only a
    /// hint, which chooses between two doors.
    fn door_control_for(&self, swipe: &Swipe) -> Option<&DoorControl> {
        let controller = self.controller;
        match controller.dialect() {
            Dialect::E => controller
                .door_control(swipe.is_from_wiegand.into())
                .or(controller.door_controls().next().map(|door| door.1)),
            _ => controller.door_control(swipe.channel.into()),
        }
    }

    /// The floors for somebody who is let through, or `None` if the door is no lift. A PIN alone may have been typed at
    /// any door of the controller, so it gets the floors that it has at all of its lifts.
    fn floors(&self, door_control: &DoorControl, credential: Credential<'_>) -> Option<Floors> {
        let live = self.controller.live();
        let (site, (at, is_clock_wrong)) = (live.site.loaded(), live.site.trusted_time());
        let doors = self.controller.door_controls().map(|(_, other)| &other.config.door);
        let doors = doors.filter(|door| door.name == door_control.name() || credential.card().is_none());
        let floors = |door| {
            let attempt = Attempt { is_clock_wrong, ..Attempt::new(door, credential, at) };
            let person = live.decide(door, attempt.direction, credential).person;
            person.map_or(Floors::NONE, |person| site.floors_at(&person, &attempt))
        };
        doors.filter(|door| site.lift(door).is_some()).map(floors).reduce(Floors::and)
    }

    async fn answer(
        &self,
        client: &mut Client,
        door_control: Option<&DoorControl>,
        outcome: Outcome,
        credential: Credential<'_>,
    ) {
        let (controller, card) = (self.controller, credential.card());
        let after_pin = !matches!(credential, Credential::Card(_));
        // Only a controller of dialect `e` is sent the user's slot, which it displays.
        let slot = || {
            let holder = Holder::Card(low_32_bits(card?));
            controller
                .mirror
                .borrow()
                .table
                .slots
                .iter()
                .find(|(_, user_slot)| user_slot.holder() == holder)
                .map(|(&slot, _)| slot)
        };
        let is_e = controller.dialect() == Dialect::E;
        let (address, card) = (is_e.then(slot).flatten().unwrap_or(0), card.unwrap_or_default());
        client.use_dialect(controller.dialect(), controller.config.key.clone());
        let node = controller.config.node;
        if let Some(channel) = door_control
            .and_then(|door_control| self.channel(door_control))
            .filter(|_| outcome == Outcome::Granted)
        {
            controller.relays.note_unlock(channel);
        }
        let result = match outcome {
            Outcome::Granted if is_e => client.accept(node, Accept::User { card, address, after_pin }).await,
            Outcome::Granted => {
                let floors = door_control.and_then(|door_control| self.floors(door_control, credential));
                let card_code = low_32_bits(card) as u16;
                let with_floors =
                    |floors: Floors| Accept::Show { screen: Screen::Lift(floors.0), card_code, number: 0 };
                client.accept(node, floors.map_or(Accept::Plain, with_floors)).await
            }
            Outcome::NeedsPin => client.ask_pin(node, address, Some((card, self.pin_for_prompt(card)))).await,
            Outcome::Denied(_) => client.refuse(node, Some(card)).await,
        };
        door_control
            .iter()
            .filter(|_| outcome == Outcome::Granted)
            .for_each(|door_control| door_control.report_pulse(controller.live(), &result));
    }

    /// Decides on a typed PIN. The reply does not say at which door it was typed. A PIN that follows a card
    /// belongs to the card's door. A PIN alone has to be valid at all doors of the controller.
    fn decide_typed_pin(&self, pin: Option<Pin>) -> Option<(&DoorControl, Option<Outcome>, Option<Card>)> {
        let (live, all) = (self.controller.live(), || {
            self.controller.door_controls().map(|(_, door_control)| door_control)
        });
        let refuses = |door_control: &&DoorControl| {
            live.decide(&door_control.config.door, door_control.config.door.direction, Credential::Pin(pin))
                .outcome
                != Outcome::Granted
        };
        let door_control = all()
            .find(|door_control| door_control.card_awaiting_pin().is_some())
            .or_else(|| all().find(refuses))
            .or(all().next())?;
        let (card, direction) = (door_control.card_awaiting_pin(), door_control.config.door.direction);
        let is_certain =
            refuses(&door_control) || all().all(|other| other.config.door.direction == direction);
        Some((
            door_control,
            door_control.decide_pin(
                live,
                pin,
                direction.filter(|_| is_certain),
                self.controller.poll_times.deadline(),
            ),
            card,
        ))
    }

    fn is_granted_at_other_doors(&self, credential: Credential<'_>, granted: &DoorControl) -> bool {
        let mut others = self
            .controller
            .door_controls()
            .map(|(_, other)| &other.config.door)
            .filter(|door| door.name != granted.name());
        others.all(|door| {
            self.controller.live().decide(door, door.direction, credential).outcome == Outcome::Granted
        })
    }

    /// Unlocks only this door. The usual accept command (04H) would open the door at which the person stands,
    /// and that may not be the door for which access was granted.
    async fn open_only(&self, client: &mut Client, door_control: &DoorControl) {
        self.unlock(client, door_control).await;
        self.end_wait(client).await;
    }

    async fn unlock(&self, client: &mut Client, door_control: &DoorControl) {
        let (controller, Some(channel)) = (self.controller, self.channel(door_control)) else { return };
        controller.relays.note_unlock(channel);
        door_control.report_pulse(
            controller.live(),
            &controller
                .exchange(client, async |client: &mut Client, node| client.unlock(node, channel).await)
                .await,
        );
    }

    /// Returns the outcome, after a short wait for the disk if needed. If the disk is slow, the controller is
    /// told to stop waiting, and the door is unlocked later or not at all.
    async fn wait_for_disk(
        &self,
        client: &mut Client,
        door_control: &DoorControl,
        outcome: Option<Outcome>,
    ) -> Option<Outcome> {
        if outcome.is_some() {
            return outcome;
        }
        door_control.wait_for_disk(DISK_WAIT).await;
        let outcome = door_control.take_outcome(self.controller.live());
        if outcome.is_none() {
            self.end_wait(client).await;
        }
        outcome
    }

    /// Unlocks the doors for the people whose uses have now been written to disk.
    pub async fn open_for_waiting(&self, client: &mut Client) {
        for (_, door_control) in self.controller.door_controls() {
            while let Some(outcome) = door_control.take_outcome(self.controller.live()) {
                if outcome == Outcome::Granted {
                    Box::pin(self.unlock(client, door_control)).await;
                }
            }
        }
    }

    /// Ends the controller's wait for a verdict. The usual command (84H) writes users on `e`, so there a
    /// refusal is the only way.
    async fn end_wait(&self, client: &mut Client) {
        let (controller, node) = (self.controller, self.controller.config.node);
        client.use_dialect(controller.dialect(), controller.config.key.clone());
        let _ = match controller.dialect() {
            Dialect::E => client.refuse(node, None).await,
            _ => client.release(node).await,
        };
    }

    async fn handle_card(&self, client: &mut Client, swipe: Swipe, is_late: bool) {
        let (controller, live, card) = (self.controller, self.controller.live(), swipe.card);
        let Some(door_control) = self.door_control_for(&swipe) else {
            let why = message!(card_at_unlisted_channel, card, channel = swipe.channel);
            let trouble = Trouble { controller: Some(controller.name().into()), ..Trouble::default() };
            live.journal(live.entry(Event::Trouble(trouble)).with_detail(why));
            let refusal = Outcome::Denied(badgewire_access::Reason::NoAccess);
            return self.answer(client, None, refusal, Credential::Card(card)).await;
        };
        let direction = door_control.config.direction(swipe.is_from_wiegand);
        if is_late {
            return door_control.refuse_late(live, Credential::Card(card));
        } else if door_control.held_card.is_repeat(card, direction) {
            return self.end_wait(client).await;
        }
        controller.door_controls().for_each(|(_, other)| other.cancel_pin_wait());
        let is_door_certain = controller.dialect() != Dialect::E
            || self.is_granted_at_other_doors(Credential::Card(card), door_control);
        door_control.duty.set(door_control.config.duty(swipe.duty, swipe.is_from_wiegand));
        let outcome = door_control.decide_card(live, card, direction, controller.poll_times.deadline());
        match self.wait_for_disk(client, door_control, outcome).await {
            Some(Outcome::Granted) if !is_door_certain => self.open_only(client, door_control).await,
            Some(outcome) => self.answer(client, Some(door_control), outcome, Credential::Card(card)).await,
            None => {}
        }
    }

    pub async fn handle_reply(&self, client: &mut Client, reply: Reply) {
        let (controller, live) = (self.controller, self.controller.live());
        let is_late = Instant::now() >= controller.poll_times.deadline();
        match reply {
            Reply::Idle(..) => controller
                .door_controls()
                .for_each(|(_, door_control)| door_control.held_card.note_empty_poll()),
            Reply::Card(swipe) => {
                self.pin_deadline.take();
                self.handle_card(client, swipe, is_late).await;
            }
            Reply::Keys { .. } | Reply::PinGiven { .. } if is_late => {
                controller
                    .door_controls()
                    .take(1)
                    .for_each(|(_, door_control)| door_control.refuse_late(live, Credential::Pin(None)));
            }
            // In mode 4 people type a user address before their PIN. The PIN alone identifies the person, so
            // the address is ignored and only triggers the PIN prompt.
            Reply::Keys { mode_8: false, .. }
                if self.pin_deadline.take().is_none_or(|until| until < Instant::now())
                    && controller
                        .door_controls()
                        .all(|(_, door_control)| door_control.card_awaiting_pin().is_none()) =>
            {
                self.pin_deadline.set(Some(Instant::now() + PIN_TIMEOUT));
                self.answer(client, None, Outcome::NeedsPin, Credential::Pin(None)).await;
            }
            Reply::Keys { value: pin, .. } | Reply::PinGiven { pin, .. } => {
                self.pin_deadline.take();
                if let Some((door_control, outcome, card)) = self.decide_typed_pin(Pin::new(pin.number()))
                    && let Some(outcome) = self.wait_for_disk(client, door_control, outcome).await
                {
                    let pin = Pin::new(pin.number());
                    let credential =
                        card.map_or(Credential::Pin(pin), |card| Credential::CardAndPin(card, pin));
                    match card.filter(|_| {
                        outcome == Outcome::Granted
                            && !self.is_granted_at_other_doors(credential, door_control)
                    }) {
                        Some(_) => self.open_only(client, door_control).await,
                        None => self.answer(client, Some(door_control), outcome, credential).await,
                    }
                }
            }
            _ => {}
        }
    }
}
