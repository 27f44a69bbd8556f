//! The log on standard error. `RUST_LOG` chooses its lines, and `--log-json` their form.

use crate::out;
use badgewire_messages::message;
use std::io::{self, Write};
use tracing::Level;
use tracing_appender::non_blocking::{NonBlockingBuilder, WorkerGuard};
use tracing_subscriber::filter::{Targets, filter_fn};
use tracing_subscriber::layer::SubscriberExt;
use tracing_subscriber::util::SubscriberInitExt;

/// The target of each frame in words, at the level `debug`.
pub const FRAMES: &str = "badgewire::frames";
/// The target of each frame's bytes, at the level `trace`.
pub const BYTES: &str = "badgewire::bytes";

/// While standard error is blocked, further lines are dropped, so that no door waits for the log.
const MAX_WAITING_LINES: usize = 4096;

pub fn wants_traffic() -> bool {
    tracing::enabled!(target: FRAMES, Level::DEBUG) || tracing::enabled!(target: BYTES, Level::TRACE)
}

/// Takes one line of the log with each write, and escapes what could control a terminal or forge another line.
struct TextLines;

impl Write for TextLines {
    fn write(&mut self, line: &[u8]) -> io::Result<usize> {
        out::note(String::from_utf8_lossy(line).trim_end());
        Ok(line.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn chosen_targets() -> Option<Targets> {
    let text = std::env::var("RUST_LOG").ok().filter(|text| !text.is_empty())?;
    text.parse::<Targets>().inspect_err(|error| out::warn(message!(log_filter_wrong, error))).ok()
}

/// Starts the log. Without `RUST_LOG`, only a server logs. Dropping the result writes the lines that still wait.
pub fn start(is_server: bool, is_json: bool) -> Option<WorkerGuard> {
    let usual = is_server.then(|| Targets::new().with_target("badgewire", Level::INFO));
    let targets = chosen_targets().or(usual)?;
    // The spans are always on, so that an entry names its line and device whichever targets are chosen.
    let log = tracing_subscriber::registry().with(filter_fn(move |metadata| match metadata.is_span() {
        true => metadata.target().starts_with("badgewire"),
        false => targets.would_enable(metadata.target(), metadata.level()),
    }));
    let queue = NonBlockingBuilder::default().buffered_lines_limit(MAX_WAITING_LINES);
    let (writer, guard) = if is_json { queue.finish(io::stderr()) } else { queue.finish(TextLines) };
    let lines = tracing_subscriber::fmt::layer().with_writer(writer);
    if is_json {
        log.with(lines.json().flatten_event(true).with_current_span(false)).init();
    } else {
        log.with(lines).init();
    }
    Some(guard)
}
