//! Works out the users that a controller should hold. Each person gets as much of their access as the controller can
//! express, and never more.

use super::holidays::days_from;
use super::hours::Hours;
use super::notes::{Cause, NoteKind, Notes};
use super::zones::ZoneNeed;
use super::{Controller, FIRST_SUB_READER, Feature, Holder, LAST_DAY, Table, real_card};
use crate::minutes::{DAY, Minutes};
use crate::people::low_32_bits;
use crate::rules::CredentialKind;
use crate::schedule::weekday;
use crate::site::EffectiveGrant;
use crate::{Dates, Direction, Door, Floors, Group, Person, Pin, Site};
use badgewire_messages::code;
use badgewire_proto::Card;
use badgewire_proto::soyal::{Dialect, Mode};
use jiff::civil::{Date, DateTime};
use std::borrow::Borrow;
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

const HOLIDAY_HOURS: Cause = (NoteKind::Less, code!(table_holiday_hours));
const ONE_ZONE: Cause = (NoteKind::Less, code!(table_one_zone));
const ONE_ZONE_FOR_MANY: Cause = (NoteKind::Less, code!(table_one_zone_with_sub_readers));
const ONE_MODE: Cause = (NoteKind::Less, code!(table_one_mode));
const ONE_SET_OF_DATES: Cause = (NoteKind::Less, code!(table_one_set_of_dates));
const LONG_PIN: Cause = (NoteKind::Less, code!(table_pin_too_long));
const COUNTED: Cause = (NoteKind::Less, code!(table_cannot_count));
const PASSBACK: Cause = (NoteKind::Less, code!(table_no_anti_passback));
const SHARED_CARD: Cause = (NoteKind::Less, code!(table_card_shared));
const BLANK_CARD: Cause = (NoteKind::Less, code!(table_card_blank));
const BOTH_DOORS: Cause = (NoteKind::Less, code!(table_both_doors));
const ONE_MINUTE: Cause = (NoteKind::Less, code!(table_first_minute));
const FLOOR_HOURS: Cause = (NoteKind::Less, code!(table_floor_hours));
const ONE_SET_OF_FLOORS: Cause = (NoteKind::Less, code!(table_one_set_of_floors));
const NO_FLOORS: Cause = (NoteKind::Less, code!(table_no_floors));
const FLOORS_AT_GATEWAY: Cause = (NoteKind::DependsOnGateway, code!(table_floors_need_gateway));
const HOLIDAY_NIGHT: Cause = (NoteKind::DependsOnGateway, code!(table_holiday_night));
const TIMED_HOLIDAYS: Cause = (NoteKind::DependsOnGateway, code!(table_timed_holidays));
const TIMED_DATES: Cause = (NoteKind::DependsOnGateway, code!(table_timed_dates));
const TIMED_MINUTES: Cause = (NoteKind::DependsOnGateway, code!(table_timed_minutes));
const TIMED_HOLDERS: Cause = (NoteKind::DependsOnGateway, code!(table_timed_holders));

/// The hours at each channel. They are empty at a channel where the user has no access.
pub(super) type DoorHours = Rc<[Rc<Hours>]>;

fn to_door_hours(hours: Vec<Hours>) -> DoorHours {
    hours.into_iter().map(Rc::new).collect()
}

/// One record for the user table, without its slot and zones.
pub(super) struct DesiredUser<'a> {
    pub person: &'a Person,
    /// The full card number, or zero if the user has no card.
    pub card: Card,
    pub pin: Option<Pin>,
    pub mode: Mode,
    pub hours: DoorHours,
    /// One bit for each channel at which a lockdown closes the user's zone. `hours` has their usual hours there, even
    /// during a lockdown.
    pub closing_channels: u16,
    pub dates: Dates,
    pub floors: Floors,
}

