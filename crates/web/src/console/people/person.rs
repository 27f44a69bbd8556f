//! One person's page, and what its buttons do.

use super::blocks::{
    doors_behind, pending_doors, person_blocked, person_unblocked, reason_label, still_opens,
};
use super::{edit, person_link, photo, requested_person, state_badge, state_cause};
use crate::console::context::PageContext;
use crate::console::feed::Feed;
use crate::console::words::{cards, label, names, when};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{action, badge, facts, link, notice};
use crate::ui::words::t;
use badgewire_access::{Person, PersonChange, PersonRef};
use badgewire_gateway::service::{PersonView, Revoked};
use badgewire_gateway::{Filter, Role};
use badgewire_messages::{Error, Result, message};
use badgewire_proto::{Card, Notation};
use maud::{Markup, html};

pub fn history(ctx: &PageContext, person: &Person) -> Result<Markup> {
    let who = PersonRef::from(person.number).to_string();
    let feed = Feed::read(ctx, Filter { person: Some(who.clone()), ..Filter::default() }, 10)?;
    let query = link("", [("person", &*who)]);
    Ok(html! {
        section.card.flush #history {
            header {
                h2 { (t!(person_latest_events)) }
                .buttons {
                    @if !person.is_bare_ticket() {
                        a href=(crate::console::reports::timesheet::address(person.number, "")) { (t!(attendance_hours)) }
                    }
                    a href={ "/journal" (query) } { (t!(person_all_events)) }
                }
            }
            (feed.show(ctx, &query[1..], html! { (t!(person_no_events)) }))
        }
    })
}

fn card(ctx: &PageContext, view: &PersonView, card: Card) -> Result<Markup> {
    let (number, next) = (card.to_string(), person_link(&view.person));
    let block = ctx.services.site.current()?.rules.block_on(card).copied();
    let (fields, shown) = ([("card", &*number), ("next", &next)], cards::show(card));
    let others =
        [Notation::Hex, Notation::Decimal, Notation::SiteCard].map(|notation| card.to_notation(notation));
    let others = Vec::from_iter(others.into_iter().filter(|other| *other != shown));
    Ok(html! {
        li.stack {
            header {
                div {
                    code { (shown) } " "
                    @if let Some(block) = block { (badge("bad", &reason_label(block.reason))) }
                    p.hint { (others.join(" · ")) }
                }
                @if ctx.may(Role::Operator) {
                    @if block.is_some() {
                        (action("/people/unblock", &fields, &t!(block_button_unblock)).about(&shown).in_place(None))
                    }
                    @else {
                        (action("/people/blocks", &fields, &t!(person_button_block_card)).about(&shown).in_place(None))
                    }
                }
            }
            @if block.is_some() && !view.person.blocked { (still_opens(ctx, None, Revoked::cards([card]))?) }
        }
    })
}

fn actions(ctx: &PageContext, view: &PersonView) -> Markup {
    let (person, number) = (&view.person, view.person.number.to_string());
    let fields = |verb| [("number", &*number), ("do", verb)];
    html! {
        @if !ctx.services.site.is_head_office() {
            @let who = PersonRef::from(person.number).to_string();
            a.button href=(link("/rules/why", [("who", &*who)])) { (t!(why_question)) }
        }
        @if ctx.may(Role::Operator) {
            @if person.blocked { (action("/people/act", &fields("unblock"), &t!(block_button_unblock)).in_place(None)) }
            @else { (action("/people/act", &fields("block"), &t!(person_button_block)).in_place(None)) }
        }
    }
}

