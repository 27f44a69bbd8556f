//! The results of relay teams, for the live pages and the file alike.

use super::verdict::time;
use super::{PageContext, results};
use crate::ui::exchange::Reply;
use crate::ui::not_found;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, link};
use crate::ui::words::{language, t, translate};
use badgewire_messages::Result;
use badgewire_messages::text::same_name;
use badgewire_race::{Status, Team, TeamLeg, TeamList};
use maud::{Markup, html};

const TEAMS_PER_PAGE: usize = 100;

pub fn link_to(list: &TeamList<'_>) -> String {
    link("/results/teams", [("class", list.class)])
}

/// A team that is still out shows its time and place after its latest leg.
pub fn ranking<'a>(teams: impl Iterator<Item = &'a Team<'a>>) -> Markup {
    html! {
        table.ranking {
            thead { tr {
                th scope="col" { (t!(finish_label_place)) }
                th scope="col" { (t!(finish_label_team)) }
                th.end scope="col" { (t!(finish_results_behind)) }
                th.end scope="col" { (t!(finish_label_running_time)) }
            } }
            tbody { @for team in teams {
                @let status = team.last().standing.status;
                @let shown = team.latest().filter(|_| [Status::Ok, Status::Running].contains(&status));
                tr {
                    td { @if let Some(place) = shown.and_then(|leg| leg.place) {
                        @if status == Status::Ok { (place) } @else { span.hint { "(" (place) ")" } }
                    } }
                    td {
                        span.who { (team.name) } " "
                        span.hint { @match shown.filter(|_| status == Status::Running) {
                            Some(leg) => (t!(finish_teams_after_leg, leg = leg.number)),
                            None => (team.club),
                        } }
                    }
                    td.end { @if let Some(behind) = shown.and_then(|leg| leg.behind).filter(|&behind| behind > 0) {
                        "+" (time(Some(behind)))
                    } }
                    td.end { @match shown {
                        Some(leg) if status == Status::Ok => strong { (time(leg.standing.seconds)) },
                        Some(leg) => span.hint { (time(leg.standing.seconds)) },
                        None => span.hint { (translate(status.label())) },
                    } }
                }
            } }
        }
    }
}

fn cell(leg: &TeamLeg<'_>) -> Markup {
    html! {
        td {
            span.line { (leg.runner.map_or("–".into(), |runner| runner.1.label(language()))) }
            @if let Some(run) = leg.run {
                @if run.status() == Status::Ok { span.line { (time(run.verdict.seconds)) } }
                @else { span.line { span.missed { (translate(run.status().label())) } } }
                @if let Some(place) = leg.place {
                    span.line.best[place == 1] { (time(leg.standing.seconds)) small { " (" (place) ")" } }
                }
                @if leg.standing.is_restart { small.line { (t!(finish_teams_restart)) } }
            }
        }
    }
}

/// The runners of each team, and its standing after each leg.
pub fn legs<'a>(list: &TeamList<'_>, teams: impl Iterator<Item = &'a Team<'a>>) -> Markup {
    html! {
        .legs tabindex="0" role="group" aria-label=(t!(finish_results_splits_of, list = list.title(language()))) {
            table {
                thead { tr {
                    th scope="col" { (t!(finish_label_team)) }
                    @for leg in 1..=list.leg_count() { th scope="col" { (t!(list_of_leg, leg)) } }
                } }
                tbody { @for team in teams {
                    tr {
                        th scope="row" { @if let Some(place) = team.last().place { (place) ". " } (team.name) }
                        @for leg in &team.legs { (cell(leg)) }
                    }
                } }
            }
        }
    }
}

pub fn page(ctx: &PageContext) -> Result<Reply> {
    let (relays, lists, pager) =
        (ctx.race().team_results(), ctx.race().results(), Pager::new(ctx, TEAMS_PER_PAGE));
    let list =
        relays.iter().find(|list| same_name(list.class, ctx.form.get("class"))).ok_or_else(not_found)?;
    let own = lists
        .iter()
        .filter(|leg| same_name(leg.class, list.class))
        .filter_map(|list| Some((list.leg?, list)));
    Page::new(list.title(language())).under("/results", t!(finish_section_results)).show(html! {
        .stack #list data-live {
            .buttons { @for (leg, list) in own { a.button.small href=(results::link_to(list)) { (t!(list_of_leg, leg)) } } }
            .card.flush { (ranking(pager.of(list.teams.iter()))) }
            (pager.links(ctx, list.teams.len()))
            p.hint { (t!(finish_teams_legs_hint)) }
            .card.flush #legs { (legs(list, pager.of(list.teams.iter()))) }
        }
    })
}
