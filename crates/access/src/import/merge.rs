//! Finds the person that each row is about, and changes them.

use super::{Options, PeopleFile, Reading, Row, bad_rows, names};
use crate::edit::MAX_CARDS;
use crate::{Group, People, Person, PersonChange, PersonNumber, Site};
use badgewire_messages::{Code, Message, Result, code, message, text};
use badgewire_proto::Card;
use jiff::Timestamp;
use serde::Serialize;
use std::collections::{BTreeMap, BTreeSet, HashMap, VecDeque};
use std::sync::Arc;

#[derive(Debug, Clone, Default, Serialize, utoipa::ToSchema)]
pub struct Merged {
    #[serde(flatten)]
    pub reading: Reading,
    pub added: usize,
    pub changed: usize,
    pub unchanged: usize,
    pub new_groups: Vec<String>,
    /// How many of the changed people get an end date, or an earlier one.
    pub leavers: usize,
    /// How many people of earlier imports are still valid, but are missing from the file.
    pub absent: usize,
    /// The first 1,000 of them.
    pub absent_people: Vec<String>,
    /// True if so many people are ended for their absence that the import needs `yes`.
    pub needs_yes: bool,
}

/// A row is compared with at most this many cards that have the same low 32 bits, and with the first row that has
/// exactly the same card. Comparing it with all cards would take quadratic time when thousands of rows clash.
pub(super) const MAX_COMPARED: usize = 16;

/// The numbers of the people who have no id, card or ticket, by lower-case name. Each list is sorted.
type PeopleByName = HashMap<String, VecDeque<PersonNumber>>;

/// Merges a second row about the same person into the first. Cards, groups and floors are added, and the other fields
/// must agree. The error names the field that differs.
fn merge_row(first: &mut PersonChange, second: PersonChange) -> Result<(), Code> {
    fn agree<T: PartialEq + Default>(
        first: &mut Option<T>,
        second: Option<T>,
        what: Code,
    ) -> Result<(), Code> {
        match second.filter(|second| *second != T::default()) {
            Some(second)
                if first.as_ref().is_some_and(|first| *first != second && *first != T::default()) =>
            {
                return Err(what);
            }
            Some(second) => *first = Some(second),
            None => {}
        }
        Ok(())
    }
    agree(&mut first.id, second.id, code!(noun_id))?;
    agree(&mut first.name, second.name.map(|name| name.trim().into()), code!(noun_name))?;
    agree(&mut first.ticket, second.ticket, code!(noun_ticket))?;
    agree(&mut first.pin, second.pin, code!(noun_pin))?;
    agree(&mut first.valid_from, second.valid_from, code!(noun_first_day))?;
    agree(&mut first.valid_until, second.valid_until, code!(noun_last_day))?;
    agree(&mut first.uses, second.uses, code!(noun_uses))?;
    agree(&mut first.hours, second.hours, code!(noun_hours))?;
    if let Some((all, more)) = first.floors.as_mut().zip(second.floors) {
        for (door, floors) in more {
            all.entry(door).and_modify(|known| *known = known.or(floors)).or_insert(floors);
        }
    }
    first.blocked = first.blocked.or(second.blocked);
    // The list stops at one card over the limit, which is enough for the person to be refused.
    let lists =
        [(&mut first.cards, second.cards, MAX_CARDS + 1), (&mut first.groups, second.groups, usize::MAX)];
    for (all, more, most) in lists {
        let Some((all, more)) = all.as_mut().zip(more) else { continue };
        for item in more {
            if all.len() < most && !all.contains(&item) {
                all.push(item);
            }
        }
    }
    Ok(())
}

impl Site {
    /// Finds the person that a row is about. It tries the id first. Then it tries the cards and the ticket, unless
    /// their holder has another name or id. It tries the name last.
    fn find_person_for_row(
        &self,
        row: &Person,
        enrolled: &People,
        first_holders: &HashMap<Card, PersonNumber>,
        keyless: &mut PeopleByName,
    ) -> Option<PersonNumber> {
        if let Some(person) = row.id.as_ref().and_then(|id| self.people.with_id(id)) {
            return Some(person.number);
        }
        let is_other = |person: &Person| {
            person.visit.is_some()
                || person.id.is_some() && row.id.is_some()
                || !person.name.is_empty()
                    && !row.name.is_empty()
                    && !names::are_alike(&person.name, &row.name)
        };
        let by_card = row.cards.iter().flat_map(|&card| {
            let holds = move |person: &&Arc<Person>| person.holds(card);
            let candidates = self.people.with_low_bits_of(card).take(MAX_COMPARED).filter(holds);
            let first = first_holders.get(&card).and_then(|&number| self.people.get(number));
            enrolled.with_card(card).chain(candidates).chain(first)
        });
        let mut holders =
            by_card.chain(row.ticket.as_ref().and_then(|ticket| self.people.with_ticket(ticket)));
        if let Some(person) = holders.find(|person| !is_other(person)) {
            return Some(person.number);
        }
        let namesakes = keyless.get_mut(&row.name.to_lowercase()).filter(|_| row.is_keyless())?;
        let holder = row.pin.and_then(|pin| {
            enrolled.with_pin(pin).find_map(|person| namesakes.binary_search(&person.number).ok())
        });
        // If the row has no name, a different PIN means a different person.
        namesakes.remove(holder.or((row.pin.is_none() || !row.name.is_empty()).then_some(0))?)
    }

