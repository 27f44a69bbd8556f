//! Who has started, and who is still out.

use super::runners::{PRESENCES, presence_words};
use super::{PageContext, runners, screen};
use crate::ui::exchange::Reply;
use crate::ui::form::fingerprint;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, action, badge, notice, table};
use crate::ui::words::{count, sentence, with_commas};
use badgewire_finish::now;
use badgewire_messages::{Error, Result, message};
use badgewire_race::{Doubt, Forest, Marked, Out, Race, Runner};
use jiff::civil::DateTime;
use maud::{Markup, html};

pub fn headcount(forest: &Forest<'_>) -> String {
    match (forest.is_known(), forest.out.len()) {
        (true, 0) => "All back".into(),
        (true, out) => with_commas(out),
        (false, 0) => "Unknown".into(),
        (false, out) => format!("At least {}", with_commas(out)),
    }
}

fn unknown_starters(forest: &Forest<'_>) -> Markup {
    html! {
        @if forest.starters == 0 {
            "No starter has been registered, so Badgewire cannot tell who is in the forest."
        } @else {
            @if forest.unregistered > 0 {
                (count(forest.unregistered, "run was", "runs were"))
                " made by somebody who was not registered as a starter. Other unregistered runners may \
                 still be in the forest. "
            }
            @if !forest.unsure.is_empty() {
                "It is not known whether " (count(forest.unsure.len(), "entered runner", "entered runners")) " started."
            }
        }
    }
}

/// A hash of the doubts, so that a button dismisses only the doubts that were shown with it.
fn edition(doubts: &[Doubt]) -> String {
    fingerprint(format!("{doubts:?}").as_bytes())
}

fn missing_reads(race: &Race, doubts: &[Doubt]) -> Markup {
    let can_fetch = doubts.iter().any(|doubt| matches!(doubt, Doubt::Lost(..) | Doubt::Earlier(_)));
    html! {
        @if !doubts.is_empty() {
            #doubts { (notice("warn", html! { .stack {
                div {
                    strong { "A read may be missing, so somebody who is not listed may be in the forest." }
                    @for doubt in doubts { p { (sentence(doubt.message())) } }
                }
                .buttons {
                    @if can_fetch {
                        (action("/event/fetch", &[("part", "day")], "Fetch the day's reads").in_place(None))
                    }
                    @if !doubts.contains(&Doubt::Unstored) {
                        (action("/forest/dismiss", &[("doubts", &edition(doubts))], "Go on without them").confirm(
                            "Go on without these reads?",
                            "Go on only if you are sure that no missing read belongs to a starter. \
                             Badgewire can then show that all runners are back, and that the results are \
                             complete.",
                        ))
                    }
                }
            } })) }
        }
        @if !race.reader().dismissed.is_empty() {
            #dismissed { (notice("info", html! { .banner {
                "You chose to go on without reads that may be missing."
                (action("/forest/dismiss", &[], "Undo").about("going on without them").in_place(None))
            } })) }
        }
    }
}

fn who(number: usize, runner: &Runner) -> Markup {
    html! { a.who href=(runners::link_to(number)) { (runner.label()) } p.hint { (runner.club) } }
}

fn mark_button(number: usize, runner: &Runner, presence: &str, words: &str) -> Markup {
    let fields =
        [("runner", &*number.to_string()), ("as", presence), ("was", presence_words(runner.presence).0)];
    action("/forest/mark", &fields, words).about(&runner.label()).in_place(None)
}

fn mark_row((number, at, runners): &(usize, DateTime, Vec<&Marked>)) -> Vec<Markup> {
    let label = match runners[..] {
        [only] => only.after.label(),
        _ => count(runners.len(), "runner", "runners"),
    };
    vec![
        html! { (label) },
        html! { @if let Some(first) = runners.first() { (presence_words(first.after.presence).1) } },
        html! { time { (at.strftime("%H:%M")) } },
        action("/forest/undo", &[("mark", &number.to_string())], "Undo").about(&label).in_place(None),
    ]
}

