//! One person's page, and what its buttons do.

use super::blocks::{person_blocked, person_unblocked, still_opens};
use super::{edit, person_link, requested_person, state_badge, state_cause};
use crate::console::context::PageContext;
use crate::console::feed::Feed;
use crate::console::words::when;
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{action, badge, facts, link, notice};
use crate::ui::words::{capitalize, count};
use badgewire_access::{Person, PersonChange, PersonRef};
use badgewire_gateway::service::{PersonView, Revoked};
use badgewire_gateway::{Filter, Role};
use badgewire_messages::{Error, Result, message, text};
use badgewire_proto::{Card, Notation};
use maud::{Markup, html};

pub fn history(ctx: &PageContext, person: &Person) -> Result<Markup> {
    let who = PersonRef::from(person.number).to_string();
    let feed = Feed::read(ctx, Filter { person: Some(who.clone()), ..Filter::default() }, 10)?;
    let query = link("", [("person", &*who)]);
    Ok(html! {
        section.card.flush #history {
            header { h2 { "Latest events" } a href={ "/journal" (query) } { "All of them" } }
            (feed.show(ctx, &query[1..], html! { "Nothing has happened yet." }))
        }
    })
}

fn card(ctx: &PageContext, view: &PersonView, card: Card) -> Result<Markup> {
    let (number, next) = (card.to_string(), person_link(&view.person));
    let block = ctx.services.site.current()?.rules.block_on(card).copied();
    let fields = [("card", &*number), ("next", &next)];
    Ok(html! {
        li.stack {
            header {
                div {
                    code { (number) } " "
                    @if let Some(block) = block { (badge("bad", &capitalize(block.reason.word()))) }
                    p.hint {
                        (card.to_notation(Notation::Decimal)) " · " (card.to_notation(Notation::SiteCard))
                    }
                }
                @if ctx.may(Role::Operator) {
                    @if block.is_some() {
                        (action("/people/unblock", &fields, "Unblock").about(&number).in_place(None))
                    }
                    @else {
                        (action("/people/blocks", &fields, "Block as lost").about(&number).in_place(None))
                    }
                }
            }
            @if block.is_some() && !view.person.blocked { (still_opens(ctx, "This card", Revoked::cards([card]))?) }
        }
    })
}

fn actions(ctx: &PageContext, view: &PersonView) -> Markup {
    let (person, number) = (&view.person, view.person.number.to_string());
    let fields = |verb| [("number", &*number), ("do", verb)];
    html! {
        @if !ctx.services.site.is_head_office() {
            @let who = PersonRef::from(person.number).to_string();
            a.button href=(link("/rules/why", [("who", &*who)])) { "Would they get in?" }
        }
        @if ctx.may(Role::Operator) {
            @if person.blocked { (action("/people/act", &fields("unblock"), "Unblock").in_place(None)) }
            @else { (action("/people/act", &fields("block"), "Block").in_place(None)) }
        }
    }
}

