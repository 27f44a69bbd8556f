//! `check`, `status`, `token` and `clock`.

use super::{CommandResult, Session, list};
use crate::failure::Failure;
use crate::out::{self, Out};
use crate::report::{Report, Value};
use badgewire_gateway::config::ControllerConfig;
use badgewire_gateway::service::DoorView;
use badgewire_gateway::{Config, Hold, LOOKS_NEW, Role, Services, WrongClock};
use badgewire_messages::{Message, message};
use std::path::Path;

#[derive(clap::Subcommand)]
pub enum TokenVerb {
    /// Create a token and print it. Save the token, because it cannot be shown again
    #[command(after_help = "Example:\n  badgewire token create payroll --role viewer")]
    Create {
        /// A name for the token, such as the program that will use it
        name: String,
        /// What the token allows: cashier (only take payments), viewer (only read), operator (also manage people, tickets and doors) or admin
        /// (also manage rules and tokens)
        #[arg(long)]
        role: Role,
    },
    /// List the names and roles of the tokens
    List,
    /// Revoke a token, so that it no longer works
    #[command(alias = "remove")]
    Revoke {
        /// The name of the token
        name: String,
    },
}

#[derive(clap::Args)]
pub struct ClockArgs {
    /// Confirm that the clock is right, although it is behind the journal or far ahead of the journal
    #[arg(long)]
    trust: bool,
}

/// Lists the parts of the site's setup and state that are valid, but will not work as the user expects.
pub(super) fn warnings(services: &Services) -> Result<Vec<Message>, badgewire_messages::Error> {
    let (site, mut all) = (services.site.current()?, services.site.config().warnings());
    all.extend(site.missing_doors().into_iter().map(|door| message!(rules_name_missing_door, door)));
    let is_ignored =
        |door: &&badgewire_access::Door| !door.host_decides && site.rules.door(&door.name).anti_passback;
    let ignored = site.doors.iter().filter(is_ignored);
    all.extend(ignored.map(|door| message!(anti_passback_at_controller, door = door.name)));
    all.extend(services.alarms().duress_warnings()?);
    all.extend(services.controllers().overrides()?);
    all.extend(services.site.wrong_clock().map(|wrong| wrong.message()));
    all.extend((!services.backups().controllers_of_lost_database()?.is_empty()).then(|| LOOKS_NEW.into()));
    all.extend(site.clashes().into_iter().take(20).map(|clash| clash.message));
    Ok(all)
}

pub(super) fn check(path: &Path, out: &mut Out) -> CommandResult {
    let config = Config::load(path)?;
    badgewire_web::Server::check(&config)?;
    badgewire_gateway::check_integrations(&config)?;
    if let Some(folder) =
        config.data.parent().filter(|folder| !folder.as_os_str().is_empty() && !folder.is_dir())
    {
        return Err(Failure::new(message!(data_folder_missing, folder = folder.display())));
    }
    let (lines, doors) = (config.lines.len(), config.doors.len());
    let warnings = if config.data.exists() {
        let services = Services::open(config)?;
        services.backups().check_database().and_then(|()| warnings(&services))?
    } else {
        let was_written =
            |each: &ControllerConfig| config.backup_path(&each.controller.name, "first").exists();
        let is_lost = config.controllers().iter().any(was_written);
        config.warnings().into_iter().chain(is_lost.then(|| LOOKS_NEW.into())).collect()
    };
    warnings.iter().for_each(|warning| out::warn(warning.clone()));
    let report = Report::new("check")
        .say(format!("{} is valid", path.display()))
        .field("lines", lines)
        .field("doors", doors);
    let report = report.json("warnings", Value::from_iter(warnings.iter().map(Message::english)));
    out.sentence(&report.json("warning_codes", Value::from_iter(warnings.iter().map(Message::code))))
}

