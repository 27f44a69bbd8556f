//! The list of people.

pub mod blocks;
pub mod edit;
pub mod import;
pub mod person;

use super::context::PageContext;
use super::words::when;
use crate::exports;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, badge, button_to, empty, link, notice, table};
use crate::ui::words::{count, sentence};
use badgewire_access::{Obstacle, Person};
use badgewire_gateway::Role;
use badgewire_gateway::service::PersonView;
use badgewire_messages::{Result, text};
use maud::{Markup, html};

pub fn person_link(person: &Person) -> String {
    format!(
        "{}?number={}",
        if person.is_bare_ticket() { "/tickets/ticket" } else { "/people/person" },
        person.number
    )
}

/// The person or ticket that the query's `number` names.
pub fn requested_person(ctx: &PageContext) -> Result<PersonView> {
    let number: u32 = text::digits(ctx.form.get("number")).ok_or_else(super::not_found)?;
    ctx.services.people().get(number)
}

/// The tone and the label of a badge that says whether the person can get in at all.
pub fn state(view: &PersonView) -> (&'static str, &'static str) {
    let (cards, is_ticket) = (view.person.cards.len(), view.person.is_bare_ticket());
    match view.cannot_enter.as_ref().map(|cannot| cannot.reason) {
        _ if !view.pending.is_empty() => ("bad", "Block pending"),
        Some(Obstacle::Blocked) => ("bad", if is_ticket { "Void" } else { "Blocked" }),
        Some(Obstacle::Expired) => ("plain", "Expired"),
        Some(Obstacle::UsedUp) => ("plain", "Used up"),
        Some(Obstacle::NotYetValid) => ("info", "Not valid yet"),
        Some(_) => ("warn", "Cannot enter"),
        None if cards > 0 && view.blocked_cards.len() == cards => ("bad", "Card blocked"),
        None => ("good", if is_ticket { "Valid" } else { "Active" }),
    }
}

pub fn state_badge(view: &PersonView) -> Markup {
    let (tone, words) = state(view);
    badge(tone, words)
}

/// Explains the badges "Block pending" and "Cannot enter". The other badges need no explanation.
pub fn state_cause(view: &PersonView) -> Markup {
    let cannot = view.cannot_enter.as_ref().filter(|cannot| cannot.reason >= Obstacle::NoGroup);
    html! {
        @if !view.pending.is_empty() { p.hint { "Not confirmed at " (text::short_list(&view.pending)) "." } }
        @else if let Some(cannot) = cannot { p.hint { (sentence(&cannot.detail)) } }
    }
}

fn row(ctx: &PageContext, view: &PersonView) -> Vec<Markup> {
    let (person, number) = (&view.person, view.person.number.to_string());
    let to = link("/people/person", [("number", &*number), ("card", ctx.form.get("give"))]);
    vec![
        html! { a.who href=(to) { (person.label()) } @if let Some(id) = &person.id { p.hint { (id) } } },
        html! {
            @for card in person.cards.iter()
                .take(2) { code.line { (card) } } @if person.cards.len() > 2 { "and more" }
        },
        html! { (text::short_list(&person.groups)) },
        html! { (view.last_seen.map(|seen| when(seen, &ctx.services.site.config().zone)).unwrap_or_default()) },
        html! { (state_badge(view)) (state_cause(view)) },
    ]
}

fn empty_list(ctx: &PageContext) -> Markup {
    let (form, may_add) = (&ctx.form, ctx.may(Role::Operator));
    if form.is_on("search") || form.is_on("group") {
        let card =
            form.given("search").filter(|search| search.len() > 5 && text::card(search).is_ok() && may_add);
        return empty(
            "Nobody was found",
            html! {
                "Try part of a name, an id, or a card's number as it is printed."
                @if let Some(card) = card {
                    " Or " a href=(link("/people/new", [("card", card)])) { "enrol this card" } "."
                }
            },
        );
    }
    empty(
        "Nobody is enrolled yet",
        html! {
            @if may_add { a href="/people/new" { "Add a person" } } @else { "Ask an operator to add people" }
            @if ctx.may(Role::Admin) { ", or " a href="/people/import" { "import a spreadsheet" } } "."
        },
    )
}

pub fn list(ctx: &PageContext) -> Result<Reply> {
    let (form, site, pager) = (&ctx.form, ctx.services.site.current()?, Pager::new(ctx, ROWS_PER_PAGE));
    let group = form.read("group", |group| site.group_name(group));
    let is_wanted = |person: &Person| {
        !person.is_bare_ticket() && group.as_ref().is_none_or(|group| person.groups.contains(group))
    };
    let part = ctx.services.people().directory(form.get("search"), is_wanted, pager.range())?;
    let groups = site.groups().into_iter().map(|group| (group.name.clone(), group.name));
    let actions = html! {
        (button_to("/people/export", "", "download", "Export"))
        @if ctx.may(Role::Operator) { (button_to("/people/new", "primary", "add", "Add a person")) }
    };
    Page::new("People").actions(actions).show(html! {
        @if let Some(card) = form.given("give") {
            (notice("info", html! { "Choose who gets the card " code { (card) } "." }))
        }
        form.filters.search #form role="search" data-search {
            @if let Some(card) = form.given("give") { input type="hidden" name="give" value=(card); }
            (form.field("search", "Search by name, id or card").hide_label().input("search"))
            (form.field("group", "Group").hide_label()
                .select([(String::new(), "Any group".into())].into_iter().chain(groups)))
            button.unscripted { "Search" }
        }
        .stack #results {
            p.hint role="status" { (count(part.total, "person", "people")) }
            .card.flush {
                @if part.total == 0 { (empty_list(ctx)) }
                @else {
                    (table(
                        &["Name", "~Cards", "~Groups", "~Last seen", "Status"], part.items.iter()
                            .map(|view| row(ctx, view))
                    ))
                }
            }
            (pager.links(ctx, part.total))
        }
    })
}

pub fn export(ctx: &PageContext) -> Result<Reply> {
    exports::people(&ctx.services).map(Reply::Raw)
}