impl DesiredUser<'_> {
    /// The zones that the user needs, each with its channel.
    pub fn needs(&self) -> impl Iterator<Item = (usize, ZoneNeed)> {
        let channels = self.hours.iter().enumerate().filter(|(_, hours)| !hours.is_empty());
        channels.map(|(channel, hours)| {
            (channel, ZoneNeed { hours: hours.clone(), closes: self.closes_at(channel) })
        })
    }

    pub fn closes_at(&self, channel: usize) -> bool {
        self.closing_channels >> channel & 1 == 1
    }

    pub fn holder(&self) -> Holder {
        match low_32_bits(self.card) {
            0 => Holder::Pin(self.pin.map_or(0, Pin::in_clear)),
            card => Holder::Card(card),
        }
    }
}

/// The minutes of the week in which `grants` open their door. The outer array is `[ordinary days, holidays]`, and each
/// inner one is `[before midnight, after midnight]`.
pub(super) fn minutes(
    mut grants: Vec<EffectiveGrant<'_>>,
    kind: CredentialKind,
    is_locked_down: bool,
) -> [[Minutes; 2]; 2] {
    grants.retain(|grant| grant.takes.allows(kind) && (grant.during_lockdown || !is_locked_down));
    [false, true].map(|is_holiday| {
        let windows =
            grants.iter().flat_map(|grant| &grant.schedule.windows).map(|window| window.minutes(is_holiday));
        windows.fold(
            Default::default(),
            |[before_midnight, after_midnight]: [Minutes; 2], [before, after]| {
                [before_midnight.or(&before), after_midnight.or(&after)]
            },
        )
    })
}

/// The access that one user record gives.
struct RecordAccess {
    mode: Mode,
    hours: DoorHours,
    closing_channels: u16,
    /// The lifts that the record opens.
    lifts: Vec<LiftAccess>,
}

/// What a person's groups give at one lift.
struct LiftAccess {
    channel: usize,
    /// The floors that they give whenever the record opens the door, and those that they give at some time.
    always: Floors,
    ever: Floors,
}

impl RecordAccess {
    fn new(mode: Mode, hours: Vec<Hours>) -> Option<Self> {
        (total_minutes(&hours) > 0).then(|| Self {
            mode,
            hours: to_door_hours(hours),
            closing_channels: 0,
            lifts: Vec::new(),
        })
    }
}

/// The access that a controller can give to everybody who has the same `AccessKey`.
#[derive(Default)]
struct UserAccess {
    card: Option<RecordAccess>,
    pin_alone: Option<RecordAccess>,
    causes: BTreeSet<Cause>,
}

#[derive(PartialEq, Eq, Hash)]
struct AccessKey<'a> {
    groups: &'a [String],
    /// One bit for each channel that the person can be given today. See `Compiler::may_have`.
    channels: u16,
    has_card: bool,
    has_pin: bool,
    is_pin_too_long: bool,
}

struct Compiler<'a> {
    site: &'a Site,
    controller: &'a Controller,
    table: &'a Table,
    now: DateTime,
    today: Date,
}

