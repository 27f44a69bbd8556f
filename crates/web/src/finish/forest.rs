//! Who has started, and who is still out.

use super::{Visit, runners, screen};
use crate::kit::exchange::Reply;
use crate::kit::page::Page;
use crate::kit::parts::{Pager, ROWS, action, badge, notice, table};
use crate::kit::words::{count, grouped};
use badgewire_access::{Error, Result};
use badgewire_gateway::finish::now;
use badgewire_race::{Forest, Out, Runner};
use maud::{Markup, html};

pub fn headcount(forest: &Forest<'_>) -> String {
    match (forest.is_known(), forest.out.len()) {
        (true, 0) => "All back".into(),
        (true, out) => grouped(out),
        (false, 0) => "Unknown".into(),
        (false, out) => format!("At least {}", grouped(out)),
    }
}

fn doubts(forest: &Forest<'_>) -> Markup {
    html! {
        @if forest.starters == 0 {
            "No starter has been registered, so nobody can tell who is out."
        } @else {
            @if forest.unregistered > 0 {
                (count(forest.unregistered, "run was", "runs were"))
                " by somebody who was not registered as a starter, so there may be others. "
            }
            @if !forest.unsure.is_empty() {
                "It is not known whether " (count(forest.unsure.len(), "entered runner", "entered runners")) " started."
            }
        }
    }
}

fn who(number: usize, runner: &Runner) -> Markup {
    html! { a.who href=(runners::link_to(number)) { (runner.label()) } p.hint { (runner.club) } }
}

fn mark_button(number: usize, runner: &Runner, presence: &str, words: &str) -> Markup {
    action("/forest/mark", &[("runner", &number.to_string()), ("as", presence)], words)
        .about(&runner.label())
        .in_place(None)
}

fn out_row(out: &Out<'_>) -> Vec<Markup> {
    let words = match out.minutes {
        ..0 => "Yet to start".into(),
        minutes => format!("{minutes} min{}", if out.is_overdue { ", overdue" } else { "" }),
    };
    vec![
        who(out.number, out.runner),
        html! { time { (out.since.strftime("%H:%M")) } },
        badge(if out.is_overdue { "bad" } else { "plain" }, &words),
        mark_button(out.number, out.runner, "back", "Is back"),
    ]
}

pub fn page(visit: &Visit) -> Result<Reply> {
    let (form, forest, pager) = (&visit.form, visit.race().forest(now()), Pager::new(visit, 2 * ROWS));
    let unsure_row = |&(number, runner): &(usize, &Runner)| {
        let buttons = [("started", "Started"), ("not_started", "Did not start")]
            .map(|(presence, words)| mark_button(number, runner, presence, words));
        vec![who(number, runner), html! { .buttons { @for button in buttons { (button) } } }]
    };
    let for_all = |presence, words, question| {
        action("/forest/mark", &[("runner", "unsure"), ("as", presence)], words)
            .asking(question, "This goes for every runner on this list.")
    };
    Page::new("Forest").show(html! {
        form.card.form #form method="post" action="/forest/start" data-stay data-reset {
            .filters {
                (form.field("name", "Starter's name").suggesting("awaited").input("text"))
                (form.field("card", "Card").input("digits"))
                .buttons { button.primary { "Register the starter" } }
            }
            p.hint { "One of the two is enough. A zeroed card that is put on the reader registers too." }
        }
        .stack #forest data-live {
            (screen::suggestions(visit.race()))
            .card.flush #out {
                header { h2 { "In the forest: " (headcount(&forest).to_lowercase()) } }
                @if !forest.out.is_empty() {
                    (table(&["Runner", "~Started", "Out for", "_Actions"], pager.of(forest.out.iter()).map(out_row)))
                }
            }
            @if !forest.is_known() { (notice("warn", doubts(&forest))) }
            @if !forest.unsure.is_empty() {
                .card.flush #unsure {
                    header { h2 { "Entered, and not seen to start" } }
                    (table(&["Runner", "_Actions"], pager.of(forest.unsure.iter()).map(unsure_row)))
                }
                .buttons {
                    (for_all("started", "They all started", "Did they all start?"))
                    (for_all("not_started", "None of them started", "Did none of them start?"))
                }
            }
            (pager.links(visit, forest.out.len().max(forest.unsure.len())))
        }
    })
}

pub fn start(visit: &Visit) -> Result<Reply> {
    let (name, card) = (visit.form.get("name"), Runner::card_number(visit.form.get("card"))?);
    let label = visit.edit(|race| {
        let number = match (name, card) {
            ("", None) => Err(Error::invalid("type a name or a card")),
            ("", Some(card)) => race.start_card(card, now()),
            _ => race.start_named(name, card, now()),
        }?;
        Ok(race.runner(number)?.label())
    })?;
    Ok(Reply::Go("/forest".into(), format!("{label} has started.")))
}

pub fn mark(visit: &Visit) -> Result<Reply> {
    visit.edit(|race| {
        let numbers = match visit.form.get("runner") {
            "unsure" => race.forest(now()).unsure.iter().map(|runner| runner.0).collect(),
            _ => vec![visit.number("runner")?],
        };
        numbers.into_iter().try_for_each(|number| {
            race.set_presence(number, runners::presence(visit.form.get("as"), race.runner(number)?.presence))
        })
    })?;
    Ok(Reply::Go("/forest".into(), String::new()))
}
