//! One person's month: their shifts, the total of each day, and the corrections.

use super::{attendance, correction};
use crate::console::context::PageContext;
use crate::console::people::person_link;
use crate::console::words::{decimal, duty, label, stored, when};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{badge, button_to, empty, link, table};
use crate::ui::words::{t, weekday};
use badgewire_access::{Direction, Duty, Person, PersonRef};
use badgewire_gateway::Role;
use badgewire_gateway::service::{Attendance, CorrectionView, Grouping, HoursFilter, ShiftView, Total};
use badgewire_messages::{Result, text};
use jiff::tz::TimeZone;
use maud::{Markup, html};

pub fn address(number: u32, month: &str) -> String {
    link("/journal/attendance/person", [("number", &*number.to_string()), ("month", month)])
}

/// The person whose number the request has. Somebody who was removed still has hours.
pub(super) fn requested_person(ctx: &PageContext) -> Result<Person> {
    let number: u32 = text::digits(ctx.form.get("number")).ok_or_else(crate::ui::not_found)?;
    ctx.services.people().find_including_removed(number)
}

/// A day such as `2027-03-01`, with its weekday and without its year.
pub(super) fn day_name(day: &str) -> String {
    let Ok(day) = text::date_in_any_year(day) else { return day.into() };
    t!(
        feed_date,
        weekday = weekday(day.weekday()),
        date = t!(day_and_month, day = day.day(), month = day.month())
    )
}

/// The entry or the exit of a shift. An operator can press it to correct it, or to add it if it is missing.
fn swipe(ctx: &PageContext, row: &Attendance, shift: &ShiftView, direction: Direction) -> Markup {
    let (time, is_corrected, [add, missing]) = match direction {
        Direction::In => {
            (shift.start, shift.start_corrected, [t!(timesheet_add_entry), t!(attendance_no_entry)])
        }
        Direction::Out => (shift.end, shift.end_corrected, [t!(timesheet_add_exit), t!(attendance_no_exit)]),
    };
    let to = |name, value: &str| {
        let number = row.person_number.to_string();
        link(
            correction::HERE,
            [("number", &*number), ("month", &row.month), ("direction", direction.word()), (name, value)],
        )
    };
    let code = if direction == Direction::In { shift.start_duty } else { shift.end_duty };
    // A shift that overtime has ended has no exit of its own.
    let is_swipe = code.is_none_or(|code| code.direction() == direction);
    let may_correct = ctx.may(Role::Operator) && is_swipe;
    html! {
        @if let Some(time) = time {
            @let local = time.local();
            @let clock = local.get(11..16).unwrap_or_default();
            @if may_correct { a href=(to("original", &time.to_string())) { (clock) } } @else { (clock) }
            @if !local.starts_with(&shift.day()) { " " small { (t!(timesheet_next_day)) } }
            @if let Some(code) = code.filter(|code| is_swipe && !matches!(code, Duty::On | Duty::Off)) { " " small { (duty(code)) } }
            @if is_corrected { " " (badge("info", &t!(timesheet_corrected))) }
        } @else {
            @if shift.missing.is_some() { (badge("warn", &missing)) } @else { "…" }
            @if may_correct {
                @let other = shift.start.or(shift.end).unwrap_or_default().local().replace(' ', "T");
                " " a.button.small href=(to("time", other.get(..16).unwrap_or_default())) { (add) }
            }
        }
    }
}

fn day_row(ctx: &PageContext, row: &Attendance, total: &Total) -> Vec<Markup> {
    let day = total.day.as_deref().unwrap_or_default();
    vec![
        html! { (day_name(day)) },
        html! { ul.shifts { @for shift in row.shifts.iter().filter(|shift| shift.day() == day) { li {
            (swipe(ctx, row, shift, Direction::In)) " – " (swipe(ctx, row, shift, Direction::Out))
            @if shift.long { " " (badge("warn", &t!(timesheet_long))) }
        } } } },
        attendance::hours(total.hours, total.overtime_hours),
    ]
}

fn correction_row(it: &CorrectionView, zone: &TimeZone) -> Vec<Markup> {
    vec![
        html! {
            strong { (correction::direction_name(it.direction)) }
            @if let Some(code) = it.duty { " " small { (duty(code)) } }
            @if let Some(original) = it.original { p { del { (when(original, zone)) } } }
            @if let Some(time) = it.time { p { (when(time, zone)) } }
        },
        html! {
            span.who { (it.reason) }
            p.hint { (t!(feed_by, author = stored::author(&it.by))) " · " (when(it.made, zone)) }
        },
    ]
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, site, person) = (&ctx.form, ctx.services.site.current()?, requested_person(ctx)?);
    let (reports, who) = (ctx.services.reports(), PersonRef::from(person.number).to_string());
    let filter = HoursFilter { month: form.owned("month"), person: Some(who), ..HoursFilter::default() };
    let rows = form.check("month", reports.attendance(&filter));
    let add = link(correction::HERE, [("number", &*person.number.to_string()), ("month", form.get("month"))]);
    let actions = html! {
        @if site.people.get(person.number).is_some() { a.button href=(person_link(&person)) { (t!(timesheet_details)) } }
        @if ctx.may(Role::Operator) { (button_to(&add, "primary", "add", &t!(correction_add_title))) }
    };
    Page::new(label(&person)).under(attendance::HERE, t!(tab_attendance)).actions(actions).show(html! {
        form.filters #form {
            input type="hidden" name="number" value=(person.number);
            (form.field("month", &t!(attendance_month)).saved(reports.month_name(None).ok()).input("month"))
            .buttons { button { (t!(button_show)) } }
        }
        @if let Some(rows @ [row]) = rows.as_deref() {
            section.card.flush.hours {
                header {
                    h2 { (t!(attendance_sum, hours = decimal(row.hours, 2))) }
                    @if row.overtime_hours + row.lunch_hours > 0.0 {
                        p.hint { (t!(timesheet_duty_sums, overtime = decimal(row.overtime_hours, 2), lunch = decimal(row.lunch_hours, 2))) }
                    }
                }
                (table(
                    &[t!(attendance_day), t!(attendance_shifts), t!(attendance_hours)],
                    Grouping::Day.totals(rows).iter().map(|total| day_row(ctx, row, total)),
                ))
            }
            @if ctx.may(Role::Operator) { p.hint { (t!(timesheet_hint)) } }
            @if !row.corrections.is_empty() {
                section.card.flush #corrections {
                    header { h2 { (t!(timesheet_corrections)) } }
                    (table(
                        &[t!(correction_swipe), t!(correction_reason)],
                        row.corrections.iter().map(|it| correction_row(it, &site.zone)),
                    ))
                }
            }
        } @else if rows.is_some() {
            .card.flush { (empty(&t!(attendance_empty), html! { (t!(attendance_empty_advice)) })) }
        }
    })
}
