//! The page that tells whether a person would get in at a door at a given time, and why.

use crate::console::context::PageContext;
use crate::console::people::person_link;
use crate::console::setup;
use crate::console::words::{self, label, stored};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{empty, link, notice};
use crate::ui::words::t;
use badgewire_access::{Person, PersonRef, Site};
use badgewire_gateway::service::Why;
use badgewire_messages::{ErrorKind, Result, message};
use maud::{Markup, html};

const MAX_CHOICES: usize = 12;

fn verdict(why: &Why, person: Option<&Person>) -> Markup {
    notice(
        if why.granted { "good" } else { "bad" },
        html! {
            h2 { @match why.reason {
                Some(_) if why.floors.is_some() => (t!(why_no_floor)),
                Some(reason) => (t!(why_no_because, reason = words::reason(reason))),
                None if why.needs_pin => (t!(why_yes_with_pin)),
                None if why.card.is_none() && why.ticket.is_none() => (t!(why_yes_with_pin_alone)),
                None => (t!(why_yes)),
            } }
            p { (stored::sentence(&why.sentence)) }
            @if let Some(person) = person {
                p { a href=(person_link(person)) { (t!(why_open_person, name = person)) } }
            }
        },
    )
}

/// The answer to the form's question. Returns `None` after it has added a mistake to the form.
fn answer(ctx: &PageContext, site: &Site, who: &str) -> Option<Markup> {
    let (form, services, time) = (&ctx.form, &ctx.services, ctx.form.given("time"));
    let asked = form.read("time", |time| services.site.time(time, false));
    let local = asked.map_or(services.site.local_time(), |at| site.validity_time(at));
    let door = form.check("door", site.door(form.exact("door"))).filter(|_| form.is_valid())?;
    let floor = form.given("floor");
    form.check("floor", floor.map(|typed| site.floor(door, typed)).transpose())?;
    let person_ref = PersonRef::from(who);
    let about = |person: &Person| {
        let lack =
            if door.is_lane() { t!(why_no_ticket, name = person) } else { t!(why_no_card, name = person) };
        let nothing = || notice("bad", html! { h2 { (t!(why_no)) } p { (lack) } });
        // If the user typed a card, only that card is checked, even if its holder has another that would work.
        let why = match person_ref.card().filter(|card| {
            !door.is_lane() && site.people.with_card(*card).any(|holder| holder.number == person.number)
        }) {
            Some(card) => services.doors().why_at_floor(&card.to_string(), &door.name, floor, time).map(Some),
            None => services.doors().why_person_at_floor(person, &door.name, floor, time),
        };
        Some(form.check("who", why)?.map_or_else(nothing, |why| verdict(&why, Some(person))))
    };
    let error = match site.people.find_at(person_ref.clone(), local) {
        Ok(person) => return about(person),
        Err(error) => error,
    };
    let named = if error.kind == ErrorKind::NotFound { Vec::new() } else { site.people.named(&person_ref) };
    let (mut people, mut total) = (Vec::from_iter(named.into_iter().cloned()), 0);
    // Part of a name is tried only for text that is nobody's number, id, whole name, ticket or card.
    if people.is_empty() && person_ref.number().is_none() {
        let found = form.check("who", services.people().directory(who, |_| true, 0..MAX_CHOICES))?;
        (people, total) = (found.items.into_iter().map(|view| view.person).collect(), found.total);
    }
    let is_card = who.contains(|c: char| c.is_ascii_digit()) && person_ref.number().is_none();
    match &people[..] {
        [only] if error.kind == ErrorKind::NotFound => about(only),
        [_] => form.check("who", Err(error)),
        [] if is_card => Some(verdict(
            &form.check("who", services.doors().why_at_floor(who, &door.name, floor, time))?,
            None,
        )),
        [] => form.check("who", Err(error.with_hint(message!(try_part_of_name)))),
        several => Some(html! {
            .card.stack {
                h2 { (t!(why_which_person, count = total.max(several.len()))) }
                ul.buttons { @for person in several.iter().take(MAX_CHOICES) {
                    @let who = PersonRef::from(person.number).to_string();
                    @let query = [("who", &*who), ("door", &door.name), ("time", form.get("time"))];
                    @let query = query.into_iter().chain(floor.map(|floor| ("floor", floor)));
                    li { a.button href=(link("/rules/why", query)) {
                        (label(person)) @if let Some(id) = &person.id { " (" (id) ")" }
                    } }
                } }
            }
        }),
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, site) = (&ctx.form, ctx.services.site.current()?);
    let answer = form.given("who").filter(|_| form.is_on("door")).and_then(|who| answer(ctx, &site, who));
    let known = Some(PersonRef::from(form.get("who"))).filter(|who| who.number().is_some());
    let known = known.and_then(|who| site.people.find(who).ok());
    let hint = known.map_or_else(|| t!(why_who_hint), |person| t!(why_who_is, name = label(person)));
    Page::new(t!(section_rules)).show(html! {
        form.card.form #form {
            h2 { (t!(why_question)) }
            .columns {
                (form.field("who", &t!(why_who)).hint(&hint).required().input("text"))
                (form.field("door", &t!(why_where)).select(site.doors.iter().map(|door| (&door.name, &door.name))))
                @if site.lifts().next().is_some() {
                    (form.field("floor", &t!(why_floor)).hint(&t!(why_floor_hint)).suggesting("floors").input("text"))
                    datalist #floors { @for (_, names) in site.lifts() {
                        @for floor in names.floors().iter() { option value=(names.name(floor)) {} }
                    } }
                }
                (form.field("time", &t!(why_when)).hint(&t!(why_when_hint))
                    .input("datetime-local"))
            }
            .buttons { button.primary { (t!(why_button)) } }
        }
        @if let Some(answer) = answer { #answer tabindex="-1" data-result { (answer) } }
        @if site.doors.is_empty() {
            .card { (empty(&t!(no_doors_yet), setup::invitation(ctx))) }
        }
    })
}