fn removal(ctx: &PageContext, person: &Person) -> Markup {
    let number = person.number.to_string();
    let fields = |verb| [("number", &*number), ("do", verb)];
    html! {
        @if ctx.may(Role::Operator) {
            (action("/people/act", &fields("left"), &t!(person_button_left))
                .confirm(&t!(person_left_question, name = person), &t!(person_left_effect)))
            (action("/people/act", &fields("remove"), &t!(button_remove))
                .confirm(&t!(person_remove_question, name = person), &t!(person_remove_effect)))
        }
        @if ctx.may(Role::Admin) {
            (action("/people/erase", &fields(""), &t!(person_button_erase))
                .confirm(&t!(person_erase_question, name = person), &t!(person_erase_effect)))
        }
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (view, zone) = (requested_person(ctx)?, &ctx.services.site.config().zone);
    let (person, number) = (&*view.person, view.person.number.to_string());
    let actions = html! { .buttons #deeds data-live { (actions(ctx, &view)) } };
    let host = person
        .visit
        .as_ref()
        .map(|_| ctx.services.visitors().get(person.number))
        .transpose()?
        .map(|visitor| visitor.host);
    let behind = doors_behind(ctx)?;
    let floors = crate::console::floors::summary(&ctx.services.site.current()?, person);
    let last_seen = view.last_seen.map_or_else(|| t!(never_seen), |seen| when(seen, zone));
    Page::new(label(person)).under("/people", t!(section_people)).actions(actions).show(html! {
        .stack #standing data-live {
            @if person.blocked { (still_opens(ctx, Some(person), Revoked::person(person))?) }
            @else if let Some(doors) = &behind {
                (notice("warn", html! { (t!(person_changes_pending, doors)) }))
            }
            section.card.stack {
                header { h2 { (t!(label_status)) } (state_badge(&view)) }
                (state_cause(ctx, &view))
                (photo::section(ctx, person)?)
                (facts([
                    (&t!(visitor_host), host.filter(|host| !host.is_empty())),
                    (&t!(label_last_seen), Some(last_seen)),
                    (&t!(person_inside), Some(if view.inside { t!(person_inside_yes) } else { t!(person_inside_no) })),
                    (&t!(label_pin), Some(if person.pin.is_some() { t!(person_pin_set) } else { t!(person_pin_none) })),
                    (&t!(label_floors), floors),
                    (&t!(label_uses_left), view.uses_left.map(|left| left.to_string())),
                    (&t!(label_expires), view.runs_out.map(|end| when(end, zone))),
                    (&t!(person_other_dates), Some(names(person.door_dates.keys()))
                        .filter(|doors| !doors.is_empty())),
                ]))
                @if view.inside && ctx.may(Role::Operator) {
                    (action(
                        "/people/act", &[("number", &number), ("do", "forgive")], &t!(person_button_forgive)
                    ).in_place(None))
                }
                @if person.pin.is_some() && !person.blocked && !view.blocked_cards.is_empty() {
                    p { (t!(person_pin_still_opens)) }
                }
                @if !person.cards.is_empty() {
                    ul.cards { @for each in &person.cards { (card(ctx, &view, *each)?) } }
                }
            }
        }
        @if let Some(name) = ctx.services.site.follows().filter(|_| person.head_office_number.is_some()) {
            (notice("info", html! { (t!(person_managed_by_head_office, name)) }))
        }
        (edit::form(ctx, person)?)
        (history(ctx, person)?)
        .buttons #removal { (removal(ctx, person)) }
    })
}

pub fn act(ctx: &PageContext) -> Result<Reply> {
    let (services, by, person) = (&ctx.services, ctx.by(), requested_person(ctx)?.person);
    let (who, name) = (person.number, label(&person));
    let ticket = person.ticket.as_deref().unwrap_or_default();
    let block = |blocked| {
        services.people().change_person(&by, Some(who.into()), |_| {
            Ok(PersonChange { blocked: Some(blocked), ..Default::default() })
        })
    };
    let words = match (ctx.form.get("do"), person.is_bare_ticket()) {
        ("block", true) => block(true).map(|_| t!(ticket_is_void, ticket))?,
        ("block", false) => block(true).and_then(|_| person_blocked(ctx, &person))?,
        ("unblock", true) => block(false).map(|_| t!(ticket_is_restored, ticket))?,
        ("unblock", false) => block(false).and_then(|_| person_unblocked(ctx, &name))?,
        ("forgive", _) => services.people().forgive(&by, who).map(|_| t!(person_is_outside, name))?,
        ("left", _) => {
            services.people().leave(&by, who, None)?;
            return removed(ctx, &person, t!(person_has_left, name));
        }
        ("remove", _) => {
            services.people().remove_person(&by, who)?;
            return removed(ctx, &person, t!(person_is_removed, name));
        }
        _ => return Err(Error::invalid(message!(unknown_action))),
    };
    Ok(Reply::Redirect(person_link(&person), words))
}

/// Goes back to the list of people, and adds to `done` where the person can still get in.
fn removed(ctx: &PageContext, person: &Person, done: String) -> Result<Reply> {
    let words = match pending_doors(ctx, &Revoked::person(person))? {
        Some(doors) => format!("{done} {}", t!(person_removal_pending, doors)),
        None => done,
    };
    Ok(Reply::Redirect("/people".into(), words))
}

pub fn erase(ctx: &PageContext) -> Result<Reply> {
    let person = requested_person(ctx)?.person;
    let count = ctx.services.people().erase(&ctx.by(), person.number)?;
    removed(ctx, &person, t!(person_is_erased, count))
}
