//! The cards and keys that people present. The controller decides on them itself, or passes them to the host.

use super::Controller;
use crate::Variant;
use crate::device::Effects;
use badgewire_proto::soyal::{self, Accept, Dialect, Mode, Pin, Record, Reply, Screen, Swipe, User};
use badgewire_proto::{Card, Invalid};
use std::time::Duration;

const PIN_TIME: Duration = Duration::from_secs(10);
/// How long a presented card counts as lying on the reader.
const CARD_IN_FIELD_TIME: Duration = Duration::from_secs(2);

#[derive(Debug, Default)]
pub(super) struct Credentials {
    pub card_interval: Duration,
    host_mode_until: Option<Duration>,
    last_card: Option<(Card, Duration)>,
    pending_verdict: Option<PendingVerdict>,
    pin_prompt: Option<PinPrompt>,
}

/// Somebody who waits for the host's verdict.
#[derive(Debug)]
struct PendingVerdict {
    /// The reply that the next poll gets. It is `None` once the host has been told.
    unreported: Option<Reply>,
    card: Card,
    channel: usize,
    until: Duration,
}

/// Somebody who has given a card or an address, and now has to type a PIN.
#[derive(Debug)]
struct PinPrompt {
    address: u16,
    card: Card,
    until: Duration,
}

impl Credentials {
    pub fn deadline(&self) -> Option<Duration> {
        self.pending_verdict
            .as_ref()
            .map(|waiting| waiting.until)
            .into_iter()
            .chain(self.host_mode_until)
            .min()
    }

    pub fn tick(&mut self, out: &mut Effects) {
        if self.pending_verdict.take_if(|waiting| waiting.until <= out.now).is_some() {
            out.report("buzzer", "7 beeps: the host gave no verdict");
        }
        if self.host_mode_until.take_if(|until| *until <= out.now).is_some() {
            out.report("mode", "stand-alone");
        }
    }

    /// Handles a poll, which starts or extends host mode. Returns the card or keys that the host has not been
    /// told of yet.
    pub fn poll(&mut self, out: &mut Effects) -> Option<Reply> {
        if self.host_mode_until.replace(out.now + soyal::HOST_MODE_TIME).is_none() {
            out.report("mode", "networking");
        }
        self.take_unreported(out.now)
    }

    pub fn take_unreported(&mut self, now: Duration) -> Option<Reply> {
        let waiting = self.pending_verdict.as_mut()?;
        waiting.unreported.take().inspect(|_| waiting.until = now + soyal::VERDICT_TIME)
    }

    pub fn release(&mut self) -> (Card, usize) {
        self.pending_verdict.take().map_or_else(Default::default, |waiting| (waiting.card, waiting.channel))
    }

    pub fn ask_pin(&mut self, address: u16, card: Card, out: &mut Effects) {
        self.pin_prompt = Some(PinPrompt { address, card, until: out.now + PIN_TIME });
        out.report("buzzer", "4 beeps: PIN wanted");
    }

    pub fn card_in_field(&self, now: Duration) -> Option<Card> {
        self.last_card.filter(|&(_, at)| now < at + CARD_IN_FIELD_TIME).map(|(card, _)| card)
    }

    fn queue_for_host(&mut self, unreported: Reply, card: Card, channel: usize, now: Duration) {
        self.pending_verdict = Some(PendingVerdict {
            unreported: Some(unreported),
            card,
            channel,
            until: now + soyal::VERDICT_TIME,
        });
    }
}

impl Controller {
    pub(super) fn present(&mut self, card: Card, channel: usize, out: &mut Effects) {
        let credentials = &mut self.credentials;
        if credentials
            .last_card
            .is_some_and(|(last, at)| last == card && out.now < at + credentials.card_interval)
        {
            return;
        }
        (credentials.last_card, credentials.pin_prompt) = (Some((card, out.now)), None);
        out.report("card", format!("{card} read"));
        if credentials.host_mode_until.is_some() {
            let mut swipe = Swipe::default();
            (swipe.card, swipe.top) = (card.low_bits(32), (card.value() >> 32) as u8);
            swipe.is_from_wiegand = channel == 1 || self.variants.has(Variant::CardBit7);
            swipe.duty = self.duty(out.now);
            return self.credentials.queue_for_host(Reply::Card(swipe), card, channel, out.now);
        }
        let is_theirs = |user: &User| {
            user.mode != Mode::Invalid && [card.low_bits(32), card.low_bits(64)].contains(&user.card)
        };
        let is_on = |name| self.store.door_setting(self.door_of(channel), name) == 1;
        match self.store.find_user(is_theirs).filter(|_| self.store.setting("mode") != 6) {
            _ if is_on("free-cards") => {
                self.grant(self.record(Record::GRANTED, channel, out.now).with_card(card), channel, out)
            }
            None => self.refuse(self.record(Record::UNKNOWN_CARD, channel, out.now).with_card(card), out),
            Some((address, user)) if user.mode == Mode::CardAndPin && !is_on("skip-pin") => {
                self.credentials.ask_pin(address, card, out)
            }
            Some((address, user)) => self.decide(address, &user, Record::GRANTED, channel, out),
        }
    }

