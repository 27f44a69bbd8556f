//! `badgewire sync` and `badgewire controllers`

use super::import::{self, FileArgs};
use super::{CommandResult, Session, devices, list};
use crate::failure::Failure;
use crate::out;
use crate::report::Report;
use badgewire_access::tables::{EffectKind, NoteKind};
use badgewire_gateway::service::{AccessChange, ControllerView};
use badgewire_gateway::{LOOKS_NEW, Phase};
use badgewire_messages::{Message, message, text};
use serde::Serialize;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct SyncArgs {
    /// Read the controllers and show what would change, but write nothing
    #[arg(long)]
    dry_run: bool,
}

#[derive(clap::Subcommand)]
pub enum Verb {
    /// List the controllers, with the state that was last read from each
    List,
    /// Import the users, doors, time zones and holidays from the controllers. Nothing is written to the controllers
    #[command(after_help = "Example:\n  badgewire controllers import UserCard.txt --dry-run")]
    Import {
        /// A file that gives the names of the users: UserCard.txt from 701Client, or another people file
        names: Option<PathBuf>,
        #[command(flatten)]
        file: FileArgs,
    },
    /// Continue with a database that looks new, for example after the old database was lost.
    ///
    /// While the database looks new, Badgewire removes nobody from a controller. After this command, each controller
    /// with `adopt = true` in the site file loses all users who are not in the database.
    Adopt {
        /// Do not ask for confirmation
        #[arg(short, long)]
        yes: bool,
    },
    /// Hand the controllers back to your previous program.
    ///
    /// Each controller gets the contents of its first backup again, without the access that was revoked since then.
    /// After that, Badgewire no longer updates the controllers, even when you block a card.
    HandBack {
        /// Show who would gain or lose access to which door, but write nothing
        #[arg(long)]
        dry_run: bool,
        /// Do not ask for confirmation
        #[arg(short, long)]
        yes: bool,
    },
    /// Let Badgewire manage the controllers again after `hand-back`.
    ///
    /// A controller that has users needs `adopt = true` in the site file again.
    TakeBack,
}

#[derive(Serialize)]
struct WithController<'a, T> {
    controller: &'a str,
    #[serde(flatten)]
    item: T,
}

fn change_words(change: &AccessChange) -> String {
    let who = match (&change.person, &change.card) {
        (Some(person), Some(card)) => format!("{person} ({card})"),
        (Some(person), None) => format!("{person} (PIN)"),
        (None, Some(card)) => format!("card {card} in slot {}", change.slot),
        (None, None) => format!("the PIN in slot {}", change.slot),
    };
    let part = match (change.in_part, &*change.floor_names) {
        (false, _) => String::new(),
        (true, "") => "some hours, dates or ways to open ".into(),
        (true, floors) => format!("floors {floors} of "),
    };
    format!("{who} {} {part}{}", change.change.word().replace('_', " "), change.door)
}

fn show_plan(views: &[ControllerView], session: &mut Session<'_>) -> CommandResult {
    for view in views {
        let (out, controller) = (&mut *session.out, &*view.name);
        for change in &view.changes {
            out.object("change", &WithController { controller, item: change }, || change_words(change))?;
        }
        for setting in &view.pending_settings {
            let report =
                Report::new("setting").json("controller", controller).json("setting", setting.clone());
            out.sentence(&report.say(format!("{controller} gets the setting: {setting}")))?;
        }
        for note in &view.notes {
            let who = if note.people.is_empty() {
                String::new()
            } else {
                format!(" ({} people: {})", note.count, text::short_list(&note.people))
            };
            let what = match note.note {
                NoteKind::Less => "gives less than the rules",
                NoteKind::DependsOnGateway => "depends on the gateway",
                NoteKind::Unverified => "is unverified",
                NoteKind::Missing => "lacks a function",
                NoteKind::OtherDoors => "has other doors",
            };
            out.object("note", &WithController { controller, item: note }, || {
                format!("{controller} {what}: {}{who}", note.why)
            })?;
        }
        if let Some(warning) = view.slow_lockdown() {
            out::note(format!("{controller}: {warning}"));
        }
        for setting in &view.overrides {
            let report = Report::new("override")
                .json("controller", controller)
                .json("why", setting.clone())
                .json("code", setting.code());
            out.sentence(&report.say(format!("{controller} overrides its tables: {setting}")))?;
        }
    }
    Ok(())
}

