//! Importing and exporting people files.

use super::{CommandResult, Session, list};
use crate::failure::Failure;
use crate::out::{self, Out};
use badgewire_access::export;
use badgewire_access::import::{Absent, CardNotation, DateOrder, Options, Reading};
use badgewire_messages::{Message, message, text};
use badgewire_sheets::MAX_BYTES;
use badgewire_storage::files;
use std::io::Read;
use std::path::{Path, PathBuf};

/// The largest number of changes that a dry run lists in the text output.
const MAX_SHOWN: usize = 50;

#[derive(clap::Args)]
pub struct FileArgs {
    /// Show what would change, but change nothing
    #[arg(long)]
    dry_run: bool,
    /// The text encoding of the file, such as big5 or windows-1250 [default: guessed from the file]
    #[arg(long)]
    encoding: Option<String>,
    /// How to read card numbers that have only digits: decimal, hex, reversed-decimal or reversed-hex
    #[arg(long)]
    notation: Option<CardNotation>,
    /// How to read a date such as 01/02/2027: dmy (day first) or mdy (month first)
    #[arg(long, value_name = "ORDER")]
    dates: Option<DateOrder>,
}

impl FileArgs {
    pub(super) fn options(self) -> Options {
        let Self { dry_run, encoding, notation, dates } = self;
        Options { dry_run, encoding, notation, dates, ..Options::default() }
    }
}

#[derive(clap::Args)]
pub struct Args {
    /// The file to import: CSV, .xlsx, UserCard.txt from 701Client, or CSV from PR Master. Use - for standard input
    file: PathBuf,
    /// Also put everybody from the file in this group. The group `all` opens every door
    #[arg(long, value_name = "NAME")]
    group: Option<String>,
    /// Create the groups that do not exist yet. A new group opens no door until you give it doors
    #[arg(long)]
    create_groups: bool,
    /// What happens to people of earlier imports whose id is missing from the file: keep lists them, and end ends their
    /// access now [default: keep]
    #[arg(long, value_name = "keep|end")]
    absent: Option<Absent>,
    /// Let --absent end go on even if it ends more than a fifth of those people
    #[arg(short, long)]
    yes: bool,
    /// Say what a column means, as in "Contract end=valid_until". FIELD can also be the name of a free field, skip, or
    /// auto. The site remembers it for later imports
    #[arg(long, value_name = "HEADER=FIELD")]
    column: Vec<String>,
    #[command(flatten)]
    reading: FileArgs,
}

/// Reads a file, or standard input for `-`. It stops one byte past the size limit, which is enough for the import to
/// refuse the file.
pub(super) fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let (mut bytes, limit) = (Vec::new(), MAX_BYTES as u64 + 1);
    let read = match path.to_str() {
        Some("-") => std::io::stdin().take(limit).read_to_end(&mut bytes),
        _ => std::fs::File::open(path).and_then(|file| file.take(limit).read_to_end(&mut bytes)),
    };
    read.map(|_| bytes).map_err(|error| Failure::new(message!(file_unreadable, path = path.display(), error)))
}

/// Prints how the file was understood, and the warnings.
pub(super) fn show_reading(reading: Option<&Reading>, warnings: &[Message]) {
    if let Some(reading) = reading {
        let encoding = reading.encoding.as_ref().map_or(String::new(), |encoding| format!(" in {encoding}"));
        let notation = reading.notation.map_or(String::new(), |notation| format!("; cards are {notation}"));
        out::note(format!(
            "read as {}{encoding}, with the columns {}{notation}",
            reading.format,
            list(&reading.columns)
        ));
        if !reading.ignored_columns.is_empty() {
            out::warn(message!(columns_not_imported, columns = list(&reading.ignored_columns)));
        }
    }
    reading
        .iter()
        .flat_map(|reading| &reading.warnings)
        .chain(warnings)
        .for_each(|warning| out::warn(warning.clone()));
}

/// Prints the change to each person, for a dry run.
pub(super) fn show_changes(changes: &[Message], out: &mut Out) -> CommandResult {
    if !out.style.json {
        changes.iter().take(MAX_SHOWN).try_for_each(|change| out.line(change.english()))?;
        if changes.len() > MAX_SHOWN {
            out.line("and more; --json lists up to 1,000")?;
        }
    }
    Ok(())
}

pub(super) fn run(args: Args, session: &mut Session<'_>) -> CommandResult {
    let Args { file, group, create_groups, absent, yes, column, reading } = args;
    let options = Options { group, create_groups, absent, yes, column, ..reading.options() };
    let imported = session.services.people().import(&session.by, &read(&file)?, &options)?;
    let merged = &imported.merged;
    let (count, names) = (merged.absent, text::short_list(&merged.absent_people));
    let warnings = [
        (count > 0 && absent != Some(Absent::End)).then(|| message!(absent_people_kept, count, names)),
        (merged.needs_yes && !yes).then(|| message!(absent_needs_yes, count)),
    ];
    show_reading(Some(&merged.reading), &Vec::from_iter(warnings.into_iter().flatten()));
    for (title, changes) in
        [("Joiners", &imported.joined), ("Leavers", &imported.left), ("Changes", &imported.others)]
    {
        if !changes.is_empty() && options.dry_run && !session.out.style.json {
            session.out.line(&format!("{title}:"))?;
            show_changes(changes, session.out)?;
        }
    }
    let leavers =
        if merged.leavers > 0 { format!(" ({} of them leaving)", merged.leavers) } else { String::new() };
    let end = if options.dry_run { "; this was a dry run, so nothing was stored" } else { "" };
    session.out.object("import", &imported, || {
        format!(
            "{} added, {} changed{leavers}, {} unchanged{end}",
            merged.added, merged.changed, merged.unchanged
        )
    })
}

pub(super) fn export(file: Option<&Path>, session: &mut Session<'_>) -> CommandResult {
    let site = session.services.site.current()?;
    let export = export::Export::new(&site);
    let mut lines = export.lines();
    let Some(file) = file.filter(|file| file.as_os_str() != "-") else {
        return match session.out.style.json {
            true => {
                site.people.iter().try_for_each(|person| session.out.object("person", person, String::new))
            }
            false => lines.try_for_each(|line| session.out.document(&line)),
        };
    };
    session.services.site.config().check_target(file)?;
    // Without a byte order mark, Excel reads the file in the computer's code page and not as UTF-8.
    let text: String = ["\u{FEFF}".into()].into_iter().chain(lines).collect();
    let (name, is_workbook) =
        (file.display().to_string(), file.extension().is_some_and(|end| end.eq_ignore_ascii_case("xlsx")));
    if is_workbook {
        return Err(Failure::new(message!(export_is_csv)));
    }
    files::save(file, &text).map_err(|error| Failure::unwritable(file, &error))?;
    let report = crate::report::Report::new("export").say(format!("wrote {name}")).json("file", name);
    session.out.sentence(
        &report.field("people", site.people.iter().filter(|person| export::Export::has(person)).count()),
    )
}
