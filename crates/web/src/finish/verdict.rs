//! Shows the result of one run, in large type on the screen and on a narrow slip for printing.

use crate::ui::parts::{action, icon, link, notice};
use crate::ui::words::{capitalize, day, language, t, translate};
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
        _ if run.fix.is_void => ("plain", t!(finish_outcome_void)),
        _ if run.is_doubtful() => ("warn", t!(finish_outcome_old)),
        Status::Ok => ("good", t!(finish_outcome_ok)),
        Status::NoTime => ("warn", t!(finish_outcome_no_time)),
        Status::Mispunch => ("bad", t!(finish_outcome_mispunch, codes = missing)),
        Status::NotFinished if missing.is_empty() => ("bad", t!(finish_outcome_no_finish)),
        Status::NotFinished => ("bad", t!(finish_outcome_not_finished, codes = missing)),
        other => ("bad", translate(other.label())),
    }
}

/// Remarks about a run, such as a penalty, a correction or a low battery.
pub fn remarks(run: &Run) -> Vec<String> {
    let codes = |codes: &[u16]| short_list(codes.iter().map(u16::to_string));
    let (fix, verdict) = (&run.fix, &run.verdict);
    let flags = verdict.flags.iter().filter(|&&flag| flag != Flag::EarlierRun || run.looks_old());
    let accepted =
        Vec::from_iter(fix.accepted.iter().copied().chain(fix.accepted_visits.iter().map(|visit| visit.0)));
    let excused =
        Vec::from_iter(verdict.splits.iter().filter(|split| split.is_excused).map(|split| split.code));
    let others = [
        (verdict.penalty > 0).then(|| t!(finish_remark_penalty, count = verdict.penalty)),
        (!accepted.is_empty()).then(|| t!(finish_remark_accepted, codes = codes(&accepted))),
        (!excused.is_empty()).then(|| t!(finish_remark_excused, codes = codes(&excused))),
        fix.seconds.map(|_| t!(finish_remark_timed_by_hand)),
        (!verdict.low_batteries.is_empty())
            .then(|| t!(finish_remark_low_battery, codes = codes(&verdict.low_batteries))),
    ];
    flags.map(|flag| capitalize(&translate(flag.message()))).chain(others.into_iter().flatten()).collect()
}

