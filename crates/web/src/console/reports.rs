//! Attendance, and the roll call.

use super::context::PageContext;
use super::words::when;
use crate::exports;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, badge, button_to, empty, link, notice, print_button, table};
use crate::ui::words::{count, with_commas};
use badgewire_gateway::service::{Attendance, ShiftView};
use badgewire_messages::{Result, text};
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
                (time.strftime("%a %-d"))
            } ", " (clock(start)) "–" (clock(end))
            @if let Some(missing) = shift.missing { " " (badge("warn", &format!("No {missing}"))) }
        }
    }
}

fn hours(row: &Attendance, zone: &TimeZone) -> Vec<Markup> {
    let shifts = count(row.shifts.len(), "shift", "shifts");
    vec![
        html! { a.who href={ "/people/person?number=" (row.person_number) } { (row.person) } },
        html! { (row.person_id.as_deref().unwrap_or_default()) },
        html! { span.figure { (format!("{:.2}", row.hours)) } },
        html! { @if row.shifts.is_empty() { "None" } @else {
            details { summary { (shifts) } ul.shifts { @for each in &row.shifts { (shift(each, zone)) } } }
            @if row.missing_swipes > 0 {
                (badge("warn", &count(row.missing_swipes, "swipe missing", "swipes missing")))
            }
        } },
    ]
}

pub fn attendance(ctx: &PageContext) -> Result<Reply> {
    let (form, zone, pager) =
        (&ctx.form, &ctx.services.site.config().zone, Pager::new(ctx, ROWS_PER_PAGE / 2));
    let this = zone.to_datetime(ctx.services.site.now()).strftime("%Y-%m").to_string();
    let part = form.check(
        "month",
        ctx.services.reports().attendance_part(form.given("month"), form.get("search"), pager.range()),
    );
    let export = button_to(
        &link("/journal/attendance/export", [("month", form.get("month"))]),
        "",
        "download",
        "Download CSV",
    );
    Page::new("Journal").actions(export).show(html! {
        form.filters #form {
            (form.field("month", "Month").saved(Some(this)).input("month"))
            (form.field("search", "Name or card").input("text"))
            .buttons { button { "Show" } }
        }
        @if let Some(part) = part {
            .card.flush {
                @if part.total > 0 {
                    (table(
                        &["Name", "~Id", "Hours", "Shifts"], part.items.iter().map(|row| hours(row, zone))
                    ))
                } @else if form.is_on("search") {
                    (empty("Nobody was found", html! { "Try part of the name, or another month." }))
                } @else {
                    (empty("No hours in this month", html! {
                        "Hours are counted from a swipe at an entry to a swipe at an exit. Ask the \
                         installer to set the direction of those doors in the site file."
                    }))
                }
            }
            (pager.links(ctx, part.total))
            p.hint {
                "A shift counts only if it has an entry swipe and an exit swipe. The CSV file also lists \
                 people who were removed later."
            }
        }
    })
}

pub fn export(ctx: &PageContext) -> Result<Reply> {
    exports::attendance(&ctx.services, ctx.form.given("month"), None).map(Reply::Raw)
}

pub fn roll_call(ctx: &PageContext) -> Result<Reply> {
    let (pager, zone) = (Pager::new(ctx, ROLL_CALL_PAGE), &ctx.services.site.config().zone);
    let (roll, total) = ctx.services.reports().roll_call_part(pager.range())?;
    let rows = roll.people.iter().map(|present| {
        vec![
            html! { span.box {} strong { (present.person) } },
            if present.status == "inside" { badge("good", "Inside") } else { badge("plain", "Seen today") },
            html! { (when(present.last_seen, zone)) p.hint { (present.door) } },
        ]
    });
    let list = html! {
        h2 { "Roll call of " (when(roll.time, zone)) ": " (with_commas(total)) " on the list" }
        @if !roll.exits_read {
            (notice("info", html! {
                "This site does not record exits, so the list shows everybody who was seen today."
            }))
        }
        @if !roll.offline.is_empty() {
            (notice("warn", html! {
                "The list may be wrong, because these doors are offline: "
                (text::short_list(&roll.offline)) "."
            }))
        }
        @if total > ROLL_CALL_PAGE {
            (notice("warn", html! { "This page shows only part of the list. Print every page." }))
        }
        .card.flush {
            @if total == 0 {
                (empty("Nobody is known to be inside", html! { "People appear here when they come in." }))
            }
            @else { (table(&["Name", "Status", "~Last seen"], rows)) }
        }
        (pager.links(ctx, total))
    };
    Page::new("Journal").actions(print_button("Print")).show(html! { .stack #roll data-live { (list) } })
}
