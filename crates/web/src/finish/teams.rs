//! The teams of a relay: their runners, and the times at which their classes start.

use super::{PageContext, runners, screen, verdict};
use crate::ui::exchange::Reply;
use crate::ui::not_found;
use crate::ui::page::Page;
use crate::ui::parts::{Pager, ROWS_PER_PAGE, badge, empty, link, notice, table, wide};
use crate::ui::words::{self, language, sentence, t, translate};
use badgewire_messages::text::same_name;
use badgewire_messages::{Result, message};
use badgewire_race::time::time_of_day;
use badgewire_race::{Relay, Runner, Status, Team, TeamLeg, TeamList};
use maud::html;

const HERE: &str = "/runners/teams";

fn link_to(class: &str, team: &str) -> String {
    link("/runners/team", [("class", class), ("team", team)])
}

fn chosen(ctx: &PageContext) -> Result<TeamList<'_>> {
    let mut lists = ctx.race().team_results().into_iter();
    lists.find(|list| same_name(list.class, ctx.form.get("class"))).ok_or_else(not_found)
}

pub fn list(ctx: &PageContext) -> Result<Reply> {
    let (lists, pager, is_found) =
        (ctx.race().team_results(), Pager::new(ctx, ROWS_PER_PAGE), runners::team_search(ctx));
    let teams = lists.iter().flat_map(|list| list.teams.iter().map(|team| (list.class, team)));
    let mut teams = Vec::from_iter(teams.filter(|team| is_found(team.1)));
    teams.sort_by_cached_key(|team| (team.0.to_lowercase(), team.1.name.to_lowercase()));
    let row = |&(class, team): &(&str, &Team<'_>)| {
        let names =
            team.legs.iter().map(|leg| leg.runner.map_or("–".into(), |runner| runner.1.label(language())));
        let status = team.last().standing.status;
        let tone = match status {
            Status::Ok => "good",
            Status::Running | Status::NotStarted => "plain",
            _ => "bad",
        };
        vec![
            html! { a.who href=(link_to(class, team.name)) { (team.name) } p.hint { (class) " " (team.bib) } },
            html! { (words::list(names)) },
            badge(tone, &translate(status.label())),
        ]
    };
    let headings = [t!(finish_label_team), wide(t!(finish_section_runners)), t!(finish_runners_state)];
    Page::new(t!(finish_section_runners)).show(html! {
        @for warning in ctx.race().team_warnings() { (notice("warn", html! { (sentence(warning)) })) }
        @if !lists.is_empty() {
            .card.stack {
                h2 { (t!(finish_teams_times)) }
                .buttons { @for list in &lists {
                    a.button href=(link("/runners/relay", [("class", list.class)])) { (list.title(language())) }
                } }
            }
        }
        form.filters.search role="search" data-search {
            (ctx.form.field("search", &t!(finish_runners_search)).hide_label().input("search"))
            button.unscripted { (t!(finish_search)) }
        }
        .stack #results data-live {
            .card.flush {
                @if teams.is_empty() { (empty(&t!(finish_teams_empty), html! { (t!(finish_teams_empty_hint)) })) }
                @else { (table(&headings, pager.of(teams.iter()).map(row))) }
            }
            (pager.links(ctx, teams.len()))
        }
    })
}

