//! `badgewire soyal`

mod backup;

mod controller;
mod doors;
mod schedules;
mod settings;

mod users;

use crate::args::DeviceArgs;
use crate::failure::Failure;
use crate::family::soyal::explain::start;
use crate::family::{Protocol, SoyalArgs};
use crate::out::{self, Out};
use crate::report::Report;
use badgewire_gateway::controller_file::values;
use badgewire_host::soyal::{Client, Progress};
use badgewire_messages::{Message, message};
use badgewire_proto::soyal::Node;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    device: DeviceArgs,
    /// The address of the controller, 1 to 254. Use `all` to send the command to every controller on the line
    #[arg(long, global = true, value_name = "N", default_value = "1", value_parser = id)]
    id: u32,
    #[command(flatten)]
    soyal: SoyalArgs,
    /// Dialect e: send every command in the large frame format
    #[arg(long, global = true)]
    large_frames: bool,
    #[command(subcommand)]
    verb: Verb,
}

const BROADCAST: u32 = u32::MAX;

fn id(text: &str) -> Result<u32, Message> {
    if matches!(text, "all" | "broadcast") {
        Ok(BROADCAST)
    } else {
        text.parse().map_err(|_| message!(not_a_controller_id))
    }
}

#[derive(clap::Subcommand)]
enum Verb {
    #[command(flatten)]
    Controller(controller::Verb),
    #[command(flatten)]
    Doors(doors::Verb),
    #[command(flatten)]
    Users(users::Verb),
    #[command(flatten)]
    Schedules(schedules::Verb),
    #[command(flatten)]
    Settings(settings::Verb),
    #[command(flatten)]
    Backup(backup::Verb),
}

/// What every verb works with.
struct Session<'a> {
    client: Client,
    node: Node,
    yes: bool,
    out: &'a mut Out,
}

impl Session<'_> {
    fn report(&self, kind: &'static str) -> Report {
        start(kind, Some(self.node))
    }

    fn done(&mut self, result: impl Into<String>) -> Result<(), Failure> {
        if self.node == Node::BROADCAST {
            self.sent(&result.into())
        } else {
            self.out.sentence(&self.report("done").bare("result", result.into()))
        }
    }

    /// Reports that a command was sent. This is for commands that the controller does not answer.
    fn sent(&mut self, what: &str) -> Result<(), Failure> {
        self.out.sentence(
            &self.report("sent").say(format!("sent, but not confirmed: {what}")).json("result", what),
        )
    }

    fn confirm(&self, what: Message) -> Result<(), Failure> {
        out::confirm(
            self.yes,
            match self.node {
                Node::BROADCAST => message!(at_every_controller, what),
                node => message!(at_controller, what, node),
            },
        )
    }

    /// Returns a callback that draws a progress bar. The bar is cleared when the callback is dropped.
    fn progress(&self) -> impl FnMut(Progress) + Send + use<> {
        let bar = out::progress_bar(self.out.style);
        move |progress| {
            bar.set_message(progress.task);
            bar.set_length(progress.total as u64);
            bar.set_position(progress.done as u64);
        }
    }
}

pub async fn run(args: Args, out: &mut Out) -> Result<(), Failure> {
    let node = if args.id == BROADCAST { Node::BROADCAST } else { Node::new(args.id)? };
    let client = args.soyal.client(args.device.line(Protocol::Soyal, &args.soyal, out.style)?)?;
    let client = if args.large_frames { client.with_large_frames()? } else { client };
    let session = &mut Session { client, node, yes: args.device.yes, out };
    match args.verb {
        Verb::Controller(verb) => controller::run(verb, session).await,
        Verb::Doors(verb) => doors::run(verb, session).await,
        Verb::Users(verb) => users::run(verb, session).await,
        Verb::Schedules(verb) => schedules::run(verb, session).await,
        Verb::Settings(verb) => settings::run(verb, session).await,
        Verb::Backup(verb) => backup::run(verb, session).await,
    }
}
