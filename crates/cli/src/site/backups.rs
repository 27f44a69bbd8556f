//! `badgewire backup` and `badgewire restore`

use super::{CommandResult, Session, list};
use crate::out::{self, Out};
use crate::report::Report;
use badgewire_gateway::Config;
use badgewire_gateway::service::{KeptChanges, Restored};
use badgewire_messages::message;
use serde_json::json;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct BackupArgs {
    /// The file to write. It contains PINs, so only its owner is allowed to read it
    file: PathBuf,
}

#[derive(clap::Args)]
pub struct RestoreArgs {
    /// A file that `badgewire backup` wrote
    file: PathBuf,
    /// Restore the backup exactly: also undo later blocks, erasures and spent uses, and bring back the tokens and
    /// accounts that were revoked later
    #[arg(long)]
    exact: bool,
    /// Do not ask for confirmation before replacing the database
    #[arg(short, long)]
    yes: bool,
}

pub(super) fn backup(args: &BackupArgs, session: &mut Session<'_>) -> CommandResult {
    session.services.backups().create(&args.file)?;
    let file = args.file.display().to_string();
    session.out.sentence(
        &Report::new("backup")
            .say(format!("saved in {file}, which holds PINs: keep it safe"))
            .json("file", file),
    )
}

fn kept_lines(kept: &KeptChanges) -> impl Iterator<Item = String> {
    let lists = [
        ("these cards stay blocked", list(&kept.blocked_cards)),
        ("these people and tickets stay blocked", list(&kept.blocked_people)),
        ("these people stay erased", list(kept.erased_people.iter().map(|number| format!("#{number}")))),
        ("these tokens stay revoked", list(&kept.revoked_tokens)),
        ("these accounts stay removed, or keep their lower role", list(&kept.lowered_accounts)),
        ("people and tickets whose uses stay spent", list(Some(kept.spent_uses).filter(|&count| count > 0))),
    ];
    lists.into_iter().filter(|(_, all)| !all.is_empty()).map(|(what, all)| format!("{what}: {all}"))
}

pub(super) fn restore(args: &RestoreArgs, config: &Config, out: &mut Out) -> CommandResult {
    let path = config.data.display();
    let what =
        if args.exact { message!(confirm_exact_restore, path) } else { message!(confirm_restore, path) };
    out::confirm(args.yes || !config.data.exists(), what)?;
    let Restored { replaced, knows_later_changes, kept, returned } =
        badgewire_gateway::service::Backups::restore(config, &super::user(), &args.file, args.exact)?;
    if !knows_later_changes {
        out::warn(message!(replaced_database_lost));
    }
    if !returned.is_empty() {
        out::warn(message!(removed_people_returned, people = list(&returned)));
    }
    let replaced = replaced.map(|path| path.display().to_string());
    let mut words = "restored; the journal goes on in a new epoch".to_owned();
    words.extend(replaced.as_ref().map(|path| format!(", and the database that was there is now {path}")));
    let file = args.file.display().to_string();
    let object =
        json!({"file": file, "replaced": replaced, "exact": args.exact, "kept": kept, "returned": returned});
    out.object("restore", &object, || words)?;
    if out.style.json { Ok(()) } else { kept_lines(&kept).try_for_each(|line| out.line(&line)) }
}
