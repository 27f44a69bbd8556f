//! Hours for payroll, and who is inside.

use super::Office;
use crate::{Entry, Filter, Kind, Moment};
use badgewire_access::attendance::{self, LONGEST_SHIFT, Shift};
use badgewire_access::{Direction, Number, Result, export, text};
use jiff::Timestamp;
use serde::Serialize;
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct ShiftView {
    /// Null if no entry was read.
    pub start: Option<Moment>,
    /// Null if no exit was read.
    pub end: Option<Moment>,
    /// 0 unless both were.
    pub minutes: i64,
    /// `entry` or `exit`. A shift that may still be going on has none.
    pub missing: Option<&'static str>,
}

/// One person's month. A shift belongs to the month in which it starts.
#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct Attendance {
    pub month: String,
    pub person_number: u32,
    pub person_id: Option<String>,
    pub person: String,
    /// Of the shifts that have both swipes, to two decimals.
    pub hours: f64,
    pub missing_swipes: usize,
    pub shifts: Vec<ShiftView>,
}

impl Attendance {
    pub fn csv_header() -> String {
        export::row(["month", "person_id", "person", "hours", "shifts", "missing_swipes", "missing"])
    }

    /// When a swipe is missing, and which.
    pub fn missing(&self) -> String {
        let each = |shift: &ShiftView| match (shift.missing?, shift.start.or(shift.end)?.local()) {
            ("exit", time) => Some(format!("no exit after {}", &time[..time.len() - 3])),
            (_, time) => Some(format!("no entry before {}", &time[..time.len() - 3])),
        };
        self.shifts.iter().filter_map(each).collect::<Vec<_>>().join(", ")
    }

    pub fn csv(&self) -> String {
        let (id, hours) = (self.person_id.clone().unwrap_or_default(), format!("{:.2}", self.hours));
        export::row([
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

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct Present {
    pub person_number: u32,
    pub person: String,
    /// `inside`, or `seen_today` where no exit would have been read.
    pub status: &'static str,
    pub last_seen: Moment,
    pub door: String,
}

#[derive(Debug, Clone, Serialize, utoipa::ToSchema)]
pub struct RollCall {
    pub time: Moment,
    /// If not, nobody is known to be inside, or to have left.
    pub exits_read: bool,
    /// Doors whose passages may be missing from this list.
    pub offline: Vec<String>,
    pub people: Vec<Present>,
}

type Passages = (Entry, Vec<(Timestamp, Direction)>);

impl Office {
    /// `month` is as in `2027-03`; the default is this one.
    pub fn attendance(
        self: &Arc<Self>,
        month: Option<&str>,
        person: Option<String>,
    ) -> Result<Vec<Attendance>> {
        let (zone, now) = (&self.config.zone, self.now());
        let month = month.map_or_else(|| zone.to_datetime(now).strftime("%Y-%m").to_string(), str::to_owned);
        let first =
            text::date(&format!("{month}-01")).ok().filter(|first| (1970..9000).contains(&first.year()));
        let first = first.ok_or_else(|| text::not(&month, "a month such as 2027-03"))?;
        let (start, end) =
            (self.time(&first.to_string(), false)?, self.time(&first.last_of_month().to_string(), true)?);
        let [from, until] = [start - LONGEST_SHIFT, end + LONGEST_SHIFT].map(|time| Some(time.to_string()));
        let mut pages =
            self.journal(&Filter { from, until, person, kind: Some(Kind::Granted), ..Filter::default() })?;
        let mut people: BTreeMap<Number, Passages> = BTreeMap::new();
        while let Some(page) = Some(pages.next(10_000)?).filter(|page| !page.is_empty()) {
            for entry in page.into_iter().filter(|entry| entry.ticket.is_none()) {
                if let Some((number, direction)) = entry.person_number.zip(entry.direction) {
                    let passages = people.entry(number).or_default();
                    passages.1.push((entry.time.at, direction));
                    passages.0 = entry;
                }
            }
        }
        let month_of = |(person_number, (last, passages)): (Number, Passages)| {
            let mut shifts = attendance::shifts(passages);
            let going_on = shifts
                .last()
                .copied()
                .filter(|last| last.end.is_none() && now.duration_since(last.time()) <= LONGEST_SHIFT);
            shifts.retain(|shift| (start..end).contains(&shift.time()));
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
                month: month.clone(),
                person_number,
                person_id: last.person_id,
                person: last.person.or(last.card).unwrap_or_default(),
                hours: (seconds as f64 / 36.0).round() / 100.0,
                missing_swipes: shifts.iter().filter(|shift| shift.missing.is_some()).count(),
                shifts,
            })
        };
        let mut all: Vec<_> = people.into_iter().filter_map(month_of).collect();
        all.sort_by_cached_key(|row| row.person.to_lowercase());
        Ok(all)
    }

    pub fn roll_call(&self) -> Result<RollCall> {
        let (site, standings, doors, now) = (self.current()?, self.standings()?, self.doors()?, self.now());
        // An EPSO reader may or may not have an external one for the way out.
        let exits_read = doors.iter().any(|door| door.direction == Some(Direction::Out))
            || standings.values().any(|standing| standing.has_left);
        let mut people = Vec::new();
        for (person, standing) in
            standings.into_iter().filter_map(|(number, standing)| Some((site.people.get(number)?, standing)))
        {
            let Some(seen) = standing.seen else { continue };
            let status = match (standing.inside > 0, standing.crossed == standing.seen) {
                (true, _) if exits_read => "inside",
                (false, true) => continue,
                _ if site.date(seen) == site.date(now) => "seen_today",
                _ => continue,
            };
            let last_seen = Moment::new(seen, &site.zone);
            people.push(Present {
                person_number: person.number,
                person: person.label(),
                status,
                last_seen,
                door: standing.door,
            });
        }
        people.sort_by_cached_key(|present| {
            (present.status, present.person.to_lowercase(), present.person_number)
        });
        let offline =
            doors.into_iter().filter(|door| door.state.online != Some(true)).map(|door| door.name).collect();
        Ok(RollCall { time: Moment::new(now, &site.zone), exits_read, offline, people })
    }
}
