//! Who has started, and who is still out.

use super::runners::{PRESENCES, presence_words};
use super::{PageContext, runners, screen};
use crate::ui::exchange::Reply;
use crate::ui::form::fingerprint;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, action, badge, notice, table, unseen, wide};
use crate::ui::words::{language, sentence, t, translate};
use badgewire_finish::now;
use badgewire_messages::{Error, Result, message};
use badgewire_race::{Doubt, Forest, Marked, Out, Race, Runner};
use jiff::civil::DateTime;
use maud::{Markup, html};

fn heading(forest: &Forest<'_>) -> String {
    match (forest.is_known(), forest.out.len()) {
        (true, 0) => t!(finish_forest_all_back),
        (true, count) => t!(finish_forest_out, count),
        (false, 0) => t!(finish_forest_out_unknown),
        (false, count) => t!(finish_forest_out_at_least, count),
    }
}

fn unknown_starters(forest: &Forest<'_>) -> Markup {
    html! {
        @if forest.starters == 0 {
            (t!(finish_forest_no_starters))
        } @else {
            @if forest.unregistered > 0 { (t!(finish_forest_unregistered, count = forest.unregistered)) " " }
            @if !forest.unsure.is_empty() { (t!(finish_forest_unsure_count, count = forest.unsure.len())) }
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
                    strong { (t!(finish_forest_read_missing)) }
                    @for doubt in doubts { p { (sentence(doubt.message())) } }
                }
                .buttons {
                    @if can_fetch {
                        (action("/event/fetch", &[("part", "day")], &t!(finish_forest_fetch)).in_place(None))
                    }
                    @if !doubts.contains(&Doubt::Unstored) {
                        (action("/forest/dismiss", &[("doubts", &edition(doubts))], &t!(finish_forest_dismiss)).confirm(
                            &t!(finish_forest_dismiss_question),
                            &t!(finish_forest_dismiss_consequence),
                        ))
                    }
                }
            } })) }
        }
        @if !race.reader().dismissed.is_empty() {
            #dismissed { (notice("info", html! { .banner {
                (t!(finish_forest_dismissed))
                (action("/forest/dismiss", &[], &t!(finish_undo)).about(&t!(finish_forest_undo_about)).in_place(None))
            } })) }
        }
    }
}

fn who(number: usize, runner: &Runner) -> Markup {
    html! { a.who href=(runners::link_to(number)) { (runner.label(language())) } p.hint { (runner.club) } }
}

fn mark_button(number: usize, runner: &Runner, presence: &str, words: &str) -> Markup {
    let fields =
        [("runner", &*number.to_string()), ("as", presence), ("was", presence_words(runner.presence).0)];
    action("/forest/mark", &fields, words).about(&runner.label(language())).in_place(None)
}

fn mark_row((number, at, runners): &(usize, DateTime, Vec<&Marked>)) -> Vec<Markup> {
    let label = match runners[..] {
        [only] => only.after.label(language()),
        _ => t!(finish_runner_count, count = runners.len()),
    };
    vec![
        html! { (label) },
        html! { @if let Some(first) = runners.first() { (translate(presence_words(first.after.presence).1)) } },
        html! { time { (at.strftime("%H:%M")) } },
        action("/forest/undo", &[("mark", &number.to_string())], &t!(finish_undo))
            .about(&label)
            .in_place(None),
    ]
}

