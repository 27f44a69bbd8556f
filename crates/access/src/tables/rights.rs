//! Who gains or loses which door between two tables.

use super::hours::{Hours, HoursOf};
use super::{Holder, Table, UserSlot, real_card};
use crate::minutes::Minutes;
use crate::people::low;
use crate::schedule::weekday;
use crate::{Credential, Dates, HolidayDate, Outcome, Pin, Reason};
use badgewire_proto::Card;
use badgewire_proto::soyal::{Holiday, Mode};
use jiff::civil::{Date, DateTime};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

badgewire_messages::words! {
    Shift {
        Loses = "loses",
        /// The zone that they have now cannot be read.
        MayLose = "may_lose",
        Gains = "gains",
    }
}

/// Some or all of one holder's access at one channel.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Effect {
    pub shift: Shift,
    pub holder: Holder,
    pub slot: u16,
    pub channel: usize,
    /// The whole door, and not only some hours, dates or ways to open it.
    pub is_whole: bool,
}

/// What has to be shown: a card, a PIN, or both.
type Key = (Option<u32>, Option<Pin>);

struct Right {
    slot: u16,
    holder: Holder,
    hours: Option<Rc<Hours>>,
    dates: Dates,
}

fn keys(seat: &UserSlot) -> Vec<Key> {
    let (card, pin) = (real_card(seat.user.card), seat.pin());
    let keys = match seat.user.mode {
        Mode::Card => vec![(card, None)],
        Mode::CardOrPin => vec![(card, None), (None, pin)],
        Mode::CardAndPin if card.is_some() && pin.is_some() => vec![(card, pin)],
        _ => vec![],
    };
    keys.into_iter().filter(|key| *key != (None, None)).collect()
}

struct Rights<'a> {
    all: HashMap<(Key, usize), Vec<Right>>,
    holidays: BTreeSet<&'a Holiday>,
}

impl<'a> Rights<'a> {
    fn of(table: &'a Table, today: Date) -> Self {
        let (mut all, mut hours, mut cards) =
            (HashMap::<_, Vec<_>>::new(), HoursOf::new(table), BTreeSet::new());
        for (&slot, seat) in table.seats.iter().filter(|(_, seat)| seat.user.mode != Mode::Invalid) {
            // A controller looks no further than the first slot with a card.
            let is_first = cards.insert(low(seat.user.card));
            for key in keys(seat)
                .into_iter()
                .filter(|key| (is_first || key.0.is_none()) && !seat.dates.is_over(today))
            {
                for channel in (0..table.dialect.doors().into())
                    .filter(|&channel| seat.zone_at(channel, table.dialect).is_some())
                {
                    let right = Right {
                        slot,
                        holder: seat.holder(),
                        hours: hours.at(seat, channel),
                        dates: seat.dates_as_of(today),
                    };

                    if right.hours.as_ref().is_none_or(|hours| !hours.is_empty()) {
                        all.entry((key, channel)).or_default().push(right);
                    }
                }
            }
        }
        Self { all, holidays: table.holidays.iter().flatten().collect() }
    }

    /// The rights that `other` lacks, as `shift`.
    fn beyond(&self, other: &Self, shift: Shift) -> Vec<Effect> {
        let has_more_holidays = !other.holidays.is_subset(&self.holidays);
        let shares_holidays = !other.holidays.is_disjoint(&self.holidays);
        let covers = |theirs: &Right, ours: &Right| {
            let hours = theirs.hours.as_ref().zip(ours.hours.as_ref()).is_some_and(|(theirs, ours)| {
                ours.ordinary.is_within(&theirs.ordinary)
                    && (!shares_holidays || ours.holiday.is_within(&theirs.holiday))
                    && (!has_more_holidays || ours.ordinary.is_within(&theirs.holiday))
            });
            (hours
                || theirs.hours.as_deref() == Some(&Hours::always())
                || theirs.hours.is_none() && ours.hours.is_none())
                && ours.dates.and(theirs.dates) == ours.dates
        };
        let present: BTreeSet<_> = other
            .all
            .iter()
            .flat_map(|((_, channel), all)| all.iter().map(|right| (right.holder, *channel)))
            .collect();
        let mut effects = BTreeMap::new();
        for (&(key, channel), ours) in
            self.all.iter().flat_map(|(key, all)| all.iter().map(move |right| (key, right)))
        {
            let card_alone = key.0.map(|card| (Some(card), None));
            let mut theirs = [Some(key), card_alone]
                .into_iter()
                .flatten()
                .filter_map(|key| other.all.get(&(key, channel)))
                .flatten();
            if !theirs.any(|theirs| covers(theirs, ours)) {
                let shift =
                    if ours.hours.is_none() && shift == Shift::Loses { Shift::MayLose } else { shift };
                let is_whole = !present.contains(&(ours.holder, channel));
                effects.insert(
                    (ours.slot, channel),
                    Effect { shift, holder: ours.holder, slot: ours.slot, channel, is_whole },
                );
            }
        }
        effects.into_values().collect()
    }
}

