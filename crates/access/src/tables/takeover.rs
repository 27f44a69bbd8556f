//! Imports the users of controllers that are already in use, as people and rules that give the same access.

use super::hours::{Hours, HoursCache};
use super::{Controller, Feature, Holder, Table, UserSlot, real_card};
use crate::import::{PeopleFile, Reading, Row};
use crate::people::low_32_bits;
use crate::{
    Dates, Floors, Grant, Group, Holiday, HolidayDate, Person, PersonChange, PersonNumber, Schedule, Site,
    Takes,
};
use badgewire_messages::text::{self, SEPARATORS};
use badgewire_messages::{Message, Result, fields, message};
use badgewire_proto::soyal::Mode;
use serde::Serialize;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Debug, Clone, Default, Serialize, utoipa::ToSchema)]
pub struct TakenOver {
    /// How the file of names was read, if one was given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub names: Option<Reading>,
    /// How many user records were imported from the controllers.
    pub users: usize,
    pub people: usize,
    #[serde(flatten, with = "fields::warnings")]
    #[schema(value_type = fields::warnings::Warnings)]
    pub warnings: Vec<Message>,
}

/// One holder's records in all controllers.
type Records<'a> = Vec<(&'a Controller, &'a Table, u16, &'a UserSlot)>;

/// The credentials that this record accepts. A record without a PIN gives `Takes::Card` and not `Takes::Either`,
/// because its holder may have a PIN from elsewhere.
fn takes(user_slot: &UserSlot) -> Option<Takes> {
    match (user_slot.user.mode, real_card(user_slot.user.card).is_some(), user_slot.pin().is_some()) {
        (Mode::CardOrPin, _, true) => Some(Takes::Either),
        (Mode::Card | Mode::CardOrPin, true, _) => Some(Takes::Card),
        (Mode::CardAndPin, true, true) => Some(Takes::Both),
        _ => None,
    }
}

fn card_of(row: &Row) -> Option<u32> {
    row.change.cards.iter().flatten().find_map(|card| card.parse().ok()).map(low_32_bits)
}

impl Site {
    /// The first of `stem`, `stem (2)`, `stem (3)` and so on for which `is_free` is true.
    fn free_name(stem: &str, is_free: impl Fn(&str) -> bool) -> String {
        let stem = stem.replace(SEPARATORS, " ");
        let mut names = (1..).map(|nth| if nth == 1 { stem.clone() } else { format!("{stem} ({nth})") });
        names.find(|name| is_free(name)).unwrap_or_default()
    }

    fn schedule_for(&mut self, hours: Option<&Hours>, zone: u8, controller: &Controller) -> Result<String> {
        let (name, windows) = match hours {
            Some(hours) if *hours == Hours::always() => return Ok(Schedule::ALWAYS.into()),
            Some(hours) => (format!("zone {zone}"), hours.windows()),
            // The zone cannot be read, so its schedule starts empty. The operator fills in the hours, and a later
            // import keeps them.
            None => (format!("zone {zone} of {}", controller.name).replace(SEPARATORS, " "), Vec::new()),
        };
        let is_ours = |known: &Schedule| hours.is_none() || known.windows == windows;
        let name = Self::free_name(&name, |name| {
            self.schedule_name(name).map_or(true, |name| is_ours(&self.rules.schedules[&name]))
        });
        self.schedule_name(&name)
            .or_else(|_| self.put_schedule(Schedule { name, windows }).map(|schedule| schedule.name))
    }

    fn group_for(&mut self, grant: Grant) -> Result<String> {
        let demand = match grant.takes {
            Takes::Card => "",
            Takes::Both => " with card and PIN",
            _ => " with card or PIN",
        };
        let (stem, doors) = (format!("{} {}{demand}", grant.door, grant.schedule), vec![grant]);
        let is_ours = |name: String| self.rules.groups.get(&name).is_some_and(|known| known.doors == doors);
        let name = Self::free_name(&stem, |name| self.group_name(name).map_or(true, is_ours));
        self.group_name(&name).or_else(|_| {
            self.put_group(Group { name, doors, during_lockdown: false }).map(|group| group.name)
        })
    }

