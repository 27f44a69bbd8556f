//! The standings of a series of events: as a page, and as a file.

use super::{PageContext, results};
use crate::ui::exchange::Reply;
use crate::ui::not_found;
use crate::ui::page::Page;
use crate::ui::parts::{button_to, notice};
use crate::ui::words::{day, explain, in_language, t};
use badgewire_finish::read_series;
use badgewire_messages::text::in_range;
use badgewire_messages::{Language, Result, code};
use badgewire_race::Race;
use badgewire_race::series::{self, DEFAULT_POINTS, MAX_EVENTS, Rules, Series, Table};
use maud::{Markup, html};

const HERE: &str = "/results/series";

fn tables(events: &[Race], tables: &[Table<'_>]) -> Markup {
    let mut scores =
        tables.iter().flat_map(|table| &table.lines).flat_map(|line| line.scores.iter().flatten());
    html! {
        ol.events { @for event in events { li { (event.setup().name) ", " (day(event.setup().date)) } } }
        @if scores.any(|score| !score.counts) { p.hint { (t!(finish_series_dropped)) } }
        @if tables.is_empty() { p { (t!(finish_file_empty)) } }
        @for table in tables {
            section.card.flush {
                header { h2 { (table.title) } }
                .legs tabindex="0" role="group" aria-label=(table.title) { table {
                    thead { tr {
                        th scope="col" { (t!(finish_label_runner)) }
                        th scope="col" { (t!(finish_results_points)) }
                        @for nth in 1..=events.len() { th scope="col" { (nth) } }
                    } }
                    tbody { @for line in &table.lines {
                        tr {
                            th scope="row" { (line.place) ". " (line.runner.name) small.line { (line.runner.club) } }
                            td { strong { (line.total) } }
                            @for score in &line.scores {
                                td { @match score {
                                    Some(score) if score.counts => (score.points),
                                    Some(score) => small { "(" (score.points) ")" },
                                    None => "–",
                                } }
                            }
                        }
                    } }
                } }
            }
        }
    }
}

/// One page with the standings, which needs no other file and no script.
pub fn series_file(events: &[Race], rules: &Rules, language: Language) -> String {
    in_language(language, || {
        let (title, standings) = (t!(finish_series), series::standings(events, rules));
        results::document(&title, html! { header { h1 { (title) } } (tables(events, &standings)) })
    })
}

fn events(ctx: &PageContext, series: &Series) -> Result<Vec<Race>> {
    let finish = &ctx.pages.finish;
    let others = series.events.iter().map(|name| finish.beside(name));
    read_series(&Vec::from_iter(others.chain([finish.folder().into()])))
}

/// The series of the latest other event, with that event added, so that a weekly race needs no typing.
fn suggestion(ctx: &PageContext, others: &[String]) -> Option<Series> {
    let latest = others.first()?;
    let mut series = badgewire_finish::read(&ctx.pages.finish.beside(latest)).ok()?.setup().series.clone()?;
    series.events.insert(latest.clone());
    Some(series)
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (form, saved, mut others) = (&ctx.form, &ctx.race().setup().series, ctx.pages.finish.other_events());
    let Series { events: chosen, rules } =
        saved.clone().or_else(|| suggestion(ctx, &others)).unwrap_or_default();
    others.sort();
    let points = Vec::from_iter(rules.points.iter().map(u16::to_string)).join(" ");
    let actions = html! { @if saved.is_some() {
        (button_to("/results/series/export?format=html", "", "download", &t!(finish_results_web_page)))
        (button_to("/results/series/export?format=csv", "", "download", "CSV"))
    } };
    Page::new(t!(finish_series)).under("/results", t!(finish_section_results)).actions(actions).show(html! {
        @if let Some(saved) = saved {
            @match events(ctx, saved) {
                Ok(events) => (tables(&events, &series::standings(&events, &saved.rules))),
                Err(error) => (notice("bad", html! { (explain(&error)) })),
            }
        }
        form.card.form.unprinted #form method="post" {
            @if others.is_empty() { p.hint { (t!(finish_series_no_events)) } } @else {
                (form.field("event", &t!(finish_series_events))
                    .checkboxes(others.iter().map(|name| (name, name, chosen.contains(name)))))
            }
            (form.field("points", &t!(finish_series_points)).hint(&t!(finish_series_points_hint))
                .saved(Some(if points.is_empty() { DEFAULT_POINTS } else { &points })).required().input("text"))
            (form.checkbox("by-time", &t!(finish_series_by_time), rules.is_by_time))
            .columns {
                (form.field("best", &t!(finish_series_best)).hint(&t!(finish_series_best_hint)).saved(rules.best).input("digits"))
                (form.field("unplaced", &t!(finish_series_unplaced)).saved(Some(rules.unplaced)).input("digits"))
            }
            .buttons { button.primary { (t!(button_save)) } }
        }
    })
}

pub fn save(ctx: &PageContext) -> Result<Reply> {
    let (form, others) = (&ctx.form, ctx.pages.finish.other_events());
    let best = form.number("best").map(|best| in_range(code!(noun_best_events), best, 1..=MAX_EVENTS));
    let rules = Rules {
        points: form.check("points", series::points(form.get("points"))).unwrap_or_default(),
        is_by_time: form.is_on("by-time"),
        unplaced: form.number("unplaced").unwrap_or(0),
        best: best.and_then(|best| form.check("best", best.map_err(Into::into))),
    };
    let events = others.into_iter().filter(|name| form.all("event").contains(name)).collect();
    super::event::set_up(ctx, HERE, page, |setup| {
        setup.series = Some(Series { events, rules });
        Ok(())
    })
}

pub fn export(ctx: &PageContext) -> Result<Reply> {
    let saved = ctx.race().setup().series.as_ref().ok_or_else(not_found)?;
    let (events, rules) = (events(ctx, saved)?, &saved.rules);
    let text = match ctx.form.get("format") {
        "html" => series_file(&events, rules, crate::ui::words::language()),
        "csv" => series::csv(&events, &series::standings(&events, rules)),
        _ => return Err(not_found()),
    };
    results::download(ctx, "series", ctx.form.get("format"), text)
}
