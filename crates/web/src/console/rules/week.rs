//! A week drawn as a grid.

use crate::ui::words::{language, list, t, weekday};
use badgewire_access::Window;
use badgewire_messages::text::{MONDAY_FIRST, WEEKDAYS};
use jiff::civil::Weekday;
use maud::{Markup, html};
use std::ops::Range;

const DAY: u16 = 24 * 60;
/// The word that is used like a weekday to mean holidays, in a form and in the text of a window.
pub const HOLIDAYS: &str = "holidays";

/// The short name of a weekday. Day 0 is Sunday.
pub fn day_name(day: usize) -> String {
    weekday(Weekday::Sunday.wrapping_add(day as i64))
}

/// One window in words, such as "Mon–Fri 08:00–17:00".
pub fn window_words(window: &Window) -> String {
    let has = |day: &usize| window.starts_on(*day, false);
    let runs = MONDAY_FIRST.chunk_by(|a, b| has(a) == has(b)).filter(|run| has(&run[0]));
    let run = |run: &[usize]| match *run {
        [first, .., last] => t!(week_days, first = day_name(first), last = day_name(last)),
        _ => day_name(run[0]),
    };
    let days = match (0..7).filter(has).count() {
        0 => t!(schedule_holidays),
        7 => t!(week_daily),
        _ => list(runs.map(run)),
    };
    let Range { start, end } = window.span();
    let [from, until] = [start, if end > DAY { end - DAY } else { end }]
        .map(|minutes| format!("{:02}:{:02}", minutes / 60, minutes % 60));
    match (0..7).any(|day| has(&day) && window.starts_on(day, true)) {
        true => t!(week_hours_and_holidays, days, from, until),
        false => t!(week_hours, days, from, until),
    }
}

pub fn words(windows: &[Window]) -> String {
    match windows {
        [] => t!(week_never),
        _ => Vec::from_iter(windows.iter().map(window_words)).join(language().separators().1),
    }
}

/// The open minutes of a weekday, including hours that continue past midnight from the day before.
fn spans(windows: &[Window], day: usize) -> Vec<Range<u16>> {
    let on = |day| windows.iter().filter(move |window| window.starts_on(day, false)).map(Window::span);
    let own = on(day).map(|span| span.start..span.end.min(DAY));
    own.chain(on((day + 6) % 7).filter(|span| span.end > DAY).map(|span| 0..span.end - DAY)).collect()
}

fn row(day: &str, label: &str, spans: Vec<Range<u16>>) -> Markup {
    let percent = |minutes: u16| format!("{:.2}%", f64::from(minutes) * 100.0 / f64::from(DAY));
    html! {
        span { (label) }
        svg data-day=(day) {
            @for span in spans {
                rect x=(percent(span.start)) width=(percent(span.end - span.start)) y="15%" height="70%"
                rx="4" {}
            }
        }
    }
}

pub fn grid(windows: &[Window]) -> Markup {
    let on_holidays =
        windows.iter().filter(|window| (0..7).any(|day| window.starts_on(day, true))).map(Window::span);
    html! {
        .week role="img" aria-label=(words(windows)) {
            span {}
            .hours { @for hour in (0..24).step_by(3) { span { (format!("{hour:02}")) } } }
            @for day in MONDAY_FIRST { (row(WEEKDAYS[day], &day_name(day), spans(windows, day))) }
            (row(HOLIDAYS, &t!(schedule_holidays), on_holidays.map(|span| span.start..span.end.min(DAY)).collect()))
        }
    }
}

#[test]
fn a_night_is_drawn_on_both_its_days() {
    let windows =
        ["sat,sun 22:00-06:00", "mon,wed 08:00-24:00 also-holidays"].map(|window| window.parse().unwrap());
    assert_eq!([spans(&windows, 0), spans(&windows, 1)], [[1320..1440, 0..360], [480..1440, 0..360]]);
    assert!(spans(&windows, 2).is_empty());
    assert_eq!(words(&windows), "Sat–Sun 22:00–06:00; Mon, Wed 08:00–24:00, also on holidays");
}

#[test]
fn every_day_and_holidays_have_words_of_their_own() {
    let windows = ["daily 00:00-00:00", "holidays 10:00-14:00"].map(|window| window.parse().unwrap());
    assert_eq!(words(&windows), "Daily 00:00–24:00; Holidays 10:00–14:00");
}