fn out_row(out: &Out<'_>) -> Vec<Markup> {
    let words = match out.minutes {
        ..0 => t!(finish_forest_not_started_yet),
        minutes if out.is_overdue => t!(finish_forest_minutes_overdue, minutes),
        minutes => t!(finish_forest_minutes, minutes),
    };
    vec![
        who(out.number, out.runner),
        html! { time { (out.since.strftime("%H:%M")) } },
        badge(if out.is_overdue { "bad" } else { "plain" }, &words),
        mark_button(out.number, out.runner, "back", &t!(finish_forest_mark_back)),
    ]
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, forest, pager) = (&ctx.form, ctx.race().forest(now()), Pager::new(ctx, 2 * ROWS_PER_PAGE));
    let marks = Vec::from_iter(ctx.race().marks());
    let unsure_row = |&(number, runner): &(usize, &Runner)| {
        let buttons = [
            ("started", t!(finish_forest_mark_started)),
            ("not_started", t!(finish_forest_mark_not_started)),
        ]
        .map(|(presence, words)| mark_button(number, runner, presence, &words));
        vec![who(number, runner), html! { .buttons { @for button in buttons { (button) } } }]
    };
    let for_all = |presence, words: &str, question: &str| {
        action("/forest/mark", &[("runner", "unsure"), ("as", presence)], words)
            .confirm(question, &t!(finish_forest_all_consequence))
    };
    let (runner, actions) = (|| t!(finish_label_runner), || unseen(t!(label_actions)));
    let out_headings = [runner(), wide(t!(finish_forest_started_at)), t!(finish_forest_out_for), actions()];
    let mark_headings = [runner(), t!(finish_forest_marked_as), wide(t!(finish_forest_marked_at)), actions()];
    Page::new(t!(finish_section_forest)).show(html! {
        form.card.form #form method="post" action="/forest/start" data-stay data-reset {
            .filters {
                (form.field("name", &t!(finish_forest_starter_name)).suggesting("awaited").input("text"))
                (form.field("card", &t!(finish_label_card)).input("digits"))
                .buttons { button.primary { (t!(finish_forest_register)) } }
            }
            p.hint { (t!(finish_forest_register_hint)) }
        }
        .stack #forest data-live {
            (screen::suggestions(ctx.race()))
            .card.flush #out {
                header { h2 { (heading(&forest)) } }
                @if !forest.out.is_empty() {
                    (table(&out_headings, pager.of(forest.out.iter()).map(out_row)))
                }
            }
            (missing_reads(ctx.race(), &forest.doubts))
            @if !forest.has_all_starters() { (notice("warn", unknown_starters(&forest))) }
            @if !forest.unsure.is_empty() {
                .card.flush #unsure {
                    header { h2 { (t!(finish_forest_unsure)) } }
                    (table(&[runner(), actions()], pager.of(forest.unsure.iter()).map(unsure_row)))
                }
                .buttons {
                    (for_all("started", &t!(finish_forest_all_started), &t!(finish_forest_all_started_question)))
                    (for_all("not_started", &t!(finish_forest_none_started), &t!(finish_forest_none_started_question)))
                }
            }
            @if !marks.is_empty() {
                .card.flush #marks {
                    header { h2 { (t!(finish_forest_marks)) } }
                    (table(&mark_headings, pager.of(marks.iter()).map(mark_row)))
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
        Ok(race.runner(number)?.label(language()))
    })?;
    Ok(Reply::Redirect("/forest".into(), t!(finish_forest_registered, name = label)))
}

pub fn mark(ctx: &PageContext) -> Result<Reply> {
    let (form, wanted) = (&ctx.form, ctx.form.get("as"));
    if !PRESENCES.iter().any(|presence| presence.0 == wanted) {
        return Err(Error::invalid(message!(unknown_runner_state)));
    }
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
                        runner = runner.label(language()),
                        state = shown
                    )));
                }
                race.set_presence(number, runners::presence(wanted, runner.presence))
            })
        })?;
        Ok(match numbers[..] {
            [only] => race.runner(only)?.label(language()),
            _ => t!(finish_runner_count, count = numbers.len()),
        })
    })?;
    Ok(Reply::Redirect("/forest".into(), t!(finish_forest_marked, who = label, state = wanted)))
}

pub fn undo(ctx: &PageContext) -> Result<Reply> {
    let mark = ctx.number("mark")?;
    ctx.edit(|race| race.undo(mark))?;
    Ok(Reply::Redirect("/forest".into(), t!(finish_forest_mark_undone)))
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