    /// Turns the floors of each row into a change. At a site without a lift, a column of floors that names no door is
    /// about something else. It is left out, and the result is a warning.
    fn read_floors_of(&self, rows: &mut [Row], problems: &mut Vec<(usize, Message)>) -> Option<Message> {
        let names_door = rows.iter().flat_map(|row| &row.floors).any(|typed| typed.contains('='));
        if !names_door && self.lifts().next().is_none() {
            let has_floors = rows.iter().flat_map(|row| &row.floors).any(|typed| !typed.is_empty());
            return has_floors.then(|| message!(imported_floors_without_lift));
        }
        for row in rows {
            match row.floors.as_deref().map(|typed| self.read_floors(typed)).transpose() {
                Ok(floors) => row.change.floors = floors,
                Err(error) => problems.push((row.line, error.in_full())),
            }
        }
        None
    }

    fn create_groups(&mut self, rows: &[Row], options: &Options) -> Result<Vec<String>> {
        let in_rows = rows.iter().flat_map(|row| row.change.groups.iter().flatten());
        let mut created = Vec::new();
        for name in in_rows.chain(&options.group).collect::<BTreeSet<_>>() {
            if options.create_groups && self.group_name(name).is_err() {
                created.push(self.put_group(Group { name: name.clone(), ..Group::default() })?.name);
            }
        }
        Ok(created)
    }

    /// Merges the rows that are about the same person. Returns one row for each person, with their number if they are
    /// already enrolled.
    fn rows_by_person(
        &self,
        file: PeopleFile,
        problems: &mut Vec<(usize, Message)>,
    ) -> Vec<(Option<PersonNumber>, Row)> {
        let mut keyless = PeopleByName::new();
        for person in self.people.iter().filter(|person| person.is_keyless()) {
            keyless.entry(person.name.to_lowercase()).or_default().push_back(person.number);
        }
        // New people are added to a copy of the site, so that later rows can find them.
        let (mut with_new_people, mut gathered) =
            (self.clone(), Vec::<(_, Row)>::with_capacity(file.rows.len()));
        let (mut index_by_number, mut first_holders) =
            (BTreeMap::<PersonNumber, usize>::new(), HashMap::with_capacity(file.rows.len()));
        for mut row in file.rows {
            // The floors are checked later, against those that the person has.
            let change = PersonChange { floors: None, ..row.change.clone() };
            let row_person = match self.apply_change(Person::default(), change) {
                Ok(row_person) => row_person,
                Err(error) if error.field == Some("groups") => {
                    problems.push((row.line, message!(group_to_create, error = error.in_full())));
                    continue;
                }
                Err(error) => {
                    problems.push((row.line, error.in_full()));
                    continue;
                }
            };
            // This row only blocks a card, and is about no person.
            if row_person == Person::default() && !row.blocks.is_empty() {
                continue;
            }
            row.change.name = row.change.name.map(|_| row_person.name.clone());
            let found =
                with_new_people.find_person_for_row(&row_person, &self.people, &first_holders, &mut keyless);
            let number = found.unwrap_or_else(|| {
                let (cards, number) =
                    (row_person.cards.clone(), with_new_people.people_mut().put(row_person));
                cards.into_iter().for_each(|card| _ = first_holders.entry(card).or_insert(number));
                number
            });
            match index_by_number.get(&number).map(|&at| &mut gathered[at].1) {
                Some(first) => {
                    // The first value of a field counts.
                    for ((_, value), (_, later)) in first.fields.iter_mut().zip(row.fields) {
                        if value.is_empty() {
                            *value = later;
                        }
                    }
                    if let Err(what) = merge_row(&mut first.change, row.change) {
                        problems.push((row.line, message!(rows_disagree, row = first.line, what)));
                    }
                }
                None => {
                    index_by_number.insert(number, gathered.len());
                    gathered.push((self.people.get(number).map(|person| person.number), row));
                }
            }
        }
        gathered
    }

