//! The hours of a month, by person, by day or by department.

use super::{name, timesheet};
use crate::console::context::PageContext;
use crate::console::words::decimal;
use crate::exports;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, badge, empty, icon, link, table, wide};
use crate::ui::words::{t, with_commas};
use badgewire_access::{Fields, Site};
use badgewire_gateway::service::{Attendance, Grouping, HoursFilter, Total};
use badgewire_messages::Result;
use maud::{Markup, html};
use std::collections::BTreeSet;

pub const HERE: &str = "/journal/attendance";
/// Totals need every swipe of the month. For more people than this, they are worked out only on request.
const MAX_PEOPLE_IN_TOTALS: usize = 250;
/// The departments of this many people are suggested in the filter.
const MAX_PEOPLE_FOR_SUGGESTIONS: usize = 5000;

fn filter(ctx: &PageContext) -> HoursFilter {
    let [month, search, department] = ["month", "search", "department"].map(|name| ctx.form.owned(name));
    HoursFilter { month, search, department, by: ctx.form.word("by"), person: None }
}

fn flags(missing: usize, long: usize, corrections: usize) -> Markup {
    html! {
        @if missing > 0 { " " (badge("warn", &t!(attendance_swipes_missing, count = missing))) }
        @if long > 0 { " " (badge("warn", &t!(attendance_long_count, count = long))) }
        @if corrections > 0 { " " (badge("info", &t!(attendance_correction_count, count = corrections))) }
    }
}

pub(super) fn hours(all: f64, overtime: f64) -> Markup {
    html! {
        span.figure { (decimal(all, 2)) }
        @if overtime > 0.0 { p.hint { (t!(attendance_overtime, hours = decimal(overtime, 2))) } }
    }
}

fn who(site: &Site, number: u32, in_report: &str, month: &str) -> Markup {
    html! { a.who href=(timesheet::address(number, month)) { (name(site, number, in_report)) } }
}

fn nobody(filter: &HoursFilter) -> Markup {
    let is_filtered = filter.search.is_some() || filter.department.is_some();
    html! { .card.flush {
        @if is_filtered { (empty(&t!(nobody_found), html! { (t!(attendance_not_found_advice)) })) }
        @else { (empty(&t!(attendance_empty), html! { (t!(attendance_empty_advice)) })) }
    } }
}

fn people(ctx: &PageContext, site: &Site, filter: &HoursFilter) -> Result<Markup> {
    let pager = Pager::new(ctx, ROWS_PER_PAGE / 2);
    let part = ctx.services.reports().attendance_part(filter, pager.range())?;
    let row = |row: &Attendance| {
        vec![
            html! {
                (who(site, row.person_number, &row.person, &row.month))
                @if let Some(department) = &row.department { p.hint { (department) } }
            },
            html! { (row.person_id.as_deref().unwrap_or_default()) },
            hours(row.hours, row.overtime_hours),
            html! {
                @if row.shifts.is_empty() { (t!(attendance_no_shifts)) }
                @else { (t!(attendance_shift_count, count = row.shifts.len())) }
                (flags(row.missing_swipes, row.long_shifts, row.corrections.len()))
            },
        ]
    };
    let headings =
        [t!(label_person_name), wide(t!(attendance_id)), t!(attendance_hours), t!(attendance_shifts)];
    Ok(html! {
        @if part.total == 0 { (nobody(filter)) }
        @else { .card.flush.hours { (table(&headings, part.items.iter().map(row))) } }
        (pager.links(ctx, part.total))
    })
}

fn total_row(site: &Site, filter: &HoursFilter, total: &Total) -> Vec<Markup> {
    let day = total.day.as_deref().map(timesheet::day_name);
    let of_department = |name| {
        link(
            HERE,
            [
                ("month", &*total.month),
                ("search", filter.search.as_deref().unwrap_or_default()),
                ("department", name),
            ],
        )
    };
    vec![
        html! {
            @if let Some(day) = day { (day) }
            @else if let Some(name) = total.department.as_deref() { a.who href=(of_department(name)) { (name) } }
            @else { (t!(attendance_no_department)) }
        },
        match total.person_number.zip(total.person.as_deref()) {
            Some((number, person)) => who(site, number, person, &total.month),
            None => html! { span.figure { (with_commas(total.people)) } },
        },
        hours(total.hours, total.overtime_hours),
        html! {
            (t!(attendance_shift_count, count = total.shifts)) (flags(total.missing_swipes, total.long_shifts, 0))
        },
    ]
}