impl Compiler<'_> {
    /// The hours in which `grants` open `door`, as far as a controller can express them.
    ///
    /// A controller treats the hours after midnight as part of the next day, even if the day before was a holiday. So
    /// in the coming week, those hours are left out on each day that follows a holiday.
    fn hours(
        &self,
        grants: Vec<EffectiveGrant<'_>>,
        door: &Door,
        kind: CredentialKind,
        lockdown: bool,
        causes: &mut BTreeSet<Cause>,
    ) -> Hours {
        let site = self.site;
        let [[before_midnight, after_midnight], [holiday_before_midnight, holiday_after_midnight]] =
            minutes(grants, kind, lockdown && door.direction != Some(Direction::Out));
        let follows_holiday = |date: &Date| {
            date.yesterday().is_ok_and(|day_before| site.rules.holiday(&door.name, day_before).is_some())
        };
        let after_holidays: Minutes = days_from(self.today, 7)
            .filter(follows_holiday)
            .map(|date| Minutes::of_day(weekday(date), 0..DAY))
            .collect();
        let safe_after_midnight =
            after_midnight.without(&after_holidays).or(&after_midnight.and(&holiday_after_midnight));
        let ordinary = before_midnight.or(&safe_after_midnight);
        let mut hours =
            Hours { holiday: holiday_before_midnight.or(&safe_after_midnight).and(&ordinary), ordinary };
        if self.table.lacks(Feature::WritingHolidays) {
            self.take_out_holidays(&mut hours, door, causes);
        }
        if site.rules.holidays.iter().any(|holiday| holiday.counts_at(&door.name)) {
            causes.extend(
                (!holiday_before_midnight.is_within(&before_midnight)
                    || !holiday_after_midnight.is_within(&after_midnight))
                .then_some(HOLIDAY_HOURS),
            );
            causes.extend((!after_midnight.is_within(&holiday_after_midnight)).then_some(HOLIDAY_NIGHT));
        }
        hours
    }

    /// A controller treats a holiday that is not in its list as an ordinary day. So if there is such a holiday in the
    /// coming week, its weekday gets only the holiday hours.
    fn take_out_holidays(&self, hours: &mut Hours, door: &Door, causes: &mut BTreeSet<Cause>) {
        let (rules, workday_hours) = (&self.site.rules, hours.ordinary.without(&hours.holiday));
        let is_listed = |date| {
            self.table.holidays.iter().flatten().any(|&day| crate::HolidayDate::Yearly(day).is_on(date))
        };
        let unlisted: Minutes = days_from(self.today, 7)
            .filter(|&date| rules.holiday(&door.name, date).is_some() && !is_listed(date))
            .map(|date| Minutes::of_day(weekday(date), 0..DAY))
            .collect();
        hours.ordinary = hours.ordinary.without(&workday_hours.and(&unlisted));
        let has_holidays = rules.holidays.iter().any(|holiday| holiday.counts_at(&door.name));
        causes.extend((has_holidays && !workday_hours.is_empty()).then_some(TIMED_HOLIDAYS));
    }

    /// Narrows `hours` to the most that a single time zone can give at all channels.
    fn fit_one_zone(&self, hours: &[Hours], causes: &mut BTreeSet<Cause>) -> Vec<Hours> {
        let gives_all_doors = self.table.lacks(Feature::DoorGroups);
        let listed = self.controller.channels().map(|(channel, _)| &hours[channel]);
        let wanted: Vec<_> = listed.filter(|hours| gives_all_doors || !hours.is_empty()).collect();
        if wanted.windows(2).all(|pair| pair[0] == pair[1]) {
            return hours.to_vec();
        }
        causes.insert(match self.controller.dialect {
            Dialect::E => ONE_ZONE_FOR_MANY,
            _ if wanted.iter().any(|hours| hours.is_empty()) => BOTH_DOORS,
            _ => ONE_ZONE,
        });
        let with_zone = |zone: &Hours| -> Vec<Hours> {
            let at_door =
                |hours: &Hours| if hours.and(zone) == *zone { zone.clone() } else { Hours::default() };
            hours.iter().map(at_door).collect()
        };
        let common = wanted.iter().fold(Hours::always(), |common, hours| common.and(hours));
        // Access to all doors for part of the time is better than access to some doors for longer.
        if gives_all_doors || !common.is_empty() {
            return with_zone(&common);
        }
        wanted.into_iter().rev().map(with_zone).max_by_key(|hours| total_minutes(hours)).unwrap_or_default()
    }

    /// In dialect `e` the second door can have its own zone. That is used only for a user without sub-readers, because
    /// no source says which zone applies there.
    fn has_two_zones(&self, hours: &[impl Borrow<Hours>]) -> bool {
        let has_no_sub_reader = hours.iter().skip(FIRST_SUB_READER).all(|hours| hours.borrow().is_empty());
        self.controller.dialect == Dialect::E && has_no_sub_reader
    }

    /// Narrows `hours` to the most that one user record can give.
    fn fit(&self, hours: &[Hours], causes: &mut BTreeSet<Cause>) -> Vec<Hours> {
        let fitted =
            if self.has_two_zones(hours) { hours.to_vec() } else { self.fit_one_zone(hours, causes) };
        let held: Vec<_> = fitted.iter().map(Hours::held_by_zones).collect();
        causes.extend((held != fitted).then_some(ONE_MINUTE));
        held
    }

    /// The channels whose zones have to be closed to turn `usual` into `locked_down`. Returns `None` if that takes
    /// another user record.
    fn closing_channels(&self, usual: &RecordAccess, locked_down: Option<&RecordAccess>) -> Option<u16> {
        let mut closing = 0;
        for (channel, hours) in usual.hours.iter().enumerate() {
            match locked_down.map(|access| &access.hours[channel]).filter(|hours| !hours.is_empty()) {
                Some(left) if left != hours => return None,
                None if !hours.is_empty() => closing |= 1 << channel,
                _ => {}
            }
        }
        let is_same_record = locked_down.is_none_or(|access| {
            access.mode == usual.mode && (closing == 0 || self.has_two_zones(&usual.hours))
        });
        (is_same_record && !self.table.lacks(Feature::WritingZones)).then_some(closing)
    }

    /// A controller gives a user their floors whenever it lets them in. So a group's floor can be written only if the
    /// groups give it in all of the record's hours, and for each credential that the record takes.
    fn with_lifts(&self, mut record: RecordAccess, groups: &[String], has_card: bool) -> RecordAccess {
        let kinds: &[_] = match record.mode {
            Mode::CardAndPin => &[CredentialKind::CardAndPin],
            Mode::CardOrPin if has_card => &[CredentialKind::Card, CredentialKind::Pin],
            Mode::CardOrPin => &[CredentialKind::Pin],
            _ => &[CredentialKind::Card],
        };
        let site = self.site;
        for (channel, door) in self.controller.channels().filter(|(_, door)| site.rules.door(&door.name).lift)
        {
            let (open, grants) = (&record.hours[channel], site.effective_grants(groups, &door.name));
            let lockdown = site.lockdown && record.closing_channels >> channel & 1 == 0;
            let has_holidays = site.rules.holidays.iter().any(|holiday| holiday.counts_at(&door.name));
            let is_always_given = |&floor: &u8| {
                let giving =
                    Vec::from_iter(grants.iter().copied().filter(|grant| grant.floors.contains(floor)));
                giving.len() == grants.len()
                    || kinds.iter().all(|&kind| {
                        let given = self.hours(giving.clone(), door, kind, lockdown, &mut BTreeSet::new());
                        open.ordinary.is_within(&given.ordinary)
                            && (!has_holidays || open.holiday.is_within(&given.holiday))
                    })
            };
            if !open.is_empty() {
                let ever = Floors::from_iter(grants.iter().map(|grant| grant.floors));
                record.lifts.push(LiftAccess {
                    channel,
                    always: ever.iter().filter(is_always_given).collect(),
                    ever,
                });
            }
        }
        record
    }

    /// The floors for a record of this person. Both doors of a controller share them.
    fn floors(&self, person: &Person, record: &RecordAccess, notes: &mut Notes) -> Floors {
        let mut common = None;
        for lift in &record.lifts {
            let Some(door) = self.controller.door(lift.channel) else { continue };
            let floors = lift.always.or(self.site.own_floors(person, &door.name));
            let cause = match self.controller.dialect {
                _ if floors.or(lift.ever).is_empty() => None,
                _ if self.site.lift(door).is_none() => Some(NO_FLOORS),
                Dialect::H => Some(FLOORS_AT_GATEWAY),
                _ if lift.ever.without(floors).is_empty() => None,
                _ if door.host_decides => Some(FLOORS_AT_GATEWAY),
                _ => Some(FLOOR_HOURS),
            };
            let differs = common.is_some_and(|common| common != floors);
            for cause in cause.into_iter().chain(differs.then_some(ONE_SET_OF_FLOORS)) {
                notes.add(cause, Some(person.number));
            }
            common = Some(common.unwrap_or(floors).and(floors));
        }
        common.unwrap_or_default()
    }

    /// During a lockdown, a user keeps their usual record if closing its zones is enough.
    fn access_now(&self, key: &AccessKey<'_>) -> UserAccess {
        let [usual, locked_down] = [false, true].map(|lockdown| self.access_for(key, lockdown));
        let choose = |usual: Option<RecordAccess>, locked_down: Option<RecordAccess>| match usual
            .as_ref()
            .and_then(|usual| self.closing_channels(usual, locked_down.as_ref()))
        {
            Some(closing_channels) => usual.map(|usual| RecordAccess { closing_channels, ..usual }),
            None if self.site.lockdown => locked_down,
            None => usual,
        };
        UserAccess {
            card: choose(usual.card, locked_down.card)
                .map(|record| self.with_lifts(record, key.groups, true)),
            pin_alone: choose(usual.pin_alone, locked_down.pin_alone)
                .map(|record| self.with_lifts(record, key.groups, false)),
            causes: if self.site.lockdown { locked_down.causes } else { usual.causes },
        }
    }

    fn access_for(&self, key: &AccessKey<'_>, lockdown: bool) -> UserAccess {
        let mut access = UserAccess::default();
        let [card, both, pin] = [
            (CredentialKind::Card, key.has_card),
            (CredentialKind::CardAndPin, key.has_card && key.has_pin),
            (CredentialKind::Pin, key.has_pin),
        ]
        .map(|(kind, is_possible)| {
            let at_door = |(channel, door): (usize, &Option<Door>)| match door {
                Some(door) if is_possible && key.channels >> channel & 1 == 1 => {
                    let grants = self.site.effective_grants(key.groups, &door.name);
                    self.hours(grants, door, kind, lockdown, &mut access.causes)
                }
                _ => Hours::default(),
            };
            self.controller.doors.iter().enumerate().map(at_door).collect::<Vec<_>>()
        });
        let (causes, has_any) = (&mut access.causes, |hours: &Vec<Hours>| total_minutes(hours) > 0);
        let pin_adds = key.has_pin && both != card;
        if key.is_pin_too_long {
            causes.extend((pin_adds || has_any(&pin)).then_some(LONG_PIN));
        } else {
            causes.extend((pin_adds && has_any(&card)).then_some(ONE_MODE));
            access.pin_alone = RecordAccess::new(Mode::CardOrPin, self.fit(&pin, causes));
        }
        let (mode, hours) =
            if pin_adds && !key.is_pin_too_long { (Mode::CardAndPin, both) } else { (Mode::Card, card) };
        access.card = RecordAccess::new(mode, self.fit(&hours, causes));
        if let Some(RecordAccess { mode: mode @ Mode::Card, hours, .. }) = &mut access.card
            && access.pin_alone.take_if(|alone| alone.hours == *hours).is_some()
        {
            *mode = Mode::CardOrPin;
        }
        access
    }

    /// The dates to write for a person who has started. A last day that ends before midnight is written only on that
    /// day, so that a gateway which stops earlier leaves the person with less, and not with the whole day.
    fn dates(&self, person: &Person, door: &Door) -> Dates {
        let until = person.whole_days().until.map(|until| until.max(self.today));
        person.dates_at(&door.name).and(Dates { from: None, until }).as_of(self.today)
    }

    /// A card has one slot. So one that changes hands is written for each holder only when their turn has come.
    fn has_card_now(&self, person: &Person, card: Card, notes: &mut Notes) -> bool {
        let people = &self.site.people;
        if people.with_card_read_as(card, 32).count() == 1 && person.visit.is_none() {
            return true;
        }
        let cause = match people.holder_read_as(card, 32, self.now) {
            Err(_) => SHARED_CARD,
            Ok(_) if !person.has_started(self.now) => TIMED_HOLDERS,
            Ok(holder) => return holder.is_some_and(|holder| holder.number == person.number),
        };
        notes.add(cause, Some(person.number));
        false
    }

    /// Whether the person can be given this door now. If a limit of the controller is in the way, it is noted.
    fn may_have(&self, person: &Person, door: &Door, notes: &mut Notes) -> bool {
        let dates = person.dates_at(&door.name).as_of(self.today);
        if dates.is_over(self.today)
            || person.has_ended(self.now)
            || self.site.effective_grants(&person.groups, &door.name).is_empty()
        {
            return false;
        }
        let cause = if person.is_counted() && door.direction != Some(Direction::Out) {
            COUNTED
        } else if self.site.rules.door(&door.name).anti_passback && door.direction == Some(Direction::In) {
            PASSBACK
        } else if person.timed_changes().any(|time| time > self.now) {
            TIMED_MINUTES
        } else if dates != Dates::default() && !self.table.has_dates
            || dates.from.is_some_and(|from| from > LAST_DAY)
        {
            TIMED_DATES
        } else {
            return true;
        };
        notes.add(cause, Some(person.number));
        cause.0 == NoteKind::DependsOnGateway && dates.has_started(self.today) && person.has_started(self.now)
    }
}

