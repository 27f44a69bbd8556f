//! The `badgewire` program: arguments and printing. It is not a library; see `badgewire-host`.

mod args;
mod card;
mod decode;
mod device_report;
mod emulate;

mod explain;
#[cfg(windows)]
mod explorer;
mod failure;
mod family;
mod link_test;
mod listen;
mod log;
mod out;
mod parse;
mod ports;
mod race;
mod report;
mod scan;
mod service;
mod signal;
mod site;
mod sniff;

use badgewire_messages::message;
use clap::{CommandFactory, Parser, Subcommand};
use failure::Failure;
use out::{Out, Style};
use std::process::ExitCode;

/// Reads, tests, sets up and emulates Soyal, Roger EPSO, ADEL BCR and Emit card readers. Also runs the doors and
/// ticket lanes of a site, or the finish of an orienteering race.
#[derive(Parser)]
#[command(
    version,
    after_help = "Add --help after any command to see its options and examples.\n\n\
        Exit status:\n  \
        0  The command succeeded\n  \
        1  The command failed\n  \
        2  The command was not typed correctly\n  \
        3  The result is unknown: the device may have carried out the command"
)]
struct Cli {
    #[command(flatten)]
    style: Style,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Try Badgewire without hardware: start a sample site with emulated devices and the web console
    Demo(site::demo::Args),
    #[command(flatten)]
    Device(DeviceCommand),
    #[command(flatten)]
    Site(site::Command),
    /// On Windows: run the gateway as a service, which starts with the computer
    Service(service::Args),
    /// Print a script that lets your shell complete these commands with the Tab key
    #[command(after_help = "Example:\n  badgewire completions bash > badgewire.bash")]
    Completions {
        /// The shell that you use
        shell: clap_complete::Shell,
    },
    /// Write the man pages into a folder
    #[command(hide = true)]
    ManPages { folder: std::path::PathBuf },
}

#[derive(Subcommand)]
#[command(defer = true)]
enum DeviceCommand {
    /// List the serial ports of this computer, with the names of USB adapters
    Ports,
    /// Find the devices that are connected to a port. A scan changes nothing on them
    #[command(after_help = "Examples:\n  \
        badgewire scan /dev/ttyUSB0\n  \
        badgewire scan COM3 --protocol soyal --id 1-32")]
    Scan(scan::Args),
    /// Print each card that a reader reads
    #[command(after_help = "Examples:\n  \
        badgewire listen epso /dev/ttyUSB0 --id 1-4\n  \
        badgewire listen soyal /dev/ttyUSB0 --take-events")]
    Listen(listen::Args),
    /// Explain recorded serial traffic, from a file or from standard input
    #[command(after_help = "Examples:\n  \
        badgewire decode soyal capture.bin\n  \
        badgewire decode soyal --hex capture.txt")]
    Decode(decode::Args),
    /// Watch and explain the traffic between another program and a device, without sending anything
    #[command(after_help = "Example:\n  badgewire sniff soyal /dev/ttyUSB0 --save capture.bin")]
    Sniff(sniff::Args),
    /// Save the answers of a device in a file that you can send us. The device is not changed
    #[command(after_help = "Example:\n  badgewire report /dev/ttyUSB0")]
    Report(device_report::Args),
    /// Emulate devices on a pseudo-terminal or a TCP port, for tests without hardware
    Emulate(emulate::Args),
    /// Show a card number in every notation, such as hex, decimal and Wiegand
    #[command(after_help = "Example:\n  badgewire card 00558:17412")]
    Card(card::Args),
    #[command(flatten)]
    Family(family::Command),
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
        Command::Family(command) => family::run(command, out).await,
        Command::Race(verb) => race::run(verb, out).await,
    }
}

fn runtime() -> Result<tokio::runtime::Runtime, Failure> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().max_blocking_threads(16).build();
    runtime.map_err(|error| Failure::new(message!(cannot_start, error)))
}

fn main() -> ExitCode {
    #[cfg(windows)]
    if std::env::args_os().len() <= 1 {
        return explorer::start();
    }
    execute(Cli::parse())
}

fn execute(cli: Cli) -> ExitCode {
    signal::survive_file_size_limit();
    let mut out = Out::new(cli.style);
    let log =
        log::start(matches!(cli.command, Command::Site(site::Command::Serve { .. })), cli.style.log_json);
    let result = match cli.command {
        Command::Device(command) => runtime().and_then(|runtime| runtime.block_on(run(command, &mut out))),
        Command::Demo(args) => site::demo::run(&args, &mut out),
        Command::Site(command) => site::run(command, &mut out),
        Command::Service(args) => service::run(&args, &mut out),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "badgewire", &mut script);
            out.document(&String::from_utf8_lossy(&script))
        }
        Command::ManPages { folder } => clap_mangen::generate_to(Cli::command(), &folder)
            .map_err(|error| Failure::unwritable(&folder, &error)),
    };
    // Flush even after a failure, so that the output from before the failure is not lost.
    let flushed = out.flush();
    drop(log);
    result.and(flushed).map_or_else(Failure::exit, |()| ExitCode::SUCCESS)
}

#[test]
fn the_arguments_are_consistent() {
    Cli::command().debug_assert();
}
