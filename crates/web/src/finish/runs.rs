//! Every run, and the corrections to one.

use super::verdict::{RankedRun, link_to, outcome, remarks, time};
use super::{PageContext, runners, screen};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, badge, empty, facts, print_button, table};
use badgewire_messages::Result;
use badgewire_race::time::{format_running_time, running_time};
use badgewire_race::{Flag, Race, Run, Status};
use maud::{Markup, html};
use std::collections::BTreeSet;

const KINDS: [(&str, &str); 4] =
    [("", "All"), ("nameless", "Without a name"), ("wrong", "Not OK"), ("out", "Left out of the results")];

pub fn list(ctx: &PageContext) -> Result<Reply> {
    let (race, form, pager) = (ctx.race(), &ctx.form, Pager::new(ctx, ROWS_PER_PAGE));
    let is_wanted = |run: &&Run| match form.get("show") {
        "nameless" => run.counts() && race.name_of(run).is_none(),
        "wrong" => run.counts() && run.status() != Status::Ok,
        "out" => !run.counts(),
        _ => true,
    };
    let is_found = runners::search(ctx);
    let runs = Vec::from_iter(
        race.runs()
            .rev()
            .filter(is_wanted)
            .filter(|run| is_found(race.runner_of(run), Some(run.read.card.number))),
    );
    let row = |run: &&Run| {
        let (tone, words) = outcome(run);
        vec![
            html! { a.who href=(link_to(run)) { (race.label_of(run)) } p.hint { (remarks(run).join(". ")) } },
            html! { @if let Some(at) = run.read.at { time { (at.strftime("%T")) } } },
            html! { (race.courses()[run.course].name) },
            html! { span.figure { (time(run.verdict.seconds)) } },
            html! { .wraps { (badge(tone, &words)) } },
        ]
    };
    Page::new("Runs").show(html! {
        form.filters.search role="search" data-search {
            (form.field("search", "Name, club or card").hide_label().input("search"))
            (form.field("show", "Show").hide_label().select(KINDS))
            button.unscripted { "Search" }
        }
        .stack #results data-live {
            .card.flush {
                @if runs.is_empty() {
                    (empty("No runs here", html! { "A run appears here when its card is read." }))
                }
                @else { (table(&["Runner", "~Read", "~Course", "Time", "Result"], pager.of(runs.iter()).map(row))) }
            }
            (pager.links(ctx, runs.len()))
        }
    })
}

fn as_read(run: &Run) -> Markup {
    let (read, punches) = (&run.read, run.read.card.punches.iter());
    html! {
        details.card {
            summary { "The card as it was read" }
            .stack {
                (facts([
                    ("Card", Some(read.card.number.to_string())),
                    ("First read", read.at.map(|at| at.strftime("%-d %b %Y, %T").to_string())),
                    ("Times read", Some(run.times_read.to_string())),
                    ("MTR", read.stamp.map(|stamp| format!("{}, package {}", stamp.mtr, stamp.package))),
                ]))
                (table(&["Code", "Time on the card"], punches.map(|punch| {
                    vec![html! { (punch.code) }, html! { (format_running_time(punch.seconds.into())) }]
                })))
            }
        }
    }
}

fn corrections(ctx: &PageContext, race: &Race, run: &Run) -> Markup {
    let (form, fix, course) = (&ctx.form, &run.fix, &race.courses()[run.course]);
    let is_punched = |code: &u16| run.verdict.splits.iter().any(|split| split.code == *code);
    let missing = run.verdict.splits.iter().filter(|split| split.is_missing).map(|split| split.code);
    let untaken = course.controls.iter().map(|control| control.codes[0]).filter(|code| !is_punched(code));
    let lacking = BTreeSet::from_iter(missing.chain(untaken).chain(fix.accepted.iter().copied()));
    let courses = race.courses().iter().map(|course| (&*course.name, &*course.name));
    html! {
        form.card.form #form method="post" {
            header {
                h2 { "Corrections" }
                @if let Some(runner) = fix.runner { a href=(runners::link_to(runner)) { "Edit the runner" } }
            }
            (form.edition_field(&**fix))
            @if !lacking.is_empty() {
                (form.field("accepted", "Accept without a punch")
                    .hint("Tick a control if the card's backup label has the pin mark of that control.")
                    .checkboxes(lacking.iter().map(|code| {
                        (code.to_string(), code.to_string(), fix.accepted.contains(code))
                    })))
            }
            .columns {
                (form.field("name", if race.name_of(run).is_some() {
                    "Give the run to somebody else"
                } else { "Who ran?" })
                    .hint("Type the name of an entered runner, or a new name.")
                    .suggesting("awaited").input("text"))
                (form.field("course", "Course").saved(Some(&fix.course))
                    .select([("", "Automatic")].into_iter().chain(courses)))
                (form.field("time", "Time by hand").hint("For example 42:10.")
                    .saved(fix.seconds.map(format_running_time)).input("text"))
            }
            div {
                @if run.verdict.flags.contains(&Flag::EarlierRun) {
                    (form.checkbox("confirmed", "It is today's run", fix.is_confirmed))
                }
                (form.checkbox("disqualified", "Disqualified", fix.is_disqualified))
                (form.checkbox("void", "Void: leave the run out of the results", fix.is_void))
            }
            .buttons { button.primary { "Save" } }
            (screen::suggestions(race))
        }
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (race, run) = (ctx.race(), ctx.race().run(ctx.number("run")?)?);
    let ranked = RankedRun::of(race, run);
    Page::new(race.label_of(run)).under("/runs", "Runs").actions(print_button("Print the slip")).show(html! {
        .beside {
            .stack { (corrections(ctx, race, run)) (as_read(run)) }
            .paper.shown #slip data-live { (ranked.slip()) }
        }
    })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let (form, run) = (&ctx.form, ctx.number("run")?);
    let seconds = form.read("time", running_time);
    let correct = |race: &mut Race| {
        form.check_edition(&*race.run(run)?.fix)?;
        race.fix(run, |fix| {
            fix.accepted =
                form.all("accepted").iter().take(200).filter_map(|code| code.parse().ok()).collect();
            (fix.course, fix.seconds) = (form.get("course").chars().take(100).collect(), seconds);
            (fix.is_confirmed, fix.is_disqualified, fix.is_void) =
                (form.is_on("confirmed"), form.is_on("disqualified"), form.is_on("void"));
        })?;
        form.given("name").map(|name| race.name(run, name, "")).transpose()?;
        Ok((link_to(race.run(run)?), outcome(race.run(run)?).1))
    };
    match form.is_valid().then(|| form.check("", ctx.edit(correct))).flatten() {
        Some((here, outcome)) => Ok(Reply::Redirect(here, format!("Saved. The run is now: {outcome}"))),
        None => page(ctx),
    }
}
