//! Who gains or loses which door between two tables.

use super::hours::{Hours, HoursCache};
use super::{Holder, Table, UserSlot, real_card};
use crate::minutes::Minutes;
use crate::people::low_32_bits;
use crate::schedule::weekday;
use crate::{Credential, Dates, Floors, HolidayDate, Outcome, Pin, Reason};
use badgewire_proto::Card;
use badgewire_proto::soyal::{Holiday, Mode};
use jiff::civil::{Date, DateTime};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

badgewire_messages::words! {
    /// Whether a card holder gains or loses access.
    #[schema(as = Shift)]
    EffectKind {
        Loses = "loses",
        /// The user may lose access. This is not certain, because their current time zone cannot be read.
        MayLose = "may_lose",
        Gains = "gains",
    }
}

/// A gain or a loss of some or all of one holder's access at one channel.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Effect {
    pub kind: EffectKind,
    pub holder: Holder,
    pub slot: u16,
    pub channel: usize,
    /// The holder gains or loses the whole door, and not only some hours, dates or credentials.
    pub is_whole: bool,
    /// If it has any, the holder gains or loses these lift floors, and `channel` means nothing.
    pub floors: Floors,
}

/// What a user must present: a card, a PIN, or both.
type RequiredCredential = (Option<u32>, Option<Pin>);

struct Right {
    slot: u16,
    holder: Holder,
    hours: Option<Rc<Hours>>,
    dates: Dates,
}

fn keys(user_slot: &UserSlot) -> Vec<RequiredCredential> {
    let (card, pin) = (real_card(user_slot.user.card), user_slot.pin());
    let keys = match user_slot.user.mode {
        Mode::Card => vec![(card, None)],
        Mode::CardOrPin => vec![(card, None), (None, pin)],
        Mode::CardAndPin if card.is_some() && pin.is_some() => vec![(card, pin)],
        _ => vec![],
    };
    keys.into_iter().filter(|key| *key != (None, None)).collect()
}

struct Rights<'a> {
    all: HashMap<(RequiredCredential, usize), Vec<Right>>,
    holidays: BTreeSet<&'a Holiday>,
}

impl<'a> Rights<'a> {
    fn of(table: &'a Table, today: Date) -> Self {
        let (mut all, mut hours, mut cards) =
            (HashMap::<_, Vec<_>>::new(), HoursCache::new(table), BTreeSet::new());
        for (&slot, user_slot) in
            table.slots.iter().filter(|(_, user_slot)| user_slot.user.mode != Mode::Invalid)
        {
            // A controller uses only the first slot that has a given card.
            let is_first = cards.insert(low_32_bits(user_slot.user.card));
            for key in keys(user_slot)
                .into_iter()
                .filter(|key| (is_first || key.0.is_none()) && !user_slot.dates.is_over(today))
            {
                for channel in (0..table.dialect.doors().into())
                    .filter(|&channel| user_slot.zone_at(channel, table.dialect).is_some())
                {
                    let right = Right {
                        slot,
                        holder: user_slot.holder(),
                        hours: hours.at(user_slot, channel),
                        dates: user_slot.dates_as_of(today),
                    };

                    if right.hours.as_ref().is_none_or(|hours| !hours.is_empty()) {
                        all.entry((key, channel)).or_default().push(right);
                    }
                }
            }
        }
        Self { all, holidays: table.holidays.iter().flatten().collect() }
    }

    /// One effect of the given kind for each right that `self` has and `other` lacks.
    fn missing_from(&self, other: &Self, kind: EffectKind) -> Vec<Effect> {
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
                let kind = if ours.hours.is_none() && kind == EffectKind::Loses {
                    EffectKind::MayLose
                } else {
                    kind
                };
                let is_whole = !present.contains(&(ours.holder, channel));
                effects.insert(
                    (ours.slot, channel),
                    Effect {
                        kind,
                        holder: ours.holder,
                        slot: ours.slot,
                        channel,
                        is_whole,
                        floors: Floors::NONE,
                    },
                );
            }
        }
        effects.into_values().collect()
    }
}

