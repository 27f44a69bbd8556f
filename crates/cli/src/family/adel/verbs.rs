//! `badgewire adel`

use crate::args::DeviceArgs;
use crate::failure::Failure;
use crate::family::adel::explain::{self, start};
use crate::family::{Protocol, SoyalArgs};
use crate::out::{self, Out};
use crate::{link_test, parse};
use badgewire_host::adel::Client;
use badgewire_messages::message;
use badgewire_proto::adel::{Destination, Frame, Medium, Setting};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    device: DeviceArgs,
    #[command(subcommand)]
    verb: Verb,
}

#[derive(clap::Subcommand)]
enum Verb {
    /// Show the firmware version
    Version,
    /// Show where the ticket is and what the reader is doing
    Status,
    /// Let the reader take in the next ticket and read it
    Enable {
        /// What to read
        #[arg(long, default_value = "barcode")]
        read: ReadTarget,
    },
    /// Stop taking tickets in, and give back the ticket that is in the reader
    Disable,
    /// Read the ticket that is in the reader
    Read {
        /// What to read
        #[arg(default_value = "barcode")]
        what: ReadTarget,
    },
    /// Give the ticket back
    Eject {
        /// Eject the ticket only partly, so that the roller still holds it
        #[arg(long)]
        partly: bool,
    },
    /// Keep the ticket and do not give it back
    Swallow,
    /// Take a card from the dispenser
    Feed,
    /// Send text to the controller for contactless cards, and show its answer
    Contactless {
        /// The text to send
        text: String,
    },
    /// Show the inputs and outputs
    Io,
    /// Switch one output on or off. The other outputs do not change
    #[command(group = clap::ArgGroup::new("state").required(true))]
    Output {
        /// The number of the output: 1, 2, 3 or 4
        number: u8,
        /// Switch the output on. It stays on until you switch it off, because the reader has no timer
        #[arg(long, group = "state")]
        on: bool,
        /// Switch the output off
        #[arg(long, group = "state")]
        off: bool,
    },
    /// Show or change the settings.
    ///
    /// Each value that you give is set and checked. The values are stored only if the reader accepts all of them.
    #[command(after_help = "Example:\n  badgewire adel --port /dev/ttyUSB0 settings --ticket-length 85.6")]
    Settings(Settings),
    /// Restore the default settings
    Defaults,
    /// Restart the reader. A ticket that is in the reader is ejected
    Reset,
    /// Send any command by its code, and explain the answer
    #[command(after_help = "Example:\n  badgewire adel --port /dev/ttyUSB0 raw 06 C0")]
    Raw {
        /// The command code and its data. Badgewire adds the rest of the frame
        #[arg(required = true)]
        text: Vec<String>,
    },
    /// Test the connection: measure how fast the reader answers, and how many requests fail
    Test(link_test::Args),
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum ReadTarget {
    /// Read the barcode
    Barcode,
    /// Read the second barcode. This needs firmware configuration 05
    SecondBarcode,
    /// Move the card under the contactless reader
    Contactless,
    /// Read nothing
    Nothing,
}

impl From<ReadTarget> for Medium {
    fn from(what: ReadTarget) -> Self {
        [Self::Barcode, Self::SecondBarcode, Self::Contactless, Self::Nothing][what as usize]
    }
}

#[derive(clap::Args)]
struct Settings {
    /// Where to read the barcode, measured from the lower edge of the ticket: 0 to 99.9 mm
    #[arg(long, value_name = "MM", value_parser = parse::millimetres)]
    reading_position: Option<u32>,
    /// The length of a ticket: 84.5 to 99.9 mm
    #[arg(long, value_name = "MM", value_parser = parse::millimetres)]
    ticket_length: Option<u32>,
    /// The distance from the sensor under the motor to the laser beam: 0 to 200 mm
    #[arg(long, value_name = "MM", value_parser = parse::millimetres)]
    laser_position: Option<u32>,
    /// The height of the barcode: 4 to 99.9 mm
    #[arg(long, value_name = "MM", value_parser = parse::millimetres)]
    barcode_height: Option<u32>,
    /// Where to read the second barcode: 0 to 99.9 mm. This needs firmware configuration 05
    #[arg(long, value_name = "MM", value_parser = parse::millimetres)]
    second_position: Option<u32>,
}

async fn settings(client: &mut Client, given: &Settings, out: &mut Out) -> Result<(), Failure> {
    let values = [
        given.reading_position,
        given.ticket_length,
        given.laser_position,
        given.barcode_height,
        given.second_position,
    ];
    let wanted: Vec<(Setting, Option<u32>)> = Setting::ALL.iter().copied().zip(values).collect();
    let changes = wanted
        .iter()
        .filter_map(|&(setting, value)| Some(setting.check(value?).map(|value| (setting, value))));
    let changes = changes.collect::<Result<Vec<_>, _>>()?;
    // The settings are stored only after the reader has accepted all of them.
    for (done, &(setting, value)) in changes.iter().enumerate() {
        if let Err(error) = client.set(setting, value).await {
            out::note(format!("the {setting} could not be set, so nothing was stored"));
            changes[..done].iter().for_each(|(earlier, _)| {
                out::note(format!("the new {earlier} holds only until the next reset"))
            });
            return Err(error.into());
        }
    }
    for &(setting, _) in &changes {
        client.store(setting).await?;
    }
    let mm = |tenths: u32| f64::from(tenths) / 10.0;
    let mut rows = Vec::new();
    for (setting, set) in wanted {
        let value = if set.is_some() { set } else { client.setting(setting).await? };
        let remark = set.map(|_| "set and stored").or(value.is_none().then_some("cannot be read, only set"));
        let row = start("setting").field("setting", setting.to_string()).field("mm", value.map(mm));
        rows.push(
            row.field("min", mm(*setting.range().start()))
                .field("max", mm(*setting.range().end()))
                .json("stored", set.map(|_| true))
                .say(remark),
        );
    }
    out.table(&rows, "")
}

pub async fn run(args: Args, out: &mut Out) -> Result<(), Failure> {
    let client = &mut Client::new(args.device.line(Protocol::Adel, &SoyalArgs::default(), out.style)?);
    let yes = args.device.yes;
    let done = match args.verb {
        Verb::Version => return out.sentence(&start("version").field("version", client.version().await?)),
        Verb::Status => return out.sheet(&explain::status(start("status"), &client.status().await?)),
        Verb::Io => return out.sheet(&explain::io(start("io"), &client.io().await?)),
        Verb::Output { number, on, .. } => {
            return out.sheet(&explain::io(start("io"), &client.set_output(number, on).await?));
        }
        Verb::Settings(given) => return settings(client, &given, out).await,
        Verb::Contactless { text } => {
            return out.sentence(&start("contactless").bare("text", client.contactless(&text).await?));
        }
        Verb::Test(test) => {
            return link_test::run(&test, start("link_test"), out, async || client.ping().await).await;
        }
        Verb::Raw { text } => {
            let text = text.concat();
            if ["01", "12"].contains(&text.as_str()) {
                out::confirm(yes, message!(confirm_raw_reset))?;
            }
            return out.entry(out::now, &explain::frame(&client.send(&Frame::Raw(text)).await?));
        }
        Verb::Read { what } => {
            let reading = client.read(what.into(), Destination::Stay).await?;
            match reading.barcode() {
                Some(text) => return out.sentence(&explain::ticket(text)),
                None if reading.medium == what.into() => "the ticket is in position",
                None => {
                    return Err(Failure::new(message!(ticket_unreadable)));
                }
            }
        }
        Verb::Enable { read } => {
            client.enable_reading(read.into()).await.map(|_| "the next ticket will be taken in")?
        }
        Verb::Disable => client.disable_reading().await.map(|_| "no ticket will be taken in")?,
        Verb::Eject { partly: false } => {
            client.move_ticket(Destination::Eject).await.map(|()| "ticket ejected")?
        }
        Verb::Eject { partly: true } => {
            client.move_ticket(Destination::PartlyEject).await.map(|()| "ticket held at the front")?
        }
        Verb::Swallow => client.move_ticket(Destination::Swallow).await.map(|()| "ticket swallowed")?,
        Verb::Feed => {
            client.move_ticket(Destination::Feed).await.map(|()| "card taken from the dispenser")?
        }
        Verb::Defaults => {
            out::confirm(yes, message!(confirm_default_settings))?;
            client.restore_defaults().await.map(|()| "defaults restored")?
        }
        Verb::Reset => {
            out::confirm(yes, message!(confirm_restart_reader))?;
            client.reset().await.map(|()| "reader reset")?
        }
    };
    out.sentence(&start("done").bare("result", done))
}
