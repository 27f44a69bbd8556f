//! The results: live for anybody, and as files.

use super::graph::graph;
use super::tables::{ranking, splits};
use super::{PageContext, runners};
use crate::ui::exchange::Reply;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, button_to, empty, link};
use crate::ui::words::{self, day, in_language, language, t};
use crate::ui::{RESULTS_STYLE, not_found};
use axum::http::header;
use axum::response::IntoResponse;
use badgewire_finish::now;
use badgewire_messages::{Language, Result};
use badgewire_race::{List, Race, export};
use maud::{DOCTYPE, Markup, PreEscaped, html};

/// How many runners of each list are shown on the page that has all lists.
const TOP_RUNNERS: usize = 10;
const RUNNERS_PER_PAGE: usize = 100;

fn course_name<'a>(list: &List<'a>) -> &'a str {
    list.course.map_or("", |course| &course.name)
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
    let found = lists.iter().map(|list| {
        (
            list,
            Vec::from_iter(list.rows.iter().filter(|row| is_found(row.runner, row.card())).take(TOP_RUNNERS)),
        )
    });
    let found = Vec::from_iter(found.filter(|found| !found.1.is_empty()));
    let web_page = t!(finish_results_web_page);
    let files =
        [("html", &*web_page), ("csv", "CSV"), ("iof", "IOF XML")].into_iter().filter(|_| ctx.is_organiser());
    let actions = html! {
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
            @if found.is_empty() { (no_results()) }
            @for (list, rows) in found {
                section.card.flush {
                    header {
                        div { h2 { (list.title(language())) } p.hint { (about(list)) } }
                        a href=(link("/results/list", [("course", course_name(list)), ("class", list.class)])) {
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
        course_name(list) == form.get("course")
            && list.class.to_lowercase() == form.get("class").to_lowercase()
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

/// One page with all results, which needs no other file and no script.
pub fn results_file(race: &Race, language: Language) -> String {
    in_language(language, || results_document(race))
}

fn results_document(race: &Race) -> String {
    let (setup, lists) = (race.setup(), race.results());
    let page = html! {
        (DOCTYPE)
        html lang=(language().tag()) {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (t!(finish_file_title, event = setup.name)) }
                style { (PreEscaped(RESULTS_STYLE)) }
            }
            body.bare.report { main {
                header { h1 { (setup.name) } p.lead { (t!(finish_file_date, date = day(setup.date))) } }
                nav aria-label=(t!(finish_file_lists)) {
                    @for (nth, list) in lists.iter().enumerate() {
                        a href={ "#list-" (nth) } { (list.title(language())) } " "
                    }
                }
                @if lists.is_empty() { p { (t!(finish_file_empty)) } }
                @for (nth, list) in lists.iter().enumerate() {
                    @let legs = list.legs();
                    section.card.flush id={ "list-" (nth) } {
                        header { h2 { (list.title(language())) } p.hint { (about(list)) } }
                        (ranking(list, list.rows.iter()))
                        (graph(list, &legs))
                        (splits(list, &legs, list.rows.iter()))
                    }
                }
            } }
        }
    };
    page.0 + "\n"
}

pub(super) fn export(ctx: &PageContext) -> Result<Reply> {
    let race = ctx.race();
    let (text, media_type, ending) = match ctx.form.get("format") {
        "html" => (results_document(race), "text/html; charset=utf-8", "html"),
        "csv" => (export::csv(race), "text/csv; charset=utf-8", "csv"),
        "iof" => (export::iof(race, now()), "application/xml", "xml"),
        _ => return Err(not_found()),
    };
    let name = format!("attachment; filename=\"results-{}.{ending}\"", race.setup().date);
    Ok(Reply::Raw(
        ([(header::CONTENT_TYPE, media_type), (header::CONTENT_DISPOSITION, &name)], text).into_response(),
    ))
}
