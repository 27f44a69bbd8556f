//! Adds the floors of a lift to the explanation of a decision.

use super::Doors;
use badgewire_access::tables::{Holder, NoteKind, Table};
use badgewire_access::{Attempt, Credential, Floors, Outcome, Person, Reason, Site, Verdict, low_32_bits};
use badgewire_messages::{Message, Result, message};

/// The slot that a controller uses for this person's credential.
fn slot_of(table: &Table, person: &Person, credential: Credential<'_>) -> Option<u16> {
    let mut slots = table.slots.iter();
    let found = match credential.card() {
        Some(card) => slots.find(|(_, held)| held.holder() == Holder::Card(low_32_bits(card))),
        None => slots.find(|(_, held)| {
            held.user.mode == badgewire_proto::soyal::Mode::CardOrPin
                && person.pin.is_some_and(|pin| pin.in_clear() == held.user.pin.number())
        }),
    };
    found.map(|(&slot, _)| slot)
}

impl Doors<'_> {
    /// The floors that the door's controller gives by itself, and why they may differ from those of the rules. It is
    /// `None` while the gateway decides.
    fn floors_in_controller(
        &self,
        site: &Site,
        person: &Person,
        attempt: &Attempt<'_>,
        is_now: bool,
    ) -> Result<Option<(Floors, Message)>> {
        let (door, all) = (attempt.door, self.site.config().controllers());
        let mut controllers = all.iter().map(|config| &config.controller);
        let Some(controller) = controllers.find(|controller| controller.channels().any(|own| own.1 == door))
        else {
            return Ok(None);
        };
        if door.host_decides
            || is_now && self.door_state(&door.name, self.services.is_gateway_running()?)?.gateway_decides
        {
            return Ok(None);
        }
        let (mirror, _) = self.services.controllers().mirror_or_blank(controller)?;
        let compiled = site.compile(controller, &mirror.table, site.validity_time(attempt.at));
        let wanted =
            slot_of(&compiled.table, person, attempt.credential).and_then(|slot| compiled.floors.get(&slot));
        let held =
            slot_of(&mirror.table, person, attempt.credential).and_then(|slot| mirror.table.floors_of(slot));
        if let Some(held) = held.filter(|held| is_now && Some(held) != wanted) {
            return Ok(Some((held, message!(floors_not_written))));
        }
        let notes = compiled
            .notes
            .iter()
            .filter(|note| note.kind == NoteKind::Less && note.people.contains(&person.number));
        let causes = Vec::from_iter(notes.map(|note| Message::from(note.why)));
        let why =
            if causes.is_empty() { message!(table_cannot_hold) } else { message!(table_causes, causes) };
        Ok(wanted.map(|&wanted| (wanted, why)))
    }

    /// Returns the floors of somebody who is let through at a lift. If the question is about one `floor`, it also makes
    /// `verdict` the answer to that.
    pub(super) fn apply_floors(
        &self,
        site: &Site,
        attempt: &Attempt<'_>,
        (floor, is_now): (Option<u8>, bool),
        verdict: &mut Verdict,
    ) -> Result<Option<Floors>> {
        let is_let_through = !matches!(verdict.outcome, Outcome::Denied(_));
        let Some(person) =
            verdict.person.clone().filter(|_| is_let_through && site.lift(attempt.door).is_some())
        else {
            return Ok(None);
        };
        let with_pin = attempt.credential.card().filter(|_| verdict.outcome == Outcome::NeedsPin);
        let credential = with_pin.map_or(attempt.credential, |card| Credential::CardAndPin(card, person.pin));
        let attempt = &Attempt { credential, ..*attempt };
        let stored = self.floors_in_controller(site, &person, attempt, is_now)?;
        let floors = stored.as_ref().map_or_else(|| site.floors_at(&person, attempt), |stored| stored.0);
        let Some(floor) = floor else { return Ok(Some(floors)) };
        let (mut reason, mut rule) = match site.judge_floor(&person, attempt, floor) {
            Ok(rule) => (None, rule),
            Err((reason, rule)) => (Some(reason), rule),
        };
        if let Some((_, why)) = stored.filter(|_| floors.contains(floor) != reason.is_none()) {
            reason = (!floors.contains(floor)).then_some(Reason::NotInController);
            rule = message!(rule_overruled, rule, why);
        }
        (verdict.outcome, verdict.rule) = (reason.map_or(verdict.outcome, Outcome::Denied), rule);
        Ok(Some(floors))
    }
}
