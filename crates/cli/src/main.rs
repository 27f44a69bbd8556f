//! The `badgewire` program: arguments and printing. It is not a library; see `badgewire-host`.

mod adel;
mod args;
mod card;
mod decode;
mod device_report;
mod emulate;
mod epso;
mod explain;
mod failure;
mod link_test;
mod listen;
mod mtr;
mod out;
mod parse;
mod ports;
mod race;
mod report;
mod scan;
mod signal;
mod site;
mod sniff;
mod soyal;

use clap::{CommandFactory, Parser, Subcommand};
use failure::Failure;
use out::{Out, Style};
use std::process::ExitCode;

/// Reads, tests, sets up and emulates Soyal, Roger EPSO, ADEL BCR and Emit card readers, and runs
/// the doors and lanes of a site, or the finish of a race.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 done, 1 failed, 2 wrong usage, 3 outcome unknown (the device may have acted)."
)]
struct Cli {
    #[command(flatten)]
    style: Style,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Try a whole emulated site, with the console
    Demo(site::demo::Args),
    #[command(flatten)]
    Device(DeviceCommand),
    #[command(flatten)]
    Site(site::Command),
    /// Print the script with which a shell completes these commands
    Completions { shell: clap_complete::Shell },
    /// Write the man pages into a folder
    #[command(hide = true)]
    ManPages { folder: std::path::PathBuf },
}

#[derive(Subcommand)]
enum DeviceCommand {
    /// List the serial ports, with their USB names
    Ports,
    /// Find out what is on a wire, changing nothing
    Scan(scan::Args),
    /// Print each card that is read
    Listen(listen::Args),
    /// Explain a capture, or standard input
    Decode(decode::Args),
    /// Explain another program's conversation as it happens, never sending
    Sniff(sniff::Args),
    /// Record what a device answers, changing nothing, in a file that you can send us
    Report(device_report::Args),
    /// Act as devices on a pseudo-terminal or TCP
    Emulate(emulate::Args),
    /// Show a card number in every notation
    Card(card::Args),
    /// Talk to a Soyal controller
    Soyal(soyal::Args),
    /// Talk to a Roger EPSO reader
    Epso(epso::Args),
    /// Talk to an ADEL BCR ticket reader
    Adel(adel::Args),
    /// Talk to an Emit MTR
    Mtr(mtr::Args),
    /// Time an orienteering race
    #[command(subcommand)]
    Race(race::Verb),
}

async fn run(command: DeviceCommand, out: &mut Out) -> Result<(), Failure> {
    use DeviceCommand as Command;
    match command {
        Command::Ports => ports::run(out),
        Command::Scan(args) => scan::run(args, out).await.map(drop),
        Command::Listen(args) => listen::run(args, out).await,
        Command::Decode(args) => decode::run(&args, out),
        Command::Sniff(args) => sniff::run(args, out).await,
        Command::Report(args) => device_report::run(args, out).await,
        Command::Emulate(args) => emulate::run(args, out).await,
        Command::Card(args) => card::run(&args, out),
        Command::Soyal(args) => soyal::run(args, out).await,
        Command::Epso(args) => epso::run(args, out).await,
        Command::Mtr(args) => mtr::run(args, out).await,
        Command::Race(verb) => race::run(verb, out).await,
        Command::Adel(args) => adel::run(args, out).await,
    }
}

fn runtime() -> Result<tokio::runtime::Runtime, Failure> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().max_blocking_threads(16).build();
    runtime.map_err(|error| Failure::new(format!("cannot start: {error}")))
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    signal::survive_file_size_limit();
    let mut out = Out::new(cli.style);
    let result = match cli.command {
        Command::Device(command) => runtime().and_then(|runtime| runtime.block_on(run(command, &mut out))),
        Command::Demo(args) => site::demo::run(&args, &mut out),
        Command::Site(command) => site::run(command, &mut out),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "badgewire", &mut script);
            out.document(&String::from_utf8_lossy(&script))
        }
        Command::ManPages { folder } => clap_mangen::generate_to(Cli::command(), &folder)
            .map_err(|error| Failure::new(format!("cannot write in {}: {error}", folder.display()))),
    };
    // What was printed before a failure still goes out.
    let flushed = out.flush();
    result.and(flushed).map_or_else(Failure::exit, |()| ExitCode::SUCCESS)
}

#[test]
fn the_arguments_are_consistent() {
    Cli::command().debug_assert();
}
