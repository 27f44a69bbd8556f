//! Would this person get in here at this time, and why.

use crate::console::people::person_link;
use crate::console::visit::Visit;
use crate::console::words;
use crate::kit::exchange::Reply;
use crate::kit::page::Page;
use crate::kit::parts::{empty, link, notice};
use badgewire_access::{Error, ErrorKind, Family, Person, Result, Site, text};
use badgewire_gateway::office::Why;
use maud::{Markup, html};

fn verdict(why: &Why, person: Option<&Person>) -> Markup {
    notice(
        if why.granted { "good" } else { "bad" },
        html! {
            h2 { @match why.reason {
                Some(reason) => { "No. " (words::reason(reason)) }
                None if why.needs_pin => "Yes, with their PIN",
                None if why.card.is_none() && why.ticket.is_none() => "Yes, with their PIN alone",
                None => "Yes",
            } }
            p { (why.sentence) }
            @if let Some(person) = person {
                p { a href=(person_link(person)) { "Open the page of " (person.label()) } }
            }
        },
    )
}

/// None if the form says what is wrong.
fn answer(visit: &Visit, site: &Site, who: &str) -> Option<Markup> {
    let (form, office, time) = (&visit.form, &visit.office, visit.form.given("time"));
    form.read("time", |time| office.time(time, false));
    let door = form.check("door", site.door(form.exact("door"))).filter(|_| form.is_right())?;
    let about = |person: &Person| {
        let has = if door.family == Family::Adel { "ticket" } else { "card or PIN that this door takes" };
        let nothing = || notice("bad", html! { h2 { "No" } p { (person.label()) " has no " (has) "." } });
        // A card that is asked about is judged by itself, even if its holder has a better one.
        let why = match text::card(who).ok().filter(|card| {
            door.family != Family::Adel
                && site.people.with_card(*card).any(|holder| holder.number == person.number)
        }) {
            Some(_) => office.why(who, &door.name, time).map(Some),
            None => office.why_person(person, &door.name, time),
        };
        Some(form.check("who", why)?.map_or_else(nothing, |why| verdict(&why, Some(person))))
    };
    let error = match site.people.find(who) {
        Ok(person) => return about(person),
        Err(error) => error,
    };
    let found = form.check("who", office.directory(who, |_| true, 0..12))?;
    let is_number = who.contains(|c: char| c.is_ascii_digit());
    match &found.items[..] {
        [only] => about(&only.person),
        [] if is_number && error.kind == ErrorKind::NotFound => {
            Some(verdict(&form.check("who", office.why(who, &door.name, time))?, None))
        }
        [] => form.check(
            "who",
            Err(Error { hint: Some("try part of a name, or a card's number".into()), ..error }),
        ),
        several => Some(html! {
            .card.stack {
                h2 { (crate::kit::words::count(found.total, "person fits", "people fit")) ". Which one?" }
                ul.buttons { @for view in several {
                    @let number = format!("#{}", view.person.number);
                    li { a.button href=(
                        link(
                            "/rules/why", [
                                ("who", &*number), ("door", &door.name), ("time", form.get("time"))
                            ]
                        )
                    ) {
                        (view.person.label()) @if let Some(id) = &view.person.id { " (" (id) ")" }
                    } }
                } }
            }
        }),
    }
}

pub fn page(visit: &Visit) -> Result<Reply> {
    let (form, site) = (&visit.form, visit.office.current()?);
    let answer = form.given("who").filter(|_| form.is_on("door")).and_then(|who| answer(visit, &site, who));
    let known =
        form.given("who").filter(|who| who.starts_with('#')).and_then(|who| site.people.find(who).ok());
    let hint = known.map_or("A name or part of one, a card, or a ticket.".into(), |person| {
        format!("This is {}.", person.label())
    });
    Page::new("Rules").show(html! {
        form.card.form #form {
            h2 { "Would they get in?" }
            .columns {
                (form.field("who", "Who").hint(&hint).required().input("text"))
                (form.field("door", "Where").select(site.doors.iter().map(|door| (&door.name, &door.name))))
                (form.field("time", "When").hint("Leave it empty for now.").input("datetime-local"))
            }
            .buttons { button.primary { "Find out" } }
        }
        @if let Some(answer) = answer { #answer tabindex="-1" data-result { (answer) } }
        @if site.doors.is_empty() {
            .card {
                (empty("No doors yet", html! {
                    "There is nothing to ask about until the site file has a door."
                }))
            }
        }
    })
}