fn out_row(out: &Out<'_>) -> Vec<Markup> {
    let words = match out.minutes {
        ..0 => "Not started yet".into(),
        minutes => format!("{minutes} min{}", if out.is_overdue { ", overdue" } else { "" }),
    };
    vec![
        who(out.number, out.runner),
        html! { time { (out.since.strftime("%H:%M")) } },
        badge(if out.is_overdue { "bad" } else { "plain" }, &words),
        mark_button(out.number, out.runner, "back", "Is back"),
    ]
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, forest, pager) = (&ctx.form, ctx.race().forest(now()), Pager::new(ctx, 2 * ROWS_PER_PAGE));
    let marks = Vec::from_iter(ctx.race().marks());
    let unsure_row = |&(number, runner): &(usize, &Runner)| {
        let buttons = [("started", "Started"), ("not_started", "Did not start")]
            .map(|(presence, words)| mark_button(number, runner, presence, words));
        vec![who(number, runner), html! { .buttons { @for button in buttons { (button) } } }]
    };
    let for_all = |presence, words, question| {
        action("/forest/mark", &[("runner", "unsure"), ("as", presence)], words)
            .confirm(question, "This applies to every runner on this list.")
    };
    Page::new("Forest").show(html! {
        form.card.form #form method="post" action="/forest/start" data-stay data-reset {
            .filters {
                (form.field("name", "Starter's name").suggesting("awaited").input("text"))
                (form.field("card", "Card").input("digits"))
                .buttons { button.primary { "Register the starter" } }
            }
            p.hint { "Type a name or a card number. You can also register a starter by putting their zeroed \
                      card on the reader." }
        }
        .stack #forest data-live {
            (screen::suggestions(ctx.race()))
            .card.flush #out {
                header { h2 { "In the forest: " (headcount(&forest).to_lowercase()) } }
                @if !forest.out.is_empty() {
                    (table(&["Runner", "~Started", "Out for", "_Actions"], pager.of(forest.out.iter()).map(out_row)))
                }
            }
            (missing_reads(ctx.race(), &forest.doubts))
            @if !forest.has_all_starters() { (notice("warn", unknown_starters(&forest))) }
            @if !forest.unsure.is_empty() {
                .card.flush #unsure {
                    header { h2 { "Entered, but not known to have started" } }
                    (table(&["Runner", "_Actions"], pager.of(forest.unsure.iter()).map(unsure_row)))
                }
                .buttons {
                    (for_all("started", "They all started", "Did they all start?"))
                    (for_all("not_started", "None of them started", "Did none of them start?"))
                }
            }
            @if !marks.is_empty() {
                .card.flush #marks {
                    header { h2 { "Marked by hand" } }
                    (table(&["Runner", "Marked as", "~Time", "_Actions"], pager.of(marks.iter()).map(mark_row)))
                }
            }
            (pager.links(ctx, forest.out.len().max(forest.unsure.len()).max(marks.len())))
        }
    })
}

pub fn start(ctx: &PageContext) -> Result<Reply> {
    let (name, card) = (ctx.form.get("name"), Runner::card_number(ctx.form.get("card"))?);
    let label = ctx.edit(|race| {
        let number = race.mark(now(), |race| match (name, card) {
            ("", None) => Err(Error::invalid(message!(starter_missing))),
            ("", Some(card)) => race.start_card(card, now()),
            _ => race.start_named(name, card, now()),
        })?;
        Ok(race.runner(number)?.label())
    })?;
    Ok(Reply::Redirect("/forest".into(), format!("{label} has started.")))
}

pub fn mark(ctx: &PageContext) -> Result<Reply> {
    let (form, wanted) = (&ctx.form, ctx.form.get("as"));
    let Some((_, words)) = PRESENCES.into_iter().find(|presence| presence.0 == wanted) else {
        return Err(Error::invalid(message!(unknown_runner_state)));
    };
    let label = ctx.edit(|race| {
        let numbers = match form.get("runner") {
            "unsure" => race.forest(now()).unsure.iter().map(|runner| runner.0).collect(),
            _ => vec![ctx.number("runner")?],
        };
        race.mark(now(), |race| {
            numbers.iter().try_for_each(|&number| {
                let runner = race.runner(number)?;
                let (state, shown) = presence_words(runner.presence);
                // A page that is out of date must not take a starter out of the forest.
                if state != wanted && form.given("was").is_some_and(|was| was != state) {
                    return Err(Error::conflict(message!(
                        runner_marked_meanwhile,
                        runner = runner.label(),
                        state = shown
                    )));
                }
                race.set_presence(number, runners::presence(wanted, runner.presence))
            })
        })?;
        Ok(match numbers[..] {
            [only] => race.runner(only)?.label(),
            _ => count(numbers.len(), "runner", "runners"),
        })
    })?;
    Ok(Reply::Redirect(
        "/forest".into(),
        format!("{label}: {}. You can undo this under Marked by hand.", words.to_lowercase()),
    ))
}

pub fn undo(ctx: &PageContext) -> Result<Reply> {
    let mark = ctx.number("mark")?;
    ctx.edit(|race| race.undo(mark))?;
    Ok(Reply::Redirect("/forest".into(), "The mark is undone.".into()))
}

/// Dismisses the doubts that the page showed. If the form names none, it restores the dismissed doubts.
pub fn dismiss(ctx: &PageContext) -> Result<Reply> {
    ctx.edit(|race| {
        let doubts = race.doubts();
        match ctx.form.given("doubts") {
            None => race.edit_reader(|reader| reader.dismissed.clear()),
            Some(shown) if doubts.is_empty() || shown == edition(&doubts) => {
                race.edit_reader(|reader| reader.dismissed.extend(doubts))
            }
            Some(_) => Err(Error::conflict(message!(doubts_changed))),
        }
    })?;
    Ok(Reply::Redirect("/forest".into(), String::new()))
}