    fn take_holidays(&mut self, controller: &Controller, table: &Table) -> Result<()> {
        for date in table.holidays.iter().flatten().map(|&day| HolidayDate::Yearly(day)) {
            let known = self.rules.holidays.iter().find(|holiday| holiday.date == date).cloned();
            if known.as_ref().is_none_or(|known| !known.doors.is_empty()) {
                let mut holiday = known.unwrap_or(Holiday { date, name: String::new(), doors: Vec::new() });
                holiday.doors.extend(controller.channels().map(|(_, door)| door.name.clone()));
                let doors =
                    self.doors.iter().map(|door| &door.name).filter(|name| holiday.doors.contains(name));
                holiday.doors = Some(doors.cloned().collect::<Vec<_>>())
                    .filter(|doors| doors.len() < self.doors.len())
                    .unwrap_or_default();
                self.put_holiday(holiday)?;
            }
        }
        Ok(())
    }

    /// As [`Site::holder_of`], but of a card's holders it picks the one at this local time.
    pub fn holder_at(&self, holder: Holder, now: jiff::civil::DateTime) -> Option<&Person> {
        let Holder::Card(card) = holder else { return self.holder_of(holder) };
        self.people.holder(card.into(), now).map(|person| &**person)
    }

    /// A person who has this card, or this PIN and no card.
    pub fn holder_of(&self, holder: Holder) -> Option<&Person> {
        let found = match holder {
            Holder::Card(card) => self.people.with_card_read_as(card.into(), 32).next(),
            Holder::Pin(pin) => {
                self.people.with_pin(crate::Pin::new(pin)?).min_by_key(|person| person.cards.len())
            }
        };
        found.map(|person| &**person)
    }

    /// Gives the person the doors, PIN, dates, floors and slots of their records.
    fn take_records(
        &mut self,
        person: &mut Person,
        records: &Records<'_>,
        warnings: &mut BTreeSet<Message>,
    ) -> Result<()> {
        let mut dates = BTreeMap::new();
        let mut pins = records
            .iter()
            .filter(|record| takes(record.3).is_some_and(|takes| takes != Takes::Card))
            .map(|record| record.3.pin());
        person.pin =
            pins.next().flatten().or(person.pin).or(records.iter().find_map(|record| record.3.pin()));
        if pins.any(|pin| pin != person.pin) {
            warnings.insert(message!(takeover_pins_differ, person = *person));
        }
        for &(controller, table, slot, user_slot) in records {
            person.slots.insert(controller.name.clone(), slot);
            self.take_floors(person, controller, table, slot);
            for (channel, door) in controller.channels() {
                let hours = HoursCache::new(table).at(user_slot, channel);
                let (Some(takes), Some(zone)) = (takes(user_slot), user_slot.zone_at(channel, table.dialect))
                else {
                    continue;
                };
                if hours.as_ref().is_none_or(|hours| !hours.is_empty()) {
                    let schedule = self.schedule_for(hours.as_deref(), zone, controller)?;
                    if self.rules.schedules.get(&schedule).is_some_and(|schedule| schedule.windows.is_empty())
                    {
                        warnings.insert(message!(takeover_schedule_unreadable, schedule));
                    }
                    person.groups.push(self.group_for(Grant {
                        door: door.name.clone(),
                        schedule,
                        takes,
                        floors: Floors::NONE,
                    })?);
                    dates.insert(door.name.clone(), user_slot.dates);
                }
            }
        }
        person.groups.sort();
        person.groups.dedup();
        let widest = |a: Dates, b: Dates| Dates {
            from: a.from.min(b.from),
            until: a.until.zip(b.until).map(|(a, b)| a.max(b)),
        };
        if let Some(widest) = dates.values().copied().reduce(widest) {
            (person.valid_from, person.valid_until) =
                (widest.from.map(Into::into), widest.until.map(Into::into));
            person.door_dates = dates.into_iter().filter(|(_, dates)| *dates != widest).collect();
        }
        Ok(())
    }

    /// The enrolled person who is this holder, or else a new person. The file of names supplies a missing name or id.
    fn named_holder(
        &self,
        holder: Holder,
        records: &Records<'_>,
        rows: &BTreeMap<Holder, &Row>,
    ) -> Result<Person> {
        let known = self
            .holder_of(holder)
            .filter(|person| matches!(holder, Holder::Card(_)) || person.cards.is_empty());
        let mut person = known.cloned().unwrap_or_default();
        if known.is_none() {
            person.cards.extend(
                records
                    .iter()
                    .map(|record| record.3.user.card)
                    .max()
                    .filter(|&card| real_card(card).is_some()),
            );
        }
        let Some(row) = rows.get(&holder) else { return Ok(person) };
        let change = PersonChange {
            name: row.change.name.clone().filter(|_| person.name.is_empty()),
            // Two cards with the same id stay two people, because otherwise each card would gain the other's doors.
            id: row.change.id.clone().filter(|id| {
                person.id.is_none() && id.as_ref().is_some_and(|id| self.people.with_id(id).is_none())
            }),
            ..PersonChange::default()
        };
        self.apply_change(person, change)
            .map_err(|error| error.in_full().at(message!(place_row, row = row.line)).into())
    }

