//! The verbs `backup` and `restore`.

use super::{Session, settings};
use crate::failure::Failure;
use crate::family::soyal::explain;
use crate::out;
use crate::report::{Report, Value, bits};
use badgewire_gateway::controller_file;
use badgewire_host::soyal::Change;
use badgewire_messages::message;
use badgewire_storage::files::{draft, save};

use std::path::{Path, PathBuf};

#[derive(clap::Subcommand)]
pub enum Verb {
    /// Save the controller's users, dates, lift stops, time zones, holidays and settings in a file. The file
    /// includes PINs
    Backup {
        /// The file to write
        file: PathBuf,
    },
    /// Restore the controller from a backup file. Only the differences are written, and they are read back as a
    /// check
    Restore {
        /// A file that `soyal backup` wrote
        file: PathBuf,
        /// List what would be written, but write nothing
        #[arg(long)]
        dry_run: bool,
    },
}

async fn backup(path: &Path, session: &mut Session<'_>) -> Result<(), Failure> {
    let unwritable = |error| Failure::unwritable(path, &error);
    // Reading the controller takes minutes, so first check that the file can be written.
    draft(path).map_err(unwritable)?;
    let backup = session.client.backup(session.node, &mut session.progress()).await?;
    save(path, &controller_file::write(&backup, session.node)).map_err(unwritable)?;
    let zones = backup
        .zones
        .as_ref()
        .map(|zones| zones.iter().skip(1).filter(|zone| **zone != Default::default()).count());
    let report = session
        .report("backup")
        .field("file", path.display().to_string())
        .field("users", backup.users.len())
        .field("zones", zones)
        .field("holidays", backup.holidays.as_ref().map(Vec::len))
        .field("settings", backup.settings.as_ref().map(Vec::len))
        .json("not_read", backup.not_read().into_iter().collect::<Value>());
    if !backup.not_read().is_empty() {
        out::note(format!(
            "there is no known way to read these from this controller, so they are not in the backup: {}",
            backup.not_read().join(", ")
        ));
    }
    session.out.sheet(&report)
}

fn change(session: &Session<'_>, change: &Change) -> Report {
    let named = |name: &str| session.report("change").bare("change", name);
    match change {
        Change::RemoveUser(address) => named("remove user").field("user", *address),
        Change::User(address, user) => explain::user(
            named("write user").field("user", *address),
            user,
            session.client.dialect(),
            session.out.style,
        ),
        Change::Zone(index, zone) => explain::zone(named("write zone").field("zone", *index), zone),
        Change::Holidays(days) => named("write holidays").field("count", days.len()),
        Change::Setting(setting, value) => named("write setting")
            .bare("setting", setting.name)
            .bare("value", settings::shown(*setting, *value, session.out.style)),
        Change::Validity(address, dates) => {
            explain::dates(named("write dates").field("user", *address), dates)
        }
        Change::StartDay(address, day) => {
            named("write dates").field("user", *address).field("first_day", explain::day(*day))
        }
        Change::LiftStops(address, stops) => {
            named("write lift stops").field("user", *address).field("floors", Value::from_iter(bits(*stops)))
        }
        _ => named("write"),
    }
}

async fn restore(path: &Path, dry_run: bool, session: &mut Session<'_>) -> Result<(), Failure> {
    let (backup, node) = (controller_file::read(path)?, session.node);
    let blank = backup.users.values().filter(|user| user.admits_blank_card()).count();
    if blank > 0 {
        out::warn(message!(backup_admits_blank_card, count = blank));
    }
    let changes = session.client.compare(node, &backup, &mut session.progress()).await?;
    let removed = changes
        .iter()
        .filter(|change| matches!(change, Change::RemoveUser(slot) if !backup.users.contains_key(slot)))
        .count();
    if dry_run {
        changes.iter().try_for_each(|one| session.out.sentence(&change(session, one)))?;
    } else {
        if removed > 0 {
            session.confirm(message!(confirm_restore_controller, count = removed))?;
        }
        let restored = session.client.restore(node, &backup, &changes, &mut session.progress()).await;
        restored.inspect_err(|_| out::note("the restore is not complete; run it again to finish it"))?;
    }
    let result = match (changes.len(), dry_run) {
        (0, _) => "the controller already matches the backup".into(),
        (count, true) => format!("changes that a restore would write: {count}"),
        (count, false) => format!("changes written and read back: {count}"),
    };
    session.out.sentence(
        &session.report("restore").json("changes", changes.len()).json("dry_run", dry_run).say(result),
    )
}

pub async fn run(verb: Verb, session: &mut Session<'_>) -> Result<(), Failure> {
    match verb {
        Verb::Backup { file } => backup(&file, session).await,
        Verb::Restore { file, dry_run } => restore(&file, dry_run, session).await,
    }
}
