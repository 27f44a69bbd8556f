//! The commands that work on a site. All but `serve` work whether or not a gateway is running.

mod accounts;
mod admin;
mod alarms;
mod areas;
mod arming;
mod backups;
mod blocks;
mod controllers;
pub mod demo;
mod devices;
mod doors;
mod import;
mod init;
mod journal;
mod lines;
mod many;
mod own_settings;
mod people;
mod repeats;
mod reports;
mod rules;
mod serve;
mod setup;
mod sites;
mod takings;
mod tap;
mod tariffs;
mod tickets;
mod visitors;

use crate::failure::Failure;
use crate::out::Out;
use badgewire_gateway::{Config, Services};
use badgewire_messages::message;
use clap::{Args, Subcommand};
use std::path::PathBuf;
use std::sync::Arc;

type CommandResult = Result<(), Failure>;

#[derive(Args)]
pub struct SiteFile {
    /// The site file, which describes the lines and doors of the site
    #[arg(long, global = true, value_name = "FILE", default_value = "site.toml")]
    config: PathBuf,
}

/// Defines the commands, each with `--config` before or after its verb.
macro_rules! commands {
    ($($(#[$doc:meta])* $name:ident($(#[$how:meta])* $args:ty),)*) => {
        #[derive(Subcommand)]
        #[command(defer = true)]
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
pub struct NoArgs {}

commands! {
    /// Set up a site or a race in the browser, with no other command
    #[command(after_help = "Example:\n  badgewire setup --open")]
    Setup(#[command(flatten)] setup::Args),
    /// Scan ports for devices, and write a site file for the devices that are found
    #[command(after_help = "Example:\n  badgewire init /dev/ttyUSB0")]
    Init(#[command(flatten)] init::Args),
    /// Check the site file for mistakes, and the database for damage
    Check(#[command(flatten)] NoArgs),
    /// Run the gateway: control the doors, keep the journal, and serve the web console and the API
    Serve(#[command(flatten)] serve::Args),
    /// Show the state of the site, such as offline doors or a lockdown
    Status(#[command(flatten)] NoArgs),
    /// Show the health of each line over the last day, the cause of any fault, and what to check
    Lines(#[command(flatten)] NoArgs),
    /// Write changes of people and rules to the Soyal controllers, and show who gains or loses access
    #[command(after_help = "Examples:\n  \
        badgewire sync --dry-run\n  \
        badgewire sync")]
    Sync(#[command(flatten)] controllers::SyncArgs),
    /// List the Soyal controllers, take them over from another program, or hand them back
    Controllers(#[command(subcommand)] controllers::Verb),
    /// Add, change, list, block, remove, import and export people
    People(#[command(subcommand)] Box<people::Verb>),
    /// Sign visitors in and out, and keep the badges that are lent to them
    Visitors(#[command(subcommand)] visitors::Verb),
    /// Manage groups. A group says which doors its members may open, and when
    Groups(#[command(subcommand)] rules::GroupVerb),
    /// Manage schedules. A schedule is a named set of weekly hours, such as office hours
    Schedules(#[command(subcommand)] rules::ScheduleVerb),
    /// Manage holidays. On a holiday, the ordinary hours of a schedule do not apply
    Holidays(#[command(subcommand)] rules::HolidayVerb),
    /// List, set up, unlock and lock doors, or start a release or a lockdown
    Doors(#[command(subcommand)] doors::Verb),
    /// List and acknowledge alarms, such as a forced door, and test their e-mail
    Alarms(#[command(subcommand)] alarms::Verb),
    /// Issue, import, list, cancel and pay barcode tickets
    Tickets(#[command(subcommand)] tickets::Verb),
    /// Manage areas, such as a car park. An area counts who is inside, and can have a capacity and a tariff
    Areas(#[command(subcommand)] areas::Verb),
    /// Manage tariffs, and calculate what a stay would cost
    Tariffs(#[command(subcommand)] tariffs::Verb),
    /// Show the takings, added up by day, cashier, means of payment, area or shop
    #[command(after_help = "Example:\n  badgewire takings --from 2027-03-01 --until 2027-03-31 --by cashier --csv")]
    Takings(#[command(flatten)] takings::TotalArgs),
    /// List, refund and correct the payments for stays
    Payments(#[command(subcommand)] takings::PaymentVerb),
    /// List and close the shifts of cashiers and pay machines
    Shifts(#[command(subcommand)] takings::ShiftVerb),
    /// Show whether a card opens a door, and explain why or why not
    #[command(after_help = "Example:\n  badgewire why 00558:17412 front --at 2027-03-06T14:00")]
    Why(#[command(flatten)] doors::WhyArgs),
    /// Print the journal, which lists everything that has happened at the site
    #[command(after_help = "Examples:\n  \
        badgewire events --last 20 --follow\n  \
        badgewire events --from 2027-03-01 --until 2027-03-31 --door front --kind denied --csv")]
    Events(#[command(flatten)] journal::EventArgs),
    /// Show how many hours each person was present in a month
    #[command(after_help = "Example:\n  badgewire attendance 2027-03 --csv")]
    Attendance(#[command(flatten)] reports::MonthArgs),
    /// Correct a person's hours: add a forgotten swipe, move one, or stop one from counting
    #[command(after_help = "Example:\n  badgewire swipes add E17 out 2027-03-04T17:00 --reason \"Left with a visitor\"")]
    Swipes(#[command(subcommand)] reports::SwipeVerb),
    /// List the people who are inside now, or tick them off at the assembly point
    RollCall(#[command(flatten)] reports::RollCallArgs),
    /// List, add, reset and remove the accounts that can sign in to the web console
    Accounts(#[command(subcommand)] accounts::Verb),
    /// Create, list and revoke the tokens that let other programs use the API
    Token(#[command(subcommand)] admin::TokenVerb),
    /// Show how much of the journal has been sent to the MQTT broker, to each webhook and by e-mail
    Connections(#[command(flatten)] NoArgs),
    /// At a head office: list and manage the sites that report to it
    Sites(#[command(subcommand)] sites::Verb),
    /// Save a copy of the database. This also works while the gateway is running
    #[command(after_help = "Example:\n  badgewire backup site-backup.db")]
    Backup(#[command(flatten)] backups::BackupArgs),
    /// Replace the database with a backup.
    ///
    /// Changes since the backup are undone. Blocks, erasures, spent uses, and revoked tokens and accounts are kept,
    /// unless you add --exact. A release, a lockdown or a hand-back always stays as it is now.
    Restore(#[command(flatten)] backups::RestoreArgs),
    /// Check this computer's clock against the times in the journal
    Clock(#[command(flatten)] admin::ClockArgs),
}

/// An open site, the name of the user for the journal, and the output.
struct Session<'a> {
    services: Arc<Services>,
    by: String,
    out: &'a mut Out,
}

impl Session<'_> {
    fn notation(&self) -> badgewire_access::CardDisplay {
        self.services.site.config().card_notation
    }
}

fn user() -> String {
    let name = ["SUDO_USER", "USER", "LOGNAME", "USERNAME"]
        .into_iter()
        .find_map(|name| std::env::var(name).ok().filter(|name| !name.is_empty()));
    #[cfg(unix)]
    let name = name.or_else(|| Some(format!("uid {}", rustix::process::getuid().as_raw())));
    format!("{} on the command line", name.unwrap_or("somebody".into()))
}

/// Joins values with commas, for a table cell or a message.
fn list<T: ToString>(values: impl IntoIterator<Item = T>) -> String {
    values.into_iter().map(|value| value.to_string()).collect::<Vec<_>>().join(", ")
}

pub fn run(command: Command, out: &mut Out) -> CommandResult {
    let path = command.path();
    let config = match command {
        Command::Init { args, .. } => return crate::runtime()?.block_on(init::run(args, &path, out)),
        Command::Setup { args, .. } => return setup::run(&args, &path, out),
        Command::Serve { args, .. } => return serve::run(&args, &path, out),
        Command::Check { .. } => return admin::check(&path, out),
        Command::Restore { args, .. } => return backups::restore(&args, &Config::load(&path)?, out),
        _ => Config::load(&path)?,
    };
    // Opening the site would create an empty database, and its copy could overwrite a good backup.
    if matches!(command, Command::Backup { .. }) && !config.data.exists() {
        return Err(Failure::new(message!(no_database_to_back_up, path = config.data.display())));
    }
    let session = &mut Session { services: Services::open(config)?, by: user(), out };
    let result = match command {
        Command::Status { .. } => admin::status(session),
        Command::Lines { .. } => lines::run(session),
        Command::Sync { args, .. } => controllers::sync(&args, session),
        Command::Controllers { args, .. } => controllers::run(args, session),
        Command::People { args, .. } => people::run(*args, session),
        Command::Visitors { args, .. } => visitors::run(args, session),
        Command::Groups { args, .. } => rules::groups(args, session),
        Command::Schedules { args, .. } => rules::schedules(args, session),
        Command::Holidays { args, .. } => rules::holidays(args, session),
        Command::Doors { args, .. } => doors::run(args, session),
        Command::Alarms { args, .. } => alarms::run(args, session),
        Command::Tickets { args, .. } => tickets::run(args, session),
        Command::Areas { args, .. } => areas::run(args, session),
        Command::Takings { args, .. } => takings::totals(args, session),
        Command::Payments { args, .. } => takings::payments(args, session),
        Command::Shifts { args, .. } => takings::shifts(args, session),
        Command::Tariffs { args, .. } => tariffs::run(args, session),
        Command::Why { args, .. } => doors::why(&args, session),
        Command::Events { args, .. } => journal::events(args, session),
        Command::Attendance { args, .. } => reports::attendance(args, session),
        Command::Swipes { args, .. } => reports::correct(args, session),
        Command::RollCall { args, .. } => reports::roll_call(&args, session),
        Command::Accounts { args, .. } => accounts::run(args, session),
        Command::Token { args, .. } => admin::token(args, session),
        Command::Connections { .. } => sites::connections(session),
        Command::Sites { args, .. } => sites::run(args, session),
        Command::Backup { args, .. } => backups::backup(&args, session),
        Command::Clock { args, .. } => admin::clock(&args, session),
        Command::Setup { .. }
        | Command::Serve { .. }
        | Command::Init { .. }
        | Command::Check { .. }
        | Command::Restore { .. } => Ok(()),
    };
    // The program ends now, and freeing 100,000 people one by one would take a tenth of a second.
    std::mem::forget(session.services.site.loaded());
    result
}
