//! Shows the result of one run, in large type on the screen and on a narrow slip for printing.

use crate::ui::parts::{action, icon, link};
use crate::ui::words::{capitalize, count, day};
use badgewire_messages::text::short_list;
use badgewire_race::time::format_running_time;
use badgewire_race::{Flag, Leg, List, Race, Run, Status};
use maud::{Markup, html};

pub fn link_to(run: &Run) -> String {
    link("/runs/run", [("run", &*run.number.to_string())])
}

/// The tone and the label of a run's result.
pub fn outcome(run: &Run) -> (&'static str, String) {
    let missing = short_list(
        run.verdict.splits.iter().filter(|split| split.is_missing).map(|split| split.code.to_string()),
    );
    match run.status() {
        _ if run.fix.is_void => ("plain", "Void".into()),
        _ if run.is_doubtful() => ("warn", "An old run?".into()),
        Status::Ok => ("good", "OK".into()),
        Status::NoTime => ("warn", "OK, but no time".into()),
        Status::Mispunch => ("bad", format!("Missing {missing}")),
        Status::NotFinished if missing.is_empty() => ("bad", "Missing the finish".into()),
        Status::NotFinished => ("bad", format!("Missing {missing} and the finish")),
        other => ("bad", other.label().to_string()),
    }
}

/// Remarks about a run, such as a penalty, a correction or a low battery.
pub fn remarks(run: &Run) -> Vec<String> {
    let codes = |codes: &[u16]| short_list(codes.iter().map(u16::to_string));
    let (fix, verdict) = (&run.fix, &run.verdict);
    let flags = verdict.flags.iter().filter(|&&flag| flag != Flag::EarlierRun || run.looks_old());
    let others = [
        (verdict.penalty > 0).then(|| {
            format!("{} lost for finishing late", count(verdict.penalty as usize, "point", "points"))
        }),
        (!fix.accepted.is_empty())
            .then(|| format!("Accepted from the backup label: {}", codes(&fix.accepted))),
        fix.seconds.map(|_| "Timed by hand".into()),
        (!verdict.low_batteries.is_empty())
            .then(|| format!("Low battery in unit {}", codes(&verdict.low_batteries))),
    ];
    flags.map(|flag| capitalize(flag.message().english())).chain(others.into_iter().flatten()).collect()
}

fn ordinal(place: usize) -> String {
    let ending = if place / 10 % 10 == 1 { None } else { ["th", "st", "nd", "rd"].get(place % 10) };
    format!("{place}{}", ending.unwrap_or(&"th"))
}

pub fn time(seconds: Option<u32>) -> String {
    seconds.map_or("–".into(), format_running_time)
}

/// A run with the result list that it belongs to, which gives its place and splits.
pub struct RankedRun<'a> {
    race: &'a Race,
    run: &'a Run,
    list: List<'a>,
    legs: Vec<Leg>,
}

impl<'a> RankedRun<'a> {
    pub fn of(race: &'a Race, run: &'a Run) -> Self {
        let list = race.list_of(run);
        Self { race, run, legs: list.legs().of(run), list }
    }

    fn place(&self) -> Option<String> {
        Some(format!("{} of {}", ordinal(self.list.row_of(self.run)?.place?), self.list.placed()))
    }

    fn behind(&self) -> Option<String> {
        self.list
            .behind(self.list.row_of(self.run)?)
            .filter(|&seconds| seconds > 0)
            .map(|seconds| format!("+{}", format_running_time(seconds)))
    }

    fn points(&self) -> Option<String> {
        self.run.verdict.points.map(|points| count(points as usize, "point", "points"))
    }

    fn club(&self) -> Option<&str> {
        self.race.runner_of(self.run).map(|runner| &*runner.club).filter(|club| !club.is_empty())
    }

    fn control(number: usize, leg: &Leg) -> String {
        leg.code.map_or("Finish".into(), |code| format!("{number} ({code})"))
    }

    pub fn board(&self, is_repeat: bool) -> Markup {
        let (run, (tone, words)) = (self.run, outcome(self.run));
        let figures =
            [run.verdict.seconds.map(format_running_time), self.points(), self.place(), self.behind()];
        html! {
            div class={ "board " (tone) } {
                p.outcome { (icon(tone)) span { (words) } }
                h2 { (self.race.label_of(run)) }
                p.figures { @for figure in figures.into_iter().flatten() { span { (figure) } " " } }
                p.about {
                    (self.list.title())
                    @if let Some(club) = self.club() { " · " (club) }
                    @if is_repeat { " · This card was read before. The run counts once" }
                    @for remark in remarks(run) { " · " (remark) }
                }
            }
            @if run.looks_old() && !run.fix.is_void {
                .card.banner {
                    p {
                        @if run.counts() { "This run is in the results, but the runner is not counted as \
                                            back from the forest." }
                        @else { "This run is not in the results. If the runner is about to start, you do \
                                 not need to do anything." }
                    }
                    (action("/confirm", &[("run", &run.number.to_string())], "It is today's run").in_place(None))
                }
            }
            ol.splits aria-label="Splits" {
                @for (number, leg) in (1..).zip(&self.legs) {
                    li.bad[leg.is_missing].good[leg.place == Some(1)] {
                        span { (Self::control(number, leg)) }
                        strong { @if leg.is_missing { "Missing" } @else { (time(leg.seconds)) } }
                        span { (time(leg.total)) @if let Some(place) = leg.place { " · " (ordinal(place)) } }
                    }
                }
            }
        }
    }

    /// The slip that is printed for the runner, on 80 mm paper.
    pub fn slip(&self) -> Markup {
        let (run, setup) = (self.run, self.race.setup());
        html! {
            .slip {
                p { (setup.name) ", " (day(setup.date)) }
                p.large { (self.race.label_of(run)) }
                p {
                    @if let Some(club) = self.club() { (club) ", " }
                    (self.list.title()) ", card " (run.read.card.number)
                }
                p.large {
                    (outcome(run).1)
                    @for figure in run.verdict.seconds.map(format_running_time).into_iter().chain(self.points()) {
                        " · " (figure)
                    }
                }
                @if let Some(place) = self.place() { p { (place) " so far " (self.behind().unwrap_or_default()) } }
                table {
                    thead { tr { @for words in ["Control", "Leg", "Place", "Time"] { th scope="col" { (words) } } } }
                    tbody { @for (number, leg) in (1..).zip(&self.legs) {
                        tr {
                            td { (Self::control(number, leg)) }
                            td { @if leg.is_missing { strong { "Missing" } } @else { (time(leg.seconds)) } }
                            td { @if let Some(place) = leg.place { (place) } }
                            td { (time(leg.total)) }
                        }
                    } }
                }
                @if let Some(started) = run.verdict.started { p { "Started at " (started.strftime("%T")) } }
                @for remark in remarks(run) { p { (remark) } }
            }
        }
    }
}
