//! Hours for payroll.

use super::{Grouping, Reports};
use crate::model::event::{Event, EventPerson, Passage};
use crate::model::{Entry, Kind, Moment};
use crate::store::Filter;
use badgewire_access::attendance::{self, MAX_SHIFT_TIME, Swipe};
use badgewire_access::search::{Part, Search, fold_name};
use badgewire_access::{Direction, Duties, Duty, DutyShift, Fields, Person, PersonNumber, Site};
use badgewire_messages::{Result, message, text};
use jiff::Timestamp;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

#[derive(Debug, Clone, Default, Deserialize, utoipa::IntoParams)]
#[serde(default, deny_unknown_fields)]
#[into_params(parameter_in = Query)]
pub struct HoursFilter {
    /// The month, such as `2027-03`. The default is the current month.
    pub month: Option<String>,
    /// A name, an id, a card or `#NUMBER`.
    pub person: Option<String>,
    /// Only the people whom this search finds, as in the list of people.
    pub search: Option<String>,
    /// Only the people who are now in this department.
    pub department: Option<String>,
    /// Adds the hours up in this way.
    #[param(inline)]
    pub by: Option<Grouping>,
}

impl HoursFilter {
    fn fits_department(&self) -> impl Fn(&Person) -> bool {
        let wanted = self.department.as_deref().map(|name| name.trim().to_lowercase());
        move |person| {
            wanted
                .as_ref()
                .is_none_or(|wanted| department(person).unwrap_or_default().to_lowercase() == *wanted)
        }
    }
}

fn department(person: &Person) -> Option<&str> {
    person.fields.get(Fields::DEPARTMENT)
}

/// Converts seconds to hours with two decimals.
pub(super) fn hours(seconds: i64) -> f64 {
    (seconds as f64 / 36.0).round() / 100.0
}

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
    /// True if the shift is longer than the site's `long_shift_hours`. It counts all the same.
    pub long: bool,
    /// True if `start` comes from a correction.
    pub start_corrected: bool,
    /// True if `end` comes from a correction.
    pub end_corrected: bool,
    /// The duty code of the swipe that starts the shift, if it has one.
    pub start_duty: Option<Duty>,
    /// The duty code of the swipe that ends the shift. It is `overtime_on` if overtime began without an exit before it.
    pub end_duty: Option<Duty>,
    pub overtime: bool,
    /// The length of the lunch break that follows the shift.
    pub lunch_minutes: i64,
}

impl ShiftView {
    /// The day to which the whole shift belongs, such as `2027-03-01`.
    pub fn day(&self) -> String {
        self.start.or(self.end).unwrap_or_default().local().chars().take(10).collect()
    }

    pub fn seconds(&self) -> i64 {
        self.start.zip(self.end).map_or(0, |(start, end)| end.at.duration_since(start.at).as_secs())
    }

    pub(super) fn overtime_seconds(&self) -> i64 {
        if self.overtime { self.seconds() } else { 0 }
    }
}

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct CorrectionView {
    pub direction: Direction,
    /// The swipe that no longer counts. It is null if a swipe was added.
    pub original: Option<Moment>,
    /// The time that counts in its place. It is null if a swipe was removed.
    pub time: Option<Moment>,
    /// The duty code that the correction gave to the swipe, if any.
    pub duty: Option<Duty>,
    pub reason: String,
    pub by: String,
    /// When the correction was made.
    pub made: Moment,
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
    /// The part of `hours` that duty codes mark as overtime.
    pub overtime_hours: f64,
    /// The lunch breaks that duty codes mark. They are not part of `hours`.
    pub lunch_hours: f64,
    pub missing_swipes: usize,
    pub shifts: Vec<ShiftView>,
    /// The department that the person is in now.
    pub department: Option<String>,
    pub long_shifts: usize,
    pub corrections: Vec<CorrectionView>,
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
            "department",
            "long_shifts",
            "corrections",
            "overtime_hours",
            "lunch_hours",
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
            self.department.clone().unwrap_or_default(),
            self.long_shifts.to_string(),
            self.corrections.len().to_string(),
            format!("{:.2}", self.overtime_hours),
            format!("{:.2}", self.lunch_hours),
        ])
    }
}

/// What the journal has about one person's hours.
#[derive(Default)]
pub(super) struct Timesheet {
    /// The person, and their card, as the last passage gives them.
    who: (EventPerson, Option<String>),
    /// The passages that have a direction and no duty code.
    passages: Vec<Swipe>,
    codes: Vec<(Timestamp, Duty)>,
    corrections: Vec<CorrectionView>,
}

impl Timesheet {
    /// The swipes that count, and their duty codes.
    pub fn swipes(&self) -> (Vec<Swipe>, Duties) {
        let times = |it: &CorrectionView| [it.original, it.time].map(|time| Some((time?.at, it.direction)));
        let (mut duties, swipes) = Duties::merge(self.codes.clone(), self.passages.clone());
        self.corrections.iter().for_each(|it| duties.correct(times(it), it.duty));
        (attendance::corrected(swipes, self.corrections.iter().map(times)), duties)
    }
}

