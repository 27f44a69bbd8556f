//! The reception desk: who is visiting, and which badges have not come back.

pub mod badges;
pub mod form;

use super::context::PageContext;
use super::people::blocks::doors_behind;
use super::people::{person_link, state_badge};
use super::validity;
use super::words::doors_and_sites;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{action, button_to, empty, notice, table, unseen, wide};
use crate::ui::words::t;
use badgewire_access::{DayOrTime, VisitState};
use badgewire_gateway::Role;
use badgewire_gateway::service::{VisitorFilter, VisitorView};
use badgewire_messages::{Error, Result, message, text};
use maud::{Markup, html};

const PATH: &str = "/people/visitors";
/// How many of the visitors who are signed out the page lists.
const MAX_PAST: usize = 10;

/// A time of today is shown without its date.
fn time(ctx: &PageContext, limit: Option<DayOrTime>) -> String {
    limit.map_or_else(String::new, |limit| match limit.time() {
        Some(time) if limit.date == ctx.services.site.local_time().date() => {
            time.strftime("%H:%M").to_string()
        }
        _ => validity::words(limit),
    })
}

fn buttons(visitor: &VisitorView) -> Markup {
    let (name, number) = (&visitor.view.person.name, visitor.view.person.number.to_string());
    let [out, lost, cancel] = ["out", "lost", "cancel"].map(|verb| [("number", &*number), ("do", verb)]);
    let path = "/people/visitors/act";
    html! {
        .buttons {
            @match visitor.state {
                VisitState::SignedOut => {}
                VisitState::Expected => { (action(path, &cancel, &t!(visitor_button_cancel)).about(name).button()) }
                _ => {
                    (action(path, &out, &t!(visitor_button_out)).about(name).button())
                    (action(path, &lost, &t!(visitor_button_lost)).about(name)
                        .confirm(&t!(visitor_lost_question, badge = visitor.badge), &t!(visitor_lost_effect, name)))
                }
            }
        }
    }
}

fn row(ctx: &PageContext, visitor: &VisitorView) -> Vec<Markup> {
    let (view, person) = (&visitor.view, &visitor.view.person);
    let until = person.visit.as_ref().and_then(|visit| visit.signed_out).or(person.valid_until);
    let ends_tonight = until == Some(ctx.services.site.local_time().date().into());
    let until = if ends_tonight { "24:00".into() } else { time(ctx, until) };
    let times = t!(visitor_times, from = time(ctx, person.valid_from), until);
    let last_seen = view.last_seen.map(|seen| ctx.services.site.config().zone.to_datetime(seen.at).into());
    vec![
        html! {
            a.who href=(person_link(person)) { (person.name) }
            @if visitor.state == VisitState::Present && view.cannot_enter.is_some() { " " (state_badge(view)) }
            @if !visitor.host.is_empty() { p.hint { (t!(visitor_of_host, host = visitor.host)) } }
            p.hint { (times) }
            @if let Some(name) = &visitor.badge_still_with { p.mistake { (t!(visitor_badge_still_with, name)) } }
            @if !view.pending.is_empty() {
                p.mistake { (t!(badge_still_opens, badge = visitor.badge, doors = doors_and_sites(ctx, &view.pending))) }
            }
        },
        html! { (visitor.badge) },
        html! { (time(ctx, last_seen)) },
        html! { @if ctx.may(Role::Operator) { (buttons(visitor)) } },
    ]
}

fn list(ctx: &PageContext, visitors: &[VisitorView], state: VisitState) -> Markup {
    let rows = Vec::from_iter(visitors.iter().filter(|each| each.state == state).map(|each| row(ctx, each)));
    let headings = [t!(visitor_name), t!(label_badge), wide(t!(label_last_seen)), unseen(t!(label_actions))];
    let title = match state {
        VisitState::Overdue => t!(visitors_overdue),
        VisitState::Present => t!(visitors_present),
        VisitState::Expected => t!(visitors_expected),
        VisitState::SignedOut => t!(visitors_past),
    };
    html! {
        @if !rows.is_empty() {
            section.card.flush.visitors id=(state.word()) { header { h2 { (title) } } (table(&headings, rows)) }
        }
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (desk, site) = (ctx.services.visitors(), ctx.services.site.current()?);
    let (mut visitors, badges) = (desk.list(&VisitorFilter::default(), usize::MAX)?, desk.badges()?);
    visitors.sort_by_key(|each| each.view.person.valid_from.map(DayOrTime::start));
    let behind = if visitors.is_empty() { None } else { doors_behind(ctx)? };
    visitors.extend(desk.latest(MAX_PAST)?);
    let needs_gateway = site.doors.iter().any(|door| !door.host_decides);
    let actions = button_to(badges::PATH, "", "Tickets", &t!(badges_title));
    Page::new(t!(section_people)).actions(actions).show(html! {
        @if badges.is_empty() {
            .card.flush { (empty(&t!(badges_none), html! { a href=(badges::PATH) { (t!(badges_none_advice)) } })) }
        } @else if ctx.may(Role::Operator) {
            (form::show(ctx, &site, &badges, &visitors))
        }
        .stack #visitors data-live {
            @if let Some(doors) = behind { (notice("warn", html! { (t!(person_changes_pending, doors)) })) }
            @for view in badges.iter().filter(|view| !view.pending.is_empty()) {
                @let doors = doors_and_sites(ctx, &view.pending);
                (notice("bad", html! { (t!(badge_still_opens, badge = view.badge.name, doors)) }))
            }
            @for &state in VisitState::ALL { (list(ctx, &visitors, state)) }
        }
        @if needs_gateway && !badges.is_empty() { p.hint { (t!(visitors_need_gateway)) } }
    })
}

pub fn act(ctx: &PageContext) -> Result<Reply> {
    let (desk, verb) = (ctx.services.visitors(), ctx.form.get("do"));
    let number = text::digits(ctx.form.get("number")).ok_or_else(super::not_found)?;
    let words = match verb {
        "cancel" => t!(visit_is_cancelled, name = *desk.cancel(&ctx.by(), number)?),
        "out" | "lost" => {
            let VisitorView { view, badge, .. } = desk.sign_out(&ctx.by(), number, verb == "lost")?;
            match (&view.person.name, view.pending.is_empty()) {
                (name, false) => {
                    t!(visitor_out_pending, name, badge, doors = doors_and_sites(ctx, &view.pending))
                }
                (name, true) if verb == "lost" => t!(visitor_out_blocked, name, badge),
                (name, true) => t!(visitor_is_out, name, badge),
            }
        }
        _ => return Err(Error::invalid(message!(unknown_action))),
    };
    Ok(Reply::Redirect(PATH.into(), words))
}
