//! The faults of a line, and the graph of its last day.

use super::alerts::Alert;
use super::context::PageContext;
use crate::ui::parts::{badge, notice};
use crate::ui::words::{day_and_time, sentence, t, translate};
use badgewire_gateway::service::{Diagnosis, DoorView, LineHour, LineView};
use badgewire_gateway::{Cause, LineStatus};
use badgewire_messages::{Result, text};
use jiff::tz::TimeZone;
use maud::{Markup, html};
use std::collections::HashMap;

/// A bar is this many units high.
const HEIGHT: u32 = 20;
/// Even a short fault is drawn this high, so that it can be seen.
const MIN_HEIGHT: u32 = 3;

pub fn status(line: &LineView) -> Markup {
    match line.status {
        LineStatus::Unknown => badge("plain", &t!(line_status_unknown)),
        LineStatus::Good => badge("good", &t!(line_status_good)),
        LineStatus::Degraded => badge("warn", &t!(line_status_degraded)),
        LineStatus::Down => badge("bad", &t!(line_status_down)),
    }
}

pub fn door(door: &DoorView) -> Markup {
    let (state, door) = (&door.state, &door.name);
    match state.online {
        Some(false) => badge("warn", &t!(devices_door_offline, door)),
        None => badge("plain", &t!(devices_door_connecting, door)),
        _ if state.jammed => badge("bad", &t!(devices_door_jammed, door)),
        _ if state.fault.is_some_and(Cause::is_intermittent) => badge("warn", &t!(devices_door_poor, door)),
        _ => badge("good", &t!(devices_door_online, door)),
    }
}

fn tone(line: &LineView, fault: &Diagnosis) -> &'static str {
    match fault.cause {
        Cause::Echo => "info",
        _ if line.status == LineStatus::Down => "bad",
        _ => "warn",
    }
}

/// One alert for each fault, however many doors it takes offline. A jam has an alert at its lane.
pub fn alerts(ctx: &PageContext, doors: &[DoorView]) -> Result<Vec<Alert>> {
    let (mut all, mut offline) = (Vec::new(), HashMap::<_, Vec<_>>::new());
    for door in doors.iter().filter(|door| is_explained(door)) {
        offline.entry((door.line.clone(), door.state.fault)).or_default().push(&door.name);
    }
    for line in ctx.services.health().lines()? {
        for fault in line.faults.iter().filter(|fault| !matches!(fault.cause, Cause::Echo | Cause::Jammed)) {
            let offline = offline.remove(&(line.name.clone(), Some(fault.cause))).unwrap_or_default();
            let advice = match offline.len() {
                0 => translate(&fault.advice),
                count => t!(
                    fault_offline_doors,
                    count,
                    doors = text::short_list(offline),
                    advice = fault.advice.clone()
                ),
            };
            all.push(Alert {
                tone: tone(&line, fault),
                title: translate(&fault.problem),
                advice,
                link: Some("/devices"),
            });
        }
    }
    Ok(all)
}

/// Whether the door is offline, and an alert of its line says why.
pub fn is_explained(door: &DoorView) -> bool {
    door.state.online == Some(false) && door.state.fault.is_some()
}

pub fn faults(line: &LineView, doors: &[&DoorView], zone: &TimeZone) -> Markup {
    // For these causes, the error itself names the ports that exist, the group to join or the right dialect.
    let detail = |fault: &Diagnosis| {
        let is_useful =
            matches!(fault.cause, Cause::MissingAdapter | Cause::PortUnusable | Cause::WrongDialect);
        let door = doors.iter().find(|door| is_useful && door.state.fault == Some(fault.cause))?;
        door.state.trouble.as_ref().map(sentence)
    };
    html! {
        @for fault in &line.faults {
            (notice(tone(line, fault), html! {
                strong { (translate(&fault.problem)) }
                p { (translate(&fault.advice)) }
                @if fault.cause != Cause::Echo {
                    p.hint { (t!(fault_since, time = day_and_time(zone.to_datetime(fault.since.at)))) }
                }
                @if let Some(detail) = detail(fault) { details { summary { (t!(fault_details)) } (detail) } }
            }))
        }
    }
}

fn seconds(hour: &LineHour) -> [u32; 3] {
    [hour.seconds_good, hour.seconds_degraded, hour.seconds_down].map(u32::from)
}

/// The heights of the good, the degraded and the down part of an hour's bar.
fn heights(seconds: [u32; 3]) -> [u32; 3] {
    let all: u32 = seconds.iter().sum();
    let mut heights = seconds.map(|part| if part == 0 { 0 } else { (part * HEIGHT / all).max(MIN_HEIGHT) });
    if let Some(tallest) = (0..3).max_by_key(|&at| heights[at]).filter(|_| all > 0) {
        heights[tallest] = heights[tallest] + HEIGHT - heights.iter().sum::<u32>();
    }
    heights
}

fn summary([good, degraded, down]: [u32; 3]) -> String {
    match degraded + down {
        0 if good == 0 => t!(line_day_unknown),
        0 => t!(line_day_good),
        _ => t!(line_day_faults, degraded = degraded.div_ceil(60), down = down.div_ceil(60)),
    }
}

/// One path for each colour keeps the page small at a site with hundreds of lines.
pub fn graph(line: &LineView, zone: &TimeZone) -> Markup {
    let (mut paths, mut total) = ([const { String::new() }; 4], [0; 3]);
    for (at, hour) in line.hours.iter().enumerate() {
        let [good, degraded, down] = heights(seconds(hour));
        let mut top = HEIGHT;
        for (path, height) in paths.iter_mut().zip([good, degraded, down, HEIGHT - good - degraded - down]) {
            if height > 0 {
                *path += &format!("M{} {top}h9v-{height}h-9z", at * 10);
                top -= height;
            }
        }
        total.iter_mut().zip(seconds(hour)).for_each(|(total, part)| *total += part);
    }
    let time = |hour: &LineHour| zone.to_datetime(hour.start.at).strftime("%H:%M").to_string();
    let words = summary(total);
    html! {
        figure.health {
            figcaption { span { (t!(line_day)) } " " span { (words) } }
            svg role="img" aria-label=(words) viewBox={ "0 0 " (line.hours.len() * 10) " " (HEIGHT) } preserveAspectRatio="none" {
                @for (path, tone) in paths.iter().zip(["good", "warn", "bad", "plain"]) { path class=(tone) d=(path) {} }
                @for (at, hour) in line.hours.iter().enumerate() {
                    @if hour.seconds_degraded > 0 || hour.seconds_down > 0 {
                        rect x=(at * 10) width="9" height=(HEIGHT) { title { (time(hour)) " " (summary(seconds(hour))) } }
                    }
                }
            }
            div aria-hidden="true" { @for hour in line.hours.iter().step_by(6) { span { (time(hour)) } } }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_fault_can_be_seen_and_a_bar_is_full_or_empty() {
        assert_eq!(
            [[3599, 0, 1], [1, 1, 3598], [1800, 1800, 0], [0; 3]].map(heights),
            [[17, 0, 3], [3, 3, 14], [10, 10, 0], [0; 3]]
        );
    }
}
