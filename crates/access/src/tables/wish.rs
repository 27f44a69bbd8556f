//! What each person should get from a controller: as much as it can express, and never more.

use super::hours::Hours;
use super::{Controller, Holder, LAST_DAY, Table};
use crate::minutes::{DAY, Minutes};
use crate::people::low;
use crate::rules::Way;
use crate::schedule::weekday;
use crate::{Dates, Direction, Door, Number, Person, Pin, Site};
use badgewire_proto::Card;
use badgewire_proto::soyal::{Dialect, Holiday, Mode};
use jiff::Span;
use jiff::civil::Date;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

crate::words! {
    NoteKind {
        /// They get less than their rules give.
        Less = "gets_less",
        /// It is right only as long as the gateway rewrites the tables each day.
        DependsOnGateway = "depends_on_gateway",
        /// It was written, but cannot be read back.
        Unverified = "unverified",
    }
}

/// Where a controller's tables fall short.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Note {
    pub kind: NoteKind,
    pub why: &'static str,
    /// Empty if it is about the controller as a whole.
    pub people: Vec<Number>,
}

pub(super) type Cause = (NoteKind, &'static str);

const HOLIDAY_HOURS: Cause =
    (NoteKind::Less, "a controller cannot give hours on holidays that it does not give on other days");
const ONE_ZONE: Cause =
    (NoteKind::Less, "the two doors have different schedules, and the controller holds one for a card");
const ONE_MODE: Cause = (
    NoteKind::Less,
    "the PIN is needed at some doors or times only, and the controller holds one mode for a card",
);
const ONE_SET_OF_DATES: Cause =
    (NoteKind::Less, "the two doors have different dates, and the controller holds one set for a card");
const LONG_PIN: Cause = (NoteKind::Less, "the PIN is longer than this controller's keypad takes");
const COUNTED: Cause = (NoteKind::Less, "a controller cannot count uses or hours");
const PASSBACK: Cause =
    (NoteKind::Less, "a controller does not know who is inside the site, which anti-passback needs");
const SHARED_CARD: Cause = (NoteKind::Less, "the card has the same low 32 bits as somebody else's");
const ONE_MINUTE: Cause = (NoteKind::Less, "a controller cannot hold the window 00:00-00:01");
const DOOR_HOLIDAYS: Cause =
    (NoteKind::Less, "the two doors have different holidays, and the controller holds one list");
const HOLIDAY_NIGHT: Cause = (
    NoteKind::DependsOnGateway,
    "the hours after midnight of a night that starts on a holiday are taken out a week ahead",
);
const TIMED_DATES: Cause = (
    NoteKind::DependsOnGateway,
    "the controller cannot hold the dates, so the card is written and removed on time",
);
const FAR_HOLIDAYS: Cause = (
    NoteKind::DependsOnGateway,
    "the controller holds 120 holidays without a year, so they are written as they come near",
);

#[derive(Default)]
pub(super) struct Notes(BTreeMap<Cause, BTreeSet<Number>>);

impl Notes {
    pub fn add(&mut self, cause: Cause, person: Option<Number>) {
        self.0.entry(cause).or_default().extend(person);
    }

    pub fn into_list(self) -> Vec<Note> {
        self.0
            .into_iter()
            .map(|((kind, why), people)| Note { kind, why, people: people.into_iter().collect() })
            .collect()
    }
}

/// The hours at each channel; empty where there is no access.
pub(super) type DoorHours = [Rc<Hours>; 2];

/// One record for the user table, without its slot and zones.
pub(super) struct Wish<'a> {
    pub person: &'a Person,
    /// Whole, and zero for none.
    pub card: Card,
    pub pin: Option<Pin>,
    pub mode: Mode,
    pub hours: DoorHours,
    pub dates: Dates,
}

impl Wish<'_> {
    pub fn holder(&self) -> Holder {
        match low(self.card) {
            0 => Holder::Pin(self.pin.map_or(0, Pin::in_clear)),
            card => Holder::Card(card),
        }
    }
}

fn days_from(first: Date, count: i32) -> impl Iterator<Item = Date> {
    (0..count).filter_map(move |days| first.checked_add(Span::new().days(days)).ok())
}