fn totals(ctx: &PageContext, site: &Site, filter: &HoursFilter, by: Grouping) -> Result<Markup> {
    let (reports, wants_all) = (ctx.services.reports(), ctx.form.is_on("all"));
    let rows = match reports.attendance_part(filter, 0..0)?.total {
        count @ ..=MAX_PEOPLE_IN_TOTALS => reports.attendance_part(filter, 0..count)?.items,
        _ if wants_all => reports.attendance(filter)?,
        count => {
            return Ok(html! { .card.stack {
                p { (t!(attendance_many_people, count)) }
                .buttons { button.primary form="form" name="all" value="on" { (t!(attendance_button_add_up)) } }
            } });
        }
    };
    let (totals, pager) = (by.totals(&rows), Pager::new(ctx, 4 * ROWS_PER_PAGE));
    let first = if by == Grouping::Department { t!(attendance_department) } else { t!(attendance_day) };
    let second = if by == Grouping::PersonDay { t!(label_person_name) } else { wide(t!(attendance_people)) };
    Ok(html! {
        @if totals.is_empty() { (nobody(filter)) } @else {
            .card.flush.hours {
                (table(
                    &[first, second, t!(attendance_hours), t!(attendance_shifts)],
                    pager.of(totals.iter()).map(|total| total_row(site, filter, total)),
                ))
            }
            (pager.links(ctx, totals.len()))
            p { strong { (t!(attendance_sum, hours = decimal(Attendance::total_hours(&rows), 2))) } }
        }
    })
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, site, filter) = (&ctx.form, ctx.services.site.current()?, filter(ctx));
    let list = match filter.by {
        Some(by) => totals(ctx, &site, &filter, by),
        None => people(ctx, &site, &filter),
    };
    let list = form.check("month", list);
    let sample = site.people.iter().take(MAX_PEOPLE_FOR_SUGGESTIONS);
    let departments = BTreeSet::from_iter(sample.filter_map(|person| person.fields.get(Fields::DEPARTMENT)));
    let groupings = [
        ("", t!(attendance_by_person)),
        (Grouping::Day.word(), t!(attendance_day)),
        (Grouping::Department.word(), t!(attendance_department)),
        (Grouping::PersonDay.word(), t!(attendance_by_person_and_day)),
    ];
    Page::new(t!(section_journal)).show(html! {
        form.filters #form {
            (form.field("month", &t!(attendance_month)).saved(ctx.services.reports().month_name(None).ok()).input("month"))
            (form.field("search", &t!(attendance_search)).input("text"))
            (form.field("department", &t!(attendance_department)).suggesting("departments").input("text"))
            datalist #departments { @for name in departments.iter().take(200) { option value=(name) {} } }
            (form.field("by", &t!(attendance_by)).select(groupings))
            .buttons {
                button { (t!(button_show)) }
                // The download sends the form, so it has the values that are on the screen even before they are shown.
                button formaction={ (HERE) "/export" } { (icon("download")) (t!(button_download_csv)) }
            }
        }
        @if let Some(list) = list {
            (list)
            p.hint { (t!(attendance_rules, hours = ctx.services.site.config().long_shift.as_hours() as u32)) }
        }
    })
}

pub fn export(ctx: &PageContext) -> Result<Reply> {
    let filter = filter(ctx);
    let Some(month) =
        ctx.services.reports().month_name(filter.month.as_deref()).ok().filter(|_| ctx.form.is_valid())
    else {
        return page(ctx);
    };
    let name = format!("attendance-{month}{}", filter.by.map(|by| format!("-{by}")).unwrap_or_default());
    exports::attendance(&ctx.services, &filter, &name).map(exports::for_excel)
}
