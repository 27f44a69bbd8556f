//! `badgewire race series`

use super::{given, language_parser};
use crate::failure::Failure;
use crate::out::{self, Out};
use crate::report::{Report, Value};
use badgewire_finish::{event_folders, read_series};
use badgewire_messages::{Language, message};
use badgewire_race::series::{self, DEFAULT_POINTS, Line, Rules, Score, Table};
use std::num::NonZeroUsize;
use std::path::PathBuf;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// One web page
    Html,
    /// A table for a spreadsheet
    Csv,
}

#[derive(clap::Args)]
pub struct Args {
    /// The folders of the races [default: every race-* folder in the current folder]
    #[arg(value_name = "DIR")]
    folders: Vec<PathBuf>,
    /// The points for each place. Later places get the last number
    #[arg(long, value_name = "LIST", default_value = DEFAULT_POINTS)]
    points: String,
    /// Give the winner the first number of points, and the others less in proportion to their time
    #[arg(long)]
    by_time: bool,
    /// The points for a run without a place, such as a mispunch
    #[arg(long, value_name = "N", default_value_t = 0)]
    unplaced: u16,
    /// Count only the best N races of each runner [default: all]
    #[arg(long, value_name = "N")]
    best: Option<NonZeroUsize>,
    /// Print the standings in this file format, instead of as a table
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// The language of the web page that `--format html` prints [default: en]
    #[arg(long, value_name = "TAG", ignore_case = true, value_parser = language_parser())]
    language: Option<Language>,
}

fn report(table: &Table<'_>, line: &Line<'_>, is_json: bool) -> Report {
    let report = Report::new("standing")
        .field("class", table.title.clone())
        .field("place", line.place)
        .field("name", line.runner.name.clone())
        .field("club", given(&line.runner.club))
        .field("points", line.total);
    if is_json {
        let event = |score: &Option<Score>| {
            let (points, counts) = (score.map(|score| score.points), score.is_some_and(|score| score.counts));
            Value::Object(vec![("points", points.into()), ("counts", counts.into())])
        };
        return report.json("events", line.scores.iter().map(event).collect::<Value>());
    }
    let scores = line.scores.iter().map(|score| match score {
        Some(Score { points, counts: true }) => points.to_string(),
        Some(Score { points, counts: false }) => format!("({points})"),
        None => "-".into(),
    });
    report.field("events", Vec::from_iter(scores).join(" "))
}

pub fn run(mut args: Args, out: &mut Out) -> Result<(), Failure> {
    if args.language.is_some() && !matches!(args.format, Some(Format::Html)) {
        return Err(Failure::usage(message!(language_needs_html)));
    }
    let points = series::points(&args.points).map_err(|error| Failure::usage(error.message))?;
    let rules = Rules {
        points,
        is_by_time: args.by_time,
        unplaced: args.unplaced,
        best: args.best.map(NonZeroUsize::get),
    };
    if args.folders.is_empty() {
        args.folders.extend(event_folders(".".as_ref()).into_iter().map(|event| PathBuf::from(event.1)));
        args.folders.sort();
    }
    let events = read_series(&args.folders)?;
    if events.is_empty() {
        return Err(Failure::new(message!(no_races_here)));
    }
    let (tables, is_json) = (series::standings(&events, &rules), out.style.json);
    match args.format {
        Some(Format::Html) => {
            out.document(&badgewire_web::series_file(&events, &rules, args.language.unwrap_or_default()))
        }
        Some(Format::Csv) => out.document(&series::csv(&events, &tables)),
        None => {
            let reports = tables
                .iter()
                .flat_map(|table| table.lines.iter().map(move |line| report(table, line, is_json)));
            out.table(&Vec::from_iter(reports), "nobody with a name has finished yet")
        }
    }?;
    out.flush()?;
    for (nth, event) in (1..).zip(&events) {
        out::note(format!("event {nth}: {}, {}", event.setup().name, event.setup().date));
    }
    Ok(())
}