#[derive(Default)]
pub(super) struct Timesheets(pub BTreeMap<PersonNumber, Timesheet>);

impl Timesheets {
    fn add_passages(&mut self, entries: Vec<Entry>) {
        for entry in entries {
            if let Event::Granted(passage @ Passage { ticket: None, .. }) = entry.event
                && let Some(number) = passage.person.number
                && (passage.duty.is_some() || passage.direction.is_some())
            {
                let sheet = self.0.entry(number).or_default();
                match passage.duty {
                    Some(duty) => sheet.codes.push((entry.time.at, duty)),
                    None => {
                        sheet.passages.extend(passage.direction.map(|direction| (entry.time.at, direction)))
                    }
                }
                sheet.who = (passage.person, passage.card);
            }
        }
    }

    fn add_corrections(&mut self, mut entries: Vec<Entry>) {
        // A head office may get a site's entries out of order.
        entries.sort_by_key(|entry| (entry.time.at, entry.source.as_ref().map(|source| source.seq)));
        for entry in entries {
            if let Event::Correction(it) = entry.event
                && let Some((number, direction)) = it.person.number.zip(it.direction)
            {
                let sheet = self.0.entry(number).or_default();
                if sheet.passages.is_empty() && sheet.codes.is_empty() {
                    sheet.who = (it.person, it.card);
                }
                let (original, time, reason) = (it.original, it.corrected, it.note.unwrap_or_default());
                sheet.corrections.push(CorrectionView {
                    direction,
                    original,
                    time,
                    duty: it.duty,
                    reason,
                    by: it.by,
                    made: entry.time,
                });
            }
        }
    }
}

/// Returns the filters for the passages and for the corrections that can affect a shift within `times`. A correction
/// may be made at any later time.
fn filters(times: &Range<Timestamp>) -> [Filter; 2] {
    let [from, until] =
        [times.start - MAX_SHIFT_TIME, times.end + MAX_SHIFT_TIME].map(|time| Some(time.to_string()));
    [(Kind::Granted, until), (Kind::Correction, None)].map(|(kind, until)| Filter {
        from: from.clone(),
        until,
        kind: Some(kind.into()),
        ..Filter::default()
    })
}

struct Month {
    name: String,
    times: Range<Timestamp>,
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

    /// Checks a month such as `2027-03`. Without one, it returns the current month.
    pub fn month_name(&self, month: Option<&str>) -> Result<String> {
        self.month(month).map(|month| month.name)
    }

    /// Reads what can affect the shifts of a few people within `times`.
    pub(super) fn timesheets(&self, times: &Range<Timestamp>, people: &[PersonNumber]) -> Result<Timesheets> {
        let read = |filter, people| {
            self.site.store.entries_about(&self.services.journal().pages(filter)?.query, people)
        };
        let ([passages, corrections], mut sheets) = (filters(times), Timesheets::default());
        let corrected = self.site.store.corrected_since(times.start - MAX_SHIFT_TIME)?;
        let corrected = Vec::from_iter(people.iter().copied().filter(|number| corrected.contains(number)));
        sheets.add_passages(read(&passages, people)?);
        sheets.add_corrections(read(&corrections, &corrected)?);
        Ok(sheets)
    }

    /// Returns the month of everybody who has a shift or a correction in it, and matches the filter.
    pub fn attendance(&self, filter: &HoursFilter) -> Result<Vec<Attendance>> {
        let (month, site) = (self.month(filter.month.as_deref())?, self.site.current()?);
        let pages = |of| self.services.journal().pages(&Filter { person: filter.person.clone(), ..of });
        let ([passages, corrections], mut sheets) = (filters(&month.times), Timesheets::default());
        let mut passages = pages(passages)?;
        while let Some(page) = Some(passages.next(10_000)?).filter(|page| !page.is_empty()) {
            sheets.add_passages(page);
        }
        sheets.add_corrections(pages(corrections)?.next(usize::MAX)?);
        let search = Search::new(&site.people, filter.search.as_deref().unwrap_or_default());
        let fits_department = filter.fits_department();
        sheets.0.retain(|&number, sheet| {
            let removed =
                Person { number, name: sheet.who.0.name.clone().unwrap_or_default(), ..Person::default() };
            let person = site.people.get(number).map_or(&removed, |person| person);
            (person.visit.is_none() || filter.person.is_some())
                && fits_department(person)
                && search.matches(person)
        });
        let mut all = Vec::from_iter(self.months(&site, &month, sheets).into_values());
        all.sort_by_cached_key(|row| fold_name(&row.person));
        Ok(all)
    }

