//! How far behind the leader the best runners were at each control.

use crate::ui::words::{language, t};
use badgewire_race::time::format_running_time;
use badgewire_race::{Leg, Legs, List};
use maud::{Markup, html};

/// The graph shows only this many runners, because more colours would be hard to tell apart.
const MAX_RUNNERS: usize = 8;
const STEPS: [u32; 12] = [5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200];
/// The left, top, width and height of the plot, in an image of 760 by 300.
const PLOT: (f64, f64, f64, f64) = (58.0, 26.0, 688.0, 264.0);

/// One point for each control: the leader's time there, and how far the runner was behind.
fn points(legs: &[Leg]) -> impl Iterator<Item = (u32, u32)> {
    [(0, 0)].into_iter().chain(legs.iter().filter_map(|leg| Some((leg.total? - leg.behind?, leg.behind?))))
}

pub fn graph(list: &List<'_>, legs: &Legs) -> Markup {
    let runners = Vec::from_iter(
        list.rows[..list.placed().min(MAX_RUNNERS)]
            .iter()
            .filter_map(|row| Some((row.label(language()), legs.of(row.run?)))),
    );
    let all = || runners.iter().flat_map(|runner| points(&runner.1));
    let (longest, worst) =
        (all().map(|point| point.0).max().unwrap_or(0), all().map(|point| point.1).max().unwrap_or(0));
    if runners.len() < 2 || longest == 0 {
        return html! {};
    }
    let step = STEPS.into_iter().find(|step| worst <= 5 * step).unwrap_or(worst.div_ceil(5));
    let (steps, (left, top, width, height)) = (worst.div_ceil(step).max(1), PLOT);
    let x = |seconds: u32| (left + width * f64::from(seconds) / f64::from(longest)).round();
    let y = |seconds: u32| (top + height * f64::from(seconds) / f64::from(steps * step)).round();
    let mut controls = Vec::new();
    let mut labelled = f64::INFINITY;
    for (at, leg) in runners[0].1.iter().enumerate().rev() {
        if let Some(x) = leg.total.zip(leg.behind).map(|(total, behind)| x(total - behind)) {
            // Controls that lie close together share a label.
            let name = || leg.code.map_or_else(|| t!(finish_results_graph_finish), |_| (at + 1).to_string());
            let label = (labelled - x >= 22.0).then(name);
            labelled = if label.is_some() { x } else { labelled };
            controls.push((x, label));
        }
    }
    html! {
        figure.graph {
            figcaption { (t!(finish_results_graph)) }
            svg viewBox="0 0 760 300" role="img" aria-label=(t!(finish_results_graph_description)) {
                @for seconds in (0..=steps).map(|nth| nth * step) {
                    line x1=(left) x2=(left + width) y1=(y(seconds)) y2=(y(seconds)) {}
                    text x=(left - 8.0) y=(y(seconds) + 4.0) text-anchor="end" { "+" (format_running_time(seconds)) }
                }
                @for (x, label) in &controls {
                    line x1=(x) x2=(x) y1=(top) y2=(top + height) {}
                    @if let Some(label) = label { text x=(x) y=(top - 10.0) text-anchor="middle" { (label) } }
                }
                @for (nth, (name, legs)) in runners.iter().enumerate().rev() {
                    @let line = points(legs).map(|(time, behind)| format!("{},{} ", x(time), y(behind)));
                    polyline class={ "ink" (nth) } points=(line.collect::<String>()) { title { (name) } }
                }
            }
            ol { @for (nth, (name, _)) in runners.iter().enumerate() { li class={ "ink" (nth) } { (name) } } }
        }
    }
}
