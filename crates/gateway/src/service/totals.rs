//! Hours, added up by day or by department.

use super::attendance::{Attendance, hours};
use badgewire_access::search::fold_name;
use serde::Serialize;
use std::collections::BTreeMap;

badgewire_messages::words! {
    /// What each total of hours is for.
    Grouping {
        Day = "day",
        Department = "department",
        /// One person on one day.
        PersonDay = "person_day",
    }
}

/// The sum of some shifts. A shift belongs to the day on which it starts.
#[derive(Debug, Clone, Default, Serialize, utoipa::ToSchema)]
pub struct Total {
    pub month: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub day: Option<String>,
    /// It is left out in the total of a day, and for people who have no department.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub department: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub person_number: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub person_id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub person: Option<String>,
    /// How many people have a shift in this total.
    pub people: usize,
    /// It is rounded to two decimals after the shifts are added up.
    pub hours: f64,
    /// The part of `hours` that duty codes mark as overtime.
    pub overtime_hours: f64,
    pub shifts: usize,
    pub missing_swipes: usize,
    pub long_shifts: usize,
}

impl Grouping {
    pub fn totals(self, rows: &[Attendance]) -> Vec<Total> {
        // Beside each total are its seconds in all and of overtime, and the last row that it has counted.
        let mut all = BTreeMap::<_, (Total, [i64; 2], Option<usize>)>::new();
        for (at, row) in rows.iter().enumerate() {
            let department = row.department.as_ref().filter(|_| self != Self::Day);
            let person = (self == Self::PersonDay).then_some(row);
            let name =
                department.map(|name| (fold_name(name), name.to_lowercase())).filter(|_| person.is_none());
            for shift in &row.shifts {
                let day = (self != Self::Department).then(|| shift.day());
                let key = (person.map(|_| at), name.is_none(), name.clone(), day.clone());
                let (total, seconds, last) = all.entry(key).or_insert_with(|| {
                    let total = Total {
                        month: row.month.clone(),
                        day,
                        department: department.cloned(),
                        person_number: person.map(|row| row.person_number),
                        person_id: person.and_then(|row| row.person_id.clone()),
                        person: person.map(|row| row.person.clone()),
                        ..Total::default()
                    };
                    (total, [0; 2], None)
                });
                seconds[0] += shift.seconds();
                seconds[1] += shift.overtime_seconds();
                total.people += usize::from(last.replace(at) != Some(at));
                total.shifts += 1;
                total.missing_swipes += usize::from(shift.missing.is_some());
                total.long_shifts += usize::from(shift.long);
            }
        }
        all.into_values()
            .map(|(total, [all, overtime], _)| Total {
                hours: hours(all),
                overtime_hours: hours(overtime),
                ..total
            })
            .collect()
    }

    /// The names of the columns of a table of totals.
    pub fn columns(self) -> Vec<&'static str> {
        let own: &[_] = match self {
            Self::Day => &["day", "people"],
            Self::Department => &["department", "people"],
            Self::PersonDay => &["day", "person_id", "person", "department"],
        };
        [&["month"], own, &["hours", "shifts", "missing_swipes", "long_shifts", "overtime_hours"]].concat()
    }

    /// One row of a table of totals.
    pub fn cells(self, total: &Total) -> Vec<String> {
        let [day, id, person, department] = [&total.day, &total.person_id, &total.person, &total.department]
            .map(|text| text.clone().unwrap_or_default());
        let own = match self {
            Self::Day => vec![day, total.people.to_string()],
            Self::Department => vec![department, total.people.to_string()],
            Self::PersonDay => vec![day, id, person, department],
        };
        let counts = [total.shifts, total.missing_swipes, total.long_shifts].map(|count| count.to_string());
        [total.month.clone()]
            .into_iter()
            .chain(own)
            .chain([format!("{:.2}", total.hours)])
            .chain(counts)
            .chain([format!("{:.2}", total.overtime_hours)])
            .collect()
    }
}

impl Attendance {
    /// The hours of all the rows together.
    pub fn total_hours(rows: &[Self]) -> f64 {
        hours(rows.iter().flat_map(|row| &row.shifts).map(|shift| shift.seconds()).sum())
    }

    /// The lines of a CSV file with its header. Without a grouping, it has a line for each person.
    pub fn csv_lines(rows: &[Self], by: Option<Grouping>) -> Vec<String> {
        let Some(by) = by else {
            return [Self::csv_header()].into_iter().chain(rows.iter().map(Self::csv)).collect();
        };
        let lines = by.totals(rows).into_iter().map(|total| badgewire_sheets::csv_row(by.cells(&total)));
        [badgewire_sheets::csv_row(by.columns())].into_iter().chain(lines).collect()
    }
}
