//! Explains in a sentence what a door would decide.

use super::Doors;
use crate::model::Moment;
use badgewire_access::tables::{NoteKind, Table};
use badgewire_access::{Attempt, Credential, Door, Floors, Outcome, Person, Reason, Site, Takes, Verdict};
use badgewire_messages::{Message, Result, message, text};
use serde::Serialize;

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct Why {
    pub granted: bool,
    /// True if access is granted only once the correct PIN is entered.
    pub needs_pin: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<Reason>,
    pub door: String,
    /// The name of the floor that was asked about.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub floor: Option<String>,
    /// The floors that the person gets. It is present only if the door is a lift that lets them through.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub floors: Option<Floors>,
    pub time: Moment,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub card: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ticket: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub person: Option<String>,
    /// The rule that leads to this outcome.
    pub rule: Message,
    /// The message code of `rule`.
    pub code: String,
    /// The whole explanation as text. It also mentions any temporary state that makes the door behave differently.
    pub sentence: Message,
}

impl Doors<'_> {
    /// Corrects `verdict` for a door whose controller decides, and returns remarks for the explanation.
    ///
    /// A controller's tables may allow less than the rules do, or may not be written yet. If `is_now`, the verdict
    /// follows the tables as they were last read.
    fn apply_controller_tables(
        &self,
        site: &Site,
        attempt: &Attempt<'_>,
        is_now: bool,
        verdict: &mut Verdict,
    ) -> Result<Vec<Message>> {
        let (all, time) = (self.site.config().controllers(), site.zone.to_datetime(attempt.at));
        let mut doors = all.iter().flat_map(|config| {
            config.controller.channels().map(|(channel, door)| (&config.controller, channel, door))
        });
        let Some((controller, channel, _)) =
            doors.find(|(.., door)| *door == attempt.door && !door.host_decides)
        else {
            return Ok(Vec::new());
        };
        if is_now && self.door_state(&attempt.door.name, self.services.is_gateway_running()?)?.gateway_decides
        {
            return Ok(Vec::new());
        }
        let (mirror, is_read) = self.services.controllers().mirror_or_blank(controller)?;
        let mut remarks = mirror.table.overrides(controller);
        let outcome_of = |table: &Table| table.outcome(attempt.credential, channel, time);
        // A keypad lock-out is not part of the controller's tables.
        if verdict.outcome == Outcome::Denied(Reason::LockedOut) {
            return Ok(remarks);
        } else if verdict.is_after_hours
            && verdict.outcome == Outcome::Granted
            && attempt.credential.card().is_some()
            && (!is_now || self.services.is_gateway_running()?)
        {
            remarks.push(message!(remark_gateway_unlocks));
            return Ok(remarks);
        }
        if let (Outcome::Granted | Outcome::NeedsPin, Some(person)) = (verdict.outcome, &verdict.person) {
            let compiled = site.compile(controller, &mirror.table, site.validity_time(attempt.at));
            let is_theirs = |note: &&badgewire_access::tables::Note| {
                note.kind == NoteKind::Less
                    && (note.people.is_empty() || note.people.contains(&person.number))
            };
            let causes: Vec<_> =
                compiled.notes.iter().filter(is_theirs).map(|note| Message::from(note.why)).collect();
            let causes = if verdict.is_after_hours {
                message!(exit_needs_gateway)
            } else if causes.is_empty() {
                message!(table_cannot_hold)
            } else {
                message!(table_causes, causes)
            };
            let is_timed = person.timed_changes().any(|change| change > self.site.local_time());
            remarks.extend(is_timed.then(|| message!(table_timed_minutes)));
            let outcome = outcome_of(&compiled.table);
            if outcome != Outcome::Granted && outcome != verdict.outcome {
                (verdict.outcome, verdict.rule) =
                    (outcome, message!(rule_overruled, rule = verdict.rule, why = causes));
            }
        }
        let (stored, is_granted) =
            (outcome_of(&mirror.table), |outcome| !matches!(outcome, Outcome::Denied(_)));
        let since = |at| site.people.same_tables_since(site.validity_time(at));
        if since(attempt.at) == since(self.site.now())
            && is_read
            && is_granted(stored) != is_granted(verdict.outcome)
        {
            let credential = if attempt.credential.card().is_some() { "card" } else { "pin" };
            let words = match is_granted(stored) {
                true => message!(controller_still_opens, credential),
                false => message!(controller_still_refuses, credential),
            };
            if is_now {
                (verdict.outcome, verdict.rule) =
                    (stored, message!(rule_overruled, rule = verdict.rule, why = words));
            } else {
                remarks.push(words);
            }
        }
        Ok(remarks)
    }

    /// `credential` is a card, or at a lane a ticket. `at` is now by default.
    pub fn why(&self, credential: &str, door: &str, at: Option<&str>) -> Result<Why> {
        self.why_at_floor(credential, door, None, at)
    }

    /// Like [`Doors::why`]. With the name or the number of a `floor`, it answers for that floor of a lift.
    pub fn why_at_floor(
        &self,
        credential: &str,
        door: &str,
        floor: Option<&str>,
        at: Option<&str>,
    ) -> Result<Why> {
        let site = self.site.current()?;
        let door = site.door(door)?;
        let card = (!door.is_lane()).then(|| text::card(credential)).transpose()?;
        self.explain(&site, card.map_or(Credential::Ticket(credential), Credential::Card), door, floor, at)
    }

    /// Like [`Doors::why`], for the person's credential that has the best outcome. It returns `None` if they have
    /// nothing that the door can read.
    pub fn why_person(&self, person: &Person, door: &str, at: Option<&str>) -> Result<Option<Why>> {
        self.why_person_at_floor(person, door, None, at)
    }

    pub fn why_person_at_floor(
        &self,
        person: &Person,
        door: &str,
        floor: Option<&str>,
        at: Option<&str>,
    ) -> Result<Option<Why>> {
        let site = self.site.current()?;
        let door = site.door(door)?;
        // Ignore blocked cards, such as lost ones, unless the person has no other card.
        let (blocked, usable): (Vec<_>, Vec<_>) =
            person.cards.iter().partition(|&&card| site.rules.block_on(card).is_some());
        let cards = if usable.is_empty() { blocked } else { usable }.into_iter().map(Credential::Card);
        let pin = person.pin.map(|pin| Credential::Pin(Some(pin)));
        let all: Vec<_> = match (door.is_lane(), site.rules.door(&door.name).takes) {
            (true, _) => person.ticket.as_deref().map(Credential::Ticket).into_iter().collect(),
            (_, Takes::Pin) => pin.into_iter().collect(),
            _ => cards.chain(pin).collect(),
        };
        let mut first = None;
        let time = at.map_or(Ok(self.site.trusted_time().0), |at| self.site.time(at, false))?;
        for credential in all {
            let holder =
                credential.card().map(|card| site.people.holder_read_as(card, 32, site.validity_time(time)));
            let why = match holder {
                // The card is another holder's at that time, and what it opens for them is not the answer.
                Some(Ok(Some(holder))) if holder.number != person.number => {
                    let mut alone = Site { people: Default::default(), ..site.clone() };
                    alone.people_mut().put(person.clone());
                    self.explain(&alone, credential, &Door { host_decides: true, ..door.clone() }, floor, at)?
                }
                _ => self.explain(&site, credential, door, floor, at)?,
            };
            if why.granted {
                return Ok(Some(why));
            }
            first.get_or_insert(why);
        }
        Ok(first)
    }

    fn explain(
        &self,
        site: &Site,
        credential: Credential<'_>,
        door: &Door,
        floor: Option<&str>,
        at: Option<&str>,
    ) -> Result<Why> {
        let floor = floor.map(|typed| site.floor(door, typed)).transpose()?;
        let (now, is_clock_wrong) = self.site.trusted_time();
        let (card, ticket) = match credential {
            Credential::Card(card) | Credential::CardAndPin(card, _) => (Some(card), None),
            Credential::Ticket(ticket) => (None, Some(ticket.to_owned())),
            Credential::Pin(_) => (None, None),
        };
        let mut attempt = Attempt::new(door, credential, at.map_or(Ok(now), |at| self.site.time(at, false))?);
        attempt.is_clock_wrong = is_clock_wrong && at.is_none() && door.host_decides;
        let state = self.door_state(&door.name, true)?;
        attempt.is_locked_out = self.site.is_locked_out(&state, attempt.at);
        let holder = site.decide(&attempt, |_| Default::default()).person;
        let usage =
            holder.map(|person| self.services.people().usage(&person)).transpose()?.unwrap_or_default();
        let verdict = site.decide(&attempt, |_| usage.clone());
        let mut verdict = self.services.areas().decide(site, &attempt, verdict, &usage)?;
        let mut remarks = self.apply_controller_tables(site, &attempt, at.is_none(), &mut verdict)?;
        let floors = self.apply_floors(site, &attempt, (floor, at.is_none()), &mut verdict)?;
        let names = site.floor_names(&door.name);
        remarks.extend(floors.map(|floors| match floors.is_empty() {
            true => message!(remark_no_floors),
            false => message!(remark_floors, floors = names.show(floors)),
        }));
        remarks.extend(site.released.then(|| message!(remark_released)));
        remarks.extend(state.found_unlocked.then(|| message!(remark_found_unlocked)));
        remarks.extend(
            (state.online == Some(false) && door.host_decides && !door.capabilities().keeps_tables)
                .then(|| message!(remark_offline)),
        );
        let is_handed_back = site.rules.handed_back && door.capabilities().keeps_tables;
        remarks.extend(
            (site.is_held_open(door, attempt.at) && !attempt.is_clock_wrong && !is_handed_back)
                .then(|| message!(remark_held_open)),
        );
        let time = Moment::new(attempt.at, &site.zone);
        let person =
            verdict.person.as_ref().map(|person| person.name.clone()).filter(|name| !name.is_empty());
        let who = match (&person, card, &ticket) {
            (Some(name), ..) => Message::verbatim(name),
            (_, Some(card), _) => message!(why_card, card),
            (.., Some(ticket)) => message!(why_ticket, ticket = text::shorten(ticket)),
            _ => message!(why_pin),
        };
        let (local, rule) = (site.zone.to_datetime(attempt.at), &verdict.rule);
        let when = message!(
            why_time,
            weekday = message!(weekday_short, day = local.weekday().to_monday_one_offset()),
            date = local.strftime("%Y-%m-%d"),
            time = local.strftime("%H:%M")
        );
        let floor = floor.map(|floor| names.name(floor));
        let place = match &floor {
            Some(floor) => message!(door_and_floor, door = door.name, floor),
            None => Message::verbatim(&door.name),
        };
        let (sentence, reason) = match verdict.outcome {
            Outcome::Granted => (message!(why_granted, who, door = place, when, rule), None),
            Outcome::NeedsPin => (message!(why_needs_pin, who, door = place, when, rule), None),
            Outcome::Denied(reason) => (message!(why_denied, who, door = place, when, rule), Some(reason)),
        };
        Ok(Why {
            sentence: remarks
                .iter()
                .fold(sentence, |sentence, remark| message!(why_remark, sentence, remark)),
            code: rule.code().into(),
            granted: reason.is_none(),
            needs_pin: verdict.outcome == Outcome::NeedsPin,
            reason,
            door: door.name.clone(),
            floor,
            floors,
            time,
            card: card.map(|card| card.to_string()),
            ticket,
            person,
            rule: verdict.rule,
        })
    }
}
