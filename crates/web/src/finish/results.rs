//! The results: live for anybody, and as files.

use super::graph::graph;
use super::tables::{ranking, splits};
use super::{PageContext, runners, standings};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, button_to, empty, link};
use crate::ui::words::{self, day, in_language, language, t};
use crate::ui::{RESULTS_STYLE, not_found};
use axum::http::header;
use axum::response::IntoResponse;
use badgewire_finish::now;
use badgewire_messages::text::same_name;
use badgewire_messages::{Language, Result};
use badgewire_race::{List, Race, export};
use maud::{DOCTYPE, Markup, PreEscaped, html};

/// How many runners of each list are shown on the page that has all lists.
const TOP_RUNNERS: usize = 10;
const RUNNERS_PER_PAGE: usize = 100;
/// How many rows of each list the large screen shows, unless it is asked for another number.
const SCREEN_ROWS: usize = 50;

pub(super) fn link_to(list: &List<'_>) -> String {
    let (course, leg) = match list.leg {
        Some(leg) => ("", leg.to_string()),
        None => (list.courses.first().map_or("", |course| &course.name), String::new()),
    };
    link("/results/list", [("course", course), ("class", list.class), ("leg", &leg)])
}

/// A course's length in kilometres. Its decimal mark is part of the message.
fn length(metres: u32) -> String {
    let rounded = format!("{:.1}", f64::from(metres) / 1000.0);
    let (kilometres, tenths) = rounded.split_once('.').unwrap_or((&rounded, "0"));
    t!(finish_results_length, kilometres, tenths)
}

fn about(list: &List<'_>) -> String {
    let metres = list.course.and_then(|course| course.metres).map(length);
    let controls = list.course.map(|course| t!(finish_results_control_count, count = course.controls.len()));
    words::list(
        [metres, controls, Some(t!(finish_runner_count, count = list.rows.len()))].into_iter().flatten(),
    )
}

fn no_results() -> Markup {
    html! { .card { (empty(&t!(finish_results_empty), html! { (t!(finish_results_empty_hint)) })) } }
}

pub(super) fn page(ctx: &PageContext) -> Result<Reply> {
    let (race, is_found, lists) = (ctx.race(), runners::search(ctx), ctx.race().results());
    let found = lists.iter().filter(|list| list.leg.is_none()).map(|list| {
        (
            list,
            Vec::from_iter(list.rows.iter().filter(|row| is_found(row.runner, row.card())).take(TOP_RUNNERS)),
        )
    });
    let found = Vec::from_iter(found.filter(|found| !found.1.is_empty()));
    let (relays, is_team_found) = (race.team_results(), runners::team_search(ctx));
    let teams = relays.iter().map(|list| {
        (list, Vec::from_iter(list.teams.iter().filter(|team| is_team_found(team)).take(TOP_RUNNERS)))
    });
    let teams = Vec::from_iter(teams.filter(|found| !found.1.is_empty()));
    let web_page = t!(finish_results_web_page);
    let files =
        [("html", &*web_page), ("csv", "CSV"), ("iof", "IOF XML")].into_iter().filter(|_| ctx.is_organiser());
    let actions = html! {
        @if ctx.is_organiser() {
            a.button href="/results/screen" { (t!(finish_large_screen)) }
            a.button href="/results/series" { (t!(finish_series)) }
        }
        @for (format, words) in files {
            (button_to(&link("/results/export", [("format", format)]), "", "download", words))
        }
    };
    Page::new(&race.setup().name).actions(actions).show(html! {
        form.filters.search role="search" data-search {
            (ctx.form.field("search", &t!(finish_results_search)).hide_label().input("search"))
            button.unscripted { (t!(finish_search)) }
        }
        .stack #results data-live {
            @if found.is_empty() && teams.is_empty() { (no_results()) }
            @for (list, teams) in teams {
                section.card.flush {
                    header {
                        h2 { (list.title(language())) }
                        a href=(standings::link_to(list)) {
                            (t!(finish_teams_all, count = list.teams.len()))
                            span.unseen { " " (t!(finish_results_splits_about, list = list.title(language()))) }
                        }
                    }
                    (standings::ranking(teams.into_iter()))
                }
            }
            @for (list, rows) in found {
                section.card.flush {
                    header {
                        div { h2 { (list.title(language())) } p.hint { (about(list)) } }
                        a href=(link_to(list)) {
                            @if list.rows.len() > rows.len() {
                                (t!(finish_results_all_and_splits, count = list.rows.len()))
                            } @else { (t!(finish_results_splits)) }
                            span.unseen { " " (t!(finish_results_splits_about, list = list.title(language()))) }
                        }
                    }
                    (ranking(list, rows.into_iter()))
                }
            }
        }
    })
}

