//! A result list and its splits, for the live page and the file alike.

use super::verdict::time;
use badgewire_race::time::format_running_time;
use badgewire_race::{Leg, Legs, List, Row, Status};
use maud::{Markup, html};

pub fn ranking<'a>(list: &List<'_>, rows: impl Iterator<Item = &'a Row<'a>>) -> Markup {
    let has_points = list.course.is_some_and(|course| course.scoring.is_some());
    html! {
        table.ranking {
            thead { tr {
                th scope="col" { "Place" }
                th scope="col" { "Runner" }
                th.end scope="col" { @if has_points { "Points" } @else { "Behind" } }
                th.end scope="col" { "Time" }
            } }
            tbody { @for row in rows {
                tr {
                    td { @if let Some(place) = row.place { (place) } }
                    td { span.who { (row.label()) } " " span.hint { (row.club()) } }
                    td.end {
                        @if let Some(points) = row.points().filter(|_| row.place.is_some()) { (points) }
                        @if let Some(behind) = list.behind(row).filter(|&behind| behind > 0) { "+" (format_running_time(behind)) }
                    }
                    td.end {
                        @if row.status == Status::Ok { strong { (time(row.seconds())) } }
                        @else { span.hint { (row.status.label()) } }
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
            @if !has_order { small.line { (leg.code.map_or("Finish".into(), |code| code.to_string())) } }
            @if leg.is_missing { span.missed { "Missing" } }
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
        .legs tabindex="0" role="group" aria-label={ "Splits of " (list.title()) } {
            table {
                thead { tr {
                    th scope="col" { "Leg time and total time" }
                    @for (number, leg) in (1..).zip(most) {
                        th scope="col" {
                            @match leg.code {
                                _ if !has_order => (number),
                                Some(code) => { (number) " (" (code) ")" },
                                None => "Finish",
                            }
                        }
                    }
                } }
                tbody { @for (row, legs) in &rows {
                    tr {
                        th scope="row" { @if let Some(place) = row.place { (place) ". " } (row.label()) }
                        @for leg in legs { (cell(leg, has_order)) }
                    }
                } }
            }
        }
    }
}
