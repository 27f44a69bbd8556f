//! Standard output for results, and standard error for everything else.

use crate::failure::Failure;
use crate::report::Report;
use badgewire_messages::{Error, Message, message};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;
use serde_json::json;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use unicode_width::UnicodeWidthStr;

#[derive(Debug, Clone, Copy, Default, clap::Args)]
#[command(next_help_heading = "Output")]
pub struct Style {
    /// Print results as JSON, one object on each line
    #[arg(long, global = true)]
    pub json: bool,
    /// Explain each frame (a message to or from a device) on standard error
    #[arg(short, long, global = true, overrides_with = "verbose")]
    pub verbose: bool,
    /// Show PINs and passwords. Without this option they are left out or replaced by zeros
    #[arg(long, global = true)]
    pub show_pins: bool,
    /// Write the log on standard error as JSON. The environment variable RUST_LOG chooses what is logged
    #[arg(long, global = true)]
    pub log_json: bool,
}

/// Whether `--json` was given. Warnings come from several threads, which have no `Out`.
static IS_JSON: AtomicBool = AtomicBool::new(false);

pub struct Out {
    pub style: Style,
    writer: BufWriter<Stdout>,
    is_terminal: bool,
}

#[derive(Serialize)]
struct WithKind<'a, T> {
    kind: &'a str,
    #[serde(flatten)]
    value: T,
}

impl Out {
    pub fn new(style: Style) -> Self {
        IS_JSON.store(style.json, Ordering::Relaxed);
        Self {
            style,
            writer: BufWriter::with_capacity(64 * 1024, io::stdout()),
            is_terminal: io::stdout().is_terminal(),
        }
    }

    /// Prints a line of text, even with `--json`.
    pub fn line(&mut self, text: &str) -> Result<(), Failure> {
        writeln!(self.writer, "{}", printable(text.trim_end())).map_err(failure)
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        self.writer.flush().map_err(failure)
    }

    pub fn json(&mut self, report: &impl Serialize) -> Result<(), Failure> {
        serde_json::to_writer(&mut self.writer, report).map_err(|error| failure(error.into()))?;
        self.writer.write_all(b"\n").map_err(failure)
    }

    /// Prints a report on one line, as text or as JSON.
    pub fn sentence(&mut self, report: &Report) -> Result<(), Failure> {
        if self.style.json { self.json(report) } else { self.line(&report.words()) }
    }

    /// Prints one report of a stream. In text, the line starts with `place`, which is a time or an offset.
    pub fn entry(&mut self, place: impl FnOnce() -> String, report: &Report) -> Result<(), Failure> {
        if self.style.json {
            return self.json(report);
        }
        let place = place();
        self.line(&entry(&place, report))?;
        report.details.iter().try_for_each(|line| self.line(&format!("{:1$}{line}", "", place.len() + 4)))
    }

    /// Prints a report with one line for each field, or as JSON.
    pub fn sheet(&mut self, report: &Report) -> Result<(), Failure> {
        if self.style.json {
            return self.json(report);
        }
        self.grid(
            &report
                .cells()
                .filter(|cell| !cell.1.is_empty())
                .map(|(name, value)| vec![name, value])
                .collect::<Vec<_>>(),
        )
    }

    /// Prints reports that have the same fields as a table, or as JSON. With no reports, prints `empty` on standard
    /// error.
    pub fn table(&mut self, reports: &[Report], empty: &str) -> Result<(), Failure> {
        let Some(first) = reports.first() else {
            note(empty);
            return Ok(());
        };
        if self.style.json {
            return reports.iter().try_for_each(|report| self.json(report));
        }
        let rows = reports.iter().map(|report| report.cells().map(|cell| cell.1).collect()).collect();
        self.columns(first.cells().map(|cell| cell.0).collect(), rows)
    }

    /// Prints a table with a header, leaving out the columns that are empty in every row.
    fn columns(&mut self, names: Vec<String>, mut rows: Vec<Vec<String>>) -> Result<(), Failure> {
        let is_used =
            |column: usize| rows.iter().any(|row| row.get(column).is_some_and(|cell| !cell.is_empty()));
        let used: Vec<bool> = (0..names.len()).map(is_used).collect();
        rows.insert(0, names.iter().map(|name| name.to_uppercase()).collect());
        let keep = |row: Vec<String>| {
            row.into_iter().zip(&used).filter_map(|(cell, &used)| used.then_some(cell)).collect()
        };
        self.grid(&rows.into_iter().map(keep).collect::<Vec<_>>())
    }

    /// Prints `value` as a JSON object of this kind with `--json`, and otherwise prints `words`.
    pub fn object(
        &mut self,
        kind: &str,
        value: &impl Serialize,
        words: impl FnOnce() -> String,
    ) -> Result<(), Failure> {
        if self.style.json { self.json(&WithKind { kind, value }) } else { self.line(&words()) }
    }