fn ordinal(place: usize) -> String {
    let form = match (place / 10 % 10, place % 10) {
        (1, _) => "other",
        (_, 1) => "one",
        (_, 2) => "two",
        (_, 3) => "few",
        _ => "other",
    };
    t!(finish_ordinal, position = place, form)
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

    /// The run's place as an ordinal, and how many runs have a place.
    fn place(&self) -> Option<(String, usize)> {
        Some((ordinal(self.list.row_of(self.run)?.place?), self.list.placed()))
    }

    fn behind(&self) -> Option<String> {
        self.list
            .behind(self.list.row_of(self.run)?)
            .filter(|&seconds| seconds > 0)
            .map(|seconds| format!("+{}", format_running_time(seconds)))
    }

    fn points(&self) -> Option<String> {
        self.run.verdict.points.map(|count| t!(finish_verdict_points, count))
    }

    fn club(&self) -> Option<&str> {
        self.race.runner_of(self.run).map(|runner| &*runner.club).filter(|club| !club.is_empty())
    }

    /// The run's team, and how it stands after this leg.
    fn team(&self) -> Option<String> {
        let (runner, standing) = (self.race.runner_of(self.run)?, self.run.standing?);
        let mut parts = vec![runner.team.clone()];
        match self.list.team_place(self.run) {
            Some((place, behind)) => {
                parts.extend([time(standing.seconds), ordinal(place)]);
                parts.extend((behind > 0).then(|| format!("+{}", format_running_time(behind))));
            }
            None => parts.push(translate(standing.status.label())),
        }
        parts.extend(standing.is_restart.then(|| t!(finish_teams_restart)));
        Some(parts.join(" · "))
    }

    /// The name of the run's fork, if the title of its list does not give it.
    fn fork(&self) -> Option<&str> {
        let name = &*self.race.courses()[self.run.course].name;
        (self.list.leg.is_some() || self.list.course_name() != Some(name)).then_some(name)
    }

    fn control(number: usize, leg: &Leg) -> String {
        leg.code.map_or_else(|| t!(finish_split_finish), |code| format!("{number} ({code})"))
    }

    pub fn board(&self, is_repeat: bool) -> Markup {
        let (run, (tone, words)) = (self.run, outcome(self.run));
        let place = self.place().map(|(place, count)| t!(finish_verdict_place, position = place, count));
        let figures = [run.verdict.seconds.map(format_running_time), self.points(), place, self.behind()];
        html! {
            div class={ "board " (tone) } {
                p.outcome { (icon(tone)) span { (words) } }
                h2 { (self.race.label_of(run, language())) }
                p.figures { @for figure in figures.into_iter().flatten() { span { (figure) } " " } }
                @if let Some(team) = self.team() { p.team { (team) } }
                p.about {
                    (self.list.title(language()))
                    @if let Some(fork) = self.fork() { " · " (fork) }
                    @if let Some(club) = self.club() { " · " (club) }
                    @if is_repeat { " · " (t!(finish_remark_repeat)) }
                    @for remark in remarks(run) { " · " (remark) }
                }
            }
            @if self.race.register.is_lent(run.read.card.number) {
                (notice("warn", html! { strong { (t!(finish_verdict_lent, card = run.read.card.number)) } }))
            }
            @if run.looks_old() && !run.fix.is_void {
                .card.banner {
                    p {
                        @if run.counts() { (t!(finish_verdict_old_but_counted)) }
                        @else { (t!(finish_verdict_old_and_left_out)) }
                    }
                    (action("/confirm", &[("run", &run.number.to_string())], &t!(finish_run_is_todays))
                        .in_place(None))
                }
            }
            ol.splits aria-label=(t!(finish_verdict_splits)) {
                @for (number, leg) in (1..).zip(&self.legs) {
                    li.bad[leg.is_missing].good[leg.place == Some(1)] {
                        span { (Self::control(number, leg)) }
                        strong { @if leg.is_missing { (t!(finish_split_missing)) } @else { (time(leg.seconds)) } }
                        span { (time(leg.total)) @if let Some(place) = leg.place { " · " (ordinal(place)) } }
                    }
                }
            }
        }
    }

    /// The slip that is printed for the runner, on 80 mm paper.
    pub fn slip(&self) -> Markup {
        let (run, setup) = (self.run, self.race.setup());
        let headings =
            [t!(finish_slip_control), t!(finish_slip_leg), t!(finish_label_place), t!(finish_slip_total)];
        html! {
            .slip {
                p { (setup.name) ", " (day(setup.date)) }
                p.large { (self.race.label_of(run, language())) }
                p {
                    @if let Some(club) = self.club() { (club) ", " }
                    (t!(finish_slip_list_and_card, list = self.list.title(language()), card = run.read.card.number))
                }
                p.large {
                    (outcome(run).1)
                    @for figure in run.verdict.seconds.map(format_running_time).into_iter().chain(self.points()) {
                        " · " (figure)
                    }
                }
                @if let Some((place, count)) = self.place() {
                    p { (t!(finish_slip_place, position = place, count)) " " (self.behind().unwrap_or_default()) }
                }
                @if let Some(team) = self.team() { p { strong { (team) } } }
                @if let Some(fork) = self.fork() { p { (t!(finish_label_course)) ": " (fork) } }
                table {
                    thead { tr { @for words in headings { th scope="col" { (words) } } } }
                    tbody { @for (number, leg) in (1..).zip(&self.legs) {
                        tr {
                            td { (Self::control(number, leg)) }
                            td {
                                @if leg.is_missing { strong { (t!(finish_split_missing)) } }
                                @else { (time(leg.seconds)) }
                            }
                            td { @if let Some(place) = leg.place { (place) } }
                            td { (time(leg.total)) }
                        }
                    } }
                }
                @if let Some(started) = run.verdict.started {
                    p { (t!(finish_slip_started, time = started.strftime("%T"))) }
                }
                @for remark in remarks(run) { p { (remark) } }
            }
        }
    }
}
