//! Shows and reads the start or the end of a validity, which is a day with or without a time.

use crate::ui::form::Form;
use crate::ui::words::{day, day_and_time, t};
use badgewire_access::DayOrTime;
use badgewire_messages::message;
use maud::{Markup, html};

pub fn words(limit: DayOrTime) -> String {
    if limit.time().is_some() { day_and_time(limit.start()) } else { day(limit.date) }
}

/// The field `name` for the day, and beside it the field `name-time`.
pub fn fields(form: &Form, name: &str, labels: [&str; 2], hint: &str, saved: Option<DayOrTime>) -> Markup {
    let time = saved.and_then(DayOrTime::time).map(|time| time.strftime("%H:%M"));
    html! {
        .day-and-time {
            (form.field(name, labels[0]).hint(hint).saved(saved.map(|saved| saved.date)).input("date"))
            (form.field(&format!("{name}-time"), labels[1]).saved(time).input("time"))
        }
    }
}

pub fn start_fields(form: &Form, saved: Option<DayOrTime>) -> Markup {
    fields(form, "from", [&t!(label_first_day), &t!(label_start_time)], &t!(hint_first_day), saved)
}

/// Reads what [`fields`] shows.
pub fn read(form: &Form, name: &str) -> Option<DayOrTime> {
    let time_field = format!("{name}-time");
    if !form.is_on(name) && form.is_on(&time_field) {
        form.add_mistake(name, message!(time_needs_day));
    }
    let day: DayOrTime = form.read(name, str::parse)?;
    form.read(&time_field, |time| format!("{}T{time}", day.date).parse()).or(Some(day))
}