    /// Prints `value` as a JSON object with `--json`, and otherwise prints the `rows` that have a value.
    pub fn record<const N: usize>(
        &mut self,
        kind: &str,
        value: &impl Serialize,
        rows: [(&str, String); N],
    ) -> Result<(), Failure> {
        if self.style.json {
            return self.json(&WithKind { kind, value });
        }
        self.grid(&Vec::from_iter(
            rows.into_iter().filter(|row| !row.1.is_empty()).map(|(name, text)| vec![name.into(), text]),
        ))
    }

    /// Prints `values` as JSON objects or as a table. With no values, prints `empty` on standard error.
    pub fn list<T: Serialize, const N: usize>(
        &mut self,
        kind: &str,
        values: &[T],
        names: [&str; N],
        empty: &str,
        row: impl Fn(&T) -> [String; N],
    ) -> Result<(), Failure> {
        if values.is_empty() && !empty.is_empty() {
            note(empty);
        }
        if self.style.json || values.is_empty() {
            return values.iter().try_for_each(|value| self.json(&WithKind { kind, value }));
        }
        self.columns(names.map(String::from).into(), values.iter().map(|value| row(value).into()).collect())
    }

    /// Prints whole lines of a file, such as CSV, unchanged. Only on a terminal are control characters escaped.
    pub fn document(&mut self, text: &str) -> Result<(), Failure> {
        if self.is_terminal {
            text.lines().try_for_each(|line| self.line(line))
        } else {
            self.writer.write_all(text.as_bytes()).map_err(failure)
        }
    }

    pub fn grid(&mut self, rows: &[Vec<String>]) -> Result<(), Failure> {
        let width = |column: usize| {
            rows.iter()
                .filter_map(|row| row.get(column))
                .map(|cell| printable(cell).width())
                .max()
                .unwrap_or(0)
        };
        let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
        rows.iter().try_for_each(|row| {
            self.line(
                &row.iter()
                    .zip(&widths)
                    .map(|(cell, width)| format!("{cell}{:1$}", "", width + 2 - printable(cell).width()))
                    .collect::<String>(),
            )
        })
    }
}

fn failure(error: io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::closed_pipe(),
        _ => Failure::new(message!(output_unwritable, error)),
    }
}

/// Formats one line of a stream: the time or offset, the device address, the kind of report, and its fields.
pub fn entry(place: &str, report: &Report) -> String {
    let id = report.get("id").map_or(String::new(), |id| format!("id {id}"));
    format!("{place}  {id:<6}  {:<7}  {}", report.kind, report.words())
}

/// The local time of day, for [`Out::entry`].
pub fn now() -> String {
    jiff::ZonedDateTime::now().strftime("%H:%M:%S").to_string()
}

/// Escapes the characters that could control a terminal or change the direction of its text.
pub fn printable(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\0'..='\x1F' | '\x7F'..='\u{9F}' => safe.push_str(&format!("\\x{:02X}", u32::from(character))),
            '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => safe.extend(character.escape_unicode()),
            _ => safe.push(character),
        }
    }
    safe
}

pub fn note(text: impl Display) {
    // If standard error is closed, there is nowhere to report that.
    let _ = writeln!(io::stderr(), "{}", printable(&text.to_string()));
}

/// Prints an error or a warning on standard error. With `--json`, a line of JSON with its code follows.
pub fn complain(level: &str, error: &Error) {
    let (message, hint) = (&error.message, error.hint());
    note(format!("{level}: {message}"));
    error.details.iter().chain(&hint).for_each(|line| note(format!("  {line}")));
    if IS_JSON.load(Ordering::Relaxed) {
        let describe = |message: &Message| json!({"code": message.code(), "args": message.arguments(), "message": message});
        let mut object = describe(message);
        object["kind"] = level.into();
        hint.inspect(|hint| object["hint"] = json!(hint));
        if !error.details.is_empty() {
            object["errors"] = error.details.iter().map(describe).collect();
        }
        let _ = writeln!(io::stderr(), "{object}");
    }
}

pub fn warn(warning: impl Into<Error>) {
    complain("warning", &warning.into());
}

/// Asks before something is erased or reset, unless `--yes` was given.
pub fn confirm(yes: bool, what: Message) -> Result<(), Failure> {
    if yes {
        return Ok(());
    }
    let mut answer = String::new();
    if io::stdin().is_terminal() {
        let _ = write!(io::stderr(), "This {what}. Go on? [y/N] ");
        let _ = io::stdin().read_line(&mut answer);
    }
    match answer.trim().to_lowercase().as_str() {
        "y" | "yes" => Ok(()),
        _ => Err(Failure::new(message!(not_confirmed, what))),
    }
}

/// Makes a progress bar on standard error. It is hidden with `-v`, or if standard error is not a terminal.
pub fn progress_bar(style: Style) -> ProgressBar {
    let bar = if style.verbose { ProgressBar::hidden() } else { ProgressBar::new(0) };
    let look = ProgressStyle::with_template("{msg:20} {wide_bar} {pos}/{len}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    bar.with_style(look).with_finish(ProgressFinish::AndClear)
}
