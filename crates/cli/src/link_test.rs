//! The `test` verb of each family: round-trip times and the error rate.

use crate::failure::Failure;
use crate::out::{self, Out};
use crate::report::Report;
use badgewire_host::{Error, ErrorKind};
use std::time::Duration;

#[derive(clap::Args)]
pub struct Args {
    /// How many requests to send. They change nothing on the device
    #[arg(long, value_name = "N", default_value_t = 100, value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    count: u32,
}

/// Sends the pings and prints statistics. Lost and damaged answers are part of the result, and fail the command only
/// if no ping was answered.
pub async fn run(
    args: &Args,
    report: Report,
    out: &mut Out,
    mut ping: impl AsyncFnMut() -> Result<Duration, Error>,
) -> Result<(), Failure> {
    let bar = out::progress_bar(out.style).with_message("testing");
    bar.set_length(args.count.into());
    let (mut times, mut silent, mut damaged, mut last_error) = (Vec::new(), 0_u32, 0_u32, None);
    for _ in 0..args.count {
        match ping().await {
            Ok(time) => times.push(time),
            Err(error) => {
                match error.kind() {
                    ErrorKind::Silent => silent += 1,
                    // An ADEL reader says NAK to a damaged request.
                    ErrorKind::Damaged | ErrorKind::Refused => damaged += 1,
                    _ => return Err(error.into()),
                }
                last_error = Some(error);
            }
        }
        bar.inc(1);
    }
    drop(bar);
    times.sort();
    let milliseconds = |percent: usize| {
        times
            .get(times.len().saturating_sub(1) * percent / 100)
            .map(|time| (time.as_secs_f64() * 1e4).round() / 10.0)
    };
    let report = report
        .field("sent", args.count)
        .field("answered", times.len())
        .field("silent", silent)
        .field("damaged", damaged)
        .field("error_percent", (f64::from(silent + damaged) * 1000.0 / f64::from(args.count)).round() / 10.0)
        .field("fastest_ms", milliseconds(0))
        .field("median_ms", milliseconds(50))
        .field("slowest_ms", milliseconds(100));
    out.sheet(&report)?;
    last_error.filter(|_| times.is_empty()).map_or(Ok(()), |error| Err(error.into()))
}
