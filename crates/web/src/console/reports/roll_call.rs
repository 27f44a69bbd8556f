//! The roll call. Wardens tick people off on their phones, and each sees the ticks of the others.

use super::name;
use crate::console::context::PageContext;
use crate::console::words::{doors_and_sites, stored, when};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, action, badge, empty, notice, print_button};
use crate::ui::words::t;
use badgewire_access::Site;
use badgewire_gateway::Role;
use badgewire_gateway::service::{Present, RollCallFilter, Whereabouts};
use badgewire_messages::{Result, text};
use maud::{Markup, html};

const HERE: &str = "/journal/roll-call";
/// A roll call is printed, so its page is large enough to hold the whole list at nearly every site.
const PAGE_SIZE: usize = 2000;

/// A row keeps its place and its height when it is ticked, so that the next tap does not land on somebody else.
fn row(ctx: &PageContext, site: &Site, present: &Present) -> Markup {
    let (number, is_ticked) = (present.person_number, present.ticked.is_some());
    let person = name(site, number, &present.person);
    let tick = present.ticked.zip(present.ticked_by.as_deref()).map(|(time, by)| {
        format!("{} · {}", t!(feed_by, author = stored::author(by)), when(time, &site.zone))
    });
    let body = html! {
        span.box title=[tick] { @if is_ticked { "✓" } }
        span {
            strong { (person) }
            @if present.status == Whereabouts::SeenToday { " " (badge("plain", &t!(roll_call_seen_today))) }
            @if present.removed { " " (badge("warn", &t!(roll_call_removed))) }
            span.hint.line {
                @if let Some(department) = &present.department { (department) " · " }
                (when(present.last_seen, &site.zone)) " · " (present.door)
            }
        }
    };
    html! {
        li.ticked[is_ticked] id={ "person-" (number) } {
            @if ctx.may(Role::Operator) {
                // Each row is a form of its own, because a form ignores a press while it is being sent.
                form method="post" action=(HERE) data-stay {
                    input type="hidden" name="number" value=(number);
                    button.person name="ticked" value=(if is_ticked { "" } else { "on" }) aria-pressed=(is_ticked) { (body) }
                }
                @if present.status == Whereabouts::Doubtful && !present.removed {
                    (action("/people/act", &[("number", &number.to_string()), ("do", "forgive")], &t!(roll_call_button_left))
                        .about(&person).in_place(None))
                }
            } @else { .person { (body) } }
        }
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, pager, site) = (&ctx.form, Pager::new(ctx, PAGE_SIZE), ctx.services.site.current()?);
    let filter =
        RollCallFilter { search: form.given("search"), only_unticked: form.get("show") == "unticked" };
    let (roll, found) = ctx.services.reports().roll_call_part(&filter, pager.range())?;
    let (likely, doubtful): (Vec<_>, Vec<_>) =
        roll.people.iter().partition(|it| it.status != Whereabouts::Doubtful);
    let total = roll.missing + roll.doubtful + roll.ticked;
    let list = html! {
        h2 { (t!(roll_call_title, time = when(roll.time, &site.zone), count = total)) }
        p #counts {
            (badge(if roll.missing > 0 { "bad" } else { "plain" }, &t!(roll_call_missing_count, count = roll.missing))) " "
            (badge("good", &t!(roll_call_ticked_count, count = roll.ticked))) " "
            @if roll.doubtful > 0 { (badge("warn", &t!(roll_call_doubtful_count, count = roll.doubtful))) }
        }
        @if !roll.exits_read { (notice("info", html! { (t!(roll_call_no_exits)) })) }
        @if !roll.offline.is_empty() {
            (notice("warn", html! { (t!(roll_call_doors_offline, doors = doors_and_sites(ctx, &roll.offline))) }))
        }
        @if roll.spent_tickets > 0 {
            (notice("info", html! { (t!(roll_call_spent_tickets, count = roll.spent_tickets)) }))
        }
        @if found > PAGE_SIZE { (notice("warn", html! { (t!(roll_call_partial)) })) }
        @if total == 0 {
            .card.flush { (empty(&t!(roll_call_empty), html! { (t!(roll_call_empty_advice)) })) }
        } @else if found < total {
            p #filtered { (t!(roll_call_filtered, count = found)) " " a href=(HERE) { (t!(journal_clear)) } }
        }
        @if !likely.is_empty() {
            section.card.flush #likely {
                header { h2 { @if roll.exits_read { (t!(roll_call_inside)) } @else { (t!(roll_call_seen_today)) } } }
                ul.roll { @for present in likely { (row(ctx, &site, present)) } }
            }
        }
        @if !doubtful.is_empty() {
            section.card.flush #doubtful {
                header { div { h2 { (t!(roll_call_doubtful)) } p.hint { (t!(roll_call_doubtful_hint)) } } }
                ul.roll { @for present in doubtful { (row(ctx, &site, present)) } }
            }
        }
        (pager.links(ctx, found))
        @if !ctx.may(Role::Operator) { p.hint { (t!(roll_call_needs_operator)) } }
        @else if roll.ticked > 0 {
            .buttons #end {
                (action("/journal/roll-call/end", &[], &t!(roll_call_button_end))
                    .confirm(&t!(roll_call_end_question), &t!(roll_call_end_consequence)))
            }
        }
    };
    Page::new(t!(section_journal)).actions(print_button(&t!(button_print))).show(html! {
        form.filters #form data-search {
            (form.field("search", &t!(attendance_search)).hide_label().input("search"))
            (form.field("show", &t!(button_show)).hide_label()
                .select([("", t!(tab_everybody)), ("unticked", t!(roll_call_only_unticked))]))
            noscript { button { (t!(button_show)) } }
        }
        .stack #results data-live { (list) }
    })
}

pub fn tick(ctx: &PageContext) -> Result<Reply> {
    let number: u32 = text::digits(ctx.form.get("number")).ok_or_else(crate::ui::not_found)?;
    ctx.services.reports().tick(&ctx.by(), number, ctx.form.is_on("ticked"))?;
    Ok(Reply::Redirect(format!("{HERE}#person-{number}"), String::new()))
}

pub fn end(ctx: &PageContext) -> Result<Reply> {
    ctx.services.reports().end_roll_call(&ctx.by())?;
    Ok(Reply::Redirect(HERE.into(), t!(roll_call_is_ended)))
}
