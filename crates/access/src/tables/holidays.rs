//! Works out the holidays that a controller should hold.

use super::Controller;
use super::notes::{Cause, NoteKind, Notes};
use crate::Site;
use badgewire_messages::code;
use badgewire_proto::soyal::Holiday;
use jiff::Span;
use jiff::civil::Date;

const DOOR_HOLIDAYS: Cause = (NoteKind::Less, code!(table_one_holiday_list));
const FAR_HOLIDAYS: Cause = (NoteKind::DependsOnGateway, code!(table_far_holidays));

pub(super) fn days_from(first: Date, count: i32) -> impl Iterator<Item = Date> {
    (0..count).filter_map(move |days| first.checked_add(Span::new().days(days)).ok())
}

/// A controller stores no year, so a one-time holiday repeats for as long as it stays in the table. That is safe,
/// because an extra holiday never gives anybody more access.
pub(super) fn desired(site: &Site, controller: &Controller, today: Date, notes: &mut Notes) -> Vec<Holiday> {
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
