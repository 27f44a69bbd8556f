//! The screen beside the reader.

use super::verdict::{RankedRun, link_to, outcome, time};
use super::{PageContext, layout};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{action, badge, facts, icon, print_button};
use crate::ui::words::{language, t, translate, with_commas};
use axum::Json;
use axum::response::IntoResponse;
use badgewire_finish::now;
use badgewire_messages::text::{same_name, short_list};
use badgewire_messages::{Error, Result, message};
use badgewire_race::{Arrival, Forest, Race, Run, card_label};
use maud::{Markup, html};

const MAX_TO_NAME: usize = 20;
const MAX_SUGGESTED: usize = 1000;
const KEY_COOKIE_SECONDS: i64 = 2 * 86_400;

fn message_board(tone: &str, words: &str, about: &str) -> Markup {
    html! { div class={ "board " (tone) } { p.outcome { (icon(tone)) span { (words) } } h2 { (about) } } }
}

/// The address of the screen of the reader with this index.
pub fn link_to_reader(index: usize) -> String {
    format!("/?reader={}", index + 1)
}

/// The index of the reader whose cards this screen shows, unless it shows the cards of all readers.
fn chosen_reader(ctx: &PageContext) -> Option<usize> {
    ctx.form.get("reader").parse::<usize>().ok()?.checked_sub(1)
}

fn reader_tabs(ctx: &PageContext) -> Markup {
    let (readers, chosen) = (&ctx.view.readers, chosen_reader(ctx));
    html! {
        @if readers.len() > 1 || chosen.is_some() {
            nav.tabs aria-label=(t!(finish_tab_readers)) {
                a href="/" aria-current=[chosen.is_none().then_some("page")] { (t!(finish_screen_all_readers)) }
                @for &index in readers.keys() {
                    a href=(link_to_reader(index)) aria-current=[(chosen == Some(index)).then_some("page")] {
                        (t!(finish_reader_name, number = index + 1))
                    }
                }
            }
        }
    }
}

fn verdict(ctx: &PageContext) -> Markup {
    let (race, chosen) = (ctx.race(), chosen_reader(ctx));
    let arrival = match chosen.map(|index| ctx.view.readers.get(&index)) {
        Some(Some(reader)) => reader.arrival,
        Some(None) => {
            return message_board(
                "warn",
                &t!(finish_screen_no_such_reader),
                &t!(finish_screen_choose_reader),
            );
        }
        None => ctx.view.arrival,
    };
    // After a restart, the last run is shown so that it can be printed, but no sound is played.
    let last = race.runs().next_back().filter(|_| chosen.is_none()).map(|run| Arrival::Run(run.number));
    let shown = arrival.map(|arrival| arrival.0).or(last);
    let content = match shown {
        Some(kind @ (Arrival::Run(run) | Arrival::Repeat(run))) => race.run(run).map(|run| {
            let ranked = RankedRun::of(race, run);
            html! { (ranked.board(kind == Arrival::Repeat(run.number))) .paper { (ranked.slip()) } }
        }),
        Some(Arrival::Starter(runner)) => race
            .runner(runner)
            .map(|runner| message_board("info", &t!(finish_screen_ready), &runner.label(language()))),
        Some(Arrival::Blank(card)) => {
            Ok(message_board("warn", &t!(finish_screen_blank_card), &translate(card_label(card))))
        }
        None => Ok(message_board("plain", &t!(finish_screen_waiting), &t!(finish_screen_put_card))),
    };
    html! { .stack data-arrival=[arrival.map(|arrival| arrival.1.as_microsecond())] { (content.unwrap_or_default()) } }
}

