//! Hours for payroll.

use super::Reports;
use crate::model::event::{Event, Passage};
use crate::model::{Entry, Kind, Moment};
use crate::store::Filter;
use badgewire_access::attendance::{self, MAX_SHIFT_TIME, Shift};
use badgewire_access::search::{Part, Search, fold_name};
use badgewire_access::{Direction, Person, PersonNumber};
use badgewire_messages::{Result, message, text};
use jiff::Timestamp;
use serde::Serialize;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct ShiftView {
    /// When the person entered. It is null if no entry was recorded.
    pub start: Option<Moment>,
    /// When the person left. It is null if no exit was recorded.
    pub end: Option<Moment>,
    /// The length of the shift. It is 0 if `start` or `end` is null.
    pub minutes: i64,
    /// Which swipe is missing: `entry` or `exit`. It is null if the shift is complete or may still be going on.
    pub missing: Option<&'static str>,
}

/// One person's attendance in one month. A shift belongs to the month in which it starts.
#[derive(Debug, Clone, Default, Serialize, utoipa::ToSchema)]
pub struct Attendance {
    pub month: String,
    pub person_number: u32,
    pub person_id: Option<String>,
    pub person: String,
    /// The total hours of the shifts that have both an entry and an exit, rounded to two decimals.
    pub hours: f64,
    pub missing_swipes: usize,
    pub shifts: Vec<ShiftView>,
}

impl Attendance {
    pub fn csv_header() -> String {
        badgewire_sheets::csv_row([
            "month",
            "person_id",
            "person",
            "hours",
            "shifts",
            "missing_swipes",
            "missing",
        ])
    }

    /// Describes the missing swipes, each with the time of the shift's other swipe.
    pub fn missing(&self) -> String {
        let each = |shift: &ShiftView| match (shift.missing?, shift.start.or(shift.end)?.local()) {
            ("exit", time) => Some(format!("no exit after {}", &time[..time.len() - 3])),
            (_, time) => Some(format!("no entry before {}", &time[..time.len() - 3])),
        };
        self.shifts.iter().filter_map(each).collect::<Vec<_>>().join(", ")
    }

    pub fn csv(&self) -> String {
        let (id, hours) = (self.person_id.clone().unwrap_or_default(), format!("{:.2}", self.hours));
        badgewire_sheets::csv_row([
            self.month.clone(),
            id,
            self.person.clone(),
            hours,
            self.shifts.len().to_string(),
            self.missing_swipes.to_string(),
            self.missing(),
        ])
    }
}

/// Each person's last passage, and the time and direction of all their passages.
#[derive(Default)]
struct Passages(BTreeMap<PersonNumber, (Passage, Vec<(Timestamp, Direction)>)>);

impl Passages {
    fn add(&mut self, entries: Vec<Entry>) {
        for entry in entries {
            if let Event::Granted(passage @ Passage { ticket: None, .. }) = entry.event
                && let Some((number, direction)) = passage.person.number.zip(passage.direction)
            {
                let passages = self.0.entry(number).or_default();
                passages.1.push((entry.time.at, direction));
                passages.0 = passage;
            }
        }
    }
}

struct Month {
    name: String,
    times: Range<Timestamp>,
}

impl Month {
    /// Returns the filter for all passages that can belong to a shift in this month.
    fn filter(&self, person: Option<String>) -> Filter {
        let times = [self.times.start - MAX_SHIFT_TIME, self.times.end + MAX_SHIFT_TIME];
        let [from, until] = times.map(|time| Some(time.to_string()));
        Filter { from, until, person, kind: Some(Kind::Granted.into()), ..Filter::default() }
    }
}