/// Returns the reason why a controller could not be read or, with `must_write`, could not be written.
fn failure_reason(
    view: &ControllerView,
    must_write: bool,
    session: &Session<'_>,
) -> Result<Option<Message>, Failure> {
    let door = view.doors.first().map(|door| session.services.doors().get(door)).transpose()?;
    let offline = door.and_then(|door| door.state.trouble);
    let controller = &view.name;
    Ok(match view.progress.phase {
        _ if offline.is_some() => offline.map(|why| message!(controller_offline, controller, why)),
        Phase::Failed if must_write || !view.read => {
            view.progress.trouble.as_ref().map(|why| message!(controller_failed, controller, why))
        }
        Phase::LeftAlone if must_write && view.progress.database_looks_new => {
            Some(message!(controller_left_alone_because, controller, why = LOOKS_NEW))
        }
        Phase::LeftAlone if must_write => {
            Some(message!(controller_not_adopted, controller, count = view.strangers))
        }
        Phase::Observed if must_write && view.writes > 0 => {
            Some(message!(controller_only_observed, controller))
        }
        _ => None,
    })
}

fn check(views: &[ControllerView], must_write: bool, session: &Session<'_>) -> CommandResult {
    let reasons = views
        .iter()
        .filter_map(|view| failure_reason(view, must_write, session).transpose())
        .collect::<Result<Vec<_>, _>>()?;
    let what = if must_write { message!(controllers_not_up_to_date) } else { message!(controllers_not_read) };
    if reasons.is_empty() {
        Ok(())
    } else {
        Err(badgewire_messages::Error::unavailable(what).with_details(reasons).into())
    }
}

/// Reads the controllers. Returns what writing them would change, and whether all of them could be read.
fn preview(
    handed_back: Option<bool>,
    session: &mut Session<'_>,
) -> Result<(Vec<ControllerView>, CommandResult), Failure> {
    let _gateway = devices::reread_controllers(session)?;
    devices::wait_for_controllers(session)?;
    let views = session.services.controllers().list(handed_back)?;
    let checked = check(&views, false, session);
    Ok((views, checked))
}

fn summary(views: &[ControllerView], dry_run: bool) -> Report {
    let count = |is_gain| {
        views
            .iter()
            .flat_map(|view| &view.changes)
            .filter(|change| (change.change == EffectKind::Gains) == is_gain)
            .count()
    };
    let (gains, losses, writes) =
        (count(true), count(false), views.iter().map(|view| view.writes).sum::<usize>());
    let words = match (views.is_empty(), gains + losses, dry_run) {
        (true, ..) => "the site has no Soyal controller, so there is nothing to write".into(),
        (_, 0, true) => format!("nobody would gain or lose a door; writes needed: {writes}"),
        (_, 0, false) => "the controllers are up to date".into(),
        (.., true) => {
            format!("gains: {gains}, losses: {losses}, writes needed: {writes}; nothing was written")
        }
        (.., false) => format!("gains: {gains}, losses: {losses}; all written"),
    };
    Report::new("sync")
        .json("dry_run", dry_run)
        .json("gains", gains)
        .json("losses", losses)
        .json("writes", writes)
        .say(words)
}

/// Makes the gateway write the controllers, and prints the changes.
fn write(session: &mut Session<'_>) -> CommandResult {
    let gateway = devices::reread_controllers(session)?;
    if gateway.is_some() {
        devices::wait_for_controllers(session)?;
    }
    let (mut plans, tables) =
        (session.services.controllers().list(None)?, session.services.controllers().tables()?);
    gateway.iter().for_each(|gateway| gateway.start_writing());
    devices::wait_for_controllers(session)?;
    let results = session.services.controllers().controllers_since(&tables)?;
    // While writing, the gateway may find that a controller lacks a feature, or has it again. It then follows a
    // different plan, so that plan is shown.
    for (plan, result) in plans.iter_mut().zip(&results) {
        if !plan.progress.missing.is_empty() || !result.progress.missing.is_empty() {
            (plan.changes, plan.notes) = (result.changes.clone(), result.notes.clone());
        }
    }
    show_plan(&plans, session)?;
    check(&results, true, session)?;
    session.out.sentence(&summary(&plans, false))
}

