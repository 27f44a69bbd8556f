//! `badgewire race draw` and `badgewire race starts`

use super::{DataArgs, given, time_parser, warn};
use crate::failure::Failure;
use crate::out::{self, Out};
use crate::report::Report;
use badgewire_finish::{self as finish, now};
use badgewire_messages::{message, text};
use badgewire_race::{Draw, Race, Slot, export};
use std::time::Duration;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// A table for a spreadsheet
    Csv,
    /// IOF XML 3.0
    Iof,
}

#[derive(clap::Args)]
pub struct Args {
    /// Print the start list in this file format, instead of as a table
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    #[command(flatten)]
    data: DataArgs,
}

#[derive(clap::Args)]
pub struct DrawArgs {
    /// A class to draw. Repeat the option for more classes [default: every class]
    #[arg(long, value_name = "NAME")]
    class: Vec<String>,
    /// The time of the first start, such as 10:00
    #[arg(long, value_name = "TIME", value_parser = time_parser)]
    first: jiff::civil::Time,
    /// The time between two starts of a class
    #[arg(long, value_name = "DURATION", default_value = "2min", value_parser = text::duration)]
    interval: Duration,
    /// How many places in each class are left vacant
    #[arg(long, value_name = "N", default_value_t = 0)]
    vacant: usize,
    /// Another number draws another order [default: a number that follows from the day of the race]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Replace the start times that runners already have
    #[arg(long)]
    replace: bool,
    #[command(flatten)]
    data: DataArgs,
}

fn print(race: &Race, out: &mut Out) -> Result<(), Failure> {
    let report = |slot: &Slot<'_>| {
        let runner = slot.runner.map(|runner| runner.1);
        Report::new("start")
            .field("class", given(slot.class))
            .field("start", slot.time.strftime("%T").to_string())
            .field("name", runner.and_then(|runner| given(&runner.name)))
            .field("club", runner.and_then(|runner| given(&runner.club)))
            .field("ecard", runner.and_then(|runner| runner.card))
            .field("vacant", runner.is_none().then_some(true))
    };
    out.table(&Vec::from_iter(race.start_list().iter().map(report)), "nobody has a start time")
}

pub fn draw(args: DrawArgs, out: &mut Out) -> Result<(), Failure> {
    let (drawn, race) = finish::edit(&args.data.folder()?, |race| {
        let day = race.setup().date.duration_since(jiff::civil::Date::ZERO).as_secs().unsigned_abs();
        let drawn = race.draw(&Draw {
            classes: args.class,
            first: args.first,
            interval_seconds: args.interval.as_secs().try_into().unwrap_or(u32::MAX),
            vacancies: args.vacant,
            seed: args.seed.unwrap_or(day),
            replaces: args.replace,
        })?;
        Ok((drawn, race.clone()))
    })?;
    print(&race, out)?;
    out.flush()?;
    warn(&drawn.warnings);
    out::note(message!(starts_drawn, count = drawn.runners));
    Ok(())
}

pub fn run(args: &Args, out: &mut Out) -> Result<(), Failure> {
    let race = finish::read(&args.data.folder()?)?;
    match args.format {
        Some(Format::Csv) => out.document(&export::starts_csv(&race)),
        Some(Format::Iof) => out.document(&export::starts_iof(&race, now())),
        None => print(&race, out),
    }
}