pub fn editor(ctx: &PageContext) -> Result<Reply> {
    let (race, form, list) = (ctx.race(), &ctx.form, chosen(ctx)?);
    let team = list.teams.iter().find(|team| same_name(team.name, form.get("team"))).ok_or_else(not_found)?;
    let row = |leg: &TeamLeg<'_>| {
        let Some((number, runner)) = leg.runner else {
            return vec![html! { (leg.number) }, html! { (t!(finish_starts_vacant)) }, html! {}, html! {}];
        };
        let course = leg.run.map_or(race.assigned_course(runner), |run| &race.courses()[run.course].name);
        vec![
            html! { (leg.number) },
            html! {
                a.who href=(runners::link_to(number)) { (runner.label(language())) }
                p.hint { @if let Some(card) = runner.card { (card) } }
            },
            html! { (course) },
            html! {
                (runners::state(race, number, runner))
                @if let Some(run) = leg.run { " " (verdict::time(run.verdict.seconds)) }
            },
        ]
    };
    let headings = [
        t!(finish_label_leg),
        t!(finish_label_runner),
        wide(t!(finish_label_course)),
        t!(finish_runners_state),
    ];
    let legs = team.legs.iter().map(|leg| {
        let name = leg.runner.map(|runner| runner.1.label(language())).unwrap_or_default();
        (leg.number.to_string(), format!("{} {name}", leg.number))
    });
    Page::new(team.name).under(HERE, t!(list_of_teams)).show(html! {
        .card.flush #list { (table(&headings, team.legs.iter().map(row))) }
        form.card.form #form method="post" {
            .columns {
                (form.field("leg", &t!(finish_label_leg)).required().select([(String::new(), String::new())].into_iter().chain(legs)))
                (form.field("name", &t!(finish_teams_new_runner)).suggesting("awaited").required().input("text"))
                (form.field("card", &t!(finish_label_card)).hint(&t!(finish_teams_card_hint)).input("digits"))
            }
            (screen::suggestions(race))
            .buttons { button.primary { (t!(finish_teams_replace)) } }
        }
    })
}

pub fn replace(ctx: &PageContext) -> Result<Reply> {
    let form = &ctx.form;
    let [class, team, name] = ["class", "team", "name"].map(|field| form.get(field));
    let (leg, card) =
        (form.check("leg", Runner::leg_number(form.get("leg"))), form.read("card", Runner::card_number));
    let Some(leg) = leg.filter(|_| form.is_valid()) else { return editor(ctx) };
    match form.check("", ctx.edit(|race| race.replace_runner(class, team, leg, name, card.flatten()))) {
        Some(_) => Ok(Reply::Redirect(link_to(class, team), t!(finish_teams_replaced, name, leg))),
        None => editor(ctx),
    }
}

pub fn times(ctx: &PageContext) -> Result<Reply> {
    let (form, list) = (&ctx.form, chosen(ctx)?);
    let relay = ctx.race().setup().relays.get(&list.class.to_lowercase()).cloned().unwrap_or_default();
    Page::new(list.title(language())).under(HERE, t!(list_of_teams)).show(html! {
        form.card.form #form method="post" {
            .columns {
                (form.field("start", &t!(finish_courses_mass_start)).hint(&t!(finish_teams_mass_start_hint))
                    .saved(relay.mass_start).input("text"))
                (form.field("legs", &t!(finish_teams_leg_count)).hint(&t!(finish_teams_leg_count_hint))
                    .saved(relay.legs).input("digits"))
                @for leg in (2_u8..).take(list.leg_count().saturating_sub(1)) {
                    (form.field(&format!("restart-{leg}"), &t!(finish_teams_restart_of, leg))
                        .saved(relay.restarts.get(&leg)).input("text"))
                }
            }
            p.hint { (t!(finish_teams_restart_hint)) }
            .buttons { button.primary { (t!(button_save)) } }
        }
    })
}

pub fn save_times(ctx: &PageContext) -> Result<Reply> {
    let (form, list) = (&ctx.form, chosen(ctx)?);
    let legs = (2_u8..).take(list.leg_count().saturating_sub(1));
    let relay = Relay {
        legs: form.read("legs", Runner::leg_number),
        mass_start: form.read("start", time_of_day),
        restarts: legs
            .filter_map(|leg| Some((leg, form.read(&format!("restart-{leg}"), time_of_day)?)))
            .collect(),
    };
    if !relay.restarts.is_empty()
        && form.given("start").is_none()
        && list.teams.iter().all(|team| team.start.is_none())
    {
        form.add_mistake("start", message!(restart_needs_mass_start));
    }
    match form
        .is_valid()
        .then(|| form.check("", ctx.edit(|race| race.set_relay(list.class, relay))))
        .flatten()
    {
        Some(()) => Ok(Reply::Redirect(HERE.into(), t!(finish_settings_saved))),
        None => times(ctx),
    }
}