    /// Imports the users in `tables` with their doors, zones and holidays, and takes their names from `names`. People
    /// who share a PIN are accepted with a warning, since the controllers already held them that way.
    pub fn take_over(
        &mut self,
        tables: &[(Controller, Table)],
        names: Option<&PeopleFile>,
    ) -> Result<TakenOver> {
        names.map(PeopleFile::check).transpose()?;
        let (mut holders, mut warnings) = (BTreeMap::<Holder, Records<'_>>::new(), BTreeSet::new());
        for (controller, table) in tables.iter().filter(|(_, table)| !table.slots.is_empty()) {
            self.take_holidays(controller, table)?;
            self.rules_mut().imported.insert(controller.name.clone());
            warnings.extend(
                table.overrides(controller).into_iter().map(|message| message.at_name(&controller.name)),
            );
            if table.slots.values().any(|user_slot| user_slot.user.anti_passback) {
                warnings.insert(message!(takeover_anti_passback, controller = controller.name));
            }
            if table.lacks(Feature::Floors) {
                warnings.insert(message!(takeover_floors_unreadable, controller = controller.name));
            }
            if table.lacks(Feature::ReadingDates) {
                warnings.insert(message!(takeover_dates_unreadable, controller = controller.name));
            }
            let mut user_slots: Vec<_> =
                table.slots.iter().filter(|(_, user_slot)| user_slot.holder() != Holder::Pin(0)).collect();
            user_slots.sort_by_key(|(_, user_slot)| user_slot.user.mode == Mode::Invalid);
            for (&slot, user_slot) in user_slots {
                let records = holders.entry(user_slot.holder()).or_default();
                match records.last().filter(|first| first.0.name == controller.name) {
                    Some(first) => {
                        _ = warnings.insert(message!(
                            takeover_slot_repeated,
                            controller = controller.name,
                            slot,
                            first = first.2
                        ))
                    }
                    None => records.push((controller, table, slot, user_slot)),
                }
            }
        }
        let pin_holders: BTreeMap<u16, Holder> =
            (holders.iter().filter(|(holder, _)| matches!(holder, Holder::Pin(_))))
                .flat_map(|(&holder, records)| records.iter().map(move |record| (record.2, holder)))
                .collect();
        let holder_in = |row: &Row| {
            let by_pin = row
                .change
                .pin
                .clone()
                .flatten()
                .and_then(|pin| pin.parse().ok())
                .map(Holder::Pin)
                .filter(|pin| holders.contains_key(pin));
            card_of(row).map(Holder::Card).or(by_pin).or_else(|| pin_holders.get(&row.slot?).copied())
        };
        let all_rows = names.map_or(&[][..], |file| &file.rows);
        let rows: BTreeMap<Holder, &Row> =
            all_rows.iter().rev().filter_map(|row| Some((holder_in(row)?, row))).collect();
        let unused = all_rows.iter().filter(|row| {
            holder_in(row)
                .is_none_or(|holder| !holders.contains_key(&holder) && self.holder_of(holder).is_none())
        });
        let unused = text::short_list(unused.map(|row| row.line.to_string()));
        warnings.extend((!unused.is_empty()).then(|| message!(takeover_rows_unused, rows = unused)));
        let mut in_order: Vec<_> = holders.iter().collect();
        in_order.sort_by_key(|(_, records)| records.first().map(|record| record.2));
        let mut people = BTreeSet::<PersonNumber>::new();
        for (&holder, records) in in_order {
            let mut person = self.named_holder(holder, records, &rows)?;
            self.take_records(&mut person, records, &mut warnings)?;
            people.insert(self.put_person(person)?);
        }
        let is_theirs = |clash: &crate::Clash| clash.people.iter().any(|number| people.contains(number));
        warnings.extend(self.clashes().into_iter().filter(is_theirs).map(|clash| clash.message));
        let (users, names) = (holders.values().map(Vec::len).sum(), names.map(|file| file.reading.clone()));
        for (controller, _) in tables {
            let lifts = Vec::from_iter(controller.channels().filter(|(_, door)| self.lift(door).is_some()));
            let doors = text::short_list(lifts.iter().map(|(_, door)| &door.name));
            warnings.extend((lifts.len() > 1).then(|| message!(takeover_two_lifts, doors)));
        }
        Ok(TakenOver { names, users, people: people.len(), warnings: warnings.into_iter().collect() })
    }
}
