//! `badgewire race results`

use super::warn;
use crate::failure::Failure;
use crate::out::{self, Out};
use crate::report::Report;
use badgewire_finish::event_folders;
use badgewire_finish::{self as finish, now};
use badgewire_messages::{Language, message};
use badgewire_race::time::format_running_time;
use badgewire_race::{List, Row, export};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use std::path::PathBuf;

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
    /// The folder of the race [default: the most recently used race-* folder in the current folder]
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
}

fn language_parser() -> impl TypedValueParser<Value = Language> {
    PossibleValuesParser::new(Language::FINISH.iter().map(|language| language.tag()))
        .map(|tag| Language::find(&tag, Language::FINISH).unwrap_or_default())
}

fn report(list: &List<'_>, row: &Row<'_>, is_json: bool) -> Report {
    let given = |text: &str| (!text.is_empty()).then(|| text.to_owned());
    let report = Report::new("result")
        .field("course", list.course.map(|course| course.name.clone()))
        .field("class", given(list.class))
        .field("place", row.place)
        .field("name", row.runner.and_then(|runner| given(&runner.name)))
        .field("club", given(row.club()))
        .field("ecard", row.card())
        .field("status", row.status.word())
        .field("points", row.points());
    if is_json {
        report.json("seconds", row.seconds())
    } else {
        report.field("time", row.seconds().map(format_running_time))
    }
}

pub fn run(args: &Args, out: &mut Out) -> Result<(), Failure> {
    if args.language.is_some() && !matches!(args.format, Some(Format::Html)) {
        return Err(Failure::usage(message!(language_needs_html)));
    }
    let none = || Failure::new(message!(no_race_here));
    let folder = args
        .data
        .clone()
        .or_else(|| Some(event_folders(".".as_ref()).into_iter().max()?.1.into()))
        .ok_or_else(none)?;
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
            out.table(&reports, "nobody has finished yet")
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