    pub(super) fn type_keys(&mut self, keys: &str, channel: usize, out: &mut Effects) -> Result<(), Invalid> {
        let limit = if self.dialect == Dialect::E { self.dialect.max_pin() } else { 0xFFFF };
        let invalid = || Invalid::new(format!("this keypad takes a number up to {limit}"));
        let value = keys.parse::<u32>().map_err(|error| invalid().with_source(error))?;
        if value > limit || !keys.bytes().all(|b| b.is_ascii_digit()) {
            return Err(invalid());
        }
        let pin = Pin::new(value);
        if self.doors.keypad_locked {
            out.report("keypad", "locked: keys ignored");
            return Ok(());
        }
        out.report("keypad", format!("{} keys typed", keys.len()));
        let prompt = self.credentials.pin_prompt.take().filter(|prompt| out.now < prompt.until);
        let mode = self.store.setting("mode");
        if self.credentials.host_mode_until.is_some() {
            let unreported = match &prompt {
                Some(prompt) if self.dialect == Dialect::E => Reply::PinGiven { user: prompt.address, pin },
                _ => Reply::Keys { value: pin, mode_8: mode == 8 },
            };
            self.credentials.queue_for_host(
                unreported,
                prompt.map(|prompt| prompt.card).unwrap_or_default(),
                channel,
                out.now,
            );
        } else {
            self.decide_on_keys(pin, prompt, mode, channel, out);
        }
        Ok(())
    }

    fn decide_on_keys(
        &mut self,
        pin: Pin,
        prompt: Option<PinPrompt>,
        mode: u32,
        channel: usize,
        out: &mut Effects,
    ) {
        let had_card = prompt.as_ref().is_some_and(|prompt| prompt.card.value() != 0);
        let is_duress = pin.number() != 0 && pin.number() == self.store.duress_code && mode != 6;
        let fits = |user: &User| {
            is_duress || pin.number() != 0 && user.pin == pin && (had_card || user.mode == Mode::CardOrPin)
        };
        let found = match (prompt, mode) {
            (Some(PinPrompt { address, .. }), _) if address < self.store.capacity => {
                Some((address, self.store.user(address))).filter(|(_, user)| fits(user))
            }
            (None, 4) => {
                return self.credentials.ask_pin(
                    pin.number().try_into().unwrap_or(u16::MAX),
                    Card::default(),
                    out,
                );
            }
            (None, 6) if pin.number() != 0 && pin.number() == self.store.setting("mode6-password") => {
                return self.grant(self.record(Record::GRANTED_BY_PIN, channel, out.now), channel, out);
            }
            (None, 8) if is_duress => {
                return self.grant(self.record(Record::DURESS, channel, out.now), channel, out);
            }
            (None, 8) => self.store.find_user(fits),
            _ => None,
        };
        let (right, wrong) = match (had_card, self.dialect) {
            (false, _) => (Record::GRANTED_BY_PIN, Record::WRONG_PIN),
            (true, Dialect::E) => (Record::GRANTED_BY_BOTH, Record::WRONG_PIN_AFTER_CARD),
            (true, _) => (Record::GRANTED, Record::WRONG_PIN),
        };
        if let Some((address, user)) = found.as_ref().filter(|_| is_duress) {
            self.log
                .push(self.record(Record::DURESS, channel, out.now).with_user(*address).with_card(user.card));
        }
        match found {
            Some((address, user)) => self.decide(address, &user, right, channel, out),
            None => self.refuse(self.record(wrong, channel, out.now).with_pin(pin), out),
        }
    }

    fn decide(&mut self, address: u16, user: &User, granted: u8, channel: usize, out: &mut Effects) {
        let refusal = self.refusal(address, user, channel, out.now);
        let record =
            self.record(refusal.unwrap_or(granted), channel, out.now).with_user(address).with_card(user.card);
        if refusal.is_some() {
            return self.refuse(record, out);
        }
        if self.tracks_passback(user, channel) {
            self.store.set_inside(address, self.store.door_setting(channel, "entry") == 1);
        }
        if self.dialect != Dialect::E {
            report_lift(self.store.lift_stops(address), out);
        }
        self.grant(record, channel, out);
    }

    fn grant(&mut self, record: Record, channel: usize, out: &mut Effects) {
        out.report("buzzer", "1 beep: granted");
        self.let_in(channel, out);
        self.log.push(record);
    }

    fn refuse(&mut self, record: Record, out: &mut Effects) {
        out.report("buzzer", format!("2 beeps: {}", record.meaning().unwrap_or("refused")));
        self.log.push(record);
    }

    /// Carries out the host's decision to let somebody in. Nothing is logged, because no source says that a
    /// controller logs it.
    pub(super) fn accept(&mut self, accept: Accept, out: &mut Effects) {
        let (_, channel) = self.credentials.release();
        out.report("buzzer", "1 beep: granted by the host");
        if let Accept::Show { screen, number, .. } = accept {
            match screen {
                Screen::ForceOn => return out.report("display", "Force On"),
                Screen::ForceOff => return out.report("display", "Force Off"),
                Screen::Lift(stops) => report_lift(stops, out),
                Screen::Number => out.report("display", format!("{number:05} OK")),
                _ => out.report("display", "OK"),
            }
        }
        self.pulse(channel, out);
    }
}

fn report_lift(stops: u32, out: &mut Effects) {
    let floors: Vec<String> =
        (0..32).filter(|floor| stops >> floor & 1 == 1).map(|floor| floor.to_string()).collect();
    if !floors.is_empty() {
        out.report("lift", format!("floors {}", floors.join(",")));
    }
}