impl Table {
    /// Whether a controller with this table opens for `card` at this time, given any PIN that it asks for.
    pub fn admits(&self, card: Card, channel: usize, time: DateTime) -> bool {
        let is_theirs =
            |seat: &&UserSlot| seat.user.mode != Mode::Invalid && seat.holder() == Holder::Card(low(card));
        let seat = self.seats.values().find(is_theirs);
        seat.is_some_and(|seat| {
            keys(seat).iter().any(|key| key.0.is_some()) && self.is_open(seat, channel, time)
        })
    }

    /// A controller looks no further than the first slot whose PIN opens alone.
    fn admits_pin(&self, pin: Pin, channel: usize, time: DateTime) -> bool {
        let seat = self.seats.values().find(|seat| keys(seat).contains(&(None, Some(pin))));
        seat.is_some_and(|seat| self.is_open(seat, channel, time))
    }

    fn is_open(&self, seat: &UserSlot, channel: usize, time: DateTime) -> bool {
        let (today, minute) = (time.date(), time.hour() as u16 * 60 + time.minute() as u16);
        let is_holiday = self.holidays.iter().flatten().any(|&day| HolidayDate::Yearly(day).is_on(today));
        let is_in_hours = |hours: Rc<Hours>| {
            let allowed = if is_holiday { &hours.holiday } else { &hours.ordinary };
            Minutes::of_day(weekday(today), minute..minute + 1).is_within(allowed)
        };
        seat.dates.has_started(today)
            && !seat.dates.is_over(today)
            && HoursOf::new(self).at(seat, channel).is_none_or(is_in_hours)
    }

    /// What a controller with this table does when it is shown a card, or a PIN alone.
    pub fn outcome(&self, credential: Credential<'_>, channel: usize, time: DateTime) -> Outcome {
        match (credential, credential.card().filter(|&card| self.admits(card, channel, time))) {
            (_, Some(card)) if self.asks_pin(card) => Outcome::NeedsPin,
            (_, Some(_)) => Outcome::Granted,
            (Credential::Pin(Some(pin)), _) if self.admits_pin(pin, channel, time) => Outcome::Granted,
            _ => Outcome::Denied(Reason::NotInController),
        }
    }

    pub fn asks_pin(&self, card: Card) -> bool {
        self.seats
            .values()
            .any(|seat| seat.holder() == Holder::Card(low(card)) && seat.user.mode == Mode::CardAndPin)
    }

    /// Who has this channel from today on. Hours do not count, since a zone may be in doubt.
    pub fn ever_admitted(&self, channel: usize, today: Date) -> impl Iterator<Item = Holder> {
        let has_door = move |seat: &&UserSlot| {
            !seat.dates.is_over(today) && seat.zone_at(channel, self.dialect).is_some()
        };
        self.seats.values().filter(has_door).map(UserSlot::holder)
    }
}

/// Losses first, from today on.
pub(super) fn effects(found: &Table, wanted: &Table, today: Date) -> Vec<Effect> {
    if found == wanted {
        return Vec::new();
    }
    let (found, wanted) = (Rights::of(found, today), Rights::of(wanted, today));
    [found.beyond(&wanted, Shift::Loses), wanted.beyond(&found, Shift::Gains)].concat()
}
