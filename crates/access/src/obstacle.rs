//! Why somebody cannot enter at any door, whatever the hour.

use crate::rules::CredentialKind;
use crate::{Direction, Door, Group, Person, Site, Takes, Usage};
use badgewire_messages::{Message, message};
use jiff::Timestamp;

badgewire_messages::words! {
    /// The reason why a person cannot enter at any door, at any hour. More values may be added.
    Obstacle {
        Blocked = "blocked",
        Expired = "expired",
        UsedUp = "used_up",
        NotYetValid = "not_yet_valid",
        NoGroup = "no_group",
        // The variants below are in the order in which they are checked at each door.
        NoDoor = "no_door",
        OnlyExits = "only_exits",
        NoHours = "no_hours",
        OutsideDoorDates = "outside_door_dates",
        NoCard = "no_card",
        NoPin = "no_pin",
        CardBlocked = "card_blocked",
        NotInController = "not_in_controller",
    }
}

impl Obstacle {
    /// The reason as part of a sentence. The wording also suits a ticket.
    pub fn detail(self, person: &Person) -> Message {
        match self {
            Self::Blocked if person.is_bare_ticket() => message!(ticket_void),
            Self::Blocked => message!(person_blocked),
            Self::Expired => message!(cannot_enter_expired),
            Self::UsedUp => message!(cannot_enter_used_up),
            Self::NotYetValid => message!(cannot_enter_not_yet_valid),
            Self::NoGroup => message!(cannot_enter_no_group),
            Self::NoDoor => message!(cannot_enter_no_door),
            Self::OnlyExits => message!(cannot_enter_only_exits),
            Self::NoHours => message!(cannot_enter_no_hours),
            Self::OutsideDoorDates => message!(cannot_enter_outside_door_dates),
            Self::NoCard if person.cards.is_empty() && person.pin.is_none() && person.ticket.is_none() => {
                message!(cannot_enter_no_credential)
            }
            Self::NoCard => message!(cannot_enter_no_card),
            Self::NoPin => message!(cannot_enter_no_pin),
            Self::CardBlocked => message!(cannot_enter_card_blocked),
            Self::NotInController => message!(cannot_enter_not_in_controller),
        }
    }
}

impl Site {
    /// Returns `None` if the rules let the person in at some door at some hour. A lockdown is ignored.
    pub fn obstacle(&self, person: &Person, usage: &Usage, now: Timestamp) -> Option<Obstacle> {
        let (today, local) = (self.date(now), self.validity_time(now));
        let own = [
            (person.blocked, Obstacle::Blocked),
            (person.has_ended(local), Obstacle::Expired),
            (usage.runs_out(person).is_some_and(|end| end <= now), Obstacle::Expired),
            (usage.uses_left(person) == Some(0), Obstacle::UsedUp),
            (!person.has_started(local), Obstacle::NotYetValid),
            (person.groups.is_empty(), Obstacle::NoGroup),
        ];
        if let Some(obstacle) = first_that_applies(own) {
            return Some(obstacle);
        }
        let is_in_all = person.groups.iter().any(|name| name == Group::ALL);
        let everywhere = self.rule_doors().filter(|_| is_in_all).map(|door| (door, Takes::Either, true));
        let groups = person.groups.iter().filter_map(|name| self.rules.groups.get(name));
        let granted = groups.flat_map(|group| &group.doors).filter_map(|grant| {
            let has_hours = self.rules.schedule(&grant.schedule).is_some_and(|it| !it.windows.is_empty());
            Some((self.rule_doors().find(|door| door.name == grant.door)?, grant.takes, has_hours))
        });
        // Report the door at which the person passes the most checks, because it shows best what is missing.
        everywhere.chain(granted).try_fold(Obstacle::NoDoor, |furthest, (door, takes, has_hours)| {
            let dates = person.dates_at(&door.name);
            let here = first_that_applies([
                (door.direction == Some(Direction::Out), Obstacle::OnlyExits),
                (!has_hours, Obstacle::NoHours),
                (!dates.has_started(today) || dates.is_over(today), Obstacle::OutsideDoorDates),
            ]);
            let is_left_out = person.is_counted() && !door.host_decides;
            let here = here.or_else(|| self.missing_credential(person, door, takes));
            Some(furthest.max(here.or(is_left_out.then_some(Obstacle::NotInController))?))
        })
    }

    fn missing_credential(&self, person: &Person, door: &Door, takes: Takes) -> Option<Obstacle> {
        let Some(bits) = door.card_bits() else {
            return person.ticket.is_none().then_some(Obstacle::NoCard);
        };
        let takes = takes.and(self.rules.door(&door.name).takes);
        if person.pin.is_some() && takes.allows(CredentialKind::Pin) {
            return None;
        }
        // Head office does not know the PINs that are set at its sites.
        let lacks_pin = person.pin.is_none() && self.remote_doors.is_empty();
        let is_blocked = |&card| self.rules.block(card, bits).is_some();
        first_that_applies([
            (person.cards.is_empty(), Obstacle::NoCard),
            (takes != Takes::Pin && person.cards.iter().all(is_blocked), Obstacle::CardBlocked),
            (lacks_pin && !takes.allows(CredentialKind::Card), Obstacle::NoPin),
        ])
    }
}

fn first_that_applies<const N: usize>(checks: [(bool, Obstacle); N]) -> Option<Obstacle> {
    checks.into_iter().find_map(|(applies, obstacle)| applies.then_some(obstacle))
}