fn total_minutes(hours: &[Hours]) -> u32 {
    hours.iter().map(|hours| hours.ordinary.count()).sum()
}

pub(super) fn desired_users<'a>(
    site: &'a Site,
    controller: &Controller,
    table: &Table,
    now: DateTime,
    notes: &mut Notes,
) -> Vec<DesiredUser<'a>> {
    let compiler = Compiler { site, controller, table, now, today: now.date() };
    let (mut access_by_key, mut desired_users) = (HashMap::new(), Vec::new());
    // At a large site, most people are in no group that has a door of this controller.
    let has_door = |group: &Group| {
        controller.channels().any(|(_, door)| group.doors.iter().any(|grant| grant.door == door.name))
    };
    let groups = site.rules.groups.iter().filter(|(_, group)| has_door(group)).map(|(name, _)| name.as_str());
    let members = site.people.in_groups(groups.chain([Group::ALL]));
    for person in
        members.filter(|person| !person.blocked && (person.pin.is_some() || !person.cards.is_empty()))
    {
        let open = controller.channels().filter(|(_, door)| compiler.may_have(person, door, notes));
        let channels = open.fold(0, |channels, (channel, _)| channels | 1 << channel);
        if channels == 0 {
            continue;
        }
        let mut cards: Vec<Card> =
            person.cards.iter().copied().filter(|&card| site.rules.block(card, 32).is_none()).collect();
        cards.sort_by_key(|&card| low_32_bits(card));
        cards.dedup_by_key(|card| low_32_bits(*card));
        if cards.extract_if(.., |card| real_card(*card).is_none()).count() > 0 {
            notes.add(BLANK_CARD, Some(person.number));
        }
        cards.retain(|&card| compiler.has_card_now(person, card, notes));
        let is_pin_too_long = person.pin.is_some_and(|pin| pin.in_clear() > table.dialect.max_pin());
        let key = AccessKey {
            groups: &person.groups,
            channels,
            has_card: !cards.is_empty(),
            has_pin: person.pin.is_some(),
            is_pin_too_long,
        };
        let access: &UserAccess = access_by_key.entry(key).or_insert_with_key(|key| compiler.access_now(key));
        access.causes.iter().for_each(|&cause| notes.add(cause, Some(person.number)));
        let by_card = access.card.iter().flat_map(|record| cards.iter().map(move |&card| (card, record)));
        for (card, record @ &RecordAccess { mode, ref hours, closing_channels, .. }) in
            by_card.chain(access.pin_alone.iter().map(|record| (Card::default(), record)))
        {
            let doors = controller.channels().filter(|(channel, _)| !hours[*channel].is_empty());
            let all: Vec<Dates> = doors.map(|(_, door)| compiler.dates(person, door)).collect();
            if all.windows(2).any(|pair| pair[0] != pair[1]) && table.has_dates {
                notes.add(ONE_SET_OF_DATES, Some(person.number));
            }
            let mut dates = all.into_iter().filter(|_| table.has_dates).fold(Dates::default(), Dates::and);
            dates.until.take_if(|until| *until >= LAST_DAY);
            let pin = person.pin.filter(|_| mode != Mode::Card);
            desired_users.push(DesiredUser {
                person,
                card,
                pin,
                mode,
                hours: hours.clone(),
                closing_channels,
                dates,
                floors: compiler.floors(person, record, notes),
            });
        }
    }
    desired_users
}
