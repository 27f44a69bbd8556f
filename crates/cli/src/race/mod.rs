//! `badgewire race`

mod check;
mod register;
mod results;
mod run;
mod series;
mod starts;

pub use run::{Service, run_chosen};

use crate::failure::Failure;
use crate::out::{self, Out};
use crate::report::{Report, Value};
use badgewire_finish::{CourseSource, event_folders};
use badgewire_messages::{Language, Message, message};
use badgewire_race::time::{format_running_time, time_of_day};
use badgewire_race::{CourseFile, MAX_READ_BYTES, Read, Reads, Verdict};
use badgewire_storage::files;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use std::path::{Path, PathBuf};

#[derive(clap::Subcommand)]
pub enum Verb {
    /// Run the finish of a race: read the cards, and show and publish the results
    #[command(after_help = "Example:\n  badgewire race run courses.txt /dev/ttyUSB0 --runners entries.csv")]
    Run(run::Args),
    /// Check the cards in a file against the courses
    #[command(after_help = "Example:\n  badgewire race check courses.txt race.log")]
    Check(check::Args),
    /// Print the results of a race, during the race or after it
    #[command(after_help = "Example:\n  badgewire race results --format html > results.html")]
    Results(results::Args),
    /// Draw the start times of a race whose finish is not running
    #[command(after_help = "Example:\n  badgewire race draw --first 10:00 --interval 2min --vacant 1")]
    Draw(starts::DrawArgs),
    /// Print the start list of a race
    #[command(after_help = "Example:\n  badgewire race starts --format iof > starts.xml")]
    Starts(starts::Args),
    /// Print the standings of a series of races
    #[command(after_help = "Example:\n  badgewire race series --points 25,20,16,13,11,10 --best 4")]
    Series(series::Args),
    /// Keep the club's register of runners, and of the cards that it lends out
    #[command(after_help = "Example:\n  badgewire race register import members.csv")]
    Register(register::Args),
}

#[derive(clap::Args)]
struct CourseArgs {
    /// The file with the courses: IOF XML, or text with lines such as `Short: 153 146 149 175`
    courses: PathBuf,
    /// The control code of the finish unit. Without this option, the finish is the last code of each line in a text
    /// file. With IOF XML, the time then stops at the card reader
    #[arg(long, value_name = "CODE", value_parser = clap::value_parser!(u8).range(1..=250))]
    finish: Option<u8>,
}

#[derive(clap::Args)]
struct DataArgs {
    /// The folder of the race [default: the most recently used race-* folder in the current folder]
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,
}

impl DataArgs {
    fn folder(&self) -> Result<PathBuf, Failure> {
        let latest = || Some(event_folders(".".as_ref()).into_iter().max()?.1.into());
        self.data.clone().or_else(latest).ok_or_else(|| Failure::new(message!(no_race_here)))
    }
}

fn language_parser() -> impl TypedValueParser<Value = Language> {
    PossibleValuesParser::new(Language::FINISH.iter().map(|language| language.tag()))
        .map(|tag| Language::find(&tag, Language::FINISH).unwrap_or_default())
}

fn time_parser(text: &str) -> Result<jiff::civil::Time, String> {
    time_of_day(text).map_err(|error| error.to_string())
}

/// A text for a report, unless it is empty.
fn given(text: &str) -> Option<String> {
    (!text.is_empty()).then(|| text.to_owned())
}

fn warn(warnings: &[Message]) {
    warnings.iter().for_each(|warning| out::warn(warning.clone()));
}

impl CourseArgs {
    fn source(&self) -> CourseSource {
        CourseSource { path: self.courses.clone(), finish: self.finish }
    }

    fn read(&self) -> Result<CourseFile, Failure> {
        Ok(self.source().read().inspect(|file| warn(&file.warnings))?)
    }
}

pub fn reads(path: &Path) -> Result<Reads, Failure> {
    Ok(files::parse(path, MAX_READ_BYTES, Reads::parse).inspect(|reads| warn(&reads.warnings))?)
}

/// Makes the report for a card read and its verdict. `status` is the verdict in one word.
fn report(read: &Read, course: &str, status: &'static str, verdict: &Verdict, is_repeat: bool) -> Report {
    let list = |values: Vec<Value>| (!values.is_empty()).then(|| values.into_iter().collect::<Value>());
    let split = |split: &badgewire_race::Split| {
        Value::Object(vec![("code", split.code.into()), ("seconds", split.seconds.into())])
    };
    let report = Report::new("run")
        .bare("ecard", read.card.number)
        .bare("course", course.to_owned())
        .bare("status", status)
        .json("seconds", verdict.seconds)
        .say(verdict.seconds.map(format_running_time))
        .field("points", verdict.points)
        .field("missing", list(verdict.missing().map(Into::into).collect()))
        .json("splits", verdict.splits.iter().map(split).collect::<Value>())
        .json("flags", list(verdict.flags.iter().map(|flag| flag.word().into()).collect()))
        .json("low_battery", list(verdict.low_batteries.iter().map(|&unit| unit.into()).collect()))
        .json("repeat", is_repeat.then_some(true))
        .json("package", read.stamp.map(|stamp| stamp.package))
        .json("time", read.at.map(|time| time.to_string()));
    verdict
        .flags
        .iter()
        .map(|flag| flag.message().to_string())
        .chain(is_repeat.then(|| "read before".into()))
        .fold(report, Report::say)
}

fn status_word(verdict: &Verdict) -> &'static str {
    if verdict.is_complete() { "ok" } else { "mispunch" }
}

pub async fn run(verb: Verb, out: &mut Out) -> Result<(), Failure> {
    match verb {
        Verb::Run(args) => run::run(args, out).await,
        Verb::Check(args) => check::run(&args, out),
        Verb::Register(args) => register::run(args, out),
        Verb::Draw(args) => starts::draw(args, out),
        Verb::Starts(args) => starts::run(&args, out),
        Verb::Series(args) => series::run(args, out),
        Verb::Results(args) => results::run(&args, out),
    }
}
