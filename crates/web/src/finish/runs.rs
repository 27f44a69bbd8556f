//! Every run, and the corrections to one.

use super::verdict::{RankedRun, link_to, outcome, remarks, time};
use super::{PageContext, runners, screen};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, badge, empty, facts, print_button, table, wide};
use crate::ui::words::{day, language, t, translate};
use badgewire_messages::{Code, Result, code};
use badgewire_race::time::{format_running_time, running_time};
use badgewire_race::{Flag, Race, Run, RunOverrides, Status, Visit};
use jiff::civil::DateTime;
use maud::{Markup, html};

const KINDS: [(&str, Code); 4] = [
    ("", code!(finish_runs_show_all)),
    ("nameless", code!(finish_runs_show_nameless)),
    ("wrong", code!(finish_runs_show_wrong)),
    ("out", code!(finish_runs_show_left_out)),
];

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
            html! {
                a.who href=(link_to(run)) { (race.label_of(run, language())) }
                p.hint { (remarks(run).join(". ")) }
            },
            html! { @if let Some(at) = run.read.at { time { (at.strftime("%T")) } } },
            html! { (race.courses()[run.course].name) },
            html! { span.figure { (time(run.verdict.seconds)) } },
            html! { .wraps { (badge(tone, &words)) } },
        ]
    };
    let headings = [
        t!(finish_label_runner),
        wide(t!(finish_runs_read_at)),
        wide(t!(finish_label_course)),
        t!(finish_label_running_time),
        t!(finish_runs_outcome),
    ];
    Page::new(t!(finish_section_runs)).show(html! {
        form.filters.search role="search" data-search {
            (form.field("search", &t!(finish_runs_search)).hide_label().input("search"))
            (form.field("show", &t!(finish_runs_show)).hide_label()
                .select(KINDS.map(|(kind, words)| (kind, translate(words)))))
            button.unscripted { (t!(finish_search)) }
        }
        .stack #results data-live {
            .card.flush {
                @if runs.is_empty() {
                    (empty(&t!(finish_runs_empty), html! { (t!(finish_runs_empty_hint)) }))
                }
                @else { (table(&headings, pager.of(runs.iter()).map(row))) }
            }
            (pager.links(ctx, runs.len()))
        }
    })
}

fn as_read(run: &Run) -> Markup {
    let (read, punches) = (&run.read, run.read.card.punches.iter());
    let to_the_second = |at: DateTime| t!(date_and_time, date = day(at.date()), time = at.strftime("%T"));
    let package = read.stamp.map(|stamp| t!(finish_run_package, mtr = stamp.mtr, package = stamp.package));
    html! {
        details.card {
            summary { (t!(finish_run_as_read)) }
            .stack {
                (facts([
                    (&t!(finish_label_card), Some(read.card.number.to_string())),
                    (&t!(finish_run_first_read), read.at.map(to_the_second)),
                    (&t!(finish_run_times_read), Some(run.times_read.to_string())),
                    (&t!(finish_run_mtr), package),
                ]))
                (table(&[t!(finish_run_code), t!(finish_run_time_on_card)], punches.map(|punch| {
                    vec![html! { (punch.code) }, html! { (format_running_time(punch.seconds.into())) }]
                })))
            }
        }
    }
}