/// A holiday too many gives nobody more, so a dated one may stay in the table for later years.
pub(super) fn holidays(site: &Site, controller: &Controller, today: Date, notes: &mut Notes) -> Vec<Holiday> {
    let mut days = Vec::new();
    for date in days_from(today, 365) {
        let doors =
            controller.channels().filter(|(_, door)| site.rules.holiday(&door.name, date).is_some()).count();
        days.extend(Holiday::new(date.month() as u8, date.day() as u8).ok().filter(|_| doors > 0));
        if (1..controller.channels().count()).contains(&doors) {
            notes.add(DOOR_HOLIDAYS, None);
        }
    }
    for holiday in site
        .rules
        .holidays
        .iter()
        .filter(|holiday| controller.channels().any(|(_, door)| holiday.counts_at(&door.name)))
    {
        match holiday.date {
            // 29 February is not in every year.
            crate::HolidayDate::Yearly(day) if !days.contains(&day) => days.push(day),
            crate::HolidayDate::Once(date) if date.duration_since(today).as_hours() >= 365 * 24 => {
                notes.add(FAR_HOLIDAYS, None)
            }
            _ => {}
        }
    }
    if days.len() > Holiday::COUNT.into() {
        days.truncate(Holiday::COUNT.into());
        notes.add(FAR_HOLIDAYS, None);
    }
    days.sort();
    days
}

/// The minutes before and after midnight that `groups` give, for ordinary days and for holidays.
pub(super) fn minutes(
    site: &Site,
    groups: &[String],
    door: &Door,
    way: Way,
    is_locked_down: bool,
) -> [[Minutes; 2]; 2] {
    let mut openings = site.openings(groups, &door.name);
    openings.retain(|opening| opening.takes.allows(way) && (opening.during_lockdown || !is_locked_down));
    [false, true].map(|is_holiday| {
        let windows = openings
            .iter()
            .flat_map(|opening| &opening.schedule.windows)
            .map(|window| window.minutes(is_holiday));
        windows.fold(Default::default(), |[heads, tails]: [Minutes; 2], [head, tail]| {
            [heads.or(&head), tails.or(&tail)]
        })
    })
}

/// What people with the same groups, doors and credentials get.
#[derive(Default)]
struct Offer {
    card: Option<(Mode, DoorHours)>,
    pin_alone: Option<DoorHours>,
    causes: BTreeSet<Cause>,
}

#[derive(PartialEq, Eq, Hash)]
struct Case<'a> {
    groups: &'a [String],
    /// The channels that are not ruled out by dates or counting.
    channels: [bool; 2],
    has_card: bool,
    has_pin: bool,
    is_pin_too_long: bool,
}

struct Compiler<'a> {
    site: &'a Site,
    controller: &'a Controller,
    today: Date,
}

impl Compiler<'_> {
    /// A controller takes the hours after midnight for part of the next day, whatever the eve was.
    /// So they are left out for the days of the coming week that follow a holiday.
    fn hours(&self, groups: &[String], door: &Door, way: Way, causes: &mut BTreeSet<Cause>) -> Hours {
        let site = self.site;
        let [[heads, tails], [holiday_heads, holiday_tails]] =
            minutes(site, groups, door, way, site.is_locked_down(door.direction));
        let follows_holiday =
            |date: &Date| date.yesterday().is_ok_and(|eve| site.rules.holiday(&door.name, eve).is_some());
        let after_holidays: Minutes = days_from(self.today, 7)
            .filter(follows_holiday)
            .map(|date| Minutes::of_day(weekday(date), 0..DAY))
            .collect();
        let safe_tails = tails.without(&after_holidays).or(&tails.and(&holiday_tails));
        let ordinary = heads.or(&safe_tails);
        let hours = Hours { holiday: holiday_heads.or(&safe_tails).and(&ordinary), ordinary };
        if site.rules.holidays.iter().any(|holiday| holiday.counts_at(&door.name)) {
            causes.extend(
                (!holiday_heads.is_within(&heads) || !holiday_tails.is_within(&tails))
                    .then_some(HOLIDAY_HOURS),
            );
            causes.extend((!tails.is_within(&holiday_tails)).then_some(HOLIDAY_NIGHT));
        }
        hours
    }

    /// The most that one record can give of `hours`.
    fn fit(&self, hours: &[Hours; 2], causes: &mut BTreeSet<Cause>) -> [Hours; 2] {
        let [first, second] = hours.clone();
        let most = if self.controller.dialect == Dialect::E
            || first == second
            || first.is_empty()
            || second.is_empty()
        {
            [first, second]
        } else {
            causes.insert(ONE_ZONE);
            let shared = first.and(&second);
            // Both doors for part of the time serve better than one door for longer.
            match shared.is_empty() {
                true => [[Hours::default(), second], [first, Hours::default()]]
                    .into_iter()
                    .max_by_key(score)
                    .unwrap_or_default(),
                false => [shared.clone(), shared],
            }
        };
        let held = most.each_ref().map(Hours::held_by_zones);
        causes.extend((held != most).then_some(ONE_MINUTE));
        held
    }

    fn offer(&self, case: &Case<'_>) -> Offer {
        let mut offer = Offer::default();
        let [card, both, pin] = [
            (Way::Card, case.has_card),
            (Way::CardAndPin, case.has_card && case.has_pin),
            (Way::Pin, case.has_pin),
        ]
        .map(|(way, is_possible)| {
            std::array::from_fn(|channel| match &self.controller.doors[channel] {
                Some(door) if is_possible && case.channels[channel] => {
                    self.hours(case.groups, door, way, &mut offer.causes)
                }
                _ => Hours::default(),
            })
        });
        let (causes, has_any) = (&mut offer.causes, |hours: &[Hours; 2]| score(hours) > 0);
        let pin_adds = case.has_pin && both != card;
        if case.is_pin_too_long {
            causes.extend((pin_adds || has_any(&pin)).then_some(LONG_PIN));
        } else {
            causes.extend((pin_adds && has_any(&card)).then_some(ONE_MODE));
            offer.pin_alone = Some(self.fit(&pin, causes)).filter(has_any).map(|hours| hours.map(Rc::new));
        }
        let (mode, hours) =
            if pin_adds && !case.is_pin_too_long { (Mode::CardAndPin, both) } else { (Mode::Card, card) };
        offer.card = Some(self.fit(&hours, causes)).filter(has_any).map(|hours| (mode, hours.map(Rc::new)));
        if let Some((mode @ Mode::Card, hours)) = &mut offer.card
            && offer.pin_alone.take_if(|alone| alone == hours).is_some()
        {
            *mode = Mode::CardOrPin;
        }
        offer
    }

    /// Whether the person can be given this door at all today.
    fn may_have(&self, person: &Person, door: &Door, table: &Table, notes: &mut Notes) -> bool {
        let dates = person.dates_at(&door.name).as_of(self.today);
        if dates.is_over(self.today) || self.site.openings(&person.groups, &door.name).is_empty() {
            return false;
        }
        let cause = if person.is_counted() && door.direction != Some(Direction::Out) {
            COUNTED
        } else if self.site.rules.door(&door.name).anti_passback && door.direction == Some(Direction::In) {
            PASSBACK
        } else if dates != Dates::default() && !table.has_dates
            || dates.from.is_some_and(|from| from > LAST_DAY)
        {
            TIMED_DATES
        } else {
            return true;
        };
        notes.add(cause, Some(person.number));
        cause == TIMED_DATES && dates.has_started(self.today)
    }
}

