//! The commands that work on a site. All but `serve` work whether or not a gateway is running.

mod accounts;
mod admin;
mod backups;
mod blocks;
mod controllers;
pub mod demo;
mod devices;
mod doors;
mod import;
mod init;
mod journal;
mod people;
mod rules;
mod serve;
mod sites;
mod tap;
mod tickets;

use crate::failure::Failure;
use crate::out::Out;
use badgewire_gateway::{Config, Services};
use clap::{Args, Subcommand};
use std::path::PathBuf;
use std::sync::Arc;

type Done = Result<(), Failure>;

#[derive(Args)]
pub struct SiteFile {
    /// The site file
    #[arg(long, global = true, value_name = "FILE", default_value = "site.toml")]
    config: PathBuf,
}

/// Defines the commands, each with `--config` before or after its verb.
macro_rules! commands {
    ($($(#[$doc:meta])* $name:ident($(#[$how:meta])* $args:ty),)*) => {
        #[derive(Subcommand)]
        pub enum Command {
            $($(#[$doc])* $name {
                $(#[$how])*
                args: $args,
                #[command(flatten)]
                site: SiteFile,
            },)*
        }

        impl Command {
            fn path(&self) -> PathBuf {
                match self { $(Self::$name { site, .. })|* => site.config.clone() }
            }
        }
    };
}

#[derive(Args)]
pub struct Nothing {}

commands! {
    /// Write a site file from a scan
    Init(#[command(flatten)] init::Args),
    /// Validate the site file, and look for damage in the database
    Check(#[command(flatten)] Nothing),
    /// Run the site's doors, journal, console and API
    Serve(#[command(flatten)] serve::Args),
    /// Show the state of the site
    Status(#[command(flatten)] Nothing),
    /// Write what differs to the Soyal controllers, and show who gains or loses which door
    Sync(#[command(flatten)] controllers::SyncArgs),
    /// List, take over or hand back the Soyal controllers
    Controllers(#[command(subcommand)] controllers::Verb),
    /// Import, export, add, list, block and remove people
    People(#[command(subcommand)] people::Verb),
    /// Say which doors a group opens, and when
    Groups(#[command(subcommand)] rules::GroupVerb),
    /// Name windows of the week
    Schedules(#[command(subcommand)] rules::ScheduleVerb),
    /// List the days on which schedules do not hold
    Holidays(#[command(subcommand)] rules::HolidayVerb),
    /// List, set up, unlock, lock, release or lock down the doors
    Doors(#[command(subcommand)] doors::Verb),
    /// Issue, list and void tickets
    Tickets(#[command(subcommand)] tickets::Verb),
    /// Say whether a card gets through a door, and why
    Why(#[command(flatten)] doors::WhyArgs),
    /// Print the journal
    Events(#[command(flatten)] journal::EventArgs),
    /// Hours for each person in a month
    Attendance(#[command(flatten)] journal::MonthArgs),
    /// List who is inside
    RollCall(#[command(flatten)] Nothing),
    /// List, add, reset and remove accounts of the console
    Accounts(#[command(subcommand)] accounts::Verb),
    /// Create, list and revoke tokens of the API
    Token(#[command(subcommand)] admin::TokenVerb),
    /// Show how far the broker and each webhook have got
    Connections(#[command(flatten)] Nothing),
    /// At a head office: list or forget its sites
    Sites(#[command(subcommand)] sites::Verb),
    /// Copy the database, also while it is being served
    Backup(#[command(flatten)] backups::BackupArgs),
    /// Put a backup in the place of the database
    Restore(#[command(flatten)] backups::RestoreArgs),
    /// Compare this machine's clock with the journal
    Clock(#[command(flatten)] admin::ClockArgs),
}

/// An open site, and who is at the keyboard.
struct Session<'a> {
    services: Arc<Services>,
    by: String,
    out: &'a mut Out,
}

fn user() -> String {
    let name = ["SUDO_USER", "USER", "LOGNAME", "USERNAME"]
        .into_iter()
        .find_map(|name| std::env::var(name).ok().filter(|name| !name.is_empty()));
    #[cfg(unix)]
    let name = name.or_else(|| Some(format!("uid {}", rustix::process::getuid().as_raw())));
    format!("{} on the command line", name.unwrap_or("somebody".into()))
}

/// A list in a cell.
fn list<T: ToString>(values: impl IntoIterator<Item = T>) -> String {
    values.into_iter().map(|value| value.to_string()).collect::<Vec<_>>().join(", ")
}

pub fn run(command: Command, out: &mut Out) -> Done {
    let path = command.path();
    let config = match command {
        Command::Init { args, .. } => return crate::runtime()?.block_on(init::run(args, &path, out)),
        Command::Check { .. } => return admin::check(&path, out),
        Command::Restore { args, .. } => return backups::restore(&args, &Config::load(&path)?, out),
        _ => Config::load(&path)?,
    };
    // An empty one would take the place of a good backup.
    if matches!(command, Command::Backup { .. }) && !config.data.exists() {
        return Err(Failure::new(format!("there is no database {} to back up", config.data.display()))
            .with_hint("check `data` in the site file"));
    }
    let session = &mut Session { services: Services::open(config)?, by: user(), out };
    match command {
        Command::Serve { args, .. } => serve::run(&args, session),
        Command::Status { .. } => admin::status(session),
        Command::Sync { args, .. } => controllers::sync(&args, session),
        Command::Controllers { args, .. } => controllers::run(args, session),
        Command::People { args, .. } => people::run(args, session),
        Command::Groups { args, .. } => rules::groups(args, session),
        Command::Schedules { args, .. } => rules::schedules(args, session),
        Command::Holidays { args, .. } => rules::holidays(args, session),
        Command::Doors { args, .. } => doors::run(args, session),
        Command::Tickets { args, .. } => tickets::run(args, session),
        Command::Why { args, .. } => doors::why(&args, session),
        Command::Events { args, .. } => journal::events(args, session),
        Command::Attendance { args, .. } => journal::attendance(args, session),
        Command::RollCall { .. } => journal::roll_call(session),
        Command::Accounts { args, .. } => accounts::run(args, session),
        Command::Token { args, .. } => admin::token(args, session),
        Command::Connections { .. } => sites::connections(session),
        Command::Sites { args, .. } => sites::run(args, session),
        Command::Backup { args, .. } => backups::backup(&args, session),
        Command::Clock { args, .. } => admin::clock(&args, session),
        Command::Init { .. } | Command::Check { .. } | Command::Restore { .. } => Ok(()),
    }
}
