//! Attendance, and the roll call.

use super::context::PageContext;
use super::words::{decimal, doors_and_sites, label, when};
use crate::exports;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{
    Pager, ROWS_PER_PAGE, badge, button_to, empty, link, notice, print_button, table, wide,
};
use crate::ui::words::{t, weekday};
use badgewire_access::Site;
use badgewire_gateway::service::{Attendance, ShiftView};
use badgewire_messages::Result;
use jiff::tz::TimeZone;
use maud::{Markup, html};

/// A roll call is printed, so its page is large enough to hold the whole list at nearly every site.
const ROLL_CALL_PAGE: usize = 2000;

fn shift(shift: &ShiftView, zone: &TimeZone) -> Markup {
    let [start, end] = [shift.start, shift.end].map(|time| time.map(|time| zone.to_datetime(time.at)));
    let clock = |time: Option<jiff::civil::DateTime>| {
        time.map_or("…".into(), |time| time.strftime("%H:%M").to_string())
    };
    html! {
        li {
            @if let Some(time) = start.or(end) {
                @let weekday = weekday(time.weekday());
                (t!(attendance_shift, weekday, day = time.day(), start = clock(start), end = clock(end)))
            }
            @match shift.missing {
                Some("exit") => { " " (badge("warn", &t!(attendance_no_exit))) }
                Some(_) => { " " (badge("warn", &t!(attendance_no_entry))) }
                None => {}
            }
        }
    }
}

/// A report labels its people in English, which shows for somebody who has no name.
fn name(site: &Site, number: u32, in_report: &str) -> String {
    site.people.get(number).map_or_else(|| in_report.into(), |person| label(person))
}

fn hours(site: &Site, row: &Attendance) -> Vec<Markup> {
    let (shifts, zone) = (t!(attendance_shift_count, count = row.shifts.len()), &site.zone);
    let person = name(site, row.person_number, &row.person);
    vec![
        html! { a.who href={ "/people/person?number=" (row.person_number) } { (person) } },
        html! { (row.person_id.as_deref().unwrap_or_default()) },
        html! { span.figure { (decimal(row.hours, 2)) } },
        html! { @if row.shifts.is_empty() { (t!(attendance_no_shifts)) } @else {
            details { summary { (shifts) } ul.shifts { @for each in &row.shifts { (shift(each, zone)) } } }
            @if row.missing_swipes > 0 {
                (badge("warn", &t!(attendance_swipes_missing, count = row.missing_swipes)))
            }
        } },
    ]
}

pub fn attendance(ctx: &PageContext) -> Result<Reply> {
    let (form, site, pager) = (&ctx.form, ctx.services.site.current()?, Pager::new(ctx, ROWS_PER_PAGE / 2));
    let this = site.zone.to_datetime(ctx.services.site.now()).strftime("%Y-%m").to_string();
    let part = form.check(
        "month",
        ctx.services.reports().attendance_part(form.given("month"), form.get("search"), pager.range()),
    );
    let export = button_to(
        &link("/journal/attendance/export", [("month", form.get("month"))]),
        "",
        "download",
        &t!(button_download_csv),
    );
    Page::new(t!(section_journal)).actions(export).show(html! {
        form.filters #form {
            (form.field("month", &t!(attendance_month)).saved(Some(this)).input("month"))
            (form.field("search", &t!(attendance_search)).input("text"))
            .buttons { button { (t!(button_show)) } }
        }
        @if let Some(part) = part {
            .card.flush {
                @if part.total > 0 {
                    (table(
                        &[t!(label_person_name), wide(t!(attendance_id)), t!(attendance_hours), t!(attendance_shifts)],
                        part.items.iter().map(|row| hours(&site, row)),
                    ))
                } @else if form.is_on("search") {
                    (empty(&t!(nobody_found), html! { (t!(attendance_not_found_advice)) }))
                } @else {
                    (empty(&t!(attendance_empty), html! { (t!(attendance_empty_advice)) }))
                }
            }
            (pager.links(ctx, part.total))
            p.hint { (t!(attendance_hint)) }
        }
    })
}

pub fn export(ctx: &PageContext) -> Result<Reply> {
    exports::attendance(&ctx.services, ctx.form.given("month"), None).map(Reply::Raw)
}

pub fn roll_call(ctx: &PageContext) -> Result<Reply> {
    let (pager, zone) = (Pager::new(ctx, ROLL_CALL_PAGE), &ctx.services.site.config().zone);
    let (roll, total) = ctx.services.reports().roll_call_part(pager.range())?;
    let site = ctx.services.site.current()?;
    let rows = roll.people.iter().map(|present| {
        vec![
            html! { span.box {} strong { (name(&site, present.person_number, &present.person)) } },
            if present.status == "inside" {
                badge("good", &t!(roll_call_inside))
            } else {
                badge("plain", &t!(roll_call_seen_today))
            },
            html! { (when(present.last_seen, zone)) p.hint { (present.door) } },
        ]
    });
    let list = html! {
        h2 { (t!(roll_call_title, time = when(roll.time, zone), count = total)) }
        @if !roll.exits_read {
            (notice("info", html! { (t!(roll_call_no_exits)) }))
        }
        @if !roll.offline.is_empty() {
            (notice("warn", html! { (t!(roll_call_doors_offline, doors = doors_and_sites(ctx, &roll.offline))) }))
        }
        @if total > ROLL_CALL_PAGE {
            (notice("warn", html! { (t!(roll_call_partial)) }))
        }
        .card.flush {
            @if total == 0 {
                (empty(&t!(roll_call_empty), html! { (t!(roll_call_empty_advice)) }))
            }
            @else { (table(&[t!(label_person_name), t!(label_status), wide(t!(label_last_seen))], rows)) }
        }
        (pager.links(ctx, total))
    };
    let page = Page::new(t!(section_journal)).actions(print_button(&t!(button_print)));
    page.show(html! { .stack #roll data-live { (list) } })
}