pub(super) fn status(session: &mut Session<'_>) -> CommandResult {
    session.services.backups().check_database_if_small()?;
    let (status, doors) = (session.services.health().status()?, session.services.doors().list()?);
    let offline = list(
        doors.iter().filter(|door| status.running && door.state.online != Some(true)).map(|door| &door.name),
    );
    let when = |is_so: bool, words: &str| if is_so { words.to_owned() } else { String::new() };
    let mut failing = session.services.sites().connections()?;
    failing.retain(|connection| !super::sites::troubles(connection).is_empty());
    let clock = match session.services.site.wrong_clock() {
        Some(WrongClock::Behind) => ", which is behind the journal",
        Some(WrongClock::Ahead) => ", which is far ahead of the journal",
        None => "",
    };
    let is_unreleased = |door: &&DoorView| door.state.held != Some(Hold::Released);
    let release = match list(doors.iter().filter(is_unreleased).map(|door| &door.name)) {
        missed if missed.is_empty() => "all doors are held open".into(),
        missed => format!("on, but not confirmed at {missed}"),
    };
    let lockdown = match (status.lockdown, list(&status.lockdown_pending)) {
        (is_on, pending) if pending.is_empty() => when(is_on, "on"),
        (true, pending) => format!("on, but not in force at {pending}"),
        (false, pending) => format!("cleared, but still in force at {pending}"),
    };
    let unlocked = doors.iter().filter(|door| door.state.found_unlocked).map(|door| &door.name);
    let lines = match list(&status.lines_in_trouble) {
        names if names.is_empty() => names,
        names => format!("{names}; `badgewire lines` says what to check"),
    };
    let rows = [
        ("gateway", if status.running { "running" } else { "not running" }.into()),
        ("time", status.time.local() + clock),
        ("database", when(status.database_looks_new, &LOOKS_NEW.to_string())),
        ("disk", when(status.storage_failing, "full, so events are not being stored")),
        ("last backup", status.last_backup.map(|time| time.local()).unwrap_or_default()),
        ("automatic backups", when(status.backup_failing, "failing")),
        ("alarms to acknowledge", when(status.alarms > 0, &status.alarms.to_string())),
        ("release", when(status.released, &release)),
        ("lockdown", lockdown),
        ("found unlocked", list(unlocked)),
        ("controllers", when(status.handed_back, "handed back")),
        ("doors", doors.len().to_string()),
        ("offline", offline),
        ("lines in trouble", lines),
        ("not kept up to date", list(&status.controllers_behind)),
        ("connections in trouble", list(failing.iter().map(|connection| &connection.name))),
        ("people and tickets", status.people.to_string()),
        ("last entry", status.seq.to_string()),
    ];
    session.out.record("status", &status, rows)
}

pub(super) fn token(verb: TokenVerb, session: &mut Session<'_>) -> CommandResult {
    let Session { services, by, out } = session;
    match verb {
        TokenVerb::Create { name, role } => {
            let (token, secret) = services.tokens().create_token(by, &name, role)?;
            out.sentence(
                &Report::new("token")
                    .json("name", token.name)
                    .json("role", role.word())
                    .bare("token", secret),
            )
        }
        TokenVerb::List => out.list(
            "token",
            &services.tokens().list()?,
            ["name", "role", "created"],
            "there are no tokens",
            |token| {
                [
                    token.name.clone(),
                    token.role.to_string(),
                    services.site.config().zone.to_datetime(token.created).date().to_string(),
                ]
            },
        ),
        TokenVerb::Revoke { name } => {
            services.tokens().revoke_token(by, &name)?;
            out.sentence(&Report::new("revoked").say(format!("token {name} is revoked")).json("name", name))
        }
    }
}

pub(super) fn clock(args: &ClockArgs, session: &mut Session<'_>) -> CommandResult {
    if args.trust {
        session.services.site.trust_clock(&session.by)?;
    }
    let status = session.services.health().status()?;
    let words = session
        .services
        .site
        .wrong_clock()
        .map_or("which agrees with the journal".into(), |wrong| wrong.message().to_string());
    session.out.sentence(
        &Report::new("clock")
            .bare("time", status.time.to_string())
            .json("clock_wrong", status.clock_wrong)
            .json("clock_ahead", status.clock_ahead)
            .say(words),
    )
}