impl Reports<'_> {
    fn month(&self, month: Option<&str>) -> Result<Month> {
        let this = || self.site.config().zone.to_datetime(self.site.now()).strftime("%Y-%m").to_string();
        let name = month.map_or_else(this, str::to_owned);
        let first =
            text::date(&format!("{name}-01")).ok().filter(|first| (1970..9000).contains(&first.year()));
        let first = first.ok_or_else(|| message!(not_a_month, text = text::shorten(&name)))?;
        let times = self.site.time(&first.to_string(), false)?
            ..self.site.time(&first.last_of_month().to_string(), true)?;
        Ok(Month { name, times })
    }

    /// `month` has the form `2027-03`, and defaults to the current month.
    pub fn attendance(&self, month: Option<&str>, person: Option<String>) -> Result<Vec<Attendance>> {
        let (month, mut passages) = (self.month(month)?, Passages::default());
        let mut pages = self.services.journal().pages(&month.filter(person))?;
        while let Some(page) = Some(pages.next(10_000)?).filter(|page| !page.is_empty()) {
            passages.add(page);
        }
        Ok(self.hours(&month, passages))
    }

    /// Returns one `range` of the attendance list. The list has the people who match `search`, are still enrolled, and
    /// have entered or left since the month began. Some of them may have no shift in that month.
    pub fn attendance_part(
        &self,
        month: Option<&str>,
        search: &str,
        range: Range<usize>,
    ) -> Result<Part<Attendance>> {
        let (month, site, mut passages) = (self.month(month)?, self.site.current()?, Passages::default());
        let (search, start) = (Search::new(&site.people, search), Some(month.times.start));
        let mut numbers =
            self.services.people().pick_usages(|number, usage| (usage.crossed >= start).then_some(number))?;
        numbers.sort_unstable();
        let people = numbers.into_iter().filter_map(|number| site.people.get(number));
        let people = Vec::from_iter(people.filter(|person| !person.is_bare_ticket()));
        let Part { items, total } = search.sorted(&people, range);
        let numbers: Vec<_> = items.iter().map(|person| person.number).collect();
        passages.add(
            self.site
                .store
                .entries_about(&self.services.journal().pages(&month.filter(None))?.query, &numbers)?,
        );
        let hours = self.hours(&month, passages);
        let row = |person: &Arc<Person>| Attendance {
            month: month.name.clone(),
            person_number: person.number,
            person_id: person.id.clone(),
            person: person.label(),
            ..hours.iter().find(|row| row.person_number == person.number).cloned().unwrap_or_default()
        };
        Ok(Part { items: items.into_iter().map(row).collect(), total })
    }

    fn hours(&self, month: &Month, passages: Passages) -> Vec<Attendance> {
        let (zone, now) = (&self.site.config().zone, self.site.now());
        let month_of = |(person_number, (last, passages)): (PersonNumber, (Passage, _))| {
            let mut shifts = attendance::shifts(passages);
            let going_on = shifts
                .last()
                .copied()
                .filter(|last| last.end.is_none() && now.duration_since(last.time()) <= MAX_SHIFT_TIME);
            shifts.retain(|shift| month.times.contains(&shift.time()));
            let view = |shift: &Shift| ShiftView {
                start: shift.start.map(|at| Moment::new(at, zone)),
                end: shift.end.map(|at| Moment::new(at, zone)),
                minutes: shift.length().map_or(0, |length| length.as_mins()),
                missing: (shift.length().is_none() && going_on != Some(*shift))
                    .then_some(if shift.end.is_none() { "exit" } else { "entry" }),
            };
            let seconds: i64 = shifts.iter().filter_map(Shift::length).map(|length| length.as_secs()).sum();
            let shifts: Vec<_> = shifts.iter().map(view).collect();
            (!shifts.is_empty()).then(|| Attendance {
                month: month.name.clone(),
                person_number,
                person_id: last.person.id,
                person: last.person.name.or(last.card).unwrap_or_default(),
                hours: (seconds as f64 / 36.0).round() / 100.0,
                missing_swipes: shifts.iter().filter(|shift| shift.missing.is_some()).count(),
                shifts,
            })
        };
        let mut all: Vec<_> = passages.0.into_iter().filter_map(month_of).collect();
        all.sort_by_cached_key(|row| fold_name(&row.person));
        all
    }
}
