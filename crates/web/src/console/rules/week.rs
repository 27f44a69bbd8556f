//! A week drawn as a grid.

use crate::ui::words::capitalize;
use badgewire_access::Window;
use badgewire_messages::text::{MONDAY_FIRST, WEEKDAYS};
use maud::{Markup, html};
use std::ops::Range;

const DAY: u16 = 24 * 60;
/// The word that is used like a weekday to mean holidays, in a form and in the text of a window.
pub const HOLIDAYS: &str = "holidays";

pub fn words(windows: &[Window]) -> String {
    let each = |window: &Window| {
        let words = window.to_string().replace(" also-holidays", ", also on holidays").replace('-', "–");
        capitalize(&WEEKDAYS.iter().fold(words, |words, day| {
            words.replace(&format!(",{day}"), &format!(", {day}")).replace(day, &capitalize(day))
        }))
    };
    if windows.is_empty() { "Never".into() } else { windows.iter().map(each).collect::<Vec<_>>().join("; ") }
}

/// The open minutes of a weekday, including hours that continue past midnight from the day before.
fn spans(windows: &[Window], day: usize) -> Vec<Range<u16>> {
    let on = |day| windows.iter().filter(move |window| window.starts_on(day, false)).map(Window::span);
    let own = on(day).map(|span| span.start..span.end.min(DAY));
    own.chain(on((day + 6) % 7).filter(|span| span.end > DAY).map(|span| 0..span.end - DAY)).collect()
}

fn row(day: &str, spans: Vec<Range<u16>>) -> Markup {
    let percent = |minutes: u16| format!("{:.2}%", f64::from(minutes) * 100.0 / f64::from(DAY));
    html! {
        span { (capitalize(day)) }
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
            @for day in MONDAY_FIRST { (row(WEEKDAYS[day], spans(windows, day))) }
            (row(HOLIDAYS, on_holidays.map(|span| span.start..span.end.min(DAY)).collect()))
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
