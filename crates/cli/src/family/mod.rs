//! The families of devices. The rest of the command line knows a family only through [`Family`].

mod adel;
mod emit;
mod epso;
mod mtr;
mod soyal;

pub use soyal::args::SoyalArgs;

use crate::device_report::{Checks, Mask, Recording, Secrets, SeenVariants};
use crate::explain::Explainer;
use crate::failure::Failure;
use crate::out::{Out, Style};
use crate::parse::Numbers;
use crate::report::Report;
use crate::{emulate, listen};
use badgewire_host::{Event, Line, Listener, scan};
use badgewire_messages::message;
use badgewire_proto::{Invalid, Serial};
use badgewire_sim::Device;
use clap::ValueEnum;
use futures_util::future::LocalBoxFuture;
use std::ops::{Deref, Range, RangeInclusive};

/// The result of an `async` method of [`Family`].
pub type Pending<'a, T> = LocalBoxFuture<'a, Result<T, Failure>>;

/// What the commands that work for every family need to know of one.
pub trait Family {
    /// Its name on the command line and in the site file.
    fn name(&self) -> &'static str;

    fn serial(&self) -> Serial;

    /// The options that it takes, out of those that not every family takes.
    fn options(&self) -> &'static [&'static str] {
        &[]
    }

    /// The addresses that its devices can have, if several of them can share a line.
    fn addresses(&self) -> Option<RangeInclusive<u32>> {
        None
    }

    /// The value that stands for it in a scan.
    fn in_scan(&self) -> scan::Protocol;

    /// The name of a device that a scan has found.
    fn model(&self, device: &scan::Device) -> Option<&'static str>;

    /// The doors that `init` writes into the site file for a device. `entry` gives the start of a door's entry, and
    /// adds its argument to the door's name.
    fn door_entries(&self, _device: &scan::Device, entry: &dyn Fn(&str) -> String) -> String {
        format!("\n{}", entry(""))
    }

    fn explainer(&self, soyal: &SoyalArgs, style: Style) -> Explainer;

    fn listen<'a>(&self, line: Line, ids: Numbers, args: &'a listen::Args) -> Pending<'a, Listener>;

    /// Describes an event of its listener, if that is a card, a PIN, a ticket or a record.
    fn reading(&self, event: &Event, style: Style) -> Option<Report>;

    fn emulate(&self, ids: Numbers, args: &emulate::Args) -> Result<Vec<Device>, Failure>;

    /// Runs the read-only commands of a device report.
    fn check<'a>(
        &self,
        line: Line,
        ids: &'a [u32],
        soyal: &'a SoyalArgs,
        checks: &'a mut Checks,
    ) -> Pending<'a, ()>;

    /// Removes secrets from the traffic in a device report.
    fn mask(&self, secrets: Secrets) -> Box<dyn Mask>;

    /// Where the command is in `request`, and where the code is in an answer. They tell exchanges apart.
    fn code_positions(&self, _request: &[u8]) -> (Range<usize>, usize) {
        (0..3, 5)
    }

    /// Whether an explained frame holds only data whose meaning is unknown.
    fn is_unknown(&self, frame: &serde_json::Value) -> bool {
        frame["reply"] == "unknown" || frame["reply"] == "data"
    }

    /// The emulator's variants that a recording shows.
    fn variants(&self, recording: &Recording) -> SeenVariants;
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Protocol {
    /// Soyal door controllers
    Soyal,
    /// Roger readers in EPSO mode
    Epso,
    /// The ADEL BCR ticket reader
    Adel,
    /// The Emit 250 orienteering reader
    Emit,
    /// The Emit MTR, an orienteering reader that also stores the cards that it reads
    Mtr,
}

impl Deref for Protocol {
    type Target = dyn Family;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Soyal => &soyal::Soyal,
            Self::Epso => &epso::Epso,
            Self::Adel => &adel::Adel,
            Self::Emit => &emit::Emit,
            Self::Mtr => &mtr::Mtr,
        }
    }
}

impl Protocol {
    /// Its explainer understands both Emit readers, for a finish that does not know yet which one it has.
    pub const AT_FINISH: Self = Self::Mtr;

    pub fn all() -> impl Iterator<Item = Self> {
        Self::value_variants().iter().copied()
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::from_str(name, true).ok()
    }

    pub fn of_scanned(found: scan::Protocol) -> Option<Self> {
        Self::all().find(|protocol| protocol.in_scan() == found)
    }

    pub fn takes(self, option: &str) -> bool {
        if option == "--id" { self.addresses().is_some() } else { self.options().contains(&option) }
    }

    /// Fails if `option` was given although this protocol does not take it.
    pub fn check_option(self, option: &str, is_given: bool) -> Result<(), Failure> {
        if !is_given || self.takes(option) {
            return Ok(());
        }
        let others: Vec<_> =
            Self::all().filter(|other| other.takes(option)).map(|other| other.name()).collect();
        let (protocols, protocol) = (others.join(" and "), self.name());
        Err(Failure::usage(message!(option_of_other_protocol, option, protocols, protocol)))
    }

    /// Fails unless a device of `protocol`, or without one a device of any protocol, can have each of these addresses.
    pub fn check_ids(protocol: Option<Self>, ids: Numbers) -> Result<Vec<u8>, Failure> {
        let allowed = protocol.and_then(|protocol| protocol.addresses()).unwrap_or(0..=254);
        Ok(ids.checked(|id| Invalid::check("id", id, allowed.clone()).map(|id| id as u8))?)
    }
}

#[derive(clap::Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Send a command to a Soyal controller.
    ///
    /// Some commands and options work only with some dialects, which their help names in brackets: 721e, h or e. The
    /// command `info` shows the dialect of your controller.
    #[command(after_help = "Example:\n  badgewire soyal --port /dev/ttyUSB0 --id 1 info")]
    Soyal(soyal::verbs::Args),
    /// Send a command to a Roger EPSO reader
    #[command(after_help = "Example:\n  badgewire epso --port /dev/ttyUSB0 --id 1 version")]
    Epso(epso::verbs::Args),
    /// Send a command to an ADEL BCR ticket reader
    #[command(after_help = "Example:\n  badgewire adel --port /dev/ttyUSB0 status")]
    Adel(adel::verbs::Args),
    /// Send a command to an Emit MTR
    #[command(after_help = "Example:\n  badgewire mtr --port /dev/ttyUSB0 status")]
    Mtr(mtr::verbs::Args),
}

pub async fn run(command: Command, out: &mut Out) -> Result<(), Failure> {
    match command {
        Command::Soyal(args) => soyal::verbs::run(args, out).await,
        Command::Epso(args) => epso::verbs::run(args, out).await,
        Command::Adel(args) => adel::verbs::run(args, out).await,
        Command::Mtr(args) => mtr::verbs::run(args, out).await,
    }
}
