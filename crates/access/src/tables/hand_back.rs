//! A controller's first backup, less what has been revoked since.

use super::desired::minutes;
use super::hours::HoursOf;
use super::place::with_dates;
use super::{Compiled, Controller, Feature, Holder, LAST_DAY, Table, UserSlot, other_doors};
use crate::rules::Way;
use crate::{Dates, Person, Site};
use badgewire_proto::soyal::{Mode, Pin};
use jiff::civil::Date;

impl Site {
    /// A door goes if the person has lost any of its ordinary hours, since the zones stay as they were.
    fn narrowed(
        &self,
        seat: &UserSlot,
        person: &Person,
        controller: &Controller,
        first: &Table,
        today: Date,
    ) -> Option<UserSlot> {
        let (mut user, mut dates, mut hours) = (seat.user, seat.dates, HoursOf::new(first));
        let pin = person.pin.filter(|pin| pin.in_clear() <= first.dialect.max_pin());
        let mut keeps = |way, channel, door: &crate::Door| {
            let [[heads, tails], _] = minutes(self, &person.groups, door, way, false);
            let has_grant =
                self.openings(&person.groups, &door.name).iter().any(|opening| opening.takes.allows(way));
            hours.at(seat, channel).map_or(has_grant, |hours| hours.ordinary.is_within(&heads.or(&tails)))
        };
        let way = match (user.mode, seat.holder()) {
            (Mode::Invalid, _) => return Some(*seat),
            (_, Holder::Pin(_)) => Way::Pin,
            (Mode::CardAndPin, _) => {
                user.pin = Pin::new(pin.filter(|_| seat.pin().is_some()).map_or(0, crate::Pin::in_clear));
                Way::CardAndPin
            }
            _ => Way::Card,
        };
        let mut has_any = false;
        for (channel, door) in
            controller.channels().filter(|(channel, _)| seat.zone_at(*channel, first.dialect).is_some())
        {
            let now = person.dates_at(&door.name);
            if !keeps(way, channel, door)
                || !first.has_dates && (now.is_over(today) || !now.has_started(today))
            {
                user.doors &= !(1 << channel);
                continue;
            }
            has_any = true;
            if user.mode == Mode::CardOrPin
                && seat.pin().is_some()
                && (seat.pin() != pin || !keeps(Way::Pin, channel, door))
            {
                user.mode = Mode::Card;
            }
            let can_hold = |day: &Date| first.has_dates && *day < LAST_DAY;
            let until = now.until.filter(can_hold).map(|until| until.max(jiff::civil::date(2000, 1, 1)));
            dates = dates.and(Dates { from: now.as_of(today).from.filter(can_hold), until });
        }
        let had_any =
            controller.channels().any(|(channel, _)| seat.zone_at(channel, first.dialect).is_some());
        if had_any && !has_any {
            return other_doors::remainder(seat, person, controller, first, today);
        }
        let narrowed = match dates == seat.dates {
            true => UserSlot { user, ..*seat },
            false => UserSlot { has_stand_in: seat.has_stand_in, ..with_dates(user, dates, first.dialect) },
        };
        let can_hold = user.doors == seat.user.doors || !first.lacks(Feature::DoorGroups);
        can_hold.then(|| narrowed.without_blank_card())
    }

    /// `was_held` tells whether a card has been enrolled here at some time.
    pub fn hand_back(
        &self,
        controller: &Controller,
        first: &Table,
        found: &Table,
        was_held: impl Fn(u32) -> bool,
        today: Date,
    ) -> Compiled {
        let mut table = first.clone();
        let is_imported = self.rules.imported.contains(&controller.name);
        table.seats.clear();
        for (&slot, seat) in &first.seats {
            let kept = match (seat.holder(), self.holder_of(seat.holder())) {
                (Holder::Card(card), _) if self.rules.block(card.into(), 32).is_some() => None,
                (_, Some(person)) if person.blocked => None,
                (_, Some(person)) => self.narrowed(seat, person, controller, first, today),
                (Holder::Card(card), None) if was_held(card) => None,
                (Holder::Pin(0), None) => Some(*seat),
                (_, None) => Some(*seat).filter(|_| !is_imported),
            };
            // A zone that we have overwritten cannot be put back if it was never read, or cannot be written.
            let is_intact = |seat: &UserSlot| match first.can_read_zones() {
                false => !found.zones.contains_key(&seat.user.zone),
                true if found.lacks(Feature::WritingZones) => {
                    first.zones_of(seat).iter().all(|index| first.zones.get(index) == found.zones.get(index))
                }
                true => true,
            };
            table.seats.extend(kept.filter(is_intact).map(|seat| (slot, seat)));
        }
        if !first.can_read_zones() || found.lacks(Feature::WritingZones) {
            table.zones = found.zones.clone();
        }
        if !first.can_read_holidays() || found.lacks(Feature::WritingHolidays) {
            table.holidays.clone_from(&found.holidays);
        }
        table.settings.clone_from(&found.settings);
        Compiled { table, ..Compiled::default() }
    }
}