fn score(hours: &[Hours; 2]) -> u32 {
    hours.iter().map(|hours| hours.ordinary.count()).sum()
}

pub(super) fn wishes<'a>(
    site: &'a Site,
    controller: &Controller,
    table: &Table,
    today: Date,
    notes: &mut Notes,
) -> Vec<Wish<'a>> {
    let compiler = Compiler { site, controller, today };
    let (mut offers, mut wishes) = (HashMap::new(), Vec::new());
    for person in site
        .people
        .iter()
        .filter(|person| !person.blocked && (person.pin.is_some() || !person.cards.is_empty()))
    {
        let channels = controller
            .doors
            .each_ref()
            .map(|door| door.as_ref().is_some_and(|door| compiler.may_have(person, door, table, notes)));
        if channels == [false; 2] {
            continue;
        }
        let mut cards: Vec<Card> =
            person.cards.iter().copied().filter(|&card| site.rules.block(card, 32).is_none()).collect();
        cards.sort_by_key(|&card| low(card));
        cards.dedup_by_key(|card| low(*card));
        let count = cards.len();
        cards.retain(|&card| site.people.seen_as(card, 32).count() == 1);
        if cards.len() < count {
            notes.add(SHARED_CARD, Some(person.number));
        }
        let is_pin_too_long = person.pin.is_some_and(|pin| pin.in_clear() > table.dialect.max_pin());
        let case = Case {
            groups: &person.groups,
            channels,
            has_card: !cards.is_empty(),
            has_pin: person.pin.is_some(),
            is_pin_too_long,
        };
        let offer: &Offer = offers.entry(case).or_insert_with_key(|case| compiler.offer(case));
        offer.causes.iter().for_each(|&cause| notes.add(cause, Some(person.number)));
        let by_card =
            offer.card.iter().flat_map(|(mode, hours)| cards.iter().map(move |&card| (card, *mode, hours)));
        for (card, mode, hours) in
            by_card.chain(offer.pin_alone.iter().map(|hours| (Card::default(), Mode::CardOrPin, hours)))
        {
            let doors = controller.channels().filter(|(channel, _)| !hours[*channel].is_empty());
            let all: Vec<Dates> = doors.map(|(_, door)| person.dates_at(&door.name).as_of(today)).collect();
            if all.first() != all.last() && table.has_dates {
                notes.add(ONE_SET_OF_DATES, Some(person.number));
            }
            let mut dates = all.into_iter().filter(|_| table.has_dates).fold(Dates::default(), Dates::and);
            dates.until.take_if(|until| *until >= LAST_DAY);
            let pin = person.pin.filter(|_| mode != Mode::Card);
            wishes.push(Wish { person, card, pin, mode, hours: hours.clone(), dates });
        }
    }
    wishes
}
