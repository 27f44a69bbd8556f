//! `badgewire epso`

use crate::args::DeviceArgs;
use crate::failure::Failure;
use crate::family::epso::explain::{content, entry, reply, start};
use crate::family::{Protocol, SoyalArgs};
use crate::out::{self, Out};
use crate::report::ON_OFF;
use crate::{link_test, parse};
use badgewire_host::epso::Client;
use badgewire_messages::message;
use badgewire_proto::Invalid;
use badgewire_proto::epso::{Command, Hold, Id, Leds, Output, Raw, Reply, Wanted};
use std::time::Duration;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    device: DeviceArgs,
    /// The address of the reader, 0 to 99
    #[arg(long, global = true, value_name = "N", default_value_t = 1)]
    id: u32,
    #[command(subcommand)]
    verb: Verb,
}

#[derive(clap::Subcommand)]
enum Verb {
    /// Show the firmware version
    Version,
    /// Show the inputs, the outputs and the buzzer
    Io,
    /// Switch an output on or off
    #[command(after_help = "Example:\n  badgewire epso --port /dev/ttyUSB0 output 1 --for 3s")]
    Output {
        /// The number of the output: 1, 2 or 3
        number: usize,
        #[command(flatten)]
        switch: Switch,
    },
    /// Switch the buzzer on or off
    Buzzer(Switch),
    /// Switch on the LEDs that you name, and switch off the others
    #[command(after_help = "Examples:\n  \
        badgewire epso --port /dev/ttyUSB0 leds open,system\n  \
        badgewire epso --port /dev/ttyUSB0 leds automatic")]
    Leds {
        /// The LEDs to switch on, separated by commas
        #[arg(required = true, value_delimiter = ',')]
        leds: Vec<Led>,
    },
    /// Show the card or PIN that was presented in the last 2 seconds. The reader then forgets it
    Poll {
        /// Ask only for a card or only for a PIN. The other one stays in the reader
        #[arg(long, value_parser = ["card", "pin"])]
        only: Option<String>,
    },
    /// Change the address of the reader. No other reader may have the new address
    SetId {
        /// The new address, 0 to 99
        new: u32,
    },
    /// Send any command by its function code, and explain the answer
    #[command(after_help = "Example:\n  badgewire epso --port /dev/ttyUSB0 raw C1 24")]
    Raw {
        /// The function code and its data. Badgewire adds the rest of the frame
        #[arg(required = true)]
        text: Vec<String>,
    },
    /// Test the connection: measure how fast the reader answers, and how many requests fail
    Test(link_test::Args),
}

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
struct Switch {
    /// Switch on for this time, up to 31.75s
    #[arg(long = "for", value_name = "DURATION", value_parser = parse::duration)]
    pulse: Option<Duration>,
    /// Switch on, and stay on until you switch off
    #[arg(long)]
    on: bool,
    /// Switch off
    #[arg(long)]
    off: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Led {
    /// The orange SYSTEM LED
    System,
    /// The green OPEN LED
    Open,
    /// The red ARMED LED
    Armed,
    /// The green DISARMED LED
    Disarmed,
    /// Switch all LEDs off
    Off,
    /// Let the reader control its LEDs again
    Automatic,
}

async fn switch(client: &mut Client, id: Id, output: Output, switch: &Switch) -> Result<Reply, Failure> {
    if switch.off {
        client.switch_off(id, output).await?;
        return Ok(Reply::Off(output));
    }
    let hold = switch.pulse.map_or(Ok(Hold::LATCHED), Hold::pulse)?;
    client.switch_on(id, output, hold).await?;
    Ok(Reply::On(output, hold))
}

pub async fn run(args: Args, out: &mut Out) -> Result<(), Failure> {
    let (id, style) = (Id::new(args.id)?, out.style);
    let client = &mut Client::new(args.device.line(Protocol::Epso, &SoyalArgs::default(), style)?);
    let done = |answer: &Reply| content(start("done", id), answer);
    match args.verb {
        Verb::Version => out.sentence(&start("version", id).field("version", client.version(id).await?)),
        Verb::Io => {
            let io = client.io(id).await?;
            let names = ["input_1", "input_2", "input_3", "output_1", "output_2", "output_3", "buzzer"];
            let states = io.inputs.into_iter().chain(io.outputs).chain([io.buzzer]);
            out.sheet(
                &names
                    .into_iter()
                    .zip(states)
                    .fold(start("io", id), |report, (name, on)| report.state(name, on, ON_OFF)),
            )
        }
        Verb::Output { number, switch: how } => {
            let output = Output::ALL[Invalid::check("output", number, 1..=3)?];
            out.sentence(&done(&switch(client, id, output, &how).await?))
        }
        Verb::Buzzer(how) => out.sentence(&done(&switch(client, id, Output::Buzzer, &how).await?)),
        Verb::Leds { leds } => {
            if leds.len() > 1 && (leds.contains(&Led::Off) || leds.contains(&Led::Automatic)) {
                return Err(Failure::usage(message!(leds_contradict)));
            }
            let [system, open, armed, disarmed] =
                [Led::System, Led::Open, Led::Armed, Led::Disarmed].map(|led| leds.contains(&led));
            let leds = (leds != [Led::Automatic]).then_some(Leds { system, open, armed, disarmed });
            client.set_leds(id, leds).await?;
            out.sentence(&done(&Reply::Leds(leds)))
        }
        Verb::Poll { only } => {
            let wanted =
                only.map_or(Wanted::Either, |only| if only == "card" { Wanted::Card } else { Wanted::Pin });
            let Some(given) = client.poll(id, wanted).await? else {
                out::note("nothing was presented in the last 2 s");
                return Ok(());
            };
            out.entry(out::now, &entry(id, &given, style))
        }
        Verb::SetId { new } => {
            let new = Id::new(new)?;
            client.set_id(id, new).await?;
            out.sentence(&done(&Reply::IdSet(new)))
        }
        Verb::Raw { text } => {
            let answer = client.send(id, &Command::Raw(Raw::new(&text.concat())?)).await?;
            out.entry(out::now, &reply(id, &answer, style))
        }
        Verb::Test(test) => {
            link_test::run(&test, start("link_test", id), out, async || client.ping(id).await).await
        }
    }
}