impl Table {
    /// Whether a controller with this table opens for `card` at this time, assuming that any PIN is typed correctly.
    pub fn admits(&self, card: Card, channel: usize, time: DateTime) -> bool {
        let is_theirs = |user_slot: &&UserSlot| {
            user_slot.user.mode != Mode::Invalid && user_slot.holder() == Holder::Card(low_32_bits(card))
        };
        let user_slot = self.slots.values().find(is_theirs);
        user_slot.is_some_and(|user_slot| {
            keys(user_slot).iter().any(|key| key.0.is_some()) && self.is_open(user_slot, channel, time)
        })
    }

    /// A controller uses only the first slot in which this PIN opens without a card.
    fn admits_pin(&self, pin: Pin, channel: usize, time: DateTime) -> bool {
        let user_slot = self.slots.values().find(|user_slot| keys(user_slot).contains(&(None, Some(pin))));
        user_slot.is_some_and(|user_slot| self.is_open(user_slot, channel, time))
    }

    fn is_open(&self, user_slot: &UserSlot, channel: usize, time: DateTime) -> bool {
        let (today, minute) = (time.date(), time.hour() as u16 * 60 + time.minute() as u16);
        let is_holiday = self.holidays.iter().flatten().any(|&day| HolidayDate::Yearly(day).is_on(today));
        let is_in_hours = |hours: Rc<Hours>| {
            let allowed = if is_holiday { &hours.holiday } else { &hours.ordinary };
            Minutes::of_day(weekday(today), minute..minute + 1).is_within(allowed)
        };
        user_slot.dates.has_started(today)
            && !user_slot.dates.is_over(today)
            && HoursCache::new(self).at(user_slot, channel).is_none_or(is_in_hours)
    }

    /// What a controller with this table does when a card, or a PIN alone, is presented.
    pub fn outcome(&self, credential: Credential<'_>, channel: usize, time: DateTime) -> Outcome {
        match (credential, credential.card().filter(|&card| self.admits(card, channel, time))) {
            (_, Some(card)) if self.asks_pin(card) => Outcome::NeedsPin,
            (_, Some(_)) => Outcome::Granted,
            (Credential::Pin(Some(pin)), _) if self.admits_pin(pin, channel, time) => Outcome::Granted,
            _ => Outcome::Denied(Reason::NotInController),
        }
    }

    pub fn asks_pin(&self, card: Card) -> bool {
        self.slots.values().any(|user_slot| {
            user_slot.holder() == Holder::Card(low_32_bits(card)) && user_slot.user.mode == Mode::CardAndPin
        })
    }

    /// The holders who have this channel today or later. Hours are ignored, because a zone's contents may be uncertain.
    pub fn ever_admitted(&self, channel: usize, today: Date) -> impl Iterator<Item = Holder> {
        let has_door = move |user_slot: &&UserSlot| {
            !user_slot.dates.is_over(today) && user_slot.zone_at(channel, self.dialect).is_some()
        };
        self.slots.values().filter(has_door).map(UserSlot::holder)
    }
}

/// The floors that users gain or lose who are in both tables.
pub(super) fn floor_effects<'a>(
    found: &'a Table,
    wanted: &'a super::Compiled,
) -> impl Iterator<Item = Effect> {
    let effects = |(&slot, &new): (&u16, &Floors)| {
        let (holder, old) = (found.slots.get(&slot)?.holder(), found.floors_of(slot)?);
        let effect = |kind, floors| Effect { kind, holder, slot, channel: 0, is_whole: false, floors };
        (wanted.table.slots.get(&slot)?.holder() == holder).then(|| {
            [effect(EffectKind::Loses, old.without(new)), effect(EffectKind::Gains, new.without(old))]
        })
    };
    wanted.floors.iter().filter_map(effects).flatten().filter(|effect| !effect.floors.is_empty())
}

/// The changes in access from today on. The losses come first.
pub(super) fn effects(found: &Table, wanted: &Table, today: Date) -> Vec<Effect> {
    if found == wanted {
        return Vec::new();
    }
    let (found, wanted) = (Rights::of(found, today), Rights::of(wanted, today));
    [found.missing_from(&wanted, EffectKind::Loses), wanted.missing_from(&found, EffectKind::Gains)].concat()
}