pub(super) fn list(ctx: &PageContext) -> Result<Reply> {
    let (form, pager, lists) = (&ctx.form, Pager::new(ctx, RUNNERS_PER_PAGE), ctx.race().results());
    let is_asked = |list: &&List<'_>| {
        let has_course = match form.given("course") {
            Some(name) => list.courses.iter().any(|course| course.name == name),
            None => list.courses.is_empty() || list.leg.is_some(),
        };
        has_course && list.leg == form.get("leg").parse().ok() && same_name(list.class, form.get("class"))
    };
    let list = lists.iter().find(is_asked).ok_or_else(not_found)?;
    let (legs, rows) = (list.legs(), || pager.of(list.rows.iter()));
    Page::new(list.title(language())).under("/results", t!(finish_section_results)).show(html! {
        .stack #list data-live {
            p.lead { (about(list)) }
            .card.flush { (ranking(list, rows())) }
            (pager.links(ctx, list.rows.len()))
            .card.flush #legs { (graph(list, &legs)) (splits(list, &legs, rows())) }
        }
    })
}

/// The results in large type, which scroll by themselves. The query may choose classes, and the length of each list.
pub(super) fn large_screen(ctx: &PageContext) -> Result<Reply> {
    let (race, classes) = (ctx.race(), ctx.form.all("class"));
    let is_shown = |name: &str| classes.is_empty() || classes.iter().any(|class| same_name(class, name));
    let (top, mut relays, mut lists) =
        (ctx.form.number("top").unwrap_or(SCREEN_ROWS), race.team_results(), race.results());
    relays.retain(|list| is_shown(list.class));
    lists.retain(|list| {
        list.leg.is_none() && (is_shown(list.class) || list.course_name().is_some_and(is_shown))
    });
    let pause = html! { button.scripted #still type="button" aria-pressed="false" { (t!(finish_large_screen_pause)) } };
    Page::new(&race.setup().name).bare().actions(pause).show(html! {
        #lost role="alert" {}
        #large-screen data-live {
            @if relays.is_empty() && lists.is_empty() { (no_results()) }
            @for list in &relays {
                section.card.flush { header { h2 { (list.title(language())) } } (standings::ranking(list.teams.iter().take(top))) }
            }
            @for list in &lists {
                section.card.flush { header { h2 { (list.title(language())) } } (ranking(list, list.rows.iter().take(top))) }
            }
        }
    })
}

/// One page with all results, which needs no other file and no script.
pub fn results_file(race: &Race, language: Language) -> String {
    in_language(language, || results_document(race))
}

/// A whole page with its styles, for a file.
pub(super) fn document(title: &str, content: Markup) -> String {
    let page = html! {
        (DOCTYPE)
        html lang=(language().tag()) {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (title) }
                style { (PreEscaped(RESULTS_STYLE)) }
            }
            body.bare.report { main { (content) } }
        }
    };
    page.0 + "\n"
}

fn results_document(race: &Race) -> String {
    let (setup, lists, relays) = (race.setup(), race.results(), race.team_results());
    let content = html! {
        header { h1 { (setup.name) } p.lead { (t!(finish_file_date, date = day(setup.date))) } }
        nav aria-label=(t!(finish_file_lists)) {
            @for (nth, list) in relays.iter().enumerate() { a href={ "#teams-" (nth) } { (list.title(language())) } " " }
            @for (nth, list) in lists.iter().enumerate() { a href={ "#list-" (nth) } { (list.title(language())) } " " }
        }
        @if lists.is_empty() { p { (t!(finish_file_empty)) } }
        @for (nth, list) in relays.iter().enumerate() {
            section.card.flush id={ "teams-" (nth) } {
                header { h2 { (list.title(language())) } p.hint { (t!(finish_teams_legs_hint)) } }
                (standings::ranking(list.teams.iter()))
                (standings::legs(list, list.teams.iter()))
            }
        }
        @for (nth, list) in lists.iter().enumerate() {
            @let legs = list.legs();
            section.card.flush id={ "list-" (nth) } {
                header { h2 { (list.title(language())) } p.hint { (about(list)) } }
                (ranking(list, list.rows.iter()))
                (graph(list, &legs))
                (splits(list, &legs, list.rows.iter()))
            }
        }
    };
    document(&t!(finish_file_title, event = setup.name), content)
}

/// Answers with a file whose name has the day of the event.
pub(super) fn download(ctx: &PageContext, name: &str, ending: &str, text: String) -> Result<Reply> {
    let media_type = match ending {
        "html" => "text/html; charset=utf-8",
        "csv" => "text/csv; charset=utf-8",
        _ => "application/xml",
    };
    let name = format!("attachment; filename=\"{name}-{}.{ending}\"", ctx.race().setup().date);
    Ok(Reply::Raw(
        ([(header::CONTENT_TYPE, media_type), (header::CONTENT_DISPOSITION, &name)], text).into_response(),
    ))
}

pub(super) fn export(ctx: &PageContext) -> Result<Reply> {
    match ctx.form.get("format") {
        "html" => download(ctx, "results", "html", results_document(ctx.race())),
        "csv" => download(ctx, "results", "csv", export::csv(ctx.race())),
        "iof" => download(ctx, "results", "xml", export::iof(ctx.race(), now())),
        _ => Err(not_found()),
    }
}