fn removal(ctx: &PageContext, person: &Person) -> Markup {
    let number = person.number.to_string();
    let fields = |verb| [("number", &*number), ("do", verb)];
    html! {
        @if ctx.may(Role::Operator) {
            (action("/people/act", &fields("remove"), "Remove").confirm(
                &format!("Remove {}?", person.label()),
                "Their cards and PIN stop working. The journal keeps what it says about them.",
            ))
        }
        @if ctx.may(Role::Admin) {
            (action("/people/erase", &fields(""), "Erase").confirm(
                &format!("Erase {}?", person.label()),
                "The person is removed. Their details and their hours are erased from the whole journal. \
                 You cannot undo this.",
            ))
        }
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (view, zone) = (requested_person(ctx)?, &ctx.services.site.config().zone);
    let (person, number) = (&*view.person, view.person.number.to_string());
    let has_passback = ctx.services.site.current()?.rules.doors.values().any(|rule| rule.anti_passback);
    let actions = html! { .buttons #deeds data-live { (actions(ctx, &view)) } };
    let behind = text::short_list(ctx.services.sites().doors_behind()?);
    Page::new(person.label()).under("/people", "People").actions(actions).show(html! {
        .stack #standing data-live {
            @if person.blocked { (still_opens(ctx, &person.label(), Revoked::person(person))?) }
            @else if !behind.is_empty() {
                (notice("warn", html! {
                    "The latest changes have not reached " (behind) " yet. The old cards and rules "
                    "may still work there."
                }))
            }
            section.card.stack {
                header { h2 { "Status" } (state_badge(&view)) }
                (state_cause(&view))
                (facts([
                    ("Last seen", Some(view.last_seen.map_or("Never".into(), |seen| when(seen, zone)))),
                    ("Inside", Some(if view.inside { "Yes" } else { "No" }.into())),
                    ("PIN", Some(if person.pin.is_some() { "Set" } else { "None" }.into())),
                    ("Uses left", view.uses_left.map(|left| left.to_string())),
                    ("Expires", view.runs_out.map(|end| when(end, zone))),
                    ("Has other dates at", Some(text::short_list(person.door_dates.keys()).to_string())
                        .filter(|doors| !doors.is_empty())),
                ]))
                @if view.inside && has_passback && ctx.may(Role::Operator) {
                    (action(
                        "/people/act", &[("number", &number), ("do", "forgive")], "They left without a swipe"
                    ).in_place(None))
                }
                @if person.pin.is_some() && !person.blocked && !view.blocked_cards.is_empty() {
                    p { "Blocking a card does not block the PIN. The PIN still opens doors that accept a \
                         PIN alone." }
                }
                @if !person.cards.is_empty() {
                    ul.cards { @for each in &person.cards { (card(ctx, &view, *each)?) } }
                }
            }
        }
        @if let Some(name) = ctx.services.site.follows().filter(|_| person.head_office_number.is_some()) {
            (notice("info", html! {
                "Head office " (name)
                " manages this person. Here you can block them or a card, set a PIN, and add this "
                "site's own groups."
            }))
        }
        (edit::form(ctx, person)?)
        (history(ctx, person)?)
        .buttons #removal { (removal(ctx, person)) }
    })
}

pub fn act(ctx: &PageContext) -> Result<Reply> {
    let (services, by, person) = (&ctx.services, ctx.by(), requested_person(ctx)?.person);
    let (who, name) = (person.number, person.label());
    let block = |blocked| {
        services.people().change_person(&by, Some(who.into()), |_| {
            Ok(PersonChange { blocked: Some(blocked), ..Default::default() })
        })
    };
    let words = match (ctx.form.get("do"), person.is_bare_ticket()) {
        ("block", true) => block(true).map(|_| format!("The {name} is void."))?,
        ("block", false) => block(true).and_then(|_| person_blocked(ctx, &person))?.to_string(),
        ("unblock", true) => block(false).map(|_| format!("The {name} is no longer void."))?,
        ("unblock", false) => block(false).and_then(|_| person_unblocked(ctx, &name))?.to_string(),
        ("forgive", _) => {
            services.people().forgive(&by, who).map(|_| format!("{name} may come in again."))?
        }
        ("remove", _) => {
            services.people().remove_person(&by, who)?;
            return Ok(Reply::Redirect(
                "/people".into(),
                format!("{name} is removed.{}", pending(ctx, &person)?),
            ));
        }
        _ => return Err(Error::invalid(message!(unknown_action))),
    };
    Ok(Reply::Redirect(person_link(&person), words))
}

fn pending(ctx: &PageContext, person: &Person) -> Result<String> {
    let doors = text::short_list(ctx.services.controllers().doors_still_open_to(&Revoked::person(person))?);
    Ok(if doors.is_empty() {
        String::new()
    } else {
        format!(" They can still get in at {doors} until the controller is updated.")
    })
}

pub fn erase(ctx: &PageContext) -> Result<Reply> {
    let person = requested_person(ctx)?.person;
    let entries = count(ctx.services.people().erase(&ctx.by(), person.number)?, "entry", "entries");
    Ok(Reply::Redirect(
        "/people".into(),
        format!("The person is removed, and erased from {entries} of the journal.{}", pending(ctx, &person)?),
    ))
}
