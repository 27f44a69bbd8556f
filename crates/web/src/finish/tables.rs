//! A result list and its splits, for the live page and the file alike.

use super::verdict::time;
use crate::ui::words::{language, t, translate};
use badgewire_race::time::format_running_time;
use badgewire_race::{Leg, Legs, List, Row, Status};
use maud::{Markup, html};

pub fn ranking<'a>(list: &List<'_>, rows: impl Iterator<Item = &'a Row<'a>>) -> Markup {
    let has_points = list.courses.iter().any(|course| course.scoring.is_some());
    html! {
        table.ranking {
            thead { tr {
                th scope="col" { (t!(finish_label_place)) }
                th scope="col" { (t!(finish_label_runner)) }
                th.end scope="col" {
                    @if has_points { (t!(finish_results_points)) } @else { (t!(finish_results_behind)) }
                }
                th.end scope="col" { (t!(finish_label_running_time)) }
            } }
            tbody { @for row in rows {
                tr {
                    td { @if let Some(place) = row.place { (place) } }
                    td { span.who { (row.label(language())) } " " span.hint { (row.runner.filter(|runner| runner.leg.is_some()).map_or(row.club(), |runner| &runner.team)) } }
                    td.end {
                        @if let Some(points) = row.points().filter(|_| row.place.is_some()) { (points) }
                        @if let Some(behind) = list.behind(row).filter(|&behind| behind > 0) {
                            "+" (format_running_time(behind))
                        }
                    }
                    td.end {
                        @if row.status == Status::Ok { strong { (time(row.seconds())) } }
                        @else { span.hint { (translate(row.status.label())) } }
                    }
                }
            } }
        }
    }
}

fn cell(leg: &Leg, has_order: bool) -> Markup {
    let placed = |seconds, place: Option<usize>| {
        html! {
            span.line.best[place == Some(1)] {
                (time(seconds)) @if let Some(place) = place { small { " (" (place) ")" } }
            }
        }
    };
    html! {
        td {
            @if !has_order {
                small.line { @if let Some(code) = leg.code { (code) } @else { (t!(finish_split_finish)) } }
            }
            @if leg.is_missing { span.missed { (t!(finish_split_missing)) } }
            @else { (placed(leg.seconds, leg.place)) (placed(leg.total, leg.total_place)) }
        }
    }
}

/// The table of splits. Each cell has the leg's time and place, and below them the total time and place.
pub fn splits<'a>(list: &List<'_>, legs: &Legs, rows: impl Iterator<Item = &'a Row<'a>>) -> Markup {
    let rows = Vec::from_iter(rows.filter_map(|row| Some((row, legs.of(row.run?)))));
    let (has_order, Some(most)) = (
        list.course.is_some_and(|course| course.has_order()),
        rows.iter().map(|row| &row.1).max_by_key(|legs| legs.len()),
    ) else {
        return html! {};
    };
    html! {
        .legs tabindex="0" role="group" aria-label=(t!(finish_results_splits_of, list = list.title(language()))) {
            table {
                thead { tr {
                    th scope="col" { (t!(finish_results_leg_and_total)) }
                    @for (number, leg) in (1..).zip(most) {
                        th scope="col" {
                            @match leg.code {
                                _ if !has_order => (number),
                                Some(code) => { (number) " (" (code) ")" },
                                None => (t!(finish_split_finish)),
                            }
                        }
                    }
                } }
                tbody { @for (row, legs) in &rows {
                    tr {
                        th scope="row" { @if let Some(place) = row.place { (place) ". " } (row.label(language())) }
                        @for leg in legs { (cell(leg, has_order)) }
                    }
                } }
            }
        }
    }
}
