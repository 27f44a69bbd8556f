//! `badgewire lines`

use super::{CommandResult, Session, list};
use crate::out;
use badgewire_gateway::service::{LineHour, LineView};

/// One character for each hour, which shows the worst that the line was in it.
fn day(line: &LineView) -> String {
    let mark = |hour: &LineHour| match hour {
        LineHour { seconds_down: 1.., .. } => 'X',
        LineHour { seconds_degraded: 1.., .. } => '!',
        LineHour { seconds_good: 1.., .. } => '=',
        _ => '.',
    };
    line.hours.iter().map(mark).collect()
}

pub(super) fn run(session: &mut Session<'_>) -> CommandResult {
    if !session.services.is_gateway_running()? {
        out::note("no gateway is running, so only the history of the lines is known");
    }
    let lines = session.services.health().lines()?;
    let columns = ["line", "protocol", "port", "status", "cause", "last 24 hours"];
    session.out.list("line", &lines, columns, "the site file has no lines", |line| {
        let causes = list(line.faults.iter().map(|fault| fault.cause.word().replace('_', " ")));
        [
            line.name.clone(),
            line.protocol.into(),
            line.port.clone(),
            line.status.to_string(),
            causes,
            day(line),
        ]
    })?;
    if session.out.style.json || lines.is_empty() {
        return Ok(());
    }
    let mut text =
        vec![String::new(), "Each mark is an hour: = good, ! degraded, X down, . not known".into()];
    for fault in lines.iter().flat_map(|line| &line.faults) {
        text.extend([
            String::new(),
            format!("{}, since {}.", fault.problem, fault.since.local()),
            fault.advice.to_string(),
        ]);
    }
    text.iter().try_for_each(|line| session.out.line(line))
}