    /// Adds and changes the people in the file. Nobody is removed, and no block is lifted. After an error, the caller
    /// must discard this copy of the site.
    pub fn import(&mut self, mut file: PeopleFile, options: &Options, now: Timestamp) -> Result<Merged> {
        let now = self.validity_time(now);
        if !file.matches.is_empty() && !options.is_for_one_file {
            file.matches.remember(&mut self.rules_mut().columns);
        }
        let (before, mut problems) = (self.clone(), std::mem::take(&mut file.problems));
        let mut merged = Merged { reading: file.reading.clone(), ..Merged::default() };
        merged.reading.warnings.extend(self.read_floors_of(&mut file.rows, &mut problems));
        merged.new_groups = self.create_groups(&file.rows, options)?;
        let group = options.group.as_deref().map(|name| self.group_name(name)).transpose()?;
        let blocks: Vec<_> =
            file.rows.iter().flat_map(|row| row.blocks.iter().map(|&block| (row.line, block))).collect();
        let (mut lines, mut groupless, mut lines_without_credential) =
            (HashMap::with_capacity(file.rows.len()), 0, Vec::new());
        let describes = ["name", "first_name", "surname", "card", "ticket", "pin"];
        let can_add = merged.reading.columns.iter().any(|column| describes.contains(&&**column));
        let is_staff_list = can_add || options.absent == Some(super::Absent::End);
        let is_export = merged.reading.columns.join(" ").starts_with(crate::export::COLUMNS);
        let (mut still_ended, mut changes, mut added) = (Vec::new(), Vec::new(), 0);
        let (mut rows, mut unknown_ids) = (self.rows_by_person(file, &mut problems), Vec::new());
        merged.reading.warnings.extend(before.match_by_name(&mut rows, now, &mut problems));
        for (number, Row { line, mut change, batch, fields, .. }) in rows {
            if number.is_none() && !can_add {
                unknown_ids.push(change.id.flatten().unwrap_or_default());
                continue;
            }
            let old = number.and_then(|number| before.people.get(number));
            let mut old = old.map_or_else(Person::default, |old| Person::clone(old));
            // Neither a file that only corrects a detail nor an export, which repeats the end, brings anybody back.
            let is_back = match change.valid_until {
                Some(until) => until != old.valid_until && (until.is_some() || is_staff_list),
                None => is_staff_list,
            };
            if let Some(absence) = old.absent.take_if(|_| is_back) {
                (old.valid_from, old.valid_until) = (absence.valid_from, absence.valid_until);
            } else if old.absent.is_some() {
                change.valid_until = None;
            }
            if old.has_ended(now) && change.valid_until.is_none() {
                // A new start would be after the end, and must not refuse the whole file.
                change.valid_from = None;
                still_ended.extend((is_staff_list && !is_export).then(|| old.label()));
            }
            if let Some(group) = &group {
                change.groups.get_or_insert_with(|| old.groups.clone()).push(group.clone());
            }
            // An empty cell does not erase a name.
            change.name.take_if(|name| name.is_empty());
            let has_id = change.id.is_some();
            let with_fields = |person: Person| {
                let fields =
                    person.fields.with_checked(fields.iter().map(|(name, value)| (&**name, &**value)))?;
                Ok(Person { fields, ..person })
            };
            let mut person = match self.apply_change(old.clone(), change).and_then(with_fields) {
                Ok(person) => person,
                Err(error) => {
                    problems.push((line, error.in_full()));
                    continue;
                }
            };
            person.batch = batch.or(person.batch);
            person.imported |= has_id && !is_export;
            // A file that still has a lost card does not know its replacement yet.
            let is_blocked = |&card: &Card| before.rules.block_on(card).is_some();
            let is_known = |card: &Card| is_blocked(card) || old.cards.contains(card);
            let is_behind = person.cards.iter().any(is_blocked) && person.cards.iter().all(is_known);
            // A blocked person keeps their cards and ticket, so that another row cannot take them.
            if old.blocked || is_behind {
                let gone = old.cards.iter().filter(|&&card| !person.holds(card));
                person.cards.extend(gone.collect::<Vec<_>>());
            }
            if old.blocked {
                person.ticket = old.ticket.clone().or(person.ticket);
            }
            if number.is_none() && person.cards.is_empty() && person.ticket.is_none() && person.pin.is_none()
            {
                lines_without_credential.push(line);
            }
            groupless += usize::from(person.groups.is_empty());
            if number.is_none() {
                added += 1;
                person.number = self.people.last_number() + added;
            }
            self.prepare_for(&person, added as usize)?;
            lines.insert(person.number, line);
            if before.people.get(person.number).is_none_or(|old| **old != person) {
                changes.push((person.number, Some(Arc::new(person))));
            }
        }
        self.people_mut().apply(changes);
        if problems.is_empty() {
            self.handle_absent(&before, &lines, (options, now), &mut merged)?;
        }
        self.pass_cards_on(&lines, now);
        // If several rows block the same card, the last of them is used.
        let blocks = BTreeMap::from_iter(blocks.into_iter().map(|(line, block)| (block.card, (line, block))));
        for (line, block) in
            blocks.into_values().filter(|(_, block)| before.rules.block_on(block.card).is_none())
        {
            problems.extend(self.put_block(block).err().map(|error| (line, error.in_full())));
        }
        let mut reported_lines = BTreeSet::new();
        // With a wrong row, nobody has been ended, so their cards would seem to clash.
        let is_checked = problems.is_empty() || options.absent != Some(super::Absent::End);
        let clashes = if is_checked { self.new_clashes(&before) } else { Vec::new() };
        for clash in clashes {
            let [first, second] = clash.people.map(|number| lines.get(&number).copied());
            let message = first
                .min(second)
                .map_or(clash.message.clone(), |row| message!(clash_with_row, row, clash = clash.message));
            let line = first.max(second).unwrap_or(0);
            problems.extend(reported_lines.insert(line).then_some((line, message)));
        }
        if !problems.is_empty() {
            return Err(bad_rows(problems));
        }
        let (mut listed_changes, mut returned) = (0, Vec::new());
        for [old, new] in self.people.changes_from(&before.people) {
            let Some(new) = new.filter(|new| old.is_none_or(|old| new.differs_visibly(old))) else {
                continue;
            };
            listed_changes += usize::from(lines.contains_key(&new.number));
            *if old.is_none() { &mut merged.added } else { &mut merged.changed } += 1;
            merged.leavers += usize::from(old.is_some_and(|old| new.ends_before(old)));
            returned.extend(old.filter(|old| old.has_ended(now) && !new.has_ended(now)).map(|_| new.label()));
        }
        merged.unchanged = lines.len() - listed_changes;
        let is_blocked = |person: &&Arc<Person>| {
            person.blocked || person.cards.iter().any(|&card| self.rules.block_on(card).is_some())
        };
        let mut listed = Vec::from_iter(lines.into_keys());
        listed.sort_unstable();
        let blocked = listed.into_iter().filter_map(self.people.get_in_order()).filter(is_blocked);
        let (blocked, warnings) = (blocked.count(), &mut merged.reading.warnings);
        warnings.extend((groupless > 0).then(|| message!(imported_without_group, count = groupless)));
        warnings.extend((blocked > 0).then(|| message!(imported_but_blocked, count = blocked)));
        warnings.extend(
            (!returned.is_empty())
                .then(|| message!(imported_leavers_return, names = text::short_list(&returned))),
        );
        warnings.extend(
            (!unknown_ids.is_empty())
                .then(|| message!(imported_unknown_ids, ids = text::short_list(&unknown_ids))),
        );
        if !still_ended.is_empty() {
            warnings.push(message!(imported_but_ended, names = text::short_list(&still_ended)));
        }
        if !lines_without_credential.is_empty() {
            let rows = text::short_list(lines_without_credential.iter().map(usize::to_string));
            warnings.push(message!(imported_without_credential, rows));
        }
        if !merged.new_groups.is_empty() {
            warnings.push(message!(imported_new_groups, groups = text::short_list(&merged.new_groups)));
        }
        Ok(merged)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::people::LOOKUPS;
    use crate::{Door, Family};

    /// Imports `rows` copies of `row`, which must be refused, and counts the lookups of people. An `N` in `row` is
    /// replaced by the row's number.
    fn count_lookups(header: &str, row: &str, rows: usize) -> usize {
        let door = Door {
            name: "gate".into(),
            family: Family::Epso,
            direction: None,
            host_decides: true,
            lift: Default::default(),
        };
        let (mut site, options) = (Site::new([door], jiff::tz::TimeZone::UTC), Options::default());
        let mut import = |text: String| {
            site.import(crate::import::read(text.as_bytes(), &options)?, &options, Timestamp::UNIX_EPOCH)
        };
        import("pin\n9999\n".into()).unwrap();
        let lines: String = (1..=rows).map(|number| row.replace('N', &number.to_string()) + "\n").collect();
        LOOKUPS.set(0);
        let error = import(format!("{header}\n{lines}")).unwrap_err();
        assert!(error.details.len() <= 100, "{header}");
        LOOKUPS.get()
    }

    #[test]
    fn rows_that_clash_are_refused_with_linear_work() {
        for (header, row) in [
            ("name,card", "PN,7"),
            ("id,card", "N,7"),
            ("name,card", "PN,0xN12345678"),
            ("name,card,lost", "PN,7,7"),
            ("id,name,card", "A,PN,N"),
            ("id,card", "A,N"),
            ("name,ticket", "PN,T"),
            ("pin,groups", "4321,all"),
        ] {
            let [few, many] = [200, 2000].map(|rows| count_lookups(header, row, rows));
            assert!(few > 0, "{header}: {few} and {many}");
            assert!(many < 12 * few, "{header}: {few} and {many}");
        }
    }
}