/// The names of the runners who have no run yet, and of the rest of the register, as suggestions for name fields.
pub fn suggestions(race: &Race) -> Markup {
    let awaited = race.runners().filter(|(number, runner)| !runner.name.is_empty() && !race.has_run(*number));
    let members = race.register.members().filter(|member| race.runners_of_member(member.0).next().is_none());
    let names = awaited.map(|runner| &runner.1.name).chain(members.map(|member| &member.1.name));
    html! { datalist #awaited { @for name in names.take(MAX_SUGGESTED) { option value=(name) {} } } }
}

fn name_form(race: &Race, run: &Run) -> Markup {
    let (card, id) = (run.read.card.number, format!("name-{}", run.number));
    let earlier = race
        .runners_with_card(card)
        .rev()
        .find(|(number, runner)| !runner.name.is_empty() && race.has_finished(*number))
        .map(|runner| runner.1);
    let candidates = race.candidates(run);
    html! {
        form.naming id=(id) method="post" action="/name" data-stay {
            input type="hidden" name="run" value=(run.number);
            p {
                a.who href=(link_to(run)) { (translate(card_label(card))) }
                span.hint.line {
                    (race.courses()[run.course].name) ", " (time(run.verdict.seconds))
                    @if let Some(earlier) = earlier { ". " (t!(finish_screen_used_before, name = earlier.name)) }
                }
            }
            input name="name" list="awaited" placeholder=(t!(label_name))
                aria-label=(t!(finish_screen_name_for_card, card)) autocomplete="off" spellcheck="false" required;
            input name="club" placeholder=(t!(finish_label_club))
                aria-label=(t!(finish_screen_club_for_card, card)) spellcheck="false";
            button.primary { (t!(button_save)) span.unseen { " " (t!(finish_screen_save_about, card)) } }
        }
        @if !candidates.is_empty() {
            .buttons.candidates id={ (id) "-candidates" } {
                @for (name, club) in candidates {
                    @let who = if club.is_empty() { name.into() } else { format!("{name}, {club}") };
                    (action("/name", &[("run", &run.number.to_string()), ("name", name), ("club", club)], &t!(finish_screen_it_was, who))
                        .about(&t!(finish_screen_save_about, card)).in_place(None))
                }
            }
        }
    }
}

fn headcount(forest: &Forest<'_>) -> String {
    match (forest.is_known(), forest.out.len()) {
        (true, 0) => t!(finish_screen_all_back),
        (true, count) => with_commas(count),
        (false, 0) => t!(finish_screen_out_unknown),
        (false, count) => t!(finish_screen_out_at_least, count),
    }
}

fn summary(race: &Race) -> Markup {
    let nameless =
        Vec::from_iter(race.runs().rev().filter(|run| run.counts() && race.name_of(run).is_none()));
    let counted = race.runs().filter(|run| run.counts()).count();
    let batteries = short_list(race.low_batteries().iter().map(u16::to_string));
    html! {
        @if !nameless.is_empty() {
            .card.flush #nameless {
                header {
                    h2 { (t!(finish_who_ran)) }
                    @if nameless.len() > MAX_TO_NAME {
                        a href="/runs?show=nameless" { (t!(finish_screen_all_nameless, count = nameless.len())) }
                    }
                }
                @for run in nameless.iter().take(MAX_TO_NAME) { (name_form(race, run)) }
                (suggestions(race))
            }
        }
        .card #figures {
            (facts([
                (&t!(finish_screen_reads), Some(with_commas(race.reads()))),
                (&t!(finish_screen_cards), Some(with_commas(race.cards()))),
                (&t!(finish_screen_counted_runs), Some(with_commas(counted))),
                (&t!(finish_screen_in_forest), Some(headcount(&race.forest(now())))),
                (&t!(finish_screen_low_batteries), (!batteries.is_empty()).then(|| t!(text, text = batteries))),
            ]))
        }
        @if race.runs().len() > 0 {
            .card.flush #latest {
                header { h2 { (t!(finish_screen_latest)) } a href="/runs" { (t!(finish_screen_all_runs)) } }
                table { tbody { @for run in race.runs().rev().take(5) { @let (tone, words) = outcome(run);
                    tr {
                        td { a.who href=(link_to(run)) { (race.label_of(run, language())) } }
                        td.wide { (race.courses()[run.course].name) }
                        td.figure { (time(run.verdict.seconds)) }
                        td.end.wraps { (badge(tone, &words)) }
                    }
                } } }
            }
        }
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    if let Some(key) = ctx.form.given("key").filter(|key| ctx.is_key(key)) {
        ctx.set_cookie("key", key, KEY_COOKIE_SECONDS);
        return Ok(Reply::Redirect("/".into(), String::new()));
    }
    if !ctx.is_organiser() {
        return Ok(Reply::Redirect("/results".into(), String::new()));
    }
    let actions = html! {
        button.scripted #sound type="button" aria-pressed="false" data-label-on=(t!(finish_screen_sound_is_on))
            data-label-off=(t!(finish_screen_turn_sound_on)) { (t!(finish_screen_sound)) }
        button.scripted #autoprint type="button" aria-pressed="false" { (t!(finish_screen_print_every_slip)) }
        (print_button(&t!(finish_print_slip)))
    };
    Page::new(&ctx.race().setup().name).actions(actions).show(html! {
        (reader_tabs(ctx))
        #verdict aria-live="polite" data-query=[chosen_reader(ctx).map(|index| format!("reader={}", index + 1))] { (verdict(ctx)) }
        .stack #summary data-live { (summary(ctx.race())) }
    })
}

/// Answers a page's long poll. Only the organiser gets the banners and the latest verdict.
pub fn live(ctx: &PageContext) -> Result<Reply> {
    if ctx.form.number("edition") == Some(ctx.view.edition) && !ctx.has_waited {
        return Ok(Reply::Wait);
    }
    let parts = match ctx.is_organiser() {
        true => serde_json::json!({ "banners": layout::banners(ctx).0, "verdict": verdict(ctx).0 }),
        false => serde_json::json!({}),
    };
    Ok(Reply::Raw(
        Json(serde_json::json!({ "cursor": format!("edition={}", ctx.view.edition), "parts": parts }))
            .into_response(),
    ))
}

pub fn name(ctx: &PageContext) -> Result<Reply> {
    let (run, form) = (ctx.number("run")?, &ctx.form);
    let name = ctx.edit(|race| {
        // Somebody else may have named the run since this page was made.
        match race.name_of(race.run(run)?) {
            Some(name) if same_name(name, &Vec::from_iter(form.get("name").split_whitespace()).join(" ")) => {
                return Ok(name.into());
            }
            Some(name) => {
                return Err(Error::conflict(message!(run_has_runner, name)));
            }
            None => {}
        }
        let runner = race.name(run, form.get("name"), form.get("club"))?;
        Ok(race.runner(runner)?.label(language()))
    })?;
    Ok(Reply::Redirect("/".into(), t!(finish_screen_named, name)))
}

pub fn confirm(ctx: &PageContext) -> Result<Reply> {
    let run = ctx.number("run")?;
    ctx.edit(|race| race.fix(run, |fix| fix.is_confirmed = true))?;
    Ok(Reply::Redirect("/".into(), t!(finish_screen_confirmed)))
}