    /// Returns one `range` of the attendance list, without reading the whole month. The list has the people who match
    /// the filter's search and department, and have entered, left or been corrected since the month began. Some of
    /// them may have no shift in that month.
    pub fn attendance_part(&self, filter: &HoursFilter, range: Range<usize>) -> Result<Part<Attendance>> {
        let (month, site) = (self.month(filter.month.as_deref())?, self.site.current()?);
        let (start, store) = (month.times.start, &self.site.store);
        let corrected = store.corrected_since(start)?;
        let mut numbers = self
            .services
            .people()
            .pick_usages(|number, usage| usage.has_swiped_since(start).then_some(number))?;
        numbers.extend(&corrected);
        numbers.sort_unstable();
        numbers.dedup();
        let removed = store.removed_since(start)?.into_iter().filter(|(person, usage)| {
            (usage.has_swiped_since(start) || corrected.contains(&person.number))
                && site.people.get(person.number).is_none()
        });
        let removed = Vec::from_iter(removed.map(|(person, _)| Arc::new(person)));
        let people = numbers.into_iter().filter_map(site.people.get_in_order()).chain(&removed);
        let fits_department = filter.fits_department();
        let people =
            Vec::from_iter(people.filter(|person| {
                !person.is_bare_ticket() && person.visit.is_none() && fits_department(person)
            }));
        let search = Search::new(&site.people, filter.search.as_deref().unwrap_or_default());
        let Part { items, total } = search.sorted(&people, range);
        let sheets =
            self.timesheets(&month.times, &Vec::from_iter(items.iter().map(|person| person.number)))?;
        let mut months = self.months(&site, &month, sheets);
        let row = |person: &Arc<Person>| Attendance {
            month: month.name.clone(),
            person_number: person.number,
            person_id: person.id.clone(),
            person: person.label(),
            department: department(person).map(Into::into),
            ..months.remove(&person.number).unwrap_or_default()
        };
        Ok(Part { items: items.into_iter().map(row).collect(), total })
    }

    fn months(&self, site: &Site, month: &Month, sheets: Timesheets) -> BTreeMap<PersonNumber, Attendance> {
        let (now, long_shift) = (self.site.now(), self.site.config().long_shift);
        let month_of = |(person_number, sheet): (PersonNumber, Timesheet)| {
            let (swipes, duties) = sheet.swipes();
            let mut shifts = duties.apply(attendance::shifts(swipes));
            let going_on = shifts
                .last()
                .map(|last| last.shift)
                .filter(|last| last.end.is_none() && now.duration_since(last.time()) <= MAX_SHIFT_TIME);
            shifts.retain(|it| month.times.contains(&it.shift.time()));
            let Timesheet { who: (who, card), mut corrections, .. } = sheet;
            // The last shift of the month may end in the next month.
            let is_in_month = |time: Moment| {
                month.times.contains(&time.at)
                    || shifts.last().is_some_and(|last| last.shift.end == Some(time.at))
            };
            corrections.retain(|it| [it.original, it.time].into_iter().flatten().any(is_in_month));
            let is_corrected = |at: Option<Timestamp>, direction| {
                at.is_some()
                    && corrections
                        .iter()
                        .any(|it| it.direction == direction && it.time.map(|time| time.at) == at)
            };
            let view = |DutyShift { shift, start, end, is_overtime, lunch }: &DutyShift| ShiftView {
                start: shift.start.map(|at| Moment::new(at, &site.zone)),
                end: shift.end.map(|at| Moment::new(at, &site.zone)),
                minutes: shift.length().map_or(0, |length| length.as_mins()),
                missing: (shift.length().is_none() && going_on != Some(*shift))
                    .then_some(if shift.end.is_none() { "exit" } else { "entry" }),
                long: shift.length().is_some_and(|length| length.as_mins() > long_shift.as_mins()),
                start_corrected: is_corrected(shift.start, Direction::In),
                end_corrected: is_corrected(shift.end, Direction::Out),
                start_duty: *start,
                end_duty: *end,
                overtime: *is_overtime,
                lunch_minutes: lunch.as_mins(),
            };
            let lunch_hours = hours(shifts.iter().map(|shift| shift.lunch.as_secs()).sum());
            let shifts: Vec<_> = shifts.iter().map(view).collect();
            let row = (!shifts.is_empty() || !corrections.is_empty()).then(|| Attendance {
                month: month.name.clone(),
                person_number,
                person_id: who.id,
                person: who.name.or(card).unwrap_or_default(),
                hours: hours(shifts.iter().map(ShiftView::seconds).sum()),
                overtime_hours: hours(shifts.iter().map(ShiftView::overtime_seconds).sum()),
                lunch_hours,
                missing_swipes: shifts.iter().filter(|shift| shift.missing.is_some()).count(),
                department: site
                    .people
                    .get(person_number)
                    .and_then(|person| department(person))
                    .map(Into::into),
                long_shifts: shifts.iter().filter(|shift| shift.long).count(),
                shifts,
                corrections,
            });
            Some((person_number, row?))
        };
        sheets.0.into_iter().filter_map(month_of).collect()
    }
}
