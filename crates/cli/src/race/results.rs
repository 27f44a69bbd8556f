//! `badgewire race results`

use super::{DataArgs, given, language_parser, warn};
use crate::failure::Failure;
use crate::out::{self, Out};
use crate::report::{Report, Value};
use badgewire_finish::{self as finish, now};
use badgewire_messages::{Language, message};
use badgewire_race::time::format_running_time;
use badgewire_race::{List, Row, Team, TeamLeg, TeamList, export};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// One web page, with split times and graphs
    Html,
    /// A table for a spreadsheet
    Csv,
    /// IOF XML 3.0, with split times
    Iof,
}

#[derive(clap::Args)]
pub struct Args {
    /// Print the results in this file format, instead of as a table
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// The language of the web page that `--format html` prints [default: en]
    #[arg(long, value_name = "TAG", ignore_case = true, value_parser = language_parser())]
    language: Option<Language>,
    #[command(flatten)]
    data: DataArgs,
}

fn report(list: &List<'_>, row: &Row<'_>, is_json: bool) -> Report {
    let report = Report::new("result")
        .field("course", row.course.map(|course| course.name.clone()))
        .field("class", given(list.class))
        .field("leg", list.leg)
        .field("place", row.place)
        .field("name", row.runner.and_then(|runner| given(&runner.name)))
        .field("club", given(row.club()))
        .field("team", row.runner.and_then(|runner| given(&runner.team)))
        .field("ecard", row.card())
        .field("status", row.status.word())
        .field("points", row.points());
    if is_json {
        report.json("seconds", row.seconds())
    } else {
        report.field("time", row.seconds().map(format_running_time))
    }
}

fn team_report(list: &TeamList<'_>, team: &Team<'_>, is_json: bool) -> Report {
    let leg = |leg: &TeamLeg<'_>| {
        Report::new("leg")
            .field("leg", leg.number)
            .field("name", leg.runner.and_then(|runner| given(&runner.1.name)))
            .field("seconds", leg.run.and_then(|run| run.verdict.seconds))
            .field("restart", leg.standing.is_restart.then_some(true))
            .field("team_status", leg.standing.status.word())
            .field("team_seconds", leg.standing.seconds)
            .field("team_place", leg.place)
            .into_value()
    };
    let result = team.last();
    let report = Report::new("team")
        .field("team", team.name)
        .field("class", given(list.class))
        .field("status", result.standing.status.word());
    if is_json {
        let report = report.json("seconds", result.standing.seconds).json("place", result.place);
        report.json("club", given(team.club)).json("legs", team.legs.iter().map(leg).collect::<Value>())
    } else {
        report.field("time", result.standing.seconds.map(format_running_time)).field("place", result.place)
    }
}

pub fn run(args: &Args, out: &mut Out) -> Result<(), Failure> {
    if args.language.is_some() && !matches!(args.format, Some(Format::Html)) {
        return Err(Failure::usage(message!(language_needs_html)));
    }
    let folder = args.data.folder()?;
    let race = finish::read(&folder)?;
    let doubtful = race.runs().filter(|run| run.is_doubtful() && !run.fix.is_void).count();
    match args.format {
        Some(Format::Html) => {
            out.document(&badgewire_web::results_file(&race, args.language.unwrap_or_default()))
        }
        Some(Format::Csv) => out.document(&export::csv(&race)),
        Some(Format::Iof) => out.document(&export::iof(&race, now())),
        None => {
            let (lists, is_json) = (race.results(), out.style.json);
            let reports = Vec::from_iter(
                lists.iter().flat_map(|list| list.rows.iter().map(move |row| report(list, row, is_json))),
            );
            out.table(&reports, "nobody has finished yet")?;
            for list in race.team_results() {
                if !is_json {
                    out.line("")?;
                }
                out.table(
                    &Vec::from_iter(list.teams.iter().map(|team| team_report(&list, team, is_json))),
                    "",
                )?;
            }
            Ok(())
        }
    }?;
    out.flush()?;
    warn(&Vec::from_iter(
        race.doubts().iter().map(|doubt| message!(read_may_be_missing, doubt = doubt.message())),
    ));
    out::note(format!(
        "{}: reads: {}; cards: {}; left out as an earlier event's: {doubtful}",
        folder.display(),
        race.reads(),
        race.cards()
    ));
    Ok(())
}
