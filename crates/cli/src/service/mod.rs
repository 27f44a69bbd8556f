//! `badgewire service`

#[cfg(windows)]
mod elevate;
#[cfg(windows)]
mod log_file;
#[cfg(windows)]
mod manage;
#[cfg(windows)]
mod supervisor;

use crate::failure::Failure;
use crate::out::Out;
use badgewire_messages::message;
use std::path::PathBuf;

/// The name by which Windows knows the service.
#[cfg(windows)]
const NAME: &str = "Badgewire";

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  badgewire service install\n  badgewire service status")]
pub struct Args {
    #[command(subcommand)]
    verb: Verb,
    /// The site file that the service is to run [default: site.toml in %ProgramData%\Badgewire]
    #[arg(long, global = true, value_name = "FILE")]
    config: Option<PathBuf>,
    /// Write an error into this file. A copy of the program that has been given more rights cannot print for its caller
    #[arg(long, global = true, hide = true, value_name = "FILE")]
    error_file: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::Subcommand)]
enum Verb {
    /// Copy this program to Program Files, and start it as a service now and at every start of the computer
    Install,
    /// Stop the service and remove it. The site file and the database stay
    Uninstall,
    /// Start the service
    Start,
    /// Stop the service until it is started again, or the computer is
    Stop,
    /// Show whether the service is installed and running
    Status,
    /// Be the service. Only Windows runs this command
    #[command(hide = true)]
    Run,
}

#[cfg(windows)]
pub fn run(args: &Args, out: &mut Out) -> Result<(), Failure> {
    let site_file = || {
        let path = args.config.clone().map_or_else(crate::explorer::usual_site_file, Ok)?;
        std::path::absolute(&path)
            .map_err(|error| Failure::new(message!(file_unreadable, path = path.display(), error)))
    };
    let change = |verb, site_file, change: &dyn Fn() -> badgewire_messages::Result<()>| {
        elevate::as_administrator(verb, site_file, args.error_file.as_deref(), change)
    };
    match args.verb {
        Verb::Install => {
            let path = site_file()?;
            // Nobody is asked for more rights for the sake of a service that could not run.
            badgewire_gateway::Config::load(&path)?;
            change("install", Some(path.clone()), &|| manage::install(&path))?;
            crate::out::note(format!("the service writes its log to {}", log_file::path(&path).display()));
        }
        Verb::Uninstall => change("uninstall", None, &manage::uninstall)?,
        Verb::Start => change("start", None, &manage::start)?,
        Verb::Stop => change("stop", None, &manage::stop)?,
        Verb::Status => {}
        Verb::Run => return supervisor::run(site_file()?),
    }
    out.sheet(&manage::status()?)
}

#[cfg(not(windows))]
pub fn run(_: &Args, _: &mut Out) -> Result<(), Failure> {
    Err(Failure::new(message!(service_needs_windows)))
}