fn dry_run(handed_back: Option<bool>, session: &mut Session<'_>) -> CommandResult {
    let (views, checked) = preview(handed_back, session)?;
    show_plan(&views, session)?;
    for (view, config) in views
        .iter()
        .zip(session.services.site.config().controllers())
        .filter(|(view, _)| view.strangers > 0 && handed_back.is_none())
    {
        let looks_new = LOOKS_NEW.to_string();
        let outcome = if view.progress.database_looks_new {
            &looks_new
        } else if config.adopt {
            "it will be saved and adopted"
        } else {
            "it is not managed until the site file says adopt = true"
        };
        out::note(format!(
            "controller {} has {} users that Badgewire did not put there; {outcome}",
            config.controller.name, view.strangers
        ));
    }
    checked?;
    session.out.sentence(&summary(&views, true))
}

pub(super) fn sync(args: &SyncArgs, session: &mut Session<'_>) -> CommandResult {
    if session.services.site.current()?.rules.handed_back {
        return Err(Failure::new(message!(sync_after_hand_back)));
    }
    if args.dry_run { dry_run(None, session) } else { write(session) }
}

fn take_over(names: Option<PathBuf>, file: FileArgs, session: &mut Session<'_>) -> CommandResult {
    let (names, options) = (names.as_deref().map(import::read).transpose()?, file.options());
    // Reading the controllers takes minutes, so the file is checked first.
    names.iter().try_for_each(|bytes| badgewire_access::import::read(bytes, &options)?.check())?;
    preview(None, session)?.1?;
    let (taken, changes) =
        session.services.controllers().take_over(&session.by, names.as_deref(), &options)?;
    import::show_reading(taken.names.as_ref(), &taken.warnings);
    if options.dry_run {
        import::show_changes(&changes, session.out)?;
    }
    let done = if options.dry_run {
        "nothing was changed"
    } else {
        "`badgewire sync --dry-run` shows what adopting them would change"
    };
    let words = format!(
        "{} users of the controllers are {} people, {} of them new or changed; {done}",
        taken.users,
        taken.people,
        changes.len()
    );
    let codes = Vec::from_iter(taken.warnings.iter().map(Message::code));
    let object = serde_json::json!({
        "users": taken.users, "people": taken.people, "warnings": taken.warnings, "warning_codes": codes,
        "names": taken.names, "changes": changes, "dry_run": options.dry_run,
    });
    session.out.object("takeover", &object, || words)
}

pub(super) fn run(verb: Verb, session: &mut Session<'_>) -> CommandResult {
    match verb {
        Verb::List => {
            let doors = session.services.doors().list()?;
            let columns = [
                "controller",
                "dialect",
                "doors",
                "state",
                "users",
                "strangers",
                "writes due",
                "revocations pending",
                "missing",
            ];
            session.out.list(
                "controller",
                &session.services.controllers().list(None)?,
                columns,
                "the site has no Soyal controller",
                |view| {
                    let state = if doors
                        .iter()
                        .any(|door| view.doors.contains(&door.name) && door.state.online == Some(false))
                    {
                        "offline".into()
                    } else if view.read {
                        view.progress.phase.word().replace('_', " ")
                    } else {
                        "never read".into()
                    };
                    let count = |count: usize| if count == 0 { String::new() } else { count.to_string() };
                    let pending =
                        view.changes.iter().filter(|change| change.change != EffectKind::Gains).count();
                    let users = format!("{} of {}", view.users, view.capacity);
                    [
                        view.name.clone(),
                        view.dialect.clone(),
                        list(&view.doors),
                        state,
                        users,
                        count(view.strangers),
                        count(view.writes),
                        count(pending),
                        list(view.progress.missing.iter().map(|feature| feature.word().replace('_', " "))),
                    ]
                },
            )
        }
        Verb::Import { names, file } => take_over(names, file, session),
        Verb::Adopt { yes } => {
            out::confirm(yes, message!(confirm_adopt))?;
            session.services.backups().confirm_new_database(&session.by)?;
            write(session)
        }
        Verb::HandBack { dry_run: true, .. } => dry_run(Some(true), session),
        Verb::HandBack { yes, .. } => {
            out::confirm(yes, message!(confirm_hand_back))?;
            session.services.controllers().set_handed_back(&session.by, true)?;
            write(session)
        }
        Verb::TakeBack => {
            session.services.controllers().set_handed_back(&session.by, false)?;
            session.out.sentence(
                &Report::new("taken_back")
                    .say("the controllers are the gateway's again; those with users need adopt = true"),
            )
        }
    }
}
