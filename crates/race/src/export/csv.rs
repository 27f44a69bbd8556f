//! Results and start lists as CSV.

use crate::time::format_running_time;
use crate::{Race, Team, TeamLeg};
use badgewire_sheets::csv_row;
use std::collections::HashMap;

/// An event has these columns only if it has teams.
const TEAM_COLUMNS: &str = "team leg restart standing_place standing_status standing_seconds team_place team_status team_time team_seconds";

fn or_blank(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// Formats a time with its hours even if they are 0, because a spreadsheet would read 21:21 as hours and minutes.
fn with_hours(seconds: u32) -> String {
    if seconds < 3600 {
        format!("0:{:02}:{:02}", seconds / 60, seconds % 60)
    } else {
        format_running_time(seconds)
    }
}

fn team_cells(team: &Team<'_>, leg: &TeamLeg<'_>) -> Vec<String> {
    let result = team.last();
    vec![
        team.name.into(),
        leg.number.to_string(),
        or_blank(leg.standing.is_restart.then_some("yes")),
        or_blank(leg.place),
        leg.standing.status.word().into(),
        or_blank(leg.standing.seconds),
        or_blank(result.place),
        result.standing.status.word().into(),
        or_blank(result.standing.seconds.map(with_hours)),
        or_blank(result.standing.seconds),
    ]
}

/// One line for each runner. The fixed columns are followed by four columns for each leg, ending with the finish.
pub fn csv(race: &Race) -> String {
    let lists = race.results();
    let most = lists
        .iter()
        .flat_map(|list| &list.rows)
        .filter_map(|row| row.run)
        .map(|run| run.verdict.splits.len() + 1)
        .max();
    let fixed = "course class place name club card status time seconds behind_seconds points start missing"
        .split(' ')
        .chain(TEAM_COLUMNS.split(' ').filter(|_| race.has_teams()));
    let (relays, mut teams, width) = (race.team_results(), HashMap::new(), fixed.clone().count());
    for team in relays.iter().flat_map(|list| &list.teams) {
        for leg in &team.legs {
            teams.extend(leg.runner.map(|runner| (std::ptr::from_ref(runner.1), team_cells(team, leg))));
        }
    }
    let of_leg =
        |leg| ["control", "split_seconds", "leg_seconds", "leg_place"].map(|name| format!("{name}_{leg}"));
    let header = Vec::from_iter(fixed.map(str::to_owned).chain((1..=most.unwrap_or(0)).flat_map(of_leg)));
    let mut text = format!("\u{FEFF}{}", csv_row(&header));
    for list in &lists {
        let legs = list.legs();
        for row in &list.rows {
            let missing = row.run.iter().flat_map(|run| run.verdict.missing()).map(|code| code.to_string());
            let mut cells = vec![
                or_blank(row.course.map(|course| &course.name)),
                list.class.into(),
                or_blank(row.place),
                or_blank(row.runner.map(|runner| &runner.name)),
                row.club().into(),
                or_blank(row.card()),
                row.status.word().into(),
                or_blank(row.seconds().map(with_hours)),
                or_blank(row.seconds()),
                or_blank(list.behind(row)),
                or_blank(row.points()),
                or_blank(row.run.and_then(|run| run.verdict.started).map(|start| start.strftime("%T"))),
                Vec::from_iter(missing).join(" "),
            ];
            cells.extend(
                row.runner
                    .and_then(|runner| teams.get(&std::ptr::from_ref(runner)).cloned())
                    .unwrap_or_default(),
            );
            cells.resize(width, String::new());
            for leg in row.run.iter().flat_map(|run| legs.of(run)) {
                let code = leg.code.map_or("finish".into(), |code| code.to_string());
                cells.extend([code, or_blank(leg.total), or_blank(leg.seconds), or_blank(leg.place)]);
            }
            cells.resize(header.len(), String::new());
            text += &csv_row(cells);
        }
    }
    text
}

/// The start list, which can be imported again.
pub fn starts_csv(race: &Race) -> String {
    let header = ["class", "start", "name", "club", "card", "course"].map(String::from);
    let rows = race.start_list().into_iter().map(|slot| {
        let runner = slot.runner.map(|runner| runner.1);
        csv_row(vec![
            slot.class.into(),
            slot.time.strftime("%T").to_string(),
            runner.map_or("Vacant".into(), |runner| runner.name.clone()),
            or_blank(runner.map(|runner| &runner.club)),
            or_blank(runner.and_then(|runner| runner.card)),
            or_blank(runner.map(|runner| race.assigned_course(runner))),
        ])
    });
    format!("\u{FEFF}{}{}", csv_row(&header), String::from_iter(rows))
}
