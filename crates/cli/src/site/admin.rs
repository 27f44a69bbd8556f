//! `check`, `status`, `token`, `backup`, `restore` and `clock`.

use super::{Done, Session, list};
use crate::failure::Failure;
use crate::out::{self, Out};
use crate::report::{Report, Value};
use badgewire_gateway::{Config, Office, Role};
use std::path::{Path, PathBuf};

#[derive(clap::Subcommand)]
pub enum TokenVerb {
    /// Print a new token, which cannot be shown again
    Create {
        name: String,
        /// viewer (reads), operator (also people, tickets and doors) or admin (also rules and tokens)
        #[arg(long)]
        role: Role,
    },
    /// List the tokens' names and roles
    List,
    /// Make a token worthless
    #[command(alias = "remove")]
    Revoke { name: String },
}

#[derive(clap::Args)]
pub struct BackupArgs {
    /// It holds PINs, so only its owner can read it
    file: PathBuf,
}

#[derive(clap::Args)]
pub struct RestoreArgs {
    /// A file that `badgewire backup` wrote
    file: PathBuf,
    /// Replace the database without asking
    #[arg(short, long)]
    yes: bool,
}

#[derive(clap::Args)]
pub struct ClockArgs {
    /// Take the clock as right, after it had once run ahead
    #[arg(long)]
    trust: bool,
}

/// What is allowed, but will not work as hoped.
pub(super) fn warnings(office: &Office) -> Result<Vec<String>, badgewire_access::Error> {
    let (site, mut all) = (office.current()?, office.config.warnings());
    all.extend(site.missing_doors().into_iter().map(|door| {
        format!("rules name a door {door}, which the site file does not have; run `badgewire doors rename` or `doors forget`")
    }));
    let is_ignored =
        |door: &&badgewire_access::Door| !door.host_decides && site.rules.door(&door.name).anti_passback;
    let ignored = site.doors.iter().filter(is_ignored);
    all.extend(ignored.map(|door| {
        format!("door {} has anti-passback, which needs decide = \"host\"; it lets nobody in", door.name)
    }));
    all.extend(site.clashes().into_iter().take(20).map(|clash| clash.words));
    Ok(all)
}

pub(super) fn check(path: &Path, out: &mut Out) -> Done {
    let config = Config::load(path)?;
    badgewire_web::Server::check(&config)?;
    badgewire_gateway::check_outlets(&config)?;
    if let Some(folder) =
        config.data.parent().filter(|folder| !folder.as_os_str().is_empty() && !folder.is_dir())
    {
        return Err(Failure::new(format!("the folder {} for the data does not exist", folder.display()))
            .with_hint("make it, or correct `data`"));
    }
    let (lines, doors) = (config.lines.len(), config.doors.len());
    let warnings = if config.data.exists() { warnings(&*Office::open(config)?)? } else { config.warnings() };
    warnings.iter().for_each(|warning| out::complain("warning", warning, None));
    let report = Report::new("check")
        .say(format!("{} is valid", path.display()))
        .field("lines", lines)
        .field("doors", doors);
    out.sentence(&report.json("warnings", warnings.into_iter().collect::<Value>()))
}

pub(super) fn status(session: &mut Session<'_>) -> Done {
    let (status, doors) = (session.office.status()?, session.office.doors()?);
    let offline = list(
        doors.iter().filter(|door| status.running && door.state.online != Some(true)).map(|door| &door.name),
    );
    let when = |is_so: bool, words: &str| if is_so { words.to_owned() } else { String::new() };
    let mut failing = session.office.connections()?;
    failing.retain(|connection| !super::sites::troubles(connection).is_empty());
    let rows = [
        ("gateway", if status.running { "running" } else { "not running" }.into()),
        ("time", status.time.local() + &when(status.clock_wrong, ", which is behind the journal")),
        ("disk", when(status.storage_failing, "full, so events are not being stored")),
        ("release", when(status.released, "all doors are held open")),
        ("lockdown", when(status.lockdown, "on")),
        ("controllers", when(status.handed_back, "handed back")),
        ("doors", doors.len().to_string()),
        ("offline", offline),
        ("not kept up to date", list(&status.controllers_behind)),
        ("connections in trouble", list(failing.iter().map(|connection| &connection.name))),
        ("people and tickets", status.people.to_string()),
        ("last entry", status.seq.to_string()),
    ];
    session.out.record("status", &status, rows)
}

pub(super) fn token(verb: TokenVerb, session: &mut Session<'_>) -> Done {
    let Session { office, by, out } = session;
    match verb {
        TokenVerb::Create { name, role } => {
            let (token, secret) = office.create_token(by, &name, role)?;
            out.sentence(
                &Report::new("token")
                    .json("name", token.name)
                    .json("role", role.word())
                    .bare("token", secret),
            )
        }
        TokenVerb::List => out.list(
            "token",
            &office.tokens()?,
            ["name", "role", "created"],
            "there are no tokens",
            |token| {
                [
                    token.name.clone(),
                    token.role.to_string(),
                    office.config.zone.to_datetime(token.created).date().to_string(),
                ]
            },
        ),
        TokenVerb::Revoke { name } => {
            office.revoke_token(by, &name)?;
            out.sentence(&Report::new("revoked").say(format!("token {name} is revoked")).json("name", name))
        }
    }
}

pub(super) fn backup(args: &BackupArgs, session: &mut Session<'_>) -> Done {
    session.office.backup(&args.file)?;
    let file = args.file.display().to_string();
    session.out.sentence(
        &Report::new("backup")
            .say(format!("saved in {file}, which holds PINs: keep it safe"))
            .json("file", file),
    )
}

pub(super) fn restore(args: &RestoreArgs, config: &Config, out: &mut Out) -> Done {
    out::confirm(
        args.yes || !config.data.exists(),
        &format!(
            "replaces {}, and undoes every later block, spent ticket and revoked token",
            config.data.display()
        ),
    )?;
    let restored = Office::restore(config, &super::user(), &args.file)?;
    let kept = restored.replaced.map(|path| path.display().to_string());
    if !restored.knows_present {
        let what =
            "no earlier database could be read, so a release, a lockdown or a hand-back is as in the backup";
        out::complain(
            "warning",
            what,
            Some("a controller that has users added since then needs adopt = true"),
        );
    }
    let report = Report::new("restore")
        .say("restored, so block again what was blocked since; the journal goes on in a new epoch")
        .json("file", args.file.display().to_string());
    out.sentence(
        &report
            .say(kept.as_ref().map(|path| format!("and the database that was there is now {path}")))
            .json("replaced", kept),
    )
}

pub(super) fn clock(args: &ClockArgs, session: &mut Session<'_>) -> Done {
    if args.trust {
        session.office.trust_clock(&session.by)?;
    }
    let status = session.office.status()?;
    let words = if status.clock_wrong {
        badgewire_gateway::office::CLOCK_WRONG
    } else {
        "which is not behind the journal"
    };
    session.out.sentence(
        &Report::new("clock")
            .bare("time", status.time.to_string())
            .json("clock_wrong", status.clock_wrong)
            .say(words),
    )
}
