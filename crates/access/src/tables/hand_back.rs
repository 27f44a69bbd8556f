//! Works out the table that a controller gets when Badgewire stops managing it: its first backup, without the access
//! that has been revoked since.

use super::desired::minutes;
use super::hours::HoursCache;
use super::records::with_dates;
use super::{Compiled, Controller, Feature, Holder, LAST_DAY, Table, UserSlot, other_doors};
use crate::rules::CredentialKind;
use crate::{Dates, Person, Site};
use badgewire_proto::soyal::{Mode, Pin};
use jiff::civil::{Date, DateTime};

impl Site {
    /// The slot from the first backup, without the access that the person no longer has. The zones stay as they were,
    /// so a door is removed entirely if the person has lost any of its ordinary hours.
    fn narrowed(
        &self,
        user_slot: &UserSlot,
        person: &Person,
        controller: &Controller,
        backup: &Table,
        now: DateTime,
    ) -> Option<UserSlot> {
        // Nobody will rewrite the tables at the right minute, so a day that is valid only in part is lost.
        let (today, mut whole_days) = (now.date(), person.whole_days());
        whole_days.from.take_if(|_| person.has_started(now));
        if person.valid_until.is_some_and(|until| until.time().is_some()) && whole_days.is_over(today) {
            return None;
        }
        let (mut user, mut dates, mut hours) = (user_slot.user, user_slot.dates, HoursCache::new(backup));
        let pin = person.pin.filter(|pin| pin.in_clear() <= backup.dialect.max_pin());
        let mut still_allows = |kind, channel, door: &crate::Door| {
            let grants = self.effective_grants(&person.groups, &door.name);
            let has_grant = grants.iter().any(|grant| grant.takes.allows(kind));
            let [[before_midnight, after_midnight], _] = minutes(grants, kind, false);
            hours
                .at(user_slot, channel)
                .map_or(has_grant, |hours| hours.ordinary.is_within(&before_midnight.or(&after_midnight)))
        };
        let kind = match (user.mode, user_slot.holder()) {
            (Mode::Invalid, _) => return Some(*user_slot),
            (_, Holder::Pin(_)) => CredentialKind::Pin,
            (Mode::CardAndPin, _) => {
                user.pin =
                    Pin::new(pin.filter(|_| user_slot.pin().is_some()).map_or(0, crate::Pin::in_clear));
                CredentialKind::CardAndPin
            }
            _ => CredentialKind::Card,
        };
        let mut has_any = false;
        for (channel, door) in
            controller.channels().filter(|(channel, _)| user_slot.zone_at(*channel, backup.dialect).is_some())
        {
            let valid = person.dates_at(&door.name).and(whole_days);
            if !still_allows(kind, channel, door)
                || !backup.has_dates && (valid.is_over(today) || !valid.has_started(today))
            {
                user.doors &= !(1 << channel);
                continue;
            }
            has_any = true;
            if user.mode == Mode::CardOrPin
                && user_slot.pin().is_some()
                && (user_slot.pin() != pin || !still_allows(CredentialKind::Pin, channel, door))
            {
                user.mode = Mode::Card;
            }
            let can_hold = |day: &Date| backup.has_dates && *day < LAST_DAY;
            let until = valid.until.filter(can_hold).map(|until| until.max(jiff::civil::date(2000, 1, 1)));
            dates = dates.and(Dates { from: valid.as_of(today).from.filter(can_hold), until });
        }
        let had_any =
            controller.channels().any(|(channel, _)| user_slot.zone_at(channel, backup.dialect).is_some());
        if had_any && !has_any {
            return other_doors::without_listed_doors(user_slot, person, controller, backup, now);
        }
        let narrowed = match dates == user_slot.dates {
            true => UserSlot { user, ..*user_slot },
            false => {
                UserSlot { has_stand_in: user_slot.has_stand_in, ..with_dates(user, dates, backup.dialect) }
            }
        };
        let can_hold = user.doors == user_slot.user.doors || !backup.lacks(Feature::DoorGroups);
        can_hold.then(|| narrowed.without_blank_card())
    }

    /// `backup` is the first backup, and `found` is what the controller holds now. `was_held` tells whether a card has
    /// ever been enrolled at this site.
    pub fn hand_back(
        &self,
        controller: &Controller,
        backup: &Table,
        found: &Table,
        was_held: impl Fn(u32) -> bool,
        now: DateTime,
    ) -> Compiled {
        let mut table = backup.clone();
        let is_imported = self.rules.imported.contains(&controller.name);
        table.slots.clear();
        for (&slot, user_slot) in backup.slots.iter() {
            let kept = match (user_slot.holder(), self.holder_at(user_slot.holder(), now)) {
                (Holder::Card(card), _) if self.rules.block(card.into(), 32).is_some() => None,
                (_, Some(person)) if person.blocked => None,
                (_, Some(person)) => self.narrowed(user_slot, person, controller, backup, now),
                (Holder::Card(card), None) if was_held(card) => None,
                (Holder::Pin(0), None) => Some(*user_slot),
                (_, None) => Some(*user_slot).filter(|_| !is_imported),
            };
            // A zone that we have overwritten cannot be restored if it was never read or cannot be written. A user who
            // depends on such a zone is left out.
            let is_intact = |user_slot: &UserSlot| match backup.can_read_zones() {
                false => !found.zones.contains_key(&user_slot.user.zone),
                true if found.lacks(Feature::WritingZones) => backup
                    .zones_of(user_slot)
                    .iter()
                    .all(|index| backup.zones.get(index) == found.zones.get(index)),
                true => true,
            };
            table.slots.extend(kept.filter(is_intact).map(|user_slot| (slot, user_slot)));
        }
        if !backup.can_read_zones() || found.lacks(Feature::WritingZones) {
            table.zones = found.zones.clone();
        }
        if !backup.can_read_holidays() || found.lacks(Feature::WritingHolidays) {
            table.holidays.clone_from(&found.holidays);
        }
        table.settings.clone_from(&found.settings);
        Compiled { table, ..Compiled::default() }
    }
}