fn corrections(ctx: &PageContext, race: &Race, run: &Run) -> Markup {
    let (form, fix, course) = (&ctx.form, &run.fix, &race.courses()[run.course]);
    let accepted = RunOverrides {
        accepted: &fix.accepted,
        accepted_visits: &fix.accepted_visits,
        ..RunOverrides::default()
    };
    let is_lacking = |&index: &usize| {
        let split = run.verdict.splits.iter().find(|split| split.index == index);
        split.is_none_or(|split| split.is_missing) || course.is_accepted(index, accepted)
    };
    let checkbox = |index: usize| {
        let Visit(code, nth) = course.visit(index);
        let is_repeated = course.controls.iter().filter(|control| control.codes[0] == code).count() > 1;
        let label = if is_repeated {
            t!(finish_run_visit, code, nth, position = index + 1)
        } else {
            code.to_string()
        };
        (
            if nth == 1 { code.to_string() } else { format!("{code}-{nth}") },
            label,
            course.is_accepted(index, accepted),
        )
    };
    let lacking = Vec::from_iter((0..course.controls.len()).filter(is_lacking).map(checkbox));
    let courses = race.courses().iter().map(|course| (&*course.name, &*course.name));
    let name_label = if race.name_of(run).is_some() { t!(finish_run_give_away) } else { t!(finish_who_ran) };
    html! {
        form.card.form #form method="post" {
            header {
                h2 { (t!(finish_run_corrections)) }
                @if let Some(runner) = fix.runner {
                    a href=(runners::link_to(runner)) { (t!(finish_run_edit_runner)) }
                }
            }
            (form.edition_field(&**fix))
            @if !lacking.is_empty() {
                (form.field("accepted", &t!(finish_run_accept))
                    .hint(&t!(finish_run_accept_hint))
                    .checkboxes(lacking))
            }
            .columns {
                (form.field("name", &name_label).hint(&t!(finish_run_name_hint)).suggesting("awaited").input("text"))
                (form.field("course", &t!(finish_label_course)).saved(Some(&fix.course))
                    .select([("", &*t!(finish_automatic_course))].into_iter().chain(courses)))
                (form.field("time", &t!(finish_run_time_by_hand)).hint(&t!(finish_run_time_hint))
                    .saved(fix.seconds.map(format_running_time)).input("text"))
            }
            div {
                @if run.verdict.flags.contains(&Flag::EarlierRun) {
                    (form.checkbox("confirmed", &t!(finish_run_is_todays), fix.is_confirmed))
                }
                (form.checkbox("disqualified", &t!(finish_run_disqualified), fix.is_disqualified))
                (form.checkbox("void", &t!(finish_run_void), fix.is_void))
            }
            .buttons { button.primary { (t!(button_save)) } }
            (screen::suggestions(race))
        }
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (race, run) = (ctx.race(), ctx.race().run(ctx.number("run")?)?);
    let ranked = RankedRun::of(race, run);
    let page = Page::new(race.label_of(run, language())).under("/runs", t!(finish_section_runs));
    page.actions(print_button(&t!(finish_print_slip))).show(html! {
        .beside {
            .stack { (corrections(ctx, race, run)) (as_read(run)) }
            .paper.shown #slip data-live { (ranked.slip()) }
        }
    })
}

/// Parses the value of a checkbox: `31` for the first visit to control 31, and `31-2` for the second.
fn visit(text: &str) -> Option<Visit> {
    let (code, nth) = text.split_once('-').unwrap_or((text, "1"));
    Some(Visit(code.parse().ok()?, nth.parse().ok()?))
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let (form, run) = (&ctx.form, ctx.number("run")?);
    let seconds = form.read("time", running_time);
    let correct = |race: &mut Race| {
        form.check_edition(&*race.run(run)?.fix)?;
        race.fix(run, |fix| {
            fix.accepted.clear();
            fix.accepted_visits =
                form.all("accepted").iter().take(200).filter_map(|text| visit(text)).collect();
            (fix.course, fix.seconds) = (form.get("course").chars().take(100).collect(), seconds);
            (fix.is_confirmed, fix.is_disqualified, fix.is_void) =
                (form.is_on("confirmed"), form.is_on("disqualified"), form.is_on("void"));
        })?;
        form.given("name").map(|name| race.name(run, name, "")).transpose()?;
        Ok((link_to(race.run(run)?), outcome(race.run(run)?).1))
    };
    match form.is_valid().then(|| form.check("", ctx.edit(correct))).flatten() {
        Some((here, outcome)) => Ok(Reply::Redirect(here, t!(finish_run_saved, outcome))),
        None => page(ctx),
    }
}
